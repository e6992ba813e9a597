// SPDX-License-Identifier: MIT
// Parses the `video` statement and the --video options.
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "sim/video/data/clause.h"
#include "sim/video/knobs.h"
#include "sim/video/video.h"

typedef enum {
  WORD_PATTERN,
  WORD_OFF,
  WORD_STANDARD,
  WORD_SCAN,
  WORD_CLEAN,
  WORD_KNOB,
  WORD_SERVICE,
  WORD_SERVICE_OPTION,
  // These need a value, and a recording.
  WORD_RATE,
  WORD_FORMAT,
  WORD_LEVELS,
  WORD_CHANNEL,
} word_role;

typedef struct {
  const char *name;
  word_role role;
  unsigned index;
} keyword;

static const keyword KEYWORDS[] = {
    {"bars", WORD_PATTERN, VIDEO_BARS},
    {"black", WORD_PATTERN, VIDEO_BLACK},
    {"white", WORD_PATTERN, VIDEO_WHITE},
    {"chroma", WORD_PATTERN, VIDEO_CHROMA},
    {"flat", WORD_PATTERN, VIDEO_FLAT},
    {"off", WORD_OFF, 0},
    {"ntsc", WORD_STANDARD, VIDEO_NTSC},
    {"pal", WORD_STANDARD, VIDEO_PAL},
    {"pal-m", WORD_STANDARD, VIDEO_PAL_M},
    {"pal-n", WORD_STANDARD, VIDEO_PAL_N},
    {"pal60", WORD_STANDARD, VIDEO_PAL60},
    {"ntsc443", WORD_STANDARD, VIDEO_NTSC443},
    {"interlaced", WORD_SCAN, false},
    {"progressive", WORD_SCAN, true},
    {"clean", WORD_CLEAN, 0},
    {"rate", WORD_RATE, 0},
    {"format", WORD_FORMAT, 0},
    {"levels", WORD_LEVELS, 0},
    {"channel", WORD_CHANNEL, 0},
};

// Other spellings.
static const char *const ALIASES[][2] = {
    {"palm", "pal-m"},       {"paln", "pal-n"}, {"pal-60", "pal60"}, {"ntsc4.43", "ntsc443"},
    {"ntsc-443", "ntsc443"}, {"xds", "eds"},    {"line", "lines"},
};

typedef struct {
  video_settings *settings;
  const char *directory;
  const char *for_encoder;    // a word that needs a built-in picture or a PNG file
  const char *for_recording;  // a word that needs a recording
  clause clause;
} parser;

static bool find_keyword(const char *name, keyword *found, fault *why) {
  for (size_t i = 0; i < COUNT_OF(ALIASES); i++)
    if (strcasecmp(name, ALIASES[i][0]) == 0) name = ALIASES[i][1];
  keyword all[COUNT_OF(KEYWORDS) + VIDEO_KNOB_COUNT + SERVICE_COUNT + CLAUSE_OPTIONS];
  memcpy(all, KEYWORDS, sizeof KEYWORDS);
  keyword *next = all + COUNT_OF(KEYWORDS);
  for (unsigned i = 0; i < VIDEO_KNOB_COUNT; i++)
    *next++ = (keyword){knob_name((video_knob)i), WORD_KNOB, i};
  for (unsigned i = 0; i < SERVICE_COUNT; i++)
    *next++ = (keyword){service_kinds[i].name, WORD_SERVICE, i};
  for (unsigned i = 0; i < CLAUSE_OPTIONS; i++)
    *next++ = (keyword){clause_option_name(i), WORD_SERVICE_OPTION, i};
  size_t index = 0;
  if (!WORD_LOOKUP(name, "video word", all, &index, why)) return false;
  *found = all[index];
  return true;
}

static bool place_path(const char *directory, const char *name, char *path, fault *why) {
  const bool as_is = !directory || *name == '/' || !strcmp(name, "-") || !strcmp(directory, ".");
  const int length =
      snprintf(path, VIDEO_PATH_MAX, "%s%s%s", as_is ? "" : directory, as_is ? "" : "/", name);
  if (length >= VIDEO_PATH_MAX)
    return fault_input(why, NULL, 0, "a path is longer than the limit of %d bytes",
                       VIDEO_PATH_MAX - 1);
  if (strcmp(path, "-") == 0) return true;
  struct stat status;
  if (access(path, R_OK) != 0 || stat(path, &status) != 0)
    return fault_input(why, path, 0, "cannot open: %s", strerror(errno));
  return !S_ISDIR(status.st_mode) || fault_input(why, path, 0, "is a folder, not a file");
}

static bool set_kind(video_settings *settings, video_kind kind, const char *word, fault *why) {
  if (settings->kind != VIDEO_KEEP)
    return fault_input(why, NULL, 0, "'%s' is a second picture; there can be only one", word);
  settings->kind = kind;
  return true;
}

static bool set_recording(video_settings *settings, word_role role, const char *value, fault *why) {
  static const char *const scalings[] = {
      [VIDEO_AUTO] = "auto", [VIDEO_RAW] = "raw", [VIDEO_VOLTS] = "volts"};
  if (role == WORD_FORMAT) return recording_format_named(value, &settings->format, why);
  if (role == WORD_RATE)
    return word_hertz(value, "the video rate", &settings->rate_hz, why) &&
           (settings->rate_hz >= 1e6 ||
            fault_input(why, NULL, 0, "a video rate of %s is implausible; write it as 27MHz is",
                        value));
  if (role == WORD_LEVELS) {
    size_t index = 0;
    if (!WORD_LOOKUP(value, "kind of levels", scalings, &index, why)) return false;
    settings->scaling = (video_scaling)index;
    return true;
  }
  uint64_t channel = 0;
  if (!word_number(value, "channel", UINT8_MAX, &channel, why)) return false;
  settings->channel = (unsigned)channel - 1;
  return channel || fault_input(why, NULL, 0, "channels count from 1");
}

static bool begin_clause(parser *self, service_id service, fault *why) {
  service_settings *settings = &self->settings->services[service];
  if (settings->given)
    return fault_input(why, NULL, 0, "'%s' is given twice", service_kinds[service].name);
  if (!clause_end(&self->clause, why)) return false;
  settings->given = true;
  self->clause = (clause){.service = service, .settings = settings};
  return true;
}

static bool take_keyword(parser *self, keyword word, const char *value, fault *why) {
  video_settings *settings = self->settings;
  if (word.role == WORD_KNOB) {
    settings->given[word.index] = true;
    if (word.index >= VIDEO_LINE_LENGTH) self->for_encoder = word.name;
    return knob_parse((video_knob)word.index, value, &settings->knob[word.index], why);
  }
  if (word.role == WORD_SERVICE_OPTION) return clause_option(&self->clause, word.index, value, why);
  if (word.role >= WORD_RATE) {
    self->for_recording = word.name;
    return value ? set_recording(settings, word.role, value, why)
                 : fault_input(why, NULL, 0, "expected %s=VALUE", word.name);
  }
  if (value) return fault_input(why, NULL, 0, "'%s' takes no value", word.name);
  if (word.role == WORD_SERVICE) return begin_clause(self, (service_id)word.index, why);
  if (word.role == WORD_OFF) return set_kind(settings, VIDEO_OFF, word.name, why);
  if (word.role == WORD_PATTERN) {
    settings->pattern = (video_pattern)word.index;
    return set_kind(settings, VIDEO_BUILT_IN, word.name, why);
  }
  if (word.role == WORD_STANDARD) settings->standard = (video_standard_id)word.index;
  if (word.role == WORD_SCAN) settings->progressive = word.index;
  if (word.role == WORD_CLEAN)
    settings->clean = true;
  else
    self->for_encoder = word.name;
  return true;
}

static bool take_word(parser *self, const char *word, fault *why) {
  bool taken = false;
  if (self->clause.settings && !clause_word(&self->clause, word, &taken, why)) return false;
  if (taken) return true;
  const char *equals = strchr(word, '=');
  char *name = memory_printf("%.*s", (int)strcspn(word, "="), word);
  keyword found;
  const bool known = find_keyword(name, &found, why);
  const bool like_path = strpbrk(name, "./") != NULL;
  free(name);
  if (known) return take_keyword(self, found, equals ? equals + 1 : NULL, why);
  // A word that is neither known nor a file is a misspelling, unless it looks like a path.
  char path[VIDEO_PATH_MAX];
  fault unknown = *why;
  if (!place_path(self->directory, word, path, why)) {
    if (!like_path) *why = unknown;
    return false;
  }
  const bool for_service = self->clause.settings && clause_is_empty(&self->clause);
  memcpy(for_service ? self->clause.settings->path : self->settings->path, path, sizeof path);
  return for_service || set_kind(self->settings, VIDEO_FILE, word, why);
}

bool video_names_service(const char *word) {
  keyword found;
  fault unused;
  return find_keyword(word, &found, &unused) && found.role == WORD_SERVICE;
}

bool video_is_encoded(const video_settings *settings) {
  return settings->kind == VIDEO_BUILT_IN ||
         (settings->kind == VIDEO_FILE && settings->format == RECORDING_BY_NAME &&
          path_has_extension(settings->path, "png"));
}

size_t video_files(const video_settings *settings, const char *paths[VIDEO_MOST_FILES]) {
  size_t count = 0;
  if (settings->kind == VIDEO_FILE) paths[count++] = settings->path;
  for (size_t i = 0; i < SERVICE_COUNT; i++)
    if (*settings->services[i].path) paths[count++] = settings->services[i].path;
  return count;
}

static bool check(const parser *self, fault *why) {
  video_settings *settings = self->settings;
  const bool encoded = video_is_encoded(settings);
  const bool recorded = settings->kind == VIDEO_FILE && !encoded;
  if (self->for_encoder && !encoded)
    return fault_input(why, NULL, 0, "'%s' needs a built-in picture or a PNG file, as in `bars %s`",
                       self->for_encoder, self->for_encoder);
  if (settings->given[VIDEO_LINE_LENGTH] && settings->given[VIDEO_LINE_ERROR])
    return fault_input(why, NULL, 0, "give either line-length or line-error, not both");
  if (settings->given[VIDEO_FIELD_LINES] && settings->progressive &&
      settings->knob[VIDEO_FIELD_LINES] != floor(settings->knob[VIDEO_FIELD_LINES]))
    return fault_input(why, NULL, 0, "a progressive field has a whole number of lines");
  if (self->for_recording && !recorded)
    return fault_input(why, NULL, 0, "'%s' needs a file of samples", self->for_recording);
  return !recorded || recording_format_of(settings->path, &settings->format, why);
}

// Whether `next` is the unit of the value that ends `word`, as in "noise=20 dB". DB is a byte too.
static bool is_unit_of(const char *word, const char *next) {
  if (!strchr(word, '=') || !isdigit((unsigned char)word[strlen(word) - 1])) return false;
  if (strcasecmp(next, "dB") == 0) return strncasecmp(word, "noise=", strlen("noise=")) == 0;
  return strcmp(next, "%") == 0 || strcasecmp(next, "ppm") == 0 || strcasecmp(next, "V") == 0;
}

static bool take_words(parser *self, const char *const *words, size_t count, fault *why) {
  if (!count)
    return fault_input(why, NULL, 0,
                       "expected a picture, a file, faults or data, as in `video bars pal`");
  for (size_t i = 0; i < count; i++) {
    const bool with_unit = i + 1 < count && is_unit_of(words[i], words[i + 1]);
    char *word = memory_printf("%s%s", words[i], with_unit ? words[i + 1] : "");
    const bool good = take_word(self, word, why);
    free(word);
    if (!good) return false;
    i += with_unit;
  }
  return clause_end(&self->clause, why);
}

bool video_parse(const char *const *words, size_t count, const char *directory,
                 video_settings *settings, fault *why) {
  *settings = (video_settings){0};
  parser self = {.settings = settings, .directory = directory};
  return take_words(&self, words, count, why) && check(&self, why);
}

// Whether the colon that ends a word belongs to it, as in 16:9 and time=20:15.
static bool keeps_colon(const char *word, size_t length) {
  static const char *const ratios[] = {"4:3", "14:9", "16:9"};
  if (word[length] != ':') return false;
  for (size_t i = 0; i < COUNT_OF(ratios); i++) {
    const size_t whole = strlen(ratios[i]);
    if (strncmp(word, ratios[i], whole) == 0 && !isalnum((unsigned char)word[whole])) return true;
  }
  return strncasecmp(word, "time=", strlen("time=")) == 0;
}

static bool take_joined(parser *self, const char *joined, fault *why) {
  char *text = memory_printf("%s", joined);
  const char **words = memory_zeroed(strlen(text) + 1, sizeof *words);
  size_t count = 0;
  const bool one_file = access(text, F_OK) == 0;
  for (char *rest = text; rest;) {
    words[count++] = rest;
    const size_t length = strcspn(rest, ":");
    if (keeps_colon(rest, length)) rest += length + 1;
    strsep(&rest, one_file ? "" : ":");
  }
  const bool good = take_words(self, words, count, why);
  free((void *)words);
  free(text);
  return good;
}

bool video_parse_option(const char *video, const char *rate, const char *format, const char *levels,
                        video_settings *settings, fault *why) {
  const struct {
    const char *option, *value;
    word_role role;
  } extras[] = {{"--video-rate", rate, WORD_RATE},
                {"--video-format", format, WORD_FORMAT},
                {"--video-levels", levels, WORD_LEVELS}};
  *settings = (video_settings){0};
  parser self = {.settings = settings};
  // The options serve every port's file, so they do not mind a built-in picture on one of them.
  for (size_t i = 0; i < COUNT_OF(extras); i++)
    if (extras[i].value && !set_recording(settings, extras[i].role, extras[i].value, why))
      return fault_locate(why, extras[i].option, 0);
  return take_joined(&self, video, why) && check(&self, why);
}
