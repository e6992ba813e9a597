// SPDX-License-Identifier: MIT
// Where the text is and how large, against the datasheets' formulas. Every run is co-simulated.
#include <string.h>

#include "tb/tests/support/dots.h"
#include "tb/tests/support/testing.h"

static const lc747_part parts[] = {LC747_LC74725, LC747_LC74760, LC747_LC74775};

// A reversed space is a solid cell.
static void write_solid_cells(rig *r, unsigned row, unsigned count) {
  const bool is760 = r->script.part == LC747_LC74760;
  char codes[288 * 3 + 1] = "";
  for (size_t i = 0; i < count; i++) snprintf(codes + 3 * i, 4, " %02X", is760 ? 0x20 : 0xA0);
  rig_play(r, "send %02X 00 %s%s", 0x80 + row, is760 ? "91" : "90", codes);
}

static rig *rig_with_solid_cell(lc747_part part, const char *setup) {
  rig *r = rig_cosim(part);
  rig_play(r, "send C0 %s", part == LC747_LC74760 ? "01" : "03");
  r->name[0] = '\0';
  rig_play(r, "%s", setup);
  write_solid_cells(r, 0, 1);
  return r;
}

// Records a field from just before its vertical sync.
static const scope *view_of_a_field(rig *r, unsigned lines) {
  const lc747 *chip = r->bench->chip;
  const bool own625 = lc747_register(chip, "INT") && lc747_beam(chip, LC747_BEAM_LINES625);
  const unsigned start = own625 ? 305 : 255;
  const take *t = rig_record(r, "at %u lines; wait %u lines", start, lines + 16);
  return scope_view(t, t->cvout);
}

TEST(position_follows_vp_and_hp) {
  static const struct {
    lc747_part part;
    const char *setup;
    unsigned vp[3], hp[3];  // each bit is 1 in one case and 0 in another
  } cases[] = {
      {LC747_LC74725, "send D1", {21, 42, 63}, {42, 21, 63}},
      {LC747_LC74760, "send D1", {21, 42, 63}, {42, 21, 0}},
      {LC747_LC74760, "send D1 EE", {25, 38, 63}, {63, 21, 10}},
      {LC747_LC74775, "send D1", {0, 21, 42}, {42, 21, 63}},
      {LC747_LC74775, "send DD", {0, 21, 63}, {20, 43, 63}},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    double origin = 0;
    for (size_t n = 0; n < 3; n++) {
      const lc747_part_info *part = lc747_describe_part(cases[i].part);
      const unsigned vp = cases[i].vp[n];
      const unsigned hp = cases[i].hp[n];
      rig *r = rig_with_solid_cell(cases[i].part, cases[i].setup);
      rig_play(r, "send A0 %02X B0 %02X", vp, hp);
      const scope *view = view_of_a_field(r, 2 * vp + 50);
      const dot_grid grid = dots_aligned(cases[i].part, view, 0, vp, hp, LC747_OUT_CHARACTER);
      const scope_box box = scope_box_of(view, 0, LC747_OUT_CHARACTER);
      require_near(r->name, box.bottom - box.top + 1, part->cell_height, 0);
      require_near(r->name, box.right - box.left + 1, part->cell_width * grid.pitch, 0.99);
      // Whatever the origin, each step of HP is worth exactly what the datasheet says.
      const double this_origin =
          (double)box.left - grid.pitch * hp * (cases[i].part == LC747_LC74760 ? 1 : 2);
      if (n) require_near(r->name, this_origin, origin, 0.99);
      origin = this_origin;
      rig_close(r);
    }
  }
}

TEST(external_sync_puts_the_text_where_internal_sync_does) {
  static const struct {
    lc747_part part;
    const char *internal, *external;
  } cases[] = {{LC747_LC74725, "send D1", "video bars ntsc"},
               {LC747_LC74760, "send D1", "video bars ntsc"},
               {LC747_LC74760, "send D1 EE", "video bars pal; send EE"},
               {LC747_LC74775, "send D1", "video bars ntsc"},
               {LC747_LC74775, "send DD", "video bars pal; send DC"}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    scope_box boxes[2][2];
    for (size_t external = 0; external < 2; external++) {
      rig *r = rig_with_solid_cell(cases[i].part, external ? cases[i].external : cases[i].internal);
      rig_play(r, "send A0 1E B0 1E; at %dms", strstr(cases[i].external, "pal") ? 19 : 16);
      const take *t = rig_record(r, "wait 1.6 fields");
      for (size_t field = 0; field < 2; field++)
        boxes[external][field] = scope_box_of(scope_view(t, t->cvout), field, LC747_OUT_CHARACTER);
      rig_close(r);
    }
    for (size_t field = 0; field < 2; field++) {
      assert_true(boxes[0][field].ticks);
      assert_int_equal(boxes[1][field].ticks, boxes[0][field].ticks);
      assert_int_equal(boxes[1][field].top, boxes[0][field].top);
      assert_int_equal(boxes[0][field].top, boxes[0][0].top);
      require_near(cases[i].external, boxes[1][field].left, boxes[0][field].left, 3);
    }
  }
}

// The sized row holds a solid cell in column 0, and so does the row after it.
static void check_size(lc747_part id, const char *setting, unsigned row, unsigned wide,
                       unsigned high) {
  const lc747_part_info *part = lc747_describe_part(id);
  const unsigned vp = id == LC747_LC74775 ? 0 : id == LC747_LC74760 ? 18 : 9;
  rig *r = rig_with_solid_cell(id, "send D1");
  rig_play(r, "send A0 %02X B0 14; %s", vp, setting);
  write_solid_cells(r, row, 1);
  write_solid_cells(r, row + 1, 1);
  const scope *view = view_of_a_field(r, row == 10 ? 264 : 30 + (row + 4) * part->cell_height);
  const dot_grid grid = dots_aligned(id, view, 0, vp, 20, LC747_OUT_CHARACTER);
  const size_t first = (size_t)row * part->cell_height;
  const size_t next = first + (size_t)high * part->cell_height;
  for (size_t line = first; line <= next + part->cell_height && grid.top + line <= 258; line++) {
    size_t width = 0;
    while (dots_at(&grid, line, width) == '#') width++;
    require_near(r->name, width,
                 part->cell_width * (line < next ? wide : line < next + part->cell_height), 0);
  }
  rig_close(r);
}

TEST(size_bits_size_their_own_row_and_move_the_rest_down) {
  static const unsigned size_of[4] = {1, 2, 3, 1};
  char bytes[32];
  for (unsigned row = 0; row < 2; row++) {
    for (unsigned bits = 1; bits < 4; bits++) {
      const unsigned other = bits % 3 + 1;
      snprintf(bytes, sizeof bytes, "send A%X B%X", bits << 2 * row, other << 2 * row);
      check_size(LC747_LC74775, bytes, row, size_of[other], size_of[bits]);
      snprintf(bytes, sizeof bytes, "send A%X B%X", (bits & 1) << 2 * row, bits >> 1 << 2 * row);
      check_size(LC747_LC74725, bytes, row, 1 + (bits >> 1), 1 + (bits & 1));
      snprintf(bytes, sizeof bytes, "send A%X", bits << 2 * row);
      check_size(LC747_LC74760, bytes, row, size_of[bits], size_of[bits]);
      snprintf(bytes, sizeof bytes, "send B%X", bits << 2 * row);
      check_size(LC747_LC74760, bytes, row ? 10 : 8, size_of[bits], size_of[bits]);
    }
  }
}

TEST(the_screen_has_24_columns_and_10_or_12_rows) {
  static const struct {
    lc747_part part;
    const char *setup;
    long rows;
  } cases[] = {{LC747_LC74725, "send A0 0A", 10},
               {LC747_LC74760, "send A0 14", 12},
               {LC747_LC74775, "send A0 00", 12},
               {LC747_LC74775, "send E2", 10}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    const lc747_part_info *part = lc747_describe_part(cases[i].part);
    rig *r = rig_with_solid_cell(cases[i].part, cases[i].setup);
    rig_play(r, "send D1 B0 14");
    write_solid_cells(r, 0, part->rows * 24U);
    const scope *view = view_of_a_field(r, 260);
    const scope_box box = scope_box_of(view, 0, LC747_OUT_CHARACTER);
    const double pitch = dots_expected(cases[i].part, view, 0, 0, 0).pitch;
    require_near(r->name, box.bottom - box.top + 1, cases[i].rows * part->cell_height, 0);
    require_near(r->name, box.right - box.left + 1, 24 * part->cell_width * pitch, 0.99);
    assert_int_equal(box.ticks, (box.bottom - box.top + 1) * (box.right - box.left + 1));
    rig_close(r);
  }
}

TEST(each_dot_clock_sets_the_width) {
  static const struct {
    lc747_part part;
    const char *setup;
    double hz;  // 0: stopped
  } cases[] = {
      {LC747_LC74725, "pin lc_step 19418; send D1", 8e6},
      {LC747_LC74725, "pin lc_step 12136; send D1", 5e6},
      {LC747_LC74725, "pin lc_step 29127; send B0 3F D1", 12e6},
      {LC747_LC74725, "send B0 5E D1", 7.159e6},
      {LC747_LC74725, "send B0 5E D1 02", 7.151e6},
      {LC747_LC74775, "pin lc_step 12136; send D1", 5e6},
      {LC747_LC74775, "pin lc_step 24273; send D1", 10e6},
      {LC747_LC74775, "send B0 5E D1", 7.159e6},
      {LC747_LC74775, "send A0 4A B0 5E D9", 8.867e6},
      {LC747_LC74775, "send F5 01 D9", 8.867e6},
      {LC747_LC74775, "send F5 10 D1", 6.75e6},
      {LC747_LC74775, "video black; send F5 01", 6.75e6},
      {LC747_LC74775, "video black; send F5 10 D8", 8.867e6},
      {LC747_LC74775, "video black; send F5 20", 6.9375e6},
      {LC747_LC74775, "video black; send F5 20 F4 20", 6.9375e6},
      {LC747_LC74775, "video black; send F5 20 F4 10", 0},
      {LC747_LC74775, "video black; send F4 20", 0},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_with_solid_cell(cases[i].part, "send A0 0A B0 1E");
    r->name[0] = '\0';
    rig_play(r, "%s", cases[i].setup);
    write_solid_cells(r, 0, 16);
    const scope *view = view_of_a_field(r, 64);  // external video locks in its last field
    const scope_box box = scope_box_of(view, view->field_count - 1, LC747_OUT_CHARACTER);
    const double dots = 16.0 * lc747_describe_part(cases[i].part)->cell_width;
    if (cases[i].hz)
      require_near(r->name, box.right - box.left + 1, dots * 27e6 / cases[i].hz, 1.1);
    else
      require_near(r->name, box.ticks, 0, 0);
    rig_close(r);
  }
}

TEST(text_is_masked_in_blanking_and_never_wraps) {
  EACH(lc747_part, part, parts) {
    rig *r = rig_with_solid_cell(*part, "send D1");
    const bool small = *part == LC747_LC74725;
    rig_play(r, "send %s", small ? "A5 00 B5 00" : "AA 00 BA 00");
    write_solid_cells(r, 0, 240);
    const scope_box box = scope_box_of(view_of_a_field(r, 270), 0, LC747_OUT_CHARACTER);
    require_near(r->name, box.top, *part == LC747_LC74775 ? 20 : 18, 0);
    require_near(r->name, (double)box.left / 27, *part == LC747_LC74760 ? 9.8 : 9.4, 0.05);
    require_near(r->name, (double)box.right / 27, small ? 4.7 + 384 / 6.75 : 63.556 - 1.5, 0.08);
    require_near(r->name, box.bottom, small ? 95 : 258, 0);
    rig_close(r);
  }
}

static char expected_dot(lc747_part part, unsigned code, int x, int y) {
  if (dots_in_font_file(part, code, x, y)) return '#';
  for (int i = 0; i < 9; i++)
    if (dots_in_font_file(part, code, x + i % 3 - 1, y + i / 3 - 1)) return 'o';
  return 'b';
}

TEST(every_dot_and_border_dot_of_every_glyph_in_both_fields) {
  EACH(lc747_part, id, parts) {
    const lc747_part_info *part = lc747_describe_part(*id);
    char codes[128 * 3 + 1];
    for (size_t code = 0; code < part->glyphs; code++)
      snprintf(codes + 3 * code, 4, " %02X", (uint8_t)code);
    rig *r = rig_with_solid_cell(*id, *id == LC747_LC74725   ? "send C0 13"
                                      : *id == LC747_LC74760 ? "send C0 21"
                                                             : "send C0 23");
    rig_play(r, "send D1 A0 14 B0 14 81 00 90%s", codes);
    const scope *view = view_of_a_field(r, 480);
    for (size_t field = 0; field < 2; field++) {
      const dot_grid grid = dots_aligned(*id, view, field, 20, 20, LC747_OUT_CHARACTER);
      for (unsigned code = 0; code < part->glyphs; code++) {
        for (int i = 0; i < part->cell_width * part->cell_height; i++) {
          const int x = i % part->cell_width;
          const int y = i / part->cell_width;
          const char found = dots_at(&grid, (1 + code / 24) * part->cell_height + y,
                                     code % 24 * part->cell_width + x);
          require(found == expected_dot(*id, code, x, y), "%s: dot %d, %d of glyph %02X is '%c'",
                  part->name, x, y, code, found);
        }
      }
    }
    rig_close(r);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(position_follows_vp_and_hp),
      cmocka_unit_test(external_sync_puts_the_text_where_internal_sync_does),
      cmocka_unit_test(size_bits_size_their_own_row_and_move_the_rest_down),
      cmocka_unit_test(the_screen_has_24_columns_and_10_or_12_rows),
      cmocka_unit_test(each_dot_clock_sets_the_width),
      cmocka_unit_test(text_is_masked_in_blanking_and_never_wraps),
      cmocka_unit_test(every_dot_and_border_dot_of_every_glyph_in_both_fields),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
