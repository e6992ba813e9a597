// SPDX-License-Identifier: MIT
// Text over other people's video, and what happens to the video around it. Every run is
// co-simulated.
#include <string.h>
#include <unistd.h>

#include "tb/tests/support/dots.h"
#include "tb/tests/support/testing.h"

// " PLAY" in reverse, and "0:12:34".
static const char TEXT[] =
    "send A0 0A B0 1E C0 23 80 00 90 A0 D0 CC C1 D9; send 85 02 90 30 3A 31 32 3A 33 34";

// Returns how many ticks were keyed.
static size_t check_pass_through(const rig *r) {
  const take *t = &r->take;
  size_t keyed = 0;
  for (size_t i = LC747_VIDEO_DELAY; i < t->count; i++) {
    if (t->outputs[i] & LC747_OUT_KEY)
      keyed++;
    else
      require(t->cvout[i] == t->cvin[i - LC747_VIDEO_DELAY], "%s: cvout is not cvin in tick %zu",
              r->name, i);
  }
  return keyed;
}

// Every field has the same dots on the same lines, at the datasheet's position.
static void check_steady(const rig *r, size_t least_fields, double sideways) {
  assert_true(check_pass_through(r) > 0);
  const scope *view = scope_view(&r->take, r->take.cvin);
  const size_t first_count = scope_box_of(view, 0, LC747_OUT_CHARACTER).ticks;
  size_t field = 0;
  for (; field < view->field_count && view->fields[field].line_count > 160; field++) {
    const dot_grid grid = dots_expected(LC747_LC74775, view, field, 10, 30);
    const scope_box box = scope_box_of(view, field, LC747_OUT_CHARACTER);
    require_near(r->name, box.top, grid.top, 0);
    require_near(r->name, box.left, grid.left + LC747_VIDEO_DELAY, sideways);
    require_near(r->name, box.ticks, first_count, 0);
  }
  require(field >= least_fields, "%s: only %zu fields", r->name, field);
}

TEST(over_hacktv_in_ntsc_and_pal) {
  static const char *const modes[] = {"ntsc", "pal"};
  for (size_t i = 0; i < COUNT_OF(modes); i++) {
    char *command = memory_printf(
        "hacktv -o file:- -t int16 -m %s -s 27000000 test:colourbars 2>/dev/null", modes[i]);
    FILE *pipe = popen(command, "r");
    free(command);
    require(pipe, "cannot run hacktv");
    rig *r = rig_cosim(LC747_LC74775);
    rig_play(r, "video /proc/self/fd/%d format=s16; %s; at 15ms", fileno(pipe), TEXT);
    rig_record(r, "wait 80ms");
    check_steady(r, 4, 2);
    rig_close(r);
    pclose(pipe);
  }
}

TEST(over_a_real_laserdisc) {
  const char *corpus = getenv("LC747_CORPUS");
  if (!corpus) skip();
  rig *r =
      rig_open((bench_config){.part = LC747_LC74775, .clock_hz = 28636364, .engines = BENCH_COSIM});
  rig_play(r, "video \"%s/composite/ntscbar-8fsc.u16\"; %s", corpus, TEXT);
  rig_record(r, "at 1900000 ticks");
  check_steady(r, 3, DOTS_TICKS_EACH);
  rig_close(r);
}

TEST(where_key_is_low_cvout_is_the_input) {
  static const struct {
    lc747_part part;
    const char *setup;
  } cases[] = {{LC747_LC74725, "send C0 11"},
               {LC747_LC74760, "send C0 31 E1"},
               {LC747_LC74775, "send C0 21 F0 60"},
               {LC747_LC74775, "send C0 01 D0 20"}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_cosim(cases[i].part);
    const take *t = rig_record(
        r, "video bars noise=20dB gain=1.6; %s; send A0 14 B0 09 80 00 90 31 32 33; wait 30ms",
        cases[i].setup);
    const size_t keyed = check_pass_through(r);
    assert_true(keyed > 0 && keyed < t->count - 100000);
    rig_close(r);
  }
}

TEST(mute_holds_the_pedestal) {
  static const struct {
    lc747_part part;
    const char *mute;
    double pedestal_mv;
  } cases[] = {{LC747_LC74725, "send D0 10", 1590},
               {LC747_LC74725, "send D1 10", 1590},
               {LC747_LC74775, "send E1", 1570},
               {LC747_LC74775, "pin mute_n 0", 1570}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_cosim(cases[i].part);
    rig_play(r, "video bars; send A0 0A B0 1E C0 01 80 00 90 21; %s; wait 1us", cases[i].mute);
    const take *t = rig_record(r, "wait 25ms");
    for (size_t tick = 0; tick < t->count; tick++)
      require_near(r->name, 4 * t->cvout[tick], cases[i].pedestal_mv, 4);
    rig_close(r);
  }
}

TEST(hlfint_keeps_the_inputs_sync_and_replaces_burst_and_picture) {
  rig *r = rig_cosim(LC747_LC74775);
  rig_play(r, "wait 7ms; video bars pal gain=1.2; send DC 23; wait 19ms");
  const take *t = rig_record(r, "wait 8ms");
  const scope *view = scope_view(t, t->cvin);
  const scope_range sync = scope_levels(view, scope_window_at(view, 0, 50, 1, 4));
  const scope_range burst = scope_levels(view, scope_window_at(view, 0, 50, 5.8, 7.8));
  const scope_range active = scope_levels(view, scope_window_at(view, 0, 50, 12, 60));
  require_near("sync", sync.high_mv, 1570 - 1.2 * 570, 8);
  require_near("burst", burst.high_mv - burst.low_mv, 600, 12);
  require_near("picture", active.low_mv, 1360, 4);
  require_near("picture", active.high_mv, 2210, 4);
  rig_close(r);
}

TEST(the_mode_pins_become_outputs_with_ios) {
  rig *r = rig_cosim(LC747_LC74760);
  rig_play(r, "pin lines625 1; send D1 E5 00; expect pin mode_oe 0");
  assert_true(lc747_beam(r->bench->chip, LC747_BEAM_LINES625));
  rig_play(r,
           "send E5 08; expect pin mode_oe 1; expect pin secam_out 1; expect pin lines625_out 0;"
           "expect pin pal_out 1; expect pin fsc443_out 0");
  assert_false(lc747_beam(r->bench->chip, LC747_BEAM_LINES625));
  rig_play(r,
           "send EA; expect pin secam_out 0; expect pin lines625_out 1; expect pin pal_out 0; "
           "expect pin fsc443_out 1");
  rig_close(r);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(over_hacktv_in_ntsc_and_pal),
      cmocka_unit_test(over_a_real_laserdisc),
      cmocka_unit_test(where_key_is_low_cvout_is_the_input),
      cmocka_unit_test(mute_holds_the_pedestal),
      cmocka_unit_test(hlfint_keeps_the_inputs_sync_and_replaces_burst_and_picture),
      cmocka_unit_test(the_mode_pins_become_outputs_with_ios),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
