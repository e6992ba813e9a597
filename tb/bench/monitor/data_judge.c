// SPDX-License-Identifier: MIT
// Compares what the host reads from the slicers' ports with what the source sent.
#include <stdio.h>
#include <string.h>

#include "tb/bench/monitor/judges.h"

enum { VPM_VPS = 0, VPM_PDC = 1, VPM_UDT = 3, VPM_WSS = 12 };
enum { VPS_LINE = 15, WSS_LINE = 22, FIRST_TELETEXT_LINE = 4, LAST_TELETEXT_LINE = 21 };
enum { FIRST_LABEL_BYTE = 3, FIRST_PACKET_BYTE = 4 };
enum { CPDT_TICKS = 4 };  // from an edge of CS2 or SCLK to the bit on CPDT, at most
static const double LINE_TAIL_S = 4e-6;

static bool reads_captions(const monitor *self) {
  return self->host.part->slicer == LC747_SLICES_CAPTIONS;
}

// The port gives the first bit on air as the highest.
static uint8_t reversed(unsigned byte) {
  unsigned turned = 0;
  for (unsigned bit = 0; bit < 8; bit++) turned |= (byte >> bit & 1) << (7 - bit);
  return (uint8_t)turned;
}

// The data bits of a packet's byte, first on air lowest, or -1 if it is no Hamming 8/4 codeword of
// ETS 300 706.
static int nibble(const uint8_t *packet, unsigned number) {
  const unsigned byte = packet[number - FIRST_PACKET_BYTE];
  const bool odd = __builtin_parity(byte & 0xA3) && __builtin_parity(byte & 0x8E) &&
                   __builtin_parity(byte & 0x3A) && __builtin_parity(byte);
  return odd ? (int)((byte >> 1 & 1) | (byte >> 2 & 2) | (byte >> 3 & 4) | (byte >> 4 & 8)) : -1;
}

static void expect(due_result *due, const uint8_t *bytes, size_t count) {
  due->sent_at = due->line_end;
  due->known = true;
  due->count = count;
  memcpy(due->bytes, bytes, count);
}

static void expect_packet(due_result *due, const uint8_t *packet, bool pdc) {
  static const uint8_t pdc_order[] = {16, 17, 18, 19, 20, 21, 22, 23, 14, 15, 24, 25, 13};
  static const uint8_t udt_order[] = {15, 16, 17, 18, 19, 20, 21, 13, 14, 22, 23, 24, 25};
  const int address[] = {nibble(packet, 4), nibble(packet, 5), nibble(packet, 6)};
  if (address[0] > 0 || (address[1] >= 0 && address[1] != 15) ||
      (address[2] >= 0 && address[2] / 2 != pdc))
    return;
  due->known = false;
  for (unsigned number = FIRST_PACKET_BYTE; number <= (pdc ? 25U : 12U); number++)
    if (nibble(packet, number) < 0) return;
  uint8_t bytes[RESULT_BYTES] = {[6] = 0x0F};
  for (size_t i = 0; i < RESULT_BYTES; i++) {
    if (pdc)
      bytes[i / 2] |= reversed((unsigned)nibble(packet, pdc_order[i])) >> i % 2 * 4;
    else
      bytes[i] = reversed(packet[udt_order[i] - FIRST_PACKET_BYTE]);
  }
  expect(due, bytes, pdc ? 9 : RESULT_BYTES);
}

static void expect_item(due_result *due, const truth_line *line, unsigned mode) {
  const uint8_t *item = line->item;
  if (service_has_pairs(line->service)) {
    expect(due, item, 2);
  } else if (line->service == SERVICE_WSS) {
    expect(due, (const uint8_t[]){reversed(item[0]), reversed(item[1] & 0x3F)}, 2);
  } else if (line->service == SERVICE_VPS) {
    static const uint8_t order[] = {11, 12, 13, 14, 5, 15};
    uint8_t bytes[8] = {[6] = 0xFE};
    for (size_t i = 0; i < sizeof order; i++) bytes[i] = item[order[i] - FIRST_LABEL_BYTE];
    expect(due, bytes, sizeof bytes);
  } else {
    expect_packet(due, item, mode == VPM_PDC);
  }
}

// The service that the chip looks for in a line; SERVICE_COUNT for none.
static service_id wanted_in(const monitor *self, const truth_line *line) {
  const uint8_t *value = self->host.value;
  const unsigned mode = value[FIELD_VPM];
  if (reads_captions(self))
    return line->number == CAPTION_LINE && (line->field2 || value[FIELD_MOD0]) ? SERVICE_CAPTIONS
                                                                               : SERVICE_COUNT;
  if (mode == VPM_VPS)
    return line->number == VPS_LINE && !line->field2 ? SERVICE_VPS : SERVICE_COUNT;
  if (mode == VPM_WSS)
    return line->number == WSS_LINE && !line->field2 ? SERVICE_WSS : SERVICE_COUNT;
  return line->number >= FIRST_TELETEXT_LINE && line->number <= LAST_TELETEXT_LINE
             ? SERVICE_TELETEXT
             : SERVICE_COUNT;
}

static bool slicer_is_plain(const monitor *self, const promised_line *line) {
  const uint8_t *value = self->host.value;
  const unsigned mode = value[FIELD_VPM];
  return (mode == VPM_VPS || mode == VPM_PDC || mode == VPM_UDT || mode == VPM_WSS) &&
         line->lines625 == !reads_captions(self) && line->lines625 == line->truth.lines625 &&
         !value[FIELD_CPA] && !value[FIELD_HBS1] && !value[FIELD_HBS2] && !value[FIELD_OSCSTP] &&
         !value[FIELD_VSPSLC] && !value[FIELD_INT] && !host_view_in_reset(&self->host) &&
         (double)self->host.steady_from < line->truth.start;
}

void data_line_begins(monitor *self, const promised_line *line) {
  const truth_line *truth = &line->truth;
  due_result *due = &self->due;
  // The chip may take any line for its own.
  if (!line->following) due->known = false;
  const service_id wanted = wanted_in(self, truth);
  if (wanted == SERVICE_COUNT || self->host.part->slicer == LC747_SLICES_NOTHING) return;
  const service_id sent = service_has_pairs(truth->service) ? SERVICE_CAPTIONS : truth->service;
  const bool sure = !self->read.active && slicer_is_plain(self, line) &&
                    envelope_slices(&self->envelope, line, wanted);
  due->line_end = truth->start + truth->length;
  if (!sure || (sent != wanted && sent != SERVICE_COUNT))
    due->known = false;
  else if (sent == wanted)
    expect_item(due, truth, self->host.value[FIELD_VPM]);
  else if (wanted == SERVICE_CAPTIONS)
    *due = (due_result){.known = true, .line_end = due->line_end};
}

void data_disturbed(monitor *self, uint64_t tick) {
  if ((double)tick < self->due.line_end + monitor_ticks(self, LINE_TAIL_S)) self->due.known = false;
}

// DAV is low from a result until it is read, or the next field begins.
void judge_data_pins(monitor *self, const promised_line *line) {
  const uint8_t *value = self->host.value;
  const truth_line *truth = &line->truth;
  const due_result *due = &self->due;
  if (self->host.part->slicer != LC747_SLICES_DATA || truth->number != WSS_LINE + 1 ||
      !due->known || !line->host_steady || self->read.active || value[FIELD_SEL0] ||
      value[FIELD_MOD0] ||
      (due->count && due->sent_at < truth->start - (WSS_LINE + 1) * truth->length))
    return;
  const double tick = truth->start + truth->length;
  const bool high = monitor_outputs(self, (int64_t)tick) & LC747_OUT_SEPOUT;
  if (high == (due->count > 0))
    monitor_fail(self, "dav", tick, truth, "%s; DAV on `sepout` is %s",
                 due->count ? "this field has a result" : "there is no new result",
                 high ? "high" : "low");
}

static void begin_read(monitor *self, uint64_t tick) {
  self->read = (port_read){.active = true, .last_edge = tick};
  const bool over = reads_captions(self)
                        ? !(self->bench->outputs & LC747_OUT_LN21) &&
                              (double)tick > self->due.line_end - monitor_ticks(self, LINE_TAIL_S)
                        : (double)tick > self->due.line_end + monitor_ticks(self, LINE_TAIL_S);
  if (!over) self->due.known = false;
}

static const char *hex(const uint8_t *bytes, size_t count, char text[3 * RESULT_BYTES + 1]) {
  for (size_t i = 0; i < count; i++) snprintf(text + 3 * i, 4, " %02X", bytes[i]);
  return text + 1;
}

// `idle` is what the port gives where it has no data.
static void end_read(monitor *self, uint64_t tick, uint8_t idle) {
  due_result *due = &self->due;
  const size_t count = self->read.bits / 8;
  self->read.active = false;
  if (!due->known) return;
  memset(due->bytes + due->count, idle, RESULT_BYTES - due->count);
  self->counts.bytes += count < due->count ? count : due->count;
  char wanted[3 * RESULT_BYTES + 1], read[3 * RESULT_BYTES + 1];
  if (memcmp(due->bytes, self->read.bytes, count) != 0)
    monitor_fail(self, "data", (double)tick, NULL, "%s %s; the host read %s",
                 due->count ? "what was sent gives" : "nothing new was sent, which gives",
                 hex(due->bytes, count, wanted), hex(self->read.bytes, count, read));
  due->count = 0;
}

void data_pin(monitor *self, uint64_t tick, lc747_input input, unsigned value) {
  port_read *read = &self->read;
  if (input == LC747_CS2_N && !value) begin_read(self, tick);
  if (!read->active || (input != LC747_CS2_N && (input != LC747_SCLK || !reads_captions(self))))
    return;
  if (value && tick < read->last_edge + CPDT_TICKS) self->due.known = false;
  read->last_edge = tick;
  if (input == LC747_CS2_N && value) {
    end_read(self, tick, 0);
  } else if (input == LC747_SCLK && value && read->bits < 16) {
    read->bytes[read->bits / 8] |= lc747_output_value(self->bench->outputs, LC747_OUT_CPDT)
                                   << read->bits % 8;
    read->bits++;
  }
}

void data_i2c(monitor *self, uint64_t tick, const i2c_event *event) {
  port_read *read = &self->read;
  if (event->kind == I2C_ADDRESS && event->ours && event->value & 1) begin_read(self, tick);
  if (event->kind == I2C_WRITE && event->ours) self->due.known = false;
  if (!read->active || event->kind == I2C_ADDRESS) return;
  if (event->kind != I2C_READ) self->due.known = false;
  if (read->bits / 8 < RESULT_BYTES) {
    read->bytes[read->bits / 8] = event->value;
    read->bits += 8;
  }
  if (event->kind != I2C_READ || !event->acknowledged) end_read(self, tick, 0xFF);
}
