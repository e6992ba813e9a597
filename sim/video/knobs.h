// SPDX-License-Identifier: MIT
// The NAME=VALUE words that set faults.
#ifndef SIM_VIDEO_KNOBS_H
#define SIM_VIDEO_KNOBS_H

#include "sim/video/video.h"

const char *knob_name(video_knob knob);
// Whether the first `length` bytes of `name` are a knob whose value is a time.
bool knob_takes_time(const char *name, size_t length);
// `value` is NULL for a name that stands alone.
bool knob_parse(video_knob knob, const char *value, double *number, fault *why);

#endif
