// SPDX-License-Identifier: MIT
#include "tb/tests/support/zvbi_reader.h"

#include <string.h>

#include "c_model/base/ticks.h"
#include "tb/tests/support/testing.h"

enum { MOST_SAMPLES = 4096 };

// Any line on which libzvbi looks for the service.
static int line_of(unsigned service) {
  if (service == VBI_SLICED_VPS) return 16;
  if (service == VBI_SLICED_WSS_625) return 23;
  if (service == VBI_SLICED_CAPTION_625_F1) return 22;
  return service == VBI_SLICED_CAPTION_525_F1 ? 21 : 10;
}

void zvbi_open(zvbi_reader *reader, uint32_t clk_hz, unsigned service, unsigned from) {
  const bool lines625 = service != VBI_SLICED_CAPTION_525_F1;
  vbi_raw_decoder *decoder = &reader->decoder;
  vbi_raw_decoder_init(decoder);
  decoder->scanning = lines625 ? 625 : 525;
  decoder->sampling_format = VBI_PIXFMT_YUV420;
  decoder->sampling_rate = (int)clk_hz;
  decoder->offset = (int)from;
  decoder->bytes_per_line = (int)(lc747_line_ticks(clk_hz, lines625) - from);
  decoder->start[0] = line_of(service);
  decoder->start[1] = decoder->start[0] + (decoder->scanning + 1) / 2;
  decoder->count[0] = decoder->count[1] = 1;  // teletext needs a line of each field
  decoder->synchronous = TRUE;
  require(vbi_raw_decoder_add_services(decoder, service, 0), "libzvbi refuses service %x", service);
}

void zvbi_close(zvbi_reader *reader) {
  vbi_raw_decoder_destroy(&reader->decoder);
}

const uint8_t *zvbi_read(zvbi_reader *reader, const uint8_t *line) {
  vbi_raw_decoder *decoder = &reader->decoder;
  const size_t count = (size_t)decoder->bytes_per_line;
  uint8_t fields[2 * MOST_SAMPLES];
  memcpy(fields, line + decoder->offset, count);
  memcpy(fields + count, line + decoder->offset, count);
  const bool found = vbi_raw_decode(decoder, fields, reader->sliced) > 0 &&
                     reader->sliced[0].line == (unsigned)decoder->start[0];
  return found ? reader->sliced[0].data : NULL;
}
