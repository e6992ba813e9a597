// SPDX-License-Identifier: MIT
// Reads a sigrok session file (.sr) through sigrok-cli: first its description, then its raw
// samples. libsigrok 0.5's VCD output will not do, as it takes the wrong bits if a channel is
// switched off.
#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/host/capture/reader.h"
#include "sim/host/capture/sigrok.h"

enum { MOST_UNIT_BYTES = 64, CHUNK_SAMPLES = 4096 };

typedef struct {
  sigrok program;
  size_t unit_bytes;  // of one sample
  uint64_t count;     // of the samples; those of any analog channels follow them
  uint64_t index;     // of the next
  uint8_t last[MOST_UNIT_BYTES];
  uint8_t chunk[CHUNK_SAMPLES * MOST_UNIT_BYTES];
  size_t at, end;  // the bytes of `chunk` that are still to come
} session;

static void take_count(const char *line, const char *label, uint64_t *count) {
  if (strncmp(line, label, strlen(label)) == 0) *count = strtoull(line + strlen(label), NULL, 10);
}

// "- SCL: logic". Every channel is listed, in the order of its bit.
static void take_channel(reader *from, char *line) {
  char *kind = strrchr(line, ':');
  if (strncmp(line, "- ", 2) != 0 || !kind || strcmp(kind, ": logic") != 0) return;
  *kind = '\0';
  const size_t bit = from->channels.count;
  if (bit / 8 >= MOST_UNIT_BYTES) return;
  channels_add(
      &from->channels,
      (channel){.name = memory_printf("%.*s", CHANNEL_MOST_NAME_BYTES, line + 2), .column = bit});
}

static bool read_description(session *self, reader *from, fault *why) {
  uint64_t rate_hz = 0;
  uint64_t unit_bytes = 0;
  for (char *line = NULL; lines_next(&from->lines, &line, why);) {
    if (!line) {
      if (!from->rate_given && rate_hz <= PS_PER_S) from->rate_hz = rate_hz;
      self->unit_bytes = unit_bytes <= MOST_UNIT_BYTES ? unit_bytes : 0;
      return sigrok_finish(&self->program, from->lines.path, why);
    }
    take_count(line, "Samplerate: ", &rate_hz);
    take_count(line, "Logic unitsize: ", &unit_bytes);
    take_count(line, "Logic sample count: ", &self->count);
    take_channel(from, line);
  }
  return false;
}

static bool restart(session *self, reader *from, const char *action, fault *why) {
  sigrok_release(&self->program);
  fclose(from->lines.stream);
  from->lines.stream = sigrok_start(&self->program, from->lines.path, action, why);
  return from->lines.stream;
}

static bool open_session(void *parser, reader *from, fault *why) {
  session *self = parser;
  const char *path = from->lines.path;
  if (!restart(self, from, "--show", why) || !read_description(self, from, why)) return false;
  from->lines.number = 0;
  if (!self->count || !self->unit_bytes)
    return fault_input(why, path, 0, "sigrok-cli finds no logic samples in it");
  if (!from->rate_hz) return fault_input(why, path, 0, "the session states no sample rate");
  if (self->count / from->rate_hz >= CAPTURE_MOST_PS / PS_PER_S) return reader_too_long(from, why);
  // Old sessions list channels that their samples have no room for.
  while (from->channels.count > 8 * self->unit_bytes)
    free(from->channels.list[--from->channels.count].name);
  return restart(self, from, "--output-format=binary", why);
}

static bool refill(session *self, const reader *from, fault *why) {
  const uint64_t left = self->count - self->index;
  const size_t wanted = left < CHUNK_SAMPLES ? left : CHUNK_SAMPLES;
  const char *path = from->lines.path;
  self->at = 0;
  self->end = wanted * self->unit_bytes;
  if (fread(self->chunk, self->unit_bytes, wanted, from->lines.stream) == wanted) return true;
  if (ferror(from->lines.stream))
    return fault_system(why, path, "cannot read: %s", strerror(errno));
  return sigrok_finish(&self->program, path, why) &&
         fault_input(why, path, 0, "sigrok-cli gave fewer samples than it counted");
}

// Steps past the samples of this chunk that repeat the last.
static void skip_repeats(session *self) {
  const size_t unit = self->unit_bytes;
  const uint8_t *first = self->chunk + self->at;
  assert(unit);
  if (!self->index || memcmp(first, self->last, unit) != 0) return;
  size_t same = unit;
  while (self->at + same < self->end && first[same] == first[same - unit]) same++;
  self->index += same / unit;
  self->at += same / unit * unit;
}

// The last sample lasts a period too, and so the final time is one past it.
static bool next_sample(void *parser, reader *from, fault *why) {
  session *self = parser;
  while (self->index < self->count) {
    if (self->at == self->end && !refill(self, from, why)) return false;
    skip_repeats(self);
    if (self->at < self->end) break;
  }
  from->state.ps = ps_of_count(self->index, from->rate_hz);
  from->ended = self->index == self->count;
  if (from->ended) return true;
  memcpy(self->last, self->chunk + self->at, self->unit_bytes);
  self->at += self->unit_bytes;
  self->index++;
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++) {
    const channel *each = from->taps[pin].channel;
    if (each)
      reader_put(from, pin, self->last[each->column / 8] >> each->column % 8 & 1 ? '1' : '0');
  }
  return true;
}

static void release_session(void *parser) {
  sigrok_release(&((session *)parser)->program);
}

const reader_format SESSION_FORMAT = {sizeof(session), open_session, next_sample, release_session};
