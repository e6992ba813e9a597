// SPDX-License-Identifier: MIT
// From a list of pulses to the lines of two fields.
#include "sim/tv/scan.h"

#include <math.h>
#include <stdlib.h>

#include "sim/tv/pulses.h"

// Times in microseconds.
#define LINE_US 63.8      // of either raster, within 0.4%
#define BROAD_US 15.0     // a longer pulse is part of a vertical sync
#define VERTICAL_US 50.0  // the least time that a vertical sync spends at the tip
#define PULL_IN_US 8.0    // how far a line may start from where it is expected
#define LEAD_US 400.0     // what must be seen before a vertical sync, to know its first pulse
#define EDGE_US 0.5       // half the window in which an edge is timed
#define JUMP_US 0.8       // the flywheel follows a larger step at once

enum {
  FIRST_PLAIN_LINE = 7,  // the first with no equalising pulse
  VOTING_LINES = 12,
  LONGEST_COAST = 16,    // lines in a row with no sync
  LAST_COAST = 2,        // the same at the foot of the picture, where the signal may have ended
  SPARE_HALF_LINES = 6,  // how far a field's length may be from the standard's
  MOST_VERTICALS = 64,
};

typedef struct {
  const tv_tape *tape;
  tv_pulses pulses;
  tv_pulse vertical[MOST_VERTICALS];  // from the first broad pulse to the end of the last
  int verticals;
} search;

static void find_verticals(search *s, int64_t from) {
  const double us = s->tape->per_us;
  tv_pulse group = {-INFINITY, -INFINITY};
  double low = 0;
  bool listed = false;
  for (int i = 0; i < s->pulses.count && s->verticals < MOST_VERTICALS; i++) {
    const tv_pulse *pulse = &s->pulses.at[i];
    if (pulse->end - pulse->start < BROAD_US * us) continue;
    if (pulse->start - group.end > 2 * LINE_US * us) {
      group.start = pulse->start;
      low = 0;
      listed = false;
    }
    group.end = pulse->end;
    low += pulse->end - pulse->start;
    if (low < VERTICAL_US * us || group.start < (double)from) continue;
    s->verticals += !listed;
    listed = true;
    s->vertical[s->verticals - 1] = group;
  }
}

// The mean distance between line syncs from one time to another; NAN if there are few.
static double line_period(const search *s, double from, double to) {
  const double line = LINE_US * s->tape->per_us;
  double gaps[SERIES_MAX];
  int count = 0;
  for (int i = 1; i < s->pulses.count && count < SERIES_MAX; i++) {
    const double start = s->pulses.at[i].start;
    const double gap = start - s->pulses.at[i - 1].start;
    if (start > from && start < to && fabs(gap - line) < 0.05 * line) gaps[count++] = gap;
  }
  // The median alone would be a whole number of ticks if the edges are.
  const double middle = tv_series_median(gaps, count);
  double sum = 0;
  int kept = 0;
  for (int i = 0; i < count; i++) {
    if (fabs(gaps[i] - middle) > s->tape->per_us) continue;
    sum += gaps[i];
    kept++;
  }
  return kept > LONGEST_COAST ? sum / kept : NAN;
}

static bool choose_raster(tv_scan *scan, double half_lines) {
  const bool tall = half_lines > 575;
  scan->raster = video_standards[tall ? VIDEO_PAL : VIDEO_NTSC].raster;
  if (!(fabs(half_lines - scan->raster->lines) < SPARE_HALF_LINES + 0.5)) return false;
  scan->half_lines = (int)lround(half_lines);
  scan->top = tall ? 22 : 19;  // lines 23 and 336 of 625; 23 and 286 of 525
  scan->rows = tall ? 288 : 240;
  scan->width = scan->rows * 2 * 4 / 3;
  return true;
}

static bool starts_mid_line(const search *s, double vertical, double period) {
  const double reach = PULL_IN_US * s->tape->per_us;
  int votes = 0;
  for (int line = FIRST_PLAIN_LINE; line < FIRST_PLAIN_LINE + VOTING_LINES; line++) {
    votes += tv_pulses_near(&s->pulses, vertical + (line + 0.5) * period, reach) != NULL;
    votes -= tv_pulses_near(&s->pulses, vertical + line * period, reach) != NULL;
  }
  return votes > 0;
}

// Fills in the rough start of each line, or NAN. False if sync was lost on the way.
static bool follow_lines(const search *s, tv_field *field, int lines, double period) {
  double expected = field->vertical + (field->lower ? period / 2 : 0);
  int missed = 0;
  for (int line = 0; line < lines; line++) {
    const tv_pulse *pulse = tv_pulses_near(&s->pulses, expected, PULL_IN_US * s->tape->per_us);
    field->start[line] = pulse ? pulse->start : NAN;
    expected = (pulse ? pulse->start : expected) + period;
    missed = pulse ? 0 : missed + 1;
    if (missed > LONGEST_COAST) return false;
  }
  return missed <= LAST_COAST;
}

// The area under an edge tells its place to a fraction of a tick, whatever its shape.
static double time_edge(const tv_tape *tape, double rough, double tip, double blank) {
  const double half = EDGE_US * tape->per_us;
  for (int pass = 0; pass < 2; pass++) {
    const double high = (tv_tape_mean(tape, rough - half, rough + half) - tip) / (blank - tip);
    rough += half * fmax(-1, fmin(1, 2 * high - 1));
  }
  return rough;
}

// Two means half a cycle apart leave little of a burst.
static double porch_level(const tv_tape *tape, double start) {
  const double us = tape->per_us;
  return (tv_tape_mean(tape, start + 5.15 * us, start + 8.7 * us) +
          tv_tape_mean(tape, start + 5.275 * us, start + 8.825 * us)) /
         2;
}

static bool measure_lines(const tv_tape *tape, tv_field *field, int lines, double period) {
  const double us = tape->per_us;
  double depth[SERIES_MAX];
  for (int line = 0; line < lines; line++) {
    const double start = field->start[line];
    field->blank[line] = depth[line] = NAN;
    if (line < FIRST_PLAIN_LINE || isnan(start)) continue;
    field->blank[line] = porch_level(tape, start);
    depth[line] = field->blank[line] - tv_tape_mean(tape, start + 0.8 * us, start + 3.9 * us);
  }
  field->sync = tv_series_median(depth, lines);
  if (!(field->sync >= 1)) return false;
  tv_series_smooth(field->blank, NULL, lines, field->sync / 3);
  for (int line = 0; line < lines; line++) {
    double *start = &field->start[line];
    if (isnan(*start)) continue;
    *start = time_edge(tape, *start, field->blank[line] - field->sync, field->blank[line]);
    *start -= field->vertical + line * period;
  }
  tv_series_smooth(field->start, field->length, lines, JUMP_US * us);
  for (int line = 0; line < lines; line++) {
    field->start[line] += field->vertical + line * period;
    field->length[line] = period + fmax(-us, fmin(us, field->length[line]));
  }
  return true;
}

// Tries vertical syncs `first` and `first + 1`. Sets `again` if only the end is still to come.
static bool try_frame(const search *s, int first, tv_scan *scan, double *again) {
  const tv_pulse *vertical = &s->vertical[first];
  const double period = line_period(s, vertical[0].start, vertical[1].start);
  if (!choose_raster(scan, 2 * (vertical[1].start - vertical[0].start) / period)) return false;
  const int lines = scan->top + scan->rows;
  for (int i = 0; i < 2; i++) {
    scan->field[i].vertical = vertical[i].start;
    scan->field[i].lower = i ? scan->field[0].lower != (scan->half_lines & 1)
                             : starts_mid_line(s, vertical->start, period);
  }
  const double end = vertical[1].start + (lines + (scan->field[1].lower ? 0.5 : 0)) * period;
  if (end > (double)s->tape->now) {
    *again = fmin(*again, end);
    return false;
  }
  // A vertical sync that was cut short, or one in the second field, means a restart.
  const double longer = (vertical[1].end - vertical[1].start) - (vertical->end - vertical->start);
  if (fabs(longer) > period / 4) return false;
  if (first + 2 < s->verticals && vertical[2].start < end - period) return false;
  for (int i = 0; i < 2; i++)
    if (!follow_lines(s, &scan->field[i], lines, period)) return false;
  for (int i = 0; i < 2; i++)
    if (!measure_lines(s->tape, &scan->field[i], lines, period)) return false;
  scan->end =
      fmin(tv_scan_time(scan, &scan->field[1], lines - 1, scan->width), (double)s->tape->now);
  return true;
}

bool tv_scan_find(const tv_tape *tape, int64_t from, bool last, tv_scan *scan, int64_t *again) {
  const int64_t lead = from - tv_tape_ticks(tape, LEAD_US);
  search s = {tape,
              tv_pulses_find(tape, lead > tv_tape_oldest(tape) ? lead : tv_tape_oldest(tape)),
              {{0, 0}},
              0};
  find_verticals(&s, from);
  const double now = (double)tape->now;
  const double shortest = SCAN_SHORTEST_US * tape->per_us;
  double soonest = now + shortest - LEAD_US * tape->per_us;
  if (s.verticals && s.vertical[s.verticals - 1].start + shortest > now)
    soonest = fmin(soonest, s.vertical[s.verticals - 1].start + shortest);
  bool found = false;
  for (int i = 0; i + 1 < s.verticals && !found; i++)
    found = try_frame(&s, last ? s.verticals - 2 - i : i, scan, &soonest);
  free(s.pulses.at);
  *again = (int64_t)soonest + 1;
  return found;
}

double tv_scan_time(const tv_scan *scan, const tv_field *field, int line, double x) {
  const video_raster *raster = scan->raster;
  const double left = raster->picture_start * raster->line_hz;
  const double right = 1 - raster->front_porch * raster->line_hz;
  return field->start[line] + field->length[line] * (left + (right - left) * x / scan->width);
}

bool tv_scan_locate(const tv_scan *scan, double time, int *x, int *y) {
  const tv_field *field = &scan->field[time >= scan->field[1].vertical];
  const int lines = scan->top + scan->rows;
  const double period = field->length[lines - 1];
  if (time < field->vertical || time >= field->vertical + period * scan->half_lines / 2 + 1)
    return false;
  int known = 0;  // the nearest line that was measured
  while (known + 1 < lines && field->start[known + 1] <= time) known++;
  const bool outside = known == lines - 1 || time < field->start[0];
  const double beyond = outside ? floor((time - field->start[known]) / period) : 0;
  const double left = tv_scan_time(scan, field, known, 0);
  *x = (int)floor((time - beyond * period - left) / (tv_scan_time(scan, field, known, 1) - left));
  *y = 2 * (known + (int)beyond - scan->top) + (field->lower && (scan->half_lines & 1));
  return true;
}
