// SPDX-License-Identifier: MIT
// Says what the byte pairs of line 21 mean (CEA-608): checks parity, and sorts pairs by service.
#include "sim/host/data/caption_text.h"

enum { DATA_BITS = 0x7F, FIRST_CONTROL = 0x10, CHANNEL_BIT = 0x08, ITALICS = 7 };

static const char *const COMMANDS[CAPTION_COMMANDS] = {
    "resume caption loading",
    "backspace",
    "alarm off",
    "alarm on",
    "delete to end of row",
    "roll up 2 rows",
    "roll up 3 rows",
    "roll up 4 rows",
    "flash on",
    "resume direct captioning",
    "text restart",
    "resume text display",
    "erase displayed memory",
    "carriage return",
    "erase non-displayed memory",
    "end of caption",
};

static const char *const COLOURS[8] = {"white", "green",  "blue",    "cyan",
                                       "red",   "yellow", "magenta", "black"};

// By the low three bits of an address code's first byte, and bit 5 of its second. 0 is unused.
static const uint8_t ROWS[8][2] = {{11, 0},  {1, 2}, {3, 4}, {12, 13},
                                   {14, 15}, {5, 6}, {7, 8}, {9, 10}};

// One of CC1 to CC4 and T1 to T4.
typedef struct {
  caption_page *page;
  const char *kind;
  unsigned number;
} service;

static service service_of(caption_text *text, bool field2, unsigned channel, bool text_mode) {
  return (service){&text->fields[field2].pages[channel][text_mode], text_mode ? "T" : "CC",
                   1 + 2 * field2 + channel};
}

static service service_in_use(caption_text *text, bool field2) {
  const caption_field *field = &text->fields[field2];
  return service_of(text, field2, field->channel, field->text_mode[field->channel]);
}

static void say_message(caption_words *message, service s, const caption_words *told) {
  if (told->text[0] != '\0') caption_say(message, "%s%u: %s", s.kind, s.number, told->text);
}

static void say_style(caption_words *pair, unsigned code) {
  const unsigned style = code >> 1 & 7;
  caption_say(pair, "%s%s", style == ITALICS ? "italics" : COLOURS[style],
              code & 1 ? ", underlined" : "");
}

static void say_quoted(caption_words *pair, caption_char first, caption_char second) {
  caption_say(pair, "\"");
  if (first >= ' ') caption_say_char(pair, first);
  if (second >= ' ') caption_say_char(pair, second);
  caption_say(pair, "\"");
}

static void take_address(caption_page *page, unsigned row, unsigned code, caption_words *pair) {
  const bool indents = code & 0x10;
  const unsigned column = indents ? 2 * (code & 0x0E) : 0;
  caption_page_move(page, row - 1, column);
  caption_say(pair, "row %u, indent %u, ", row, column);
  say_style(pair, indents ? code & 1 : code);
}

static bool is_command(unsigned code) {
  return code >> 4 == 0x142 || code >> 4 == 0x152;
}

// Every control code but the commands. `code` has both bytes, as on data channel 1.
static void take_code(caption_page *page, caption_char code, caption_words *pair) {
  const unsigned group = code >> 4;
  const unsigned row = ROWS[code >> 8 & 7][code >> 5 & 1];
  if ((code & 0x40) && row != 0) {
    take_address(page, row, code, pair);
  } else if (group == 0x112) {
    caption_page_put(page, ' ');
    say_style(pair, code);
  } else if (group == 0x113) {
    caption_page_put(page, code);
    say_quoted(pair, code, 0);
  } else if (group == 0x122 || group == 0x123 || group == 0x132 || group == 0x133) {
    caption_page_replace(page, code);
    say_quoted(pair, code, 0);
  } else if (code >= 0x1721 && code <= 0x1723) {
    caption_page_move(page, page->row, page->column + (code & 3));
    caption_say(pair, "tab %d", code & 3);
  } else if (group == 0x102) {
    caption_say(pair, "%s background%s", COLOURS[code >> 1 & 7], code & 1 ? ", translucent" : "");
  } else if (code == 0x172D) {
    caption_say(pair, "no background");
  } else if (code == 0x172E || code == 0x172F) {
    caption_say(pair, "black%s", code & 1 ? ", underlined" : "");
  } else {
    caption_say(pair, "unknown control code");
  }
}

// The service that a command acts on. The two erase commands always act on captions.
static service choose_service(caption_text *text, bool field2, caption_command command) {
  caption_field *field = &text->fields[field2];
  bool *text_mode = &field->text_mode[field->channel];
  if (command == CAPTION_ERASE_SHOWN || command == CAPTION_ERASE_HIDDEN) {
    return service_of(text, field2, field->channel, false);
  }
  if (command == CAPTION_TEXT_RESTART || command == CAPTION_RESUME_TEXT) *text_mode = true;
  if (command == CAPTION_RESUME_LOADING || command == CAPTION_RESUME_DIRECT ||
      command == CAPTION_END_OF_CAPTION ||
      (command >= CAPTION_ROLL_UP_2 && command <= CAPTION_ROLL_UP_4)) {
    *text_mode = false;
  }
  return service_in_use(text, field2);
}

static void take_control(caption_text *text, bool field2, uint16_t both, caption_meaning *meaning) {
  const caption_char code = both & ~(CHANNEL_BIT << 8);
  const caption_command command = code % CAPTION_COMMANDS;
  text->fields[field2].channel = code != both;
  text->fields[field2].last_control = both;
  const service s =
      is_command(code) ? choose_service(text, field2, command) : service_in_use(text, field2);
  caption_say(&meaning->pair, "%s%u ", s.kind, s.number);
  if (!is_command(code)) {
    take_code(s.page, code, &meaning->pair);
    return;
  }
  caption_words told = {""};
  caption_page_obey(s.page, command, &told);
  caption_say(&meaning->pair, "%s", COMMANDS[command]);
  say_message(&meaning->message, s, &told);
}

static void take_characters(service s, caption_char first, caption_char second,
                            caption_words *pair) {
  if (first >= ' ') caption_page_put(s.page, first);
  if (second >= ' ') caption_page_put(s.page, second);
  caption_say(pair, "%s%u ", s.kind, s.number);
  say_quoted(pair, first, second);
}

static bool has_odd_parity(uint8_t byte) {
  return __builtin_parity(byte);
}

// A damaged character shows as a solid block. Anything else that is damaged is dropped.
static void take_damaged(caption_text *text, bool field2, uint8_t first, uint8_t second,
                         caption_meaning *meaning) {
  const bool first_good = has_odd_parity(first), second_good = has_odd_parity(second);
  meaning->damaged = true;
  caption_say(&meaning->pair, "parity error in %s",
              first_good    ? "byte 2"
              : second_good ? "byte 1"
                            : "both bytes");
  if (field2 && text->xds.active) {
    text->xds.current.spoilt = true;
  } else if ((first & DATA_BITS) >= ' ') {
    caption_say(&meaning->pair, ": ");
    take_characters(service_in_use(text, field2),
                    first_good ? first & DATA_BITS : CAPTION_SOLID_BLOCK,
                    second_good ? second & DATA_BITS : CAPTION_SOLID_BLOCK, &meaning->pair);
  }
}

void caption_text_feed(caption_text *text, bool field2, uint8_t first, uint8_t second,
                       caption_meaning *meaning) {
  meaning->pair.text[0] = meaning->message.text[0] = '\0';
  meaning->damaged = false;
  if (first == 0 && second == 0) {
    caption_say(&meaning->pair, "no data");
    return;
  }
  const uint8_t a = first & DATA_BITS, b = second & DATA_BITS;
  const uint16_t both = (uint16_t)(a << 8 | b);
  const bool repeated = both == text->fields[field2].last_control;
  text->fields[field2].last_control = 0;
  if (!has_odd_parity(first) || !has_odd_parity(second)) {
    take_damaged(text, field2, first, second, meaning);
  } else if (both == 0) {
    caption_say(&meaning->pair, "padding");
  } else if (repeated) {
    caption_say(&meaning->pair, "repeat of the control code");
  } else if (a >= FIRST_CONTROL && a < ' ') {
    if (field2) text->xds.active = false;
    take_control(text, field2, both, meaning);
  } else if (field2 && (text->xds.active || (a != 0 && a <= CAPTION_XDS_END))) {
    meaning->damaged = !caption_xds_feed(&text->xds, a, b, &meaning->pair, &meaning->message);
  } else {
    take_characters(service_in_use(text, field2), a, b, &meaning->pair);
  }
}

bool caption_text_flush(caption_text *text, caption_words *message) {
  message->text[0] = '\0';
  for (unsigned i = 0; i < 8 && message->text[0] == '\0'; i++) {
    const service s = service_of(text, i & 2, i & 1, i & 4);
    caption_words told = {""};
    caption_page_tell(s.page, &told);
    say_message(message, s, &told);
  }
  return message->text[0] != '\0';
}
