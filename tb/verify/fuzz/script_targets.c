// SPDX-License-Identifier: MIT
// Fuzz targets for what users type: scripts, text files, numbers, options and waveform windows.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/options.h"
#include "sim/base/words.h"
#include "tb/bench/recorder/window.h"
#include "tb/bench/script/script.h"
#include "tb/verify/fuzz/fuzz.h"

// A script with no bench is only checked: no statement acts.
static bool check_script(const script_source *source, fault *why) {
  lc747_part part = LC747_LC74775;
  const packed_statement *named = NULL;
  if (!script_part(source, &part, &named, why)) return false;
  const lc747_part_info *info = lc747_describe_part(part);
  file_roles files = {0};
  script checked = {
      .part = part,
      .clock_hz = LC747_CLOCK_DEFAULT_HZ,
      .characters = charmap_builtin((font_size){info->cell_width, info->cell_height, info->glyphs}),
      .files = &files};
  const bool good = script_check(&checked, source, why);
  PROMISE(!good || (checked.seconds >= 0 && checked.seconds <= SCRIPT_MOST_HOURS * 3600.0));
  file_roles_free(&files);
  return good;
}

// Whether the text starts with "FILE:LINE: ".
static bool is_located(const char *text, const script_source *source) {
  for (size_t i = 0; i < source->file_count; i++) {
    const size_t length = strlen(source->files[i]);
    if (strncmp(text, source->files[i], length) == 0 && text[length] == ':' &&
        strtoul(text + length + 1, NULL, 10))
      return true;
  }
  return false;
}

bool fuzz_script(const fuzz_input *input, fault *why) {
  script_source source = {0};
  const bool read = source_read(&source, input->path, why);
  const bool good = read && check_script(&source, why);
  PROMISE(good || !read || is_located(why->text, &source));
  source_free(&source);
  return good;
}

bool fuzz_text(const fuzz_input *input, fault *why) {
  for (const char *raw = input->text; *raw;) utf8_next(&raw);
  text_file file;
  if (!text_file_open(&file, input->path, why)) return false;
  for (const char *line; (line = text_file_line(&file));) {
    PROMISE(fuzz_is_utf8(line) && !strpbrk(line, "\r\n"));
    while (*line) {
      const char *start = line;
      char again[5];
      utf8_put(again, utf8_next(&line));
      PROMISE(strlen(again) == (size_t)(line - start) && !memcmp(again, start, strlen(again)));
    }
  }
  text_file_close(&file);
  return true;
}

bool fuzz_words(const fuzz_input *input, fault *why) {
  enum { MOST = 1000000 };
  static const char *const names[] = {"on", "off", "progressive", "interlaced"};
  uint64_t number = 0;
  uint8_t byte = 0;
  double hertz = 0;
  double seconds = 0;
  size_t index = 0;
  const bool is_number = word_number(input->text, "the number", MOST, &number, why);
  const bool is_byte = word_byte(input->text, &byte, why);
  const bool is_rate = word_hertz(input->text, "the rate", &hertz, why);
  const bool is_time = word_seconds(input->text, &seconds, why);
  const bool is_name = WORD_LOOKUP(input->text, "name", names, &index, why);
  PROMISE(!is_number || number <= MOST);
  PROMISE(!is_rate || (isfinite(hertz) && hertz >= 0));
  PROMISE(!is_time || (isfinite(seconds) && seconds >= 0));
  PROMISE(!is_name || index < COUNT_OF(names));
  return is_number || is_byte || is_rate || is_time || is_name;
}

bool fuzz_options(const fuzz_input *input, fault *why) {
  fuzz_arguments given = fuzz_arguments_of(input);
  const char *png = NULL;
  const char *quiet = NULL;
  word_list pins = {0};
  word_list operands = {0};
  const option rows[] = {{"--png", "FILE", "A value", &png, NULL},
                         {"--quiet", NULL, "A flag", &quiet, NULL},
                         {"--pin", "NAME=VALUE", "A list", NULL, &pins}};
  const option_table table = {"run INPUT...", "Parses.", rows, COUNT_OF(rows)};
  free(options_command_line("lc747", given.count, given.words));
  const bool good =
      options_parse(&table, given.count, given.words, &operands, why) || why->status == STATUS_PASS;
  PROMISE(operands.count + pins.count < (size_t)given.count);
  free((void *)operands.words);
  free((void *)pins.words);
  free(given.text);
  return good;
}

// The lines are the window's start, its end and, if there is a third, a sign that that is a length.
bool fuzz_wave_window(const fuzz_input *input, fault *why) {
  char *text = memory_printf("%s", input->text);
  char *words[FUZZ_MOST_WORDS];
  const size_t count = fuzz_lines(text, words);
  wave_window window = {.to_is_length = count > 2};
  const bool good = (count < 1 || wave_place_parse(words[0], &window.from, why)) &&
                    (count < 2 || wave_place_parse(words[1], &window.to, why)) &&
                    wave_window_check(&window, LC747_CLOCK_MAX_HZ, why);
  free(text);
  return good;
}
