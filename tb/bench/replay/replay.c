// SPDX-License-Identifier: MIT
#include "tb/bench/replay/replay.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "sim/base/words.h"
#include "sim/host/checker/rules.h"
#include "tb/bench/bench_checker.h"
#include "tb/bench/replay/answers.h"

// Long enough for the chip to take in any change of its pins.
static const double SETTLE_S = 1e-6;

typedef struct {
  bench *bench;
  const replay_request *request;
  host_levels pins;  // those that were captured
  checker *checker;  // may be NULL
  answers answers;
  uint64_t first_tick;
  int64_t played_ps;  // since the start, less what was cut from pauses
  uint64_t transfers;
} player;

int64_t replay_longest_pause(double seconds) {
  const double ps = fmax(seconds * PS_PER_S, (double)RULES[RULE_WRITE_DURING_ERASE].limit_ps);
  return ps < (double)INT64_MAX ? llround(ps) : INT64_MAX;
}

bool replay_parse_pause(const char *word, int64_t *longest_pause_ps, fault *why) {
  double seconds = 0;
  *longest_pause_ps = INT64_MAX;
  if (!word) return true;
  if (!word_seconds(word, &seconds, why)) return false;
  *longest_pause_ps = replay_longest_pause(seconds);
  return true;
}

static void drive(const player *self, host_levels levels) {
  for (host_pin pin = 0; pin < HOST_CPDT; pin++)
    if (host_high(self->pins, pin))
      bench_set(self->bench, HOST_PIN_INPUTS[pin], host_high(levels, pin));
}

static bool hold(const player *self, host_levels levels, fault *why) {
  drive(self, levels);
  return bench_run(self->bench, ticks_at_least(SETTLE_S, self->bench->config.clock_hz), why);
}

// The first levels are not edges, so the way to them must not clock a bit in or make a START.
static bool reach_first_levels(const player *self, host_levels first, fault *why) {
  const host_levels now = host_driven(self->bench->chip);
  const host_levels selects = host_bit(HOST_CS) | host_bit(HOST_CS2);
  const bool would_clock = host_high(first & ~now & self->pins, HOST_SCLK) && ~first & selects;
  const bool would_start = host_high(first, HOST_SCL) && !host_high(first, HOST_SDA);
  host_levels safe = first | selects;
  if (would_start) safe = host_with(safe, HOST_SCL, false);
  if ((would_clock || would_start) && !hold(self, safe, why)) return false;
  drive(self, first);
  return true;
}

// The pins that were not captured stay as they were driven.
static host_state whole_state(const player *self, host_state captured) {
  const host_levels others = host_driven(self->bench->chip) & ~self->pins;
  return (host_state){captured.ps, (host_levels)((captured.levels & self->pins) | others)};
}

static void note_unknown_level(const player *self, int64_t ps) {
  finding *earlier = findings_named(&self->bench->findings, FINDING_UNKNOWN_LEVEL);
  char moment[PS_TEXT_SIZE];
  if (earlier)
    earlier->count++;
  else
    findings_add(&self->bench->findings, FINDING_UNKNOWN_LEVEL, self->bench->now,
                 "%s at %s of %.500s: a pin is x, and was taken to keep its level",
                 FINDING_UNKNOWN_LEVEL, moment_text(ps, moment), self->request->path);
}

// Tells the bench of each transfer and reset as it begins, with its time in the capture.
static void announce(player *self, host_levels before, host_state now) {
  const host_levels fell = before & ~now.levels;
  const bool i2c_start = host_high(fell, HOST_SDA) && host_high(before & now.levels, HOST_SCL);
  const bool begins = i2c_start || host_high(fell, HOST_CS) || host_high(fell, HOST_CS2);
  if (!self->bench->journal || !(begins || host_high(fell, HOST_RST))) return;
  run_origin from = {.file = self->request->path, .seconds = (double)now.ps / PS_PER_S};
  char moment[PS_TEXT_SIZE];
  moment_text(now.ps, moment);
  if (begins) {
    from.transfer = ++self->transfers;
    snprintf(from.text, sizeof from.text, "transfer %" PRIu64 ", at %s", from.transfer, moment);
  } else {
    snprintf(from.text, sizeof from.text, "the reset at %s", moment);
  }
  bench_origin(self->bench, &from);
}

// Each change has a tick of its own, so changes less than a tick apart keep their order. They are
// then late, and the replay catches up in the next pause.
static bool play_step(player *self, const capture_step *step, int64_t pause_ps, fault *why) {
  bench *on = self->bench;
  const int64_t longest_ps = self->request->longest_pause_ps;
  self->played_ps += pause_ps < longest_ps ? pause_ps : longest_ps;
  const uint64_t tick = self->first_tick + ticks_of_ps(self->played_ps, on->config.clock_hz);
  if (!bench_run(on, tick > on->now ? tick - on->now : 1, why)) return false;
  if (step->went_unknown) note_unknown_level(self, step->state.ps);
  if (self->checker) checker_see(self->checker, whole_state(self, step->state), on->now);
  host_levels from_host = 0;
  if (!answers_see(&self->answers, step->state, &from_host, why)) return false;
  drive(self, from_host);
  return true;
}

// Ends any transfer that the capture leaves open, so that what follows starts clean.
static bool let_go(player *self, fault *why) {
  bench *on = self->bench;
  const host_levels now = host_driven(on->chip);
  const host_levels idle = now | (host_levels) ~(host_bit(HOST_SCLK) | host_bit(HOST_SIN));
  const bool settled = on->now >= on->last_change + ticks_at_least(SETTLE_S, on->config.clock_hz);
  answers_finish(&self->answers);
  return (settled || hold(self, now, why)) && (idle == now || hold(self, idle, why));
}

static bool play(player *self, capture *source, fault *why) {
  const capture_info *info = capture_describe(source);
  const replay_request *request = self->request;
  bench *on = self->bench;
  capture_step step;
  if (!capture_next(source, &step, why) || !reach_first_levels(self, step.state.levels, why))
    return false;
  self->first_tick = on->now;
  announce(self, step.state.levels | host_bit(HOST_CS) | host_bit(HOST_CS2), step.state);
  answers_init(&self->answers, on, request, self->pins, step.state.levels);
  if (self->checker)
    checker_join(self->checker, request->path, info->resolution_ps, whole_state(self, step.state),
                 on->now);
  while (!step.last) {
    const host_state before = step.state;
    if (!capture_next(source, &step, why) ||
        !play_step(self, &step, step.state.ps - before.ps, why))
      return false;
    announce(self, before.levels, step.state);
    if (request->moves) *request->moves += step.state.levels != before.levels;
  }
  return let_go(self, why);
}

bool replay(bench *on, const replay_request *request, fault *why) {
  capture *source = capture_open(request->path, &request->options, why);
  if (!source) return false;
  char *channels = capture_info_text(capture_describe(source));
  fprintf(request->console, "replay: %s: %s\n", request->path, channels);
  free(channels);
  player self = {.bench = on,
                 .request = request,
                 .pins = capture_describe(source)->pins,
                 .checker = bench_checker_borrow(on)};
  const bool played = play(&self, source, why);
  bench_checker_give_back(on);
  capture_close(source);
  return played;
}
