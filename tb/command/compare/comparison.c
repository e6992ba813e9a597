// SPDX-License-Identifier: MIT
// The first stretch gives the timing, and the first with text in it gives everything that is
// fitted. Every stretch adds to the dots' tallies.
#include "tb/command/compare/comparison.h"

#include <math.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/bench/progress.h"
#include "tb/command/compare/blink.h"

enum { LOWEST_RATE_HZ = 12000000, ENOUGH_CHARACTERS = 4 };

typedef struct {
  const comparison_inputs *inputs;
  verdict *out;
  reference *screen;
  text_edges edges;
  footage film;
  timing recorded, model_timing;
  imitation model;
  dot_tallies *tallies;
  blink_watch blink;
  scaling samples;
  bool numbered;
  bool misplaced;       // with no line numbers, the best place for the text was too doubtful
  int shots;            // picture lines that were compared
  int lines, strokes;   // in the first stretch
  double first_field;   // when its line 0 began, in samples
  double field_length;  // in samples
  double syncless;      // samples in stretches with no field
} comparison;

static bool has_edges(const comparison *self, int phase) {
  return self->edges.first[phase][TEXT_LINES] > self->edges.first[phase][0];
}

static double field_start(const footage *film, const video_line *line) {
  return film->first + line->start - (line->number + line->field2 / 2.0) * film->now.period;
}

// Counts the strokes that are too bright for anything of the chip's own but a character.
static int count_strokes(const comparison *self) {
  const reference *screen = self->screen;
  const stretch *video = &self->film.now;
  double bright = screen->inks[INK_CHARACTER0].mid - 300;
  for (int i = INK_GROUND; i < INKS; i++)
    bright = fmax(bright,
                  screen->inks[i].mid + cabs(screen->inks[i].swing) + 5 * self->recorded.noise_mv);
  int strokes = 0;
  for (const video_line *line = video->lines; line < video->lines + video->count; line++)
    for (int x = screen->window_from; x < screen->window_to; x++)
      strokes += line->mv[x] > bright && line->mv[x - 1] <= bright;
  return strokes;
}

static void survey(comparison *self) {
  const footage *film = &self->film;
  const stretch *video = &film->now;
  const video_line *first = video->lines;
  timing_measure(&self->recorded, video, self->screen);
  reference_fit_standard(self->screen, video->lines625);
  self->numbered = video->numbered;
  self->lines = video->count;
  self->strokes = self->screen->internal ? count_strokes(self) : 0;
  self->first_field = field_start(film, first);
  self->field_length = video->period * (video->half_lines ? video->half_lines / 2.0
                                        : video->lines625 ? 312.5
                                                          : 262.5);
  self->samples =
      (scaling){1 / film->mv_per_unit,
                film->tip + (video->clamp_mv - film->hints.sync_mv) / film->mv_per_unit};
  const int lines = video->lines625 ? 625 : 525;
  self->out->fit = (fitted){
      .rate_hz = recording_rate(film->recording),
      .lines = lines,
      .sync = self->screen->internal ? "internal" : "external",
      .first_line_s = (film->first + first->start) / SAMPLE_HZ,
      .field = video->numbered ? 1 + first->field2 : -1,
      .line = video->numbered
                  ? (line_of_frame(video->lines625, first->field2, first->number) - 1) % lines + 1
                  : -1,
      .clock_ppm = (video->period / nominal_period(video->lines625) - 1) * 1e6,
      .noise_mv = self->recorded.noise_mv,
      .dot_hz = NAN};
}

static bool is_in_picture(const comparison *self, const video_line *line) {
  const reference *screen = self->screen;
  const int doubt = self->numbered ? 0 : 2;
  return line->number >= screen->first_line[line->field2] + doubt &&
         line->number <= screen->last_line[line->field2] - doubt &&
         (!screen->internal || line_has_picture(line, self->recorded.pedestal_mv));
}

static bool has_text(const reference *screen, int y) {
  for (int x = 0; x < TEXT_DOTS; x++)
    for (int phase = 0; phase < PHASES; phase++)
      if (ink_at(screen, phase, y, x) != ink_at(screen, phase, y, -1)) return true;
  return false;
}

// The stretch's picture lines, each with its field's blink phase. Returns how many. Text that is
// too slight to be found has no known dot clock, so its lines are left out.
static int take_shots(comparison *self, const placement *place, shot *shots) {
  const stretch *video = &self->film.now;
  const bool placed = place->found || placement_is_findable(&self->edges, self->screen, video);
  int count = 0;
  for (int first = 0, end = 0; first < video->count; first = end) {
    const video_line *lines = &video->lines[first];
    while (end < video->count && video->lines[end].field == lines->field) end++;
    const int phase = self->screen->blink_fields
                          ? placement_phase(place, &self->edges, self->screen, lines, end - first)
                          : -1;
    const double fields =
        (field_start(&self->film, lines) - self->first_field) / self->field_length;
    if (phase >= 0) blink_see(&self->blink, (int)lround(fields), phase, &self->out->fit);
    // Lines that look the same in both phases go with whichever was seen last.
    for (const video_line *line = lines; line < video->lines + end; line++)
      if (is_in_picture(self, line) &&
          (placed || !has_text(self->screen, line->number - self->screen->top)))
        shots[count++] = (shot){line, video->omega, phase >= 0 ? phase : self->blink.now.phase};
  }
  return count;
}

// Text with no border has faint edges over bright video. Only ample text is looked for there, as
// chance could match a few such edges.
static void find_text(comparison *self, placement *place) {
  stretch *video = &self->film.now;
  placement_find(place, &self->edges, self->screen, video);
  if (place->found || self->screen->own || !video->numbered ||
      !placement_is_findable(&self->edges, self->screen, video))
    return;
  text_edges_find(&self->edges, self->screen, BRIGHT_VIDEO);
  placement_find(place, &self->edges, self->screen, video);
}

static void take_stretch(comparison *self) {
  stretch *video = &self->film.now;
  const bool first = !self->tallies;
  // Text that is all hidden in one phase can be found only once the other comes.
  const bool waiting = !self->model.place.found && has_edges(self, 0) != has_edges(self, 1);
  placement place = first ? placement_of_model(self->screen) : self->model.place;
  if (first || waiting) find_text(self, &place);
  const bool fits = first || place.found != self->model.place.found;
  shot *shots = memory_zeroed((size_t)video->count, sizeof *shots);
  const int count = video->numbered || place.found ? take_shots(self, &place, shots) : 0;
  if (fits) {
    imitation_init(&self->model, self->screen, &self->recorded, place);
    imitation_fit(&self->model, shots, count);
    free(self->tallies);
    self->tallies = tallies_new(&self->model, self->out->allowed.dot_mv);
  }
  for (int i = 0; i < count; i++) tallies_add(self->tallies, &self->model, &shots[i]);
  self->shots += count;
  free(shots);
}

static evidence evidence_of(const comparison *self) {
  const comparison_inputs *inputs = self->inputs;
  return (evidence){&self->model, self->tallies, inputs->traffic, inputs->characters,
                    inputs->own_font};
}

static bool is_enough(unsigned count, character_count of) {
  return count >= ENOUGH_CHARACTERS || count == of.legible;
}

// With no vertical sync, only the text says where in the field the lines belong. A place that most
// characters do not bear out may be the wrong one, and would make a good chip seem to differ.
static void doubt_place(comparison *self) {
  const evidence from = evidence_of(self);
  const character_count count = count_characters(&from, self->out);
  if (is_enough(count.same, count) && 2 * count.same > count.seen) return;
  self->misplaced = true;
  imitation_init(&self->model, self->screen, &self->recorded, placement_of_model(self->screen));
  imitation_fit(&self->model, NULL, 0);
  free(self->tallies);
  self->tallies = tallies_new(&self->model, self->out->allowed.dot_mv);
  self->blink = (blink_watch){0};
  self->out->fit.blink_runs = 0;
}

static bool take_recording(comparison *self, fault *why) {
  footage *film = &self->film;
  const double start = film->first;
  take_stretch(self);
  if (!self->numbered && self->model.place.found) doubt_place(self);
  while (progress_go_on(why) && footage_next(film, why)) {
    self->out->fit.seconds = (film->end - start) / SAMPLE_HZ;
    if (film->first == film->end) return true;
    if (film->now.numbered && self->numbered)
      take_stretch(self);
    else if (film->end - film->first > 1.5 * self->field_length)
      self->syncless += film->end - film->first;
  }
  return false;
}

// The longest run of lines between vertical syncs in which the model has no character dot.
static int longest_gap(const comparison *self, int phase) {
  const reference *screen = self->screen;
  int longest = 0;
  for (int line = 0, run = 0; line < (screen->lines625 ? 313 : 263); line++) {
    const int y = line - screen->top;
    const bool lit = y >= 0 && y < TEXT_LINES && line >= screen->first_line[0] &&
                     line <= screen->last_line[1] &&
                     self->edges.first[phase][y + 1] > self->edges.first[phase][y];
    run = lit ? 0 : run + 1;
    if (run > longest) longest = run;
  }
  return longest;
}

// With line numbers the cells tell of missing text. Without them it takes text that is not the
// model's, or more lines than could go by with none.
static void judge_absence(const comparison *self) {
  enum { MANY_STROKES = 40 };
  const int gaps[PHASES] = {longest_gap(self, 0), longest_gap(self, 1)};
  const int field = self->screen->lines625 ? 313 : 263;
  const bool has_any = gaps[0] < field || gaps[1] < field;
  const bool differs =
      self->numbered ? has_any && verdict_differences(self->out)
                     : (self->strokes >= MANY_STROKES && !self->misplaced) ||
                           self->lines > gaps[gaps[1] > gaps[0]] + self->screen->part->cell_height;
  if (differs)
    verdict_differs(self->out, "text",
                    ASSUMES(WIRE_FORMAT) | ASSUMES_IF(!self->screen->internal, LOCK) |
                        ASSUMES_IF(!self->inputs->own_font, GLYPHS),
                    has_any
                        ? "the text, in this font, is not found at any dot clock from 5 to 10 MHz"
                        : "there is text, and the model has none");
  else if (has_any)
    findings_add(&self->out->unseen, "text", 0, "any of the text, and so its place and dot clock");
}

static void note_limits(const comparison *self) {
  verdict *out = self->out;
  const double fields = fmax(out->fit.seconds * SAMPLE_HZ / self->field_length, 1);
  const double limit = tallies_limit(self->tallies, &(dot_tally){.count = (uint32_t)fields});
  if (recording_note(self->film.recording))
    findings_add(&out->notes, "recording", 0, "%s", recording_note(self->film.recording));
  if (out->fit.rate_hz < LOWEST_RATE_HZ)
    findings_add(&out->notes, "low-rate", 0,
                 "%.3g MS/s is too slow for single dots, which may seem to differ",
                 out->fit.rate_hz / 1e6);
  if (limit > 1.2 * out->allowed.dot_mv)
    findings_add(&out->unseen, "faint-dots", 0,
                 "errors below %.0f mV in single dots, because of %s", limit,
                 self->screen->adds_chroma ? "the SECAM chroma" : "noise");
  if (!self->screen->own)
    findings_add(&out->unseen, "video", 0,
                 "dots where the model has video, unless they make up a whole glyph");
  if (self->syncless > 0)
    verdict_differs(out, "lost-sync", 0, "about %.0f ms of the recording has no sync",
                    self->syncless * 1e3 / SAMPLE_HZ);
}

// Why finding no difference would prove nothing; or NULL.
static const char *shortfall(const comparison *self, const evidence *from) {
  const verdict *out = self->out;
  const character_count count = count_characters(from, out);
  if (!self->screen->own && !out->cells)
    return "nothing can be compared: the picture is external video, and the inputs write no cell";
  if (!self->numbered && !self->model.place.found)
    return "the recording cannot be placed: it has no vertical sync, and too little of the text to "
           "go by. Record 40 ms or more";
  if (count.legible && !self->model.place.found &&
      out->fit.seconds * SAMPLE_HZ > self->field_length)
    return "the text is too slight to be found, or blinks and is hidden throughout. Write more "
           "characters, or record for longer";
  if (!is_enough(count.seen, count) || (out->cells && !out->cells_compared) ||
      (!count.legible && !self->shots))
    return "the recording shows too little of the screen. Record 40 ms or more";
  return NULL;
}

static bool judge(comparison *self, picture *difference, fault *why) {
  const comparison_inputs *inputs = self->inputs;
  verdict *out = self->out;
  const evidence from = evidence_of(self);
  const bool text_matches = judge_cells(&from, out);
  if (!self->model.place.found) judge_absence(self);
  if (self->screen->own) {
    stretch signal = {0};
    if (!reference_signal(self->screen, &signal, why)) return false;
    if (signal.count) timing_measure(&self->model_timing, &signal, self->screen);
    if (signal.count) timing_judge(&self->recorded, &self->model_timing, self->screen, out);
    stretch_free(&signal);
  }
  for (int i = 0; i < FLAT_INKS && !text_matches; i++) self->model.measured[i] = false;
  judge_levels(&self->model, self->samples, inputs->known, out);
  if (self->model.place.found && text_matches) {
    out->fit.dot_hz = SAMPLE_HZ / self->model.place.pitch;
    judge_position(&from, self->numbered, out);
  } else if (self->model.place.found) {
    findings_add(&out->unseen, "text", 0,
                 "the text's levels, place and dot clock, as most of it differs");
  }
  if (self->screen->blink_fields) blink_judge(&self->blink, self->screen->blink_fields, out);
  note_limits(self);
  if (!verdict_differences(out)) out->inconclusive = shortfall(self, &from);
  if (difference) *difference = difference_picture(&from, out);
  return true;
}

bool comparison_run(const comparison_inputs *inputs, verdict *out, picture *difference,
                    fault *why) {
  comparison *self = memory_zeroed(1, sizeof *self);
  self->inputs = inputs;
  self->out = out;
  self->screen = reference_of(inputs->chip);
  text_edges_find(&self->edges, self->screen, MIDDLING_VIDEO);
  out->chip = self->screen->part->name;
  out->recording = inputs->recording.path;
  out->all_rest_on = ASSUMES_IF(
      lc747_register(inputs->chip, "TSTMOD") > 0 || lc747_register(inputs->chip, "TST") > 0,
      TEST_MODE);
  bool done = footage_open(&self->film, &inputs->recording, &self->screen->hints, why);
  if (done) survey(self);
  done = done && take_recording(self, why) && judge(self, difference, why);
  footage_close(&self->film);
  free(self->tallies);
  free(self->edges.list);
  free(self->screen);
  free(self);
  return done;
}
