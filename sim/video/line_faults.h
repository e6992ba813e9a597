// SPDX-License-Identifier: MIT
// The faults that have a place in the field: copy protection, odd and lost vertical syncs,
// dropouts, noise bars, blanked lines and bounce.
#ifndef SIM_VIDEO_LINE_FAULTS_H
#define SIM_VIDEO_LINE_FAULTS_H

#include "sim/video/data/inserter.h"
#include "sim/video/faults.h"

// Works on ticks of the feed, after the data is drawn.
void line_faults_draw(const video_faults *faults, const video_feed *feed, const line_log *log,
                      const inserter *data, canvas on);

bool line_faults_change_vsync(const video_faults *faults);
// Whether the vertical sync that the line belongs to or follows is a lost one.
bool line_faults_lose_vsync(const video_faults *faults, const video_line *line);
// How long an encoded line is at sync tip from the start of its first or its second half, in
// seconds.
double line_faults_pulse_width(const video_faults *faults, const video_line *line, unsigned second);
// Whether the line has false sync pulses, unless it carries data.
bool line_faults_protect(const video_faults *faults, const video_line *line);
// Whether a dropout, a noise bar or blanking covers any of the line.
bool line_faults_damage(const video_faults *faults, const video_line *line);

#endif
