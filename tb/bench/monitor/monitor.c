// SPDX-License-Identifier: MIT
// Keeps the latest outputs, and hands each line to the judges when it is over.
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "tb/bench/monitor/judges.h"

void monitor_fail(monitor *self, const char *promise, double tick, const truth_line *line,
                  const char *format, ...) {
  if (self->broken) return;
  char what[256];
  va_list args;
  va_start(args, format);
  vsnprintf(what, sizeof what, format, args);
  va_end(args);
  char place[64] = "";
  if (line) snprintf(place, sizeof place, ", line %u of field %d", line->number, 1 + line->field2);
  char time[TIME_TEXT_SIZE];
  self->broken = promise;
  fault_set(&self->failure, STATUS_FAILED, NULL, 0,
            "the promise `%s` is broken at tick %" PRIu64 " (%s%s): %s", promise, (uint64_t)tick,
            time_text((uint64_t)tick, self->bench->config.clock_hz, time), place, what);
}

static void keep_outputs(monitor *self, const bench_block *block) {
  const size_t at = block->first_tick % RECENT_TICKS;
  const size_t first = block->count < RECENT_TICKS - at ? block->count : RECENT_TICKS - at;
  memcpy(self->recent + at, block->pins.outputs, first * sizeof *self->recent);
  memcpy(self->recent, block->pins.outputs + first, (block->count - first) * sizeof *self->recent);
}

static void begin_lines(monitor *self, const video_source *source, const bench_block *block) {
  truth_line lines[TRUTH_MOST_LINES];
  const size_t count = truth_of_lines(source, block->first_tick, block->count, lines);
  for (size_t i = 0; i < count; i++) {
    const promised_line line = envelope_line(&self->envelope, &lines[i]);
    data_line_begins(self, &line);
    if (line.locked && self->waiting_count < WAITING_LINES)
      self->waiting[self->waiting_count++] = line;
  }
}

static void end_lines(monitor *self) {
  const double now = (double)self->bench->now;
  while (self->waiting_count) {
    promised_line *line = self->waiting;
    if (now < line->truth.start + line->truth.length + LC747_VIDEO_DELAY + 1) return;
    line->host_steady =
        (double)self->host.steady_from < line->truth.start && !host_view_in_reset(&self->host);
    self->counts.lines++;
    self->counts.fields += line->truth.number == 0;
    judge_sync(self, line);
    judge_text(self, line);
    judge_data_pins(self, line);
    memmove(line, line + 1, --self->waiting_count * sizeof *line);
  }
}

static bool see_block(void *context, const bench_block *block, fault *why) {
  monitor *self = context;
  const bench *on = self->bench;
  const video_source *source = on->video[BENCH_CVIN];
  truth_signal signal = source ? truth_of_signal(source) : (truth_signal){.kind = TRUTH_NO_SYNC};
  if (on->video[BENCH_SYNIN]) signal.kind = TRUTH_UNKNOWN;
  // What the source said of the lines in progress may no longer be so.
  if (envelope_signal(&self->envelope, &signal, &self->host, block->first_tick)) {
    self->waiting_count = 0;
    self->stretch++;
    data_disturbed(self, block->first_tick);
  }
  keep_outputs(self, block);
  if (signal.kind == TRUTH_KNOWN)
    begin_lines(self, source, block);
  else
    self->due.known = false;
  end_lines(self);
  judge_no_signal(self);
  if (self->broken && !on->mismatched) *why = self->failure;
  return !self->broken || on->mismatched;
}

static void see_pin(void *context, uint64_t tick, lc747_input input, unsigned value) {
  monitor *self = context;
  host_view_pin(&self->host, tick, input);
  if (input == LC747_RST_N) self->due.known = false;
  data_pin(self, tick, input, value);
}

static void see_byte(void *context, uint64_t tick, const serial_byte *byte) {
  monitor *self = context;
  host_view_byte(&self->host, tick, byte);
  if (host_view_in_reset(&self->host)) self->due.known = false;
  if (byte->role != SERIAL_CHARACTER) data_disturbed(self, tick);
}

static void see_i2c(void *context, uint64_t tick, const i2c_event *event) {
  monitor *self = context;
  host_view_i2c(&self->host, tick, event);
  data_i2c(self, tick, event);
}

monitor *monitor_attach(bench *to) {
  monitor *self = memory_zeroed(1, sizeof *self);
  self->bench = to;
  self->stretch = 1;
  host_view_init(&self->host, to);
  envelope_init(&self->envelope, to->config.clock_hz);
  bench_listen(to, (bench_listener){self, see_block, see_pin, see_byte, see_i2c});
  return self;
}

void monitor_free(monitor *self) {
  free(self);
}

monitor_counts monitor_judged(const monitor *self) {
  return self->counts;
}

const char *monitor_broken(const monitor *self) {
  return self->bench->mismatched ? NULL : self->broken;
}

void monitor_counts_add(monitor_counts *sum, monitor_counts more) {
  sum->fields += more.fields;
  sum->lines += more.lines;
  sum->text_lines += more.text_lines;
  sum->bytes += more.bytes;
}

const char *monitor_counts_text(monitor_counts counts, char text[MONITOR_COUNTS_TEXT_SIZE]) {
  snprintf(text, MONITOR_COUNTS_TEXT_SIZE,
           "%" PRIu64 " fields, %" PRIu64 " lines, %" PRIu64 " lines of text and %" PRIu64
           " bytes judged",
           counts.fields, counts.lines, counts.text_lines, counts.bytes);
  return text;
}
