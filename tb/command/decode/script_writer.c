// SPDX-License-Identifier: MIT
#include "tb/command/decode/script_writer.h"

#include <inttypes.h>
#include <math.h>

#include "sim/base/ticks.h"
#include "sim/host/checker/byte_rules.h"
#include "sim/host/checker/rules.h"
#include "tb/bench/driver.h"

// Shorter pauses are left out, and made up for by the next wait.
#define LEAST_WAIT_PS (10 * PS_PER_US)
#define RESET_PS (4 * PS_PER_US)

static void spend(script_writer *self, int64_t ps) {
  self->ahead_ps += ps;
  if (self->erasing) self->since_erase_ps += ps;
}

static void write_wait(script_writer *self, int64_t ps) {
  const int64_t us = (ps + PS_PER_US - 1) / PS_PER_US;
  fprintf(self->comments.out, "wait %" PRId64 "us\n", us);
  spend(self, us * PS_PER_US);
}

static void wait_until(script_writer *self, int64_t ps) {
  self->ahead_ps -= ps - self->last_ps;
  self->last_ps = ps;
  if (-self->ahead_ps > self->longest_pause_ps) self->ahead_ps = -self->longest_pause_ps;
  if (-self->ahead_ps >= LEAST_WAIT_PS) write_wait(self, -self->ahead_ps);
}

// ---- The serial port ----------------------------------------------------------------------------

static int64_t in_whole_ticks(lc747_pause pause) {
  const double seconds = driver_default_timing().seconds[pause];
  return ps_of_count(ticks_at_least(seconds, LC747_CLOCK_DEFAULT_HZ), LC747_CLOCK_DEFAULT_HZ);
}

static int64_t bytes_ps(size_t count) {
  const int64_t bit_ps = in_whole_ticks(LC747_PAUSE_LOW) + in_whole_ticks(LC747_PAUSE_HIGH);
  return (int64_t)count * (8 * bit_ps + in_whole_ticks(LC747_PAUSE_WORD));
}

static void write_send(script_writer *self, unsigned odd_bits) {
  FILE *out = self->comments.out;
  if (!self->count && !odd_bits) return;
  fputs(odd_bits ? "send bits" : "send", out);
  for (size_t i = 0; !odd_bits && i < self->count; i++) fprintf(out, " %02X", self->bytes[i]);
  for (size_t i = 0; odd_bits && i < 8 * self->count + odd_bits; i++)
    fprintf(out, i % 8 ? "%d" : " %d", self->bytes[i / 8] >> i % 8 & 1);
  fputc('\n', out);
  spend(self, bytes_ps(self->count) + bytes_ps(odd_bits) / 8 + in_whole_ticks(LC747_PAUSE_SETUP) +
                  in_whole_ticks(LC747_PAUSE_HOLD) + in_whole_ticks(LC747_PAUSE_GAP) -
                  in_whole_ticks(LC747_PAUSE_WORD));
  self->count = 0;
}

static void begin_send(script_writer *self) {
  if (self->select_due) wait_until(self, self->select_ps);
  self->select_due = false;
}

// Goes on in a new transfer, before `next`. CS high forgets the command, so that is sent again.
static void split_send(script_writer *self, const serial_byte *next, int64_t wait_ps) {
  const lc747_field *erase = lc747_find_field(self->comments.part, "RAMERS");
  write_send(self, 0);
  if (wait_ps) write_wait(self, wait_ps);
  if (next->role == SERIAL_FIRST) return;
  const bool erases = field_in_command(self->comments.part, erase, next->command, false);
  self->bytes[self->count++] = erases ? next->command & ~field_mask(erase) : next->command;
}

// How long our chip loses characters for, by "Erase" in docs/spec/host.md.
static int64_t erase_length_ps(lc747_part part) {
  const uint32_t steps = 32U * lc747_describe_part(part)->rows;
  const uint32_t pace = ticks_of_ns(LC747_CLOCK_DEFAULT_HZ, 480000) / steps;
  return ps_of_count((uint64_t)steps * pace, LC747_CLOCK_DEFAULT_HZ);
}

// A host that is slower than our driver may have let an erase finish with no pause of its own.
static void outwait_erase(script_writer *self, const traffic_event *event) {
  if (!self->erasing || event->ps - self->erase_ps <= erase_length_ps(self->comments.part)) return;
  self->erasing = false;
  const int64_t left_ps =
      RULES[RULE_WRITE_DURING_ERASE].limit_ps - self->since_erase_ps - bytes_ps(self->count);
  if (left_ps > 0) split_send(self, &event->byte, left_ps);
}

static void take_byte(script_writer *self, const traffic_event *event) {
  const lc747_part part = self->comments.part;
  begin_send(self);
  outwait_erase(self, event);
  if (self->count == WRITER_MOST_BYTES) split_send(self, &event->byte, 0);
  self->bytes[self->count++] = event->byte.value;
  if (byte_field(part, &event->byte, lc747_find_field(part, "RAMERS")) != 1) return;
  self->erasing = true;
  self->erase_ps = event->ps;
  self->since_erase_ps = -bytes_ps(self->count);
}

// ---- I2C ----------------------------------------------------------------------------------------

// Whether `i2c write` or `i2c read` says it: every byte is acknowledged, but for a read's last.
static bool is_plain(const script_writer *self) {
  for (size_t i = 0; i < self->i2c_count; i++) {
    const bool last_read = self->i2c[i].kind == I2C_READ && i + 1 == self->i2c_count;
    if (self->i2c[i].acknowledged == last_read) return false;
  }
  return self->i2c_count > 1 && !self->i2c_continued;
}

static void write_i2c(script_writer *self, bool ends) {
  FILE *out = self->comments.out;
  const bool plain = ends && is_plain(self);
  if (!self->i2c_count && !self->i2c_continued) return;
  if (plain && self->i2c[1].kind == I2C_READ) {
    fprintf(out, "i2c read %zu\n", self->i2c_count - 1);
  } else {
    fputs(plain ? "i2c write" : self->i2c_continued ? "i2c raw" : "i2c raw start", out);
    for (const i2c_event *each = self->i2c + plain; each < self->i2c + self->i2c_count; each++)
      if (each->kind == I2C_READ)
        fputs(each->acknowledged ? " ack" : " nack", out);
      else
        fprintf(out, " %02X", each->value);
    fputs(ends && !plain ? " stop\n" : "\n", out);
  }
  spend(self, llround(2e-9 * lc747_pause_ns(LC747_PAUSE_I2C) * PS_PER_S *
                      (9.0 * (double)self->i2c_count + 2.5)));
  self->i2c_count = 0;
  self->i2c_continued = !ends;
}

// Transfers for other devices are left as comments.
static void take_i2c(script_writer *self, const traffic_event *event) {
  if (event->i2c.kind == I2C_START || event->i2c.kind == I2C_STOP) {
    write_i2c(self, true);
    self->i2c_start_ps = event->ps;
  } else if (event->i2c.ours) {
    if (event->i2c.kind == I2C_ADDRESS) wait_until(self, self->i2c_start_ps);
    if (self->i2c_count == WRITER_MOST_I2C_BYTES) write_i2c(self, false);
    self->i2c[self->i2c_count++] = event->i2c;
  }
}

void script_writer_take(void *context, const traffic_event *event) {
  script_writer *self = context;
  const bool whole = event->kind == TRAFFIC_RESET || event->kind == TRAFFIC_CAPTION;
  if (whole) wait_until(self, event->ps);
  if (event->kind == TRAFFIC_RELEASE && event->bit_count) begin_send(self);
  listing_take(&self->comments, event);
  switch (event->kind) {
    case TRAFFIC_SELECT:
      self->select_ps = event->ps;
      self->select_due = true;
      break;
    case TRAFFIC_BYTE:
      take_byte(self, event);
      break;
    case TRAFFIC_RELEASE:
      self->bytes[self->count] = (uint8_t)event->bits;
      write_send(self, event->bit_count);
      break;
    case TRAFFIC_I2C:
      take_i2c(self, event);
      break;
    case TRAFFIC_RESET:
      fputs("reset\n", self->comments.out);
      spend(self, RESET_PS);
      break;
    case TRAFFIC_CAPTION:
      fputs("eds read\n", self->comments.out);
      spend(self, llround(driver_eds_seconds() * PS_PER_S));
      break;
  }
}

void script_writer_finish(script_writer *self, int64_t end_ps) {
  wait_until(self, end_ps);
}
