// SPDX-License-Identifier: MIT
// lc747 decode
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/options.h"
#include "sim/base/parts.h"
#include "sim/base/printable.h"
#include "sim/engine/pins.h"
#include "sim/host/checker/checker.h"
#include "tb/bench/progress.h"
#include "tb/bench/replay/replay.h"
#include "tb/command/commands.h"
#include "tb/command/decode/script_writer.h"

typedef struct {
  const char *chip, *rate, *skip_idle, *charmap, *as_script;  // as the user typed them
  word_list inputs;
  capture_options options;
  charmap characters;
  script_writer writer;  // its listing serves alone, too
  checker *checker;
} decoder;

static bool parse(decoder *self, int argc, char **argv, fault *why) {
  const option rows[] = {
      {"--chip", "NAME", "lc74725, lc74760 or lc74775 (the default)", &self->chip, NULL},
      {"--map", "PIN=CHANNEL,...", "Which channels are on which pins", &self->options.map, NULL},
      {"--rate", "HZ", "The sample rate, if the file does not state it", &self->rate, NULL},
      {"--charmap", "FILE", "Which character each code shows", &self->charmap, NULL},
      {"--script", NULL, "Print a script that sends the same bytes", &self->as_script, NULL},
      {"--skip-idle", "TIME", "Shorten the script's pauses to this", &self->skip_idle, NULL},
  };
  const option_table table = {"lc747 decode CAPTURE [options]",
                              "Prints a capture (.vcd, .sr or .csv) as named commands.", rows,
                              COUNT_OF(rows)};
  if (!options_parse(&table, argc, argv, &self->inputs, why)) return false;
  if (self->inputs.count != 1) return fault_input(why, NULL, 0, "name one capture, or see --help");
  if (self->skip_idle && !self->as_script)
    return fault_input(why, "--skip-idle", 0, "has no use without --script");
  self->options.part = part_with_port(LC747_PORT_I2C);
  if (self->chip && !part_named(self->chip, &self->options.part, why))
    return fault_locate(why, "--chip", 0);
  if (!replay_parse_pause(self->skip_idle, &self->writer.longest_pause_ps, why))
    return fault_locate(why, "--skip-idle", 0);
  const lc747_part_info *part = lc747_describe_part(self->options.part);
  self->characters =
      *charmap_builtin((font_size){part->cell_width, part->cell_height, part->glyphs});
  return (!self->rate || capture_parse_rate(self->rate, "--rate", &self->options.rate_hz, why)) &&
         (!self->charmap || charmap_read(&self->characters, self->charmap, part->glyphs, why));
}

// A name stays inside its comment, whatever it holds.
static void print_heading(const decoder *self, const capture_info *info) {
  const char *chip = lc747_describe_part(self->options.part)->name;
  char *channels = capture_info_text(info);
  char *heading = memory_printf("%s: %s%s; %s", self->inputs.words[0], chip,
                                self->chip ? "" : " (--chip chooses another)", channels);
  char *shown = printable(heading);
  printf("# %s\n", shown);
  free(shown);
  free(heading);
  free(channels);
  if (self->as_script) printf("chip %s\n", chip);
}

static bool print_traffic(decoder *self, capture *source, fault *why) {
  const capture_info *info = capture_describe(source);
  capture_step step;
  if (!capture_next(source, &step, why)) return false;
  print_heading(self, info);
  self->writer.comments = (listing){.out = stdout,
                                    .prefix = self->as_script ? "#" : "",
                                    .part = self->options.part,
                                    .characters = &self->characters,
                                    .has_cpdt = host_high(info->pins, HOST_CPDT)};
  self->writer.last_ps = step.state.ps;
  traffic bus;
  if (self->as_script)
    traffic_init(&bus, self->options.part, step.state, script_writer_take, &self->writer);
  else
    traffic_init(&bus, self->options.part, step.state, listing_take, &self->writer.comments);
  checker_join(self->checker, self->inputs.words[0], info->resolution_ps, step.state, 0);
  for (uint64_t order = 1; !step.last; order++) {
    if (!capture_next(source, &step, why)) return false;
    traffic_see(&bus, step.state);
    checker_see(self->checker, step.state, order);
    if (ferror(stdout))
      return fault_system(why, "standard output", "cannot write: %s", strerror(errno));
  }
  traffic_finish(&bus);
  if (self->as_script) script_writer_finish(&self->writer, step.state.ps);
  return true;
}

static void print_findings(const decoder *self) {
  findings found = {0};
  checker_report(self->checker, &found);
  fflush(stdout);
  findings_print(&found, stderr);
  findings_free(&found);
}

static bool decode(decoder *self, fault *why) {
  capture *source = capture_open(self->inputs.words[0], &self->options, why);
  if (!source) return false;
  self->checker = checker_new(self->options.part);
  const bool read = print_traffic(self, source, why);
  if (read) print_findings(self);
  checker_free(self->checker);
  capture_close(source);
  return read;
}

bool command_decode(int argc, char **argv, fault *why) {
  decoder *self = memory_zeroed(1, sizeof *self);
  progress_be_hasty();
  const bool done = parse(self, argc, argv, why) && decode(self, why);
  free((void *)self->inputs.words);
  free(self);
  return done;
}
