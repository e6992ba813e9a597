// SPDX-License-Identifier: MIT
// What the video source knows of its own signal: where it put each line, sync pulse and data item.
// It knows this of built-in pictures and PNG files, and not of recordings.
#ifndef SIM_VIDEO_TRUTH_H
#define SIM_VIDEO_TRUTH_H

#include "sim/video/video.h"

typedef enum { TRUTH_UNKNOWN, TRUTH_NO_SYNC, TRUTH_KNOWN } truth_kind;

typedef struct {
  truth_kind kind;
  const double *knob;   // the faults in force, by video_knob
  uint64_t statements;  // so far
  uint64_t cuts;        // those of them with a new picture or a cut
  bool damaging;        // the last one left a dropout, snow or blanking in the line then running
  double blank, sync, white;  // in codes, before any fault; the last two count from blanking
} truth_signal;

typedef struct {
  double start;    // the middle of the sync's leading edge, in ticks
  double length;   // ticks
  double stretch;  // its length is the standard's times 1 + this
  double field_lines;
  unsigned number;  // in the field; 0 is the first to start at or after the first broad pulse
  int half;         // half-lines after that pulse; negative among the equalising pulses before it
  bool field2;
  bool lines625;    // by the picture's standard
  bool vsync_lost;  // the vertical sync that it belongs to or follows
  bool damaged;     // by a dropout, snow or blanking
  bool protected;   // it has false sync pulses
  bool switched;    // the heads switch in it
  // When the signal is at sync tip in each half of the line, in ticks after `start`; 0 to 0 if not.
  struct {
    double from, to;
  } pulses[2];
  service_id service;  // SERVICE_COUNT for none
  uint8_t item[SERVICE_LONGEST_ITEM];
} truth_line;

truth_signal truth_of_signal(const video_source *source);
// The lines that start within the first `ticks` of the block last shown. Their times count that
// block's first tick as `first_tick`. Returns how many.
enum { TRUTH_MOST_LINES = 4 };
size_t truth_of_lines(const video_source *source, uint64_t first_tick, size_t ticks,
                      truth_line lines[TRUTH_MOST_LINES]);

#endif
