// SPDX-License-Identifier: MIT
#include "tb/bench/dot_watch.h"

static bool see_outputs(void *context, const bench_block *block, fault *why) {
  (void)why;
  dot_watch *self = context;
  if (self->outputs_seen & LC747_OUT_CHARACTER) return true;
  uint32_t seen = 0;
  for (size_t i = 0; i < block->count; i++) seen |= block->pins.outputs[i];
  self->outputs_seen |= seen;
  return true;
}

static void see_byte(void *context, uint64_t tick, const serial_byte *byte) {
  (void)tick;
  dot_watch *self = context;
  const lc747_part part = self->bench->config.part;
  const lc747_field *display = lc747_find_field(part, "DSPON");
  self->wrote |= byte->role == SERIAL_CHARACTER;
  self->displayed |= byte->role == SERIAL_SECOND && byte->value & field_mask(display) &&
                     field_in_command(part, display, byte->command, false);
}

void dot_watch_attach(dot_watch *self, bench *to) {
  *self = (dot_watch){.bench = to};
  bench_listen(to, (bench_listener){.context = self, .ran = see_outputs, .byte = see_byte});
}

static bool any_cell_has_dots(const lc747 *chip) {
  const lc747_part_info *part = lc747_describe_part(lc747_part_of(chip));
  for (unsigned cell = 0; cell < part->rows * part->columns; cell++) {
    uint8_t code = 0;
    lc747_cell(chip, cell / part->columns, cell % part->columns, &code, NULL);
    for (unsigned line = 0; line < part->cell_height; line++)
      if (lc747_glyph_line(chip, code, line)) return true;
  }
  return false;
}

static const char *cause(const dot_watch *self) {
  const bench *on = self->bench;
  const double one_field_s = 0.02;
  if (!self->wrote) return "no character was written";
  if (!self->displayed) return "characters were written, but DSPON was never set";
  if (!any_cell_has_dots(on->chip))
    return "every cell is blank; characters sent within 500 us of RAMERS are lost";
  if (lc747_register(on->chip, "MUT") == 1) return "MUT is set";
  const bool internal = lc747_register(on->chip, "INT");
  if (!internal && !on->video[BENCH_CVIN] && !on->video[BENCH_SYNIN])
    return "the chip is in external sync and has no video; give --video, or set INT=1";
  if (on->now - on->last_change < ticks_at_least(2 * one_field_s, on->config.clock_hz))
    return "it ended before the beam reached the text; add `wait 2 fields`, or give --png";
  if (!internal && !(self->outputs_seen & LC747_OUT_LOCKED))
    return "the chip is in external sync and never locked to the video";
  return "the text is off the screen or hidden; check VP, HP and the dot clock";
}

void dot_watch_finish(const dot_watch *self) {
  if (self->outputs_seen & LC747_OUT_CHARACTER) return;
  findings_add(&self->bench->findings, "no-dot", self->bench->now, "the run drew no dot: %s",
               cause(self));
}
