// SPDX-License-Identifier: MIT
// The set's line oscillator: finds the rate and phase of line sync, and runs on where it is
// missing.
#ifndef SIM_TV_FLYWHEEL_H
#define SIM_TV_FLYWHEEL_H

#include "sim/tv/pulses.h"
#include "sim/tv/scan.h"

#define FLYWHEEL_LINE_US 63.8  // of either raster, within 0.4%

typedef struct {
  const tv_tape *tape;
  const tv_pulses *pulses;
  double period;  // in ticks
} tv_flywheel;

// Takes the period from the line syncs between two times. It is NAN if there are few.
tv_flywheel tv_flywheel_start(const tv_tape *tape, const tv_pulses *pulses, double from, double to);
// Whether the pulses are line sync at that period, as those of snow are not.
bool tv_flywheel_turns(const tv_flywheel *wheel);
// How far after a vertical sync its field's lines begin, from -0.25 to 0.75 lines; or NAN.
double tv_flywheel_phase(const tv_flywheel *wheel, double vertical);
// Times and measures the lines of a field whose line 0 begins near tick `first`. False if sync was
// lost on the way, or if the tape does not yet show that it was not.
bool tv_flywheel_follow(const tv_flywheel *wheel, const tv_scan *scan, double first,
                        tv_field *field);

#endif
