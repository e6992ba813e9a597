// SPDX-License-Identifier: MIT
// The fields of VPS and PDC labels, 8/30 format 1, teletext text and wide-screen signalling.
#include "sim/host/data/meaning.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "sim/base/fault.h"

enum { SOURCE_BYTE = 6, MJD_OF_1970 = 40587 };

static void PRINTF_LIKE(2) say(char *text, const char *format, ...) {
  size_t used = strlen(text);
  va_list values;
  va_start(values, format);
  vsnprintf(text + used, MEANING_MAX - used, format, values);
  va_end(values);
}

// Teletext is sent LSB first, and the chip puts the first bit in bit 7.
static unsigned reversed(unsigned byte) {
  unsigned result = 0;
  for (int bit = 0; bit < 8; bit++) result = result << 1 | (byte >> bit & 1);
  return result;
}

static void say_programme(char *text, unsigned label) {
  static const char MONTHS[][4] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                   "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  static const struct {
    unsigned label;
    const char *name;
  } CODES[] = {
      {0x07FFF, "timer control"}, {0x07FBF, "recording inhibit"}, {0x07F7F, "interruption"},
      {0x07F3F, "continuation"},  {0x7FFFF, "no specific time"},
  };
  static const uint8_t DAYS[] = {31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  say(text, ", programme label ");
  for (size_t i = 0; i < sizeof CODES / sizeof *CODES; i++) {
    if (label != CODES[i].label) continue;
    say(text, "%05X (%s)", label, CODES[i].name);
    return;
  }
  unsigned day = label >> 15;
  unsigned month = label >> 11 & 15;
  unsigned hour = label >> 6 & 31;
  unsigned minute = label & 63;
  if (month >= 1 && month <= 12 && day >= 1 && day <= DAYS[month - 1] && hour < 24 && minute < 60) {
    say(text, "%u %s %02u:%02u", day, MONTHS[month - 1], hour, minute);
  } else {
    say(text, "%05X (not a date)", label);
  }
}

// The chip's output order gives VPS and PDC the same first six bytes.
static void say_label(char *text, const uint8_t *bytes, bool pdc) {
  static const char *const SOUND[] = {"sound unknown", "mono", "stereo", "two languages"};
  unsigned country = (bytes[2] & 3U) << 2 | bytes[3] >> 6;
  unsigned network = country << 8 | (bytes[0] & 0xC0) | (bytes[3] & 0x3F);
  if (pdc) network |= (bytes[4] & 0x0FU) << 12;
  say(text, "network %0*X", pdc ? 4 : 3, network);
  say_programme(text, (bytes[0] & 0x3FU) << 14 | (unsigned)bytes[1] << 6 | bytes[2] >> 2);
  say(text, ", %s, type %02X", SOUND[bytes[4] >> 6], bytes[5]);
}

static void say_vps(char *text, const uint8_t *bytes) {
  say_label(text, bytes, false);
}

static void say_pdc(char *text, const uint8_t *bytes) {
  say_label(text, bytes, true);
  say(text, ", channel %d", bytes[6] >> 6);
  if (bytes[6] & 0x20) say(text, ", label update");
  if (bytes[6] & 0x10) say(text, ", prepare to record");
  if (bytes[4] & 0x20) say(text, ", takes effect at once");
}

// The last `digits` decimal digits of three bytes, each sent plus one. -1 if one is no digit.
static long decimal(const uint8_t *bytes, int digits) {
  unsigned nibbles = reversed(bytes[0]) << 16 | reversed(bytes[1]) << 8 | reversed(bytes[2]);
  long value = 0;
  for (int at = digits - 1; at >= 0; at--) {
    long digit = (long)(nibbles >> 4 * at & 15) - 1;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

static void say_udt(char *text, const uint8_t *bytes) {
  say(text, "network %02X%02X, ", bytes[7], bytes[8]);
  long mjd = decimal(bytes + 1, 5);
  long utc = decimal(bytes + 4, 6);
  time_t midnight = (time_t)(mjd - MJD_OF_1970) * 86400;
  struct tm date;
  if (mjd < 0 || utc < 0 || utc / 10000 > 23 || utc / 100 % 100 > 59 || utc % 100 > 60 ||
      !gmtime_r(&midnight, &date)) {
    say(text, "no valid date and time");
    return;
  }
  say(text, "%d-%02d-%02d %02ld:%02ld:%02ld UTC", date.tm_year + 1900, date.tm_mon + 1,
      date.tm_mday, utc / 10000, utc / 100 % 100, utc % 100);
  unsigned offset = reversed(bytes[0]);
  unsigned half_hours = offset >> 1 & 31;
  say(text, ", local time %c%u:%02u", offset & 0x40 && half_hours ? '-' : '+', half_hours / 2,
      half_hours % 2 * 30);
}

// A TV shows teletext's control codes as spaces. National characters are left as ASCII.
static void say_characters(char *text, const uint8_t *bytes, size_t count) {
  say(text, "\"");
  for (size_t i = 0; i < count; i++) {
    int code = (int)reversed(bytes[i]) & 0x7F;
    say(text, "%c", code < ' ' ? ' ' : code == 0x7F ? '#' : code);
  }
  say(text, "\"");
}

static void say_header(char *text, const uint8_t *bytes) {
  say_characters(text, bytes, 8);
}

static void say_status(char *text, const uint8_t *bytes) {
  say_characters(text, bytes, 10);
}

static void say_wss(char *text, const uint8_t *bytes) {
  // By bits 3..0. Those with even parity are missing.
  static const char *const ASPECTS[16] = {
      [8] = "4:3",
      [1] = "14:9 letterbox, centre",
      [2] = "14:9 letterbox, top",
      [11] = "16:9 letterbox, centre",
      [4] = "16:9 letterbox, top",
      [13] = "over 16:9 letterbox, centre",
      [14] = "14:9 full format",
      [7] = "16:9 anamorphic",
  };
  static const char *const FLAGS[14] = {
      [4] = "film",
      [5] = "Colour Plus",
      [6] = "helper",
      [8] = "teletext subtitles",
      [11] = "surround sound",
      [12] = "copyright",
      [13] = "copying restricted",
  };
  static const char *const SUBTITLES[] = {"", ", subtitles in the picture",
                                          ", subtitles outside the picture", ", subtitles unknown"};
  unsigned bits = reversed(bytes[0]) | reversed(bytes[1]) << 8;
  const char *aspect = ASPECTS[bits & 15];
  say(text, "aspect ratio %s%s", aspect ? aspect : "with a parity error", SUBTITLES[bits >> 9 & 3]);
  for (size_t bit = 0; bit < sizeof FLAGS / sizeof *FLAGS; bit++) {
    if (FLAGS[bit] && bits >> bit & 1) say(text, ", %s", FLAGS[bit]);
  }
}

typedef struct {
  const char *name;
  void (*describe)(char *text, const uint8_t *bytes);
  uint8_t needed;    // bytes that `describe` reads
  uint8_t flags_at;  // the first byte of error flags; 0 if there is none
  uint8_t flags;
  uint8_t flagged[13];  // the standard's number of each flag's byte; or the first, if they run on
} read_layout;

// By VPM. Those with no name are the automatic modes.
enum { MODE_VPS, MODE_PDC, MODES = 16 };
static const read_layout READS[MODES] = {
    [MODE_VPS] = {"VPS", say_vps, 6, 7, 6, {11, 12, 13, 14, 5, 15}},
    [MODE_PDC] = {"PDC", say_pdc, 7, 7, 13, {16, 17, 18, 19, 20, 21, 22, 23, 14, 15, 24, 25, 13}},
    [3] = {"UDT", say_udt, 9, 0, 0, {0}},
    [4] = {"header time 1", say_header, 8, 8, 8, {38}},
    [5] = {"header time 2", say_header, 8, 8, 8, {22}},
    [6] = {"header time 3", say_header, 8, 8, 8, {30}},
    [7] = {"header time 4", say_header, 8, 8, 8, {14}},
    [8] = {"status display 1", say_status, 10, 10, 10, {26}},
    [9] = {"status display 2", say_status, 10, 10, 10, {36}},
    [10] = {"status display 3", say_status, 10, 10, 10, {26}},
    [11] = {"status display 4", say_status, 10, 10, 10, {36}},
    [12] = {"WSS", say_wss, 2, 0, 0, {0}},
};

static void say_errors(char *text, const read_layout *layout, const uint8_t *bytes, size_t count) {
  const char *lead = "; error in byte ";
  for (unsigned flag = 0; flag < layout->flags; flag++) {
    size_t at = layout->flags_at + flag / 8;
    if (at >= count) {
      say(text, "; %serror flags not read", flag ? "some " : "");
      return;
    }
    if (!(bytes[at] & 0x80 >> flag % 8)) continue;
    say(text, "%s%u", lead, layout->flagged[1] ? layout->flagged[flag] : layout->flagged[0] + flag);
    lead = ", ";
  }
}

const char *meaning_of_read(char text[MEANING_MAX], unsigned mode, const uint8_t *bytes,
                            size_t count) {
  text[0] = '\0';
  size_t ones = 0;
  while (ones < count && bytes[ones] == 0xFF) ones++;
  unsigned format = mode % MODES;
  bool automatic = !READS[format].name;
  size_t needed = automatic ? SOURCE_BYTE + 1 : READS[format].needed;
  if (ones == count) {
    say(text, "no data");
  } else if (count < needed) {
    say(text, "%s: only %zu of %zu bytes read", automatic ? "VPS or PDC" : READS[format].name,
        count, needed);
  } else {
    if (automatic) format = bytes[SOURCE_BYTE] & 1 ? MODE_PDC : MODE_VPS;
    say(text, "%s: ", READS[format].name);
    READS[format].describe(text, bytes);
    say_errors(text, &READS[format], bytes, count);
  }
  return text;
}
