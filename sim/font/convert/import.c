// SPDX-License-Identifier: MIT
// Tells the formats apart by content, and chooses the cell size.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "sim/base/memory.h"
#include "sim/font/bdf_scan.h"
#include "sim/font/convert/convert.h"
#include "sim/font/convert/readers.h"
#include "sim/font/syntax.h"

typedef enum { UNKNOWN, NATIVE, BDF, MCM, SHEET, TYPEFACE } font_kind;

// What a file's opening says about it.
typedef struct {
  font_kind kind;
  struct {
    long width, height;
  } cells[3];  // each way in which it states a cell size
} preface;

enum { STATED, BY_SPACING, FIRST_GLYPH };

// Only a regular file can be looked at and then read again.
static font_kind binary_kind(const char *path) {
  static const struct {
    char magic[5];
    size_t length;
    font_kind kind;
  } kinds[] = {{"\x89PNG", 4, SHEET}, {"\1fcp", 4, TYPEFACE},    {"\x1F\x8B", 2, TYPEFACE},
               {"OTTO", 4, TYPEFACE}, {"\0\1\0\0", 4, TYPEFACE}, {"true", 4, TYPEFACE},
               {"ttcf", 4, TYPEFACE}, {"wOFF", 4, TYPEFACE},     {"wOF2", 4, TYPEFACE}};
  struct stat status;
  if (strcmp(path, "-") == 0 || stat(path, &status) || !S_ISREG(status.st_mode)) return UNKNOWN;
  FILE *stream = fopen(path, "rb");
  if (!stream) return UNKNOWN;
  char head[4];
  const size_t length = fread(head, 1, sizeof head, stream);
  fclose(stream);
  for (size_t i = 0; i < COUNT_OF(kinds); i++)
    if (length >= kinds[i].length && memcmp(head, kinds[i].magic, kinds[i].length) == 0)
      return kinds[i].kind;
  return UNKNOWN;
}

static bool is(const char *word, const char *keyword) {
  return strcasecmp(word, keyword) == 0;
}

static void note_size(preface *found, const char *word, char *rest) {
  char *after = NULL;
  const long first = strtol(rest, &after, 10);
  const long second = strtol(after + (*after == 'x' || *after == 'X'), NULL, 10);
  const bool stated = is(word, found->kind == NATIVE ? "size" : "FONTBOUNDINGBOX");
  if (stated || is(word, "BBX")) {
    found->cells[stated ? STATED : FIRST_GLYPH].width = first;
    found->cells[stated ? STATED : FIRST_GLYPH].height = second;
  }
  if (is(word, "DWIDTH")) found->cells[BY_SPACING].width = first;
  if (is(word, "FONT_ASCENT") || is(word, "FONT_DESCENT"))
    found->cells[BY_SPACING].height += (int16_t)first;
}

// Reads a copy, as reading cuts the text up.
static preface preface_of(const text_file *file) {
  text_file copy = {.path = file->path, .text = memory_printf("%s", file->rest)};
  copy.rest = copy.text;
  char *rest = NULL;
  const char *word = syntax_line(&copy, &rest);
  while (word && is(word, "COMMENT")) word = syntax_line(&copy, &rest);
  preface found = {.kind = !word                    ? UNKNOWN
                           : is(word, "lc747-font") ? NATIVE
                           : is(word, "STARTFONT")  ? BDF
                           : is(word, "MAX7456")    ? MCM
                                                    : UNKNOWN};
  while ((found.kind == NATIVE || found.kind == BDF) && (word = syntax_line(&copy, &rest)) &&
         !is(word, "glyph") && !is(word, "BITMAP"))
    note_size(&found, word, rest);
  text_file_close(&copy);
  return found;
}

static bool is_drawn_for(const preface *found, font_size size) {
  for (size_t i = 0; i < COUNT_OF(found->cells); i++)
    if (found->cells[i].width == size.width && found->cells[i].height == size.height) return true;
  return false;
}

bool font_took_part(font *out, const char *path, unsigned first, unsigned total, fault *why) {
  if (!total) return fault_input(why, path, 0, "the font has no glyphs");
  if (first >= total)
    return fault_input(why, path, 0, "has only %u glyphs, so --first cannot be %u", total, first);
  if (total - first > out->count)
    snprintf(out->warning, sizeof out->warning,
             "%.300s: took glyphs %u to %u of its %u; --first chooses others", path, first,
             first + out->count - 1, total);
  return true;
}

static bool read_bdf_by_character(font *out, text_file *file, fault *why) {
  char *rest = NULL;
  while (!is(syntax_line(file, &rest), "STARTFONT")) continue;
  bdf_outline outline;
  const bool read = bdf_scan(&outline, file, FONT_MAX_GLYPHS, why) &&
                    typeface_read(out, file->path, outline.text, outline.size, why);
  free(outline.text);
  return read;
}

static bool choose_characters(font *out, const font_import_options *options, fault *why) {
  if (options->charmap_path)
    return charmap_read(&out->characters, options->charmap_path, out->count, why);
  out->characters = *font_charmap(out);
  return true;
}

// `file` is open for the kinds that are text.
static bool read_kind(font *out, text_file *file, const preface *found,
                      const font_import_options *options, fault *why) {
  const char *path = file->path;
  const font_size size = options->size.count                    ? options->size
                         : is_drawn_for(found, FONT_SIZE_12X18) ? FONT_SIZE_12X18
                         : is_drawn_for(found, FONT_SIZE_8X8)   ? FONT_SIZE_8X8
                                                                : FONT_SIZE_12X18;
  *out = (font){.width = size.width, .height = size.height, .count = size.count};
  if (found->kind == UNKNOWN)
    return fault_input(why, path, 0,
                       "not a font: it is not PCF, TrueType, OpenType or PNG, and does not start "
                       "with 'lc747-font 1', 'STARTFONT' or 'MAX7456'");
  if (options->first && found->kind != MCM && found->kind != SHEET)
    return fault_input(why, path, 0, "--first is only for MCM files and PNG sheets");
  if (options->by_character && found->kind != BDF && found->kind != TYPEFACE)
    return fault_input(why, path, 0, "--by-character is only for BDF files");
  if (found->kind == TYPEFACE)
    return choose_characters(out, options, why) && typeface_read(out, path, NULL, 0, why);
  if (found->kind == BDF && (options->by_character || !is_drawn_for(found, size)))
    return choose_characters(out, options, why) && read_bdf_by_character(out, file, why);
  if (found->kind == MCM || found->kind == SHEET) {
    if (found->kind == MCM ? !mcm_read(out, file, options->first, why)
                           : !sheet_read(out, path, options->first, !options->size.count, why))
      return false;
    font_check_last_code(out, path);
  } else if (!font_parse(out, file, size, why)) {
    return false;
  }
  return !options->charmap_path || choose_characters(out, options, why);
}

bool font_import(font *out, const char *path, const font_import_options *options, fault *why) {
  preface found = {.kind = binary_kind(path)};
  text_file file = {.path = path};
  if (found.kind == UNKNOWN) {
    if (text_file_open(&file, path, why))
      found = preface_of(&file);
    else if (!strstr(why->text, "not a text file"))
      return false;
  }
  const bool read = read_kind(out, &file, &found, options, why);
  text_file_close(&file);
  return read;
}
