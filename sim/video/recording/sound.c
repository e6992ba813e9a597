// SPDX-License-Identifier: MIT
// WAV and FLAC, by libsndfile.
#include <sndfile.h>

#include "sim/base/memory.h"
#include "sim/video/recording/reader.h"

enum { CHUNK = 8192, LEAST_VIDEO_RATE = 1000000 };

typedef struct {
  SNDFILE *file;
  size_t channels;
  float frames[CHUNK];
} sound;

static bool read_sound(recording *self, float *samples, size_t most, size_t *count, fault *why) {
  sound *state = self->state;
  const size_t room = CHUNK / state->channels;
  const sf_count_t got =
      sf_readf_float(state->file, state->frames, (sf_count_t)(most < room ? most : room));
  if (sf_error(state->file))
    return fault_input(why, self->path, 0, "cannot decode: %s", sf_strerror(state->file));
  *count = (size_t)got;
  for (size_t i = 0; i < *count; i++)
    samples[i] = state->frames[i * state->channels + self->options.channel];
  return true;
}

static void release_sound(recording *self) {
  sf_close(((sound *)self->state)->file);
}

bool sound_begin(recording *self, fault *why) {
  sound *state = self->state = memory_zeroed(1, sizeof *state);
  SF_INFO info = {0};
  state->file = sf_open_fd(fileno(self->stream), SFM_READ, &info, SF_FALSE);
  if (!state->file)
    return fault_input(why, self->path, 0, "cannot read as WAV or FLAC: %s%s", sf_strerror(NULL),
                       self->stream == stdin ? " (FLAC cannot come from a pipe)" : "");
  self->read = read_sound;
  self->release = release_sound;
  state->channels = (size_t)info.channels;
  if (!reader_has_channel(self, state->channels, why)) return false;
  sf_command(state->file, SFC_SET_NORM_FLOAT, NULL, SF_FALSE);
  const int encoding = info.format & SF_FORMAT_SUBMASK;
  self->floating = encoding == SF_FORMAT_FLOAT || encoding == SF_FORMAT_DOUBLE;
  self->rate_hz = info.samplerate;
  // FLAC has no room for a video rate, so capture tools store it in kHz.
  if (info.samplerate < LEAST_VIDEO_RATE && !self->options.rate_hz) {
    self->rate_hz *= 1000;
    snprintf(self->note, sizeof self->note,
             "its header says %d Hz, which is taken to mean %.8gMHz; give a rate to override this",
             info.samplerate, self->rate_hz / 1e6);
  }
  return true;
}
