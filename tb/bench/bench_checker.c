// SPDX-License-Identifier: MIT
#include "tb/bench/bench_checker.h"

static host_state state_at(const bench_checker *self, uint64_t tick) {
  return (host_state){ps_of_count(tick, self->bench->config.clock_hz), self->levels};
}

static void catch_up(bench_checker *self, uint64_t tick) {
  checker_set_open_drain(self->checker, lc747_driven(self->bench->chip, LC747_CPDT_OPEN_DRAIN));
  checker_see(self->checker, state_at(self, tick), tick);
}

// Pins change only between blocks.
static bool ran(void *context, const bench_block *block, fault *why) {
  (void)why;
  bench_checker *self = context;
  if (self->lent || self->reported || self->bench->last_change != block->first_tick) return true;
  self->levels = host_driven(self->bench->chip);
  catch_up(self, block->first_tick);
  return true;
}

void bench_checker_attach(bench_checker *self, bench *to) {
  *self = (bench_checker){to, checker_new(to->config.part), HOST_ALL_HIGH, false, false};
  bench_listen(to, (bench_listener){.context = self, .ran = ran});
}

void bench_checker_report(bench_checker *self) {
  if (!self->reported) checker_report(self->checker, &self->bench->findings);
  self->reported = true;
}

void bench_checker_free(bench_checker *self) {
  checker_free(self->checker);
  self->checker = NULL;
}

static bench_checker *attached_to(const bench *on) {
  for (size_t i = 0; i < on->listener_count; i++)
    if (on->listeners[i].ran == ran) return on->listeners[i].context;
  return NULL;
}

checker *bench_checker_borrow(bench *from) {
  bench_checker *self = attached_to(from);
  if (!self || self->reported) return NULL;
  catch_up(self, from->now);
  self->lent = true;
  return self->checker;
}

void bench_checker_give_back(bench *to) {
  bench_checker *self = attached_to(to);
  if (!self || !self->lent) return;
  self->lent = false;
  self->levels = host_driven(to->chip);
  checker_join(self->checker, NULL, 0, state_at(self, to->now), to->now);
}
