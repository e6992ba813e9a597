// SPDX-License-Identifier: MIT
// The choice of raster, and the windows on it.
#include "c_model/sync/raster.h"

#include <limits.h>

#include "c_model/base/ticks.h"

enum { BLINK_LINE = 12, BLINK_FIELDS = 64 };

void lc747_raster_init(lc747_raster *raster, uint32_t clk_hz) {
  *raster = (lc747_raster){0};
  lc747_generator_init(&raster->generator, clk_hz);
}

static lc747_windows windows_of(uint32_t clk_hz, bool lines625, lc747_fsc fsc) {
  const uint32_t gate_begin_ns = lines625 ? 5600 : fsc == LC747_FSC_PAL_M ? 5800 : 5300;
  const uint32_t gate_length_ns = fsc == LC747_FSC_443 ? 2250 : 2510;
  const uint16_t burst_gate = lc747_ns_ticks(clk_hz, gate_begin_ns);
  const uint16_t active_start = lc747_ns_ticks(clk_hz, lines625 ? 10500 : 9400);
  return (lc747_windows){
      .active_video = {active_start,
                       lc747_line_ticks(clk_hz, lines625) - lc747_ns_ticks(clk_hz, 1500)},
      .back_porch = {lc747_ns_ticks(clk_hz, 5000), active_start},
      .burst_gate = {burst_gate, burst_gate + lc747_ns_ticks(clk_hz, gate_length_ns)}};
}

void lc747_raster_tune(lc747_raster *raster, const lc747_raster_controls *controls,
                       uint32_t clk_hz) {
  raster->subcarrier.step =
      controls->generator.stop ? 0 : lc747_step(clk_hz, controls->fsc, LC747_PHASE_BITS);
  raster->windows[false] = windows_of(clk_hz, false, controls->fsc);
  raster->windows[true] = windows_of(clk_hz, true, controls->fsc);
}

size_t lc747_raster_steady(const lc747_raster *raster, const lc747_raster_controls *controls,
                           size_t ticks) {
  if (controls->generator.stop && raster->subcarrier.phase) return 1;  // it is about to jump to 0
  if (!controls->internal_sync) return ticks;
  return lc747_generator_steady(&raster->generator, &controls->generator, ticks);
}

void lc747_raster_begin_span(lc747_raster *raster, const lc747_raster_controls *controls,
                             const lc747_sync_span *external) {
  raster->locked = external->locked;
  raster->genlock = controls->half_internal && external->locked;
  raster->internal = controls->internal_sync && !raster->genlock;
  raster->blanking = !raster->internal && external->blanking;
  raster->at = raster->internal ? raster->generator.at
                                : (lc747_position){external->x, external->line, external->field2,
                                                   external->lines625};
  if (raster->at.x != 0) return;
  // These change a tick early, which cannot show: every window is shut while x is 0.
  raster->pal_switch = !raster->pal_switch;
  if (raster->at.line == BLINK_LINE) raster->fields = (raster->fields + 1) % BLINK_FIELDS;
}

void lc747_raster_end_span(lc747_raster *raster, const lc747_raster_controls *controls,
                           size_t ticks) {
  lc747_generator_run(&raster->generator, &controls->generator, ticks);
  raster->subcarrier = lc747_subcarrier_after(raster->subcarrier, ticks);
  if (controls->generator.stop) raster->subcarrier.phase = 0;
}

static lc747_range lines(unsigned first, unsigned last) {
  return (lc747_range){first, last + 1};
}

static lc747_range picture_lines(const lc747_position *at) {
  if (!at->lines625) return lines(18, 258);
  return at->field2 ? lines(22, 308) : lines(23, 309);
}

static lc747_range burst_lines(const lc747_position *at, bool pal) {
  if (at->lines625) return at->field2 ? lines(5, 308) : lines(5, 309);
  if (at->field2) return lines(6, 258);
  return pal ? lines(7, 258) : lines(6, 259);
}

static bool contains(lc747_range range, unsigned value) {
  return value >= range.from && value < range.to;
}

// The same, and brings `until` down to the range's next edge after x.
static bool crosses(lc747_range range, unsigned x, unsigned *until) {
  const unsigned edge = x < range.from ? range.from : range.to;
  if (x < edge && edge < *until) *until = edge;
  return contains(range, x);
}

lc747_zone lc747_raster_zone(const lc747_raster *raster, const lc747_raster_controls *controls,
                             size_t offset) {
  const lc747_position *at = &raster->at;
  const lc747_windows *windows = &raster->windows[at->lines625];
  const lc747_range burst = burst_lines(at, controls->pal);
  const unsigned x = at->x + (unsigned)offset;
  unsigned until = UINT_MAX;
  lc747_zone zone = {0};

  if (raster->internal) zone.sync_tip = lc747_generator_sync_tip(&raster->generator, x, &until);
  if (contains(picture_lines(at), at->line) && !raster->blanking)
    zone.active_video = crosses(windows->active_video, x, &until);
  if (contains(burst, at->line)) {
    const bool outermost = at->line == burst.from || at->line + 1 == burst.to;
    const bool blanked = controls->pal && outermost && !raster->pal_switch;
    zone.back_porch = crosses(windows->back_porch, x, &until);
    zone.burst_gate = !blanked && crosses(windows->burst_gate, x, &until);
  }
  zone.ticks = until - x;
  return zone;
}
