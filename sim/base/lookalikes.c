// SPDX-License-Identifier: MIT
#include "sim/base/lookalikes.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"

typedef struct {
  uint32_t first, last;
  lookalike kind;
} range;

// The first range that holds a character decides.
static const range RANGES[] = {
    {0x00A0, 0x00A0, LOOKALIKE_SPACE},     {0x2000, 0x200A, LOOKALIKE_SPACE},
    {0x202F, 0x202F, LOOKALIKE_SPACE},     {0x205F, 0x205F, LOOKALIKE_SPACE},
    {0x3000, 0x3000, LOOKALIKE_SPACE},     {0x00AD, 0x00AD, LOOKALIKE_INVISIBLE},
    {0x200B, 0x200F, LOOKALIKE_INVISIBLE}, {0x202A, 0x202E, LOOKALIKE_INVISIBLE},
    {0x2060, 0x2069, LOOKALIKE_INVISIBLE}, {0xFEFF, 0xFEFF, LOOKALIKE_INVISIBLE},
    {0x00AB, 0x00AB, LOOKALIKE_QUOTE},     {0x00BB, 0x00BB, LOOKALIKE_QUOTE},
    {0x2018, 0x201F, LOOKALIKE_QUOTE},     {0x2032, 0x2033, LOOKALIKE_QUOTE},
    {0x300C, 0x300F, LOOKALIKE_QUOTE},     {0xFF02, 0xFF02, LOOKALIKE_QUOTE},
    {0x0001, 0x001F, LOOKALIKE_OTHER},     {0x007F, 0x00B4, LOOKALIKE_OTHER},
    {0x00D7, 0x00D7, LOOKALIKE_OTHER},     {0x2010, 0x22FF, LOOKALIKE_OTHER},
    {0x3001, 0x3002, LOOKALIKE_OTHER},     {0xFE50, 0xFE6B, LOOKALIKE_OTHER},
    {0xFF01, 0xFF5E, LOOKALIKE_OTHER}};

static lookalike kind_of(uint32_t character) {
  if (character >= ' ' && character <= '~') return LOOKALIKE_NONE;
  for (const range *each = RANGES; each < RANGES + COUNT_OF(RANGES); each++)
    if (character >= each->first && character <= each->last) return each->kind;
  return LOOKALIKE_NONE;
}

lookalike lookalike_at(const char *text, size_t *length) {
  const char *next = text;
  const lookalike kind = kind_of(utf8_next(&next));
  *length = (size_t)(next - text);
  return kind;
}

// `*meant` is the ASCII character to write instead, or 0.
static const char *name_of(uint32_t character, char *meant) {
  enum { FULL_WIDTH_OFFSET = 0xFEE0 };
  const lookalike kind = kind_of(character);
  *meant = '\0';
  if (kind == LOOKALIKE_SPACE) return "a no-break or other special space";
  if (kind == LOOKALIKE_INVISIBLE) return "an invisible character";
  if (character < 0xA0 || character == 0x2028 || character == 0x2029) return "a control character";
  if (character >= 0xFF01) {
    *meant = (char)(character - FULL_WIDTH_OFFSET);
    return "a full-width character";
  }
  if (kind == LOOKALIKE_QUOTE) {
    *meant = '"';
    return "a curly quote";
  }
  if (character != 0x2212 && (character < 0x2010 || character > 0x2015))
    return "a sign that is not ASCII";
  *meant = '-';
  return "a typographic dash or minus";
}

static bool add(const char *cause, fault *why) {
  const size_t used = strlen(why->text);
  if (!strstr(why->text, cause)) snprintf(why->text + used, sizeof why->text - used, "; %s", cause);
  return true;
}

bool lookalike_explain(const char *word, fault *why) {
  for (const char *at = word; *at;) {
    if (isdigit((uint8_t)at[0]) && at[1] == ',' && isdigit((uint8_t)at[2]))
      return add("a number takes a decimal point, and no comma", why);
    const uint32_t character = utf8_next(&at);
    if (kind_of(character) == LOOKALIKE_NONE) continue;
    char meant[2] = "";
    const char *name = name_of(character, meant);
    char cause[80];
    snprintf(cause, sizeof cause, "U+%04X is %s%s%s", character, name, *meant ? ": write " : "",
             meant);
    return add(cause, why);
  }
  return false;
}
