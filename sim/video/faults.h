// SPDX-License-Identifier: MIT
// The faults of real video. Each is a function of the tick and the line log, so a stretch can be
// worked out again, or in other pieces, with the same result.
#ifndef SIM_VIDEO_FAULTS_H
#define SIM_VIDEO_FAULTS_H

#include "sim/video/canvas.h"
#include "sim/video/feed.h"
#include "sim/video/noise.h"

enum {
  COMPARATOR_MARGIN = 16,    // ticks; its filter reaches no further each way
  FAULTS_MOST_DELAY = 4096,  // more than that, the longest head-switch jump and the latest echo
};

typedef struct {
  double knob[VIDEO_KNOB_COUNT];
  uint64_t since[VIDEO_KNOB_COUNT];  // the source's tick at which each was given
  uint32_t switches_before;          // head switches that had passed when the jump was given
  uint32_t first_lost;               // the first vertical sync that `lose-vsync` takes
  double clock_hz;
  noise noise;
} video_faults;

void faults_init(video_faults *self, double clock_hz);
// `now` is a tick of the source, and `position` the same tick of the feed.
void faults_apply(video_faults *self, const video_settings *settings, uint64_t now,
                  const line_log *log, int64_t position);

// How many ticks late the feed is at `position`. Shortens `count` to the ticks for which it holds.
int64_t faults_delay(const video_faults *self, const line_log *log, int64_t position,
                     size_t *count);
// Whether `drop` takes the sync of line `n` of the log.
bool faults_drop_line(const video_faults *self, const video_line *line, uint64_t n);
// These work on ticks of the feed...
void faults_drop_sync(const video_faults *self, const video_feed *feed, const line_log *log,
                      canvas on);
// ...and these on ticks of the source: first what a comparator sees, then what its clamp removes.
void faults_drop_out(const video_faults *self, const video_feed *feed, canvas on);
void faults_disturb(const video_faults *self, const video_feed *feed, canvas on);
void faults_compare(const video_faults *self, const video_feed *feed, const uint16_t *seen,
                    size_t count, uint16_t *codes);
// The coupling alone has a memory: its capacitor's charge, in codes. `charges[0]` is that before
// the first sample, and the rest become that after each.
void faults_couple(const video_faults *self, const video_feed *feed, canvas on, double *charges);
void faults_shift(const video_faults *self, canvas on);

#endif
