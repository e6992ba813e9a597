// SPDX-License-Identifier: MIT
// The library's view of the state that the specification defines, under the specification's names.
#include "c_model/library/chip.h"

// A list has a row ITEM(name, width, value) for each item. A negative width is a signed one.
#define WHILE(defined, value) ((defined) ? (int32_t)(value) : LC747_ITEM_UNDEFINED)

#define HOST(ITEM)                                             \
  ITEM("host.command", 8, host->commands.stored)               \
  ITEM("host.soft_reset", 1, host->commands.soft_reset)        \
  ITEM("host.reset", 1, lc747_commands_reset(&host->commands)) \
  ITEM("erase.running", 1, erasing)                            \
  ITEM("erase.address", 9,                                     \
       WHILE(erasing, (vram->erase_due - vram->erase_start) / vram->erase_interval - 1))

#define SEPARATOR(ITEM)                                                      \
  ITEM("separator.sum", 17, s->sum)                                          \
  ITEM("separator.diff", -12, s->diff)                                       \
  ITEM("separator.low", 1, s->low)                                           \
  ITEM("separator.run_length", 12,                                           \
       WHILE(s->run_length <= core->sync.constants.broad[1], s->run_length)) \
  ITEM("separator.slice_level", 14, s->slice_level)                          \
  ITEM("separator.learn", 1, s->lock.learn)                                  \
  ITEM("separator.porch_due", 1, s->lock.porch_due)                          \
  ITEM("separator.blind", 1, s->lock.blind)                                  \
  ITEM("separator.porch_high", 1, s->porch_high)                             \
  ITEM("separator.porch_sunk", 1, s->porch_sunk)                             \
  ITEM("separator.edge_early", 1, s->edge_early)                             \
  ITEM("separator.edge_seen", 1, s->edge_seen)                               \
  ITEM("separator.lift", 1, s->lift)                                         \
  ITEM("separator.phase", -13, s->phase)                                     \
  ITEM("separator.correction", -5, s->correction)                            \
  ITEM("separator.period", -13, s->lock.period)                              \
  ITEM("separator.pulse_seen", 1, s->pulse_seen)                             \
  ITEM("separator.on_time", 1, s->on_time)                                   \
  ITEM("separator.disturbed", 1, s->disturbed)                               \
  ITEM("separator.stray_count", 2, s->lock.stray_count)                      \
  ITEM("separator.stray_far", 1, s->stray_far)                               \
  ITEM("separator.measuring", 1, s->lock.measuring)                          \
  ITEM("separator.x", 12, s->x)                                              \
  ITEM("separator.in_pulse", 1, s->lock.in_pulse)                            \
  ITEM("separator.solid", 1, s->lock.solid)                                  \
  ITEM("separator.wide", 1, s->lock.wide)                                    \
  ITEM("separator.kind", 2, s->lock.kind)                                    \
  ITEM("separator.group_age", 5, s->group_age)                               \
  ITEM("separator.sepin_was", 1, WHILE(has_sepin, s->sepin_was))             \
  ITEM("separator.confirmed", 1, s->lock.confirmed)                          \
  ITEM("separator.half_line", 10, s->lock.half_line)                         \
  ITEM("separator.vertical_due", 1, s->vertical_due)                         \
  ITEM("separator.whole", 1, s->lock.whole)                                  \
  ITEM("separator.predicting", 1, s->lock.predicting)                        \
  ITEM("separator.counted", 1, s->lock.counted)                              \
  ITEM("separator.field_length", 10, s->field_length)                        \
  ITEM("separator.line", 9, s->line)                                         \
  ITEM("separator.field2", 1, s->field2)                                     \
  ITEM("separator.lines625", 1, s->lines625)                                 \
  ITEM("separator.blanking", 1, s->blanking)                                 \
  ITEM("separator.hit_count", 3, s->lock.hit_count)                          \
  ITEM("separator.coast_count", 6, s->lock.coast_count)                      \
  ITEM("separator.found", 1, s->lock.found)                                  \
  ITEM("separator.tracking", 1, s->lock.tracking)                            \
  ITEM("separator.steady", 1, s->lock.steady)                                \
  ITEM("separator.locked", 1, s->lock.locked)                                \
  ITEM("separator.searching", 1, s->searching)

#define STATUS(ITEM)                                       \
  ITEM("status.edges", 9, status->edges)                   \
  ITEM("status.sync_seen", 1, status->sync_seen)           \
  ITEM("status.debounce_count", 8, status->debounce_count) \
  ITEM("status.judged", 1, status->judged)

#define RASTER(ITEM)                                                    \
  ITEM("generator.x", 12, own->at.x)                                    \
  ITEM("generator.line", 9, own->at.line)                               \
  ITEM("generator.field2", 1, own->at.field2)                           \
  ITEM("generator.lines625", 1, own->at.lines625)                       \
  ITEM("generator.non_interlaced", 1, own->non_interlaced)              \
  ITEM("raster.internal", 1, internal)                                  \
  ITEM("raster.genlock", 1, genlock)                                    \
  ITEM("raster.x", 12, internal ? own->at.x : s->x)                     \
  ITEM("raster.line", 9, internal ? own->at.line : s->line)             \
  ITEM("raster.field2", 1, internal ? own->at.field2 : s->field2)       \
  ITEM("raster.lines625", 1, internal ? own->at.lines625 : s->lines625) \
  ITEM("raster.pal_switch", 1, core->raster.pal_switch)                 \
  ITEM("raster.fields", 6, core->raster.fields)                         \
  ITEM("subcarrier.phase", 24, core->raster.subcarrier.phase)

#define CAPTION(ITEM)                                                                  \
  ITEM("caption.line_gate", 1, c->line_gate)                                           \
  ITEM("caption.running", 1, c->running)                                               \
  ITEM("caption.quarter_line", 10, c->quarter_line)                                    \
  ITEM("caption.phase", -11, WHILE(busy, (int32_t)(s->phase ^ 1024) - 1024))           \
  ITEM("caption.sample_count", 10, WHILE(busy, s->sample_count))                       \
  ITEM("caption.diff", -11, WHILE(busy, s->diff))                                      \
  ITEM("caption.level", 16, WHILE(busy, s->level))                                     \
  ITEM("caption.lowpass", -14, WHILE(busy, s->lowpass))                                \
  ITEM("caption.since_edge", 10, WHILE(busy, s->since_edge))                           \
  ITEM("caption.matches", 3, WHILE(busy, lc747_least(s->matches, 4)))                  \
  ITEM("caption.sum", -16, WHILE(busy && s->since_edge > 26, s->sum))                  \
  ITEM("caption.rejected", 1, WHILE(c->running, s->verdict == LC747_CAPTION_REJECTED)) \
  ITEM("caption.accepted", 1, WHILE(c->running, accepted))                             \
  ITEM("caption.word", 16, WHILE(accepted, s->word))                                   \
  ITEM("caption.buffer", 16, c->buffer)                                                \
  ITEM("caption.sclk_has_risen", 1, c->sclk_has_risen)

// Stored commands that set no register are all alike.
#define I2C(ITEM)                                           \
  ITEM("i2c.scl", 1, i2c->scl.level)                        \
  ITEM("i2c.sda", 1, i2c->sda.level)                        \
  ITEM("i2c.timer", 5, i2c->timer)                          \
  ITEM("i2c.role", 2, i2c->role)                            \
  ITEM("i2c.count", 4, i2c->count)                          \
  ITEM("i2c.shift", 8, WHILE(i2c->count == 8, i2c->shift))  \
  ITEM("i2c.index", 4, i2c->index)                          \
  ITEM("i2c.command", 8, sets_registers ? i2c->command : 0) \
  ITEM("i2c.sda_oe", 1, i2c->sda_oe)

#define DATA(ITEM)                                                                                 \
  ITEM("data.stage", 3, stage)                                                                     \
  ITEM("data.format", 4, WHILE(stage != LC747_SLICER_IDLE, port->format))                          \
  ITEM("data.level", 16, WHILE(slicing, loops->level))                                             \
  ITEM("data.sample", -12, WHILE(past_porch, loops->sample))                                       \
  ITEM("data.margin", 14, WHILE(following, loops->margin))                                         \
  ITEM("data.phase", 16, WHILE(following, loops->phase))                                           \
  ITEM("data.history", 24, WHILE(following, loops->history & 0xFFFFFF))                            \
  ITEM("data.run_in_seen", 1, WHILE(following, loops->run_in_seen))                                \
  ITEM("data.doubt_seen", 1, WHILE(following, loops->doubt_seen))                                  \
  ITEM("data.doubts", 6, WHILE(stage >= LC747_SLICER_SEARCH, lc747_least(loops->line.doubts, 32))) \
  ITEM("data.pending", 1, port->pending)                                                           \
  ITEM("data.unread", 1, port->unread)                                                             \
  ITEM("data.data_available", 1, port->data_available)                                             \
  ITEM("data.fallback_timer", 6, port->fallback_timer)                                             \
  ITEM("data.output_bit", 1, output_bit(port))                                                     \
  ITEM("result.present", 1, present)                                                               \
  ITEM("result.format", 4, WHILE(present, port->current.format))                                   \
  ITEM("result.byte0", 9, result[0])                                                               \
  ITEM("result.byte1", 9, result[1])                                                               \
  ITEM("result.byte2", 9, result[2])                                                               \
  ITEM("result.byte3", 9, result[3])                                                               \
  ITEM("result.byte4", 9, result[4])                                                               \
  ITEM("result.byte5", 9, result[5])                                                               \
  ITEM("result.byte6", 9, result[6])                                                               \
  ITEM("result.byte7", 9, result[7])                                                               \
  ITEM("result.byte8", 9, result[8])                                                               \
  ITEM("result.byte9", 9, result[9])                                                               \
  ITEM("result.byte10", 9, result[10])                                                             \
  ITEM("result.byte11", 9, result[11])                                                             \
  ITEM("result.byte12", 9, result[12])

// The windows are those of the last tick.
#define RASTER_SIGNALS(ITEM)                                                   \
  ITEM("pulses.sync_tip", 1, lc747_generator_sync_tip(own, own->at.x, &until)) \
  ITEM("pulses.hsync", 1, pulses.hsync)                                        \
  ITEM("pulses.vsync", 1, pulses.vsync)                                        \
  ITEM("windows.active_video", 1, zone.active_video)                           \
  ITEM("windows.back_porch", 1, zone.back_porch)                               \
  ITEM("windows.burst_gate", 1, zone.burst_gate)

// As the mixer sees them.
#define DOT(flag) ((dot.flags & LC747_DOT_##flag) != 0)
#define TEXT_SIGNALS(ITEM)                                           \
  ITEM("text.in_row", 1, DOT(IN_ROW))                                \
  ITEM("text.row", 4, WHILE(DOT(IN_ROW), dot.row))                   \
  ITEM("text.in_cell", 1, DOT(IN_CELL))                              \
  ITEM("text.attributes", 2, WHILE(DOT(IN_CELL), dot.attributes))    \
  ITEM("text.transparent", 1, WHILE(DOT(IN_CELL), DOT(TRANSPARENT))) \
  ITEM("text.foreground", 1, WHILE(opaque, DOT(FOREGROUND)))         \
  ITEM("text.neighbour4", 1, WHILE(opaque, DOT(NEIGHBOUR4)))         \
  ITEM("text.neighbour8", 1, WHILE(opaque, DOT(NEIGHBOUR8)))

// ---- Values: each function stores its list at `out`, and returns the place after it -------------

#define STORE(name, width, value) *out++ = (int32_t)(value);

// The core with the host's traffic that the next tick will see.
typedef struct {
  const lc747_core *core;
  const lc747_design *design;
  const lc747_host *host;
  const lc747_raster_controls *raster;
} view;

// Nothing can observe a coloured row's LP while its LN, the register before it, names no row.
static bool is_idle_colour(const lc747_field *field, const uint8_t *value) {
  return field->name[0] == 'L' && field->name[1] == 'P' && value[-1] == 0;
}

static int32_t *read_registers(const view *of, int32_t *out) {
  const lc747_command_set *set = &of->design->commands;
  const uint8_t *serial = of->host->commands.registers;
  const uint8_t *i2c = of->core->slicer.data.i2c.regs;
  for (const lc747_field *field = set->fields; field < set->fields + set->field_count; field++) {
    if (field->flags & LC747_FIELD_ALIAS) continue;
    if (field->flags & LC747_FIELD_I2C) {
      *out++ =
          i2c[field->command - LC747_FIRST_I2C_COMMAND] >> field->shift & ((1 << field->width) - 1);
    } else {
      *out++ = WHILE(!is_idle_colour(field, serial), *serial);
      serial++;
    }
  }
  return out;
}

static int32_t *read_cells(const view *of, int32_t *restrict out) {
  const lc747_vram *vram = &of->host->vram;
  const uint16_t glyphs = of->design->info.glyphs;
  for (unsigned row = 0; row < vram->rows; row++)
    for (unsigned column = 0; column < LC747_COLUMNS; column++) {
      const lc747_character *cell = &vram->cells[row][column];
      *out++ = (uint16_t)(cell->attributes * glyphs + cell->code);
    }
  return out;
}

static int32_t *read_host(const view *of, int32_t *out) {
  const lc747_host *host = of->host;
  const lc747_vram *vram = &host->vram;
  const bool erasing = vram->erase_due != UINT64_MAX;
  HOST(STORE)
  return out;
}

static int32_t *read_separator(const view *of, int32_t *out) {
  const lc747_core *core = of->core;
  const lc747_separator *s = &core->sync.separator;
  const bool has_sepin = of->design->inputs & LC747_PIN(LC747_SEPIN);
  SEPARATOR(STORE)
  return out;
}

static int32_t *read_status(const view *of, int32_t *out) {
  const lc747_sync_status *status = &of->core->sync.status;
  STATUS(STORE)
  return out;
}

static int32_t *read_raster(const view *of, int32_t *out) {
  const lc747_core *core = of->core;
  const lc747_separator *s = &core->sync.separator;
  const lc747_generator *own = &core->raster.generator;
  const bool genlock = of->raster->half_internal && s->lock.locked;
  const bool internal = of->raster->internal_sync && !genlock;
  RASTER(STORE)
  return out;
}

static int32_t *read_caption(const view *of, int32_t *out) {
  const lc747_caption *c = &of->core->slicer.caption;
  const lc747_caption_slicer *s = &c->slicer;
  const bool busy = c->running && s->verdict == LC747_CAPTION_BUSY;
  const bool accepted = c->running && s->verdict == LC747_CAPTION_ACCEPTED;
  CAPTION(STORE)
  return out;
}

static int32_t *read_i2c(const view *of, int32_t *out) {
  const lc747_i2c *i2c = &of->core->slicer.data.i2c;
  const bool sets_registers = (unsigned)(i2c->command - LC747_FIRST_I2C_COMMAND) < LC747_DATA_REGS;
  I2C(STORE)
  return out;
}

// The wanted bytes in output order, each with its error flag above its value.
static void read_result(const lc747_data_result *from, int32_t result[LC747_RESULT_BYTES]) {
  uint8_t numbers[LC747_RESULT_BYTES];
  unsigned count = 0;
  while (count < LC747_RESULT_BYTES && (numbers[count] = lc747_data_wanted(from->format, count)))
    count++;
  for (unsigned i = 0; i < count; i++) {
    unsigned slot = 0;  // slots are in order of arrival
    for (unsigned other = 0; other < count; other++) slot += numbers[other] < numbers[i];
    const int32_t mask = from->format == LC747_MODE_PDC                ? 0x0F
                         : from->format == LC747_MODE_WSS && slot == 1 ? 0xFC
                                                                       : 0xFF;
    result[i] = (from->errors >> slot & 1) << 8 | (from->slots[slot] & mask);
  }
  for (unsigned i = count; i < LC747_RESULT_BYTES; i++) result[i] = LC747_ITEM_UNDEFINED;
}

// Only a drive of SDA looks at it.
static int32_t output_bit(const lc747_data_port *port) {
  const lc747_i2c *i2c = &port->i2c;
  const bool drives = i2c->timer == 1 && !i2c->scl.level && i2c->count < 8;
  return WHILE(drives && i2c->role == LC747_I2C_READ,
               !port->unread || lc747_data_output(&port->current, i2c->index) & 0x80 >> i2c->count);
}

static int32_t *read_data(const view *of, int32_t *out) {
  const lc747_data_port *port = &of->core->slicer.data;
  const lc747_slicer_loops *loops = &port->slicer.loops;
  const lc747_slicer_stage stage = port->slicer.stage;
  const bool slicing = stage != LC747_SLICER_IDLE && stage != LC747_SLICER_DONE;
  const bool past_porch = slicing && stage != LC747_SLICER_PORCH;
  const bool following = stage == LC747_SLICER_SEARCH || stage == LC747_SLICER_DATA;
  const bool present = port->current.format != LC747_NO_FORMAT;
  int32_t result[LC747_RESULT_BYTES];
  read_result(&port->current, result);
  DATA(STORE)
  return out;
}

static int32_t *read_raster_signals(const view *of, int32_t *out) {
  const lc747_core *core = of->core;
  const lc747_generator *own = &core->raster.generator;
  const lc747_generator_pulses pulses = lc747_generator_pulses_at(own, own->at.x);
  const unsigned x = core->beam_history[(core->now - 1) % LC747_BEAM_HISTORY].at.x;
  const lc747_zone zone =
      lc747_raster_zone(&core->raster, &core->controls.raster, x - core->raster.at.x);
  unsigned until = 0;
  RASTER_SIGNALS(STORE)
  return out;
}

static int32_t *read_text_signals(const view *of, int32_t *out) {
  const uint64_t tick = of->core->now + LC747_TEXT_HISTORY - LC747_TEXT_DELAY;
  const lc747_dot dot = of->core->text.history[tick % LC747_TEXT_HISTORY];
  const bool opaque = DOT(IN_CELL) && !DOT(TRANSPARENT);
  TEXT_SIGNALS(STORE)
  return out;
}

// ---- The lists, which follow the registers and the cells ----------------------------------------

typedef struct {
  const char *name;
  int8_t width;
} entry;

typedef struct {
  const char *block;
  uint32_t output;  // only a part with this output has the list; 0 for every part
  bool signals;
  int32_t *(*read)(const view *of, int32_t *out);
  const entry *entries;  // up to one with no name
} list;

#define ENTRY(name, width, value) {name, width},
#define ENTRIES(LIST) ((const entry[]){LIST(ENTRY){NULL, 0}})

static const list LISTS[] = {
    {"host", 0, false, read_host, ENTRIES(HOST)},
    {"separator", 0, false, read_separator, ENTRIES(SEPARATOR)},
    {"status", LC747_OUT_SYNCJDG, false, read_status, ENTRIES(STATUS)},
    {"raster", 0, false, read_raster, ENTRIES(RASTER)},
    {"slicer", LC747_OUT_LN21, false, read_caption, ENTRIES(CAPTION)},
    {"i2c", LC747_OUT_SDA_OE, false, read_i2c, ENTRIES(I2C)},
    {"slicer", LC747_OUT_SDA_OE, false, read_data, ENTRIES(DATA)},
    {"raster", 0, true, read_raster_signals, ENTRIES(RASTER_SIGNALS)},
    {"text", 0, true, read_text_signals, ENTRIES(TEXT_SIGNALS)},
};
#define EACH_LIST(each) \
  for (const list *(each) = LISTS; (each) < LISTS + sizeof LISTS / sizeof *LISTS; (each)++)

static bool has(const lc747_design *design, const list *which) {
  return (design->info.outputs & which->output) == which->output;
}

// Each of these counts `index` down past its own items, unless it is one of them.
static bool describe_register(const lc747_command_set *set, size_t *index, lc747_item *item) {
  static const char *const cursor[] = {
      [LC747_WRITE_ROW] = "cursor.row", [LC747_WRITE_COLUMN] = "cursor.column"};
  const char *name = *index <= LC747_WRITE_COLUMN ? cursor[*index] : "register";
  for (const lc747_field *field = set->fields; field < set->fields + set->field_count; field++) {
    if (field->flags & LC747_FIELD_ALIAS || (*index)-- > 0) continue;
    *item = (lc747_item){.name = name,
                         .block = field->flags & LC747_FIELD_I2C ? "i2c" : "host",
                         .field = field,
                         .width = field->width};
    return true;
  }
  return false;
}

static bool describe_cell(const lc747_part_info *part, size_t *index, lc747_item *item) {
  const size_t count = (size_t)part->rows * part->columns;
  if (*index >= count) {
    *index -= count;
    return false;
  }
  *item = (lc747_item){.name = "vram",
                       .block = "host",
                       .row = (uint8_t)(*index / part->columns),
                       .column = (uint8_t)(*index % part->columns),
                       .flags = LC747_ITEM_CELL};
  for (unsigned most = (part->attributes + 1U) * part->glyphs - 1; most; most >>= 1) item->width++;
  return true;
}

static bool describe_listed(const list *in, size_t *index, lc747_item *item) {
  for (const entry *each = in->entries; each->name; each++) {
    if ((*index)-- > 0) continue;
    const bool is_signed = each->width < 0;
    *item = (lc747_item){
        .name = each->name,
        .block = in->block,
        .width = (uint8_t)(is_signed ? -each->width : each->width),
        .flags = (is_signed ? LC747_ITEM_SIGNED : 0) | (in->signals ? LC747_ITEM_SIGNAL : 0)};
    return true;
  }
  return false;
}

bool lc747_describe_item(lc747_part part, size_t index, lc747_item *item) {
  const lc747_design *design = lc747_design_of(part);
  if (!design) return false;
  if (describe_register(&design->commands, &index, item) ||
      describe_cell(&design->info, &index, item))
    return true;
  EACH_LIST(each) {
    if (has(design, each) && describe_listed(each, &index, item)) return true;
  }
  return false;
}

enum { MOST_ITEMS = 640 };

size_t lc747_read_items(const lc747 *chip, int32_t *values, size_t count) {
  const lc747_core *core = &chip->state.core;
  const lc747_design *design = lc747_design_of(core->part);
  lc747_host host = core->host;
  lc747_raster_controls raster = core->controls.raster;
  if (lc747_host_enter(&host, &design->commands, core->inputs, core->now)) {
    const lc747_settings settings = {core->clk_hz, host.commands.registers, core->inputs, 0};
    raster = lc747_design_controls(design, &settings, false).raster;
  }
  const view of = {core, design, &host, &raster};
  int32_t all[MOST_ITEMS];
  int32_t *end = read_cells(&of, read_registers(&of, all));
  EACH_LIST(each) {
    if (has(design, each) && (size_t)(end - all) < count) end = each->read(&of, end);
  }
  count = lc747_least(count, (size_t)(end - all));
  if (count) memcpy(values, all, count * sizeof *values);
  return count;
}

uint32_t lc747_erase_interval(const lc747 *chip) {
  return chip->state.core.host.vram.erase_interval;
}
