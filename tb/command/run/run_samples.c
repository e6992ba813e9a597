// SPDX-License-Identifier: MIT
// The part of `lc747 run` that writes the outputs of every tick: --dac and --pixels.
#include <endian.h>

#include "sim/base/memory.h"
#include "sim/base/out_file.h"
#include "tb/command/run/run_part.h"

// The low six outputs are in the order of the --pixels byte.
enum {
  PIXEL_BITS = LC747_OUT_CHARACTER | LC747_OUT_BORDER | LC747_OUT_BLANK | LC747_OUT_KEY |
               LC747_OUT_HALFTONE | LC747_OUT_LOCKED
};
enum { DAC, PIXELS, STREAMS };

typedef struct {
  const char *paths[STREAMS];
  out_file files[STREAMS];
} samples;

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

static void add_options(void *context, option_list *list) {
  samples *self = context;
  const option rows[] = {
      {"--dac", "FILE", "cvout: a little-endian 16-bit word per tick", &self->paths[DAC], NULL},
      {"--pixels", "FILE", "The pixel outputs: a byte per tick", &self->paths[PIXELS], NULL},
  };
  options_add(list, rows, COUNT_OF(rows));
}

static bool claim(void *context, setup *from, fault *why) {
  samples *self = context;
  return file_roles_output(&from->files, self->paths[DAC], FILE_SAMPLES, why) &&
         file_roles_output(&from->files, self->paths[PIXELS], FILE_SAMPLES, why);
}

static bool attach(void *context, setup *from, fault *why) {
  samples *self = context;
  for (size_t i = 0; i < STREAMS; i++) {
    if (!self->paths[i]) continue;
    if (!out_file_open(&self->files[i], self->paths[i], why)) return false;
    bench_listen(from->bench, (bench_listener){.context = &self->files[i],
                                               .ran = i == DAC ? write_dac : write_pixels});
  }
  return true;
}

static bool finish(void *context, setup *from, report *outcome, fault *why) {
  (void)from;
  (void)outcome;
  samples *self = context;
  for (size_t i = 0; i < STREAMS; i++)
    if (self->paths[i] && !out_file_commit(&self->files[i], why)) return false;
  return true;
}

static void release(void *context) {
  samples *self = context;
  for (size_t i = 0; i < STREAMS; i++) out_file_discard(&self->files[i]);
}

const run_part RUN_SAMPLES = {sizeof(samples), add_options, claim, attach, NULL, finish, release};
