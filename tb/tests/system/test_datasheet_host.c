// SPDX-License-Identifier: MIT
// What the datasheets say of the serial port, VRAM, the resets and the oscillators. The host sends
// raw bytes, and the result is read from the pins. Every run is co-simulated.
#include "tb/tests/support/dots.h"
#include "tb/tests/support/testing.h"

static const lc747_part parts[] = {LC747_LC74725, LC747_LC74760, LC747_LC74775};

typedef struct {
  unsigned row, column;
} cell;

// COMMAND1, ready for A0 to make a reversed space. As a command, A0 would draw nothing.
static const char *write_reversed(lc747_part part) {
  return part == LC747_LC74760 ? "91" : "90";
}

// Shows the screen, and requires these cells to be solid and all others to be empty.
static void check_solid_cells(rig *r, const cell *cells, size_t count) {
  const lc747_part id = r->script.part;
  const lc747_part_info *part = lc747_describe_part(id);
  const unsigned vp = id == LC747_LC74775 ? 0 : 20;
  rig_play(r, "send A0 %02X B0 14 C0 %s D1; at 255 lines", vp, id == LC747_LC74760 ? "01" : "03");
  const take *t = rig_record(r, "wait 250 lines");
  const dot_grid grid = dots_expected(id, scope_view(t, t->cvout), 0, vp, 20);
  for (size_t row = 0; row < part->rows; row++) {
    for (size_t column = 0; column < 24; column++) {
      char wanted = 'b';
      for (size_t i = 0; i < count; i++)
        if (cells[i].row == row && cells[i].column == column) wanted = '#';
      require(dots_at(&grid, row * part->cell_height + 4, column * part->cell_width + 4) == wanted,
              "%s: row %zu, column %zu is not '%c'", part->name, row, column, wanted);
    }
  }
}

TEST(commands_and_addresses_at_the_fastest_timing) {
  static const cell solid[] = {{5, 10}, {9, 21}, {2, 23}, {3, 0}, {4, 7}, {6, 2}, {11, 0}};
  EACH(lc747_part, part, parts) {
    const char *write = write_reversed(*part);
    rig *r = rig_cosim(*part);
    rig_play(r, "timing low=200ns high=200ns setup=200ns word=1us hold=2us gap=1us");
    rig_play(r, "send 85 0A %s A0; send 89 15 %s A0; send 82 17 %s A0 A0", write, write, write);
    rig_play(r, "send 84 B0; send 07 %s A0", write);  // CS high selects COMMAND0
    rig_play(r, "send 86 01 02 %s A0", write);        // the command is kept for another second byte
    rig_play(r, "send 8B 00 %s A0", write);           // the LC74725 has no such row
    // With CS high, the bits of C4 erase nothing.
    for (unsigned bit = 0; bit < 8; bit++)
      rig_play(r, "pin sclk 0; pin sin %u; wait 1us; pin sclk 1; wait 1us", 0xC4 >> bit & 1);
    check_solid_cells(r, solid, COUNT_OF(solid));
    rig_close(r);
  }
}

TEST(ramers_empties_the_screen_in_500_us) {
  EACH(lc747_part, part, parts) {
    const char *write = write_reversed(*part);
    rig *r = rig_cosim(*part);
    rig_play(r, "send 80 00 %s A0; send %s 17 %s A0", write, *part == LC747_LC74725 ? "89" : "8B",
             write);
    rig_play(r, "send C4; wait 485us; send 85 05 %s A0", write);  // 500 us from byte to byte
    check_solid_cells(r, &(cell){5, 5}, 1);
    rig_close(r);
  }
}

// Sends the bytes, resets, and shows a cell of each kind, setting as few registers as it can.
static rig *reset_after(lc747_part part, const char *bytes, const char *reset) {
  rig *r = rig_cosim(part);
  rig_play(r, "send 80 0A %s A0 21; send 81 0A 90 21; send %s; %s; at 1ms", write_reversed(part),
           bytes, reset);
  r->outputs_seen = 0;
  rig_play(r, "wait 3 lines");
  require(!(r->outputs_seen & LC747_OUT_KEY), "%s: the chip still draws", r->name);
  // NON restarts the generator, wherever the bytes have left it.
  rig_play(r, "send C0 7F D3; send C0 01 D1");
  rig_record(r, "wait 64 lines");
  return r;
}

TEST(rst_and_sysrst_undo_every_command) {
  EACH(lc747_part, part, parts) {
    const bool is760 = *part == LC747_LC74760;
    // Each chip's COMMAND2 to COMMAND18 with all bits set, but for the actions and the test bits.
    const char *ones = is760 ? "AF 3F BF 3F C3 7D DF 3C EF 0F F0 3F F1 3F"
                             : "AF 7F BF 7F C2 7F DF 7F EF 7F F0 7F F1 0F F2 17 F3 1F F4 3F F5 3F";
    rig *fresh = reset_after(*part, "80", "wait 1us");
    const char *const resets[] = {"reset", is760 ? "send C8 01 D1" : "send C1 01 D1"};
    for (size_t i = 0; i < COUNT_OF(resets); i++) {
      rig *r = reset_after(*part, ones, resets[i]);
      assert_int_equal(r->take.count, fresh->take.count);
      assert_memory_equal(r->take.outputs, fresh->take.outputs, r->take.count * sizeof(uint32_t));
      // At VP=0 the LC74725's two rows are above the picture.
      assert_true(r->outputs_seen & LC747_OUT_CHARACTER || *part == LC747_LC74725);
      rig_close(r);
    }
    rig_close(fresh);
  }
}

// A stopped crystal shows as a slicer that is silent, or as a field that has not begun.
TEST(oscstp_acts_only_in_external_sync_with_the_display_off) {
  static const struct {
    const char *bytes;
    bool stopped;
  } cases[] = {{"C2 00", true}, {"C2 01", false}, {"C2 00 D1", false}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_cosim(LC747_LC74725);
    rig_play(r, "video black ntsc; send %s; wait 19ms", cases[i].bytes);
    assert_int_equal(!(r->outputs_seen & LC747_OUT_LN21), cases[i].stopped);
    rig_close(r);
    r = rig_cosim(LC747_LC74760);
    rig_play(r, "send %s; wait 1ms; send D1; expect pin vsyncout %d", cases[i].bytes,
             cases[i].stopped);
    rig_close(r);
    r = rig_cosim(LC747_LC74775);
    rig_play(r, "video black ntsc; send F5 04 %s; wait 19ms; expect pin syncjdg %d", cases[i].bytes,
             !cases[i].stopped);
    if (!cases[i].stopped) rig_play(r, "send F4 10; expect pin syncjdg 0");  // VSPSLC
    rig_close(r);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(commands_and_addresses_at_the_fastest_timing),
      cmocka_unit_test(ramers_empties_the_screen_in_500_us),
      cmocka_unit_test(rst_and_sysrst_undo_every_command),
      cmocka_unit_test(oscstp_acts_only_in_external_sync_with_the_display_off),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
