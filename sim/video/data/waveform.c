// SPDX-License-Identifier: MIT
// The waveforms of line-21 captions, teletext, VPS and wide-screen signalling.
#include "sim/video/data/waveform.h"

enum { MOST_ELEMENTS = 360 };
static const double WIPE_FROM_S = 8.9e-6;  // after the burst
static const double WIPE_BEFORE_SYNC_S = 0.9e-6;
static const double WSS_WIPE_TO_S = 41.5e-6;  // the second half of line 23 is picture
static const double WIPE_EDGE_S = 0.2e-6;

// Two-level elements of equal length.
typedef struct {
  double start;   // the first element's leading edge, in seconds after sync
  double period;  // of an element
  double edge;    // the whole length of an edge
  float height;   // as a share of white
  size_t count;
  bool high[MOST_ELEMENTS];
} train;

// The low `count` bits of a pattern, highest first.
static void put(train *self, uint32_t pattern, unsigned count) {
  while (count--) self->high[self->count++] = pattern >> count & 1;
}

static void put_lsb_first(train *self, const uint8_t *bytes, size_t count) {
  for (size_t bit = 0; bit < 8 * count; bit++) put(self, bytes[bit / 8] >> bit % 8, 1);
}

static void draw(const canvas *on, const train *self, double first_edge,
                 const waveform_style *style) {
  const double start = first_edge + (self->start - first_edge) / style->rate + style->offset;
  const double period = self->period / style->rate;
  for (size_t from = 0, to = 0; from < self->count; from = to) {
    while (to < self->count && self->high[to] == self->high[from]) to++;
    const canvas_span span = {start + (double)from * period, start + (double)to * period,
                              self->edge / style->rate};
    if (self->high[from]) canvas_add(on, span, self->height * style->white);
  }
}

// Seven cycles of a sine, start bits 0 0 1 and two bytes, at 32 times the line rate and 50 IRE.
static void draw_pair(const canvas *on, const uint8_t *pair, const waveform_style *style) {
  const double bit = 1 / (32 * style->line_hz);
  train run_in = {.start = 10.5e-6, .period = bit / 2, .edge = bit / 2, .height = 0.5F};
  put(&run_in, 0x1555, 13);
  waveform_style moved = *style;
  moved.offset += style->run_in;
  draw(on, &run_in, run_in.start, &moved);
  train bits = {.start = run_in.start + 6.5 * bit,
                .period = bit,
                .edge = EDGE_OF_RISE(240e-9),
                .height = run_in.height};
  put(&bits, 1, 3);
  put_lsb_first(&bits, pair, 2);
  draw(on, &bits, run_in.start, style);
}

// The middle of the run-in's 13th bit is 12 us after sync.
static train teletext(const uint8_t *packet) {
  const double bit = 1 / 6.9375e6;
  train made = {.start = 12e-6 - 12.5 * bit, .period = bit, .edge = bit, .height = 0.66F};
  put(&made, 0xAAAAE4, 24);
  put_lsb_first(&made, packet, service_kinds[SERVICE_TELETEXT].item_bytes);
  return made;
}

// VPS and WSS share 200 ns elements of 500 mV.
static train biphase_from(double start) {
  return (train){.start = start, .period = 200e-9, .edge = 200e-9, .height = 500.0F / 700};
}

static train vps(const uint8_t *label) {
  train made = biphase_from(12.5e-6);
  put(&made, 0xAAAA8A99, 32);
  for (size_t bit = 0; bit < 8 * service_kinds[SERVICE_VPS].item_bytes; bit++)
    put(&made, label[bit / 8] << bit % 8 & 0x80 ? 2 : 1, 2);
  return made;
}

static train wss(const uint8_t *word) {
  train made = biphase_from(11e-6);
  put(&made, 0x1F1C71C7, 29);
  put(&made, 0x1E3C1F, 24);
  for (size_t bit = 0; bit < 14; bit++) put(&made, word[bit / 8] >> bit % 8 & 1 ? 070 : 007, 6);
  return made;
}

void waveform_draw(const canvas *on, service_id service, const uint8_t *item,
                   const waveform_style *style) {
  const double wipe_to = service == SERVICE_WSS
                             ? WSS_WIPE_TO_S
                             : (1 + style->stretch) / style->line_hz - WIPE_BEFORE_SYNC_S;
  canvas_cover(on, (canvas_span){WIPE_FROM_S, wipe_to, WIPE_EDGE_S}, style->blank);
  if (service_has_pairs(service)) {
    draw_pair(on, item, style);
    return;
  }
  const train made = service == SERVICE_VPS   ? vps(item)
                     : service == SERVICE_WSS ? wss(item)
                                              : teletext(item);
  draw(on, &made, made.start, style);
}
