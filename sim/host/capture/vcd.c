// SPDX-License-Identifier: MIT
// Reads a Value Change Dump (IEEE 1364, clause 18), as analysers and simulators write it.
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/host/capture/reader.h"

enum { SECTION_SIZE = 4096, MOST_DEPTH = 256, MOST_WIDTH = 1 << 20 };
#define SPACES " \t\f\v"

typedef struct {
  char *rest;  // of the present line; NULL before the first
  bool from_sigrok;
  int64_t unit_fs;
  char scope[CHANNEL_MOST_NAME_BYTES + 1];  // "top.osd."
  size_t scope_starts[MOST_DEPTH];
  unsigned depth;
  char **codes;  // every identifier that was declared, sorted once the header is over
  size_t code_count;
  bool in_moment;  // a time or a value has been read, and not yet handed over
  int64_t moment_ps;
} vcd;

// sigrok-cli 0.7 mixes lines such as "A0: 1.50 V DC" into the VCD of a capture with analog
// channels.
static bool is_analog_line(const vcd *self, const char *line) {
  return self->from_sigrok && !strchr("#$ ", *line) && strstr(line, ": ");
}

// `*token` is NULL at the end of the file, and is otherwise valid until the next call.
static bool next_token(vcd *self, reader *from, char **token, fault *why) {
  *token = NULL;
  while (!self->rest || !*(self->rest += strspn(self->rest, SPACES))) {
    if (!lines_next(&from->lines, &self->rest, why)) return false;
    if (!self->rest) return true;
    if (is_analog_line(self, self->rest)) self->rest = NULL;
  }
  *token = self->rest;
  self->rest += strcspn(self->rest, SPACES);
  if (*self->rest) *self->rest++ = '\0';
  return true;
}

// The words up to $end, with one space between them. What does not fit is dropped.
static bool read_section(vcd *self, reader *from, char text[SECTION_SIZE], fault *why) {
  const unsigned line = from->lines.number;
  size_t used = 0;
  *text = '\0';
  for (char *token = NULL;;) {
    if (!next_token(self, from, &token, why)) return false;
    if (!token) return fault_input(why, from->lines.path, line, "the section has no $end");
    if (strcasecmp(token, "$end") == 0) return true;
    if (used < SECTION_SIZE)
      used += (size_t)snprintf(text + used, SECTION_SIZE - used, "%s%s", used ? " " : "", token);
  }
}

// ---- The header ---------------------------------------------------------------------------------

static bool take_timescale(vcd *self, const reader *from, const char *text, fault *why) {
  double number = 0;
  const char *unit = units_number(text, &number);
  if (unit) unit += strspn(unit, " ");
  const double fs = unit ? rint(number * units_seconds(unit, strlen(unit)) * 1e15) : 0;
  if (!(fs >= 1 && fs <= 1e17))
    return fault_at(why, &from->lines, "'%.40s' is not a timescale from 1 fs to 100 s", text);
  self->unit_fs = llround(fs);
  return true;
}

static void take_version(vcd *self, reader *from, const char *text) {
  static const char *const simulators[] = {
      "lc747",  "Icarus",  "Verilat",    "ModelSim", "Questa",   "VCS",   "GHDL",
      "Vivado", "Xcelium", "SystemC",    "ucsim",    "simulavr", "gpsim", "xsim",
      "ISim",   "Riviera", "Active-HDL", "Yosys",    "Amaranth", "MyHDL"};
  self->from_sigrok = strcasestr(text, "libsigrok");
  for (size_t i = 0; i < COUNT_OF(simulators); i++)
    from->simulated |= strcasestr(text, simulators[i]) != NULL;
}

// sigrok's: "Acquisition with 8/8 channels at 16 MHz".
static void take_comment(reader *from, const char *text) {
  static const char before_rate[] = "channels at ";
  const char *found = strcasestr(text, before_rate);
  if (found) reader_take_rate(from, found + strlen(before_rate), (rate_label){0});
}

static bool name_too_long(const reader *from, fault *why) {
  return fault_at(why, &from->lines, "the name, with its scopes, is over the limit of %d bytes",
                  CHANNEL_MOST_NAME_BYTES);
}

static bool take_scope(vcd *self, const reader *from, const char *text, fault *why) {
  const char *name = strchr(text, ' ') ? strchr(text, ' ') + 1 : text;
  const size_t used = strlen(self->scope);
  if (self->depth == MOST_DEPTH)
    return fault_at(why, &from->lines, "scopes are nested more than %d deep", MOST_DEPTH);
  self->scope_starts[self->depth++] = used;
  const size_t room = sizeof self->scope - used;
  return (size_t)snprintf(self->scope + used, room, "%s.", name) < room || name_too_long(from, why);
}

// Takes "[7:0]" off a vector's name. One wire of a vector keeps its index: "data[3]".
static void take_range(char *name, channel *added, long width) {
  char *bracket = strrchr(name, '[');
  added->left = (int)width - 1;
  if (!bracket || bracket == name) return;
  if (bracket[-1] == ' ') {
    memmove(bracket - 1, bracket, strlen(bracket) + 1);
    bracket--;
  }
  char *colon = NULL;
  const long left = strtol(bracket + 1, &colon, 10);
  if (*colon != ':') return;
  const long right = strtol(colon + 1, NULL, 10);
  *bracket = '\0';
  if (left < -MOST_WIDTH || left > MOST_WIDTH || right < -MOST_WIDTH || right > MOST_WIDTH ||
      labs(left - right) + 1 != width)
    return;
  added->left = (int)left;
  added->right = (int)right;
}

static bool take_var(vcd *self, reader *from, char *text, fault *why) {
  char *name = NULL;
  const char *type = strtok_r(text, " ", &name);
  const char *size = type ? strtok_r(NULL, " ", &name) : NULL;
  const char *code = size ? strtok_r(NULL, " ", &name) : NULL;
  if (!code || !*name || size[strspn(size, "0123456789")])
    return fault_at(why, &from->lines, "expected: $var TYPE WIDTH CODE NAME $end");
  if (self->code_count == CHANNELS_MOST)
    return fault_at(why, &from->lines, "more than the limit of %d signals", CHANNELS_MOST);
  if (strlen(self->scope) + strlen(name) + strlen(code) > CHANNEL_MOST_NAME_BYTES)
    return name_too_long(from, why);
  if (self->code_count % 1024 == 0)
    self->codes = memory_resize(self->codes, self->code_count + 1024, sizeof self->codes[0]);
  self->codes[self->code_count++] = memory_printf("%s", code);
  const long width = strtol(size, NULL, 10);
  if (width < 1 || width > MOST_WIDTH || strcasestr(type, "real") || !strcasecmp(type, "string") ||
      !strcasecmp(type, "event") || !strcasecmp(type, "parameter"))
    return true;
  channel added = {.leaf = strlen(self->scope), .depth = self->depth};
  take_range(name, &added, width);
  added.name = memory_printf("%s%s", self->scope, name);
  added.code = memory_printf("%s", code);
  channels_add(&from->channels, added);
  return true;
}

static bool take_section(vcd *self, reader *from, const char *keyword, char *text, fault *why) {
  if (!strcasecmp(keyword, "$var")) return take_var(self, from, text, why);
  if (!strcasecmp(keyword, "$scope")) return take_scope(self, from, text, why);
  if (!strcasecmp(keyword, "$timescale")) return take_timescale(self, from, text, why);
  if (!strcasecmp(keyword, "$upscope") && self->depth)
    self->scope[self->scope_starts[--self->depth]] = '\0';
  if (!strcasecmp(keyword, "$version")) take_version(self, from, text);
  if (!strcasecmp(keyword, "$comment")) take_comment(from, text);
  return true;
}

static int compare_codes(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

static bool open_vcd(void *parser, reader *from, fault *why) {
  vcd *self = parser;
  char keyword[32] = "";
  while (strcasecmp(keyword, "$enddefinitions") != 0) {
    char *token = NULL;
    char text[SECTION_SIZE];
    if (!next_token(self, from, &token, why)) return false;
    if (!token)
      return fault_at(why, &from->lines,
                      *keyword ? "the file ends before $enddefinitions"
                               : "not a VCD file: it has no $var or $timescale");
    if (*token != '$') continue;  // a title, or a tool's chatter
    snprintf(keyword, sizeof keyword, "%s", token);
    if (!read_section(self, from, text, why) || !take_section(self, from, keyword, text, why))
      return false;
  }
  if (self->codes) qsort(self->codes, self->code_count, sizeof self->codes[0], compare_codes);
  return self->unit_fs || fault_at(why, &from->lines, "no $timescale says what the times count");
}

// ---- Times and values ---------------------------------------------------------------------------

static bool take_time(vcd *self, const reader *from, const char *token, fault *why) {
  char *end = NULL;
  errno = 0;
  const uint64_t count = strtoull(token + 1, &end, 10);
  if (*end == '.') end += 1 + strspn(end + 1, "0");  // some tools write "#100.0"
  if (!isdigit((uint8_t)token[1]) || *end)
    return fault_at(why, &from->lines, "'%.40s' is not a time: expected # and a whole number",
                    token);
  if (errno || (double)count * (double)self->unit_fs / 1e3 > (double)CAPTURE_MOST_PS)
    return reader_too_long(from, why);
  const uint64_t whole_ps = (uint64_t)self->unit_fs / 1000;
  const uint64_t odd_fs = (uint64_t)self->unit_fs % 1000;
  const int64_t before = self->moment_ps;
  self->moment_ps =
      (int64_t)(count * whole_ps + count / 1000 * odd_fs + (count % 1000 * odd_fs + 500) / 1000);
  return self->moment_ps >= before || reader_backwards(from, token, why);
}

// A value that is shorter than its vector is padded on the left: with 0, unless it starts with x
// or z.
static char bit_of(const char *bits, size_t length, unsigned bit) {
  if (bit < length) return bits[length - 1 - bit];
  return (char)(*bits == '1' ? '0' : *bits);
}

static bool take_value(vcd *self, reader *from, char *token, fault *why) {
  const char kind = (char)tolower((uint8_t)*token);
  const bool scalar = strchr("01xzuwlh-", kind);
  if (!scalar && !(strchr("brs", kind) && token[1]))
    return fault_at(why, &from->lines, "'%.40s' is neither a time nor a value", token);
  // The code may be on the next line, and reading that overwrites the value.
  const size_t length = scalar ? 1 : strlen(token + 1);
  char levels[HOST_PIN_COUNT];
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++)
    levels[pin] = bit_of(token + !scalar, length, from->taps[pin].bit);
  char *code = token + 1;
  if ((!scalar || !*code) && !next_token(self, from, &code, why)) return false;
  if (!code) return fault_at(why, &from->lines, "the file ends in the middle of a value");
  bool tapped = false;
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++) {
    const channel *each = from->taps[pin].channel;
    if (!each || *each->code != *code || strcmp(each->code, code) != 0) continue;
    tapped = true;
    if (!reader_put(from, pin, levels[pin]))
      return fault_at(why, &from->lines, "the value of %s is not made of 0, 1, x and z",
                      each->name);
  }
  return tapped ||
         bsearch(&code, self->codes, self->code_count, sizeof self->codes[0], compare_codes) ||
         fault_at(why, &from->lines, "no $var has the code '%.40s'", code);
}

static bool next_moment(void *parser, reader *from, fault *why) {
  vcd *self = parser;
  for (char *token = NULL; next_token(self, from, &token, why);) {
    from->state.ps = self->moment_ps;
    if (!token) {
      from->ended = !self->in_moment;
      self->in_moment = false;
      return true;
    }
    if (*token == '$') {  // $dumpvars and its kin only wrap ordinary values
      char text[SECTION_SIZE];
      if (!strcasecmp(token, "$comment") && !read_section(self, from, text, why)) return false;
      continue;
    }
    if (*token == '#' ? !take_time(self, from, token, why) : !take_value(self, from, token, why))
      return false;
    if (self->in_moment && self->moment_ps > from->state.ps) return true;
    self->in_moment = true;
  }
  return false;
}

static void release_vcd(void *parser) {
  vcd *self = parser;
  for (size_t i = 0; i < self->code_count; i++) free(self->codes[i]);
  free(self->codes);
}

const reader_format VCD_FORMAT = {sizeof(vcd), open_vcd, next_moment, release_vcd};
