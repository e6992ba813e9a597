// SPDX-License-Identifier: MIT
#include "tb/command/send/codes.h"

#include "sim/base/memory.h"

enum { SERIAL_AT_REST = CODE_SERIAL | 0xF };

static const struct {
  lc747_input input;
  uint8_t kind, bit;
} pins[] = {
    {LC747_CS_N, CODE_SERIAL, 1},  {LC747_SCLK, CODE_SERIAL, 2},    {LC747_SIN, CODE_SERIAL, 4},
    {LC747_RST_N, CODE_SERIAL, 8}, {LC747_CS2_N, CODE_OTHER, 1},    {LC747_SEPIN, CODE_OTHER, 4},
    {LC747_SCL, CODE_OTHER, 1},    {LC747_SDA, CODE_OTHER, 2},      {LC747_MUTE_N, CODE_OTHER, 4},
    {LC747_SECAM, CODE_OTHER, 1},  {LC747_LINES625, CODE_OTHER, 2}, {LC747_PAL, CODE_OTHER, 4},
    {LC747_FSC443, CODE_OTHER, 8},
};

bool coder_drives(lc747_input input) {
  for (size_t i = 0; i < COUNT_OF(pins); i++)
    if (pins[i].input == input) return true;
  return false;
}

// Each pin that has left its resting level flips its bit.
static uint8_t present_code(const bench *on, uint8_t at_rest) {
  uint8_t code = at_rest;
  for (size_t i = 0; i < COUNT_OF(pins); i++) {
    const lc747_input_info *info = lc747_describe_input(on->config.part, pins[i].input);
    if (info && pins[i].kind == (at_rest & 0xF0) &&
        lc747_driven(on->chip, pins[i].input) != info->initial)
      code ^= pins[i].bit;
  }
  return code;
}

static bool put_all(coder *self, const uint8_t *codes, size_t count, fault *why) {
  for (size_t i = 0; i < count; i++)
    if (!self->sink.put(self->sink.context, codes[i], why)) return false;
  return true;
}

static uint64_t slot_ticks(const coder *self) {
  return self->bench->config.clock_hz / SLOTS_PER_SECOND;
}

// Time is counted afresh from each change, so no pause on the board is shorter than the bench's.
static bool put_change(coder *self, uint8_t *last, uint8_t at_rest, uint64_t tick, fault *why) {
  const uint8_t code = present_code(self->bench, at_rest);
  if (code == *last) return true;
  *last = code;
  self->covered = tick + slot_ticks(self);
  return put_all(self, &code, 1, why);
}

static bool put_changes(coder *self, uint64_t tick, fault *why) {
  return put_change(self, &self->other, CODE_OTHER, tick, why) &&
         put_change(self, &self->serial, SERIAL_AT_REST, tick, why);
}

static bool ran(void *context, const bench_block *block, fault *why) {
  coder *self = context;
  if (!put_changes(self, block->first_tick, why)) return false;
  for (; self->covered < block->first_tick + block->count; self->covered += slot_ticks(self))
    if (!self->sink.put(self->sink.context, CODE_IDLE, why)) return false;
  return true;
}

bool coder_begin(coder *self, bench *on, code_sink sink, bool keep, fault *why) {
  // Three slots are longer than the 512 ticks that `por` needs.
  static const uint8_t power_cycle[] = {CODE_CONTROL | CONTROL_DRIVE | CONTROL_POWER_OFF,
                                        SERIAL_AT_REST, CODE_OTHER};
  static const uint8_t take_over[] = {CODE_CONTROL | CONTROL_DRIVE, SERIAL_AT_REST};
  *self = (coder){.sink = sink, .bench = on, .serial = SERIAL_AT_REST, .other = CODE_OTHER};
  bench_listen(on, (bench_listener){.context = self, .ran = ran});
  return (keep || put_all(self, power_cycle, sizeof power_cycle, why)) &&
         put_all(self, take_over, sizeof take_over, why);
}

bool coder_end(coder *self, fault *why) {
  return put_changes(self, self->bench->now, why) &&
         self->sink.put(self->sink.context, CODE_CONTROL, why);
}

bool coder_abandon(coder *self, fault *why) {
  static const uint8_t let_go[] = {SERIAL_AT_REST, CODE_OTHER, CODE_CONTROL};
  return put_all(self, let_go, sizeof let_go, why);
}
