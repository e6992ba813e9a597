// SPDX-License-Identifier: MIT
// The LC74775's slicer beside libzvbi's on the same noisy lines. It fails if a target is missed.
// Usage: data_noise [LINES [CLK_HZ]]
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tb/tests/support/data_lines.h"
#include "tb/tests/support/data_packets.h"
#include "tb/tests/support/data_rig.h"

enum { DEFAULT_LINES = 2000, DEFAULT_HZ = 27000000, TARGET_DB = 20 };

// A row runs on, up to this many times as long, until one reader has enough lines right to compare.
enum { LONGEST = 25, ENOUGH_RIGHT = 30 };

typedef struct {
  const char *name;
  lc747_data_mode format;
  unsigned target;  // per cent read right at TARGET_DB
} subject;

static const subject SUBJECTS[] = {
    {"VPS", LC747_MODE_VPS, 99},
    {"PDC label", LC747_MODE_PDC, 90},
    {"UDT", LC747_MODE_UDT, 0},
    {"WSS", LC747_MODE_WSS, 0},
};

typedef struct {
  const char *name;
  int snr_db;
  data_channel faults;
} condition;

static const condition CONDITIONS[] = {
    {"", 26, {0}},
    {"", 23, {0}},
    {"", 20, {0}},
    {"", 17, {0}},
    {"", 14, {0}},
    {"1 us early", 20, {.delay_ns = -1000}},
    {"1 us late", 20, {.delay_ns = 1000}},
    {"0.1% slow", 20, {.rate_error = -0.001}},
    {"0.1% fast", 20, {.rate_error = 0.001}},
    {"60% amplitude", 26, {.gain_error = -0.4}},
    {"130% amplitude", 26, {.gain_error = 0.3}},
};

typedef struct {
  unsigned right, wrong;
} score;

static void count(score *tally, const uint8_t *got, const uint8_t *sent) {
  *(memcmp(got, sent, LC747_RESULT_BYTES) == 0 ? &tally->right : &tally->wrong) += 1;
}

// Returns the number of lines played.
static unsigned measure(lc747_data_mode format, const data_channel *channel, unsigned lines,
                        score *ours, score *theirs) {
  static data_rig rig;
  static data_samples line;
  lc747_service service = data_service(format);
  uint64_t random = 1;
  data_rig_init(&rig, channel->clk_hz);
  data_rig_command(&rig, 0xF5, (uint8_t)format);
  unsigned played = 0;
  for (; played < LONGEST * lines; played++) {
    if (played >= lines && (ours->right >= ENOUGH_RIGHT || theirs->right >= ENOUGH_RIGHT)) break;
    uint8_t data[LC747_LINE_BYTES];
    uint8_t sent[LC747_RESULT_BYTES];
    uint8_t got[LC747_RESULT_BYTES];
    data_invent(data, format, &random);
    data_expect(sent, format, data);
    data_channel shifted = *channel;  // so that the data meets the clock at every phase
    shifted.delay_ns += (int)(data_random(&random) % 75) - 37;
    data_draw(&line, &shifted, service, data, &random);
    if (data_rig_line(&rig, data_frame_line(service), line.cvin)) {
      data_rig_read(&rig, got, sizeof got);
      count(ours, got, sent);
    }
    if (data_zvbi_slice(&line, channel->clk_hz, service, data) && data_expect(got, format, data)) {
      count(theirs, got, sent);
    }
  }
  return played;
}

// Prints a row. False if it misses a target.
static bool report(const subject *what, const condition *when, uint32_t clk_hz, unsigned lines) {
  data_channel channel = when->faults;
  channel.clk_hz = clk_hz;
  channel.noise = pow(10, -when->snr_db / 20.0);
  score ours = {0};
  score theirs = {0};
  unsigned played = measure(what->format, &channel, lines, &ours, &theirs);
  unsigned target = when->snr_db >= TARGET_DB ? what->target : 0;
  bool met = ours.right >= theirs.right && 100 * ours.right >= target * played;
  double each = 100.0 / played;
  printf("%-10s %2d dB %-15s %7.2f %7.2f   %7.2f %7.2f %7u%s\n", what->name, when->snr_db,
         when->name, each * ours.right, each * ours.wrong, each * theirs.right, each * theirs.wrong,
         played, met ? "" : "  MISSED");
  return met;
}

static unsigned long number(const char *text) {
  char *end = NULL;
  unsigned long value = strtoul(text, &end, 10);
  return *end ? 0 : value;
}

int main(int argc, char **argv) {
  unsigned long lines = argc > 1 ? number(argv[1]) : DEFAULT_LINES;
  unsigned long clk_hz = argc > 2 ? number(argv[2]) : DEFAULT_HZ;
  if (argc > 3 || lines < 1 || lines > 1000000 || clk_hz < 24000000 || clk_hz > 60000000) {
    fprintf(stderr, "usage: data_noise [LINES (1 to 1000000) [CLK_HZ (24000000 to 60000000)]]\n");
    return 2;
  }
  printf("Per cent of lines read right, and accepted but wrong, at %lu Hz.\n", clk_hz);
  printf("SNR is blanking to white over the rms of white noise up to 5 MHz.\n\n");
  printf("%48s %17s\n%40s %7s %9s %7s %7s\n", "lc74775", "libzvbi", "right", "wrong", "right",
         "wrong", "lines");
  bool met = true;
  for (size_t i = 0; i < sizeof SUBJECTS / sizeof *SUBJECTS; i++) {
    for (size_t j = 0; j < sizeof CONDITIONS / sizeof *CONDITIONS; j++) {
      met &= report(&SUBJECTS[i], &CONDITIONS[j], (uint32_t)clk_hz, (unsigned)lines);
    }
  }
  return met ? 0 : 1;
}
