// SPDX-License-Identifier: MIT
#include "tb/bench/script/source.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"

#define NO_BREAK_SPACE "\xC2\xA0"

static size_t space_length(const char *text) {
  if (*text == ' ' || *text == '\t' || *text == ',') return 1;
  return strncmp(text, NO_BREAK_SPACE, 2) == 0 ? 2 : 0;
}

// The length of the string at `text`, up to its closing quote; 0 if it has none.
static size_t string_length(const char *text) {
  size_t length = 1;
  while (text[length] && text[length] != '"')
    length += text[length] == '\\' && text[length + 1] ? 2 : 1;
  return text[length] ? length : 0;
}

static size_t word_length(const char *text) {
  size_t length = 0;
  while (text[length] && !space_length(text + length) && !strchr("#\"", text[length])) length++;
  return length;
}

// Whether `next` finishes the word before it, as in "VP = 5" or "500 us".
static bool continues(const char *before, const char *next) {
  static const char *const units[] = {"ns",    "us",   "\u00B5s", "\u03BCs", "ms",     "s",
                                      "ticks", "tick", "lines",   "line",    "fields", "field",
                                      "Hz",    "kHz",  "MHz",     "V",       "mV"};
  if (*before == '"' || *next == '"') return false;
  const char last = before[strlen(before) - 1];
  if (last == '=' || *next == '=') return true;
  // "V" after "H=3" is the start of another field, so volts join only a number with a point.
  for (size_t i = 0; i < COUNT_OF(units); i++)
    if (strcasecmp(next, units[i]) == 0)
      return isdigit((unsigned char)last) && (strcasecmp(next, "V") != 0 || strchr(before, '.'));
  return false;
}

static void add_word(statement *line, char *word) {
  char **before = line->count > 1 ? &line->words[line->count - 1] : NULL;
  if (before && continues(*before, word)) {
    char *joined = memory_printf("%s%s", *before, word);
    free(*before);
    free(word);
    *before = joined;
    return;
  }
  line->words = memory_resize(line->words, line->count + 1, sizeof line->words[0]);
  line->words[line->count++] = word;
}

static bool split(statement *line, const char *text, fault *why) {
  if (strlen(text) > SCRIPT_MOST_LINE_BYTES)
    return fault_input(why, line->file, line->line, "the line is longer than the limit of %d bytes",
                       SCRIPT_MOST_LINE_BYTES);
  for (;;) {
    while (space_length(text)) text += space_length(text);
    if (!*text || *text == '#') return true;
    const bool quoted = *text == '"';
    const size_t length = quoted ? string_length(text) : word_length(text);
    if (!length) return fault_input(why, line->file, line->line, "the string has no closing quote");
    add_word(line, memory_printf("%.*s", (int)length, text));
    text += length + quoted;
  }
}

static void free_words(statement *line) {
  for (size_t i = 0; i < line->count; i++) free(line->words[i]);
  free(line->words);
}

char *word_unquoted(const char *word) {
  if (*word != '"') return memory_printf("%s", word);
  char *text = memory_zeroed(strlen(word), 1);
  char *end = text;
  for (word++; *word; word++)
    if (word[0] != '\\' || word[1] != '"') *end++ = *word;
  return text;
}

char *statement_directory(const statement *line) {
  const char *slash = line->file ? strrchr(line->file, '/') : NULL;
  if (!slash) return memory_printf(".");
  return memory_printf("%.*s", slash == line->file ? 1 : (int)(slash - line->file), line->file);
}

static bool read_file(script_source *source, const char *path, const statement *from,
                      unsigned depth, fault *why);

static bool include(script_source *source, const statement *line, unsigned depth, fault *why) {
  if (line->count != 2) return fault_input(why, line->file, line->line, "expected: include FILE");
  if (depth == SCRIPT_MOST_NESTING)
    return fault_input(why, line->file, line->line,
                       "includes are nested more than %d deep; does a file include itself?",
                       SCRIPT_MOST_NESTING);
  char *name = word_unquoted(line->words[1]);
  char *directory = statement_directory(line);
  const bool as_is = *name == '/' || !strchr(line->file, '/');
  char *path = as_is ? memory_printf("%s", name) : memory_printf("%s/%s", directory, name);
  const bool read = read_file(source, path, line, depth + 1, why);
  free(path);
  free(directory);
  free(name);
  return read;
}

static void append(script_source *source, statement line) {
  source->statements = memory_resize(source->statements, source->count + 1, sizeof line);
  source->statements[source->count++] = line;
}

static bool add_line(script_source *source, statement line, const char *text, unsigned depth,
                     fault *why) {
  bool good = split(&line, text, why);
  if (good && source->count + source->file_count >= SCRIPT_MOST_STATEMENTS)
    good = fault_input(why, line.file, line.line, "more than the limit of %d statements",
                       SCRIPT_MOST_STATEMENTS);
  const bool included = good && line.count && strcasecmp(line.words[0], "include") == 0;
  if (included) good = include(source, &line, depth, why);
  if (!good || included || !line.count) {
    free_words(&line);
    return good;
  }
  append(source, line);
  return true;
}

static bool read_file(script_source *source, const char *path, const statement *from,
                      unsigned depth, fault *why) {
  char *name = memory_printf("%s", path);
  source->files = memory_resize(source->files, source->file_count + 1, sizeof name);
  source->files[source->file_count++] = name;
  text_file file;
  if (!text_file_open(&file, name, why)) return from && fault_locate(why, from->file, from->line);
  bool good = true;
  for (const char *text = NULL; good && (text = text_file_line(&file));)
    good = add_line(source, (statement){.file = name, .line = file.line}, text, depth, why);
  text_file_close(&file);
  return good;
}

static bool is_capture(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && (!strcasecmp(dot, ".vcd") || !strcasecmp(dot, ".sr") || !strcasecmp(dot, ".csv"));
}

bool source_read(script_source *source, const char *path, fault *why) {
  if (is_capture(path)) {
    statement line = {0};
    add_word(&line, memory_printf("replay"));
    add_word(&line, memory_printf("%s", path));
    append(source, line);
    return true;
  }
  return read_file(source, path, NULL, 0, why);
}

bool source_read_text(script_source *source, const char *name, const char *text, fault *why) {
  bool good = true;
  for (unsigned number = 1; good && *text; number++) {
    const size_t length = strcspn(text, "\n");
    char *line = memory_printf("%.*s", (int)strcspn(text, "\r\n"), text);
    good = add_line(source, (statement){.file = name, .line = number}, line, 0, why);
    free(line);
    text += length + (text[length] != '\0');
  }
  return good;
}

void source_free(script_source *source) {
  for (size_t i = 0; i < source->count; i++) free_words(&source->statements[i]);
  for (size_t i = 0; i < source->file_count; i++) free(source->files[i]);
  free(source->statements);
  free(source->files);
  *source = (script_source){0};
}
