// SPDX-License-Identifier: MIT
// Plays a chip's scenarios and seeds for coverage: on the model, printing the functional bins; or
// with --rtl in co-simulation, for the counters that are built into the engines.
#include "sim/base/memory.h"
#include "tb/command/regress/suite.h"
#include "tb/verify/coverage/tool/observer.h"

static bool play(void *context, const trial *each, const char *name, fault *why) {
  return trial_play(each, context, &(trial_outcome){0}, why) || fault_locate(why, name, 0);
}

static bool gather(suite *trials, int argc, char **argv, fault *why) {
  trial_setup setup = {.engines = BENCH_COSIM};
  const option options[] = {
      SUITE_OPTION_ROWS(*trials),
      {"--rtl", "FILE.so", "Co-simulate with this engine, and print nothing", &setup.rtl_path,
       NULL},
  };
  const option_table table = {"gather --chip NAME [options] [SCENARIO...]",
                              "Prints the functional coverage of scenarios and seeds.", options,
                              COUNT_OF(options)};
  if (!options_parse(&table, argc, argv, &trials->scenarios, why) || !suite_check(trials, why))
    return false;
  if (setup.rtl_path) return suite_visit(trials, play, &setup, why);
  static observer watching;
  observer_init(&watching, trials->part);
  setup = (trial_setup){.engines = BENCH_MODEL, .attach = observer_attach, .context = &watching};
  const bool played = suite_visit(trials, play, &setup, why);
  observer_finish(&watching, stdout);
  return played;
}

int main(int argc, char **argv) {
  suite trials = {0};
  fault why;
  if (gather(&trials, argc, argv, &why)) why = (fault){.status = STATUS_PASS};
  if (*why.text) fprintf(stderr, "%s\n", why.text);
  suite_free(&trials);
  return (int)why.status;
}
