// SPDX-License-Identifier: MIT
// Scores a slicer through the whole chip: noisy composite video into `cvin`, bytes out of the host
// port. libzvbi draws each data line, and reads the very same samples.
#ifndef TB_TESTS_SUPPORT_SLICER_TRIAL_H
#define TB_TESTS_SUPPORT_SLICER_TRIAL_H

#include "c_model/slicer/data_formats.h"
#include "tb/bench/bench.h"

typedef enum {
  TRIAL_CAPTIONS,
  TRIAL_VPS,
  TRIAL_PDC,
  TRIAL_UDT,
  TRIAL_HEADER,
  TRIAL_WSS,
} trial_service;

// Every field may be 0, for a perfect signal.
typedef struct {
  double snr_db;      // blanking to white over the rms of white noise up to 5 MHz
  double gain_error;  // of the data: -0.4 is 60%
  double rate_error;  // 0.001 is 0.1% fast
  int delay_ns;
  int run_in_delay_ns;  // of a caption, against its start bit
  bool violation;       // one bit that the host reads of VPS or WSS is sent with equal halves
} trial_faults;

// The chip runs on through whole frames. Once a frame its state is saved, and a number of lines are
// each tried from that state, with noise of their own.
typedef struct {
  trial_service service;
  trial_faults faults;
  unsigned lines;
  bench_engines engines;  // BENCH_MODEL, or BENCH_COSIM, in which a mismatch fails
  bool quick;             // save just before the data line, not before the vertical sync
} slicer_trial;

// The other lines are lost.
typedef struct {
  unsigned right, wrong;
} trial_score;

typedef struct {
  trial_score chip, zvbi;
} trial_result;

trial_result slicer_trial_run(const slicer_trial *trial);

#endif
