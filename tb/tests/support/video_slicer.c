// SPDX-License-Identifier: MIT
// Hands libzvbi a line as a capture card would: eight bits, from 9 us after sync.
#include "tb/tests/support/video_slicer.h"

#include <string.h>

enum { OFFSET = 243, SAMPLES = 1464 };

typedef struct {
  unsigned service;
  int scanning;
  int line;  // any on which libzvbi looks for it
  size_t bytes;
} sliced_kind;

static const sliced_kind *kind_of(unsigned service) {
  static const sliced_kind kinds[] = {{VBI_SLICED_CAPTION_525_F1, 525, 21, 2},
                                      {VBI_SLICED_CAPTION_625_F1, 625, 22, 2},
                                      {VBI_SLICED_TELETEXT_B, 625, 10, 42},
                                      {VBI_SLICED_VPS, 625, 16, 13},
                                      {VBI_SLICED_WSS_625, 625, 23, 2}};
  const sliced_kind *kind = kinds;
  while (kind->service != service) kind++;
  return kind;
}

const uint8_t *zvbi_line(const uint16_t *sync, unsigned service) {
  static vbi_sliced sliced[2];
  const sliced_kind *kind = kind_of(service);
  uint8_t raw[2][SAMPLES] = {{0}};
  for (size_t i = 0; i < SAMPLES; i++) {
    const long level = lround(61 + (sync[OFFSET + i] - VRIG_BLANK) * 0.41);
    raw[0][i] = (uint8_t)(level < 0 ? 0 : level > 255 ? 255 : level);
  }
  vbi_raw_decoder decoder;
  vbi_raw_decoder_init(&decoder);
  decoder.scanning = kind->scanning;
  decoder.sampling_format = VBI_PIXFMT_YUV420;
  decoder.sampling_rate = VRIG_HZ;
  decoder.bytes_per_line = SAMPLES;
  decoder.offset = OFFSET;
  decoder.start[0] = kind->line;
  decoder.start[1] = kind->line + (kind->scanning + 1) / 2;
  decoder.count[0] = decoder.count[1] = 1;
  decoder.synchronous = true;
  require(vbi_raw_decoder_add_services(&decoder, service, 0), "libzvbi refuses service %x",
          service);
  const int lines = vbi_raw_decode(&decoder, raw[0], sliced);
  vbi_raw_decoder_destroy(&decoder);
  return lines ? sliced[0].data : NULL;
}

const uint8_t *zvbi_frame_line(const uint16_t *codes, unsigned frame, unsigned line,
                               unsigned service) {
  const size_t lines = (size_t)kind_of(service)->scanning;
  return zvbi_line(codes + (frame * lines + line - 1) * (lines == 625 ? PAL_LINE : NTSC_LINE),
                   service);
}

void zvbi_expect(const uint16_t *codes, unsigned frame, unsigned line, unsigned service,
                 const void *bytes) {
  const uint8_t *found = zvbi_frame_line(codes, frame, line, service);
  require(found, "frame %u, line %u: libzvbi finds nothing", frame, line);
  require(memcmp(found, bytes, kind_of(service)->bytes) == 0,
          "frame %u, line %u: libzvbi reads other bytes, from %02X %02X", frame, line, found[0],
          found[1]);
}
