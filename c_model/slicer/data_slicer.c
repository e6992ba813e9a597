// SPDX-License-Identifier: MIT
// Filter, level loop, clock loop, start code and bit decisions of the LC74775's slicer.
#include "c_model/slicer/data_slicer.h"

#include <stdlib.h>

#include "c_model/base/ticks.h"

enum {
  FILTER_NS = 90,
  FILTER_DELAY = 3,
  OPEN_NS = 8700,
  PORCH_TICKS = 32,
  DONE_TICKS = 32,
  LEVEL_FRACTION = 5,
  LIFT = 22,  // of the first level above blanking, for each tap
  MARGIN_FRACTION = 7,
  MARGIN_BITS = 14,
  FIRST_MARGIN = 8,  // for each tap
  WSS_MARGIN = 96,   // between a bit's halves, for each tap
  HALF_TURN = 0x8000,
  SEARCH_LEVEL_GAIN = 4,
  FAST_CLOCK_GAIN = 512,
  CLOCK_GAIN = 64,
};

typedef struct {
  uint32_t element_hz;
  uint16_t deadline_ns;
  uint8_t run_in;            // eight elements of it
  uint32_t code, code_mask;  // the last elements before the data
  uint16_t bits;
  uint8_t half;  // elements in half a biphase bit; 0 for plain bits
} service_shape;

static const service_shape SHAPES[LC747_SERVICES] = {
    [LC747_TELETEXT] = {6937500, 16000, 0xAA, 0xE4, 0xFF, 336, 0},
    [LC747_VPS] = {5000000, 24000, 0xAA, 0x8A99, 0xFFFF, 104, 1},
    [LC747_WSS] = {5000000, 24000, 0xC7, 0x1E3C1F, 0xFFFFFF, 14, 3},
};

void lc747_data_slicer_init(lc747_data_slicer *slicer, uint32_t clk_hz) {
  *slicer = (lc747_data_slicer){
      .taps = (uint16_t)lc747_ns_ticks(clk_hz, FILTER_NS),
      .start_x = (uint16_t)(lc747_ns_ticks(clk_hz, OPEN_NS) - PORCH_TICKS),
  };
  for (int i = 0; i < LC747_SERVICES; i++) {
    slicer->step[i] = (uint16_t)lc747_step(clk_hz, SHAPES[i].element_hz, 16);
    slicer->deadline_x[i] = (uint16_t)lc747_ns_ticks(clk_hz, SHAPES[i].deadline_ns);
  }
}

void lc747_data_slicer_start(lc747_data_slicer *slicer, lc747_service service) {
  slicer->stage = LC747_SLICER_PORCH;
  slicer->service = service;
  slicer->age = 0;
  slicer->loops = (lc747_slicer_loops){.level = (uint16_t)(LIFT * slicer->taps << LEVEL_FRACTION)};
}

// cvin as it was `back` ticks before tick `at` of the block.
static uint16_t earlier(const lc747_data_slicer *slicer, const uint16_t *cvin, size_t at,
                        size_t back) {
  return back <= at ? cvin[at - back] : slicer->past[back - at - 1];
}

void lc747_data_slicer_remember(lc747_data_slicer *slicer, const uint16_t *cvin, size_t ticks) {
  for (size_t back = LC747_SLICER_MEMORY; back > 0; back--) {
    slicer->past[back - 1] = earlier(slicer, cvin, ticks, back);
  }
}

static int32_t filtered(const lc747_data_slicer *slicer, const uint16_t *cvin, size_t at) {
  int32_t sum = 0;
  for (size_t tap = 0; tap < slicer->taps; tap++) {
    sum += earlier(slicer, cvin, at, FILTER_DELAY + tap) >> 2;
  }
  return sum;
}

// How far the clock is ahead of an edge in this tick, in 64ths of an element.
static int32_t phase_error(uint16_t phase, const uint8_t regs[LC747_DATA_REGS]) {
  int32_t cpa = regs[LC747_REG_F5] >> LC747_F5_CPA_SHIFT;
  return ((phase >> 10) + 8 * cpa) % 64 - 32;
}

static bool at_most_one(unsigned bits) {
  return (bits & (bits - 1)) == 0;
}

// Assumed: HBS1 and HBS2 act on teletext alone, and HBS2 counts cycles of its run-in.
static bool has_start_code(const lc747_data_slicer *slicer, const uint8_t regs[LC747_DATA_REGS]) {
  const service_shape *shape = &SHAPES[slicer->service];
  unsigned history = slicer->loops.history;
  unsigned wrong = (history ^ shape->code) & shape->code_mask;
  if (slicer->service != LC747_TELETEXT) return at_most_one(wrong);
  unsigned run_in_mask = regs[LC747_REG_F6] & LC747_F6_HBS2 ? 0xFF00 : 0x0F00;
  unsigned run_in_wrong = (history ^ (unsigned)shape->run_in << 8) & run_in_mask;
  if (slicer->loops.doubt_seen) return at_most_one(wrong | run_in_wrong);
  return run_in_wrong == 0 && (regs[LC747_REG_F6] & LC747_F6_HBS1 ? at_most_one(wrong) : !wrong);
}

// Of the bit that has just ended. Noise seldom takes a half of a good bit far past the level.
static bool is_violated(const lc747_data_slicer *slicer) {
  const lc747_slicer_loops *loops = &slicer->loops;
  int half = SHAPES[slicer->service].half;
  unsigned centres = loops->history >> half / 2;
  if ((centres ^ centres >> half) & 1) return false;
  if (slicer->service == LC747_VPS) return !loops->doubtful && !loops->was_doubtful;
  return abs(loops->sum) < WSS_MARGIN * slicer->taps;
}

static void put_bit(lc747_slicer_loops *loops, bool bit, bool violated) {
  unsigned index = loops->bits / 8;
  if (bit) loops->line.bytes[index] |= 0x80 >> loops->bits % 8;
  if (violated) loops->line.violated[index] = true;
  loops->bits++;
}

// Takes the element that has just entered the history.
static void take_element(lc747_data_slicer *slicer) {
  lc747_slicer_loops *loops = &slicer->loops;
  int half = SHAPES[slicer->service].half;
  if (half == 0) {
    put_bit(loops, loops->sample >= 0, false);
    return;
  }
  loops->sum += loops->element < half ? loops->sample : -loops->sample;
  if (++loops->element < 2 * half) return;
  bool violated = is_violated(slicer);
  // Assumed: this is what COMMAND14 means by an error bit that is 0 in VPS mode.
  put_bit(loops, loops->sum >= 0 && !violated, violated);
  loops->sum = 0;
  loops->element = 0;
}

// One tick of SEARCH or DATA. Returns the next change of the level.
static int32_t track(lc747_data_slicer *slicer, const uint8_t regs[LC747_DATA_REGS]) {
  lc747_slicer_loops *loops = &slicer->loops;
  bool searching = slicer->stage == LC747_SLICER_SEARCH;
  bool pulling_in = searching && !loops->run_in_seen;
  bool high = loops->sample >= 0;
  bool strobe = loops->phase_msb && loops->phase < HALF_TURN;
  int32_t correction = 0;
  if (high != (loops->diff >= 0)) {
    correction = phase_error(loops->phase, regs) * (pulling_in ? FAST_CLOCK_GAIN : CLOCK_GAIN);
  }
  loops->phase_msb = loops->phase >= HALF_TURN;
  loops->phase = (uint16_t)(loops->phase + loops->phase_step);
  loops->phase_step = slicer->step[slicer->service] - correction;
  if (!strobe) return 0;
  if (searching && has_start_code(slicer, regs)) slicer->stage = LC747_SLICER_DATA;
  if (!loops->run_in_seen && (loops->history & 0xFF) == SHAPES[slicer->service].run_in) {
    loops->run_in_seen = true;
    loops->doubt_seen = false;
  }
  loops->doubt_seen |= loops->doubtful;
  loops->line.doubts += !searching && loops->doubtful;
  loops->history = loops->history << 1 | high;
  unsigned edge = loops->history >> SHAPES[slicer->service].half / 2;
  bool transition = (edge ^ edge >> 1) & 1;
  if (slicer->stage == LC747_SLICER_DATA) take_element(slicer);
  loops->was_doubtful = loops->doubtful;
  return transition ? loops->sample * (searching ? SEARCH_LEVEL_GAIN : 1) : 0;
}

// One tick of PORCH, WAIT, SEARCH or DATA.
static void slice(lc747_data_slicer *slicer, int32_t input, const uint8_t regs[LC747_DATA_REGS]) {
  lc747_slicer_loops *loops = &slicer->loops;
  int32_t level_step = 0;
  int32_t margin = FIRST_MARGIN * slicer->taps << MARGIN_FRACTION;
  if (slicer->stage == LC747_SLICER_PORCH) {
    level_step = input;
    if (++slicer->age == PORCH_TICKS) slicer->stage = LC747_SLICER_WAIT;
  } else if (slicer->stage == LC747_SLICER_WAIT) {
    loops->phase_step = slicer->step[slicer->service];
    loops->phase = (uint16_t)(HALF_TURN + loops->phase_step);
    if (loops->sample < 0 && loops->diff >= 0) slicer->stage = LC747_SLICER_SEARCH;
  } else {
    margin = loops->margin + loops->level_step;
    level_step = track(slicer, regs);
    if (loops->bits == SHAPES[slicer->service].bits) slicer->stage = LC747_SLICER_DONE;
  }
  int32_t least = loops->margin >> MARGIN_FRACTION;
  loops->doubtful = loops->diff >= -least && loops->diff < least;
  loops->margin = (uint16_t)margin % (1U << MARGIN_BITS);
  loops->sample = loops->diff;
  loops->diff = input - (loops->level >> LEVEL_FRACTION);
  loops->level = (uint16_t)(loops->level + loops->level_step);
  loops->level_step = level_step;
}

bool lc747_data_slicer_tick(lc747_data_slicer *slicer, const uint16_t *cvin, size_t at, unsigned x,
                            bool sync_lost, const uint8_t regs[LC747_DATA_REGS]) {
  if (slicer->stage == LC747_SLICER_DONE) {
    if (++slicer->age < PORCH_TICKS + DONE_TICKS) return false;
    slicer->stage = LC747_SLICER_IDLE;
    return true;
  }
  bool overdue = slicer->stage != LC747_SLICER_DATA && x == slicer->deadline_x[slicer->service];
  if (slicer->stage == LC747_SLICER_IDLE || sync_lost || x == 0 || overdue) {
    slicer->stage = LC747_SLICER_IDLE;
    return false;
  }
  slice(slicer, filtered(slicer, cvin, at), regs);
  return false;
}
