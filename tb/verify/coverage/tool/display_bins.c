// SPDX-License-Identifier: MIT
// Bins for the text and the raster. They count only while a character's dot is on the pins.
#include "sim/engine/pins.h"
#include "tb/verify/coverage/tool/observer.h"

enum { SIZED_ROWS = 4, LONGEST_LINE_TICKS = 1800 };
enum { MODE_UNLOCKED, MODE_INTERNAL, MODE_LOCKED, MODE_HALF = MODE_LOCKED + 2 };

// The rows that have size fields.
static const struct {
  int row;
  const char *vertical, *horizontal;
} SIZES[PART_COUNT][SIZED_ROWS] = {
    [LC747_LC74725] = {{0, "VS10", "HS10"}, {1, "VS20", "HS20"}},
    [LC747_LC74760] = {{0, "SZ1", "SZ1"}, {1, "SZ2", "SZ2"}, {8, "SZ9", "SZ9"}, {10, "SZB", "SZB"}},
    [LC747_LC74775] = {{0, "VS1", "HS1"}, {1, "VS2", "HS2"}},
};

// clang-format off
#define BIT(name) {name, 2, {0}}
#define SIZE(name, ...) {name, 0, {"1", "2", __VA_ARGS__}}
#define BLANKING {"blanking", 0, {"off", "character", "border", "fill"}}
#define ATTRIBUTE {"attribute", 0, {"plain", "steady", "blink", "reverse", "reverse-blink"}}
#define SYNC(...) {"sync", 0, {"unlocked", "internal", "external-525", "external-625", __VA_ARGS__}}

static const cross TEXT[PART_COUNT] = {
    [LC747_LC74725] = {"text", {SIZE("height", NULL), SIZE("width", NULL), BIT("EG"), ATTRIBUTE, BIT("EGP")}, NULL},
    [LC747_LC74760] = {"text", {SIZE("size", "3"), BIT("AT1"), BLANKING,
                                {"AT2", 0, {"0", "highlight", "flash"}}, BIT("RND")}, NULL},
    [LC747_LC74775] = {"text", {SIZE("height", "3"), SIZE("width", "3"), BLANKING, ATTRIBUTE}, NULL},
};
static const cross ROW_SIZES[PART_COUNT] = {
    [LC747_LC74725] = {"sizes", {{"row", 2, {0}}, BIT("VS"), BIT("HS")}, NULL},
    [LC747_LC74760] = {"sizes", {{"row", 0, {"0", "1", "8", "10"}}, {"SZ", 4, {0}}}, NULL},
    [LC747_LC74775] = {"sizes", {{"row", 2, {0}}, {"VS", 4, {0}}, {"HS", 4, {0}}}, NULL},
};
static const cross STANDARDS[PART_COUNT] = {
    [LC747_LC74725] = {"standard", {SYNC(NULL), BIT("NON"), BIT("CTL2")}, NULL},
    [LC747_LC74760] = {"standard", {SYNC(NULL), BIT("NON"), BIT("secam"), BIT("lines625"), BIT("pal"),
                                    BIT("fsc443")}, NULL},
    [LC747_LC74775] = {"standard", {SYNC("half-525", "half-625"), BIT("NON"), BIT("NP0"), BIT("NP1")}, NULL},
};
// clang-format on

void display_bins_define(observer *self) {
  self->text = TEXT[self->part];
  self->sizes = ROW_SIZES[self->part];
  self->standards = STANDARDS[self->part];
}

static unsigned value_of(const observer *self, const char *name) {
  return observer_field(self, name)->value;
}

static void look_at_standard(observer *self, unsigned mode) {
  static const char *const mode_bits[] = {"MOD0", "MOD1", "MOD2", "MOD3"};
  unsigned values[CROSS_MOST_AXES] = {mode};
  for (size_t i = 1; i < CROSS_MOST_AXES && self->standards.axes[i].name; i++) {
    if (self->part != LC747_LC74760 || i == 1)
      values[i] = value_of(self, self->standards.axes[i].name);
    else
      values[i] = value_of(self, mode_bits[i - 2]) ||
                  (!value_of(self, "IOS") && lc747_driven(self->chip, LC747_SECAM + i - 2));
  }
  cross_hit(&self->standards, values);
}

static unsigned sync_mode(const observer *self) {
  const bool locked = lc747_get(self->chip, LC747_OUT_LOCKED);
  const unsigned lines625 = (unsigned)lc747_beam(self->chip, LC747_BEAM_LINES625);
  if (locked && self->part == LC747_LC74775 && value_of(self, "HLFINT"))
    return MODE_HALF + lines625;
  return value_of(self, "INT") ? MODE_INTERNAL : locked ? MODE_LOCKED + lines625 : MODE_UNLOCKED;
}

// A size is sampled as a line starts, so one that has just been written may not be the one drawn.
static bool is_steady(const observer *self, const watched_field *size) {
  return !size->since || lc747_ticks(self->chip) > size->since + LONGEST_LINE_TICKS;
}

static void look_at_cell(observer *self, unsigned height, unsigned width, unsigned attributes) {
  if (self->part == LC747_LC74760) {
    const unsigned at2 = attributes & LC747_AT2 ? 1 + value_of(self, "ATS") : 0;
    cross_hit(&self->text, (const unsigned[]){height, attributes & LC747_AT1, value_of(self, "BLK"),
                                              at2, value_of(self, "RND")});
    return;
  }
  const bool small = self->part == LC747_LC74725;
  const unsigned attribute = attributes ? 1 + value_of(self, "BK0") + 2 * value_of(self, "RV") : 0;
  cross_hit(&self->text, (const unsigned[]){height, width, value_of(self, small ? "EG" : "BLK"),
                                            attribute, small ? value_of(self, "EGP") : 0});
}

static void look_at_text(observer *self) {
  const int row = (int)lc747_beam(self->chip, LC747_BEAM_ROW);
  const int column = (int)lc747_beam(self->chip, LC747_BEAM_COLUMN);
  uint8_t attributes = 0;
  if (!lc747_cell(self->chip, (unsigned)row, (unsigned)column, NULL, &attributes)) return;
  unsigned height = 0;
  unsigned width = 0;
  for (unsigned i = 0; i < SIZED_ROWS && SIZES[self->part][i].vertical; i++) {
    if (SIZES[self->part][i].row != row) continue;
    const watched_field *vertical = observer_field(self, SIZES[self->part][i].vertical);
    const watched_field *horizontal = observer_field(self, SIZES[self->part][i].horizontal);
    if (!is_steady(self, vertical) || !is_steady(self, horizontal)) return;
    cross_hit(&self->sizes, (const unsigned[]){i, vertical->value, horizontal->value});
    height = vertical->value % 3;
    width = horizontal->value % 3;
  }
  look_at_cell(self, height, width, attributes);
}

void display_bins_look(observer *self) {
  if (lc747_get(self->chip, LC747_OUT_CHARACTER)) {
    look_at_standard(self, sync_mode(self));
    look_at_text(self);
  } else if (!lc747_get(self->chip, LC747_OUT_LOCKED) && !value_of(self, "INT") &&
             value_of(self, "DSPON")) {
    // With no raster there is no dot to wait for.
    look_at_standard(self, MODE_UNLOCKED);
  }
}
