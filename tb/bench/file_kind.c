// SPDX-License-Identifier: MIT
#include "tb/bench/file_kind.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "tb/bench/script/script.h"

enum { HEAD_BYTES = 1 << 16, DAC_HIGH_BYTE_LIMIT = 4, PIXEL_LIMIT = 64 };

static const struct {
  file_kind kind;
  const char *noun, *endings;
} KINDS[] = {
    {FILE_SCRIPT, "a script", ".osd"},
    {FILE_SOURCE, "a source file",
     ".v .sv .vh .svh .vlt .f .vhd .vhdl .c .h .cc .cpp .hpp .ino .py .sh .mk"},
    {FILE_CAPTURE, "a capture", ".csv .sr .sal .logicdata .dsl"},
    {FILE_FOREIGN_VCD, "a capture", ""},
    {FILE_WAVE, "a waveform or a capture", ".vcd .fst"},
    {FILE_FONT, "a font", ".font .bdf"},
    {FILE_TYPEFACE, "a font", ".ttf .otf .ttc .pcf .pcf.gz .woff .woff2 .mcm"},
    {FILE_CHARMAP, "a character map", ".charmap"},
    {FILE_SAMPLES, "a recording", ".u8 .s16 .u16 .f32"},
    {FILE_RECORDING, "a recording", ".wav .flac .tbc .tbc.json .tbc.db .scc .t42"},
    {FILE_PICTURE, "a picture", ""},
    {FILE_MEMORY_IMAGE, "a memory image", ".hex .mem"},
    {FILE_ENGINE, "an engine or a program", ".so"},
};

// How a file begins, and some text that it must also hold, if any. The first row that fits counts.
static const struct {
  const char *start, *holds;
  file_kind kind;
} SIGNATURES[] = {
    {"\177ELF", "", FILE_ENGINE},
    {"\x89PNG", "", FILE_PICTURE},
    {"PK\3\4", "", FILE_CAPTURE},
    {"<SALEAE>", "", FILE_CAPTURE},
    {"RIFF", "", FILE_RECORDING},
    {"RF64", "", FILE_RECORDING},
    {"fLaC", "", FILE_RECORDING},
    {"SQLite format", "", FILE_RECORDING},
    {"Scenarist_SCC", "", FILE_RECORDING},
    {"\1fcp", "", FILE_TYPEFACE},
    {"OTTO", "", FILE_TYPEFACE},
    {"ttcf", "", FILE_TYPEFACE},
    {"wOF", "", FILE_TYPEFACE},
    {"MAX7456", "", FILE_TYPEFACE},
    {"// font_data", "", FILE_FONT},
    {"LC7V", "", FILE_OTHER},
    {"YUV4MPEG2", "", FILE_OTHER},
    {"[*]", "", FILE_OTHER},
    {"chip ", "\n\nscreen\n", FILE_OTHER},
    {"{", "\"isFirstField\"", FILE_RECORDING},
    {"{", "\"videoParameters\"", FILE_RECORDING},
    {"{", "\"result\"", FILE_REPORT},
    {"<", "<testsuite", FILE_REPORT},
    {"$version lc747 ", "", FILE_WAVE},
    {"", "$enddefinitions", FILE_FOREIGN_VCD},
    {"$", "$end", FILE_FOREIGN_VCD},
};

// Whether `text` is one of the words in `list`, in any letter case, or ends with one if it may.
static bool is_among(const char *text, const char *list, bool may_end) {
  const size_t whole = strlen(text);
  for (size_t length = 0; *list; list += length + (list[length] == ' ')) {
    length = strcspn(list, " ");
    if ((length == whole || (may_end && length < whole)) &&
        strncasecmp(text + whole - length, list, length) == 0)
      return true;
  }
  return false;
}

static file_kind kind_by_name(const char *path) {
  for (size_t i = 0; i < COUNT_OF(KINDS); i++)
    if (is_among(path, KINDS[i].endings, true)) return KINDS[i].kind;
  return FILE_OTHER;
}

static bool is_text_byte(unsigned char byte) {
  return byte >= ' ' || (byte >= '\t' && byte <= '\r') || byte == 0x1A;
}

// A copy with no byte-order mark, and with UTF-16 narrowed to bytes. NULL if this is not text.
static char *as_text(const unsigned char *head, size_t size) {
  const bool marked = (head[0] == 0xFF && head[1] == 0xFE) || (head[0] == 0xFE && head[1] == 0xFF);
  const bool wide = marked || !head[0] || (size > 1 && !head[1]);
  const size_t low = wide && (!head[0] || (marked && head[0] == 0xFE));
  size_t at = marked ? 2 : memcmp(head, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
  char *text = memory_zeroed(size + 1, 1), *end = text;
  for (; at < size; at += 1 + wide) {
    const unsigned char byte = wide && head[at + !low] ? '?' : head[at + low];
    if (!is_text_byte(byte)) break;
    *end++ = (char)byte;
  }
  if (at >= size) return text;
  free(text);
  return NULL;
}

static bool is_row_of_numbers(const char *line) {
  return strpbrk(line, "0123456789") && strpbrk(line, ".,;\t") &&
         !line[strspn(line, "0123456789.,;+-eE \t\"")];
}

static file_kind kind_by_first_word(const char *word) {
  if (is_among(word, "lc747-font STARTFONT", false)) return FILE_FONT;
  if (is_among(word, "lc747-charmap", false)) return FILE_CHARMAP;
  return script_has_keyword(word) ? FILE_SCRIPT : FILE_OTHER;
}

// It cuts the text up.
static file_kind kind_by_lines(char *text) {
  static const char source_words[] =
      "module endmodule endpackage localparam `define `include `timescale `ifdef `ifndef "
      "`default_nettype `verilator_config";
  if (strncmp(text, "#!", 2) == 0) return FILE_SOURCE;
  size_t lines = 0, rows = 0, codes = 0;
  for (char *rest = NULL, *line = strtok_r(text, "\r\n", &rest); line;
       line = strtok_r(NULL, "\r\n", &rest)) {
    line += strspn(line, " \t");
    rows += is_row_of_numbers(line);
    codes += isxdigit((unsigned char)line[0]) && isxdigit((unsigned char)line[1]) && !line[2];
    line[strcspn(line, " \t")] = '\0';
    if (is_among(line, source_words, false)) return FILE_SOURCE;
    if (!*line || *line == '#' || is_among(line, "// COMMENT", false)) continue;
    const file_kind kind = lines++ ? FILE_OTHER : kind_by_first_word(line);
    if (kind) return kind;
  }
  return lines && codes == lines ? FILE_MEMORY_IMAGE : rows > 1 ? FILE_CAPTURE : FILE_OTHER;
}

// What --dac or --pixels writes.
static bool is_our_samples(const unsigned char *head, size_t size) {
  bool words = size % 2 == 0, pixels = true;
  for (size_t i = 0; i < size; i++) {
    words = words && (i % 2 == 0 || head[i] < DAC_HIGH_BYTE_LIMIT);
    pixels = pixels && head[i] < PIXEL_LIMIT;
  }
  return words || pixels;
}

static bool has_signature(const char *text, file_kind *kind) {
  for (size_t i = 0; i < COUNT_OF(SIGNATURES); i++) {
    if (strncmp(text, SIGNATURES[i].start, strlen(SIGNATURES[i].start)) != 0 ||
        !strstr(text, SIGNATURES[i].holds))
      continue;
    *kind = SIGNATURES[i].kind;
    return true;
  }
  return false;
}

static file_kind kind_of_head(const unsigned char *head, size_t size, const char *path) {
  char *text = as_text(head, size);
  file_kind kind = FILE_OTHER;
  const bool known = has_signature(text ? text : (const char *)head, &kind);
  const bool has_lines = text && strpbrk(text, "\r\n");
  if (!known && text) kind = kind_by_lines(text);
  free(text);
  if (known || kind) return kind;
  if (!has_lines && is_our_samples(head, size)) return FILE_SAMPLES;
  if (memcmp(head, "\0\1\0\0\0", 5) == 0) return FILE_TYPEFACE;
  return kind_by_name(path);
}

file_kind file_kind_of(const char *path) {
  FILE *file = fopen(path, "rbe");
  if (!file) return kind_by_name(path);
  unsigned char *head = memory_zeroed(HEAD_BYTES + 1, 1);
  const size_t size = fread(head, 1, HEAD_BYTES, file);
  fclose(file);
  const file_kind kind = size ? kind_of_head(head, size, path) : FILE_OTHER;
  free(head);
  return kind;
}

const char *file_kind_noun(file_kind kind) {
  for (size_t i = 0; i < COUNT_OF(KINDS); i++)
    if (KINDS[i].kind == kind) return KINDS[i].noun;
  return NULL;
}
