// SPDX-License-Identifier: MIT
#include "tb/command/dut/blink_watch.h"

#include <math.h>

// As shares of the nominal period. Only one datasheet gives the duty.
static const double SHORTEST_HALF = 0.2, LONGEST_HALF = 0.9, PERIOD_ERROR = 0.3;
// With no blinking dot for this long, a change may have been missed.
static const double LONGEST_GAP_S = 0.05;

static double seconds_since(const blink_watch *self, uint64_t earlier, uint64_t tick) {
  return (double)(tick - earlier) / self->clock_hz;
}

static void complain(blink_watch *self, const char *what, double seconds, double period) {
  snprintf(self->complaint, sizeof self->complaint,
           "the design's blinking %s %.6f s, and its period should be about %.1f s", what, seconds,
           period);
}

static void change(blink_watch *self, const dot_fact *dot, double period) {
  const double half = seconds_since(self, self->changes[0], dot->tick);
  const double whole = seconds_since(self, self->changes[1], dot->tick);
  if (self->change_count && half < SHORTEST_HALF * period) {
    complain(self, "changed back after", half, period);
  } else if (self->change_count > 1 && fabs(whole - period) > PERIOD_ERROR * period) {
    complain(self, "repeated after", whole, period);
  } else {
    self->periods[dot->slow_blink] += self->change_count++ > 1;
    self->second_half = !self->second_half;
    self->changes[1] = self->changes[0];
    self->changes[0] = dot->tick;
  }
}

bool blink_watch_see(blink_watch *self, const dot_fact *dot, bool shown) {
  const double period = dot->slow_blink ? 1.0 : 0.5;
  const bool second_half = shown == (dot->blinking == DOT_LIT_SECOND);
  if (!self->begun || dot->settings != self->settings ||
      seconds_since(self, self->last_seen, dot->tick) > LONGEST_GAP_S) {
    self->begun = true;
    self->settings = dot->settings;
    self->second_half = second_half;
    self->changes[0] = dot->tick;
    self->change_count = 0;
  }
  self->last_seen = dot->tick;
  const double half = seconds_since(self, self->changes[0], dot->tick);
  if (second_half != self->second_half)
    change(self, dot, period);
  else if (half > LONGEST_HALF * period)
    complain(self, "stood still for", half, period);
  return *self->complaint ? !shown : shown;
}
