// SPDX-License-Identifier: MIT
#include "sim/font/syntax.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/words.h"

enum {
  FIRST_SURROGATE = 0xD800,
  LAST_SURROGATE = 0xDFFF,
  LAST_CHARACTER = 0x10FFFF,
};

// Bytes of white space at `text`. Text pasted from a web page has no-break spaces.
static size_t space_at(const char *text) {
  if (*text == ' ' || *text == '\t') return 1;
  return strncmp(text, "\u00A0", 2) == 0 ? 2 : 0;
}

static bool is_comment(const char *text) {
  return strncmp(text, "//", 2) == 0;
}

char *syntax_word(char **line) {
  char *word = *line;
  while (space_at(word)) word += space_at(word);
  if (!*word || is_comment(word)) return NULL;
  char *end = word;
  while (*end && !space_at(end) && !is_comment(end)) end++;
  *line = end + space_at(end);
  *end = '\0';
  return word;
}

char *syntax_line(text_file *file, char **rest) {
  while ((*rest = text_file_line(file))) {
    char *word = syntax_word(rest);
    if (word) return word;
  }
  return NULL;
}

bool syntax_end(const text_file *file, char *rest, fault *why) {
  const char *word = syntax_word(&rest);
  return !word || fault_input(why, file->path, file->line,
                              "unexpected '%s'; a comment starts with //", word);
}

bool syntax_version(const text_file *file, char *rest, fault *why) {
  const char *version = syntax_word(&rest);
  if (!version || strcmp(version, "1") != 0)
    return fault_input(why, file->path, file->line,
                       "the format's version is %s, and this program reads version 1",
                       version ? version : "missing");
  return syntax_end(file, rest, why);
}

// 0 if the word is not one character.
static uint32_t character_of(const char *word) {
  if (strncasecmp(word, "U+", 2) == 0) {
    const char *digits = word + 2;
    if (digits[strspn(digits, "0123456789abcdefABCDEF")]) return 0;
    const unsigned long value = strtoul(digits, NULL, 16);
    const bool surrogate = value >= FIRST_SURROGATE && value <= LAST_SURROGATE;
    return surrogate || value > LAST_CHARACTER ? 0 : (uint32_t)value;
  }
  const uint32_t character = utf8_next(&word);
  // Emoji pickers put an invisible variation selector after symbols such as the play triangle.
  return !*word || strcmp(word, "\uFE0E") == 0 || strcmp(word, "\uFE0F") == 0 ? character : 0;
}

static bool add_character(charmap *map, const char *word, uint8_t code, fault *why) {
  const uint32_t character = character_of(word);
  uint8_t earlier = 0;
  if (!character)
    return fault_input(why, NULL, 0,
                       "'%s' is not one character; write each by itself or as U+XXXX, and start a "
                       "comment with //",
                       word);
  if (charmap_code(map, character, &earlier))
    return earlier == code ||
           fault_input(why, NULL, 0, "'%s' already belongs to code %02X", word, earlier);
  if (map->count == CHARMAP_MAX_ENTRIES)
    return fault_input(why, NULL, 0, "more than the limit of %d characters", CHARMAP_MAX_ENTRIES);
  map->entries[map->count++] = (charmap_entry){character, code};
  return true;
}

bool syntax_mapping(const text_file *file, const char *word, char *rest, unsigned glyph_count,
                    charmap *map, uint8_t *code, fault *why) {
  if (!word_byte(word, code, why)) return fault_locate(why, file->path, file->line);
  if (*code >= glyph_count)
    return fault_input(why, file->path, file->line, "code %02X is beyond the chip's last, %02X",
                       *code, glyph_count - 1);
  while ((word = syntax_word(&rest)))
    if (!add_character(map, word, *code, why)) return fault_locate(why, file->path, file->line);
  return true;
}
