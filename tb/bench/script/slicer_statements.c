// SPDX-License-Identifier: MIT
// Statements for the slicers' ports: i2c, eds and expect read.
#include <string.h>
#include <strings.h>

#include "sim/base/parts.h"
#include "sim/base/words.h"
#include "tb/bench/script/statements.h"

static void plan_i2c(script *self, size_t bytes) {
  script_plan(self, 2 * self->timing.seconds[LC747_PAUSE_I2C] * (9.0 * (double)(bytes + 1) + 3));
}

bool script_i2c_write(script *self, const uint8_t *bytes, size_t count, fault *why) {
  plan_i2c(self, count);
  return !self->bench || driver_i2c_write(DRIVER_OF(self, why), bytes, count);
}

static void note_read(script *self, const uint8_t *bytes, size_t count) {
  self->has_read = true;
  if (self->bench) readings_add(&self->readings, self->bench, bytes, count, self->console);
}

static bool write_statement(script *self, const statement *line, fault *why) {
  if (line->count < 3) return fault_usage(why, "i2c write BYTE...");
  uint8_t bytes[READINGS_MOST_BYTES];
  for (size_t i = 2; i < line->count; i++)
    if (!word_byte(line->words[i], &bytes[i - 2], why)) return false;
  return script_i2c_write(self, bytes, line->count - 2, why);
}

static bool read_statement(script *self, const statement *line, fault *why) {
  if (line->count != 3) return fault_usage(why, "i2c read COUNT");
  uint64_t count = 0;
  if (!word_number(line->words[2], "the count", READINGS_MOST_BYTES, &count, why)) return false;
  if (!count) return fault_input(why, NULL, 0, "a read takes at least one byte");
  uint8_t bytes[READINGS_MOST_BYTES];
  plan_i2c(self, count);
  if (self->bench && !driver_i2c_read(DRIVER_OF(self, why), bytes, count)) return false;
  note_read(self, bytes, count);
  return true;
}

static bool raw_bits(const script *self, const char *bits, fault *why) {
  if (!*bits || bits[strspn(bits, "01")])
    return fault_input(why, NULL, 0, "'%s' is not a run of 0s and 1s", bits);
  for (; self->bench && *bits; bits++)
    if (!driver_i2c_bit(DRIVER_OF(self, why), *bits == '1')) return false;
  return true;
}

// One word of `i2c raw`. A byte that it reads goes to bytes[(*count)++].
static bool raw_step(const script *self, const char *word, uint8_t *bytes, size_t *count,
                     fault *why) {
  driver *master = DRIVER_OF(self, why);
  if (!strcasecmp(word, "start")) return !self->bench || driver_i2c_start(master);
  if (!strcasecmp(word, "stop")) return !self->bench || driver_i2c_stop(master);
  if (!strncasecmp(word, "bits=", 5)) return raw_bits(self, word + 5, why);
  if (!strcasecmp(word, "ack") || !strcasecmp(word, "nack")) {
    uint8_t *byte = &bytes[(*count)++];
    return !self->bench || driver_i2c_get(master, byte, !strcasecmp(word, "ack"));
  }
  uint8_t byte = 0;
  if (!word_byte(word, &byte, why))
    return fault_input(why, NULL, 0, "'%s' is not start, stop, ack, nack, bits=BITS or a byte",
                       word);
  return !self->bench || driver_i2c_put(master, byte, false);
}

static bool raw_statement(script *self, const statement *line, fault *why) {
  if (line->count < 3) return fault_usage(why, "i2c raw STEP...");
  uint8_t bytes[READINGS_MOST_BYTES];
  size_t count = 0;
  plan_i2c(self, line->count - 3);
  for (size_t i = 2; i < line->count; i++)
    if (!raw_step(self, line->words[i], bytes, &count, why)) return false;
  if (count) note_read(self, bytes, count);
  return true;
}

static bool needs_port(const script *self, lc747_port port, const statement *line, fault *why) {
  return part_has_port(self->part, port) ||
         fault_input(why, NULL, 0, "`%s` needs the %s, but the chip is the %s", line->words[0],
                     lc747_describe_part(part_with_port(port))->name,
                     lc747_describe_part(self->part)->name);
}

bool statement_i2c(script *self, const statement *line, fault *why) {
  static const struct {
    const char *name;
    statement_fn *run;
  } forms[] = {{"write", write_statement}, {"read", read_statement}, {"raw", raw_statement}};
  if (!needs_port(self, LC747_PORT_I2C, line, why)) return false;
  if (line->count < 2) return fault_usage(why, "i2c write, i2c read or i2c raw");
  if (line->count - 2 > READINGS_MOST_BYTES)
    return fault_input(why, NULL, 0, "more than the limit of %d bytes", READINGS_MOST_BYTES);
  size_t index = 0;
  return WORD_LOOKUP(line->words[1], "I2C action", forms, &index, why) &&
         forms[index].run(self, line, why);
}

bool statement_eds(script *self, const statement *line, fault *why) {
  if (!needs_port(self, LC747_PORT_EDS, line, why)) return false;
  if (line->count != 2 || strcasecmp(line->words[1], "read") != 0)
    return fault_usage(why, "eds read");
  uint8_t bytes[2];
  script_plan(self, driver_eds_seconds());
  if (self->bench && !driver_eds_read(DRIVER_OF(self, why), bytes)) return false;
  note_read(self, bytes, sizeof bytes);
  return true;
}

bool statement_expect_read(script *self, const statement *line, fault *why) {
  if (line->count < 3) return fault_usage(why, "expect read BYTE..., with xx for any byte");
  if (!self->has_read) return fault_input(why, NULL, 0, "nothing has been read yet");
  const readings *read = &self->readings;
  if (self->bench && line->count - 2 > read->last_count)
    return fault_failed(why, NULL, 0, "expected %zu bytes, but the last read had %zu",
                        line->count - 2, read->last_count);
  for (size_t i = 0; i < line->count - 2; i++) {
    const char *word = line->words[i + 2];
    uint8_t wanted = 0;
    if (!strcasecmp(word, "xx")) continue;
    if (!word_byte(word, &wanted, why)) return false;
    if (self->bench && read->last[i] != wanted)
      return fault_failed(why, NULL, 0, "byte %zu of the read is %02X, expected %02X", i + 1,
                          read->last[i], wanted);
  }
  return true;
}
