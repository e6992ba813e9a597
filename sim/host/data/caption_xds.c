// SPDX-License-Identifier: MIT
// Gathers the XDS packets of field 2, which the LC74725's datasheet calls EDS, and words them.
#include "sim/host/data/caption_xds.h"

#include <string.h>

#include "sim/base/memory.h"

enum { CURRENT = 0x0100, FUTURE = 0x0300, CHANNEL = 0x0500, MISCELLANEOUS = 0x0700 };

static void say_bytes(caption_words *words, const caption_packet *p) {
  for (unsigned i = 0; i < p->length; i++) caption_say(words, "%s%02X", i ? " " : "", p->bytes[i]);
}

static void say_text(caption_words *words, const caption_packet *p) {
  unsigned end = p->length;
  while (end > 0 && p->bytes[end - 1] <= ' ') end--;
  for (unsigned i = 0; i < end; i++) caption_say_char(words, p->bytes[i]);
}

static void say_start(caption_words *words, const caption_packet *p) {
  const uint8_t *b = p->bytes;
  caption_say(words, "%02d-%02d %02d:%02d UTC", b[3] & 15, b[2] & 31, b[1] & 31, b[0] & 63);
}

static void say_time(caption_words *words, const caption_packet *p) {
  caption_say(words, "%d-", 1990 + (p->bytes[5] & 63));
  say_start(words, p);
  if (p->bytes[1] & 0x20) caption_say(words, ", daylight saving");
}

static void say_length(caption_words *words, const caption_packet *p) {
  const uint8_t *b = p->bytes;
  caption_say(words, "%d:%02d", b[1] & 63, b[0] & 63);
  if (p->length >= 4) caption_say(words, ", elapsed %d:%02d", b[3] & 63, b[2] & 63);
  if (p->length >= 6) caption_say(words, ":%02d", b[4] & 63);
}

static void say_zone(caption_words *words, const caption_packet *p) {
  caption_say(words, "%d hours west of UTC%s", p->bytes[0] & 31,
              p->bytes[0] & 0x20 ? ", with daylight saving" : "");
}

static void say_rating(caption_words *words, const caption_packet *p) {
  static const char *const FILM[8] = {"N/A", "G", "PG", "PG-13", "R", "NC-17", "X", "Not rated"};
  static const char *const US[8] = {"None",  "TV-Y",  "TV-Y7", "TV-G",
                                    "TV-PG", "TV-14", "TV-MA", "None"};
  static const char *const CANADA[2][8] = {
      {"Exempt", "C", "C8+", "G", "PG", "14+", "18+", "Reserved"},
      {"Exempt", "G", "8 ans +", "13 ans +", "16 ans +", "18 ans +", "Reserved", "Reserved"}};
  enum { TV_Y7 = 2 };
  const unsigned a = p->bytes[0], b = p->bytes[1];
  if (!(a & 0x08)) {
    caption_say(words, "%s (MPA)", FILM[a & 7]);
  } else if (!(a & 0x10)) {
    const char *violence = (b & 7) == TV_Y7 ? " FV" : " V";
    caption_say(words, "%s%s%s%s%s", US[b & 7], a & 0x20 ? " D" : "", b & 0x08 ? " L" : "",
                b & 0x10 ? " S" : "", b & 0x20 ? violence : "");
  } else if (!(b & 0x08)) {
    caption_say(words, "%s (Canada)", CANADA[a >> 5 & 1][b & 7]);
  } else {
    say_bytes(words, p);
  }
}

typedef struct {
  uint16_t first_id, last_id;
  uint8_t least_length;
  const char *name;
  void (*say)(caption_words *words, const caption_packet *p);
} packet_kind;

static const packet_kind KINDS[] = {
    {CURRENT | 0x01, CURRENT | 0x01, 4, "programme start", say_start},
    {CURRENT | 0x02, CURRENT | 0x02, 2, "programme length", say_length},
    {CURRENT | 0x03, CURRENT | 0x03, 0, "programme name", say_text},
    {CURRENT | 0x05, CURRENT | 0x05, 2, "programme rating", say_rating},
    {CURRENT | 0x10, CURRENT | 0x17, 0, "programme description", say_text},
    {CHANNEL | 0x01, CHANNEL | 0x01, 0, "network", say_text},
    {CHANNEL | 0x02, CHANNEL | 0x02, 0, "call letters", say_text},
    {MISCELLANEOUS | 0x01, MISCELLANEOUS | 0x01, 6, "time of day", say_time},
    {MISCELLANEOUS | 0x04, MISCELLANEOUS | 0x04, 2, "time zone", say_zone},
};

// Says the name of a packet. Returns its kind, or NULL if that is unknown.
static const packet_kind *say_name(caption_words *words, unsigned id) {
  static const char *const CLASSES[] = {"current",        "future",   "channel", "miscellaneous",
                                        "public service", "reserved", "private"};
  const bool future = (id & 0xFF00) == FUTURE;
  const unsigned key = future ? id - FUTURE + CURRENT : id;
  for (const packet_kind *kind = KINDS; kind < KINDS + COUNT_OF(KINDS); kind++) {
    if (key < kind->first_id || key > kind->last_id) continue;
    caption_say(words, "%s%s", future ? "next " : "", kind->name);
    return kind;
  }
  caption_say(words, "%s packet %02X", CLASSES[id >> 9], id & 0xFF);
  return NULL;
}

// Suspends the current packet, and resumes the one with this id if it was kept.
static void switch_to(caption_xds *xds, uint16_t id) {
  if (xds->current.id == id) return;
  caption_packet *const list = xds->suspended;
  size_t at = 0;
  while (at < CAPTION_XDS_OPEN - 1 && list[at].id != id) at++;
  const caption_packet found = list[at].id == id ? list[at] : (caption_packet){0};
  if (xds->current.id != 0) {
    memmove(list + 1, list, at * sizeof *list);
    list[0] = xds->current;
  } else if (found.id != 0) {
    memmove(list + at, list + at + 1, (CAPTION_XDS_OPEN - 1 - at) * sizeof *list);
    list[CAPTION_XDS_OPEN - 1].id = 0;
  }
  xds->current = found;
}

static void open_packet(caption_xds *xds, uint8_t code, uint8_t type, caption_words *pair) {
  const bool starts = code % 2 == 1;
  const uint16_t id = (uint16_t)((starts ? code : code - 1) << 8 | type);
  switch_to(xds, id);
  if (starts) xds->current = (caption_packet){.id = id};
  xds->active = true;
  caption_say(pair, "XDS %s ", starts ? "start of" : "more of");
  say_name(pair, id);
}

static void add_data(caption_packet *p, uint8_t first, uint8_t second, caption_words *pair) {
  caption_say(pair, "XDS data");
  if (p->length == CAPTION_XDS_BYTES) {
    p->spoilt = true;
    return;
  }
  p->bytes[p->length++] = first;
  p->bytes[p->length++] = second;
}

static bool end_packet(const caption_packet *p, uint8_t checksum, caption_words *pair,
                       caption_words *message) {
  caption_say(pair, "XDS end of ");
  if (p->id == 0) {
    caption_say(pair, "a packet whose start was not seen");
    return true;
  }
  say_name(pair, p->id);
  unsigned sum = (p->id >> 8) + (p->id & 0xFF) + CAPTION_XDS_END + checksum;
  for (unsigned i = 0; i < p->length; i++) sum += p->bytes[i];
  if (p->spoilt || sum % 128 != 0) {
    caption_say(pair, p->spoilt ? ": damaged or too long" : ": wrong checksum");
    return false;
  }
  const packet_kind *kind = say_name(message, p->id);
  caption_say(message, ": ");
  (kind && p->length >= kind->least_length ? kind->say : say_bytes)(message, p);
  return true;
}

bool caption_xds_feed(caption_xds *xds, uint8_t first, uint8_t second, caption_words *pair,
                      caption_words *message) {
  if (first == CAPTION_XDS_END) {
    const caption_packet packet = xds->current;
    xds->current.id = 0;
    xds->active = false;
    return end_packet(&packet, second, pair, message);
  }
  if (first != 0 && first < CAPTION_XDS_END) {
    open_packet(xds, first, second, pair);
  } else {
    add_data(&xds->current, first, second, pair);
  }
  return true;
}
