// SPDX-License-Identifier: MIT
// Draws the model's lines.
#include "tb/command/compare/imitation.h"

#include <math.h>
#include <string.h>

void imitation_init(imitation *self, const reference *screen, const timing *raster,
                    placement place) {
  *self = (imitation){.screen = screen, .raster = raster, .place = place, .boost = 1};
  static const float blur[] = {0.0625F, 0.25F, 0.375F, 0.25F, 0.0625F};
  memcpy(self->taps + TAP_REACH - 2, blur, sizeof blur);
  if (raster->burst_peak_mv > 0)
    self->boost = pow(cos(M_PI * raster->subcarrier_hz / SAMPLE_HZ), -4);  // undoes that blur
  const double response = raster->burst_peak_mv / cabs(screen->burst_tone.swing);
  for (int i = 0; i < INKS; i++)
    self->inks[i] = (tone){screen->inks[i].mid, screen->inks[i].swing * response};
}

// An edge far from the model's was misread, or is reported on its own.
static int edge_or(const imitation *self, double measured, int model) {
  return self->screen->own && fabs(measured - model) < US(2) ? (int)lround(measured) : model;
}

int imitation_from(const imitation *self) {
  return edge_or(self, self->raster->picture_from, self->screen->window_from);
}

int imitation_to(const imitation *self) {
  return edge_or(self, self->raster->picture_to, self->screen->window_to);
}

// External video is unknown. Its local mean, from where no dot is keyed, stands in for it.
static void fill_in_video(const video_line *line, drawing *out) {
  enum { CLEAR = 3 };
  const float keep = 15.0F / 16;
  float weights[LINE_ROOM];
  float sums[LINE_ROOM];
  float totals[LINE_ROOM];
  float sum = 0;
  float total = 0;
  for (int x = 0; x < LINE_ROOM; x++) {
    const bool near = x >= CLEAR && x + CLEAR < LINE_ROOM &&
                      out->keyed[x - CLEAR] + out->keyed[x] + out->keyed[x + CLEAR] > 0;
    weights[x] = near ? 0.02F * (1 - out->keyed[x]) + 1e-6F : 1;
    sums[x] = sum = keep * sum + weights[x] * line->mv[x];
    totals[x] = total = keep * total + weights[x];
  }
  sum = total = 0;
  for (int x = LINE_ROOM; x--;) {
    out->mv[x] += (1 - out->keyed[x]) * (sums[x] + sum) / (totals[x] + total);
    sum = keep * (sum + weights[x] * line->mv[x]);
    total = keep * (total + weights[x]);
  }
}

static void cover(const imitation *self, drawing *out, int x, ink which, float share, bool v_plus) {
  const tone *level = &self->inks[which];
  if (which < FLAT_INKS) {
    out->flat[which][x] += share;
    out->keyed[x] += share;
  } else if (self->screen->own) {
    out->colour[x] += share * (float complex)(v_plus ? level->swing : conj(level->swing));
  } else {
    return;
  }
  out->mv[x] += share * (float)level->mid;
}

void imitation_draw(const imitation *self, const shot *of, double shift, drawing *out) {
  const reference *screen = self->screen;
  const int from = imitation_from(self);
  const int to = imitation_to(self);
  const int y = imitation_y(self, of->line);
  const double pitch = self->place.pitch;
  const double complex turn = cexp(I * of->omega);
  double complex carrier = of->line->carrier * cexp(I * of->omega * from);
  memset(out, 0, sizeof *out);
  for (int x = from; x < to; x++, carrier *= turn) {
    const double dots = (x - 0.5 - self->place.origin - shift) / pitch;
    const int dot = (int)(dots + TEXT_DOTS) - TEXT_DOTS;
    const float share = (float)((dot + 1 - dots) * pitch);
    cover(self, out, x, ink_at(screen, of->phase, y, dot), share < 1 ? share : 1, of->line->v_plus);
    if (share < 1)
      cover(self, out, x, ink_at(screen, of->phase, y, dot + 1), 1 - share, of->line->v_plus);
    out->colour[x] *= (float complex)carrier;
    out->mv[x] += (float)creal(out->colour[x] * self->boost);
  }
  if (!screen->own) fill_in_video(of->line, out);
  for (int x = 0; x < LINE_ROOM && screen->own; x++)
    if (x < from || x >= to) out->mv[x] = (float)self->raster->pedestal_mv;
}
