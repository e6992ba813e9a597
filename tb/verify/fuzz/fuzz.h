// SPDX-License-Identifier: MIT
// What a fuzz target is given, and how it reports. docs/verification/proofs.md lists the targets.
#ifndef TB_VERIFY_FUZZ_FUZZ_H
#define TB_VERIFY_FUZZ_FUZZ_H

#include <stddef.h>
#include <stdint.h>

#include "sim/base/fault.h"

typedef struct {
  const uint8_t *bytes;
  size_t size;
  const char *text;  // the same bytes and a terminator
  const char *path;  // a file that holds them, if the target has a name for one
} fuzz_input;

// True if the parser accepted the input. If not, `why` says what is wrong with it.
typedef bool fuzz_fn(const fuzz_input *input, fault *why);

fuzz_fn fuzz_script, fuzz_text, fuzz_words, fuzz_options, fuzz_wave_window;
fuzz_fn fuzz_video, fuzz_service, fuzz_scope_csv, fuzz_tbc, fuzz_samples, fuzz_picture;
fuzz_fn fuzz_vcd, fuzz_capture_csv, fuzz_session, fuzz_channel_map;
fuzz_fn fuzz_font, fuzz_font_import, fuzz_sheet, fuzz_charmap;
fuzz_fn fuzz_read_meaning, fuzz_captions;
fuzz_fn fuzz_regress_options, fuzz_dut_options, fuzz_stamp, fuzz_insides;

// Stops the run, so that libFuzzer keeps the input, unless a parser's promise holds.
#define PROMISE(condition) ((condition) ? (void)0 : fuzz_broken(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_broken(const char *promise, const char *file, int line);

// Whether the text is well-formed UTF-8, by the C library's judgment.
bool fuzz_is_utf8(const char *text);

enum { FUZZ_MOST_WORDS = 64 };
// Cuts `text` at its line ends. Empty lines are left out. Returns how many words there are.
size_t fuzz_lines(char *text, char *words[FUZZ_MOST_WORDS]);

typedef struct {
  char *text;  // holds the words; the caller frees it
  char *words[FUZZ_MOST_WORDS + 1];
  int count;
} fuzz_arguments;
// A command line: a command's name, and then an argument for each line of the input.
fuzz_arguments fuzz_arguments_of(const fuzz_input *input);

// Turns "WIDTH HEIGHT ZOOM" and the lines after it into a PNG file: the lines are a tile, which is
// repeated. Mutations of a real PNG would only test libpng's checksums.
bool fuzz_draw(const fuzz_input *input, const char *name, fault *why);

#endif
