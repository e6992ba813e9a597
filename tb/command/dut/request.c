// SPDX-License-Identifier: MIT
// The options that are `lc747 dut`'s own.
#include "tb/command/dut/request.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "tb/bench/match/outputs.h"
#include "tb/bench/recorder/window.h"

// Room for another sync filter, but not for a wrong line.
static const double FIT_RANGE_S = 2e-6;
// Longer than an erase, and than a line, at whose start a register may be taken.
static const char DOT_SETTLE[] = "1ms";

void request_add_options(request *self, option_list *list) {
  build_options *make = &self->build;
  const option rows[] = {
      {"--wrapper", "CHIP", "Print a wrapper to put a design in, and exit", &self->wrapper, NULL},
      {"--block", NULL, "With --wrapper: for a design that is given sync and a dot clock",
       &self->block, NULL},
      {"--match", "MODE", "tick (the default), or dot: in the middle of each dot", &self->match,
       NULL},
      {"--outputs", "NAME,...", "What to compare: all, or by dot character,border by default", NULL,
       &self->outputs},
      {"--latency", "TICKS", "How late the design is, or auto; 0, or by dot auto, by default",
       &self->latency, NULL},
      {"--from", "TIME", "Compare nothing before this: 20ms, 2fields", &self->from, NULL},
      {"--settle", "TIME", "Nor this long after a pin or the video changes; by dot, 1ms by default",
       &self->settle, NULL},
      {"--assume", "NAME,...", "Hold the design to these assumptions, even if they are waived",
       NULL, &self->assumed},
      {"--load-font", NULL, "Send the built-in font through the design's font port",
       &self->load_font, NULL},
      {"--include", "DIR", "Where to find included files and modules", NULL, &make->includes},
      {"--define", "NAME=V", "Define a Verilog macro", NULL, &make->defines},
      {"--verilator", OPTION_ANY_WORD, "One more argument for Verilator", NULL,
       &make->verilator_words},
      {"--ghdl", OPTION_ANY_WORD, "One more argument for GHDL", NULL, &make->ghdl_words},
      {"--cache", "DIR", "Where builds are kept; ~/.cache/lc747 by default", &make->cache, NULL},
      {"--rebuild", NULL, "Build even if no source has changed", &make->rebuild, NULL},
  };
  options_add(list, rows, COUNT_OF(rows));
}

bool request_is_source(const char *path) {
  static const char *const endings[] = {".v", ".sv", ".vh", ".svh", ".vlt", ".vhd", ".vhdl"};
  const char *ending = strrchr(path, '.');
  for (size_t i = 0; ending && i < COUNT_OF(endings); i++)
    if (strcasecmp(ending, endings[i]) == 0) return true;
  return false;
}

void request_take_sources(request *self, word_list *operands) {
  word_list *sources = &self->build.sources;
  const size_t count = operands->count;
  sources->words = memory_zeroed(count + 1, sizeof *sources->words);
  operands->count = 0;
  for (size_t i = 0; i < count; i++) {
    word_list *list = request_is_source(operands->words[i]) ? sources : operands;
    list->words[list->count++] = operands->words[i];
  }
}

static bool parse_latency(const char *word, uint32_t clock_hz, match_rules *rules, fault *why) {
  if (strcasecmp(word, "auto") == 0) {
    rules->fit_range = (int)ticks_at_least(FIT_RANGE_S, clock_hz);
    return true;
  }
  const bool early = *word == '-';
  uint64_t ticks = 0;
  if (!word_number(word + early, "--latency", MATCH_MOST_LATENCY, &ticks, why))
    return fault_input(why, NULL, 0, "--latency must be auto, or from -%d to %d ticks, not '%s'",
                       MATCH_MOST_LATENCY, MATCH_MOST_LATENCY, word);
  rules->latency = early ? -(int)ticks : (int)ticks;
  return true;
}

static bool parse_time(const char *name, const char *word, uint32_t clock_hz, bool lines625,
                       uint64_t *ticks, fault *why) {
  if (!word || strcmp(word, "0") == 0) return true;
  wave_place place;
  if (strchr(word, '=')) return fault_input(why, name, 0, "expected a time, such as 20ms");
  if (!wave_place_parse(word, &place, why)) return fault_locate(why, name, 0);
  *ticks = wave_place_ticks(&place, clock_hz, lines625);
  return true;
}

bool request_rules(const request *self, const bench_config *config, bool lines625,
                   judge_rules *rules, fault *why) {
  static const char *const modes[] = {"tick", "dot"};
  size_t mode = 0;
  if (self->match && !WORD_LOOKUP(self->match, "mode", modes, &mode, why))
    return fault_locate(why, "--match", 0);
  const bool by_dot = mode == 1;
  *rules = (judge_rules){.match.by_dot = by_dot};
  pin_word *compared = &rules->match.compared;
  for (size_t i = 0; i < self->outputs.count; i++)
    if (!outputs_parse(config->part, self->outputs.words[i], compared, why))
      return fault_locate(why, "--outputs", 0);
  if (!*compared)
    *compared = by_dot ? LC747_OUT_CHARACTER | LC747_OUT_BORDER : outputs_of(config->part);
  const char *latency = self->latency ? self->latency : by_dot ? "auto" : "0";
  const char *settle = self->settle ? self->settle : by_dot ? DOT_SETTLE : NULL;
  return parse_latency(latency, config->clock_hz, &rules->match, why) &&
         parse_time("--from", self->from, config->clock_hz, lines625, &rules->from, why) &&
         parse_time("--settle", settle, config->clock_hz, lines625, &rules->settle, why);
}

void request_free(request *self) {
  const word_list *lists[] = {&self->build.sources,    &self->build.includes,
                              &self->build.defines,    &self->build.verilator_words,
                              &self->build.ghdl_words, &self->outputs,
                              &self->assumed};
  for (size_t i = 0; i < COUNT_OF(lists); i++) free((void *)lists[i]->words);
}
