// SPDX-License-Identifier: MIT
// The episode for the monitor: whole fields of a signal within the envelope, with plain text and
// data that is read back. Between them come cuts, lost syncs, silence and signals outside it.
#include <math.h>

#include "tb/command/regress/envelope.h"

enum { READ_LINE = 25, VPM_VPS = 0, VPM_WSS = 12 };

static double line_of(const author *self, const envelope_camera *feed) {
  return line_ticks(self) * (1 + feed->error_ppm / 1e6);
}

// Lets time pass until this many lines after the next vertical sync; before it, if negative.
static void pass_to(author *self, const envelope_camera *feed, double lines) {
  pass_until(self, (uint64_t)fmax(0, feed->next_vsync + lines * line_of(self, feed)));
}

// The camera's picture starts so that its first or second vertical sync comes after `lead` lines.
static void cut_to(author *self, envelope_camera *feed, int least_lead, int most_lead) {
  static const char *const patterns[] = {"bars", "bars", "black", "white", "chroma"};
  const double lead = dice_range(self->dice, 100 * least_lead, 100 * most_lead) / 100.0;
  const double vsync =
      (self->lines625 ? 0 : 3) + dice_range(self->dice, 1, 2) * (feed->field_halves / 2.0);
  const double line_ns = line_of(self, feed) * 1e9 / self->trial->clock_hz;
  say(self, "video %s %s line-error=%dppm field-lines=%.1f cut=%.0fns",
      DICE_PICK(self->dice, patterns), self->standard, feed->error_ppm, feed->field_halves / 2.0,
      (vsync - lead) * line_ns);
  feed->next_vsync = (double)time_now(self) + lead * line_of(self, feed);
}

static void write_plain_text(author *self) {
  const lc747_part_info *part = lc747_describe_part(self->trial->part);
  for (unsigned row = 0; row < part->rows; row++) {
    write_words(self, "send 8%X 00 90", row);
    for (unsigned column = 0; column < part->columns; column++)
      write_words(self, " %02X", dice_below(self->dice, part->glyphs));
    end_statement(self);
  }
}

// Returns the LC74775's mode.
static unsigned set_stage(author *self) {
  static const char *const cleared[] = {"OSCSTP", "CTL3", "VSPSEL", "MSKERS", "OTHS",
                                        "SJNS",   "MUT",  "VSPDCK", "VSPSLC"};
  static const unsigned modes[] = {VPM_VPS, VPM_VPS, VPM_WSS, 1, 1, 3};
  choose_look(self);
  choose_sync_options(self);
  for (size_t i = 0; i < COUNT_OF(cleared); i++) set_field(self, cleared[i], 0);
  if (dice_chance(self->dice, 70)) set_field(self, "VNPSEL", 0);
  if (dice_chance(self->dice, 50)) set_field(self, "VP", dice_below(self->dice, 64));
  if (part_has_port(self->trial->part, LC747_PORT_EDS))
    set_field(self, "MOD0", dice_chance(self->dice, 75));
  write_plain_text(self);
  const unsigned mode = DICE_PICK(self->dice, modes);
  if (part_has_port(self->trial->part, LC747_PORT_I2C)) i2c_command(self, 0xF5, mode);
  return mode;
}

static void send_data(author *self, unsigned mode) {
  dice *throws = self->dice;
  const lc747_slicer_kind slicer = lc747_describe_part(self->trial->part)->slicer;
  if (slicer == LC747_SLICES_NOTHING || self->lines625 != (slicer == LC747_SLICES_DATA)) return;
  if (dice_chance(throws, 10)) {
    say(self, "video captions off eds off vps off wss off teletext off");
  } else if (slicer == LC747_SLICES_CAPTIONS) {
    write_words(self, "video captions %04X", dice_below(throws, 0x10000));
    say(self, " eds %04X", dice_below(throws, 0x10000));
  } else if (mode == VPM_VPS) {
    write_label(self);
    end_statement(self);
  } else if (mode == VPM_WSS) {
    say(self, "video wss bits=%u", dice_below(throws, 0x4000));
  } else {
    const int line = dice_range(throws, 12, 22);
    write_words(self, "video teletext");
    write_packet_for(self, mode);
    say(self, " lines=%d,%d", line, line + 313);
  }
}

static void leave_the_envelope(author *self) {
  static const char *const upsets[] = {"noise=-6dB",
                                       "gain=8",
                                       "gain=3%",
                                       "dc=3V",
                                       "dc=-1.5V",
                                       "echo=-100% echo-delay=3us",
                                       "drop=1",
                                       "spikes=5000",
                                       "noise-bar=400 noise-bar-line=1",
                                       "dropout=1000us dropout-line=off",
                                       "hum=3V hum-rate=900",
                                       "protect=20 protect-from=1 protect-to=400 protect-width=5us",
                                       "ac=0.1ms",
                                       "vsync=16"};
  for (unsigned n = dice_spread(self->dice, 4); n; n--) {
    start_picture(self, ANY_LINES);
    say(self, "video %s", DICE_PICK(self->dice, upsets));
    pass_lines(self, dice_spread(self->dice, 64));
  }
}

static void fall_silent(author *self) {
  if (dice_chance(self->dice, 30))
    say(self, "video off");
  else
    say(self, "video flat clean noise=%ddB", dice_range(self->dice, 0, 30));
  pass_lines(self, (unsigned)dice_range(self->dice, 110, 400));
}

// From one vertical sync to shortly before the next.
static void play_whole_field(author *self, envelope_camera *feed, unsigned mode) {
  pass_to(self, feed, -20);
  send_data(self, mode);
  pass_to(self, feed, READ_LINE);
  if (part_has_port(self->trial->part, LC747_PORT_EDS))
    say(self, "eds read");
  else if (part_has_port(self->trial->part, LC747_PORT_I2C))
    event_read(self);
  feed->next_vsync += feed->field_halves / 2.0 * line_of(self, feed);
}

static void play_camera(author *self, unsigned mode) {
  dice *throws = self->dice;
  envelope_camera feed;
  draw_raster(self, &feed);
  draw_faults(self, &feed);
  cut_to(self, &feed, 65, 90);
  const int cut_after = dice_range(throws, 1, 6);
  const int lose_after = dice_range(throws, 2, 4);
  for (int field = 1, last = dice_chance(throws, 15) ? dice_range(throws, 1, 2) : 9; field <= last;
       field++) {
    play_whole_field(self, &feed, mode);
    if (field == lose_after && !feed.alone && !(feed.has_bar && feed.switches))
      say(self, "video lose-vsync");
    if (field != cut_after) continue;
    pass_lines(self, dice_below(throws, 200));
    cut_to(self, &feed, 31, 120);
  }
  pass_lines(self, dice_below(throws, 200));
}

void episode_envelope(author *self) {
  choose_mix(self, (event_mix){{[EVENT_LOOK] = 2, [EVENT_CELLS] = 1}, .pause_ns = 16000000});
  const unsigned mode = set_stage(self);
  if (dice_chance(self->dice, 12)) leave_the_envelope(self);
  play_camera(self, mode);
  if (dice_chance(self->dice, 70)) fall_silent(self);
}
