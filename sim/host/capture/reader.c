// SPDX-License-Identifier: MIT
#include "sim/host/capture/reader.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"

#define SPACES " \t\xC2\xA0"  // the last two bytes are a no-break space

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

void reader_take_rate(reader *self, const char *text) {
  static const char prefixes[] = "kmg";
  char number[32];
  text += strspn(text, SPACES);
  const size_t length = strspn(text, "0123456789.,");
  if (self->rate_given || length >= sizeof number) return;
  for (size_t i = 0; i < length; i++) number[i] = (char)(text[i] == ',' ? '.' : text[i]);
  number[length] = '\0';
  const char *unit = text + length + strspn(text + length, SPACES);
  const char *prefix = *unit ? strchr(prefixes, tolower((uint8_t)*unit)) : NULL;
  if (strncasecmp(unit + (prefix != NULL), "Hz", 2) != 0) return;
  const double hertz =
      strtod(number, NULL) * (prefix ? pow(1e3, (double)(prefix - prefixes + 1)) : 1);
  if (hertz >= 1 && hertz <= (double)PS_PER_S) self->rate_hz = (uint64_t)llround(hertz);
}

int64_t reader_unit_fs(const char *name) {
  static const struct {
    const char *name;
    int thousands;
  } units[] = {{"fs", 0},          {"ps", 1},           {"picoseconds", 1}, {"ns", 2},
               {"nanoseconds", 2}, {"us", 3},           {"\u00B5s", 3},     {"\u03BCs", 3},
               {"\xB5s", 3},       {"microseconds", 3}, {"ms", 4},          {"milliseconds", 4},
               {"s", 5},           {"sec", 5},          {"seconds", 5}};
  for (size_t i = 0; i < COUNT_OF(units); i++)
    if (strcasecmp(name, units[i].name) == 0) return llround(pow(1e3, units[i].thousands));
  return 0;
}

bool reader_too_long(const reader *self, fault *why) {
  return fault_at(why, &self->lines, "the time is beyond the limit of %d hours",
                  CAPTURE_MOST_HOURS);
}

bool reader_backwards(const reader *self, const char *time, fault *why) {
  return fault_at(why, &self->lines, "the time %.40s is earlier than the one before it", time);
}
