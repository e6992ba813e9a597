// SPDX-License-Identifier: MIT
// The waveform of a design's mismatch. A replica is traced as the RTL alone would be, and the
// model's side and the verdict on each tick are added from the judge's memory.
#include <stdlib.h>

#include "sim/base/memory.h"
#include "sim/base/ticks.h"
#include "tb/bench/match/outputs.h"
#include "tb/bench/recorder/post_mortem.h"
#include "tb/bench/recorder/trace.h"
#include "tb/command/dut/evidence.h"

enum { MOST_OUTPUTS = 33 };

typedef struct {
  const match *match;
  dump *to;
  dump_signal model[MOST_OUTPUTS], sampled, mismatch, differs;
} verdicts;

static void declare(verdicts *self) {
  named_output each;
  for (size_t i = 0; output_at(i, &each); i++) {
    if (!(each.bits & self->match->rules.compared)) continue;
    char *name = memory_printf("model.%s", each.name);
    self->model[i] =
        dump_declare(self->to, name, NULL, bits_to_hold(output_value(each.bits, each.bits)));
    free(name);
  }
  // The trace's own signals follow in the same scope.
  self->sampled = dump_declare(self->to, "bench.sampled", NULL, 1);
  self->mismatch = dump_declare(self->to, "bench.mismatch", NULL, 1);
  self->differs = dump_declare(self->to, "bench.differs", NULL, DUMP_TEXT);
}

static void write_tick(const verdicts *self, uint64_t design_tick) {
  const match *seen = self->match;
  const uint64_t tick = design_tick - (uint64_t)(int64_t)match_offset(seen, seen->next);
  const bool ran = tick < seen->fed;
  named_output each;
  for (size_t i = 0; ran && output_at(i, &each); i++)
    if (each.bits & seen->rules.compared)
      dump_number(self->to, self->model[i], output_value(match_at(seen, tick)->model, each.bits));
  const pin_word differing = match_differing(seen, tick);
  char *names = outputs_names(differing, 0);
  dump_number(self->to, self->sampled, match_judged(seen, tick) != 0);
  dump_number(self->to, self->mismatch, differing != 0);
  dump_text(self->to, self->differs, differing ? names : "-");
  free(names);
}

static uint64_t ns_of(uint64_t tick, uint32_t clock_hz) {
  const uint64_t second = 1000000000;
  return tick / clock_hz * second + rounded_quotient(tick % clock_hz * second, clock_hz);
}

static bool trace_lines(const judge *of, replica *twin, dump *file, const char *path, fault *why) {
  const bench_config *config = &of->bench->config;
  const uint64_t line = ticks_of_line(config->clock_hz, true);
  const uint64_t tick =
      of->match.next + (uint64_t)(int64_t)match_offset(&of->match, of->match.next);
  const uint64_t before = POST_MORTEM_LINES_BEFORE * line, after = POST_MORTEM_LINES_AFTER * line;
  const uint64_t end = tick + after < of->match.fed ? tick + after : of->match.fed;
  replica_rewind(twin, &of->past, tick > before ? tick - before : 0);

  gtkw_view view = gtkw_view_of(config->part, config->clock_hz);
  view.moments[GTKW_START] = ns_of(twin->now, config->clock_hz);
  view.moments[GTKW_END] = ns_of(end, config->clock_hz);
  view.moments[GTKW_MISMATCH] = ns_of(tick, config->clock_hz);
  view.differing = (uint32_t)match_differing(&of->match, of->match.next);

  verdicts added = {.match = &of->match, .to = file};
  declare(&added);
  wave_trace *trace = wave_trace_open(twin, file);
  bool good = true;
  while (good && twin->now < end) {
    const stretch next = history_at(&of->past, twin->now, twin->now + 1);
    good = wave_trace_run(trace, &next, why);
    if (good) write_tick(&added, next.first_tick);
  }
  good = good && wave_trace_finish(trace, path, why) && gtkw_write(path, file, &view, why);
  wave_trace_free(trace);
  return good;
}

bool evidence_wave(const judge *of, const char *path, fault *why) {
  replica *twin = gtkw_path_valid(path, why) ? replica_open(of->bench, false, why) : NULL;
  dump *file = twin ? dump_open(path, why) : NULL;
  const bool written = file && trace_lines(of, twin, file, path, why);
  if (file) dump_free(file);
  replica_close(twin);
  return written;
}
