// SPDX-License-Identifier: MIT
// Noise, pictures and other services never make DAV fall.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>

#include "tb/tests/support/data_lines.h"
#include "tb/tests/support/data_packets.h"
#include "tb/tests/support/data_rig.h"

enum {
  HZ = 27000000,
  LINE = 1728,
  LINES = 10000,
  PICTURE_FROM = 283,
  PICTURE_TO = 1687,
  KINDS = 5
};

// One format of each kind of line. Header 4 has the fewest checks.
static const lc747_data_mode FORMATS[KINDS] = {LC747_MODE_VPS, LC747_MODE_PDC, LC747_MODE_UDT,
                                               LC747_MODE_HEADER4, LC747_MODE_WSS};

static data_rig rigs[KINDS];
static data_samples line;
static uint64_t seed;

static void begin(void) {
  seed = 0;
  for (int kind = 0; kind < KINDS; kind++) {
    data_rig_init(&rigs[kind], HZ);
    assert_true(data_rig_command(&rigs[kind], 0xF5, (uint8_t)FORMATS[kind]));
  }
}

static bool is_taken(int kind) {
  return data_rig_line(&rigs[kind], data_frame_line(data_service(FORMATS[kind])), line.cvin);
}

// No format takes the line, leaving aside `own`.
static void expect_refused(int own, int number) {
  for (int kind = 0; kind < KINDS; kind++) {
    if (kind != own && is_taken(kind)) fail_msg("mode %d took line %d", FORMATS[kind], number);
  }
}

static void noise(void **state) {
  (void)state;
  begin();
  for (int number = 0; number < LINES; number++) {
    data_channel channel = {.clk_hz = HZ, .noise = 0.1 * (1 + number % 10)};
    data_draw(&line, &channel, LC747_VPS, NULL, &seed);
    expect_refused(-1, number);
  }
}

// Random bars, lettering or a frequency sweep, under colour subcarrier.
static void draw_picture(int style) {
  unsigned widest = 3 + data_random(&seed) % 40;
  double chroma = data_random(&seed) % 4 * 0.06;
  double luma = 0;
  unsigned left = 0;
  data_draw(&line, &(data_channel){.clk_hz = HZ, .noise = 0.02}, LC747_VPS, NULL, &seed);
  for (int x = PICTURE_FROM; x < PICTURE_TO; x++) {
    if (left-- == 0) {
      left = 1 + data_random(&seed) % widest;
      luma = style == 0 ? data_random(&seed) % 101 / 100.0 : luma == 0;
    }
    if (style == 2) luma = 0.35 + 0.35 * sin(x * (widest / 35.0 + x * chroma / 1000));
    double level = luma + chroma * sin(2 * M_PI * 4433618.75 / HZ * x);
    line.cvin[x] = (uint16_t)(line.cvin[x] + lround(level * (DATA_WHITE_CODE - DATA_BLANK_CODE)));
  }
}

static void pictures(void **state) {
  (void)state;
  begin();
  for (int number = 0; number < LINES; number++) {
    draw_picture(number % 3);
    expect_refused(-1, number);
  }
}

// Each format meets 10,000 lines of the other four.
static void other_services(void **state) {
  (void)state;
  begin();
  for (int number = 0; number < LINES * KINDS / (KINDS - 1); number++) {
    int own = number % KINDS;
    uint8_t data[LC747_LINE_BYTES];
    data_invent(data, FORMATS[own], &seed);
    data_channel channel = {.clk_hz = HZ, .noise = number % 2 * 0.05};
    data_draw(&line, &channel, data_service(FORMATS[own]), data, &seed);
    expect_refused(own, number);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(noise),
      cmocka_unit_test(pictures),
      cmocka_unit_test(other_services),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
