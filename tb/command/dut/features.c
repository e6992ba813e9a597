// SPDX-License-Identifier: MIT
#include "tb/command/dut/features.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/parts.h"
#include "sim/base/words.h"

const char *const FEATURE_NAMES[FEATURE_COUNT] = {"text",  "position", "size",  "border", "reverse",
                                                  "blink", "erase",    "reset", "pal",    "rows"};

features features_of(lc747_part part) {
  const bool has_625 = part_has_field(part, "NP0") || part_has_input(part, LC747_LINES625);
  return (features)((SHOWS(PAL) - 1) | SHOWS_IF(has_625, PAL) |
                    SHOWS_IF(part_has_field(part, "DISLIN"), ROWS));
}

static bool add(lc747_part part, const char *name, features *set, fault *why) {
  size_t index = 0;
  if (strcasecmp(name, "all") == 0) {
    *set |= features_of(part);
    return true;
  }
  if (!WORD_LOOKUP(name, "feature", FEATURE_NAMES, &index, why)) return false;
  *set |= (features)(1U << index);
  return features_of(part) >> index & 1 || fault_input(why, NULL, 0, "the %s has no feature '%s'",
                                                       lc747_describe_part(part)->name, name);
}

bool features_parse(lc747_part part, const word_list *lists, features *set, fault *why) {
  *set = lists->count ? 0 : features_of(part);
  bool good = true;
  for (size_t i = 0; good && i < lists->count; i++) {
    char *copy = memory_printf("%s", lists->words[i]), *rest = NULL;
    for (char *name = strtok_r(copy, ", ", &rest); good && name; name = strtok_r(NULL, ", ", &rest))
      good = add(part, name, set, why);
    free(copy);
  }
  good = good && (*set || fault_input(why, NULL, 0, "name at least one feature"));
  *set |= SHOWS(TEXT);
  return good;
}

char *features_names(features set) {
  char *names = memory_zeroed(1, 1);
  for (feature each = 0; each < FEATURE_COUNT; each++) {
    if (!(set >> each & 1)) continue;
    char *longer = memory_printf("%s%s%s", names, *names ? ", " : "", FEATURE_NAMES[each]);
    free(names);
    names = longer;
  }
  return names;
}
