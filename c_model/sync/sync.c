// SPDX-License-Identifier: MIT
// Runs the separator and its status over blocks: eventful ticks singly, and the rest in strides.
#include "c_model/sync/sync.h"

#include <string.h>

#include "c_model/sync/separator.h"
#include "c_model/sync/status.h"

void lc747_sync_init(lc747_sync *sync, uint32_t clk_hz) {
  memset(sync, 0, sizeof *sync);
  lc747_separator_init(&sync->separator, &sync->constants, clk_hz);
  lc747_sync_status_init(sync, clk_hz);
}

static size_t fewer(size_t a, size_t b) {
  return a < b ? a : b;
}

// Keeps the last W samples for the next call.
static void remember(lc747_sync *sync, const uint16_t *synin, size_t ticks) {
  const size_t window = (size_t)sync->constants.window;
  const size_t added = fewer(ticks, window);
  memmove(sync->history, sync->history + added, (window - added) * sizeof *synin);
  memcpy(sync->history + window - added, synin + ticks - added, added * sizeof *synin);
}

static bool continues(const lc747_sync *sync, const lc747_sync_span *span) {
  const lc747_separator *separator = &sync->separator;
  const bool in_picture = separator->x < sync->constants.active_end[span->lines625];
  return separator->x != 0 && separator->lock.locked == span->locked &&
         !(in_picture && separator->blanking != span->blanking);
}

size_t lc747_sync_run(lc747_sync *sync, const lc747_sync_options *options, const uint16_t *synin,
                      size_t ticks, lc747_sync_span *out, uint8_t *signals) {
  const lc747_sync_constants *k = &sync->constants;
  const size_t window = (size_t)k->window;
  lc747_separator *separator = &sync->separator;
  *out = (lc747_sync_span){separator->x,        separator->line,        separator->field2,
                           separator->lines625, separator->lock.locked, separator->blanking};
  size_t done = 0;
  do {
    // Each round is a stride, which may be empty, and one tick by the full rules. Both show the
    // same signals, as nothing changes before that tick's edge.
    const uint16_t *leaving = done < window ? sync->history + done : synin + done - window;
    size_t stride = (done < window ? fewer(ticks, window) : ticks) - done - 1;
    stride = fewer(stride, (size_t)lc747_separator_idle(separator, k, options));
    stride = fewer(stride, (size_t)lc747_sync_status_idle(sync, options));
    const uint8_t shown = lc747_sync_status_signals(sync, options);
    stride = lc747_separator_skip(separator, k, synin + done, leaving, stride);
    memset(signals + done, shown, stride + 1);
    lc747_sync_status_tick(sync, options);
    lc747_separator_tick(separator, k, options, synin[done + stride] - leaving[stride]);
    done += stride + 1;
  } while (done < ticks && continues(sync, out));
  remember(sync, synin, done);
  return done;
}
