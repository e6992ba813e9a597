// SPDX-License-Identifier: MIT
// What the model assumes about the silicon and a recording of CVOUT could settle. Each has a
// script, tb/examples/assumptions/NAME.osd.
#ifndef TB_COMMAND_COMPARE_ASSUMPTIONS_H
#define TB_COMMAND_COMPARE_ASSUMPTIONS_H

#include <stdint.h>

// clang-format off
#define ASSUMPTION_LIST(ITEM) \
  ITEM(WIRE_FORMAT, "wire-format") \
  ITEM(CS_HIGH, "cs-high") \
  ITEM(ADDRESS_CARRY, "address-carry") \
  ITEM(ADDRESS_LIMITS, "address-limits") \
  ITEM(ERASE_PACE, "erase-pace") \
  ITEM(POWER_UP_VRAM, "power-up-vram") \
  ITEM(TEST_MODE, "test-mode") \
  ITEM(SEPARATE_PORTS, "separate-ports") \
  ITEM(GLYPHS, "glyphs") \
  ITEM(SIZE_BITS, "size-bits") \
  ITEM(VERTICAL_ORIGIN, "vertical-origin") \
  ITEM(HORIZONTAL_ORIGIN, "horizontal-origin") \
  ITEM(LC74760_ORIGIN, "lc74760-origin") \
  ITEM(CRYSTAL_DOT_CLOCK, "crystal-dot-clock") \
  ITEM(VCO_DOT_CLOCK, "vco-dot-clock") \
  ITEM(LC74760_DOT_CLOCK, "lc74760-dot-clock") \
  ITEM(CLIPPING, "clipping") \
  ITEM(BLANKING_OFF, "blanking-off") \
  ITEM(BORDER, "border") \
  ITEM(TWO_STAGE_BORDER, "two-stage-border") \
  ITEM(THIN_BORDER, "thin-border") \
  ITEM(ROUNDING, "rounding") \
  ITEM(SPACES, "spaces") \
  ITEM(FILL, "fill") \
  ITEM(ATTRIBUTE, "attribute") \
  ITEM(REVERSED_BORDER, "reversed-border") \
  ITEM(FLASHING_REVERSE, "flashing-reverse") \
  ITEM(HIGHLIGHT, "highlight") \
  ITEM(BLINK_PERIOD, "blink-period") \
  ITEM(ROW_COLOUR_SPAN, "row-colour-span") \
  ITEM(MASK_OPTIONS, "mask-options") \
  ITEM(LC74760_BACKGROUND, "lc74760-background") \
  ITEM(COLOURLESS, "colourless") \
  ITEM(SECAM_CHROMA, "secam-chroma") \
  ITEM(INTERNAL_SYNC, "internal-sync") \
  ITEM(SUBCARRIER, "subcarrier") \
  ITEM(BURST_BLANKING, "burst-blanking") \
  ITEM(STANDARD_CHANGE, "standard-change") \
  ITEM(HALF_INTERNAL, "half-internal") \
  ITEM(LOCK, "lock")
// clang-format on

#define ASSUMPTION_NUMBER(id, name) ASSUMPTION_##id,
typedef enum { ASSUMPTION_LIST(ASSUMPTION_NUMBER) ASSUMPTION_COUNT } assumption;

// A set of them.
typedef uint64_t assumptions;
_Static_assert(ASSUMPTION_COUNT <= 64, "a set has a bit for each");

#define ASSUMES(id) ((assumptions)1 << ASSUMPTION_##id)
#define ASSUMES_IF(condition, id) ((condition) ? ASSUMES(id) : 0)

#endif
