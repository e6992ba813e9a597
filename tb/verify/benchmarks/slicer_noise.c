// SPDX-License-Identifier: MIT
// The slicers in noise, through the whole chip, beside libzvbi on the same samples. It fails if an
// aim is missed. Usage: slicer_noise model|cosim LINES [SERVICE]
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "tb/tests/support/slicer_trial.h"

enum { AIM_FACTOR = 10, MOST_LINES = 1000000 };  // a row with an aim has that many times the lines

typedef struct {
  const char *name;
  double aim_db;
  double aim;  // the least share to read right at `aim_db` and above, in per cent; 0 for none
} subject;

static const subject SUBJECTS[] = {
    [TRIAL_CAPTIONS] = {"captions", 17, 99.9},
    [TRIAL_VPS] = {"vps", 20, 99.9},
    [TRIAL_PDC] = {"pdc", 20, 99},
    [TRIAL_UDT] = {"udt", 20, 0},
    [TRIAL_HEADER] = {"header", 20, 0},
    [TRIAL_WSS] = {"wss", 20, 0},
};

static const double LEVELS_DB[] = {0, 26, 23, 20, 18.5, 17, 15.5, 14, 11, 8, 5};  // 0 is clean

typedef struct {
  const char *name;
  trial_faults faults;  // with no noise given, at the subject's `aim_db`
} condition;

static const condition CONDITIONS[] = {
    {"1 us early", {.delay_ns = -1000}},
    {"1 us late", {.delay_ns = 1000}},
    {"0.1% slow", {.rate_error = -0.001}},
    {"0.1% fast", {.rate_error = 0.001}},
    {"60% amplitude", {26, .gain_error = -0.4}},
    {"130% amplitude", {26, .gain_error = 0.3}},
    {"run-in 1 us early", {.run_in_delay_ns = -1000}},
    {"run-in 1 us late", {.run_in_delay_ns = 1000}},
    {"one 00 or 11", {26, .violation = true}},
    {"one 00 or 11", {23, .violation = true}},
    {"one 00 or 11", {20, .violation = true}},
};

// The least share to read right under a condition, in per cent, of a subject that has an aim.
static const double CONDITION_AIM = 98;
// From this level up, at most this share of lines with a violation may pass.
static const double VIOLATION_DB = 26, VIOLATION_AIM = 0.1;

static void print_score(trial_score score, unsigned lines) {
  printf("  %7u %6u %6u", score.right, lines - score.right - score.wrong, score.wrong);
}

// Prints a row, and says whether it meets the aims.
static bool report(const slicer_trial *trial, const char *name, double aim) {
  const trial_result result = slicer_trial_run(trial);
  const double percent = 100.0 / trial->lines;
  const unsigned passed = result.chip.right + result.chip.wrong;
  const bool flagged = !trial->faults.violation || trial->faults.snr_db < VIOLATION_DB ||
                       percent * passed <= VIOLATION_AIM;
  const bool met =
      flagged && percent * result.chip.right >= aim && result.chip.wrong <= result.zvbi.wrong;
  printf("%-9s", SUBJECTS[trial->service].name);
  if (trial->faults.snr_db == 0)
    printf("  clean");
  else
    printf("%4g dB", trial->faults.snr_db);
  printf(" %-17s %6u", name, trial->lines);
  print_score(result.chip, trial->lines);
  print_score(result.zvbi, trial->lines);
  puts(met ? "" : "  MISSED");
  fflush(stdout);
  return met;
}

static bool applies(const trial_faults *faults, trial_service service) {
  if (faults->violation) return service == TRIAL_VPS || service == TRIAL_WSS;
  return faults->run_in_delay_ns ? service == TRIAL_CAPTIONS : SUBJECTS[service].aim > 0;
}

static bool measure(trial_service service, bench_engines engines, unsigned lines) {
  const subject *what = &SUBJECTS[service];
  slicer_trial trial = {.service = service, .engines = engines};
  bool met = true;
  for (size_t i = 0; i < COUNT_OF(LEVELS_DB); i++) {
    const double db = LEVELS_DB[i];
    trial.faults = (trial_faults){.snr_db = db};
    trial.lines = what->aim > 0 && db == what->aim_db ? AIM_FACTOR * lines : lines;
    met &= report(&trial, "", db == 0 ? 100 : db >= what->aim_db ? what->aim : 0);
  }
  trial.lines = lines;
  for (size_t i = 0; i < COUNT_OF(CONDITIONS); i++) {
    trial.faults = CONDITIONS[i].faults;
    if (trial.faults.snr_db == 0) trial.faults.snr_db = what->aim_db;
    if (applies(&trial.faults, service))
      met &= report(&trial, CONDITIONS[i].name, trial.faults.violation ? 0 : CONDITION_AIM);
  }
  return met;
}

static int usage(void) {
  fprintf(stderr, "usage: slicer_noise model|cosim LINES [captions|vps|pdc|udt|header|wss]\n");
  fprintf(stderr, "LINES, from 1 to %d, is how many each row tries.\n", MOST_LINES);
  return STATUS_BAD_INPUT;
}

int main(int argc, char **argv) {
  if (argc < 3 || argc > 4) return usage();
  const bool cosim = strcmp(argv[1], "cosim") == 0;
  char *end = NULL;
  const unsigned long lines = strtoul(argv[2], &end, 10);
  if ((!cosim && strcmp(argv[1], "model") != 0) || *end || lines < 1 || lines > MOST_LINES)
    return usage();
  size_t first = 0;
  while (argc == 4 && strcmp(argv[3], SUBJECTS[first].name) != 0)
    if (++first == COUNT_OF(SUBJECTS)) return usage();

  printf("%41s  %21s  %21s\n", "", cosim ? "RTL and model" : "model", "libzvbi");
  printf("%41s  %21s  %21s\n", "lines", "right   lost  wrong", "right   lost  wrong");
  bool met = true;
  for (size_t i = first; i < (argc == 4 ? first + 1 : COUNT_OF(SUBJECTS)); i++)
    met &= measure((trial_service)i, cosim ? BENCH_COSIM : BENCH_MODEL, (unsigned)lines);
  return met ? STATUS_PASS : STATUS_FAILED;
}
