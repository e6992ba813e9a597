// SPDX-License-Identifier: MIT
// Which lines are sliced, and how a result reaches the host.
#include "c_model/slicer/data_port.h"

#include <string.h>

enum {
  X_MASK = 0xFFF,
  FIELD_LINE = 3,
  FIRST_LINE = 4,
  VPS_LINE = 15,
  WSS_LINE = 22,
  FALLBACK_FIELDS = 63,
};

void lc747_data_port_init(lc747_data_port *port, uint32_t clk_hz) {
  *port = (lc747_data_port){.current.format = LC747_NO_FORMAT};
  lc747_i2c_init(&port->i2c, clk_hz);
  lc747_data_slicer_init(&port->slicer, clk_hz);
}

static lc747_data_mode mode_of(const lc747_data_port *port) {
  return port->i2c.regs[LC747_REG_F5] & LC747_F5_VPM;
}

// Assumed: all four automatic modes' priorities.
static lc747_data_mode format_for(const lc747_data_port *port, const lc747_data_inputs *in) {
  lc747_data_mode mode = mode_of(port);
  bool vps = in->line == VPS_LINE && !in->field2;
  bool wss = in->line == WSS_LINE && !in->field2;
  lc747_data_mode pdc = in->line < WSS_LINE ? LC747_MODE_PDC : LC747_NO_FORMAT;
  lc747_data_mode either = vps ? LC747_MODE_VPS : pdc;
  lc747_data_mode vps_only = vps ? LC747_MODE_VPS : LC747_NO_FORMAT;
  switch (mode) {
    case LC747_MODE_VPS:
      return vps_only;
    case LC747_MODE_WSS:
      return wss ? mode : LC747_NO_FORMAT;
    case LC747_MODE_AUTO1:
      return port->fallback_timer ? pdc : either;
    case LC747_MODE_AUTO2:
      return port->fallback_timer ? vps_only : either;
    case LC747_MODE_AUTO3:
      return either;
    case LC747_MODE_AUTO4:
      return port->data_available ? LC747_NO_FORMAT : either;
    default:
      return in->line < WSS_LINE ? mode : LC747_NO_FORMAT;
  }
}

static lc747_service service_of(lc747_data_mode format) {
  if (format == LC747_MODE_VPS) return LC747_VPS;
  return format == LC747_MODE_WSS ? LC747_WSS : LC747_TELETEXT;
}

// The tick with x at the slicer's start.
static void begin_line(lc747_data_port *port, const lc747_data_inputs *in, bool can_start) {
  lc747_data_mode format = format_for(port, in);
  if (can_start && in->line >= FIRST_LINE && format != LC747_NO_FORMAT) {
    port->format = format;
    lc747_data_slicer_start(&port->slicer, service_of(format));
  }
  if (in->line == FIELD_LINE) {
    port->data_available = false;
    if (port->fallback_timer > 0) port->fallback_timer--;
  }
}

static void judge(lc747_data_port *port) {
  if (!lc747_data_accept(&port->slicer.loops.line, port->format, port->i2c.regs, &port->current,
                         &port->next)) {
    return;
  }
  port->pending = true;
  if ((mode_of(port) == LC747_MODE_AUTO1 && port->format == LC747_MODE_PDC) ||
      (mode_of(port) == LC747_MODE_AUTO2 && port->format == LC747_MODE_VPS)) {
    port->fallback_timer = FALLBACK_FIELDS;
  }
}

static void discard(lc747_data_port *port) {
  port->current.format = LC747_NO_FORMAT;
  port->pending = port->unread = port->data_available = false;
  port->fallback_timer = 0;
}

static bool is_reading(const lc747_data_port *port) {
  return port->i2c.role == LC747_I2C_READ;
}

static void tick(lc747_data_port *port, const lc747_data_inputs *in, const uint16_t *cvin,
                 size_t at, unsigned x) {
  bool was_reading = is_reading(port);
  bool publish = port->pending && !was_reading;
  bool sync_lost = !in->locked || !in->lines625 || in->stop;
  bool can_start = port->slicer.stage == LC747_SLICER_IDLE && !sync_lost && !port->pending;
  lc747_data_mode mode_before = mode_of(port);
  bool written = lc747_i2c_tick(&port->i2c, in->scl, in->sda, port->unread ? &port->current : NULL);
  bool cancel = written || in->reset;
  if (cancel) port->slicer.stage = LC747_SLICER_IDLE;
  if (lc747_data_slicer_tick(&port->slicer, cvin, at, x, sync_lost, port->i2c.regs)) judge(port);
  if (x == port->slicer.start_x) begin_line(port, in, can_start && !cancel);
  if (was_reading && !is_reading(port)) port->unread = port->data_available = false;
  if (publish) {
    port->current = port->next;
    port->pending = false;
    port->unread = port->data_available = true;
  }
  // Assumed: a result never outlives its mode.
  if (in->reset || mode_of(port) != mode_before) discard(port);
  if (in->reset) lc747_i2c_reset(&port->i2c);
}

uint8_t lc747_data_port_outputs(const lc747_data_port *port) {
  lc747_slicer_stage stage = port->slicer.stage;
  unsigned bits = port->i2c.regs[LC747_REG_F6] & (LC747_DATA_VMWSEL | LC747_DATA_VMWSE2);
  if (port->i2c.sda_oe) bits |= LC747_DATA_SDA_OE;
  if (!port->data_available) bits |= LC747_DATA_DAV;
  if (stage == LC747_SLICER_DATA) bits |= LC747_DATA_WIDTH;
  if (stage == LC747_SLICER_WAIT || stage == LC747_SLICER_SEARCH) bits |= LC747_DATA_ST_PULSE;
  return (uint8_t)bits;
}

bool lc747_data_port_bus_rests(const lc747_data_port *port, bool scl, bool sda) {
  return lc747_i2c_at_rest(&port->i2c, scl, sda);
}

// After a tick with these inputs, nothing changes until x reaches the slicer's start.
static bool at_rest(const lc747_data_port *port, const lc747_data_inputs *in) {
  return port->slicer.stage == LC747_SLICER_IDLE && (!port->pending || is_reading(port)) &&
         lc747_i2c_at_rest(&port->i2c, in->scl, in->sda);
}

void lc747_data_port_run(lc747_data_port *port, const lc747_data_inputs *inputs,
                         const uint16_t *cvin, size_t ticks, uint8_t *out) {
  size_t at = 0;
  while (at < ticks) {
    out[at] = lc747_data_port_outputs(port);
    tick(port, inputs, cvin, at, (inputs->x + at) & X_MASK);
    at++;
    if (!at_rest(port, inputs)) continue;
    size_t skip = (port->slicer.start_x - inputs->x - at) & X_MASK;
    if (skip > ticks - at) skip = ticks - at;
    memset(out + at, lc747_data_port_outputs(port), skip);
    at += skip;
  }
  lc747_data_slicer_remember(&port->slicer, cvin, ticks);
}
