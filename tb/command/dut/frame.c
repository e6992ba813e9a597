// SPDX-License-Identifier: MIT
// The design's side is moved by its latency, so that the two line up.
#include "tb/command/dut/frame.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/wave/spot.h"

enum { LEAST_WIDTH = 429, LEAST_HEIGHT = 525 };
enum { DRAWN = LC747_OUT_CHARACTER | LC747_OUT_BORDER | LC747_OUT_BLANK | LC747_OUT_KEY };

void frame_see(dot_frame *self, const match *seen, const dot_fact *dot, uint64_t end) {
  const uint64_t middle = (dot->tick + end) / 2;
  const match_tick *model = match_at(seen, middle);
  const uint64_t late = middle + (uint64_t)(int64_t)match_offset(seen, middle);
  if (dot->line >= FRAME_LINES || dot->number >= FRAME_DOTS || late >= seen->fed) return;
  if (self->closing && dot->field > self->last_field) return;
  const unsigned x = dot->number, y = 2U * dot->line + !!(model->marks & MARK_FIELD2);
  const pin_word shown = DRAWN & (seen->rules.compared | LC747_OUT_CHARACTER);
  frame_dot *to = &self->dots[y][x];
  *to = (frame_dot){.model = (uint8_t)(model->model & shown),
                    .design = (uint8_t)(match_at(seen, late)->design & shown)};
  for (uint64_t tick = dot->tick; tick < end; tick++) {
    if (!match_at(seen, tick)->sampled || !match_judged(seen, tick)) continue;
    // After the mismatch, nothing says which half of a blink is due.
    if (model->marks & MARK_EITHER && tick > seen->next) continue;
    to->judged = true;
    to->differs |= match_differing(seen, tick) != 0;
  }
  if (x >= self->width) self->width = x + 1;
  if (y >= self->height) self->height = y + 1;
  if (!seen->mismatched || seen->next < dot->tick || seen->next >= end) return;
  self->located = true;
  self->x = x;
  self->y = y;
}

static const uint8_t *colour_of(const frame_dot *dot, uint8_t drawn, uint8_t other) {
  static const uint8_t extra[] = {255, 32, 32}, missing[] = {0, 200, 255};
  // For a dot that was not compared, and one that was: character, border, blank and nothing.
  static const uint8_t plain[2][4][3] = {
      {{128, 128, 128}, {24, 24, 24}, {72, 72, 72}, {52, 52, 52}},
      {{255, 255, 255}, {0, 0, 0}, {110, 110, 110}, {48, 72, 64}}};
  const uint8_t lowest = (drawn ^ other) & -(drawn ^ other);
  if (dot->differs) return other & lowest ? missing : extra;
  return plain[dot->judged][drawn & LC747_OUT_CHARACTER ? 0
                            : drawn & LC747_OUT_BORDER  ? 1
                            : drawn                     ? 2
                                                        : 3];
}

static picture draw_side(const dot_frame *self, bool design, unsigned zoom) {
  picture side = {zoom * (self->width > LEAST_WIDTH ? self->width : LEAST_WIDTH),
                  self->height > LEAST_HEIGHT ? self->height : LEAST_HEIGHT, NULL};
  uint8_t *to = side.rgb = memory_zeroed((size_t)side.width * side.height, 3);
  for (unsigned y = 0; y < side.height; y++)
    for (unsigned x = 0; x < side.width; x++, to += 3) {
      const frame_dot *dot = &self->dots[y][x / zoom];
      memcpy(to,
             design ? colour_of(dot, dot->design, dot->model)
                    : colour_of(dot, dot->model, dot->design),
             3);
    }
  return side;
}

bool frame_write(const dot_frame *self, const mismatch *found, const char *path, fault *why) {
  const unsigned zoom = self->width > FRAME_DOTS / 2 ? 1 : 2;
  const picture design = draw_side(self, true, zoom), model = draw_side(self, false, zoom);
  char *caption =
      memory_printf("Mismatch at tick %" PRIu64
                    ". Red: only on this side. Blue: only on the other. Grey: not compared",
                    found->tick);
  const picture sheet = spot_draw(&(spot_scene){.rtl = &design,
                                                .model = &model,
                                                .caption = caption,
                                                .located = self->located,
                                                .x = (int)(self->x * zoom),
                                                .y = (int)self->y});
  const bool written = png_file_write(path, &sheet, why);
  free(sheet.rgb);
  free(caption);
  free(model.rgb);
  free(design.rgb);
  return written;
}
