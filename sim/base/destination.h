// SPDX-License-Identifier: MIT
// Where the bytes of an output will go.
#ifndef SIM_BASE_DESTINATION_H
#define SIM_BASE_DESTINATION_H

#include <sys/stat.h>

#include "sim/base/fault.h"

typedef enum {
  TO_NEW_FILE,
  TO_OLD_FILE,    // a plain file, which the output replaces
  TO_DESCRIPTOR,  // one that the program was given: "-", /dev/stdout, /dev/fd/3
  TO_DEVICE,      // or a named pipe
} destination_kind;

typedef struct {
  destination_kind kind;
  char *path;       // at the end of any symbolic links; the caller frees it
  int descriptor;   // for TO_DESCRIPTOR, and otherwise -1
  struct stat old;  // for TO_OLD_FILE
} destination;

// Changes nothing. It is a fault, with nothing to free, if the output could not be created or if
// the file is read-only, even for root.
bool destination_of(destination *self, const char *path, fault *why);
// Says why `path` cannot be created, with the status that suits the errno. Returns false.
bool destination_refuse(const char *path, int error, fault *why);

#endif
