// SPDX-License-Identifier: MIT
// Lines that carry no caption, to count how many pass as one.
#include "tb/tests/support/caption_decoys.h"

#include <stdio.h>
#include <stdlib.h>

#include "c_model/base/ticks.h"
#include "sim/base/memory.h"
#include "tb/tests/support/caption_rig.h"

enum { PICTURE_START_NS = 9400, PICTURE_NS = 52600, PICTURE_ROWS = 200 };

// The last two are the hardest: random blocks about as wide as half a bit, and gratings that sweep
// through the run-in's frequency.
static const char *const PICTURES[] = {
    "testsrc2=s=720x200:r=1",
    "mandelbrot=s=360x200:r=1:maxiter=200:end_pts=20",
    "sierpinski=s=360x200:seed=1",
    "life=s=56x200:seed=1",
    "nullsrc=s=360x200,format=gray,geq=lum=128+127*sin(X*(0.3+Y/600+X*N/20000)+Y)",
};

static const unsigned SERVICES[] = {VBI_SLICED_TELETEXT_B_525, VBI_SLICED_TELETEXT_C_525,
                                    VBI_SLICED_TELETEXT_D_525, VBI_SLICED_VPS, VBI_SLICED_WSS_625};

// The verdict, not the pair that a read gives: an accepted pair of zeros counts too.
static bool passes(uint32_t clk_hz, const caption_line *line) {
  caption_rig rig;
  caption_rig_init(&rig, clk_hz);
  caption_rig_play(&rig, CAPTION_RIG_LINE, line);
  return rig.block.slicer.verdict == LC747_CAPTION_ACCEPTED;
}

static int picture_passed(const char *picture, unsigned lines, uint32_t clk_hz) {
  const uint32_t width = lc747_ns_ticks(clk_hz, PICTURE_NS);
  char *command = memory_printf(
      "ffmpeg -nostdin -v error -f lavfi -i '%s' -s %ux%d -frames:v %u -pix_fmt gray -f rawvideo -",
      picture, width, PICTURE_ROWS, lines / PICTURE_ROWS);
  FILE *rows = popen(command, "r");
  free(command);
  if (!rows) return -1;
  caption_line line;
  caption_draw_blank(&line);
  uint8_t *row = &line.samples[lc747_ns_ticks(clk_hz, PICTURE_START_NS)];
  unsigned seen = 0;
  int passed = 0;
  for (; fread(row, width, 1, rows) == 1; seen++) {
    for (uint32_t i = 0; i < width; i++) row[i] = CAPTION_BLANK + row[i] * CAPTION_SWING / 255;
    passed += passes(clk_hz, &line);
  }
  return pclose(rows) == 0 && seen == lines ? passed : -1;
}

static int pictures_passed(uint32_t clk_hz) {
  int total = 0;
  for (size_t i = 0; i < COUNT_OF(PICTURES); i++) {
    const int passed =
        picture_passed(PICTURES[i], CAPTION_DECOY_LINES / COUNT_OF(PICTURES), clk_hz);
    if (passed < 0) return -1;
    total += passed;
  }
  return total;
}

static void draw_noise(caption_line *line, unsigned number, uint32_t clk_hz, uint64_t *seed) {
  const caption_channel channel = {.clk_hz = clk_hz, .snr_db = 2 + 3 * (number % 9)};
  caption_draw_blank(line);
  caption_add_noise(line, &channel, seed);
}

static void draw_service(caption_line *line, unsigned number, uint32_t clk_hz, uint64_t *seed) {
  const caption_channel channel = {.clk_hz = clk_hz, .snr_db = number % 2 ? 17 : 0};
  vbi_sliced sliced = {.id = SERVICES[number % COUNT_OF(SERVICES)], .line = 21};
  for (size_t i = 0; i < sizeof sliced.data; i++) sliced.data[i] = caption_random(seed) >> 24;
  caption_draw_service(line, &channel, &sliced);
  caption_add_noise(line, &channel, seed);
}

int caption_decoys_passed(caption_decoy kind, uint32_t clk_hz) {
  if (kind == CAPTION_DECOY_PICTURE) return pictures_passed(clk_hz);
  uint64_t seed = kind;
  int passed = 0;
  for (unsigned number = 0; number < CAPTION_DECOY_LINES; number++) {
    caption_line line;
    (kind == CAPTION_DECOY_NOISE ? draw_noise : draw_service)(&line, number, clk_hz, &seed);
    passed += passes(clk_hz, &line);
  }
  return passed;
}
