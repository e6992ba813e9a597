// SPDX-License-Identifier: MIT
// Statements that drive the host's pins: send, timing, set, pin and reset.
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "sim/engine/pins.h"
#include "tb/bench/script/statements.h"

static const double RESET_PULSE_S = 2e-6;
static const double LONGEST_TIMING_S = 1.0;

bool script_send(script *self, const uint8_t *bytes, size_t bit_count, fault *why) {
  script_plan(self, driver_send_seconds(&self->timing, bit_count));
  return !self->bench || driver_send(DRIVER_OF(self, why), bytes, bit_count);
}

static bool parse_bits(const statement *line, uint8_t *bytes, size_t *bit_count, fault *why) {
  for (size_t i = 2; i < line->count; i++) {
    for (const char *digit = line->words[i]; *digit; digit++, ++*bit_count) {
      if (*digit != '0' && *digit != '1')
        return fault_input(why, NULL, 0, "'%s' is not a run of 0s and 1s", line->words[i]);
      bytes[*bit_count / 8] |= (uint8_t)((*digit - '0') << *bit_count % 8);
    }
  }
  return true;
}

static bool parse_bytes(const statement *line, uint8_t *bytes, size_t *bit_count, fault *why) {
  for (size_t i = 1; i < line->count; i++, *bit_count += 8)
    if (!word_byte(line->words[i], &bytes[i - 1], why)) return false;
  return true;
}

bool statement_send(script *self, const statement *line, fault *why) {
  const bool bits = line->count > 1 && strcasecmp(line->words[1], "bits") == 0;
  if (line->count < (bits ? 3 : 2)) return fault_usage(why, "send BYTE... or send bits BITS");
  uint8_t *bytes = memory_zeroed(bits ? SCRIPT_MOST_LINE_BYTES / 8 : line->count, 1);
  size_t bit_count = 0;
  const bool good = (bits ? parse_bits : parse_bytes)(line, bytes, &bit_count, why) &&
                    script_send(self, bytes, bit_count, why);
  free(bytes);
  return good;
}

void script_default_timing(script *self) {
  self->timing = driver_default_timing();
}

static bool set_timing(script *self, const char *key, const char *value, fault *why) {
  enum { IDLE, SCLK };
  static const struct {
    const char *name;
    lc747_pause pause;
    bool period;  // the value is twice the pause
  } keys[] = {[IDLE] = {.name = "idle"},           [SCLK] = {"sclk", LC747_PAUSE_LOW, true},
              {"low", LC747_PAUSE_LOW, false},     {"high", LC747_PAUSE_HIGH, false},
              {"setup", LC747_PAUSE_SETUP, false}, {"word", LC747_PAUSE_WORD, false},
              {"hold", LC747_PAUSE_HOLD, false},   {"gap", LC747_PAUSE_GAP, false},
              {"scl", LC747_PAUSE_I2C, true}};
  size_t index = 0;
  if (!WORD_LOOKUP(key, "timing", keys, &index, why)) return false;
  if (index == IDLE) {
    static const char *const levels[] = {"low", "high"};
    if (!WORD_LOOKUP(value, "idle level", levels, &index, why)) return false;
    self->timing.idle_high = index;
    return true;
  }
  double seconds = 0;
  if (!script_seconds(self, value, &seconds, why)) return false;
  if (seconds > LONGEST_TIMING_S)
    return fault_input(why, NULL, 0, "%s must be 1s or less, not %s", key, value);
  self->timing.seconds[keys[index].pause] = keys[index].period ? seconds / 2 : seconds;
  if (index == SCLK) self->timing.seconds[LC747_PAUSE_HIGH] = seconds / 2;
  return true;
}

bool statement_timing(script *self, const statement *line, fault *why) {
  if (line->count < 2) return fault_usage(why, "timing NAME=VALUE... or timing default");
  for (size_t i = 1; i < line->count; i++) {
    const char *word = line->words[i];
    const char *equals = strchr(word, '=');
    if (strcasecmp(word, "default") == 0) {
      script_default_timing(self);
      continue;
    }
    if (!equals) return fault_input(why, NULL, 0, "expected NAME=VALUE, not '%s'", word);
    char *key = memory_printf("%.*s", (int)(equals - word), word);
    const bool good = set_timing(self, key, equals + 1, why);
    free(key);
    if (!good) return false;
  }
  return true;
}

// The bits of one command that a `set` names.
typedef struct {
  const lc747_field *field;  // one of the command's
  uint8_t mask[2], bits[2];  // first byte, second byte
} command_change;

static bool same_command(const lc747_field *a, const lc747_field *b) {
  return a->command == b->command && !((a->flags ^ b->flags) & LC747_FIELD_I2C);
}

static size_t byte_of(const lc747_field *field) {
  return !(field->flags & LC747_FIELD_FIRST_BYTE);
}

static bool send_change(script *self, const command_change *change, fault *why) {
  uint8_t bytes[2] = {change->field->command, 0};
  const lc747_field *field = NULL;
  for (size_t i = 0; self->bench && (field = lc747_describe_field(self->part, i)); i++)
    if (same_command(field, change->field))
      bytes[byte_of(field)] |=
          (uint8_t)(lc747_register(self->bench->chip, field->name) << field->shift);
  for (size_t i = 0; i < 2; i++) bytes[i] = (bytes[i] & ~change->mask[i]) | change->bits[i];
  if (change->field->flags & LC747_FIELD_I2C) return script_i2c_write(self, bytes, 2, why);
  return script_send(self, bytes, change->mask[1] ? 16 : 8, why);
}

bool statement_set(script *self, const statement *line, fault *why) {
  if (line->count < 2) return fault_usage(why, "set FIELD=VALUE...");
  command_change changes[32] = {{0}};  // more than any part has commands
  size_t count = 0;
  for (size_t i = 1; i < line->count; i++) {
    const lc747_field *field = NULL;
    unsigned value = 0;
    if (!field_parse(self->part, line->words[i], &field, &value, why)) return false;
    command_change *change = changes;
    while (change < changes + count && !same_command(change->field, field)) change++;
    if (change == changes + count) changes[count++].field = field;
    if (change->mask[byte_of(field)] & field_mask(field))
      return fault_input(why, NULL, 0, "%s is set twice", field->name);
    change->mask[byte_of(field)] |= field_mask(field);
    change->bits[byte_of(field)] |= (uint8_t)(value << field->shift);
  }
  for (size_t i = 0; i < count; i++)
    if (!send_change(self, &changes[i], why)) return false;
  return true;
}

bool statement_pin(script *self, const statement *line, fault *why) {
  if (line->count != 3) return fault_usage(why, "pin NAME VALUE");
  lc747_input input = LC747_CS_N;
  unsigned value = 0;
  if (!input_named(self->part, line->words[1], line->words[2], &input, &value, why)) return false;
  if (self->bench) bench_set(self->bench, input, value);
  return true;
}

bool statement_reset(script *self, const statement *line, fault *why) {
  if (line->count != 1) return fault_usage(why, "reset");
  return !self->bench || (bench_hold(self->bench, LC747_RST_N, 0, RESET_PULSE_S, why) &&
                          bench_hold(self->bench, LC747_RST_N, 1, RESET_PULSE_S, why));
}
