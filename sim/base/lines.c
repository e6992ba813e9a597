// SPDX-License-Identifier: MIT
#include "sim/base/lines.h"

#include <errno.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static lines_encoding encoding_of(const uint8_t *bytes, size_t count) {
  if (count < 2) return LINES_BYTES;
  if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] && !bytes[1])) return LINES_UTF16LE;
  if ((bytes[0] == 0xFE && bytes[1] == 0xFF) || (!bytes[0] && bytes[1])) return LINES_UTF16BE;
  return LINES_BYTES;
}

static void append_utf16(line_reader *self, const uint8_t *bytes, size_t count) {
  const size_t high_byte = self->encoding == LINES_UTF16LE;
  for (size_t i = 0; i + 1 < count; i += 2) {
    uint32_t unit = (uint32_t)bytes[i + high_byte] << 8 | bytes[i + 1 - high_byte];
    if ((unit & 0xFC00) == 0xD800) {
      self->high_surrogate = unit & 0x3FF;
      continue;
    }
    if ((unit & 0xFC00) == 0xDC00) unit = 0x10000 + (self->high_surrogate << 10) + (unit & 0x3FF);
    const char *written = utf8_put(self->text + self->end, unit);
    self->end += unit < 0x80 ? 1 : strlen(written);
  }
}

static bool refill(line_reader *self, fault *why) {
  memmove(self->text, self->text + self->start, self->end - self->start);
  self->end -= self->start;
  self->start = 0;
  uint8_t bytes[LINES_CHUNK];
  const size_t count = fread(bytes, 1, sizeof bytes, self->stream);
  if (ferror(self->stream))
    return fault_system(why, self->path, "cannot read: %s", strerror(errno));
  self->drained = count < sizeof bytes;
  if (self->encoding == LINES_UNSEEN) self->encoding = encoding_of(bytes, count);
  if (self->encoding == LINES_BYTES) {
    memcpy(self->text + self->end, bytes, count);
    self->end += count;
  } else {
    append_utf16(self, bytes, count);
  }
  self->text[self->end] = '\0';
  return true;
}

// Makes sure that a whole line is at `start`, and measures it.
static bool find_line(line_reader *self, size_t *length, fault *why) {
  for (;;) {
    if (self->after_cr && self->start < self->end) {
      self->start += self->text[self->start] == '\n';
      self->after_cr = false;
    }
    *length = strcspn(self->text + self->start, "\r\n");
    if (*length > LINES_MOST_BYTES)
      return fault_input(why, self->path, self->number + 1,
                         "the line is longer than the limit of %d bytes", LINES_MOST_BYTES);
    if (self->start + *length < self->end || self->drained) return true;
    if (!refill(self, why)) return false;
  }
}

bool lines_next(line_reader *self, char **line, fault *why) {
  size_t length = 0;
  *line = NULL;
  if (!find_line(self, &length, why)) return false;
  if (self->start == self->end) return true;
  char *text = self->text + self->start;
  self->number++;
  self->start += length;
  if (self->start < self->end) {
    if (!text[length]) return fault_at(why, self, "not a text file: the line has a zero byte");
    self->after_cr = text[length] == '\r';
    self->start++;
  }
  text[length] = '\0';
  while (self->number == 1 && strncmp(text, BYTE_ORDER_MARK, 3) == 0) text += 3;
  *line = text;
  return true;
}

char *lines_name(const char *name) {
  bool valid = true;
  for (const char *at = name; valid && *at;) valid = utf8_next(&at) != 0xFFFD;
  if (valid) return memory_printf("%s", name);
  char *text = memory_zeroed(2 * strlen(name) + 5, 1);
  for (char *end = text; *name; name++) end += strlen(utf8_put(end, (uint8_t)*name));
  return text;
}
