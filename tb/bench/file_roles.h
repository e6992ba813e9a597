// SPDX-License-Identifier: MIT
// The files that a run reads and writes, so that no output overwrites an input or another output.
#ifndef TB_BENCH_FILE_ROLES_H
#define TB_BENCH_FILE_ROLES_H

#include <stddef.h>

#include "sim/video/video.h"

typedef struct file_role file_role;
typedef struct {
  file_role *list;
  size_t count;
  bool stdout_taken;  // standard output carries data, so text goes to standard error
} file_roles;

// A NULL path is ignored. `again` lets the same output be written more than once.
bool file_roles_input(file_roles *roles, const char *path, fault *why);
bool file_roles_output(file_roles *roles, const char *path, bool again, fault *why);
// Every file that a video source would read is an input.
bool file_roles_video(file_roles *roles, const video_settings *settings, fault *why);
void file_roles_free(file_roles *roles);

#endif
