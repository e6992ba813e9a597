// SPDX-License-Identifier: MIT
#include "tb/command/compare/tally.h"

#include <math.h>

#include "sim/base/memory.h"

enum { EDGE = US(0.35), AFTER_BURST = US(8.6), BEFORE_SYNC = US(0.5) };
enum { SECAM_CHROMA_MV = 200 };  // rms
static const double DEVIATIONS = 6;
static const double EDGE_DOUBT = 0.5;   // samples by which a dot's edge may be early or late
static const double VIDEO_LEAK = 0.25;  // of the detail in video that is next to a dot

dot_tallies *tallies_new(const imitation *model, double allowed_mv) {
  const placement *place = &model->place;
  dot_tallies *self = memory_zeroed(1, sizeof *self);
  self->first_y = -place->top[0] - 4;
  self->first_x = (int)floor((AFTER_BURST - place->origin) / place->pitch) - 1;
  self->noise_mv = hypot(model->raster->noise_mv, model->screen->adds_chroma ? SECAM_CHROMA_MV : 0);
  self->allowed_mv = allowed_mv;
  return self;
}

static bool is_inside(const dot_tallies *self, int y, int x) {
  return y >= self->first_y && y - self->first_y < TALLY_LINES && x >= self->first_x &&
         x - self->first_x < TALLY_DOTS;
}

const dot_tally *tallies_at(const dot_tallies *self, int phase, int y, int x) {
  static const dot_tally never;
  return is_inside(self, y, x) ? &self->dots[phase][y - self->first_y][x - self->first_x] : &never;
}

double tallies_limit(const dot_tallies *self, const dot_tally *dot) {
  return fmax(self->allowed_mv, dot->slack + DEVIATIONS * self->noise_mv / sqrt(dot->count));
}

// A flat dot in place of a colour of the same mean level shows only in the spread of its errors.
bool tallies_is_wrong(const dot_tallies *self, const dot_tally *dot) {
  if (!dot->count || !dot->known) return false;
  const double spread =
      fmax(0.8 * self->allowed_mv, dot->slack + 0.7 * DEVIATIONS * self->noise_mv);
  return fabsf(dot->error) > tallies_limit(self, dot) ||
         (dot->count > 2 && dot->squared_error - dot->error * dot->error > spread * spread);
}

typedef struct {
  dot_tally dots[TALLY_DOTS];
  double cost;
  bool doubtful;
} line_look;

// The chip's own porches are looked at too, as text there is a difference.
static bool is_judged(const imitation *model, double time) {
  const double inside = fmin(time - imitation_from(model), imitation_to(model) - time);
  if (time < AFTER_BURST || time > model->raster->period - BEFORE_SYNC) return false;
  return inside > EDGE || (inside < -EDGE && model->screen->internal);
}

static bool is_known(const imitation *model, const shot *of, int x) {
  return model->screen->own ||
         ink_at(model->screen, of->phase, imitation_y(model, of->line), x) < FLAT_INKS;
}

static float slack_of(const imitation *model, const shot *of, const drawing *ideal,
                      const float *errors, int x, double time) {
  const double pitch = model->place.pitch;
  double slack = 0;
  for (int side = -1; side <= 1; side += 2) {
    const double beside = time + side * pitch;
    const double step = ideal->mv[lround(beside)] - ideal->mv[lround(time)];
    const double reach = TAP_REACH - side * fmin(pitch / 2, TAP_REACH - 2);
    slack += fabs(EDGE_DOUBT * step * value_at(model->taps, reach));
    if (!is_known(model, of, x + side)) slack += VIDEO_LEAK * fabsf(value_at(errors, beside));
  }
  return (float)slack;
}

static void look(const dot_tallies *self, const imitation *model, const shot *of, double shift,
                 line_look *out) {
  drawing ideal;
  float errors[LINE_ROOM] = {0};
  imitation_draw(model, of, shift, &ideal);
  for (int x = AFTER_BURST - TAP_REACH; x < LINE_ROOM - TAP_REACH; x++)
    errors[x] = of->line->mv[x] - imitation_filter(model, ideal.mv, x);
  const double pitch = model->place.pitch;
  out->cost = 0;
  out->doubtful = false;
  for (int i = 0; i < TALLY_DOTS; i++) {
    const int x = self->first_x + i;
    const double time = model->place.origin + shift + (x + 0.5) * pitch;
    out->dots[i].count = is_judged(model, time);
    if (!out->dots[i].count) continue;
    const float error =
        (value_at(errors, time - pitch / 6) + value_at(errors, time + pitch / 6)) / 2;
    dot_tally *dot = &out->dots[i];
    *dot = (dot_tally){1,     is_known(model, of, x), value_at(of->line->mv, time),
                       error, error * error,          0};
    if (!dot->known) continue;
    dot->slack = slack_of(model, of, &ideal, errors, x, time);
    // A wrong character must not pull the rest of its line out of place.
    out->cost += fmin(error * error, self->allowed_mv * self->allowed_mv);
    out->doubtful |= fabsf(error) > 0.8 * tallies_limit(self, dot);
  }
}

// A dot clock that is restarted on each line may start a fraction of a dot early or late.
void tallies_add(dot_tallies *self, const imitation *model, const shot *of) {
  static const double shifts[] = {-0.2, 0.2, -0.4, 0.4};
  const int y = imitation_y(model, of->line);
  if (!is_inside(self, y, self->first_x)) return;
  line_look best;
  line_look next;
  look(self, model, of, 0, &best);
  const bool doubtful = model->place.found && best.doubtful;
  const double to_beat = 0.8 * best.cost;
  for (size_t i = 0; i < COUNT_OF(shifts) && doubtful; i++) {
    look(self, model, of, shifts[i] * model->place.pitch, &next);
    if (next.cost < fmin(to_beat, best.cost)) best = next;
  }
  self->has_phase[of->phase] = true;
  for (int i = 0; i < TALLY_DOTS; i++) {
    dot_tally *dot = &self->dots[of->phase][y - self->first_y][i];
    const dot_tally *seen = &best.dots[i];
    if (!seen->count) continue;
    const float share = 1.0F / (float)++dot->count;
    dot->known = seen->known;
    dot->mv += share * (seen->mv - dot->mv);
    dot->slack += share * (seen->slack - dot->slack);
    dot->error += share * (seen->error - dot->error);
    dot->squared_error += share * (seen->squared_error - dot->squared_error);
  }
}
