// SPDX-License-Identifier: MIT
// Items come from the statement, a caption file held in memory, or a file read an item at a time.
#include "sim/video/data/payload.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "sim/base/text_file.h"
#include "sim/video/data/scc.h"
#include "sim/video/recording/recording.h"

enum { MOST_PAIR_BYTES = 16 << 20 };

struct payload {
  service_id service;
  service_settings settings;
  int file;  // -1 if the items are in `bytes`
  uint8_t *bytes;
  uint64_t count;
};

static bool read_at(const payload *self, void *bytes, size_t size, uint64_t offset, fault *why) {
  const ssize_t got = pread(self->file, bytes, size, (off_t)offset);
  return got == (ssize_t)size || fault_input(why, self->settings.path, 0, "cannot read: %s",
                                             got < 0 ? strerror(errno) : "the file has shrunk");
}

static bool open_binary(payload *self, fault *why) {
  const service_kind *kind = &service_kinds[self->service];
  const char *path = self->settings.path;
  struct stat status;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
    return fault_input(why, path, 0, "%s must come from an ordinary file", kind->name);
  self->file = open(path, O_RDONLY | O_CLOEXEC);
  if (self->file < 0) return fault_input(why, path, 0, "cannot open: %s", strerror(errno));
  const uint64_t size = (uint64_t)status.st_size;
  self->count = size / kind->item_bytes;
  if (!size || size % kind->item_bytes)
    return fault_input(why, path, 0, "%" PRIu64 " bytes are not a whole number of %zu-byte %ss",
                       size, kind->item_bytes, kind->item);
  return true;
}

// An SCC file under another name starts with its title, in UTF-8 or UTF-16.
static bool has_scc_title(const char *path) {
  static const char title[] = "Scenarist";
  text_file file;
  fault ignored;
  if (!text_file_open(&file, path, &ignored)) return false;
  const char *line = text_file_line(&file);
  const bool found = line && strcasestr(line, title);
  text_file_close(&file);
  return found;
}

static bool load_pairs(payload *self, fault *why) {
  static const uint8_t raw_header[] = {0xFF, 0xFF, 0xFF, 0xFF};  // of SCC Tools' raw files
  const char *path = self->settings.path;
  struct stat status;
  if (stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
      (path_has_extension(path, "scc") || path_has_extension(path, "sc2") || has_scc_title(path))) {
    size_t pairs = 0;
    self->bytes = scc_read(path, &pairs, why);
    self->count = pairs;
    return self->bytes != NULL;
  }
  if (!path_has_extension(path, "bin") && !path_has_extension(path, "raw"))
    return fault_input(why, path, 0, "expected an SCC file, or byte pairs in a .bin or .raw file");
  if (!open_binary(self, why)) return false;
  if (2 * self->count > MOST_PAIR_BYTES)
    return fault_input(why, path, 0, "larger than the limit of %d MB for byte pairs",
                       MOST_PAIR_BYTES >> 20);
  self->bytes = memory_zeroed(self->count, 2);
  if (!read_at(self, self->bytes, 2 * self->count, 0, why)) return false;
  if (self->count > 2 && memcmp(self->bytes, raw_header, sizeof raw_header) == 0) {
    self->count -= 2;
    memmove(self->bytes, self->bytes + sizeof raw_header, 2 * self->count);
  }
  return true;
}

static uint8_t with_odd_parity(uint8_t byte) {
  return __builtin_parity(byte) ? byte : byte ^ 0x80;
}

static void edit_pairs(payload *self) {
  size_t kept = 0;
  for (const uint8_t *pair = self->bytes; pair < self->bytes + 2 * self->count; pair += 2) {
    if (self->settings.packed && !((pair[0] | pair[1]) & 0x7F)) continue;
    for (size_t i = 0; i < 2; i++)
      self->bytes[kept++] = self->settings.parity ? with_odd_parity(pair[i]) : pair[i];
  }
  self->count = kept / 2;
}

static bool load(payload *self, fault *why) {
  const service_settings *settings = &self->settings;
  const service_kind *kind = &service_kinds[self->service];
  const bool pairs = service_has_pairs(self->service);
  if (!*settings->path) {
    self->bytes = memcpy(memory_zeroed(settings->size, 1), settings->bytes, settings->size);
    self->count = settings->size / kind->item_bytes;
  } else if (!(pairs ? load_pairs : open_binary)(self, why)) {
    return false;
  }
  if (pairs) edit_pairs(self);
  if (settings->skip >= self->count)
    return fault_input(why, *settings->path ? settings->path : NULL, 0,
                       "nothing is left to send of %" PRIu64 " %ss, with skip=%" PRIu64,
                       self->count, kind->item, settings->skip);
  self->count -= settings->skip;
  if (settings->most && settings->most < self->count) self->count = settings->most;
  return true;
}

payload *payload_open(service_id service, const service_settings *settings, fault *why) {
  payload *self = memory_zeroed(1, sizeof *self);
  *self = (payload){.service = service, .settings = *settings, .file = -1};
  if (load(self, why)) return self;
  payload_close(self);
  return NULL;
}

void payload_close(payload *self) {
  if (!self) return;
  if (self->file >= 0) close(self->file);
  free(self->bytes);
  free(self);
}

bool payload_item(const payload *self, uint64_t turn, uint8_t *item, bool *sent, fault *why) {
  const service_kind *kind = &service_kinds[self->service];
  *sent = true;
  if (turn >= self->count && !self->settings.loop && !kind->repeats) {
    memset(item, CAPTION_NULL, kind->item_bytes);
    *sent = service_has_pairs(self->service);
    return true;
  }
  const uint64_t offset = (self->settings.skip + turn % self->count) * kind->item_bytes;
  if (!self->bytes) return read_at(self, item, kind->item_bytes, offset, why);
  memcpy(item, self->bytes + offset, kind->item_bytes);
  return true;
}
