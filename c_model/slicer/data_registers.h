// SPDX-License-Identifier: MIT
// The LC74775's I2C-side registers: the second bytes of COMMAND13 to 17 (docs/spec/i2c.md).
#ifndef LC747_C_MODEL_SLICER_DATA_REGISTERS_H
#define LC747_C_MODEL_SLICER_DATA_REGISTERS_H

enum { LC747_FIRST_I2C_COMMAND = 0xF5 };

// Indices into the array of second bytes.
enum { LC747_REG_F5, LC747_REG_F6, LC747_REG_F7, LC747_REG_F8, LC747_REG_F9, LC747_DATA_REGS };

// Fields of F5.
enum { LC747_F5_VPM = 0x0F, LC747_F5_CPA_SHIFT = 4 };

// Bits of F6.
enum {
  LC747_F6_DCE = 0x01,
  LC747_F6_EMS = 0x02,
  LC747_F6_BMS = 0x04,
  LC747_F6_HBS1 = 0x08,
  LC747_F6_HBS2 = 0x10,
  LC747_F6_VMWSEL = 0x20,
  LC747_F6_VMWSE2 = 0x40,
};

#endif
