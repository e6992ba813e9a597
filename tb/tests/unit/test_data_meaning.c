// SPDX-License-Identifier: MIT
// The text for an I2C read, against libzvbi's decoders.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <libzvbi.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "sim/base/fault.h"
#include "sim/host/data/meaning.h"
#include "tb/tests/support/data_lines.h"
#include "tb/tests/support/data_packets.h"

static char text[MEANING_MAX];
static uint8_t data[LC747_LINE_BYTES];
static uint64_t seed;

static const char *describe(lc747_data_mode format, unsigned mode) {
  uint8_t bytes[LC747_RESULT_BYTES];
  assert_true(data_expect(bytes, format, data));
  return meaning_of_read(text, mode, bytes, sizeof bytes);
}

static void PRINTF_LIKE(2) expect_if(bool present, const char *format, ...) {
  char part[MEANING_MAX];
  va_list values;
  va_start(values, format);
  vsnprintf(part, sizeof part, format, values);
  va_end(values);
  if ((strstr(text, part) != NULL) != present) fail_msg("'%s' and '%s'", text, part);
}

static void expect_label(const vbi_program_id *label) {
  static const char *const SOUND[] = {[VBI_PCS_AUDIO_UNKNOWN] = "sound unknown",
                                      [VBI_PCS_AUDIO_MONO] = "mono",
                                      [VBI_PCS_AUDIO_STEREO] = "stereo",
                                      [VBI_PCS_AUDIO_BILINGUAL] = "two languages"};
  struct tm date = {.tm_mon = (int)VBI_PIL_MONTH(label->pil) - 1};
  char month[8];
  if (vbi_pil_is_valid_date(label->pil)) {
    strftime(month, sizeof month, "%b", &date);
    expect_if(true, "label %u %s %02u:%02u,", VBI_PIL_DAY(label->pil), month,
              VBI_PIL_HOUR(label->pil), VBI_PIL_MINUTE(label->pil));
  } else {
    expect_if(true, "label %05X (", label->pil);
  }
  expect_if(true, ", %s, type %02X", SOUND[label->pcs_audio], label->pty);
  expect_if(false, "error");
}

static void labels_agree_with_libzvbi(void **state) {
  (void)state;
  for (int round = 0; round < 3000; round++) {
    vbi_program_id label;
    data_invent(data, LC747_MODE_VPS, &seed);
    assert_true(vbi_decode_vps_pdc(&label, data));
    describe(LC747_MODE_VPS, round % 2 ? LC747_MODE_VPS : LC747_MODE_AUTO1);
    // libzvbi turns DC3, which two networks share, into DC1 or DC2.
    if (!strstr(text, "network DC3")) expect_if(true, "VPS: network %03X,", label.cni);
    expect_label(&label);
    data_invent(data, LC747_MODE_PDC, &seed);
    assert_true(vbi_decode_teletext_8302_pdc(&label, data));
    describe(LC747_MODE_PDC, round % 2 ? LC747_MODE_PDC : LC747_MODE_AUTO4);
    expect_if(true, "PDC: network %04X,", label.cni);
    expect_label(&label);
    expect_if(true, "channel %d", label.channel - VBI_PID_CHANNEL_LCI_0);
    expect_if(label.luf, "label update");
    expect_if(label.prf, "prepare to record");
    expect_if(label.mi, "at once");
  }
}

static void service_codes_have_names(void **state) {
  (void)state;
  static const struct {
    vbi_pil label;
    const char *name;
  } CODES[] = {
      {VBI_PIL_TIMER_CONTROL, "timer control"}, {VBI_PIL_INHIBIT_TERMINATE, "recording inhibit"},
      {VBI_PIL_INTERRUPTION, "interruption"},   {VBI_PIL_CONTINUE, "continuation"},
      {VBI_PIL_NSPV, "no specific time"},
  };
  for (size_t i = 0; i < sizeof CODES / sizeof *CODES; i++) {
    assert_true(vbi_encode_vps_pdc(data, &(vbi_program_id){.cni = 0xD85, .pil = CODES[i].label}));
    describe(LC747_MODE_VPS, LC747_MODE_VPS);
    expect_if(true, "(%s)", CODES[i].name);
  }
}

static void dates_agree_with_libzvbi(void **state) {
  (void)state;
  unsigned valid = 0;
  for (int round = 0; round < 5000; round++) {
    data_invent(data, LC747_MODE_UDT, &seed);
    for (int n = 16; n <= 21 && round % 8; n++) {  // mostly digits
      data[n - 4] = (uint8_t)(0x11 + data_random(&seed) % 7 * 16 + data_random(&seed) % 10);
    }
    unsigned network = 0;
    time_t utc = 0;
    int east = 0;
    assert_true(vbi_decode_teletext_8301_cni(&network, data));
    describe(LC747_MODE_UDT, LC747_MODE_UDT);
    expect_if(true, "UDT: network %04X, ", network);
    bool good = vbi_decode_teletext_8301_local_time(&utc, &east, data);
    expect_if(!good, "no valid date and time");
    if (!good || strstr(text, ":60 UTC")) continue;  // time_t has no leap second
    char when[32];
    strftime(when, sizeof when, "%F %T", gmtime(&utc));
    int minutes = (east < 0 ? -east : east) / 60;
    expect_if(true, "%s UTC, local time %c%d:%02d", when, east < 0 ? '-' : '+', minutes / 60,
              minutes % 60);
    valid++;
  }
  assert_true(valid > 1000);
}

static void keep_aspect(vbi_event *event, void *aspect) {
  *(vbi_aspect_ratio *)aspect = event->ev.aspect;
}

static void aspect_ratios_agree_with_libzvbi(void **state) {
  (void)state;
  for (unsigned choice = 0; choice < 128; choice++) {
    vbi_aspect_ratio aspect = {0};
    vbi_decoder *decoder = vbi_decoder_new();
    assert_true(vbi_event_handler_register(decoder, VBI_EVENT_ASPECT, keep_aspect, &aspect));
    vbi_sliced sliced = {VBI_SLICED_WSS_625, 23, {choice & 31, (uint8_t)(choice >> 5 << 1)}};
    for (int frame = 1; frame < 8; frame++) vbi_decode(decoder, &sliced, 1, frame / 25.0);
    vbi_decoder_delete(decoder);
    memcpy(data, sliced.data, 2);
    describe(LC747_MODE_WSS, LC747_MODE_WSS);
    expect_if(aspect.ratio == 0, "parity error");
    if (aspect.ratio == 0) continue;
    if (strstr(text, "14:9 full format")) {  // which libzvbi crops like a centred letterbox
      assert_int_equal(choice & 15, 14);
      continue;
    }
    int lines = aspect.last_line - aspect.first_line + 1;
    expect_if(aspect.ratio != 1, "16:9 anamorphic");
    expect_if(lines < 230, "16:9 letterbox");
    expect_if(lines >= 230 && lines < 280, "14:9 letterbox");
    expect_if(lines < 280 && aspect.first_line == 23, "top");
    expect_if(aspect.film_mode, "film");
    expect_if(aspect.open_subtitles == VBI_SUBT_ACTIVE, "subtitles in the picture");
    expect_if(aspect.open_subtitles == VBI_SUBT_MATTE, "subtitles outside the picture");
  }
}

static void whole_lines(void **state) {
  (void)state;
  static const struct {
    unsigned mode, count;
    const char *bytes, *meaning;
  } CASES[] = {
      {0x70, 8, "\xC3\x76\x3F\x41\xA0\xFF\xFE\x00",
       "VPS: network DC1, programme label 1 Nov 22:15, stereo, type FF"},
      {0, 8, "\xC3\x76\x3F\x41\xA0\xFF\xFE\x88",
       "VPS: network DC1, programme label 1 Nov 22:15, stereo, type FF; error in byte 11, 5"},
      {0, 6, "\xC3\x76\x3F\x41\xA0\xFF",
       "VPS: network DC1, programme label 1 Nov 22:15, stereo, type FF; error flags not read"},
      {1, 9, "\x01\xFF\xFF\xF3\x82\xFF\x0F\x01\x88",
       "PDC: network 2F33, programme label 07FFF (timer control), stereo, type FF, channel 0; "
       "error in byte 23, 14, 13"},
      {4, 9, "\x4C\x8C\x04\xCD\x4C\x5D\x2C\x8C\x01",
       "header time 1: \"21 32:41\"; error in byte 45"},
      {11, 11, "\x83\x4A\x2A\xA2\x80\xFE\x04\x04\x04\x04\x00",
       "status display 4: \"ARTE #    \"; some error flags not read"},
      {12, 2, "\x10\x00", "WSS: aspect ratio 4:3"},
      {12, 2, "\xE6\x9C",
       "WSS: aspect ratio 16:9 anamorphic, Colour Plus, helper, teletext subtitles, surround "
       "sound, copyright, copying restricted"},
      {2, 6, "\xC3\x76\x3F\x41\xA0\xFF", "VPS or PDC: only 6 of 7 bytes read"},
      {3, 1, "\x91", "UDT: only 1 of 9 bytes read"},
      {1, 3, "\xFF\xFF\xFF", "no data"},
      {1, 0, "", "no data"},
  };
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
    meaning_of_read(text, CASES[i].mode, (const uint8_t *)CASES[i].bytes, CASES[i].count);
    assert_string_equal(text, CASES[i].meaning);
  }
}

// The bytes lie at the end of their array, where AddressSanitizer sees a read beyond them.
static void any_bytes_give_one_printable_line_that_fits(void **state) {
  (void)state;
  for (unsigned round = 0; round < 20000; round++) {
    uint8_t bytes[16];
    size_t count = round / 16 % 17;
    for (size_t i = 0; i < sizeof bytes; i++) {
      uint32_t choice = data_random(&seed);
      bytes[i] = (uint8_t)(round % 3 ? choice : choice | choice >> 8 | choice >> 16);
    }
    meaning_of_read(text, round, bytes + sizeof bytes - count, count);
    assert_in_range(strlen(text), 7, MEANING_MAX - 2);
    for (const char *at = text; *at; at++) assert_in_range(*at, ' ', '~');
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(labels_agree_with_libzvbi),
      cmocka_unit_test(service_codes_have_names),
      cmocka_unit_test(dates_agree_with_libzvbi),
      cmocka_unit_test(aspect_ratios_agree_with_libzvbi),
      cmocka_unit_test(whole_lines),
      cmocka_unit_test(any_bytes_give_one_printable_line_that_fits),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
