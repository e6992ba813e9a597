// SPDX-License-Identifier: MIT
#include "tb/tests/support/rig.h"

#include <string.h>

#include "tb/bench/report.h"
#include "tb/bench/script/statements.h"
#include "tb/tests/support/testing.h"

static void *extended(void *array, size_t count, const void *more, size_t added, size_t size) {
  char *longer = memory_resize(array, (count + added) | 0xFFFFF, size);
  memcpy(longer + count * size, more, added * size);
  return longer;
}

static bool past_last_tick(const rig *self) {
  return self->last_tick && self->bench->now > self->last_tick && !self->bench->mismatched;
}

static bool see_block(void *context, const bench_block *block, fault *why) {
  rig *self = context;
  if (past_last_tick(self)) return fault_failed(why, NULL, 0, "the last tick has run");
  const lc747_block *pins = &block->pins;
  for (size_t i = 0; i < block->count; i++) self->outputs_seen |= pins->outputs[i];
  if (!self->recording) return true;
  take *t = &self->take;
  t->cvin = extended(t->cvin, t->count, pins->cvin, block->count, sizeof t->cvin[0]);
  t->cvout = extended(t->cvout, t->count, pins->cvout, block->count, sizeof t->cvout[0]);
  t->outputs = extended(t->outputs, t->count, pins->outputs, block->count, sizeof t->outputs[0]);
  t->count += block->count;
  return true;
}

rig *rig_open(bench_config config) {
  rig *self = memory_zeroed(1, sizeof *self);
  fault why;
  self->bench = bench_open(&config, &why);
  require(self->bench, "%s", why.text);
  const lc747_part_info *part = lc747_describe_part(config.part);
  const font_size size = {part->cell_width, part->cell_height, part->glyphs};
  self->script = (script){.part = config.part,
                          .clock_hz = config.clock_hz,
                          .characters = charmap_builtin(size),
                          .bench = self->bench,
                          .has_read = true,
                          .console = fopen("/dev/null", "w")};
  script_default_timing(&self->script);
  self->take.clock_hz = config.clock_hz;
  bench_listen(self->bench, (bench_listener){.context = self, .ran = see_block});
  return self;
}

rig *rig_cosim(lc747_part part) {
  return rig_open(
      (bench_config){.part = part, .clock_hz = LC747_CLOCK_DEFAULT_HZ, .engines = BENCH_COSIM});
}

rig *rig_model(lc747_part part) {
  return rig_open(
      (bench_config){.part = part, .clock_hz = LC747_CLOCK_DEFAULT_HZ, .engines = BENCH_MODEL});
}

void rig_close(rig *self) {
  fclose(self->script.console);
  readings_free(&self->script.readings);
  bench_close(self->bench);
  free(self->take.cvin);
  free(self->take.cvout);
  free(self->take.outputs);
  free(self);
}

static void play(rig *self, const char *format, va_list args) {
  char text[8192];
  require(vsnprintf(text, sizeof text, format, args) < (int)sizeof text, "the script is too long");
  if (!*self->name)
    snprintf(self->name, sizeof self->name, "%s [%.200s]",
             lc747_describe_part(self->script.part)->name, text);
  for (char *at = text; (at = strchr(at, ';'));) *at = '\n';
  script_source source = {0};
  fault why;
  const bool played = source_read_text(&source, "statement", text, &why) &&
                      script_play(&self->script, &source, 0, source.count, &why);
  if (self->bench->mismatched)
    report_print(&(report){.bench = self->bench, .failure = &why, .rerun = text}, stderr);
  source_free(&source);
  require(played || past_last_tick(self), "%s: %s", self->name, why.text);
}

void rig_play(rig *self, const char *format, ...) {
  va_list args;
  va_start(args, format);
  play(self, format, args);
  va_end(args);
}

const take *rig_record(rig *self, const char *format, ...) {
  self->take.count = 0;
  self->recording = true;
  va_list args;
  va_start(args, format);
  play(self, format, args);
  va_end(args);
  self->recording = false;
  return &self->take;
}
