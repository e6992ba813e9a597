// SPDX-License-Identifier: MIT
// Judges levels and colours. A recording seldom says what a volt is, so two levels set the scale.
#include <math.h>

#include "sim/base/memory.h"
#include "sim/base/parts.h"
#include "tb/command/compare/judges.h"

enum { MOST_LEVELS = INKS + 3, SHORTEST_BASE_MV = 400, COLOURED_MV = 100, CLOSE_MV = 12 };

typedef struct {
  const char *name;
  int row;
  double measured, expected;  // the first is on the samples' own scale
  assumptions rests_on;
  bool sets_scale;  // it may
  double doubt_mv;
} level;

typedef struct {
  level list[MOST_LEVELS];
  int count;
} level_list;

// The chip's mV are slope * the samples' mV + intercept.
typedef struct {
  double slope, intercept;
  const level *by[2];  // NULL for what the user gave
} scale;

static void add_level(level_list *levels, level next) {
  if (!isnan(next.measured)) levels->list[levels->count++] = next;
}

static assumptions ground_rests_on(const reference *screen) {
  const lc747_part part = lc747_part_of(screen->chip);
  return part_has_field(part, "BCOL") ? ASSUMES(LC74760_BACKGROUND)
         : cabs(screen->inks[INK_GROUND].swing) == 0
             ? ASSUMES(COLOURLESS)
             : ASSUMES_IF(part_has_input(part, LC747_BLUE2), MASK_OPTIONS);
}

static level_list list_levels(const imitation *model) {
  static const char *const names[] = {"border0", "border1", "character0", "character1",
                                      "background"};
  const reference *screen = model->screen;
  const timing *raster = model->raster;
  const lc747_part part = lc747_part_of(screen->chip);
  const assumptions strap = ASSUMES_IF(part_has_input(part, LC747_SYNC_LEVEL), MASK_OPTIONS);
  const assumptions border =
      ASSUMES_IF(screen->filled, FILL) | ASSUMES_IF(screen->two_stage, TWO_STAGE_BORDER);
  level_list levels = {0};
  if (screen->internal)
    add_level(&levels, (level){"sync", -1, raster->sync_mv, screen->hints.sync_mv, strap, true, 0});
  if (screen->own)
    add_level(&levels, (level){"pedestal", -1, raster->pedestal_mv, screen->hints.pedestal_mv,
                               ASSUMES_IF(!screen->internal, HALF_INTERNAL), true, 0});
  if (screen->own && screen->burst)
    add_level(&levels,
              (level){"burst", -1, raster->burst_mid_mv, screen->burst_tone.mid, 0, false, 0});
  bool highlights = false;
  for (int i = 0; i < MOST_ROWS * COLUMNS; i++)
    highlights |= screen->cells[i / COLUMNS][i % COLUMNS].highlighted;
  for (int i = 0; i < INKS; i++) {
    const assumptions rests_on = i >= INK_GROUND   ? ground_rests_on(screen)
                                 : is_character(i) ? ASSUMES_IF(highlights, HIGHLIGHT)
                                                   : border;
    if (model->measured[i])
      add_level(&levels, (level){names[i < INK_ROW ? i : INK_GROUND],
                                 i < INK_ROW ? -1 : i - INK_ROW, model->inks[i].mid,
                                 screen->inks[i].mid, rests_on, i < INK_ROW, model->doubt_mv[i]});
  }
  return levels;
}

static int count_within(const level_list *levels, scale by, double mv) {
  int count = 0;
  for (const level *each = levels->list; each < levels->list + levels->count; each++)
    count += fabs(by.slope * each->measured + by.intercept - each->expected) <= mv;
  return count;
}

// With a known slope one level is enough, and is given twice. The slope is NAN if they will not do.
static scale scale_through(const level *low, const level *high, double known_slope) {
  scale through = {.slope = NAN};
  if (!low->sets_scale || !high->sets_scale) return through;
  if (!isnan(known_slope) && low == high) through = (scale){.slope = known_slope, .by = {low}};
  if (isnan(known_slope) && fabs(high->expected - low->expected) >= SHORTEST_BASE_MV &&
      fabs(high->measured - low->measured) >= 1)
    through = (scale){.slope = (high->expected - low->expected) / (high->measured - low->measured),
                      .by = {low, high}};
  through.intercept = low->expected - through.slope * low->measured;
  return through;
}

// The first levels that can set the scale do. If that leaves a difference, others take over if more
// levels then agree closely. They may make it go away only by pinning it on a single level.
static scale choose_scale(const level_list *levels, double known_slope, double allowed_mv) {
  scale best = {.slope = NAN};
  for (const level *low = levels->list; low < levels->list + levels->count; low++) {
    for (const level *high = low; high < levels->list + levels->count; high++) {
      const scale next = scale_through(low, high, known_slope);
      if (isnan(next.slope)) continue;
      const bool passes = count_within(levels, next, allowed_mv) == levels->count;
      const int close = count_within(levels, next, CLOSE_MV);
      if (isnan(best.slope) && passes) return next;
      if (isnan(best.slope) ||
          (close > count_within(levels, best, CLOSE_MV) && (!passes || close >= levels->count - 1)))
        best = next;
    }
  }
  return best;
}

// The band that weakens the colour weakens the burst alike, so colour is judged against the burst.
static void judge_colours(const imitation *model, verdict *out) {
  const reference *screen = model->screen;
  if (!screen->own || model->raster->burst_peak_mv == 0 || findings_named(&out->unseen, "colour"))
    return;
  const double response = model->raster->burst_peak_mv / cabs(screen->burst_tone.swing);
  for (int i = INK_GROUND; i < INKS; i++) {
    if (!model->measured[i]) continue;
    const int row = i < INK_ROW ? -1 : i - INK_ROW;
    const double complex measured = model->inks[i].swing / response;
    const double complex expected = screen->inks[i].swing;
    verdict_measure(out, (quantity){"colour-peak", "mV", 0}, cabs(measured), cabs(expected),
                    hypot(out->allowed.level_mv, 8 * model->raster->pedestal_doubt_mv / response),
                    ground_rests_on(screen))
        ->row = row;
    if (cabs(measured) < COLOURED_MV || cabs(expected) < COLOURED_MV) continue;
    const double degrees = fmod(round(carg(expected) * 180 / M_PI) + 360, 360);
    verdict_measure(out, (quantity){"hue", "degrees", 0},
                    degrees + carg(measured / expected) * 180 / M_PI, degrees,
                    out->allowed.hue_degrees, 0)
        ->row = row;
  }
}

static void note_scale(scale by, scaling samples, calibration known, fitted *fit) {
  fit->gain = 1000 * samples.units_per_mv / by.slope;
  fit->offset = samples.units_at_zero - by.intercept * fit->gain / 1000;
  fit->noise_mv *= fabs(by.slope);
  snprintf(fit->scaled_by, sizeof fit->scaled_by, "%s and %s",
           by.by[1]            ? by.by[0]->name
           : isnan(known.gain) ? "the video's sync"
                               : "--gain",
           by.by[1]              ? by.by[1]->name
           : by.by[0]            ? by.by[0]->name
           : isnan(known.offset) ? "blanking"
                                 : "--offset");
}

// The noise of a few lines' porches grows with a level's distance from them.
static double tolerance_of(const imitation *model, scale by, const level *each, double allowed_mv) {
  const double base = by.by[1] ? fabs(by.by[1]->expected - by.by[0]->expected) : INFINITY;
  const double leverage = fmax(fabs(each->expected - model->screen->hints.sync_mv) / base, 1);
  return hypot(allowed_mv, 4 * hypot(leverage * model->raster->pedestal_doubt_mv, each->doubt_mv));
}

void judge_levels(const imitation *model, scaling samples, calibration known, verdict *out) {
  const level_list levels = list_levels(model);
  const double known_slope = 1000 * samples.units_per_mv / known.gain;
  scale by = {.slope = known_slope,
              .intercept = 1000 * (samples.units_at_zero - known.offset) / known.gain};
  if (isnan(known.offset) && (model->screen->own || !isnan(known.gain)))
    by = choose_scale(&levels, known_slope, out->allowed.level_mv);
  if (isnan(by.slope)) {
    findings_add(&out->unseen, "levels", 0, "%s",
                 isnan(known.gain)
                     ? "levels, as only the external video tells the gain; give --gain"
                     : "levels, as none of the chip's own is in the recording");
    const double slope = isnan(known_slope) ? 1 : known_slope;
    const double blank = model->raster->pedestal_mv;
    note_scale((scale){slope, model->screen->hints.pedestal_mv - slope * blank, {NULL}}, samples,
               known, &out->fit);
  } else {
    note_scale(by, samples, known, &out->fit);
  }
  for (const level *each = levels.list; each < levels.list + levels.count && !isnan(by.slope);
       each++) {
    check *item = verdict_measure(
        out, (quantity){each->name, "mV", 0}, by.slope * each->measured + by.intercept,
        each->expected, tolerance_of(model, by, each, out->allowed.level_mv), each->rests_on);
    item->row = each->row;
    if (each == by.by[0] || each == by.by[1]) item->message = memory_printf("sets the scale");
  }
  judge_colours(model, out);
}
