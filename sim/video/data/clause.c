// SPDX-License-Identifier: MIT
// Parses a service's items and options.
#include "sim/video/data/clause.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "sim/video/data/payload.h"
#include "sim/video/data/scc.h"

// The options that need a value come after those that take none. The fields of VPS are last.
enum { LOOP, PACKED, PARITY, LINES, PACKETS, SKIP, COUNT, BITS, FIRST_VPS };
_Static_assert(FIRST_VPS + VPS_FIELDS == CLAUSE_OPTIONS, "every option has a name");

enum {
  ANY = (1 << SERVICE_COUNT) - 1,
  PAIRS = 1 << SERVICE_CAPTIONS | 1 << SERVICE_EDS,
  VPS = 1 << SERVICE_VPS,
};

static const struct {
  const char *name;
  unsigned services;
} OPTIONS[CLAUSE_OPTIONS] = {
    [LOOP] = {"loop", ANY},
    [PACKED] = {"packed", PAIRS},
    [PARITY] = {"parity", PAIRS},
    [LINES] = {"lines", ANY},
    [PACKETS] = {"packets", 1 << SERVICE_TELETEXT},
    [SKIP] = {"skip", ANY},
    [COUNT] = {"count", ANY},
    [BITS] = {"bits", 1 << SERVICE_WSS},
    [FIRST_VPS + VPS_CNI] = {"cni", VPS},
    [FIRST_VPS + VPS_DATE] = {"date", VPS},
    [FIRST_VPS + VPS_TIME] = {"time", VPS},
    [FIRST_VPS + VPS_CODE] = {"code", VPS},
    [FIRST_VPS + VPS_PTY] = {"pty", VPS},
    [FIRST_VPS + VPS_AUDIO] = {"audio", VPS},
};

const char *clause_option_name(unsigned option) {
  return OPTIONS[option].name;
}

static bool add_bytes(clause *self, const uint8_t *bytes, size_t count, fault *why) {
  service_settings *settings = self->settings;
  if (settings->size + count > SERVICE_MOST_BYTES)
    return fault_input(why, NULL, 0, "more than the limit of %d bytes; put them in a file",
                       SERVICE_MOST_BYTES);
  memcpy(settings->bytes + settings->size, bytes, count);
  settings->size += count;
  return true;
}

static bool add_wss(clause *self, uint16_t bits, fault *why) {
  return add_bytes(self, (const uint8_t[]){(uint8_t)bits, (uint8_t)(bits >> 8)}, 2, why);
}

// 7-22,320-335
static bool add_lines(clause *self, const char *list, fault *why) {
  enum { FIRST_USABLE = 6 };
  self->settings->own_lines = self->listing_lines = true;
  for (const char *at = list; isdigit((unsigned char)*at);) {
    char *end = NULL;
    const unsigned long first = strtoul(at, &end, 10);
    const unsigned long last = *end == '-' ? strtoul(end + 1, &end, 10) : first;
    if (first < FIRST_USABLE || last < first || last > SERVICE_LAST_LINE) break;
    for (unsigned long line = first; line <= last; line++) self->settings->lines[line] = true;
    if (!*end) return true;
    if (*end != ',') break;
    at = end + 1;
  }
  return fault_input(why, NULL, 0, "lines must be from %d to %d, such as 7-22,320-335, not '%s'",
                     FIRST_USABLE, SERVICE_LAST_LINE, list);
}

static bool set_number(clause *self, unsigned option, const char *value, fault *why) {
  const char *name = OPTIONS[option].name;
  const uint64_t most = option == BITS ? 0x3FFF : option == PACKETS ? 312 : UINT32_MAX;
  uint64_t number = 0;
  if (!word_number(value, name, most, &number, why)) return false;
  if (option == BITS) return add_wss(self, (uint16_t)number, why);
  if (option == SKIP) self->settings->skip = number;
  if (option == COUNT) self->settings->most = number;
  if (option == PACKETS) self->settings->per_field = (unsigned)number;
  return number || option == SKIP || fault_input(why, NULL, 0, "%s must be 1 or more", name);
}

bool clause_option(clause *self, unsigned option, const char *value, fault *why) {
  const char *name = OPTIONS[option].name;
  if (!self->settings)
    return fault_input(why, NULL, 0, "'%s' must follow the name of a data service", name);
  if (!(OPTIONS[option].services >> self->service & 1))
    return fault_input(why, NULL, 0, "'%s' does not apply to %s", name,
                       service_kinds[self->service].name);
  if (option >= LINES && !value) return fault_input(why, NULL, 0, "expected %s=VALUE", name);
  if (option >= FIRST_VPS)
    return vps_parse(&self->vps, (vps_field)(option - FIRST_VPS), value, why);
  if (option == LINES) return add_lines(self, value, why);
  if (option > LINES) return set_number(self, option, value, why);
  self->settings->loop |= option == LOOP;
  self->settings->packed |= option == PACKED;
  self->settings->parity |= option == PARITY;
  return !value || fault_input(why, NULL, 0, "'%s' takes no value", name);
}

bool clause_word(clause *self, const char *word, bool *taken, fault *why) {
  *taken = true;
  if (self->listing_lines && *word && !word[strspn(word, "0123456789-")])
    return add_lines(self, word, why);
  self->listing_lines = false;
  uint8_t bytes[2];
  fault ignored;
  if (scc_pair(word, bytes)) return add_bytes(self, bytes, 2, why);
  if (word_byte(word, bytes, &ignored)) return add_bytes(self, bytes, 1, why);
  if (strcasecmp(word, "off") == 0) return self->settings->off = true;
  uint16_t bits = 0;
  *taken = self->service == SERVICE_WSS &&
           (wss_named(word, &bits, why) || (isdigit((unsigned char)*word) && strchr(word, ':')));
  return !*taken || (bits && add_wss(self, bits, why));
}

static bool has_vps_fields(const clause *self) {
  return memchr(self->vps.given, true, sizeof self->vps.given) != NULL;
}

static unsigned sources_of(const clause *self) {
  const service_settings *settings = self->settings;
  return settings->off + (*settings->path != '\0') + (settings->size != 0) + has_vps_fields(self);
}

bool clause_is_empty(const clause *self) {
  return !sources_of(self);
}

bool clause_end(clause *self, fault *why) {
  service_settings *settings = self->settings;
  if (!settings) return true;
  const service_kind *kind = &service_kinds[self->service];
  if (sources_of(self) != 1)
    return fault_input(why, NULL, 0, "%s needs one of these: %sa file, bytes in hex, or off",
                       kind->name,
                       self->service == SERVICE_VPS   ? "cni= with its label, "
                       : self->service == SERVICE_WSS ? "an aspect ratio such as 16:9, bits=, "
                                                      : "");
  if (settings->off) return true;
  if (has_vps_fields(self)) {
    if (!vps_encode(&self->vps, settings->bytes, why)) return false;
    settings->size = kind->item_bytes;
  }
  if (settings->size % kind->item_bytes)
    return fault_input(why, NULL, 0, "%s takes %zu bytes for each %s, but got %zu", kind->name,
                       kind->item_bytes, kind->item, settings->size);
  payload *trial = payload_open(self->service, settings, why);
  const bool good = trial != NULL;
  payload_close(trial);
  return good;
}
