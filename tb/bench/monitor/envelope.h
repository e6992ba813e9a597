// SPDX-License-Identifier: MIT
// The envelope: the signals within which docs/spec makes its promises, and which of them hold for
// each line.
#ifndef TB_BENCH_MONITOR_ENVELOPE_H
#define TB_BENCH_MONITOR_ENVELOPE_H

#include "sim/video/truth.h"
#include "tb/bench/monitor/host_view.h"

typedef struct {
  truth_line truth;
  bool locked;
  bool following;       // the chip has had the time to find this signal's fields
  bool numbered;        // and this line's number and field
  bool standard_known;  // and whether the signal has 625 lines
  bool lines625;
  bool picture;  // text may show in it
  bool calm;     // no damage is near
  bool after_false_sync;
  bool sync_kept;
  bool host_steady;     // nothing was written while it ran; known only when it is over
  double place_ticks;   // how far the text may be from its place
  double wobble_ticks;  // 0 if there is no promise
} promised_line;

typedef struct {
  double clock_hz;
  truth_signal signal;
  double knob[VIDEO_KNOB_COUNT];
  bool begun, inside, has_options;
  uint64_t silent_from;  // UINT64_MAX unless the channel is empty

  double started;  // when the signal last came into the envelope, or was cut
  bool after_cut;
  unsigned vsyncs;       // since then, of those that came late enough to be found
  unsigned in_a_row;     // vertical syncs that were not lost, counting the one that gave lock
  unsigned first_field;  // `vsyncs` when the chip had to have found them
  bool locked, following;
  bool was_measured;  // it has seen a whole field, if only before a cut

  truth_line last;
  unsigned damage_run, clean_run;  // lines: the last run of damage, and the clean ones since
  bool after_switch;               // of the heads, until the next field
} envelope;

void envelope_init(envelope *self, double clock_hz);
// Call it before each block. True if the signal or a sync option has changed.
bool envelope_signal(envelope *self, const truth_signal *signal, const host_view *host,
                     uint64_t tick);
// Call it for each line in turn.
promised_line envelope_line(envelope *self, const truth_line *line);
// Whether the channel has been empty for this many lines.
bool envelope_silent_for(const envelope *self, uint64_t tick, unsigned lines);
// Whether the slicer promises to read this line right, if it carries the service or nothing.
bool envelope_slices(const envelope *self, const promised_line *line, service_id service);

#endif
