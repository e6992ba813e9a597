// SPDX-License-Identifier: MIT
// Builds a VPS label from its fields, and a WSS word from its name.
#ifndef SIM_VIDEO_DATA_LABEL_H
#define SIM_VIDEO_DATA_LABEL_H

#include <stdint.h>

#include "sim/base/fault.h"

typedef enum { VPS_CNI, VPS_DATE, VPS_TIME, VPS_CODE, VPS_PTY, VPS_AUDIO, VPS_FIELDS } vps_field;

typedef struct {
  bool given[VPS_FIELDS];
  uint32_t value[VPS_FIELDS];
} vps_fields;

bool vps_parse(vps_fields *self, vps_field field, const char *value, fault *why);
// Bytes 3 to 15 of the line.
bool vps_encode(const vps_fields *self, uint8_t label[13], fault *why);

// Bit 0 is the first on air.
bool wss_named(const char *name, uint16_t *bits, fault *why);

#endif
