// SPDX-License-Identifier: MIT
#include "tb/tests/support/dots.h"

#include <string.h>

#include "tb/tests/support/testing.h"

dot_grid dots_expected(lc747_part part, const scope *view, size_t field, unsigned vp, unsigned hp) {
  const scope_field *in = &view->fields[field];
  const double clock_hz = view->take->clock_hz;
  const bool lines625 = (double)(in->lines[20] - in->lines[0]) / 20 / clock_hz > 63.78e-6;
  const bool is760 = part == LC747_LC74760;
  const double pitch = clock_hz / (is760 ? 7.06e6 : 6.75e6);
  const size_t first = part != LC747_LC74775 ? 0 : lines625 ? 25 : 20;
  return (dot_grid){view, field, first + (is760 ? vp : 2 * vp),
                    lround(4.7e-6 * clock_hz + pitch * (is760 ? 36 + hp : 2 * hp)), pitch};
}

dot_grid dots_aligned(lc747_part part, const scope *view, size_t field, unsigned vp, unsigned hp,
                      uint32_t output) {
  dot_grid grid = dots_expected(part, view, field, vp, hp);
  const scope_box box = scope_box_of(view, field, output);
  const char *name = lc747_describe_part(part)->name;
  require_near(name, box.top, grid.top, 0);
  require_near(name, box.left, grid.left, 0.5e-6 * view->take->clock_hz);
  grid.left = box.left;
  return grid;
}

size_t dots_tick(const dot_grid *grid, size_t line, size_t dot) {
  const scope_field *field = &grid->view->fields[grid->field];
  require(grid->top + line + 1 < field->line_count, "the take has no line %zu of the text", line);
  return field->lines[grid->top + line] +
         (size_t)((double)grid->left + ((double)dot + 0.5) * grid->pitch);
}

char dots_at(const dot_grid *grid, size_t line, size_t dot) {
  static const char symbols[16] = ".???box#+???????";  // by lc747_level
  const uint32_t outputs = grid->view->take->outputs[dots_tick(grid, line, dot)];
  return symbols[lc747_output_value(outputs, LC747_OUT_LEVEL)];
}

void dots_expect(const char *name, const dot_grid *grid, size_t line, size_t dot,
                 const char *drawing) {
  char *found = memory_printf("%s", drawing);
  for (size_t i = 0, x = dot; drawing[i]; i++) {
    if (drawing[i] != ' ') {
      found[i] = dots_at(grid, line, x++);
    } else {
      line++;
      x = dot;
    }
  }
  char shown[1024];
  snprintf(shown, sizeof shown, "%s", found);
  const bool same = strcmp(found, drawing) == 0;
  free(found);
  require(same, "%s:\nfound  %s\nwanted %s", name, shown, drawing);
}

typedef char glyph_lines[128][18][16];

static void read_font_file(const char *path, glyph_lines lines) {
  FILE *file = fopen(path, "r");
  require(file, "cannot open %s", path);
  char text[256];
  unsigned long code = 0;
  for (size_t line = 0; fgets(text, sizeof text, file);) {
    if (strncmp(text, "glyph ", 6) == 0) {
      code = strtoul(text + 6, NULL, 16);
      line = 0;
    } else if (*text == '.' || *text == '#') {
      memcpy(lines[code][line++], text, strspn(text, ".#"));
    }
  }
  fclose(file);
}

bool dots_in_font_file(lc747_part part, unsigned code, int x, int y) {
  static glyph_lines fonts[2];
  if (!fonts[0][0][0][0]) {
    read_font_file("fonts/12x18.font", fonts[0]);
    read_font_file("fonts/8x8.font", fonts[1]);
  }
  return x >= 0 && x < 12 && y >= 0 && y < 18 && fonts[part == LC747_LC74725][code][y][x] == '#';
}
