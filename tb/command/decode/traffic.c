// SPDX-License-Identifier: MIT
#include "tb/command/decode/traffic.h"

enum { CAPTION_BITS = 16 };

static bool listening(host_levels levels) {
  return !host_high(levels, HOST_CS) && host_high(levels, HOST_RST);
}

static void see_serial_port(traffic *self, host_state state) {
  const bool was_listening = listening(self->last.levels);
  traffic_event event = {.kind = was_listening ? TRAFFIC_RELEASE : TRAFFIC_SELECT,
                         .ps = state.ps,
                         .bits = (uint16_t)(self->serial.bits >> (8 - self->serial.bit_count)),
                         .bit_count = self->serial.bit_count};
  if (host_high(self->last.levels & ~state.levels, HOST_RST)) self->reset.ps = state.ps;
  if (host_high(state.levels & ~self->last.levels, HOST_RST))
    self->tell(self->context, &self->reset);
  if (listening(state.levels) != was_listening) self->tell(self->context, &event);
  event.kind = TRAFFIC_BYTE;
  if (serial_monitor_see(&self->serial, host_serial_pins(state.levels), &event.byte))
    self->tell(self->context, &event);
}

static void see_caption_port(traffic *self, host_state state) {
  traffic_event *read = &self->caption;
  const host_levels rose = state.levels & ~self->last.levels;
  if (host_high(self->last.levels & ~state.levels, HOST_CS2))
    *read = (traffic_event){.kind = TRAFFIC_CAPTION, .ps = state.ps};
  if (host_high(rose, HOST_CS2)) self->tell(self->context, read);
  if (host_high(state.levels, HOST_CS2) || !host_high(rose, HOST_SCLK)) return;
  if (read->bit_count < CAPTION_BITS)
    read->bits |= (uint16_t)(host_high(state.levels, HOST_CPDT) << read->bit_count);
  read->bit_count++;
}

static void see_i2c_port(traffic *self, host_state state) {
  const i2c_news news = timed_i2c_see(&self->i2c, state);
  if (news.has_condition)
    self->tell(self->context,
               &(traffic_event){.kind = TRAFFIC_I2C, .ps = news.sda_ps, .i2c = news.condition});
  if (news.has_byte)
    self->tell(self->context,
               &(traffic_event){.kind = TRAFFIC_I2C, .ps = state.ps, .i2c = news.byte});
}

void traffic_see(traffic *self, host_state state) {
  see_i2c_port(self, state);
  see_serial_port(self, state);
  see_caption_port(self, state);
  self->last = state;
}

void traffic_init(traffic *self, lc747_part part, host_state first, traffic_fn *tell,
                  void *context) {
  // A select or RST that is low from the start falls there; a clock has no edge.
  const host_levels inactive = host_bit(HOST_CS) | host_bit(HOST_CS2) | host_bit(HOST_RST);
  *self = (traffic){.tell = tell,
                    .context = context,
                    .last = {first.ps, first.levels | inactive},
                    .reset = {.kind = TRAFFIC_RESET}};
  serial_monitor_init(&self->serial, part);
  timed_i2c_init(&self->i2c, first.levels);
  traffic_see(self, first);
}

void traffic_finish(traffic *self) {
  host_state state = {self->last.ps + I2C_INNER_HOLD_PS + 1, self->last.levels};
  state.levels |= host_bit(HOST_CS) | host_bit(HOST_CS2) | host_bit(HOST_RST);
  traffic_see(self, state);
  if (self->i2c.monitor.busy)
    self->tell(self->context,
               &(traffic_event){.kind = TRAFFIC_I2C, .ps = state.ps, .i2c = {.kind = I2C_STOP}});
}
