// SPDX-License-Identifier: MIT
#include "tb/command/regress/trim.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"
#include "sim/base/words.h"

enum { ROW_WORD = 1, COLUMN_WORD, STRING_WORD };

static bool is(const statement *line, const char *keyword) {
  return strcasecmp(line->words[0], keyword) == 0;
}

static const char *after_characters(const char *text, size_t count) {
  for (; *text && count; count--)
    if (*text == '\\')
      text += text[1] == 'x' ? strlen("\\xNN") : 2;
    else
      utf8_next(&text);
  return text;
}

static size_t items_of(const statement *line) {
  if (is(line, "set") || (is(line, "send") && strcasecmp(line->words[1], "bits") != 0))
    return line->count - 1;
  if (!is(line, "text")) return 0;
  size_t count = 0;
  for (const char *at = line->words[STRING_WORD] + 1; *at; at = after_characters(at, 1)) count++;
  return count;
}

size_t trim_items(const trial *of, size_t index) {
  if (index >= of->source.count) return 0;
  statement line = source_statement(&of->source, index);
  const size_t count = items_of(&line);
  statement_free(&line);
  return count;
}

// The characters that stay keep their cells.
static void put_text(FILE *out, const statement *line, unsigned columns, size_t first,
                     size_t count) {
  uint64_t row = 0, column = 0;
  fault unused;
  word_number(line->words[ROW_WORD], "", UINT8_MAX, &row, &unused);
  word_number(line->words[COLUMN_WORD], "", UINT8_MAX, &column, &unused);
  const uint64_t cell = row * columns + column + first;
  const char *start = after_characters(line->words[STRING_WORD] + 1, first);
  fprintf(out, "text%c%" PRIu64 "%c%" PRIu64 "%c\"%.*s%c", 0, cell / columns, 0, cell % columns, 0,
          (int)(after_characters(start, count) - start), start, 0);
  for (size_t i = STRING_WORD + 1; i < line->count; i++) fprintf(out, "%s%c", line->words[i], 0);
}

static void append(script_source *to, const statement *line, lc747_part part, size_t first,
                   size_t end) {
  char *words = NULL;
  size_t size = 0;
  FILE *out = memory_checked(open_memstream(&words, &size));
  const bool text = is(line, "text");
  if (text)
    put_text(out, line, lc747_describe_part(part)->columns, first ? 0 : end,
             first ? first : SIZE_MAX);
  for (size_t i = 0; !text && i < line->count; i++)
    if (i <= first || i > end) fprintf(out, "%s%c", line->words[i], 0);
  fclose(out);
  source_append_words(to, words, line->count - (text ? 0 : end - first));
  free(words);
}

static bool append_plain(script_source *to, const packed_statement *line) {
  const bool possible = strcasecmp(line->words, "text") == 0 && line->count > STRING_WORD + 1;
  if (possible) source_append_words(to, line->words, STRING_WORD + 1);
  return possible;
}

bool trim_append(script_source *to, const trial *from, size_t index, size_t first, size_t count) {
  if (!count) return append_plain(to, from->source.statements[index]);
  statement line = source_statement(&from->source, index);
  const size_t items = items_of(&line), end = first + count < items ? first + count : items;
  const bool possible = end - first < items &&
                        (end == items || is(&line, "set") || (is(&line, "text") && first == 0));
  if (possible) append(to, &line, from->part, first, end);
  statement_free(&line);
  return possible;
}
