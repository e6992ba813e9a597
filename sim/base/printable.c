// SPDX-License-Identifier: MIT
#include "sim/base/printable.h"

#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"

enum { REPLACEMENT = 0xFFFD, LAST_CHARACTER = 0x10FFFF };

static bool is_character(uint32_t code) {
  return (code < 0xD800 || code > 0xDFFF) && code != 0xFFFE && code != 0xFFFF &&
         code <= LAST_CHARACTER;
}

static bool is_control(uint32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0);
}

static char *repair(const char *text, bool keep_controls) {
  char *valid = memory_zeroed(3 * strlen(text) + 5, 1);
  for (char *end = valid; *text; end += strlen(end)) {
    const char *start = text;
    const uint32_t code = utf8_next(&text);
    const bool shortest = strlen(utf8_put(end, code)) == (size_t)(text - start);
    if (!shortest || !is_character(code) || (is_control(code) && !keep_controls))
      utf8_put(end, REPLACEMENT);
  }
  return valid;
}

char *printable(const char *text) {
  return repair(text, false);
}

char *printable_with_controls(const char *text) {
  return repair(text, true);
}
