// SPDX-License-Identifier: MIT
#include "tb/bench/scoreboard.h"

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
