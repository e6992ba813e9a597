// SPDX-License-Identifier: MIT
// How well a channel's name fits a pin, or a name that the user gave.
#ifndef SIM_HOST_CAPTURE_CHANNEL_NAMES_H
#define SIM_HOST_CAPTURE_CHANNEL_NAMES_H

#include "sim/host/capture/channels.h"

// Better fits come first.
typedef enum { FIT_EXACT, FIT_USUAL, FIT_LOOSE, FIT_NONE } name_fit;

// Exact: the datasheet's name for the pin, "nCS". Usual: another common one, "SS". Loose: either
// as one word of a longer name, "OSD_CS".
name_fit channel_fits_pin(const channel *each, lc747_part part, host_pin pin);
// Exact: the whole name. Usual: its end, after a scope. Loose: the same number, as "D3" is for
// "Channel 3". Letter case and spaces do not count.
name_fit channel_fits_name(const channel *each, const char *name);

#endif
