// SPDX-License-Identifier: MIT
// The LC74775's slicer on broadcast teletext, and on hacktv's waveforms.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "c_model/base/ticks.h"
#include "sim/host/data/meaning.h"
#include "tb/tests/support/data_lines.h"
#include "tb/tests/support/data_packets.h"
#include "tb/tests/support/data_rig.h"

enum { HZ = 27000000, MOST_PACKETS = 8192, SENT = 96, FRAMES = 6 };

static data_rig rig;
static uint8_t packets[MOST_PACKETS][LC747_LINE_BYTES];

static FILE *open_corpus(const char *name) {
  const char *path = data_corpus_path(name);
  if (!path) skip();
  FILE *file = fopen(path, "rb");
  assert_non_null(file);
  return file;
}

static size_t load_broadcast(void) {
  FILE *file = open_corpus("teletext/arte-2013.t42");
  size_t count = fread(packets, sizeof *packets, MOST_PACKETS, file);
  fclose(file);
  assert_int_equal(count, 6412);
  return count;
}

static void begin(uint32_t clk_hz, lc747_data_mode mode) {
  data_rig_init(&rig, clk_hz);
  assert_true(data_rig_command(&rig, 0xF5, (uint8_t)mode));
}

static void read_packet(lc747_data_mode mode, size_t number, uint8_t bytes[LC747_RESULT_BYTES]) {
  begin(HZ, mode);
  assert_true(data_rig_data(&rig, 10, LC747_TELETEXT, packets[number]));
  assert_true(data_rig_read(&rig, bytes, LC747_RESULT_BYTES));
}

static void worked_examples(void **state) {
  (void)state;
  uint8_t bytes[LC747_RESULT_BYTES];
  load_broadcast();
  read_packet(LC747_MODE_PDC, 101, bytes);
  assert_memory_equal(bytes, "\x01\xFF\xFF\xF3\x82\xFF\x0F\x00\x00\xFF\xFF\xFF\xFF", sizeof bytes);
  read_packet(LC747_MODE_UDT, 32, bytes);
  assert_memory_equal(bytes, "\x91\x60\x6E\x96\x54\xC2\xCA\x33\x0A\xA8\xA8\xA8\x57", sizeof bytes);
  read_packet(LC747_MODE_STATUS3, 32, bytes);
  assert_memory_equal(bytes, "\x83\x4A\x2A\xA2\x04\x04\x04\x04\x04\x04\x00\x00\xFF", sizeof bytes);
}

static void each_mode_takes_its_packets_from_a_broadcast(void **state) {
  (void)state;
  static data_rig rigs[DATA_FORMATS];
  static data_samples line;
  unsigned taken[LC747_MODES] = {0};
  size_t count = load_broadcast();
  for (int i = 0; i < DATA_FORMATS; i++) {
    begin(HZ, DATA_FORMAT_LIST[i]);
    rigs[i] = rig;
  }
  for (size_t number = 0; number < count; number++) {
    data_draw(&line, &(data_channel){.clk_hz = HZ}, LC747_TELETEXT, packets[number], NULL);
    for (int i = 0; i < DATA_FORMATS; i++) {
      lc747_data_mode format = DATA_FORMAT_LIST[i];
      uint8_t bytes[LC747_RESULT_BYTES];
      bool wanted =
          data_service(format) == LC747_TELETEXT && data_expect(bytes, format, packets[number]);
      assert_int_equal(data_rig_line(&rigs[i], 7 + number % 17, line.cvin),
                       wanted && number % 17 < 16);
      if (!wanted) continue;
      if (number % 17 == 16) assert_true(data_rig_line(&rigs[i], 335, line.cvin));
      assert_true(data_rig_reads_as(&rigs[i], bytes));
      taken[format]++;
    }
  }
  assert_int_equal(taken[LC747_MODE_PDC], 88);
  assert_int_equal(taken[LC747_MODE_STATUS2], 88);
  assert_int_equal(taken[LC747_MODE_UDT], 37);
  assert_int_equal(taken[LC747_MODE_STATUS4], 37);
  assert_int_equal(taken[LC747_MODE_HEADER1], 331);
}

// Each line of the listing has a packet's number, its bytes and libzvbi's reading of it.
static void every_8_30_packet_means_what_libzvbi_says(void **state) {
  (void)state;
  load_broadcast();
  FILE *listing = open_corpus("teletext/arte-2013.830.txt");
  unsigned count = 0;
  for (char row[512]; fgets(row, sizeof row, listing); count++) {
    char network[5];
    char when[20];
    char expected[MEANING_MAX];
    char text[MEANING_MAX];
    uint8_t bytes[LC747_RESULT_BYTES];
    bool udt = sscanf(row, "%*s %*s 8/30/1 NI %4s UTC %19[-0-9: ]", network, when) == 2;
    if (udt) {
      assert_non_null(strstr(row, "east 7200"));
      snprintf(expected, sizeof expected, "UDT: network %s, %s UTC, local time +2:00", network,
               when);
    } else {
      assert_int_equal(sscanf(row, "%*s %*s 8/30/2 CNI %4s PIL %5s", network, when), 2);
      assert_non_null(strstr(row, "pcs 2 pty FF channel 0 luf 0 mi 0 prf 0"));
      snprintf(expected, sizeof expected,
               "PDC: network %s, programme label %s (timer control), stereo, type FF, channel 0",
               network, when);
    }
    lc747_data_mode mode = udt ? LC747_MODE_UDT : LC747_MODE_PDC;
    read_packet(mode, strtoul(row, NULL, 10) % MOST_PACKETS, bytes);
    assert_string_equal(meaning_of_read(text, mode, bytes, sizeof bytes), expected);
  }
  fclose(listing);
  assert_int_equal(count, 37 + 88);
}

// Plays hacktv's colour bars, and checks that the reads are `expected`, in order.
static void play_hacktv(const char *options, lc747_data_mode mode, uint32_t clk_hz,
                        uint8_t (*expected)[LC747_RESULT_BYTES], size_t count) {
  size_t ticks = lc747_line_ticks(clk_hz, true);
  char command[256];
  snprintf(command, sizeof command,
           "hacktv -o file:- -t int16 -m pal -s %u %s test:colourbars 2>/dev/null | head -c %zu",
           clk_hz, options, ticks * 2 * 625 * FRAMES);
  FILE *video = popen(command, "r");
  assert_non_null(video);
  begin(clk_hz, mode);
  size_t seen = 0;
  int16_t samples[RIG_MAX_TICKS];
  for (unsigned line = 0; fread(samples, 2, ticks, video) == ticks; line++) {
    uint16_t cvin[RIG_MAX_TICKS];
    for (size_t i = 0; i < ticks; i++) {  // hacktv's white is 0.7 of full scale
      cvin[i] = (uint16_t)lround(DATA_BLANK_CODE +
                                 samples[i] * (DATA_WHITE_CODE - DATA_BLANK_CODE) / 0.7 / 32767);
    }
    if (seen < count && data_rig_line(&rig, line % 625 + 1, cvin)) {
      assert_true(data_rig_reads_as(&rig, expected[seen++]));
    }
  }
  pclose(video);
  assert_int_equal(seen, count);
}

static void need_hacktv(void) {
  if (system("command -v hacktv >/dev/null") != 0) skip();
}

static void hacktv_teletext(void **state) {
  (void)state;
  static const struct {
    lc747_data_mode format;
    uint32_t clk_hz;
  } RUNS[] = {{LC747_MODE_PDC, HZ},
              {LC747_MODE_UDT, 24000000},
              {LC747_MODE_STATUS4, HZ},
              {LC747_MODE_HEADER1, 60000000}};
  uint64_t seed = 0;
  need_hacktv();
  for (size_t run = 0; run < sizeof RUNS / sizeof *RUNS; run++) {
    uint8_t expected[SENT][LC747_RESULT_BYTES];
    for (int i = 0; i < SENT; i++) {
      data_invent(packets[i], RUNS[run].format, &seed);
      assert_true(data_expect(expected[i], RUNS[run].format, packets[i]));
    }
    char options[] = "--teletext raw:/tmp/lc747-t42-XXXXXX";
    char *path = strchr(options, '/');
    int file = mkstemp(path);
    assert_int_equal(write(file, packets, SENT * sizeof *packets), SENT * sizeof *packets);
    close(file);
    play_hacktv(options, RUNS[run].format, RUNS[run].clk_hz, expected, SENT);
    unlink(path);
  }
}

// hacktv puts its 16:9 letterbox at the top of the picture.
static void hacktv_wss(void **state) {
  (void)state;
  static const struct {
    const char *options;
    uint8_t first;
  } RUNS[] = {{"--wss 4:3", 0x10},
              {"--wss 16:9", 0xE0},
              {"--wss 14:9-letterbox", 0x80},
              {"--wss 16:9-letterbox", 0x20}};
  need_hacktv();
  for (size_t run = 0; run < sizeof RUNS / sizeof *RUNS; run++) {
    uint8_t expected[FRAMES][LC747_RESULT_BYTES];
    memset(expected, 0xFF, sizeof expected);
    for (int i = 0; i < FRAMES; i++) {
      expected[i][0] = RUNS[run].first;
      expected[i][1] = 0;
    }
    play_hacktv(RUNS[run].options, LC747_MODE_WSS, HZ, expected, FRAMES);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(worked_examples),
      cmocka_unit_test(each_mode_takes_its_packets_from_a_broadcast),
      cmocka_unit_test(every_8_30_packet_means_what_libzvbi_says),
      cmocka_unit_test(hacktv_teletext),
      cmocka_unit_test(hacktv_wss),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
