// SPDX-License-Identifier: MIT
// Guesses from the wide search are scored edge by edge, and the best one is refined.
#include "tb/command/compare/placement.h"

#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"

enum { MOST_LINES_OFF = 32, FEWEST_EDGES = 12, INSET = US(0.2) };
// A recorded edge counts for a guess if it has more than this share of the model's step.
static const double BREAK_EVEN = 0.35;
static const double LEAST_MATCH = 0.45;
// Among millions of guesses, chance lines a few edges up with colour or video. So a match must be
// good and stand out from chance, or else stand out twice as far.
static const double GOOD_MATCH = 0.65;
static const double LEAST_DEVIATIONS = 7;

static double level_of(const reference *screen, ink which, double video_mv) {
  return which < FLAT_INKS || screen->own ? screen->inks[which].mid : video_mv;
}

void text_edges_find(text_edges *self, const reference *screen, video_percent video) {
  const double blanking = screen->hints.pedestal_mv;
  const double video_mv = blanking + (screen->inks[INK_CHARACTER0].mid - blanking) * video / 100;
  free(self->list);
  self->list = memory_zeroed((size_t)PHASES * TEXT_LINES * TEXT_DOTS, sizeof *self->list);
  int count = 0;
  for (int phase = 0; phase < PHASES; phase++) {
    for (int y = 0; y < TEXT_LINES; y++) {
      self->first[phase][y] = count;
      for (int x = 0; x < TEXT_DOTS; x++) {
        const ink before = ink_at(screen, phase, y, x - 1);
        const ink after = ink_at(screen, phase, y, x);
        if (is_character(before) != is_character(after))
          self->list[count++] = (text_edge){
              (int16_t)x,
              (float)(level_of(screen, after, video_mv) - level_of(screen, before, video_mv))};
      }
    }
    self->first[phase][TEXT_LINES] = count;
  }
}

placement placement_of_model(const reference *screen) {
  const double pitch = SAMPLE_HZ / screen->dot_hz;
  return (placement){.origin = TEXT_START + screen->left * pitch,
                     .pitch = pitch,
                     .top = {screen->top, screen->top}};
}

typedef struct {
  const text_edges *edges;
  const reference *screen;
  const stretch *video;
} finder;

// Sums over the edges that fall within the picture.
typedef struct {
  double matched, possible;  // of step * rise, and of step * step
  double count, x, x_squared;
} match;

static bool is_picture_line(const reference *screen, const video_line *line) {
  return line->number >= screen->first_line[line->field2] &&
         line->number <= screen->last_line[line->field2];
}

// The rise is taken over `reach` samples either side of each edge.
static void match_line(match *sum, const finder *self, const video_line *line, const guess *at,
                       double reach) {
  const int y = line->number - at->top;
  if (y < 0 || y >= TEXT_LINES) return;
  if ((!self->video || self->video->numbered) && !is_picture_line(self->screen, line)) return;
  const int *first = &self->edges->first[at->phase][y];
  for (const text_edge *edge = self->edges->list + first[0]; edge < self->edges->list + first[1];
       edge++) {
    const double time = at->origin + edge->x * at->pitch;
    if (time < self->screen->window_from + INSET || time > self->screen->window_to - INSET)
      continue;
    const float rise = value_at(line->mv, time + reach) - value_at(line->mv, time - reach);
    sum->matched += edge->step * rise;
    sum->possible += edge->step * edge->step;
    sum->count++;
    sum->x += edge->x;
    sum->x_squared += edge->x * edge->x;
  }
}

static match match_lines(const finder *self, const video_line *const *lines, int count,
                         const guess *at, double reach) {
  match sum = {0};
  for (int i = 0; i < count; i++)
    if (lines[i]) match_line(&sum, self, lines[i], at, reach);
  return sum;
}

static double worth(match sum) {
  return sum.matched - BREAK_EVEN * sum.possible;
}

// A line for each number: from the fullest field, or else from any.
static void choose_lines(const stretch *video, int field2, const video_line *chosen[FIELD_LINES]) {
  int fullest = 0;
  int most = 0;
  for (int i = 0, run = 0; i < video->count; i++) {
    const video_line *line = &video->lines[i];
    run = i && line->field == line[-1].field ? run + 1 : 1;
    if (run <= most || (field2 >= 0 && line->field2 != field2)) continue;
    most = run;
    fullest = line->field;
  }
  for (int number = 0; number < FIELD_LINES; number++) chosen[number] = NULL;
  for (const video_line *line = video->lines; line < video->lines + video->count; line++)
    if (line->number >= 0 && line->number < FIELD_LINES && (field2 < 0 || line->field2 == field2) &&
        (!chosen[line->number] || line->field == fullest))
      chosen[line->number] = line;
}

static field_rises *rises_of(const reference *screen, const video_line *const *lines) {
  field_rises *field = memory_zeroed(1, sizeof *field);
  for (int number = 0; number < FIELD_LINES; number++) {
    field->known[number] = lines[number];
    for (int x = screen->window_from + INSET; lines[number] && x < screen->window_to - INSET; x++)
      field->rise[number][x] = lines[number]->mv[x + 2] - lines[number]->mv[x - 2];
  }
  return field;
}

// Moves the middle of the text and stretches it about there, in ever smaller steps.
static guess refine(const finder *self, const video_line *const *lines, guess at, double reach,
                    double finest) {
  const match start = match_lines(self, lines, FIELD_LINES, &at, reach);
  if (!start.count) return at;
  const double centre = start.x / start.count;
  const double spread = sqrt(fmax(start.x_squared / start.count - centre * centre, 4));
  at.score = worth(start);
  for (double step = 0.5; step >= finest;) {
    bool moved = false;
    for (int way = 0; way < 4; way++) {
      const double move = way % 2 ? step : -step;
      guess next = at;
      next.pitch += way < 2 ? 0 : move / spread;
      next.origin += way < 2 ? move : -centre * move / spread;
      next.score = worth(match_lines(self, lines, FIELD_LINES, &next, reach));
      if (next.score <= at.score || next.pitch < 2) continue;
      at = next;
      moved = true;
    }
    if (!moved) step /= 2;
  }
  return at;
}

static guess best_top(const finder *self, const video_line *const *lines, guess at, int reach) {
  guess best = {.score = -INFINITY};
  const int middle = at.top;
  for (int step = 0; step <= 2 * reach; step++) {
    at.top = middle + (step % 2 ? (step + 1) / 2 : -step / 2);
    at.score = worth(match_lines(self, lines, FIELD_LINES, &at, 2));
    if (at.score > best.score) best = at;
  }
  return best;
}

// Of places that fit alike, as repeated text gives, the one nearest the model's wins.
static double merit(const finder *self, const guess *at) {
  const double lines = self->video->numbered ? abs(at->top - self->screen->top) : 0;
  const double dots = fabs((at->origin - TEXT_START) / at->pitch - self->screen->left);
  return at->score * (1 - 0.002 * (lines + dots));
}

static double rms_rise(const field_rises *field, const reference *screen) {
  double squares = 0;
  double count = 0;
  for (int number = 0; number < FIELD_LINES; number++) {
    for (int x = 0; x < LINE_ROOM && field->known[number]; x++)
      squares += field->rise[number][x] * field->rise[number][x];
    count += field->known[number] ? screen->window_to - screen->window_from : 0;
  }
  return sqrt(squares / count);
}

static guess search(const finder *self, const video_line *const *lines, const field_rises *field) {
  const reference *screen = self->screen;
  const int stride = screen->part->cell_height / 3;
  const int reach = MOST_LINES_OFF / stride * stride;
  const bool numbered = self->video->numbered;
  guess best = {0};
  for (int phase = 0; phase < (screen->blink_fields ? PHASES : 1); phase++) {
    for (int top = numbered ? screen->top - reach : -TEXT_LINES;
         top <= (numbered ? screen->top + reach : self->video->count); top += stride) {
      guess guesses[GUESSES_PER_SEARCH];
      search_across(field, self->edges, screen, phase, top, guesses);
      for (int i = 0; i < GUESSES_PER_SEARCH && guesses[i].score > 0; i++) {
        guess next = best_top(self, lines, guesses[i], stride / 2 + 1);
        if (next.score < 0.7 * best.score || next.score <= 0) continue;
        next = refine(self, lines, next, 2, 0.25);
        if (merit(self, &next) > (best.score > 0 ? merit(self, &best) : 0)) best = next;
      }
    }
  }
  return best;
}

// A chip may start its text a line later in one field than in the other.
static void fit_field(placement *self, const finder *with, guess at, int field2) {
  const video_line *lines[FIELD_LINES];
  choose_lines(with->video, field2, lines);
  guess best = {0};
  for (at.phase = 0; at.phase < (with->screen->blink_fields ? PHASES : 1); at.phase++) {
    const guess next = best_top(with, lines, at, 2);
    const guess same = best_top(with, lines, at, 0);
    const guess *better = next.score > 1.05 * same.score ? &next : &same;
    if (better->score > best.score) best = *better;
  }
  const match sum = match_lines(with, lines, FIELD_LINES, &best, 2);
  self->seen[field2] =
      best.score > 0 && sum.count >= FEWEST_EDGES && sum.matched > LEAST_MATCH * sum.possible;
  self->top[field2] = self->seen[field2] ? best.top : at.top;
}

void placement_find(placement *self, const text_edges *edges, const reference *screen,
                    stretch *video) {
  const finder with = {edges, screen, video};
  const video_line *lines[FIELD_LINES];
  choose_lines(video, -1, lines);
  field_rises *field = rises_of(screen, lines);
  guess best = search(&with, lines, field);
  const double chance = rms_rise(field, screen);
  free(field);
  if (best.score <= 0) return;
  const match sum = match_lines(&with, lines, FIELD_LINES, &best, 2);
  const double deviations = sum.matched / (chance * sqrt(sum.possible));
  if (sum.count < FEWEST_EDGES || sum.matched < LEAST_MATCH * sum.possible ||
      deviations < LEAST_DEVIATIONS * (sum.matched < GOOD_MATCH * sum.possible ? 2 : 1))
    return;
  best = refine(&with, lines, best, 1, 1.0 / 32);
  *self = (placement){.found = true,
                      .origin = best.origin,
                      .pitch = best.pitch,
                      .top = {screen->top, screen->top},
                      .centre = sum.x / sum.count,
                      .contrast_mv = sum.matched / sqrt(sum.possible * sum.count)};
  self->spread = sqrt(fmax(sum.x_squared / sum.count - self->centre * self->centre, 1));
  for (int field2 = 0; field2 <= 1 && video->numbered; field2++)
    fit_field(self, &with, best, field2);
  for (int i = 0; i < video->count && !video->numbered; i++)
    video->lines[i].number += screen->top - best.top;
}

bool placement_is_findable(const text_edges *edges, const reference *screen, const stretch *video) {
  enum { AMPLE_EDGES = 80 };
  const finder with = {edges, screen, video};
  const placement model = placement_of_model(screen);
  const video_line *lines[FIELD_LINES];
  choose_lines(video, -1, lines);
  for (int phase = 0; phase < PHASES; phase++) {
    const guess at = {model.origin, model.pitch, 0, screen->top, phase};
    if (match_lines(&with, lines, FIELD_LINES, &at, 2).count >= AMPLE_EDGES) return true;
  }
  return false;
}

int placement_phase(const placement *self, const text_edges *edges, const reference *screen,
                    const video_line *lines, int count) {
  const finder with = {edges, screen, NULL};
  match sums[PHASES] = {{0}};
  for (const video_line *line = lines; line < lines + count; line++) {
    const int y = line->number - self->top[line->field2];
    bool blinks = false;
    for (int x = 0; x < TEXT_DOTS && !blinks; x++) {
      const double time = self->origin + x * self->pitch;
      blinks = time > screen->window_from + INSET && time < screen->window_to - INSET &&
               ink_at(screen, 0, y, x) != ink_at(screen, 1, y, x);
    }
    for (int phase = 0; phase < PHASES && blinks; phase++) {
      const guess at = {self->origin, self->pitch, 0, self->top[line->field2], phase};
      match_line(&sums[phase], &with, line, &at, 2);
    }
  }
  if (sums[0].count + sums[1].count == 0) return -1;
  return sums[1].matched - sums[0].matched > LEAST_MATCH * (sums[1].possible - sums[0].possible);
}
