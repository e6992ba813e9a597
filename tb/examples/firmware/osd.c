// SPDX-License-Identifier: MIT
#include "osd.h"

enum { HALF_BIT_NS = 300, BETWEEN_BYTES_NS = 1000, HOLD_NS = 2000, ERASE_NS = 500000 };

static void select_chip(void) {
  board_write(PIN_CS, false);
  board_delay_ns(HALF_BIT_NS);
}

static void release_chip(void) {
  board_delay_ns(HOLD_NS);
  board_write(PIN_CS, true);
  board_delay_ns(HOLD_NS);
}

static void put(uint8_t byte) {
  for (unsigned bit = 0; bit < 8; bit++) {
    board_write(PIN_SCLK, false);
    board_write(PIN_SIN, byte >> bit & 1);
    board_delay_ns(HALF_BIT_NS);
    board_write(PIN_SCLK, true);
    board_delay_ns(HALF_BIT_NS);
  }
  board_delay_ns(BETWEEN_BYTES_NS);
}

static void command(uint8_t first, uint8_t second) {
  select_chip();
  put(first);
  put(second);
  release_chip();
}

void osd_init(void) {
  command(0xC4, 0x00);  // erase, with the display off
  board_delay_ns(ERASE_NS);
  command(0xA0, 10);    // VP
  command(0xB0, 35);    // HP
  command(0xC0, 0x21);  // display on, with a border
}

void osd_print(uint8_t row, uint8_t column, const char *text) {
  select_chip();
  put(0x80 | row);
  put(column);
  put(0x90);
  while (*text) put((uint8_t)*text++);
  release_chip();
}
