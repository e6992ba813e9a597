// SPDX-License-Identifier: MIT
// libzvbi's slicers, on one line of the video source's codes at 27 MHz.
#ifndef TB_TESTS_SUPPORT_VIDEO_SLICER_H
#define TB_TESTS_SUPPORT_VIDEO_SLICER_H

#include <libzvbi.h>

#include "tb/tests/support/video_rig.h"

// The bytes of a VBI_SLICED_ service, valid until the next call; NULL if libzvbi finds none.
// `sync` points at the line's leading edge of sync.
const uint8_t *zvbi_line(const uint16_t *sync, unsigned service);
// The same for a line of the frame, from 1, in codes that begin with line 1 of frame 0.
const uint8_t *zvbi_frame_line(const uint16_t *codes, unsigned frame, unsigned line,
                               unsigned service);
// The line must hold these bytes.
void zvbi_expect(const uint16_t *codes, unsigned frame, unsigned line, unsigned service,
                 const void *bytes);

#endif
