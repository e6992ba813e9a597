// SPDX-License-Identifier: MIT
// WAV and FLAC, by libsndfile.
#include <endian.h>
#include <inttypes.h>
#include <pthread.h>
#include <sndfile.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "sim/video/recording/reader.h"

enum { CHUNK = 8192, LEAST_VIDEO_RATE = 1000000 };

// A program that writes to a pipe cannot know the length, and states about this much or more.
static const uint64_t UNKNOWN_BYTES = 0x7FFF0000;

typedef struct {
  SNDFILE *file;
  size_t channels;
  uint64_t missing;  // the samples that the header counts, and that have not come yet
  float frames[CHUNK];
} sound;

static bool read_sound(recording *self, float *samples, size_t most, size_t *count, fault *why) {
  sound *state = self->state;
  const size_t room = CHUNK / state->channels;
  const sf_count_t got =
      sf_readf_float(state->file, state->frames, (sf_count_t)(most < room ? most : room));
  if (sf_error(state->file))
    return fault_input(why, self->path, 0, "cannot decode, so it is cut short or damaged: %s",
                       sf_strerror(state->file));
  *count = (size_t)got;
  if (!got && state->missing)
    reader_note(self, "it was cut short, %" PRIu64 " samples before the end that its header gives",
                state->missing);
  state->missing -= got && *count < state->missing ? *count : state->missing;
  for (size_t i = 0; i < *count; i++)
    samples[i] = state->frames[i * state->channels + self->options.channel];
  return true;
}

static void release_sound(recording *self) {
  sf_close(((sound *)self->state)->file);
}

// libsndfile counts the samples that a WAV file has, not those that its header promises.
static void check_wav_length(recording *self) {
  struct __attribute__((packed)) {
    char id[4];
    uint32_t size;
    char form[12];
    uint64_t long_size;  // RF64's
  } header;
  if (pread(fileno(self->stream), &header, sizeof header, 0) != sizeof header) return;
  const bool is_long = !memcmp(header.id, "RF64", 4);
  if (!is_long && memcmp(header.id, "RIFF", 4) != 0) return;
  const uint64_t size = is_long ? le64toh(header.long_size) : le32toh(header.size);
  const bool unknown = size == UINT64_MAX || (!is_long && (size & UNKNOWN_BYTES) == UNKNOWN_BYTES);
  const uint64_t bytes = reader_file_bytes(self);
  // The size leaves out the first 8 bytes, though some programs count them.
  if (bytes && !unknown && size > bytes)
    reader_note(self,
                "it was cut short, at %" PRIu64 " of the %" PRIu64 " bytes that its header gives",
                bytes, size + 8);
}

bool sound_begin(recording *self, fault *why) {
  sound *state = self->state = memory_zeroed(1, sizeof *state);
  SF_INFO info = {0};
  static pthread_mutex_t last_error = PTHREAD_MUTEX_INITIALIZER;  // libsndfile's is a global
  pthread_mutex_lock(&last_error);
  state->file = sf_open_fd(fileno(self->stream), SFM_READ, &info, SF_FALSE);
  if (!state->file)
    fault_set(why, STATUS_BAD_INPUT, self->path, 0, "cannot read as WAV or FLAC: %s%s",
              sf_strerror(NULL), self->stream == stdin ? " (FLAC cannot come from a pipe)" : "");
  pthread_mutex_unlock(&last_error);
  if (!state->file) return false;
  self->read = read_sound;
  self->release = release_sound;
  state->channels = (size_t)info.channels;
  if (!reader_has_channel(self, state->channels, why)) return false;
  sf_command(state->file, SFC_SET_NORM_FLOAT, NULL, SF_FALSE);
  const int encoding = info.format & SF_FORMAT_SUBMASK;
  self->floating = encoding == SF_FORMAT_FLOAT || encoding == SF_FORMAT_DOUBLE;
  self->rate_hz = info.samplerate;
  check_wav_length(self);
  const uint64_t most_frames = (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC
                                   ? SF_COUNT_MAX
                                   : UNKNOWN_BYTES / sizeof(double) / state->channels;
  if ((uint64_t)info.frames < most_frames) state->missing = (uint64_t)info.frames;
  // FLAC has no room for a video rate, so capture tools store it in kHz.
  if (info.samplerate < LEAST_VIDEO_RATE && !self->options.rate_hz) {
    self->rate_hz *= 1000;
    reader_note(
        self, "its header says %d Hz, which is taken to mean %.8gMHz; give a rate to override this",
        info.samplerate, self->rate_hz / 1e6);
  }
  return true;
}
