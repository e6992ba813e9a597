// SPDX-License-Identifier: MIT
#include "sim/font/bdf_scan.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/font/syntax.h"

enum { LARGEST_BOX = 4096, LARGEST_ENCODING = 0x10FFFF };

typedef struct {
  bdf_outline *out;
  text_file *file;
  fault *why;
  unsigned glyph_count;
  size_t room;    // of out->text
  char *keyword;  // first word of the present line, in capitals
  char *rest;     // of that line
} scanner;

#define REFUSE(scan, ...) \
  fault_input((scan)->why, (scan)->file->path, (scan)->file->line, __VA_ARGS__)

static void append(scanner *scan, const char *text) {
  bdf_outline *out = scan->out;
  const size_t size = strlen(text);
  if (out->size + size >= scan->room) {
    scan->room = 2 * (out->size + size + 1);
    out->text = memory_resize(out->text, scan->room, 1);
  }
  memcpy(out->text + out->size, text, size + 1);
  out->size += size;
}

static bool at(const scanner *scan, const char *keyword) {
  return strcmp(scan->keyword, keyword) == 0;
}

// Steps to the next line that is not a comment, and copies it to the tidy text.
static bool advance(scanner *scan) {
  do {
    scan->keyword = syntax_line(scan->file, &scan->rest);
    if (!scan->keyword) return REFUSE(scan, "the file ends before ENDFONT");
    for (char *c = scan->keyword; *c; c++) *c = (char)toupper((unsigned char)*c);
  } while (at(scan, "COMMENT"));
  append(scan, scan->keyword);
  const size_t rest_at = scan->out->size;
  for (const char *word; (word = syntax_word(&scan->rest));) {
    append(scan, " ");
    append(scan, word);
  }
  append(scan, "\n");
  scan->rest = scan->out->text + rest_at;
  return true;
}

static bool read_number(scanner *scan, int least, int most, int *value) {
  char *end = NULL;
  const long number = strtol(scan->rest, &end, 10);
  if (end == scan->rest || !isspace((unsigned char)*end) || strchr(scan->rest, '+'))
    return REFUSE(scan, "%s lacks a number, or has one that is not plain decimal", scan->keyword);
  if (number < least || number > most)
    return REFUSE(scan, "%ld is out of range for %s", number, scan->keyword);
  *value = (int)number;
  scan->rest = end;
  return true;
}

static bool read_box(scanner *scan, bdf_box *box) {
  return read_number(scan, 0, LARGEST_BOX, &box->width) &&
         read_number(scan, 0, LARGEST_BOX, &box->height) &&
         read_number(scan, -LARGEST_BOX, LARGEST_BOX, &box->x) &&
         read_number(scan, -LARGEST_BOX, LARGEST_BOX, &box->y);
}

// Stops at the line after CHARS.
static bool scan_header(scanner *scan) {
  static const char *const required[] = {"FONT", "SIZE", "FONTBOUNDINGBOX", "CHARS"};
  for (size_t next = 0; next < COUNT_OF(required); next += at(scan, required[next])) {
    if (!advance(scan)) return false;
    if (at(scan, "STARTCHAR") || (at(scan, "CHARS") && !at(scan, required[next])))
      return REFUSE(scan, "%s is missing or out of order before this line", required[next]);
    if (!at(scan, "FONTBOUNDINGBOX")) continue;
    scan->out->bounds_line = scan->file->line;
    if (!read_box(scan, &scan->out->bounds)) return false;
  }
  return advance(scan);
}

static bool scan_encoding(scanner *scan) {
  bdf_outline *out = scan->out;
  int code = 0;
  if (!read_number(scan, -1, LARGEST_ENCODING, &code)) return false;
  // "-1 N" is code N of an encoding other than Adobe's.
  if (code < 0 && *scan->rest != '\n' && !read_number(scan, -1, LARGEST_ENCODING, &code))
    return false;
  if (code < 0 || code >= (int)scan->glyph_count) {
    if (!out->left_out++) out->left_out_line = scan->file->line;
    return true;
  }
  if (out->glyph_line[code])
    return REFUSE(scan, "encoding %d is already used at line %u", code, out->glyph_line[code]);
  out->glyph_line[code] = scan->file->line;
  out->kept++;
  return true;
}

static bool scan_bitmap(scanner *scan, bdf_box box) {
  const size_t digits = (size_t)(box.width + 7) / 8 * 2;
  const int rows = box.width ? box.height : 0;
  for (int row = 0; row < rows; row++) {
    if (!advance(scan)) return false;
    if (at(scan, "ENDCHAR"))
      return REFUSE(scan, "the bitmap ends after %d of the %d rows that BBX gives", row, rows);
    const size_t length = strlen(scan->keyword);
    if (strspn(scan->keyword, "0123456789ABCDEF") != length || *scan->rest != '\n' ||
        length < digits)
      return REFUSE(scan, "expected a row of %zu hex digits", digits);
    for (size_t dot = (size_t)box.width; dot < length * 4; dot++) {
      const char digit[] = {scan->keyword[dot / 4], '\0'};
      if (strtoul(digit, NULL, 16) & (8U >> dot % 4))
        return REFUSE(scan,
                      "this row has a dot beyond the %d that BBX gives; rows are left-aligned",
                      box.width);
    }
  }
  return advance(scan) &&
         (at(scan, "ENDCHAR") || REFUSE(scan, "expected ENDCHAR after %d rows", rows));
}

static bool scan_glyph(scanner *scan) {
  bdf_box box = {.width = -1};
  if (!at(scan, "STARTCHAR")) return REFUSE(scan, "expected STARTCHAR or ENDFONT");
  if (!advance(scan)) return false;
  if (!at(scan, "ENCODING")) return REFUSE(scan, "expected ENCODING");
  if (!scan_encoding(scan)) return false;
  while (!at(scan, "BITMAP")) {
    if (!advance(scan)) return false;
    if (at(scan, "ENDCHAR") || at(scan, "STARTCHAR") || at(scan, "ENCODING"))
      return REFUSE(scan, "%s comes before the glyph's BITMAP", scan->keyword);
    if (at(scan, "BBX") && !read_box(scan, &box)) return false;
  }
  if (box.width < 0) return REFUSE(scan, "the glyph has no BBX");
  return scan_bitmap(scan, box);
}

bool bdf_scan(bdf_outline *out, text_file *file, unsigned glyph_count, fault *why) {
  *out = (bdf_outline){0};
  scanner scan = {.out = out, .file = file, .why = why, .glyph_count = glyph_count};
  append(&scan, "STARTFONT 2.1\n");
  if (!scan_header(&scan)) return false;
  while (!at(&scan, "ENDFONT"))
    if (!scan_glyph(&scan) || !advance(&scan)) return false;
  char *rest = NULL;
  for (const char *word; (word = syntax_line(file, &rest));)
    if (strcasecmp(word, "COMMENT") != 0) return REFUSE(&scan, "'%s' follows ENDFONT", word);
  return out->kept ||
         fault_input(why, file->path, 0, "no glyph has an encoding from 0 to %u", glyph_count - 1);
}
