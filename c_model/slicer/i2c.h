// SPDX-License-Identifier: MIT
// The LC74775's I2C slave and the registers behind it (docs/spec/i2c.md).
#ifndef LC747_C_MODEL_SLICER_I2C_H
#define LC747_C_MODEL_SLICER_I2C_H

#include <stdbool.h>
#include <stdint.h>

#include "c_model/slicer/data_formats.h"
#include "c_model/slicer/data_registers.h"

typedef enum { LC747_I2C_IDLE, LC747_I2C_ADDRESS, LC747_I2C_WRITE, LC747_I2C_READ } lc747_i2c_role;

// A pin behind its spike filter.
typedef struct {
  bool level, before;
  uint8_t spike_count;  // ticks for which the pin has differed from `level`
} lc747_i2c_pin;

typedef struct {
  uint8_t spike_ticks, hold_ticks;
  lc747_i2c_pin scl, sda;
  uint8_t timer;
  lc747_i2c_role role;
  uint8_t count, shift, index, command;
  bool sda_oe;
  uint8_t regs[LC747_DATA_REGS];
} lc747_i2c;

void lc747_i2c_init(lc747_i2c *i2c, uint32_t clk_hz);

// Plays one tick. Reads take `result`, or FF if it is NULL. True if a register is written.
bool lc747_i2c_tick(lc747_i2c *i2c, bool scl, bool sda, const lc747_data_result *result);

// Call it after a tick in which `reset` is high.
void lc747_i2c_reset(lc747_i2c *i2c);

// True if ticks with these pins change nothing.
bool lc747_i2c_at_rest(const lc747_i2c *i2c, bool scl, bool sda);

#endif
