// SPDX-License-Identifier: MIT
// One caption or text service: its memories and cursor, and when its text is complete.
#ifndef SIM_HOST_DATA_CAPTION_PAGE_H
#define SIM_HOST_DATA_CAPTION_PAGE_H

#include <stdbool.h>

#include "sim/host/data/caption_words.h"

enum { CAPTION_ROWS = 15, CAPTION_COLUMNS = 32 };

// The low four bits of a command's second byte.
typedef enum {
  CAPTION_RESUME_LOADING,
  CAPTION_BACKSPACE,
  CAPTION_ALARM_OFF,
  CAPTION_ALARM_ON,
  CAPTION_DELETE_TO_END,
  CAPTION_ROLL_UP_2,
  CAPTION_ROLL_UP_3,
  CAPTION_ROLL_UP_4,
  CAPTION_FLASH_ON,
  CAPTION_RESUME_DIRECT,
  CAPTION_TEXT_RESTART,
  CAPTION_RESUME_TEXT,
  CAPTION_ERASE_SHOWN,
  CAPTION_CARRIAGE_RETURN,
  CAPTION_ERASE_HIDDEN,
  CAPTION_END_OF_CAPTION,
  CAPTION_COMMANDS,
} caption_command;

// Paint-on is first, so that text which comes before any command is not lost.
typedef enum { CAPTION_PAINT_ON, CAPTION_POP_ON, CAPTION_ROLL_UP } caption_style;

typedef struct {
  caption_char cells[CAPTION_ROWS][CAPTION_COLUMNS];
} caption_memory;

typedef struct {
  caption_memory shown, hidden;  // in roll-up, `shown` keeps only the newest row
  caption_style style;
  unsigned row, column;  // the column after the last means that the last has been written
  bool untold;           // `shown` has changed since it was last told
} caption_page;

void caption_page_put(caption_page *page, caption_char c);
// Puts a character in place of the one before the cursor.
void caption_page_replace(caption_page *page, caption_char c);
// A column past the last is the last.
void caption_page_move(caption_page *page, unsigned row, unsigned column);

// These append any text that is now complete to `told`, with " / " between rows.
void caption_page_obey(caption_page *page, caption_command command, caption_words *told);
void caption_page_tell(caption_page *page, caption_words *told);

#endif
