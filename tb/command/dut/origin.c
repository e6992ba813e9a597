// SPDX-License-Identifier: MIT
#include "tb/command/dut/origin.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/engine/open.h"
#include "tb/bench/match/match.h"
#include "tb/command/dut/stimulus.h"

enum { MOST_PROBES = 4096, PROBE_STEP = 23, ALIKE_PERCENT = 90 };

// What both sides have shown of the test card. Ticks count from its start.
typedef struct {
  bench *bench;
  uint64_t start, model_lit;
  size_t length;
  bool *design;                   // whether it lit each tick
  size_t probes[2][MOST_PROBES];  // by field: some of the ticks that the model lit
  size_t probe_count[2];
  bool lit;
} sighting;

static bool watch(void *context, const bench_block *block, fault *why) {
  (void)why;
  sighting *self = context;
  bench *on = self->bench;
  const lc747_block design = bench_run_rtl_beside(on, &block->pins, block->count);
  // No text is within a block of the end of a field.
  const bool field2 = lc747_beam(on->chip, LC747_BEAM_FIELD2);
  for (size_t i = 0; i < block->count; i++) {
    const uint64_t tick = block->first_tick + i - self->start;  // before the start, it wraps
    if (tick >= self->length) continue;
    self->lit |= self->design[tick] = design.outputs[i] & LC747_OUT_CHARACTER;
    if (block->pins.outputs[i] & LC747_OUT_CHARACTER && self->model_lit++ % PROBE_STEP == 0 &&
        self->probe_count[field2] < MOST_PROBES)
      self->probes[field2][self->probe_count[field2]++] = tick;
  }
  return true;
}

static bool sight(sighting *self, const setup *like, const origin_search *search, bool lines625,
                  fault *why) {
  const bench_config *config = &like->config;
  setup *own = setup_like(like);
  memset((void *)own->given.video, 0, sizeof own->given.video);
  own->given.video_rate = own->given.video_format = own->given.video_levels = NULL;
  trial card;
  bool good = stimulus_of_test_card(&card, config->part, config->clock_hz, lines625, search->from,
                                    &self->start, why) &&
              setup_open_source(own, config->part, &card.source, why);
  self->bench = own->bench;
  if (good) own->bench->rtl = engine_of_rtl(search->engine, own->bench->chip, search->font, why);
  good = good && own->bench->rtl;
  if (good) bench_listen(own->bench, (bench_listener){.context = self, .ran = watch});
  good = good && setup_play(own, why);
  trial_free(&card);
  setup_free(own);
  free(own);
  return good;
}

static size_t hits(const sighting *self, bool field2, int offset) {
  size_t count = 0;
  for (size_t i = 0; i < self->probe_count[field2]; i++) {
    const size_t tick = self->probes[field2][i] + (size_t)(ptrdiff_t)offset;
    count += tick < self->length && self->design[tick];
  }
  return count;
}

// The first field that shows anything settles the latency, for all the others too.
static void fit(const sighting *seen, const origin_search *search, bool lines625, bool field2,
                origin *found) {
  const double line = (double)seen->length / (lines625 ? 625.0 : 525.0);
  const int middle = found->latency, range = found->lit ? 0 : search->range;
  size_t most = 0;
  for (int i = 0; i <= 2 * search->most_lines; i++)
    for (int j = 0; j <= 2 * range; j++) {
      const int lines = match_outwards(i), shift = (int)lround(lines * line);
      const size_t count = hits(seen, field2, shift + middle + match_outwards(j));
      if (count <= most) continue;
      most = count;
      found->latency = middle + match_outwards(j);
      found->lines[lines625][field2] = lines;
      found->shifts[lines625][field2] = shift;
    }
  if (!found->lit) found->alike = most * 100 > seen->probe_count[field2] * ALIKE_PERCENT;
  found->lit |= seen->lit;
}

bool origin_find(const setup *like, const origin_search *search, origin *found, fault *why) {
  *found = (origin){.latency = search->latency};
  bool good = true;
  for (int lines625 = 0; good && lines625 <= search->with_625; lines625++) {
    sighting *seen = memory_zeroed(1, sizeof *seen);
    seen->length = (size_t)lround(like->config.clock_hz * (lines625 ? 1 / 25.0 : 1001 / 30000.0));
    seen->design = memory_zeroed(seen->length, sizeof *seen->design);
    good = sight(seen, like, search, lines625, why);
    for (int field2 = 0; good && field2 < 2; field2++) fit(seen, search, lines625, field2, found);
    free(seen->design);
    free(seen);
  }
  return good;
}
