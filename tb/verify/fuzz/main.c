// SPDX-License-Identifier: MIT
// libFuzzer's entry points. One program holds every target: `fuzzer --target=NAME [libFuzzer's
// options]` runs one, and `fuzzer --list` names them. To add a target, write its function, and give
// it a row here and a folder in seeds/. Its parser's source must be in PARSER_SOURCES in fuzz.mk.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "tb/verify/fuzz/fuzz.h"
#include "tb/verify/fuzz/scratch.h"

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static const struct {
  const char *name;
  fuzz_fn *run;
  const char *file;  // what the input is saved as; NULL if the parser takes no file
} targets[] = {
    {"script", fuzz_script, "input.osd"},
    {"text", fuzz_text, "input.txt"},
    {"words", fuzz_words, NULL},
    {"options", fuzz_options, NULL},
    {"wave_window", fuzz_wave_window, NULL},
    {"video", fuzz_video, NULL},
    {"service", fuzz_service, "input.bin"},
    {"scope_csv", fuzz_scope_csv, "input.csv"},
    {"tbc", fuzz_tbc, "input.tbc.json"},
    {"samples", fuzz_samples, "input"},
    {"picture", fuzz_picture, NULL},
    {"vcd", fuzz_vcd, "input.vcd"},
    {"capture_csv", fuzz_capture_csv, "input.csv"},
    {"session", fuzz_session, "input.sr"},
    {"channel_map", fuzz_channel_map, NULL},
    {"font", fuzz_font, "input.font"},
    {"font_import", fuzz_font_import, "input.font"},
    {"sheet", fuzz_sheet, NULL},
    {"charmap", fuzz_charmap, "input.map"},
    {"read_meaning", fuzz_read_meaning, NULL},
    {"captions", fuzz_captions, NULL},
    {"regress_options", fuzz_regress_options, NULL},
    {"dut_options", fuzz_dut_options, NULL},
    {"stamp", fuzz_stamp, "input.dat"},
    {"insides", fuzz_insides, NULL},
};

static size_t chosen;
static bool explain;  // --explain: print the verdict on each input
static unsigned long accepted, refused;

static void print_tally(void) {
  fprintf(stderr, "accepted %lu, refused %lu\n", accepted, refused);
}

// libFuzzer leaves alone the options that start with two dashes.
int LLVMFuzzerInitialize(const int *argc, char ***argv) {
  const char *name = "";
  for (int i = 1; i < *argc; i++) {
    const char *word = (*argv)[i];
    if (strncmp(word, "--target=", strlen("--target=")) == 0) name = word + strlen("--target=");
    explain |= strcmp(word, "--explain") == 0;
    if (strcmp(word, "--list") != 0) continue;
    for (size_t each = 0; each < COUNT_OF(targets); each++) puts(targets[each].name);
    exit(STATUS_PASS);
  }
  fault why;
  if (!WORD_LOOKUP(name, "--target", targets, &chosen, &why)) {
    fprintf(stderr, "%s\n", why.text);
    exit(STATUS_BAD_INPUT);
  }
  scratch_begin();
  atexit(print_tally);
  return 0;
}

// An input may bring other files along, each after a line "==> NAME <==". Saves those, and returns
// the size of the part before them.
static size_t save_companions(const uint8_t *bytes, size_t size) {
  enum { MOST_FILES = 4 };
  static const char before[] = "\n==> ";
  static const char after[] = " <==\n";
  const uint8_t *end = bytes + size;
  const uint8_t *mark = memmem(bytes, size, before, strlen(before));
  const size_t own_size = mark ? (size_t)(mark - bytes) : size;
  for (int count = 0; mark && count < MOST_FILES; count++) {
    const uint8_t *name = mark + strlen(before);
    const uint8_t *name_end = memmem(name, (size_t)(end - name), after, strlen(after));
    if (!name_end) break;
    const uint8_t *content = name_end + strlen(after);
    mark = memmem(content, (size_t)(end - content), before, strlen(before));
    char *file = memory_printf("%.*s", (int)(name_end - name), (const char *)name);
    scratch_write(file, content, (size_t)((mark ? mark : end) - content));
    free(file);
  }
  return own_size;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  size = save_companions(bytes, size);
  // Copies of the exact size, so that AddressSanitizer sees a read past the end.
  uint8_t *copy = memcpy(memory_zeroed(size, 1), bytes, size);
  char *text = memcpy(memory_zeroed(size + 1, 1), bytes, size);
  const fuzz_input input = {copy, size, text, targets[chosen].file};
  if (input.path) scratch_write(input.path, bytes, size);

  fault why = {0};
  const bool good = targets[chosen].run(&input, &why);
  if (explain) printf("%s\n", good ? "accepted" : why.text);
  PROMISE(good || (why.status == STATUS_BAD_INPUT && *why.text));
  accepted += good;
  refused += !good;

  scratch_empty();
  free(text);
  free(copy);
  return 0;
}
