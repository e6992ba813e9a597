// SPDX-License-Identifier: MIT
// Resampling by libsoxr.
#include "sim/video/recording/resampler.h"

#include <math.h>
#include <pthread.h>
#include <soxr.h>
#include <stdlib.h>

#include "sim/base/memory.h"

enum { CHUNK = 8192 };

struct resampler {
  recording *from;
  soxr_t soxr;  // NULL at the same rate
  // The filter takes the signal to be 0 beyond its ends. It is given the samples less the first, so
  // that an offset does not ring.
  float offset;
  bool begun;
  bool failed;
  fault *why;
  float input[CHUNK];
};

static size_t supply(void *context, soxr_in_t *data, size_t most) {
  resampler *self = context;
  size_t count = 0;
  *data = self->input;
  self->failed = self->failed || !recording_read(self->from, self->input, most, &count, self->why);
  if (self->failed) return 0;
  if (!self->begun) self->offset = self->input[0];
  self->begun = true;
  const float offset = self->offset;
  for (size_t i = 0; i < count; i++) self->input[i] -= offset;
  return count;
}

resampler *resampler_open(recording *from, double rate_hz, fault *why) {
  resampler *self = memory_zeroed(1, sizeof *self);
  self->from = from;
  // Rates are written to the nearest hertz.
  if (fabs(recording_rate(from) - rate_hz) < 1) return self;
  soxr_error_t error = NULL;
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, 0);
  // The first call sets up a table that all resamplers share, with no lock of its own.
  static pthread_mutex_t creating = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&creating);
  self->soxr = soxr_create(recording_rate(from), rate_hz, 1, &error, NULL, &quality, NULL);
  pthread_mutex_unlock(&creating);
  if (!error) error = soxr_set_input_fn(self->soxr, supply, self, CHUNK);
  if (!error) return self;
  fault_set(why, STATUS_SYSTEM, NULL, 0, "cannot resample the video: %s", error);
  resampler_close(self);
  return NULL;
}

void resampler_close(resampler *self) {
  if (self && self->soxr) soxr_delete(self->soxr);
  free(self);
}

bool resampler_read(resampler *self, float *samples, size_t most, size_t *count, fault *why) {
  if (!self->soxr) return recording_read(self->from, samples, most, count, why);
  self->why = why;
  *count = soxr_output(self->soxr, samples, most);
  if (self->failed) return false;
  if (soxr_error(self->soxr))
    return fault_system(why, NULL, "cannot resample the video: %s", soxr_error(self->soxr));
  const float offset = self->offset;
  for (size_t i = 0; i < *count; i++) samples[i] += offset;
  return true;
}
