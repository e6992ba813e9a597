// SPDX-License-Identifier: MIT
// Sets of outputs by name.
#include "tb/bench/match/outputs.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "sim/engine/pins.h"

enum { MOST_NAMES = 34 };  // "all", `cvout` and one a bit

bool output_at(size_t index, named_output *output) {
  const output_pin *pin = index ? output_pin_at(index - 1) : NULL;
  *output = pin ? (named_output){pin->name, pin->mask} : (named_output){"cvout", CVOUT_BITS};
  return pin || !index;
}

pin_word outputs_of(lc747_part part) {
  return CVOUT_BITS | lc747_describe_part(part)->outputs;
}

unsigned output_value(pin_word word, pin_word bits) {
  return (unsigned)((word & bits) >> __builtin_ctzll(bits));
}

unsigned bits_to_hold(unsigned most) {
  return 32 - (unsigned)__builtin_clz(most | 1);
}

bool outputs_parse(lc747_part part, const char *list, pin_word *set, fault *why) {
  named_output known[MOST_NAMES] = {{"all", outputs_of(part)}}, each;
  size_t count = 1, index = 0;
  for (size_t i = 0; output_at(i, &each); i++)
    if (each.bits & outputs_of(part)) known[count++] = each;
  char *copy = memory_printf("%s", list), *rest = NULL;
  const char *name = strtok_r(copy, ", ", &rest);
  bool good = name || fault_input(why, NULL, 0, "name at least one output");
  for (; good && name; name = strtok_r(NULL, ", ", &rest)) {
    good = word_lookup(name, "output", known, count, sizeof known[0], &index, why);
    if (good) *set |= known[index].bits;
  }
  free(copy);
  return good;
}

char *outputs_names(pin_word set, pin_word except) {
  char *names = memory_zeroed(1, 1);
  named_output each;
  for (size_t i = 0; output_at(i, &each); i++) {
    if (!(each.bits & set) || each.bits & except) continue;
    char *longer = memory_printf("%s%s%s", names, *names ? ", " : "", each.name);
    free(names);
    names = longer;
  }
  return names;
}
