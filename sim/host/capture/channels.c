// SPDX-License-Identifier: MIT
#include "sim/host/capture/channels.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "sim/host/capture/channel_names.h"

enum { MOST_LISTED = 24, LIST_TEXT_SIZE = 1200 };

void channels_add(channel_list *channels, channel added) {
  const bool full = (channels->count & (channels->count - 1)) == 0;  // the room doubles
  if (full) channels->list = memory_resize(channels->list, 2 * channels->count + 1, sizeof added);
  channels->list[channels->count++] = added;
}

void channels_free(channel_list *channels) {
  for (size_t i = 0; i < channels->count; i++) {
    free(channels->list[i].name);
    free(channels->list[i].code);
  }
  free(channels->list);
  *channels = (channel_list){0};
}

typedef struct {
  const channel_list *channels;
  lc747_part part;
  tap *taps;
  host_levels mapped;  // the pins that the map names
  host_levels sure;    // those, and the ones found by the datasheet's name
} matcher;

// The channels that fit best so far. Of equal names, the one in the outermost scope is the better.
typedef struct {
  name_fit fit;
  const channel *first;
  size_t count;
  char text[LIST_TEXT_SIZE];
} choice;

static void list_channel(choice *into, const channel *each) {
  const size_t used = strlen(into->text);
  char range[32] = "";
  if (each->left != each->right) snprintf(range, sizeof range, "[%d:%d]", each->left, each->right);
  if (into->count < MOST_LISTED)
    snprintf(into->text + used, sizeof into->text - used, "%s%s%s", used ? ", " : "", each->name,
             range);
  if (into->count++ == MOST_LISTED)
    snprintf(into->text + used, sizeof into->text - used, " and more");
}

static bool same_signal(const channel *a, const channel *b) {
  return a == b || (a && b && a->code && strcmp(a->code, b->code) == 0);
}

static void consider(choice *best, const channel *each, name_fit fit) {
  if (fit == FIT_NONE || fit > best->fit) return;
  if (fit < best->fit || each->depth < best->first->depth)
    *best = (choice){.fit = fit, .first = each};
  else if (each->depth > best->first->depth || same_signal(each, best->first))
    return;
  list_channel(best, each);
}

static bool refuse_with_list(const matcher *self, const char *cause, fault *why) {
  choice all = {0};
  for (size_t i = 0; i < self->channels->count; i++) list_channel(&all, &self->channels->list[i]);
  return fault_input(why, NULL, 0, "%s; the channels are %s", cause, all.text);
}

// ---- Pins that the map names --------------------------------------------------------------------

static choice named(const matcher *self, const char *name) {
  choice best = {.fit = FIT_NONE};
  for (size_t i = 0; i < self->channels->count; i++)
    consider(&best, &self->channels->list[i], channel_fits_name(&self->channels->list[i], name));
  return best;
}

// Cuts "[3]" off the end of a name.
static bool cut_index(char *name, long *index) {
  char *bracket = strrchr(name, '[');
  char *end = NULL;
  if (!bracket) return false;
  *index = strtol(bracket + 1, &end, 10);
  if (end == bracket + 1 || strcmp(end, "]") != 0) return false;
  *bracket = '\0';
  return true;
}

static bool tap_named(const matcher *self, char *name, tap *found, fault *why) {
  char cause[256];
  snprintf(cause, sizeof cause, "no channel is called '%.200s'", name);
  choice best = named(self, name);
  long index = 0;
  const bool indexed = !best.count && cut_index(name, &index);
  if (indexed) best = named(self, name);
  if (!best.count) return refuse_with_list(self, cause, why);
  if (best.count > 1) return fault_input(why, NULL, 0, "'%s' could be any of %s", name, best.text);
  const channel *each = found->channel = best.first;
  const int low = each->left < each->right ? each->left : each->right;
  const int high = each->left < each->right ? each->right : each->left;
  if (indexed ? index < low || index > high : low != high)
    return fault_input(why, NULL, 0, "%s has bits %d to %d: name one, as in %s[%d]", name, low,
                       high, name, low);
  found->bit = indexed ? (unsigned)labs(index - each->right) : each->bit;
  return true;
}

static char *trimmed(char *text) {
  text += strspn(text, " \t");
  for (char *end = text + strlen(text); end > text && strchr(" \t", end[-1]);) *--end = '\0';
  return text;
}

static bool pin_named(lc747_part part, char *name, host_pin *pin, fault *why) {
  const channel as_channel = {.name = name};
  for (*pin = 0; *pin < HOST_PIN_COUNT; ++*pin)
    if (host_high(host_pins_of(part), *pin) &&
        channel_fits_pin(&as_channel, part, *pin) < FIT_LOOSE)
      return strcasecmp(name, "cs2") != 0 || *pin == HOST_CS2 ||
             fault_input(why, NULL, 0, "the %s has no pin cs2", lc747_describe_part(part)->name);
  size_t index = 0;
  return WORD_LOOKUP(name, "pin", HOST_PIN_NAMES, &index, why) &&
         fault_input(why, NULL, 0, "the %s has no pin %s", lc747_describe_part(part)->name, name);
}

static bool map_entry(matcher *self, char *entry, fault *why) {
  char *equals = strchr(entry, '=');
  if (!equals) return fault_input(why, NULL, 0, "expected PIN=CHANNEL in the map, not '%s'", entry);
  *equals = '\0';
  host_pin pin = HOST_CS;
  if (!pin_named(self->part, trimmed(entry), &pin, why)) return false;
  if (host_high(self->mapped, pin))
    return fault_input(why, NULL, 0, "the map names %s twice", HOST_PIN_NAMES[pin]);
  self->mapped |= host_bit(pin);
  char *name = trimmed(equals + 1);
  if (strcasecmp(name, "none") == 0) return true;
  self->sure |= host_bit(pin);
  tap *found = &self->taps[pin];
  found->inverted = *name == '!' && !named(self, name).count;
  if (!tap_named(self, name + found->inverted, found, why)) return false;
  for (host_pin other = 0; other < HOST_PIN_COUNT; other++)
    if (other != pin && self->taps[other].channel == found->channel &&
        self->taps[other].bit == found->bit)
      return fault_input(why, NULL, 0, "the map puts %s and %s on the same channel",
                         HOST_PIN_NAMES[other], HOST_PIN_NAMES[pin]);
  return true;
}

static bool apply_map(matcher *self, const char *map, fault *why) {
  char *copy = memory_printf("%s", map);
  char *rest = NULL;
  bool good = true;
  for (char *entry = strtok_r(copy, ",", &rest); good && entry; entry = strtok_r(NULL, ",", &rest))
    good = map_entry(self, entry, why);
  free(copy);
  return good;
}

// ---- The others ---------------------------------------------------------------------------------

static bool taken(const matcher *self, const channel *each) {
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++)
    if (same_signal(each, self->taps[pin].channel)) return true;
  return false;
}

// A name such as "SCL clock" is left to the pin that has it for its own.
static bool better_elsewhere(const matcher *self, const channel *each, host_pin pin) {
  return pin < HOST_RST && (channel_fits_pin(each, self->part, HOST_SCL) != FIT_NONE ||
                            channel_fits_pin(each, self->part, HOST_SDA) != FIT_NONE);
}

static bool guess(matcher *self, host_pin pin, fault *why) {
  choice best = {.fit = FIT_NONE};
  for (size_t i = 0; i < self->channels->count; i++) {
    const channel *each = &self->channels->list[i];
    const name_fit fit = channel_fits_pin(each, self->part, pin);
    if (fit != FIT_NONE && !taken(self, each) && !better_elsewhere(self, each, pin))
      consider(&best, each, fit);
  }
  if (best.count > 1)
    return fault_input(why, NULL, 0, "%s could be any of %s; choose with --map %s=CHANNEL",
                       HOST_PIN_NAMES[pin], best.text, HOST_PIN_NAMES[pin]);
  self->taps[pin].channel = best.first;
  if (best.fit == FIT_EXACT) self->sure |= host_bit(pin);
  return true;
}

// A port is replayed whole or not at all. Part of one is an error, unless it is a single channel
// with a name that is common elsewhere, such as CLK.
static bool keep_whole_ports(matcher *self, fault *why) {
  const host_levels ports[] = {host_bit(HOST_CS) | host_bit(HOST_SCLK) | host_bit(HOST_SIN),
                               host_bit(HOST_SCL) | host_bit(HOST_SDA),
                               host_bit(HOST_CS2) | host_bit(HOST_SCLK)};
  host_levels found = 0;
  host_levels used = 0;
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++)
    found = host_with(found, pin, self->taps[pin].channel);
  for (size_t i = 0; i < COUNT_OF(ports); i++)
    if ((found & ports[i]) == ports[i]) used |= ports[i];
  host_levels missing = 0;
  for (size_t i = 0; i < COUNT_OF(ports) && !missing; i++) {
    const host_levels stray = found & ports[i] & ~used;
    if (stray & self->sure || stray & (stray - 1)) missing = ports[i] & ~found;
  }
  if (!used && !missing) missing = ports[0] & ~found;
  char cause[256] = "cannot tell which channel is which pin: give --map ";
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++) {
    const bool optional = pin == HOST_RST || (pin == HOST_CPDT && host_high(used, HOST_CS2));
    if (!host_high(used, pin) && !optional) self->taps[pin] = (tap){0};
    if (host_high(missing, pin))
      snprintf(cause + strlen(cause), sizeof cause - strlen(cause), "%s=CHANNEL%s",
               HOST_PIN_NAMES[pin], missing >> pin > 1 ? "," : "");
  }
  return !missing || refuse_with_list(self, cause, why);
}

bool channels_match(const channel_list *channels, lc747_part part, const char *map,
                    tap taps[HOST_PIN_COUNT], fault *why) {
  matcher self = {channels, part, taps, 0, 0};
  memset(taps, 0, HOST_PIN_COUNT * sizeof taps[0]);
  if (!channels->count) return fault_input(why, NULL, 0, "the capture has no logic channel");
  if (map && !apply_map(&self, map, why)) return false;
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++)
    if (host_high(host_pins_of(part) & ~self.mapped, pin) && !guess(&self, pin, why)) return false;
  return keep_whole_ports(&self, why);
}

char *channels_map_text(const tap taps[HOST_PIN_COUNT]) {
  char *text = memory_printf("%s", "");
  for (host_pin pin = 0; pin < HOST_PIN_COUNT; pin++) {
    const channel *each = taps[pin].channel;
    if (!each) continue;
    const int bit = (int)taps[pin].bit;
    char index[16] = "";
    if (each->left != each->right)
      snprintf(index, sizeof index, "[%d]", each->right + (each->left > each->right ? bit : -bit));
    char *longer = memory_printf("%s%s%s=%s%s%s", text, *text ? "," : "", HOST_PIN_NAMES[pin],
                                 taps[pin].inverted ? "!" : "", each->name + each->leaf, index);
    free(text);
    text = longer;
  }
  return text;
}
