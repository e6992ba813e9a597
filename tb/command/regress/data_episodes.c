// SPDX-License-Identifier: MIT
// Episodes for the slicers: fields that are little more than their data lines.
#include "tb/command/regress/author.h"

enum { PACKET_BYTES = 42, FIRST_BYTE = 4, LABEL_BYTES = 13 };
enum { VPM_VPS = 0, VPM_AUTO1 = 2, VPM_WSS = 12, VPM_AUTO2 = 13 };
enum { VPS_LINE = 15, CAPTION_LINE = 17, WSS_LINE = 22, LOWEST_DATA_LINE = 6 };

typedef enum { PACKET_PDC, PACKET_UDT, PACKET_HEADER } packet_kind;

// ETS 300 706, 8.2.
static const uint8_t HAMMING[16] = {0x15, 0x02, 0x49, 0x5E, 0x64, 0x73, 0x38, 0x2F,
                                    0xD0, 0xC7, 0x8C, 0x9B, 0xA1, 0xB6, 0xFD, 0xEA};

static packet_kind packet_for(unsigned vpm) {
  if (vpm >= 4 && vpm < 8) return PACKET_HEADER;
  return vpm == 3 || vpm == 10 || vpm == 11 ? PACKET_UDT : PACKET_PDC;
}

static void write_packet(author *self, packet_kind kind, unsigned damage_percent) {
  static const unsigned last_hamming[] = {
      [PACKET_PDC] = 25, [PACKET_UDT] = 12, [PACKET_HEADER] = 13};
  uint8_t bytes[PACKET_BYTES];
  for (unsigned i = 0; i < PACKET_BYTES; i++) {
    const unsigned value = dice_below(self->dice, 256);
    const unsigned odd = __builtin_parity(value) ? value : value ^ 0x80;
    const bool is_free = kind == PACKET_UDT && FIRST_BYTE + i <= 25;
    bytes[i] = FIRST_BYTE + i <= last_hamming[kind] ? HAMMING[value % 16] : is_free ? value : odd;
  }
  bytes[0] = HAMMING[kind == PACKET_HEADER ? dice_below(self->dice, 8) : 0];
  bytes[1] = HAMMING[kind == PACKET_HEADER ? 0 : 15];
  bytes[2] = HAMMING[dice_below(self->dice, 2) + (kind == PACKET_PDC ? 2 : 0)];
  for (unsigned n = dice_chance(self->dice, damage_percent) ? dice_spread(self->dice, 4) : 0; n;
       n--) {
    uint8_t *byte = &bytes[dice_below(self->dice, dice_chance(self->dice, 15) ? 3 : PACKET_BYTES)];
    const unsigned harm = dice_below(self->dice, 8);
    if (harm == 0) *byte = DICE_PICK(self->dice, HAMMING);
    if (harm > 0) *byte ^= 1U << dice_below(self->dice, 8);
    if (harm > 4) *byte ^= 1U << dice_below(self->dice, 8);
  }
  for (unsigned i = 0; i < PACKET_BYTES; i += 2)
    write_words(self, " %02X%02X", bytes[i], bytes[i + 1]);
}

static void write_bytes(author *self, const char *service, unsigned count) {
  write_words(self, "video %s", service);
  while (count--) write_words(self, " %02X", dice_below(self->dice, 256));
}

void write_label(author *self) {
  write_bytes(self, "vps", LABEL_BYTES);
}

void write_packet_for(author *self, unsigned vpm) {
  write_packet(self, packet_for(vpm), 0);
}

// Ends a service's statement with its lines of the field.
static void on_lines(author *self, unsigned frame_line, int first, int last) {
  first += (int)frame_line;
  last += (int)frame_line;
  say(self, " loop lines=%d-%d", first > LOWEST_DATA_LINE ? first : LOWEST_DATA_LINE,
      last > LOWEST_DATA_LINE ? last : LOWEST_DATA_LINE);
}

static void choose_data_faults(author *self) {
  dice *throws = self->dice;
  if (dice_chance(throws, 12)) choose_faults(self);
  if (dice_chance(throws, 50)) return;
  write_words(self, "video seed=%u", dice_below(throws, 1000000));
  if (dice_chance(throws, 60)) write_words(self, " noise=%ddB", dice_range(throws, 11, 28));
  if (dice_chance(throws, 40)) write_words(self, " data-level=%d%%", dice_range(throws, 15, 200));
  if (dice_chance(throws, 40))
    write_words(self, " data-offset=%dns", dice_range(throws, -3000, 5000));
  if (dice_chance(throws, 30))
    write_words(self, " data-rate=%dppm", dice_range(throws, -15000, 15000));
  end_statement(self);
}

static uint64_t tick_in_field(const author *self, uint64_t start, unsigned line, unsigned ns) {
  return start + (uint64_t)(line * line_ticks(self)) + ticks_of(self, ns);
}

// Damages a line: often in its run-in or start code, which end at `start_code_ns`.
static void dent_line(author *self, uint64_t start, unsigned line, unsigned start_code_ns) {
  unsigned ns =
      8000 + dice_below(self->dice, dice_chance(self->dice, 50) ? start_code_ns - 8000 : 54000);
  for (unsigned dents = dice_spread(self->dice, 3); dents; dents--) {
    pass_until(self, tick_in_field(self, start, line, ns));
    (dice_chance(self->dice, 97) ? event_dent : event_reset)(self);
    ns += dice_below(self->dice, 12000);
  }
}

static void set_stage(author *self, picture_lines lines) {
  static const char *const cleared[] = {"MSKSEL", "VSPSLC", "OSCSTP"};
  choose_mix(self, (event_mix){.pause_ns = 4000000});
  for (size_t i = 0; i < COUNT_OF(cleared); i++) set_field(self, cleared[i], 0);
  start_picture(self, dice_chance(self->dice, 94) ? lines : ANY_LINES);
}

void episode_captions(author *self) {
  static const event_mix traffic = {
      {[EVENT_LOOK] = 30, [EVENT_READ] = 10, [EVENT_PORT_MESS] = 20, [EVENT_STRAP] = 10},
      .pause_ns = 200000};
  set_field(self, "CTL3", dice_chance(self->dice, 10));
  set_stage(self, ONLY_525);
  choose_mix(self, traffic);
  for (int fields = dice_range(self->dice, 4, 12); fields; fields--) {
    if (dice_chance(self->dice, 80)) clean_video(self);
    choose_data_faults(self);
    set_field(self, "MOD0", dice_chance(self->dice, 80));
    unsigned frame_line = 0;
    const uint64_t start = start_field(self, dice_chance(self->dice, 35), &frame_line);
    const bool captioned = dice_chance(self->dice, 92);
    write_bytes(self, captioned ? "captions" : "teletext", captioned ? 2 : PACKET_BYTES);
    on_lines(self, frame_line, CAPTION_LINE, CAPTION_LINE);
    if (dice_chance(self->dice, 40)) dent_line(self, start, CAPTION_LINE, 29000);
    pass_until(self, tick_in_field(self, start, CAPTION_LINE + 1, 1000));
    if (dice_chance(self->dice, 90)) event_read(self);
    say(self, "video captions off teletext off");
  }
}

static void set_mode(author *self, unsigned vpm) {
  const unsigned cpa = dice_chance(self->dice, 75) ? 0 : dice_below(self->dice, 8);
  i2c_command(self, 0xF5, cpa << 4 | vpm);
}

static void choose_checks(author *self) {
  for (unsigned command = 0xF6; command <= 0xF9; command++)
    i2c_command(self, command, dice_chance(self->dice, 85) ? dice_below(self->dice, 128) : 0);
  write_words(self, "set SEL0=%d", dice_chance(self->dice, 20));
  say(self, " MOD0=%d", dice_chance(self->dice, 30));
}

// Returns the tick at which the field's line 0 begins.
static uint64_t start_data_field(author *self, unsigned vpm, unsigned teletext_percent) {
  unsigned frame_line = 0;
  const uint64_t start = start_field(self, dice_chance(self->dice, 12), &frame_line);
  say(self, "video vps off wss off teletext off");
  if (dice_chance(self->dice, 90)) {
    write_label(self);
    on_lines(self, frame_line, VPS_LINE - dice_chance(self->dice, 10), VPS_LINE + 1);
  }
  if (dice_chance(self->dice, vpm == VPM_WSS ? 95 : 50)) {
    write_words(self, "video wss bits=%u", dice_below(self->dice, 0x4000));
    on_lines(self, frame_line, WSS_LINE - dice_chance(self->dice, 10), WSS_LINE + 1);
  }
  if (!dice_chance(self->dice, teletext_percent)) return start;
  write_words(self, "video teletext");
  for (int packets = dice_range(self->dice, 3, 9); packets; packets--)
    write_packet(self, dice_chance(self->dice, 90) ? packet_for(vpm) : dice_below(self->dice, 3),
                 65);
  on_lines(self, frame_line, 2, WSS_LINE + 1);
  return start;
}

static void data_field(author *self, unsigned vpm, unsigned teletext_percent) {
  const uint64_t start = start_data_field(self, vpm, teletext_percent);
  const bool one_line = vpm == VPM_VPS || vpm == VPM_WSS;
  const unsigned own_line = vpm == VPM_WSS ? WSS_LINE : VPS_LINE;
  const unsigned last = vpm == VPM_VPS && dice_chance(self->dice, 80) ? VPS_LINE : WSS_LINE;
  for (unsigned line = 4; line <= last; line++) {
    const bool passed = time_now(self) > tick_in_field(self, start, line, 8000);
    if (passed || (one_line && line != own_line)) continue;
    if (dice_chance(self->dice, line == own_line ? 60 : 20))
      dent_line(self, start, line, line == own_line ? 22000 : 14000);
    if (one_line || dice_chance(self->dice, 40)) continue;
    const unsigned ns = dice_below(self->dice, 80000);
    pass_until(self, tick_in_field(self, start, line, ns));
    event_read(self);
  }
  pass_until(self, tick_in_field(self, start, last + 1, 4000));
  if (dice_chance(self->dice, 80)) event_read(self);
}

void episode_data(author *self) {
  static const event_mix traffic = {
      {[EVENT_LOOK] = 5, [EVENT_READ] = 5, [EVENT_PORT_MESS] = 5, [EVENT_SLOW] = 1},
      .pause_ns = 1000000};
  static const unsigned weights[16] = {5, 3, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 3, 2, 1, 1};
  set_stage(self, ONLY_625);
  choose_data_faults(self);
  choose_mix(self, traffic);
  for (unsigned modes = dice_spread(self->dice, 4); modes; modes--) {
    const unsigned vpm = (unsigned)dice_weighted(self->dice, weights, COUNT_OF(weights));
    const bool automatic = vpm == VPM_AUTO1 || vpm >= VPM_AUTO2;
    const bool few_lines = automatic || vpm == VPM_VPS || vpm == VPM_WSS;
    set_mode(self, vpm);
    for (unsigned fields = dice_spread(self->dice, few_lines ? 8 : 2); fields; fields--) {
      choose_checks(self);
      data_field(self, vpm, automatic ? 60 : 100);
    }
  }
  say(self, "video vps off wss off teletext off");
}

// An automatic mode keeps to its preferred service for 63 fields. Most of them are cut to a few
// lines, and the last few offer the other service.
void episode_data_patience(author *self) {
  const unsigned vpm = dice_chance(self->dice, 50) ? VPM_AUTO1 : VPM_AUTO2;
  set_stage(self, ONLY_625);
  say(self, "set SEL0=0 MOD0=0");
  i2c_command(self, 0xF5, vpm);
  data_field(self, vpm, 100);
  say(self, "video vps off wss off teletext off");
  unsigned frame_line = 0;
  for (int field = 1; field <= 66; field++) {
    const bool offering = field > 60 || field == 31;
    const uint64_t start = start_field(self, false, &frame_line);
    if (offering) {
      write_bytes(self, vpm == VPM_AUTO1 ? "vps" : "teletext", vpm == VPM_AUTO1 ? LABEL_BYTES : 0);
      if (vpm == VPM_AUTO2) write_packet(self, PACKET_PDC, 0);
      on_lines(self, frame_line, VPS_LINE - 1, VPS_LINE + 1);
    }
    pass_until(self, tick_in_field(self, start, offering ? VPS_LINE + 1 : 5, 50000));
    if (offering) say(self, "video vps off teletext off");
  }
  event_read(self);
}
