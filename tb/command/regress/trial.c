// SPDX-License-Identifier: MIT
#include "tb/command/regress/trial.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/out_file.h"
#include "tb/bench/script/statements.h"

bool trial_read(trial *self, const char *path, lc747_part part, fault *why) {
  *self = (trial){.part = part, .clock_hz = LC747_CLOCK_DEFAULT_HZ};
  const packed_statement *named = NULL;
  return source_read(&self->source, path, why) &&
         script_part(&self->source, &self->part, &named, why);
}

void trial_free(trial *self) {
  source_free(&self->source);
  free(self->font);
  self->font = NULL;
}

bool trial_open(const trial *self, const trial_setup *setup, script *player, fault *why) {
  const lc747_part_info *part = lc747_describe_part(self->part);
  const font_size size = {part->cell_width, part->cell_height, part->glyphs};
  const bench_config config = {.part = self->part,
                               .clock_hz = self->clock_hz,
                               .engines = setup->engines,
                               .rtl_path = setup->rtl_path,
                               .font = self->font,
                               .power_up = setup->power_up};
  *player = (script){.part = self->part,
                     .clock_hz = self->clock_hz,
                     .characters = charmap_builtin(size),
                     .console = fopen("/dev/null", "w")};
  if (!player->console) return fault_system(why, "/dev/null", "cannot open: %s", strerror(errno));
  script_default_timing(player);
  player->bench = bench_open(&config, why);
  if (player->bench && setup->attach) setup->attach(setup->context, player->bench);
  return player->bench != NULL;
}

void trial_close(script *player) {
  if (player->console) fclose(player->console);
  readings_free(&player->readings);
  bench_close(player->bench);
}

void trial_note_mismatch(const bench *on, trial_outcome *outcome, fault *why) {
  snprintf(outcome->kind, sizeof outcome->kind, "mismatch in %s", mismatch_kind(&on->mismatch));
  mismatch_describe(&on->mismatch, why);
}

static bool play(script *player, const script_source *source, trial_outcome *outcome, fault *why) {
  const size_t stride = outcome->ends ? 1 : source->count;
  bool good = true;
  for (size_t i = 0; good && i < source->count; i += stride) {
    good = script_play(player, source, i, i + stride, why);
    outcome->statements = i + stride;
    if (outcome->ends) outcome->ends[i] = player->bench->now;
  }
  outcome->ticks = player->bench->now;
  if (player->bench->mismatched) trial_note_mismatch(player->bench, outcome, why);
  return good;
}

bool trial_play(const trial *self, const trial_setup *setup, trial_outcome *outcome, fault *why) {
  *outcome = (trial_outcome){.ends = outcome->ends};
  script player;
  bool good = trial_open(self, setup, &player, why);
  monitor *judge = good && setup->monitored ? monitor_attach(player.bench) : NULL;
  good = good && play(&player, &self->source, outcome, why);
  if (judge) {
    if (monitor_broken(judge))
      snprintf(outcome->kind, sizeof outcome->kind, "%s", monitor_broken(judge));
    outcome->judged = monitor_judged(judge);
  }
  monitor_free(judge);
  trial_close(&player);
  return good;
}

bool trial_save_font(const trial *self, const char *path, fault *why) {
  const lc747_part_info *part = lc747_describe_part(self->part);
  out_file file = {0};
  if (!out_file_open(&file, path, why)) return false;
  fprintf(file.stream, "lc747-font 1\nsize %ux%u\n", part->cell_width, part->cell_height);
  for (unsigned i = 0; i < (unsigned)part->glyphs * part->cell_height; i++) {
    if (i % part->cell_height == 0) fprintf(file.stream, "\nglyph %02X\n", i / part->cell_height);
    for (unsigned dot = part->cell_width; dot--;)
      fputc(self->font[i] >> dot & 1 ? '#' : '.', file.stream);
    fputc('\n', file.stream);
  }
  return out_file_commit(&file, why);
}

bool trial_save(const trial *self, const char *path, const char *command, fault *why) {
  out_file file = {0};
  if (!out_file_open(&file, path, why)) return false;
  fprintf(file.stream, "# %s\nchip %s\n", command, lc747_describe_part(self->part)->name);
  for (size_t i = 0; i < self->source.count; i++) {
    statement line = source_statement(&self->source, i);
    for (size_t word = 0; word < line.count; word++)
      fprintf(file.stream, "%s%s%c", line.words[word], *line.words[word] == '"' ? "\"" : "",
              word + 1 < line.count ? ' ' : '\n');
    statement_free(&line);
  }
  return out_file_commit(&file, why);
}
