// SPDX-License-Identifier: MIT
#include "sim/base/units.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"

#define DIGITS "0123456789"
#define SPACES " \t\xC2\xA0"  // the last two bytes are a no-break space

// strtod() gets no decimal mark, as the locale decides which it takes.
const char *units_number(const char *text, double *value) {
  char plain[96];
  const size_t sign = *text == '-' || *text == '+';
  const size_t whole = sign + strspn(text + sign, DIGITS);
  const char *end = text + whole;
  const bool point = *end == '.' || (*end == ',' && isdigit((uint8_t)end[1]));
  const size_t fraction = point ? strspn(end + 1, DIGITS) : 0;
  if (whole + fraction == sign || whole + fraction > sizeof plain - 16) return NULL;
  char *out = mempcpy(mempcpy(plain, text, whole), end + point, fraction);
  end += point + fraction;
  long exponent = 0;
  if ((*end | 0x20) == 'e' && isdigit((uint8_t)end[1 + (end[1] == '-' || end[1] == '+')])) {
    char *rest = NULL;
    exponent = strtol(end + 1, &rest, 10);
    if (exponent < -9999 || exponent > 9999) return NULL;
    end = rest;
  }
  exponent -= (long)fraction;
  out = stpcpy(out, exponent < 0 ? "e-" : "e");
  for (long place = 10000; place; place /= 10) *out++ = (char)('0' + labs(exponent) / place % 10);
  *out = '\0';
  *value = strtod(plain, NULL);
  return isfinite(*value) ? end : NULL;
}

// Whether the word is one of a list that has a space after each. Only ASCII's case is ignored.
static bool is_among(const char *word, size_t length, const char *list) {
  for (const char *end = NULL; (end = strchr(list, ' ')); list = end + 1)
    if ((size_t)(end - list) == length && strncasecmp(word, list, length) == 0) return true;
  return false;
}

typedef struct {
  const char *name;
  double scale;
} prefix;

static const prefix SMALL[] = {
    {"", 1},         {"m", 1e-3},     {"milli", 1e-3}, {"mili", 1e-3}, {"u", 1e-6},    {"µ", 1e-6},
    {"μ", 1e-6},     {"micro", 1e-6}, {"mikro", 1e-6}, {"n", 1e-9},    {"nano", 1e-9}, {"p", 1e-12},
    {"pico", 1e-12}, {"f", 1e-15},    {"м", 1e-3},     {"мк", 1e-6},   {"н", 1e-9},    {"毫", 1e-3},
    {"微", 1e-6},    {"纳", 1e-9},    {NULL, 0}};
static const prefix LARGE[] = {{"", 1}, {"k", 1e3}, {"M", 1e6}, {"G", 1e9}, {NULL, 0}};

static double scale_of(const char *word, size_t length, const prefix *each, const char *names) {
  for (; each->name; each++) {
    const size_t skip = strlen(each->name);
    if (skip < length && strncasecmp(word, each->name, skip) == 0 &&
        is_among(word + skip, length - skip, names))
      return each->scale;
  }
  return 0;
}

double units_seconds(const char *word, size_t length) {
  return scale_of(word, length, SMALL,
                  "s sec secs second seconds sek sekunde sekunden seconde secondes secondi seg "
                  "segundos с 秒 ");
}

double units_volts(const char *word, size_t length) {
  return scale_of(word, length, SMALL, "V volt volts В ");
}

static double units_hertz(const char *word, size_t length) {
  return scale_of(word, length, LARGE, "Hz S Sa sps Samples ");  // S/s ends at its slash
}

// Full-width brackets are no letters.
static size_t word_length(const char *text) {
  size_t length = 0;
  while (isalpha((uint8_t)text[length]) ||
         (text[length] & 0x80 && strncmp(text + length, "\xEF\xBC", 2) != 0))
    length++;
  return length;
}

// The length of the word for time that starts this one, as in "timestamp" and "TimeNs"; else 0.
static size_t time_stem(const char *word, size_t length) {
  static const char names[] =
      "time times timestamp zeit zeitstempel temps tiempo tempo tijd tid aika czas čas Čas idő "
      "zaman время Время 時間 时间 時刻 시간 ";
  if (is_among(word, length, names) || is_among(word, length, "t ")) return length;
  for (size_t stem = length; stem--;)
    if (is_among(word, stem, names) && units_seconds(word + stem, length - stem)) return stem;
  return 0;
}

static size_t take_word(units_heading *found, const char *word, size_t length, bool in_brackets) {
  const size_t stem = time_stem(word, length);
  const double seconds = units_seconds(word, length), volts = units_volts(word, length);
  found->names_time |= stem > 0;
  if (stem) return stem;
  if (seconds && !found->seconds) {
    found->seconds = seconds;
    found->bracketed = in_brackets;
  }
  if (!found->volts) found->volts = volts;
  if (!seconds && !is_among(word, length, "in en em unit stamp rel relative abs absolute elapsed "))
    *(in_brackets && !volts ? &found->unknown_unit : &found->other_words) = true;
  return length;
}

units_heading units_of_heading(const char *text) {
  units_heading found = {0};
  for (bool in_brackets = false; *text;) {
    size_t length = word_length(text);
    if (length) {
      length = take_word(&found, text, length, in_brackets);
    } else if (*text & 0x80) {
      in_brackets = strncmp(text, "（", length = strnlen(text, strlen("（"))) == 0;
    } else {
      in_brackets = strchr("([{<", *text) || (in_brackets && !strchr(")]}>", *text));
      if (isdigit((uint8_t)*text)) *(in_brackets ? &found.unknown_unit : &found.other_words) = true;
      length = 1;
    }
    text += length;
  }
  return found;
}

// The end of the key, if the text starts with it. A space stands for a space, a `_` or nothing.
static const char *after_key(const char *text, const char *key) {
  for (; *key; key++) {
    if (*key == ' ')
      text += *text == ' ' || *text == '_';
    else if (tolower((uint8_t)*text++) != *key)
      return NULL;
  }
  return text;
}

static const char *take_label_unit(const char *text, rate_label *label) {
  const char *word = text + strspn(text, " _([");
  const size_t length = word_length(word);
  label->scale = (label->is_interval ? units_seconds : units_hertz)(word, length);
  if (!label->scale) return text;
  word += length + (strncmp(word + length, "/s", 2) == 0 ? 2 : 0);
  return word + strspn(word, ")]");
}

const char *units_find_rate_label(const char *text, rate_label *label) {
  static const struct {
    const char *key;
    bool is_interval;
  } keys[] = {{"sample rate", false},      {"sampling rate", false},
              {"sample frequency", false}, {"sampling frequency", false},
              {"abtastrate", false},       {"sample interval", true},
              {"sampling interval", true}, {"sample period", true},
              {"sampling period", true},   {"time interval", true},
              {"increment", true},         {"tinc", true},
              {"delta t", true},           {"horizontal interval", true}};
  for (; *text; text++)
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
      const char *end = after_key(text, keys[i].key);
      if (!end) continue;
      label->is_interval = keys[i].is_interval;
      return take_label_unit(end, label);
    }
  return NULL;
}

// Reads "24,000,000" or "500 000". Returns its end, or NULL if the digits are not in such groups.
static const char *grouped_number(const char *text, double *value) {
  const size_t lead = strspn(text, DIGITS);
  const char mark = text[lead];
  if (!lead || lead > 3 || *text == '0' || !mark || !strchr(",.' ", mark)) return NULL;
  const char *end = text + lead;
  while (*end == mark && strspn(end + 1, DIGITS) == 3) end += 4;
  if (end == text + lead || (*end | 0x20) == 'e') return NULL;
  for (*value = 0; text < end; text++)
    if (*text != mark) *value = *value * 10 + (*text - '0');
  return end;
}

static double scale_after(const char *number_end, rate_label label) {
  const char *unit = number_end + strspn(number_end, SPACES ",;\"([");
  const size_t length = word_length(unit);
  const double scale = (label.is_interval ? units_seconds : units_hertz)(unit, length);
  if (scale || (length && unit == number_end + strspn(number_end, SPACES))) return scale;
  return label.scale ? label.scale : 1;
}

double units_rate(const char *text, rate_label label) {
  double number = 0;
  text += strspn(text, SPACES ":=,;|\"");
  // Nothing is sampled at 100.000 Hz, but 24.000 MHz is no group of thousands.
  const char *end = label.is_interval ? NULL : grouped_number(text, &number);
  if (!end || scale_after(end, label) != 1) end = units_number(text, &number);
  if (!end) return 0;
  number *= scale_after(end, label);
  if (!(number > 0 && isfinite(number) && isfinite(1 / number))) return 0;
  return label.is_interval ? units_roundest(1 / number, 1e-12 / number) : number;
}

double units_roundest(double value, double slack) {
  for (int power = (int)floor(log10(value)); power >= 0; power--) {
    const double rounded = round(value / pow(10, power)) * pow(10, power);
    if (fabs(rounded - value) <= slack) return rounded;
  }
  return value;
}
