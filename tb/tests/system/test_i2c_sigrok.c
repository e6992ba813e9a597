// SPDX-License-Identifier: MIT
// The I2C slave and sigrok: it decodes our traffic, and we keep out of its captures.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tb/tests/support/data_lines.h"
#include "tb/tests/support/data_packets.h"
#include "tb/tests/support/data_rig.h"

enum { HZ = 27000000 };

static data_rig rig;
static uint8_t result[LC747_RESULT_BYTES];

// Leaves a VPS result to be read.
static void begin(void) {
  uint8_t data[LC747_LINE_BYTES];
  uint64_t seed = 0;
  if (system("command -v sigrok-cli >/dev/null") != 0) skip();
  data_rig_init(&rig, HZ);
  data_invent(data, LC747_MODE_VPS, &seed);
  data_expect(result, LC747_MODE_VPS, data);
  assert_true(data_rig_data(&rig, 16, LC747_VPS, data));
}

static void expect_row(FILE *decoded, const char *words, int byte) {
  char expected[64];
  char row[64];
  snprintf(expected, sizeof expected, byte < 0 ? "i2c-1: %s\n" : "i2c-1: %s: %02X\n", words, byte);
  do assert_non_null(fgets(row, sizeof row, decoded));
  while (strcmp(row, "i2c-1: Write\n") == 0 || strcmp(row, "i2c-1: Read\n") == 0);
  assert_string_equal(row, expected);
}

static void expect_byte(FILE *decoded, const char *words, int byte, bool acknowledged) {
  expect_row(decoded, words, byte);
  expect_row(decoded, acknowledged ? "ACK" : "NACK", -1);
}

static void sigrok_decodes_our_traffic(void **state) {
  (void)state;
  begin();
  char path[] = "/tmp/lc747-i2c-XXXXXX";
  rig.trace = fdopen(mkstemp(path), "wb");
  assert_non_null(rig.trace);
  assert_true(data_rig_command(&rig, 0xF8, 0x2B));
  assert_true(data_rig_reads_as(&rig, result));
  assert_int_equal(fclose(rig.trace), 0);
  char command[256];
  snprintf(
      command, sizeof command,
      "sigrok-cli -I binary:numchannels=2:samplerate=%d -i %s -P i2c:scl=0:sda=1 -A i2c=addr-data",
      HZ, path);
  FILE *decoded = popen(command, "r");
  assert_non_null(decoded);
  expect_row(decoded, "Start", -1);
  unlink(path);
  expect_byte(decoded, "Address write", 0x3E, true);
  expect_byte(decoded, "Data write", 0xF8, true);
  expect_byte(decoded, "Data write", 0x2B, true);
  expect_row(decoded, "Stop", -1);
  expect_row(decoded, "Start", -1);
  expect_byte(decoded, "Address read", 0x3E, true);
  for (size_t i = 0; i < sizeof result; i++) {
    expect_byte(decoded, "Data read", result[i], i + 1 < sizeof result);
  }
  expect_row(decoded, "Stop", -1);
  assert_int_equal(pclose(decoded), 0);
}

// Counts the STARTs that the slave sees, to show that it follows the traffic.
static unsigned replay(const char *name, int sample_ns) {
  const char *path = data_corpus_path(name);
  if (!path) {
    skip();
    return 0;
  }
  assert_int_equal(setenv("CAPTURE", path, 1), 0);
  FILE *capture = popen("sigrok-cli -i \"$CAPTURE\" -C SCL,SDA -O csv", "r");
  assert_non_null(capture);
  unsigned starts = 0;
  for (char row[256]; fgets(row, sizeof row, capture);) {
    if (row[0] != '0' && row[0] != '1') continue;
    bool listening = rig.port.i2c.role == LC747_I2C_ADDRESS;
    data_rig_pins(&rig, row[0] == '1', row[2] == '1', sample_ns);
    starts += !listening && rig.port.i2c.role == LC747_I2C_ADDRESS;
  }
  assert_int_equal(pclose(capture), 0);
  return starts;
}

static void other_chips_traffic_gets_no_answer(void **state) {
  (void)state;
  begin();
  assert_int_equal(replay("bus/ad5258_write_63_read_100bytes_restart.sr", 250), 3);
  // sigrok lists 14. This capture opens with SCL high and SDA low, which is one more to us.
  assert_int_equal(replay("bus/rtc_ds1307_200khz.sr", 5000), 14 + 1);
  assert_int_equal(rig.pulls, 0);
  assert_true(data_rig_reads_as(&rig, result));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(sigrok_decodes_our_traffic),
      cmocka_unit_test(other_chips_traffic_gets_no_answer),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
