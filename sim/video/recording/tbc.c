// SPDX-License-Identifier: MIT
// ld-decode's time-base-corrected fields, joined into one signal. Every stored field has the same
// number of lines, so the last line of a second field is padding.
#include <cjson/cJSON.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/video/recording/reader.h"
#include "sim/video/standard.h"

enum { MOST_OBJECT_BYTES = 4 << 20, MOST_WIDTH = 8192, LOCKED_PAL_EXTRA = 4 };

typedef struct {
  char *json_path;
  FILE *json;  // stands in the array of fields; NULL after its end
  size_t width, height;
  size_t padding;  // samples at the end of a second field
  bool first_field;
  size_t left;  // samples of this field, without the padding
  bool padded;
} tbc;

// The metadata of a long tape runs to hundreds of megabytes, so cJSON gets one object at a time.
// This leaves the stream after `key`, given with its quotes.
static bool seek_key(FILE *json, const char *key) {
  rewind(json);
  size_t matched = 0;
  for (int c; key[matched] && (c = getc_unlocked(json)) != EOF;)
    matched = c == key[matched] ? matched + 1 : c == *key;
  return !key[matched];
}

// NULL at the end of an array, or if the object is malformed.
static cJSON *next_object(FILE *json) {
  int c = 0;
  while (c != '{')
    if ((c = getc_unlocked(json)) == EOF || c == ']') return NULL;
  char *text = memory_resize(NULL, MOST_OBJECT_BYTES, 1);
  size_t length = 0;
  bool quoted = false;
  bool escaped = false;
  for (int depth = 0; c != EOF && length < MOST_OBJECT_BYTES; c = getc_unlocked(json)) {
    text[length++] = (char)c;
    if (c == '"' && !escaped) quoted = !quoted;
    escaped = c == '\\' && !escaped;
    if (!quoted) depth += (c == '{') - (c == '}');
    if (!depth) break;
  }
  cJSON *object = cJSON_ParseWithLength(text, length);
  free(text);
  return object;
}

// Fields that the metadata does not describe alternate.
static void begin_field(tbc *state) {
  cJSON *field = state->json ? next_object(state->json) : NULL;
  const cJSON *first = cJSON_GetObjectItemCaseSensitive(field, "isFirstField");
  state->first_field = cJSON_IsBool(first) ? cJSON_IsTrue(first) : !state->first_field;
  if (!field && state->json) {
    fclose(state->json);
    state->json = NULL;
  }
  cJSON_Delete(field);
  state->padded = !state->first_field;
  state->left = state->width * state->height - (state->padded ? state->padding : 0);
}

static bool read_tbc(recording *self, float *samples, size_t most, size_t *count, fault *why) {
  tbc *state = self->state;
  if (!state->left) {
    uint16_t padding[MOST_WIDTH];
    *count = 0;
    if (state->padded && fread(padding, 2, state->padding, self->stream) < state->padding &&
        !ferror(self->stream))
      return true;
    begin_field(state);
  }
  if (!raw_read_as(self, RECORDING_U16, samples, most < state->left ? most : state->left, count,
                   why))
    return false;
  state->left -= *count;
  return true;
}

static void release_tbc(recording *self) {
  tbc *state = self->state;
  if (state->json) fclose(state->json);
  free(state->json_path);
}

static bool read_parameters(recording *self, const cJSON *video, fault *why) {
  tbc *state = self->state;
  const double width = cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(video, "fieldWidth"));
  const double height =
      cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(video, "fieldHeight"));
  if (!(width >= 100 && width <= MOST_WIDTH) || (height != 263 && height != 313))
    return fault_input(why, state->json_path, 0,
                       "expected videoParameters with a fieldWidth of 100 to %d and a fieldHeight "
                       "of 263 or 313",
                       MOST_WIDTH);
  state->padding = state->width = (size_t)width;
  state->height = (size_t)height;
  // The file's own sampleRate is four times the subcarrier, even where lines hold a whole number of
  // samples. Only subcarrier-locked PAL has that rate, and its extra samples are in the padding.
  const video_standard *standard = &video_standards[height == 313 ? VIDEO_PAL : VIDEO_NTSC];
  self->rate_hz = width * standard->raster->line_hz;
  if (height == 313 &&
      cJSON_IsTrue(cJSON_GetObjectItemCaseSensitive(video, "isSubcarrierLocked"))) {
    state->padding -= LOCKED_PAL_EXTRA;
    self->rate_hz = 4 * standard->subcarrier_hz;
  }
  return true;
}

bool tbc_begin(recording *self, fault *why) {
  if (self->stream == stdin)
    return fault_input(why, self->path, 0, "TBC cannot come from a pipe, as it needs its .json");
  if (!reader_has_channel(self, 1, why)) return false;
  tbc *state = self->state = memory_zeroed(1, sizeof *state);
  self->read = read_tbc;
  self->release = release_tbc;
  state->json_path = memory_printf("%s.json", self->path);
  state->json = fopen(state->json_path, "rb");
  if (!state->json)
    return fault_input(why, state->json_path, 0, "cannot open the TBC file's metadata: %s",
                       strerror(errno));
  cJSON *video = seek_key(state->json, "\"videoParameters\"") ? next_object(state->json) : NULL;
  const bool good = read_parameters(self, video, why);
  cJSON_Delete(video);
  seek_key(state->json, "\"fields\"");
  return good;
}
