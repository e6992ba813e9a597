// SPDX-License-Identifier: MIT
// The table of data services.
#include "sim/video/data/service.h"

const service_kind service_kinds[SERVICE_COUNT] = {
    [SERVICE_CAPTIONS] = {"captions", "pair", 2, false, {{{21, 21}}, {{22, 22}}}},
    [SERVICE_EDS] = {"eds", "pair", 2, false, {{{284, 284}}, {{335, 335}}}},
    [SERVICE_VPS] = {"vps", "label", 13, true, {{{0}}, {{16, 16}}}},
    [SERVICE_WSS] = {"wss", "word", 2, true, {{{0}}, {{23, 23}}}},
    [SERVICE_TELETEXT] = {"teletext", "packet", 42, false, {{{0}}, {{7, 22}, {320, 335}}}},
};
