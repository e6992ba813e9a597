// SPDX-License-Identifier: MIT
// The serial port, the commands and VRAM. Each case checks the model's cells and registers, and
// then shows the whole screen, which is how the comparison sees that the RTL holds the same.
#include <string.h>

#include "sim/host/bus/fields.h"
#include "tb/tests/support/rig.h"
#include "tb/tests/support/testing.h"

static void check(lc747_part part, const char *text) {
  rig *r = rig_cosim(part);
  rig_play(r, "%s", text);
  rig_play(r, "timing default; set INT=1 DSPON=1 VP=%d HP=20 %s; wait 1.1 fields",
           part == LC747_LC74725   ? 10
           : part == LC747_LC74760 ? 20
                                   : 0,
           part == LC747_LC74760 ? "" : "RV=1");
  rig_close(r);
}

static void check_all(const char *text) {
  check(LC747_LC74725, text);
  check(LC747_LC74760, text);
  check(LC747_LC74775, text);
}

TEST(framing_recovers_when_cs_rises_after_a_stray_clock) {
  check_all(
      "send bits 1 00000101 10100000; send A0 09 B0 0A; expect reg VP=9 HP=10;"
      "send bits 000; send 81 02 90 21; expect text 1 2 \"!\"");
}

TEST(every_byte_after_90_is_a_character) {
  check(LC747_LC74775,
        "set VP=1; send 90 FF 80 C1 01; expect reg VP=1; expect text 0 0 \"\\x7F\\x00\\x41\" at;"
        "expect text 0 3 \"\\x01\\x7F\" plain");
  check(LC747_LC74725,
        "set VP=1; send 90 FF 80 C1 01; expect reg VP=1; expect text 0 0 \"\\x3F\\x00\\x01\" at;"
        "expect text 0 3 \"\\x01\\x3F\" plain");
  check(LC747_LC74760,
        "set VP=1; send 90 FF 80 C8 01; expect reg VP=1; expect text 0 0 \"\\x7F\\x00\\x48\\x01\" "
        "plain");
}

TEST(cs_high_selects_command0_and_keeps_the_address) {
  check_all("send 83 A0; send 05; expect reg VP=0; send 90 31; send 90 32; expect text 3 5 \"12\"");
}

TEST(a_second_byte_repeats_and_a_first_byte_acts_alone) {
  check_all("send A0 01 02 03 B0 04; expect reg VP=3 HP=4; send D1; expect reg INT=1");
}

TEST(the_address_carries_and_wraps) {
  check_all("send 80 17 90 31 32; expect text 0 23 \"1\"; expect text 1 0 \"2\"");
  check(LC747_LC74725, "send 89 17 90 31 32; expect text 9 23 \"1\"; expect text 0 0 \"2\"");
  check(LC747_LC74775, "send 8B 17 90 31 32; expect text 11 23 \"1\"; expect text 0 0 \"2\"");
}

TEST(a_write_outside_the_screen_changes_no_cell) {
  rig *r = rig_cosim(LC747_LC74775);
  rig_play(r,
           "send 80 18 90 41 41; send 8C 00 90 41; send 8F 1E 90 41; set INT=1 DSPON=1 HP=20; wait "
           "1.1 fields");
  assert_false(r->outputs_seen & LC747_OUT_CHARACTER);
  rig_close(r);
}

TEST(either_idle_level_and_the_datasheets_fastest_timing) {
  check_all(
      "timing idle=low; text 0 0 \"LOW\"; timing idle=high low=200ns high=200ns setup=200ns "
      "word=1us gap=1us;"
      "text 1 0 \"FAST\"; timing sclk=100us; text 2 0 \"SLOW\";"
      "expect text 0 0 \"LOW\"; expect text 1 0 \"FAST\"; expect text 2 0 \"SLOW\"");
}

TEST(an_erase_is_done_within_500_us_and_cannot_be_stopped) {
  check(LC747_LC74775,
        "text 0 0 \"A\" at; text 11 23 \"Z\" at; send C4 C0; wait 490us; text 5 5 \"NEW\";"
        "expect text 0 0 \"\\x7F\" plain; expect text 11 23 \"\\x7F\" plain; expect text 5 5 "
        "\"NEW\"");
  check(LC747_LC74760,
        "text 11 23 \"Z\" at1 at2; send C4; wait 497us; expect text 11 23 \"\\x7F\" plain");
  check(LC747_LC74725, "text 9 23 \"Z\" at; send C4; wait 497us; expect text 9 23 \"\\x3F\" plain");
}

static void check_reset(lc747_part part, const char *reset) {
  rig *r = rig_cosim(part);
  rig_play(r,
           "text 2 2 \"KEPT\"; send AF 7F BF 7F C0 7F DF 7F EF 7F F0 7F F1 17 F2 1F F3 27 F4 7F F5 "
           "7F FB 7F 85 05");
  rig_play(r, "%s; expect text 2 2 \"KEPT\"", reset);
  const lc747_field *field = NULL;
  for (size_t i = 0; (field = lc747_describe_field(part, i)); i++)
    require(lc747_register(r->bench->chip, field->name) == 0, "%s leaves %s set", reset,
            field->name);
  rig_play(r, "send D1 A0 14 B0 14 C0 01; wait 120 lines");
  assert_true(r->outputs_seen & LC747_OUT_CHARACTER);
  rig_close(r);
}

TEST(rst_and_sysrst_clear_the_registers_and_keep_vram) {
  check_reset(LC747_LC74725, "reset");
  check_reset(LC747_LC74760, "reset");
  check_reset(LC747_LC74775, "reset");
  // SYSRST holds the registers until CS rises, so the rest of the transfer does nothing.
  check_reset(LC747_LC74725, "send C1 01 A0 05");
  check_reset(LC747_LC74760, "send C8 01 A0 05");
  check_reset(LC747_LC74775, "send C1 01 A0 05");
}

TEST(a_start_up_in_the_style_of_real_firmware) {
  char codes[288 * 3 + 1];
  for (size_t i = 0; i < 288; i++) snprintf(codes + 3 * i, 4, " %02X", (unsigned)('A' + i % 26));
  rig *r = rig_cosim(LC747_LC74775);
  rig_play(
      r,
      "video bars; send C1 00 C0 00; send C0 00 C4 00; wait 500us; send 80 00 A0 44 B0 60 C0 23;"
      "send D8 00 E4 12; send 80 00 90%s; expect text 0 0 \"ABC\"; expect text 11 22 \"AB\"; wait "
      "2 fields",
      codes);
  assert_true(r->outputs_seen & LC747_OUT_BORDER);
  rig_play(r, "send DB CC 47; wait 500us; text 0 0 \"TEST\"");
  r->outputs_seen = 0;
  rig_play(r, "wait 1 field");
  assert_true(r->outputs_seen & LC747_OUT_CHARACTER);
  rig_close(r);
}

// The datasheets' command tables: the first byte's code, its four data bits, and the second byte's
// seven.
static const char *const command_tables[][20] = {
    [LC747_LC74725] = {"80 V3 V2 V1 V0 - - H4 H3 H2 H1 H0",
                       "A0 - VS20 - VS10 FS VP5 VP4 VP3 VP2 VP1 VP0",
                       "B0 EGP HS20 - HS10 LC HP5 HP4 HP3 HP2 HP1 HP0",
                       "C0 TSTMOD RAMERS OSCSTP SYSRST EGL NON EG BK1 BK0 RV DSPON",
                       "D0 BCL PH RSN INT - - MUT MOD0 CTL3 CTL2 SEL0"},
    [LC747_LC74760] = {"80 V3 V2 V1 V0 - - H4 H3 H2 H1 H0",
                       "A0 SZ21 SZ20 SZ11 SZ10 - VP5 VP4 VP3 VP2 VP1 VP0",
                       "B0 SZB1 SZB0 SZ91 SZ90 - HP5 HP4 HP3 HP2 HP1 HP0",
                       "C0 SYSRST RAMERS OSCSTP RND NON BLK1 BLK0 BK1 ATS - DSPON",
                       "D0 PH2 PH1 PH0 INT TST CHAL BKL RSL1 RSL0 - -",
                       "E0 MOD3 MOD2 MOD1 MOD0 - - - IOS BCOL1 BCOL0 CBOFF",
                       "F0 - - - - - LIN5 LIN4 LIN3 LIN2 LIN1 LIN0"},
    [LC747_LC74775] = {"80 V3 V2 V1 V0 - - H4 H3 H2 H1 H0",
                       "A0 VS21 VS20 VS11 VS10 FS VP5 VP4 VP3 VP2 VP1 VP0",
                       "B0 HS21 HS20 HS11 HS10 LC HP5 HP4 HP3 HP2 HP1 HP0",
                       "C0 TSTMOD RAMERS OSCSTP SYSRST BLK2 BLK1 BLK0 BK1 BK0 RV DSPON",
                       "D0 NP1 NP0 NON INT RSHLV2 HLFINT BCL CB PH2 PH1 PH0",
                       "E0 SEL0 MOD0 DISLIN MUT RN2 RN1 RN0 SN3 SN2 SN1 SN0",
                       "F0 - - - - CINSEL CINCTL VNPSEL VSPSEL MSKERS MSKSEL EGL",
                       "F1 - - - - LNA3 LNA2 LNA1 LNA0 LPA2 LPA1 LPA0",
                       "F2 - - - - LNB3 LNB2 LNB1 LNB0 LPB2 LPB1 LPB0",
                       "F3 - - - - LNC3 LNC2 LNC1 LNC0 LPC2 LPC1 LPC0",
                       "F4 - - - - - VSPDCK VSPSLC LNCSEL MOD3 LNBSEL MOD2",
                       "F5 - - - - - OTDCS1 OTDCS0 HLFTON SEL2 OTHS IND3",
                       "FB - - - - - RNE0 SJNS3 SJNS2 SJNS1 SJCS1 SJCS0"},
};

typedef struct {
  unsigned word, count;
} bytes_seen;

static void see_byte(void *context, uint64_t tick, const serial_byte *byte) {
  (void)tick;
  bytes_seen *seen = context;
  seen->word |= (unsigned)byte->value << (seen->count++ ? 0 : 8);
}

static void check_bit_name(lc747_part part, const char *name, unsigned wanted) {
  bytes_seen seen = {0};
  rig *r = rig_model(part);
  bench_listen(r->bench, (bench_listener){.context = &seen, .byte = see_byte});
  rig_play(r, "set %s=1", name);
  require(seen.word == wanted, "%s sent %04X, not %04X", r->name, seen.word, wanted);
  rig_close(r);
}

TEST(set_knows_every_bit_by_its_datasheet_name) {
  for (lc747_part part = 0; part < COUNT_OF(command_tables); part++) {
    for (const char *const *row = command_tables[part]; *row; row++) {
      char words[128];
      snprintf(words, sizeof words, "%s", *row);
      const unsigned command = (unsigned)strtoul(strtok(words, " "), NULL, 16);
      for (unsigned mask = 0x800; mask; mask >>= mask == 0x100 ? 2 : 1) {
        const char *name = strtok(NULL, " ");
        if (*name != '-') check_bit_name(part, name, command << 8 | mask);
      }
    }
  }
}

TEST(set_keeps_the_other_fields_and_never_repeats_an_action) {
  check(LC747_LC74775,
        "send C0 23; set BK0=1; expect reg BLK=2 RV=1 DSPON=1 BK0=1;"
        "set RAMERS=1; wait 500us; text 0 0 \"A\"; set BK1=1; wait 500us; expect text 0 0 \"A\"");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(framing_recovers_when_cs_rises_after_a_stray_clock),
      cmocka_unit_test(every_byte_after_90_is_a_character),
      cmocka_unit_test(cs_high_selects_command0_and_keeps_the_address),
      cmocka_unit_test(a_second_byte_repeats_and_a_first_byte_acts_alone),
      cmocka_unit_test(the_address_carries_and_wraps),
      cmocka_unit_test(a_write_outside_the_screen_changes_no_cell),
      cmocka_unit_test(either_idle_level_and_the_datasheets_fastest_timing),
      cmocka_unit_test(an_erase_is_done_within_500_us_and_cannot_be_stopped),
      cmocka_unit_test(rst_and_sysrst_clear_the_registers_and_keep_vram),
      cmocka_unit_test(a_start_up_in_the_style_of_real_firmware),
      cmocka_unit_test(set_knows_every_bit_by_its_datasheet_name),
      cmocka_unit_test(set_keeps_the_other_fields_and_never_repeats_an_action),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
