// SPDX-License-Identifier: MIT
// Statements for what goes in and what comes out as video: video and snap.
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "sim/video/knobs.h"
#include "tb/bench/script/statements.h"

static const double SNAP_S = 0.05;

// A word for the video source, which knows no clock: a time in ticks or lines becomes one in ns.
static char *video_word(const script *self, const char *word) {
  const int name = (int)strcspn(word, "=");
  const bool negative = word[name] && word[name + 1] == '-';
  const char *value = word + name + (word[name] != '\0') + negative;
  double seconds = 0;
  fault unused;
  if (knob_takes_time(word, (size_t)name) && !word_seconds(value, &seconds, &unused) &&
      script_seconds(self, value, &seconds, &unused))
    return memory_printf("%.*s=%.12gns", name, word, seconds * (negative ? -1e9 : 1e9));
  return word_unquoted(word);
}

static bool parse_video(const script *self, const statement *line, video_settings *settings,
                        fault *why) {
  const size_t count = line->count - 1;
  char **words = memory_zeroed(count, sizeof words[0]);
  for (size_t i = 0; i < count; i++) words[i] = video_word(self, line->words[i + 1]);
  char *directory = statement_directory(line);
  const bool good = video_parse((const char *const *)words, count, directory, settings, why);
  free(directory);
  for (size_t i = 0; i < count; i++) free(words[i]);
  free(words);
  return good;
}

bool statement_video(script *self, const statement *line, fault *why) {
  video_settings settings;
  if (!parse_video(self, line, &settings, why)) return false;
  if (settings.kind != VIDEO_KEEP) self->lines625 = script_video_has_625_lines(&settings);
  if (self->bench) return bench_video(self->bench, BENCH_CVIN, &settings, why);
  return file_roles_video(self->files, &settings, why);
}

bool script_video_has_625_lines(const video_settings *settings) {
  return video_is_encoded(settings) && video_standards[settings->standard].raster->lines == 625;
}

bool statement_snap(script *self, const statement *line, fault *why) {
  if (line->count != 2) return fault_usage(why, "snap FILE.png");
  char *path = word_unquoted(line->words[1]);
  self->takes_pictures = true;
  script_plan(self, SNAP_S);
  const bool good = self->bench ? camera_snap(self->camera, self->bench->now, path, why)
                                : file_roles_snapshot(self->files, path, why);
  free(path);
  return good;
}
