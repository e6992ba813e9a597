// SPDX-License-Identifier: MIT
// The readers of recordings, and the resampler.
#include <sqlite3.h>
#include <stdio.h>
#include <string.h>

#include "sim/video/recording/resampler.h"
#include "tb/tests/support/video_rig.h"

enum { ROOM = 1100000 };
static float samples[ROOM];
static double rate;
static char note[512];

// Returns the count of samples.
static size_t read_all(const char *name, recording_options options) {
  fault why;
  recording *file = recording_open(vrig_path(name), &options, &why);
  size_t count = 0;
  require(file && recording_read(file, samples, ROOM, &count, &why), "%s", why.text);
  rate = recording_rate(file);
  snprintf(note, sizeof note, "%s", recording_note(file) ? recording_note(file) : "");
  recording_close(file);
  return count;
}

TEST(headerless_samples_are_little_endian) {
  static const struct {
    const char *name;
    size_t count;
    float second;
  } files[] = {{"x.u8", 9, 0}, {"x.U16", 4, 0x3F80}, {"x.f32", 2, -2.5F}};
  static const uint8_t bytes[] = {0, 0, 0x80, 0x3F, 0, 0, 0x20, 0xC0, 1};
  const recording_options options = {.default_hz = 27e6};
  for (size_t i = 0; i < COUNT_OF(files); i++) {
    vrig_write(files[i].name, bytes, sizeof bytes);
    assert_int_equal(read_all(files[i].name, options), files[i].count);
    assert_true(samples[1] == files[i].second && rate == 27e6);
  }
  read_all("x.u8", (recording_options){.format = RECORDING_S16, .rate_hz = 5e6});
  assert_true(samples[3] == 0xC020 - 0x10000 && rate == 5e6);
  assert_non_null(strstr(note, "ends in the middle of a sample"));
  vrig_write("nan.f32", (float[]){0, 1, NAN}, 12);
  vrig_refuses("nan.f32", "sample 2 is nan");
  vrig_refuses("nan.f32 rate=20MHz", "sample 2 is nan");
}

TEST(wav_and_flac_from_ffmpeg_keep_their_samples) {
  enum { FRAMES = 20000 };
  static int16_t stereo[FRAMES][2];
  for (size_t i = 0; i < FRAMES; i++) {
    stereo[i][0] = (int16_t)(i * 7);
    stereo[i][1] = (int16_t)(i * i);
  }
  vrig_write("two.s16", stereo, sizeof stereo);
  vrig_shell(
      "ffmpeg -nostdin -v error -f s16le -ac 2 -ar 28636364 -i two.s16 -f s16le -ac 2 -ar 40000 -i "
      "two.s16 -map 0 two.wav -map 1 two.flac");
  for (unsigned flac = 0; flac < 2; flac++) {
    assert_int_equal(read_all(flac ? "two.flac" : "two.wav", (recording_options){.channel = flac}),
                     FRAMES);
    for (size_t i = 0; i < FRAMES; i++) assert_true(samples[i] == stereo[i][flac]);
    assert_true(rate == (flac ? 40e6 : 28636364));
    assert_int_equal(strstr(note, "taken to mean 40MHz") != NULL, flac);
  }
  vrig_refuses("two.wav channel=3", "has no channel 3, only 2");
  vrig_refuses("two.s16 format=wav", "cannot read as WAV or FLAC");
  vrig_shell("head -c 30000 two.flac >cut.flac");
  vrig_refuses("cut.flac", "cut.flac: cannot decode");
  vrig_shell("head -c 30000 two.wav >cut.wav");
  read_all("cut.wav", (recording_options){0});
  assert_non_null(strstr(note, "cut short, at 30000 of the"));
  // The header's count of samples, 4E20, becomes 4F20.
  vrig_shell("printf O | dd of=two.flac bs=1 seek=24 conv=notrunc status=none");
  read_all("two.flac", (recording_options){0});
  assert_non_null(strstr(note, "cut short, 256 samples before the end"));
  vrig_shell("ffmpeg -nostdin -v error -i two.wav -f wav - >piped.wav");
  assert_int_equal(read_all("piped.wav", (recording_options){0}), FRAMES);
  assert_string_equal(note, "");
}

static void write_database(size_t width, size_t height, bool locked, bool starts_first) {
  char *statements = memory_printf(
      "CREATE TABLE capture (capture_id INTEGER PRIMARY KEY, system, field_width, field_height, "
      "number_of_sequential_fields, is_subcarrier_locked);"
      "CREATE TABLE field_record (capture_id, field_id, is_first_field);"
      "INSERT INTO capture VALUES (1, '', %zu, %zu, 4, %d);"
      "INSERT INTO field_record VALUES (1, 1, %d), (1, 0, %d);",
      width, height, locked, !starts_first, starts_first);
  sqlite3 *database = NULL;
  remove(vrig_path("disc.tbc.db"));
  assert_int_equal(sqlite3_open(vrig_path("disc.tbc.db"), &database), SQLITE_OK);
  assert_int_equal(sqlite3_exec(database, statements, NULL, NULL, NULL), SQLITE_OK);
  sqlite3_close(database);
  free(statements);
}

TEST(tbc_fields_are_joined_without_their_padding) {
  static const struct {
    size_t width, height, extra;
    bool starts_first;
    double rate;
  } files[] = {{910, 263, 0, true, 14318181.82},
               {1135, 313, 0, false, 17734375},
               {1135, 313, 4, true, 17734475}};
  static uint16_t stored[ROOM];
  for (size_t n = 0; n < COUNT_OF(files); n++) {
    const size_t field = files[n].width * files[n].height;
    size_t real = 0;
    for (size_t i = 0; i < 3 * field; i++) {
      const bool second = (i / field % 2 == 0) != files[n].starts_first;
      stored[i] = second && i % field >= field - files[n].width + files[n].extra
                      ? 65535
                      : (uint16_t)(real++ % 60000);
    }
    vrig_write("disc.tbc", stored, 3 * field * sizeof *stored);
    char *json = memory_printf(
        "{\"fields\": [{\"dropOuts\": {\"endx\": [1]}, \"isFirstField\": %s, \"text\": "
        "\"\\\"}]\"}],\n"
        "\"videoParameters\": {\"fieldWidth\": %zu, \"fieldHeight\": %zu, \"sampleRate\": 17734475,"
        " \"isSubcarrierLocked\": %s}}",
        files[n].starts_first ? "true" : "false", files[n].width, files[n].height,
        files[n].extra ? "true" : "false");
    vrig_write_text("disc.tbc.json", json);
    free(json);
    write_database(files[n].width, files[n].height, files[n].extra, files[n].starts_first);
    for (int from_json = 1; from_json >= 0; from_json--) {
      assert_int_equal(read_all("disc.tbc", (recording_options){0}), real);
      for (size_t i = 0; i < real; i++) require(samples[i] == (float)(i % 60000), "sample %zu", i);
      require_near("rate", rate, files[n].rate, 0.01);
      assert_string_equal(
          note,
          from_json ? "" : "it was cut short, with 3 of the 4 fields that its metadata counts");
      remove(vrig_path("disc.tbc.json"));
    }
  }
  vrig_write_text("disc.tbc.db", "not SQLite");
  vrig_refuses("disc.tbc", "disc.tbc.db: cannot read as ld-decode's database");
  vrig_write_text("disc.tbc.json", "{\"videoParameters\": {\"fieldWidth\": 910");
  vrig_refuses("disc.tbc", "disc.tbc.json: expected videoParameters");
  vrig_write_text("lone.tbc", "");
  vrig_refuses("lone.tbc", "lone.tbc.json: cannot open");
}

enum { ROWS = 700 };

static double volts_of(unsigned row) {
  return (row * 37 % 101 - 30.0) / 100;
}

// In a row's pattern, T is seconds, U microseconds, N the row's number, V volts and M millivolts.
static void write_csv(const char *header, const char *pattern, const char *footer) {
  FILE *file = fopen(vrig_path("scope.csv"), "w");
  require(file, "cannot write");
  fputs(header, file);
  for (unsigned row = 0; row < ROWS; row++) {
    const double seconds = -1e-5 + row / 20e6;
    for (const char *at = pattern; *at; at++) {
      if (*at == 'T')
        fprintf(file, "%.6e", seconds);
      else if (*at == 'U')
        fprintf(file, "%.2f", seconds * 1e6);
      else if (*at == 'N')
        fprintf(file, "%u", row);
      else if (*at == 'V' || *at == 'M')
        fprintf(file, "%g", volts_of(row) * (*at == 'M' ? 1000 : 1));
      else
        fputc(*at, file);
    }
    fputc('\n', file);
  }
  fputs(footer, file);
  fclose(file);
}

static void check_csv(const char *what, const char *name, unsigned channel) {
  require_near(what, read_all(name, (recording_options){.channel = channel}), ROWS, 0);
  require_near(what, rate, 20e6, 1e-3);
  for (unsigned row = 0; row < ROWS; row++) require_near(what, samples[row], volts_of(row), 1e-6);
}

TEST(each_style_of_csv_gives_the_same_samples) {
  static const char *const styles[][2] = {
      {"", "T,V"},
      {"Bench 3, 2024-01-02\n\nTime (s),Volts\n", "T, V"},
      {"X,CH1,Start,Increment,\nSequence,Volt,-1.0e-05,5.0e-08\n", "N,V,"},
      {"CH1V,t0 =-1e-05s, tInc = 5e-08,\n", "V,,"},
      {"Model,MSO54\nSample Interval,5e-08\nRecord Length,700\nVertical Units,V\n\nTIME,CH1\n",
       "T,V"},
      {"Record Length,Analog:700\nSample Interval,CH1:5e-08\nHorizontal Units,us\nSecond,Value\n",
       "T,V"},
      {"Timebase,2us\nOffset,100mV\nTIME,CH1\n", "T,V"},
      {"Source,CH1,,,\n,,,Second,Volt\n", ",,,T,V,"},
      {"Scope,1\nSegments,1,SegmentSize,700\n#1,02-Jan-2024,0\nTime,Ampl\n", "T,V"},
      {"Time\tChannel A\n(\u00B5s)\t(mV)\n\n", "U\tM"},
      {"nr,time_us,ch1\n", "N,U,V"},
      {"\"volts\",\"time\"\n", "\"V\",\"T\""},
      {"# Sample rate: 2e7\n", "V"},
      {"Sampling Rate,20MSa/s\nCH1 (millivolts)\n", "M"},
      {"Zeit in µsec;Kanal 1 [mV]\n", "U;M"},
      {"#timebase=2000000(ps)\n,#voltbase=200000(mv/100)\n#size=700\n", "T,M"},
      {"#timebase=2000000(ps)\n,#voltbase=200000(mv/100)\n#size=700\n", "T,V"},
      {"time v(out)\n", "  T   V"},
  };
  for (size_t i = 0; i < COUNT_OF(styles); i++) {
    write_csv(styles[i][0], styles[i][1], "");
    check_csv(styles[i][0], "scope.csv", 0);
  }
  write_csv("t,a,b\n", "T,1.5,V", "\nEnd of record\n");
  check_csv("second channel", "scope.csv", 1);
  assert_string_equal(note, "lines from 703 on are not samples, and were left out");
  // Tektronix's TDS series writes its settings beside the first samples.
  write_csv("", ",,,T,V,", "");
  vrig_shell(
      "sed -i '1s/^,/Record Length,7e2/; 2s/^,/Sample Interval,5e-8/; 7s/^,/Source,CH1/' "
      "scope.csv");
  check_csv("TDS", "scope.csv", 0);
}

TEST(a_csv_file_reads_the_same_however_it_was_saved) {
  static const char *const filters[] = {"sed 's/$/\\r/'",
                                        "tr '\\n' '\\r'",
                                        "head -c -1",
                                        "sed '1d; s/,/us /; y/./,/'",
                                        "tr ,. ';,'",
                                        "tr ,. '\\t,'",
                                        "iconv -f UTF-8 -t UTF-16",
                                        "iconv -f UTF-8 -t UTF-16BE",
                                        "iconv -f UTF-8 -t LATIN1",
                                        "sed '1s/^/\\xEF\\xBB\\xBF/'",
                                        "sed 's/-/\\xE2\\x88\\x92/g'",
                                        "sed '9s/$/\\n,/'"};
  write_csv("Time [\u00B5s],CH1 [V]\n", "U,V", "");
  EACH(vrig_string, filter, filters) {
    vrig_shell("%s <scope.csv >saved.csv", *filter);
    check_csv(*filter, "saved.csv", 0);
  }
}

TEST(one_column_may_have_decimal_commas) {
  const recording_options options = {.rate_hz = 20e6};
  vrig_write_text("x.csv", "CH1\n1,47\n1,58\n1\n1,25\n");
  assert_int_equal(read_all("x.csv", options), 4);
  assert_true(samples[0] == 1.47F && samples[2] == 1);
  vrig_write_text("x.csv", "1,47\n1,05\n1,25\n");
  assert_true(read_all("x.csv", options) == 3 && samples[1] == 1.05F);
  vrig_write_text("x.csv", "CH1,CH2\n1,47\n1,58\n1,25\n");
  assert_true(read_all("x.csv", options) == 3 && samples[1] == 1);
  vrig_write_text("x.csv", "1,47\n1,58\n1,25\n");
  vrig_refuses("x.csv rate=20MHz", "x.csv:1: '1,47' may be one number or two");
  vrig_write_text("x.csv", "Time (us),CH1\n0,05,1,47\n0,10,1,58\n0,15,1,25\n");
  vrig_refuses("x.csv rate=20MHz", "x.csv:2: '0,05,1,47' has commas both in and between");
}

TEST(samples_over_range_or_missing_are_noted) {
  vrig_write_text("x.csv", "Record Length,9\nCH1\n∞\n0.5\n-Infinity\n1.5\n9.9E+37\n1.0\n");
  assert_int_equal(read_all("x.csv", (recording_options){.rate_hz = 20e6}), 6);
  assert_memory_equal(samples, ((float[]){1.5F, 0.5F, 0.5F, 1.5F, 1.5F, 1}), 6 * sizeof *samples);
  assert_non_null(strstr(note, "3 of its 6 samples are over range"));
  assert_non_null(strstr(note, "cut short, with 6 of the 9 samples"));
}

TEST(a_bad_csv_file_names_its_line) {
  static const char *const cases[][2] = {
      {"5s/,.*/,oops/", "bad.csv:5: expected a number in column 2, not 'oops'"},
      {"3s/,.*/,/", "bad.csv:3: expected a number in column 2"},
      {"2s/^/about /", "bad.csv:2: expected a number in column 1"},
      {"1d; 2s/,.*/,NaN/", "bad.csv:1: expected a number in column 2, not 'NaN'"},
      {"2,$s/,.*/,/", "bad.csv:2: column 1 holds times, but no other"},
      {"2s/,.*/,/", NULL},
      {"600d", "bad.csv:600: the time moves by 1e-07 s here"},
      {"600p", "bad.csv:601: the time moves by 0 s here"},
      {"s/.*,//", "give the rate"},
      {"s/e-0.//", "evenly spaced"},
      {"2,$d", "expected rows of numbers"},
  };
  write_csv("time,volts\n", "T,V", "");
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    vrig_shell("sed '%s' scope.csv >bad.csv", cases[i][0]);
    if (cases[i][1])
      vrig_refuses("bad.csv", cases[i][1]);
    else  // some scopes leave the first samples empty
      assert_int_equal(read_all("bad.csv", (recording_options){0}), ROWS - 1);
  }
}

TEST(the_resampler_keeps_time_and_level) {
  enum { COUNT = 40000 };
  for (size_t i = 0; i < COUNT; i++)
    samples[i] = (float)(500 + 100 * sin(2 * M_PI * 4.43 / 20 * (double)i));
  vrig_write("sine.f32", samples, COUNT * sizeof *samples);
  fault why;
  recording *file =
      recording_open(vrig_path("sine.f32"), &(recording_options){.rate_hz = 20e6}, &why);
  resampler *faster = resampler_open(file, 27e6, &why);
  size_t count = 0;
  assert_true(resampler_read(faster, samples, ROOM, &count, &why));
  assert_int_equal(count, COUNT * 27 / 20);
  for (size_t i = 200; i < count - 200; i++)
    require_near("sine", samples[i], 500 + 100 * sin(2 * M_PI * 4.43 / 27 * (double)i), 0.05);
  resampler_close(faster);
  recording_close(file);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(headerless_samples_are_little_endian),
      cmocka_unit_test(wav_and_flac_from_ffmpeg_keep_their_samples),
      cmocka_unit_test(tbc_fields_are_joined_without_their_padding),
      cmocka_unit_test(each_style_of_csv_gives_the_same_samples),
      cmocka_unit_test(a_csv_file_reads_the_same_however_it_was_saved),
      cmocka_unit_test(one_column_may_have_decimal_commas),
      cmocka_unit_test(samples_over_range_or_missing_are_noted),
      cmocka_unit_test(a_bad_csv_file_names_its_line),
      cmocka_unit_test(the_resampler_keeps_time_and_level),
  };
  return cmocka_run_group_tests(tests, NULL, vrig_finish);
}
