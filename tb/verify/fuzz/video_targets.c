// SPDX-License-Identifier: MIT
// Fuzz targets for the video source's words and files.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/video/data/payload.h"
#include "sim/video/still.h"
#include "sim/video/video.h"
#include "tb/verify/fuzz/fuzz.h"
#include "tb/verify/fuzz/scratch.h"

// One line is the value of --video. Several are the words of a statement.
bool fuzz_video(const fuzz_input *input, fault *why) {
  char *text = memory_printf("%s", input->text);
  char *words[FUZZ_MOST_WORDS];
  const size_t count = fuzz_lines(text, words);
  video_settings settings;
  const bool good = count == 1
                        ? video_parse_option(words[0], NULL, NULL, NULL, &settings, why)
                        : video_parse((const char *const *)words, count, NULL, &settings, why);
  for (size_t i = 0; good && i < VIDEO_KNOB_COUNT; i++) PROMISE(isfinite(settings.knob[i]));
  for (size_t i = 0; good && i < SERVICE_COUNT; i++)
    PROMISE(settings.services[i].size <= SERVICE_MOST_BYTES);
  free(text);
  return good;
}

static bool read_items(service_id service, const service_settings *settings, fault *why) {
  payload *items = payload_open(service, settings, why);
  if (!items) return false;
  for (uint64_t turn = 0; turn < UINT32_MAX; turn = 2 * turn + 1) {
    uint8_t item[SERVICE_LONGEST_ITEM];
    bool sent = false;
    PROMISE(payload_item(items, turn, item, &sent, why));
  }
  payload_close(items);
  return true;
}

// The file is tried as each service's: SCC or raw pairs, VPS labels, WSS words and teletext
// packets.
bool fuzz_service(const fuzz_input *input, fault *why) {
  bool any = false;
  for (service_id service = 0; service < SERVICE_COUNT; service++) {
    const bool edited = service == SERVICE_EDS;
    service_settings settings = {
        .given = true, .skip = edited, .loop = edited, .packed = edited, .parity = edited};
    snprintf(settings.path, sizeof settings.path, "%s", input->path);
    any |= read_items(service, &settings, why);
  }
  return any;
}

static bool read_recording(const char *path, recording_options options, fault *why) {
  enum { BLOCK = 61, MOST_BLOCKS = 2000 };
  recording *file = recording_open(path, &options, why);
  if (!file) return false;
  PROMISE(isfinite(recording_rate(file)) && recording_rate(file) > 0);
  bool good = true;
  size_t count = BLOCK;
  for (int block = 0; good && count == BLOCK && block < MOST_BLOCKS; block++) {
    float samples[BLOCK];
    good = recording_read(file, samples, BLOCK, &count, why);
    for (size_t i = 0; good && i < count; i++) PROMISE(isfinite(samples[i]));
  }
  recording_close(file);
  return good;
}

bool fuzz_scope_csv(const fuzz_input *input, fault *why) {
  const recording_options second = {.format = RECORDING_CSV, .rate_hz = 27e6, .channel = 1};
  const bool as_second = read_recording(input->path, second, why);
  return read_recording(input->path, (recording_options){.format = RECORDING_CSV}, why) ||
         as_second;
}

// The input is the metadata. The samples are three fields of the narrowest kind.
bool fuzz_tbc(const fuzz_input *input, fault *why) {
  static const uint8_t fields[3 * 100 * 313 * 2];
  (void)input;
  scratch_write("input.tbc", fields, sizeof fields);
  return read_recording("input.tbc", (recording_options){0}, why);
}

bool fuzz_samples(const fuzz_input *input, fault *why) {
  bool any = false;
  for (recording_format format = RECORDING_U8; format <= RECORDING_WAV; format++)
    any |= read_recording(input->path, (recording_options){format, .default_hz = 27e6}, why);
  return any;
}

bool fuzz_picture(const fuzz_input *input, fault *why) {
  if (!fuzz_draw(input, "input.png", why)) return false;
  const video_standard *standard = &video_standards[input->size % 2 ? VIDEO_PAL : VIDEO_NTSC];
  still *picture = still_open("input.png", standard->raster, why);
  PROMISE(picture != NULL);
  free(picture);
  return true;
}
