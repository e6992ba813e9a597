// SPDX-License-Identifier: MIT
// VRAM and the registers as text: --screen.
#ifndef TB_BENCH_SCREEN_H
#define TB_BENCH_SCREEN_H

#include "sim/font/font.h"
#include "tb/bench/contents.h"

enum { CODE_TEXT_SIZE = 8 };

// A code as it is written in a script's string: its character, or \xNN. Returns `text`.
const char *code_text(const charmap *characters, uint8_t code, char text[CODE_TEXT_SIZE]);
// If both engines run, it lists the RTL's.
bool screen_write(const char *path, const contents *chip, const charmap *characters, fault *why);

#endif
