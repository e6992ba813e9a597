// SPDX-License-Identifier: MIT
#include "tb/bench/monitor/envelope.h"

#include <math.h>
#include <string.h>

#include "sim/base/memory.h"

enum { LONG_AGO = 1000000 };  // lines
enum { FEWEST_625_LINES = 288, LOCK_LINE = 32, LINES_TO_LOCK = 64, LINES_AFTER_CUT = 30 };
enum { LONGEST_BAR = 24, LONGEST_DROPOUT = 2, CLEAR_LINES = 16, CALM_LINES = 8 };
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

static bool has_bars(const double *knob) {
  return knob[VIDEO_NOISE_BAR] || knob[VIDEO_BLANK];
}

// The level faults use up the same margin.
static double share_of_margin(const double *knob) {
  const double echo_limit = (knob[VIDEO_ECHO] < 0 ? -0.15 : 0.25) / (knob[VIDEO_GAIN] == 1 ? 1 : 2);
  return knob[VIDEO_NOISE] / rms_at(12) + knob[VIDEO_ECHO] / echo_limit +
         (knob[VIDEO_HUM] / 0.5 + fabs(knob[VIDEO_DRIFT]) / 0.3) / knob[VIDEO_GAIN] +
         (knob[VIDEO_AC] ? 20e-3 / knob[VIDEO_AC] : 0);
}

// The raster's own faults apart.
static unsigned count_faults(const double *knob) {
  static const video_knob faults[] = {
      VIDEO_DC,         VIDEO_DRIFT,      VIDEO_HUM,       VIDEO_NOISE, VIDEO_DROP,    VIDEO_SPIKES,
      VIDEO_HEADSWITCH, VIDEO_COMPARATOR, VIDEO_ECHO,      VIDEO_AC,    VIDEO_PROTECT, VIDEO_VSYNC,
      VIDEO_LOSE_VSYNC, VIDEO_DROPOUT,    VIDEO_NOISE_BAR, VIDEO_BLANK};
  unsigned count = (knob[VIDEO_GAIN] != 1) + !knob[VIDEO_EQUALISING];
  for (size_t i = 0; i < COUNT_OF(faults); i++) count += knob[faults[i]] != 0;
  return count;
}

static bool has_one_fault(const double *knob, const truth_line *line) {
  return count_faults(knob) == 1 && line->stretch == 0 &&
         line->field_lines == (line->lines625 ? 312.5 : 262.5);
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
      !knob[VIDEO_ECHO] || (within(knob[VIDEO_ECHO_DELAY], 1e-6, 30e-6) && !knob[VIDEO_COMPARATOR]);
  const bool protection =
      !knob[VIDEO_PROTECT] ||
      (off_or_within(knob[VIDEO_PROTECT_START], 8e-6, 1) &&
       within(knob[VIDEO_PROTECT_WIDTH], 0, 3e-6) && within(knob[VIDEO_PROTECT_LEVEL], 0, 1.3) &&
       within(knob[VIDEO_PROTECT_DEPTH], 0, 1));
  return slow_levels_hold(knob) && within(share_of_margin(knob), 0, has_bars(knob) ? 0.5 : 1) &&
         lowest_tip(signal) >= 0 && echo && protection && off_or_within(knob[VIDEO_VSYNC], 2, 8) &&
         knob[VIDEO_DROPOUT] <= LINE_S * SLACK && knob[VIDEO_NOISE_BAR] <= LONGEST_BAR &&
         knob[VIDEO_BLANK] <= LONGEST_BAR && off_or_within(knob[VIDEO_DROP], 8, INFINITY) &&
         knob[VIDEO_SPIKES] <= 64;
}

static bool channel_is_empty(const truth_signal *signal) {
  const double *knob = signal->knob;
  return signal->kind == TRUTH_NO_SYNC &&
         (!signal->sync || (slow_levels_hold(knob) && !knob[VIDEO_SPIKES] && !knob[VIDEO_DROPOUT]));
}

void envelope_init(envelope *self, double clock_hz) {
  *self = (envelope){.clock_hz = clock_hz, .clean_run = LONG_AGO};
}

bool envelope_silent_for(const envelope *self, uint64_t tick, unsigned lines) {
  return (double)tick >= (double)self->silent_from + lines * LINE_S * self->clock_hz;
}

// The chip has to find the fields anew. It keeps its lock only through a cut.
static void start_again(envelope *self, double tick, bool by_cut) {
  self->after_cut = by_cut;
  self->started = tick;
  self->vsyncs = self->in_a_row = 0;
  self->following = false;
  self->locked &= by_cut;
  self->was_measured &= by_cut;
}

static bool any_differs(const double *a, const double *b, const video_knob *knobs, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (a[knobs[i]] != b[knobs[i]]) return true;
  return false;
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
  const double *knob = self->knob;
  const bool near_bar = self->damage_run > LONGEST_DROPOUT || has_bars(knob);
  const bool too_soon = self->clean_run && self->clean_run < (near_bar ? CLEAR_LINES : 4);
  self->damage_run = self->clean_run ? 1 : self->damage_run + 1;
  self->clean_run = 0;
  const double after = line->half / 2.0 - fmax(3, knob[VIDEO_VSYNC]);
  const double before = line->field_lines - line->half / 2.0 - 1 - (knob[VIDEO_HEADSWITCH] ? 8 : 0);
  const double clear = knob[VIDEO_DROPOUT] && has_one_fault(knob, line) ? 3 : CLEAR_LINES;
  return !too_soon && self->damage_run <= (has_bars(knob) ? LONGEST_BAR + 1 : LONGEST_DROPOUT) &&
         fmin(after, before) >= clear;
}

static void take_signal(envelope *self, const truth_signal *signal, uint64_t tick) {
  const bool was_inside = self->inside;
  self->silent_from = channel_is_empty(signal) ? tick : UINT64_MAX;
  self->inside = signal->kind == TRUTH_KNOWN && faults_hold(signal) && !self->has_options;
  if (!self->inside || !was_inside || changes_abruptly(self, signal->knob))
    start_again(self, (double)tick, false);
  else if (signal->cuts != self->signal.cuts)
    start_again(self, (double)tick, self->following);
  if (signal->kind != TRUTH_KNOWN) return;
  memcpy(self->knob, signal->knob, sizeof self->knob);
  if (signal->damaging && self->clean_run && !note_damage(self, &self->last))
    start_again(self, (double)tick, false);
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
  const double *knob = self->knob;
  const double lines = line->field_lines;
  self->clean_run += !line->damaged;
  if (line->damaged && !note_damage(self, line)) return false;
  if (line->vsync_lost && line->number == 0 &&
      (self->in_a_row < 2 || (has_bars(knob) && knob[VIDEO_HEADSWITCH])))
    return false;
  if ((knob[VIDEO_DROP] || !within(knob[VIDEO_HEADSWITCH], 0, 12e-6)) && !has_one_fault(knob, line))
    return false;
  if (self->after_cut && (line->length != self->last.length || lines != self->last.field_lines))
    return false;
  return within(line->stretch, -0.03, 0.03) &&
         (within(lines, 248, 290) || within(lines, 312, 313)) &&
         !(line->protected && line->number > (line->lines625 ? 21U : 17U));
}

static void count_vsync(envelope *self, const truth_line *line) {
  // Its first broad pulse began at most half a line before line 0.
  const double lines = (line->start - self->started) / line->length - line->half / 2.0;
  self->in_a_row = line->vsync_lost ? 0 : self->in_a_row + self->following;
  self->vsyncs += !line->vsync_lost && lines >= (self->after_cut ? LINES_AFTER_CUT : LINES_TO_LOCK);
}

static bool has_found_fields(const envelope *self, const truth_line *line) {
  if (self->after_cut) return self->vsyncs;
  const bool hard = self->knob[VIDEO_ECHO] || self->knob[VIDEO_NOISE] > rms_at(20);
  return line->number >= LOCK_LINE && self->vsyncs >= (hard ? 2U : 1U);
}

static double place_ticks(const envelope *self) {
  static const video_knob small[] = {VIDEO_HUM,     VIDEO_DRIFT,   VIDEO_AC,        VIDEO_SPIKES,
                                     VIDEO_DROPOUT, VIDEO_PROTECT, VIDEO_HEADSWITCH};
  const double *knob = self->knob;
  double us = 0.12 + (knob[VIDEO_ECHO] ? 1 : 0) + (knob[VIDEO_DROP] ? 0.1 : 0);
  for (size_t i = 0; i < COUNT_OF(small); i++) us += knob[small[i]] ? 0.25 : 0;
  if (knob[VIDEO_NOISE]) us += knob[VIDEO_NOISE] > rms_at(20) ? 0.7 : 0.25;
  return us * 1e-6 * self->clock_hz + (self->clean_run <= CALM_LINES ? self->damage_run : 0);
}

static void follow(envelope *self, const truth_line *line) {
  if (!line_holds(self, line) || !self->inside)
    start_again(self, line->start + line->length, false);
  self->after_switch = line->switched || (self->after_switch && line->number != 0);
  self->last = *line;
  if (line->number == 0) count_vsync(self, line);
  if (self->following || !has_found_fields(self, line)) return;
  self->following = self->locked = true;
  self->in_a_row = !self->after_cut;
  self->first_field = self->vsyncs;
}

promised_line envelope_line(envelope *self, const truth_line *line) {
  const double *knob = self->knob;
  const bool after_false_sync = self->last.protected;
  follow(self, line);
  const bool odd_vsync =
      knob[VIDEO_VSYNC] || !knob[VIDEO_EQUALISING] || knob[VIDEO_HEADSWITCH] || line->vsync_lost;
  const bool in_step = self->following && !self->after_switch;
  const bool numbered = in_step && line->number >= (odd_vsync ? 9U : 3U);
  // A whole field has passed, and the vertical sync that ends it.
  const bool measured = self->following && self->vsyncs > self->first_field + (line->number < 9);
  self->was_measured |= measured;
  const bool lines625 = line->field_lines >= FEWEST_625_LINES;
  const bool known =
      self->was_measured || (fabs(line->stretch) <= 0.002 && lines625 == line->lines625);
  const bool whole_field = line->field_lines >= (lines625 ? 312.5 : 262.5);
  return (promised_line){
      .truth = *line,
      .locked = self->locked,
      .following = self->following,
      .numbered = numbered,
      .standard_known = known,
      .lines625 = lines625,
      .picture = numbered && is_picture(line, lines625) && (known || is_picture(line, !lines625)),
      .calm = self->clean_run > CALM_LINES,
      .after_false_sync = after_false_sync,
      .sync_kept =
          in_step && !line->damaged && (measured || (whole_field && known && !self->after_cut)),
      .place_ticks = place_ticks(self),
      .wobble_ticks = measured && !count_faults(knob) ? 1.5 : 0};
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
  return line->numbered && line->standard_known && line->calm && !truth->protected &&
         !(captions && line->after_false_sync) && !knob[VIDEO_SPIKES] &&
         within(amplitude, 0.6, 1.3) &&
         knob[VIDEO_NOISE] <= rms_at(full && !knob[VIDEO_ECHO] ? 26 : 32) &&
         (!knob[VIDEO_ECHO] || (full && within(knob[VIDEO_ECHO], -0.15, captions ? 0.15 : 0.25))) &&
         within(knob[VIDEO_DATA_OFFSET], -1e-6, 1e-6) && within(knob[VIDEO_RUN_IN], -1e-6, 1e-6) &&
         within(rate, 0.999, 1.001) && (end_s + 0.5e-6) * self->clock_hz < truth->length;
}
