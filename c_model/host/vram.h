// SPDX-License-Identifier: MIT
// The cells and their erase: "VRAM" and "Erase" in docs/spec/host.md.
#ifndef LC747_C_MODEL_HOST_VRAM_H
#define LC747_C_MODEL_HOST_VRAM_H

#include <stdint.h>

#include "c_model/lc747.h"

enum { LC747_MOST_ROWS = 12, LC747_COLUMNS = 24 };

typedef struct {
  uint8_t code, attributes;
} lc747_character;

typedef struct {
  lc747_character cells[LC747_MOST_ROWS][LC747_COLUMNS];
  uint8_t rows, transparent_code;
  uint32_t erase_interval;  // ticks per address of an erase
  uint64_t erase_start;     // the latest erase began in this tick
  uint64_t erase_end;       // and runs up to this one
  uint64_t erase_due;       // the tick of its next address; UINT64_MAX if there is none
} lc747_vram;

void lc747_vram_init(lc747_vram *vram, const lc747_part_info *part, uint32_t clk_hz);

// Erases the address that is due. Call it in tick `erase_due`, before that tick's byte.
void lc747_vram_erase_next(lc747_vram *vram);
void lc747_vram_start_erase(lc747_vram *vram, uint64_t now);

// Stores a character, unless the address is off the screen or an erase is running.
void lc747_vram_write(lc747_vram *vram, uint64_t now, unsigned row, unsigned column,
                      lc747_character character);

#endif
