// SPDX-License-Identifier: MIT
// What each attribute and blanking mode draws, dot by dot, with a font loaded for the purpose. The
// drawings use the symbols of dots_at().
#include "tb/tests/support/dots.h"
#include "tb/tests/support/testing.h"

// Code 0 is solid, and marks the origin. Code 1 is a diagonal of two dots from (1, 1), and code 2 a
// square corner. The rest are blank.
static rig *rig_with_test_font(lc747_part id, bench_engines engines) {
  const lc747_part_info *part = lc747_describe_part(id);
  const size_t height = part->cell_height;
  const unsigned leftmost = 1U << (part->cell_width - 1);
  uint16_t lines[128 * 18] = {0};
  for (size_t y = 0; y < height; y++) lines[y] = (uint16_t)(2 * leftmost - 1);
  lines[height + 1] = lines[2 * height + 2] = (uint16_t)(leftmost >> 1);
  lines[height + 2] = (uint16_t)(leftmost >> 2);
  lines[2 * height + 1] = (uint16_t)(leftmost >> 1 | leftmost >> 2);
  rig *r = rig_open((bench_config){
      .part = id, .clock_hz = LC747_CLOCK_DEFAULT_HZ, .engines = engines, .font = lines});
  rig_play(r, "send A0 14 B0 14 C0 01 80 00 90 00");
  r->name[0] = '\0';
  return r;
}

static dot_grid grid_of(rig *r, const char *setup) {
  rig_play(r, "%s", setup);
  rig_play(r, "at 255 lines");
  const take *t = rig_record(r, "wait 200 lines");
  return dots_aligned(r->script.part, scope_view(t, t->cvout), 0, 20, 20, LC747_OUT_CHARACTER);
}

typedef struct {
  lc747_part part;
  const char *setup;  // draws in row 1, column 0
  const char *drawing;
} drawn_case;

static void check_cases(const drawn_case *cases, size_t count) {
  for (const drawn_case *c = cases; c < cases + count; c++) {
    rig *r = rig_with_test_font(c->part, BENCH_COSIM);
    const dot_grid grid = grid_of(r, c->setup);
    dots_expect(r->name, &grid, lc747_describe_part(c->part)->cell_height, 0, c->drawing);
    rig_close(r);
  }
}

#define DIAGONAL "; send 81 00 90 01"
#define CORNER "; send 81 00 90 02"
// The diagonal with the one attribute, and with the LC74760's two.
#define DIAGONAL_AT "; send 81 00 90 81"
#define DIAGONAL_AT1 "; send 81 00 91 01"
#define DIAGONAL_AT2 "; send 81 00 92 01"
#define DIAGONAL_BOTH "; send 81 00 93 01"

TEST(blanking_modes) {
  static const drawn_case cases[] = {
      {LC747_LC74725, "video black" DIAGONAL, "..... .#... ..#.. ....."},
      {LC747_LC74725, "video black; send C0 11" DIAGONAL, "ooo.. o#oo. oo#o. .ooo. ....."},
      {LC747_LC74725, "send C0 51 D1" DIAGONAL, "xxxbb x#xxb xx#xb bxxxb bbbbb"},
      {LC747_LC74760, "video black; send C0 01" DIAGONAL, "..... .#... ..#.. ....."},
      {LC747_LC74760, "video black; send C0 11" DIAGONAL, "..... .#... ..#.. ....."},
      {LC747_LC74760, "video black; send C0 21" DIAGONAL, "ooo.. o#oo. oo#o. .ooo. ....."},
      {LC747_LC74760, "video black; send C0 31 D0 10" DIAGONAL, "xxxxxxxxxxxx.. x#xxxxxxxxxx.."},
      {LC747_LC74775, "video black; send C0 01" DIAGONAL, "..... .#... ..#.. ....."},
      {LC747_LC74775, "video black; send C0 11" DIAGONAL, "..... .#... ..#.. ....."},
      {LC747_LC74775, "video black; send C0 21" DIAGONAL, "ooo.. o#oo. oo#o. .ooo. ....."},
      {LC747_LC74775, "video black; send C0 21 F0 01" DIAGONAL, "xox.. o#ox. xo#o. .xox. ....."},
      {LC747_LC74775, "video black; send C0 31" DIAGONAL, "oooooooooooo.. o#oooooooooo.."},
      {LC747_LC74775, "video black; send C0 31; send 81 00 90 7E", "oooooooooooo.. oooooooooooo.."},
      {LC747_LC74775, "video black; send C0 33; send 81 00 90 FF", "..... ....."},
  };
  check_cases(cases, COUNT_OF(cases));
}

TEST(reverse_and_highlight) {
  static const drawn_case cases[] = {
      {LC747_LC74725, "send D1" DIAGONAL_AT, "bbbb b#bb bb#b"},
      {LC747_LC74725, "send C0 03 D1" DIAGONAL, "bbbb b#bb bb#b"},
      {LC747_LC74725, "send C0 03 D1" DIAGONAL_AT, "########b #b######b ##b#####b"},
      {LC747_LC74760, "send C0 21 D1" DIAGONAL_AT1, "############b #o##########b ##o#########b"},
      {LC747_LC74760, "send D1" DIAGONAL_AT2, "bbbb b+bb bb+b"},
      {LC747_LC74760, "send D1 20" DIAGONAL, "bbbb b+bb bb+b"},
      {LC747_LC74760, "send D1 20" DIAGONAL_AT2, "bbbb b#bb bb#b"},
      {LC747_LC74760, "send D1" DIAGONAL_BOTH, "++++ +b++ ++b+"},
      {LC747_LC74775, "send D1" DIAGONAL_AT, "bbbb b#bb bb#b"},
      {LC747_LC74775, "send C0 23 D1" DIAGONAL_AT, "#### #o## ##o#"},
      // COMMAND11's variants of a reversed cell on a coloured row
      {LC747_LC74775, "send C0 23 D1 F2 10 F4 02" DIAGONAL_AT, "#### #b## ##b#"},
      {LC747_LC74775, "send C0 23 D1 F2 10 F4 03" DIAGONAL_AT, "bbbb b#bb bb#b"},
      {LC747_LC74775, "send C0 23 D1 F3 10 F4 08" DIAGONAL_AT, "#### #b## ##b#"},
      {LC747_LC74775, "send C0 23 D1 F3 10 F4 0C" DIAGONAL_AT, "bbbb b#bb bb#b"},
      {LC747_LC74775, "send C0 23 D1 F1 10 F4 0A" DIAGONAL_AT, "#### #o## ##o#"},
  };
  check_cases(cases, COUNT_OF(cases));
}

TEST(rounding_fills_diagonal_steps_only) {
  static const drawn_case cases[] = {
      {LC747_LC74760, "video black; send A4" DIAGONAL,
       "....... ....... ..##... ..##... ....##. ....##. ......."},
      {LC747_LC74760, "video black; send A4 C1" DIAGONAL,
       "....... ....... ..##... ..###.. ...###. ....##. ......."},
      {LC747_LC74760, "video black; send C1" DIAGONAL, ".... .#.. ..#. ...."},
      {LC747_LC74725, "video black; send A4 B4" DIAGONAL,
       "....... ....... ..##... ..###.. ...###. ....##. ......."},
      {LC747_LC74725, "video black; send A4 B4" CORNER,
       "....... ....... ..####. ..####. ..###.. ..##... ......."},
      {LC747_LC74775, "video black; send A4 B4" DIAGONAL,
       "....... ....... ..##... ..##... ....##. ....##. ......."},
  };
  check_cases(cases, COUNT_OF(cases));
}

TEST(egp_keeps_the_border_of_wide_characters_thin) {
  static const drawn_case cases[] = {
      {LC747_LC74725, "video black; send B4 C0 11" CORNER, "oooooooo. oo####oo."},
      {LC747_LC74725, "video black; send BC C0 11" CORNER, ".oooooo.. .o####o.."},
  };
  check_cases(cases, COUNT_OF(cases));
}

static bool output_at(const dot_grid *grid, size_t line, size_t dot, lc747_output output) {
  return grid->view->take->outputs[dots_tick(grid, line, dot)] & output;
}

TEST(blank_follows_blk_and_chablk_has_three_levels) {
  for (unsigned blk = 0; blk < 4; blk++) {
    rig *r = rig_with_test_font(LC747_LC74775, BENCH_COSIM);
    rig_play(r, "send C0 %02X", blk << 4 | 1);
    const dot_grid grid = grid_of(r, "video black" DIAGONAL);
    const size_t dots[] = {1, 0, 8};  // on the cell's line 1: lit, beside it, and far from it
    for (size_t i = 0; i < 3; i++) {
      const uint32_t outputs = grid.view->take->outputs[dots_tick(&grid, 19, dots[i])];
      assert_int_equal(lc747_output_value(outputs, LC747_OUT_BLANK), blk > i);
      assert_int_equal(lc747_output_value(outputs, LC747_OUT_CHABLK),
                       i == 0 ? 2 : i == 1 && blk == 2);
    }
    rig_close(r);
  }
}

TEST(blk2_fills_the_picture_around_the_cells) {
  for (unsigned blk2 = 0; blk2 < 2; blk2++) {
    rig *r = rig_with_test_font(LC747_LC74775, BENCH_COSIM);
    rig_play(r, "send C0 %02X", blk2 << 6 | 0x31);
    const dot_grid grid = grid_of(r, "video black");
    assert_int_equal(dots_at(&grid, 0, 24 * 12 + 5), blk2 ? 'o' : '.');
    assert_int_equal(scope_box_of(grid.view, 0, LC747_OUT_KEY).top, blk2 ? 18 : grid.top);
    rig_close(r);
  }
}

TEST(halftone_marks_the_chosen_rows) {
  static const struct {
    lc747_part part;
    const char *setup;
    unsigned rows;
    lc747_output pin;
  } cases[] = {
      {LC747_LC74760, "send D1 F0 25 F1 01", 0x65, LC747_OUT_HALFTONE},
      {LC747_LC74775, "send D1 F1 08 F2 18 F3 38", 0x45, LC747_OUT_HALFTONE},
      {LC747_LC74775, "send D1 F1 50 F2 60 F3 40", 0xA80, LC747_OUT_HALFTONE},
      {LC747_LC74775, "send D1 F1 20 F2 28 F3 78", 0x818, LC747_OUT_HALFTONE},  // 11xx is row 12
      {LC747_LC74775, "send D1 F1 10 F5 08", 0x02, LC747_OUT_SYNCJDG},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_with_test_font(cases[i].part, BENCH_COSIM);
    const unsigned vp = cases[i].part == LC747_LC74760 ? 20 : 0;
    rig_play(r, "send A0 %02X; %s; at 255 lines", vp, cases[i].setup);
    const take *t = rig_record(r, "wait 250 lines");
    const dot_grid grid = dots_expected(cases[i].part, scope_view(t, t->cvout), 0, vp, 20);
    for (size_t line = 0; line < 12 * (size_t)18; line++)
      assert_int_equal(output_at(&grid, line, 100, cases[i].pin), cases[i].rows >> line / 18 & 1);
    rig_close(r);
  }
}

// The angle from the burst two lines earlier, on a line where PAL does not mirror it.
static double hue_of_row(const dot_grid *grid, size_t row) {
  const double pal_hz = 4433618.75;
  size_t line = grid->top + row * 18 + 4;
  double burst[2];
  for (size_t i = 0; i < 2; i++)
    burst[i] =
        scope_fit(grid->view, scope_window_at(grid->view, 0, line + i, 5.6, 7.4), pal_hz).degrees;
  const size_t upright = remainder(burst[0] - burst[1], 360) > 0;
  const scope_window window = scope_window_at(grid->view, 0, line + upright, 13, 22);
  return fmod(scope_fit(grid->view, window, pal_hz).degrees - burst[upright] + 135 + 742.5, 360) -
         22.5;
}

TEST(line_colours_and_the_last_one_wins) {
  static const struct {
    const char *setup;
    double rows[4];
  } cases[] = {
      {"send D9 03 F1 0A F2 15 F3 21", {90, 225, 0, 180}},  // red, green, the blue ground, yellow
      {"send D9 03 F1 0D F2 12 F3 26", {225, 90, 0, 135}},  // each colour bit is set somewhere
      {"send D9 03 F1 12 F2 15", {0, 225, 0, 0}},
      {"send D9 03 F3 15 F1 12", {0, 90, 0, 0}},
      {"send D9 03 F1 12 F2 15 F2 1D", {0, 0, 225, 0}},  // LNA does not come back
      // Reversed cells of row 2 take PH's blue: a solid glyph, and then the ground of an empty one.
      {"send D9 03 F2 15 F4 02 C0 03 81 00 90 80 80 80 80 80 80 80", {0, 0, 0, 0}},
      {"send D9 03 F3 15 F4 0C C0 03 81 00 90 83 83 83 83 83 83 83", {0, 0, 0, 0}},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_with_test_font(LC747_LC74775, BENCH_COSIM);
    const dot_grid grid = grid_of(r, cases[i].setup);
    for (size_t row = 0; row < 4; row++)
      require_near(r->name, hue_of_row(&grid, row), cases[i].rows[row], 5);
    rig_close(r);
  }
}

// Rows 0 and 6 blink, with BK1 clear for the first and set for the second. Each starts with the
// text shown, so 33 fields hold a whole short period and the first half of a long one.
TEST(bk1_doubles_the_blink_period) {
  static const lc747_part parts[] = {LC747_LC74725, LC747_LC74760, LC747_LC74775};
  EACH(lc747_part, part, parts) {
    const char *cell = *part == LC747_LC74760 ? "92 00" : "90 80";
    rig *r = rig_with_test_font(*part, BENCH_COSIM);
    rig_play(r, "send D1 80 00 %s; send 86 00 %s", cell, cell);
    for (unsigned field = 0; field < 33; field++) {
      for (unsigned bk1 = 0; bk1 < 2; bk1++) {
        r->outputs_seen = 0;
        rig_play(r, "send C0 %02X; at %.1f lines", 5 | bk1 << 3, 262.5 * field + (bk1 ? 200 : 84));
        const bool shown = r->outputs_seen & LC747_OUT_CHARACTER;
        require(shown == !((field + 1) >> (4 + bk1) & 1), "%s: field %u with BK1=%u", r->name,
                field, bk1);
      }
    }
    rig_close(r);
  }
}

// The model alone, as co-simulating so many fields is slow.
TEST(blinking_takes_32_or_64_fields_at_half_duty) {
  static const struct {
    lc747_part part;
    const char *setup;
    unsigned period;
  } cases[] = {{LC747_LC74725, "send C0 05", 32}, {LC747_LC74725, "send C0 0D", 64},
               {LC747_LC74760, "send C0 05", 32}, {LC747_LC74760, "send C0 0D", 64},
               {LC747_LC74775, "send C0 05", 32}, {LC747_LC74775, "send C0 0D", 64}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_with_test_font(cases[i].part, BENCH_MODEL);
    rig_play(r, "%s D1 80 00 %s; at 1 field", cases[i].setup,
             cases[i].part == LC747_LC74760 ? "92 00" : "90 80");
    bool shown[96];
    for (size_t field = 0; field < COUNT_OF(shown); field++) {
      r->outputs_seen = 0;
      rig_play(r, "wait 1 field");
      shown[field] = r->outputs_seen & LC747_OUT_CHARACTER;
    }
    unsigned changes = 0;
    for (size_t field = 1; field <= cases[i].period; field++)
      changes += shown[field] != shown[field - 1];
    assert_int_equal(changes, 2);
    for (size_t field = cases[i].period / 2; field < COUNT_OF(shown); field++)
      assert_true(shown[field] != shown[field - cases[i].period / 2]);
    rig_close(r);
  }
}

TEST(blinking_a_reversed_cell_alternates_normal_and_reversed) {
  static const lc747_part parts[] = {LC747_LC74725, LC747_LC74775};
  EACH(lc747_part, part, parts) {
    const size_t row1 = lc747_describe_part(*part)->cell_height;
    rig *r = rig_with_test_font(*part, BENCH_COSIM);
    dot_grid grid = grid_of(r, "send C0 07 D1" DIAGONAL_AT);
    dots_expect(r->name, &grid, row1, 0, "#### #b## ##b#");
    rig_play(r, "at 16.9 fields");
    const take *t = rig_record(r, "wait 200 lines");
    grid.view = scope_view(t, t->cvout);
    dots_expect(r->name, &grid, row1, 0, "bbbb b#bb bb#b");
    rig_close(r);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(blanking_modes),
      cmocka_unit_test(reverse_and_highlight),
      cmocka_unit_test(rounding_fills_diagonal_steps_only),
      cmocka_unit_test(egp_keeps_the_border_of_wide_characters_thin),
      cmocka_unit_test(blank_follows_blk_and_chablk_has_three_levels),
      cmocka_unit_test(blk2_fills_the_picture_around_the_cells),
      cmocka_unit_test(halftone_marks_the_chosen_rows),
      cmocka_unit_test(line_colours_and_the_last_one_wins),
      cmocka_unit_test(bk1_doubles_the_blink_period),
      cmocka_unit_test(blinking_takes_32_or_64_fields_at_half_duty),
      cmocka_unit_test(blinking_a_reversed_cell_alternates_normal_and_reversed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
