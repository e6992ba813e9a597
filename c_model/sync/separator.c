// SPDX-License-Identifier: MIT
// The sync separator: slicer, line flywheel, vertical sync and lock (docs/spec/sync.md).
#include "c_model/sync/separator.h"

#include "c_model/base/ticks.h"

enum {
  RUN_MAX = 2047,
  X_COUNT = 4096,
  HALF_MAX = 1023,
  SLICE_MAX = 2047,
  PERIOD_ONE = 16,  // one tick
  AGE_MAX = 10,
  TRUSTED = 6,
  MISSING_MAX = 32,
};

static const lc747_sync_lock unlocked = {.period = PERIOD_ONE / 2, .half = HALF_MAX, .blind = true};

// What happens in one tick.
typedef struct {
  bool pulse, gap;               // a low or a high stretch has lasted MARK ticks
  bool gear, hit, stray, jump;   // what the flywheel makes of a pulse
  bool turn, step, start, good;  // the flywheel's own
} events;

static int32_t least(int32_t a, int32_t b) {
  return a < b ? a : b;
}

static bool within(int32_t value, int32_t reach) {
  return -reach <= value && value < reach;
}

static int32_t start_phase(const lc747_sync_constants *k) {
  return -(k->lag + k->mark + 1);
}

void lc747_separator_init(lc747_separator *separator, lc747_sync_constants *k, uint32_t clk_hz) {
  k->window = (int32_t)lc747_ns_ticks(clk_hz, 1120);
  k->shift = k->window <= 32 ? 4 : k->window <= 64 ? 5 : 6;
  k->margin = (48 * k->window) >> k->shift;
  k->mark = (int32_t)lc747_ns_ticks(clk_hz, 1500);
  k->scale = clk_hz > 44000000 ? 2 : 1;
  k->mid = (int32_t)(lc747_line_ticks(clk_hz, false) + lc747_line_ticks(clk_hz, true)) / 2;
  k->quarter = k->mid / 4;
  k->turn = k->quarter + k->mid / 2;
  k->lag = (int32_t)lc747_ns_ticks(clk_hz, 523) + 4;
  k->broad[0] = (int32_t)lc747_ns_ticks(clk_hz, 8900);
  k->broad[1] = (int32_t)lc747_ns_ticks(clk_hz, 17800);
  *separator = (lc747_separator){
      .diff = -1,
      .low = true,
      .slice8 = 8 * ((320 * k->window) >> k->shift),
      .phase = k->turn + 1 - k->mid,
      .sepin_was = true,
      .lock = unlocked,
  };
}

static events find_events(const lc747_separator *now, const lc747_sync_constants *k,
                          const lc747_sync_options *options) {
  const lc747_sync_lock *lock = &now->lock;
  const bool mark = now->run == k->mark && !lock->blind;
  events on = {.pulse = mark && now->low, .gap = mark && !now->low};
  on.turn = now->phase == k->turn;
  on.step = on.turn || now->phase == k->quarter;
  if (on.pulse) {
    on.gear = lock->fresh && within(now->phase, 32 * k->scale);
    on.hit = !lock->fresh && within(now->phase, 16 * k->scale);
    on.stray = !on.gear && !on.hit && !now->seen && !on.turn;
    on.jump = on.stray && (lock->strikes == 2 || options->mskers);
    on.good = on.hit && lock->trust == TRUSTED && lock->kind == LC747_PULSE_SHORT;
  }
  on.start = now->phase == start_phase(k) || (on.jump && now->phase < start_phase(k));
  return on;
}

static void slice(const lc747_separator *now, lc747_separator *next, const lc747_sync_constants *k,
                  const events *on) {
  const bool taken = on->gear || on->hit || on->stray;
  next->sum = now->sum + now->change;
  next->diff = (now->sum >> k->shift) - now->slice8 / 8;
  next->low = now->diff < 0;
  next->run = next->low == now->low ? least(now->run + 1, RUN_MAX) : 0;
  if (now->lock.learn) next->slice8 += now->diff;
  next->lock.learn = taken || (on->gap && now->lock.armed) || (now->hunt && now->diff < -k->margin);
  if (taken || on->gap) next->lock.armed = taken;
  if (taken || on->turn) next->seen = taken;
  if (!now->hunt && !now->low) next->lock.blind = false;
}

// About a quarter of the error, and nothing for errors of -1 and 0.
static int32_t correction(int32_t error, bool gentle) {
  const int32_t size = ((error < 0 ? -1 - error : error) + 3) / 4;
  const int32_t limited = gentle ? least(size, 1) : size;
  return error < 0 ? -limited : limited;
}

static void fly(const lc747_separator *now, lc747_separator *next, const lc747_sync_constants *k,
                const lc747_sync_options *options, const events *on) {
  const int32_t reach = 32 * k->scale * PERIOD_ONE;
  lc747_sync_lock *lock = &next->lock;
  next->phase = on->gear || on->jump ? 1 : now->phase + 1;
  if (on->turn) {
    const int32_t offset = (now->lock.period + reach) / PERIOD_ONE - reach / PERIOD_ONE;
    next->phase -= k->mid + offset + now->nudge;
    next->nudge = 0;
  }
  if (on->hit) {
    next->nudge = correction(now->phase, options->oths);
    lock->trust = least(lock->trust + 1, TRUSTED);
  }
  if (on->hit || on->gear) {
    const int32_t more = on->hit ? next->nudge : PERIOD_ONE * now->phase;
    lock->period = (lock->period + more + 3 * reach) % (2 * reach) - reach;
    lock->strikes = 0;
    lock->fresh = false;
    lock->found = true;
  }
  if (on->stray) {
    lock->strikes = on->jump ? 0 : lock->strikes + 1;
    lock->trust = 0;
  }
  if (on->jump) lock->fresh = true;
}

// Sorts pulses by length, and returns whether the change of kind marks a field.
static bool sort_pulses(const lc747_separator *now, lc747_separator *next,
                        const lc747_sync_constants *k, const lc747_sync_options *options,
                        const events *on) {
  const lc747_sync_lock *was = &now->lock;
  next->age = on->pulse && !was->open ? 0 : least(now->age + on->step, AGE_MAX);
  if (on->pulse) next->lock.open = true;
  if (was->open && now->low && now->run == k->broad[options->vspsel]) next->lock.wide = true;
  if (!on->gap || !was->open) return false;

  const lc747_pulse_kind kind = now->age == AGE_MAX ? LC747_PULSE_NONE
                                : was->wide         ? LC747_PULSE_BROAD
                                                    : LC747_PULSE_SHORT;
  const bool begins = was->kind == LC747_PULSE_SHORT && kind == LC747_PULSE_BROAD;
  next->lock.kind = kind;
  next->lock.open = false;
  next->lock.wide = false;
  if (begins) next->lock.trust = 0;
  return begins;
}

static void count_lines(const lc747_separator *now, lc747_separator *next,
                        const lc747_sync_constants *k, const lc747_sync_options *options,
                        const events *on) {
  const int32_t half = now->lock.half;
  const bool separated = sort_pulses(now, next, k, options, on);
  const bool offered = options->ctl3 ? options->sepin && !now->sepin_was : separated;
  const bool vertical = offered && (options->mskers || half >= (options->msksel ? 40 : 6));
  next->sepin_was = options->sepin;
  next->lock.half = least((vertical ? now->age : half) + on->step, HALF_MAX);
  if (vertical) {
    next->lock.counted = now->lock.whole && half >= 512 && half < 640;
    next->lock.whole = true;
    next->tall = half >= 576;
  }
  if ((on->jump && half < 480) || (on->gear && !within(now->phase, 8 * k->scale))) {
    next->lock.counted = false;
    next->lock.whole = false;
  }
  next->x = on->start ? 0 : (now->x + 1) % X_COUNT;
  if (on->start) {
    next->line = (uint16_t)(half / 2);
    next->field2 = half % 2;
    next->lines625 = now->lock.counted ? now->tall : now->lock.period >= 0;
  }
}

static void keep_lock(const lc747_separator *now, lc747_separator *next, const events *on) {
  const lc747_sync_lock *was = &now->lock;
  if (on->good) {
    next->lock.missing = 0;
    if (was->half < 64) next->lock.locked = true;
  }
  if (!on->turn) return;
  next->lock.missing++;
  next->hunt = !now->hunt && (was->missing == MISSING_MAX || (!was->found && !now->seen));
  if (next->hunt) {
    next->lock = unlocked;
    next->slice8 = 8 * SLICE_MAX;
  }
}

void lc747_separator_tick(lc747_separator *separator, const lc747_sync_constants *k,
                          const lc747_sync_options *options, int32_t change) {
  const lc747_separator now = *separator;
  const events on = find_events(&now, k, options);
  separator->change = change;
  slice(&now, separator, k, &on);
  fly(&now, separator, k, options, &on);
  count_lines(&now, separator, k, options, &on);
  keep_lock(&now, separator, &on);
}

int32_t lc747_separator_calm(const lc747_separator *now, const lc747_sync_constants *k,
                             const lc747_sync_options *options) {
  const bool settling = now->lock.learn || (now->lock.blind && !now->hunt && !now->low) ||
                        (now->diff < 0) != now->low || (now->hunt && now->diff < -k->margin);
  if (settling || options->sepin != now->sepin_was) return 0;
  int32_t calm = X_COUNT - 1 - now->x;
  calm = lc747_calm_until(calm, now->run, k->mark);
  if (now->low) calm = lc747_calm_until(calm, now->run, k->broad[options->vspsel]);
  calm = lc747_calm_until(calm, now->phase, start_phase(k));
  calm = lc747_calm_until(calm, now->phase, k->quarter);
  return lc747_calm_until(calm, now->phase, k->turn);
}

enum { GROUP = 32 };

typedef struct {
  uint16_t rises, falls;
} moves;

static moves moves_of(const uint16_t *entering, const uint16_t *leaving) {
  uint16_t rises = 0;
  uint16_t falls = 0;
  for (size_t i = 0; i < GROUP; i++) {
    const int16_t change = (int16_t)(entering[i] - leaving[i]);
    rises += change > 0 ? change : 0;
    falls += change < 0 ? -change : 0;
  }
  return (moves){rises, falls};
}

size_t lc747_separator_glide(lc747_separator *separator, const lc747_sync_constants *k,
                             const uint16_t *entering, const uint16_t *leaving, size_t ticks) {
  // The sums, from `bottom` up to `top`, that leave `low` as it is and the hunt content.
  const int32_t level = separator->slice8 / 8;
  const int32_t unit = 1 << k->shift;
  const int32_t floor = separator->hunt ? level - k->margin : 0;
  const int32_t bottom = unit * (separator->low ? floor : level);
  const int32_t top = unit * (separator->low ? level : SLICE_MAX + 1);

  int32_t sum = separator->sum;
  int32_t change = separator->change;
  size_t done = 0;
  while (done < ticks && (uint32_t)(sum - bottom) < (uint32_t)(top - bottom)) {
    // A whole group is passed at once if even all its rises, or all its falls, keep the sum inside.
    const size_t end = ticks - done < GROUP ? ticks : done + GROUP;
    if (end - done == GROUP) {
      const moves group = moves_of(entering + done, leaving + done);
      if (sum + change - group.falls >= bottom && sum + change + group.rises < top) {
        const int32_t last = entering[end - 1] - leaving[end - 1];
        sum += change + group.rises - group.falls - last;
        change = last;
        done = end;
        continue;
      }
    }
    for (; done < end && (uint32_t)(sum - bottom) < (uint32_t)(top - bottom); done++) {
      sum += change;
      change = entering[done] - leaving[done];
    }
  }
  if (done == 0) return 0;

  const int32_t used = done == 1 ? separator->change : entering[done - 2] - leaving[done - 2];
  separator->diff = ((sum - used) >> k->shift) - level;
  separator->sum = sum;
  separator->change = change;
  separator->run = least(separator->run + (int32_t)done, RUN_MAX);
  separator->phase += (int32_t)done;
  separator->x += (uint16_t)done;
  return done;
}
