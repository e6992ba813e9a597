// SPDX-License-Identifier: MIT
// The items that one service sends, in order.
#ifndef SIM_VIDEO_DATA_PAYLOAD_H
#define SIM_VIDEO_DATA_PAYLOAD_H

#include "sim/base/fault.h"
#include "sim/video/data/service.h"

typedef struct payload payload;

// NULL on a fault.
payload *payload_open(service_id service, const service_settings *settings, fault *why);
void payload_close(payload *self);

// What goes on the service's line number `turn`, from 0. `sent` is false once nothing is left;
// captions then carry on with null pairs.
bool payload_item(const payload *self, uint64_t turn, uint8_t *item, bool *sent, fault *why);

#endif
