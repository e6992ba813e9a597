// SPDX-License-Identifier: MIT
// The part of `lc747 run` that writes waveforms: --wave, and the files that show a mismatch.
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/base/home.h"
#include "sim/base/memory.h"
#include "sim/wave/gtkw.h"
#include "tb/bench/recorder/post_mortem.h"
#include "tb/bench/recorder/wave.h"
#include "tb/command/run/run_part.h"

static const char DEFAULT_FOLDER[] = "lc747-mismatch";

typedef struct {
  const char *path, *from, *to, *length, *folder, *no_files;
  wave_window window;
  wave *wave;
  post_mortem *post_mortem;
  char *mismatch_wave, *mismatch_picture;
  const bench *bench;
  bool warned;
} waves;

static void add_options(void *context, option_list *list) {
  waves *self = context;
  const option rows[] = {
      {"--wave", "FILE", "A waveform, .fst or .vcd, with GTKWave layouts", &self->path, NULL},
      {"--wave-from", "PLACE", "Its start: 41ms, or field=3,line=20", &self->from, NULL},
      {"--wave-to", "PLACE", "Its end", &self->to, NULL},
      {"--wave-for", "TIME", "Or its length: 1ms, 4lines", &self->length, NULL},
      {"--mismatch-dir", "DIR", "For a mismatch's waveform and picture; lc747-mismatch by default",
       &self->folder, NULL},
      {"--no-mismatch-files", NULL, "Do not write them", &self->no_files, NULL},
  };
  options_add(list, rows, COUNT_OF(rows));
}

static bool parse_place(const char *name, const char *word, wave_place *place, fault *why) {
  return !word || wave_place_parse(word, place, why) || fault_locate(why, name, 0);
}

static bool parse_window(const waves *self, wave_window *window, fault *why) {
  *window = (wave_window){.to_is_length = self->length != NULL};
  if (!self->path && (self->from || self->to || self->length))
    return fault_input(why, NULL, 0, "--wave-from, --wave-to and --wave-for need --wave");
  if (self->to && self->length)
    return fault_input(why, NULL, 0, "give --wave-to or --wave-for, not both");
  return parse_place("--wave-from", self->from, &window->from, why) &&
         parse_place("--wave-to", self->to, &window->to, why) &&
         parse_place("--wave-for", self->length, &window->to, why);
}

// The report says so too, but by then the disk may be full.
static bool warn_if_huge(void *context, const bench_block *block, fault *why) {
  (void)block, (void)why;
  waves *self = context;
  const finding *huge = self->warned ? NULL : findings_named(&self->bench->findings, "huge-wave");
  if (!huge) return true;
  fprintf(stderr, "%slc747: %s\n", isatty(STDERR_FILENO) ? "\r\033[K" : "", huge->message);
  self->warned = true;
  return true;
}

static bool claim(void *context, setup *from, fault *why) {
  waves *self = context;
  if (!parse_window(self, &self->window, why)) return false;
  if (self->folder && self->no_files)
    return fault_input(why, NULL, 0, "give --mismatch-dir or --no-mismatch-files, not both");
  if (self->folder && !*self->folder) return fault_input(why, "--mismatch-dir", 0, "is empty");
  return !self->path || wave_claim(&from->files, self->path, from->config.part, why);
}

static bool attach(void *context, setup *from, fault *why) {
  waves *self = context;
  if (from->config.engines == BENCH_COSIM && !self->no_files)
    self->post_mortem = post_mortem_attach(from->bench);
  if (!self->path) return true;
  self->wave = wave_attach(from->bench, self->path, &self->window, why);
  if (!self->wave) return false;
  self->bench = from->bench;
  bench_listen(from->bench, (bench_listener){.context = self, .ran = warn_if_huge});
  return true;
}

static bool settle(void *context, setup *from, fault *why) {
  (void)from;
  waves *self = context;
  if (!self->wave) return true;
  // A window that the run never reached is refused here, before the report says PASS.
  return wave_run_on(self->wave, why) && (wave_begun(self->wave) || wave_finish(self->wave, why));
}

// For `make wave`. An installed command has no build folder, and leaves no link.
static void remember(const char *dump_path, lc747_part part) {
  char *layout = gtkw_path(dump_path, part, 0);
  char *target = layout ? realpath(layout, NULL) : NULL;
  char *link = home_path(HOME_BUILD, "last-wave");
  if (target && (unlink(link) == 0 || errno == ENOENT)) (void)!symlink(target, link);
  free(link);
  free(target);
  free(layout);
}

// Once a run has failed, nothing may take the place of that failure.
static void note(setup *from, const fault *why) {
  findings_add(&from->bench->findings, "file-not-written", from->bench->now, "%s", why->text);
}

static void show_mismatch(waves *self, setup *from, report *outcome) {
  const char *folder = self->folder ? self->folder : DEFAULT_FOLDER;
  fault why;
  if (mkdir(folder, 0777) != 0 && errno != EEXIST) {
    fault_set(&why, STATUS_SYSTEM, folder, 0, "cannot create: %s", strerror(errno));
    note(from, &why);
    return;
  }
  const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
  const char *fst = self->mismatch_wave = memory_printf("%s%smismatch.fst", folder, slash);
  const char *png = self->mismatch_picture = memory_printf("%s%smismatch.png", folder, slash);
  const run_scoreboard *board = from->scoreboard;
  if (wave_claim(&from->files, fst, from->config.part, &why) &&
      (self->post_mortem ? post_mortem_wave(self->post_mortem, fst, &why)
                         : board->mismatch_wave(board->self, fst, &why)))
    outcome->wave = fst;
  else
    note(from, &why);
  if (file_roles_output(&from->files, png, FILE_PICTURE, &why) &&
      (self->post_mortem ? post_mortem_picture(self->post_mortem, png, &why)
                         : board->mismatch_picture(board->self, png, &why)))
    outcome->picture = png;
  else
    note(from, &why);
}

static bool finish(void *context, setup *from, report *outcome, fault *why) {
  waves *self = context;
  const bench *on = from->bench;
  fault trouble;
  const bool written = self->wave && wave_finish(self->wave, outcome->failure ? &trouble : why);
  if (self->wave && !written) {
    if (!outcome->failure) return false;
    note(from, &trouble);
  }
  if (written && on->mismatched && wave_holds(self->wave, mismatch_first_tick(&on->mismatch)))
    outcome->wave = self->path;
  if (on->mismatched && !self->no_files) show_mismatch(self, from, outcome);
  if (outcome->wave || written)
    remember(outcome->wave ? outcome->wave : self->path, from->config.part);
  return true;
}

static void release(void *context) {
  waves *self = context;
  wave_free(self->wave);
  post_mortem_free(self->post_mortem);
  free(self->mismatch_wave);
  free(self->mismatch_picture);
}

const run_part RUN_WAVE = {sizeof(waves), add_options, claim, attach, settle, finish, release};
