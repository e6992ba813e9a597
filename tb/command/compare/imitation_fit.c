// SPDX-License-Identifier: MIT
// Fits the imitation to the recording. A stroke two dots wide never reaches its level through a
// narrow band, so levels and taps are fitted together, by Gauss-Newton steps.
#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/command/compare/imitation.h"

enum { PASSES = 5, MOST_LINES = 160, MOST_SAMPLES = 30000, FEWEST_SAMPLES = 150 };
enum { OUTLIER_MV = 400 };
enum { FIRST_LEVEL = TAPS - 1, BOOST = FIRST_LEVEL + FLAT_INKS, UNKNOWNS = BOOST + 2 };

// ---- Backgrounds: straight from samples that have no other ink near them
// --------------------------

// The screen's colour is best read where no undefined cell can be, and a row's within its cells.
static double ground_weight(const imitation *self, int y, int dot, ink which) {
  const int row = row_at(self->screen, y);
  const bool in_cells = column_at(self->screen, row, dot) >= 0;
  return in_cells == (which != INK_GROUND) ? 1 : 0.01;
}

static void read_ground(const imitation *self, const shot *of, bool choosy, least_squares *fits,
                        int *counts) {
  const int y = imitation_y(self, of->line);
  const double complex turn = cexp(I * of->omega);
  double complex carrier = of->line->carrier * cexp(I * of->omega * imitation_from(self));
  int run = 0;
  ink last = INKS;
  for (int x = imitation_from(self); x + TAP_REACH < imitation_to(self); x++, carrier *= turn) {
    const int dot = (int)floor((x + TAP_REACH - self->place.origin) / self->place.pitch);
    const ink which = ink_at(self->screen, of->phase, y, dot);
    run = which == last ? run + 1 : 0;
    last = which;
    if (run < 2 * TAP_REACH || which < FLAT_INKS || x % 2) continue;
    const double complex wave = of->line->v_plus ? carrier : conj(carrier);
    const tone *level = &self->inks[which];
    if (choosy && fabs(of->line->mv[x] - level->mid - creal(level->swing * wave)) > OUTLIER_MV)
      continue;
    tone_add(&fits[which], wave, of->line->mv[x], ground_weight(self, y, dot, which));
    counts[which]++;
  }
}

static void fit_grounds(imitation *self, const shot *shots, int count) {
  const int stride = count / (2 * MOST_LINES) | 1;
  for (int pass = 0; pass < 2; pass++) {
    least_squares *fits = memory_zeroed(INKS, sizeof *fits);
    int counts[INKS] = {0};
    for (int i = 0; i < INKS; i++) fits[i].count = 3;
    for (int i = 0; i < count; i += stride) read_ground(self, &shots[i], pass > 0, fits, counts);
    for (int i = INK_GROUND; i < INKS; i++) {
      if (counts[i] < FEWEST_SAMPLES) continue;
      self->inks[i] = tone_solve(&fits[i]);
      self->measured[i] = true;
    }
    free(fits);
  }
}

// ---- Flat levels and taps -----------------------------------------------------------------------

typedef struct {
  imitation *self;
  drawing ideal;
  least_squares fit;
  double cover[FLAT_INKS];  // samples of each ink
  int stride, countdown;
} fitter;

// The middle tap is what the others leave of 1.
static void add_sample(fitter *with, int x, double error, double weight) {
  const drawing *ideal = &with->ideal;
  const float *taps = with->self->taps;
  float terms[MOST_UNKNOWNS];
  float complex colour = 0;
  for (int tap = 0; tap < TAPS; tap++) {
    if (tap != TAP_REACH)
      terms[tap - (tap > TAP_REACH)] = ideal->mv[x + TAP_REACH - tap] - ideal->mv[x];
    colour += taps[tap] * ideal->colour[x + TAP_REACH - tap];
  }
  for (int i = 0; i < FLAT_INKS; i++) {
    terms[FIRST_LEVEL + i] = imitation_filter(with->self, ideal->flat[i], x);
    with->cover[i] += ideal->flat[i][x];
  }
  terms[BOOST] = crealf(colour);
  terms[BOOST + 1] = -cimagf(colour);
  least_squares_add(&with->fit, terms, error, weight);
}

// A choosy pass stays clear of anything far from the imitation, such as a wrong character.
static void add_line(fitter *with, const shot *of, bool choosy) {
  const imitation *self = with->self;
  const float *keyed = with->ideal.keyed;
  const int from = imitation_from(self) + TAP_REACH;
  const int to = imitation_to(self) - TAP_REACH;
  float errors[LINE_ROOM];
  bool usable[LINE_ROOM] = {false};
  imitation_draw(self, of, 0, &with->ideal);
  for (int x = from; x < to; x++) {
    errors[x] = of->line->mv[x] - imitation_filter(self, with->ideal.mv, x);
    for (int near = -TAP_REACH; near <= TAP_REACH && keyed[x] > 0; near++) usable[x + near] = true;
  }
  for (int x = from; x < to && choosy; x++) {
    if (fabsf(errors[x]) < OUTLIER_MV || (!self->screen->own && keyed[x - 1] * keyed[x + 1] < 1))
      continue;
    for (int near = -TAP_REACH; near <= TAP_REACH; near++) usable[x + near] = false;
  }
  for (int x = from; x < to; x++) {
    if (!usable[x] || with->countdown-- > 0) continue;
    with->countdown = with->stride - 1;
    add_sample(with, x, errors[x], self->screen->own || keyed[x] > 0.5 ? 1 : 0.05);
  }
}

// Noise is alike over about three samples, so near ones tell less than they seem to.
static double standard_error(const fitter *with, int unknown) {
  least_squares unit = with->fit;
  double column[MOST_UNKNOWNS];
  for (int i = 0; i < UNKNOWNS; i++) unit.right[i] = i == unknown;
  least_squares_solve(&unit, column);
  return with->self->raster->noise_mv * sqrt(column[unknown] * fmax(3.0 / with->stride, 1));
}

static void take_step(fitter *with) {
  imitation *self = with->self;
  double step[MOST_UNKNOWNS];
  // Each unknown is held to where it is, less firmly than one sample would hold it.
  for (int i = 0; i < UNKNOWNS; i++)
    with->fit.matrix[i][i] += i < FIRST_LEVEL || i >= BOOST ? 1e5 : 0.02;
  for (int i = 0; i < FLAT_INKS; i++) self->doubt_mv[i] = standard_error(with, FIRST_LEVEL + i);
  least_squares_solve(&with->fit, step);
  for (int tap = 0; tap < TAPS; tap++) {
    if (tap == TAP_REACH) continue;
    self->taps[tap] += (float)step[tap - (tap > TAP_REACH)];
    self->taps[TAP_REACH] -= (float)step[tap - (tap > TAP_REACH)];
  }
  for (int i = 0; i < FLAT_INKS; i++) {
    self->inks[i].mid += step[FIRST_LEVEL + i];
    self->measured[i] = with->cover[i] >= FEWEST_SAMPLES;
  }
  self->boost += step[BOOST] + step[BOOST + 1] * I;
}

static int keyed_dots(const imitation *self, const shot *of) {
  const int y = imitation_y(self, of->line);
  int count = 0;
  for (int x = -1; x < TEXT_DOTS; x++) count += ink_at(self->screen, of->phase, y, x) < FLAT_INKS;
  return count;
}

static void fit_text(imitation *self, const shot *shots, int count) {
  const shot **chosen = memory_zeroed((size_t)count + 1, sizeof(const shot *));
  int lines = 0;
  double samples = 0;
  for (int i = 0; i < count && lines < 3 * MOST_LINES; i++) {
    const int dots = keyed_dots(self, &shots[i]);
    if (dots) chosen[lines++] = &shots[i];
    samples += fmin(2 * dots * self->place.pitch, US(52));
  }
  const int skip = lines / MOST_LINES | 1;
  fitter *with = memory_zeroed(1, sizeof *with);
  for (int pass = 0; pass < PASSES && lines; pass++) {
    *with = (fitter){
        .self = self, .fit.count = UNKNOWNS, .stride = (int)(samples / skip / MOST_SAMPLES) | 1};
    for (int i = 0; i < lines; i += skip) add_line(with, chosen[i], pass >= 2);
    take_step(with);
  }
  free(with);
  free((void *)chosen);
}

// An edge that is a little early or late changes a thin stroke's area, and so its apparent level.
// That averages out only over edges at many places.
static void add_doubt_of_edges(imitation *self) {
  const double one_edge_mv = 40;
  int places = 1;
  for (int x = 0; x < TEXT_DOTS; x++) {
    bool edge = false;
    for (int y = 0; y < TEXT_LINES && !edge; y++)
      edge = ink_at(self->screen, 0, y, x) != ink_at(self->screen, 0, y, x - 1);
    places += edge;
  }
  for (int i = 0; i < FLAT_INKS; i++)
    self->doubt_mv[i] = hypot(self->doubt_mv[i], one_edge_mv / sqrt(places));
}

void imitation_fit(imitation *self, const shot *shots, int count) {
  if (self->screen->own) fit_grounds(self, shots, count);
  if (self->place.found || self->screen->filled) fit_text(self, shots, count);
  add_doubt_of_edges(self);
}
