// SPDX-License-Identifier: MIT
// Writes the host's pins as a VCD that sigrok and PulseView can import.
#ifndef SIM_HOST_CAPTURE_VCD_WRITER_H
#define SIM_HOST_CAPTURE_VCD_WRITER_H

#include "sim/base/out_file.h"
#include "sim/host/capture/host_pins.h"

typedef struct {
  out_file file;  // out_file_discard() removes an unfinished one
  host_levels pins, levels;
  bool started;
} vcd_writer;

bool vcd_writer_open(vcd_writer *self, const char *path, lc747_part part, fault *why);
// Times must rise, and are rounded to nanoseconds.
bool vcd_writer_put(vcd_writer *self, host_state state, fault *why);
bool vcd_writer_commit(vcd_writer *self, int64_t end_ps, fault *why);

#endif
