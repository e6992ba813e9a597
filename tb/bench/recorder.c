// SPDX-License-Identifier: MIT
#include "tb/bench/recorder.h"

#include <endian.h>

// The low six outputs are in the order of the --pixels byte.
enum {
  PIXEL_BITS = LC747_OUT_CHARACTER | LC747_OUT_BORDER | LC747_OUT_BLANK | LC747_OUT_KEY |
               LC747_OUT_HALFTONE | LC747_OUT_LOCKED
};

static bool write_dac(void *context, const bench_block *block, fault *why) {
  uint16_t words[BENCH_BLOCK_TICKS];
  for (size_t i = 0; i < block->count; i++) words[i] = htole16(block->pins.cvout[i]);
  return out_file_write(context, words, block->count * sizeof words[0], why);
}

static bool write_pixels(void *context, const bench_block *block, fault *why) {
  uint8_t bytes[BENCH_BLOCK_TICKS];
  for (size_t i = 0; i < block->count; i++) bytes[i] = block->pins.outputs[i] & PIXEL_BITS;
  return out_file_write(context, bytes, block->count, why);
}

bool recorder_attach(recorder *self, bench *to, const char *dac, const char *pixels, fault *why) {
  if (dac && !out_file_open(&self->dac, dac, why)) return false;
  if (pixels && !out_file_open(&self->pixels, pixels, why)) return false;
  if (dac) bench_listen(to, (bench_listener){.context = &self->dac, .ran = write_dac});
  if (pixels) bench_listen(to, (bench_listener){.context = &self->pixels, .ran = write_pixels});
  return true;
}

bool recorder_commit(recorder *self, fault *why) {
  return (!self->dac.stream || out_file_commit(&self->dac, why)) &&
         (!self->pixels.stream || out_file_commit(&self->pixels, why));
}

void recorder_free(recorder *self) {
  out_file_discard(&self->dac);
  out_file_discard(&self->pixels);
}
