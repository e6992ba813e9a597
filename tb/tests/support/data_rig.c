// SPDX-License-Identifier: MIT
// Plays lines and bus traffic into the data port.
#include "tb/tests/support/data_rig.h"

#include <string.h>

#include "c_model/base/ticks.h"
#include "tb/tests/support/data_lines.h"

enum { FIELD2_FROM = 314, BEFORE_DATA = 4, PARKED_X = 1000 };

static const uint16_t NO_VIDEO[RIG_MAX_TICKS];

void data_rig_init(data_rig *rig, uint32_t clk_hz) {
  *rig = (data_rig){
      .in = {.lines625 = true, .locked = true, .scl = true, .sda = true},
      .clk_hz = clk_hz,
      .master_sda = true,
      .half_clock_ns = 5000,
      .hold_ns = 1000,
      .now = LC747_DATA_DAV,
  };
  lc747_data_port_init(&rig->port, clk_hz);
}

bool data_rig_line(data_rig *rig, unsigned frame_line, const uint16_t *cvin) {
  rig->in.field2 = frame_line >= FIELD2_FROM;
  rig->in.line = (uint16_t)(frame_line - (rig->in.field2 ? FIELD2_FROM : 1));
  rig->in.x = 0;
  lc747_data_port_run(&rig->port, &rig->in, cvin, lc747_line_ticks(rig->clk_hz, true), rig->out);
  uint8_t tail[64];  // the next line's sync, in which a late verdict falls
  rig->in.x = 0;
  lc747_data_port_run(&rig->port, &rig->in, NO_VIDEO, sizeof tail, tail);
  rig->now = lc747_data_port_outputs(&rig->port);
  return !(rig->now & LC747_DATA_DAV);
}

bool data_rig_data(data_rig *rig, unsigned frame_line, lc747_service service, const uint8_t *data) {
  static data_samples line;
  data_draw(&line, &(data_channel){.clk_hz = rig->clk_hz}, service, data, NULL);
  return data_rig_line(rig, frame_line, line.cvin);
}

void data_rig_new_field(data_rig *rig) {
  data_rig_line(rig, BEFORE_DATA, NO_VIDEO);
}

void data_rig_pins(data_rig *rig, bool scl, bool sda, int ns) {
  rig->master_sda = sda;
  rig->in.scl = scl;
  size_t left = lc747_ns_ticks(rig->clk_hz, (uint32_t)ns);
  while (left > 0) {
    rig->in.sda = sda && !(rig->now & LC747_DATA_SDA_OE);
    size_t ticks = lc747_data_port_bus_rests(&rig->port, scl, rig->in.sda) ? left : 1;
    uint8_t out[1024];
    if (ticks > sizeof out) ticks = sizeof out;
    rig->in.x = PARKED_X;
    lc747_data_port_run(&rig->port, &rig->in, NO_VIDEO, ticks, out);
    rig->now = lc747_data_port_outputs(&rig->port);
    unsigned moved = (rig->now ^ out[0]) & LC747_DATA_SDA_OE;
    rig->pulls += moved & rig->now;
    rig->moves_while_high += moved && scl;
    for (size_t i = 0; rig->trace && i < ticks; i++) fputc(scl | rig->in.sda << 1, rig->trace);
    left -= ticks;
  }
}

bool data_rig_bit(data_rig *rig, bool bit) {
  int change_ns = rig->hold_ns;
  if (change_ns < 0) {
    data_rig_pins(rig, true, bit, -change_ns);
    change_ns = 0;
  }
  data_rig_pins(rig, false, rig->master_sda, change_ns);
  data_rig_pins(rig, false, bit, rig->half_clock_ns - change_ns);
  data_rig_pins(rig, true, bit, rig->half_clock_ns);
  return rig->in.sda;
}

void data_rig_start(data_rig *rig) {
  data_rig_bit(rig, true);
  data_rig_pins(rig, true, false, rig->half_clock_ns);
}

void data_rig_stop(data_rig *rig) {
  data_rig_bit(rig, false);
  data_rig_pins(rig, true, true, rig->half_clock_ns);
}

bool data_rig_send(data_rig *rig, uint8_t byte) {
  for (int bit = 7; bit >= 0; bit--) data_rig_bit(rig, byte >> bit & 1);
  return !data_rig_bit(rig, true);
}

uint8_t data_rig_receive(data_rig *rig, bool acknowledge) {
  unsigned byte = 0;
  for (int bit = 0; bit < 8; bit++) byte = byte << 1 | data_rig_bit(rig, true);
  data_rig_bit(rig, !acknowledge);
  return (uint8_t)byte;
}

bool data_rig_command(data_rig *rig, uint8_t first, uint8_t second) {
  data_rig_start(rig);
  bool heard =
      data_rig_send(rig, RIG_WRITE) && data_rig_send(rig, first) && data_rig_send(rig, second);
  data_rig_stop(rig);
  return heard;
}

bool data_rig_read(data_rig *rig, uint8_t *bytes, size_t count) {
  data_rig_start(rig);
  bool heard = data_rig_send(rig, RIG_READ);
  for (size_t i = 0; i < count; i++) bytes[i] = data_rig_receive(rig, i + 1 < count);
  data_rig_stop(rig);
  return heard;
}

bool data_rig_reads_as(data_rig *rig, const uint8_t expected[LC747_RESULT_BYTES]) {
  uint8_t wanted[LC747_RESULT_BYTES];
  uint8_t got[LC747_RESULT_BYTES];
  memset(wanted, 0xFF, sizeof wanted);
  if (expected) memcpy(wanted, expected, sizeof wanted);
  if (data_rig_read(rig, got, sizeof got) && memcmp(got, wanted, sizeof got) == 0) return true;
  fprintf(stderr, "read/expected:");
  for (size_t i = 0; i < sizeof got; i++) fprintf(stderr, " %02X/%02X", got[i], wanted[i]);
  fprintf(stderr, "\n");
  return false;
}
