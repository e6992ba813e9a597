// SPDX-License-Identifier: MIT
// Judges the dot clock and where the text is.
#include <math.h>

#include "sim/base/parts.h"
#include "tb/command/compare/judges.h"

// How far the ends of the text may be misplaced, in samples, and how far a fixed dot clock may be
// off, as a share.
static const double EDGE_DOUBT = 0.25;
static const double DOT_CLOCK_TOLERANCE = 0.005;
static const double CLEAR_EDGE_MV = 500;  // fainter edges are misplaced by more

// False if the dot clock is free, or is not the model's.
static bool judge_dot_clock(const evidence *from, double pitch_doubt, verdict *out) {
  const reference *screen = from->model->screen;
  const placement *place = &from->model->place;
  const double mhz = screen->dot_hz / 1e6;
  if (screen->source == LC747_DOTS_LC) return false;
  const assumption source = screen->source == LC747_DOTS_CRYSTAL ? ASSUMPTION_CRYSTAL_DOT_CLOCK
                            : !part_has_input(lc747_part_of(screen->chip), LC747_LC_STEP)
                                ? ASSUMPTION_LC74760_DOT_CLOCK
                                : ASSUMPTION_VCO_DOT_CLOCK;
  return !verdict_measure(
              out, (quantity){"dot-clock", "MHz", 3}, SAMPLES_PER_US / place->pitch, mhz,
              mhz * hypot(DOT_CLOCK_TOLERANCE, 2 * pitch_doubt / place->pitch),
              (assumptions)1 << source | ASSUMES_IF(from->traffic->used_i2c, SEPARATE_PORTS))
              ->differs;
}

// Short text says little about the dot clock, and so about where column 0 is, unless that clock is
// known.
static void judge_across(const evidence *from, verdict *out) {
  const reference *screen = from->model->screen;
  const placement *place = &from->model->place;
  const double pitch_doubt =
      EDGE_DOUBT * fmax(CLEAR_EDGE_MV / place->contrast_mv, 1) / place->spread;
  double pitch = place->pitch;
  double doubt = pitch_doubt * (screen->left + place->centre) / pitch;
  if (judge_dot_clock(from, pitch_doubt, out) && doubt > 0.5) {
    pitch = SAMPLE_HZ / screen->dot_hz;
    doubt = 0;
  }
  const double middle = place->origin + place->centre * place->pitch;
  verdict_measure(
      out, (quantity){"text-left", "dots", 1}, (middle - TEXT_START) / pitch - place->centre,
      screen->left, hypot(out->allowed.position_dots, doubt),
      ASSUMES(HORIZONTAL_ORIGIN) |
          ASSUMES_IF(!part_has_input(lc747_part_of(screen->chip), LC747_LC_STEP), LC74760_ORIGIN));
}

void judge_position(const evidence *from, bool numbered, verdict *out) {
  static const char *const names[] = {"text-top-field-1", "text-top-field-2"};
  const reference *screen = from->model->screen;
  const placement *place = &from->model->place;
  judge_across(from, out);
  for (int field2 = 0; field2 <= !screen->hints.progressive; field2++)
    verdict_measure(out, (quantity){names[field2], "lines", 0},
                    numbered && place->seen[field2] ? (double)place->top[field2] : NAN, screen->top,
                    floor(out->allowed.position_dots / 2), ASSUMES(VERTICAL_ORIGIN));
}
