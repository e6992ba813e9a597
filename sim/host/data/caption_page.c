// SPDX-License-Identifier: MIT
// One caption or text service: its memories and cursor, and when its text is complete.
#include "sim/host/data/caption_page.h"

#include <string.h>

// The row that the cursor is about to change.
static caption_char *edit_row(caption_page *page) {
  if (page->style == CAPTION_POP_ON) return page->hidden.cells[page->row];
  page->untold = true;
  return page->shown.cells[page->style == CAPTION_ROLL_UP ? 0 : page->row];
}

static unsigned on_screen(unsigned column) {
  return column < CAPTION_COLUMNS ? column : CAPTION_COLUMNS - 1;
}

void caption_page_put(caption_page *page, caption_char c) {
  page->column = on_screen(page->column);
  edit_row(page)[page->column++] = c;
}

void caption_page_replace(caption_page *page, caption_char c) {
  if (page->column > 0) page->column--;
  caption_page_put(page, c);
}

void caption_page_move(caption_page *page, unsigned row, unsigned column) {
  page->row = row;
  page->column = on_screen(column);
}

void caption_page_tell(caption_page *page, caption_words *told) {
  if (!page->untold) return;
  page->untold = false;
  for (unsigned row = 0; row < CAPTION_ROWS; row++) {
    const caption_char *cells = page->shown.cells[row];
    unsigned first = 0, end = CAPTION_COLUMNS;
    while (first < end && cells[first] <= ' ') first++;
    while (first < end && cells[end - 1] <= ' ') end--;
    if (first == end) continue;
    if (told->text[0] != '\0') caption_say(told, " / ");
    while (first < end) caption_say_char(told, cells[first++]);
  }
}

static void erase_shown(caption_page *page, caption_words *told) {
  caption_page_tell(page, told);
  memset(&page->shown, 0, sizeof page->shown);
}

static void start_row(caption_page *page, caption_words *told) {
  erase_shown(page, told);
  page->column = 0;
}

static void start_rolling(caption_page *page, caption_words *told) {
  start_row(page, told);
  memset(&page->hidden, 0, sizeof page->hidden);
  page->style = CAPTION_ROLL_UP;
}

static void set_style(caption_page *page, caption_style style, caption_words *told) {
  if (page->style != style) caption_page_tell(page, told);
  page->style = style;
}

static void swap_memories(caption_page *page, caption_words *told) {
  set_style(page, CAPTION_POP_ON, told);
  const caption_memory was_shown = page->shown;
  page->shown = page->hidden;
  page->hidden = was_shown;
  page->untold = true;
  caption_page_tell(page, told);
}

void caption_page_obey(caption_page *page, caption_command command, caption_words *told) {
  switch (command) {
    case CAPTION_RESUME_LOADING:
      set_style(page, CAPTION_POP_ON, told);
      break;
    case CAPTION_RESUME_DIRECT:
      set_style(page, CAPTION_PAINT_ON, told);
      break;
    case CAPTION_ROLL_UP_2:
    case CAPTION_ROLL_UP_3:
    case CAPTION_ROLL_UP_4:
    case CAPTION_RESUME_TEXT:
      if (page->style != CAPTION_ROLL_UP) start_rolling(page, told);
      break;
    case CAPTION_TEXT_RESTART:
      start_rolling(page, told);
      break;
    case CAPTION_CARRIAGE_RETURN:
      if (page->style == CAPTION_ROLL_UP) start_row(page, told);
      break;
    case CAPTION_BACKSPACE:
      if (page->column > 0) edit_row(page)[--page->column] = 0;
      break;
    case CAPTION_DELETE_TO_END:
      for (unsigned i = page->column; i < CAPTION_COLUMNS; i++) edit_row(page)[i] = 0;
      break;
    case CAPTION_FLASH_ON:
      caption_page_put(page, ' ');
      break;
    case CAPTION_ERASE_SHOWN:
      erase_shown(page, told);
      break;
    case CAPTION_ERASE_HIDDEN:
      memset(&page->hidden, 0, sizeof page->hidden);
      break;
    case CAPTION_END_OF_CAPTION:
      swap_memories(page, told);
      break;
    default:
      break;
  }
}
