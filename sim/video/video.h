// SPDX-License-Identifier: MIT
// The bench's video source: one 10-bit pin code a tick, from a file or a built-in pattern, with
// data services and faults on request. The split into blocks never changes the codes.
#ifndef SIM_VIDEO_VIDEO_H
#define SIM_VIDEO_VIDEO_H

#include <stddef.h>
#include <stdint.h>

#include "sim/base/fault.h"
#include "sim/video/data/service.h"
#include "sim/video/recording/recording.h"
#include "sim/video/standard.h"

typedef enum { VIDEO_KEEP, VIDEO_OFF, VIDEO_BUILT_IN, VIDEO_FILE } video_kind;
typedef enum { VIDEO_BARS, VIDEO_BLACK, VIDEO_WHITE, VIDEO_CHROMA, VIDEO_FLAT } video_pattern;
typedef enum { VIDEO_AUTO, VIDEO_RAW, VIDEO_VOLTS } video_scaling;

typedef enum {
  VIDEO_DC,          // volts
  VIDEO_DRIFT,       // volts, peak
  VIDEO_DRIFT_RATE,  // Hz
  VIDEO_GAIN,        // about blanking
  VIDEO_HUM,         // volts, peak to peak
  VIDEO_HUM_RATE,    // Hz
  VIDEO_NOISE,       // rms as a share of blanking to white
  VIDEO_SEED,
  VIDEO_DROP,         // one line-sync pulse in this many
  VIDEO_SPIKES,       // in a field
  VIDEO_HEADSWITCH,   // seconds
  VIDEO_COMPARATOR,   // 0 or 1
  VIDEO_DATA_LEVEL,   // as a share of the nominal amplitude
  VIDEO_DATA_OFFSET,  // seconds
  VIDEO_DATA_RATE,    // error, as a share of the nominal bit rate
  VIDEO_RUN_IN,       // seconds by which a caption's run-in is late
  VIDEO_ECHO,         // as a share of the signal
  VIDEO_ECHO_DELAY,   // seconds
  VIDEO_AC,           // the coupling's time constant, in seconds
  VIDEO_BOUNCE,       // fields of white, and then of black
  // Copy protection. In all but the pairs and the levels, 0 stands for the standard's usual value.
  VIDEO_PROTECT,  // pairs in a line
  VIDEO_PROTECT_FROM,
  VIDEO_PROTECT_TO,
  VIDEO_PROTECT_START,  // seconds
  VIDEO_PROTECT_PITCH,  // seconds
  VIDEO_PROTECT_WIDTH,  // seconds
  VIDEO_PROTECT_LEVEL,  // as a share of white
  VIDEO_PROTECT_DEPTH,  // as a share of sync
  VIDEO_VSYNC,          // lines of one unserrated pulse
  VIDEO_EQUALISING,     // 0 or 1
  VIDEO_LOSE_VSYNC,     // this many, once
  VIDEO_DROPOUT,        // seconds
  VIDEO_DROPOUT_LINE,   // 0: once, at once
  VIDEO_NOISE_BAR,      // lines
  VIDEO_NOISE_BAR_LINE,
  VIDEO_NOISE_BAR_PITCH,  // lines; 0: one bar
  VIDEO_BLANK,            // lines
  VIDEO_BLANK_LINE,
  VIDEO_CUT,  // seconds left out, once
  // These belong to the encoded picture of their statement.
  VIDEO_LINE_LENGTH,  // seconds
  VIDEO_LINE_ERROR,   // as a share of the length
  VIDEO_FIELD_LINES,  // whole, or with a half
  VIDEO_KNOB_COUNT,
} video_knob;

// What one `video` statement changes. Plain data: it may be copied, and needs no freeing.
typedef struct {
  video_kind kind;
  video_pattern pattern;
  video_standard_id standard;
  bool progressive;
  char path[VIDEO_PATH_MAX];  // "-" is standard input
  double rate_hz;             // 0: the file's own, or else the clock
  recording_format format;
  unsigned channel;  // from 0
  video_scaling scaling;
  bool clean;  // first remove all faults
  bool given[VIDEO_KNOB_COUNT];
  double knob[VIDEO_KNOB_COUNT];
  service_settings services[SERVICE_COUNT];
} video_settings;

// Parses the words that follow `video`. A relative path starts at `directory` (NULL: the working
// directory), and must be readable. The caller adds the place to a fault with fault_locate().
bool video_parse(const char *const *words, size_t count, const char *directory,
                 video_settings *settings, fault *why);
// Parses the values of --video, --video-rate, --video-format and --video-levels; the last three may
// be NULL. `video` is a file, or a statement's words joined by colons: bars, bars:pal:noise=20dB.
bool video_parse_option(const char *video, const char *rate, const char *format, const char *levels,
                        video_settings *settings, fault *why);
// Whether the picture is built in or a PNG file, so that `standard` applies.
bool video_is_encoded(const video_settings *settings);
// Whether the word begins the data of a service, as `eds` does.
bool video_names_service(const char *word);
// Lists the files that the settings read, which point into them. Returns how many.
enum { VIDEO_MOST_FILES = 1 + SERVICE_COUNT };
size_t video_files(const video_settings *settings, const char *paths[VIDEO_MOST_FILES]);

typedef struct {
  double clock_hz;
  uint16_t sync_code;   // the chip's sync tip, such as 250
  uint16_t blank_code;  // the chip's pedestal, such as 393
  bool chroma_only;     // for `cvcr`: no sync, centred on 512
  // Receives each warning, as "FILE: message". May be NULL.
  void (*warn)(void *context, const char *text);
  void *context;
} video_config;

typedef struct video_source video_source;

// A source that is off: it gives code 0.
video_source *video_create(const video_config *config);
void video_destroy(video_source *source);

// Takes effect at the next tick. A new picture starts from its beginning; faults stay until
// `clean`, and a data service until it is given again.
bool video_apply(video_source *source, const video_settings *settings, fault *why);

typedef struct {
  const uint16_t *cvin;
  const uint16_t *synin;  // the same codes, unless `comparator` is on
  size_t count;
} video_block;

// Shows the next ticks, from 1 to `most` of them, without using them up: for an engine that may
// stop early. The block is valid until the next video_peek(), video_read() or video_apply().
bool video_peek(video_source *source, size_t most, video_block *block, fault *why);
// Uses up the first `count` ticks of the block last shown.
void video_advance(video_source *source, size_t count);
// Copies out and uses up exactly `count` ticks. Either array may be NULL.
bool video_read(video_source *source, uint16_t *cvin, uint16_t *synin, size_t count, fault *why);

// Whether the source is off, or its file is used up.
bool video_ended(const video_source *source);
// How many of the next ticks are sure to come before the end; UINT64_MAX if no end is in sight. An
// end is in sight before any block that holds it is shown.
uint64_t video_ticks_left(const video_source *source);

#endif
