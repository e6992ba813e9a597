// SPDX-License-Identifier: MIT
// The layouts, as tables. A test fails if the RTL loses a signal that they name.
#include "sim/wave/layouts.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/memory.h"

// The parts that a row is for, by what they slice.
enum {
  CAPTION_CHIP = 1 << LC747_SLICES_CAPTIONS,
  TEXT_CHIP = 1 << LC747_SLICES_NOTHING,
  DATA_CHIP = 1 << LC747_SLICES_DATA,
  ALL = CAPTION_CHIP | TEXT_CHIP | DATA_CHIP,
};
enum { LINE = 1728 };  // ticks

static const char LEVELS[] =
    "video sync pedestal burst background border0 border1 character0 character1";
static const char FORMATS[] =
    "VPS PDC - UDT header1 header2 header3 header4 status1 status2 status3 status4 WSS";

// clang-format off
#define GROUP(title) {ROW_GROUP, ALL, title, NULL, NULL}
#define ONLY(parts, style, label, signal) {ROW_##style, parts, label, signal, NULL}
#define SHOW(style, label, signal) ONLY(ALL, style, label, signal)
#define WORDS(parts, label, signal, words) {ROW_WORDS, parts, label, signal, words}
// A signal under its own name.
#define PLAIN(parts, scope, leaf) ONLY(parts, DECIMAL, leaf, scope "." leaf)
#define END {ROW_END, 0, NULL, NULL, NULL}

#define COMPARISON \
  GROUP("RTL against model"), \
  PLAIN(ALL, "bench", "mismatch"), \
  PLAIN(ALL, "bench", "differs"), \
  SHOW(DIFFERING, NULL, NULL)

#define BEAM \
  GROUP("Beam"), \
  PLAIN(ALL, "bench", "field"), \
  PLAIN(ALL, "bench", "line")

#define SERIAL_PINS \
  PLAIN(ALL, "bench", "command"), \
  PLAIN(CAPTION_CHIP, "pins", "cs1_n"), \
  PLAIN(TEXT_CHIP | DATA_CHIP, "pins", "cs_n"), \
  PLAIN(ALL, "pins", "sclk"), \
  PLAIN(ALL, "pins", "sin")

#define I2C_PINS \
  PLAIN(DATA_CHIP, "bench", "i2c"), \
  PLAIN(DATA_CHIP, "pins", "scl"), \
  ONLY(DATA_CHIP, DECIMAL, "sda", "bench.sda_bus")

#define I2C_ROLE WORDS(DATA_CHIP, "role", "rtl.services.slave.role", "idle address write read")

static const layout_row video[] = {
    COMPARISON,
    BEAM,
    PLAIN(ALL, "bench", "row"),
    PLAIN(ALL, "bench", "column"),
    GROUP("Video"),
    SHOW(ANALOG, "cvin", "pins.cvin"),
    SHOW(ANALOG, "cvout", "pins.cvout"),
    SHOW(ANALOG, "cvout, model", "model.cvout"),
    WORDS(ALL, "level", "pins.level", LEVELS),
    WORDS(ALL, "level, model", "model.level", LEVELS),
    PLAIN(ALL, "pins", "character"),
    PLAIN(ALL, "pins", "border"),
    PLAIN(ALL, "pins", "key"),
    PLAIN(ALL, "pins", "locked"),
    GROUP("Into the mixer, 4 ticks early"),
    PLAIN(ALL, "rtl.effects", "on_character"),
    PLAIN(ALL, "rtl.effects", "on_border"),
    PLAIN(ALL, "rtl.effects", "on_fill"),
    GROUP("Host"),
    SERIAL_PINS,
    I2C_PINS,
    END,
};

static const layout_row host[] = {
    COMPARISON,
    GROUP("Serial port"),
    SERIAL_PINS,
    PLAIN(ALL, "pins", "rst_n"),
    SHOW(HEX, "byte", "bench.byte"),
    PLAIN(ALL, "rtl.host.serial", "byte_done"),
    GROUP("Decoder"),
    SHOW(HEX, "stored command", "rtl.host.command"),
    PLAIN(ALL, "rtl.host", "first_byte"),
    PLAIN(ALL, "rtl.host", "second_byte"),
    PLAIN(ALL, "rtl.host", "character_byte"),
    PLAIN(ALL, "rtl.host", "erase"),
    PLAIN(ALL, "rtl.host", "reset"),
    GROUP("Cursor and VRAM"),
    SHOW(DECIMAL, "write row", "rtl.host.row"),
    SHOW(DECIMAL, "write row, model", "model.state.cursor.row"),
    SHOW(DECIMAL, "write column", "rtl.host.column"),
    SHOW(DECIMAL, "write column, model", "model.state.cursor.column"),
    SHOW(CELL, NULL, NULL),
    GROUP("Registers"),
    PLAIN(ALL, "rtl.registers", "DSPON"),
    PLAIN(ALL, "rtl.registers", "INT"),
    PLAIN(ALL, "rtl.registers", "NON"),
    PLAIN(ALL, "rtl.registers", "OSCSTP"),
    PLAIN(ALL, "rtl.registers", "VP"),
    PLAIN(ALL, "rtl.registers", "HP"),
    PLAIN(CAPTION_CHIP | DATA_CHIP, "rtl.registers", "MUT"),
    WORDS(ALL, "blanking", "rtl.keyer.blanking", "off character border fill"),
    WORDS(ALL, "colour", "rtl.encoder.colour", "cyan yellow red blue cyan-blue green orange magenta"),
    GROUP("I2C"),
    I2C_PINS,
    PLAIN(DATA_CHIP, "pins", "sda_oe"),
    I2C_ROLE,
    END,
};

static const layout_row sync[] = {
    COMPARISON,
    BEAM,
    GROUP("Slice"),
    SHOW(ANALOG, "synin", "pins.synin"),
    SHOW(ANALOG, "filtered", "rtl.separator.slice.video"),
    SHOW(DECIMAL, "slice level x 8", "rtl.separator.slice.slice_level"),
    PLAIN(ALL, "rtl.separator", "csync"),
    GROUP("Line loop"),
    PLAIN(ALL, "rtl.separator", "hit"),
    PLAIN(ALL, "rtl.separator", "stray"),
    PLAIN(ALL, "rtl.separator", "jump"),
    SHOW(SIGNED, "phase", "rtl.separator.phase"),
    SHOW(SIGNED, "correction", "rtl.separator.loop_filter.correction"),
    SHOW(SIGNED, "correction, model", "model.state.separator.correction"),
    SHOW(SIGNED, "period", "rtl.separator.loop_filter.period"),
    SHOW(SIGNED, "period, model", "model.state.separator.period"),
    PLAIN(ALL, "rtl.separator", "vsync"),
    PLAIN(ALL, "rtl.separator", "field2"),
    PLAIN(ALL, "rtl.separator", "lines625"),
    GROUP("Lock and pins"),
    PLAIN(ALL, "rtl.separator", "searching"),
    WORDS(ALL, "raster", "rtl.raster.internal", "external internal"),
    SHOW(DECIMAL, "generator's line", "rtl.raster.generator.line"),
    PLAIN(ALL, "rtl.raster", "sync_tip"),
    PLAIN(ALL, "rtl.raster", "active_video"),
    PLAIN(ALL, "pins", "locked"),
    PLAIN(CAPTION_CHIP | DATA_CHIP, "pins", "sepout"),
    PLAIN(CAPTION_CHIP | DATA_CHIP, "pins", "syncjdg"),
    PLAIN(DATA_CHIP, "pins", "cpout_oe"),
    PLAIN(TEXT_CHIP, "pins", "hsyncout"),
    PLAIN(TEXT_CHIP, "pins", "vsyncout"),
    PLAIN(TEXT_CHIP, "pins", "syncdet"),
    END,
};

static const layout_row text[] = {
    COMPARISON,
    GROUP("Beam"),
    PLAIN(ALL, "bench", "line"),
    PLAIN(ALL, "bench", "row"),
    PLAIN(ALL, "bench", "column"),
    PLAIN(ALL, "pins", "clk"),
    GROUP("Glyph, 7 ticks early"),
    SHOW(DECIMAL, "glyph line", "rtl.text.glyph_y"),
    SHOW(DECIMAL, "glyph dot", "rtl.text.across.glyph_x"),
    SHOW(CELL, NULL, NULL),
    SHOW(HEX, "next code", "rtl.text.glyph.code"),
    SHOW(BINARY, "above", "rtl.text.above"),
    SHOW(BINARY, "abreast", "rtl.text.abreast"),
    SHOW(BINARY, "below", "rtl.text.below"),
    PLAIN(ALL, "rtl.text", "foreground_1"),
    PLAIN(ALL, "rtl.text", "neighbour8_1"),
    GROUP("Keyer, 4 ticks early"),
    PLAIN(ALL, "rtl.effects", "in_cell"),
    PLAIN(ALL, "rtl.effects", "reverse"),
    PLAIN(ALL, "rtl.effects", "hide"),
    WORDS(ALL, "blanking", "rtl.keyer.blanking", "off character border fill"),
    GROUP("Output"),
    PLAIN(ALL, "pins", "character"),
    PLAIN(ALL, "pins", "border"),
    WORDS(ALL, "level", "pins.level", LEVELS),
    WORDS(ALL, "level, model", "model.level", LEVELS),
    SHOW(ANALOG, "cvout", "pins.cvout"),
    END,
};

static const layout_row slicers[] = {
    COMPARISON,
    BEAM,
    SHOW(DECIMAL, "line of the frame", "bench.frame_line"),
    SHOW(ANALOG, "cvin", "pins.cvin"),
    GROUP("Caption slicer"),
    PLAIN(CAPTION_CHIP, "pins", "ln21"),
    ONLY(CAPTION_CHIP, ANALOG_SIGNED, "above the level", "rtl.caption.slicer.lowpass"),
    PLAIN(CAPTION_CHIP, "rtl.caption.slicer", "high"),
    PLAIN(CAPTION_CHIP, "rtl.caption.slicer", "started"),
    ONLY(CAPTION_CHIP, DECIMAL, "bit ends", "rtl.caption.slicer.dump"),
    ONLY(CAPTION_CHIP, HEX, "word", "rtl.caption.word"),
    PLAIN(CAPTION_CHIP, "rtl.caption.slicer", "run_in_seen"),
    PLAIN(CAPTION_CHIP, "rtl.caption.slicer", "rejected"),
    PLAIN(CAPTION_CHIP, "rtl.caption.slicer", "accepted"),
    GROUP("Data slicer"),
    WORDS(DATA_CHIP, "service", "rtl.services.service", "teletext VPS WSS"),
    WORDS(DATA_CHIP, "stage", "rtl.services.slicer.stage", "idle porch wait search data done"),
    ONLY(DATA_CHIP, ANALOG_SIGNED, "above the level", "rtl.services.slicer.sample"),
    PLAIN(DATA_CHIP, "rtl.services.slicer", "strobe"),
    PLAIN(DATA_CHIP, "rtl.services.slicer", "doubtful"),
    ONLY(DATA_CHIP, DECIMAL, "doubts", "rtl.services.doubts"),
    ONLY(DATA_CHIP, DECIMAL, "byte number", "rtl.services.number"),
    PLAIN(DATA_CHIP, "rtl.services", "byte_done"),
    PLAIN(DATA_CHIP, "rtl.services", "violated"),
    WORDS(DATA_CHIP, "format", "rtl.services.format", FORMATS),
    PLAIN(DATA_CHIP, "rtl.services", "store"),
    ONLY(DATA_CHIP, HEX, "value", "rtl.services.value"),
    PLAIN(DATA_CHIP, "rtl.services", "rejected"),
    PLAIN(DATA_CHIP, "rtl.services", "line_done"),
    GROUP("Read-out"),
    ONLY(CAPTION_CHIP, HEX, "buffer", "rtl.caption.buffer"),
    PLAIN(CAPTION_CHIP, "pins", "cs2_n"),
    PLAIN(CAPTION_CHIP, "pins", "sclk"),
    PLAIN(CAPTION_CHIP, "pins", "cpdt"),
    PLAIN(DATA_CHIP, "rtl.services", "dav"),
    I2C_PINS,
    I2C_ROLE,
    END,
};

static const layout layouts[] = {
    {".gtkw",         "",                          ALL, LINE / 2, 0,   GTKW_START,  video},
    {".video.gtkw",   "mixer",                     ALL, LINE / 2, 0,   GTKW_START,  video},
    {".host.gtkw",    "host",                      ALL, 800,      800, GTKW_SERIAL, host},
    {".sync.gtkw",    "separator status raster",   ALL, 4 * LINE, 0,   GTKW_START,  sync},
    {".text.gtkw",    "text",                      ALL, 128,      128, GTKW_DOT,    text},
    {".slicers.gtkw", "slicer i2c", CAPTION_CHIP | DATA_CHIP, 2 * LINE, 1920, GTKW_DATA_LINE, slicers},
};
// clang-format on

const layout *layout_at(lc747_part part, size_t index) {
  for (const layout *each = layouts; each < layouts + COUNT_OF(layouts); each++)
    if (each->parts >> lc747_describe_part(part)->slicer & 1 && index-- == 0) return each;
  return NULL;
}

const layout *layout_of_block(const char *block) {
  for (const layout *each = layouts; block && each < layouts + COUNT_OF(layouts); each++)
    if (strstr(each->blocks, block)) return each;
  return layouts;
}

void layouts_declare_words(dump *to, lc747_part part) {
  const layout *each = NULL;
  for (size_t i = 0; (each = layout_at(part, i)); i++)
    for (const layout_row *row = each->rows; row->style != ROW_END; row++) {
      const dump_name *found = row->style == ROW_WORDS ? dump_find(to, row->signal) : NULL;
      if (!found || found->width == DUMP_TEXT) continue;
      char *name = memory_printf("words.%s", row->signal);
      if (!dump_find(to, name)) dump_declare_words(to, name, found->signal, row->words);
      free(name);
    }
}
