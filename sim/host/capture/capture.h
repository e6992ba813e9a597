// SPDX-License-Identifier: MIT
// Reads a logic-analyser capture as changes of the host's pins, in constant memory.
// docs/reference/captures.md describes the formats.
#ifndef SIM_HOST_CAPTURE_CAPTURE_H
#define SIM_HOST_CAPTURE_CAPTURE_H

#include "sim/base/fault.h"
#include "sim/host/capture/host_pins.h"

typedef enum { CAPTURE_ANY, CAPTURE_VCD, CAPTURE_CSV, CAPTURE_SIGROK } capture_format;

typedef struct {
  lc747_part part;
  const char *map;        // "cs=D0,sclk=D1", or NULL
  uint64_t rate_hz;       // the sample rate, over what the file says; or 0
  capture_format format;  // CAPTURE_ANY goes by the file's first bytes, then its name
} capture_options;

// How the sample period is known.
typedef enum {
  CAPTURE_EXACT,      // a simulator wrote the file
  CAPTURE_STATED,     // the user or the file gave the rate
  CAPTURE_GRID,       // it is the coarsest grid that fits the times
  CAPTURE_FEW_TIMES,  // the same, but from too few to mean much
  CAPTURE_NO_GRID,    // none fits, so the times are taken as exact
} capture_timing;

typedef struct {
  host_levels pins;       // those that were captured
  const char *map;        // their channels
  int64_t resolution_ps;  // the sample period; 0 for exact times
  capture_timing timing;
  bool seconds_assumed;  // the file does not say what its times count
} capture_info;

typedef struct {
  host_state state;
  bool went_unknown;  // a pin became x, and is taken to keep its level
  bool last;          // the end of the capture; no level has changed
} capture_step;

typedef struct capture capture;

// NULL with a fault if the header is bad or the channels cannot be matched. A file that does not
// state its sample rate is read through once, to find it.
capture *capture_open(const char *path, const capture_options *options, fault *why);
const capture_info *capture_describe(const capture *self);
// The first step has the levels at the start; each later one has a change, until the last.
bool capture_next(capture *self, capture_step *step, fault *why);
void capture_close(capture *self);

// Reads a whole file, and adds up its length with each pause cut to `longest_pause_ps` at most.
// This is also the parsers' entry for a fuzzer: set options->format, and ignore the result.
bool capture_check(const char *path, const capture_options *options, int64_t longest_pause_ps,
                   int64_t *length_ps, host_levels *pins, fault *why);

// "cs=CS#,sclk=CLK,sin=MOSI; a sample every 62.5 ns". The caller frees it.
char *capture_info_text(const capture_info *info);
// Parses a sample rate that the user gave. `what` names it in a fault.
bool capture_parse_rate(const char *word, const char *what, uint64_t *rate_hz, fault *why);

#endif
