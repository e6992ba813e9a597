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
static const unit SECONDS[] = {{"ms", 1e-3},      {"us", 1e-6}, {"\u00B5s", 1e-6},
                               {"\u03BCs", 1e-6}, {"ns", 1e-9}, {0}};
static const unit LINES[] = {{"", 1}, {0}};
static const unit HALVES[] = {{"", 1}, {0}};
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
    [VIDEO_RUN_IN] = {"run-in", SECONDS, -2e-6, 2e-6, true, "from -2us (early) to 2us"},
    [VIDEO_ECHO] = {"echo", SHARE, -1, 1, true, "from -100% to 100%"},
    [VIDEO_ECHO_DELAY] = {"echo-delay", SECONDS, 0.1e-6, 40e-6, false, "from 0.1us to 40us"},
    [VIDEO_AC] = {"ac", SECONDS, 0.1e-3, 1, true, "a time constant from 0.1ms to 1000ms"},
    [VIDEO_BOUNCE] = {"bounce", WHOLE, 0, 1000, true, "a whole number of fields up to 1000"},
    [VIDEO_PROTECT] = {"protect", WHOLE, 0, 20, true, "a whole number of pairs up to 20"},
    [VIDEO_PROTECT_FROM] = {"protect-from", WHOLE, 1, 400, true, "a line from 1 to 400"},
    [VIDEO_PROTECT_TO] = {"protect-to", WHOLE, 1, 400, true, "a line from 1 to 400"},
    [VIDEO_PROTECT_START] = {"protect-start", SECONDS, 5e-6, 58e-6, true, "from 5us to 58us"},
    [VIDEO_PROTECT_PITCH] = {"protect-pitch", SECONDS, 2e-6, 55e-6, true, "from 2us to 55us"},
    [VIDEO_PROTECT_WIDTH] = {"protect-width", SECONDS, 0.5e-6, 5e-6, true, "from 0.5us to 5us"},
    [VIDEO_PROTECT_LEVEL] = {"protect-level", SHARE, 0, 1.5, false, "from 0% to 150% of white"},
    [VIDEO_PROTECT_DEPTH] = {"protect-depth", SHARE, 0, 1.5, false, "from 0% to 150% of sync"},
    [VIDEO_VSYNC] = {"vsync", LINES, 0.5, 16, true, "from 0.5 to 16 lines, or off"},
    [VIDEO_EQUALISING] = {"equalising", WHOLE, 0, 1, true, "on or off"},
    [VIDEO_LOSE_VSYNC] = {"lose-vsync", WHOLE, 0, 1e6, true, "a whole number up to 1000000"},
    [VIDEO_DROPOUT] = {"dropout", SECONDS, 0, 1e-3, true, "from 0us to 1000us"},
    [VIDEO_DROPOUT_LINE] = {"dropout-line", LINES, 1, 400, true, "a line from 1 to 400, or off"},
    [VIDEO_NOISE_BAR] = {"noise-bar", LINES, 0, 400, true, "up to 400 lines"},
    [VIDEO_NOISE_BAR_LINE] = {"noise-bar-line", LINES, 1, 400, false, "a line from 1 to 400"},
    [VIDEO_NOISE_BAR_PITCH] = {"noise-bar-pitch", LINES, 2, 400, true,
                               "from 2 to 400 lines, or off"},
    [VIDEO_BLANK] = {"blank", WHOLE, 0, 400, true, "a whole number of lines up to 400"},
    [VIDEO_BLANK_LINE] = {"blank-line", WHOLE, 1, 400, false, "a line from 1 to 400"},
    [VIDEO_CUT] = {"cut", SECONDS, 0, 60e-3, true, "from 0ms to 60ms"},
    [VIDEO_LINE_LENGTH] = {"line-length", SECONDS, 60e-6, 68e-6, false, "from 60us to 68us"},
    [VIDEO_LINE_ERROR] = {"line-error", SHARE, -0.06, 0.06, true, "from -6% (short) to 6%"},
    [VIDEO_FIELD_LINES] = {"field-lines", HALVES, 200, 400, false,
                           "from 200 to 400, whole or with a half, such as 262.5"},
};

// The value of a name that stands alone, or with `on`.
static const char *const WHEN_ON[VIDEO_KNOB_COUNT] = {[VIDEO_COMPARATOR] = "1",
                                                      [VIDEO_PROTECT] = "6",
                                                      [VIDEO_EQUALISING] = "1",
                                                      [VIDEO_LOSE_VSYNC] = "1"};

const char *knob_name(video_knob knob) {
  return KNOBS[knob].name;
}

bool knob_takes_time(const char *name, size_t length) {
  for (size_t i = 0; i < VIDEO_KNOB_COUNT; i++)
    if (strncasecmp(name, KNOBS[i].name, length) == 0 && !KNOBS[i].name[length])
      return KNOBS[i].units == SECONDS;
  return false;
}

static bool in_units(const char *value, const unit *units, double *number) {
  char *end = NULL;
  *number = strtod(value, &end);
  if (end == value || (units == WHOLE && *number != floor(*number))) return false;
  if (units == HALVES && 2 * *number != floor(2 * *number)) return false;
  if (*number == 0 && !*end) return true;
  for (; units->name; units++) {
    if (strcasecmp(end + strspn(end, " "), units->name) != 0) continue;
    *number *= units->scale;
    return true;
  }
  return false;
}

bool knob_parse(video_knob knob, const char *value, double *number, fault *why) {
  if (!value || strcasecmp(value, "on") == 0) value = WHEN_ON[knob] ? WHEN_ON[knob] : value;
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
