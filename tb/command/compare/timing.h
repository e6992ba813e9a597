// SPDX-License-Identifier: MIT
// Sync, burst and picture window: one set of measurements, made on the recording and on the model.
#ifndef TB_COMMAND_COMPARE_TIMING_H
#define TB_COMMAND_COMPARE_TIMING_H

#include "tb/command/compare/reference.h"
#include "tb/command/compare/verdict.h"

typedef enum { PULSE_NONE, PULSE_SHORT, PULSE_SYNC, PULSE_LONG, PULSE_KINDS } pulse_class;
typedef enum { PLAN_PULSES, PLAN_BURST, PLAN_PICTURE, PLANS } plan_kind;

// Times are in samples from the sync edge. What the stretch does not show is NAN.
typedef struct {
  double period, half_lines, subcarrier_hz;
  bool pal;
  double widths[PULSE_KINDS];
  double burst_from, burst_to, picture_from, picture_to;
  double sync_mv, pedestal_mv, burst_mid_mv, burst_peak_mv;
  double noise_mv;
  double pedestal_doubt_mv;  // its standard error
  // What each line holds, by field, line and PAL switch: 0 if that is not known.
  uint8_t plans[PLANS][2][FIELD_LINES][2];
} timing;

void timing_measure(timing *self, const stretch *video, const reference *screen);
// Whether anything stands above the pedestal between the porches.
bool line_has_picture(const video_line *line, double pedestal_mv);

// For a picture that is the chip's own.
void timing_judge(const timing *recorded, const timing *model, const reference *screen,
                  verdict *out);

#endif
