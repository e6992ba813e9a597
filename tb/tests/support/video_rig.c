// SPDX-License-Identifier: MIT
// The video source's test rig.
#include "tb/tests/support/video_rig.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { KEPT_TAKES = 4, MOST_WORDS = 128, TEXT_BYTES = 8192 };

static video_source *source;
static char warnings[TEXT_BYTES];
static char folder[VIDEO_PATH_MAX];
static uint16_t *takes[KEPT_TAKES];

#define FORMAT_INTO(text, format)                \
  do {                                           \
    va_list args;                                \
    va_start(args, format);                      \
    vsnprintf(text, sizeof(text), format, args); \
    va_end(args);                                \
  } while (0)

static const char *scratch(void) {
  if (*folder) return folder;
  const char *temporary = getenv("TMPDIR");
  snprintf(folder, sizeof folder, "%s/lc747-video-XXXXXX", temporary ? temporary : "/tmp");
  require(mkdtemp(folder), "cannot make %s", folder);
  return folder;
}

static void note_warning(void *context, const char *text) {
  (void)context;
  const size_t used = strlen(warnings);
  snprintf(warnings + used, sizeof warnings - used, "%s\n", text);
}

video_source *vrig_start(double clock_hz, bool chroma_only) {
  video_destroy(source);
  *warnings = '\0';
  const video_config config = {clock_hz, VRIG_TIP, VRIG_BLANK, chroma_only, note_warning, NULL};
  return source = video_create(&config);
}

static bool apply(char *text, fault *why) {
  const char *words[MOST_WORDS];
  size_t count = 0;
  while (text && *text && count < MOST_WORDS) words[count++] = strsep(&text, " ");
  video_settings settings;
  return video_parse(words, count, scratch(), &settings, why) &&
         video_apply(source, &settings, why);
}

void vrig_say(const char *format, ...) {
  char text[TEXT_BYTES];
  FORMAT_INTO(text, format);
  fault why;
  require(apply(text, &why), "%s", why.text);
}

void vrig_refuses(const char *statement, const char *cause) {
  char text[TEXT_BYTES];
  snprintf(text, sizeof text, "%s", statement);
  vrig_start(VRIG_HZ, false);
  fault why;
  require(!apply(text, &why), "`video %s` was accepted", statement);
  require(why.status == STATUS_BAD_INPUT && strstr(why.text, cause),
          "`video %s` gave \"%s\", which lacks \"%s\"", statement, why.text, cause);
}

uint16_t *vrig_take(size_t ticks) {
  static size_t next;
  uint16_t **slot = &takes[next++ % KEPT_TAKES];
  *slot = memory_resize(*slot, ticks, sizeof **slot);
  fault why;
  require(video_read(source, *slot, NULL, ticks, &why), "%s", why.text);
  return *slot;
}

uint16_t *vrig_play(const char *statement, size_t ticks) {
  vrig_start(VRIG_HZ, false);
  vrig_say("%s", statement);
  return vrig_take(ticks);
}

const char *vrig_warnings(void) {
  return warnings;
}

const char *vrig_path(const char *name) {
  static char path[TEXT_BYTES];
  snprintf(path, sizeof path, "%s/%s", scratch(), name);
  return path;
}

void vrig_write(const char *name, const void *bytes, size_t size) {
  FILE *file = fopen(vrig_path(name), "wb");
  require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, "cannot write %s",
          name);
}

void vrig_write_text(const char *name, const char *text) {
  vrig_write(name, text, strlen(text));
}

void *vrig_load(const char *path, size_t *size) {
  FILE *file = fopen(path, "rb");
  require(file && fseek(file, 0, SEEK_END) == 0, "cannot read %s", path);
  *size = (size_t)ftell(file);
  rewind(file);
  void *bytes = memory_zeroed(*size + 1, 1);
  require(fread(bytes, 1, *size, file) == *size, "cannot read %s", path);
  fclose(file);
  return bytes;
}

void vrig_shell(const char *format, ...) {
  char text[TEXT_BYTES];
  FORMAT_INTO(text, format);
  char *command = memory_printf("cd '%s' && %s", scratch(), text);
  const int status = system(command);
  free(command);
  require(status == 0, "failed: %s", text);
}

void vrig_hacktv(const char *name, const char *mode, unsigned rate_hz, double seconds) {
  vrig_shell(
      "hacktv -o file:- -t int16 -m %s -s %u test:colourbars 2>/dev/null | head -c %ld >%s && "
      "test -s %s",
      mode, rate_hz, 2 * lround(seconds * rate_hz), name, name);
}

void vrig_corpus(const char *name) {
  const char *corpus = getenv("LC747_CORPUS");
  if (!corpus) skip();
  char path[TEXT_BYTES];
  snprintf(path, sizeof path, "%s/%s", corpus, name);
  char whole[VIDEO_PATH_MAX];
  require(realpath(path, whole), "cannot find %s", path);
  const char *link = vrig_path(strrchr(path, '/') + 1);
  unlink(link);
  require(symlink(whole, link) == 0, "cannot make %s", link);
}

int vrig_finish(void **state) {
  (void)state;
  video_destroy(source);
  for (size_t i = 0; i < KEPT_TAKES; i++) free(takes[i]);
  if (*folder) vrig_shell("rm -r '%s'", folder);
  return 0;
}

size_t vrig_pulses(const uint16_t *codes, size_t count, double least, vrig_pulse *pulses,
                   size_t most) {
  const double level = (VRIG_TIP + VRIG_BLANK) / 2.0;
  size_t found = 0;
  double fall = 0;
  for (size_t i = 1; i < count && found < most; i++) {
    if ((codes[i] < level) == (codes[i - 1] < level)) continue;
    const double crossing = (double)i - (level - codes[i]) / (codes[i - 1] - codes[i]);
    if (codes[i] < level)
      fall = crossing;
    else if (crossing - fall >= least)
      pulses[found++] = (vrig_pulse){fall, crossing - fall};
  }
  return found;
}

// Least squares, by repeated refinement: the three terms are nearly orthogonal.
vrig_wave vrig_fit(const uint16_t *codes, double first, double last, double cycles) {
  double mean = 0;
  double sine = 0;
  double cosine = 0;
  const double count = floor(last) - floor(first) + 1;
  for (unsigned round = 0; round < 5; round++) {
    double errors[3] = {0};
    for (size_t i = (size_t)first; i <= (size_t)last; i++) {
      const double angle = 2 * M_PI * cycles * (double)i;
      const double error = codes[i] - mean - sine * sin(angle) - cosine * cos(angle);
      errors[0] += error;
      errors[1] += error * sin(angle);
      errors[2] += error * cos(angle);
    }
    mean += errors[0] / count;
    if (!cycles) break;
    sine += round ? 2 * errors[1] / count : 0;
    cosine += round ? 2 * errors[2] / count : 0;
  }
  return (vrig_wave){mean, hypot(sine, cosine), atan2(cosine, sine) * 180 / M_PI};
}
