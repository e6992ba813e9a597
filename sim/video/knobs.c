// SPDX-License-Identifier: MIT
// Each knob's units and range, as one table.
#include "sim/video/knobs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
  const char *name;  // NULL ends a list
  double scale;
} unit;

static const unit VOLTS[] = {{"V", 1}, {"mV", 1e-3}, {"", 1}, {0}};
static const unit HERTZ[] = {{"Hz", 1}, {"", 1}, {0}};
static const unit SHARE[] = {{"%", 1e-2}, {"ppm", 1e-6}, {"", 1}, {0}};
static const unit DECIBELS[] = {{"dB", 1}, {"", 1}, {0}};
static const unit SECONDS[] = {
    {"us", 1e-6}, {"\u00B5s", 1e-6}, {"\u03BCs", 1e-6}, {"ns", 1e-9}, {0}};
static const unit WHOLE[] = {{"", 1}, {0}};

static const struct {
  const char *name;
  const unit *units;
  double least, most;
  bool optional;  // `off` makes it 0
  const char *expected;
} KNOBS[VIDEO_KNOB_COUNT] = {
    [VIDEO_DC] = {"dc", VOLTS, -4, 4, true, "from -4V to 4V, such as 0.3V"},
    [VIDEO_DRIFT] = {"drift", VOLTS, -4, 4, true, "from -4V to 4V, such as 0.3V"},
    [VIDEO_DRIFT_RATE] = {"drift-rate", HERTZ, 0.001, 1000, false, "from 0.001Hz to 1000Hz"},
    [VIDEO_GAIN] = {"gain", SHARE, 0, 10, false, "from 0 to 10, such as 0.5 or 150%"},
    [VIDEO_HUM] = {"hum", VOLTS, 0, 4, true, "from 0V to 4V, such as 100mV"},
    [VIDEO_HUM_RATE] = {"hum-rate", HERTZ, 1, 1000, false, "from 1Hz to 1000Hz"},
    [VIDEO_NOISE] = {"noise", DECIBELS, -20, 100, true, "from -20dB to 100dB, or off"},
    [VIDEO_SEED] = {"seed", WHOLE, 0, UINT32_MAX, false, "a whole number from 0 to 4294967295"},
    [VIDEO_DROP] = {"drop", WHOLE, 0, 1e6, true, "a whole number up to 1000000: 10 is one in ten"},
    [VIDEO_SPIKES] = {"spikes", WHOLE, 0, 10000, true,
                      "a whole number up to 10000, for each field"},
    [VIDEO_HEADSWITCH] = {"headswitch", SECONDS, 0, 20e-6, true, "from 0us to 20us"},
    [VIDEO_COMPARATOR] = {"comparator", WHOLE, 0, 1, true, "on or off"},
    [VIDEO_DATA_LEVEL] = {"data-level", SHARE, 0, 2, false, "from 0% to 200%"},
    [VIDEO_DATA_OFFSET] = {"data-offset", SECONDS, -5e-6, 5e-6, true, "from -5us to 5us"},
    [VIDEO_DATA_RATE] = {"data-rate", SHARE, -0.05, 0.05, true, "an error from -5% to 5%"},
};

const char *knob_name(video_knob knob) {
  return KNOBS[knob].name;
}

static bool in_units(const char *value, const unit *units, double *number) {
  char *end = NULL;
  *number = strtod(value, &end);
  if (end == value || (units == WHOLE && *number != floor(*number))) return false;
  if (*number == 0 && !*end) return true;
  for (; units->name; units++) {
    if (strcasecmp(end + strspn(end, " "), units->name) != 0) continue;
    *number *= units->scale;
    return true;
  }
  return false;
}

bool knob_parse(video_knob knob, const char *value, double *number, fault *why) {
  if (knob == VIDEO_COMPARATOR && (!value || strcasecmp(value, "on") == 0)) value = "1";
  if (!value)
    return fault_input(why, NULL, 0, "expected %s=VALUE, %s", KNOBS[knob].name,
                       KNOBS[knob].expected);
  *number = 0;
  if (KNOBS[knob].optional && strcasecmp(value, "off") == 0) return true;
  const double slack = fabs(KNOBS[knob].most) * 1e-12;  // for the rounding of a unit's scale
  if (!in_units(value, KNOBS[knob].units, number) ||
      !(*number >= KNOBS[knob].least - slack && *number <= KNOBS[knob].most + slack))
    return fault_input(why, NULL, 0, "%s must be %s, not '%s'", KNOBS[knob].name,
                       KNOBS[knob].expected, value);
  if (knob == VIDEO_NOISE) *number = pow(10, -*number / 20);
  return true;
}
