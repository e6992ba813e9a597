// SPDX-License-Identifier: MIT
#include "tb/command/decode/listing.h"

#include <string.h>

#include "tb/bench/screen.h"

static void flush(const listing *self, listing_line *line) {
  if (!*line->text) return;
  char moment[PS_TEXT_SIZE];
  fprintf(self->out, "%s%15s  %-6s%s", self->prefix, moment_text(line->ps, moment),
          line->label ? line->label : "", line->text);
  for (size_t i = 0; i < line->count; i++)
    fprintf(self->out, i ? " %02X" : "  [%02X", line->bytes[i]);
  fputs(line->count ? "]\n" : "\n", self->out);
  *line = (listing_line){0};
}

// A transfer's first line has the time of its start, and the others that of their first byte.
static void begin(const listing *self, listing_line *line, int64_t ps) {
  flush(self, line);
  if (!line->label) line->ps = ps;
}

// ---- The serial port ----------------------------------------------------------------------------

static unsigned attributes_of(lc747_part part, const serial_byte *byte) {
  return lc747_describe_part(part)->attributes_in_command ? byte->command & (LC747_AT1 | LC747_AT2)
                                                          : byte->value >> 7;
}

static bool joins_line(const listing *self, const serial_byte *byte) {
  const serial_byte *last = &self->last_byte;
  if (!self->serial.count || self->serial.count == LISTING_MOST_BYTES) return false;
  if (byte->role == SERIAL_IGNORED) return last->role == SERIAL_IGNORED;
  if (byte->role == SERIAL_FIRST) return false;
  return last->role == SERIAL_FIRST ||
         (byte->role == SERIAL_CHARACTER && byte->row == last->row &&
          attributes_of(self->part, byte) == attributes_of(self->part, last));
}

// The line so far ends with the characters that came before this one.
static void describe_characters(listing *self, const serial_byte *byte, size_t count) {
  static const char *const names[] = {"", " at1", " at2", " at1 at2"};
  listing_line *line = &self->serial;
  const unsigned top = lc747_describe_part(self->part)->glyphs - 1U;
  const unsigned attributes = attributes_of(self->part, byte);
  size_t used = (size_t)snprintf(line->text, sizeof line->text, "COMMAND1 row %u, column %u: \"",
                                 byte->row, (unsigned)(byte->column + 1 - count) & 0x1F);
  for (size_t i = line->count - count; i < line->count; i++) {
    char shown[CODE_TEXT_SIZE];
    used += (size_t)snprintf(line->text + used, sizeof line->text - used, "%s",
                             code_text(self->characters, (uint8_t)(line->bytes[i] & top), shown));
  }
  snprintf(line->text + used, sizeof line->text - used, "\"%s",
           attributes && lc747_describe_part(self->part)->attributes == LC747_AT
               ? " at"
               : names[attributes]);
}

static void take_byte(listing *self, int64_t ps, const serial_byte *byte) {
  listing_line *line = &self->serial;
  const bool joins = joins_line(self, byte);
  const bool follows_character = joins && self->last_byte.role == SERIAL_CHARACTER;
  self->run = follows_character ? self->run + 1 : 1;
  if (!joins) begin(self, line, ps);
  line->bytes[line->count++] = byte->value;
  self->last_byte = *byte;
  if (byte->role == SERIAL_CHARACTER)
    describe_characters(self, byte, self->run);
  else if (byte->role == SERIAL_IGNORED)
    snprintf(line->text, sizeof line->text, "ignored during SYSRST");
  else
    serial_byte_text(self->part, byte, line->text);
}

static void take_release(listing *self, const traffic_event *event) {
  listing_line *line = &self->serial;
  begin(self, line, event->ps);
  if (event->bit_count) {
    char bits[8] = "";
    for (unsigned i = 0; i < event->bit_count; i++) bits[i] = (char)('0' + (event->bits >> i & 1));
    snprintf(line->text, sizeof line->text, "unfinished byte: the bits %s are dropped", bits);
  }
  flush(self, line);
}

// ---- The other ports ----------------------------------------------------------------------------

// Bytes that are read, or that are for another device, share a line.
static void take_i2c(listing *self, int64_t ps, const i2c_event *event) {
  listing_line *line = &self->i2c;
  const i2c_event last = self->last_i2c;
  self->last_i2c = *event;
  if (event->kind == I2C_START || event->kind == I2C_STOP) {
    flush(self, line);
    *line = (listing_line){.ps = ps, .label = "i2c"};
    return;
  }
  const bool command = event->kind == I2C_WRITE && event->ours;
  const bool joins = last.kind == event->kind && last.acknowledged &&
                     line->count < LISTING_MOST_BYTES &&
                     (!command || (last.value & 0x80 && !(event->value & 0x80)));
  if (!joins) begin(self, line, ps);
  line->bytes[line->count++] = event->value;
  if (command)
    i2c_event_text(event, line->text);
  else if (event->kind == I2C_ADDRESS)
    snprintf(line->text, sizeof line->text, "address %02X%s, %s", event->value >> 1,
             event->ours ? "" : " (another device)", event->value & 1 ? "read" : "write");
  else
    snprintf(line->text, sizeof line->text, event->kind == I2C_READ ? "read" : "write");
  const size_t used = strlen(line->text);
  if (!event->acknowledged) snprintf(line->text + used, sizeof line->text - used, ", NACK");
}

static void take_whole(const listing *self, const traffic_event *event) {
  listing_line line = {.ps = event->ps, .label = "reset", .text = "RST low"};
  if (event->kind == TRAFFIC_CAPTION) {
    line = (listing_line){
        .ps = event->ps,
        .label = "eds",
        .bytes = {(uint8_t)event->bits, (uint8_t)(event->bits >> 8)},
        .count = self->has_cpdt ? (event->bit_count > 0) + (event->bit_count > 8) : 0};
    snprintf(line.text, sizeof line.text, "read of %u bits", event->bit_count);
  }
  flush(self, &line);
}

void listing_take(void *context, const traffic_event *event) {
  listing *self = context;
  switch (event->kind) {
    case TRAFFIC_SELECT:
      self->serial = (listing_line){.ps = event->ps, .label = "send"};
      break;
    case TRAFFIC_BYTE:
      take_byte(self, event->ps, &event->byte);
      break;
    case TRAFFIC_RELEASE:
      take_release(self, event);
      break;
    case TRAFFIC_I2C:
      take_i2c(self, event->ps, &event->i2c);
      break;
    case TRAFFIC_RESET:
    case TRAFFIC_CAPTION:
      take_whole(self, event);
      break;
  }
}
