// SPDX-License-Identifier: MIT
// lc747 send: plays a script on the model, and passes what its pins do to a board or a demo ROM.
#include <stdlib.h>
#include <strings.h>

#include "sim/base/memory.h"
#include "sim/base/words.h"
#include "sim/engine/pins.h"
#include "tb/bench/progress.h"
#include "tb/command/commands.h"
#include "tb/command/send/port.h"
#include "tb/command/send/rom.h"
#include "tb/command/setup.h"

static const double DEFAULT_TIMEOUT_S = 2, LEAST_TIMEOUT_S = 1e-3, MOST_TIMEOUT_S = 3600;

typedef struct {
  setup setup;
  const char *port, *rom, *keep, *timeout;
  double timeout_s;
  coder coder;
  progress progress;
  demo_rom demo;
} sending;

static bool parse(sending *self, int argc, char **argv, fault *why) {
  setup_options *given = &self->setup.given;
  const option options[] = {
      {"--port", "DEVICE", "The board's serial port, such as /dev/ttyUSB1", &self->port, NULL},
      {"--keep", NULL, "Keep the screen and registers: no power-on reset first", &self->keep, NULL},
      {"--timeout", "TIME", "How long to wait for the board; 2s by default", &self->timeout, NULL},
      {"--rom", "FILE", "Write a demo ROM, in place of --port", &self->rom, NULL},
      {"--chip", "NAME", "lc74725, lc74760 or lc74775; overrides the script", &given->chip, NULL},
      {"--font", "FILE", "The font that the board was built with", &given->font, NULL},
      {"--charmap", "FILE", "Which character each code shows", &given->charmap, NULL}};
  const option_table table = {"lc747 send --port DEVICE SCRIPT... [options]",
                              "Plays scripts on a board that `make flash` has programmed.", options,
                              COUNT_OF(options)};
  if (!options_parse(&table, argc, argv, &given->inputs, why)) return false;
  given->engine = "model";
  if (!self->port == !self->rom)
    return fault_input(why, NULL, 0, "give either --port DEVICE or --rom FILE");
  if (self->rom && (self->keep || self->timeout))
    return fault_input(why, self->keep ? "--keep" : "--timeout", 0, "has no use with --rom");
  self->timeout_s = DEFAULT_TIMEOUT_S;
  if (self->timeout && !word_seconds(self->timeout, &self->timeout_s, why))
    return fault_locate(why, "--timeout", 0);
  return (self->timeout_s >= LEAST_TIMEOUT_S && self->timeout_s <= MOST_TIMEOUT_S) ||
         fault_input(why, "--timeout", 0, "must be from 1ms to 3600s, not %s", self->timeout);
}

static bool has_word(const statement *line, const char *word) {
  for (size_t i = 1; i < line->count; i++)
    if (!strcasecmp(line->words[i], word)) return true;
  return false;
}

// Why a board cannot play a statement, which has been checked; NULL if it can.
static const char *obstacle(lc747_part part, const statement *line) {
  static const char ONE_WAY[] = "the bridge cannot read the chip back";
  static const struct {
    const char *keyword, *word, *reason;
  } refused[] = {{"video", NULL, "a board's video comes from its input jack"},
                 {"snap", NULL, "a board's picture goes to its output jack"},
                 {"replay", NULL, "turn the capture into a script with `lc747 decode --script`"},
                 {"expect", NULL, ONE_WAY},
                 {"eds", NULL, ONE_WAY},
                 {"i2c", "read", ONE_WAY},
                 {"i2c", "ack", ONE_WAY},
                 {"i2c", "nack", ONE_WAY},
                 {"wait", "within", ONE_WAY}};
  for (size_t i = 0; i < COUNT_OF(refused); i++)
    if (!strcasecmp(line->words[0], refused[i].keyword) &&
        (!refused[i].word || has_word(line, refused[i].word)))
      return refused[i].reason;
  lc747_input input = LC747_CS_N;
  unsigned value = 0;
  fault unused;
  if (strcasecmp(line->words[0], "pin") != 0 ||
      !input_named(part, line->words[1], line->words[2], &input, &value, &unused) ||
      coder_drives(input))
    return NULL;
  return input == LC747_CVCR ? "a board has no such input"
                             : "straps are fixed when `make fpga` builds the board";
}

static bool check_playable(const setup *from, fault *why) {
  const char *reason = NULL;
  for (size_t i = 0; !reason && i < from->source.count; i++) {
    statement line = source_statement(&from->source, i);
    reason = obstacle(from->config.part, &line);
    if (reason)
      fault_set(why, STATUS_BAD_INPUT, line.file ? line.file : line.words[1], line.line,
                "a board cannot play this `%s`: %s", line.words[0], reason);
    statement_free(&line);
  }
  return !reason;
}

static bool play(sending *self, code_sink sink, fault *why) {
  setup *from = &self->setup;
  progress_attach(&self->progress, from->bench, from->script.seconds);
  const bool played = coder_begin(&self->coder, from->bench, sink, self->keep, why) &&
                      setup_play(from, why) && coder_end(&self->coder, why);
  progress_erase(&self->progress);
  return played;
}

static bool to_port(sending *self, fault *why) {
  board_port port;
  progress_be_patient();  // to give the host its pins back
  if (!port_open(&port, self->port, self->timeout_s, self->setup.config.part, why)) return false;
  const bool played = play(self, port_sink(&port), why);
  fault later;  // the first fault is the one to report
  if (!played && coder_abandon(&self->coder, &later)) port_flush(&port, &later);
  const bool confirmed = played && port_confirm(&port, why);
  port_close(&port);
  return confirmed;
}

static bool to_rom(sending *self, fault *why) {
  return file_roles_output(&self->setup.files, self->rom, FILE_MEMORY_IMAGE, why) &&
         play(self, rom_sink(&self->demo), why) && rom_write(&self->demo, self->rom, why);
}

bool command_send(int argc, char **argv, fault *why) {
  sending *self = memory_zeroed(1, sizeof *self);
  const bool sent = parse(self, argc, argv, why) && setup_open(&self->setup, why) &&
                    check_playable(&self->setup, why) && (self->port ? to_port : to_rom)(self, why);
  setup_free(&self->setup);
  free(self);
  return sent;
}
