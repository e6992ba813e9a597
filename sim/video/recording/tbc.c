// SPDX-License-Identifier: MIT
// ld-decode's time-base-corrected fields, joined into one signal. Every stored field has the same
// number of lines, so the last line of a second field is padding.
#include <inttypes.h>

#include "sim/base/memory.h"
#include "sim/video/recording/reader.h"
#include "sim/video/recording/tbc_metadata.h"
#include "sim/video/standard.h"

enum { MOST_WIDTH = 8192, LOCKED_PAL_EXTRA = 4 };

typedef struct {
  tbc_metadata about;
  size_t width, height;
  size_t padding;  // samples at the end of a second field
  bool first_field;
  size_t left;  // samples of this field, without the padding
  bool padded;
} tbc;

// Fields that the metadata does not describe alternate.
static void begin_field(tbc *state) {
  state->first_field = tbc_metadata_next_is_first(&state->about, !state->first_field);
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
  tbc_metadata_close(&((tbc *)self->state)->about);
}

static bool read_parameters(recording *self, fault *why) {
  tbc *state = self->state;
  const double width = state->about.width, height = state->about.height;
  if (!(width >= 100 && width <= MOST_WIDTH) || (height != 263 && height != 313))
    return fault_input(why, state->about.path, 0,
                       "expected videoParameters with a fieldWidth of 100 to %d and a fieldHeight "
                       "of 263 or 313",
                       MOST_WIDTH);
  state->padding = state->width = (size_t)width;
  state->height = (size_t)height;
  // The file's own sampleRate is four times the subcarrier, even where lines hold a whole number of
  // samples. Only subcarrier-locked PAL has that rate, and its extra samples are in the padding.
  const video_standard *standard = &video_standards[height == 313 ? VIDEO_PAL : VIDEO_NTSC];
  self->rate_hz = width * standard->raster->line_hz;
  if (height == 313 && state->about.subcarrier_locked) {
    state->padding -= LOCKED_PAL_EXTRA;
    self->rate_hz = 4 * standard->subcarrier_hz;
  }
  return true;
}

static void check_length(recording *self) {
  const tbc *state = self->state;
  const uint64_t bytes = reader_file_bytes(self);
  const uint64_t field_bytes = state->width * state->height * sizeof(uint16_t);
  const uint64_t fields = bytes / field_bytes;
  if (bytes && (double)fields < state->about.field_count)
    reader_note(self,
                "it was cut short, with %" PRIu64 " of the %.0f fields that its metadata counts",
                fields, state->about.field_count);
  else if (bytes % field_bytes)
    reader_note(self, "it was cut short, in the middle of field %" PRIu64, fields + 1);
}

bool tbc_begin(recording *self, fault *why) {
  if (self->stream == stdin)
    return fault_input(why, self->path, 0, "TBC cannot come from a pipe, as it needs its metadata");
  if (!reader_has_channel(self, 1, why)) return false;
  tbc *state = self->state = memory_zeroed(1, sizeof *state);
  self->read = read_tbc;
  self->release = release_tbc;
  if (!tbc_metadata_open(&state->about, self->path, why) || !read_parameters(self, why))
    return false;
  check_length(self);
  return true;
}
