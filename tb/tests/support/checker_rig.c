// SPDX-License-Identifier: MIT
#include "tb/tests/support/checker_rig.h"

#include <string.h>

#include "tb/tests/support/testing.h"

enum { MOST_BYTES = 400, I2C_STEP_NS = 5000 };

const rig_timing RIG_EASY_TIMING = {.low = 1000,
                                    .high = 1000,
                                    .sin_setup = 600,
                                    .sin_hold = 600,
                                    .cs_setup = 1000,
                                    .cs_hold = 5000,
                                    .cs_high = 5000,
                                    .between = 4000};

void rig_host_open(checker_rig *rig, lc747_part part) {
  *rig = (checker_rig){checker_new(part), {0, HOST_ALL_HIGH}, 0, RIG_EASY_TIMING, {0}};
  rig_host_edge(rig, 0, HOST_SCLK, false);
}

void rig_host_sample(checker_rig *rig, int64_t sample_ns) {
  rig->sample_ns = sample_ns;
  checker_join(rig->checker, "rig.vcd", sample_ns * PS_PER_NS, rig->state, 0);
}

void rig_host_edge(checker_rig *rig, int64_t ns, host_pin pin, bool high) {
  require(ns >= 0, "the timing asks for an edge in the past");
  rig->state.ps += ns * PS_PER_NS;
  rig->state.levels = host_with(rig->state.levels, pin, high);
  host_state seen = rig->state;
  const int64_t period = rig->sample_ns * PS_PER_NS;
  if (period) seen.ps = (seen.ps + period - 1) / period * period;
  checker_see(rig->checker, seen, (uint64_t)(seen.ps / PS_PER_NS));
}

static size_t parse_hex(const char *hex, uint8_t bytes[MOST_BYTES]) {
  size_t count = 0;
  for (char *end = NULL; *hex; hex = end) {
    require(count + 1 < MOST_BYTES, "too many bytes");
    bytes[count++] = (uint8_t)strtoul(hex, &end, 16);
  }
  return count;
}

// From a rise of SCLK until `period` later: its fall, the end of this bit on SIN, and the start of
// the next, if that is not -1.
static void finish_bit(checker_rig *rig, bool bit, int next, int64_t period) {
  const rig_timing *timing = &rig->timing;
  const int64_t sin_times[] = {timing->sin_hold, period - timing->sin_setup};
  int64_t spent = 0;
  bool fallen = false;
  for (int i = 0; i < (next < 0 ? 1 : 2); i++) {
    if (!fallen && timing->high <= sin_times[i]) {
      rig_host_edge(rig, timing->high - spent, HOST_SCLK, false);
      spent = timing->high;
      fallen = true;
    }
    rig_host_edge(rig, sin_times[i] - spent, HOST_SIN, i ? next : !bit);
    spent = sin_times[i];
  }
  if (!fallen) rig_host_edge(rig, timing->high - spent, HOST_SCLK, false);
  rig->state.ps += (period - (fallen ? spent : timing->high)) * PS_PER_NS;
}

void rig_host_send(checker_rig *rig, const char *hex, unsigned odd_bits) {
  const rig_timing *timing = &rig->timing;
  uint8_t bytes[MOST_BYTES] = {0};
  const size_t bits = 8 * parse_hex(hex, bytes) + odd_bits;
  rig_host_edge(rig, 0, HOST_SIN, bytes[0] & 1);
  rig_host_edge(rig, timing->cs_high, HOST_CS, false);
  for (size_t i = 1; i <= bits; i++) {
    const int64_t period = i % 8 ? timing->high + timing->low : timing->between;
    rig_host_edge(rig, i == 1 ? timing->cs_setup : 0, HOST_SCLK, true);
    finish_bit(rig, host_high(rig->state.levels, HOST_SIN),
               i < bits ? bytes[i / 8] >> i % 8 & 1 : -1, i < bits ? period : timing->cs_hold);
  }
  rig_host_edge(rig, 0, HOST_CS, true);
}

static void i2c_clock(checker_rig *rig, bool bit) {
  rig_host_edge(rig, I2C_STEP_NS, HOST_SCL, false);
  rig_host_edge(rig, I2C_STEP_NS, HOST_SDA, bit);
  rig_host_edge(rig, I2C_STEP_NS, HOST_SCL, true);
  rig_host_edge(rig, I2C_STEP_NS, HOST_SCL, true);
}

void rig_host_i2c(checker_rig *rig, const char *hex) {
  uint8_t bytes[MOST_BYTES];
  const size_t count = parse_hex(hex, bytes);
  rig_host_edge(rig, I2C_STEP_NS, HOST_SDA, false);
  for (size_t i = 0; i < 9 * count; i++) i2c_clock(rig, bytes[i / 9] << i % 9 & 0x80);
  i2c_clock(rig, false);
  rig_host_edge(rig, 0, HOST_SDA, true);
}

const finding *rig_host_expect(checker_rig *rig, const char *names) {
  checker_report(rig->checker, &rig->found);
  char found[1024] = "";
  for (size_t i = 0; i < rig->found.count; i++)
    snprintf(found + strlen(found), sizeof found - strlen(found), "%s%s", i ? " " : "",
             rig->found.list[i].name);
  if (strcmp(found, names) != 0) findings_print(&rig->found, stderr);
  require(strcmp(found, names) == 0, "found '%s', expected '%s'", found, names);
  return rig->found.list;
}

void rig_host_close(checker_rig *rig) {
  checker_free(rig->checker);
  findings_free(&rig->found);
}
