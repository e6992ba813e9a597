// SPDX-License-Identifier: MIT
// Runs a user's design beside the model, and judges its outputs.
#include "tb/command/dut/judge.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/ticks.h"
#include "sim/engine/open.h"
#include "tb/bench/match/outputs.h"

static pin_word word_at(const lc747_block *pins, size_t i) {
  return pins->outputs[i] | (pin_word)pins->cvout[i] << CVOUT_SHIFT;
}

static bool differ(const judge *self, fault *why) {
  return fault_failed(why, NULL, 0, "the design and the model differ at tick %" PRIu64,
                      self->match.next);
}

static void remember_command(judge *self, uint64_t block_start) {
  const bench *on = self->bench;
  if (!*on->last_command || on->last_command_tick != block_start) return;
  said *entry = &self->commands[self->command_count++ % JUDGE_COMMANDS];
  entry->tick = block_start;
  memcpy(entry->text, on->last_command, sizeof entry->text);
}

static bool choose_blink(void *context, uint64_t tick, bool shown) {
  judge *self = context;
  const bool right = blink_watch_see(&self->blink, survey_dot_at(&self->survey, tick), shown);
  self->overruled = right != !!(match_at(&self->match, tick)->model & LC747_OUT_CHARACTER);
  return right;
}

// Hands on the dots that end by this tick.
static void see_dots(judge *self, uint64_t tick) {
  const survey *dots = &self->survey;
  if (!self->coverage && !self->frame) return;
  for (; self->dots_seen + 1 < dots->count; self->dots_seen++) {
    const dot_fact *dot = survey_dot(dots, self->dots_seen);
    const uint64_t end = survey_dot(dots, self->dots_seen + 1)->tick;
    if (end > tick) break;
    if (self->frame) frame_see(self->frame, &self->match, dot, end);
    if (self->coverage && dot->shows)
      coverage_see(self->coverage, dot, match_judged(&self->match, (dot->tick + end) / 2));
  }
}

static bool follow(void *context, const stretch *block, fault *why) {
  judge *self = context;
  bench *on = self->bench;
  const lc747_block design = bench_run_rtl_beside(on, &block->pins, block->count);
  remember_command(self, block->first_tick);

  uint8_t marks[BENCH_BLOCK_TICKS];
  survey_mark(&self->survey, block, marks);
  viewer_feed(&self->viewer, on->chip, &block->pins, &design, marks, block->count);
  const uint64_t settled = on->last_change + self->rules.settle;
  const uint64_t first = settled > self->rules.from ? settled : self->rules.from;
  for (size_t i = 0; i < block->count; i++)
    match_feed(&self->match, word_at(&block->pins, i), word_at(&design, i),
               marks[i] | (block->first_tick + i < first ? MARK_SKIP : 0));
  if (self->match.mismatched) {
    see_dots(self, match_ripe(&self->match));
    return true;
  }
  const bool same = match_judge(&self->match, false);
  see_dots(self, self->match.next);
  if (!same) self->cut_short = block->count;
  return same || differ(self, why);
}

judge *judge_attach(bench *to, const char *path, const uint16_t *font, const judge_rules *rules,
                    fault *why) {
  judge *self = memory_zeroed(1, sizeof *self);
  self->bench = to;
  self->rules = *rules;
  self->match.rules = rules->match;
  memcpy(self->match.shifts, rules->shifts, sizeof rules->shifts);
  self->match.choose = choose_blink;
  self->match.context = self;
  self->blink.clock_hz = to->config.clock_hz;
  to->config.rtl_path = path;
  to->rtl = engine_of_rtl(path, to->chip, font, why);
  if (!to->rtl || !survey_attach(&self->survey, to, &self->match, rules->waived, why)) {
    free(self);
    return NULL;
  }
  history_attach(&self->past, to, to->model, follow, self);
  self->listeners = to->listener_count;
  return self;
}

// The bench has gone on since the failing tick, and may have seen later commands.
static void recall_command(judge *self, uint64_t tick) {
  bench *on = self->bench;
  const said *last = NULL;
  for (size_t i = 0; i < COUNT_OF(self->commands); i++) {
    const said *each = &self->commands[i];
    if (*each->text && each->tick <= tick && (!last || each->tick > last->tick)) last = each;
  }
  snprintf(on->last_command, sizeof on->last_command, "%s", last ? last->text : "");
  on->last_command_tick = last ? last->tick : 0;
}

static void finish_coverage(const judge *self) {
  coverage ending = {.compared = self->match.compared,
                     .lit = self->match.lit,
                     .skipped = self->match.skipped,
                     .by_address = self->survey.ledger.by_address,
                     .by_running_on = self->survey.ledger.by_running_on};
  memcpy(ending.blink_periods, self->blink.periods, sizeof ending.blink_periods);
  memcpy(ending.fields_used, self->survey.fields_used, sizeof ending.fields_used);
  coverage_add(self->coverage, &ending);
}

static bool describe_mismatch(judge *self, fault *why) {
  bench *on = self->bench;
  const uint64_t tick = self->match.next;
  replica *model = replica_open(on, true, why);
  if (!model) return false;
  replica_rewind(model, &self->past, tick + 1);
  const match_tick *at = match_at(&self->match, tick);
  const pin_word flipped = at->marks & MARK_EITHER && self->overruled ? LC747_OUT_CHARACTER : 0;
  const pin_word seen = at->model ^ flipped ^ match_differing(&self->match, tick);
  on->mismatched = true;
  on->mismatch = mismatch_at(model->chip, (uint16_t)(seen >> CVOUT_SHIFT), (uint32_t)seen);
  // Such a dot is compared in `character` alone.
  pin_difference *first = on->mismatch.pins;
  if (flipped) *first = (pin_difference){first->pin, first->rtl, first->model};
  replica_close(model);
  self->differing = match_differing(&self->match, tick);
  self->failing = *survey_dot_at(&self->survey, tick);
  recall_command(self, tick);
  return differ(self, why);
}

bool judge_finish(judge *self, fault *why) {
  const bool same = match_judge(&self->match, true);
  see_dots(self, self->match.next);
  if (self->coverage) finish_coverage(self);
  return same || describe_mismatch(self, why);
}

// Text that the design has just drawn rightly shows that it was ready.
static premises cleared(const judge *self) {
  const dot_fact *dot = &self->failing;
  const uint64_t agreed = self->match.last_agreed;
  const uint64_t in_field =
      ((uint64_t)dot->line + 1) * ticks_of_line(self->bench->config.clock_hz, false);
  if (!agreed || agreed + in_field < dot->tick) return 0;
  return RESTS_ON(LOCK) | RESTS_IF(agreed > self->bench->last_change, WRITE_TIMING);
}

premises judge_premises(const judge *self) {
  const dot_fact *dot = &self->failing;
  const bool in_character = self->differing & LC747_OUT_CHARACTER;
  return (dot->whole | (in_character ? RESTS_IF(dot->blinking, BLINK_PHASE) : dot->outline)) &
         ~self->rules.waived & ~cleared(self);
}

// The run is over, so the other listeners hear nothing of this, and the bench keeps its time.
bool judge_picture(judge *self, const char *path, fault *why) {
  bench *on = self->bench;
  const uint64_t ended = on->now, line = ticks_of_line(on->config.clock_hz, true);
  const size_t listeners = on->listener_count;
  for (size_t port = 0; port < BENCH_VIDEO_PORTS; port++)
    if (on->video[port]) video_advance(on->video[port], self->cut_short);
  on->listener_count = self->listeners;
  on->mismatched = false;
  self->viewer.tv = NULL;
  self->frame->last_field = self->failing.field + 1;
  self->frame->closing = true;
  fault unused;
  for (bool more = true; more && on->now < ended + 3 * line * FRAME_LINES;)
    more = survey_dot(&self->survey, self->dots_seen)->field <= self->frame->last_field &&
           bench_run(on, line, &unused);
  on->mismatched = true;
  on->listener_count = listeners;
  on->now = ended;
  return frame_write(self->frame, &on->mismatch, path, why);
}

bool judge_demand_activity(const judge *self, fault *why) {
  const match *seen = &self->match;
  const pin_word changed = seen->ones & seen->zeros;
  if (!seen->compared)
    return fault_failed(why, NULL, 0,
                        "nothing was compared: let the run go on for longer than --from and "
                        "--settle, as with `wait 2 fields`");
  if (seen->rules.by_dot && !seen->lit)
    return fault_failed(why, NULL, 0, "no dot that was compared was lit, so nothing was shown");
  if (!changed)
    return fault_failed(why, NULL, 0, "no output that was compared ever changed in the model");
  char *idle = outputs_names(seen->rules.compared, changed);
  if (*idle)
    findings_add(&self->bench->findings, "idle-outputs", self->bench->now,
                 "these outputs never changed while they were compared: %s", idle);
  free(idle);
  return true;
}

void judge_free(judge *self) {
  if (!self) return;
  history_stop(&self->past);
  survey_close(&self->survey);
  free(self->frame);
  free(self);
}
