// SPDX-License-Identifier: MIT
// The PC's end of the serial line to a board.
#ifndef TB_COMMAND_SEND_PORT_H
#define TB_COMMAND_SEND_PORT_H

#include "tb/command/send/codes.h"

typedef struct {
  const char *path;
  int descriptor;
  double timeout_s;
  uint8_t sum;  // of the codes since the last question
  uint8_t waiting[256];
  size_t count;
} board_port;

// Opens the device, and checks that a board with this chip answers. On failure nothing is open.
bool port_open(board_port *self, const char *path, double timeout_s, lc747_part part, fault *why);
code_sink port_sink(board_port *self);
// Waits until the board has played every code, and checks that they arrived whole.
bool port_confirm(board_port *self, fault *why);
// Sends the codes that wait in this program, and does not wait for the board.
bool port_flush(board_port *self, fault *why);
void port_close(board_port *self);

#endif
