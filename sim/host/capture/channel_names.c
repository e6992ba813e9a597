// SPDX-License-Identifier: MIT
#include "sim/host/capture/channel_names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/parts.h"

enum { NAME_SIZE = CHANNEL_MOST_NAME_BYTES + 1 };

// Each list has a space on both sides of every name.
static const struct {
  const char *exact, *usual;
  bool active_low;
} names[HOST_PIN_COUNT] = {
    [HOST_CS] = {" cs ", " cs0 cs1 cs2 ss ce enable en chipselect select ", true},
    [HOST_SCLK] = {" sclk ", " sck clk clock ", false},
    [HOST_SIN] = {" sin ", " mosi copi data din sdi si ", false},
    [HOST_RST] = {" rst ", " reset res ", true},
    [HOST_SCL] = {" scl ", "", false},
    [HOST_SDA] = {" sda ", "", false},
    [HOST_CS2] = {" cs2 ", "", true},
    [HOST_CPDT] = {" cpdt ", " miso cipo ", false},
};

static bool listed(const char *list, const char *word, size_t length) {
  for (const char *at = list; *at && at[1]; at = strchr(at + 1, ' '))
    if (strncmp(at + 1, word, length) == 0 && at[1 + length] == ' ') return true;
  return false;
}

// An active-low pin's name may carry a mark: nCS, CSn, CSB, CS_L or CSbar.
static bool listed_with_mark(const char *list, const char *word, size_t length, bool active_low) {
  if (listed(list, word, length)) return true;
  if (!active_low || length < 3) return false;
  return (word[0] == 'n' && listed(list, word + 1, length - 1)) ||
         (strchr("nbl", word[length - 1]) && listed(list, word, length - 1)) ||
         (strncmp(word + length - 3, "bar", 3) == 0 && listed(list, word, length - 3));
}

static name_fit word_fits_pin(const char *word, size_t length, lc747_part part, host_pin pin) {
  const bool active_low = names[pin].active_low;
  if (pin == HOST_CS && part_has_input(part, LC747_CS2_N)) {
    if (listed_with_mark(" cs1 ", word, length, true)) return FIT_EXACT;
    if (listed_with_mark(" cs2 ", word, length, true)) return FIT_NONE;
  }
  if (listed_with_mark(names[pin].exact, word, length, active_low)) return FIT_EXACT;
  return listed_with_mark(names[pin].usual, word, length, active_low) ? FIT_USUAL : FIT_NONE;
}

name_fit channel_fits_pin(const channel *each, lc747_part part, host_pin pin) {
  if (each->left != each->right) return FIT_NONE;
  char joined[NAME_SIZE];
  size_t length = 0;
  size_t word = 0;
  bool loose = false;
  for (const char *at = each->name + each->leaf;; at++) {
    if (isalnum((uint8_t)*at) && length < NAME_SIZE) {
      joined[length++] = (char)tolower((uint8_t)*at);
      continue;
    }
    loose |= length > word && word_fits_pin(joined + word, length - word, part, pin) != FIT_NONE;
    word = length;
    if (!*at) break;
  }
  const name_fit whole = length ? word_fits_pin(joined, length, part, pin) : FIT_NONE;
  return whole == FIT_NONE && loose ? FIT_LOOSE : whole;
}

static size_t squeeze(const char *name, char out[NAME_SIZE]) {
  size_t length = 0;
  for (; *name && length < NAME_SIZE - 1; name++)
    if (*name != ' ') out[length++] = (char)tolower((uint8_t)*name);
  out[length] = '\0';
  return length;
}

// The 3 of "3", "d3", "ch3" or "channel_3"; -1 for any other name.
static long number_of(const char *name) {
  static const char *const prefixes[] = {"channel_", "channel", "ch", "d", ""};
  for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
    if (strncmp(name, prefixes[i], strlen(prefixes[i])) != 0) continue;
    const char *digits = name + strlen(prefixes[i]);
    if (*digits && !digits[strspn(digits, "0123456789")]) return strtol(digits, NULL, 10);
  }
  return -1;
}

name_fit channel_fits_name(const channel *each, const char *name) {
  char wanted[NAME_SIZE] = "";
  char own[NAME_SIZE] = "";
  const size_t wanted_length = squeeze(name, wanted);
  const size_t own_length = squeeze(each->name, own);
  if (strcmp(own, wanted) == 0) return FIT_EXACT;
  if (each->depth && own_length > wanted_length && own[own_length - wanted_length - 1] == '.' &&
      strcmp(own + own_length - wanted_length, wanted) == 0)
    return FIT_USUAL;
  squeeze(each->name + each->leaf, own);
  return number_of(wanted) >= 0 && number_of(wanted) == number_of(own) ? FIT_LOOSE : FIT_NONE;
}
