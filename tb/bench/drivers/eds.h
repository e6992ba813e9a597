// SPDX-License-Identifier: MIT
// Reads the LC74725's caption buffer through CS2, SCLK and CPDT, at the datasheet's timing for the
// open-drain output, which suits the CMOS one too.
#ifndef TB_BENCH_DRIVERS_EDS_H
#define TB_BENCH_DRIVERS_EDS_H

#include "tb/bench/bench.h"

#define EDS_READ_S 46e-6

// The two bytes in order of arrival, parity kept.
bool eds_read(bench *on, uint8_t bytes[2], fault *why);

#endif
