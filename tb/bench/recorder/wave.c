// SPDX-License-Identifier: MIT
// The bench's engines are never traced. When a block turns out to hold the window's start, a
// replica goes back to that tick, and from then on it repeats each block of the window under a
// trace.
#include "tb/bench/recorder/wave.h"

#include <inttypes.h>
#include <stdlib.h>

#include "sim/base/memory.h"
#include "tb/bench/recorder/trace.h"

static const uint64_t NEVER = UINT64_MAX;
static const double NO_FIELDS_S = 0.045;  // over two fields with no vertical sync

struct wave {
  bench *bench;
  char *path;
  wave_window window;
  history past;
  replica *follower;  // with BENCH_RTL, a model to say where the beam is
  replica *scout;     // a model that goes through a block to find the tick of a place
  replica *traced;
  dump *dump;
  wave_trace *trace;
  uint64_t first, end;  // NEVER until they are known
  bool huge;
};

static const lc747 *model_of(const wave *self) {
  return self->follower ? self->follower->chip : self->bench->chip;
}

static uint64_t ticks_of(const wave *self, const wave_place *place) {
  return wave_place_ticks(place, self->bench->config.clock_hz,
                          lc747_beam(model_of(self), LC747_BEAM_LINES625));
}

// The first tick, from the block's first on, that is at or past the place. Of the beam's places it
// knows only those that the block has reached, and gives NEVER for the rest.
static uint64_t find(wave *self, const wave_place *place, const stretch *block) {
  if (place->unit != WAVE_BEAM) {
    const uint64_t tick = ticks_of(self, place);
    return tick > block->first_tick ? tick : block->first_tick;
  }
  if (!wave_beam_reached(place, model_of(self))) return NEVER;
  replica *scout = self->scout;
  replica_rewind(scout, &self->past, block->first_tick);
  for (size_t i = 0; i < block->count; i++) {
    const stretch tick = stretch_part(block, i, 1);
    replica_run(scout, &tick);
    if (wave_beam_reached(place, scout->chip)) break;
  }
  return scout->now - 1;
}

static void find_ends(wave *self, const stretch *block) {
  const wave_window *window = &self->window;
  if (!self->trace) {
    self->first = find(self, &window->from, block);
    if (self->first != NEVER && window->to_is_length)
      self->end = self->first + ticks_of(self, &window->to);
  }
  if (window->to.unit != WAVE_OPEN && !window->to_is_length)
    self->end = find(self, &window->to, block);
}

static void watch_size(wave *self) {
  if (self->huge || dump_size(self->dump) < WAVE_HUGE_MB * UINT64_C(1000000)) return;
  self->huge = true;
  findings_add(&self->bench->findings, "huge-wave", self->bench->now,
               "the waveform is over %d MB; --wave-from and --wave-for choose a part of the run",
               WAVE_HUGE_MB);
}

static bool kept(void *context, const stretch *block, fault *why) {
  wave *self = context;
  if (self->follower) replica_run(self->follower, block);
  find_ends(self, block);
  const uint64_t now = self->bench->now;
  const uint64_t from = self->first > block->first_tick ? self->first : block->first_tick;
  const uint64_t to = self->end < now ? self->end : now;
  if (from < to) {
    if (!self->trace) {
      replica_rewind(self->traced, &self->past, from);
      self->trace = wave_trace_open(self->traced, self->dump);
    }
    const stretch part = stretch_part(block, from - block->first_tick, to - from);
    // A mismatch is the greater news, and wave_finish() will meet the same fault.
    if (!wave_trace_run(self->trace, &part, why)) return self->bench->mismatched;
    watch_size(self);
  }
  if (self->end <= now) history_stop(&self->past);
  return true;
}

static bool open_parts(wave *self, fault *why) {
  const bench *on = self->bench;
  if (!wave_window_check(&self->window, on->config.clock_hz, why) ||
      !gtkw_path_valid(self->path, why))
    return false;
  if (on->config.engines == BENCH_RTL) {
    if (on->now) return fault_input(why, self->path, 0, "the RTL alone is traced only from tick 0");
    self->follower = replica_open(on, true, why);
    if (!self->follower) return false;
  }
  self->scout = replica_open(on, true, why);
  if (self->scout) self->traced = replica_open(on, false, why);
  if (self->traced) self->dump = dump_open(self->path, why);
  return self->dump != NULL;
}

bool wave_claim(file_roles *files, const char *path, lc747_part part, fault *why) {
  bool claimed = gtkw_path_valid(path, why) && file_roles_output(files, path, FILE_WAVE, why);
  char *layout = NULL;
  for (size_t i = 0; claimed && (layout = gtkw_path(path, part, i)); i++) {
    claimed = file_roles_output(files, layout, FILE_OTHER, why);
    free(layout);
  }
  return claimed;
}

wave *wave_attach(bench *to, const char *path, const wave_window *window, fault *why) {
  wave *self = memory_zeroed(1, sizeof *self);
  *self = (wave){.bench = to, .path = memory_printf("%s", path), .first = NEVER, .end = NEVER};
  if (window) self->window = *window;
  if (!open_parts(self, why)) {
    wave_free(self);
    return NULL;
  }
  history_attach(&self->past, to, self->follower ? self->follower->model.engine : to->model, kept,
                 self);
  return self;
}

// A time always comes, but a place of the beam only while there is vertical sync.
static bool awaits_beam(const wave *self) {
  return (self->trace ? self->window.to : self->window.from).unit == WAVE_BEAM;
}

bool wave_run_on(wave *self, fault *why) {
  enum { STEP = 1024 };  // while the end is not known
  bench *on = self->bench;
  const uint64_t patience = ticks_at_least(NO_FIELDS_S, on->config.clock_hz);
  uint64_t field_began = on->now;
  while (self->window.to.unit != WAVE_OPEN && !self->past.stopped) {
    if (awaits_beam(self) && on->now - field_began > patience) break;
    const int64_t field = lc747_beam(model_of(self), LC747_BEAM_FIELDS);
    const uint64_t left = self->end - on->now;
    if (!bench_run(on, left < STEP ? left : STEP, why)) return false;
    if (lc747_beam(model_of(self), LC747_BEAM_FIELDS) != field) field_began = on->now;
  }
  return true;
}

bool wave_begun(const wave *self) {
  return self->trace != NULL;
}

bool wave_holds(const wave *self, uint64_t tick) {
  return self->trace && tick >= self->first && tick < self->traced->now;
}

bool wave_finish(wave *self, fault *why) {
  history_stop(&self->past);
  if (self->trace && self->bench->mismatched) wave_trace_aim(self->trace, &self->bench->mismatch);
  if (self->trace) return wave_trace_finish(self->trace, self->path, why);
  if (self->end <= self->bench->now)
    return fault_input(why, self->path, 0, "not written: the window ended before it started");
  char time[TIME_TEXT_SIZE];
  const lc747 *model = model_of(self);
  return fault_input(why, self->path, 0,
                     "not written: the run ended at %s, in field %" PRId64 ", before the window%s",
                     time_text(self->bench->now, self->bench->config.clock_hz, time),
                     lc747_beam(model, LC747_BEAM_FIELDS),
                     awaits_beam(self) && !beam_frame_line(model)
                         ? "; there is no vertical sync, so give video or set INT=1"
                         : "");
}

void wave_free(wave *self) {
  if (!self) return;
  history_stop(&self->past);
  wave_trace_free(self->trace);
  dump_free(self->dump);
  replica_close(self->follower);
  replica_close(self->scout);
  replica_close(self->traced);
  free(self->path);
  free(self);
}
