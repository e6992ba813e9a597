// SPDX-License-Identifier: MIT
// The checker's rules about what the bytes say, each just kept and just broken.
#include <string.h>

#include "tb/tests/support/checker_rig.h"
#include "tb/tests/support/testing.h"

#define LC25 LC747_LC74725
#define LC60 LC747_LC74760
#define LC75 LC747_LC74775

typedef struct {
  lc747_part part;
  const char *transfers;  // with a bar between them; "wait" is 500 us and "rst" a pulse on RST
  const char *names;
  int row, column;  // of the first finding
} story;

static void play(checker_rig *rig, const char *transfers) {
  char *copy = memory_printf("%s", transfers);
  char *rest = NULL;
  for (char *each = strtok_r(copy, "|", &rest); each; each = strtok_r(NULL, "|", &rest)) {
    if (strcmp(each, "wait") == 0) {
      rig_host_edge(rig, 500000, HOST_CS, true);
    } else if (strcmp(each, "rst") == 0) {
      rig_host_edge(rig, 1000, HOST_RST, false);
      rig_host_edge(rig, 1000, HOST_RST, true);
    } else if (*each == 'i') {
      rig_host_i2c(rig, each + 1);
    } else {
      rig_host_send(rig, each, 0);
    }
  }
  free(copy);
}

static void tell(const story *each) {
  checker_rig rig;
  rig_host_open(&rig, each->part);
  play(&rig, each->transfers);
  const finding *found = rig_host_expect(&rig, each->names);
  require(!found || (found->row == each->row && found->column == each->column),
          "%s: the cell is %d, %d", each->transfers, found->row, found->column);
  rig_host_close(&rig);
}

#define TELL(...)                               \
  static const story stories[] = {__VA_ARGS__}; \
  EACH(story, each, stories) tell(each)

TEST(addresses) {
  TELL({LC75, "8B 17 90 41", "", 0, 0}, {LC25, "89 17 90 01", "", 0, 0},
       {LC75, "8C 05", "address-off-screen", 12, 5}, {LC60, "8B 18", "address-off-screen", 11, 24},
       {LC25, "8A 03", "address-off-screen", 10, 3},
       {LC75, "80 02|8C", "address-off-screen", 12, 2},
       {LC75, "82 00|1F", "address-off-screen", 2, 31},
       {LC75, "8C 05 90 41", "address-off-screen write-off-screen", 12, 5},
       {LC75, "8B 17 90 41|80 00 90 42", "", 0, 0}, {LC75, "8B 17 90 41 42", "address-wrap", 0, 0},
       {LC25, "89 17 90 01|90 02", "address-wrap", 0, 0}, {LC75, "89 17 90 41 42", "", 0, 0});
}

TEST(erases) {
  TELL({LC75, "C0 01|C0 00 C4 00|wait|C0 01", "", 0, 0},
       {LC75, "C0 01|C4 00", "erase-with-display-on", -1, -1},
       {LC60, "C0 01|C4", "erase-with-display-on", -1, -1},
       {LC25, "C4 01", "erase-with-display-on", -1, -1}, {LC75, "C0 01|C5", "", 0, 0},
       {LC60, "C0 01|CC", "", 0, 0}, {LC75, "C0 01|rst|C4", "", 0, 0},
       {LC75, "C4 00|85 06 90 41", "write-during-erase", 5, 6},
       {LC75, "C4 00|rst|90 41", "write-during-erase", 0, 0},
       {LC75, "C4 00|A0 05 85 06 90|wait|90 41", "", 0, 0});
}

TEST(the_display_may_come_on_as_the_erase_ends) {
  for (int late = 0; late < 2; late++) {
    checker_rig rig;
    rig_host_open(&rig, LC75);
    rig_host_send(&rig, "C4", 0);
    rig.timing.cs_high = 500000 - 38000 - 1 + late;  // the rest of the two transfers takes 38 us
    rig_host_send(&rig, "C0 01", 0);
    rig_host_expect(&rig, late ? "" : "erase-with-display-on");
    rig_host_close(&rig);
  }
}

TEST(test_mode) {
  TELL({LC75, "C2 7E", "", 0, 0}, {LC75, "C8", "test-mode", -1, -1},
       {LC25, "C8", "test-mode", -1, -1}, {LC60, "C8", "", 0, 0}, {LC60, "D0 3C", "", 0, 0},
       {LC60, "D0 40", "test-mode", -1, -1}, {LC75, "90 C8", "", 0, 0});
}

TEST(bytes_after_sysrst) {
  TELL({LC75, "C1 00 C0 00|C0 00 C4 00|wait|80 00 A0 44 B0 60 C0 23|D8 00 E4 12", "", 0, 0},
       {LC75, "C1 00 C0 01", "ignored-byte", -1, -1}, {LC75, "C1 D1", "ignored-byte", -1, -1},
       {LC60, "C1 00 C0 01", "", 0, 0}, {LC60, "C8 01", "ignored-byte", -1, -1});
}

TEST(each_port_has_its_own_commands) {
  TELL({LC25, "DF", "", 0, 0}, {LC25, "E0 7F", "unknown-command", -1, -1},
       {LC75, "F5 3F FB 3F", "", 0, 0}, {LC75, "F6 01", "unknown-command", -1, -1},
       {LC75, "FC", "unknown-command", -1, -1},
       {LC75, "i7C F5 7F F6 7F F7 3F F8 7F F9 3F", "", 0, 0},
       {LC75, "i7C F4 01", "unknown-command", -1, -1}, {LC75, "i7C FA", "unknown-command", -1, -1},
       {LC75, "i7C F7 40", "reserved-bits", -1, -1},
       {LC75, "i7C F9|i7C 40", "reserved-bits", -1, -1}, {LC75, "iA0 F4 FF", "", 0, 0});
}

static bool is_reserved(lc747_part part, unsigned first, int second) {
  checker_rig rig;
  char hex[32];
  snprintf(hex, sizeof hex, second < 0 ? "%02X" : "%02X %02X", first, second);
  rig_host_open(&rig, part);
  rig_host_send(&rig, hex, 0);
  checker_report(rig.checker, &rig.found);
  const bool reserved = findings_named(&rig.found, "reserved-bits");
  rig_host_close(&rig);
  return reserved;
}

// The zeros of the datasheets' command tables.
TEST(every_reserved_bit_and_no_other) {
  typedef struct {
    lc747_part part;
    uint8_t command, first, second;
  } zeros;
  static const zeros table[] = {
      {LC25, 0x80, 0, 0x60}, {LC25, 0x90, 0x0F, 0x40}, {LC25, 0xA0, 0x0A, 0},
      {LC25, 0xB0, 0x02, 0}, {LC25, 0xC0, 0, 0},       {LC25, 0xD0, 0, 0x60},
      {LC60, 0x80, 0, 0x60}, {LC60, 0x90, 0x0C, 0x80}, {LC60, 0xA0, 0, 0x40},
      {LC60, 0xB0, 0, 0x40}, {LC60, 0xC0, 0, 0x02},    {LC60, 0xD0, 0, 0x03},
      {LC60, 0xE0, 0, 0x70}, {LC60, 0xF0, 0x0E, 0x40}, {LC75, 0x80, 0, 0x60},
      {LC75, 0x90, 0x0F, 0}, {LC75, 0xA0, 0, 0},       {LC75, 0xB0, 0, 0},
      {LC75, 0xC0, 0, 0},    {LC75, 0xD0, 0, 0},       {LC75, 0xE0, 0, 0},
      {LC75, 0xF0, 0, 0},    {LC75, 0xF1, 0, 0},       {LC75, 0xF2, 0, 0},
      {LC75, 0xF3, 0, 0},    {LC75, 0xF4, 0, 0x40},    {LC75, 0xF5, 0, 0x40},
      {LC75, 0xFB, 0, 0x40}};
  EACH(zeros, each, table) {
    for (unsigned bit = 1; bit <= 0x80; bit <<= 1) {
      require(bit > 8 || is_reserved(each->part, each->command | bit, -1) == !!(each->first & bit),
              "part %d, first byte %02X", each->part, each->command | bit);
      require(is_reserved(each->part, each->command, (int)bit) == !!(each->second & bit),
              "part %d, %02X after %02X", each->part, bit, each->command);
    }
  }
  TELL({LC25, "83 04 90 01 41", "reserved-bits", 3, 5});
}

TEST(partial_bytes) {
  for (unsigned bits = 0; bits <= 8; bits++) {
    checker_rig rig;
    rig_host_open(&rig, LC75);
    rig_host_send(&rig, "82 03 90 41", bits);
    const finding *found = rig_host_expect(&rig, bits % 8 ? "partial-byte" : "");
    require(!found || (found->row == 2 && found->column == 4), "the wrong cell");
    rig_host_close(&rig);
  }
}

TEST(a_transfer_that_the_capture_cuts_is_not_the_hosts_fault) {
  checker_rig rig;
  rig_host_open(&rig, LC75);
  rig.state.levels = host_with(rig.state.levels, HOST_CS, false);
  rig_host_sample(&rig, 0);
  rig_host_send(&rig, "", 3);
  rig_host_expect(&rig, "capture-cut");
  rig_host_close(&rig);
}

static bool hints(const char *transfers) {
  checker_rig rig;
  rig_host_open(&rig, LC75);
  play(&rig, transfers);
  checker_report(rig.checker, &rig.found);
  const bool hinted = findings_named(&rig.found, "msb-first");
  rig_host_close(&rig);
  return hinted;
}

TEST(msb_first) {
  assert_false(hints("C0 21|80 03 90 48 49"));
  assert_true(hints("03 84|01 C0 09 12 92"));  // the same, reversed
  assert_true(hints("03 84|05 A0"));
  assert_false(hints("03 84|05"));  // too little to go on
  assert_true(hints("03 84|05 A0|0D A0|00 00"));
  assert_false(hints("03 84|05 A0|00 00"));  // too much makes no sense either way
  assert_false(hints("03 84|05 A0|C0 21|B0 05"));
  assert_false(hints("83 1F 90 01 41"));  // a bad address, which reversed is a sound SYSRST
}

TEST(sound_traffic_never_gets_the_hint) {
  uint32_t seed = 1;
  for (int run = 0; run < 200; run++) {
    char transfers[256] = "";
    for (int i = 0; i < 4; i++) {
      seed = seed * 1664525 + 1013904223;
      snprintf(transfers + strlen(transfers), 32, "8%X %02X 90 %02X|A%X %02X|", (seed >> 28) % 12,
               (seed >> 20) % 24, seed >> 12 & 0xFF, seed >> 8 & 15, seed >> 16 & 0x7F);
    }
    require(!hints(transfers), "%s", transfers);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(addresses),
      cmocka_unit_test(erases),
      cmocka_unit_test(the_display_may_come_on_as_the_erase_ends),
      cmocka_unit_test(test_mode),
      cmocka_unit_test(bytes_after_sysrst),
      cmocka_unit_test(each_port_has_its_own_commands),
      cmocka_unit_test(every_reserved_bit_and_no_other),
      cmocka_unit_test(partial_bytes),
      cmocka_unit_test(a_transfer_that_the_capture_cuts_is_not_the_hosts_fault),
      cmocka_unit_test(msb_first),
      cmocka_unit_test(sound_traffic_never_gets_the_hint),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
