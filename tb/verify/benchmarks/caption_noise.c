// SPDX-License-Identifier: MIT
// How many caption lines the slicer reads right, beside libzvbi and ffmpeg on the same samples.
// Exits with 1 if it misses an aim of docs/spec/captions.md.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "c_model/base/ticks.h"
#include "sim/base/memory.h"
#include "tb/tests/support/caption_decoys.h"
#include "tb/tests/support/caption_rig.h"

enum {
  CLK_HZ = 27000000,
  LINES = 4000,
  ACTIVE_START = 244,  // the digital active line of ITU-R BT.601, in ticks
  ACTIVE_WIDTH = 1440,
};

typedef struct {
  const char *name;
  caption_channel channel;
  double aim;  // the least share to read right, in percent
} condition;

static const condition CONDITIONS[] = {
    {"26 dB", {CLK_HZ, .snr_db = 26}, 99},
    {"23 dB", {CLK_HZ, .snr_db = 23}, 99},
    {"20 dB", {CLK_HZ, .snr_db = 20}, 99},
    {"17 dB", {CLK_HZ, .snr_db = 17}, 99},
    {"14 dB", {CLK_HZ, .snr_db = 14}, 0},
    {"17 dB, 1 us early", {CLK_HZ, .snr_db = 17, .delay_ns = -1000}, 99},
    {"17 dB, 1 us late", {CLK_HZ, .snr_db = 17, .delay_ns = 1000}, 99},
    {"17 dB, 0.1% slow", {CLK_HZ, .snr_db = 17, .rate_error = -0.001}, 99},
    {"17 dB, 0.1% fast", {CLK_HZ, .snr_db = 17, .rate_error = 0.001}, 99},
    {"26 dB, 60% amplitude", {CLK_HZ, .snr_db = 26, .gain_error = -0.4}, 99},
    {"26 dB, 130% amplitude", {CLK_HZ, .snr_db = 26, .gain_error = 0.3}, 99},
};

// readeia608's filter has a fixed length, so it does better on narrower pictures. It is given each
// of these widths, and the best result counts.
static const int FFMPEG_WIDTHS[] = {ACTIVE_WIDTH, ACTIVE_WIDTH / 2, ACTIVE_WIDTH / 3};

typedef struct {
  unsigned right, wrong;
} score;

typedef struct {
  uint16_t pairs[LINES];
  caption_line lines[LINES];
} batch;

static void tally(score *s, unsigned read, unsigned sent) {
  s->right += read == sent;
  s->wrong += read != sent;
}

static score score_ours(const batch *b) {
  score s = {0};
  caption_rig rig;
  caption_rig_init(&rig, CLK_HZ);
  for (int i = 0; i < LINES; i++) {
    const uint16_t pair = caption_rig_slice(&rig, &b->lines[i]);
    if (pair != 0) tally(&s, pair, b->pairs[i]);
  }
  return s;
}

static void require(bool success, const char *what) {
  if (success) return;
  fprintf(stderr, "caption_noise: cannot %s\n", what);
  exit(STATUS_SYSTEM);
}

static score score_zvbi(batch *b) {
  score s = {0};
  vbi_raw_decoder decoder;
  vbi_raw_decoder_init(&decoder);
  caption_describe(&decoder, CLK_HZ, 21);
  decoder.offset = ACTIVE_START;
  decoder.bytes_per_line = ACTIVE_WIDTH;
  require(vbi_raw_decoder_add_services(&decoder, VBI_SLICED_CAPTION_525_F1, 0) != 0,
          "start libzvbi's decoder");
  for (int i = 0; i < LINES; i++) {
    vbi_sliced sliced;
    if (vbi_raw_decode(&decoder, &b->lines[i].samples[ACTIVE_START], &sliced) == 1) {
      tally(&s, sliced.data[0] | sliced.data[1] << 8, b->pairs[i]);
    }
  }
  vbi_raw_decoder_destroy(&decoder);
  return s;
}

// Each line is a frame of its own. ffmpeg prints the frame's number, and then any pair.
static score score_ffmpeg_at(const batch *b, int width) {
  FILE *results = tmpfile();
  require(results != NULL, "make a temporary file");
  char *command = memory_printf(
      "ffmpeg -v error -f rawvideo -pix_fmt gray -s %dx1 -i - -filter_threads 1 -vf "
      "scale=%d:1:flags=area,readeia608=scan_max=0,metadata=print:file=- -f null - >&%d",
      ACTIVE_WIDTH, width, fileno(results));
  FILE *frames = popen(command, "w");
  free(command);
  require(frames != NULL, "run ffmpeg");
  for (int i = 0; i < LINES; i++)
    fwrite(&b->lines[i].samples[ACTIVE_START], ACTIVE_WIDTH, 1, frames);
  require(pclose(frames) == 0, "run ffmpeg");

  rewind(results);
  score s = {0};
  unsigned frame = 0, first = 0, second = 0;
  for (char text[128]; fgets(text, sizeof text, results);) {
    if (sscanf(text, "frame:%u", &frame) == 1) require(frame < LINES, "follow ffmpeg's output");
    if (sscanf(text, "lavfi.readeia608.0.cc=0x%2x%2x", &first, &second) == 2) {
      tally(&s, first | second << 8, b->pairs[frame]);
    }
  }
  fclose(results);
  return s;
}

static score score_ffmpeg(const batch *b) {
  score best = {0};
  for (size_t i = 0; i < COUNT_OF(FFMPEG_WIDTHS); i++) {
    const score s = score_ffmpeg_at(b, FFMPEG_WIDTHS[i]);
    if (s.right >= best.right) best = s;
  }
  return best;
}

static double percent(unsigned lines) {
  return 100.0 * lines / LINES;
}

// Prints a row, and says whether it meets the aims.
static bool compare(const condition *c, batch *b, uint64_t *seed) {
  for (int i = 0; i < LINES; i++) {
    b->pairs[i] = caption_random_pair(seed);
    caption_draw(&b->lines[i], &c->channel, b->pairs[i]);
    caption_add_noise(&b->lines[i], &c->channel, seed);
  }
  const score scores[] = {score_ours(b), score_zvbi(b), score_ffmpeg(b)};
  bool met = percent(scores[0].right) >= c->aim;
  printf("%-22s", c->name);
  for (size_t i = 0; i < COUNT_OF(scores); i++) {
    printf("  %7.2f %6.2f", percent(scores[i].right), percent(scores[i].wrong));
    met = met && scores[0].right >= scores[i].right;
  }
  puts(met ? "" : "  MISSED");
  return met;
}

static bool count_decoys(void) {
  static const char *const NAMES[CAPTION_DECOY_KINDS] = {"noise", "pictures", "other services"};
  bool met = true;
  printf("\nLines that pass as captions, of %d\n", CAPTION_DECOY_LINES);
  for (caption_decoy kind = 0; kind < CAPTION_DECOY_KINDS; kind++) {
    const int passed = caption_decoys_passed(kind, CLK_HZ);
    require(passed >= 0, "run ffmpeg");
    printf("%-22s  %7d%s\n", NAMES[kind], passed, passed <= CAPTION_DECOY_LIMIT ? "" : "  MISSED");
    met = met && passed <= CAPTION_DECOY_LIMIT;
  }
  return met;
}

int main(void) {
  batch *b = memory_zeroed(1, sizeof *b);
  uint64_t seed = 1;
  bool met = true;
  printf("Captions: percent of %d lines read right, and accepted but wrong\n", LINES);
  printf("%-22s  %14s  %14s  %14s\n", "", "lc747", "libzvbi", "ffmpeg");
  for (size_t i = 0; i < COUNT_OF(CONDITIONS); i++) met &= compare(&CONDITIONS[i], b, &seed);
  free(b);
  met &= count_decoys();
  return met ? STATUS_PASS : STATUS_FAILED;
}
