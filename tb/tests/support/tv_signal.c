// SPDX-License-Identifier: MIT
// Test signals for the TV.
#include "tb/tests/support/tv_signal.h"

#include <math.h>

enum { BLANK = 393, SYNC = 143, BLOCK = 4096 };

tv_spot tv_scene_bars(double across, int row) {
  (void)row;
  const int bar = (int)(across * 8);
  const double on = bar ? 0.75 : 1;
  return (tv_spot){{bar & 2 ? 0 : on, bar & 4 ? 0 : on, bar & 1 ? 0 : on}, false};
}

typedef struct {
  double time;   // since the first vertical sync, as the line rate runs
  double x;      // seconds since the line began
  long line;     // since the first vertical sync
  int half;      // half-lines since the field's first broad pulse
  int halves;    // in a field
  int row;       // of the frame; negative above the picture
  double angle;  // of the subcarrier
} instant;

static instant find_instant(const tv_signal *s, const video_standard *standard) {
  const video_raster *raster = standard->raster;
  const int lines = (int)raster->lines;
  const double real = (double)s->tick / s->clock_hz - TV_SIGNAL_LEAD;
  instant at = {.time = real, .halves = s->field_lines ? 2 * s->field_lines : lines};
  if (s->wow > 0) at.time += s->wow * sin(2 * M_PI * 30 * real);
  if (s->head_switch > 0) {  // from a front porch to just after the first equalising pulse
    const double halves = at.time * 2 * raster->line_hz;
    const double field_end = ceil(halves / at.halves) * at.halves;
    if (halves > 2 * floor(field_end / 2 - 12) - 0.02 && halves < field_end - raster->group + 0.4)
      at.time -= s->head_switch;
  }
  const double cycles = standard->subcarrier_hz * at.time;
  at.angle = 2 * M_PI * (cycles - (double)(long)cycles);

  // The start is two fields early, to keep every count positive.
  const double halves =
      at.time * 2 * raster->line_hz * (1 + s->line_error) + at.halves * (2 + s->field2_first);
  at.line = (long)(halves / 2);
  at.x = (halves / 2 - (double)at.line) / raster->line_hz;
  at.half = (int)((long)halves % at.halves);
  const int number =
      (int)(at.line % (s->field_lines ? s->field_lines : lines)) + (lines == 525 ? 4 : 1);
  const int field2_top = lines == 525 ? 286 : 336;
  at.row = number < field2_top - 20 || s->field_lines ? 2 * (number - 23)
                                                      : 2 * (number - field2_top) + 1;
  return at;
}

static double ramp(double time, double edge) {
  return time < -edge / 2 ? 0 : time > edge / 2 ? 1 : 0.5 + time / edge;
}

// The width of the pulse that begins `ahead` half-lines after the present one.
static double pulse_width(const tv_signal *s, const video_raster *raster, const instant *at,
                          int ahead) {
  const int group = (int)raster->group;
  const int half = (at->half + ahead) % at->halves;
  const double half_line = 0.5 / raster->line_hz;
  if (half < group) return s->unserrated ? 2 * half_line : half_line - VIDEO_SYNC_WIDTH;
  if (!s->unserrated && (half < 2 * group || half >= at->halves - group)) return raster->equalising;
  const int place = (at->x >= half_line) + ahead;
  if (place == 1 || (s->drop && (at->line + place / 2) % s->drop == 0)) return 0;
  return VIDEO_SYNC_WIDTH;
}

// From 0 at blanking to 1 at the tip.
static double sync_depth(const tv_signal *s, const video_raster *raster, const instant *at) {
  const double half_line = 0.5 / raster->line_hz;
  const double x = at->x >= half_line ? at->x - half_line : at->x;
  const double width = pulse_width(s, raster, at, 0);
  const double edge = raster->sync_edge;
  if (x > half_line - edge && width < half_line && pulse_width(s, raster, at, 1) > 0)
    return ramp(x - half_line, edge);
  return width > 0 ? ramp(x, edge) * ramp(width - x, edge) : 0;
}

// In sync amplitudes above blanking.
static double level(const tv_signal *s, const video_standard *standard, const instant *at,
                    bool *keyed) {
  const video_raster *raster = standard->raster;
  const int group = (int)raster->group;
  const double depth = sync_depth(s, raster, at);
  if (depth > 0 || at->half < 2 * group) return -depth;
  if (at->half >= at->halves - group && !s->unserrated) return 0;
  const double v_sign = standard->alternating && at->line & 1 ? -1 : 1;
  const double cycles = (at->x - standard->burst_start) * standard->subcarrier_hz;
  if (cycles >= 0 && cycles < standard->burst_cycles && !s->no_burst)
    return 0.5 * sin(at->angle + M_PI - (standard->alternating ? v_sign * M_PI / 4 : 0));

  const double width = 1 / raster->line_hz - raster->front_porch - raster->picture_start;
  const double across = (at->x - raster->picture_start) / width;
  if (across < 0 || across >= 1 || at->row < 0) return 0;
  const tv_spot spot = (s->scene ? s->scene : tv_scene_bars)(across, at->row);
  *keyed = spot.keyed;
  const double y = 0.299 * spot.rgb[0] + 0.587 * spot.rgb[1] + 0.114 * spot.rgb[2];
  const double angle = at->angle + s->chroma_error * M_PI / 180;
  const double chroma =
      0.493 * (spot.rgb[2] - y) * sin(angle) + 0.877 * (spot.rgb[0] - y) * cos(angle) * v_sign;
  return raster->white *
         (standard->setup + (1 - standard->setup) * (y + (s->no_burst ? 0 : chroma)));
}

// Close to Gaussian, with an rms of 1.
static double gaussian(uint64_t *state) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  const uint64_t bits = (*state ^ *state >> 29) * 0xBF58476D1CE4E5B9U;
  double sum = 0;
  for (int i = 0; i < 4; i++) sum += (double)(bits >> 16 * i & 0xFFFF) / 65535 - 0.5;
  return sum * sqrt(3);
}

// Ten million independent values a second, joined by curves that keep the rms at 1.
static double noise(tv_signal *s) {
  const double place = (double)s->tick * 1e7 / s->clock_hz;
  const double along = place - floor(place);
  if (along < 1e7 / s->clock_hz) {
    s->noise[0] = s->noise[1];
    s->noise[1] = gaussian(&s->random);
  }
  return s->noise[0] * sqrt(1 - along) + s->noise[1] * sqrt(along);
}

void tv_signal_make(tv_signal *signal, uint16_t *codes, size_t count) {
  const video_standard *standard = &video_standards[signal->standard];
  const double white = standard->raster->white;
  const double rms = signal->snr_db > 0 ? white * pow(10, -signal->snr_db / 20) : 0;
  for (size_t i = 0; i < count; i++, signal->tick++) {
    const instant at = find_instant(signal, standard);
    bool keyed = false;
    double value = level(signal, standard, &at, &keyed);
    if (rms > 0) value += noise(signal) * (keyed ? 0 : rms);
    if (signal->spikes && at.line % signal->spikes == 0 &&
        fabs(at.x - (double)(at.line * 37 % 127) * 0.5e-6) < 0.25e-6)
      value = at.line / signal->spikes & 1 ? white : -2;
    double code = BLANK + signal->dc + value * SYNC * (1 + signal->gain_error);
    if (signal->hum > 0) code += signal->hum * sin(2 * M_PI * 50 * at.time);
    codes[i] = (uint16_t)(code < 0 ? 0 : code > VIDEO_TOP_CODE ? VIDEO_TOP_CODE : code + 0.5);
  }
}

static void feed(tv_signal *signal, tv_set *tv, uint64_t ticks) {
  uint16_t codes[BLOCK];
  while (ticks) {
    const size_t count = ticks < BLOCK ? ticks : BLOCK;
    tv_signal_make(signal, codes, count);
    tv_feed(tv, codes, count);
    ticks -= count;
  }
}

void tv_signal_feed(tv_signal *signal, tv_set *tv, double seconds) {
  feed(signal, tv, (uint64_t)llround(seconds * signal->clock_hz));
}

const tv_frame *tv_signal_capture(tv_signal *signal, tv_set *tv) {
  tv_capture_begin(tv);
  while (tv_capture_wanted(tv)) feed(signal, tv, tv_capture_wanted(tv));
  return tv_capture_frame(tv);
}
