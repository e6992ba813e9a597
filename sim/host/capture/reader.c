// SPDX-License-Identifier: MIT
#include "sim/host/capture/reader.h"

#include <math.h>
#include <string.h>

bool reader_put(reader *self, host_pin pin, char level) {
  bool high = true;
  switch (level | 0x20) {
    case '0':
    case 'l':
      high = false;
      break;
    case '1':
    case 'h':
    case 'z':
      break;
    case 'x':
    case 'u':
    case 'w':
    case '-':
      self->went_unknown |= host_high(self->known, pin);
      return true;
    default:
      return false;
  }
  self->known |= host_bit(pin);
  self->state.levels = host_with(self->state.levels, pin, high != self->taps[pin].inverted);
  return true;
}

void reader_take_rate(reader *self, const char *text, rate_label label) {
  const double hertz = units_rate(text, label);
  // A small bare number, as in "Sample rate: 24", has lost its unit.
  const bool plausible = hertz >= 1000 || (hertz >= 1 && strcasestr(text, "Hz"));
  if (!self->rate_given && plausible && hertz <= (double)PS_PER_S)
    self->rate_hz = (uint64_t)llround(hertz);
}

bool reader_too_long(const reader *self, fault *why) {
  return fault_at(why, &self->lines, "the time is beyond the limit of %d hours",
                  CAPTURE_MOST_HOURS);
}

bool reader_backwards(const reader *self, const char *time, fault *why) {
  return fault_at(why, &self->lines, "the time %.40s is earlier than the one before it", time);
}
