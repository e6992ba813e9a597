// SPDX-License-Identifier: MIT
// lc747 font
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/options.h"
#include "sim/base/words.h"
#include "sim/engine/pins.h"
#include "sim/font/convert/convert.h"
#include "tb/bench/file_roles.h"
#include "tb/command/commands.h"
#include "tb/command/compare/recover.h"

enum { MOST_FIRST = 0xFFFF };

typedef struct {
  word_list files;
  const char *chip, *format, *charmap, *first, *by_character;  // as the user typed them
  font_format written_as;
  file_roles roles;
  footage_options recording;
  font glyphs;
  recovered_font recovered;
} job;

static bool size_of_chip(const char *name, font_size *size, fault *why) {
  lc747_part part = 0;
  if (!part_named(name, &part, why)) return fault_locate(why, "--chip", 0);
  const lc747_part_info *info = lc747_describe_part(part);
  *size = (font_size){info->cell_width, info->cell_height, info->glyphs};
  return true;
}

// The operands are IN and OUT.
static bool parse(job *self, const option_table *table, int argc, char **argv, fault *why) {
  if (!options_parse(table, argc, argv, &self->files, why)) return false;
  if (self->files.count != 2) return fault_input(why, NULL, 0, "expected: %s", table->usage);
  if (!font_format_of(self->files.words[1], self->format, &self->written_as, why)) return false;
  const file_kind writes = self->written_as == FONT_AS_PNG   ? FILE_PICTURE
                           : self->written_as == FONT_AS_HEX ? FILE_FONT | FILE_MEMORY_IMAGE
                                                             : FILE_FONT;
  return file_roles_input(&self->roles, self->files.words[0], why) &&
         file_roles_input(&self->roles, self->charmap, why) &&
         file_roles_output(&self->roles, self->files.words[1], writes, why);
}

static bool import(job *self, fault *why) {
  font_import_options options = {.charmap_path = self->charmap, .by_character = self->by_character};
  uint64_t first = 0;
  if ((self->chip && !size_of_chip(self->chip, &options.size, why)) ||
      (self->first && !word_number(self->first, "--first", MOST_FIRST, &first, why)))
    return false;
  options.first = (unsigned)first;
  if (!font_import(&self->glyphs, self->files.words[0], &options, why)) return false;
  if (*self->glyphs.warning) fprintf(stderr, "note: %s\n", self->glyphs.warning);
  return true;
}

static option format_option(job *self) {
  return (option){"--format", "F", "font, bdf, hex or png; OUT's extension by default",
                  &self->format, NULL};
}

// A specimen is a conversion whose format is fixed.
static bool convert_as(job *self, option_table table, int argc, char **argv, fault *why) {
  const option rows[] = {
      {"--chip", "NAME", "Whose cell to fit; 12x18 by default, unless IN is 8x8", &self->chip,
       NULL},
      {"--charmap", "FILE", "Which character each code shows", &self->charmap, NULL},
      {"--by-character", NULL, "Take a cell-sized BDF through the character map too",
       &self->by_character, NULL},
      {"--first", "N", "The glyph of an MCM file or sheet that becomes code 0", &self->first, NULL},
      format_option(self)};
  table.options = rows;
  table.count = COUNT_OF(rows) - (self->format != NULL);
  return parse(self, &table, argc, argv, why) && import(self, why) &&
         font_export(&self->glyphs, self->files.words[1], self->written_as, why);
}

static bool convert(job *self, int argc, char **argv, fault *why) {
  const option_table table = {
      .usage = "lc747 font convert IN OUT [options]",
      .summary = "Reads lc747 text, BDF, PCF, TrueType, OpenType, a PNG sheet or MAX7456 MCM."};
  return convert_as(self, table, argc, argv, why);
}

static bool specimen(job *self, int argc, char **argv, fault *why) {
  const option_table table = {.usage = "lc747 font specimen IN OUT.png [options]",
                              .summary = "Draws every glyph under its code, with its border."};
  self->format = "png";
  return convert_as(self, table, argc, argv, why);
}

// Doubtful dots fail the command, but the font is still written, to be put right by hand.
static bool report_recovery(const job *self, fault *why) {
  const recovered_font *found = &self->recovered;
  FILE *out = self->roles.stdout_taken ? stderr : stdout;
  unsigned doubtful = 0;
  for (unsigned code = 0; code < found->glyphs.count; code++) {
    if (!found->doubtful[code]) continue;
    fprintf(out, "%s %02X", doubtful ? "" : "doubtful dots in glyphs", code);
    doubtful += found->doubtful[code];
  }
  if (doubtful) fputs("\nnote: record more fields, or with more bandwidth or less noise\n", out);
  fprintf(out, "%s: %u glyphs of %ux%u at a dot clock of %.3f MHz, %u doubtful dots\n",
          doubtful ? "FAIL" : "PASS", found->glyphs.count, found->glyphs.width,
          found->glyphs.height, found->dot_hz / 1e6, doubtful);
  *why = (fault){.status = STATUS_FAILED};
  return !doubtful;
}

static bool recover(job *self, int argc, char **argv, fault *why) {
  const option rows[] = {
      {"--chip", "NAME", "Look only for this chip's cell size", &self->chip, NULL},
      FOOTAGE_OPTION_ROWS(self->recording),
      {"--charmap", "FILE", "Which character each code shows", &self->charmap, NULL},
      format_option(self)};
  const option_table table = {
      "lc747 font recover RECORDING OUT [options]",
      "Rebuilds a chip's font from a recording of its script in examples/glyphs.", rows,
      COUNT_OF(rows)};
  font *glyphs = &self->recovered.glyphs;
  font_size size = {0};
  if (!parse(self, &table, argc, argv, why)) return false;
  self->recording.path = self->files.words[0];
  return (!self->chip || size_of_chip(self->chip, &size, why)) &&
         font_recover(&self->recovered, &self->recording, size, why) &&
         (!self->charmap || charmap_read(&glyphs->characters, self->charmap, glyphs->count, why)) &&
         font_export(glyphs, self->files.words[1], self->written_as, why) &&
         report_recovery(self, why);
}

static const struct {
  const char *name;
  bool (*run)(job *self, int argc, char **argv, fault *why);
  const char *summary;
} ACTIONS[] = {
    {"convert", convert, "Turn a font into our text format, BDF or a $readmemh image"},
    {"specimen", specimen, "Draw a font as a PNG sheet"},
    {"recover", recover, "Rebuild a real chip's font from a recording of its CVOUT"},
};

static void print_help(FILE *out) {
  fputs("Usage: lc747 font ACTION IN OUT [options]\n\n", out);
  for (size_t i = 0; i < COUNT_OF(ACTIONS); i++)
    fprintf(out, "  %-10s%s\n", ACTIONS[i].name, ACTIONS[i].summary);
  fputs("\n`lc747 font ACTION --help` lists an action's options.\n", out);
}

bool command_font(int argc, char **argv, fault *why) {
  if (argc < 2 || !strcmp(argv[1], "--help") || !strcmp(argv[1], "-h")) {
    print_help(argc < 2 ? stderr : stdout);
    *why = (fault){.status = STATUS_BAD_INPUT};
    return argc >= 2;
  }
  size_t index = 0;
  if (!WORD_LOOKUP(argv[1], "action", ACTIONS, &index, why)) return false;
  job *self = memory_zeroed(1, sizeof *self);
  const bool done = ACTIONS[index].run(self, argc - 1, argv + 1, why);
  file_roles_free(&self->roles);
  free((void *)self->files.words);
  free(self);
  return done;
}
