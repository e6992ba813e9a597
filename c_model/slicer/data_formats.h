// SPDX-License-Identifier: MIT
// From a sliced line to the bytes that a host reads (docs/spec/data-modes.md).
#ifndef LC747_C_MODEL_SLICER_DATA_FORMATS_H
#define LC747_C_MODEL_SLICER_DATA_FORMATS_H

#include <stdbool.h>
#include <stdint.h>

#include "c_model/slicer/data_registers.h"
#include "c_model/slicer/data_slicer.h"

// The values of VPM. Each mode but the automatic ones also names a format.
typedef enum {
  LC747_MODE_VPS,
  LC747_MODE_PDC,
  LC747_MODE_AUTO1,
  LC747_MODE_UDT,
  LC747_MODE_HEADER1,
  LC747_MODE_HEADER2,
  LC747_MODE_HEADER3,
  LC747_MODE_HEADER4,
  LC747_MODE_STATUS1,
  LC747_MODE_STATUS2,
  LC747_MODE_STATUS3,
  LC747_MODE_STATUS4,
  LC747_MODE_WSS,
  LC747_MODE_AUTO2,
  LC747_MODE_AUTO3,
  LC747_MODE_AUTO4,
  LC747_MODES,
  LC747_NO_FORMAT = LC747_MODE_AUTO1,
} lc747_data_mode;

enum { LC747_RESULT_BYTES = 13 };

typedef struct {
  lc747_data_mode format;
  uint8_t slots[LC747_RESULT_BYTES];  // the wanted bytes of the line, in order of arrival
  uint16_t errors;                    // bit n: slot n arrived with an error
} lc747_data_result;

// Checks a line. If it is accepted, fills `result`, taking held bytes from `current`.
bool lc747_data_accept(const lc747_data_line *line, lc747_data_mode format,
                       const uint8_t regs[LC747_DATA_REGS], const lc747_data_result *current,
                       lc747_data_result *result);

// The standard's number of a format's wanted byte, counted from 0 in output order. 0 beyond the
// end.
unsigned lc747_data_wanted(lc747_data_mode format, unsigned index);

// Output byte `index`, counted from 0. FF beyond the end.
uint8_t lc747_data_output(const lc747_data_result *result, unsigned index);

#endif
