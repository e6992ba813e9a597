// SPDX-License-Identifier: MIT
#include "sim/engine/pins.h"

#include "sim/base/memory.h"
#include "sim/base/words.h"

static const output_pin outputs[] = {
    {"character", LC747_OUT_CHARACTER},
    {"border", LC747_OUT_BORDER},
    {"blank", LC747_OUT_BLANK},
    {"key", LC747_OUT_KEY},
    {"halftone", LC747_OUT_HALFTONE},
    {"locked", LC747_OUT_LOCKED},
    {"chablk", LC747_OUT_CHABLK},
    {"level", LC747_OUT_LEVEL},
    {"sepout", LC747_OUT_SEPOUT},
    {"syncjdg", LC747_OUT_SYNCJDG},
    {"cpout", LC747_OUT_CPOUT},
    {"cpout_oe", LC747_OUT_CPOUT_OE},
    {"sda_oe", LC747_OUT_SDA_OE},
    {"ln21", LC747_OUT_LN21},
    {"cpdt", LC747_OUT_CPDT},
    {"cpdt_oe", LC747_OUT_CPDT_OE},
    {"hsyncout", LC747_OUT_HSYNCOUT},
    {"vsyncout", LC747_OUT_VSYNCOUT},
    {"syncdet", LC747_OUT_SYNCDET},
    {"secam_out", LC747_OUT_SECAM_OUT},
    {"lines625_out", LC747_OUT_LINES625_OUT},
    {"pal_out", LC747_OUT_PAL_OUT},
    {"fsc443_out", LC747_OUT_FSC443_OUT},
    {"mode_oe", LC747_OUT_MODE_OE},
};

const output_pin *output_pin_at(size_t index) {
  return index < COUNT_OF(outputs) ? &outputs[index] : NULL;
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
