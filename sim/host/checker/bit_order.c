// SPDX-License-Identifier: MIT
#include "sim/host/checker/bit_order.h"

#include <inttypes.h>

#include "sim/host/checker/byte_rules.h"

enum { LEAST_TELLING_BYTES = 4 };

void bit_order_init(bit_order *self, lc747_part part) {
  *self = (bit_order){0};
  serial_monitor_init(&self->mirror, part);
}

static bool is_flawed(lc747_part part, const serial_byte *byte, bool opens_transfer) {
  const byte_flaws flaws = byte_flaws_of(part, byte, false);
  return flaws.unknown || flaws.reserved || flaws.test_mode || flaws.off_screen ||
         (opens_transfer && byte->role != SERIAL_FIRST);
}

static serial_byte send_reversed(serial_monitor *mirror, uint8_t value) {
  serial_byte byte = {0};
  for (unsigned mask = 0x80; mask; mask >>= 1) {
    serial_monitor_see(mirror, (serial_pins){false, false, value & mask, true}, &byte);
    serial_monitor_see(mirror, (serial_pins){false, true, value & mask, true}, &byte);
  }
  return byte;
}

void bit_order_byte(bit_order *self, const place *at, const serial_byte *byte) {
  const bool opens = self->bytes++ == 0;
  const serial_byte reversed = send_reversed(&self->mirror, byte->value);
  self->flawed |= is_flawed(self->mirror.part, byte, opens);
  self->flawed_reversed |= is_flawed(self->mirror.part, &reversed, opens);
  if (!opens) return;
  self->first_byte = byte->value;
  self->start = *at;
}

void bit_order_transfer_ends(bit_order *self) {
  if (!self->bytes) return;
  serial_byte none;
  serial_monitor_see(&self->mirror, (serial_pins){true, true, true, true}, &none);
  self->transfers++;
  self->sound += !self->flawed;
  self->sound_reversed += !self->flawed_reversed;
  if (!(self->first_byte & 0x80) && !self->flawed_reversed) {
    if (!self->telling_bytes) {
      self->example = self->first_byte;
      self->example_at = self->start;
    }
    self->telling_bytes += self->bytes;
  }
  self->bytes = 0;
  self->flawed = self->flawed_reversed = false;
}

void bit_order_conclude(bit_order *self, tally *book) {
  bit_order_transfer_ends(self);
  if (self->telling_bytes >= LEAST_TELLING_BYTES && self->sound_reversed > self->sound &&
      4 * self->sound_reversed >= 3 * self->transfers)
    tally_break(
        book, RULE_MSB_FIRST, &self->example_at,
        "the host seems to send MSB first, but the chip takes LSB first, so %02X arrives as "
        "%02X; of %" PRIu64 " transfers, %" PRIu64 " make sense as they are and %" PRIu64
        " when reversed",
        send_reversed(&self->mirror, self->example).value, self->example, self->transfers,
        self->sound, self->sound_reversed);
  bit_order_init(self, self->mirror.part);
}
