// SPDX-License-Identifier: MIT
// The observer's model, and the bins of the host port.
#include "tb/verify/coverage/tool/observer.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

// Shorter than any stage of the data slicer that the bins must see, and prime, so that the looks
// drift along the lines.
enum { TICKS_BETWEEN_LOOKS = 29, WRITE_SETTLES_TICKS = 3 * TICKS_BETWEEN_LOOKS };
enum { PARTS_OF_A_LINE = 16, LINE_TICKS = 1716 };

void observer_init(observer *self, lc747_part part) {
  *self = (observer){.part = part,
                     .writes = {"write",
                                {{"byte", 0, {"first", "second", "character", "ignored"}},
                                 {"sixteenth-of-line", PARTS_OF_A_LINE, {0}}},
                                NULL}};
  const lc747_field *field = NULL;
  for (size_t i = 0; (field = lc747_describe_field(part, i)); i++) {
    if (field->flags & LC747_FIELD_ALIAS) continue;
    assert(self->field_count < OBSERVER_MOST_FIELDS);
    self->fields[self->field_count++] = (watched_field){
        field, .values = {"register", {{field->name, 1U << field->width, {0}}}, NULL}};
  }
  display_bins_define(self);
  slicer_bins_define(self);
}

const watched_field *observer_field(const observer *self, const char *name) {
  const watched_field *each = self->fields;
  while (*each->field->name != *name || strcmp(each->field->name, name) != 0)
    if (++each == self->fields + self->field_count) abort();
  return each;
}

// A value counts when the register takes it, so a reset value counts only if it is left and
// regained.
static void look_at_registers(observer *self) {
  for (watched_field *each = self->fields; each < self->fields + self->field_count; each++) {
    const unsigned value = (unsigned)lc747_register(self->chip, each->field->name);
    if (value == each->value) continue;
    each->value = value;
    each->since = lc747_ticks(self->chip);
    cross_hit(&each->values, &value);
  }
}

static void see_byte(void *context, uint64_t tick, const serial_byte *byte) {
  observer *self = context;
  self->written_at = tick;
  const unsigned part =
      (unsigned)lc747_beam(self->chip, LC747_BEAM_X) * PARTS_OF_A_LINE / LINE_TICKS;
  if (part < PARTS_OF_A_LINE) cross_hit(&self->writes, (const unsigned[]){byte->role, part});
  for (watched_field *each = self->fields; each < self->fields + self->field_count; each++)
    if (each->field->flags & LC747_FIELD_ACTION && byte->role == SERIAL_FIRST &&
        (byte->value & 0xF0) == each->field->command)
      cross_hit(&each->values, (const unsigned[]){byte->value >> each->field->shift & 1U});
}

static void see_i2c(void *context, uint64_t tick, const i2c_event *event) {
  if (event->kind == I2C_WRITE) ((observer *)context)->written_at = tick;
}

static void see_pin(void *context, uint64_t tick, lc747_input input, unsigned value) {
  observer *self = context;
  lc747_set(self->chip, input, value);
  if (input == LC747_RST_N) self->written_at = tick;
}

static bool follow(void *context, const bench_block *block, fault *why) {
  (void)why;
  observer *self = context;
  for (size_t done = 0, count = 0; done < block->count; done += count) {
    const size_t until_look = TICKS_BETWEEN_LOOKS - lc747_ticks(self->chip) % TICKS_BETWEEN_LOOKS;
    count = block->count - done < until_look ? block->count - done : until_look;
    const lc747_block piece = {.cvin = block->pins.cvin + done,
                               .synin = block->pins.synin + done,
                               .cvcr = block->pins.cvcr ? block->pins.cvcr + done : NULL};
    lc747_run(self->chip, &piece, count);
    if (count < until_look) break;
    if (lc747_ticks(self->chip) <= self->written_at + WRITE_SETTLES_TICKS) look_at_registers(self);
    display_bins_look(self);
    slicer_bins_look(self);
  }
  return true;
}

void observer_attach(void *context, bench *to) {
  observer *self = context;
  if (!self->chip) self->chip = lc747_new(self->part, to->config.clock_hz);
  if (!self->chip) abort();
  void *state = memory_zeroed(lc747_state_size(), 1);
  lc747_save(to->chip, state);
  lc747_restore(self->chip, state);
  free(state);
  for (size_t i = 0; i < self->field_count; i++) self->fields[i].since = self->fields[i].value = 0;
  self->written_at = self->slicer_stage = 0;
  bench_listen(
      to, (bench_listener){
              .context = self, .ran = follow, .driven = see_pin, .byte = see_byte, .i2c = see_i2c});
}

void observer_finish(observer *self, FILE *out) {
  const char *chip = lc747_describe_part(self->part)->name;
  for (size_t i = 0; i < self->field_count; i++) cross_finish(&self->fields[i].values, chip, out);
  cross *const crosses[] = {&self->writes, &self->text, &self->sizes, &self->standards,
                            &self->slicer};
  for (size_t i = 0; i < COUNT_OF(crosses); i++) cross_finish(crosses[i], chip, out);
  lc747_free(self->chip);
}
