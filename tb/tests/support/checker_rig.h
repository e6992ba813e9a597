// SPDX-License-Identifier: MIT
// A host for the checker's tests, which places every edge to the nanosecond. It shares no code with
// the bench's drivers.
#ifndef TB_TESTS_SUPPORT_CHECKER_RIG_H
#define TB_TESTS_SUPPORT_CHECKER_RIG_H

#include "sim/host/checker/checker.h"

// In ns. Each spans exactly what one line of a datasheet's table does.
typedef struct {
  int64_t low, high;  // SCLK
  int64_t sin_setup;  // SIN takes its value this long before SCLK rises,
  int64_t sin_hold;   // and loses it this long after
  int64_t cs_setup;   // to the first rise
  int64_t cs_hold;    // from the last rise
  int64_t cs_high;
  int64_t between;  // from a byte's last rise to the next rise
} rig_timing;

// Well inside every limit.
extern const rig_timing RIG_EASY_TIMING;

typedef struct {
  checker *checker;
  host_state state;
  int64_t sample_ns;  // edges are seen at the next multiple of this; 0 for exact times
  rig_timing timing;
  findings found;
} checker_rig;

void rig_host_open(checker_rig *rig, lc747_part part);
// Makes what follows a capture with this sample period.
void rig_host_sample(checker_rig *rig, int64_t sample_ns);
// Lets `ns` pass, and then drives the pin.
void rig_host_edge(checker_rig *rig, int64_t ns, host_pin pin, bool high);
// One transfer: hex bytes, and then `odd_bits` zeros. SCLK idles low.
void rig_host_send(checker_rig *rig, const char *hex, unsigned odd_bits);
// One I2C write at 50 kHz: the address byte, then the data. Every byte is acknowledged.
void rig_host_i2c(checker_rig *rig, const char *hex);

// Ends the check, and requires exactly these findings, in order, with a space between the names.
// Returns the first, or NULL.
const finding *rig_host_expect(checker_rig *rig, const char *names);
void rig_host_close(checker_rig *rig);

#endif
