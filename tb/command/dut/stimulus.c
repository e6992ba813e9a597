// SPDX-License-Identifier: MIT
#include "tb/command/dut/stimulus.h"

#include <inttypes.h>
#include <math.h>

#include "tb/command/regress/author.h"

enum {
  MOST_CELLS = LC747_SCREEN_ROWS * 24,
  POSITIONS = 64,
  SEEDS_FOR_ALL_CODES = 64,  // so many in a row put every code in every cell, in both ways
  STYLED_LOOKS = 3,
  SEEDS_PER_BLINK = 25,  // timing a period takes as long as many seeds do
  PAUSE_NS = 400000,     // from the last write to the field that is looked at
  LOCK_NS = 12000000,
  SYNC_LINES = 3,  // from the start of a frame of 525 lines to its first broad pulse
};

// How a part's registers say what the looks need. Every command is sent with both of its bytes.
typedef struct {
  const char *mark;  // a field that no earlier part in the table has
  text_place home;
  unsigned bottom;       // a line below the text at home
  const char *sizes[4];  // row 0's come first
  unsigned row0_sizes, most_size;
  const char *outline[2];  // without a border, and with one
  const char *blinks, *reverses, *lines625;
} dialect;

// clang-format off
static const dialect DIALECTS[] = {
    {"EG", {20, 30}, 135, {"VS10", "HS10", "VS20", "HS20"}, 2, 1, {"EG=0", "EG=1"},
     "BK0", "RV", NULL},
    {"ATS", {28, 30}, 256, {"SZ1", "SZ2", "SZ9", "SZB"}, 1, 3, {"BLK=character", "BLK=border"},
     "ATS", NULL, "MOD1=1 MOD2=1 MOD3=1 BCOL=0"},
    {"VP", {4, 30}, 256, {"VS1", "HS1", "VS2", "HS2"}, 2, 3, {"BLK=character", "BLK=border"},
     "BK0", "RV", "NP0=1 NP1=1 BCL=0"}};
// clang-format on

typedef struct {
  author pen;
  const stimulus_rules *rules;
  const lc747_part_info *part;
  const dialect *dialect;
  unsigned cells;
  uint32_t seed;
} writer;

static const dialect *dialect_of(lc747_part part) {
  const dialect *each = DIALECTS;
  while (!part_has_field(part, each->mark)) each++;
  return each;
}

text_place stimulus_home(lc747_part part) {
  return dialect_of(part)->home;
}

static bool has(const writer *self, features wanted) {
  return self->rules->chosen & wanted;
}

static bool chance(const writer *self, unsigned percent) {
  return dice_chance(self->pen.dice, percent);
}

static unsigned below(const writer *self, unsigned count) {
  return dice_below(self->pen.dice, count);
}

// Whether to use something that is worth a look only if the design is held to an assumption.
static bool ventures(const writer *self, premises on, unsigned percent) {
  return premises_of(self->rules->part) & on & ~self->rules->waived && chance(self, percent);
}

// ---- Time

static double ticks_per_line(const writer *self) {
  return self->rules->clock_hz * (self->pen.lines625 ? 64e-6 : 1001 / 15.75e6);
}

static double field_lines(const writer *self) {
  return self->pen.lines625 ? 312.5 : 262.5;
}

static void wait_until(writer *self, double tick) {
  const double us = ceil((tick - (double)time_now(&self->pen)) * 1e6 / self->rules->clock_hz);
  if (us > 0) say(&self->pen, "wait %.0fus", us);
}

// Lets the writes settle, and then so many lines pass from the next vertical sync. Returns its
// tick.
static uint64_t look(writer *self, double lines) {
  const double line = ticks_per_line(self), field = line * field_lines(self);
  const double first =
      (double)self->pen.picture_start + (self->pen.lines625 ? 0 : SYNC_LINES * line);
  const double pause = fmax((double)self->rules->settle, ticks_of(&self->pen, PAUSE_NS));
  const double settled = fmax((double)time_now(&self->pen) + pause, (double)self->rules->from);
  const double start = first + field * ceil((settled - first) / field);
  wait_until(self, start + lines * line);
  return (uint64_t)start;
}

static void look_at_fields(writer *self, unsigned fields) {
  look(self, fields * field_lines(self) - SYNC_LINES);
}

// ---- Cells

static void write_text(writer *self, unsigned cell, const uint8_t *codes, unsigned count,
                       unsigned attributes) {
  author *pen = &self->pen;
  // A string is kept without its closing quote.
  write_words(pen, "text %u %u \"", cell / self->part->columns, cell % self->part->columns);
  for (unsigned i = 0; i < count; i++) write_words(pen, "\\x%02X", codes[i]);
  const bool one = self->part->attributes == LC747_AT;
  say(pen, "%s%s", attributes & 1 ? one ? " at" : " at1" : "", attributes & 2 ? " at2" : "");
}

// Each character has an attribute of its own, on the parts that allow it.
static void write_mixed(writer *self, unsigned cell, const uint8_t *codes, unsigned count) {
  write_words(&self->pen, "send %02X %02X 90", 0x80 | cell / self->part->columns,
              cell % self->part->columns);
  for (unsigned i = 0; i < count; i++)
    write_words(&self->pen, " %02X", codes[i] | below(self, 2) << 7);
  end_statement(&self->pen);
}

// How many cells one transfer may fill, from this one on.
static unsigned room_from(const writer *self, unsigned cell) {
  const unsigned columns = self->part->columns;
  return self->rules->waived & RESTS_ON(ADDRESS_CARRY) ? columns - cell % columns
                                                       : self->cells - cell;
}

// Each turn gives every cell its next code. Cells that a slip in an address could confuse differ.
static void fill(writer *self, uint32_t turn, bool by_address) {
  const unsigned glyphs = self->part->glyphs;
  uint8_t codes[MOST_CELLS] = {0};
  unsigned order[MOST_CELLS];
  for (unsigned cell = 0; cell < self->cells; cell++) {
    codes[cell] = (uint8_t)((cell + cell / glyphs * 5 + turn) % glyphs);
    const unsigned other = below(self, cell + 1);
    order[cell] = cell;
    order[cell] = order[other];
    order[other] = cell;
  }
  for (unsigned i = 0; by_address && i < self->cells; i++)
    write_text(self, order[i], &codes[order[i]], 1, 0);
  for (unsigned cell = 0; !by_address && cell < self->cells; cell += room_from(self, cell))
    write_text(self, cell, &codes[cell], room_from(self, cell), 0);
}

// `attributes` has the bits that the cells may get. The first runs are in the rows that have sizes.
static void scribble(writer *self, unsigned attributes) {
  const unsigned runs = 12, longest = 40;
  for (unsigned run = 0; run < runs; run++) {
    const unsigned cell = below(self, run < 2 ? self->part->columns / 2U : self->cells) +
                          (run == 1 ? self->part->columns : 0);
    const unsigned room = room_from(self, cell);
    const unsigned count = 1 + below(self, room < longest ? room : longest);
    uint8_t codes[MOST_CELLS] = {0};
    for (unsigned i = 0; i < count; i++) codes[i] = (uint8_t)below(self, self->part->glyphs);
    if (attributes && !self->part->attributes_in_command && chance(self, 40))
      write_mixed(self, cell, codes, count);
    else
      write_text(self, cell, codes, count, run == 2 ? attributes : attributes & below(self, 4));
  }
}

// ---- Settings

static void go_home(writer *self) {
  const dialect *words = self->dialect;
  if (self->pen.lines625) say(&self->pen, "set %s", words->lines625);
  say(&self->pen, "set VP=%u HP=%u", words->home.vp, words->home.hp);
}

static void show_plainly(writer *self) {
  say(&self->pen, "set %s DSPON=1", self->dialect->outline[0]);
}

static void choose_geometry(writer *self, unsigned number) {
  const dialect *words = self->dialect;
  text_place place = words->home;
  // The first look of each seed steps through the values.
  if (has(self, SHOWS(POSITION))) {
    place.vp = number ? below(self, POSITIONS) : self->seed * 37 % POSITIONS;
    place.hp = number ? below(self, POSITIONS) : self->seed * 27 % POSITIONS;
  }
  write_words(&self->pen, "set VP=%u HP=%u", place.vp, place.hp);
  const unsigned reach[] = {0, words->row0_sizes, COUNT_OF(words->sizes), COUNT_OF(words->sizes)};
  const unsigned sized = DICE_PICK(self->pen.dice, reach);
  for (unsigned i = 0; has(self, SHOWS(SIZE)) && i < COUNT_OF(words->sizes); i++)
    write_words(&self->pen, " %s=%u", words->sizes[i],
                i < sized ? below(self, words->most_size + 1) : 0);
  if (has(self, SHOWS(SIZE)) && part_has_field(self->rules->part, "RND"))
    write_words(&self->pen, " RND=%d", ventures(self, RESTS_ON(ROUNDING), 50));
  end_statement(&self->pen);
}

// These are set only for a design that is held to the assumption.
static void choose_ventures(writer *self) {
  static const struct {
    premises on;
    const char *field;
    unsigned value;
  } ventured[] = {{RESTS_ON(THIN_BORDER), "EGP", 1},
                  {RESTS_ON(CRYSTAL_DOT_CLOCK), "LC", 1},
                  {RESTS_ON(VCO_DOT_CLOCK), "OTDCS", 2},
                  {RESTS_ON(INTERNAL_SYNC), "INT", 1}};
  for (size_t i = 0; i < COUNT_OF(ventured); i++)
    if (ventures(self, ventured[i].on, 100))
      say(&self->pen, "set %s=%u", ventured[i].field, chance(self, 20) ? ventured[i].value : 0);
  if (ventures(self, RESTS_ON(BLANKING_OFF), 15)) say(&self->pen, "set BLK=off");
  if (has(self, SHOWS(BORDER)) && ventures(self, RESTS_ON(FILL), 15))
    say(&self->pen, "set BLK=fill");
}

// Returns the attribute bits that cells may have.
static unsigned choose_style(writer *self, bool blinks, bool slow) {
  const dialect *words = self->dialect;
  const bool reverses = has(self, SHOWS(REVERSE)) && chance(self, 50);
  write_words(&self->pen, "set %s", words->outline[has(self, SHOWS(BORDER)) && chance(self, 60)]);
  if (has(self, SHOWS(BLINK)))
    write_words(&self->pen, " %s=%d BK1=%d", words->blinks, blinks, slow);
  if (has(self, SHOWS(REVERSE)) && words->reverses)
    write_words(&self->pen, " %s=%d", words->reverses, reverses);
  if (has(self, SHOWS(ROWS))) write_words(&self->pen, " DISLIN=%d", chance(self, 30));
  say(&self->pen, " DSPON=1");
  if (words->reverses) return reverses || blinks;
  return (reverses ? 1U : 0) | (blinks ? 2U : 0);
}

static void erase(writer *self) {
  say(&self->pen, "set DSPON=0");
  say(&self->pen, "set RAMERS=1 DSPON=0");
  say(&self->pen, "wait 600us");
}

// What shows afterwards has had every other setting cleared by the reset.
static void reset(writer *self) {
  const lc747_field *bit = lc747_find_field(self->rules->part, "SYSRST");
  if (chance(self, 50))
    say(&self->pen, "reset");
  else
    say(&self->pen, "send %02X 00", bit->command | 1U << bit->shift);
  if (chance(self, 50)) {
    say(&self->pen, "wait %dus", LOCK_NS / 1000);
    look_at_fields(self, 1);
  }
  if (!has(self, SHOWS(POSITION)))
    go_home(self);
  else if (self->pen.lines625)
    say(&self->pen, "set %s", self->dialect->lines625);
  if (!ventures(self, RESTS_ON(RESET_VRAM), 50)) fill(self, below(self, self->part->glyphs), false);
  if (part_has_field(self->rules->part, "BLK"))
    show_plainly(self);
  else
    say(&self->pen, "set DSPON=1");
  say(&self->pen, "wait %dus", LOCK_NS / 1000);
  look_at_fields(self, 1);
}

// ---- Scripts

static void begin(writer *self, bool lines625) {
  author *pen = &self->pen;
  // The author's own model keeps time, and needs no video for that.
  source_append(&pen->trial->source, lines625 ? "video black pal" : "video black ntsc");
  pen->lines625 = lines625;
  pen->picture_start = time_now(pen);
  say(pen, "wait %dus", LOCK_NS / 2000);
  go_home(self);
}

static void write_plain_looks(writer *self) {
  const unsigned turns = self->part->glyphs / SEEDS_FOR_ALL_CODES, apart = 21;
  for (unsigned i = 0; i < 2 * turns; i++) {
    const bool by_address = (i + self->seed) % 2;
    fill(self, self->seed * turns + i / 2 + (by_address ? apart : 0), by_address);
    if (!i) show_plainly(self);
    if (!i) wait_until(self, ticks_of(&self->pen, LOCK_NS));
    look(self, self->dialect->bottom + (chance(self, 20) ? field_lines(self) : 0));
  }
}

static void write_styled_look(writer *self, unsigned number) {
  if (chance(self, 15)) say(&self->pen, "timing sclk=%uns", 600 + 100 * below(self, 15));
  if (has(self, SHOWS(ERASE)) && chance(self, 30)) erase(self);
  choose_geometry(self, number);
  const bool blinks = has(self, SHOWS(BLINK)) && chance(self, 30);
  scribble(self, choose_style(self, blinks, blinks && chance(self, 50)));
  choose_ventures(self);
  look_at_fields(self, chance(self, 15) ? 2 : 1);
}

// Long enough for three changes, wherever in its period the design is.
static void write_blink_look(writer *self, bool slow) {
  go_home(self);
  const unsigned attributes = choose_style(self, true, slow);
  scribble(self, self->dialect->reverses ? attributes : attributes & 2);
  look_at_fields(self, slow ? 98 : 50);
}

static void write_seed(writer *self) {
  begin(self, has(self, SHOWS(PAL)) && self->seed % 3 == 2);
  if (ventures(self, RESTS_ON(POWER_UP_VRAM), 20)) {
    show_plainly(self);
    wait_until(self, ticks_of(&self->pen, LOCK_NS));
    look_at_fields(self, 1);
  }
  write_plain_looks(self);
  const unsigned turn = self->seed % SEEDS_PER_BLINK;
  if (has(self, SHOWS(BLINK)) && (turn == 4 || turn == 9)) write_blink_look(self, turn == 9);
  const bool styled = has(self, (features) ~(SHOWS(TEXT) | SHOWS(PAL)));
  for (unsigned number = 0; number < (styled ? STYLED_LOOKS : 1); number++)
    write_styled_look(self, number);
  if (has(self, SHOWS(RESET)) && self->seed % 4 == 3) {
    reset(self);
  } else if (self->seed % 8 == 2) {
    say(&self->pen, "set DSPON=0");
    look_at_fields(self, 1);
  }
}

static bool open_writer(writer *self, trial *made, const stimulus_rules *rules, dice *throws,
                        fault *why) {
  const lc747_part_info *part = lc747_describe_part(rules->part);
  *made = (trial){.part = rules->part, .clock_hz = rules->clock_hz};
  *self = (writer){.pen = {.trial = made, .dice = throws, .length = UINT64_MAX, .why = why},
                   .rules = rules,
                   .part = part,
                   .dialect = dialect_of(rules->part),
                   .cells = (unsigned)part->rows * part->columns};
  self->pen.failed =
      !trial_open(made, &(trial_setup){.engines = BENCH_MODEL}, &self->pen.player, why);
  return !self->pen.failed;
}

bool stimulus_of_seed(trial *made, const stimulus_rules *rules, uint32_t seed, fault *why) {
  dice throws = {(uint64_t)rules->part << 32 | seed};
  throws.state = dice_bits(&throws);
  writer self;
  if (open_writer(&self, made, rules, &throws, why)) {
    self.seed = seed;
    write_seed(&self);
  }
  trial_close(&self.pen.player);
  return !self.pen.failed;
}

bool stimulus_of_test_card(trial *made, lc747_part part, uint32_t clock_hz, bool lines625,
                           uint64_t from, uint64_t *start, fault *why) {
  const stimulus_rules rules = {part, clock_hz, SHOWS(TEXT), PREMISES_WAIVABLE, from, 0};
  writer self;
  dice throws = {0};
  if (open_writer(&self, made, &rules, &throws, why)) {
    begin(&self, lines625);
    fill(&self, 0, false);
    show_plainly(&self);
    wait_until(&self, ticks_of(&self.pen, LOCK_NS));
    *start = look(&self, 2 * field_lines(&self));
  }
  trial_close(&self.pen.player);
  return !self.pen.failed;
}
