// SPDX-License-Identifier: MIT
// The counts and times that the datasheets give for judging and separating sync. The host sends raw
// bytes, and every run is co-simulated.
#include <string.h>

#include "tb/tests/support/scope.h"
#include "tb/tests/support/testing.h"

enum { LINE = 1716, HALF_LINE = LINE / 2, TICKS_PER_US = 27 };  // of NTSC at 27 MHz

static double lines_until(rig *r, const char *edge) {
  const uint64_t from = r->bench->now;
  rig_play(r, "wait %s syncjdg within 20ms", edge);
  return (double)(r->bench->now - from) / LINE;
}

// SYSRST clears the judgment and leaves the separator running, so the count starts at a known time.
TEST(rn_counts_the_lines_that_find_sync) {
  static const struct {
    const char *bytes;
    unsigned lines;
  } cases[] = {{"E0 10", 4},        {"E0 20", 8},         {"E0 40", 16},       {"FB 20", 32},
               {"FB 20 E0 10", 64}, {"FB 20 E0 20", 128}, {"FB 20 E0 40", 256}};
  rig *r = rig_cosim(LC747_LC74775);
  rig_play(r, "video black ntsc; at 18ms");
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig_play(r, "at %llu ticks; send C1; send %s; expect pin syncjdg 0",
             (unsigned long long)(r->bench->now / LINE + 1) * LINE, cases[i].bytes);
    const double lines = lines_until(r, "rise");
    require_near(cases[i].bytes, lines, cases[i].lines, 1);
  }
  rig_close(r);
}

TEST(sn_counts_the_lines_that_lose_sync) {
  for (unsigned bit = 0; bit < 4; bit++) {
    rig *r = rig_cosim(LC747_LC74775);
    rig_play(r, "video black ntsc; send E0 %02X; at %d ticks; expect pin syncjdg 1; video off",
             1U << bit, 60 * LINE);
    const double lines = lines_until(r, "fall");
    require_near(r->name, lines, 32U << bit, 2);  // with no video, a line is a little longer
    rig_close(r);
  }
}

TEST(the_lc74725_judges_sync_with_rsn) {
  rig *r = rig_cosim(LC747_LC74725);
  rig_play(r,
           "send D2; wait 1ms; expect pin syncjdg 0; video black ntsc; wait 5ms;"
           "expect pin syncjdg 1; video off; wait 5ms; expect pin syncjdg 0");
  rig_close(r);
}

// Three fields of black NTSC, for a test to alter.
static rig *black_source(void) {
  rig *source = rig_model(LC747_LC74775);
  rig_record(source, "video black ntsc; wait %d ticks", 3 * 263 * LINE);
  return source;
}

// A new LC74775 with that video on its inputs. Closes the source.
static rig *rig_fed_by(rig *source, FILE **file) {
  const take *t = &source->take;
  *file = tmpfile();
  require(*file && fwrite(t->cvin, 2, t->count, *file) == t->count && !fflush(*file),
          "cannot write the video");
  rig_close(source);
  rig *r = rig_cosim(LC747_LC74775);
  rig_play(r, "video /proc/self/fd/%d format=u16 levels=raw", fileno(*file));
  return r;
}

static void fill(uint16_t *codes, size_t from, size_t to, uint16_t code) {
  while (from < to) codes[from++] = code;
}

// The separator's filter passes too few pulses a line to reach the counts from 32 up.
TEST(sjns_takes_a_line_of_many_pulses_for_noise) {
  enum { FIRST = 40, EACH_COUNT = 10, PITCH = 81, WIDTH = 36 };
  static const unsigned pulses[] = {3, 4, 7, 8, 15, 16};
  rig *source = black_source();
  uint16_t *codes = source->take.cvin;
  const uint16_t tip = codes[FIRST * LINE + 60];
  for (size_t line = 0; line < EACH_COUNT * COUNT_OF(pulses); line++)
    for (size_t n = 1; n < pulses[line / EACH_COUNT]; n++) {
      const size_t from = (FIRST + line) * LINE + 220 + n * PITCH;
      fill(codes, from, from + WIDTH, tip);
    }
  FILE *file = NULL;
  rig *r = rig_fed_by(source, &file);
  for (size_t i = 0; i < COUNT_OF(pulses); i++)
    rig_play(r, "at %zu ticks; send C1; send FB %02zX E0 10; wait 7 lines; expect pin syncjdg %zu",
             (FIRST + EACH_COUNT * i + 1) * LINE, (i / 2 + 1) << 2, 1 - i % 2);
  rig_close(r);
  fclose(file);
}

// The first broad pulse of each field of black_source().
static size_t vertical_sync(size_t field) {
  return (6 + 525 * field) * HALF_LINE;
}

TEST(vspsel_sets_the_shortest_broad_pulse) {
  for (unsigned i = 0; i < 4; i++) {
    const bool vspsel = i / 2;
    const bool enough = i % 2;
    const size_t width = (size_t)(((vspsel ? 17.8 : 8.9) + (enough ? 0.4 : -0.4)) * TICKS_PER_US);
    rig *source = black_source();
    uint16_t *codes = source->take.cvin;
    for (size_t pulse = 0; pulse < 12; pulse++) {
      const size_t from = vertical_sync(pulse / 6) + pulse % 6 * HALF_LINE;
      fill(codes, from + width, from + HALF_LINE - 10, codes[from + HALF_LINE - 30]);
    }
    FILE *file = NULL;
    rig *r = rig_fed_by(source, &file);
    rig_play(r, "send F0 %02X; wait 19ms; expect pin locked %d", vspsel << 3, enough);
    rig_close(r);
    fclose(file);
  }
}

// A second vertical sync comes 12 lines after the true one. The text counts from it unless masked.
TEST(msksel_and_mskers_set_the_vertical_mask) {
  static const struct {
    const char *bytes;
    long top;
  } cases[] = {{"F0 00", 52}, {"F0 02", 40}, {"F0 06", 52}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *source = black_source();
    uint16_t *first = source->take.cvin + vertical_sync(2);
    memcpy(first + (size_t)12 * LINE, first, sizeof *first * 6 * LINE);
    FILE *file = NULL;
    rig *r = rig_fed_by(source, &file);
    rig_play(r,
             "send %s A0 0A B0 1E C0 03 80 00 90 FE; at %zu ticks; wait rise character within 5ms",
             cases[i].bytes, vertical_sync(2));
    assert_int_equal((r->bench->now - vertical_sync(2)) / LINE, cases[i].top);
    rig_close(r);
    fclose(file);
  }
}

// Lines are counted from the first broad pulse. NTSC's vertical retrace is from -3 up to 17.
TEST(vmwsel_and_vmwse2_place_the_charge_pumps_mask) {
  static const struct {
    const char *byte;
    int first, end;
  } cases[] = {{"00", -3, 17}, {"20", -3, 6}, {"40", -13, 17}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    enum { BEFORE = 20, AFTER = 25 };
    rig *r = rig_cosim(LC747_LC74775);
    rig_play(r, "video black ntsc; i2c write F6 %s; at %zu ticks", cases[i].byte,
             vertical_sync(2) - (size_t)BEFORE * LINE);
    for (int line = -BEFORE; line < AFTER; line++) {
      r->outputs_seen = 0;
      rig_play(r, "wait %d ticks", LINE);
      const uint32_t both = LC747_OUT_CPOUT | LC747_OUT_CPOUT_OE;
      const bool masked = line >= cases[i].first && line < cases[i].end;
      require((r->outputs_seen & both) == (masked ? 0 : both), "F6 %s: line %d", cases[i].byte,
              line);
    }
    rig_close(r);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(rn_counts_the_lines_that_find_sync),
      cmocka_unit_test(sn_counts_the_lines_that_lose_sync),
      cmocka_unit_test(the_lc74725_judges_sync_with_rsn),
      cmocka_unit_test(sjns_takes_a_line_of_many_pulses_for_noise),
      cmocka_unit_test(vspsel_sets_the_shortest_broad_pulse),
      cmocka_unit_test(msksel_and_mskers_set_the_vertical_mask),
      cmocka_unit_test(vmwsel_and_vmwse2_place_the_charge_pumps_mask),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
