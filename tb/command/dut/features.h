// SPDX-License-Identifier: MIT
// What a design may have of a chip, by the names that --features takes.
#ifndef TB_COMMAND_DUT_FEATURES_H
#define TB_COMMAND_DUT_FEATURES_H

#include "c_model/lc747.h"
#include "sim/base/options.h"

typedef enum {
  FEATURE_TEXT,
  FEATURE_POSITION,
  FEATURE_SIZE,
  FEATURE_BORDER,
  FEATURE_REVERSE,
  FEATURE_BLINK,
  FEATURE_ERASE,
  FEATURE_RESET,
  FEATURE_PAL,
  FEATURE_ROWS,
  FEATURE_COUNT,
} feature;

// A set of them.
typedef uint16_t features;
#define SHOWS(id) ((features)(1U << FEATURE_##id))
#define SHOWS_IF(condition, id) ((condition) ? SHOWS(id) : 0)

extern const char *const FEATURE_NAMES[FEATURE_COUNT];

features features_of(lc747_part part);
// Those in lists such as "text,position", and `text` in any case. With no list, all of the part's.
bool features_parse(lc747_part part, const word_list *lists, features *set, fault *why);
// "size, border". The caller frees it.
char *features_names(features set);

#endif
