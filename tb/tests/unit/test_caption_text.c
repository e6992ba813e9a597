// SPDX-License-Identifier: MIT
// What line 21's pairs mean: against libzvbi's decoder, and against examples built from CEA-608.
#include <libzvbi.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "sim/host/data/caption_text.h"
#include "tb/tests/support/caption_corpus.h"
#include "tb/tests/support/caption_lines.h"
#include "tb/tests/support/testing.h"

static caption_text text;
static caption_meaning meaning;
static caption_words messages;  // each ends with a newline

static vbi_decoder *zvbi;
static vbi_program_info programme;
static vbi_network network;
static unsigned frames;

static void on_event(vbi_event *event, void *unused) {
  (void)unused;
  if (event->type == VBI_EVENT_PROG_INFO) programme = *event->ev.prog_info;
  if (event->type == VBI_EVENT_NETWORK) network = event->ev.network;
}

static int start(void **state) {
  (void)state;
  memset(&text, 0, sizeof text);
  messages.text[0] = '\0';
  zvbi = vbi_decoder_new();
  const int events = VBI_EVENT_CAPTION | VBI_EVENT_PROG_INFO | VBI_EVENT_NETWORK;
  return !vbi_event_handler_register(zvbi, events, on_event, NULL);
}

static int finish(void **state) {
  (void)state;
  vbi_decoder_delete(zvbi);
  return 0;
}

static void feed(bool field2, uint8_t first, uint8_t second) {
  caption_text_feed(&text, field2, first, second, &meaning);
  if (meaning.message.text[0]) caption_say(&messages, "%s\n", meaning.message.text);
}

static void feed_zvbi(bool field2, uint16_t pair) {
  vbi_sliced sliced = {VBI_SLICED_CAPTION_525, field2 ? 284 : 21, {pair & 0xFF, pair >> 8}};
  vbi_decode(zvbi, &sliced, 1, ++frames / 30.0);
}

// Adds parity, and pads an odd length.
static void send(bool field2, const char *bytes) {
  for (size_t i = 0; i < strlen(bytes); i += 2) {
    feed(field2, vbi_par8(bytes[i]), vbi_par8(bytes[i + 1]));
  }
}

static void expect_messages(const char *expected) {
  assert_string_equal(messages.text, expected);
  messages.text[0] = '\0';
}

static uint8_t checksum(const char *packet) {
  unsigned sum = CAPTION_XDS_END;
  while (*packet) sum += *packet++;
  return vbi_par8(-sum & 0x7F);
}

static void expect_packet(const char *packet, const char *expected) {
  send(true, packet);
  feed(true, 0x8F, checksum(packet));
  assert_string_equal(meaning.message.text, expected);
  assert_false(meaning.damaged);
  messages.text[0] = '\0';
}

static void say_zvbi_screen(caption_words *words) {
  static vbi_page page;
  assert_true(vbi_fetch_cc_page(zvbi, &page, 1, TRUE));
  for (int row = 0; row < page.rows; row++) {
    const vbi_char *first = &page.text[(ptrdiff_t)row * page.columns], *end = first + page.columns;
    while (first < end && first->unicode == ' ') first++;
    while (first < end && end[-1].unicode == ' ') end--;
    if (first < end) caption_say(words, words->text[0] ? " / " : "CC1: ");
    for (; first < end; first++) caption_say(words, "%lc", first->unicode);
  }
}

// In two captions an indent jumps over text. It must erase nothing (47 CFR 15.119), but libzvbi and
// ffmpeg blank what it passes, so these two are read from the stream's bytes.
static const char *const SONGS[] = {"CC1: ♪ I walked out of the forest ♪",
                                    "CC1: ♪ Before we said goodbye ♪"};

TEST(broadcast_captions_match_libzvbi) {
  uint16_t pairs[CAPTION_CORPUS_PAIRS];
  const size_t count = caption_corpus_read(false, pairs);
  unsigned captions = 0;
  for (size_t i = 0; i < count; i++) {
    feed(false, pairs[i] & 0xFF, pairs[i] >> 8);
    feed_zvbi(false, pairs[i]);
    caption_words expected = {""};
    if (pairs[i] == 0x2F94) say_zvbi_screen(&expected);  // end of caption
    const bool song = expected.text[0] != '\0' && (captions == 5 || captions == 6);
    assert_string_equal(meaning.message.text, song ? SONGS[captions - 5] : expected.text);
    assert_false(meaning.damaged);
    captions += expected.text[0] != '\0';
  }
  assert_int_equal(captions, 7);
}

TEST(broadcast_xds_matches_libzvbi) {
  uint16_t pairs[CAPTION_CORPUS_PAIRS];
  const size_t count = caption_corpus_read(true, pairs);
  for (size_t i = 0; i < count; i++) {
    feed(true, pairs[i] & 0xFF, pairs[i] >> 8);
    feed_zvbi(true, pairs[i]);
    assert_false(meaning.damaged);
  }
  assert_int_equal(programme.rating_dlsv, VBI_RATING_D | VBI_RATING_L | VBI_RATING_V);
  assert_string_equal((char *)network.name, "Fox ");  // we drop the padding
  caption_words expected = {""};
  for (int round = 0; round < 33; round++) {
    caption_say(&expected, "programme name: %s\nnetwork: Fox\nprogramme rating: %s D L V\n",
                (char *)programme.title,
                vbi_rating_string(programme.rating_auth, programme.rating_id));
  }
  expect_messages(expected.text);
}

TEST(characters_match_libzvbi) {
  unsigned known = 0;
  for (caption_char c = ' '; c < 0x1400; c++) {
    const unsigned unicode = c & 0x800 ? 0 : vbi_caption_unicode(c, FALSE);
    if (unicode == 0) continue;
    caption_words ours = {""}, theirs = {""};
    caption_say_char(&ours, c);
    caption_say(&theirs, "%lc", unicode);
    assert_string_equal(ours.text, theirs.text);
    known++;
  }
  assert_int_equal(known, 96 + 16 + 64);
}

TEST(pairs_are_named) {
  static const struct {
    uint8_t first, second;
    const char *name;
  } PAIRS[] = {
      {0x00, 0x00, "no data"},
      {0x80, 0x80, "padding"},
      {0x94, 0x2C, "CC1 erase displayed memory"},
      {0x00, 0x00, "no data"},
      {0x94, 0x2C, "repeat of the control code"},
      {0x94, 0x2C, "CC1 erase displayed memory"},
      {0xD9, 0xEF, "CC1 \"Yo\""},
      {0x94, 0xF2, "CC1 row 15, indent 4, white"},
      {0x10, 0x49, "CC1 row 11, indent 0, red, underlined"},
      {0x91, 0xAE, "CC1 italics"},
      {0x97, 0x23, "CC1 tab 3"},
      {0x19, 0x37, "CC2 \"♪\""},
      {0x10, 0x25, "CC1 blue background, translucent"},
      {0x97, 0xAD, "CC1 no background"},
      {0x97, 0x2F, "CC1 black, underlined"},
      {0x10, 0xE0, "CC1 unknown control code"},
  };
  for (size_t i = 0; i < sizeof PAIRS / sizeof PAIRS[0]; i++) {
    feed(false, PAIRS[i].first, PAIRS[i].second);
    assert_string_equal(meaning.pair.text, PAIRS[i].name);
  }
}

// Control codes, in octal so that text may follow them.
#define POP_ON "\024\040"
#define BACKSPACE "\024\041"
#define DELETE_TO_END "\024\044"
#define ROLL_UP "\024\045"
#define PAINT_ON "\024\051"
#define TEXT_RESTART "\024\052"
#define ERASE_SHOWN "\024\054"
#define RETURN "\024\055"
#define ERASE_HIDDEN "\024\056"
#define SHOW "\024\057"
#define ROW_1 "\021\100"
#define ROW_15 "\024\140"
#define ROW_15_INDENT_4 "\024\162"
#define U_UMLAUT "\022\045"

TEST(each_style_tells_its_text_once) {
  send(false, POP_ON POP_ON "LOST" ERASE_HIDDEN ROW_15 "DOWN" ROW_1 "UP");
  expect_messages("");
  send(false, SHOW SHOW ERASE_SHOWN);
  expect_messages("CC1: UP / DOWN\n");
  send(false, ROLL_UP ROW_15 "ONE " ROLL_UP "MORE" RETURN RETURN "Mu" U_UMLAUT "nx" BACKSPACE);
  send(false, PAINT_ON ERASE_SHOWN ROW_15 "PAINTING" ROW_15_INDENT_4 DELETE_TO_END ERASE_SHOWN);
  expect_messages("CC1: ONE MORE\nCC1: Mün\nCC1: PAIN\n");
  send(false, ROLL_UP "0123456789012345678901234567890123456u" U_UMLAUT RETURN);
  expect_messages("CC1: 0123456789012345678901234567890ü\n");
}

TEST(services_are_kept_apart) {
  send(false, ROLL_UP "AB\034\045CD" TEXT_RESTART "EF" ROLL_UP "GH");
  send(true, "\025\045IJ\035\052KL");
  expect_messages("");
  while (caption_text_flush(&text, &meaning.message)) {
    caption_say(&messages, "%s\n", meaning.message.text);
  }
  expect_messages("CC1: ABGH\nCC2: CD\nCC3: IJ\nT1: EF\nT4: KL\n");
}

TEST(parity_errors_are_flagged) {
  send(false, ROLL_UP);
  feed(false, 0x41, 0xC2);
  assert_true(meaning.damaged);
  assert_string_equal(meaning.pair.text, "parity error in byte 1: CC1 \"■B\"");
  feed(false, 0x94, 0x2D);  // a carriage return, which must not act
  assert_string_equal(meaning.pair.text, "parity error in byte 2");
  send(false, "C");
  assert_false(meaning.damaged);
  send(false, RETURN);
  expect_messages("CC1: ■BC\n");
}

TEST(packets_are_worded) {
  expect_packet("\7\1\x60\x64\x4C\x44\x43\x44",
                "time of day: 1994-04-12 04:32 UTC, daylight saving");
  expect_packet("\7\4\x65", "time zone: 5 hours west of UTC, with daylight saving");
  expect_packet("\1\1\x5E\x57\x5F\x5C", "programme start: 12-31 23:30 UTC");
  expect_packet("\1\2\x5E\x41\x45\x40\x49", "programme length: 1:30, elapsed 0:05:09");
  expect_packet("\3\3News!", "next programme name: News!");
  expect_packet("\1\x11Line two", "programme description: Line two");
  expect_packet("\5\2WGBH", "call letters: WGBH");
  expect_packet("\1\5\x43\x40", "programme rating: PG-13 (MPA)");
  expect_packet("\1\5\x48\x62", "programme rating: TV-Y7 FV");
  expect_packet("\1\5\x48\x56", "programme rating: TV-MA S");
  expect_packet("\1\5\x58\x45", "programme rating: 14+ (Canada)");
  expect_packet("\1\5\x78\x43", "programme rating: 13 ans + (Canada)");
  expect_packet("\7\1AB", "time of day: 41 42");
  expect_packet("\x0D\x7FXY", "private packet 7F: 58 59");
}

TEST(packets_survive_interruption) {
  send(true, "\1\3St\025\045HI\025\055\1\x10xx\5\1PB");
  send(false, "AB");
  send(true, "\2\3ar");
  feed(true, 0x8F, checksum("\1\3Star"));
  send(true, "\6\1S");
  feed(true, 0x8F, checksum("\5\1PBS"));
  expect_messages("CC3: HI\nprogramme name: Star\nnetwork: PBS\n");
}

static void expect_broken(uint8_t sum, const char *expected) {
  feed(true, 0x8F, sum);
  assert_string_equal(meaning.pair.text, expected);
  assert_true(meaning.damaged);
  expect_messages("");
}

TEST(broken_packets_are_dropped) {
  send(true, "\5\1PBS");
  expect_broken(checksum("\5\1CBS"), "XDS end of network: wrong checksum");
  send(true, "\5\1PB");
  feed(true, 0x41, 0x41);
  expect_broken(checksum("\5\1PB"), "XDS end of network: damaged or too long");
  send(true, "\5\1ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefgh");
  expect_broken(0x80, "XDS end of network: damaged or too long");
  send(true, "\6\1BS\x0F\x20");
  assert_string_equal(meaning.pair.text, "XDS end of a packet whose start was not seen");
  expect_messages("");
}

TEST(any_pairs_give_valid_text) {
  uint64_t seed = 1;
  for (int i = 0; i < 100000; i++) {
    const uint16_t pair = i % 16 ? caption_random_pair(&seed) : caption_random(&seed) >> 16;
    caption_text_feed(&text, caption_random(&seed) >> 31, pair & 0xFF, pair >> 8, &meaning);
    assert_in_range(mbstowcs(NULL, meaning.pair.text, 0), 1, 80);
    assert_in_range(mbstowcs(NULL, meaning.message.text, 0), 0, 2 * CAPTION_ROWS * 36);
  }
}

int main(void) {
  if (!setlocale(LC_CTYPE, "C.UTF-8")) return 1;
#define FRESH(name) cmocka_unit_test_setup_teardown(name, start, finish)
  const struct CMUnitTest tests[] = {
      FRESH(broadcast_captions_match_libzvbi), FRESH(broadcast_xds_matches_libzvbi),
      FRESH(characters_match_libzvbi),         FRESH(pairs_are_named),
      FRESH(each_style_tells_its_text_once),   FRESH(services_are_kept_apart),
      FRESH(parity_errors_are_flagged),        FRESH(packets_are_worded),
      FRESH(packets_survive_interruption),     FRESH(broken_packets_are_dropped),
      FRESH(any_pairs_give_valid_text),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
