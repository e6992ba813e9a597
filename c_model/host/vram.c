// SPDX-License-Identifier: MIT
// The cells and their erase.
#include "c_model/host/vram.h"

#include "c_model/base/ticks.h"

enum { ADDRESSES_PER_ROW = 32, ERASE_NS = 480000 };

static lc747_character erased(const lc747_vram *vram) {
  return (lc747_character){vram->transparent_code, 0};
}

void lc747_vram_init(lc747_vram *vram, const lc747_part_info *part, uint32_t clk_hz) {
  *vram = (lc747_vram){
      .rows = part->rows,
      .transparent_code = part->glyphs - 1,
      .erase_interval = lc747_ns_ticks(clk_hz, ERASE_NS) / (ADDRESSES_PER_ROW * part->rows),
      .erase_due = UINT64_MAX};
  for (unsigned row = 0; row < vram->rows; row++)
    for (unsigned column = 0; column < LC747_COLUMNS; column++)
      vram->cells[row][column] = erased(vram);
}

void lc747_vram_erase_next(lc747_vram *vram) {
  const uint64_t now = vram->erase_due;
  const uint64_t address = (now - vram->erase_start) / vram->erase_interval - 1;
  if (address % ADDRESSES_PER_ROW < LC747_COLUMNS)
    vram->cells[address / ADDRESSES_PER_ROW][address % ADDRESSES_PER_ROW] = erased(vram);
  vram->erase_due = now < vram->erase_end ? now + vram->erase_interval : UINT64_MAX;
}

void lc747_vram_start_erase(lc747_vram *vram, uint64_t now) {
  vram->erase_start = now;
  vram->erase_due = now + vram->erase_interval;
  vram->erase_end = now + (uint64_t)vram->erase_interval * ADDRESSES_PER_ROW * vram->rows;
}

void lc747_vram_write(lc747_vram *vram, uint64_t now, unsigned row, unsigned column,
                      lc747_character character) {
  if (row < vram->rows && column < LC747_COLUMNS && now > vram->erase_end)
    vram->cells[row][column] = character;
}
