// SPDX-License-Identifier: MIT
// Draws the picture of a mismatch.
#include "sim/wave/spot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/font/font.h"

enum { MARGIN = 32, LINE_HEIGHT = 26, ZOOM = 8, CLOSE_UP_HEIGHT = 29 * ZOOM, RING = 20 };
enum { PANEL_TOP = 2 * LINE_HEIGHT + MARGIN };

static const uint8_t PAPER[3] = {16, 16, 20}, INK[3] = {230, 230, 230};
static const uint8_t MARK[3] = {255, 0, 0}, OUTLINE[3] = {255, 255, 255};

// NULL outside the picture.
static uint8_t *pixel(const picture *image, int x, int y) {
  if (x < 0 || y < 0 || x >= (int)image->width || y >= (int)image->height) return NULL;
  return image->rgb + ((size_t)y * image->width + (size_t)x) * 3;
}

static void paint(const picture *sheet, int x, int y, const uint8_t *colour) {
  uint8_t *to = pixel(sheet, x, y);
  if (to && colour) memcpy(to, colour, 3);
}

// Returns where the text ends.
static int write_text(const picture *sheet, const font *glyphs, int left, int top,
                      const char *text) {
  const int width = (int)glyphs->width;
  for (uint8_t code = 0; *text; text++, left += width) {
    if (!charmap_code(font_charmap(glyphs), (unsigned char)*text, &code)) continue;
    for (int y = 0; y < (int)glyphs->height; y++)
      for (int x = 0; x < width; x++)
        if (glyphs->rows[code][y] >> (width - 1 - x) & 1) paint(sheet, left + x, top + y, INK);
  }
  return left;
}

// Red between two white lines, so that it shows on any colour.
static void draw_ring(const picture *sheet, int centre_x, int centre_y) {
  const int reach = RING + 3;
  for (int y = -reach; y <= reach; y++)
    for (int x = -reach; x <= reach; x++) {
      const double off = fabs(hypot(x, y) - RING);
      if (off < 2.7) paint(sheet, centre_x + x, centre_y + y, off < 1.6 ? MARK : OUTLINE);
    }
}

static int within(int value, int low, int high) {
  return value < low ? low : value > high ? high : value;
}

static void draw_panel(const picture *sheet, const spot_scene *scene, const picture *screen,
                       int left, int width, int height) {
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++) paint(sheet, left + x, PANEL_TOP + y, pixel(screen, x, y));
  if (!scene->located) return;
  // A spot in blanking is marked just outside the edge.
  const int spot_x = within(scene->x, -4, width + 3), spot_y = within(scene->y, -4, height + 3);
  draw_ring(sheet, left + spot_x, PANEL_TOP + spot_y);
  const int top = PANEL_TOP + height + MARGIN;
  const int middle_x = width / ZOOM / 2, middle_y = CLOSE_UP_HEIGHT / ZOOM / 2;
  for (int y = 0; y < CLOSE_UP_HEIGHT; y++)
    for (int x = 0; x < width; x++)
      paint(sheet, left + x, top + y,
            pixel(screen, spot_x + x / ZOOM - middle_x, spot_y + y / ZOOM - middle_y));
  draw_ring(sheet, left + middle_x * ZOOM + ZOOM / 2, top + middle_y * ZOOM + ZOOM / 2);
}

static const char *remark(const spot_scene *scene) {
  if (!scene->located) return ", not in a frame that a TV can show";
  return pixel(scene->model, scene->x, scene->y) ? "" : ", in blanking";
}

picture spot_draw(const spot_scene *scene) {
  const picture *const screens[] = {scene->rtl, scene->model};
  const char *const titles[] = {scene->rtl_lost ? "RTL: the TV lost sync in this frame" : "RTL",
                                "Model"};
  const picture *larger = screens[screens[1]->width > screens[0]->width];
  const int width = (int)larger->width, height = (int)larger->height;
  picture sheet = {
      2 * larger->width + 3 * MARGIN,
      PANEL_TOP + larger->height + MARGIN + (scene->located ? CLOSE_UP_HEIGHT + MARGIN : 0), NULL};
  const size_t pixels = (size_t)sheet.width * sheet.height;
  sheet.rgb = memory_zeroed(pixels, 3);
  for (size_t i = 0; i < pixels; i++) memcpy(sheet.rgb + 3 * i, PAPER, 3);
  font *glyphs = memory_zeroed(1, sizeof *glyphs);
  font_builtin(glyphs, FONT_SIZE_12X18);
  const int top = MARGIN / 2;
  write_text(&sheet, glyphs, write_text(&sheet, glyphs, MARGIN, top, scene->caption), top,
             remark(scene));
  for (int side = 0; side < 2; side++) {
    const int left = MARGIN + side * (width + MARGIN);
    write_text(&sheet, glyphs, left, PANEL_TOP - LINE_HEIGHT, titles[side]);
    draw_panel(&sheet, scene, screens[side], left, width, height);
  }
  free(glyphs);
  return sheet;
}
