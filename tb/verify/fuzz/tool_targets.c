// SPDX-License-Identifier: MIT
// Fuzz targets for what `lc747 regress` and `lc747 dut` are told, and for what Verilator tells us.
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/wave/insides.h"
#include "tb/bench/match/outputs.h"
#include "tb/command/dut/request.h"
#include "tb/command/dut/stamp.h"
#include "tb/command/regress/plan.h"
#include "tb/verify/fuzz/fuzz.h"
#include "tb/verify/fuzz/scratch.h"

bool fuzz_regress_options(const fuzz_input *input, fault *why) {
  fuzz_arguments given = fuzz_arguments_of(input);
  regress_plan plan;
  const bool good = plan_parse(&plan, given.count, given.words, why);
  const size_t jobs = good ? plan_jobs(&plan) : 0;
  if (jobs) {
    const regress_job last = plan_job(&plan, jobs - 1);
    PROMISE(last.seed >= plan.first_seed && last.seed <= plan.last_seed);
    PROMISE(plan.last_seed - last.seed < plan.shards);
  }
  PROMISE(!good || (plan.workers && plan.ticks));
  free(given.text);
  return good || why->status == STATUS_PASS;
}

bool fuzz_dut_options(const fuzz_input *input, fault *why) {
  fuzz_arguments given = fuzz_arguments_of(input);
  request asked = {0};
  option_list list = {0};
  request_add_options(&asked, &list);
  const option_table table = {"dut INPUT...", "Parses.", list.rows, list.count};
  const bench_config config = {.part = LC747_LC74760, .clock_hz = LC747_CLOCK_MAX_HZ};
  word_list operands = {0};
  judge_rules rules;
  const bool good = options_parse(&table, given.count, given.words, &operands, why) &&
                    request_rules(&asked, &config, true, &rules, why);
  if (good) {
    const size_t count = operands.count;
    request_take_sources(&asked, &operands);
    PROMISE(operands.count + asked.build.sources.count == count);
    PROMISE(rules.match.compared && !(rules.match.compared & ~outputs_of(config.part)));
    PROMISE(abs(rules.match.latency) <= MATCH_MOST_LATENCY);
  }
  request_free(&asked);
  free((void *)operands.words);
  free(given.text);
  return good || why->status == STATUS_PASS;
}

// The input is read as a stamp, and as Verilator's list of sources, whose stamp must then be valid.
bool fuzz_stamp(const fuzz_input *input, fault *why) {
  const size_t unchanged = stamp_check(input->path);
  char *text = NULL;
  size_t size = 0;
  FILE *stamp = open_memstream(&text, &size);
  const size_t sources = stamp_add_verilated(stamp, input->path);
  PROMISE(fclose(stamp) == 0);
  // No line of the input can name this file.
  scratch_write("new\nstamp", (const uint8_t *)text, size);
  PROMISE(!sources || stamp_check("new\nstamp") == sources);
  free(text);
  return unchanged || sources || fault_input(why, input->path, 0, "it lists no file");
}

typedef struct {
  engine base;
  const char *text;
} talking_engine;

static const char *look(engine *self) {
  return ((talking_engine *)self)->text;
}

// The input is what a design's tracer says, each time that it is asked.
bool fuzz_insides(const fuzz_input *input, fault *why) {
  talking_engine design = {{.look = look}, input->text};
  dump *wave = dump_open(scratch_path(input->size % 2 ? "out.fst" : "out.vcd"), why);
  PROMISE(wave != NULL);
  insides *signals = insides_open(&design.base, wave, dump_declare(wave, "clk", NULL, 1));
  for (uint64_t ns = 0; ns < 2; ns++) {
    PROMISE(dump_at(wave, ns, why));
    insides_copy(signals);
  }
  PROMISE(dump_commit(wave, why));
  insides_free(signals);
  dump_free(wave);
  return true;
}
