// SPDX-License-Identifier: MIT
// What the datasheets say of the slicers' modes, checks and ports. The host sends raw bytes, and
// every run is co-simulated.
#include <libzvbi.h>
#include <string.h>

#include "tb/tests/support/data_packets.h"
#include "tb/tests/support/rig.h"
#include "tb/tests/support/testing.h"

enum { PAL_LINE = 1728, PAL_FRAME = 625 * PAL_LINE, NTSC_LINE = 1716 };

// The bytes in hex, until the next call.
static const char *hex(const uint8_t *bytes, size_t count) {
  static char text[3 * LC747_LINE_BYTES + 1];
  for (size_t i = 0; i < count; i++) snprintf(text + 3 * i, 4, " %02X", bytes[i]);
  return text;
}

static rig *locked_to_pal(void) {
  rig *r = rig_cosim(LC747_LC74775);
  rig_play(r, "video black pal; at 35ms");
  return r;
}

// A spell of blanking level in a line of data, in us from the line's sync.
typedef struct {
  double from, to;
} dent;

// Makes both halves of the second bit of a VPS byte low.
static dent vps_dent(unsigned byte) {
  const double from = 12.5 + 3.2 * (byte - 1) + 0.4;
  return (dent){from, from + 0.4};
}

// Sends the data on the service's next line, and runs to the end of the field's data lines.
static void broadcast(rig *r, lc747_data_mode format, const uint8_t *data, const dent *dents,
                      size_t dent_count) {
  const lc747_service service = data_service(format);
  const bool teletext = service == LC747_TELETEXT;
  const unsigned line = teletext ? 7 : service == LC747_VPS ? 16 : 23;
  unsigned long long start = (line - 1ULL) * PAL_LINE;
  for (unsigned field = 0; start <= r->bench->now; field++)
    start += (313ULL - field % 2) * PAL_LINE;
  if (!teletext && start % PAL_FRAME > PAL_FRAME / 2) start += 312ULL * PAL_LINE;
  const char *name = teletext ? "teletext" : service == LC747_VPS ? "vps" : "wss";
  rig_play(r, "video %s%s", name, hex(data, teletext ? 42 : service == LC747_VPS ? 13 : 2));
  for (const dent *d = dents; d < dents + dent_count; d++)
    rig_play(r, "at %llu ticks; video gain=0.01; at %llu ticks; video gain=1",
             start + (unsigned)lround(27 * d->from), start + (unsigned)lround(27 * d->to));
  rig_play(r, "at %llu ticks; video %s off", start + 18ULL * PAL_LINE, name);
}

// DAV is low and these bytes can be read; or, with none, it is high.
static void check_read(rig *r, const uint8_t *bytes) {
  rig_play(r, "expect pin sepout %d", !bytes);
  if (bytes) rig_play(r, "i2c read 13; expect read%s", hex(bytes, LC747_RESULT_BYTES));
}

typedef struct {
  lc747_data_mode format;
  uint8_t data[LC747_LINE_BYTES], read[LC747_RESULT_BYTES];
} sample;

static sample sample_of(lc747_data_mode format, uint64_t seed) {
  sample made = {.format = format};
  data_invent(made.data, format, &seed);
  assert_true(data_expect(made.read, format, made.data));
  return made;
}

static void check_sample(rig *r, const sample *s, bool accepted) {
  broadcast(r, s->format, s->data, NULL, 0);
  check_read(r, accepted ? s->read : NULL);
}

TEST(each_mode_gives_the_bytes_of_the_output_table) {
  static const struct {
    unsigned vpm;
    lc747_data_mode format;
  } cases[] = {{0x0, LC747_MODE_VPS},     {0x1, LC747_MODE_PDC},     {0xC, LC747_MODE_WSS},
               {0x3, LC747_MODE_UDT},     {0x4, LC747_MODE_HEADER1}, {0x5, LC747_MODE_HEADER2},
               {0x6, LC747_MODE_HEADER3}, {0x7, LC747_MODE_HEADER4}, {0x8, LC747_MODE_STATUS1},
               {0x9, LC747_MODE_STATUS2}, {0xA, LC747_MODE_STATUS3}, {0xB, LC747_MODE_STATUS4},
               {0x2, LC747_MODE_VPS},     {0x2, LC747_MODE_PDC},     {0xD, LC747_MODE_PDC},
               {0xD, LC747_MODE_VPS},     {0xE, LC747_MODE_PDC},     {0xE, LC747_MODE_VPS},
               {0xF, LC747_MODE_PDC},     {0xF, LC747_MODE_VPS}};
  rig *r = locked_to_pal();
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    // The serial port's F5 is another command, and must not change the mode.
    rig_play(r, "i2c write F5 %02X; send F5 01", cases[i].vpm);
    const sample s = sample_of(cases[i].format, i + 1);
    check_sample(r, &s, true);
  }
  rig_close(r);
}

TEST(the_i2c_port_answers_7c_and_7d_alone) {
  rig *r = rig_cosim(LC747_LC74775);
  for (int bit = -1; bit < 8; bit++) {
    r->outputs_seen = 0;
    rig_play(r, "i2c raw start %02X nack stop", bit < 0 ? 0x7C : 0x7C ^ 1U << bit);
    assert_int_equal((r->outputs_seen & LC747_OUT_SDA_OE) != 0, bit <= 0);
  }
  rig_close(r);
}

// SDA changes as SCL falls for one bit, and 250 ns before it rises for the next.
TEST(the_i2c_port_works_at_the_datasheets_limits) {
  rig *r = rig_cosim(LC747_LC74775);
  for (unsigned transfer = 0; transfer < 2; transfer++) {
    rig_play(r, "wait 4.7us; pin sda 0; wait 4us");
    for (unsigned bit = 0; bit < 9; bit++) {
      const bool late = (bit + transfer) % 2;
      rig_play(r, "pin scl 0; %s pin sda %d; wait %s; pin scl 1; wait %s; expect pin sda_oe %d",
               late ? "wait 5.75us;" : "", (0x7C << 1 | 1) >> (8 - bit) & 1,
               late ? "250ns" : "4.7us", late ? "4us" : "5.3us", bit == 8);
    }
    rig_play(r, "pin scl 0; pin sda 0; wait 4.7us; pin scl 1; wait 4us; pin sda 1");
  }
  rig_close(r);
}

// Header mode 1 wants bytes 38 to 45, and leaves 14 to 37 unused.
TEST(bms_ems_and_dce_decide_what_an_error_does) {
  enum outcome { REJECTED, CLEAN, HELD, WRITTEN };
  static const struct {
    const char *serial, *i2c;
    unsigned bad_byte;
    enum outcome outcome;
  } cases[] = {{"80", "F6 01 F8 00", 20, CLEAN},   {"F6 07", "F6 00", 20, REJECTED},
               {"F8 7F", "F6 02", 38, REJECTED},   {"80", "F6 00 F8 01", 38, HELD},
               {"80", "F6 02 F8 01", 38, WRITTEN}, {"80", "F6 04 F8 00", 38, HELD},
               {"80", "F6 04 F8 01", 38, WRITTEN}};
  rig *r = locked_to_pal();
  rig_play(r, "i2c write F5 04");
  uint8_t before = 0;
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig_play(r, "i2c write %s; send %s", cases[i].i2c, cases[i].serial);
    sample s = sample_of(LC747_MODE_HEADER1, i + 1);
    s.data[cases[i].bad_byte - 4] ^= 0x80;
    if (cases[i].outcome == HELD) s.read[0] = before;
    if (cases[i].outcome == WRITTEN) s.read[0] ^= 0x01;
    if (cases[i].outcome >= HELD) s.read[8] = 0x80;
    check_sample(r, &s, cases[i].outcome != REJECTED);
    if (cases[i].outcome != REJECTED) before = s.read[0];
  }
  rig_close(r);
}

TEST(an_error_in_an_unused_byte_rejects_the_line) {
  enum { HAMMING = 0x05, PARITY = 0x80 };  // the bits that make an error
  static const struct {
    unsigned vpm;
    lc747_data_mode format;
    unsigned byte, flipped;
  } cases[] = {{0x1, LC747_MODE_PDC, 7, HAMMING},      {0x1, LC747_MODE_PDC, 12, HAMMING},
               {0x4, LC747_MODE_HEADER1, 14, PARITY},  {0x4, LC747_MODE_HEADER1, 37, PARITY},
               {0x5, LC747_MODE_HEADER2, 21, PARITY},  {0x6, LC747_MODE_HEADER3, 29, PARITY},
               {0x8, LC747_MODE_STATUS1, 25, HAMMING}, {0x9, LC747_MODE_STATUS2, 35, PARITY},
               {0xA, LC747_MODE_STATUS3, 7, HAMMING},  {0xB, LC747_MODE_STATUS4, 35, PARITY}};
  static const unsigned vps_bytes[] = {3, 10};
  rig *r = locked_to_pal();
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig_play(r, "i2c write F5 %02X", cases[i].vpm);
    sample s = sample_of(cases[i].format, i + 1);
    s.data[cases[i].byte - 4] ^= cases[i].flipped;
    check_sample(r, &s, false);
  }
  rig_play(r, "i2c write F5 00");
  const sample s = sample_of(LC747_MODE_VPS, 1);
  EACH(unsigned, byte, vps_bytes) {
    const dent in_byte = vps_dent(*byte);
    broadcast(r, s.format, s.data, &in_byte, 1);
    check_read(r, NULL);
  }
  check_sample(r, &s, true);
  rig_close(r);
}

// Bit n of the mask is set if bit `pass` of n + 1 is, so that the passes tell all bits apart.
static unsigned mask_of_pass(unsigned pass, unsigned bits) {
  unsigned mask = 0;
  for (unsigned n = 0; n < bits; n++) mask |= ((n + 1) >> pass & 1) << n;
  return mask;
}

// Every byte has two bad protection bits, so with BMS its own bit says if it is held or written.
TEST(each_ecp_bit_belongs_to_its_pdc_byte) {
  static const unsigned order[13] = {16, 17, 18, 19, 20, 21, 22, 23, 14, 15, 24, 25, 13};
  rig *r = locked_to_pal();
  rig_play(r, "i2c write F5 01 F6 04");
  sample last = sample_of(LC747_MODE_PDC, 1);
  check_sample(r, &last, true);
  for (unsigned pass = 0; pass < 4; pass++) {
    const unsigned mask = mask_of_pass(pass, 13);
    rig_play(r, "i2c write F8 %02X F9 %02X", mask & 0x7F, mask >> 7);
    for (size_t i = 0; i < COUNT_OF(order); i++) {
      const unsigned shift = i % 2 ? 0 : 4;
      const unsigned other = ~last.read[i / 2] >> shift & 15;
      last.data[order[i] - 4] = (uint8_t)(vbi_ham8(vbi_rev8(other << 4)) ^ 0x05);
      if (mask >> (order[i] - 13) & 1) last.read[i / 2] ^= 15 << shift;
    }
    last.read[7] = 0xFF;
    last.read[8] = 0xF8;
    check_sample(r, &last, true);
  }
  rig_close(r);
}

// One pass for each bit of a byte's place, as above, but here only the masked bytes are bad.
TEST(ecp_bits_and_flags_follow_the_status_bytes) {
  rig *r = locked_to_pal();
  rig_play(r, "i2c write F5 08 F6 02");
  for (unsigned pass = 0; pass < 4; pass++) {
    const unsigned mask = mask_of_pass(pass, 10);
    rig_play(r, "i2c write F8 %02X F9 %02X", mask & 0x7F, mask >> 7);
    sample s = sample_of(LC747_MODE_STATUS1, pass + 1);
    for (unsigned n = 0; n < 10; n++) {
      if (!(mask >> n & 1)) continue;
      s.data[26 + n - 4] ^= 0x80;
      s.read[n] ^= 0x01;
      s.read[10 + n / 8] |= 0x80 >> n % 8;
    }
    check_sample(r, &s, true);
  }
  rig_close(r);
}

// With EMS, the dented bit is written as 0.
TEST(each_ecv_bit_and_flag_belongs_to_its_vps_byte) {
  static const struct {
    unsigned byte, place;  // in the line, and in the output
  } by_bit[6] = {{5, 4}, {11, 0}, {12, 1}, {13, 2}, {14, 3}, {15, 5}};
  rig *r = locked_to_pal();
  for (unsigned pass = 0; pass < 3; pass++) {
    const unsigned mask = mask_of_pass(pass, 6);
    rig_play(r, "i2c write F6 02 F7 %02X", mask);
    sample s = sample_of(LC747_MODE_VPS, pass + 1);
    dent dents[6];
    size_t count = 0;
    for (size_t n = 0; n < COUNT_OF(by_bit); n++) {
      if (!(mask >> n & 1)) continue;
      dents[count++] = vps_dent(by_bit[n].byte);
      s.read[by_bit[n].place] &= 0xBF;
      s.read[7] |= 0x80 >> by_bit[n].place;
    }
    broadcast(r, s.format, s.data, dents, count);
    check_read(r, s.read);
  }
  rig_close(r);
}

// A dent takes out one lone 1: bit 21 is in the framing code, and bit 10 in the third cycle of
// run-in before it.
TEST(hbs1_forgives_a_framing_bit_and_hbs2_asks_for_more_run_in) {
  static const struct {
    unsigned command14, bit;
    bool accepted;
  } cases[] = {{0x00, 21, false}, {0x08, 21, true}, {0x00, 10, true}, {0x10, 10, false}};
  rig *r = locked_to_pal();
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    rig_play(r, "i2c write F5 01 F6 %02X", cases[i].command14);
    const sample s = sample_of(LC747_MODE_PDC, 1);
    const double from = 10.2 + (cases[i].bit - 0.5) / 6.9375;
    broadcast(r, s.format, s.data, &(dent){from, from + 2 / 6.9375}, 1);
    check_read(r, cases[i].accepted ? s.read : NULL);
  }
  rig_close(r);
}

// An open-drain CPDT is driven only for a 0, and a pull-up gives the 1.
static void read_cpdt_at_the_limits(rig *r, bool open_drain, unsigned word) {
  rig_play(r, "expect pin cpdt_oe 0; pin cs2_n 0; wait 10us");
  for (unsigned bit = 0; bit < 16; bit++) {
    const unsigned value = word >> bit & 1;
    rig_play(r, "pin sclk 0; wait 480ns; expect pin cpdt_oe %d", !open_drain || !value);
    if (!open_drain || !value) rig_play(r, "expect pin cpdt %u", value);
    rig_play(r, "wait 520ns; pin sclk 1; wait 1us");
  }
  rig_play(r, "pin cs2_n 1; wait 500ns; expect pin cpdt_oe 0");
}

TEST(ln21_cs2_and_cpdt_keep_the_datasheets_timing) {
  static const unsigned lines[] = {284, 525 + 21, 525 + 284, 2 * 525 + 21};
  rig *r = rig_cosim(LC747_LC74725);
  rig_play(r, "video black ntsc eds 01 83 loop captions 94 2C loop; at 10ms; send D0 08");
  for (size_t i = 0; i < COUNT_OF(lines); i++) {
    const bool held_off = i == 3;  // nothing is loaded while CS2 is low
    rig_play(r, "pin cpdt_open_drain %d; wait rise ln21 within 17ms", i == 1);
    require_near("LN21", (double)r->bench->now / NTSC_LINE, lines[i] - 1, 0.1);
    rig_play(r, "pin cs2_n %d; wait fall ln21 within 65us; wait 1us; pin cs2_n 1; wait 1us",
             !held_off);
    read_cpdt_at_the_limits(r, i == 1, held_off ? 0 : i == 1 ? 0x2C94 : 0x8301);
  }
  rig_close(r);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_mode_gives_the_bytes_of_the_output_table),
      cmocka_unit_test(the_i2c_port_answers_7c_and_7d_alone),
      cmocka_unit_test(the_i2c_port_works_at_the_datasheets_limits),
      cmocka_unit_test(bms_ems_and_dce_decide_what_an_error_does),
      cmocka_unit_test(an_error_in_an_unused_byte_rejects_the_line),
      cmocka_unit_test(each_ecp_bit_belongs_to_its_pdc_byte),
      cmocka_unit_test(ecp_bits_and_flags_follow_the_status_bytes),
      cmocka_unit_test(each_ecv_bit_and_flag_belongs_to_its_vps_byte),
      cmocka_unit_test(hbs1_forgives_a_framing_bit_and_hbs2_asks_for_more_run_in),
      cmocka_unit_test(ln21_cs2_and_cpdt_keep_the_datasheets_timing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
