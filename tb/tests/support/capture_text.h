// SPDX-License-Identifier: MIT
// Reads a capture that a test holds as a string.
#ifndef TB_TESTS_SUPPORT_CAPTURE_TEXT_H
#define TB_TESTS_SUPPORT_CAPTURE_TEXT_H

#include <stddef.h>

#include "sim/host/capture/capture.h"

typedef struct {
  // Each step as its time in ns and its levels of CS, SCLK and SIN: "0:110 250:010 900:end". An
  // unknown level adds a "?".
  char steps[1024];
  char map[256];
  int64_t resolution_ps;
  capture_timing timing;
  char error[2048];  // with "FILE" for the path; "" if there was none
} capture_result;

capture_result capture_of_bytes(const void *bytes, size_t size, capture_options options);
// For the LC74775, with the format told by the content. `map` may be NULL.
capture_result capture_of_text(const char *text, const char *map);

void require_steps(const char *text, const char *map, const char *steps);
// The message must start like this.
void require_refusal(const char *text, const char *map, const char *message);

#endif
