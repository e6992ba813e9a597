// SPDX-License-Identifier: MIT
#include "tb/bench/scoreboard.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "sim/engine/pins.h"

size_t scoreboard_compare(const lc747_block *model, const lc747_block *rtl, size_t count) {
  if (memcmp(model->cvout, rtl->cvout, count * sizeof rtl->cvout[0]) == 0 &&
      memcmp(model->outputs, rtl->outputs, count * sizeof rtl->outputs[0]) == 0)
    return count;
  size_t agreed = 0;
  while (model->cvout[agreed] == rtl->cvout[agreed] &&
         model->outputs[agreed] == rtl->outputs[agreed])
    agreed++;
  return agreed;
}

enum { LAST_LINE = 313 };  // the count runs past it only with no vertical sync

int64_t beam_frame_line(const lc747 *model) {
  const int64_t line = lc747_beam(model, LC747_BEAM_LINE);
  const bool field2 = lc747_beam(model, LC747_BEAM_FIELD2);
  if (line > LAST_LINE) return 0;
  if (lc747_beam(model, LC747_BEAM_LINES625)) return (line + (field2 ? 313 : 0)) % 625 + 1;
  return (line + (field2 ? 266 : 3)) % 525 + 1;
}

static void add_if_different(mismatch *found, const char *pin, unsigned model, unsigned rtl) {
  if (model != rtl) found->pins[found->pin_count++] = (pin_difference){pin, model, rtl};
}

mismatch mismatch_at(const lc747 *model, uint16_t rtl_cvout, uint32_t rtl_outputs) {
  mismatch found = {.tick = lc747_ticks(model) - 1,
                    .field = lc747_beam(model, LC747_BEAM_FIELDS),
                    .line = lc747_beam(model, LC747_BEAM_LINE),
                    .x = lc747_beam(model, LC747_BEAM_X),
                    .frame_line = beam_frame_line(model),
                    .row = lc747_beam(model, LC747_BEAM_ROW),
                    .column = lc747_beam(model, LC747_BEAM_COLUMN)};
  add_if_different(&found, "cvout", lc747_cvout(model), rtl_cvout);
  const output_pin *pin = NULL;
  for (size_t i = 0; (pin = output_pin_at(i)); i++)
    add_if_different(&found, pin->name, lc747_get(model, pin->mask),
                     lc747_output_value(rtl_outputs, pin->mask));
  return found;
}

uint64_t mismatch_first_tick(const mismatch *found) {
  return *found->state.name ? found->state.tick : found->tick;
}

const char *mismatch_kind(const mismatch *found) {
  const lc747_item *item = &found->state.item;
  if (!*found->state.name) return found->pins[0].pin;
  return strchr(item->name, '.') || !item->field ? item->name : item->field->name;
}

void mismatch_describe(const mismatch *found, fault *why) {
  fault_set(why, STATUS_FAILED, NULL, 0, "mismatch at tick %" PRIu64, found->tick);
  size_t used = strlen(why->text);
  for (size_t i = 0; i < found->pin_count; i++) {
    const pin_difference *pin = &found->pins[i];
    used += (size_t)snprintf(why->text + used, sizeof why->text - used, "%s %s model %u, RTL %u",
                             i ? ";" : ":", pin->pin, pin->model, pin->rtl);
  }
  const state_difference *state = &found->state;
  if (*state->name && found->pin_count)
    used += (size_t)snprintf(why->text + used, sizeof why->text - used, "; first, at tick %" PRIu64,
                             state->tick);
  if (*state->name)
    used += (size_t)snprintf(why->text + used, sizeof why->text - used,
                             ": %s model %" PRId32 ", RTL %" PRId32, state->name, state->model,
                             state->rtl);
  if (found->block) snprintf(why->text + used, sizeof why->text - used, " (%s)", found->block);
}
