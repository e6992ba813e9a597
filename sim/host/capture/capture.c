// SPDX-License-Identifier: MIT
#include "sim/host/capture/capture.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "sim/host/capture/grid.h"
#include "sim/host/capture/reader.h"

struct capture {
  reader reader;
  const reader_format *format;
  void *parser;
  capture_info info;
  char *map;
  bool started;
};

static bool has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path, '.');
  return dot && strcasecmp(dot, extension) == 0;
}

// The advice for a format that only its maker's program reads, or NULL.
static const char *advice_for(const char *path, const char *start, size_t count) {
  static const char saleae[] = "this is Saleae's own format: export the raw data as CSV";
  static const char dsview[] = "this is DSView's own format: export the capture as CSV";
  static const char digilent[] = "this is WaveForms' own format: export the acquisition as CSV";
  static const struct {
    const char *extension, *advice;
  } formats[] = {{".sal", saleae},
                 {".logicdata", saleae},
                 {".dsl", dsview},
                 {".dwf3work", digilent},
                 {".dwf3logic", digilent},
                 {".kvdat", "this is KingstVIS's own format: export the data as CSV"},
                 {".psdata", "this is PicoScope's own format: save the capture as CSV"},
                 {".fst", "this is an FST file: convert it to VCD with GTKWave's fst2vcd"}};
  enum { ZIP_FIRST_NAME = 30 };
  if (!strncmp(start, "<SALEAE>", strlen("<SALEAE>"))) return saleae;
  if (!strncmp(start, "\x1F\x8B", 2)) return "this is compressed: unpack it with gunzip";
  if (*start == 'P' && count > ZIP_FIRST_NAME && !strncmp(start + ZIP_FIRST_NAME, "header", 6) &&
      start[2] == 3)
    return dsview;
  for (size_t i = 0; i < COUNT_OF(formats); i++)
    if (has_extension(path, formats[i].extension)) return formats[i].advice;
  return NULL;
}

static bool choose_format(FILE *stream, const char *path, capture_format *format, fault *why) {
  char start[40] = "";
  const size_t count = fread(start, 1, sizeof start - 1, stream);
  rewind(stream);
  const bool zip = strncmp(start, "PK\3\4", 4) == 0;
  if (!count) return fault_input(why, path, 0, "the file is empty");
  if (*format != CAPTURE_ANY) return true;
  const char *advice = advice_for(path, start, count);
  if (advice) return fault_input(why, path, 0, "%s", advice);
  if (zip && (has_extension(path, ".csv") || has_extension(path, ".xlsx")))
    return fault_input(why, path, 0, "this is a spreadsheet or an archive: save it as CSV");
  if (!zip && *start != '$' && has_extension(path, ".sr"))
    return fault_input(why, path, 0, "not a sigrok session file, which is a zip archive");
  *format = zip                                            ? CAPTURE_SIGROK
            : *start == '$' || has_extension(path, ".vcd") ? CAPTURE_VCD
                                                           : CAPTURE_CSV;
  return true;
}

static bool open_stream(capture *self, const char *path, capture_format format, fault *why) {
  line_reader *lines = &self->reader.lines;
  struct stat status;
  if (strcmp(path, "-") == 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode)))
    return fault_input(why, path, 0,
                       "a capture is read more than once, so it must be a plain file");
  lines->path = path;
  lines->stream = fopen(path, "rbe");
  if (!lines->stream) return fault_input(why, path, 0, "cannot open: %s", strerror(errno));
  if (!choose_format(lines->stream, path, &format, why)) return false;
  static const reader_format *const formats[] = {
      [CAPTURE_VCD] = &VCD_FORMAT, [CAPTURE_CSV] = &CSV_FORMAT, [CAPTURE_SIGROK] = &SESSION_FORMAT};
  self->format = formats[format];
  self->parser = memory_zeroed(1, self->format->size);
  return true;
}

static bool read_header(capture *self, const char *path, const capture_options *options,
                        fault *why) {
  reader *from = &self->reader;
  from->rate_hz = options->rate_hz;
  from->rate_given = options->rate_hz != 0;
  from->state.levels = HOST_ALL_HIGH;
  if (!open_stream(self, path, options->format, why)) return false;
  if (!self->format->open(self->parser, from, why)) return false;
  if (!channels_match(&from->channels, options->part, options->map, from->taps, why))
    return fault_locate(why, path, 0);
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++)
    self->info.pins = host_with(self->info.pins, pin, from->taps[pin].channel);
  self->info.map = self->map = channels_map_text(from->taps);
  self->info.timing = from->rate_hz     ? CAPTURE_STATED
                      : from->simulated ? CAPTURE_EXACT
                                        : CAPTURE_GRID;
  self->info.seconds_assumed = from->seconds_assumed;
  self->info.resolution_ps = from->rate_hz ? ps_of_count(1, from->rate_hz) : 0;
  return true;
}

static capture *open_header(const char *path, const capture_options *options, fault *why) {
  capture *self = memory_zeroed(1, sizeof *self);
  if (read_header(self, path, options, why)) return self;
  capture_close(self);
  return NULL;
}

// Every time from a pin's first change on counts, whatever changes at it, but for a last row with
// no change. An export's first and last rows are where its range was cut, and need not be samples.
static bool find_period(const char *path, const capture_options *options, capture_info *info,
                        fault *why) {
  capture *self = open_header(path, options, why);
  if (!self) return false;
  reader *from = &self->reader;
  grid times = {0};
  int64_t held_ps = 0;
  bool good = self->format->next(self->parser, from, why), holding = false;
  for (host_levels before = from->state.levels;
       good && !from->ended && (good = self->format->next(self->parser, from, why)) && !from->ended;
       before = from->state.levels) {
    const bool changed = from->state.levels != before;
    if (holding && from->state.ps != held_ps) grid_add(&times, held_ps);
    if (changed) grid_add(&times, from->state.ps);
    holding = times.times && !changed;
    held_ps = from->state.ps;
  }
  capture_close(self);
  info->timing = grid_period(&times, &info->resolution_ps);
  return good;
}

capture *capture_open(const char *path, const capture_options *options, fault *why) {
  capture *self = open_header(path, options, why);
  if (!self || self->info.timing != CAPTURE_GRID || find_period(path, options, &self->info, why))
    return self;
  capture_close(self);
  return NULL;
}

const capture_info *capture_describe(const capture *self) {
  return &self->info;
}

bool capture_next(capture *self, capture_step *step, fault *why) {
  reader *from = &self->reader;
  const host_levels before = from->state.levels;
  from->went_unknown = false;
  do {
    if (!self->format->next(self->parser, from, why)) return false;
  } while (self->started && !from->ended && from->state.levels == before && !from->went_unknown);
  if (from->ended && !from->known)
    return fault_at(why, &from->lines, "the file ends before any pin has a level");
  self->started = true;
  *step = (capture_step){from->state, from->went_unknown, from->ended};
  return true;
}

void capture_close(capture *self) {
  if (!self) return;
  if (self->parser && self->format->release) self->format->release(self->parser);
  if (self->reader.lines.stream) fclose(self->reader.lines.stream);
  lines_release(&self->reader.lines);
  channels_free(&self->reader.channels);
  free(self->parser);
  free(self->map);
  free(self);
}

bool capture_check(const char *path, const capture_options *options, int64_t longest_pause_ps,
                   int64_t *length_ps, host_levels *pins, fault *why) {
  capture *self = open_header(path, options, why);
  if (!self) return false;
  *pins = self->info.pins;
  *length_ps = 0;
  capture_step step = {0};
  bool good = capture_next(self, &step, why);
  while (good && !step.last) {
    const int64_t before = step.state.ps;
    good = capture_next(self, &step, why);
    const int64_t pause = step.state.ps - before;
    *length_ps += pause < longest_pause_ps ? pause : longest_pause_ps;
  }
  capture_close(self);
  return good;
}

char *capture_info_text(const capture_info *info) {
  static const char *const phrases[] = {
      [CAPTURE_EXACT] = "exact times",
      [CAPTURE_STATED] = "a sample every ",
      [CAPTURE_GRID] = "times on a grid of ",
      [CAPTURE_FEW_TIMES] = "too few edges to tell the sample rate",
      [CAPTURE_NO_GRID] = "the sample rate cannot be told, so the times are taken as exact"};
  char period[PS_TEXT_SIZE] = "";
  if (info->timing == CAPTURE_STATED || info->timing == CAPTURE_GRID)
    span_text(info->resolution_ps, period);
  return memory_printf(
      "%s; %s%s%s", info->map, phrases[info->timing], period,
      info->seconds_assumed ? "; the times have no unit, and are taken as seconds" : "");
}

bool capture_parse_rate(const char *word, const char *what, uint64_t *rate_hz, fault *why) {
  double hertz = 0;
  if (!word_hertz(word, what, &hertz, why)) return false;
  if (hertz < 1 || hertz > (double)PS_PER_S)
    return fault_input(why, NULL, 0, "%s must be from 1Hz to 1e12Hz, not %s", what, word);
  *rate_hz = (uint64_t)llround(hertz);
  return true;
}
