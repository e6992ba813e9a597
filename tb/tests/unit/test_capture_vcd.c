// SPDX-License-Identifier: MIT
// VCD captures, the encodings of all text captures, and the matching of channels to pins.
#include <stdio.h>
#include <string.h>

#include "sim/base/lines.h"
#include "tb/tests/support/capture_text.h"
#include "tb/tests/support/testing.h"

#define WIRES "$var wire 1 ! CS $end\n$var wire 1 \" SCLK $end\n$var wire 1 # SIN $end\n"
#define HEAD(timescale) "$timescale " timescale " $end\n" WIRES "$enddefinitions $end\n"
#define PLAIN HEAD("1 ns") "#0 1! 1\" 0#\n#250 0!\n#500 0\" 1#\n#900\n"
#define PLAIN_STEPS "0:110 250:010 500:001 900:end"

TEST(any_timescale) {
  require_steps(PLAIN, NULL, PLAIN_STEPS);
  require_steps(HEAD("10ns") "#0 1! 1\" 0# #25 0! #50 0\" 1# #90", NULL, PLAIN_STEPS);
  require_steps(HEAD("\n100\nfs\n") "#0 1! 1\" 0# #2500000 0! #5000000 0\" 1# #9000000", NULL,
                PLAIN_STEPS);
  require_steps(HEAD("0.05 US") "#0 1! 1\" 0# #5 0! #10.0 0\" 1# #18", NULL, PLAIN_STEPS);
  require_steps(HEAD("100 s") "#0 1! #3600 0!", NULL,
                "0:111 360000000000000:011 360000000000000:end");
  require_steps(HEAD("1 fs") "#0 1! #18000000000000000000 0!", NULL,
                "0:111 18000000000000:011 18000000000000:end");
}

TEST(a_simulators_dump) {
  const char *dump =
      "$date today $end $version Icarus Verilog $end $timescale 1ps $end\n"
      "$scope module tb $end $var reg 1 a clk $end $var reg 1 $ cs_n $end $var wire 1 b1 sclk "
      "$end\n"
      "$var real 64 r level $end $var reg 8 v data [7:0] $end $var wire 1 s spi_mosi $end\n"
      "$scope module dut $end $var wire 1 k cs_n $end $var wire 1 b1 sclk $end $upscope $end\n"
      "$upscope $end $enddefinitions $end\n"
      "$dumpvars x$ zb1 0s bx v r0.5 r 0a $end\n#1000 1a 0k $comment #5 1$ $end\n"
      "#2000 b0 $ #2000 0b1 #3000 Xb1 #4000 Z$ 1s 0s b1010\nv #5000";
  const capture_result result = capture_of_text(dump, NULL);
  assert_string_equal(result.steps, "0:110 2:000 3:000? 4:100 5:end");
  assert_string_equal(result.map, "cs=cs_n,sclk=sclk,sin=spi_mosi");
  assert_int_equal(result.resolution_ps, 0);
  require_steps(dump, "cs=dut.cs_n,sclk=!tb.clk,sin=data[3]", "0:111 1:001 5:end");
  require_steps(dump, "cs=dut.cs_n,sclk=!tb.clk,sin=data[7]", "0:111 1:001 4:000 5:end");
  require_refusal(dump, "sin=data", "FILE: data has bits 0 to 7: name one, as in data[0]");
  require_refusal(dump, "sin=data[8]", "FILE: data has bits 0 to 7");
}

TEST(vectors_in_either_order_and_wire_by_wire) {
  require_steps(
      "$timescale 1ns $end $var wire 3 ! up [1:3] $end $var wire 1 % pa [4] $end\n"
      "$enddefinitions $end #0 b100 ! 0% #1 b1 ! #2 bz0 ! 1%",
      "cs=up[1],sclk=up[3],sin=pa[4]", "0:100 1:010 2:101 2:end");
}

static void require_plain(const void *bytes, size_t size) {
  const capture_options options = {LC747_LC74775, NULL, 0, CAPTURE_VCD};
  const capture_result result = capture_of_bytes(bytes, size, options);
  assert_string_equal(result.error, "");
  assert_string_equal(result.steps, PLAIN_STEPS);
}

// The padding moves every part of the file across the end of the reader's first chunk.
TEST(any_encoding_and_line_ending) {
  static const char *const endings[] = {"\n", "\r\n", "\r"};
  char *text = memory_zeroed(LINES_CHUNK, 2);
  uint8_t *wide = memory_zeroed(LINES_CHUNK, 4);
  for (size_t pad = LINES_CHUNK - 240; pad < LINES_CHUNK; pad += 3) {
    char *end = text + sprintf(text, "\xEF\xBB\xBF$comment%*s$end ", (int)pad, "");
    for (const char *from = PLAIN; from[1]; from++)
      end += *from == '\n' ? sprintf(end, "%s", endings[pad / 3 % 3]) : sprintf(end, "%c", *from);
    const size_t size = (size_t)(end - text);
    require_plain(text, size);
    const size_t high = pad & 1;
    wide[high] = 0xFE;
    wide[!high] = 0xFF;
    for (size_t i = 3; i < size; i++) {
      wide[2 * (i - 2) + high] = 0;
      wide[2 * (i - 2) + !high] = (uint8_t)text[i];
    }
    const size_t no_mark = pad & 2;
    require_plain(wide + no_mark, 2 * (size - 2) - no_mark);
  }
  free(text);
  free(wide);
}

// As two files are when `cat` joins them, each with its own mark and encoding.
TEST(each_line_may_have_its_own_mark_and_encoding) {
  const capture_result result = capture_of_text(
      "$timescale 1 ns $end\n$var wire 1 ! CS\x80 $end\n\xEF\xBB\xBF$var wire 1 \" SCLK€ $end\n"
      "$var wire 1 # SIN $end\n$enddefinitions $end\n#0 1!\n\x1A",
      "cs=CS€,sclk=SCLK€");
  assert_string_equal(result.error, "");
  assert_string_equal(result.steps, "0:111 0:end");
}

TEST(errors_name_the_line_and_the_cause) {
  require_refusal("", NULL, "FILE: the file is empty");
  require_refusal("$timescale 1 ns $end\n" WIRES, NULL,
                  "FILE:4: the file ends before $enddefinitions");
  require_refusal(WIRES "$enddefinitions $end #0 1!", NULL, "FILE:4: no $timescale");
  require_refusal(HEAD("1 mile"), NULL, "FILE:1: '1 mile' is not a timescale");
  require_refusal("$date\r\nx $end\r\n$comment\r\n\r\n", NULL, "FILE:3: the section has no $end");
  require_refusal("$var wire 1 ! $end", NULL, "FILE:1: expected: $var TYPE WIDTH CODE NAME $end");
  require_refusal(HEAD("1 ns"), NULL, "FILE:5: the file ends before any pin has a level");
  require_refusal(PLAIN "#899\n", NULL, "FILE:10: the time #899 is earlier");
  require_refusal(PLAIN "#9e3\n", NULL, "FILE:10: '#9e3' is not a time");
  require_refusal(PLAIN "#360000000001000\n", NULL,
                  "FILE:10: the time is beyond the limit of 100 hours");
  require_refusal(PLAIN "1%\n", NULL, "FILE:10: no $var has the code '%'");
  require_refusal(PLAIN "2!\n", NULL, "FILE:10: '2!' is neither a time nor a value");
  require_refusal(PLAIN "b2 !\n", NULL, "FILE:10: the value of CS is not made of");
  require_refusal(PLAIN "b1", NULL, "FILE:10: the file ends in the middle of a value");
}

TEST(limits) {
  char *text = memory_printf("$comment\n%*s\n$end " PLAIN, LINES_MOST_BYTES, "");
  require_steps(text, NULL, PLAIN_STEPS);
  free(text);
  text = memory_printf("$comment\n%*s\n$end " PLAIN, LINES_MOST_BYTES + 1, "");
  require_refusal(text, NULL, "FILE:2: the line is longer than the limit of 1048576 bytes");
  char *end = text;
  for (int i = 0; i < 257; i++) end += sprintf(end, "$scope module a $end\n");
  require_refusal(text, NULL, "FILE:257: scopes are nested more than 256 deep");
  free(text);
}

static capture_result match(lc747_part part, const char *names, const char *map) {
  char text[512];
  size_t used = (size_t)sprintf(text, "Time [s],%s\n0,1", names);
  for (; *names; names++)
    if (*names == ',') used += (size_t)sprintf(text + used, ",1");
  return capture_of_bytes(text, used, (capture_options){part, map, 0, CAPTURE_ANY});
}

#define MATCHES(part, names, given, chosen) \
  assert_string_equal(match(part, names, given).map, chosen)
#define REFUSES(names, given, message) \
  assert_string_equal(match(LC747_LC74775, names, given).error, "FILE: " message)

TEST(channels_by_their_usual_names) {
  static const char *const selects[] = {"CS",  "CS1",    "CS2",         "CS#",  "SS",
                                        "nCS", "ENABLE", "/cs",         "cs_n", "CSB",
                                        "NSS", "OSD_CS", "SPI - Enable"};
  for (size_t i = 0; i < COUNT_OF(selects); i++) {
    char names[64];
    char map[64];
    snprintf(names, sizeof names, "MISO,DATA,%s,CLK,LED", selects[i]);
    snprintf(map, sizeof map, "cs=%s,sclk=CLK,sin=DATA", selects[i]);
    MATCHES(LC747_LC74775, names, NULL, map);
  }
  MATCHES(LC747_LC74775, "sda,scl,~RESET,mosi,sck,ss", NULL,
          "cs=ss,sclk=sck,sin=mosi,rst=~RESET,scl=scl,sda=sda");
  MATCHES(LC747_LC74760, "sda,scl,mosi,sck,ss", NULL, "cs=ss,sclk=sck,sin=mosi");
  MATCHES(LC747_LC74725, "CS2,CS1,SCLK,SIN,CPDT", NULL,
          "cs=CS1,sclk=SCLK,sin=SIN,cs2=CS2,cpdt=CPDT");
  MATCHES(LC747_LC74725, "CS2,SCLK,MISO", NULL, "sclk=SCLK,cs2=CS2,cpdt=MISO");
  MATCHES(LC747_LC74775, "CLK,I2C SCL clock,I2C SDA data", NULL,
          "scl=I2C SCL clock,sda=I2C SDA data");
  MATCHES(LC747_LC74775, "CS,CLK,SCLK,SIN", NULL, "cs=CS,sclk=SCLK,sin=SIN");
}

TEST(channels_by_a_map) {
  MATCHES(LC747_LC74775, "Channel 0,Channel 1,Channel 10", "CS=D10, clk = channel0 ,sin=1",
          "cs=Channel 10,sclk=Channel 0,sin=Channel 1");
  MATCHES(LC747_LC74775, "CS,SCLK,SIN,RST", "sclk=SIN,sin=SCLK,rst=none",
          "cs=CS,sclk=SIN,sin=SCLK");
  MATCHES(LC747_LC74775,
          "Entr\xE9"
          "e,SCLK,SIN",
          "cs=Entr\u00E9e", "cs=Entr\u00E9e,sclk=SCLK,sin=SIN");
}

TEST(doubt_about_a_channel_lists_the_choices) {
  REFUSES("CS1,CS2,SCK,MOSI", NULL, "cs could be any of CS1, CS2; choose with --map cs=CHANNEL");
  REFUSES("D0,D1,D2", NULL,
          "cannot tell which channel is which pin: give --map "
          "cs=CHANNEL,sclk=CHANNEL,sin=CHANNEL; the channels are D0, D1, D2");
  REFUSES("SCL,SDA,SCK,MOSI", NULL,
          "cannot tell which channel is which pin: give --map "
          "cs=CHANNEL; the channels are SCL, SDA, SCK, MOSI");
  REFUSES("D0,D1", "cs=D7", "no channel is called 'D7'; the channels are D0, D1");
  REFUSES("A,A", "cs=a", "'a' could be any of A, A");
  REFUSES("D0,D1", "cs=D0,sin=D0", "the map puts cs and sin on the same channel");
  REFUSES("D0,D1", "cs=D0,ss=D1", "the map names cs twice");
  REFUSES("D0,D1", "slck=D0", "unknown pin 'slck'; did you mean 'sclk'?");
  REFUSES("D0,D1", "cs2=D0", "the lc74775 has no pin cs2");
  REFUSES("D0,D1", "D0", "expected PIN=CHANNEL in the map, not 'D0'");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_timescale),
      cmocka_unit_test(a_simulators_dump),
      cmocka_unit_test(vectors_in_either_order_and_wire_by_wire),
      cmocka_unit_test(any_encoding_and_line_ending),
      cmocka_unit_test(each_line_may_have_its_own_mark_and_encoding),
      cmocka_unit_test(errors_name_the_line_and_the_cause),
      cmocka_unit_test(limits),
      cmocka_unit_test(channels_by_their_usual_names),
      cmocka_unit_test(channels_by_a_map),
      cmocka_unit_test(doubt_about_a_channel_lists_the_choices),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
