// SPDX-License-Identifier: MIT
// Turns the layouts into GTKWave's save files.
#include "sim/wave/gtkw.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"
#include "sim/base/out_file.h"
#include "sim/engine/pins.h"
#include "sim/wave/layouts.h"

// GTKWave's flags for a trace.
enum {
  HEX = 0x2,
  DECIMAL = 0x4,
  BINARY = 0x8,
  RIGHT = 0x20,
  BLANK = 0x200,
  SIGNED = 0x400,
  STEPS = 0x8000,
  STRETCH = 0x20000,
  FIXED_SCALE = 0x80000,
  GROUP_BEGIN = 0x800000,
  GROUP_END = 0x1000000,
};
// Its colours.
enum { PLAIN, RED, ORANGE, YELLOW };
// In pixels; and rows.
enum { WIDTH = 1490, HEIGHT = 1000, NAMES_WIDTH = 380, WAVES_WIDTH = 1040, ANALOG_ROWS = 3 };

typedef struct {
  FILE *out;
  const dump *signals;
  const gtkw_view *view;
  const char *group;  // the present one
  bool group_written;
} page;

gtkw_view gtkw_view_of(lc747_part part, uint32_t clock_hz) {
  gtkw_view view = {.part = part, .clock_hz = clock_hz};
  for (size_t i = 0; i < GTKW_MOMENTS; i++) view.moments[i] = GTKW_NEVER;
  return view;
}

static const char *name_of(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

// A .gtkw file has no escapes, and a line of its own could name a program to run.
bool gtkw_path_valid(const char *dump_path, fault *why) {
  if (strpbrk(name_of(dump_path), "\r\n"))
    return fault_input(why, NULL, 0, "a waveform's name cannot hold a line break");
  return dump_path_valid(dump_path, why);
}

char *gtkw_path(const char *dump_path, lc747_part part, size_t index) {
  const layout *which = layout_at(part, index);
  const char *dot = strrchr(dump_path, '.');
  if (!which || !dot) return NULL;
  return memory_printf("%.*s%s", (int)(dot - dump_path), dump_path, which->ending);
}

static void write_zoom(const page *self, const layout *which) {
  const uint64_t *moments = self->view->moments;
  const double start = (double)moments[GTKW_START], end = (double)moments[GTKW_END];
  const bool mismatch = moments[GTKW_MISMATCH] != GTKW_NEVER;
  uint64_t marker = moments[mismatch ? GTKW_MISMATCH : which->focus];
  const unsigned ticks = marker == GTKW_NEVER ? 0 : mismatch ? which->mismatch_ticks : which->ticks;
  if (marker == GTKW_NEVER) marker = moments[GTKW_START];
  const double span = fmin(ticks ? ticks * 1e9 / LC747_CLOCK_DEFAULT_HZ : INFINITY, end - start);
  const double before = span * (mismatch ? 0.6 : 0.05);
  fprintf(self->out, "[timestart] %.0f\n", fmax(start, fmin((double)marker - before, end - span)));
  // At zoom z, 200 pixels are 2^-z units of time.
  fprintf(self->out, "*%f %" PRIu64, -log2(span * 200 / WAVES_WIDTH), marker);
  for (int named = 'A'; named <= 'Z'; named++) fputs(" -1", self->out);
  fputc('\n', self->out);
}

// Both names are given as if in the root. GTKWave then looks for the dump beside the .gtkw file,
// wherever that is now.
static void write_head(const page *self, const char *dump_path, const char *path) {
  fprintf(self->out, "[*] lc747 " LC747_VERSION "\n[dumpfile] \"/%s\"\n[savefile] \"/%s\"\n",
          name_of(dump_path), name_of(path));
  fprintf(self->out, "[size] %d %d\n[sst_width] 1\n[signals_width] %d\n[sst_expanded] 0\n", WIDTH,
          HEIGHT, NAMES_WIDTH);
}

static void change_group(page *self, const char *group) {
  if (self->group_written) fprintf(self->out, "@%x\n-%s\n", GROUP_END | BLANK, self->group);
  self->group = group;
  self->group_written = false;
}

static int colour_of(const char *signal) {
  if (strcmp(signal, "bench.mismatch") == 0 || strcmp(signal, "bench.differs") == 0) return RED;
  if (strncmp(signal, "bench.", strlen("bench.")) == 0) return YELLOW;
  if (strncmp(signal, "model.", strlen("model.")) == 0) return ORANGE;
  return PLAIN;
}

static void write_signal(page *self, const layout_row *row) {
  static const unsigned flags[] = {[ROW_DECIMAL] = DECIMAL,
                                   [ROW_SIGNED] = SIGNED,
                                   [ROW_HEX] = HEX,
                                   [ROW_BINARY] = BINARY,
                                   [ROW_WORDS] = DECIMAL,
                                   [ROW_ANALOG] = DECIMAL | STEPS | FIXED_SCALE,
                                   [ROW_ANALOG_SIGNED] = SIGNED | STEPS | FIXED_SCALE};
  char *name = memory_printf("%s%s", row->style == ROW_WORDS ? "words." : "", row->signal);
  const dump_name *found = dump_find(self->signals, name);
  free(name);
  if (!found) {
    fprintf(self->out, "[*] not in this waveform: %s\n", row->signal);
    return;
  }
  if (!self->group_written) fprintf(self->out, "@%x\n-%s\n", GROUP_BEGIN | BLANK, self->group);
  self->group_written = true;
  fprintf(self->out, "@%x\n[color] %d\n+{%s} %s%s\n", flags[row->style] | RIGHT,
          colour_of(row->signal), row->label, found->name, found->range);
  if (!(flags[row->style] & STEPS)) return;
  fprintf(self->out, "@%x\n", STRETCH);
  for (int i = 1; i < ANALOG_ROWS; i++) fputs("-\n", self->out);
}

static void write_state(page *self, const char *item, row_style style) {
  static const char *const sides[][2] = {{"rtl", ""}, {"model", ", model"}};
  for (size_t side = 0; item && side < COUNT_OF(sides); side++) {
    char signal[64], label[64];
    snprintf(signal, sizeof signal, "%s.state.%s", sides[side][0], item);
    snprintf(label, sizeof label, "%s%s", item, sides[side][1]);
    // GTKWave shows only what follows a label's last dot.
    for (char *dot = label; (dot = strchr(dot, '.'));) *dot = ' ';
    write_signal(self, &(layout_row){.style = style, .label = label, .signal = signal});
  }
}

static bool cell_differs(const gtkw_view *view) {
  return view->item && view->cell && strcmp(view->item, view->cell) == 0;
}

static void write_differing(page *self) {
  const gtkw_view *view = self->view;
  write_state(self, view->item,
              cell_differs(view)     ? ROW_HEX
              : view->item_is_signed ? ROW_SIGNED
                                     : ROW_DECIMAL);
  static const char *const sides[][2] = {{"pins", ""}, {"model", ", model"}};
  const output_pin *pin = NULL;
  for (size_t i = 0; (pin = output_pin_at(i)); i++) {
    // The layouts show cvout and its level already.
    if (!(self->view->differing & pin->mask) || pin->mask == LC747_OUT_LEVEL) continue;
    for (size_t side = 0; side < COUNT_OF(sides); side++) {
      char signal[64], label[64];
      snprintf(signal, sizeof signal, "%s.%s", sides[side][0], pin->name);
      snprintf(label, sizeof label, "%s%s", pin->name, sides[side][1]);
      write_signal(self, &(layout_row){.style = ROW_DECIMAL, .label = label, .signal = signal});
    }
    return;
  }
}

static void write_rows(page *self, const layout_row *rows) {
  for (const layout_row *row = rows; row->style != ROW_END; row++) {
    if (!(row->parts >> lc747_describe_part(self->view->part)->slicer & 1)) continue;
    if (row->style == ROW_GROUP)
      change_group(self, row->label);
    else if (row->style == ROW_DIFFERING)
      write_differing(self);
    else if (row->style == ROW_CELL)
      write_state(self, cell_differs(self->view) ? NULL : self->view->cell, ROW_HEX);
    else
      write_signal(self, row);
  }
  change_group(self, NULL);
}

bool gtkw_write(const char *dump_path, const dump *signals, const gtkw_view *view, fault *why) {
  bool written = true;
  char *path = NULL;
  for (size_t i = 0; written && (path = gtkw_path(dump_path, view->part, i)); i++) {
    out_file file;
    written = out_file_open(&file, path, why);
    if (written) {
      const layout *which = i ? layout_at(view->part, i) : layout_of_block(view->block);
      page sheet = {.out = file.stream, .signals = signals, .view = view};
      write_head(&sheet, dump_path, path);
      write_zoom(&sheet, which);
      write_rows(&sheet, which->rows);
      written = out_file_commit(&file, why);
    }
    free(path);
  }
  return written;
}
