// SPDX-License-Identifier: MIT
// The caption slicer on libzvbi's waveforms, on broadcast data, and on lines with no caption.
#include <string.h>

#include "c_model/base/ticks.h"
#include "sim/base/memory.h"
#include "tb/tests/support/caption_corpus.h"
#include "tb/tests/support/caption_decoys.h"
#include "tb/tests/support/caption_rig.h"
#include "tb/tests/support/testing.h"

enum { CLK_HZ = 27000000, PEDESTAL = 398, PAIR = 0x2C94 };

static const uint32_t CLOCKS[] = {24000000, CLK_HZ, 28636364, 48000000, 60000000};

static void draw_noisy(caption_line *line, const caption_channel *channel, uint16_t pair,
                       uint64_t *seed) {
  caption_draw(line, channel, pair);
  caption_add_noise(line, channel, seed);
}

// Of `lines` random pairs, at most `most_lost` may read as zeros, and none as another pair. The
// lines are `stretch` times their standard length, and the data with them.
static void expect_read(caption_channel channel, double stretch, int blank_code, int lines,
                        int most_lost) {
  caption_rig rig;
  caption_rig_init(&rig, channel.clk_hz);
  rig.blank_code = blank_code;
  caption_rig_set_line(&rig, (uint32_t)lround(rig.line_ticks * stretch));
  channel.rate_error = (1 + channel.rate_error) / stretch - 1;
  uint64_t seed = channel.clk_hz;
  int lost = 0;
  for (int i = 0; i < lines; i++) {
    caption_line line;
    const uint16_t pair = caption_random_pair(&seed);
    draw_noisy(&line, &channel, pair, &seed);
    const uint16_t read = caption_rig_slice(&rig, &line);
    if (read != 0) assert_int_equal(read, pair);
    lost += read == 0;
  }
  assert_in_range(lost, 0, most_lost);
}

TEST(every_byte_is_read_whatever_its_parity) {
  for (size_t i = 0; i < COUNT_OF(CLOCKS); i++) {
    caption_rig rig;
    caption_rig_init(&rig, CLOCKS[i]);
    for (unsigned n = 0; n < 512; n++) {
      const uint16_t pair = (uint16_t)(n < 256 ? n * 0x0101 : (n % 256 * 0x0101) ^ 0xFF00);
      caption_line line;
      caption_draw(&line, &(caption_channel){.clk_hz = CLOCKS[i]}, pair);
      assert_int_equal(caption_rig_slice(&rig, &line), pair);
    }
  }
}

TEST(at_17_db_any_clock_loses_few_lines) {
  for (size_t i = 0; i < COUNT_OF(CLOCKS); i++) {
    expect_read((caption_channel){.clk_hz = CLOCKS[i], .snr_db = 17}, 1, PEDESTAL, 1000, 2);
  }
}

// Every corner at once. The offset is 1 us, plus 6 ticks at 24 MHz for the separator's error.
TEST(timing_and_level_faults_are_held) {
  for (size_t i = 0; i < COUNT_OF(CLOCKS); i++) {
    for (unsigned corner = 0; corner < 64; corner++) {
      const caption_channel channel = {.clk_hz = CLOCKS[i],
                                       .snr_db = 26,
                                       .delay_ns = corner & 1 ? 1250 : -1250,
                                       .rate_error = corner & 2 ? 0.001 : -0.001,
                                       .gain_error = corner & 4 ? 0.3 : -0.4,
                                       .run_in_delay_ns = corner & 16 ? 1000 : -1000};
      const int blank_code = PEDESTAL + (corner & 8 ? 125 : -125);  // 0.5 V
      expect_read(channel, corner & 32 ? 1.03 : 0.97, blank_code, 20, 0);
    }
  }
}

TEST(the_run_in_may_have_any_phase) {
  for (int delay_ns = -1000; delay_ns <= 1000; delay_ns += 125) {
    expect_read((caption_channel){CLK_HZ, .snr_db = 20, .run_in_delay_ns = delay_ns}, 1, PEDESTAL,
                20, 0);
  }
}

static void expect_rejected_with(uint32_t from_ns, uint32_t to_ns, uint8_t sample) {
  caption_rig rig;
  caption_rig_init(&rig, CLK_HZ);
  caption_line line;
  caption_draw(&line, &(caption_channel){.clk_hz = CLK_HZ}, PAIR);
  memset(&line.samples[lc747_ns_ticks(CLK_HZ, from_ns)], sample,
         lc747_ns_ticks(CLK_HZ, to_ns - from_ns));
  assert_int_equal(caption_rig_slice(&rig, &line), 0);
}

TEST(a_line_with_a_part_missing_is_rejected) {
  enum { MIDDLE = CAPTION_BLANK + CAPTION_SWING / 4 };
  expect_rejected_with(10000, 24000, CAPTION_BLANK);  // the run-in
  expect_rejected_with(10000, 24000, MIDDLE);
  expect_rejected_with(25000, 25800, CAPTION_BLANK + CAPTION_SWING / 2);  // the zeros
  expect_rejected_with(27000, 29600, CAPTION_BLANK);                      // the start bit
  expect_rejected_with(41000, 43500, MIDDLE);                             // one data bit
}

TEST(few_other_lines_pass_as_captions) {
  for (caption_decoy kind = 0; kind < CAPTION_DECOY_KINDS; kind++) {
    assert_in_range(caption_decoys_passed(kind, CLK_HZ), 0, CAPTION_DECOY_LIMIT);
  }
}

typedef struct {
  caption_rig rig;
  uint16_t sent[2][CAPTION_CORPUS_PAIRS], got[2][CAPTION_CORPUS_PAIRS];
  size_t sent_count[2], got_count[2];
  unsigned empty_reads;
} broadcast;

static void take(broadcast *b, bool field2) {
  const uint16_t pair = caption_rig_read(&b->rig);
  b->empty_reads += pair == 0;
  if (pair == 0) return;
  assert_true(b->got_count[field2] < CAPTION_CORPUS_PAIRS);
  b->got[field2][b->got_count[field2]++] = pair;
}

// Plays both streams at 20 dB, and calls the host after each line. Every line carries a pair, so
// that a slice of any other line would show.
static void transmit(broadcast *b, bool mod0, void (*host)(broadcast *b, bool ln21_fell)) {
  const caption_channel channel = {.clk_hz = CLK_HZ, .snr_db = 20};
  uint64_t seed = 1;
  caption_line other, line;
  caption_draw(&other, &channel, PAIR);
  for (int field2 = 0; field2 < 2; field2++) {
    b->sent_count[field2] = caption_corpus_read(field2, b->sent[field2]);
  }
  caption_rig_init(&b->rig, CLK_HZ);
  b->rig.in.mod0 = mod0;
  for (size_t field = 0; field < b->sent_count[0] + b->sent_count[1]; field++) {
    b->rig.in.field2 = field % 2;
    draw_noisy(&line, &channel, b->sent[field % 2][field / 2], &seed);
    for (uint16_t number = 0; number < 262; number++) {
      const bool ln21 = b->rig.out & LC747_CAPTION_LN21;
      caption_rig_play(&b->rig, number, number == CAPTION_RIG_LINE ? &line : &other);
      host(b, ln21 && !(b->rig.out & LC747_CAPTION_LN21));
    }
  }
}

static void expect_stream(const broadcast *b, bool field2) {
  assert_int_equal(b->got_count[field2], b->sent_count[field2]);
  assert_memory_equal(b->got[field2], b->sent[field2], sizeof b->sent[field2]);
}

static void read_after_ln21(broadcast *b, bool ln21_fell) {
  if (ln21_fell) take(b, b->rig.in.field2);
}

TEST(technique_1_reads_both_streams) {
  broadcast b = {0};
  transmit(&b, true, read_after_ln21);
  expect_stream(&b, false);
  expect_stream(&b, true);
  assert_int_equal(b.empty_reads, 0);
}

static void read_twice_a_frame(broadcast *b, bool ln21_fell) {
  (void)ln21_fell;
  if (b->rig.in.line == 200) take(b, true);
}

TEST(technique_2_reads_the_even_field) {
  broadcast b = {0};
  transmit(&b, false, read_twice_a_frame);
  expect_stream(&b, true);
  assert_int_equal(b.empty_reads, b.sent_count[0]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_byte_is_read_whatever_its_parity),
      cmocka_unit_test(at_17_db_any_clock_loses_few_lines),
      cmocka_unit_test(timing_and_level_faults_are_held),
      cmocka_unit_test(the_run_in_may_have_any_phase),
      cmocka_unit_test(a_line_with_a_part_missing_is_rejected),
      cmocka_unit_test(few_other_lines_pass_as_captions),
      cmocka_unit_test(technique_1_reads_both_streams),
      cmocka_unit_test(technique_2_reads_the_even_field),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
