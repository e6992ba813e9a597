// SPDX-License-Identifier: MIT
#include "sim/base/words.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/lookalikes.h"
#include "sim/base/memory.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"

// Refuses a word, and points out any character in it that only looks right.
#define refuse(word, why, ...) \
  (fault_set(why, STATUS_BAD_INPUT, NULL, 0, __VA_ARGS__), lookalike_explain(word, why), false)

bool word_number(const char *word, const char *what, uint64_t most, uint64_t *value, fault *why) {
  const bool hex = strncasecmp(word, "0x", 2) == 0;
  const bool binary = strncasecmp(word, "0b", 2) == 0;
  const char *digits = hex || binary ? word + 2 : word;
  if (!*digits || digits[strspn(digits, hex ? HEX_DIGITS : binary ? "01" : "0123456789")])
    return refuse(word, why, "%s must be a whole number, not '%s'", what, word);
  if (digits == word && word[0] == '0' && word[1])
    return fault_input(why, NULL, 0,
                       "'%s' is ambiguous: write decimal with no leading zero, 0x.. or 0b..", word);
  errno = 0;
  *value = strtoull(digits, NULL, hex ? 16 : binary ? 2 : 10);
  if (errno || *value > most)
    return fault_input(why, NULL, 0, "%s must be 0 to %" PRIu64 ", not %s", what, most, word);
  return true;
}

bool word_byte(const char *word, uint8_t *value, fault *why) {
  const char *digits = word + (strncasecmp(word, "0x", 2) == 0 ? 2 : word[0] == '$');
  const size_t count = strspn(digits, HEX_DIGITS);
  const bool suffix = digits == word && strcasecmp(digits + count, "h") == 0;
  const bool padded = suffix && count == 3 && digits[0] == '0';  // an assembler's 0C0h
  if (count == 0 || (count > 2 && !padded) || (digits[count] && !suffix))
    return refuse(word, why, "'%s' is not a byte in hex, 00 to FF", word);
  *value = (uint8_t)strtoul(digits, NULL, 16);
  return true;
}

typedef struct {
  const char *name;
  double scale;
} unit;

static bool scaled(const char *word, const unit *units, size_t count, double *value) {
  if (!isdigit((unsigned char)word[word[0] == '.'])) return false;
  char *end = NULL;
  const double number = strtod(word, &end);
  end += strspn(end, " ");
  for (size_t i = 0; i < count; i++) {
    if (strcasecmp(end, units[i].name) != 0) continue;
    *value = number * units[i].scale;
    return isfinite(*value);
  }
  return false;
}

bool word_hertz(const char *word, const char *what, double *hertz, fault *why) {
  static const unit units[] = {{"", 1},      {"Hz", 1},  {"k", 1e3},
                               {"kHz", 1e3}, {"M", 1e6}, {"MHz", 1e6}};
  return scaled(word, units, COUNT_OF(units), hertz) ||
         refuse(word, why, "%s must be a frequency such as 27000000 or 27MHz, not '%s'", what,
                word);
}

bool word_seconds(const char *word, double *seconds, fault *why) {
  static const unit units[] = {{"ns", 1e-9},      {"us", 1e-6}, {"\u00B5s", 1e-6},
                               {"\u03BCs", 1e-6}, {"ms", 1e-3}, {"s", 1}};
  return scaled(word, units, COUNT_OF(units), seconds) ||
         refuse(word, why, "'%s' is not a time such as 500us; units are ns, us, ms and s", word);
}

// Edits that turn one word into the other; a swap of neighbours counts as one.
static size_t distance(const char *a, const char *b) {
  enum { LONGEST = 32 };
  const size_t rows = strlen(a);
  const size_t columns = strlen(b);
  if (rows > LONGEST || columns > LONGEST) return SIZE_MAX;
  size_t cost[LONGEST + 1][LONGEST + 1] = {{0}};
  for (size_t i = 0; i <= rows; i++) {
    for (size_t j = 0; j <= columns; j++) {
      size_t best = i + j;
      if (i && j) {
        best = cost[i - 1][j - 1] + (strncasecmp(a + i - 1, b + j - 1, 1) != 0);
        if (cost[i - 1][j] < best) best = cost[i - 1][j] + 1;
        if (cost[i][j - 1] < best) best = cost[i][j - 1] + 1;
        if (i > 1 && j > 1 && !strncasecmp(a + i - 1, b + j - 2, 1) &&
            !strncasecmp(a + i - 2, b + j - 1, 1) && cost[i - 2][j - 2] < best)
          best = cost[i - 2][j - 2] + 1;
      }
      cost[i][j] = best;
    }
  }
  return cost[rows][columns];
}

bool word_lookup(const char *word, const char *what, const void *table, size_t count, size_t stride,
                 size_t *index, fault *why) {
  const char *nearest = NULL;
  size_t least = strlen(word) > 4 ? 3 : 2;
  for (size_t i = 0; i < count; i++) {
    const char *name = *(const char *const *)((const char *)table + i * stride);
    if (strcasecmp(word, name) == 0) {
      *index = i;
      return true;
    }
  }
  char all[1024] = "";
  for (size_t i = 0; i < count; i++) {
    const char *name = *(const char *const *)((const char *)table + i * stride);
    const size_t edits = distance(word, name);
    if (edits < least) {
      least = edits;
      nearest = name;
    }
    const size_t used = strlen(all);
    snprintf(all + used, sizeof all - used, "%s%s", i ? ", " : "", name);
  }
  if (nearest) return refuse(word, why, "unknown %s '%s'; did you mean '%s'?", what, word, nearest);
  return refuse(word, why, "unknown %s '%s'; choose from %s", what, word, all);
}
