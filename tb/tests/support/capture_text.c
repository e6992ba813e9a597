// SPDX-License-Identifier: MIT
#include "tb/tests/support/capture_text.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "tb/tests/support/testing.h"

static bool read_steps(capture *source, capture_result *result, fault *why) {
  snprintf(result->map, sizeof result->map, "%s", capture_describe(source)->map);
  result->resolution_ps = capture_describe(source)->resolution_ps;
  result->timing = capture_describe(source)->timing;
  for (capture_step step = {0}; !step.last;) {
    if (!capture_next(source, &step, why)) return false;
    char levels[] = "end?";
    for (host_pin pin = 0; !step.last && pin <= HOST_SIN; pin++)
      levels[pin] = (char)('0' + host_high(step.state.levels, pin));
    const size_t used = strlen(result->steps);
    snprintf(result->steps + used, sizeof result->steps - used, "%s%.15g:%.*s", used ? " " : "",
             (double)step.state.ps / PS_PER_NS, 3 + step.went_unknown, levels);
  }
  return true;
}

capture_result capture_of_bytes(const void *bytes, size_t size, capture_options options) {
  char path[] = P_tmpdir "/lc747-capture-XXXXXX";
  const int file = mkstemp(path);
  require(file >= 0 && write(file, bytes, size) == (ssize_t)size, "cannot write %s", path);
  close(file);
  capture_result result = {0};
  fault why;
  capture *source = capture_open(path, &options, &why);
  const bool read = source && read_steps(source, &result, &why);
  capture_close(source);
  remove(path);
  if (read) return result;
  require(why.status == STATUS_BAD_INPUT && !strncmp(why.text, path, strlen(path)),
          "not a fault of the file: %s", why.text);
  snprintf(result.error, sizeof result.error, "FILE%s", why.text + strlen(path));
  return result;
}

capture_result capture_of_text(const char *text, const char *map) {
  return capture_of_bytes(text, strlen(text),
                          (capture_options){LC747_LC74775, map, 0, CAPTURE_ANY});
}

void require_steps(const char *text, const char *map, const char *steps) {
  const capture_result result = capture_of_text(text, map);
  require(!*result.error && strcmp(result.steps, steps) == 0, "%.300s\ngave '%s' %s\nnot '%s'",
          text, result.steps, result.error, steps);
}

void require_refusal(const char *text, const char *map, const char *message) {
  const capture_result result = capture_of_text(text, map);
  require(strncmp(result.error, message, strlen(message)) == 0, "%.300s\ngave '%s'\nnot '%s'", text,
          result.error, message);
}
