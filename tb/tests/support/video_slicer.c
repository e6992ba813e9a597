// SPDX-License-Identifier: MIT
// Hands libzvbi a line as a capture card would: eight bits, from 9 us after sync.
#include "tb/tests/support/video_slicer.h"

#include <string.h>

#include "tb/tests/support/zvbi_reader.h"

enum { OFFSET = 243, SAMPLES = 1464 };

const uint8_t *zvbi_line(const uint16_t *sync, unsigned service) {
  static zvbi_reader reader;
  uint8_t raw[PAL_LINE] = {0};
  for (size_t i = OFFSET; i < OFFSET + SAMPLES; i++) {
    const long level = lround(61 + (sync[i] - VRIG_BLANK) * 0.41);
    raw[i] = (uint8_t)(level < 0 ? 0 : level > 255 ? 255 : level);
  }
  zvbi_open(&reader, VRIG_HZ, service, OFFSET);
  const uint8_t *found = zvbi_read(&reader, raw);
  zvbi_close(&reader);
  return found;
}

static size_t bytes_of(unsigned service) {
  return service == VBI_SLICED_TELETEXT_B ? 42 : service == VBI_SLICED_VPS ? 13 : 2;
}

const uint8_t *zvbi_frame_line(const uint16_t *codes, unsigned frame, unsigned line,
                               unsigned service) {
  const size_t lines = service == VBI_SLICED_CAPTION_525_F1 ? 525 : 625;
  return zvbi_line(codes + (frame * lines + line - 1) * (lines == 625 ? PAL_LINE : NTSC_LINE),
                   service);
}

void zvbi_expect(const uint16_t *codes, unsigned frame, unsigned line, unsigned service,
                 const void *bytes) {
  const uint8_t *found = zvbi_frame_line(codes, frame, line, service);
  require(found, "frame %u, line %u: libzvbi finds nothing", frame, line);
  require(memcmp(found, bytes, bytes_of(service)) == 0,
          "frame %u, line %u: libzvbi reads other bytes, from %02X %02X", frame, line, found[0],
          found[1]);
}
