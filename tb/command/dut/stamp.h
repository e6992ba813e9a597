// SPDX-License-Identifier: MIT
// A stamp lists the files that went into a build, each with a hash of its contents. Dates play no
// part, so a checkout or a copy does not force a build, and a quick edit is never missed.
#ifndef TB_COMMAND_DUT_STAMP_H
#define TB_COMMAND_DUT_STAMP_H

#include <stdint.h>
#include <stdio.h>

// 64-bit FNV-1a. Start from HASH_START. A text's end counts, so "a", "b" differs from "ab".
#define HASH_START UINT64_C(0xCBF29CE484222325)
uint64_t hash_text(uint64_t hash, const char *text);

void stamp_add(FILE *stamp, const char *path);
// Adds the sources named in Verilator's __verFiles.dat, and says how many there were.
size_t stamp_add_verilated(FILE *stamp, const char *list_path);
typedef void stamp_visitor(void *context, const char *listed);
void stamp_visit(const char *path, stamp_visitor *visit, void *context);
// How many files a stamp lists, if all are as they were; otherwise 0.
size_t stamp_check(const char *path);

#endif
