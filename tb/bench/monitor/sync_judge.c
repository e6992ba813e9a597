// SPDX-License-Identifier: MIT
// Judges lock, the input's sync at the output, and the status pins.
#include <math.h>

#include "sim/engine/pins.h"
#include "tb/bench/monitor/judges.h"

// After the last write, so that the judgment has had its lines in a row.
static const double JUDGMENT_SETTLES_S = 6e-3;

enum { LINES_TO_UNLOCK = 65, LINES_TO_REPORT = LINES_TO_UNLOCK + 256 };

typedef struct {
  double from, to;  // seconds after sync
} span;

// A pin that shows sync is late by less than a microsecond.
static const span IN_SYNC = {1.5e-6, 4.5e-6}, IN_PICTURE = {12e-6, 58e-6};

static const char *pin_name(lc747_output mask) {
  size_t i = 0;
  while (output_pin_at(i)->mask != mask) i++;
  return output_pin_at(i)->name;
}

static double share_high(const monitor *self, const truth_line *line, lc747_output pin, span in) {
  const int64_t first = (int64_t)(line->start + monitor_ticks(self, in.from));
  const int64_t end = (int64_t)(line->start + monitor_ticks(self, in.to));
  unsigned high = 0;
  for (int64_t tick = first; tick < end; tick++) high += (monitor_outputs(self, tick) & pin) != 0;
  return high / (double)(end - first);
}

// `share` is how much of the span must be at that level.
static void require_level(monitor *self, const char *promise, const truth_line *line,
                          lc747_output pin, bool level, span in, double share) {
  const double high = share_high(self, line, pin, in);
  if ((level ? high : 1 - high) < share)
    monitor_fail(self, promise, line->start + monitor_ticks(self, in.from), line,
                 "`%s` belongs %s from %.1f to %.1f us after sync; it is high for %.0f%% of that",
                 pin_name(pin), level ? "high" : "low", in.from * 1e6, in.to * 1e6, 100 * high);
}

static void judge_sync_kept(monitor *self, const promised_line *line) {
  const truth_line *truth = &line->truth;
  for (size_t i = 0; i < 2; i++) {
    const double from = truth->start + LC747_VIDEO_DELAY + truth->pulses[i].from;
    const double to = truth->start + LC747_VIDEO_DELAY + truth->pulses[i].to;
    for (int64_t tick = (int64_t)ceil(from); (double)tick < to; tick++) {
      const uint32_t outputs = monitor_outputs(self, tick);
      if (outputs & (LC747_OUT_KEY | LC747_OUT_LEVEL))
        monitor_fail(self, "sync-kept", (double)tick, truth,
                     "the input is at sync tip from %.0f to %.0f; the output's level is %s", from,
                     to, level_name((lc747_level)lc747_output_value(outputs, LC747_OUT_LEVEL)));
    }
  }
}

// Noise may break up a pin that shows the sliced video, so most of each span must do.
static void require_line_pulse(monitor *self, const truth_line *line, lc747_output pin,
                               bool active) {
  require_level(self, "sync-pins", line, pin, active, IN_SYNC, 0.5);
  require_level(self, "sync-pins", line, pin, !active, IN_PICTURE, 0.5);
}

static bool has_plain_sync(const promised_line *line) {
  return line->picture && line->truth.pulses[0].to > 0 && !line->truth.damaged;
}

static bool judgment_is_due(const monitor *self, const promised_line *line) {
  const uint8_t *value = self->host.value;
  return line->truth.start >
             (double)self->host.steady_from + monitor_ticks(self, JUDGMENT_SETTLES_S) &&
         !value[FIELD_SJNS] && !value[FIELD_RNE0];
}

static void judge_lc74725(monitor *self, const promised_line *line) {
  const truth_line *truth = &line->truth;
  const uint8_t *value = self->host.value;
  if (has_plain_sync(line)) require_line_pulse(self, truth, LC747_OUT_SEPOUT, true);
  if (!value[FIELD_SEL0] && judgment_is_due(self, line))
    require_level(self, "judgment", truth, LC747_OUT_SYNCJDG, true, IN_PICTURE, 1);
  if (!line->numbered || value[FIELD_INT]) return;
  if (value[FIELD_SEL0])
    require_level(self, "field", truth, LC747_OUT_SYNCJDG, !truth->field2, IN_PICTURE, 1);
  require_level(self, "line-21", truth, LC747_OUT_LN21,
                truth->number == CAPTION_LINE && (truth->field2 || value[FIELD_MOD0]), IN_PICTURE,
                1);
}

static void judge_lc74760(monitor *self, const promised_line *line) {
  const truth_line *truth = &line->truth;
  const lc747 *chip = self->bench->chip;
  const bool vsync_active = !lc747_driven(chip, LC747_VSYNC_ACTIVE_LOW);
  if (self->host.value[FIELD_INT]) return;
  if (line->picture)
    require_line_pulse(self, truth, LC747_OUT_HSYNCOUT,
                       !lc747_driven(chip, LC747_HSYNC_ACTIVE_LOW));
  if (has_plain_sync(line))
    require_level(self, "sync-pins", truth, LC747_OUT_SYNCDET, true, IN_PICTURE, 0.5);
  if (line->picture && line->calm)
    require_level(self, "vsyncout", truth, LC747_OUT_VSYNCOUT, !vsync_active, IN_PICTURE, 1);
  self->saw_vsyncout |= share_high(self, truth, LC747_OUT_VSYNCOUT, IN_PICTURE) != !vsync_active;
  if (truth->number != CAPTION_LINE) return;
  if (!self->saw_vsyncout && !truth->vsync_lost && line->following &&
      self->lines_in_a_row > CAPTION_LINE)
    monitor_fail(self, "vsyncout", truth->start, truth,
                 "a vertical sync has passed; `vsyncout` did not pulse");
}

static void judge_lc74775(monitor *self, const promised_line *line) {
  const truth_line *truth = &line->truth;
  const uint8_t *value = self->host.value;
  if (value[FIELD_SEL0] && !value[FIELD_MOD0] && has_plain_sync(line))
    require_line_pulse(self, truth, LC747_OUT_SEPOUT, true);
  if (value[FIELD_SEL2] && !value[FIELD_VSPSLC])
    require_level(self, "lock", truth, LC747_OUT_SYNCJDG, true, IN_PICTURE, 1);
  if (!value[FIELD_SEL2] && !value[FIELD_HLFTON] && judgment_is_due(self, line))
    require_level(self, "judgment", truth, LC747_OUT_SYNCJDG, true, IN_PICTURE, 1);
}

void judge_sync(monitor *self, const promised_line *line) {
  const truth_line *truth = &line->truth;
  const uint8_t *value = self->host.value;
  const span whole = {0, truth->length / self->bench->config.clock_hz};
  require_level(self, "lock", truth, LC747_OUT_LOCKED, true, whole, 1);
  const bool follows = fabs(truth->start - self->last_line_end) < truth->length / 2;
  self->last_line_end = truth->start + truth->length;
  self->lines_in_a_row = follows && line->host_steady ? self->lines_in_a_row + 1 : 0;
  if (truth->number == 0) self->saw_vsyncout = false;
  if (!line->host_steady) return;
  if (line->sync_kept && !value[FIELD_INT] && !host_view_muted(&self->host))
    judge_sync_kept(self, line);
  if (value[FIELD_OSCSTP]) return;
  if (self->host.part->outputs & LC747_OUT_LN21) judge_lc74725(self, line);
  if (self->host.part->outputs & LC747_OUT_HSYNCOUT) judge_lc74760(self, line);
  if (self->host.part->outputs & LC747_OUT_CPOUT) judge_lc74775(self, line);
}

void judge_no_signal(monitor *self) {
  const bench *on = self->bench;
  const uint8_t *value = self->host.value;
  const double tick = (double)on->now - 1;
  if (!envelope_silent_for(&self->envelope, on->now, LINES_TO_UNLOCK)) return;
  if (on->outputs & LC747_OUT_LOCKED)
    monitor_fail(self, "lock", tick, NULL, "there has been no sync for %d lines; `locked` is high",
                 LINES_TO_UNLOCK);
  const bool shows_judgment = self->host.fields[FIELD_RSN]
                                  ? !value[FIELD_SEL0]
                                  : value[FIELD_SN] && !value[FIELD_SEL2] && !value[FIELD_HLFTON];
  if (shows_judgment && !value[FIELD_OSCSTP] && on->outputs & LC747_OUT_SYNCJDG &&
      envelope_silent_for(&self->envelope, on->now, LINES_TO_REPORT) &&
      tick > (double)self->host.steady_from + monitor_ticks(self, LINES_TO_REPORT * 64e-6))
    monitor_fail(self, "judgment", tick, NULL,
                 "there has been no sync for %d lines; `syncjdg` is high", LINES_TO_REPORT);
}
