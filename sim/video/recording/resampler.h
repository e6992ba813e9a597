// SPDX-License-Identifier: MIT
// A recording at another sample rate. At its own rate the samples are untouched.
#ifndef SIM_VIDEO_RECORDING_RESAMPLER_H
#define SIM_VIDEO_RECORDING_RESAMPLER_H

#include "sim/video/recording/recording.h"

typedef struct resampler resampler;

// Sample 0 keeps its time. The recording stays the caller's. NULL on a fault.
resampler *resampler_open(recording *from, double rate_hz, fault *why);
void resampler_close(resampler *self);
// As recording_read().
bool resampler_read(resampler *self, float *samples, size_t most, size_t *count, fault *why);

#endif
