// SPDX-License-Identifier: MIT
#include "tb/bench/replay/answers.h"

#include <stdio.h>

enum { MOST_SHOWN = 16, HEX_TEXT_SIZE = 3 * MOST_SHOWN + 4, CAPTION_BITS = 16 };
// Longer than the chip's spike filter and hold time together.
static const double CONDITION_S = 600e-9;

void answers_init(answers *self, bench *on, const replay_request *request, host_levels pins,
                  host_levels first) {
  *self = (answers){.bench = on, .request = request, .pins = pins, .levels = first};
  timed_i2c_init(&self->i2c, first);
}

static void differ(const answers *self, int64_t ps, const char *what, const char *captured,
                   const char *ours) {
  finding *earlier = findings_named(&self->bench->findings, FINDING_ANSWER_DIFFERS);
  char moment[PS_TEXT_SIZE];
  if (earlier)
    earlier->count++;
  else
    findings_add(&self->bench->findings, FINDING_ANSWER_DIFFERS, self->bench->now,
                 "%s at %s of %.500s: %s, the capture has %s but our chip gave %s",
                 FINDING_ANSWER_DIFFERS, moment_text(ps, moment), self->request->path, what,
                 captured, ours);
}

static const char *hex_text(const uint8_t *bytes, size_t count, char text[HEX_TEXT_SIZE]) {
  size_t used = 0;
  for (size_t i = 0; i < count && i < MOST_SHOWN; i++)
    used += (size_t)snprintf(text + used, HEX_TEXT_SIZE - used, "%s%02X", i ? " " : "", bytes[i]);
  if (count > MOST_SHOWN) snprintf(text + used, HEX_TEXT_SIZE - used, " ...");
  return text;
}

void answers_finish(answers *self) {
  answer *read = &self->read;
  const size_t count = (read->bits + 7) / 8;
  if (!count) return;
  readings_add(self->request->readings, self->bench, read->ours, count, self->request->console);
  size_t same = 0;
  while (same < count && read->captured[same] == read->ours[same]) same++;
  if (same < count && self->pins & (host_bit(HOST_SDA) | host_bit(HOST_CPDT))) {
    char what[48];
    char texts[2][HEX_TEXT_SIZE];
    snprintf(what, sizeof what, "from byte %zu of a read", same + 1);
    differ(self, read->start_ps, what, hex_text(read->captured + same, count - same, texts[0]),
           hex_text(read->ours + same, count - same, texts[1]));
  }
  *read = (answer){0};
}

static void see_caption_port(answers *self, host_state state) {
  answer *read = &self->read;
  if (host_high(state.levels, HOST_CS2)) {
    answers_finish(self);
    return;
  }
  if (!host_high(state.levels & ~self->levels, HOST_SCLK) || read->bits == CAPTION_BITS) return;
  const host_levels ours = host_with_outputs(HOST_ALL_HIGH, self->bench->outputs);
  if (!read->bits) read->start_ps = state.ps;
  read->captured[read->bits / 8] |= (uint8_t)(host_high(state.levels, HOST_CPDT) << read->bits % 8);
  read->ours[read->bits / 8] |= (uint8_t)(host_high(ours, HOST_CPDT) << read->bits % 8);
  read->bits++;
}

static void take_byte(answers *self, int64_t ps, const i2c_event *byte) {
  if (!byte->ours || self->refused) return;
  self->refused = !byte->acknowledged;
  if (byte->kind != I2C_READ) {
    char what[48];
    snprintf(what, sizeof what, "after the %s %02X", byte->kind == I2C_ADDRESS ? "address" : "byte",
             byte->value);
    if (bench_sda(self->bench) == byte->acknowledged)
      differ(self, ps, what, self->refused ? "NACK" : "ACK", self->refused ? "ACK" : "NACK");
    return;
  }
  answer *read = &self->read;
  if (!read->bits) read->start_ps = ps;
  read->captured[read->bits / 8] = byte->value;
  read->ours[read->bits / 8] = self->our_bits;
  read->bits += 8;
  if (read->bits / 8 == READINGS_MOST_BYTES) answers_finish(self);
}

// For the bit that begins as SCL falls.
static bool is_slaves_turn(const answers *self) {
  const i2c_monitor *bus = &self->i2c.monitor;
  if (!bus->busy || self->refused) return false;
  if (bus->next == I2C_ADDRESS) return bus->bit_count == 8 && bus->bits >> 1 == I2C_CHIP_ADDRESS;
  return bus->ours && (bus->bit_count == 8) == (bus->next == I2C_WRITE);
}

// A master may break into the slave's turn. Its part of SDA was left out, so it is made up here: a
// START, and then the STOP if it was one.
static bool take_condition(answers *self, bool stop, fault *why) {
  const bool left_out = self->slaves_turn;
  self->slaves_turn = self->refused = false;
  answers_finish(self);
  return !left_out || (bench_hold(self->bench, LC747_SDA, 0, CONDITION_S, why) &&
                       (!stop || bench_hold(self->bench, LC747_SDA, 1, CONDITION_S, why)));
}

static bool see_i2c_port(answers *self, host_state state, fault *why) {
  const i2c_news news = timed_i2c_see(&self->i2c, state);
  if (news.has_condition && !take_condition(self, news.condition.kind == I2C_STOP, why))
    return false;
  if (news.has_byte) take_byte(self, state.ps, &news.byte);
  if (host_high(state.levels & ~self->levels, HOST_SCL))
    self->our_bits = (uint8_t)(self->our_bits << 1 | bench_sda(self->bench));
  if (host_high(self->levels & ~state.levels, HOST_SCL)) self->slaves_turn = is_slaves_turn(self);
  return true;
}

bool answers_see(answers *self, host_state state, host_levels *from_host, fault *why) {
  if (host_high(self->pins, HOST_CS2)) see_caption_port(self, state);
  if (host_high(self->pins, HOST_SDA) && !see_i2c_port(self, state, why)) return false;
  self->levels = state.levels;
  *from_host = self->slaves_turn ? host_with(state.levels, HOST_SDA, true) : state.levels;
  return true;
}
