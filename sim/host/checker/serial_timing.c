// SPDX-License-Identifier: MIT
#include "sim/host/checker/serial_timing.h"

#include "sim/host/checker/byte_rules.h"

void serial_times_init(serial_times *self) {
  const select_times none = {NEVER, NEVER, NEVER, NEVER};
  *self = (serial_times){none, none, NEVER, NEVER, NEVER, -1, -1};
}

static void judge_like_a_write(const select_times *times, tally *book, const edges *now,
                               host_pin select, const place *at) {
  if (pin_fell(now, select)) tally_span(book, RULE_CS_HIGH, at, times->released_ps);
  if (pin_rose(now, select)) tally_span(book, RULE_CS_HOLD, at, times->rise_ps);
  if (host_high(now->after, select)) return;
  if (pin_fell(now, HOST_SCLK)) tally_span(book, RULE_SCLK_HIGH, at, times->rise_ps);
  if (!pin_rose(now, HOST_SCLK)) return;
  tally_span(book, RULE_SCLK_LOW, at, times->fall_ps);
  if (times->rise_ps == NEVER) tally_span(book, RULE_CS_SETUP, at, times->selected_ps);
}

// A fall of the select is noted before the edges that come with it are judged, and the rest after.
static void note_selection(select_times *times, const edges *now, host_pin select) {
  if (pin_fell(now, select)) *times = (select_times){now->at.ps, times->released_ps, NEVER, NEVER};
}

static void note_edges(select_times *times, const edges *now, host_pin select) {
  if (pin_rose(now, select)) times->released_ps = now->at.ps;
  if (host_high(now->after, select)) return;
  if (pin_rose(now, HOST_SCLK)) times->rise_ps = now->at.ps;
  if (pin_fell(now, HOST_SCLK)) times->fall_ps = now->at.ps;
}

static place with_cell(const serial_times *self, const edges *now) {
  return (place){now->at.ps, now->at.tick, self->row, self->column};
}

// The pause before a byte belongs to the write of the byte before it.
static void begin_byte(serial_times *self, tally *book, const edges *now,
                       const serial_monitor *monitor) {
  const place at = with_cell(self, now);
  tally_span(book, RULE_WORD_TIME, &at, self->byte_ps);
  tally_span(book, RULE_WRITE_TIME, &at, self->write.rise_ps);
  self->byte_ps = at.ps;
  const bool character = is_character_command(monitor->command);
  self->row = character ? monitor->row : -1;
  self->column = character ? monitor->column : -1;
}

void serial_times_see(serial_times *self, tally *book, const edges *now,
                      const serial_monitor *monitor) {
  if (!host_high(now->after, HOST_RST)) {  // the port is deaf, and pins wander as power rises
    serial_times_init(self);
    return;
  }
  note_selection(&self->write, now, HOST_CS);
  if (pin_fell(now, HOST_CS)) {
    self->byte_ps = NEVER;
    self->row = self->column = -1;
  }
  if (pin_changed(now, HOST_SIN)) {
    const place at = with_cell(self, now);
    tally_span(book, RULE_SIN_HOLD, &at, self->sampled_ps);
    self->sampled_ps = NEVER;
    self->sin_ps = at.ps;
  }
  const bool sampled = pin_rose(now, HOST_SCLK) && !host_high(now->after, HOST_CS);
  if (sampled && monitor->bit_count == 0) begin_byte(self, book, now, monitor);
  const place at = with_cell(self, now);
  if (sampled) {
    tally_span(book, RULE_SIN_SETUP, &at, self->sin_ps);
    self->sampled_ps = at.ps;
  }
  judge_like_a_write(&self->write, book, now, HOST_CS, &at);
  note_edges(&self->write, now, HOST_CS);
}

static void judge_open_drain(const select_times *times, tally *book, const edges *now) {
  if (pin_changed(now, HOST_SCLK) && times->rise_ps == NEVER && times->fall_ps == NEVER)
    tally_span(book, RULE_EDS_SETUP, &now->at, times->selected_ps);
  if (pin_fell(now, HOST_SCLK)) tally_span(book, RULE_EDS_HIGH, &now->at, times->rise_ps);
  if (pin_rose(now, HOST_SCLK)) {
    tally_span(book, RULE_EDS_LOW, &now->at, times->fall_ps);
    tally_span(book, RULE_EDS_CYCLE, &now->at, times->rise_ps);
  }
}

// With the CMOS output, the datasheet says, a read follows the timing of a write.
void caption_times_see(serial_times *self, tally *book, const edges *now, bool open_drain) {
  if (!host_high(now->after, HOST_RST)) return;
  const bool selected = !host_high(now->after, HOST_CS2);
  note_selection(&self->read, now, HOST_CS2);
  if (!open_drain) judge_like_a_write(&self->read, book, now, HOST_CS2, &now->at);
  if (open_drain && selected) judge_open_drain(&self->read, book, now);
  note_edges(&self->read, now, HOST_CS2);
  if (open_drain && selected && pin_changed(now, HOST_CPDT))
    tally_span(book, RULE_EDS_DELAY, &now->at, self->read.fall_ps);
}
