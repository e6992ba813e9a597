// SPDX-License-Identifier: MIT
// The part of a `video` statement that follows a service's name.
#ifndef SIM_VIDEO_DATA_CLAUSE_H
#define SIM_VIDEO_DATA_CLAUSE_H

#include "sim/video/data/label.h"
#include "sim/video/data/service.h"

typedef struct {
  service_id service;
  service_settings *settings;  // NULL outside a clause
  vps_fields vps;
  bool listing_lines;  // scripts split words at commas, so the next number may continue `lines=`
} clause;

// The names of the options, such as `loop` and `lines`.
enum { CLAUSE_OPTIONS = 14 };
const char *clause_option_name(unsigned option);
// `value` is NULL for a name that stands alone.
bool clause_option(clause *self, unsigned option, const char *value, fault *why);

// Takes bytes, `off`, more lines or an aspect ratio. `taken` is false for any other word.
bool clause_word(clause *self, const char *word, bool *taken, fault *why);
bool clause_is_empty(const clause *self);
// Checks the whole clause, and reads its file.
bool clause_end(clause *self, fault *why);

#endif
