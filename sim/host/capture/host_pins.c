// SPDX-License-Identifier: MIT
#include "sim/host/capture/host_pins.h"

#include <math.h>
#include <stdio.h>

#include "sim/base/parts.h"

const char *const HOST_PIN_NAMES[HOST_PIN_COUNT] = {"cs",  "sclk", "sin", "rst",
                                                    "scl", "sda",  "cs2", "cpdt"};
const lc747_input HOST_PIN_INPUTS[HOST_CPDT] = {LC747_CS_N, LC747_SCLK, LC747_SIN,  LC747_RST_N,
                                                LC747_SCL,  LC747_SDA,  LC747_CS2_N};

host_levels host_pins_of(lc747_part part) {
  const host_levels serial =
      host_bit(HOST_CS) | host_bit(HOST_SCLK) | host_bit(HOST_SIN) | host_bit(HOST_RST);
  if (part_has_port(part, LC747_PORT_EDS)) return serial | host_bit(HOST_CS2) | host_bit(HOST_CPDT);
  if (part_has_port(part, LC747_PORT_I2C)) return serial | host_bit(HOST_SCL) | host_bit(HOST_SDA);
  return serial;
}

host_levels host_driven(const lc747 *chip) {
  const host_levels present = host_pins_of(lc747_part_of(chip));
  host_levels levels = HOST_ALL_HIGH;
  for (host_pin pin = 0; pin < HOST_CPDT; pin++)
    if (host_high(present, pin))
      levels = host_with(levels, pin, lc747_driven(chip, HOST_PIN_INPUTS[pin]));
  return levels;
}

host_levels host_with_outputs(host_levels driven, uint32_t outputs) {
  if (outputs & LC747_OUT_SDA_OE) driven = host_with(driven, HOST_SDA, false);
  return host_with(driven, HOST_CPDT, !(outputs & LC747_OUT_CPDT_OE) || outputs & LC747_OUT_CPDT);
}

// Whole seconds are kept out of the floating point, so that hours into a run are as exact as its
// start.
int64_t ps_of_count(uint64_t count, uint64_t hertz) {
  return (int64_t)(count / hertz) * PS_PER_S +
         llround((double)(count % hertz) * PS_PER_S / (double)hertz);
}

uint64_t ticks_of_ps(int64_t ps, uint32_t clock_hz) {
  return (uint64_t)(ps / PS_PER_S * clock_hz +
                    llround((double)(ps % PS_PER_S) * clock_hz / PS_PER_S));
}

const char *span_text(int64_t ps, char text[PS_TEXT_SIZE]) {
  static const char *const units[] = {"ns", "us", "ms", "s"};
  double value = (double)ps / PS_PER_NS;
  size_t unit = 0;
  value = fabs(value) < 1000 ? rint(value * 10) / 10 : rint(value);
  for (; fabs(value) >= 1000 && unit < 3; unit++) value /= 1000;
  snprintf(text, PS_TEXT_SIZE, "%.6g %s", value, units[unit]);
  return text;
}

const char *moment_text(int64_t ps, char text[PS_TEXT_SIZE]) {
  snprintf(text, PS_TEXT_SIZE, "%.6f ms", (double)ps / (1000 * PS_PER_US));
  return text;
}
