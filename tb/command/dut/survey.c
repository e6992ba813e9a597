// SPDX-License-Identifier: MIT
// The geometry here only decides which dots are in doubt. What they must show is the model's word.
#include "tb/command/dut/survey.h"

#include "sim/base/memory.h"
#include "sim/base/parts.h"
#include "sim/base/ticks.h"

enum {
  PIECE_TICKS = 1024,  // less than a line
  DOT_CLOCK_STARTS_NS = 4700,
  // Designs differ by this much in where they take the picture to end.
  EDGE_LINES = 4,
  EDGE_NS = 1500,
  BORDER_REACH = 3,  // dots and lines
  // A design needs this long before vertical sync: to take a write, and to find the lines.
  WRITE_NS = 250000,
  LOCK_NS = 10000000,
};

bool survey_attach(survey *self, bench *to, const match *beside, premises waived, fault *why) {
  self->bench = to;
  self->match = beside;
  self->part = lc747_describe_part(to->config.part);
  self->waived = waived;
  self->origin = ticks_of_ns(to->config.clock_hz, DOT_CLOCK_STARTS_NS);
  self->line = (survey_line){.fact = {.row = -1, .column = -1}, .row = -1};
  self->count = 1;
  self->ring[0] = self->line.fact;
  if (!dot_grid_open(&self->grid, to, why)) return false;
  ledger_attach(&self->ledger, to);
  return true;
}

void survey_close(survey *self) {
  dot_grid_close(&self->grid);
  lc747_screen_free(self->screen);
}

static uint64_t ticks_in(const survey *self, uint32_t ns) {
  return ticks_of_ns(self->bench->config.clock_hz, ns);
}

// Waits until the host has paused, so as not to read half of its settings.
static void read_screen(survey *self, uint64_t tick) {
  const lc747 *chip = self->bench->chip;
  if (self->drawn == self->ledger.settings ||
      tick < self->bench->last_change + ticks_in(self, WRITE_NS / 2))
    return;
  lc747_screen_free(self->screen);
  self->screen = memory_checked(lc747_screen_new_undrawn(chip));
  self->drawn = self->ledger.settings;
  self->widest = 0;
  for (size_t row = 0; row < self->screen->row_count; row++) {
    const int dots = self->screen->rows[row].hsize * self->part->cell_width * self->part->columns;
    if (dots > self->widest) self->widest = dots;
  }
  const lc747_field *field = NULL;
  for (size_t i = 0;
       i < SURVEY_MOST_FIELDS && (field = lc747_describe_field(lc747_part_of(chip), i)); i++)
    self->fields_used[i] |= lc747_register(chip, field->name) > 0;
}

static bool is_enlarged(const lc747_screen *screen, int row) {
  return screen->rows[row].hsize > 1 || screen->rows[row].vsize > 1;
}

// Finds the line's row, and returns how many lines the text has. A size that is set for row 1 or a
// later one could also be meant for those that follow it.
static int find_row(survey *self, int y) {
  const lc747_screen *screen = self->screen;
  survey_line *line = &self->line;
  int top = 0;
  for (int row = 0; row < screen->row_count; row++) {
    const int vsize = screen->rows[row].vsize, bottom = top + vsize * self->part->cell_height;
    if (y >= top && y < bottom) {
      line->row = row;
      line->glyph_y = (y - top) / vsize;
    }
    line->fact.whole |= RESTS_IF(row && y >= bottom && is_enlarged(screen, row), SIZE_BITS);
    top = bottom;
  }
  line->in_hidden_row =
      y >= top && y < top + (self->part->rows - screen->row_count) * self->part->cell_height;
  line->near_text = y >= -BORDER_REACH && y < top + BORDER_REACH;
  return top;
}

// Whether a span is well inside a range on both sides, where the design's is `shift` later.
static bool well_inside(int64_t first, int64_t last, int64_t shift, int64_t from, int64_t to) {
  return first + (shift < 0 ? shift : 0) >= from && last + (shift > 0 ? shift : 0) <= to;
}

static bool inside_across(const survey *self, int64_t first, int64_t last) {
  const lc747_window *window = &self->screen->windows[!!(self->line.marks & MARK_LINES625)];
  const int64_t edge = (int64_t)ticks_in(self, EDGE_NS);
  return well_inside(first, last, self->match->rules.latency, window->from + edge,
                     window->to - edge);
}

static void place_line(survey *self, bool lines625, bool field2) {
  const lc747_screen *screen = self->screen;
  const lc747_window *window = &screen->windows[lines625];
  survey_line *line = &self->line;
  const int number = line->fact.line, height = find_row(self, number - window->top);
  const int shift = self->match->shifts[lines625][field2] /
                    ((int)ticks_of_line(self->bench->config.clock_hz, lines625) - 1);
  const int from = window->first_line[field2] + EDGE_LINES;
  const int to = window->last_line[field2] - EDGE_LINES;
  const int64_t step = line->step ? line->step : 1;
  line->inside = well_inside(number, number, shift, from, to);
  line->clipped = !well_inside(window->top, window->top + height - 1, shift, from, to) ||
                  !inside_across(self, self->origin + ((int64_t)screen->left << 16) / step,
                                 self->origin + ((screen->left + self->widest) << 16) / step);
  const bool has_choice = part_has_input(self->bench->config.part, LC747_LC_STEP);
  line->fact.whole |= RESTS_IF(screen->own_sync, INTERNAL_SYNC) |
                      RESTS_IF(has_choice && screen->dot_clock == LC747_DOTS_VCO, VCO_DOT_CLOCK) |
                      RESTS_IF(screen->dot_clock == LC747_DOTS_CRYSTAL, CRYSTAL_DOT_CLOCK);
  line->fact.outline |= RESTS_IF(screen->blanking == LC747_BLANKING_FILL, FILL);
  line->fact.slow_blink = screen->blink_fields > 16;
}

static void begin_line(survey *self, uint64_t tick) {
  const lc747 *chip = self->grid.model->chip;
  const uint32_t field = (uint32_t)lc747_beam(chip, LC747_BEAM_FIELDS);
  const bool lines625 = lc747_beam(chip, LC747_BEAM_LINES625);
  const bool field2 = lc747_beam(chip, LC747_BEAM_FIELD2);
  if (field != self->field) self->field_start = tick;
  self->field = field;
  read_screen(self, tick);
  const bool own_sync = self->screen && self->screen->own_sync;
  if (!own_sync && !lc747_get(chip, LC747_OUT_LOCKED)) self->locked_since = tick;
  if (self->ledger.last_reset > self->locked_since) self->locked_since = self->ledger.last_reset;
  const bool locking = self->field_start < self->locked_since + ticks_in(self, LOCK_NS);
  self->line = (survey_line){.fact = {.field = field,
                                      .settings = (uint32_t)self->ledger.settings,
                                      .whole = RESTS_IF(locking, LOCK),
                                      .line = (uint16_t)lc747_beam(chip, LC747_BEAM_LINE),
                                      .shows = SHOWS_IF(self->ledger.was_reset, RESET),
                                      .row = -1,
                                      .column = -1,
                                      .vp = (uint8_t)lc747_register(chip, "VP"),
                                      .hp = (uint8_t)lc747_register(chip, "HP")},
                             .marks = (field2 ? MARK_FIELD2 : 0) | (lines625 ? MARK_LINES625 : 0),
                             .row = -1,
                             .step = lc747_beam(chip, LC747_BEAM_DOT_STEP),
                             .column = -1};
  if (self->screen && self->screen->display) place_line(self, lines625, field2);
}

static void read_cell(survey *self, int column) {
  survey_line *line = &self->line;
  const lc747 *chip = self->bench->chip;
  line->column = column;
  lc747_cell(chip, (unsigned)line->row, (unsigned)column, &line->code, &line->attributes);
  for (int j = 0; j < 3; j++)
    line->around[j] =
        (unsigned)lc747_glyph_line(chip, line->code, (unsigned)(line->glyph_y + j - 1)) << 1;
}

// The glyph's dot that is `i` to the right of this one, and `j` below it.
static bool dot_near(const survey *self, int glyph_x, int i, int j) {
  return self->line.around[j + 1] >> (self->part->cell_width - glyph_x - i) & 1;
}

// Any way of smoothing a glyph adds or removes dots only at its corners.
static bool is_corner(const survey *self, int glyph_x) {
  const bool lit = dot_near(self, glyph_x, 0, 0);
  return (dot_near(self, glyph_x, -1, 0) != lit || dot_near(self, glyph_x, 1, 0) != lit) &&
         (dot_near(self, glyph_x, 0, -1) != lit || dot_near(self, glyph_x, 0, 1) != lit);
}

// Every reader gives a border to a dot of normal size that shares a side with a lit one. They
// differ on corners, on its width in enlarged rows, and on whether it reaches in from the next
// cell.
static void survey_border(const survey *self, int glyph_x, dot_fact *fact) {
  const lc747_screen *screen = self->screen;
  const survey_line *line = &self->line;
  if (dot_near(self, glyph_x, 0, 0)) return;
  const bool enlarged = is_enlarged(screen, line->row);
  const bool side = dot_near(self, glyph_x, -1, 0) || dot_near(self, glyph_x, 1, 0) ||
                    dot_near(self, glyph_x, 0, -1) || dot_near(self, glyph_x, 0, 1);
  const bool corner = dot_near(self, glyph_x, -1, -1) || dot_near(self, glyph_x, 1, -1) ||
                      dot_near(self, glyph_x, -1, 1) || dot_near(self, glyph_x, 1, 1);
  const bool rim = !glyph_x || glyph_x == self->part->cell_width - 1 || !line->glyph_y ||
                   line->glyph_y == self->part->cell_height - 1;
  fact->outline |=
      RESTS_IF(side ? enlarged : corner || rim, BORDER) |
      RESTS_IF(enlarged && screen->rounding, ROUNDING) |
      RESTS_IF((side || corner) && screen->thin_border && screen->rows[line->row].hsize > 1,
               THIN_BORDER);
  fact->shows |= SHOWS_IF(side || corner, BORDER);
}

static void survey_attributes(const survey *self, bool glyph, dot_fact *fact) {
  const lc747_screen *screen = self->screen;
  const survey_line *line = &self->line;
  bool reversed[2], hidden[2], lit[2];
  for (size_t half = 0; half < 2; half++) {
    reversed[half] = line->attributes & screen->reversed_by[half];
    hidden[half] = line->attributes & screen->hidden_by[half];
    lit[half] = (glyph && !hidden[half]) != reversed[half];
  }
  const bool reverses = reversed[0] || reversed[1], hides = hidden[0] || hidden[1];
  const bool blinks = hides || reversed[0] != reversed[1];
  const bool enabled = screen->reversed_by[0] || screen->hidden_by[0] || screen->hidden_by[1];
  const bool space = line->code == self->part->glyphs - 1;
  const bool shared_bit = self->part->attributes == LC747_AT;
  fact->whole |= RESTS_IF(space && (reverses || glyph), SPACES) |
                 RESTS_IF(reverses && hides, FLASHING_REVERSE) |
                 RESTS_IF(shared_bit && enabled != !!line->attributes, ATTRIBUTE) |
                 RESTS_IF(blinks && fact->whole & RESTS_ON(ROUNDING), BLINK_PHASE);
  fact->outline |=
      RESTS_IF(reverses && screen->blanking == LC747_BLANKING_BORDER, REVERSED_BORDER) |
      RESTS_IF(blinks, BLINK_PHASE);
  if (lit[0] != lit[1] && !space) fact->blinking = lit[0] ? DOT_LIT_FIRST : DOT_LIT_SECOND;
  fact->shows |= SHOWS_IF(reverses, REVERSE) | SHOWS_IF(fact->blinking, BLINK);
}

// `d` counts dot clocks from column 0.
static void survey_cell(survey *self, int d, dot_fact *fact) {
  const lc747_screen *screen = self->screen;
  const lc747_part_info *part = self->part;
  const survey_line *line = &self->line;
  const int dot = d / screen->rows[line->row].hsize, glyph_x = dot % part->cell_width;
  if (line->column != dot / part->cell_width) read_cell(self, dot / part->cell_width);
  const ledger_cell *cell = &self->ledger.cells[line->row][line->column];
  const bool enlarged = is_enlarged(screen, line->row);
  fact->whole |= cell->rests_on | RESTS_IF(screen->blanking == LC747_BLANKING_OFF, BLANKING_OFF) |
                 RESTS_IF(enlarged && screen->rounding && is_corner(self, glyph_x), ROUNDING);
  fact->shows |= SHOWS(TEXT) | SHOWS_IF(enlarged, SIZE) | SHOWS_IF(cell->erased, ERASE) |
                 SHOWS_IF(line->marks & MARK_LINES625, PAL);
  survey_attributes(self, dot_near(self, glyph_x, 0, 0), fact);
  if (screen->blanking == LC747_BLANKING_BORDER) survey_border(self, glyph_x, fact);
  if (glyph_x != part->cell_width / 2 || line->glyph_y != part->cell_height / 2) return;
  fact->row = (int8_t)line->row;
  fact->column = (int8_t)line->column;
  fact->code = line->code;
}

static void survey_text(survey *self, dot_fact *fact) {
  const lc747_screen *screen = self->screen;
  const survey_line *line = &self->line;
  const int d = (int)((self->x - self->origin) * line->step >> 16) - screen->left;
  const int row_dots = self->part->cell_width * self->part->columns;
  if (line->row >= 0 && d >= 0 && d < row_dots * screen->rows[line->row].hsize)
    survey_cell(self, d, fact);
  else if (line->near_text && d >= -BORDER_REACH && d < self->widest + BORDER_REACH)
    fact->outline |= RESTS_IF(screen->blanking == LC747_BLANKING_BORDER, BORDER);
  fact->shows |= SHOWS_IF(line->in_hidden_row && d >= 0 && d < row_dots, ROWS);
}

static void begin_dot(survey *self, uint64_t tick) {
  survey_line *line = &self->line;
  dot_fact *fact = &self->ring[self->count++ % SURVEY_KEPT];
  *fact = line->fact;
  fact->tick = tick;
  line->fact.number++;
  const bool fresh = self->field_start < self->bench->last_change + ticks_in(self, WRITE_NS);
  fact->whole |=
      RESTS_IF(fresh, WRITE_TIMING) |
      RESTS_IF(line->clipped && !(line->inside && inside_across(self, self->x, self->x)), CLIPPING);
  if (line->near_text || line->in_hidden_row) survey_text(self, fact);
  const premises waived = fact->whole & self->waived;
  self->marks = line->marks | (waived ? MARK_WAIVED : 0) |
                (waived & (RESTS_ON(WRITE_TIMING) | RESTS_ON(LOCK)) ? MARK_SKIP : 0) |
                (fact->outline & self->waived ? MARK_CHARACTER_ONLY : 0) |
                (fact->blinking && self->waived & RESTS_ON(BLINK_PHASE) ? MARK_EITHER : 0);
}

void survey_mark(survey *self, const stretch *ticks, uint8_t *marks) {
  for (size_t done = 0; done < ticks->count; done += PIECE_TICKS) {
    const size_t left = ticks->count - done;
    const stretch piece = stretch_part(ticks, done, left < PIECE_TICKS ? left : PIECE_TICKS);
    dot_grid_mark(&self->grid, &piece, marks + done);
    for (size_t i = done; i < done + piece.count; i++) {
      self->x = marks[i] & MARK_LINE ? 0 : self->x + 1;
      if (marks[i] & MARK_LINE) begin_line(self, ticks->first_tick + i);
      if (marks[i] & MARK_DOT) begin_dot(self, ticks->first_tick + i);
      marks[i] |= self->marks;
    }
  }
}

const dot_fact *survey_dot_at(const survey *self, uint64_t tick) {
  uint64_t low = self->count > SURVEY_KEPT ? self->count - SURVEY_KEPT : 0, high = self->count;
  while (high - low > 1) {
    const uint64_t middle = low + (high - low) / 2;
    *(survey_dot(self, middle)->tick <= tick ? &low : &high) = middle;
  }
  return survey_dot(self, low);
}
