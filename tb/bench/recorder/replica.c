// SPDX-License-Identifier: MIT
// A second set of a bench's engines.
#include "tb/bench/recorder/replica.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/engine/open.h"

enum { NOT_KNOWN = 0xFF };  // in both bytes of an input, a value that none can take

static void restore(replica_side *side, const engine_state *state) {
  if (!side->engine) return;
  side->engine->restore(side->engine, state);
  memset(side->inputs, NOT_KNOWN, sizeof side->inputs);
}

replica *replica_open(const bench *of, bool model_only, fault *why) {
  replica *self = memory_zeroed(1, sizeof *self);
  self->config = of->config;
  self->plugin = &of->plugin;
  self->chip = lc747_new(of->config.part, of->config.clock_hz);
  if (!self->chip) {
    free(self);
    fault_set(why, STATUS_SYSTEM, NULL, 0, "out of memory");
    return NULL;
  }
  self->model.engine = engine_of_model(self->chip);
  engine_state present = {0};
  of->model->save(of->model, &present);
  restore(&self->model, &present);
  free(present.bytes);
  self->now = of->now;
  if (model_only || !of->rtl) return self;
  // The font comes with the state.
  self->rtl.engine = engine_of_rtl(of->config.rtl_path, self->chip, NULL, why);
  if (self->rtl.engine) return self;
  replica_close(self);
  return NULL;
}

void replica_close(replica *self) {
  if (!self) return;
  if (self->rtl.engine) self->rtl.engine->close(self->rtl.engine);
  self->model.engine->close(self->model.engine);
  lc747_free(self->chip);
  free(self);
}

void replica_rewind(replica *self, const history *past, uint64_t tick) {
  const epoch *from = history_before(past, tick);
  restore(&self->model, &from->model);
  restore(&self->rtl, &from->rtl);
  self->now = from->first_tick;
  while (self->now < tick) {
    const uint64_t most = self->now + BENCH_BLOCK_TICKS;
    const stretch next = history_at(past, self->now, tick < most ? tick : most);
    replica_run(self, &next);
  }
}

static void drive(replica_side *side, lc747_part part, const uint16_t *inputs) {
  if (!side->engine || memcmp(side->inputs, inputs, sizeof side->inputs) == 0) return;
  for (lc747_input input = 0; input < (lc747_input)INPUT_COUNT; input++)
    if (side->inputs[input] != inputs[input] && lc747_describe_input(part, input))
      side->engine->set(side->engine, input, inputs[input]);
  memcpy(side->inputs, inputs, sizeof side->inputs);
}

void replica_drive(replica *self, const stretch *ticks) {
  uint16_t inputs[INPUT_COUNT];
  memcpy(inputs, ticks->host->inputs, sizeof inputs);
  inputs[LC747_CVIN] = ticks->pins.cvin[0];
  inputs[LC747_SYNIN] = ticks->pins.synin[0];
  if (ticks->pins.cvcr) inputs[LC747_CVCR] = ticks->pins.cvcr[0];
  drive(&self->model, self->config.part, inputs);
  drive(&self->rtl, self->config.part, inputs);
}

static void run(replica_side *side, const stretch *ticks) {
  if (!side->engine) return;
  lc747_block pins = ticks->pins;
  pins.cvout = side->cvout;
  pins.outputs = side->outputs;
  side->engine->run(side->engine, &pins, ticks->count, 0);
  // An engine may keep the last samples on its pins.
  if (ticks->count > 1) side->inputs[LC747_CVIN] = side->inputs[LC747_SYNIN] = UINT16_MAX;
}

void replica_run(replica *self, const stretch *ticks) {
  replica_drive(self, ticks);
  run(&self->model, ticks);
  run(&self->rtl, ticks);
  self->now += ticks->count;
}
