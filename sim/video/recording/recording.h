// SPDX-License-Identifier: MIT
// Reads a recording of one analog signal, in constant memory: headerless samples, WAV, FLAC,
// ld-decode's TBC or an oscilloscope's CSV. Of the video source, this folder needs only standard.h.
#ifndef SIM_VIDEO_RECORDING_RECORDING_H
#define SIM_VIDEO_RECORDING_RECORDING_H

#include <stddef.h>

#include "sim/base/fault.h"

typedef enum {
  RECORDING_BY_NAME,
  RECORDING_U8,
  RECORDING_S16,
  RECORDING_U16,
  RECORDING_F32,
  RECORDING_WAV,
  RECORDING_FLAC,
  RECORDING_TBC,
  RECORDING_CSV,
} recording_format;

typedef struct {
  recording_format format;
  double rate_hz;     // overrides the file's own rate; 0: does not
  double default_hz;  // for a file with no rate of its own; 0: that is a fault
  unsigned channel;   // of a WAV, FLAC or CSV file, from 0
} recording_options;

// Parses u8, s16, u16, f32, wav, flac, tbc or csv.
bool recording_format_named(const char *word, recording_format *format, fault *why);
// Replaces RECORDING_BY_NAME with the format that the path's extension names.
bool recording_format_of(const char *path, recording_format *format, fault *why);
// Whether the path ends in a dot and `extension`, in any letter case.
bool path_has_extension(const char *path, const char *extension);

typedef struct recording recording;

// "-" is standard input. `path` must outlive the recording. NULL on a fault.
recording *recording_open(const char *path, const recording_options *options, fault *why);
void recording_close(recording *self);

double recording_rate(const recording *self);
// Something that the user should know about how the file was read, or NULL. It can grow when the
// end is reached.
const char *recording_note(const recording *self);
// Reads `most` samples, or fewer at the end. They keep the file's units: whole numbers as they are
// stored, and volts from a CSV file. All are finite.
bool recording_read(recording *self, float *samples, size_t most, size_t *count, fault *why);

#endif
