// SPDX-License-Identifier: MIT
// Goes before each parser's source in the fuzzer's build. Every path leads into the scratch folder
// or nowhere. test_fuzz.sh checks that no other way out is linked.
#ifndef TB_VERIFY_FUZZ_CONFINE_H
#define TB_VERIFY_FUZZ_CONFINE_H

#include <fcntl.h>
#include <ft2build.h>
#include <png.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include FT_FREETYPE_H

#include "tb/verify/fuzz/scratch.h"

static inline int scratch_open(const char *path, int flags) {
  return open(scratch_path(path), flags);
}

#define open scratch_open  // with no arguments, as some structures have a member of that name
#define fopen(path, mode) fopen(scratch_path(path), mode)
#define tmpfile() fopen("tmpfile", "w+b")
#define stat(path, status) stat(scratch_path(path), status)
#define access(path, mode) access(scratch_path(path), mode)
#define readlink(path, target, size) readlink(scratch_path(path), target, size)
#define realpath(path, resolved) realpath(scratch_path(path), resolved)
#define png_image_begin_read_from_file(image, path) \
  png_image_begin_read_from_file(image, scratch_path(path))
#define FT_New_Face(library, path, index, face) \
  FT_New_Face(library, scratch_path(path), index, face)
#define sqlite3_open_v2(path, database, flags, vfs) \
  sqlite3_open_v2(scratch_path(path), database, flags, vfs)

#endif
