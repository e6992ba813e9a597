// SPDX-License-Identifier: MIT
// Text must stay on its lines, and within two dots sideways, over the signals that people really
// have. The ruler is the clean video's own sync, and the sync options keep their reset values.
#include <string.h>

#include "tb/tests/support/dots.h"
#include "tb/tests/support/testing.h"

enum { VP = 10, HP = 30 };
static const double TWO_DOTS = 2 * DOTS_TICKS_EACH;

// A solid cell on each row, so that the text spans the picture.
static rig *rig_with_column(lc747_part id, bench_engines engines, const char *video) {
  rig *r =
      rig_open((bench_config){.part = id, .clock_hz = LC747_CLOCK_DEFAULT_HZ, .engines = engines});
  rig_play(r, "video %s", video);
  rig_play(r, "set DSPON=1 VP=%d HP=%d %s", id == LC747_LC74760 ? 24 : VP, HP,
           id == LC747_LC74760 ? "" : "RV=1");
  for (unsigned row = 0; row < lc747_describe_part(id)->rows; row++)
    rig_play(r, "text %u 0 \" \" reverse", row);
  return r;
}

// `ruler` is a clean recording with the same timing as the rig's last take.
static void check_column(const rig *r, const take *ruler, size_t least_fields) {
  const lc747_part id = r->script.part;
  const lc747_part_info *part = lc747_describe_part(id);
  take both = r->take;
  require(both.count == ruler->count, "%s: the takes differ in length", r->name);
  const scope *view = scope_view(&both, ruler->cvin);
  size_t fields = 0;
  for (; fields < view->field_count && view->fields[fields].whole; fields++) {
    const dot_grid grid = dots_expected(id, view, fields, id == LC747_LC74760 ? 24 : VP, HP);
    const scope_box box = scope_box_of(view, fields, LC747_OUT_CHARACTER);
    const double left = (double)grid.left + LC747_VIDEO_DELAY;
    const long lines = (long)part->rows * part->cell_height;
    require_near(r->name, box.top, grid.top, 0);
    require_near(r->name, box.bottom - box.top + 1, lines, 0);
    require_near(r->name, box.left, left, TWO_DOTS);
    require_near(r->name, box.right + 1, left + part->cell_width * grid.pitch, TWO_DOTS);
    require_near(r->name, (double)box.ticks / (double)lines, part->cell_width * grid.pitch, 0.99);
  }
  require(fields >= least_fields, "%s: only %zu whole fields", r->name, fields);
}

typedef struct {
  const char *picture;  // with whatever moves the sync in time
  const char *fault;
} signal_case;

static const signal_case cases[] = {
    {"bars", ""},
    {"bars", "dc=0.3V"},
    {"bars", "dc=-0.3V"},
    {"bars", "drift=0.3V drift-rate=3Hz"},
    {"bars", "gain=0.5"},
    {"white", "gain=1.5"},
    {"bars", "hum=0.3V"},
    {"bars", "noise=20dB"},
    {"chroma", ""},
    {"bars", "drop=10"},
    {"bars", "spikes=50"},
    {"bars headswitch=5us", ""},
    {"bars progressive", ""},
    {"bars", "comparator=1"},
};

static void check_case(lc747_part part, bench_engines engines, const signal_case *c,
                       const char *standard, unsigned fields) {
  char video[128];
  snprintf(video, sizeof video, "%s %s %s", c->picture, standard, c->fault);
  rig *r = rig_with_column(part, engines, video);
  snprintf(video, sizeof video, "%s %s", strcmp(c->picture, "chroma") ? c->picture : "black",
           standard);
  rig *clean = rig_with_column(part, BENCH_MODEL, video);
  const double field_ms = strcmp(standard, "pal") ? 16.7 : 20;
  const double from_ms = 0.95 * field_ms;
  const double to_ms = (fields + 1.1) * field_ms;
  rig_play(r, "at %.1fms", from_ms);
  rig_play(clean, "at %.1fms", from_ms);
  rig_record(r, "at %.1fms", to_ms);
  check_column(r, rig_record(clean, "at %.1fms", to_ms), fields);
  rig_close(clean);
  rig_close(r);
}

TEST(each_fault_co_simulated_in_both_fields) {
  // The standards take turns, while NP0 says 525 lines.
  for (size_t i = 0; i < COUNT_OF(cases); i++)
    check_case(LC747_LC74775, BENCH_COSIM, &cases[i], i % 2 ? "pal" : "ntsc", 2);
}

TEST(each_fault_on_each_chip_for_twelve_fields) {
  EACH(signal_case, c, cases) {
    check_case(LC747_LC74725, BENCH_MODEL, c, "ntsc", 12);
    check_case(LC747_LC74760, BENCH_MODEL, c, "pal", 12);
    check_case(LC747_LC74775, BENCH_MODEL, c, "ntsc", 12);
  }
}

static void check_next_fields(rig *r) {
  check_column(r, rig_record(r, "wait 62ms"), 2);
}

TEST(a_change_of_standard_in_mid_field) {
  rig *r = rig_with_column(LC747_LC74775, BENCH_COSIM, "bars ntsc");
  rig_play(r, "at 25.3ms; video bars pal; wait 19ms");
  check_next_fields(r);
  rig_play(r, "wait 6.21ms; video bars ntsc; wait 16ms");
  check_next_fields(r);
  rig_close(r);
}

static void check_pause(bench_engines engines, unsigned lines) {
  rig *r = rig_with_column(LC747_LC74775, engines, "off");
  rig_play(r, "wait 45ms");
  assert_false(r->outputs_seen & (LC747_OUT_KEY | LC747_OUT_LOCKED));
  rig_play(r, "video bars pal; wait 19ms");
  check_next_fields(r);
  rig_play(r, "video off; wait 30 lines; expect pin locked 1; wait 4 lines; expect pin locked 0");
  r->outputs_seen = 0;
  rig_play(r, "wait %u lines", lines);
  assert_false(r->outputs_seen & (LC747_OUT_KEY | LC747_OUT_LOCKED | LC747_OUT_CHARACTER));
  rig_play(r, "video bars pal; wait 19ms");
  check_next_fields(r);
  rig_close(r);
}

// The RTL's counters are proved not to wedge, so its pause need only outlast them.
TEST(video_that_starts_late_stops_and_returns) {
  check_pause(BENCH_COSIM, 1100);
  check_pause(BENCH_MODEL, 70000);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_fault_co_simulated_in_both_fields),
      cmocka_unit_test(each_fault_on_each_chip_for_twelve_fields),
      cmocka_unit_test(a_change_of_standard_in_mid_field),
      cmocka_unit_test(video_that_starts_late_stops_and_returns),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
