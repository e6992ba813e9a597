// SPDX-License-Identifier: MIT
#include "tb/bench/drivers/serial.h"

const serial_timing SERIAL_DEFAULT_TIMING = {.low = 275e-9,
                                             .high = 275e-9,
                                             .setup = 250e-9,
                                             .word = 1e-6,
                                             .hold = 2e-6,
                                             .gap = 1.1e-6,
                                             .idle_high = true};

static bool send_bit(bench *on, const serial_timing *timing, unsigned bit, fault *why) {
  bench_set(on, LC747_SIN, bit);
  return bench_hold(on, LC747_SCLK, 0, timing->low, why) &&
         bench_hold(on, LC747_SCLK, 1, timing->high, why);
}

bool serial_send(bench *on, const serial_timing *timing, const uint8_t *bytes, size_t bit_count,
                 fault *why) {
  const bool idle = lc747_driven(on->chip, LC747_SCLK) == timing->idle_high;
  if (!idle && !bench_hold(on, LC747_SCLK, timing->idle_high, timing->gap, why)) return false;
  if (!bench_hold(on, LC747_CS_N, 0, timing->setup, why)) return false;
  for (size_t i = 0; i < bit_count; i++) {
    if (i && i % 8 == 0) {
      bench_set(on, LC747_SCLK, timing->idle_high);
      if (!bench_run(on, ticks_at_least(timing->word, on->config.clock_hz), why)) return false;
    }
    if (!send_bit(on, timing, bytes[i / 8] >> i % 8 & 1U, why)) return false;
  }
  return bench_hold(on, LC747_SCLK, timing->idle_high, timing->hold, why) &&
         bench_hold(on, LC747_CS_N, 1, timing->gap, why);
}

double serial_seconds(const serial_timing *timing, size_t bit_count) {
  return timing->setup + timing->hold + timing->gap +
         (double)bit_count * (timing->low + timing->high + timing->word / 8);
}
