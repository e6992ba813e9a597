// SPDX-License-Identifier: MIT
// The mixer. Within a zone of the line it decides once for each kind of dot, keeps the decision as
// a paint, and lays that paint over every run of the kind.
#include "c_model/video/mixer.h"

#include "c_model/base/samples.h"

// What holds throughout a zone.
typedef struct {
  const lc747_mixer_controls *controls;
  const lc747_raster *raster;
  const lc747_mixer_ports *ports;
  lc747_zone zone;
  size_t zone_end;
  lc747_effects effects;
  bool pal, internal_picture, in_picture, visible;
} scene;

// "Dots" in the specification.
typedef struct {
  bool character, border, tint, filled, corner, highlight;
  lc747_row_style row;  // all 0 unless `row_visible` is high
} dot_signals;

static dot_signals signals_of(const scene *in, lc747_dot dot) {
  const lc747_mixer_controls *controls = in->controls;
  dot_signals found = {0};
  if (!in->visible) return found;
  if (dot.flags & LC747_DOT_IN_ROW) found.row = controls->rows[dot.row];
  const bool fill = controls->blanking == LC747_BLANKING_FILL;
  if (!(dot.flags & LC747_DOT_IN_CELL)) {
    found.filled = fill && controls->fill_picture;
    return found;
  }
  if (dot.flags & LC747_DOT_TRANSPARENT) return found;

  const bool reverse = dot.attributes & in->effects.reverse;
  const bool hide = dot.attributes & in->effects.hide;
  const bool glyph = dot.flags & LC747_DOT_FOREGROUND && !hide;
  bool outline = false;
  if (!reverse) {
    found.character = glyph;
    outline = dot.flags & LC747_DOT_NEIGHBOUR8 && !glyph && !hide;
  } else if (!in->internal_picture || found.row.tint == LC747_UNTINTED) {
    found.character = !glyph;
    outline = glyph;
  } else {
    found.tint = glyph == (found.row.tint == LC747_TINT_GLYPH);
    found.character = !found.tint;
  }
  found.highlight = dot.attributes & in->effects.highlight;
  found.border = outline && controls->blanking == LC747_BLANKING_BORDER;
  found.filled = fill;
  found.corner =
      controls->two_stage && found.border && !reverse && !(dot.flags & LC747_DOT_NEIGHBOUR4);
  return found;
}

static lc747_level level_of(const scene *in, const dot_signals *dots) {
  const lc747_mixer_controls *controls = in->controls;
  if (controls->mute) return LC747_LEVEL_PEDESTAL;
  if (dots->character)
    return controls->dim == dots->highlight ? LC747_LEVEL_CHARACTER0 : LC747_LEVEL_CHARACTER1;
  if (dots->tint) return LC747_LEVEL_BACKGROUND;
  if (dots->border || dots->filled)
    return controls->grey_border || dots->corner ? LC747_LEVEL_BORDER1 : LC747_LEVEL_BORDER0;
  if (!in->internal_picture) return LC747_LEVEL_VIDEO;
  if (in->zone.active_video) return LC747_LEVEL_BACKGROUND;
  if (in->zone.burst_gate && controls->burst) return LC747_LEVEL_BURST;
  if (in->zone.sync_tip) return LC747_LEVEL_SYNC;
  return in->raster->internal || in->zone.back_porch ? LC747_LEVEL_PEDESTAL : LC747_LEVEL_VIDEO;
}

// A value in its place in the word of outputs.
static uint32_t on(lc747_output output, unsigned value) {
  const uint32_t mask = (uint32_t)output;
  return value * (mask & (0U - mask));
}

static uint32_t outputs_of(const scene *in, const dot_signals *dots, lc747_level level) {
  const bool blank = in->controls->blanking != LC747_BLANKING_OFF &&
                     (dots->character || dots->border || dots->filled);
  const unsigned chablk = dots->character ? 2 : dots->border;
  return on(LC747_OUT_CHARACTER, dots->character) | on(LC747_OUT_BORDER, dots->border) |
         on(LC747_OUT_BLANK, blank) | on(LC747_OUT_KEY, level != LC747_LEVEL_VIDEO) |
         on(LC747_OUT_HALFTONE, dots->row.halftone) | on(LC747_OUT_LOCKED, in->raster->locked) |
         on(LC747_OUT_CHABLK, in->controls->has_chablk ? chablk : 0) | on(LC747_OUT_LEVEL, level);
}

static bool takes_chroma(const scene *in, const dot_signals *dots, lc747_level level) {
  const lc747_mixer_controls *controls = in->controls;
  return (controls->chroma_on_dots && (dots->character || dots->border)) ||
         (controls->chroma_on_levels && level >= LC747_LEVEL_BACKGROUND && !in->raster->internal) ||
         (controls->chroma_on_area && in->in_picture);
}

// ---- Paints -------------------------------------------------------------------------------------

// cvout is `(source & keep) | flat`, so that laying a paint takes no decision.
typedef struct {
  const uint16_t *source;  // by tick of the span
  uint16_t keep, flat;
  uint32_t outputs;
  bool chroma;
} paint;

enum { DOT_KINDS = 4 << LC747_DOT_FLAG_BITS };  // with two bits of attributes

// What has been worked out so far for one row within one zone.
typedef struct {
  uint8_t row;
  uint64_t known[DOT_KINDS / 64];  // a bit for each kind of dot that has its paint
  bool drawn[2];                   // by the ports' `sines`; the row's own colour takes the second
} progress;

// Draws a sine from tick `at` to the end of the zone, unless that has been done, and uses it.
static void use_sine(const scene *in, progress *done, bool of_row, int degrees,
                     const lc747_wave *wave, size_t at, paint *made) {
  uint16_t *sine = in->ports->sines[of_row];
  const bool mirrored = in->pal && !in->raster->pal_switch;
  if (!done->drawn[of_row])
    lc747_subcarrier_draw(lc747_subcarrier_after(in->raster->subcarrier, at),
                          mirrored ? -degrees : degrees, wave, sine + at, in->zone_end - at);
  done->drawn[of_row] = true;
  made->source = sine;
  made->keep = LC747_TOP_CODE;
}

static void use_background(const scene *in, progress *done, const dot_signals *dots, size_t at,
                           paint *made) {
  const lc747_mixer_controls *controls = in->controls;
  const bool of_row = dots->row.coloured && !dots->tint;
  const lc747_colour colour = of_row ? (lc747_colour)dots->row.colour : controls->hue;
  const lc747_wave *wave = colour == LC747_BLUE ? &controls->levels.blue : &controls->levels.other;
  if (controls->monochrome)
    made->flat = wave->codes[0];
  else
    use_sine(in, done, of_row, lc747_colour_degrees(colour), wave, at, made);
}

// Makes the paint for this kind of dot, from tick `at` on.
static void make_paint(const scene *in, progress *done, lc747_dot dot, size_t at, paint *made) {
  const dot_signals dots = signals_of(in, dot);
  const lc747_level level = level_of(in, &dots);
  const lc747_levels *levels = &in->controls->levels;
  *made = (paint){.source = in->ports->cvin,
                  .keep = level == LC747_LEVEL_VIDEO ? LC747_TOP_CODE : 0,
                  .flat = levels->flat[level],
                  .outputs = outputs_of(in, &dots, level),
                  .chroma = takes_chroma(in, &dots, level)};
  if (level == LC747_LEVEL_BACKGROUND) use_background(in, done, &dots, at, made);
  if (level == LC747_LEVEL_BURST)
    use_sine(in, done, false, in->pal ? 135 : 180, &levels->burst, at, made);
}

static void add_chroma(const lc747_mixer_ports *ports, size_t at, size_t end) {
  uint16_t *cvout = ports->cvout;
  const uint16_t *cvcr = ports->cvcr;
  for (; at < end; at++) {
    const int sum = cvout[at] + cvcr[at] - LC747_MID_CODE;
    cvout[at] = (uint16_t)(sum < 0 ? 0 : sum > LC747_TOP_CODE ? LC747_TOP_CODE : sum);
    if (cvcr[at] != LC747_MID_CODE) ports->outputs[at] |= LC747_OUT_KEY;
  }
}

static void lay(paint with, const lc747_mixer_ports *ports, size_t at, size_t end) {
  for (size_t group = at; group < end; group += LC747_GROUP) {
    uint16_t codes[LC747_GROUP];
    for (size_t i = 0; i < LC747_GROUP; i++)
      codes[i] = (with.source[group + i] & with.keep) | with.flat;
    memcpy(ports->cvout + group, codes, sizeof codes);
    for (size_t i = 0; i < LC747_GROUP; i++) ports->outputs[group + i] = with.outputs;
  }
  if (with.chroma) add_chroma(ports, at, end);
}

// Draws from tick `at` to the end of the zone. Returns the last run that it came to.
static const lc747_tick_run *draw_zone(const scene *in, const lc747_tick_run *run, size_t at) {
  paint palette[DOT_KINDS];
  progress done = {0};
  while (at < in->zone_end) {
    while (run->end <= at) run++;
    const lc747_dot dot = run->dot;
    if (dot.row != done.row) done = (progress){.row = dot.row};
    const unsigned kind = (unsigned)dot.attributes << LC747_DOT_FLAG_BITS | dot.flags;
    const uint64_t bit = UINT64_C(1) << kind % 64;
    if (!(done.known[kind / 64] & bit)) {
      make_paint(in, &done, dot, at, &palette[kind]);
      done.known[kind / 64] |= bit;
    }

    const size_t end = in->visible ? lc747_least(run->end, in->zone_end) : in->zone_end;
    lay(palette[kind], in->ports, at, end);
    at = end;
  }
  return run;
}

void lc747_mixer_run(const lc747_mixer_controls *controls, const lc747_raster *raster,
                     const lc747_raster_controls *raster_controls, const lc747_mixer_ports *ports,
                     size_t ticks) {
  const bool blink = raster->fields >> (controls->slow_blink ? 5 : 4) & 1;
  const bool valid = raster->internal || raster->locked;
  scene in = {.controls = controls,
              .raster = raster,
              .ports = ports,
              .effects = controls->effects[blink],
              .pal = raster_controls->pal,
              .internal_picture = raster->internal || raster->genlock};
  const lc747_tick_run *run = ports->runs;

  for (size_t at = 0; at < ticks; at = in.zone_end) {
    in.zone = lc747_raster_zone(raster, raster_controls, at);
    in.in_picture = valid && in.zone.active_video && !controls->mute;
    in.visible = controls->display && in.in_picture;
    in.zone_end = at + lc747_least(in.zone.ticks, ticks - at);
    run = draw_zone(&in, run, at);
  }
}
