// SPDX-License-Identifier: MIT
// The mixer. It decides once for each stroke of text within each zone of the line.
#include "c_model/video/mixer.h"

#include "c_model/base/samples.h"

// What holds throughout a zone.
typedef struct {
  const lc747_mixer_controls *controls;
  const lc747_raster *raster;
  lc747_zone zone;
  lc747_effects effects;
  bool pal, own, shown;
} scene;

// "Dots" in the specification.
typedef struct {
  bool character, border, tint, filled, corner, highlight;
  lc747_row_style row;  // all 0 unless `band` is high
} marks;

static marks marks_of(const scene *in, lc747_dot dot) {
  const lc747_mixer_controls *controls = in->controls;
  marks found = {0};
  if (!in->shown) return found;
  if (dot.flags & LC747_DOT_IN_ROW) found.row = controls->rows[dot.row];
  const bool fill = controls->blanking == LC747_BLANKING_FILL;
  if (!(dot.flags & LC747_DOT_IN_CELL)) {
    found.filled = fill && controls->fill_picture;
    return found;
  }
  if (dot.flags & LC747_DOT_CLEAR) return found;

  const bool reverse = dot.attributes & in->effects.reverse;
  const bool hide = dot.attributes & in->effects.hide;
  const bool glyph = dot.flags & LC747_DOT_LIT && !hide;
  bool edge = false;
  if (!reverse) {
    found.character = glyph;
    edge = dot.flags & LC747_DOT_NEAR && !glyph && !hide;
  } else if (!in->own || found.row.tint == LC747_UNTINTED) {
    found.character = !glyph;
    edge = glyph;
  } else {
    found.tint = glyph == (found.row.tint == LC747_TINT_GLYPH);
    found.character = !found.tint;
  }
  found.highlight = dot.attributes & in->effects.highlight;
  found.border = edge && controls->blanking == LC747_BLANKING_BORDER;
  found.filled = fill;
  found.corner = controls->two_stage && found.border && !reverse && !(dot.flags & LC747_DOT_BESIDE);
  return found;
}

static lc747_level level_of(const scene *in, const marks *dots) {
  const lc747_mixer_controls *controls = in->controls;
  if (controls->mute) return LC747_LEVEL_PEDESTAL;
  if (dots->character)
    return controls->dim == dots->highlight ? LC747_LEVEL_CHARACTER0 : LC747_LEVEL_CHARACTER1;
  if (dots->tint) return LC747_LEVEL_BACKGROUND;
  if (dots->border || dots->filled)
    return controls->grey_border || dots->corner ? LC747_LEVEL_BORDER1 : LC747_LEVEL_BORDER0;
  if (!in->own) return LC747_LEVEL_VIDEO;
  if (in->zone.window) return LC747_LEVEL_BACKGROUND;
  if (in->zone.gate && controls->burst) return LC747_LEVEL_BURST;
  if (in->zone.tip) return LC747_LEVEL_SYNC;
  return in->raster->internal || in->zone.porch ? LC747_LEVEL_PEDESTAL : LC747_LEVEL_VIDEO;
}

// A value in its place in the word of outputs.
static uint32_t on(lc747_output output, unsigned value) {
  const uint32_t mask = (uint32_t)output;
  return value * (mask & (0U - mask));
}

static uint32_t outputs_of(const scene *in, const marks *dots, lc747_level level) {
  const bool blank = in->controls->blanking != LC747_BLANKING_OFF &&
                     (dots->character || dots->border || dots->filled);
  const unsigned chablk = dots->character ? 2 : dots->border;
  return on(LC747_OUT_CHARACTER, dots->character) | on(LC747_OUT_BORDER, dots->border) |
         on(LC747_OUT_BLANK, blank) | on(LC747_OUT_KEY, level != LC747_LEVEL_VIDEO) |
         on(LC747_OUT_HALFTONE, dots->row.halftone) | on(LC747_OUT_LOCKED, in->raster->locked) |
         on(LC747_OUT_CHABLK, in->controls->has_chablk ? chablk : 0) | on(LC747_OUT_LEVEL, level);
}

static void draw_sine(const scene *in, int degrees, lc747_swing swing, uint16_t *cvout, size_t at,
                      size_t ticks) {
  const bool mirrored = in->pal && !in->raster->v_plus;
  lc747_subcarrier_draw(lc747_subcarrier_after(in->raster->subcarrier, at),
                        mirrored ? -degrees : degrees, swing, cvout + at, ticks);
}

static void draw_background(const scene *in, const marks *dots, uint16_t *cvout, size_t at,
                            size_t ticks) {
  const lc747_mixer_controls *controls = in->controls;
  const lc747_colour colour =
      dots->row.coloured && !dots->tint ? (lc747_colour)dots->row.colour : controls->hue;
  const lc747_swing swing = colour == LC747_BLUE ? controls->levels.blue : controls->levels.other;
  if (controls->colourless)
    lc747_fill_codes(cvout + at, lc747_swing_at(swing, 128), ticks);
  else
    draw_sine(in, lc747_colour_degrees(colour), swing, cvout, at, ticks);
}

static bool takes_chroma(const scene *in, const marks *dots, lc747_level level) {
  const bool chroma =
      in->controls->chroma || (in->controls->chroma_on_dots && (dots->character || dots->border));
  return chroma && level >= LC747_LEVEL_BACKGROUND && !in->raster->internal;
}

static void add_chroma(uint16_t *cvout, const uint16_t *cvcr, size_t ticks) {
  for (size_t i = 0; i < ticks; i++) {
    const int sum = cvout[i] + cvcr[i] - LC747_MID_CODE;
    cvout[i] = (uint16_t)(sum < 0 ? 0 : sum > LC747_TOP_CODE ? LC747_TOP_CODE : sum);
  }
}

static void draw(const scene *in, lc747_dot dot, const lc747_mixer_ports *ports, size_t at,
                 size_t ticks) {
  const marks dots = marks_of(in, dot);
  const lc747_level level = level_of(in, &dots);
  const lc747_levels *levels = &in->controls->levels;
  lc747_fill_words(ports->outputs + at, outputs_of(in, &dots, level), ticks);

  if (level == LC747_LEVEL_VIDEO)
    lc747_copy_codes(ports->cvout + at, ports->cvin + at, ticks);
  else if (level == LC747_LEVEL_BURST)
    draw_sine(in, in->pal ? 135 : 180, levels->burst, ports->cvout, at, ticks);
  else if (level == LC747_LEVEL_BACKGROUND)
    draw_background(in, &dots, ports->cvout, at, ticks);
  else
    lc747_fill_codes(ports->cvout + at, levels->flat[level], ticks);

  if (takes_chroma(in, &dots, level)) add_chroma(ports->cvout + at, ports->cvcr + at, ticks);
}

void lc747_mixer_run(const lc747_mixer_controls *controls, const lc747_raster *raster,
                     const lc747_raster_controls *raster_controls, const lc747_mixer_ports *ports,
                     size_t ticks) {
  const bool blink = raster->fields >> (controls->slow_blink ? 5 : 4) & 1;
  const bool valid = raster->internal || raster->locked;
  scene in = {.controls = controls,
              .raster = raster,
              .effects = controls->effects[blink],
              .pal = raster_controls->pal,
              .own = raster->internal || raster->half};
  const lc747_stroke *stroke = ports->strokes;

  for (size_t at = 0; at < ticks;) {
    in.zone = lc747_raster_zone(raster, raster_controls, at);
    in.shown = controls->display && valid && in.zone.window && !controls->mute;
    const size_t zone_end = at + lc747_least(in.zone.ticks, ticks - at);
    while (at < zone_end) {
      while (stroke->end <= at) stroke++;
      const size_t end = in.shown ? lc747_least(stroke->end, zone_end) : zone_end;
      draw(&in, stroke->dot, ports, at, end - at);
      at = end;
    }
  }
}
