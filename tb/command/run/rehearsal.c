// SPDX-License-Identifier: MIT
#include "tb/command/run/rehearsal.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "tb/command/regress/pool.h"
#include "tb/command/run/run_part.h"

// What the trial's process leaves, even if it dies. The tally follows the ends.
typedef struct {
  bool over;
  trial_outcome outcome;
  uint64_t ends[];
} record;

typedef struct {
  rehearsal *of;
  const trial *trial;
  void *tally;
  size_t tally_size;
  trial_outcome *outcome;
} take;

static void push(word_list *list, const char *word) {
  list->words = memory_resize((void *)list->words, list->count + 1, sizeof word);
  list->words[list->count++] = word;
}

// A scoreboard takes its own operands out of the inputs, and leaves the rest in order.
static bool check_options(rehearsal *self, fault *why) {
  const run_scoreboard *board = self->setup.scoreboard;
  const word_list *inputs = &self->setup.given.inputs;
  word_list *own = &self->operands;
  for (size_t i = 0; i < inputs->count; i++) push(own, inputs->words[i]);
  if (board->check_options && !board->check_options(board->self, &self->setup, why)) return false;
  const size_t count = own->count;
  own->count = 0;
  for (size_t i = 0, next = 0; i < count; i++)
    if (next < inputs->count && own->words[i] == inputs->words[next])
      next++;
    else
      own->words[own->count++] = own->words[i];
  return true;
}

bool rehearsal_parse(rehearsal *self, const run_scoreboard *board, const option_list *more,
                     int argc, char **argv, fault *why) {
  self->setup.scoreboard = board;
  self->checker = memory_zeroed(1, RUN_CHECKER.size);
  const option inputs[] = {SETUP_OPTION_ROWS(self->setup.given)};
  option_list all = {0}, list = *more;
  options_add(&all, inputs, COUNT_OF(inputs));
  RUN_CHECKER.add_options(self->checker, &all);
  if (board->add_options) board->add_options(board->self, &self->options);
  for (const option *row = all.rows; row < all.rows + all.count; row++)
    if (run_takes(board, row->name) && strcmp(row->name, "--trace") != 0)
      options_add(&self->options, row, 1);
  options_add(&list, self->options.rows, self->options.count);
  const option_table table = {board->usage, board->summary, list.rows, list.count};
  if (!options_parse(&table, argc, argv, &self->setup.given.inputs, why)) return false;
  for (size_t port = 0; port < BENCH_VIDEO_PORTS; port++)
    if (self->setup.given.video[port] && strcmp(self->setup.given.video[port], "-") == 0)
      return fault_input(why, NULL, 0, "the video is played many times, so it must be in a file");
  return check_options(self, why);
}

bool rehearsal_prepare(rehearsal *self, fault *why) {
  const run_scoreboard *board = self->setup.scoreboard;
  return RUN_CHECKER.claim(self->checker, &self->setup, why) &&
         (!board->prepare || board->prepare(board->self, &self->setup, why));
}

static bool play_statements(setup *from, record *kept, fault *why) {
  trial_outcome *outcome = &kept->outcome;
  bool good = setup_start(from, &outcome->statements, why);
  while (good && outcome->statements < from->source.count) {
    const size_t index = outcome->statements++;
    kept->ends[index] = from->bench->now;
    good = script_play(&from->script, &from->source, index, index + 1, why);
    outcome->ticks = kept->ends[index] = from->bench->now;
  }
  return good;
}

static bool judge_run(const take *self, setup *from, record *kept, fault *why) {
  const run_scoreboard *board = from->scoreboard;
  trial_outcome *outcome = &kept->outcome;
  bool good = play_statements(from, kept, why) && RUN_CHECKER.settle(self->of->checker, from, why);
  if (!good && why->status != STATUS_FAILED) return false;
  good = (!board->settle || board->settle(board->self, why)) && good;
  if (!good) snprintf(outcome->kind, sizeof outcome->kind, "%.*s", TRIAL_KIND_SIZE - 1, why->text);
  if (from->bench->mismatched) trial_note_mismatch(from->bench, outcome, why);
  if (run_checker_objects(self->of->checker, from)) outcome->flaws |= TRIAL_ILLEGAL;
  void *tally = self->tally ? &kept->ends[from->source.count] : NULL;
  if (board->appraise) board->appraise(board->self, outcome, tally, why);
  return good && board->demand_evidence(board->self, from, why);
}

// The setup is not freed, as the process ends here.
static bool work(void *context, size_t job, void *result, fault *why) {
  (void)job;
  const take *self = context;
  record *kept = result;
  setup *from = setup_like(&self->of->setup);
  const run_scoreboard *board = from->scoreboard;
  script_source source = self->trial->source;
  bool good = (freopen("/dev/null", "w", stdout) && freopen("/dev/null", "w", stderr)) ||
              fault_system(why, "/dev/null", "cannot open");
  good = good && setup_open_source(from, self->trial->part, &source, why) &&
         (!board->attach || board->attach(board->self, from, why)) &&
         RUN_CHECKER.attach(self->of->checker, from, why);
  from->script.console = stdout;
  good = good && judge_run(self, from, kept, why);
  if (board->release) board->release(board->self);
  kept->over = true;
  return good;
}

static bool done(void *context, size_t job, const void *result, const fault *failure, fault *why) {
  (void)job;
  const take *self = context;
  const record *kept = result;
  const size_t count = self->trial->source.count;
  uint64_t *ends = self->outcome->ends;
  *self->outcome = kept->outcome;
  self->outcome->ends = ends;
  if (ends) memcpy(ends, kept->ends, count * sizeof *ends);
  if (self->tally) memcpy(self->tally, &kept->ends[count], self->tally_size);
  if (failure) *why = *failure;
  if (kept->over) return !failure;
  snprintf(self->outcome->kind, sizeof self->outcome->kind, "stop");
  return fault_failed(why, NULL, 0, "the design stopped the simulation, or crashed");
}

bool rehearsal_play(rehearsal *self, const trial *played, void *tally, size_t tally_size,
                    trial_outcome *outcome, fault *why) {
  *outcome = (trial_outcome){.ends = outcome->ends};
  take one = {self, played, tally, tally_size, outcome};
  const size_t size = sizeof(record) + played->source.count * sizeof(uint64_t) + tally_size;
  return pool_run(&(pool){1, 1, size, &one, work, done}, why);
}

word_list rehearsal_words(const rehearsal *self, const char *command, const char *script_path,
                          const char *const *more) {
  word_list words = {0};
  push(&words, command);
  for (size_t i = 0; i < self->operands.count; i++) push(&words, self->operands.words[i]);
  push(&words, script_path);
  for (size_t i = 0; i < self->options.count; i++) {
    const option *row = &self->options.rows[i];
    const word_list values = row->values ? *row->values : (word_list){row->value, !!*row->value};
    for (size_t j = 0; j < values.count; j++) {
      push(&words, row->name);
      if (row->argument) push(&words, values.words[j]);
    }
  }
  for (; *more; more++) push(&words, *more);
  return words;
}

void rehearsal_free(rehearsal *self) {
  if (self->checker) RUN_CHECKER.release(self->checker);
  free(self->checker);
  free((void *)self->operands.words);
  setup_free(&self->setup);
}
