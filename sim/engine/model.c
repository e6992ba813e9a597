// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/engine/open.h"

typedef struct {
  engine base;
  lc747 *chip;
} model_engine;

static lc747 *chip_of(engine *self) {
  return ((model_engine *)self)->chip;
}

static void model_set(engine *self, lc747_input input, unsigned value) {
  lc747_set(chip_of(self), input, value);
}

static size_t model_run(engine *self, const lc747_block *block, size_t ticks, uint32_t watch) {
  if (watch) return lc747_run_until(chip_of(self), block, ticks, watch);
  lc747_run(chip_of(self), block, ticks);
  return ticks;
}

static bool model_save(engine *self, engine_state *state) {
  if (state->size != lc747_state_size()) {
    state->size = lc747_state_size();
    state->bytes = memory_resize(state->bytes, state->size, 1);
  }
  lc747_save(chip_of(self), state->bytes);
  return true;
}

static void model_restore(engine *self, const engine_state *state) {
  lc747_restore(chip_of(self), state->bytes);
}

static void model_close(engine *self) {
  free(self);
}

engine *engine_of_model(lc747 *chip) {
  model_engine *model = memory_zeroed(1, sizeof *model);
  *model = (model_engine){{.set = model_set,
                           .run = model_run,
                           .save = model_save,
                           .restore = model_restore,
                           .close = model_close},
                          chip};
  return &model->base;
}
