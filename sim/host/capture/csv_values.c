// SPDX-License-Identifier: MIT
#include "sim/host/capture/csv_values.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "sim/base/memory.h"
#include "sim/base/units.h"

#define DIGITS "0123456789"

enum { MOST_PLACES = 17 };

static int64_t power_of_ten(long power) {
  static const int64_t powers[MOST_PLACES + 1] = {1,
                                                  10,
                                                  100,
                                                  1000,
                                                  10000,
                                                  100000,
                                                  1000000,
                                                  10000000,
                                                  100000000,
                                                  1000000000,
                                                  10000000000,
                                                  100000000000,
                                                  1000000000000,
                                                  10000000000000,
                                                  100000000000000,
                                                  1000000000000000,
                                                  10000000000000000,
                                                  100000000000000000};
  return powers[power];
}

// Adds the digits from `at` to `end`, of which the first counts 10^place ps.
static bool add_digits(const char *at, const char *end, long place, csv_time *time) {
  for (; at < end; at++) {
    if (!isdigit((uint8_t)*at)) continue;
    const int digit = *at - '0';
    if (digit && place > CSV_SECONDS + MOST_PLACES) return false;
    if (digit && place >= CSV_SECONDS)
      time->seconds += digit * power_of_ten(place - CSV_SECONDS);
    else if (digit && place >= 0)
      time->ps += digit * power_of_ten(place);
    else if (place == -1)
      time->ps += digit >= 5;
    place--;
  }
  return true;
}

bool csv_number(const char *cell, int power, csv_time *time) {
  const bool negative = *cell == '-';
  const char *digits = cell + (negative || *cell == '+');
  const size_t whole = strspn(digits, DIGITS);
  const bool point = digits[whole] == '.' || digits[whole] == ',';
  const size_t fraction = point ? strspn(digits + whole + 1, DIGITS) : 0;
  const char *end = digits + whole + point + fraction;
  long exponent = 0;
  if (*end) {
    char *rest = NULL;
    exponent = strtol(end + 1, &rest, 10);
    if ((*end | 0x20) != 'e' || rest == end + 1 || *rest || exponent < -400 || exponent > 400)
      return false;
  }
  *time = (csv_time){0};
  if (!(whole + fraction) || !add_digits(digits, end, (long)whole - 1 + exponent + power, time))
    return false;
  if (negative) *time = (csv_time){-time->seconds, -time->ps};
  return true;
}

int csv_power_of(double seconds) {
  return (int)lround(log10(seconds)) + CSV_SECONDS;
}

bool csv_time_with_unit(const char *cell, csv_time *time) {
  char digits[64];
  double value = 0;
  const char *end = units_number(cell, &value);
  if (!end || (size_t)(end - cell) >= sizeof digits) return false;
  *(char *)mempcpy(digits, cell, (size_t)(end - cell)) = '\0';
  end += strspn(end, " ");
  const double seconds = units_seconds(end, strlen(end));
  return seconds && csv_number(digits, csv_power_of(seconds), time);
}

// The seconds by which "Z", "+01:00", "-0500" or "" is ahead of UTC.
static bool parse_zone(const char *text, long *seconds) {
  struct tm zone = {0};
  const char *end = *text ? strptime(text, "%z", &zone) : text;
  *seconds = zone.tm_gmtoff;
  return end && !*end;
}

bool csv_date(const char *cell, csv_time *time) {
  struct tm date = {0};
  const char *at = strptime(cell, "%Y-%m-%d", &date);
  if (!at || !*at || !strchr("Tt ", *at) || !(at = strptime(at + 1, "%H:%M:%S", &date)))
    return false;
  const char *end = *at == '.' || *at == ',' ? at + 1 + strspn(at + 1, DIGITS) : at;
  long ahead = 0;
  if (!parse_zone(end, &ahead)) return false;
  *time = (csv_time){timegm(&date) - ahead, 0};
  return add_digits(at, end, CSV_SECONDS - 1, time);
}

char csv_level(const char *cell) {
  static const struct {
    const char *word;
    char level;
  } words[] = {{"low", '0'}, {"high", '1'}, {"false", '0'}, {"true", '1'}};
  if (*cell && !cell[1]) return (char)(strchr("01xXzZlLhH", *cell) ? *cell : 0);
  for (size_t i = 0; i < COUNT_OF(words); i++)
    if (strcasecmp(cell, words[i].word) == 0) return words[i].level;
  csv_time value;
  if (!csv_number(cell, CSV_SECONDS, &value) || value.ps || value.seconds < 0 || value.seconds > 1)
    return 0;
  return (char)('0' + value.seconds);
}
