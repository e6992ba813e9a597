// SPDX-License-Identifier: MIT
// A recording of CVOUT, of any rate, scale and length, read one stretch at a time.
#ifndef TB_COMMAND_COMPARE_FOOTAGE_H
#define TB_COMMAND_COMPARE_FOOTAGE_H

#include "sim/video/recording/resampler.h"
#include "tb/command/compare/stretch.h"

// As the user typed them; NULL if not given.
typedef struct {
  const char *path, *rate, *format, *channel, *from;
} footage_options;

// The rows of an option table that fill in all but the path.
// clang-format off
#define FOOTAGE_OPTION_ROWS(given) \
  {"--recording-rate", "HZ", "Its sample rate, if it states none or a wrong one", &(given).rate, NULL}, \
  {"--recording-format", "F", "u8, s16, u16, f32, wav, flac or csv; by its name if not given", &(given).format, NULL}, \
  {"--channel", "N", "Which of its signals is CVOUT, from 1", &(given).channel, NULL}, \
  {"--from", "TIME", "Leave out this much of its start", &(given).from, NULL}
// clang-format on

typedef struct {
  const char *path;
  recording *recording;
  resampler *resampler;
  video_hints hints;
  float *samples;
  double period;
  // A sample is (its value in the file - tip) * mv_per_unit + hints.sync_mv.
  double tip, mv_per_unit;
  double first, end;  // of the stretch, in samples since the recording began
  stretch now;
} footage;

// Reads the first stretch, and faults if it has no sync. Close it even after a fault.
bool footage_open(footage *self, const footage_options *given, const video_hints *hints,
                  fault *why);
// Reads the next stretch. At the end of the recording `first` equals `end`.
bool footage_next(footage *self, fault *why);
void footage_close(footage *self);

#endif
