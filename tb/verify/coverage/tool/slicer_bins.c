// SPDX-License-Identifier: MIT
// Bins for the slicers: each mode with each way that a line can end. The pins do not say why a line
// was rejected, so these look inside the model.
#include <string.h>

#include "c_model/library/chip.h"
#include "tb/verify/coverage/tool/observer.h"

typedef enum {
  LINE_CLEAN,
  LINE_REPAIRED,  // a Hamming code of the address had one wrong bit
  LINE_NO_START_CODE,
  LINE_CUT_SHORT,
  LINE_WRONG_ADDRESS,
  LINE_UNUSED_REJECTS,  // errors in unused bytes alone
  LINE_UNUSED_IGNORED,
  LINE_WANTED_REJECTS,
  LINE_WANTED_HELD,
  LINE_WANTED_WRITTEN,
} line_fate;

void slicer_bins_define(observer *self) {
  static const cross captions = {
      "captions",
      {{"field", 0, {"1", "2", "2-with-MOD0"}},
       {"line", 0, {"accepted", "weak-bit", "bad-run-in", "no-start-bit"}},
       {"cs2_n", 2, {0}}},
      NULL};
  static const cross data = {
      "data",
      {{"VPM", LC747_MODES, {0}},
       {"line",
        0,
        {"clean", "repaired", "no-start-code", "cut-short", "wrong-address", "unused-byte-rejects",
         "unused-byte-ignored", "wanted-byte-rejects", "wanted-byte-held", "wanted-byte-written"}}},
      NULL};
  if (self->part == LC747_LC74725) self->slicer = captions;
  if (self->part == LC747_LC74775) self->slicer = data;
}

// In the last look before LN21 falls, when the pair is about to be loaded.
static void look_at_captions(observer *self, const lc747_caption *caption) {
  enum { LAST_LOOK_X = 1716 - 29, START_CHECK = 16 };
  const lc747_caption_slicer *slicer = &caption->slicer;
  if (!caption->running || slicer->verdict == LC747_CAPTION_BUSY ||
      !lc747_get(self->chip, LC747_OUT_LN21) || observer_field(self, "INT")->value ||
      lc747_beam(self->chip, LC747_BEAM_X) < LAST_LOOK_X)
    return;
  const bool field2 = lc747_beam(self->chip, LC747_BEAM_FIELD2);
  const unsigned line = slicer->verdict == LC747_CAPTION_ACCEPTED ? 0
                        : slicer->since_edge <= START_CHECK       ? 3
                        : slicer->since_edge == START_CHECK + 1   ? 2
                                                                  : 1;
  cross_hit(&self->slicer, (const unsigned[]){field2 ? 1 + observer_field(self, "MOD0")->value : 0,
                                              line, lc747_driven(self->chip, LC747_CS2_N)});
}

static bool accepts(const lc747_data_port *port, const uint8_t *regs, lc747_data_result *result) {
  return lc747_data_accept(&port->slicer.loops.line, port->format, regs, &port->current, result);
}

// The kind of error follows from which checks let the line through.
static line_fate fate_of(const lc747_data_port *port) {
  lc747_data_result result;
  lc747_data_result held;
  const uint8_t *address = port->slicer.loops.line.bytes;
  const bool repaired = port->slicer.service == LC747_TELETEXT &&
                        !(__builtin_parity(address[0]) && __builtin_parity(address[1]));
  if (accepts(port, (const uint8_t[LC747_DATA_REGS]){0}, &result))
    return repaired ? LINE_REPAIRED : LINE_CLEAN;
  if (!accepts(port, (const uint8_t[LC747_DATA_REGS]){[LC747_REG_F6] = LC747_F6_BMS}, &held))
    return LINE_WRONG_ADDRESS;
  const bool accepted = accepts(port, port->i2c.regs, &result);
  if (!held.errors) return accepted ? LINE_UNUSED_IGNORED : LINE_UNUSED_REJECTS;
  if (!accepted) return LINE_WANTED_REJECTS;
  return memcmp(result.slots, held.slots, sizeof held.slots) ? LINE_WANTED_WRITTEN
                                                             : LINE_WANTED_HELD;
}

static void look_at_data(observer *self, const lc747_data_port *port) {
  const lc747_slicer_stage stage = port->slicer.stage;
  const lc747_slicer_stage before = self->slicer_stage;
  self->slicer_stage = stage;
  if (stage == before) return;
  // A write cuts a line short, and may have changed the mode as it did.
  const watched_field *mode = observer_field(self, "VPM");
  if (lc747_ticks(self->chip) < mode->since + 100) return;
  // A noisy line fails whatever its errors, so `fate_of` would blame the wrong check.
  enum { LOWEST_DOUBT_LIMIT = 16 };
  if (stage == LC747_SLICER_DONE && port->slicer.loops.line.doubts < LOWEST_DOUBT_LIMIT)
    cross_hit(&self->slicer, (const unsigned[]){mode->value, fate_of(port)});
  else if (stage == LC747_SLICER_IDLE && before == LC747_SLICER_DATA)
    cross_hit(&self->slicer, (const unsigned[]){mode->value, LINE_CUT_SHORT});
  else if (stage == LC747_SLICER_IDLE && before == LC747_SLICER_SEARCH)
    cross_hit(&self->slicer, (const unsigned[]){mode->value, LINE_NO_START_CODE});
}

void slicer_bins_look(observer *self) {
  const lc747_slicer *slicer = &self->chip->state.core.slicer;
  if (self->part == LC747_LC74725) look_at_captions(self, &slicer->caption);
  if (self->part == LC747_LC74775) look_at_data(self, &slicer->data);
}
