// SPDX-License-Identifier: MIT
// Why something could not be done, and the exit status that goes with it.
#ifndef SIM_BASE_FAULT_H
#define SIM_BASE_FAULT_H

#include <stdbool.h>

typedef enum {
  STATUS_PASS = 0,
  STATUS_FAILED = 1,     // a mismatch or a failed check
  STATUS_BAD_INPUT = 2,  // a bad file, script or option
  STATUS_SYSTEM = 3,     // disk, pipe or memory
} exit_status;

typedef struct {
  exit_status status;
  char text[2048];  // "FILE:LINE: message", with no newline
} fault;

#define PRINTF_LIKE(format_at) __attribute__((format(printf, (format_at), (format_at) + 1)))

// Fills in `why`. A NULL file or a line of 0 is left out of the text.
void fault_set(fault *why, exit_status status, const char *file, unsigned line, const char *format,
               ...) PRINTF_LIKE(5);

// These are false, so that a caller can `return fault_input(...)`.
#define fault_input(why, file, line, ...) \
  (fault_set(why, STATUS_BAD_INPUT, file, line, __VA_ARGS__), false)
#define fault_failed(why, file, line, ...) \
  (fault_set(why, STATUS_FAILED, file, line, __VA_ARGS__), false)
#define fault_system(why, file, ...) (fault_set(why, STATUS_SYSTEM, file, 0, __VA_ARGS__), false)

// Puts "FILE:LINE: " before the text of a fault, keeping its status. Returns false.
bool fault_locate(fault *why, const char *file, unsigned line);

#endif
