// SPDX-License-Identifier: MIT
#include "sim/base/text_file.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

typedef struct {
  char *data;
  size_t size;
} bytes;

static bool read_all(const char *path, bytes *out, fault *why) {
  enum { CHUNK = 1 << 16 };
  FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
  if (!stream) return fault_input(why, path, 0, "cannot open: %s", strerror(errno));
  size_t got = 0;
  do {
    out->data = memory_resize(out->data, out->size + CHUNK, 1);
    got = fread(out->data + out->size, 1, CHUNK, stream);
    out->size += got;
  } while (got == CHUNK && out->size <= TEXT_FILE_MAX_BYTES);
  const int error = ferror(stream) ? errno : 0;
  if (stream != stdin) fclose(stream);
  if (error) return fault_input(why, path, 0, "cannot read: %s", strerror(error));
  if (out->size > TEXT_FILE_MAX_BYTES)
    return fault_input(why, path, 0, "larger than the limit of %d MB for a text file",
                       TEXT_FILE_MAX_BYTES >> 20);
  return true;
}

// glibc lets UTF-8 through that goes on past U+10FFFF.
static bool is_unicode(const char *text) {
  for (const uint8_t *byte = (const uint8_t *)text; *byte; byte++)
    if (*byte > 0xF4 || (*byte == 0xF4 && byte[1] >= 0x90)) return false;
  return true;
}

// NULL if the bytes are not text in that encoding.
static char *to_utf8(bytes from, const char *encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1) return NULL;
  size_t room = from.size * 3;
  char *text = memory_zeroed(room + 1, 1);
  char *end = text;
  const bool converted = iconv(converter, &from.data, &from.size, &end, &room) != (size_t)-1;
  iconv_close(converter);
  if (converted && strlen(text) == (size_t)(end - text) && is_unicode(text)) return text;
  free(text);
  return NULL;
}

static char *decode(bytes raw) {
  if (raw.size >= 2) {
    const uint8_t first = (uint8_t)raw.data[0];
    const uint8_t second = (uint8_t)raw.data[1];
    if ((first == 0xFF && second == 0xFE) || (first && !second)) return to_utf8(raw, "UTF-16LE");
    if ((first == 0xFE && second == 0xFF) || (!first && second)) return to_utf8(raw, "UTF-16BE");
  }
  char *text = to_utf8(raw, "UTF-8");
  return text ? text : to_utf8(raw, "WINDOWS-1252");
}

bool text_file_open(text_file *file, const char *path, fault *why) {
  static const char mark[] = "\xEF\xBB\xBF";
  *file = (text_file){.path = path};
  bytes raw = {0};
  const bool read = read_all(path, &raw, why);
  if (read) file->text = decode(raw);
  free(raw.data);
  if (!read) return false;
  if (!file->text) return fault_input(why, path, 0, "not a text file");
  file->rest = file->text + (strncmp(file->text, mark, strlen(mark)) == 0 ? strlen(mark) : 0);
  return true;
}

char *text_file_line(text_file *file) {
  char *line = file->rest;
  if (!*line) return NULL;
  char *end = line + strcspn(line, "\r\n");
  file->rest = end + (end[0] != '\0') + (end[0] == '\r' && end[1] == '\n');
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
