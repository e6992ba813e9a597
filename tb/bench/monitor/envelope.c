// SPDX-License-Identifier: MIT
#include "tb/bench/monitor/envelope.h"

#include <math.h>
#include <string.h>

#include "sim/base/memory.h"

enum { LONG_AGO = 1000000 };  // lines
enum { FEWEST_625_LINES = 288, LOCK_LINE = 18, LINES_TO_LOCK = 64, LINES_AFTER_CUT = 40 };
enum { SWITCH_LINES = 4, LONGEST_BAR = 24, LONGEST_DROPOUT = 2, SILENCE_LINES = 100 };
static const double LINE_S = 64e-6;
static const double SLACK = 1 + 1e-9;  // a limit holds, whatever its last binary digit

static double rms_at(double decibels) {
  return pow(10, -decibels / 20) * SLACK;
}

static bool within(double value, double least, double most) {
  return value >= least - fabs(least) * (SLACK - 1) && value <= most + fabs(most) * (SLACK - 1);
}

static bool off_or_within(double value, double least, double most) {
  return value == 0 || within(value, least, most);
}

// The level faults share one budget.
static double share_of_budget(const double *knob) {
  return knob[VIDEO_NOISE] / rms_at(12) +
         (knob[VIDEO_HUM] / 0.5 + fabs(knob[VIDEO_DRIFT]) / 0.3) / knob[VIDEO_GAIN] +
         knob[VIDEO_ECHO] / (knob[VIDEO_ECHO] < 0 ? -0.15 : 0.25);
}

// The lowest that the sync tip can come, in codes.
static double lowest_tip(const truth_signal *signal) {
  const double *knob = signal->knob;
  const double depth =
      signal->sync + fmax(knob[VIDEO_ECHO] * signal->sync, -knob[VIDEO_ECHO] * signal->white);
  const double coupled =
      knob[VIDEO_AC]
          ? fmax(0, knob[VIDEO_GAIN] * (1 + knob[VIDEO_ECHO]) * 0.8 - 0.35) * signal->white
          : 0;
  return signal->blank - knob[VIDEO_GAIN] * depth - coupled +
         (knob[VIDEO_DC] - knob[VIDEO_HUM] / 2 - fabs(knob[VIDEO_DRIFT])) / VIDEO_VOLTS_PER_CODE;
}

static bool slow_levels_hold(const double *knob) {
  return within(knob[VIDEO_GAIN], 0.33, 2) && within(knob[VIDEO_DC], -0.3, 0.3) &&
         within(knob[VIDEO_HUM], 0, 0.5) && (!knob[VIDEO_HUM] || knob[VIDEO_HUM_RATE] <= 60) &&
         within(knob[VIDEO_DRIFT], -0.3, 0.3) &&
         (!knob[VIDEO_DRIFT] || knob[VIDEO_DRIFT_RATE] <= 5) &&
         off_or_within(knob[VIDEO_AC], 20e-3, 1);
}

static bool faults_hold(const truth_signal *signal) {
  const double *knob = signal->knob;
  const bool echo =
      !knob[VIDEO_ECHO] || (within(knob[VIDEO_ECHO_DELAY], 1e-6, 30e-6) &&
                            within(knob[VIDEO_GAIN], 0.75, 1.5) && !knob[VIDEO_COMPARATOR]);
  const bool protection =
      !knob[VIDEO_PROTECT] ||
      (off_or_within(knob[VIDEO_PROTECT_START], 8e-6, 1) &&
       within(knob[VIDEO_PROTECT_WIDTH], 0, 3e-6) && within(knob[VIDEO_PROTECT_LEVEL], 0, 1.3) &&
       within(knob[VIDEO_PROTECT_DEPTH], 0, 1));
  return slow_levels_hold(knob) && share_of_budget(knob) <= SLACK && lowest_tip(signal) >= 0 &&
         echo && protection && off_or_within(knob[VIDEO_VSYNC], 2, 8) &&
         knob[VIDEO_DROPOUT] <= LINE_S * SLACK && knob[VIDEO_NOISE_BAR] <= LONGEST_BAR &&
         knob[VIDEO_BLANK] <= LONGEST_BAR && off_or_within(knob[VIDEO_DROP], 3, INFINITY) &&
         knob[VIDEO_SPIKES] <= 64;
}

static bool channel_is_empty(const truth_signal *signal) {
  const double *knob = signal->knob;
  return signal->kind == TRUTH_NO_SYNC &&
         (!signal->sync || (slow_levels_hold(knob) && !knob[VIDEO_SPIKES] && !knob[VIDEO_DROPOUT]));
}

void envelope_init(envelope *self, double clock_hz) {
  *self = (envelope){
      .clock_hz = clock_hz, .clean_run = LONG_AGO, .since_bar = LONG_AGO, .since_switch = LONG_AGO};
}

bool envelope_silent_for(const envelope *self, uint64_t tick, unsigned lines) {
  return (double)tick >= (double)self->silent_from + lines * LINE_S * self->clock_hz;
}

static void enter(envelope *self, envelope_entry entry, double tick) {
  self->entry = entry;
  self->entered = tick;
  self->vsyncs = self->late_vsyncs = self->in_a_row = 0;
  self->following = false;
  self->locked &= entry == AFTER_CUT;
}

static bool any_differs(const double *a, const double *b, const video_knob *knobs, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (a[knobs[i]] != b[knobs[i]]) return true;
  return false;
}

static bool near_vsync(const envelope *self, const truth_line *line) {
  return line->half < fmax(6, 2 * self->knob[VIDEO_VSYNC]) + 4;
}

// A step in the level or in time, or a vertical sync that changes its kind half-way.
static bool changes_abruptly(const envelope *self, const double *knob) {
  static const video_knob steps[] = {VIDEO_DC,         VIDEO_DRIFT,      VIDEO_DRIFT_RATE,
                                     VIDEO_GAIN,       VIDEO_HUM,        VIDEO_HUM_RATE,
                                     VIDEO_ECHO,       VIDEO_ECHO_DELAY, VIDEO_AC,
                                     VIDEO_HEADSWITCH, VIDEO_COMPARATOR};
  static const video_knob shapes[] = {VIDEO_VSYNC, VIDEO_EQUALISING};
  return any_differs(self->knob, knob, steps, COUNT_OF(steps)) ||
         (self->last.half < 16 &&
          (self->last.vsync_lost || any_differs(self->knob, knob, shapes, COUNT_OF(shapes))));
}

// False if it is too long, too soon after the last, or too near a vertical sync or a head switch.
static bool note_damage(envelope *self, const truth_line *line) {
  const unsigned gap = self->damage_run > LONGEST_DROPOUT ? 16 : 4;
  const bool too_soon = self->clean_run && self->clean_run < gap;
  self->damage_run = self->clean_run ? 1 : self->damage_run + 1;
  self->clean_run = 0;
  if (self->damage_run > LONGEST_DROPOUT) self->since_bar = 0;
  return !too_soon && self->damage_run <= LONGEST_BAR + 1 && !near_vsync(self, line) &&
         !(self->knob[VIDEO_HEADSWITCH] && line->number + 16 >= line->field_lines);
}

static void take_signal(envelope *self, const truth_signal *signal, uint64_t tick) {
  const bool was_silent =
      !self->begun || self->silent_from == 0 || envelope_silent_for(self, tick, SILENCE_LINES);
  const bool cut = signal->cuts != self->signal.cuts;
  const bool was_inside = self->inside;
  self->silent_from = channel_is_empty(signal) ? tick : UINT64_MAX;
  self->inside = signal->kind == TRUTH_KNOWN && faults_hold(signal) && !self->has_options;
  if (!self->inside || !was_inside)
    enter(self, self->inside && was_silent ? AFTER_SILENCE : AFTER_UPSET, (double)tick);
  else if (changes_abruptly(self, signal->knob) || (cut && !self->following))
    enter(self, AFTER_UPSET, (double)tick);
  else if (cut)
    enter(self, AFTER_CUT, (double)tick);
  if (signal->kind != TRUTH_KNOWN) return;
  memcpy(self->knob, signal->knob, sizeof self->knob);
  // The line in progress may be damaged after all.
  if (self->locked && self->clean_run && signal->damaging && !note_damage(self, &self->last))
    enter(self, AFTER_UPSET, (double)tick);
}

bool envelope_signal(envelope *self, const truth_signal *signal, const host_view *host,
                     uint64_t tick) {
  const uint8_t *value = host->value;
  const bool has_options =
      value[FIELD_CTL3] || value[FIELD_VSPSEL] || value[FIELD_MSKERS] || value[FIELD_OTHS];
  if (self->begun && has_options == self->has_options && signal->kind == self->signal.kind &&
      signal->statements == self->signal.statements)
    return false;
  self->has_options = has_options;
  take_signal(self, signal, tick);
  self->signal = *signal;
  self->begun = true;
  return true;
}

static bool is_picture(const truth_line *line, bool lines625) {
  return line->number >= (lines625 ? 23U : 18U) && line->number <= (lines625 ? 308U : 258U) &&
         line->number + 4 < line->field_lines;
}

static bool line_holds(envelope *self, const truth_line *line) {
  const double lines = line->field_lines;
  const bool same_raster = line->length == self->last.length && lines == self->last.field_lines;
  self->since_bar++;
  self->since_switch = line->switched ? 0 : self->since_switch + 1;
  self->clean_run += !line->damaged;
  if (line->damaged && !note_damage(self, line)) return false;
  if (line->vsync_lost && line->number == 0 && (self->in_a_row < 2 || self->since_bar < lines))
    return false;
  if (line->vsync_lost && self->since_bar == 0) return false;
  return within(line->stretch, -0.03, 0.03) &&
         (within(lines, 248, 290) || within(lines, 312, 313)) &&
         (same_raster || self->entry != AFTER_CUT) &&
         !(line->protected && line->number > (line->lines625 ? 21U : 17U));
}

static void count_vsync(envelope *self, const truth_line *line) {
  // Its first broad pulse began at most half a line before line 0.
  const double lines = (line->start - self->entered) / line->length - line->half / 2.0;
  self->in_a_row = line->vsync_lost ? 0 : self->in_a_row + self->following;
  if (line->vsync_lost || lines < 0) return;
  self->vsyncs++;
  self->late_vsyncs += lines >= (self->entry == AFTER_CUT ? LINES_AFTER_CUT : LINES_TO_LOCK);
}

static bool has_found_fields(const envelope *self, const truth_line *line) {
  if (self->entry == AFTER_CUT) return self->late_vsyncs;
  const bool hard = self->knob[VIDEO_ECHO] || self->knob[VIDEO_NOISE] > rms_at(20);
  return line->number >= LOCK_LINE && self->late_vsyncs >= (hard ? 3U : 1U) &&
         (self->entry == AFTER_SILENCE || self->vsyncs >= 2);
}

static double place_ticks(const envelope *self) {
  static const video_knob small[] = {VIDEO_HUM,    VIDEO_DRIFT,   VIDEO_AC,
                                     VIDEO_SPIKES, VIDEO_DROPOUT, VIDEO_PROTECT};
  const double *knob = self->knob;
  double us = 0.12 + (knob[VIDEO_ECHO] ? 0.8 : 0);
  for (size_t i = 0; i < COUNT_OF(small); i++) us += knob[small[i]] ? 0.25 : 0;
  if (knob[VIDEO_NOISE])
    us += 0.25 + 0.45 * fmax(0, knob[VIDEO_NOISE] - rms_at(20)) / (rms_at(12) - rms_at(20));
  return us * 1e-6 * self->clock_hz + (self->clean_run <= 5 ? self->damage_run : 0) +
         (knob[VIDEO_DROP] != 0);
}

static bool is_clean(const double *knob) {
  static const video_knob faults[] = {
      VIDEO_DC,      VIDEO_DRIFT,      VIDEO_HUM,        VIDEO_NOISE,     VIDEO_DROP,
      VIDEO_SPIKES,  VIDEO_HEADSWITCH, VIDEO_COMPARATOR, VIDEO_ECHO,      VIDEO_AC,
      VIDEO_PROTECT, VIDEO_VSYNC,      VIDEO_DROPOUT,    VIDEO_NOISE_BAR, VIDEO_BLANK};
  static const double none[VIDEO_KNOB_COUNT];
  return knob[VIDEO_GAIN] == 1 && !any_differs(knob, none, faults, COUNT_OF(faults));
}

promised_line envelope_line(envelope *self, const truth_line *line) {
  const bool after_false_sync = self->last.protected;
  if (!line_holds(self, line) || !self->inside)
    enter(self, AFTER_UPSET, line->start + line->length);
  self->last = *line;
  if (line->number == 0) count_vsync(self, line);
  if (!self->following && has_found_fields(self, line)) {
    self->following = self->locked = true;
    self->in_a_row = 1;
    self->first_field = self->vsyncs;
  }
  const bool numbered = self->following && line->number >= (self->knob[VIDEO_VSYNC] ? 9U : 3U);
  // A whole field has passed, and the broad pulses that end it.
  const bool measured = self->following && self->vsyncs > self->first_field + !numbered;
  const bool lines625 = line->field_lines >= FEWEST_625_LINES;
  const bool usual_rate = fabs(line->stretch) <= 0.002 && lines625 == line->lines625;
  const bool known = measured || usual_rate || self->entry == AFTER_CUT;
  const bool timed = self->following && self->since_switch > SWITCH_LINES;
  const bool usual_field = line->field_lines >= (lines625 ? 312.5 : 262.5);
  return (promised_line){
      .truth = *line,
      .locked = self->locked,
      .following = self->following,
      .numbered = numbered,
      .standard_known = known,
      .lines625 = lines625,
      .timed = timed,
      .picture = numbered && is_picture(line, lines625) && (known || is_picture(line, !lines625)),
      .calm = self->clean_run > 5,
      .after_false_sync = after_false_sync,
      .sync_kept = timed && !line->damaged &&
                   (measured || (usual_field && known && self->entry != AFTER_CUT)),
      .place_ticks = place_ticks(self),
      .wobble_ticks = measured && is_clean(self->knob) ? 1.5 : 0};
}

bool envelope_slices(const envelope *self, const promised_line *line, service_id service) {
  const double *knob = self->knob;
  const truth_line *truth = &line->truth;
  const double amplitude = knob[VIDEO_GAIN] * knob[VIDEO_DATA_LEVEL];
  const bool full = amplitude >= 1 && knob[VIDEO_DATA_LEVEL] >= 1;
  const bool captions = service == SERVICE_CAPTIONS;
  const double rate = (1 + knob[VIDEO_DATA_RATE]) / (captions ? 1 : 1 + truth->stretch);
  const double end_s = (service == SERVICE_TELETEXT ? 62.2e-6
                        : captions                  ? 61.2e-6 * (1 + truth->stretch)
                                                    : 60.6e-6) +
                       knob[VIDEO_DATA_OFFSET];
  return line->numbered && line->standard_known && line->timed && line->calm && !truth->protected &&
         !(captions && line->after_false_sync) && !knob[VIDEO_SPIKES] &&
         within(amplitude, 0.6, 1.3) &&
         knob[VIDEO_NOISE] <= rms_at(full && !knob[VIDEO_ECHO] ? 26 : 32) &&
         (!knob[VIDEO_ECHO] || (full && within(knob[VIDEO_ECHO], -0.15, 0.15))) &&
         within(knob[VIDEO_DATA_OFFSET], -1e-6, 1e-6) && within(knob[VIDEO_RUN_IN], -1e-6, 1e-6) &&
         within(rate, 0.999, 1.001) && (end_s + 0.5e-6) * self->clock_hz < truth->length;
}
