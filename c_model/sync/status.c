// SPDX-License-Identifier: MIT
// The sync judgment and the other status signals (docs/spec/sync-status.md).
#include "c_model/sync/status.h"

#include "c_model/base/ticks.h"
#include "c_model/sync/separator.h"

enum { EDGES_MAX = 256, DEBOUNCE_MAX = 255 };

void lc747_sync_status_init(lc747_sync *sync, uint32_t clk_hz) {
  static const uint32_t judged_ns[2][3] = {{1117, 1676, 2235}, {1353, 1804, 902}};
  lc747_sync_constants *k = &sync->constants;
  for (int pal = 0; pal < 2; pal++) {
    for (int sjcs = 0; sjcs < 3; sjcs++) {
      k->judged[pal][sjcs] = (int32_t)lc747_ns_ticks(clk_hz, judged_ns[pal][sjcs]);
    }
  }
  k->hsync_centre = k->lag + (int32_t)lc747_ns_ticks(clk_hz, 2350);
  k->hsync_end = k->lag + (int32_t)lc747_ns_ticks(clk_hz, 4700);
  sync->status = (lc747_sync_status){0};
}

static bool csync(const lc747_separator *separator) {
  return separator->low && !separator->lock.blind;
}

static int32_t judged_width(const lc747_sync *sync, const lc747_sync_options *options) {
  return sync->constants.judged[options->pal][options->sjcs < 2 ? options->sjcs : 2];
}

static bool pump_masked(const lc747_separator *separator, const lc747_sync_options *options) {
  const int first = (separator->lines625 ? 309 : 259) - (options->vmwse2 ? 10 : 0);
  const int line = separator->line;
  if (!separator->lock.locked) return false;
  if (options->vmwsel && options->vmwse2) return line >= first && line < first + 9;
  const int retrace_end = separator->lines625 ? 22 : 17;
  const int end = options->vmwsel ? 6 : retrace_end;
  return line >= first || line < end;
}

uint8_t lc747_sync_status_signals(const lc747_sync *sync, const lc747_sync_options *options) {
  const lc747_sync_constants *k = &sync->constants;
  const lc747_separator *separator = &sync->separator;
  const bool pulse = csync(separator);
  const bool hsync = separator->x >= k->lag && separator->x < k->hsync_end;
  const bool pump = pulse && !options->vco_stop && !pump_masked(separator, options);
  const bool late = separator->x >= k->hsync_centre && separator->x < k->nominal / 2;
  return (pulse ? LC747_SYNC_CSYNC : 0) | (sync->status.judged ? LC747_SYNC_JUDGED : 0) |
         (hsync ? LC747_SYNC_HSYNC : 0) | (hsync == pulse ? LC747_SYNC_SYNCDET : 0) |
         (separator->lock.kind == LC747_PULSE_BROAD ? LC747_SYNC_VSYNC : 0) |
         (separator->lock.locked && !options->vco_stop ? LC747_SYNC_LOCK : 0) |
         (pump && !late ? LC747_SYNC_CPOUT : 0) | (pump ? LC747_SYNC_CPOUT_OE : 0);
}

// The value of the highest bit set in `bits`, or 0.
static int32_t highest(unsigned bits) {
  while (bits & (bits - 1)) bits &= bits - 1;
  return (int32_t)bits;
}

// Whether this many lines in a row against the judgment reverse it.
static bool enough(int32_t lines, bool judged, const lc747_sync_options *options) {
  if (judged) return options->sn != 0 && lines >= 32 * highest(options->sn);
  if (options->rne0) return lines >= (options->rn ? 64 * highest(options->rn) : 32);
  return lines >= 4 * highest(options->rn);
}

static void judge_line(lc747_sync_status *status, const lc747_separator *separator,
                       const lc747_sync_options *options) {
  const bool noisy = options->sjns != 0 && status->edges >= 2 << options->sjns;
  const bool seen = status->sync_seen || (separator->edge_seen && !separator->pulse_seen);
  const bool present = separator->lock.tracking && seen && !noisy;
  if (present == status->judged) {
    status->debounce_count = 0;
  } else if (enough(status->debounce_count + 1, status->judged, options)) {
    status->judged = present;
    status->debounce_count = 0;
  } else if (status->debounce_count < DEBOUNCE_MAX) {
    status->debounce_count++;
  }
}

void lc747_sync_status_tick(lc747_sync *sync, const lc747_sync_options *options) {
  lc747_sync_status *status = &sync->status;
  const bool pulse = csync(&sync->separator);
  if (sync->separator.phase == sync->constants.rollover) {
    if (!options->stop) judge_line(status, &sync->separator, options);
    status->edges = 0;
    status->sync_seen = false;
  } else if (pulse) {
    if (!status->csync_was && status->edges < EDGES_MAX) status->edges++;
    if (sync->separator.run_length == judged_width(sync, options)) status->sync_seen = true;
  }
  status->csync_was = pulse;
  if (options->reset) {
    status->judged = false;
    status->debounce_count = 0;
  }
}

int32_t lc747_sync_status_idle(const lc747_sync *sync, const lc747_sync_options *options) {
  const lc747_sync_constants *k = &sync->constants;
  const lc747_sync_status *status = &sync->status;
  const lc747_separator *separator = &sync->separator;
  if (csync(separator) != status->csync_was) return 0;
  if (options->reset && (status->judged || status->debounce_count != 0)) return 0;
  int32_t idle = lc747_idle_until(INT32_MAX, separator->x, k->lag - 1);
  idle = lc747_idle_until(idle, separator->x, k->hsync_end - 1);
  if (!status->csync_was) return idle;
  idle = lc747_idle_until(idle, separator->x, k->hsync_centre - 1);
  idle = lc747_idle_until(idle, separator->x, k->nominal / 2 - 1);
  return lc747_idle_until(idle, separator->run_length, judged_width(sync, options));
}
