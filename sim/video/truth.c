// SPDX-License-Identifier: MIT
#include "sim/video/truth.h"

#include <math.h>
#include <string.h>

#include "sim/video/line_faults.h"
#include "sim/video/source.h"

truth_signal truth_of_signal(const video_source *source) {
  truth_signal signal = {.kind = TRUTH_NO_SYNC,
                         .knob = source->faults.knob,
                         .cuts = source->cuts,
                         .statements = source->statements};
  if (!source->feed) return signal;
  signal.kind = source->recorded ? TRUTH_UNKNOWN : source->log.end ? TRUTH_KNOWN : TRUTH_NO_SYNC;
  signal.damaging = source->damaging;
  signal.blank = source->feed->levels.blank;
  signal.sync = source->feed->levels.sync;
  signal.white = source->feed->levels.white;
  return signal;
}

static double delay_at(const video_source *source, double position) {
  size_t count = 1;
  return (double)faults_delay(&source->faults, &source->log, (int64_t)position, &count);
}

static bool has_single_dropout(const video_faults *faults, const truth_line *line) {
  const double from = (double)faults->since[VIDEO_DROPOUT];
  const double to = from + faults->knob[VIDEO_DROPOUT] * faults->clock_hz;
  return to > from && !faults->knob[VIDEO_DROPOUT_LINE] && from < line->start + line->length &&
         to > line->start;
}

static truth_line describe(const video_source *source, uint64_t n, double start) {
  const video_faults *faults = &source->faults;
  const video_line *line = line_log_at(&source->log, n);
  const double length = video_line_seconds(line) * faults->clock_hz;
  const uint8_t *item = NULL;
  truth_line made = {
      .start = start,
      .length = length,
      .stretch = line->stretch,
      .field_lines = line->field_halves / 2.0,
      .number = line->line,
      .half = line->half,
      .field2 = line->field2,
      .lines625 = line->lines625,
      .vsync_lost = line_faults_lose_vsync(faults, line),
      .switched = delay_at(source, line->start) != delay_at(source, line->start + length),
      .service = inserter_sent(source->data, n, &item)};
  memcpy(made.item, item, sizeof made.item);
  made.damaged = line_faults_damage(faults, line) || has_single_dropout(faults, &made);
  made.protected = made.service == SERVICE_COUNT && line_faults_protect(faults, line);
  for (unsigned second = 0; second < 2; second++) {
    const double width = line_faults_pulse_width(faults, line, second) * faults->clock_hz;
    if (width <= 0 || (width < length / 4 && faults_drop_line(faults, line, n))) continue;
    made.pulses[second].from = second * length / 2;
    made.pulses[second].to = made.pulses[second].from + width;
  }
  return made;
}

size_t truth_of_lines(const video_source *source, uint64_t first_tick, size_t ticks,
                      truth_line lines[TRUTH_MOST_LINES]) {
  if (truth_of_signal(source).kind != TRUTH_KNOWN) return 0;
  size_t count = 0;
  for (uint64_t n = source->log.first; n < source->log.end && count < TRUTH_MOST_LINES; n++) {
    const double start = line_log_at(&source->log, n)->start;
    if (start >= (double)source->position + (double)ticks) break;
    const double ahead = start + delay_at(source, start) - (double)source->position;
    if (ahead < 0 || ahead >= (double)ticks) continue;
    lines[count] = describe(source, n, (double)source->now + ahead);
    lines[count++].start = (double)first_tick + ahead;
  }
  return count;
}
