// SPDX-License-Identifier: MIT
// Windows, the history and its replica, and the waveform calls without the command.
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sim/wave/gtkw.h"
#include "tb/bench/recorder/replica.h"
#include "tb/bench/recorder/wave.h"
#include "tb/tests/support/rig.h"
#include "tb/tests/support/testing.h"

enum { CLOCK = LC747_CLOCK_DEFAULT_HZ };

static wave_place place_of(const char *word) {
  wave_place place;
  fault why;
  require(wave_place_parse(word, &place, &why), "%s", why.text);
  return place;
}

TEST(times_become_ticks) {
  static const struct time_case {
    const char *word;
    uint64_t ntsc, pal;
  } cases[] = {
      {"41ms", 1107000, 1107000},
      {"500 µs", 13500, 13500},
      {"1tick", 1, 1},
      {"4lines", 6864, 6912},
      {"0.5 LINES", 858, 864},
      {"2fields", 900900, 1080000},
      {"0x10ticks", 16, 16},
      {"3600s", 97200000000, 97200000000},
  };
  EACH(struct time_case, each, cases) {
    const wave_place place = place_of(each->word);
    assert_int_equal(wave_place_ticks(&place, CLOCK, false), each->ntsc);
    assert_int_equal(wave_place_ticks(&place, CLOCK, true), each->pal);
  }
}

TEST(bad_places_name_their_cause) {
  static const struct bad_case {
    const char *word, *cause;
  } cases[] = {
      {"", "neither a time"},       {"41", "neither a time"},
      {"-1ms", "neither a time"},   {"-4lines", "neither a time"},
      {"nanticks", "neither"},      {"4 lin", "neither a time"},
      {"1e30ticks", "limit"},       {"line=20", "name the field"},
      {"feild=3", "field"},         {"field=3,20", "expected field=N or line=N"},
      {"field=1,field=2", "twice"}, {"field=3,line=313", "312"},
      {"field=", "field"},
  };
  EACH(struct bad_case, each, cases) {
    wave_place place;
    fault why;
    require(!wave_place_parse(each->word, &place, &why), "'%s' was taken", each->word);
    require(strstr(why.text, each->cause), "'%s': %s", each->word, why.text);
  }
}

TEST(empty_windows_are_refused) {
  static const struct window_case {
    const char *from, *to;
    bool length, good;
  } cases[] = {
      {"1ms", "1ms", false, false},         {"1ms", "1ms", true, true},
      {"1ms", "1ns", true, false},          {"1ms", "field=2", true, false},
      {"field=2", "field=2", false, false}, {"field=2,line=9", "field=3", false, true},
      {"field=2", "1ms", false, true},      {"1ms", "field=0", false, false},
  };
  EACH(struct window_case, each, cases) {
    const wave_window window = {place_of(each->from), place_of(each->to), each->length};
    fault why;
    assert_int_equal(wave_window_check(&window, CLOCK, &why), each->good);
  }
}

// The latest outputs, by tick modulo the length.
typedef struct {
  uint16_t cvout[HISTORY_TICKS];
  uint32_t outputs[HISTORY_TICKS];
} outputs_ring;

static bool keep_outputs(void *context, const stretch *block, fault *why) {
  (void)why;
  outputs_ring *ring = context;
  for (size_t i = 0; i < block->count; i++) {
    ring->cvout[(block->first_tick + i) % HISTORY_TICKS] = block->pins.cvout[i];
    ring->outputs[(block->first_tick + i) % HISTORY_TICKS] = block->pins.outputs[i];
  }
  return true;
}

// The host writes all the while, and chroma starts part of the way through.
TEST(a_replica_repeats_the_recent_past) {
  rig *bench_rig = rig_model(LC747_LC74760);
  bench *on = bench_rig->bench;
  history past;
  static outputs_ring played;
  history_attach(&past, on, on->model, keep_outputs, &played);
  rig_play(bench_rig, "video bars noise=30dB; set DSPON=1; pin secam 1");
  fault why;
  replica *twin = replica_open(on, true, &why);
  for (int round = 0; round < 5; round++) {
    rig_play(bench_rig, "repeat 8; text %d 0 \"ABC\"; send C0 %d1; wait 290us; end", round, round);
    const uint64_t start = on->now - HISTORY_TICKS;
    replica_rewind(twin, &past, start);
    assert_int_equal(twin->now, start);
    while (twin->now < on->now) {
      const stretch next = history_at(&past, twin->now, twin->now + 1000);
      replica_run(twin, &next);
      for (size_t i = 0; i < next.count; i++) {
        const size_t at = (next.first_tick + i) % HISTORY_TICKS;
        assert_int_equal(twin->model.cvout[i], played.cvout[at]);
        assert_int_equal(twin->model.outputs[i], played.outputs[at]);
      }
    }
    uint8_t code = 0;
    assert_true(lc747_cell(twin->chip, (unsigned)round, 2, &code, NULL));
    assert_int_equal(code, 'C');
    const video_settings chroma = {.kind = VIDEO_BUILT_IN, .pattern = VIDEO_CHROMA};
    if (round == 2) assert_true(bench_video(on, BENCH_CVCR, &chroma, &why));
  }
  assert_true(past.older.first_tick > HISTORY_TICKS);
  replica_close(twin);
  history_stop(&past);
  rig_close(bench_rig);
}

static void record_in_mid_run(const char *ending) {
  char folder[] = "/tmp/lc747-XXXXXX";
  assert_non_null(mkdtemp(folder));
  char *path = memory_printf("%s/a%s", folder, ending);
  rig *bench_rig = rig_model(LC747_LC74775);
  rig_play(bench_rig, "set INT=1; at 1ms");
  const wave_window window = {place_of("field=0,line=20"), place_of("1line"), true};
  fault why;
  wave *trace = wave_attach(bench_rig->bench, path, &window, &why);
  require(trace, "%s", why.text);
  assert_false(wave_begun(trace));
  require(wave_run_on(trace, &why), "%s", why.text);
  const uint64_t first = 20 * 1716 + LC747_VIDEO_DELAY;
  assert_true(wave_holds(trace, first) && wave_holds(trace, first + 1715));
  assert_false(wave_holds(trace, first - 1) || wave_holds(trace, first + 1716));
  assert_int_not_equal(access(path, F_OK), 0);
  require(wave_finish(trace, &why), "%s", why.text);
  rig_play(bench_rig, "send C0 01");
  wave_free(trace);
  rig_close(bench_rig);
  char *layout = NULL;
  for (size_t i = 0; (layout = gtkw_path(path, LC747_LC74775, i)); free(layout), i++)
    assert_int_equal(remove(layout), 0);
  assert_int_equal(remove(path), 0);
  assert_int_equal(rmdir(folder), 0);
  free(path);
}

TEST(a_waveform_can_begin_in_mid_run) {
  record_in_mid_run(".fst");
  record_in_mid_run(".VCD");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(times_become_ticks),
      cmocka_unit_test(bad_places_name_their_cause),
      cmocka_unit_test(empty_windows_are_refused),
      cmocka_unit_test(a_replica_repeats_the_recent_past),
      cmocka_unit_test(a_waveform_can_begin_in_mid_run),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
