// SPDX-License-Identifier: MIT
#include "tb/command/dut/premises.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/parts.h"
#include "sim/base/words.h"

const premise_info PREMISES[PREMISE_COUNT] = {
    [PREMISE_WIRE_FORMAT] = {"wire-format",
                             "bytes go LSB first, on rising SCLK; a design must take them so"},
    [PREMISE_GLYPHS] = {"glyphs", "the font is ours; --load-font sends it, and --font names yours"},
    [PREMISE_FIXED_DOT_CLOCK] = {"lc74760-dot-clock",
                                 "the dot clock is 7.06 MHz; the wrapper for a block supplies it"},
    [PREMISE_ADDRESS_CARRY] = {"address-carry", "column 23 carries into the next row"},
    [PREMISE_ATTRIBUTE] = {"attribute", "a cell needs both its attribute and RV or BK0"},
    [PREMISE_VERTICAL_ORIGIN] = {"vertical-origin", "lines count from the start of vertical sync"},
    [PREMISE_HORIZONTAL_ORIGIN] = {"horizontal-origin", "dots count from the end of line sync"},
    [PREMISE_CLIPPING] = {"clipping", "text is masked in blanking, never shifted or wrapped"},
    [PREMISE_LOCK] = {"lock", "text shows as soon as our separator has locked"},
    [PREMISE_WRITE_TIMING] = {"write-timing", "a write shows from the next line on"},
    [PREMISE_CS_HIGH] = {"cs-high", "CS high drops a partial byte and keeps the write address"},
    [PREMISE_ADDRESS_LIMITS] = {"address-limits",
                                "the last cell wraps, and a write off the screen is lost"},
    [PREMISE_ERASE_PACE] = {"erase-pace", "an erase drops characters, and ignores DSPON"},
    [PREMISE_POWER_UP_VRAM] = {"power-up-vram", "VRAM is erased at power-on"},
    [PREMISE_RESET_VRAM] = {"reset-vram", "a reset keeps VRAM"},
    [PREMISE_SIZE_BITS] = {"size-bits", "rows after an enlarged one keep their normal size"},
    [PREMISE_ROUNDING] = {"rounding", "rounding fills the corner of a diagonal step"},
    [PREMISE_BORDER] = {"border", "the border is a dot's eight neighbours inside the cell, scaled"},
    [PREMISE_THIN_BORDER] = {"thin-border", "EGP keeps the border one dot clock wide"},
    [PREMISE_REVERSED_BORDER] = {"reversed-border", "a reversed glyph's dots count as border"},
    [PREMISE_SPACES] = {"spaces", "the erase code is transparent, and cannot be reversed"},
    [PREMISE_BLINK_PHASE] = {"blink-phase",
                             "blinking counts 32 or 64 fields from power-on, and hides the border"},
    [PREMISE_FLASHING_REVERSE] = {"flashing-reverse", "a flashing reversed cell goes solid"},
    [PREMISE_BLANKING_OFF] = {"blanking-off", "with BLK = 00 the characters still show"},
    [PREMISE_FILL] = {"fill", "the fill has the border's level, and is not border"},
    [PREMISE_CRYSTAL_DOT_CLOCK] = {"crystal-dot-clock", "the crystal's dot clock is 2fsc"},
    [PREMISE_VCO_DOT_CLOCK] = {"vco-dot-clock", "the VCO's dot clock is 6.9375 MHz"},
    [PREMISE_INTERNAL_SYNC] = {"internal-sync", "the chip's own raster starts at power-on"},
};

// The last two are the names that `lc747 compare` has for parts of the same assumptions.
static const struct {
  const char *name;
  premises set;
} others[] = {{"doubtful", PREMISES_DOUBTFUL},
              {"blink-period", RESTS_ON(BLINK_PHASE)},
              {"lc74760-origin", RESTS_ON(HORIZONTAL_ORIGIN)}};

premises premises_of(lc747_part part) {
  const bool has_lc = part_has_input(part, LC747_LC_STEP);
  return (RESTS_ON(COUNT) - 1) &
         ~(RESTS_IF(!part_has_field(part, "EGP"), THIN_BORDER) |
           RESTS_IF(!part_has_field(part, "ATS"), FLASHING_REVERSE) |
           RESTS_IF(!part_has_field(part, "BLK"), BLANKING_OFF) |
           RESTS_IF(!part_has_field(part, "BLK"), FILL) |
           RESTS_IF(!part_has_field(part, "OTDCS"), VCO_DOT_CLOCK) |
           RESTS_IF(part_has_field(part, "OTDCS"), ROUNDING) | RESTS_IF(has_lc, FIXED_DOT_CLOCK) |
           RESTS_IF(!has_lc, CRYSTAL_DOT_CLOCK));
}

bool premises_named(const char *name, premises *set, fault *why) {
  size_t index = 0;
  if (WORD_LOOKUP(name, "assumption", others, &index, why)) {
    *set = others[index].set;
    return true;
  }
  if (!WORD_LOOKUP(name, "assumption", PREMISES, &index, why)) return false;
  *set = (premises)1 << index;
  return *set & PREMISES_WAIVABLE ||
         fault_input(why, NULL, 0, "every dot rests on %s: %s", name, PREMISES[index].claim);
}

bool premises_parse(const word_list *lists, premises *set, fault *why) {
  bool good = true;
  for (size_t i = 0; good && i < lists->count; i++) {
    char *copy = memory_printf("%s", lists->words[i]), *rest = NULL;
    for (char *name = strtok_r(copy, ", ", &rest); good && name;
         name = strtok_r(NULL, ", ", &rest)) {
      premises named = 0;
      good = premises_named(name, &named, why);
      *set |= named;
    }
    free(copy);
  }
  return good;
}

char *premises_names(premises set, const char *separator) {
  char *names = memory_zeroed(1, 1);
  for (size_t i = 0; i < PREMISE_COUNT; i++) {
    if (!(set >> i & 1)) continue;
    char *longer = memory_printf("%s%s%s", names, *names ? separator : "", PREMISES[i].name);
    free(names);
    names = longer;
  }
  return names;
}
