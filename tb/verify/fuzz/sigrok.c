// SPDX-License-Identifier: MIT
// Takes the place of sim/host/capture/sigrok.c in the fuzzer, and runs nothing. What sigrok-cli
// would print comes from the scratch file that is named after its option, such as "--show".
#include "sim/host/capture/sigrok.h"

#include "tb/verify/fuzz/scratch.h"

FILE *sigrok_start(sigrok *self, const char *path, const char *action, fault *why) {
  *self = (sigrok){0};
  FILE *stream = fopen(scratch_path(action), "rb");
  if (!stream) fault_set(why, STATUS_BAD_INPUT, path, 0, "the input has no file %s", action);
  return stream;
}

bool sigrok_finish(sigrok *self, const char *path, fault *why) {
  (void)self, (void)path, (void)why;
  return true;
}

void sigrok_release(sigrok *self) {
  (void)self;
}
