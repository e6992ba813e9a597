// SPDX-License-Identifier: MIT
// What the bench reads from inside the RTL is what it reads from the model, at every moment.
#include "tb/bench/contents.h"
#include "tb/tests/support/rig.h"
#include "tb/tests/support/testing.h"

static bool compare(void *context, const bench_block *block, fault *why) {
  (void)block;
  contents now = {0};
  return contents_read(&now, context, "the test", why) && contents_agree(&now, why);
}

// It compares whenever a pin is about to change, and after each `wait`.
static rig *watched(lc747_part part) {
  rig *r = rig_open((bench_config){.part = part, .clock_hz = 27000000, .power_up = 1});
  bench_listen(r->bench, (bench_listener){.context = r->bench, .ran = compare});
  return r;
}

// SCLK's halves last one tick each. Each bit of each command is set alone, and all are cleared.
TEST(every_serial_bit_shows_in_the_same_tick) {
  for (lc747_part part = 0; part < LC747_PART_COUNT; part++) {
    rig *r = watched(part);
    rig_play(r, "timing low=1tick high=1tick word=0us hold=1tick gap=1tick");
    const lc747_field *field = NULL;
    for (size_t i = 0; (field = lc747_describe_field(part, i)); i++)
      if (!(field->flags & (LC747_FIELD_I2C | LC747_FIELD_ACTION | LC747_FIELD_ALIAS)))
        rig_play(r, "set %s=1; set %s=%u; set %s=0", field->name, field->name,
                 (1U << field->width) - 1, field->name);
    rig_play(r, "send 80 00 93 C1 42 03; send A0 45 C4; repeat 200; wait 1tick; end");
    rig_play(r, "pin rst_n 0; repeat 6; wait 1tick; end");
    rig_close(r);
  }
}

TEST(every_i2c_bit_shows) {
  rig *r = watched(LC747_LC74775);
  for (unsigned command = 0xF5; command <= 0xF9; command++)
    rig_play(r, "i2c write %02X 55 33 0F", command);
  rig_play(r, "pin rst_n 0; repeat 6; wait 1tick; end; pin rst_n 1; wait 1us");
  rig_play(r, "i2c raw start 7C F5 bits=00000101; pin scl 0; wait 1us; pin sda 1; wait 1us");
  rig_play(r, "pin scl 1; repeat 12; wait 1tick; end; expect reg VPM=5");
  rig_play(r, "timing low=1tick high=1tick; send C1; repeat 6; wait 1tick; end; expect reg VPM=0");
  rig_close(r);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_serial_bit_shows_in_the_same_tick),
                                     cmocka_unit_test(every_i2c_bit_shows)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
