// SPDX-License-Identifier: MIT
// Only a pulse in a narrow window counts, unless it has the width of a line sync.
#include "sim/tv/flywheel.h"

#include <math.h>
#include <stdlib.h>

// Times in microseconds.
#define WINDOW_US 3.0   // how far any pulse may start from where a line is expected
#define PULL_IN_US 8.0  // the same for one with the width of a line sync
#define FIRM_US 1.0     // the same for one that shows that the oscillator is in lock
#define EDGE_US 0.5     // half the window in which an edge is timed
#define JUMP_US 0.8     // the flywheel follows a larger step at once
#define RATE_RANGE 0.07

enum {
  FIRST_PLAIN_LINE = 7,  // the first with no equalising pulse
  FIRST_TRUE_LINE = 23,  // the first with no copy protection
  VOTING_LINES = 12,
  FEWEST_GAPS = 17,    // that give a period
  LONGEST_COAST = 40,  // lines in a row with no firm sync
  LAST_COAST = 2,      // the same at the foot of the picture, where the signal may have ended
  SWITCH_LINES = 16,   // before the vertical sync, in which a tape's heads may change over
  CUT_LINES = 4,       // with their sync elsewhere: the signal is another one
  SILENT_LINES = 3,    // in a row with no sync: what follows it is no burst either
};

static double width_us(const tv_flywheel *wheel, const tv_pulse *pulse) {
  return (pulse->end - pulse->start) / wheel->tape->per_us;
}

static bool is_line_sync(const tv_flywheel *wheel, const tv_pulse *pulse) {
  return pulse && fabs(width_us(wheel, pulse) - 5) < 1.5;
}

static const tv_pulse *near(const tv_flywheel *wheel, double time, double us) {
  return tv_pulses_near(wheel->pulses, time, us * wheel->tape->per_us);
}

// From pulse `i` to the next, passing over what dips into the picture after a line sync.
static double gap_after(const tv_flywheel *wheel, int i, double line) {
  const tv_pulse *at = wheel->pulses->at;
  double gap = 0;
  for (int next = i + 1; next < wheel->pulses->count; next++) {
    gap = at[next].start - at[i].start;
    const bool equalising = fabs(gap / line - 0.5) < RATE_RANGE / 2;
    if (!is_line_sync(wheel, &at[i]) || equalising || gap > (1 - RATE_RANGE) * line) break;
  }
  return gap;
}

tv_flywheel tv_flywheel_start(const tv_tape *tape, const tv_pulses *pulses, double from,
                              double to) {
  tv_flywheel wheel = {tape, pulses, NAN};
  const double line = FLYWHEEL_LINE_US * tape->per_us;
  double gaps[SERIES_MAX] = {0};
  int count = 0;
  for (int i = 0; i < pulses->count && count < SERIES_MAX; i++) {
    const double gap = gap_after(&wheel, i, line);
    const double end = pulses->at[i].start + gap;
    if (end > from && end < to && fabs(gap - line) < RATE_RANGE * line) gaps[count++] = gap;
  }
  // The median alone would be a whole number of ticks if the edges are.
  const double middle = tv_series_median(gaps, count);
  double sum = 0;
  int kept = 0;
  for (int i = 0; i < count; i++) {
    if (fabs(gaps[i] - middle) > tape->per_us) continue;
    sum += gaps[i];
    kept++;
  }
  if (kept >= FEWEST_GAPS) wheel.period = sum / kept;
  return wheel;
}

// The pulse that most others follow at whole lines. Those of the vertical interval have two
// votes, which tells line sync from a dark bar in the picture.
double tv_flywheel_phase(const tv_flywheel *wheel, double vertical) {
  double phase = NAN;
  int most = VOTING_LINES / 2 - 1;
  for (int i = 0; i < wheel->pulses->count; i++) {
    const double start = wheel->pulses->at[i].start;
    const double line = (start - vertical) / wheel->period;
    if (line < FIRST_TRUE_LINE || line > FIRST_TRUE_LINE + LONGEST_COAST) continue;
    int votes = 0;
    for (int n = 1; n <= VOTING_LINES; n++)
      votes += near(wheel, start + n * wheel->period, 2 * FIRM_US) != NULL;
    if (votes < VOTING_LINES / 2) continue;
    for (int n = FIRST_PLAIN_LINE; n < FIRST_TRUE_LINE; n++)
      votes += 2 * is_line_sync(wheel,
                                near(wheel, start + (n - floor(line)) * wheel->period, WINDOW_US));
    if (votes <= most) continue;
    most = votes;
    phase = remainder(line - 0.25, 1) + 0.25;
  }
  return phase;
}

bool tv_flywheel_turns(const tv_flywheel *wheel) {
  enum { RUN = 3, FEWEST_RUNS = 8 };
  int runs = 0;
  for (int i = 0; i < wheel->pulses->count && !isnan(wheel->period); i++) {
    const tv_pulse *first = &wheel->pulses->at[i];
    int n = 0;
    // Every third line, as one sync in three may be missing.
    while (n <= RUN && is_line_sync(wheel, near(wheel, first->start + 3 * n * wheel->period, 1.5)))
      n++;
    runs += n > RUN;
  }
  return runs >= FEWEST_RUNS;
}

static void mark_silence(tv_field *field, int lines) {
  for (int line = 0, run = 0; line < lines; line++) {
    run = isnan(field->start[line]) ? run + 1 : 0;
    field->silent[line] = false;
    for (int back = 0; run >= SILENT_LINES && back < SILENT_LINES; back++)
      field->silent[line - back] = true;
  }
}

// Fills in the rough start of each line, or NAN. If the last lines have no sync, it runs on beyond
// them to see that sync comes back.
static bool follow_lines(const tv_flywheel *wheel, const tv_scan *scan, double expected,
                         tv_field *field) {
  const int lines = scan->top + scan->rows;
  int coast = 0, firm = 0, strays = 0;
  for (int line = 0; line < lines || coast > LAST_COAST; line++) {
    const tv_pulse *pulse = near(wheel, expected, WINDOW_US);
    const tv_pulse *other = pulse ? NULL : near(wheel, expected, FLYWHEEL_LINE_US / 2);
    if (is_line_sync(wheel, other)) {
      const bool switching = line >= scan->half_lines / 2 - SWITCH_LINES;
      if (switching || near(wheel, expected, PULL_IN_US)) pulse = other;
      strays++;
    }
    const bool locked = pulse && width_us(wheel, pulse) > 2.8 &&
                        fabs(pulse->start - expected) < FIRM_US * wheel->tape->per_us;
    if (pulse) strays = 0;
    firm += locked;
    coast = locked ? 0 : coast + 1;
    if (coast > LONGEST_COAST || strays >= CUT_LINES) return false;
    if (line < lines) field->start[line] = pulse ? pulse->start : NAN;
    expected = (pulse ? pulse->start : expected) + wheel->period;
  }
  mark_silence(field, lines);
  return firm > lines / 8;  // snow gives a few by chance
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

static double fall_at(const tv_tape *tape, double time) {
  const double us = tape->per_us;
  return tv_tape_mean(tape, time - us, time) - tv_tape_mean(tape, time, time + us);
}

static double rise_after(const tv_tape *tape, double start) {
  return -fall_at(tape, start + VIDEO_SYNC_WIDTH * 1e6 * tape->per_us);
}

// The echo of a bright picture can move a pulse's front across the slice level. The true front is
// a steeper fall, with a rise to match at the end of the pulse.
static double restore_front(const tv_tape *tape, double start) {
  const double fall = fall_at(tape, start);
  double front = start;
  double best = 1.25 * fmax(0, fmin(fall, rise_after(tape, start)));
  for (int step = -12; step <= 12; step++) {
    const double time = start + step / 12.0 * WINDOW_US * tape->per_us;
    const double steeper = fall_at(tape, time);
    if (abs(step) < 2 || steeper <= fall || steeper <= best) continue;
    const double match = fmin(steeper, rise_after(tape, time));
    if (match <= best) continue;
    best = match;
    front = time;
  }
  return front;
}

static double step_at(const tv_tape *tape, double time) {
  const double us = tape->per_us;
  return tv_tape_mean(tape, time - 0.9 * us, time - 0.35 * us) -
         tv_tape_mean(tape, time + 0.35 * us, time + 0.9 * us);
}

// An echo may spoil the depth below the porch, or the height of either edge, but seldom two.
static double sync_amplitude(const tv_tape *tape, const tv_field *field, int lines, double depth) {
  double steps[2][SERIES_MAX] = {{0}};
  for (int line = 0; line < lines; line++) {
    const double start = line < FIRST_PLAIN_LINE ? NAN : field->start[line];
    steps[0][line] = isnan(start) ? NAN : step_at(tape, start);
    steps[1][line] =
        isnan(start) ? NAN : -step_at(tape, start + VIDEO_SYNC_WIDTH * 1e6 * tape->per_us);
  }
  const double votes[] = {depth, tv_series_median(steps[0], lines),
                          tv_series_median(steps[1], lines)};
  const double agreed = tv_series_median(votes, 3);
  return agreed > 1.15 * depth ? agreed : depth;
}

// Times each edge between the line's tip and porch, or, where an echo has moved the levels on
// either side of the edge from those, between these.
static void time_edges(const tv_flywheel *wheel, tv_field *field, int lines) {
  const tv_tape *tape = wheel->tape;
  const double us = tape->per_us;
  double high[SERIES_MAX] = {0}, low[SERIES_MAX] = {0};
  for (int line = 0; line < lines; line++) {
    const double start = field->start[line];
    high[line] = isnan(start) ? NAN : tv_tape_mean(tape, start - 1.1 * us, start - 0.5 * us);
    low[line] = isnan(start) ? NAN : tv_tape_mean(tape, start + 0.5 * us, start + 1.1 * us);
  }
  tv_series_smooth(high, NULL, lines, field->sync / 3);
  tv_series_smooth(low, NULL, lines, field->sync / 3);
  for (int line = 0; line < lines; line++) {
    double *start = &field->start[line];
    if (isnan(*start)) continue;
    const double blank = field->blank[line], tip = blank - field->sync;
    const bool moved = fabs(high[line] - blank + low[line] - tip) > field->sync / 5 &&
                       high[line] - low[line] > field->sync / 2;
    *start = time_edge(tape, *start, moved ? low[line] : tip, moved ? high[line] : blank);
  }
}

static bool measure_lines(const tv_flywheel *wheel, const tv_scan *scan, tv_field *field) {
  const tv_tape *tape = wheel->tape;
  const double period = wheel->period;
  const int lines = scan->top + scan->rows;
  const double us = tape->per_us;
  double depth[SERIES_MAX] = {0};
  for (int line = 0; line < lines; line++) {
    const bool plain = line >= FIRST_PLAIN_LINE && !isnan(field->start[line]);
    if (plain) field->start[line] = restore_front(tape, field->start[line]);
    const double start = field->start[line];
    field->blank[line] = depth[line] = NAN;
    if (!plain) continue;
    // Copy protection may begin on the back porch.
    if (line < scan->top && tv_pulses_near(wheel->pulses, start + 8 * us, 2 * us)) continue;
    field->blank[line] = porch_level(tape, start);
    depth[line] = field->blank[line] - tv_tape_mean(tape, start + 0.8 * us, start + 3.9 * us);
  }
  field->sync = sync_amplitude(tape, field, lines, tv_series_median(depth, lines));
  if (!(field->sync >= 1)) return false;
  tv_series_smooth(field->blank, NULL, lines, field->sync / 3);
  time_edges(wheel, field, lines);
  for (int line = 0; line < lines; line++) field->start[line] -= field->vertical + line * period;
  tv_series_smooth(field->start, field->length, lines, JUMP_US * us);
  for (int line = 0; line < lines; line++) {
    field->start[line] += field->vertical + line * period;
    field->length[line] = period + fmax(-us, fmin(us, field->length[line]));
  }
  return true;
}

bool tv_flywheel_follow(const tv_flywheel *wheel, const tv_scan *scan, double first,
                        tv_field *field) {
  return follow_lines(wheel, scan, first, field) && measure_lines(wheel, scan, field);
}
