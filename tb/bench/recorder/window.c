// SPDX-License-Identifier: MIT
// Reads and tests the ends of a waveform's window.
#include "tb/bench/recorder/window.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/ticks.h"
#include "sim/base/words.h"

enum { LAST_LINE = 312, MOST_HOURS = 24, MOST_FIELDS = MOST_HOURS * 3600 * 60 };

static bool parse_item(char *item, bool given[2], wave_place *place, fault *why) {
  static const char *const names[] = {"field", "line"};
  char *equals = strchr(item, '=');
  if (!equals) return fault_input(why, NULL, 0, "expected field=N or line=N, not '%s'", item);
  *equals = '\0';
  size_t index = 0;
  uint64_t number = 0;
  if (!WORD_LOOKUP(item, "name", names, &index, why) ||
      !word_number(equals + 1, names[index], index ? LAST_LINE : MOST_FIELDS, &number, why))
    return false;
  if (given[index]) return fault_input(why, NULL, 0, "%s is given twice", names[index]);
  given[index] = true;
  *(index ? &place->line : &place->field) = (int64_t)number;
  return true;
}

static bool parse_beam(const char *word, wave_place *place, fault *why) {
  char *copy = memory_printf("%s", word), *rest = NULL;
  bool good = true, given[2] = {false, false};
  *place = (wave_place){.unit = WAVE_BEAM};
  for (char *item = strtok_r(copy, ", ", &rest); good && item; item = strtok_r(NULL, ", ", &rest))
    good = parse_item(item, given, place, why);
  free(copy);
  return good && (given[0] || fault_input(why, NULL, 0, "name the field too: field=3,%s", word));
}

// A number of ticks, lines or fields.
static bool parse_count(const char *word, wave_place *place) {
  static const char *const units[] = {
      [WAVE_TICKS] = "ticks", [WAVE_LINES] = "lines", [WAVE_FIELDS] = "fields"};
  char *unit = NULL;
  place->amount = strtod(word, &unit);
  if (unit == word || !strspn(word, "0123456789.")) return false;
  unit += strspn(unit, " ");
  for (place->unit = WAVE_TICKS; place->unit <= WAVE_FIELDS; place->unit++) {
    const char *plural = units[place->unit];
    if (strlen(unit) + 1 >= strlen(plural) && strncasecmp(unit, plural, strlen(unit)) == 0)
      return true;
  }
  return false;
}

static double ticks_in(const wave_place *place, uint32_t clock_hz, bool lines625) {
  if (place->unit == WAVE_OPEN) return 0;
  if (place->unit == WAVE_SECONDS) return place->amount * clock_hz;
  if (place->unit == WAVE_TICKS) return place->amount;
  const double lines = place->unit == WAVE_LINES ? 1 : lines625 ? 312.5 : 262.5;
  return place->amount * lines * ticks_of_line(clock_hz, lines625);
}

bool wave_place_parse(const char *word, wave_place *place, fault *why) {
  if (strchr(word, '=')) return parse_beam(word, place, why);
  *place = (wave_place){0};
  if (!parse_count(word, place)) {
    place->unit = WAVE_SECONDS;
    if (!word_seconds(word, &place->amount, why))
      return fault_input(why, NULL, 0,
                         "'%s' is neither a time such as 41ms nor a place such as field=3,line=20; "
                         "units are ns, us, ms, s, ticks, lines and fields",
                         word);
  }
  return ticks_in(place, LC747_CLOCK_MAX_HZ, false) <= MOST_HOURS * 3600.0 * LC747_CLOCK_MAX_HZ ||
         fault_input(why, NULL, 0, "%s is longer than the limit of %d hours", word, MOST_HOURS);
}

uint64_t wave_place_ticks(const wave_place *place, uint32_t clock_hz, bool lines625) {
  return (uint64_t)llround(ticks_in(place, clock_hz, lines625));
}

static bool beam_reached(const wave_place *place, int64_t field, int64_t line) {
  return field > place->field || (field == place->field && line >= place->line);
}

static bool is_time(const wave_place *place) {
  return place->unit != WAVE_OPEN && place->unit != WAVE_BEAM;
}

bool wave_window_check(const wave_window *window, uint32_t clock_hz, fault *why) {
  const wave_place *from = &window->from, *to = &window->to;
  if (window->to_is_length && to->unit == WAVE_BEAM)
    return fault_input(why, NULL, 0, "the window's length must be a time, such as 4lines");
  bool empty = to->unit == WAVE_BEAM && beam_reached(to, from->field, from->line);
  if (is_time(to)) {
    const bool from_counts = is_time(from) && !window->to_is_length;
    empty = wave_place_ticks(to, clock_hz, false) <=
            (from_counts ? wave_place_ticks(from, clock_hz, false) : 0);
  }
  return !empty || fault_input(why, NULL, 0, "the window must end after it starts");
}

bool wave_beam_reached(const wave_place *place, const lc747 *model) {
  return beam_reached(place, lc747_beam(model, LC747_BEAM_FIELDS),
                      lc747_beam(model, LC747_BEAM_LINE));
}
