// SPDX-License-Identifier: MIT
#include "sim/engine/pins.h"

#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"

static const output_pin outputs[] = {
    {"character", LC747_OUT_CHARACTER, "mixer"},
    {"border", LC747_OUT_BORDER, "mixer"},
    {"blank", LC747_OUT_BLANK, "mixer"},
    {"key", LC747_OUT_KEY, "mixer"},
    {"halftone", LC747_OUT_HALFTONE, "mixer"},
    {"locked", LC747_OUT_LOCKED, "mixer"},
    {"chablk", LC747_OUT_CHABLK, "mixer"},
    {"level", LC747_OUT_LEVEL, "mixer"},
    {"sepout", LC747_OUT_SEPOUT, "status"},
    {"syncjdg", LC747_OUT_SYNCJDG, "status"},
    {"cpout", LC747_OUT_CPOUT, "status"},
    {"cpout_oe", LC747_OUT_CPOUT_OE, "status"},
    {"sda_oe", LC747_OUT_SDA_OE, "i2c"},
    {"ln21", LC747_OUT_LN21, "slicer"},
    {"cpdt", LC747_OUT_CPDT, "slicer"},
    {"cpdt_oe", LC747_OUT_CPDT_OE, "slicer"},
    {"hsyncout", LC747_OUT_HSYNCOUT, "status"},
    {"vsyncout", LC747_OUT_VSYNCOUT, "status"},
    {"syncdet", LC747_OUT_SYNCDET, "status"},
    {"secam_out", LC747_OUT_SECAM_OUT, "raster"},
    {"lines625_out", LC747_OUT_LINES625_OUT, "raster"},
    {"pal_out", LC747_OUT_PAL_OUT, "raster"},
    {"fsc443_out", LC747_OUT_FSC443_OUT, "raster"},
    {"mode_oe", LC747_OUT_MODE_OE, "raster"},
};

const output_pin *output_pin_at(size_t index) {
  return index < COUNT_OF(outputs) ? &outputs[index] : NULL;
}

const char *output_block(const char *pin) {
  for (size_t i = 0; i < COUNT_OF(outputs); i++)
    if (strcmp(outputs[i].name, pin) == 0) return outputs[i].block;
  return "mixer";
}

const char *level_name(lc747_level level) {
  static const char *const names[] = {"video",   "sync",    "pedestal",   "burst",     "background",
                                      "border0", "border1", "character0", "character1"};
  return (size_t)level < COUNT_OF(names) ? names[level] : "unknown";
}

bool part_named(const char *name, lc747_part *part, fault *why) {
  const char *names[PART_COUNT];
  for (lc747_part each = 0; each < (lc747_part)PART_COUNT; each++)
    names[each] = lc747_describe_part(each)->name;
  size_t index = 0;
  if (!WORD_LOOKUP(name, "chip", names, &index, why)) return false;
  *part = (lc747_part)index;
  return true;
}

bool output_named(lc747_part part, const char *name, lc747_output *output, fault *why) {
  output_pin present[COUNT_OF(outputs)];
  size_t count = 0;
  for (size_t i = 0; i < COUNT_OF(outputs); i++)
    if (lc747_describe_part(part)->outputs & outputs[i].mask) present[count++] = outputs[i];
  size_t index = 0;
  if (!word_lookup(name, "output pin", present, count, sizeof present[0], &index, why))
    return false;
  *output = present[index].mask;
  return true;
}

bool input_named(lc747_part part, const char *name, const char *value_word, lc747_input *input,
                 unsigned *value, fault *why) {
  struct {
    const char *name;
    lc747_input input;
  } present[INPUT_COUNT];
  size_t count = 0;
  for (lc747_input each = 0; each < (lc747_input)INPUT_COUNT; each++) {
    const lc747_input_info *info = lc747_describe_input(part, each);
    if (!info || each == LC747_CVIN || each == LC747_SYNIN) continue;  // those take the video
    present[count].name = info->name;
    present[count++].input = each;
  }
  size_t index = 0;
  if (!word_lookup(name, "input pin", present, count, sizeof present[0], &index, why)) return false;
  *input = present[index].input;
  const lc747_input_info *info = lc747_describe_input(part, *input);
  uint64_t number = 0;
  if (!word_number(value_word, info->name, info->most, &number, why)) return false;
  *value = (unsigned)number;
  return true;
}
