// SPDX-License-Identifier: MIT
// The fields of a VPS label, and the aspect ratios of wide-screen signalling.
#include "sim/video/data/label.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "sim/base/words.h"

// A programme identification label holds day, month, hour and minute in 5, 4, 5 and 6 bits.
#define PIL(day, month, hour, minute) ((day) << 15 | (month) << 11 | (hour) << 6 | (minute))

typedef struct {
  const char *name;
  uint32_t value;
} named;

static const named CODES[] = {{"timer", PIL(0, 15, 31, 63)},
                              {"inhibit", PIL(0, 15, 30, 63)},
                              {"interrupt", PIL(0, 15, 29, 63)},
                              {"continue", PIL(0, 15, 28, 63)}};
static const named SOUNDS[] = {{"unknown", 0}, {"mono", 1}, {"stereo", 2}, {"dual", 3}};
// Three bits, and a fourth for odd parity.
static const named ASPECTS[] = {
    {"4:3", 0x8},      {"16:9", 0x7},     {"14:9", 0xE},     {"14:9-box", 0x1},
    {"14:9-top", 0x2}, {"16:9-box", 0xB}, {"16:9-top", 0x4}, {"wide-box", 0xD},
};

static bool parse_hex(const char *word, const char *what, uint32_t most, uint32_t *value,
                      fault *why) {
  const char *digits = word + (strncasecmp(word, "0x", 2) == 0 ? 2 : 0);
  const size_t length = strspn(digits, "0123456789abcdefABCDEF");
  *value = (uint32_t)strtoul(digits, NULL, 16);
  return (length && length <= 4 && !digits[length] && *value <= most) ||
         fault_input(why, NULL, 0, "%s must be hex from 0 to %X, not '%s'", what, most, word);
}

static bool parse_clock(const char *word, bool date, uint32_t *pil, fault *why) {
  struct tm when = {0};
  const char *end = strptime(word, date ? "%Y-%m-%d" : "%H:%M", &when);
  const struct tm given = when;
  // A day that the month lacks moves on when normalised.
  if (end && !*end &&
      (!date || (when.tm_year > 0 && (timegm(&when), when.tm_mday == given.tm_mday)))) {
    *pil = (uint32_t)PIL(given.tm_mday, given.tm_mon + date, given.tm_hour, given.tm_min);
    return true;
  }
  return fault_input(why, NULL, 0, "expected %s, not '%s'",
                     date ? "a date such as 2024-12-31" : "a time such as 20:15", word);
}

bool vps_parse(vps_fields *self, vps_field field, const char *value, fault *why) {
  uint32_t *number = &self->value[field];
  self->given[field] = true;
  if (field == VPS_CNI) return parse_hex(value, "cni", 0xFFF, number, why);
  if (field == VPS_PTY) return parse_hex(value, "pty", 0xFF, number, why);
  if (field == VPS_DATE || field == VPS_TIME)
    return parse_clock(value, field == VPS_DATE, number, why);
  size_t index = 0;
  if (field == VPS_CODE ? !WORD_LOOKUP(value, "service code", CODES, &index, why)
                        : !WORD_LOOKUP(value, "kind of audio", SOUNDS, &index, why))
    return false;
  *number = (field == VPS_CODE ? CODES : SOUNDS)[index].value;
  return true;
}

bool vps_encode(const vps_fields *self, uint8_t label[13], fault *why) {
  const bool *given = self->given;
  if (!given[VPS_CNI]) return fault_input(why, NULL, 0, "a VPS label needs cni=, such as cni=DC1");
  if (given[VPS_DATE] != given[VPS_TIME] || (given[VPS_DATE] && given[VPS_CODE]))
    return fault_input(why, NULL, 0, "a VPS label takes both date= and time=, or else code=");
  const uint32_t cni = self->value[VPS_CNI];
  const uint32_t pil = given[VPS_DATE]   ? self->value[VPS_DATE] | self->value[VPS_TIME]
                       : given[VPS_CODE] ? self->value[VPS_CODE]
                                         : CODES[0].value;
  // Two bits of network, the label, four bits of country, and the other six of network.
  const uint32_t middle = (cni & 0xC0) << 24 | pil << 10 | (cni & 0xF00) >> 2 | (cni & 0x3F);
  memset(label, 0, 13);
  label[2] = (uint8_t)(self->value[VPS_AUDIO] << 6);
  for (size_t i = 0; i < 4; i++) label[8 + i] = (uint8_t)(middle >> (24 - 8 * i));
  label[12] = (uint8_t)self->value[VPS_PTY];
  return true;
}

bool wss_named(const char *name, uint16_t *bits, fault *why) {
  size_t index = 0;
  if (!WORD_LOOKUP(name, "aspect ratio", ASPECTS, &index, why)) return false;
  *bits = (uint16_t)ASPECTS[index].value;
  return true;
}
