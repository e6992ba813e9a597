// SPDX-License-Identifier: MIT
// The author of a seed's script. It plays each statement on the model as it writes it, so it always
// knows the time and can aim at a place on a line.
//
// A script is a row of *episodes*. Each shapes the video and the registers so as to reach one part
// of the chip quickly. While time passes in an episode, *events* happen at random.
#ifndef TB_COMMAND_REGRESS_AUTHOR_H
#define TB_COMMAND_REGRESS_AUTHOR_H

#include "sim/base/memory.h"
#include "sim/base/parts.h"
#include "tb/command/regress/dice.h"
#include "tb/command/regress/trial.h"

typedef enum {
  EVENT_LOOK,       // a field that leaves the raster alone
  EVENT_FIELD,      // any field
  EVENT_CELLS,      // characters, at any address
  EVENT_ERASE,      // and characters while it runs
  EVENT_RESET,      // RST or SYSRST
  EVENT_BYTES,      // any bytes, and loose bits
  EVENT_WIGGLE,     // the serial pins in any order
  EVENT_SLOW,       // a transfer at another pace
  EVENT_STRAP,      // a strap, MUTE or cvcr
  EVENT_MODE_PIN,   // the LC74760's mode pins, or SEPIN
  EVENT_DENT,       // the video is at another level for a moment
  EVENT_READ,       // a read of the slicer's port
  EVENT_PORT_MESS,  // writes, broken transfers and glitches on that port
  EVENT_KINDS,
} event_kind;

typedef struct {
  unsigned weights[EVENT_KINDS];
  unsigned pause_ns;  // between events, on average
} event_mix;

typedef struct {
  trial *trial;
  dice *dice;
  script player;
  uint64_t length;  // no statement begins after this tick
  bool failed;
  fault *why;
  char text[4096];  // the statement being written

  event_mix mix;
  uint64_t next_event;

  bool lines625;         // the picture's
  const char *standard;  // its word; NULL if there is no picture with sync
  uint64_t picture_start;
  int gain_percent, dc_mv;
} author;

// ---- author.c -----------------------------------------------------------------------------------

// Adds words to the statement being written; say() also ends it and plays it.
void write_words(author *self, const char *format, ...) PRINTF_LIKE(2);
void say(author *self, const char *format, ...) PRINTF_LIKE(2);
void end_statement(author *self);
bool is_over(const author *self);
uint64_t time_now(const author *self);
unsigned ticks_of(const author *self, unsigned ns);
void wait_ticks(author *self, uint64_t ticks);
// Lets time pass with events. The last of them may run on beyond the tick.
void pass_until(author *self, uint64_t tick);
void pass_lines(author *self, unsigned lines);
// Takes a random share of a mix: each kind of event is often left out, and the pace varies.
void choose_mix(author *self, event_mix mix);
// Drives a pin that the part has to a random value.
void shake_pin(author *self, lc747_input input);

// ---- host_events.c ------------------------------------------------------------------------------

typedef void author_fn(author *self);

author_fn event_look, event_field, event_cells, event_erase, event_reset, event_bytes;
author_fn event_wiggle, event_slow, event_strap, event_mode_pin;
// Bus timing at or near the fastest that the cores can follow.
author_fn fast_timing;
// All the fields that leave the raster alone; and those that act on the separator and its status.
author_fn choose_look, choose_sync_options;
author_fn fill_screen;
// Does nothing if the part has no such field.
void set_field(author *self, const char *name, unsigned value);

// ---- port_events.c ------------------------------------------------------------------------------

author_fn event_read, event_port_mess;
void i2c_command(author *self, unsigned first, unsigned second);

// ---- pictures.c ---------------------------------------------------------------------------------

typedef enum { ANY_LINES, ONLY_525, ONLY_625 } picture_lines;

author_fn event_dent, choose_faults, clean_video;
double line_ticks(const author *self);
// Chooses one of the standards that have so many lines.
void choose_picture_standard(author *self, bool lines625);
// A new picture with no faults, far enough on for the separator to follow its lines.
void start_picture(author *self, picture_lines lines);
// Cuts the field short with a vertical sync. Returns the tick at which the new field's line 0
// begins; `frame_line` receives that line's number in the picture, for `lines=`.
uint64_t start_field(author *self, bool field2, unsigned *frame_line);
// A field of this many lines.
void play_field(author *self, unsigned lines);

// ---- Episodes -----------------------------------------------------------------------------------

author_fn episode_text, episode_blink, episode_storm;             // text_episodes.c
author_fn episode_faults, episode_pulses, episode_judgment;       // sync_episodes.c
author_fn episode_captions, episode_data, episode_data_patience;  // data_episodes.c
author_fn episode_envelope;                                       // envelope_episode.c

// ---- data_episodes.c: words for a `video` statement
// ----------------------------------------------

author_fn write_label;
// A faultless packet of the kind that this VPM reads.
void write_packet_for(author *self, unsigned vpm);

#endif
