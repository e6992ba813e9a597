// SPDX-License-Identifier: MIT
// The part of `lc747 run` that writes every tick's inputs and expected outputs: --vectors.
// sim/bindings/vectors/lc747_vectors.v describes the format, and reads it.
#include <endian.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/out_file.h"
#include "sim/engine/pins.h"
#include "tb/command/run/run_part.h"

enum { VECTORS_MAGIC = 0x4C433756 /* "LC7V" */, VECTORS_VERSION = 1, PAYLOAD = (1 << 28) - 1 };

// The top four bits of a word. A tick's are 0 to 3, as it needs 30 bits.
typedef enum { OUTPUTS = 4, REPEAT, INPUT, FONT, END = 15 } record;

typedef struct {
  const char *path;
  out_file file;
  const bench *bench;
  uint32_t tick, outputs;  // as last written
  uint32_t repeats;        // of that tick, not yet written
  bool may_repeat;         // the last word was a tick
  uint16_t inputs[INPUT_COUNT];
} vectors;

// An error stays in the stream, and is reported at the end of the block.
static void put(vectors *self, uint32_t word) {
  word = htobe32(word);
  fwrite_unlocked(&word, sizeof word, 1, self->file.stream);
}

static void put_record(vectors *self, record kind, uint32_t payload) {
  put(self, (uint32_t)kind << 28 | payload);
}

static void end_repeats(vectors *self) {
  if (self->repeats) put_record(self, REPEAT, self->repeats);
  self->repeats = 0;
  self->may_repeat = false;
}

static void put_input(vectors *self, lc747_input input, unsigned value) {
  end_repeats(self);
  put_record(self, INPUT, (uint32_t)input << 16 | value);
  self->inputs[input] = (uint16_t)value;
}

static bool is_recorded(const bench *on, lc747_input input) {
  return input != LC747_CVIN && input != LC747_SYNIN &&
         lc747_describe_input(on->config.part, input);
}

static void put_tick(vectors *self, uint32_t tick, uint32_t outputs) {
  if (self->may_repeat && tick == self->tick && outputs == self->outputs &&
      self->repeats < PAYLOAD) {
    self->repeats++;
    return;
  }
  end_repeats(self);
  if (outputs != self->outputs) put_record(self, OUTPUTS, outputs);
  put(self, tick);
  self->tick = tick;
  self->outputs = outputs;
  self->may_repeat = true;
}

// The block's own outputs are the RTL's, so those that are expected come from the bench.
static bool ran(void *context, const bench_block *block, fault *why) {
  vectors *self = context;
  const bench *on = self->bench;
  const lc747_block *pins = &block->pins;
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++) {
    const unsigned value = lc747_driven(on->chip, input);
    if (value != self->inputs[input] && is_recorded(on, input) &&
        !(input == LC747_CVCR && pins->cvcr))
      put_input(self, input, value);
  }
  for (size_t i = 0; i < block->count; i++) {
    if (pins->cvcr && pins->cvcr[i] != self->inputs[LC747_CVCR])
      put_input(self, LC747_CVCR, pins->cvcr[i]);
    put_tick(self, (uint32_t)pins->cvin[i] << 20 | pins->synin[i] << 10 | on->from_model.cvout[i],
             on->from_model.outputs[i]);
  }
  return !ferror(self->file.stream) || out_file_commit(&self->file, why);
}

static void put_start(vectors *self) {
  const bench *on = self->bench;
  const lc747_part_info *part = lc747_describe_part(on->config.part);
  put(self, VECTORS_MAGIC);
  put(self, VECTORS_VERSION);
  put(self, (uint32_t)strtoul(part->name + strlen("lc"), NULL, 10));
  put(self, on->config.clock_hz);
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++)
    if (is_recorded(on, input)) put_input(self, input, lc747_driven(on->chip, input));
  const unsigned stride = part->cell_height > 8 ? 32 : 8;
  for (unsigned i = 0; on->config.font && i < (unsigned)part->glyphs * part->cell_height; i++) {
    const unsigned address = i / part->cell_height * stride + i % part->cell_height;
    put_record(self, FONT, address << 16 | on->config.font[i]);
  }
}

static void add_options(void *context, option_list *list) {
  vectors *self = context;
  const option row = {"--vectors", "FILE", "All inputs and expected outputs, for other simulators",
                      &self->path, NULL};
  options_add(list, &row, 1);
}

static bool claim(void *context, setup *from, fault *why) {
  vectors *self = context;
  if (!self->path) return true;
  if (from->config.engines == BENCH_RTL)
    return fault_input(why, "--vectors", 0, "the expected outputs are the model's; it must run");
  return file_roles_output(&from->files, self->path, FILE_OTHER, why);
}

static bool attach(void *context, setup *from, fault *why) {
  vectors *self = context;
  if (!self->path) return true;
  if (!out_file_open(&self->file, self->path, why)) return false;
  self->bench = from->bench;
  put_start(self);
  bench_listen(from->bench, (bench_listener){.context = self, .ran = ran});
  return true;
}

static bool finish(void *context, setup *from, report *outcome, fault *why) {
  (void)outcome;
  vectors *self = context;
  if (!self->path) return true;
  end_repeats(self);
  put_record(self, END, from->bench->now & PAYLOAD);
  return out_file_commit(&self->file, why);
}

static void release(void *context) {
  vectors *self = context;
  out_file_discard(&self->file);
}

const run_part RUN_VECTORS = {sizeof(vectors), add_options, claim, attach, NULL, finish, release};
