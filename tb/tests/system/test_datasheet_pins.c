// SPDX-License-Identifier: MIT
// What the datasheets say of the sync, status and chroma pins. The host sends raw bytes, and every
// run is co-simulated. Pulses are held to cvout or cvin as the scope finds them.
#include <string.h>

#include "tb/tests/support/scope.h"
#include "tb/tests/support/testing.h"

enum { TICKS_PER_US = 27, SYNC_TICKS = 127 };  // 4.7 us

static bool is_high(const take *t, size_t tick, lc747_output pin) {
  return t->outputs[tick] & pin;
}

// How many of the ticks from `from` up to `to` have the pin high.
static size_t ticks_high(const take *t, size_t from, size_t to, lc747_output pin) {
  size_t count = 0;
  for (size_t tick = from; tick < to; tick++) count += is_high(t, tick, pin);
  return count;
}

static size_t broad_start(const scope *view, size_t field, size_t pulse) {
  return view->pulses[view->fields[field].first_broad + pulse].start;
}

// The video on the input has another timing, which the pins must not follow.
TEST(o_e_tells_the_fields_of_internal_sync) {
  rig *r = rig_cosim(LC747_LC74725);
  const take *t = rig_record(r, "send D1 01; wait 9ms; video bars ntsc; wait 2 fields");
  const scope *view = scope_view(t, t->cvout);
  assert_int_equal(view->field_count, 2);
  for (size_t i = 0; i < 2; i++) {
    const scope_field *field = &view->fields[i];
    const size_t from = field->lines[0];
    const size_t to = field->lines[field->line_count - 2];
    assert_int_equal(ticks_high(t, from, to, LC747_OUT_SYNCJDG), field->mid_line ? 0 : to - from);
  }
  rig_close(r);
}

// The scope's edge is good to a tick or two, and cvout is three ticks behind the status pins.
static void check_own_pulses(const char *setup, size_t broad_pulses, bool active_low) {
  enum { SLACK = 6 };
  rig *r = rig_cosim(LC747_LC74760);
  rig_play(r, "pin hsync_active_low %d; pin vsync_active_low %d; %s; wait 240 lines", active_low,
           active_low, setup);
  const take *t = rig_record(r, "wait 1.4 fields");
  for (size_t tick = 0; tick < t->count && active_low; tick++) t->outputs[tick] ^= UINT32_MAX;
  const scope *view = scope_view(t, t->cvout);
  assert_int_equal(view->field_count, 2);
  size_t all_vsync = 0;
  for (size_t i = 0; i < 2; i++) {
    const scope_field *field = &view->fields[i];
    for (size_t line = 0; line + 1 < field->line_count; line++) {
      const size_t from = field->lines[line] - SLACK;
      assert_int_equal(ticks_high(t, from, from + SYNC_TICKS + SLACK, LC747_OUT_HSYNCOUT),
                       SYNC_TICKS);
      assert_int_equal(ticks_high(t, from, field->lines[line + 1] - SLACK, LC747_OUT_HSYNCOUT),
                       SYNC_TICKS);
    }
    const size_t from = broad_start(view, i, 0);
    const size_t to = broad_start(view, i, broad_pulses);
    require_near(setup, ticks_high(t, from - SLACK, to, LC747_OUT_VSYNCOUT), to - from, 1);
    all_vsync += to - from;
  }
  require_near(setup, ticks_high(t, 0, t->count, LC747_OUT_VSYNCOUT), all_vsync, 2);
  rig_close(r);
}

TEST(hsyncout_and_vsyncout_follow_internal_sync) {
  check_own_pulses("send D7 00", 6, false);
  check_own_pulses("video bars ntsc; send D7 00 EE", 5, true);
}

// Records the top of a field of clean video, once the separator has settled.
static const scope *view_of_the_input(rig *r, const char *setup) {
  rig_play(r, "video black ntsc; %s; at 515 lines", setup);
  const take *t = rig_record(r, "wait 60 lines");
  return scope_view(t, t->cvin);
}

// The pin has one level in the middle of each line's sync pulse, and the other over the picture.
static void check_line_pulses(const scope *view, lc747_output pin) {
  const take *t = view->take;
  for (size_t line = 20; line < 40; line++) {
    const size_t edge = view->fields[0].lines[line];
    const bool active = is_high(t, edge + (size_t)3 * TICKS_PER_US, pin);
    const size_t length = view->fields[0].lines[line + 1] - edge;
    const size_t high = ticks_high(t, edge, edge + length, pin);
    require_near("the pulse", active ? high : length - high, SYNC_TICKS, 8);
  }
}

TEST(hsyncout_vsyncout_and_syncdet_follow_the_input) {
  rig *r = rig_cosim(LC747_LC74760);
  const scope *view = view_of_the_input(r, "send D0");
  const take *t = view->take;
  const size_t *lines = view->fields[0].lines;
  check_line_pulses(view, LC747_OUT_HSYNCOUT);
  assert_true(is_high(t, lines[2], LC747_OUT_VSYNCOUT));
  require_near("VSYNCOUT", ticks_high(t, 0, t->count, LC747_OUT_VSYNCOUT), lines[3] - lines[0],
               lines[1] - lines[0]);
  for (size_t tick = lines[20]; tick < lines[40]; tick++) {
    if (is_high(t, tick, LC747_OUT_SYNCDET)) continue;
    require(is_high(t, tick - 8, LC747_OUT_HSYNCOUT) != is_high(t, tick + 8, LC747_OUT_HSYNCOUT),
            "SYNCDET is low in tick %zu, far from an edge of sync", tick);
  }
  // In a broad pulse, the input has sync where the AFC has none.
  assert_false(is_high(t, lines[1] + (size_t)15 * TICKS_PER_US, LC747_OUT_SYNCDET));
  rig_close(r);
}

TEST(sepout_is_the_inputs_sync_even_in_internal_sync) {
  rig *r = rig_cosim(LC747_LC74725);
  check_line_pulses(view_of_the_input(r, "send D1; wait 20us; send C0 20"), LC747_OUT_SEPOUT);
  rig_play(r, "expect pin syncjdg 1");
  rig_close(r);
  r = rig_cosim(LC747_LC74775);
  check_line_pulses(view_of_the_input(r, "send DD E8"), LC747_OUT_SEPOUT);
  rig_play(r, "expect pin syncjdg 1");
  rig_close(r);
}

// Broad pulses last 3 lines of 525. Of 625 they last 2.5, from the start or the middle of a line.
TEST(vnpsel_moves_the_text_and_nothing_else) {
  static const struct {
    const char *setup;
    long top[2], first_filled[2];  // by field
  } cases[] = {
      {"video black ntsc; send F0 00", {20, 20}, {18, 18}},
      {"video black ntsc; send F0 10", {23, 23}, {18, 18}},
      {"video black pal; send F0 00", {25, 25}, {23, 22}},
      {"video black pal; send F0 10", {28, 27}, {23, 22}},
      {"video black pal; send F0 10 DD", {25, 25}, {23, 22}},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_cosim(LC747_LC74775);
    rig_play(r, "%s; send B0 1E C0 73 80 00 90 FE; at %dms", cases[i].setup,
             strstr(cases[i].setup, "pal") ? 38 : 32);
    const take *t = rig_record(r, "wait 1.3 fields");
    const scope *view = scope_view(t, t->cvout);
    for (size_t n = 0; n < 2; n++) {
      const bool second = view->fields[n].mid_line;
      require_near(r->name, scope_box_of(view, n, LC747_OUT_CHARACTER).top, cases[i].top[second],
                   0);
      require_near(r->name, scope_box_of(view, n, LC747_OUT_BLANK).top,
                   cases[i].first_filled[second], 0);
    }
    for (size_t n = 0; n < view->pulse_count; n++)
      assert_false(is_high(t, view->pulses[n].start + TICKS_PER_US, LC747_OUT_BLANK));
    // The fill has ended when the five equalising pulses before vertical sync begin.
    const size_t equalising = view->pulses[view->fields[1].first_broad - 5].start;
    assert_int_equal(ticks_high(t, equalising, broad_start(view, 1, 0), LC747_OUT_BLANK), 0);
    rig_close(r);
  }
}

TEST(vnpsel_leaves_the_slicers_lines_alone) {
  rig *r = rig_cosim(LC747_LC74775);
  rig_play(r,
           "video bars pal vps B1 04 A0 00 00 00 00 00 C3 76 3F 41 FF wss 16:9; send DC 00 F0 10;"
           "wait fall sepout within 45ms; i2c read 8; expect read C3 76 3F 41 A0 FF FE 00;"
           "i2c write F5 0C; wait fall sepout within 45ms; i2c read 2; expect read E0 00");
  rig_close(r);
}

// What 200 mV on CVCR adds to cvout: to a character, the fill, the rest of the picture and the
// porch, on a line through a reversed space and a plain one.
TEST(cvcr_is_added_where_the_datasheets_say) {
  static const struct {
    lc747_part part;
    const char *setup;
    int added[4];
  } cases[] = {
      {LC747_LC74775, "send F0 40", {0, 0, 0, 0}},
      {LC747_LC74775, "send F0 20", {200, 0, 0, 0}},
      {LC747_LC74775, "send F0 60", {200, 200, 200, 0}},
      {LC747_LC74775, "send D1 10 F0 20", {200, 0, 0, 0}},
      {LC747_LC74775, "send D1 10 F0 60", {200, 200, 200, 0}},
      {LC747_LC74760, "send E0", {0, 0, 0, 0}},
      {LC747_LC74760, "send E1", {200, 200, 0, 0}},
      {LC747_LC74760, "pin secam 1", {200, 200, 0, 0}},
      {LC747_LC74760, "send E1 D1", {0, 0, 0, 0}},
  };
  static const double at_us[4] = {14.3, 16.1, 40, 8.8};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_cosim(cases[i].part);
    rig_play(r, "%s; video black ntsc; %s; at 255 lines", cases[i].setup,
             cases[i].part == LC747_LC74760 ? "send A0 1E B0 1A C0 31 80 00 91 20; send 90 20"
                                            : "send A0 05 B0 1E C0 33 80 00 90 FE 7E");
    const take *t = rig_record(r, "at 299 lines; pin cvcr 562; wait 10 lines");
    const scope *view = scope_view(t, t->cvout);
    for (size_t n = 0; n < COUNT_OF(at_us); n++) {
      const size_t without = scope_window_at(view, 0, 31, at_us[n], 50).first;
      const size_t with = scope_window_at(view, 0, 40, at_us[n], 50).first;
      assert_int_equal(is_high(t, with, LC747_OUT_CHARACTER), n == 0);
      assert_int_equal(is_high(t, with, LC747_OUT_BLANK), n <= 1);
      require_near(r->name, 4 * (t->cvout[with] - t->cvout[without]), cases[i].added[n], 0);
      assert_true(!cases[i].added[n] || is_high(t, with, LC747_OUT_KEY));
    }
    rig_close(r);
  }
}

// Two fields mark the rows in two patterns, so that each row is on in one and off in the other.
TEST(the_lc74760s_halftone_reaches_pin_11) {
  static const unsigned patterns[] = {0x9A5, 0x65A};
  rig *r = rig_cosim(LC747_LC74760);
  rig_play(r, "send D1 A0 14 C0 01 E1 08; expect pin secam_out 1; wait 250 lines");
  EACH(unsigned, rows, patterns) {
    const take *t = rig_record(r, "send F0 %02X F1 %02X; wait 1 field", *rows & 63, *rows >> 6);
    const scope *view = scope_view(t, t->cvout);
    for (size_t line = 0; line < (size_t)12 * 18; line++) {
      const size_t tick = scope_window_at(view, 0, 20 + line, 30, 31).first;
      assert_int_equal(is_high(t, tick, LC747_OUT_SECAM_OUT), *rows >> line / 18 & 1);
      assert_true(is_high(t, tick, LC747_OUT_MODE_OE));
    }
  }
  rig_close(r);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(o_e_tells_the_fields_of_internal_sync),
      cmocka_unit_test(hsyncout_and_vsyncout_follow_internal_sync),
      cmocka_unit_test(hsyncout_vsyncout_and_syncdet_follow_the_input),
      cmocka_unit_test(sepout_is_the_inputs_sync_even_in_internal_sync),
      cmocka_unit_test(vnpsel_moves_the_text_and_nothing_else),
      cmocka_unit_test(vnpsel_leaves_the_slicers_lines_alone),
      cmocka_unit_test(cvcr_is_added_where_the_datasheets_say),
      cmocka_unit_test(the_lc74760s_halftone_reaches_pin_11),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
