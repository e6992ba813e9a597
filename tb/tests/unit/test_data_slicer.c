// SPDX-License-Identifier: MIT
// The LC74775's slicer: start codes, CPA, status outputs, levels, and runs split into blocks.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "c_model/base/ticks.h"
#include "tb/tests/support/data_lines.h"
#include "tb/tests/support/data_packets.h"
#include "tb/tests/support/data_rig.h"
#include "tb/tests/support/zvbi_reader.h"

enum { HZ = 27000000, LINE = 1728, BMS = 0x04, HBS1 = 0x08, HBS2 = 0x10 };

static const lc747_data_mode FORMATS[LC747_SERVICES] = {[LC747_TELETEXT] = LC747_MODE_HEADER1,
                                                        [LC747_VPS] = LC747_MODE_VPS,
                                                        [LC747_WSS] = LC747_MODE_WSS};

static data_rig rig;
static data_samples line;
static uint8_t data[LC747_LINE_BYTES];
static uint64_t seed;

static data_elements begin(lc747_service service, uint8_t f6) {
  data_rig_init(&rig, HZ);
  data_rig_command(&rig, 0xF5, (uint8_t)FORMATS[service]);
  data_rig_command(&rig, 0xF6, f6);
  data_invent(data, FORMATS[service], &seed);
  return data_encode(service, data);
}

// True if DAV falls, and then the bytes must be right.
static bool reads(lc747_service service) {
  uint8_t bytes[LC747_RESULT_BYTES];
  if (!data_rig_line(&rig, data_frame_line(service), line.cvin)) return false;
  assert_true(data_expect(bytes, FORMATS[service], data));
  assert_true(data_rig_reads_as(&rig, bytes));
  return true;
}

// Bit n of `wrong` inverts the element that is n before the last of the start code.
static bool reads_with(lc747_service service, uint8_t f6, uint32_t wrong) {
  data_elements elements = begin(service, f6);
  for (unsigned n = 0; n < 24; n++) elements.high[elements.data_from - 1 - n] ^= wrong >> n & 1;
  data_draw_elements(&line, HZ, &elements);
  return reads(service);
}

static void libzvbi_reads_the_lines_that_these_tests_spoil(void **state) {
  (void)state;
  for (lc747_service service = 0; service < LC747_SERVICES; service++) {
    zvbi_reader reader;
    zvbi_open(&reader, HZ, data_zvbi_service(service), 0);
    assert_true(reads_with(service, 0, 0));
    const uint8_t *theirs = zvbi_read(&reader, line.raw);
    assert_non_null(theirs);
    assert_memory_equal(theirs, data, service == LC747_WSS ? 1 : service == LC747_VPS ? 13 : 42);
    zvbi_close(&reader);
  }
}

static void hbs1_forgives_one_bit_of_the_framing_code(void **state) {
  (void)state;
  for (unsigned bit = 0; bit < 8; bit++) {
    assert_false(reads_with(LC747_TELETEXT, 0, 1U << bit));
    assert_true(reads_with(LC747_TELETEXT, HBS1, 1U << bit));
    assert_false(reads_with(LC747_TELETEXT, HBS1, 1U << bit | 1U << (bit + 3) % 8));
  }
}

static void hbs2_asks_for_four_cycles_of_run_in_in_place_of_two(void **state) {
  (void)state;
  for (unsigned bit = 8; bit < 18; bit++) {
    assert_int_equal(reads_with(LC747_TELETEXT, HBS1, 1U << bit), bit >= 12);
    assert_int_equal(reads_with(LC747_TELETEXT, HBS2, 1U << bit), bit >= 16);
  }
}

static void vps_and_wss_forgive_one_element_of_the_start_code(void **state) {
  (void)state;
  for (lc747_service service = LC747_VPS; service <= LC747_WSS; service++) {
    unsigned length = service == LC747_VPS ? 16 : 24;
    for (unsigned bit = 0; bit < length; bit++) {
      assert_true(reads_with(service, 0, 1U << bit));
      assert_false(reads_with(service, 0, 1U << bit | 1U << (bit + 5) % length));
    }
  }
}

static void any_bit_that_is_not_biphase_rejects_the_line(void **state) {
  (void)state;
  for (lc747_service service = LC747_VPS; service <= LC747_WSS; service++) {
    size_t width = service == LC747_VPS ? 2 : 6;
    for (size_t choice = 0; choice < (service == LC747_VPS ? 2 * 104 : 2 * 14); choice++) {
      data_elements elements = begin(service, 0);
      memset(elements.high + elements.data_from + choice / 2 * width, (int)(choice % 2), width);
      data_draw_elements(&line, HZ, &elements);
      assert_false(reads(service));
    }
  }
}

// Draws `count` elements from `first`, each a little to its wrong side of the slice level.
static void draw_doubtful(data_elements elements, unsigned first, unsigned count) {
  static data_samples right;
  data_draw_elements(&right, HZ, &elements);
  for (unsigned n = 0; n < count; n++) elements.high[first + n] ^= 1;
  data_draw_elements(&line, HZ, &elements);
  for (size_t x = 0; x < LINE; x++)
    line.cvin[x] = (uint16_t)((9 * line.cvin[x] + 7 * right.cvin[x]) / 16);
}

static void one_doubtful_element_of_a_start_code_or_a_vps_bit_is_forgiven(void **state) {
  (void)state;
  for (unsigned back = 1; back <= 8; back++) {
    data_elements elements = begin(LC747_TELETEXT, 0);
    draw_doubtful(elements, elements.data_from - back, 1);
    assert_true(reads(LC747_TELETEXT));
  }
  for (unsigned element = 0; element < 16; element++) {
    data_elements elements = begin(LC747_VPS, 0);
    draw_doubtful(elements, elements.data_from + 128 + element, 1);
    assert_true(reads(LC747_VPS));
  }
}

// The line's last `count` elements are doubtful. The format must ignore bytes 26 to 45.
static bool reads_with_doubts(lc747_data_mode format, uint8_t f6, unsigned count) {
  static data_samples strong;
  data_rig_init(&rig, HZ);
  data_rig_command(&rig, 0xF5, (uint8_t)format);
  data_rig_command(&rig, 0xF6, f6);
  data_invent(data, format, &seed);
  memset(data + 26 - 4, 0, 20);
  data_elements elements = data_encode(LC747_TELETEXT, data);
  data_draw_elements(&strong, HZ, &elements);
  memset(elements.high + elements.count - count, true, count);
  data_draw_elements(&line, HZ, &elements);
  for (size_t x = 0; x < LINE; x++)
    line.cvin[x] = (uint16_t)((7 * line.cvin[x] + 9 * strong.cvin[x]) / 16);
  return data_rig_line(&rig, data_frame_line(LC747_TELETEXT), line.cvin);
}

static void many_doubtful_elements_reject_a_line_unless_bms_is_set(void **state) {
  (void)state;
  static const struct {
    lc747_data_mode format;
    unsigned limit;
  } CASES[] = {{LC747_MODE_UDT, 16}, {LC747_MODE_HEADER4, 24}, {LC747_MODE_PDC, 32}};
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
    assert_true(reads_with_doubts(CASES[i].format, 0, CASES[i].limit - 1));
    assert_false(reads_with_doubts(CASES[i].format, 0, CASES[i].limit));
    assert_true(reads_with_doubts(CASES[i].format, BMS, 100));
  }
}

// The first tick of the last line with this output high, and the one after the last.
static void find_pulse(unsigned bit, unsigned *from, unsigned *to) {
  for (*from = 0; *from < LINE && !(rig.out[*from] & bit);) ++*from;
  for (*to = *from; *to < LINE && rig.out[*to] & bit;) ++*to;
  for (unsigned x = *to; x < LINE; x++) assert_false(rig.out[x] & bit);
}

static void the_status_outputs_frame_the_search_and_the_data(void **state) {
  (void)state;
  // From the standards: where the start code and the data end. The slicer takes up to 0.4 us more.
  static const uint32_t ENDS_NS[LC747_SERVICES][2] = {[LC747_TELETEXT] = {13660, 62090},
                                                      [LC747_VPS] = {18900, 60500},
                                                      [LC747_WSS] = {21600, 38400}};
  for (lc747_service service = 0; service < LC747_SERVICES; service++) {
    unsigned search[2];
    unsigned width[2];
    assert_true(reads_with(service, 0, 0));
    find_pulse(LC747_DATA_ST_PULSE, &search[0], &search[1]);
    find_pulse(LC747_DATA_WIDTH, &width[0], &width[1]);
    assert_int_equal(search[0], lc747_ns_ticks(HZ, 8700) + 1);
    assert_int_equal(search[1], width[0]);
    for (int i = 0; i < 2; i++) {
      assert_in_range(width[i], lc747_ns_ticks(HZ, ENDS_NS[service][i]),
                      lc747_ns_ticks(HZ, ENDS_NS[service][i] + 400));
    }
    assert_true(rig.out[width[1] + 32] & LC747_DATA_DAV);
    assert_false(rig.out[width[1] + 33] & LC747_DATA_DAV);
    data_rig_data(&rig, data_frame_line(service), service, NULL);
    find_pulse(LC747_DATA_ST_PULSE, &search[0], &search[1]);
    assert_int_equal(search[1], lc747_ns_ticks(HZ, service == LC747_TELETEXT ? 16000 : 24000) + 1);
  }
}

static void each_step_of_cpa_samples_an_eighth_of_an_element_later(void **state) {
  (void)state;
  enum { FAST_HZ = 60000000 };  // 12 ticks an element
  static const int EIGHTHS[] = {0, 1, 2, -2, -1};
  data_elements elements = begin(LC747_WSS, 0);
  data_draw_elements(&line, FAST_HZ, &elements);
  int centred = 0;
  for (size_t i = 0; i < sizeof EIGHTHS / sizeof *EIGHTHS; i++) {
    data_rig_init(&rig, FAST_HZ);
    data_rig_command(&rig, 0xF5, (uint8_t)((EIGHTHS[i] & 7) << 4 | LC747_MODE_WSS));
    assert_true(reads(LC747_WSS));
    int end = RIG_MAX_TICKS - 1;
    while (!(rig.out[end] & LC747_DATA_WIDTH)) end--;
    if (i == 0) centred = end;
    assert_in_range(2 * end, 2 * centred + 3 * EIGHTHS[i] - 2, 2 * centred + 3 * EIGHTHS[i] + 2);
  }
}

static void levels_timing_and_rate_may_all_be_off_at_once(void **state) {
  (void)state;
  for (unsigned corner = 0; corner < 16 * LC747_SERVICES; corner++) {
    lc747_service service = corner / 16;
    data_channel channel = {
        .clk_hz = HZ,
        .gain_error = corner & 1 ? 0.3 : -0.4,
        .rate_error = corner & 2 ? 0.001 : -0.001,
        .delay_ns = corner & 4 ? 1222 : -1222,  // 1 us, and 6 ticks of error in x
        .offset_codes = corner & 8 ? 300 : -250,
    };
    begin(service, 0);
    data_draw(&line, &channel, service, data, NULL);
    assert_true(reads(service));
  }
}

// Plays the line, with other inputs for one tick in the middle of its data.
static bool survives(lc747_data_inputs odd) {
  lc747_data_inputs in = rig.in;
  in.x = 0;
  in.line = odd.line = 15;
  lc747_data_port_run(&rig.port, &in, line.cvin, 1000, rig.out);
  lc747_data_port_run(&rig.port, &odd, line.cvin + 1000, 1, rig.out);
  in.x = 1001;
  lc747_data_port_run(&rig.port, &in, line.cvin + 1001, LINE - 1001, rig.out);
  return !(lc747_data_port_outputs(&rig.port) & LC747_DATA_DAV);
}

static void a_line_is_dropped_if_the_raster_fails(void **state) {
  (void)state;
  for (int failure = 0; failure < 5; failure++) {
    assert_true(reads_with(LC747_VPS, 0, 0));
    lc747_data_inputs odd = rig.in;
    odd.x = failure == 1 ? 0 : 1000;
    odd.locked = failure != 2;
    odd.stop = failure == 3;
    odd.reset = failure == 4;
    assert_int_equal(survives(odd), failure == 0);
  }
}

static void the_split_into_blocks_changes_nothing(void **state) {
  (void)state;
  static data_rig whole;
  unsigned accepted = 0;
  for (int round = 0; round < 300; round++) {
    lc747_service service = round % LC747_SERVICES;
    uint32_t clk_hz = 24000000 + data_random(&seed) % 36000001;
    size_t ticks = lc747_line_ticks(clk_hz, true);
    data_rig_init(&rig, clk_hz);
    data_rig_command(&rig, 0xF5, (uint8_t)FORMATS[service]);
    data_invent(data, FORMATS[service], &seed);
    data_draw(&line, &(data_channel){.clk_hz = clk_hz, .noise = 0.12}, service, data, &seed);
    rig.in.x = 0;
    rig.in.line = (uint16_t)(data_frame_line(service) - 1);
    rig.in.sda = round % 2;  // a START, so that the slave is busy too
    whole = rig;
    lc747_data_port_run(&whole.port, &whole.in, line.cvin, ticks, whole.out);
    while (rig.in.x < ticks) {
      size_t block = data_random(&seed) % (round % 4 ? 12 : 2);
      if (block > ticks - rig.in.x) block = ticks - rig.in.x;
      uint16_t copy[12];  // so that no earlier sample is within reach
      memcpy(copy, line.cvin + rig.in.x, block * sizeof *copy);
      lc747_data_port_run(&rig.port, &rig.in, copy, block, rig.out + rig.in.x);
      rig.in.x += block;
    }
    assert_memory_equal(rig.out, whole.out, ticks);
    assert_memory_equal(&rig.port, &whole.port, sizeof rig.port);
    accepted += !(rig.out[ticks - 1] & LC747_DATA_DAV);
  }
  assert_in_range(accepted, 100, 299);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(libzvbi_reads_the_lines_that_these_tests_spoil),
      cmocka_unit_test(hbs1_forgives_one_bit_of_the_framing_code),
      cmocka_unit_test(hbs2_asks_for_four_cycles_of_run_in_in_place_of_two),
      cmocka_unit_test(vps_and_wss_forgive_one_element_of_the_start_code),
      cmocka_unit_test(any_bit_that_is_not_biphase_rejects_the_line),
      cmocka_unit_test(one_doubtful_element_of_a_start_code_or_a_vps_bit_is_forgiven),
      cmocka_unit_test(many_doubtful_elements_reject_a_line_unless_bms_is_set),
      cmocka_unit_test(the_status_outputs_frame_the_search_and_the_data),
      cmocka_unit_test(each_step_of_cpa_samples_an_eighth_of_an_element_later),
      cmocka_unit_test(levels_timing_and_rate_may_all_be_off_at_once),
      cmocka_unit_test(a_line_is_dropped_if_the_raster_fails),
      cmocka_unit_test(the_split_into_blocks_changes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
