// SPDX-License-Identifier: MIT
// The video source's state, for the files that make it up.
#ifndef SIM_VIDEO_SOURCE_H
#define SIM_VIDEO_SOURCE_H

#include "sim/video/data/inserter.h"
#include "sim/video/faults.h"

enum {
  BLOCK = 4096,
  BOTH_MARGINS = 2 * COMPARATOR_MARGIN,
  // The window reaches a block past the one shown, so that an end is in sight in good time.
  AHEAD = 2 * BLOCK + FEED_LAG,
  WINDOW = 1 << 16,
};

struct video_source {
  video_config config;
  uint64_t now;               // ticks used up since the source was made
  uint64_t statements, cuts;  // as in truth_signal
  bool damaging;
  video_faults faults;
  inserter *data;

  video_feed *feed;  // NULL when off
  bool recorded;
  int64_t position;  // `now`, in ticks of the feed
  line_log log;
  int64_t window_first;  // the tick of window[0]
  int64_t window_end;
  bool drained;  // the feed ends at window_end
  float window[WINDOW];

  size_t made;  // codes in the two arrays
  size_t used;
  float work[BLOCK + BOTH_MARGINS];
  double charges[BLOCK + 1];  // of the AC coupling, before each of those codes
  uint16_t cvin[BLOCK];
  uint16_t synin[BLOCK];
};

#endif
