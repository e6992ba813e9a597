// SPDX-License-Identifier: MIT
#include "tb/bench/dot_watch.h"

#include <stdio.h>

static uint64_t field_ticks(const dot_watch *self) {
  return ticks_at_least(0.02, self->bench->config.clock_hz);
}

static bool see_outputs(void *context, const bench_block *block, fault *why) {
  (void)why;
  dot_watch *self = context;
  if (self->drew) return true;
  input_watch_see(&self->sync, block);
  uint32_t ones = 0, zeros = 0;
  for (size_t i = 0; i < block->count; i++) {
    ones |= block->pins.outputs[i];
    zeros |= ~block->pins.outputs[i];
  }
  self->drew = ones & LC747_OUT_CHARACTER;
  if ((self->locked ? zeros : ones) & LC747_OUT_LOCKED)
    for (size_t i = 0; i < block->count; i++) {
      if (self->locked == ((block->pins.outputs[i] & LC747_OUT_LOCKED) != 0)) continue;
      self->locked = !self->locked;
      self->steady_since = block->first_tick + i;
      if (!self->locked) self->lost_at = self->steady_since;
    }
  self->had_field |=
      self->locked && block->first_tick + block->count >= self->steady_since + field_ticks(self);
  return true;
}

static void see_byte(void *context, uint64_t tick, const serial_byte *byte) {
  dot_watch *self = context;
  self->byte_at = self->steady_since = tick;
  self->had_field = false;
  const lc747_part part = self->bench->config.part;
  const lc747_field *display = lc747_find_field(part, "DSPON");
  self->wrote |= byte->role == SERIAL_CHARACTER;
  self->displayed |= byte->role == SERIAL_SECOND && byte->value & field_mask(display) &&
                     field_in_command(part, display, byte->command, false);
}

void dot_watch_attach(dot_watch *self, bench *to) {
  *self = (dot_watch){.bench = to};
  input_watch_open(&self->sync, to, BENCH_SYNIN);
  bench_listen(to, (bench_listener){.context = self, .ran = see_outputs, .byte = see_byte});
}

void dot_watch_free(dot_watch *self) {
  input_watch_free(&self->sync);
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

static const char TOO_SOON[] =
    "it ended before the beam reached the text; add `wait 2 fields`, or give --png";

// Why no whole field passed in lock, in external sync.
static const char *lock_cause(const dot_watch *self, char text[CAUSE_SIZE]) {
  const bench *on = self->bench;
  const char *input = input_watch_cause(&self->sync, text);
  const bool ended_late = input == text && self->sync.end >= self->byte_at + 3 * field_ticks(self);
  if (input && !ended_late) return input;
  if (self->locked && self->lost_at <= self->byte_at) return TOO_SOON;
  if (self->lost_at) {
    char time[TIME_TEXT_SIZE];
    snprintf(text, CAUSE_SIZE, "the video has sync, but the chip lost its lock at %s",
             time_text(self->lost_at, on->config.clock_hz, time));
    return text;
  }
  if (self->sync.ticks < 3 * field_ticks(self)) return TOO_SOON;
  return "the video has sync, but the chip never locked to it";
}

static const char *cause(const dot_watch *self, char text[CAUSE_SIZE]) {
  const bench *on = self->bench;
  if (!self->wrote) return "no character was written";
  if (!self->displayed) return "characters were written, but DSPON was never set";
  if (!lc747_register(on->chip, "DSPON")) return "DSPON was set, but then cleared";
  if (!any_cell_has_dots(on->chip))
    return "every cell is blank; characters sent within 500 us of RAMERS are lost";
  if (mute_cause(on->chip)) return mute_cause(on->chip);
  if (lc747_register(on->chip, "INT")) {
    if (on->now - on->last_change < 2 * field_ticks(self)) return TOO_SOON;
  } else if (!self->had_field) {
    return lock_cause(self, text);
  }
  return "the text is off the screen or hidden; check VP, HP and the dot clock";
}

void dot_watch_finish(const dot_watch *self) {
  if (self->drew) return;
  char text[CAUSE_SIZE];
  findings_add(&self->bench->findings, "no-dot", self->bench->now, "the run drew no dot: %s",
               cause(self, text));
}
