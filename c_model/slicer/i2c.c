// SPDX-License-Identifier: MIT
// Spike filters, bus conditions, bytes and commands of the I2C slave.
#include "c_model/slicer/i2c.h"

#include <string.h>

#include "c_model/base/ticks.h"

enum {
  SPIKE_NS = 125,
  HOLD_NS = 350,
  WRITE_ADDRESS = 0x7C,
  READ_ADDRESS = 0x7D,
  FIRST_BYTE_FLAG = 0x80,
  ACK_CLOCK = 8,
};

void lc747_i2c_init(lc747_i2c *i2c, uint32_t clk_hz) {
  *i2c = (lc747_i2c){
      .spike_ticks = (uint8_t)lc747_ns_ticks(clk_hz, SPIKE_NS),
      .hold_ticks = (uint8_t)lc747_ns_ticks(clk_hz, HOLD_NS),
      .scl = {.level = true, .before = true},
      .sda = {.level = true, .before = true},
  };
}

void lc747_i2c_reset(lc747_i2c *i2c) {
  i2c->role = LC747_I2C_IDLE;
  i2c->command = 0;
  i2c->sda_oe = false;
  memset(i2c->regs, 0, sizeof i2c->regs);
}

static bool is_settled(const lc747_i2c_pin *pin, bool input) {
  return pin->level == input && pin->before == input && pin->spike_count == 0;
}

bool lc747_i2c_at_rest(const lc747_i2c *i2c, bool scl, bool sda) {
  return i2c->timer == 0 && is_settled(&i2c->scl, scl) && is_settled(&i2c->sda, sda);
}

static void filter(lc747_i2c_pin *pin, bool input, unsigned spike_ticks) {
  pin->before = pin->level;
  if (input != pin->level && ++pin->spike_count < spike_ticks) return;
  pin->level = input;
  pin->spike_count = 0;
}

// Assumed: the stored command outlives STOP, and the serial port's commands are ignored.
static bool take_byte(lc747_i2c *i2c) {
  if (i2c->shift & FIRST_BYTE_FLAG) {
    i2c->command = i2c->shift;
    return false;
  }
  int reg = i2c->command - LC747_FIRST_I2C_COMMAND;
  if (reg < 0 || reg >= LC747_DATA_REGS) return false;
  i2c->regs[reg] = i2c->shift;
  return true;
}

static lc747_i2c_role role_for(uint8_t address) {
  if (address == WRITE_ADDRESS) return LC747_I2C_WRITE;
  return address == READ_ADDRESS ? LC747_I2C_READ : LC747_I2C_IDLE;
}

// SCL has risen. True if a register is written.
static bool clock_bit(lc747_i2c *i2c) {
  if (i2c->count < ACK_CLOCK) {
    i2c->shift = (uint8_t)(i2c->shift << 1 | i2c->sda.level);
    i2c->count++;
    return false;
  }
  i2c->count = 0;
  if (i2c->role == LC747_I2C_WRITE) return take_byte(i2c);
  if (i2c->role == LC747_I2C_ADDRESS) {
    i2c->role = role_for(i2c->shift);
  } else if (i2c->role == LC747_I2C_READ) {
    if (i2c->sda.level) i2c->role = LC747_I2C_IDLE;
    if (i2c->index < LC747_RESULT_BYTES) i2c->index++;
  }
  return false;
}

static bool pulls_low(const lc747_i2c *i2c, const lc747_data_result *result) {
  if (i2c->count == ACK_CLOCK) {
    return i2c->role == LC747_I2C_WRITE ||
           (i2c->role == LC747_I2C_ADDRESS && role_for(i2c->shift) != LC747_I2C_IDLE);
  }
  return i2c->role == LC747_I2C_READ && result &&
         !(lc747_data_output(result, i2c->index) & 0x80 >> i2c->count);
}

// The hold time after a fall of SCL, or after a START or STOP edge, is over.
static void end_hold(lc747_i2c *i2c, const lc747_data_result *result) {
  i2c->sda_oe = !i2c->scl.level && pulls_low(i2c, result);
  if (!i2c->scl.level) return;
  i2c->role = i2c->sda.level ? LC747_I2C_IDLE : LC747_I2C_ADDRESS;
  i2c->count = 0;
  i2c->index = 0;
}

bool lc747_i2c_tick(lc747_i2c *i2c, bool scl, bool sda, const lc747_data_result *result) {
  bool written = false;
  if (i2c->scl.level && !i2c->scl.before) {
    i2c->timer = 0;
    written = clock_bit(i2c);
  } else if (i2c->scl.before && (!i2c->scl.level || i2c->sda.level != i2c->sda.before)) {
    i2c->timer = i2c->hold_ticks;
  } else if (i2c->timer > 0 && --i2c->timer == 0) {
    end_hold(i2c, result);
  }
  filter(&i2c->scl, scl, i2c->spike_ticks);
  filter(&i2c->sda, sda, i2c->spike_ticks);
  return written;
}
