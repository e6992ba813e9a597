// SPDX-License-Identifier: MIT
#include "tb/command/shrink/flatten.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "tb/bench/report.h"
#include "tb/command/decode/script_writer.h"

typedef struct {
  setup *from;
  flat_forms *forms;
  size_t first_to_play, last_to_play;  // after the last, no time needs to be known
  uint64_t lead;                       // ticks that ran before the first
  camera camera;
  script_writer *writer;  // while a capture plays
  traffic bus;
  uint64_t written;  // the tick that the exact form has reached
} flattener;

static bool is(const packed_statement *line, const char *keyword) {
  return strcasecmp(line->words, keyword) == 0;
}

static void append_wait(trial *to, uint64_t ticks) {
  char text[64];
  snprintf(text, sizeof text, "wait %" PRIu64 "ticks", ticks);
  if (ticks) source_append(&to->source, text);
}

static void append_to_both(const flattener *self, const char *words, size_t count) {
  source_append_words(&self->forms->plain.source, words, count);
  source_append_words(&self->forms->exact.source, words, count);
}

static void append_video(const flattener *self, const statement *line) {
  char *words = NULL;
  size_t size = 0;
  FILE *out = memory_checked(open_memstream(&words, &size));
  for (size_t i = 0; i < line->count; i++) {
    char *path = word_path(line->words[i], line->file), *whole = realpath(path, NULL);
    struct stat status;
    const bool is_file = i && whole && strpbrk(line->words[i], "./") && stat(whole, &status) == 0 &&
                         !S_ISDIR(status.st_mode);
    if (is_file) fputc('"', out);
    for (const char *at = is_file ? whole : line->words[i]; *at; fputc(*at++, out))
      if (is_file && *at == '"') fputc('\\', out);
    fputc('\0', out);
    free(whole);
    free(path);
  }
  fclose(out);
  append_to_both(self, words, line->count);
  free(words);
}

static host_state bus_state(const bench *on) {
  return (host_state){ps_of_count(on->now, on->config.clock_hz),
                      host_with(host_driven(on->chip), HOST_SDA, bench_sda(on))};
}

static void see_pin(void *context, uint64_t tick, lc747_input input, unsigned value) {
  flattener *self = context;
  if (!self->writer) return;
  trial *exact = &self->forms->exact;
  append_wait(exact, tick - self->written);
  self->written = tick;
  char text[64];
  snprintf(text, sizeof text, "pin %s %u", lc747_describe_input(exact->part, input)->name, value);
  source_append(&exact->source, text);
}

// The pins that change together are seen together.
static bool see_block(void *context, const bench_block *block, fault *why) {
  (void)why;
  flattener *self = context;
  const bench *on = self->from->bench;
  host_state state = bus_state(on);
  state.ps = ps_of_count(block->first_tick, on->config.clock_hz);
  if (self->writer && state.levels != self->bus.last.levels) traffic_see(&self->bus, state);
  return true;
}

// A check that fails on the model must not stop it here.
static bool play(flattener *self, size_t index, fault *why) {
  setup *from = self->from;
  return script_play(&from->script, &from->source, index, index + 1, why) ||
         why->status == STATUS_FAILED;
}

static bool expand_capture(flattener *self, size_t index, fault *why) {
  const bench *on = self->from->bench;
  char *text = NULL;
  size_t size = 0;
  FILE *out = memory_checked(open_memstream(&text, &size));
  script_writer *writer = self->writer = memory_zeroed(1, sizeof *writer);
  writer->comments = (listing){
      .out = out, .prefix = "#", .part = on->config.part, .characters = &self->from->characters};
  writer->last_ps = bus_state(on).ps;
  writer->longest_pause_ps = INT64_MAX;
  traffic_init(&self->bus, on->config.part, bus_state(on), script_writer_take, writer);
  self->written = on->now;
  bool good = play(self, index, why);
  append_wait(&self->forms->exact, on->now - self->written);
  traffic_finish(&self->bus);
  script_writer_finish(writer, bus_state(on).ps);
  fputc('\n', out);
  fclose(out);
  script_source decoded = {0};
  good = good && source_read_text(&decoded, "the decoded capture", text, why);
  for (size_t i = 0; good && i < decoded.count; i++)
    source_append_words(&self->forms->plain.source, decoded.statements[i]->words,
                        decoded.statements[i]->count);
  source_free(&decoded);
  free(text);
  free(writer);
  self->writer = NULL;
  return self->forms->differ = good;
}

static bool expand_snap(flattener *self, fault *why) {
  const bench *on = self->from->bench;
  const uint64_t start = on->now;
  if (!camera_snap(&self->camera, start, "/dev/null", why) && why->status != STATUS_FAILED)
    return false;
  append_wait(&self->forms->plain, on->now - start);
  append_wait(&self->forms->exact, on->now - start);
  return true;
}

static bool add_statement(flattener *self, size_t index, bool timed, fault *why) {
  const script_source *source = &self->from->source;
  const packed_statement *line = source->statements[index];
  if (index == self->first_to_play) {
    append_wait(&self->forms->plain, self->lead);
    append_wait(&self->forms->exact, self->lead);
    self->lead = 0;
  }
  if (is(line, "replay")) return expand_capture(self, index, why);
  if (is(line, "snap")) return expand_snap(self, why);
  if (is(line, "video")) {
    statement words = source_statement(source, index);
    append_video(self, &words);
    statement_free(&words);
  } else if (!is(line, "chip")) {
    append_to_both(self, line->words, line->count);
  }
  return !timed || index < self->first_to_play || play(self, index, why);
}

static size_t end_of_loop(const script_source *source, size_t index) {
  for (size_t depth = 1; depth;) {
    index++;
    depth += is(source->statements[index], "repeat");
    depth -= is(source->statements[index], "end");
  }
  return index;
}

// The script has been checked, so its loops are whole.
static bool add_range(flattener *self, size_t first, size_t end, bool timed, fault *why) {
  const script_source *source = &self->from->source;
  const script_source *made = &self->forms->exact.source;
  for (size_t i = first; i < end; i++) {
    self->forms->cut |= made->count >= FLATTEN_MOST_STATEMENTS;
    if (self->forms->cut) break;
    const bool needs_time = timed || i < self->last_to_play;
    if (!is(source->statements[i], "repeat")) {
      if (!add_statement(self, i, needs_time, why)) return false;
      continue;
    }
    const size_t last = end_of_loop(source, i);
    const char *keyword = source->statements[i]->words;
    uint64_t times = 0;
    word_number(keyword + strlen(keyword) + 1, "the count", UINT32_MAX, &times, why);
    for (size_t before = SIZE_MAX; times && before != made->count; times--) {
      before = made->count;
      if (!add_range(self, i + 1, last, needs_time, why)) return false;
    }
    i = last;
  }
  return true;
}

static bool play_through(setup *from, flat_forms *forms, fault *why) {
  const trial empty = {.part = from->config.part, .clock_hz = from->config.clock_hz};
  *forms = (flat_forms){.plain = empty, .exact = empty};
  flattener *self = memory_zeroed(1, sizeof *self);
  *self = (flattener){.from = from, .forms = forms};
  for (size_t i = 0; i < from->source.count; i++)
    if (is(from->source.statements[i], "replay") || is(from->source.statements[i], "snap"))
      self->last_to_play = i;
  bench *on = from->bench;
  bench_listen(on, (bench_listener){.context = self, .ran = see_block, .driven = see_pin});
  if (from->script.takes_pictures) camera_attach(&self->camera, on);
  from->script.console = memory_checked(fopen("/dev/null", "w"));
  bool good = setup_start(from, &self->first_to_play, why);
  self->lead = on->now;
  good = good && add_range(self, 0, from->source.count, false, why);
  fclose(from->script.console);
  on->listener_count = 0;
  camera_free(&self->camera);
  free(self);
  return good;
}

bool flatten(const setup *from, flat_forms *forms, fault *why) {
  setup *model = setup_like(from);
  model->given.engine = ENGINE_NAMES[BENCH_MODEL];
  model->given.rtl = model->given.power_up = model->given.state = NULL;
  script_source borrowed = from->source;
  const bool good = setup_open_source(model, from->config.part, &borrowed, why) &&
                    play_through(model, forms, why);
  model->source = (script_source){0};
  setup_free(model);
  free(model);
  return good;
}
