// SPDX-License-Identifier: MIT
// Finds the low pulses in video: a mean over about 1.1 us removes chroma and noise, and a slicer
// with hysteresis times each edge to a fraction of a tick.
#ifndef SIM_VIDEO_PULSES_H
#define SIM_VIDEO_PULSES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SMOOTHER_GROUPS = 4, SMOOTHER_LEAST_STRIDE = 6 };

// Gives one mean for every `stride` ticks.
typedef struct {
  unsigned stride;
  unsigned filled;  // ticks in `partial`
  float partial;
  float groups[SMOOTHER_GROUPS];
} smoother;

// `before` is the level that the signal is taken to have had before its first tick.
smoother smoother_make(double clock_hz, float before);
// `means` needs room for count / stride + 1. Returns how many it got.
size_t smoother_run(smoother *self, const float *samples, size_t count, float *means);
// The tick at the centre of a mean, given its index among all that were made.
double smoother_tick(const smoother *self, double index);

// Indices of means.
typedef struct {
  double fall;
  double rise;
} pulse;

typedef struct {
  float level;
  float hysteresis;  // each way
  float previous;
  bool low;
  double index;     // of the next mean
  double crossing;  // the last one
  double fall;
} pulse_slicer;

// Takes the next mean. True if a pulse has ended.
static inline bool pulse_slice(pulse_slicer *self, float mean, pulse *found) {
  if ((mean < self->level) != (self->previous < self->level))
    self->crossing = self->index - (self->level - mean) / (self->previous - mean);
  self->previous = mean;
  self->index++;
  if (self->low ? mean < self->level + self->hysteresis : mean >= self->level - self->hysteresis)
    return false;
  self->low = !self->low;
  if (self->low)
    self->fall = self->crossing;
  else
    *found = (pulse){self->fall, self->crossing};
  return !self->low;
}

typedef enum { PULSE_OTHER, PULSE_EQUALISING, PULSE_LINE, PULSE_BROAD } pulse_kind;

// By its width, as a share of a line.
pulse_kind pulse_kind_of(double share);

#endif
