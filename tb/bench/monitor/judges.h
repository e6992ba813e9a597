// SPDX-License-Identifier: MIT
// The monitor's state, and its judges: one each for the sync pins, the text and the data.
#ifndef TB_BENCH_MONITOR_JUDGES_H
#define TB_BENCH_MONITOR_JUDGES_H

#include "tb/bench/monitor/envelope.h"
#include "tb/bench/monitor/monitor.h"

// More than a block and two lines.
enum { RECENT_TICKS = 1 << 14, WAITING_LINES = 8, RESULT_BYTES = 13 };

// What the next read of the slicer's port must give.
typedef struct {
  bool known;
  size_t count;  // 0 if there is nothing new
  uint8_t bytes[RESULT_BYTES];
  double sent_at;   // the end of the line that carried them
  double line_end;  // of the last line that the slicer had to look at
} due_result;

typedef struct {
  bool active;
  uint64_t last_edge;
  size_t bits;
  uint8_t bytes[RESULT_BYTES];
} port_read;

// The extremes of one edge of the text, followed down the field, in ticks after sync.
typedef struct {
  uint64_t stretch;
  double earliest, latest;
} stroke;
enum { STROKES = 3 * 12 * (VIEW_COLUMNS + 1) };  // one for each dot clock of the widest row
enum { CAPTION_LINE = 17 };

struct monitor {
  const bench *bench;
  host_view host;
  envelope envelope;
  uint32_t recent[RECENT_TICKS];         // the outputs, by tick
  promised_line waiting[WAITING_LINES];  // begun, and not yet over
  size_t waiting_count;
  stroke strokes[STROKES];
  uint64_t stretch;  // counts the runs of lines in which the text should stand still
  double last_line_end;
  unsigned lines_in_a_row;  // that were judged with no write
  bool saw_vsyncout;
  due_result due;
  port_read read;
  monitor_counts counts;
  const char *broken;
  fault failure;
};

// Only the first is kept. `line` may be NULL.
void monitor_fail(monitor *self, const char *promise, double tick, const truth_line *line,
                  const char *format, ...) PRINTF_LIKE(5);

static inline uint32_t monitor_outputs(const monitor *self, int64_t tick) {
  return self->recent[(uint64_t)tick % RECENT_TICKS];
}

static inline double monitor_ticks(const monitor *self, double seconds) {
  return seconds * self->bench->config.clock_hz;
}

// These judge a line that is over.
void judge_sync(monitor *self, const promised_line *line);
void judge_text(monitor *self, const promised_line *line);
void judge_data_pins(monitor *self, const promised_line *line);
// The outputs of the last tick, if there has long been no sync.
void judge_no_signal(monitor *self);

// A line has begun, or the video or a register has changed.
void data_line_begins(monitor *self, const promised_line *line);
void data_disturbed(monitor *self, uint64_t tick);
// The host's traffic on the slicers' ports.
void data_pin(monitor *self, uint64_t tick, lc747_input input, unsigned value);
void data_i2c(monitor *self, uint64_t tick, const i2c_event *event);

#endif
