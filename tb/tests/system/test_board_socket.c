// SPDX-License-Identifier: MIT
// The stand-in for a chip, beside the model, with one host on the pins of both.
//
//   test_board_socket [CHIP]
#include "sim/engine/pins.h"
#include "tb/tests/support/board_rig.h"
#include "tb/tests/support/testing.h"

enum { SYNCHRONISER_DELAY = 2, LADDER_DELAY = 2, USUAL_TIP = 250, SYNC_HEIGHT = 143 };
static const double STEP_MV = 3300.0 / 256;

// The straps are those that tb/verify/fpga/proofs.mk gives as make variables. The LC74760's mode
// pins change hands while both sides have them high, as the pads read back what the chip drives.
static const struct {
  const char *straps, *traffic;
  lc747_output status[3];
  uint16_t tip;
} boards[] = {
    [LC747_LC74725] = {"pin sync_level 1; pin cpdt_open_drain 1; pin lc_step 19418",
                       "eds read; set CTL3=1 INT=0; pin sepin 0; wait 1ms; pin sepin 1; wait 4ms",
                       {LC747_OUT_SYNCJDG, LC747_OUT_SEPOUT, LC747_OUT_LN21},
                       800 / 4},
    [LC747_LC74760] = {"pin hsync_active_low 1",
                       "pin pal 1; pin fsc443 1; wait 2ms; pin secam 1; pin lines625 1; wait 1ms; "
                       "set MOD1=1 MOD2=1 IOS=1; wait 1ms; set MOD0=1 MOD3=1; set IOS=0",
                       {LC747_OUT_SYNCDET, LC747_OUT_HSYNCOUT, LC747_OUT_VSYNCOUT},
                       1000 / 4},
    [LC747_LC74775] = {"pin sync_level 2; pin blue2 1; pin lc_step 19418",
                       "pin mute_n 0; wait 100us; pin mute_n 1; i2c write F5 01; i2c read 2",
                       {LC747_OUT_SYNCJDG, LC747_OUT_SEPOUT, LC747_OUT_CHARACTER},
                       1400 / 4},
};
static const char TEXT[] = "set VP=10 HP=30 DSPON=1; text 0 0 \"SOCKET\"; text 1 17 \"747\"";

static lc747_part part = LC747_LC74775;

// The host's chip sees the video itself. The twin sees what the comparator leaves of it.
typedef struct {
  rig *host;
  board_rig *board;
  lc747 *twin;
  unsigned options_low;
  bool sliced[SYNCHRONISER_DELAY];  // these three are by tick, modulo the delay
  uint16_t cvout[LADDER_DELAY];
  uint32_t outputs[LADDER_DELAY];
  uint64_t host_keyed, first_host_key, first_board_key;
} twins;

static void driven(void *context, uint64_t tick, lc747_input input, unsigned value) {
  twins *self = context;
  (void)tick;
  lc747_set(self->twin, input, value);
  if (input <= LC747_RST_N || input == LC747_SDA) board_set(self->board, input, value);
  if (input == LC747_CS2_N || input == LC747_SCL) board_set(self->board, BOARD_DATA_SELECT, value);
  if (input < LC747_SEPIN || input > LC747_FSC443 || input == LC747_SCL || input == LC747_SDA)
    return;
  const unsigned bit = input < LC747_SECAM ? 1 : 1U << (input - LC747_SECAM);
  self->options_low = value ? self->options_low & ~bit : self->options_low | bit;
  board_set(self->board, BOARD_OPTIONS_LOW, self->options_low);
}

static void compare_pins(const twins *self, uint32_t twin, uint32_t board) {
  static const lc747_output status[] = {BOARD_STATUS0, BOARD_STATUS1, BOARD_STATUS2};
  const bool host_pulls = part == LC747_LC74775 && !lc747_driven(self->twin, LC747_SDA);
  const unsigned options = lc747_output_value(board, BOARD_OPTIONS);
  assert_int_equal((bool)(board & BOARD_DATA_LOW),
                   host_pulls || twin & (LC747_OUT_SDA_OE | LC747_OUT_CPDT_OE));
  if (twin & LC747_OUT_MODE_OE) assert_int_equal(options, twin / LC747_OUT_SECAM_OUT % 16);
  if (part == LC747_LC74775) assert_int_equal(options >> 1 & 1, (bool)(twin & LC747_OUT_CHABLK));
  for (size_t i = 0; i < COUNT_OF(status); i++)
    assert_int_equal((bool)(board & status[i]), (bool)(twin & boards[part].status[i]));
}

// The ladder's gain is 0.7% high.
static void compare_video(const twins *self, size_t slot, size_t index) {
  const double wanted_mv = self->cvout[slot] * 4.0;
  assert_int_equal(self->board->outputs[index] & LC747_OUT_KEY,
                   self->outputs[slot] & LC747_OUT_KEY);
  require_near("the ladder", self->board->dac[index] * STEP_MV, wanted_mv,
               STEP_MV / 2 + wanted_mv * 0.0072);
}

static bool ran(void *context, const bench_block *block, fault *why) {
  static uint16_t video[BENCH_BLOCK_TICKS], cvin[BENCH_BLOCK_TICKS], synin[BENCH_BLOCK_TICKS];
  static uint16_t cvout[BENCH_BLOCK_TICKS];
  static uint32_t outputs[BENCH_BLOCK_TICKS];
  twins *self = context;
  (void)why;
  const uint16_t tip = lc747_level_code(self->twin, LC747_LEVEL_SYNC);
  for (size_t i = 0; i < block->count; i++) {
    bool *sliced = &self->sliced[(block->first_tick + i) % SYNCHRONISER_DELAY];
    cvin[i] = boards[part].tip + *sliced * SYNC_HEIGHT;
    synin[i] = USUAL_TIP + *sliced * SYNC_HEIGHT;
    *sliced = block->pins.synin[i] > tip + SYNC_HEIGHT / 2;
    video[i] = *sliced ? 1023 : 0;
  }
  board_run_block(self->board, video, block->count);
  lc747_run(self->twin, &(lc747_block){cvin, synin, NULL, cvout, outputs}, block->count);
  for (size_t i = 0; i < block->count; i++) {
    const uint64_t tick = block->first_tick + i;
    const size_t slot = tick % LADDER_DELAY;
    compare_pins(self, outputs[i], self->board->outputs[i]);
    compare_video(self, slot, i);
    self->cvout[slot] = cvout[i];
    self->outputs[slot] = outputs[i];
    self->host_keyed += (block->pins.outputs[i] & LC747_OUT_KEY) != 0;
    if (!self->first_host_key && self->host_keyed) self->first_host_key = tick;
    if (!self->first_board_key && self->board->outputs[i] & LC747_OUT_KEY)
      self->first_board_key = tick;
  }
  return true;
}

static void open_twins(twins *self) {
  char *path = memory_printf("build/fpga/sim/socket-%s/board.so", lc747_describe_part(part)->name);
  *self = (twins){.host = rig_model(part), .board = board_open(path), .twin = lc747_new(part, 0)};
  free(path);
  if (part == LC747_LC74760) self->options_low = 15;
  board_set(self->board, BOARD_OPTIONS_LOW, self->options_low);
  bench_listen(self->host->bench, (bench_listener){.context = self, .ran = ran, .driven = driven});
  rig_play(self->host, "%s", boards[part].straps);
}

static void close_twins(twins *self) {
  lc747_free(self->twin);
  rig_close(self->host);
  board_close(self->board);
}

TEST(every_pin_follows_the_model) {
  twins pair;
  open_twins(&pair);
  rig_play(pair.host, "video bars; wait 6ms; set INT=1; %s; wait 1 field; %s; reset; wait 1ms",
           TEXT, boards[part].traffic);
  assert_true(pair.host->outputs_seen & LC747_OUT_CHARACTER);
  assert_true(pair.host->outputs_seen & (LC747_OUT_SDA_OE | LC747_OUT_CPDT_OE | LC747_OUT_MODE_OE));
  close_twins(&pair);
}

// The synchroniser and the ladder each add their delay.
TEST(the_comparator_puts_the_text_where_an_adc_would) {
  twins pair;
  open_twins(&pair);
  rig_play(pair.host, "video black; %s; wait 3 fields", TEXT);
  assert_true(pair.board->outputs[0] & LC747_OUT_LOCKED);
  assert_true(pair.host_keyed > 1000);
  assert_int_equal(pair.board->keyed_ticks, pair.host_keyed);
  require_near("the first dot", (double)pair.first_board_key - (double)pair.first_host_key,
               SYNCHRONISER_DELAY + LADDER_DELAY, 4);
  close_twins(&pair);
}

int main(int argc, char **argv) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_pin_follows_the_model),
      cmocka_unit_test(the_comparator_puts_the_text_where_an_adc_would)};
  fault why;
  if (argc > 1 && !part_named(argv[1], &part, &why)) return 2;
  return cmocka_run_group_tests(tests, NULL, NULL);
}
