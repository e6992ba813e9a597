// SPDX-License-Identifier: MIT
// libzvbi and ffmpeg read the data services from our samples.
#include <stdio.h>
#include <string.h>

#include "tb/tests/support/video_slicer.h"

enum { PACKET = 42, PACKETS = 80, TWO_FRAMES = 2 * PAL_FRAME };
enum { CAPTION = VBI_SLICED_CAPTION_525_F1, TELETEXT = VBI_SLICED_TELETEXT_B };
#define LABEL_WORDS "B1 04 A0 00 00 00 00 00 C3 76 3F 41 FF"
static const uint8_t LABEL[] = {0xB1, 0x04, 0xA0, 0, 0, 0, 0, 0, 0xC3, 0x76, 0x3F, 0x41, 0xFF};

static uint8_t packets[PACKETS][PACKET];

static void write_packets(void) {
  uint32_t random = 1;
  for (size_t i = 0; i < sizeof packets; i++) {
    random = random * 1664525 + 1013904223;
    packets[i / PACKET][i % PACKET] = (uint8_t)(random >> 24);
  }
  vrig_write("random.t42", packets, sizeof packets);
}

TEST(teletext_vps_and_wss_share_the_lines_of_any_picture) {
  static const char *const pictures[] = {"bars pal", "white pal-n", "pal.s16",
                                         "slow.s16 rate=16MHz"};
  write_packets();
  vrig_hacktv("pal.s16", "pal --wss 4:3", VRIG_HZ, 0.12);
  vrig_hacktv("slow.s16", "pal", 16000000, 0.12);
  EACH(vrig_string, picture, pictures) {
    vrig_start(VRIG_HZ, false);
    vrig_say("%s teletext random.t42 vps " LABEL_WORDS " wss 16:9", *picture);
    const uint16_t *codes = vrig_take(TWO_FRAMES + PAL_FRAME);
    size_t next = 0;
    for (unsigned frame = 0; frame < 3; frame++) {
      zvbi_expect(codes, frame, 16, VBI_SLICED_VPS, LABEL);
      zvbi_expect(codes, frame, 23, VBI_SLICED_WSS_625, "\x07\x00");
      for (unsigned line = 6; line <= 335; line = line == 22 ? 318 : line + 1) {
        if (line == 6 || line == 16 || line == 318 || line == 319 || next == PACKETS)
          assert_null(zvbi_frame_line(codes, frame, line, TELETEXT));
        else
          zvbi_expect(codes, frame, line, TELETEXT, packets[next++]);
      }
    }
    assert_int_equal(next, PACKETS);
  }
}

TEST(teletext_takes_chosen_lines_and_packets) {
  write_packets();
  vrig_hacktv("pal.s16", "pal", VRIG_HZ, 0.04);
  const uint16_t *codes = vrig_play("pal.s16 teletext random.t42 lines=6,9-10 318", PAL_FRAME);
  static const unsigned lines[] = {6, 9, 10, 318};
  for (size_t i = 0; i < COUNT_OF(lines); i++)
    zvbi_expect(codes, 0, lines[i], TELETEXT, packets[i]);
  assert_null(zvbi_frame_line(codes, 0, 7, TELETEXT));
  codes = vrig_play("bars pal teletext random.t42 packets=1 skip=40 count=3 loop", TWO_FRAMES);
  for (unsigned field = 0; field < 4; field++) {
    zvbi_expect(codes, field / 2, field % 2 ? 320 : 7, TELETEXT, packets[40 + field % 3]);
    assert_null(zvbi_frame_line(codes, field / 2, field % 2 ? 321 : 8, TELETEXT));
  }
}

TEST(a_statement_in_mid_field_loses_no_packet) {
  write_packets();
  static uint16_t codes[PAL_FRAME];
  enum { CUT = 11 * PAL_LINE + 700 };  // in line 12
  memcpy(codes, vrig_play("bars pal teletext random.t42", CUT), CUT * sizeof *codes);
  vrig_say("vps " LABEL_WORDS " lines=12-13");
  memcpy(codes + CUT, vrig_take(PAL_FRAME - CUT), (PAL_FRAME - CUT) * sizeof *codes);
  zvbi_expect(codes, 0, 12, TELETEXT, packets[5]);
  zvbi_expect(codes, 0, 13, VBI_SLICED_VPS, LABEL);
  zvbi_expect(codes, 0, 14, TELETEXT, packets[6]);
  vrig_say("white pal vps off");
  zvbi_expect(vrig_take(PAL_FRAME), 0, 7, TELETEXT, packets[31]);
}

static vbi_program_id label_of(const char *words) {
  vrig_start(VRIG_HZ, false);
  vrig_say("black pal vps %s", words);
  const uint8_t *bytes = zvbi_frame_line(vrig_take(PAL_FRAME), 0, 16, VBI_SLICED_VPS);
  vbi_program_id id;
  require(bytes && vbi_decode_vps_pdc(&id, bytes), "no label from %s", words);
  return id;
}

TEST(a_vps_label_is_built_from_its_fields) {
  vbi_program_id id = label_of("cni=4B6 date=2024-02-29 time=20:15 pty=0x23 audio=stereo");
  assert_int_equal(id.cni, 0x4B6);
  assert_int_equal(id.pil, VBI_PIL(2, 29, 20, 15));
  assert_int_equal(id.pty, 0x23);
  assert_int_equal(id.pcs_audio, VBI_PCS_AUDIO_STEREO);
  id = label_of("cni=0xB49 date=1999-12-31 time=23:59");
  assert_int_equal(id.cni, 0xB49);
  assert_int_equal(id.pil, VBI_PIL(12, 31, 23, 59));
  assert_int_equal(label_of("cni=DC1").pil, VBI_PIL_TIMER_CONTROL);
  assert_int_equal(label_of("cni=DC1 code=inhibit").pil, VBI_PIL_INHIBIT_TERMINATE);
  assert_int_equal(label_of("cni=DC1 code=interrupt").pil, VBI_PIL_INTERRUPTION);
  assert_int_equal(label_of("cni=DC1 code=continue").pil, VBI_PIL_CONTINUE);
}

static void note_aspect(vbi_event *event, void *aspect) {
  *(vbi_aspect_ratio *)aspect = event->ev.aspect;
}

// libzvbi checks the parity, and believes a word when it has seen it four times.
static vbi_aspect_ratio aspect_of(const char *name) {
  vrig_start(VRIG_HZ, false);
  vrig_say("bars pal wss %s", name);
  const uint8_t *word =
      zvbi_frame_line(vrig_take((size_t)24 * PAL_LINE), 0, 23, VBI_SLICED_WSS_625);
  require(word, "no WSS for %s", name);
  vbi_sliced sliced = {VBI_SLICED_WSS_625, 23, {word[0], word[1]}};
  vbi_aspect_ratio aspect = {0};
  vbi_decoder *decoder = vbi_decoder_new();
  vbi_event_handler_register(decoder, VBI_EVENT_ASPECT, note_aspect, &aspect);
  for (unsigned frame = 1; frame <= 5; frame++) vbi_decode(decoder, &sliced, 1, frame * 0.04);
  vbi_decoder_delete(decoder);
  return aspect;
}

TEST(libzvbi_agrees_on_the_aspect_ratios) {
  static const struct {
    const char *name;
    int first_line, last_line;
  } aspects[] = {{"4:3", 23, 310},      {"16:9", 23, 310},     {"14:9", 23, 310},
                 {"14:9-box", 41, 292}, {"14:9-top", 23, 274}, {"16:9-box", 59, 273},
                 {"16:9-top", 23, 237}, {"wide-box", 59, 273}};
  for (size_t i = 0; i < COUNT_OF(aspects); i++) {
    const vbi_aspect_ratio found = aspect_of(aspects[i].name);
    require_near(aspects[i].name, found.first_line, aspects[i].first_line, 1);
    require_near(aspects[i].name, found.last_line, aspects[i].last_line, 1);
    assert_int_equal(found.ratio != 1, strcmp(aspects[i].name, "16:9") == 0);
  }
}

TEST(wss_words_take_turns_and_spare_the_picture) {
  const uint16_t *codes = vrig_play("white pal wss bits=0x2A5D 14:9", TWO_FRAMES);
  zvbi_expect(codes, 0, 23, VBI_SLICED_WSS_625, "\x5D\x2A");
  zvbi_expect(codes, 1, 23, VBI_SLICED_WSS_625, "\x0E\x00");
  assert_int_equal(codes[22 * PAL_LINE + 43 * 27], codes[100 * PAL_LINE + 900]);
}

TEST(pairs_go_out_in_turn_and_then_nulls) {
  vrig_hacktv("ntsc.s16", "ntsc", VRIG_HZ, 0.11);
  static const char *const pictures[] = {"bars", "ntsc.s16"};
  EACH(vrig_string, picture, pictures) {
    vrig_start(VRIG_HZ, false);
    vrig_say("%s captions 942c 48 49 eds 01 03 0F 1D parity loop", *picture);
    const uint16_t *codes = vrig_take((size_t)3 * NTSC_FRAME);
    for (unsigned frame = 0; frame < 3; frame++) {
      zvbi_expect(codes, frame, 21, CAPTION, &"\x94\x2C\x48\x49\x80\x80"[(size_t)2 * frame]);
      zvbi_expect(codes, frame, 284, CAPTION, frame % 2 ? "\x8F\x9D" : "\x01\x83");
    }
  }
  const uint16_t *codes = vrig_play("bars pal captions 942c eds 0183", PAL_FRAME);
  zvbi_expect(codes, 0, 22, VBI_SLICED_CAPTION_625_F1, "\x94\x2C");
  zvbi_expect(codes, 0, 335, VBI_SLICED_CAPTION_625_F1, "\x01\x83");
}

TEST(ffmpeg_reads_our_captions) {
  enum { WIDTH = 720, FIRST = 244, FRAMES = 4 };  // the active line of BT.601, at 13.5 MHz
  uint8_t rows[FRAMES][2][WIDTH];
  vrig_play("bars captions 9420 c845 4c4c 4f80 eds 0183 c1c2 8f9d", 0);
  for (size_t frame = 0; frame < FRAMES; frame++) {
    const uint16_t *codes = vrig_take(NTSC_FRAME);
    for (size_t field = 0; field < 2; field++)
      for (size_t x = 0; x < WIDTH; x++)
        rows[frame][field][x] = (uint8_t)lround(
            16 +
            (codes[(20 + 263 * field) * NTSC_LINE + FIRST + 2 * x] - VRIG_BLANK) * 219 / 357.5);
  }
  vrig_write("rows.gray", rows, sizeof rows);
  vrig_shell(
      "ffmpeg -nostdin -v error -f rawvideo -pix_fmt gray -s 720x2 -i rows.gray "
      "-vf readeia608,metadata=print:file=- -f null - | sed -n 's/.*cc=0x//p' | xargs >pairs");
  size_t size = 0;
  char *pairs = vrig_load(vrig_path("pairs"), &size);
  assert_string_equal(pairs, "9420 0183 C845 C1C2 4C4C 8F9D 4F80 8080\n");
  free(pairs);
}

// The first and last crossings of half the height, in microseconds, and the height in codes.
static void measure(const char *statement, size_t line_start, double found[3]) {
  const uint16_t *line = vrig_play(statement, line_start + PAL_LINE) + line_start;
  enum { FROM = 230, TO = 1705 };
  found[0] = found[1] = found[2] = 0;
  for (size_t i = FROM; i < TO; i++) found[2] = fmax(found[2], line[i] - VRIG_BLANK);
  const double half = VRIG_BLANK + found[2] / 2;
  for (size_t i = FROM; i < TO; i++) {
    if ((line[i] > half) == (line[i - 1] > half)) continue;
    found[1] = ((double)i - (line[i] - half) / (line[i] - line[i - 1])) / 27;
    if (!found[0]) found[0] = found[1];
  }
}

TEST(waveforms_have_their_times_and_heights_and_follow_the_knobs) {
  static const struct {
    const char *words;
    unsigned line_start;
    double first_us, length_us, height;
  } services[] = {
      {"black captions 8080", 20 * NTSC_LINE, 10.5, 25.5 * 1.986111, 357.5 / 2},
      {"black pal teletext ones.t42", 6 * PAL_LINE, 10.198, 360 / 6.9375, 333.7 * 0.66},
      {"black pal vps cni=DC1", 15 * PAL_LINE, 12.5, 48, 333.7 * 5 / 7},
      {"black pal wss 4:3", 22 * PAL_LINE, 11, 27.4, 333.7 * 5 / 7},
  };
  vrig_write("ones.t42", memset(packets, 0xFF, PACKET), PACKET);
  for (size_t i = 0; i < 2 * COUNT_OF(services); i++) {
    const bool turned = i % 2;
    char words[128];
    snprintf(words, sizeof words, "%s%s", services[i / 2].words,
             turned ? " data-level=60% data-offset=-1us data-rate=0.1%" : "");
    double found[3];
    measure(words, services[i / 2].line_start, found);
    require_near(words, found[0], services[i / 2].first_us - turned, 0.01);
    require_near(words, found[1] - found[0], services[i / 2].length_us / (turned ? 1.001 : 1),
                 0.01);
    require_near(words, found[2], services[i / 2].height * (turned ? 0.6 : 1), 1);
  }
}

TEST(broadcast_captions_come_out_as_they_were_captured) {
  enum { FRAMES = 130 };
  vrig_corpus("caption/fox.scc");
  vrig_corpus("caption/fox-field1.bin");
  vrig_corpus("caption/fox-field2-xds.bin");
  size_t size = 0;
  uint8_t *field1 = vrig_load(vrig_path("fox-field1.bin"), &size);
  uint8_t *field2 = vrig_load(vrig_path("fox-field2-xds.bin"), &size);
  const uint8_t *next = field1;
  vrig_play("bars captions fox.scc packed eds fox-field2-xds.bin", 0);
  for (size_t frame = 0; frame < FRAMES; frame++, next += 2) {
    const uint16_t *codes = vrig_take(NTSC_FRAME);
    while (next[0] == 0x80 && next[1] == 0x80) next += 2;
    zvbi_expect(codes, 0, 21, CAPTION, next);
    zvbi_expect(codes, 0, 284, CAPTION, field2 + 2 * frame);
  }
  free(field1);
  free(field2);
}

TEST(captions_follow_the_wandering_lines_of_the_laserdisc) {
  enum { TICKS = 1880000, MOST = 32 };
  vrig_corpus("composite/ntscbar-8fsc.u16");
  const uint16_t *codes =
      vrig_play("ntscbar-8fsc.u16 rate=28636364 captions 3132 3334 eds 3536 3738", TICKS);
  vrig_pulse broad[MOST];
  assert_int_equal(vrig_pulses(codes, TICKS, 500, broad, MOST), 24);
  const char *next[] = {"1234", "5678"};
  for (size_t field = 0; field < 4; field++) {
    // Line 21 starts 17 lines after the first broad pulse, and line 284 17.5 lines after.
    const uint16_t *from = codes + (size_t)broad[6 * field].fall + (size_t)17 * NTSC_LINE - 300;
    vrig_pulse sync;
    assert_int_equal(vrig_pulses(from, NTSC_LINE, 100, &sync, 1), 1);
    const bool field2 = sync.fall > 700;
    const uint8_t *pair = zvbi_line(from + (size_t)sync.fall, CAPTION);
    require(pair && memcmp(pair, next[field2], 2) == 0, "field %zu", field);
    next[field2] += 2;
  }
}

TEST(a_service_with_no_line_says_so) {
  vrig_play("bars ntsc vps cni=DC1 captions 8080", (size_t)2 * NTSC_FRAME);
  assert_string_equal(
      vrig_warnings(),
      "vps: not sent, as it has no line of its own in 525-line video; choose one with lines=\n");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(teletext_vps_and_wss_share_the_lines_of_any_picture),
      cmocka_unit_test(teletext_takes_chosen_lines_and_packets),
      cmocka_unit_test(a_statement_in_mid_field_loses_no_packet),
      cmocka_unit_test(a_vps_label_is_built_from_its_fields),
      cmocka_unit_test(libzvbi_agrees_on_the_aspect_ratios),
      cmocka_unit_test(wss_words_take_turns_and_spare_the_picture),
      cmocka_unit_test(pairs_go_out_in_turn_and_then_nulls),
      cmocka_unit_test(ffmpeg_reads_our_captions),
      cmocka_unit_test(waveforms_have_their_times_and_heights_and_follow_the_knobs),
      cmocka_unit_test(broadcast_captions_come_out_as_they_were_captured),
      cmocka_unit_test(captions_follow_the_wandering_lines_of_the_laserdisc),
      cmocka_unit_test(a_service_with_no_line_says_so),
  };
  return cmocka_run_group_tests(tests, NULL, vrig_finish);
}
