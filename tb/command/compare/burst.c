// SPDX-License-Identifier: MIT
// The subcarrier's frequency, and its phase and PAL switch on each line, from the bursts.
#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/video/standard.h"
#include "tb/command/compare/stretch.h"

enum { GATE_FROM = US(6.0), GATE_TO = US(7.6) };  // within the burst in every standard
enum { WEAKEST_BURST_MV = 35, NEIGHBOURS = 4 };

static double omega_of(double hertz) {
  return 2 * M_PI * hertz / SAMPLE_HZ;
}

tone line_burst(const video_line *line, double omega) {
  least_squares fit = {.count = 3};
  const double complex turn = cexp(I * omega);
  double complex carrier = cexp(I * omega * GATE_FROM);
  for (int x = GATE_FROM; x < GATE_TO; x++, carrier *= turn)
    tone_add(&fit, carrier, line->mv[x], 1);
  return tone_solve(&fit);
}

// Fills in each line's burst against a carrier that runs on from the stretch's start, and returns
// the usual size. Lines with no burst get 0.
static double measure_bursts(stretch *self, double omega, double complex *bursts) {
  float *sizes = memory_zeroed((size_t)self->count, sizeof *sizes);
  for (int i = 0; i < self->count; i++) {
    video_line *line = &self->lines[i];
    bursts[i] = line_burst(line, omega).swing * cexp(-I * omega * line->start);
    sizes[i] = line->burst = (float)cabs(bursts[i]);
  }
  const double usual = quantile(sizes, (size_t)self->count, 0.6);
  free(sizes);
  for (int i = 0; i < self->count; i++)
    if (self->lines[i].burst < usual / 2) bursts[i] = 0;
  return usual;
}

// The sum of each burst's turn from the one `gap` lines before. With `alternate` every other turn
// counts backwards.
static double complex turn_over(const stretch *self, const double complex *bursts, int gap,
                                bool alternate) {
  double complex sum = 0;
  for (int i = 0; i + gap < self->count; i++)
    sum += bursts[i + gap] * conj(bursts[i]) * (alternate && i % 2 ? -1 : 1);
  return sum;
}

// How well the picture keeps to this frequency from one end of a line to the other. Lines with no
// colour, as in the vertical interval, do not count.
static double picture_coherence(const stretch *self, double omega) {
  enum { LINES = 48 };
  const double complex turn = cexp(-I * omega);
  double total = 0;
  for (int i = 0; i < self->count; i += self->count / LINES + 1) {
    double complex sum = 0;
    double complex carrier = 1;
    const float *mv = self->lines[i].mv;
    for (int x = US(11); x < US(61); x++, carrier *= turn) sum += (mv[x] - mv[x - 3]) * carrier;
    if (cabs(sum) > US(50) * WEAKEST_BURST_MV / 2.0) total += cabs(sum);
  }
  return total;
}

// Bursts two lines apart give the frequency but for a multiple of half the line rate. A plain
// colour in the picture settles that.
static double refined(const stretch *self, double omega, const double complex *bursts,
                      bool coloured) {
  enum { REACH = 3 };
  omega += carg(turn_over(self, bursts, 2, false)) / (2 * self->period);
  double best = omega;
  double most = coloured ? 1.05 * picture_coherence(self, omega) : INFINITY;
  for (int step = -REACH; coloured && step <= REACH; step++) {
    const double other = omega + step * M_PI / self->period;
    const double coherence = picture_coherence(self, other);
    if (coherence <= most) continue;
    most = coherence;
    best = other;
  }
  return best;
}

// A PAL burst turns by +90 degrees after a line with V positive, and back after the next.
static void follow_switch(stretch *self, double complex *bursts) {
  const double swing = cimag(turn_over(self, bursts, 1, true));
  self->pal = fabs(swing) > cabs(turn_over(self, bursts, 1, false));
  for (int i = 0; i < self->count; i++) {
    const bool v_plus = !self->pal || (swing > 0) == (i % 2 == 0);
    self->lines[i].v_plus = v_plus;
    bursts[i] *= cexp(-I * M_PI * (!self->pal ? 1 : v_plus ? 0.75 : -0.75));
  }
}

static void set_carriers(stretch *self, const double complex *references) {
  for (int i = 0; i < self->count; i++) {
    double complex sum = 0;
    for (int near = i - NEIGHBOURS; near <= i + NEIGHBOURS; near++)
      if (near >= 0 && near < self->count) sum += references[near];
    if (cabs(sum) > 0)
      self->lines[i].carrier = sum / cabs(sum) * cexp(I * self->omega * self->lines[i].start);
  }
}

void stretch_find_colour(stretch *self, const video_hints *hints) {
  double complex *bursts = memory_zeroed((size_t)self->count, sizeof *bursts);
  const double other_hz =
      video_standards[hints->subcarrier_hz > 4e6 ? VIDEO_NTSC : VIDEO_PAL].subcarrier_hz;
  const double other = measure_bursts(self, omega_of(other_hz), bursts);
  self->omega = omega_of(hints->subcarrier_hz);
  self->burst_mv = measure_bursts(self, self->omega, bursts);
  if (other > self->burst_mv && other > WEAKEST_BURST_MV) {
    self->omega = omega_of(other_hz);
    self->burst_mv = measure_bursts(self, self->omega, bursts);
  }
  // Noise has size too, but does not keep its phase from line to line.
  const double steadiness =
      cabs(turn_over(self, bursts, 2, false)) / creal(turn_over(self, bursts, 0, false));
  if (self->burst_mv > WEAKEST_BURST_MV && steadiness > 0.5) {
    self->omega = refined(self, self->omega, bursts, hints->coloured);
    self->burst_mv = measure_bursts(self, self->omega, bursts);
    follow_switch(self, bursts);
    set_carriers(self, bursts);
  } else {
    self->burst_mv = 0;
    for (int i = 0; i < self->count; i++) self->lines[i].v_plus = true;
  }
  free(bursts);
}
