// SPDX-License-Identifier: MIT
// What the model shows once the inputs have been played, as dots that belong to no dot clock or
// position.
#ifndef TB_COMMAND_COMPARE_REFERENCE_H
#define TB_COMMAND_COMPARE_REFERENCE_H

#include "c_model/lc747.h"
#include "tb/command/compare/stretch.h"
#include "tb/command/compare/write_log.h"

// What a dot shows. The first four are in the order of lc747_level.
typedef enum {
  INK_BORDER0,
  INK_BORDER1,
  INK_CHARACTER0,
  INK_CHARACTER1,
  FLAT_INKS,
  INK_GROUND = FLAT_INKS,  // the background, or the video
  INK_ROW,                 // a coloured row's background: add the row
  INKS = INK_ROW + MOST_ROWS,
} ink;
enum { PHASES = 2, TEXT_LINES = LC747_SCREEN_LINES, TEXT_DOTS = LC747_SCREEN_DOTS };

typedef struct {
  int first, lines;  // from the top of the text
  int hsize, vsize;
} text_row;

typedef struct {
  uint8_t code, attributes;
  bool reversed[PHASES], hidden[PHASES], highlighted;
} text_cell;

typedef struct {
  const lc747 *chip;
  const lc747_part_info *part;
  bool own;       // the picture behind the text is the chip's
  bool internal;  // and so is the sync
  bool own625;    // the line count of that sync
  bool display, burst, adds_chroma;
  bool bordered, filled, rounding, thin_border, two_stage, blanking_off;
  video_hints hints;
  tone burst_tone;
  tone inks[INKS];  // in mV; 0 for a level that the chip lacks

  lc747_dot_clock source;
  double dot_hz;
  int left;  // dots from TEXT_START to column 0
  int row_count;
  text_row rows[MOST_ROWS];
  text_cell cells[MOST_ROWS][COLUMNS];
  int blink_fields;  // in each phase; 0 if nothing blinks
  uint8_t outside;   // the ink above and below the rows
  uint8_t margin[TEXT_LINES];
  uint8_t dots[PHASES][TEXT_LINES][TEXT_DOTS];

  lc747_window windows[2];
  // These follow the line count, which reference_fit_standard() gives in external sync.
  bool lines625;
  int top;                          // the line of row 0
  int window_from, window_to;       // in samples
  int first_line[2], last_line[2];  // of the picture, by field
} reference;

enum { TEXT_START = US(4.7) };

// `chip` must outlive the result, which the caller frees.
reference *reference_of(const lc747 *chip);
void reference_fit_standard(reference *self, bool lines625);
// Four fields and more of the model's own signal, in the standard that was fitted.
bool reference_signal(const reference *self, stretch *out, fault *why);

// `y` and `x` are lines and dots from the corner of the text, and may be anywhere.
static inline ink ink_at(const reference *self, int phase, int y, int x) {
  if (y < 0 || y >= TEXT_LINES) return self->outside;
  return x < 0 || x >= TEXT_DOTS ? self->margin[y] : self->dots[phase][y][x];
}

static inline bool is_character(ink which) {
  return which == INK_CHARACTER0 || which == INK_CHARACTER1;
}

// -1 above and below the rows.
int row_at(const reference *self, int y);
// -1 outside the cells.
int column_at(const reference *self, int row, int x);

#endif
