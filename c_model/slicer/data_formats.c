// SPDX-License-Identifier: MIT
// Packet choice, error checks, held bytes and output order of the LC74775's twelve formats.
#include "c_model/slicer/data_formats.h"

#include <string.h>

typedef enum { VPS_LINE, WSS_LINE, HEADER, FORMAT1, FORMAT2 } line_kind;

// Byte numbers are the standards': teletext data starts at byte 4, VPS data at byte 3.
typedef struct {
  uint8_t kind;
  uint8_t checked_from;  // the first byte after the address
  uint8_t count;
  uint8_t order[LC747_RESULT_BYTES];  // wanted bytes in output order; none: in order from `first`
  uint8_t first;
} format_layout;

// Assumed: status modes 1 and 2 take 8/30 format 2, and "PAL Pulse" is WSS.
static const format_layout LAYOUTS[LC747_MODES] = {
    [LC747_MODE_VPS] = {VPS_LINE, 3, 6, {11, 12, 13, 14, 5, 15}, 5},
    [LC747_MODE_PDC] = {FORMAT2, 7, 13, {16, 17, 18, 19, 20, 21, 22, 23, 14, 15, 24, 25, 13}, 13},
    [LC747_MODE_UDT] = {FORMAT1, 7, 13, {15, 16, 17, 18, 19, 20, 21, 13, 14, 22, 23, 24, 25}, 13},
    [LC747_MODE_HEADER1] = {HEADER, 14, 8, {0}, 38},
    [LC747_MODE_HEADER2] = {HEADER, 14, 8, {0}, 22},
    [LC747_MODE_HEADER3] = {HEADER, 14, 8, {0}, 30},
    [LC747_MODE_HEADER4] = {HEADER, 14, 8, {0}, 14},
    [LC747_MODE_STATUS1] = {FORMAT2, 7, 10, {0}, 26},
    [LC747_MODE_STATUS2] = {FORMAT2, 7, 10, {0}, 36},
    [LC747_MODE_STATUS3] = {FORMAT1, 7, 10, {0}, 26},
    [LC747_MODE_STATUS4] = {FORMAT1, 7, 10, {0}, 36},
    [LC747_MODE_WSS] = {WSS_LINE, 1, 2, {0}, 1},
};

// The number of the byte that follows the start code.
static const uint8_t FIRST_BYTE[] = {
    [VPS_LINE] = 3, [WSS_LINE] = 1, [HEADER] = 4, [FORMAT1] = 4, [FORMAT2] = 4};

enum {
  LABEL_FROM = 13,   // of an 8/30 packet
  STATUS_FROM = 26,  // the same
  VPS_LABEL_FROM = 11,
  NO_SLOT = -1,
  ECP_IN_F8 = 7,
};

typedef struct {
  uint8_t value;
  bool error;
} checked_byte;

static unsigned parity(unsigned byte) {
  byte ^= byte >> 4;
  byte ^= byte >> 2;
  return (byte ^ byte >> 1) & 1;
}

// Bits 7 to 0 are P1 D1 P2 D2 P3 D3 P4 D4. The value has D1 in bit 3.
static checked_byte decode_hamming(uint8_t byte) {
  static const uint8_t REPAIR[8] = {[7] = 0x40, [3] = 0x10, [5] = 0x04, [6] = 0x01};
  unsigned failed = (parity(byte & 0xC5) << 2 | parity(byte & 0x71) << 1 | parity(byte & 0x5C)) ^ 7;
  bool odd = parity(byte);
  if (!odd) byte ^= REPAIR[failed];
  unsigned value = (byte >> 3 & 8) | (byte >> 2 & 4) | (byte >> 1 & 2) | (byte & 1);
  return (checked_byte){(uint8_t)value, odd && failed != 0};
}

static checked_byte check(const lc747_data_line *line, line_kind kind, unsigned number) {
  unsigned index = number - FIRST_BYTE[kind];
  uint8_t byte = line->bytes[index];
  if (kind == VPS_LINE || kind == WSS_LINE) return (checked_byte){byte, line->violated[index]};
  if (kind == HEADER || number >= STATUS_FROM) return (checked_byte){byte, !parity(byte)};
  if (kind == FORMAT1 && number >= LABEL_FROM) return (checked_byte){byte, false};
  return decode_hamming(byte);
}

static bool nibble_is(uint8_t byte, unsigned mask, unsigned value) {
  checked_byte nibble = decode_hamming(byte);
  return !nibble.error && (nibble.value & mask) == value;
}

static bool is_wanted(const lc747_data_line *line, line_kind kind) {
  const uint8_t *address = line->bytes;
  if (kind == VPS_LINE || kind == WSS_LINE) return true;
  if (kind == HEADER) return nibble_is(address[0], 0x1, 0) && nibble_is(address[1], 0xF, 0);
  return nibble_is(address[0], 0xF, 0) && nibble_is(address[1], 0xF, 0xF) &&
         nibble_is(address[2], 0x7, kind == FORMAT2 ? 4 : 0);
}

static int slot_of(const format_layout *layout, int number) {
  if (layout->kind == VPS_LINE && number != layout->first) {
    return number >= VPS_LABEL_FROM ? number - VPS_LABEL_FROM + 1 : NO_SLOT;
  }
  return number >= layout->first ? number - layout->first : NO_SLOT;
}

// Bit n is the ECV or ECP bit of slot n.
static unsigned slots_with_error_allowed(line_kind kind, const uint8_t regs[LC747_DATA_REGS]) {
  if (kind == WSS_LINE) return 0;
  if (kind == VPS_LINE) return regs[LC747_REG_F7];
  return regs[LC747_REG_F8] | (unsigned)regs[LC747_REG_F9] << ECP_IN_F8;
}

// Assumed: a line with this many doubtful elements is too noisy to trust. The weaker a format's
// checks are, the fewer it bears.
static unsigned doubt_limit(lc747_data_mode format) {
  if (format == LC747_MODE_VPS || format == LC747_MODE_WSS || format == LC747_MODE_UDT) return 16;
  return format == LC747_MODE_PDC ? 32 : 24;
}

bool lc747_data_accept(const lc747_data_line *line, lc747_data_mode format,
                       const uint8_t regs[LC747_DATA_REGS], const lc747_data_result *current,
                       lc747_data_result *result) {
  const format_layout *layout = &LAYOUTS[format];
  if (!is_wanted(line, layout->kind)) return false;
  unsigned control = regs[LC747_REG_F6];
  bool lenient = control & LC747_F6_BMS;
  if (!lenient && line->doubts >= doubt_limit(format)) return false;
  unsigned error_allowed = slots_with_error_allowed(layout->kind, regs);
  unsigned written = lenient || (control & LC747_F6_EMS) ? error_allowed : 0;
  lc747_data_result next = {.format = format};
  for (int number = layout->checked_from; slot_of(layout, number) < layout->count; number++) {
    checked_byte byte = check(line, layout->kind, (unsigned)number);
    int slot = slot_of(layout, number);
    bool tolerated = slot == NO_SLOT ? control & LC747_F6_DCE : error_allowed >> slot & 1;
    if (byte.error && !lenient && !tolerated) return false;
    if (slot == NO_SLOT) continue;
    // Assumed: with no earlier result of this format, a held byte is all ones.
    uint8_t held = current->format == format ? current->slots[slot] : 0xFF;
    next.slots[slot] = byte.error && !(written >> slot & 1) ? held : byte.value;
    next.errors |= (uint16_t)(byte.error << slot);
  }
  *result = next;
  return true;
}

unsigned lc747_data_wanted(lc747_data_mode format, unsigned index) {
  const format_layout *layout = &LAYOUTS[format];
  if (index >= layout->count) return 0;
  return layout->order[0] ? layout->order[index] : layout->first + index;
}

uint8_t lc747_data_output(const lc747_data_result *result, unsigned index) {
  const format_layout *layout = &LAYOUTS[result->format];
  uint8_t bytes[LC747_RESULT_BYTES];
  memset(bytes, 0xFF, sizeof bytes);
  unsigned flags = 0;  // in output order, from bit 15 down
  for (int i = 0; i < layout->count; i++) {
    int slot = slot_of(layout, (int)lc747_data_wanted(result->format, (unsigned)i));
    uint8_t value = result->slots[slot];
    if (result->format != LC747_MODE_PDC) {
      bytes[i] = value;
    } else {
      bytes[i / 2] &= i % 2 ? value | 0xF0 : value << 4 | 0x0F;
    }
    flags |= (result->errors >> slot & 1U) << (15 - i);
  }
  unsigned end = result->format == LC747_MODE_PDC ? (layout->count + 1) / 2 : layout->count;
  if (result->format == LC747_MODE_VPS) bytes[end++] = 0xFE;
  if (result->format == LC747_MODE_WSS) {
    bytes[1] &= 0xFC;
  } else if (result->format != LC747_MODE_UDT) {
    bytes[end] = (uint8_t)(flags >> 8);
    if (layout->count > 8) bytes[end + 1] = (uint8_t)flags;
  }
  return index < LC747_RESULT_BYTES ? bytes[index] : 0xFF;
}
