// SPDX-License-Identifier: MIT
// Writes statements, lets time pass, and makes a seed's trial out of episodes.
#include "tb/command/regress/author.h"

#include <assert.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "sim/base/ticks.h"
#include "sim/engine/pins.h"

// The monitor needs whole fields, so it has seeds of its own: the multiples of this.
enum { MONITOR_SEED_STEP = 3 };

static void add_text(author *self, const char *format, va_list args) {
  const size_t used = strlen(self->text);
  const int added = vsnprintf(self->text + used, sizeof self->text - used, format, args);
  assert(used + (size_t)added < sizeof self->text);
  (void)added;
}

void write_words(author *self, const char *format, ...) {
  va_list args;
  va_start(args, format);
  add_text(self, format, args);
  va_end(args);
}

void say(author *self, const char *format, ...) {
  va_list args;
  va_start(args, format);
  add_text(self, format, args);
  va_end(args);
  end_statement(self);
}

void end_statement(author *self) {
  if (!is_over(self)) {
    const script_source *source = &self->trial->source;
    source_append(&self->trial->source, self->text);
    self->failed = !script_play(&self->player, source, source->count - 1, source->count, self->why);
    if (self->failed) fault_locate(self->why, self->text, 0);
  }
  *self->text = '\0';
}

uint64_t time_now(const author *self) {
  return self->player.bench->now;
}

bool is_over(const author *self) {
  return self->failed || time_now(self) >= self->length;
}

unsigned ticks_of(const author *self, unsigned ns) {
  return ticks_of_ns(self->trial->clock_hz, ns);
}

void wait_ticks(author *self, uint64_t ticks) {
  if (ticks) say(self, "wait %" PRIu64 "ticks", ticks);
}

static void plan_event(author *self) {
  self->next_event =
      time_now(self) + dice_below(self->dice, 2 * (uint64_t)ticks_of(self, self->mix.pause_ns));
}

void pass_until(author *self, uint64_t tick) {
  static author_fn *const events[EVENT_KINDS] = {
      [EVENT_LOOK] = event_look,          [EVENT_FIELD] = event_field, [EVENT_CELLS] = event_cells,
      [EVENT_ERASE] = event_erase,        [EVENT_RESET] = event_reset, [EVENT_BYTES] = event_bytes,
      [EVENT_WIGGLE] = event_wiggle,      [EVENT_SLOW] = event_slow,   [EVENT_STRAP] = event_strap,
      [EVENT_MODE_PIN] = event_mode_pin,  [EVENT_DENT] = event_dent,   [EVENT_READ] = event_read,
      [EVENT_PORT_MESS] = event_port_mess};
  enum { USUAL_EVENT_TICKS = 100 };
  while (!is_over(self) && time_now(self) < tick) {
    const uint64_t due = self->next_event > time_now(self) ? self->next_event : time_now(self);
    if (due + USUAL_EVENT_TICKS > tick) {
      wait_ticks(self, tick - time_now(self));
      break;
    }
    wait_ticks(self, due - time_now(self));
    events[dice_weighted(self->dice, self->mix.weights, EVENT_KINDS)](self);
    plan_event(self);
  }
}

void pass_lines(author *self, unsigned lines) {
  pass_until(self, time_now(self) + (uint64_t)(lines * line_ticks(self)));
}

void choose_mix(author *self, event_mix mix) {
  static const unsigned shares[] = {0, 1, 2, 4};
  static const unsigned paces[] = {1, 2, 4, 4, 8, 32};
  for (size_t kind = 0; kind < EVENT_KINDS; kind++)
    mix.weights[kind] *= DICE_PICK(self->dice, shares);
  mix.weights[EVENT_LOOK]++;
  mix.pause_ns = mix.pause_ns / 4 * DICE_PICK(self->dice, paces);
  self->mix = mix;
  plan_event(self);
}

void shake_pin(author *self, lc747_input input) {
  const lc747_input_info *pin = lc747_describe_input(self->trial->part, input);
  if (pin) say(self, "pin %s %u", pin->name, dice_below(self->dice, pin->most + 1U));
}

// The built-in glyphs keep clear of their cells' edges, and have few of the possible
// neighbourhoods.
static uint16_t *random_font(dice *throws, const lc747_part_info *part) {
  uint16_t *lines = memory_zeroed((size_t)part->glyphs * part->cell_height, sizeof *lines);
  for (unsigned code = 0; code < part->glyphs; code++) {
    const unsigned percent = (unsigned)dice_range(throws, 5, 60);
    for (unsigned i = 0; i < (unsigned)part->cell_height * part->cell_width; i++)
      lines[code * part->cell_height + i / part->cell_width] |=
          (uint16_t)(dice_chance(throws, percent) << i % part->cell_width);
  }
  return lines;
}

static void write_episodes(author *self, bool for_monitor) {
  static const struct {
    author_fn *write;
    unsigned weight[3];  // for a part that slices nothing, captions, or data
  } episodes[] = {
      {episode_text, {30, 20, 24}},       {episode_blink, {3, 3, 3}},
      {episode_storm, {8, 8, 8}},         {episode_faults, {5, 5, 4}},
      {episode_pulses, {10, 10, 10}},     {episode_judgment, {0, 5, 7}},
      {episode_captions, {0, 14, 0}},     {episode_data, {0, 0, 30}},
      {episode_data_patience, {0, 0, 2}},
  };
  unsigned weights[COUNT_OF(episodes)];
  for (size_t i = 0; i < COUNT_OF(episodes); i++)
    weights[i] = episodes[i].weight[lc747_describe_part(self->trial->part)->slicer];
  for (lc747_input strap = LC747_SYNC_LEVEL; strap < (lc747_input)INPUT_COUNT; strap++)
    shake_pin(self, strap);
  while (!is_over(self)) {
    fast_timing(self);
    if (for_monitor)
      episode_envelope(self);
    else
      episodes[dice_weighted(self->dice, weights, COUNT_OF(weights))].write(self);
  }
}

bool trial_generate(trial *self, lc747_part part, uint32_t clock_hz, uint32_t seed, uint64_t ticks,
                    fault *why) {
  dice throws = {(uint64_t)part << 32 | seed};
  throws.state = dice_bits(&throws);
  *self = (trial){.part = part, .clock_hz = clock_hz};
  if (dice_chance(&throws, 70)) self->font = random_font(&throws, lc747_describe_part(part));
  author writer = {
      .trial = self, .dice = &throws, .length = ticks, .why = why, .gain_percent = 100};
  writer.failed = !trial_open(self, &(trial_setup){.engines = BENCH_MODEL}, &writer.player, why);
  if (!writer.failed) write_episodes(&writer, seed % MONITOR_SEED_STEP == 0);
  trial_close(&writer.player);
  return !writer.failed;
}
