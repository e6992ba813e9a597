// SPDX-License-Identifier: MIT
// A feed is clean video at the clock's rate, in pin codes, with a log of where its lines begin.
// Ticks count from the feed's own beginning.
#ifndef SIM_VIDEO_FEED_H
#define SIM_VIDEO_FEED_H

#include "sim/video/video.h"

typedef struct {
  double start;     // the 50% point of sync, in ticks
  uint32_t field;   // vertical syncs so far
  uint16_t line;    // of the field; 0 is the first to start at or after the first broad pulse
  bool field2;      // never, in progressive video
  bool lines625;    // or 312
  bool numbered;    // false before a file's first vertical sync: `line` and `field2` are unknown
  bool line_pulse;  // it begins with a line-sync pulse, not one of the field sync
  // Only the encoder knows these. They are 0 in a recording.
  bool encoded;
  int16_t half;  // half-lines after the first broad pulse; negative among the pulses before it
  uint16_t field_halves;  // the half-lines in its field
  double stretch;         // the line's length is the standard's times 1 + this
} video_line;

// The latest lines. Line n of all that were ever logged is lines[n % LINE_LOG_SIZE].
enum { LINE_LOG_SIZE = 128 };
typedef struct {
  video_line lines[LINE_LOG_SIZE];
  uint64_t first;  // the oldest that still matters
  uint64_t end;
} line_log;

static inline const video_line *line_log_at(const line_log *log, uint64_t n) {
  return &log->lines[n % LINE_LOG_SIZE];
}

// The line in which a tick falls, or else the oldest. NULL if there is none.
static inline const video_line *line_log_running(const line_log *log, int64_t tick) {
  uint64_t n = log->first;
  while (n + 1 < log->end && line_log_at(log, n + 1)->start <= (double)tick) n++;
  return n < log->end ? line_log_at(log, n) : NULL;
}

static inline void line_log_add(line_log *log, video_line line) {
  log->lines[log->end++ % LINE_LOG_SIZE] = line;
}

static inline const video_raster *video_raster_of(bool lines625) {
  return video_standards[lines625 ? VIDEO_PAL : VIDEO_NTSC].raster;
}

static inline double video_line_seconds(const video_line *line) {
  return (1 + line->stretch) / video_raster_of(line->lines625)->line_hz;
}

// The lines that its field has beyond the standard's.
static inline int video_lines_added(const video_line *line) {
  return line->encoded ? line->field_halves / 2 - (int)video_raster_of(line->lines625)->lines / 2
                       : 0;
}

// As the standards number the first field; line 284 of 525 and line 334 of 625 both give 21.
static inline unsigned video_line_number(const video_line *line) {
  return line->line + (line->lines625 ? 1U : 4U);
}

// Which vertical sync the line belongs to or follows, the pulses before the broad ones included.
static inline uint32_t video_vsync_of(const video_line *line) {
  return line->field + (line->half < 0);
}

// In pin codes.
typedef struct {
  float blank;
  float sync;   // depth below blanking
  float white;  // height above blanking
} video_levels;

static inline video_levels video_levels_of(const video_config *config, const video_raster *raster) {
  const float sync = (float)(config->blank_code - config->sync_code);
  return (video_levels){
      .blank = config->chroma_only ? VIDEO_MIDDLE_CODE : (float)config->blank_code,
      .sync = sync,
      .white = sync * (float)raster->white};
}

enum {
  FEED_ROOM = 4096,  // more than a line at 60 MHz
  FEED_LAG = 8192,   // a line is logged before the feed is this far past its start
};

typedef struct video_feed video_feed;
struct video_feed {
  // Writes the next samples, FEED_ROOM at most; none at the end.
  bool (*fill)(video_feed *feed, float *samples, size_t *count, line_log *log, fault *why);
  void (*close)(video_feed *feed);
  video_levels levels;
  const video_raster *raster;
};

// A built-in picture or a PNG file, and a recording. NULL on a fault.
video_feed *encoder_open(const video_config *config, const video_settings *settings, fault *why);
video_feed *playback_open(const video_config *config, const video_settings *settings, fault *why);

// Hands "FILE: message" to the configuration's `warn`.
void video_warn(const video_config *config, const char *file, const char *format, ...)
    PRINTF_LIKE(3);

#endif
