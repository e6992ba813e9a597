// SPDX-License-Identifier: MIT
#include "sim/base/text_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/lines.h"
#include "sim/base/memory.h"

static bool join_lines(line_reader *lines, text_file *file, fault *why) {
  size_t used = 0, room = 0;
  for (char *line = NULL; lines_next(lines, &line, why);) {
    const size_t length = line ? strlen(line) : 0;
    if (used + length + 2 > room)
      file->text = memory_resize(file->text, room = 2 * used + length + 2, 1);
    file->text[used] = '\0';
    if (!line) return true;
    memcpy(file->text + used, line, length);
    used += length;
    file->text[used++] = '\n';
  }
  return false;
}

bool text_file_open(text_file *file, const char *path, fault *why) {
  *file = (text_file){.path = path};
  line_reader lines = {.stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe"),
                       .path = path,
                       .most_file_bytes = TEXT_FILE_MAX_BYTES};
  if (!lines.stream) return fault_input(why, path, 0, "cannot open: %s", strerror(errno));
  const bool read = join_lines(&lines, file, why);
  lines_release(&lines);
  if (lines.stream != stdin) fclose(lines.stream);
  file->rest = file->text;
  if (!read) text_file_close(file);
  return read;
}

char *text_file_line(text_file *file) {
  char *line = file->rest;
  if (!*line) return NULL;
  char *end = strchrnul(line, '\n');
  file->rest = end + (*end != '\0');
  *end = '\0';
  file->line++;
  return line;
}

void text_file_close(text_file *file) {
  free(file->text);
  file->text = file->rest = NULL;
}

uint32_t utf8_next(const char **text) {
  const uint8_t lead = (uint8_t) * (*text)++;
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return 0xFFFD;
  unsigned more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  uint32_t character = lead & (0x3FU >> more);
  for (; more; more--, (*text)++) {
    if ((**text & 0xC0) != 0x80) return 0xFFFD;
    character = character << 6 | (**text & 0x3F);
  }
  return character;
}

char *utf8_put(char out[5], uint32_t character) {
  static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
  const unsigned more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  out[0] = (char)(lead[more] | character >> (6 * more));
  for (unsigned i = 1; i <= more; i++) out[i] = (char)(0x80 | (character >> 6 * (more - i) & 0x3F));
  out[more + 1] = '\0';
  return out;
}
