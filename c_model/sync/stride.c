// SPDX-License-Identifier: MIT
// Takes the separator quickly through the ticks in which only its counters move.
#include "c_model/base/samples.h"
#include "c_model/sync/separator.h"

int32_t lc747_separator_idle(const lc747_separator *now, const lc747_sync_constants *k,
                             const lc747_sync_options *options) {
  const bool settling = now->lock.learn || (now->lock.blind && !now->searching && !now->low) ||
                        (now->diff < 0) != now->low || (now->searching && now->diff < -k->margin);
  if (settling || options->sepin != now->sepin_was) return 0;
  int32_t idle = LC747_SYNC_X_COUNT - 1 - now->x;
  idle = lc747_idle_until(idle, now->run_length, k->qualify);
  if (now->low) {
    idle = lc747_idle_until(idle, now->run_length, k->solid);
    idle = lc747_idle_until(idle, now->run_length, k->broad[options->vspsel]);
  }
  const int32_t phases[] = {k->guard, k->start, k->edge, 0, k->quarter, k->rollover};
  for (size_t i = 0; i < sizeof phases / sizeof *phases; i++)
    idle = lc747_idle_until(idle, now->phase, phases[i]);
  return idle;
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

size_t lc747_separator_skip(lc747_separator *separator, const lc747_sync_constants *k,
                            const uint16_t *entering, const uint16_t *leaving, size_t ticks) {
  // The sums, from `bottom` up to `top`, that leave `low` as it is and the search content.
  const int32_t level = separator->slice_level / 8;
  const int32_t unit = 1 << k->shift;
  const int32_t floor = separator->searching ? level - k->margin : 0;
  const int32_t bottom = unit * (separator->low ? floor : level);
  const int32_t top = unit * (separator->low ? level : LC747_SYNC_SLICE_MAX + 1);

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
  separator->run_length =
      (int32_t)lc747_least((size_t)separator->run_length + done, LC747_SYNC_RUN_MAX);
  separator->phase += (int32_t)done;
  separator->x += (uint16_t)done;
  return done;
}
