// SPDX-License-Identifier: MIT
// The slicers as a host meets them: video in, bytes out of the pins. Every run is co-simulated.
#include <libzvbi.h>
#include <string.h>

#include "tb/tests/support/rig.h"
#include "tb/tests/support/testing.h"

#define VPS_LABEL "vps B1 04 A0 00 00 00 00 00 C3 76 3F 41 FF"
#define VPS_BYTES "C3 76 3F 41 A0 FF FE 00"
#define AWAIT_DATA "wait fall sepout within 45ms;"

static void check(lc747_part part, const char *text) {
  rig *r = rig_cosim(part);
  rig_play(r, "%s", text);
  rig_close(r);
}

// Samples that libzvbi drew, on one line of every frame of black video at the chip's levels.
static void play_zvbi_line(lc747_part part, const vbi_sliced *data, const char *then) {
  const bool pal = part == LC747_LC74775;
  const size_t line_ticks = pal ? 1728 : 1716;
  const size_t frame_ticks = line_ticks * (pal ? 625 : 525);
  enum { SKIPPED = 240, BLANK = 60, WHITE = 220, WHITE_CODES = 340 };
  vbi_sampling_par sampling = {.scanning = pal ? 625 : 525,
                               .sampling_format = VBI_PIXFMT_YUV420,
                               .sampling_rate = 27000000,
                               .bytes_per_line = 1460,
                               .offset = SKIPPED,
                               .start = {(int)data->line, 0},
                               .count = {1, 0},
                               .synchronous = true};
  uint8_t drawn[1460];
  assert_true(vbi_raw_vbi_image(drawn, sizeof drawn, &sampling, BLANK, WHITE, false, data, 1));

  rig *source = rig_model(part);
  const take *black =
      rig_record(source, "video black %s; wait %zu ticks", pal ? "pal" : "ntsc", 3 * frame_ticks);
  for (size_t at = (data->line - 1) * line_ticks + SKIPPED; at < black->count; at += frame_ticks)
    for (size_t i = 0; i < sizeof drawn; i++)
      black->cvin[at + i] += (drawn[i] - BLANK) * WHITE_CODES / (WHITE - BLANK);
  FILE *file = tmpfile();
  require(file && fwrite(black->cvin, 2, black->count, file) == black->count && !fflush(file),
          "cannot write the video");
  rig_close(source);

  rig *r = rig_cosim(part);
  rig_play(r, "video /proc/self/fd/%d format=u16 levels=raw; %s", fileno(file), then);
  rig_close(r);
  fclose(file);
}

TEST(libzvbis_vps_and_caption_lines_decode) {
  const vbi_sliced vps = {
      VBI_SLICED_VPS, 16, {0xB1, 0x04, 0xA0, 0, 0, 0, 0, 0, 0xC3, 0x76, 0x3F, 0x41, 0xFF}};
  play_zvbi_line(LC747_LC74775, &vps, AWAIT_DATA "i2c read 9; expect read " VPS_BYTES " FF");
  const vbi_sliced caption = {VBI_SLICED_CAPTION_525, 21, {0x94, 0x2C}};
  play_zvbi_line(LC747_LC74725, &caption,
                 "send D0 08; wait fall ln21 within 5ms; eds read; expect read 94 2C");
}

TEST(dav_falls_with_data_and_rises_with_the_read) {
  check(LC747_LC74775, "video bars pal " VPS_LABEL
                       "; wait 1us; expect pin sepout 1; i2c read 2; expect read FF FF;" AWAIT_DATA
                       "i2c read 8; expect read " VPS_BYTES
                       "; expect pin sepout 1; i2c read 2; expect read FF FF");
}

TEST(sepout_shows_the_chosen_slicer_signal) {
  check(LC747_LC74775,
        "video bars pal " VPS_LABEL
        "; send EC; at 40.95ms; expect pin sepout 0;"
        "wait rise sepout within 25us; send E4; wait rise sepout within 10us; wait 40us; expect "
        "pin sepout 1; wait fall sepout within 3us;"
        "send E8; wait rise sepout within 64us; wait 4.4us; expect pin sepout 1; wait "
        "0.6us; expect pin sepout 0");
}

TEST(set_reaches_the_i2c_registers_and_each_port_ignores_the_others_commands) {
  check(LC747_LC74775,
        "set VPM=12 CPA=3 ECV5=1 ECP25=1 ECP13=1 BMS=1; set CPA=0; expect reg VPM=12 CPA=0 ECV5=1 "
        "ECP25=1 ECP13=1 BMS=1 OTDCS=0;"
        "send F5 10 F6 7F; expect reg VPM=12 OTDCS=1 DCE=0; i2c write A0 05; expect reg VP=0;"
        "video bars pal wss 16:9;" AWAIT_DATA
        "i2c read 3; expect read E0 00 FF; reset; expect reg VPM=0 BMS=0");
}

TEST(vmwsel_and_vmwse2_move_the_charge_pumps_mask) {
  static const struct {
    const char *set;
    bool early, late;  // the pump drives 12 lines after vertical sync begins, and 8 lines before
  } cases[] = {{"VMWSEL=0", false, true}, {"VMWSEL=1", true, true}, {"VMWSE2=1", false, false}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig *r = rig_cosim(LC747_LC74775);
    rig_play(r, "video bars ntsc; set %s; at 256 lines", cases[i].set);
    r->outputs_seen = 0;
    rig_play(r, "wait 2 lines");
    assert_int_equal((r->outputs_seen & LC747_OUT_CPOUT_OE) != 0, cases[i].late);
    rig_play(r, "at 277 lines");
    r->outputs_seen = 0;
    rig_play(r, "wait 2 lines");
    assert_int_equal((r->outputs_seen & LC747_OUT_CPOUT_OE) != 0, cases[i].early);
    rig_close(r);
  }
}

TEST(odd_traffic_never_hangs_the_bus) {
  static const char *const traffic[] = {
      "i2c raw start 7C F5 start 7D ack nack stop; expect read C3 76",  // a repeated START
      "i2c raw start 7C bits=1111 stop",                                // a STOP in mid-byte
      "i2c raw start bits=011 start 7D ack nack stop; expect read C3 76",
      ("i2c read 40; expect read " VPS_BYTES " FF FF FF FF FF FF FF FF FF FF FF FF"),
      "i2c raw start A0 7C F5 01 start A1 ack nack stop; expect read FF FF; expect reg VPM=0",
      "i2c raw start 7D ack bits=111 bits=111111111 stop",  // a master that lost count
  };
  rig *r = rig_cosim(LC747_LC74775);
  rig_play(r, "video bars pal " VPS_LABEL " lines=16");
  for (size_t i = 0; i < COUNT_OF(traffic); i++)
    rig_play(r, AWAIT_DATA "%s; expect pin sda_oe 0; wait 39ms", traffic[i]);
  rig_play(r, AWAIT_DATA "i2c read 8; expect read " VPS_BYTES);
  rig_close(r);
}

TEST(data_that_arrives_during_a_read_waits_for_its_end) {
  check(LC747_LC74775, "video bars pal " VPS_LABEL
                       " 00 00 11 00 00 00 00 00 22 33 44 55 66;"
                       "at 81.5ms; i2c raw start 7D ack ack; expect read C3 76; at 121.5ms; i2c "
                       "raw ack ack ack ack ack nack stop;"
                       "expect read 3F 41 A0 FF FE 00; expect pin sepout 0; i2c read 8; expect "
                       "read 22 33 44 55 11 66 FE 00");
}

TEST(real_traffic_for_other_addresses_gets_no_answer) {
  const char *corpus = getenv("LC747_CORPUS");
  if (!corpus) skip();
  rig *r = rig_cosim(LC747_LC74775);
  rig_play(r, "video bars pal " VPS_LABEL ";" AWAIT_DATA);
  rig_play(r, "replay \"%s/bus/rtc_ds1307_200khz.sr\" skip-idle=1ms", corpus);
  rig_play(r, "replay \"%s/bus/ad5258_write_63_read_100bytes_restart.sr\" skip-idle=1ms", corpus);
  assert_false(r->outputs_seen & LC747_OUT_SDA_OE);
  rig_play(r, "i2c raw stop;" AWAIT_DATA "i2c read 8; expect read " VPS_BYTES);
  rig_close(r);
}

TEST(captions_by_the_first_technique_with_o_e) {
  check(LC747_LC74725,
        "video bars captions 94 20 C8 E9 eds 01 83 C1 C2; send D0 09;"
        "wait rise ln21 within 5ms; expect pin syncjdg 1; wait fall ln21 within 65us; eds read; "
        "expect read 94 20;"
        "eds read; expect read 00 00;"
        "wait rise ln21 within 17ms; expect pin syncjdg 0; wait fall ln21 within 65us; eds read; "
        "expect read 01 83;"
        "pin cpdt_open_drain 1; timing idle=low; send 80; wait fall ln21 within 17ms; eds read; "
        "expect read C8 E9;"
        "expect pin cpdt_oe 0; video eds off; wait fall ln21 within 17ms; eds read; expect read 00 "
        "00");
}

TEST(eds_by_the_second_technique) {
  check(LC747_LC74725,
        "video bars captions 94 20 loop eds 01 83 C1 C2; at 15ms; eds read; expect read 00 00;"
        "at 30ms; eds read; expect read 01 83; at 45ms; eds read; expect read 00 00; at 60ms; eds "
        "read; expect read C1 C2");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(libzvbis_vps_and_caption_lines_decode),
      cmocka_unit_test(dav_falls_with_data_and_rises_with_the_read),
      cmocka_unit_test(sepout_shows_the_chosen_slicer_signal),
      cmocka_unit_test(set_reaches_the_i2c_registers_and_each_port_ignores_the_others_commands),
      cmocka_unit_test(vmwsel_and_vmwse2_move_the_charge_pumps_mask),
      cmocka_unit_test(odd_traffic_never_hangs_the_bus),
      cmocka_unit_test(data_that_arrives_during_a_read_waits_for_its_end),
      cmocka_unit_test(real_traffic_for_other_addresses_gets_no_answer),
      cmocka_unit_test(captions_by_the_first_technique_with_o_e),
      cmocka_unit_test(eds_by_the_second_technique),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
