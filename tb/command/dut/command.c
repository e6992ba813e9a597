// SPDX-License-Identifier: MIT
// lc747 dut: one run of the user's inputs, or the scripts of many seeds.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "tb/command/commands.h"
#include "tb/command/dut/stimulus.h"
#include "tb/command/dut/summary.h"
#include "tb/command/regress/campaign.h"
#include "tb/command/regress/pool.h"
#include "tb/command/run/rehearsal.h"

typedef struct {
  dut design;
  run_scoreboard board;
  rehearsal stage;
  plan_options given;
  word_list features;
  const char *json, *mismatch_dir, *no_files;
  regress_plan plan;
  coverage covered;
  cJSON *failures;
} seed_run;

static const char *const WAIVER[] = {"--waive", "doubtful", NULL};

// By tick, a design is held to all of our specification.
static bool waives_doubts(const seed_run *self) {
  return strcasecmp(self->design.request.match, "tick") != 0;
}

static bool begin(void *context, FILE *console, fault *why) {
  seed_run *self = context;
  if (!rehearsal_prepare(&self->stage, why)) return false;
  findings notes = {0};
  sources_note(&self->design.build.sources, &notes);
  findings_print(&notes, console);
  findings_free(&notes);
  summary_print_terms(&self->design, &self->stage.setup.config, console);
  const request *asked = &self->design.request;
  if (self->design.rules.waived & PREMISES_ORIGIN && !self->design.origin.alike)
    fprintf(console, "note: the design %s a test card of plain text%s\n",
            self->design.origin.lit ? "draws other dots than the model for" : "draws no dot of",
            asked->load_font || self->stage.setup.config.font
                ? ""
                : "; if it has no font, or another, see --load-font and --font");
  return true;
}

static bool generate(void *context, regress_job job, trial *made, fault *why) {
  const seed_run *self = context;
  const judge_rules *judged = &self->design.rules;
  const stimulus_rules rules = {job.part,
                                self->stage.setup.config.clock_hz,
                                self->design.chosen,
                                judged->waived,
                                judged->from,
                                judged->settle};
  return stimulus_of_seed(made, &rules, job.seed, why);
}

static bool play(void *context, regress_job job, const trial *played, void *tally,
                 trial_outcome *outcome, fault *why) {
  (void)job;
  seed_run *self = context;
  return rehearsal_play(&self->stage, played, tally, sizeof(coverage), outcome, why);
}

static char *command(void *context, regress_job job, const char *script_path,
                     const char *font_path) {
  (void)job, (void)font_path;
  const seed_run *self = context;
  const word_list words =
      rehearsal_words(&self->stage, "dut", script_path, WAIVER + (waives_doubts(self) ? 0 : 2));
  char *line = options_command_line("lc747", (int)words.count, (char **)words.words);
  free((void *)words.words);
  return line;
}

static bool replay_quietly(void *context, size_t job, void *result, fault *why) {
  (void)job, (void)result;
  const word_list *words = context;
  return freopen("/dev/null", "w", stdout) && freopen("/dev/null", "w", stderr) &&
         command_dut((int)words->count, (char **)words->words, why);
}

static bool expect_mismatch(void *context, size_t job, const void *result, const fault *failure,
                            fault *why) {
  (void)context, (void)job, (void)result, (void)why;
  return failure && strstr(failure->text, "differ");
}

// A single run of the saved script leaves the waveform and the picture.
static char *show(void *context, regress_job job, const char *script_path) {
  const seed_run *self = context;
  if (self->no_files) return NULL;
  char *folder =
      self->mismatch_dir
          ? memory_printf("%s-%" PRIu32, self->mismatch_dir, job.seed)
          : memory_printf("%.*s", (int)(strlen(script_path) - strlen(".osd")), script_path);
  const char *const more[] = {"--mismatch-dir", folder, waives_doubts(self) ? WAIVER[0] : NULL,
                              WAIVER[1], NULL};
  word_list words = rehearsal_words(&self->stage, "dut", script_path, more);
  fault unused;
  char *picture_path = memory_printf("%s/mismatch.png", folder);
  const bool shown = pool_run(&(pool){1, 1, 0, &words, replay_quietly, expect_mismatch}, &unused) &&
                     access(picture_path, R_OK) == 0;
  char *text = shown ? memory_printf("picture and waveform: %s/", folder) : NULL;
  free(picture_path);
  free((void *)words.words);
  free(folder);
  return text;
}

static void count(void *context, regress_job job, const void *tally, const fault *failure) {
  seed_run *self = context;
  coverage_add(&self->covered, tally);
  if (!failure || !self->json) return;
  cJSON *item = json_add_item(self->failures);
  cJSON_AddNumberToObject(item, "seed", job.seed);
  json_add_text(item, "message", failure->text);
}

static void add_features(cJSON *object, const char *name, features set) {
  cJSON *names = cJSON_AddArrayToObject(object, name);
  for (feature each = 0; each < FEATURE_COUNT; each++)
    if (set >> each & 1) cJSON_AddItemToArray(names, cJSON_CreateString(FEATURE_NAMES[each]));
}

static bool write_json(seed_run *self, lc747_part part, const campaign_totals *totals, fault *why) {
  const features reached = coverage_reached(&self->covered) & self->design.chosen;
  cJSON *root = report_json_begin(REPORT_FORMAT, totals->failures ? "mismatch" : "pass");
  cJSON_AddStringToObject(root, "chip", lc747_describe_part(part)->name);
  cJSON_AddStringToObject(root, "engine", "dut");
  cJSON *object = cJSON_AddObjectToObject(root, "seeds");
  cJSON_AddNumberToObject(object, "count", (double)totals->seeds);
  cJSON_AddNumberToObject(object, "compared", (double)self->covered.compared);
  cJSON_AddNumberToObject(object, "lit", (double)self->covered.lit);
  add_features(object, "covered", reached);
  add_features(object, "not_covered", features_of(part) & ~reached);
  summary_add_premises(object, "waived", self->design.rules.waived & premises_of(part));
  cJSON_AddItemReferenceToObject(object, "failures", self->failures);
  return json_write(root, self->json, why);
}

static bool summarise(void *context, lc747_part part, const campaign_totals *totals, FILE *console,
                      fault *why) {
  seed_run *self = context;
  const judge_rules *rules = &self->design.rules;
  coverage_print(&self->covered, part, self->design.chosen, rules->waived, rules->match.compared,
                 console);
  if (totals->failures && !self->features.count)
    fputs("note: every feature was tried; --features names those that the design has\n", console);
  fprintf(console,
          "%s: %s, %" PRIu64 " seeds, %" PRIu64 " %s compared (%" PRIu64 " lit), %" PRIu64
          " failed\n",
          totals->failures ? "FAIL" : "PASS", lc747_describe_part(part)->name, totals->seeds,
          self->covered.compared, rules->match.by_dot ? "dots" : "ticks", self->covered.lit,
          totals->failures);
  return !self->json || write_json(self, part, totals, why);
}

static bool open_stage(seed_run *self, fault *why) {
  setup *from = &self->stage.setup;
  const setup_options *given = &from->given;
  if (given->inputs.count)
    return fault_input(why, given->inputs.words[0], 0,
                       "--seeds writes its own scripts, and takes no input");
  if (given->video[BENCH_CVIN] || given->video[BENCH_SYNIN])
    return fault_input(why, NULL, 0, "--seeds makes its own video, and takes none");
  if (!given->chip) return fault_input(why, NULL, 0, "--seeds needs --chip");
  lc747_part *part = &self->plan.first_part;
  if (!part_named(given->chip, part, why)) return fault_locate(why, "--chip", 0);
  self->plan.parts = 1;
  if (!self->design.request.match) self->design.request.match = "dot";
  if (waives_doubts(self)) self->design.waived = PREMISES_DOUBTFUL;
  return (features_parse(*part, &self->features, &self->design.chosen, why) ||
          fault_locate(why, "--features", 0)) &&
         plan_take(&self->plan, &self->given, why) &&
         setup_open_source(from, *part, &(script_source){0}, why) &&
         file_roles_output(&from->files, self->json, FILE_REPORT, why);
}

static bool is_given(const char *name, int argc, char **argv) {
  const size_t length = strlen(name);
  for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++)
    if (strncmp(argv[i], name, length) == 0 && (!argv[i][length] || argv[i][length] == '=') &&
        strcmp(argv[i - 1], "--verilator") != 0 && strcmp(argv[i - 1], "--ghdl") != 0)
      return true;
  return false;
}

static bool run_seeds(seed_run *self, option_list *more, int argc, char **argv, fault *why) {
  const option rows[] = {{"--mismatch-dir", "DIR",
                          "Pictures and waveforms go to DIR-SEED; beside the script by default",
                          &self->mismatch_dir, NULL},
                         {"--no-mismatch-files", NULL, "Do not write them", &self->no_files, NULL},
                         {"--json", "FILE", "The report, for machines", &self->json, NULL}};
  options_add(more, rows, COUNT_OF(rows));
  static const char *const single[] = {"--png", "--wave", "--trace"};
  for (size_t i = 0; i < COUNT_OF(single); i++)
    if (is_given(single[i], argc, argv))
      return fault_input(why, single[i], 0,
                         "is for one run; --keep saves each seed's script for that");
  const campaign seeds = {.self = self,
                          .plan = &self->plan,
                          .files = &self->stage.setup.files,
                          .tally_size = sizeof(coverage),
                          .begin = begin,
                          .generate = generate,
                          .play = play,
                          .command = command,
                          .show = show,
                          .count = count,
                          .summarise = summarise};
  self->failures = cJSON_CreateArray();
  const bool passed = rehearsal_parse(&self->stage, &self->board, more, argc, argv, why) &&
                      open_stage(self, why) && campaign_run(&seeds, why);
  cJSON_Delete(self->failures);
  rehearsal_free(&self->stage);
  return passed;
}

static bool run_inputs(seed_run *self, option_list *more, int argc, char **argv, fault *why) {
  for (const option *row = more->rows; row < more->rows + more->count; row++)
    if (is_given(row->name, argc, argv)) return fault_input(why, row->name, 0, "needs --seeds");
  return run_with(&self->board, more, argc, argv, why);
}

bool command_dut(int argc, char **argv, fault *why) {
  seed_run *self = memory_zeroed(1, sizeof *self);
  self->board = dut_scoreboard(&self->design);
  const option rows[] = {
      {"--seeds", "FIRST-LAST", "Play random scripts in place of inputs; by dot by default",
       &self->given.seeds, NULL},
      {"--features", "NAME,...", "What the design has, as in text,position,size; all by default",
       NULL, &self->features},
      PLAN_OPTION_ROWS(self->given)};
  option_list more = {0};
  options_add(&more, rows, COUNT_OF(rows));
  const bool passed =
      (is_given("--seeds", argc, argv) ? run_seeds : run_inputs)(self, &more, argc, argv, why);
  dut_free(&self->design);
  free((void *)self->features.words);
  free(self);
  return passed;
}
