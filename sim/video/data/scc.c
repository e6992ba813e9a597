// SPDX-License-Identifier: MIT
// Each line is a time code and the pairs that are sent from that frame on.
#include "sim/video/data/scc.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"

static const char BLANKS[] = " \t,\xC2\xA0\x1A";  // with the no-break space, and DOS's end of file

typedef struct {
  text_file file;
  uint8_t *bytes;
  size_t count;  // of pairs
  size_t room;
  long first_frame;  // -1 before the first time code
} reader;

bool scc_pair(const char *word, uint8_t pair[2]) {
  if (strlen(word) != 4 || strspn(word, "0123456789abcdefABCDEF") != 4) return false;
  const unsigned long both = strtoul(word, NULL, 16);
  pair[0] = (uint8_t)(both >> 8);
  pair[1] = (uint8_t)both;
  return true;
}

static void add(reader *self, const uint8_t pair[2]) {
  if (self->count == self->room) {
    self->room = 2 * self->room + 1024;
    self->bytes = memory_resize(self->bytes, self->room, 2);
  }
  memcpy(self->bytes + 2 * self->count++, pair, 2);
}

// HH:MM:SS:FF. A semicolon or a point before the frames marks drop-frame counting.
static bool frame_of(const char *word, long *frame) {
  static const long limits[] = {100, 60, 60, 30};
  long parts[4];
  bool drop = false;
  for (size_t i = 0; i < COUNT_OF(parts); i++) {
    if (!isdigit((unsigned char)*word)) return false;
    char *end = NULL;
    parts[i] = strtol(word, &end, 10);
    if (parts[i] >= limits[i] || (i == 3 ? *end != '\0' : !*end || !strchr(":;.", *end)))
      return false;
    if (i == 2) drop = *end != ':';
    word = end + 1;
  }
  const long minutes = parts[0] * 60 + parts[1];
  *frame = (minutes * 60 + parts[2]) * 30 + parts[3] - (drop ? 2 * (minutes - minutes / 10) : 0);
  return true;
}

static bool read_line(reader *self, char *line, fault *why) {
  const text_file *file = &self->file;
  char *rest = NULL;
  const char *word = strtok_r(line, BLANKS, &rest);
  if (!word || strncasecmp(word, "Scenarist", strlen("Scenarist")) == 0 || *word == '#' ||
      strncmp(word, "//", 2) == 0)
    return true;
  long frame = 0;
  if (!frame_of(word, &frame))
    return fault_input(why, file->path, file->line,
                       "expected a time code such as 00:00:01:29, not '%.40s'", word);
  if (self->first_frame < 0) self->first_frame = frame;
  while ((long)self->count < frame - self->first_frame)
    add(self, (const uint8_t[]){CAPTION_NULL, CAPTION_NULL});
  while ((word = strtok_r(NULL, BLANKS, &rest))) {
    uint8_t pair[2];
    if (!scc_pair(word, pair))
      return fault_input(why, file->path, file->line,
                         "expected a pair of four hex digits such as 942c, not '%.40s'", word);
    add(self, pair);
  }
  return true;
}

uint8_t *scc_read(const char *path, size_t *pairs, fault *why) {
  reader self = {.first_frame = -1};
  if (!text_file_open(&self.file, path, why)) return NULL;
  bool good = true;
  for (char *line; good && (line = text_file_line(&self.file));) good = read_line(&self, line, why);
  text_file_close(&self.file);
  *pairs = self.count;
  if (good && (self.count || fault_input(why, path, 0, "holds no caption pairs")))
    return self.bytes;
  free(self.bytes);
  return NULL;
}
