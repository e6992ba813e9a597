// SPDX-License-Identifier: MIT
// A trial is a script with its chip, clock and font: made from a seed, or read from a file.
#ifndef TB_COMMAND_REGRESS_TRIAL_H
#define TB_COMMAND_REGRESS_TRIAL_H

#include "tb/bench/monitor/monitor.h"
#include "tb/bench/script/script.h"

typedef struct {
  lc747_part part;
  uint32_t clock_hz;
  script_source source;
  uint16_t *font;  // as for lc747_load_font(); NULL for the built-in one
} trial;

typedef struct {
  bench_engines engines;
  const char *rtl_path;  // as in bench_config
  uint32_t power_up;     // likewise
  bool monitored;
  // Called before tick 0, to add listeners; may be NULL.
  void (*attach)(void *context, bench *to);
  void *context;
} trial_setup;

enum { TRIAL_KIND_SIZE = 256 };

// What a shorter trial must not gain, as its failure would then be open to doubt.
typedef enum {
  TRIAL_ILLEGAL = 1 << 0,    // the host breaks a rule of the datasheet
  TRIAL_MISPLACED = 1 << 1,  // the text is where the design need not show it
  TRIAL_ASSUMES = 1 << 2,    // and each higher bit: the failure rests on one more assumption
} trial_flaw;

typedef struct {
  uint64_t ticks;     // that ran
  size_t statements;  // that were begun
  // What stays the same in a shorter trial with the same failure. "" if no judge has failed it.
  char kind[TRIAL_KIND_SIZE];
  uint64_t variety;  // tells apart failures of one kind that are likely to have different causes
  uint64_t flaws;    // trial_flaw bits
  monitor_counts judged;
  uint64_t *ends;  // the caller's, or NULL: receives the tick at which each statement ended
} trial_outcome;

// The length of a seed's script unless another is asked for: about four fields at 27 MHz.
enum { TRIAL_DEFAULT_TICKS = 1700000 };
// A script is held in memory, and must stay within the statements that `lc747 run` takes.
enum { TRIAL_MOST_TICKS = 10000000 };

// The script of a seed, at least `ticks` long. It is the start of any longer one of the same seed.
// It checks nothing itself, so any selection of its statements is a valid script too.
bool trial_generate(trial *self, lc747_part part, uint32_t clock_hz, uint32_t seed, uint64_t ticks,
                    fault *why);
// A script, at the default clock. It is for `part` unless it names its chip.
bool trial_read(trial *self, const char *path, lc747_part part, fault *why);
void trial_free(trial *self);

// The trial's bench, before tick 0, and a player for it that prints nothing.
bool trial_open(const trial *self, const trial_setup *setup, script *player, fault *why);
void trial_close(script *player);
// A mismatch is described in `why` as `lc747 run` describes it. `outcome->ends` needs a trial with
// no `repeat`.
bool trial_play(const trial *self, const trial_setup *setup, trial_outcome *outcome, fault *why);

// Gives a bench's mismatch its kind, and describes it in `why`.
void trial_note_mismatch(const bench *on, trial_outcome *outcome, fault *why);

// Writes the script, with `command` as a comment in its first line.
bool trial_save(const trial *self, const char *path, const char *command, fault *why);
bool trial_save_font(const trial *self, const char *path, fault *why);

#endif
