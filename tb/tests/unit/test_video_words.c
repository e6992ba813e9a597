// SPDX-License-Identifier: MIT
// The `video` statement, the --video options and caption files, good and bad.
#include <string.h>

#include "sim/video/data/scc.h"
#include "tb/tests/support/video_rig.h"

TEST(a_bad_statement_names_its_cause) {
  static const char *const cases[][2] = {
      {"", "expected a picture"},
      {"brs", "did you mean 'bars'"},
      {"bars nosie=20dB", "did you mean 'noise'"},
      {"bars white", "second picture"},
      {"pal", "needs a built-in picture"},
      {"data.u8 pal", "needs a built-in picture"},
      {"bars rate=27MHz", "needs a file of samples"},
      {"bars=1", "takes no value"},
      {"missing.u16", "missing.u16: cannot open"},
      {".", "is a folder"},
      {"data.xyz", "give --video-format"},
      {"data.u8 format=s8", "did you mean 'u8'"},
      {"data.u8 rate=27", "implausible"},
      {"data.u8 rate=1e12", "implausible"},
      {"data.u8 rate", "expected rate=VALUE"},
      {"data.u8 channel=0", "count from 1"},
      {"data.u8 channel=2", "no channel 2"},
      {"empty.u8", "holds no samples"},
      {"data.png", "cannot read as a PNG"},
      {"noise", "expected noise=VALUE"},
      {"noise=20V", "noise must be"},
      {"dc=nan", "dc must be"},
      {"gain=-1", "gain must be"},
      {"drop=2.5", "whole number"},
      {"headswitch=5", "from 0us to 20us"},
      {"headswitch=21us", "from 0us to 20us"},
      {"loop", "must follow the name of a data service"},
      {"captions", "captions needs one of these"},
      {"captions off 942c", "captions needs one of these"},
      {"captions 94", "2 bytes for each pair, but got 1"},
      {"captions 942g", "unknown video word '942g'"},
      {"captions 942c captions 942c", "given twice"},
      {"captions 942c cni=DC1", "does not apply to captions"},
      {"captions 8080 packed", "nothing is left"},
      {"captions data.xyz", "expected an SCC file"},
      {"eds data.bin", "43 bytes are not a whole number of 2-byte pairs"},
      {"teletext data.bin", "42-byte packets"},
      {"teletext -", "ordinary file"},
      {"eds 0183 skip=1", "nothing is left"},
      {"eds 0183 count=0", "1 or more"},
      {"eds 0183 lines=22-7", "lines must be from 6 to 625"},
      {"eds 0183 lines=7,626", "lines must be from 6 to 625"},
      {"vps 01 02", "13 bytes for each label"},
      {"vps time=20:15", "needs cni="},
      {"vps cni=1DC1", "cni must be hex from 0 to FFF"},
      {"vps cni=DC1 time=20:15", "both date= and time="},
      {"vps cni=DC1 date=2023-02-29 time=20:15", "a date such as"},
      {"vps cni=DC1 date=01-02-03 time=20:15", "a date such as"},
      {"vps cni=DC1 date=2024-01-02 time=24:15", "a time such as"},
      {"wss 16:10", "unknown aspect ratio"},
      {"wss bits=0x4000", "bits must be 0 to 16383"},
  };
  static const char *const files[] = {"data.u8", "data.xyz", "data.png", "data.bin"};
  static const char bytes[43] = "anything";
  EACH(vrig_string, name, files) vrig_write(*name, bytes, sizeof bytes);
  vrig_write_text("empty.u8", "");
  for (size_t i = 0; i < COUNT_OF(cases); i++) vrig_refuses(cases[i][0], cases[i][1]);
}

static video_settings option(const char *video, const char *rate, const char *format,
                             const char *levels) {
  video_settings settings;
  fault why;
  require(video_parse_option(video, rate, format, levels, &settings, &why), "%s", why.text);
  return settings;
}

TEST(the_option_joins_words_with_colons) {
  const video_settings got = option(
      "Bars:PAL-N:progressive:wss:16:9:vps:cni=DC1:time=20:15:date=2024-12-24:NOISE=20db:eds:14:94",
      NULL, NULL, NULL);
  assert_true(got.kind == VIDEO_BUILT_IN && got.standard == VIDEO_PAL_N && got.progressive);
  require_near("noise", got.knob[VIDEO_NOISE], 0.1, 1e-12);
  assert_int_equal(got.services[SERVICE_WSS].bytes[0], 7);
  assert_int_equal(got.services[SERVICE_VPS].size, 13);
  assert_memory_equal(got.services[SERVICE_EDS].bytes, "\x14\x94", 2);
}

TEST(the_option_takes_any_file_name) {
  static const char *const names[] = {"tape 1: caf\u00E9.raw", "gain=2"};
  EACH(vrig_string, name, names) {
    vrig_write_text(*name, "");
    const video_settings got = option(vrig_path(*name), "13.5MHz", "S16", "raw");
    const char *paths[VIDEO_MOST_FILES];
    assert_int_equal(video_files(&got, paths), 1);
    assert_string_equal(paths[0], vrig_path(*name));
    assert_true(got.rate_hz == 13.5e6 && got.format == RECORDING_S16 && got.scaling == VIDEO_RAW);
  }
  assert_string_equal(option("-:dc=0.3V", NULL, "u8", NULL).path, "-");
  video_settings settings;
  fault why;
  assert_false(video_parse_option("-", NULL, "u8", "rwa", &settings, &why));
  assert_string_equal(why.text,
                      "--video-levels: unknown kind of levels 'rwa'; did you mean 'raw'?");
}

static void check_scc(const char *name, const char *wanted, size_t count) {
  size_t pairs = 0;
  fault why;
  uint8_t *bytes = scc_read(vrig_path(name), &pairs, &why);
  require(bytes, "%s", why.text);
  assert_int_equal(pairs, count);
  assert_memory_equal(bytes, wanted, 2 * count);
  free(bytes);
}

TEST(an_scc_file_reads_the_same_however_it_was_saved) {
  static const char *const filters[] = {"cat",
                                        "sed 's/$/\\r/'",
                                        "tr '\\n' '\\r'",
                                        "tr a-z A-Z",
                                        "tr '\\t' ' '",
                                        "head -c -1",
                                        "sed 1d",
                                        "sed 's/$/  /'",
                                        "iconv -t UTF-16",
                                        "iconv -t UTF-16BE",
                                        "sed '1s/^/\\xEF\\xBB\\xBF/'"};
  vrig_write_text("plain.scc",
                  "Scenarist_SCC V1.0\n\n01:00:00:29\t9420 94ae\n\n01:00:01:02\tc1c2 "
                  "942f\n\n01:00:01:03\t942c\n");
  EACH(vrig_string, filter, filters) {
    vrig_shell("%s <plain.scc >saved.scc", *filter);
    check_scc("saved.scc", "\x94\x20\x94\xAE\x80\x80\xC1\xC2\x94\x2F\x94\x2C", 6);
  }
}

TEST(drop_frame_time_codes_skip_two_numbers) {
  vrig_write_text("drop.scc", "00:00:59;29 9420\n00:01:00;03 942c\n");
  check_scc("drop.scc", "\x94\x20\x80\x80\x94\x2C", 3);
  vrig_write_text("drop.scc", "00:09:59;29 9420\n00:10:00;01 942c\n");
  check_scc("drop.scc", "\x94\x20\x80\x80\x94\x2C", 3);
}

TEST(a_bad_scc_file_names_its_line) {
  vrig_write_text("bad.scc", "Scenarist_SCC V1.0\n\n00:00:00:30\t9420\n");
  vrig_refuses("captions bad.scc", "bad.scc:3: expected a time code");
  vrig_write_text("bad.txt", "Scenarist_SCC V1.0\n\n00:00:00:00\t9420\n00:00:01:00\t942\n");
  vrig_refuses("captions bad.txt",
               "bad.txt:4: expected a pair of four hex digits such as 942c, not '942'");
  vrig_write_text("bad.scc", "Scenarist_SCC V1.0\n");
  vrig_refuses("eds bad.scc", "holds no caption pairs");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_bad_statement_names_its_cause),
      cmocka_unit_test(the_option_joins_words_with_colons),
      cmocka_unit_test(the_option_takes_any_file_name),
      cmocka_unit_test(an_scc_file_reads_the_same_however_it_was_saved),
      cmocka_unit_test(drop_frame_time_codes_skip_two_numbers),
      cmocka_unit_test(a_bad_scc_file_names_its_line),
  };
  return cmocka_run_group_tests(tests, NULL, vrig_finish);
}
