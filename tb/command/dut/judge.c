// SPDX-License-Identifier: MIT
// Runs a user's design beside the model, and judges its outputs.
#include "tb/command/dut/judge.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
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

static bool follow(void *context, const stretch *block, fault *why) {
  judge *self = context;
  bench *on = self->bench;
  lc747_block design = block->pins;
  design.cvout = on->from_rtl.cvout;
  design.outputs = on->from_rtl.outputs;
  on->rtl->run(on->rtl, &design, block->count, 0);
  if (self->tv) tv_feed(self->tv, design.cvout, block->count);
  remember_command(self, block->first_tick);

  uint8_t marks[BENCH_BLOCK_TICKS];
  dot_grid_mark(&self->grid, block, marks);
  const uint64_t settled = on->last_change + self->rules.settle;
  const uint64_t first = settled > self->rules.from ? settled : self->rules.from;
  for (size_t i = 0; i < block->count; i++)
    match_feed(&self->match, word_at(&block->pins, i), word_at(&design, i),
               marks[i] | (block->first_tick + i < first ? MARK_SKIP : 0));
  return match_judge(&self->match, false) || differ(self, why);
}

judge *judge_attach(bench *to, const char *path, const uint16_t *font, const judge_rules *rules,
                    fault *why) {
  judge *self = memory_zeroed(1, sizeof *self);
  self->bench = to;
  self->rules = *rules;
  self->match.rules = rules->match;
  to->config.rtl_path = path;
  to->rtl = engine_of_rtl(path, to->chip, font, why);
  if (!to->rtl || !dot_grid_open(&self->grid, to, why)) {
    free(self);
    return NULL;
  }
  history_attach(&self->past, to, to->model, follow, self);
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

bool judge_finish(judge *self, fault *why) {
  if (match_judge(&self->match, true)) return true;
  bench *on = self->bench;
  const uint64_t tick = self->match.next;
  replica *model = self->grid.model;
  replica_rewind(model, &self->past, tick + 1);
  const pin_word seen = match_at(&self->match, tick)->model ^ match_differing(&self->match, tick);
  on->mismatched = true;
  on->mismatch = mismatch_at(model->chip, (uint16_t)(seen >> CVOUT_SHIFT), (uint32_t)seen);
  recall_command(self, tick);
  return differ(self, why);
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
  dot_grid_close(&self->grid);
  free(self);
}
