// SPDX-License-Identifier: MIT
// The assumptions of docs/chips/assumptions.md on which a dot can rest, by name.
#ifndef TB_COMMAND_DUT_PREMISES_H
#define TB_COMMAND_DUT_PREMISES_H

#include <stdint.h>

#include "c_model/lc747.h"
#include "sim/base/options.h"

typedef enum {
  // Random runs rest on these: there is nothing to test without them, or one reading is plain.
  PREMISE_WIRE_FORMAT,
  PREMISE_GLYPHS,
  PREMISE_FIXED_DOT_CLOCK,
  PREMISE_ADDRESS_CARRY,
  PREMISE_ATTRIBUTE,
  // Two honest readers of a datasheet could differ on the rest.
  PREMISE_VERTICAL_ORIGIN,
  PREMISE_HORIZONTAL_ORIGIN,
  PREMISE_CLIPPING,
  PREMISE_LOCK,
  PREMISE_WRITE_TIMING,
  PREMISE_CS_HIGH,
  PREMISE_ADDRESS_LIMITS,
  PREMISE_ERASE_PACE,
  PREMISE_POWER_UP_VRAM,
  PREMISE_RESET_VRAM,
  PREMISE_SIZE_BITS,
  PREMISE_ROUNDING,
  PREMISE_BORDER,
  PREMISE_THIN_BORDER,
  PREMISE_REVERSED_BORDER,
  PREMISE_SPACES,
  PREMISE_BLINK_PHASE,
  PREMISE_FLASHING_REVERSE,
  PREMISE_BLANKING_OFF,
  PREMISE_FILL,
  PREMISE_CRYSTAL_DOT_CLOCK,
  PREMISE_VCO_DOT_CLOCK,
  PREMISE_INTERNAL_SYNC,
  PREMISE_COUNT,
} premise;

// A set of them.
typedef uint32_t premises;
#define RESTS_ON(id) ((premises)1 << PREMISE_##id)
#define RESTS_IF(condition, id) ((condition) ? RESTS_ON(id) : 0)
#define PREMISES_DOUBTFUL (RESTS_ON(COUNT) - RESTS_ON(VERTICAL_ORIGIN))
#define PREMISES_ORIGIN (RESTS_ON(VERTICAL_ORIGIN) | RESTS_ON(HORIZONTAL_ORIGIN))
#define PREMISES_WAIVABLE (RESTS_ON(COUNT) - RESTS_ON(ADDRESS_CARRY))

typedef struct {
  const char *name;
  const char *claim;  // what the model does; for one that cannot be waived, also what to do
} premise_info;

extern const premise_info PREMISES[PREMISE_COUNT];

// Those that can matter on a part.
premises premises_of(lc747_part part);
// The set that a name stands for: one assumption, or `doubtful`. It refuses one that cannot be
// waived.
bool premises_named(const char *name, premises *set, fault *why);
// Adds those in lists such as "border,spaces" to `*set`.
bool premises_parse(const word_list *lists, premises *set, fault *why);
// Their names, joined by `separator`. The caller frees them.
char *premises_names(premises set, const char *separator);

#endif
