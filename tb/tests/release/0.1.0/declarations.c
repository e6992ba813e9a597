// SPDX-License-Identifier: MIT
// The types, values and layouts of release 0.1.0's headers. It compiles only while a program that
// was built against them, or for them, still works.
#include <lc747_bench.h>

#define HAS_TYPE(function, ...) \
  _Static_assert(_Generic(&(function), __VA_ARGS__ : 1, default : 0), #function)
#define IS(name, value) _Static_assert((name) == (value), #name)
#define SAME_PLACE(type, member)                                                              \
  _Static_assert(offsetof(type, member) == offsetof(struct old_##type, member) &&             \
                     sizeof(((type *)0)->member) == sizeof(((struct old_##type *)0)->member), \
                 #member)

HAS_TYPE(lc747_describe_part, const lc747_part_info *(*)(lc747_part));
HAS_TYPE(lc747_new, lc747 *(*)(lc747_part, uint32_t));
HAS_TYPE(lc747_free, void (*)(lc747 *));
HAS_TYPE(lc747_part_of, lc747_part (*)(const lc747 *));
HAS_TYPE(lc747_clock_hz, uint32_t (*)(const lc747 *));
HAS_TYPE(lc747_ticks, uint64_t (*)(const lc747 *));
HAS_TYPE(lc747_load_font, bool (*)(lc747 *, const uint16_t *, size_t));
HAS_TYPE(lc747_glyph_line, uint16_t (*)(const lc747 *, unsigned, unsigned));
HAS_TYPE(lc747_describe_input, const lc747_input_info *(*)(lc747_part, lc747_input));
HAS_TYPE(lc747_set, bool (*)(lc747 *, lc747_input, unsigned));
HAS_TYPE(lc747_driven, unsigned (*)(const lc747 *, lc747_input));
HAS_TYPE(lc747_set_dot_clock, bool (*)(lc747 *, uint32_t));
HAS_TYPE(lc747_get, unsigned (*)(const lc747 *, lc747_output));
HAS_TYPE(lc747_cvout, uint16_t (*)(const lc747 *));
HAS_TYPE(lc747_level_code, uint16_t (*)(const lc747 *, lc747_level));
HAS_TYPE(lc747_run, void (*)(lc747 *, const lc747_block *, size_t));
HAS_TYPE(lc747_run_until, size_t (*)(lc747 *, const lc747_block *, size_t, uint32_t));
HAS_TYPE(lc747_advance_ns, void (*)(lc747 *, uint64_t));
HAS_TYPE(lc747_state_size, size_t (*)(void));
HAS_TYPE(lc747_save, void (*)(const lc747 *, void *));
HAS_TYPE(lc747_restore, void (*)(lc747 *, const void *));
HAS_TYPE(lc747_send, void (*)(lc747 *, const uint8_t *, size_t));
HAS_TYPE(lc747_i2c_write, bool (*)(lc747 *, const uint8_t *, size_t));
HAS_TYPE(lc747_i2c_read, bool (*)(lc747 *, uint8_t *, size_t));
HAS_TYPE(lc747_eds_read, bool (*)(lc747 *, uint8_t *));
HAS_TYPE(lc747_cell, bool (*)(const lc747 *, unsigned, unsigned, uint8_t *, uint8_t *));
HAS_TYPE(lc747_describe_field, const lc747_field *(*)(lc747_part, size_t));
HAS_TYPE(lc747_find_field, const lc747_field *(*)(lc747_part, const char *));
HAS_TYPE(lc747_register, int (*)(const lc747 *, const char *));
HAS_TYPE(lc747_beam, int64_t (*)(const lc747 *, lc747_beam_item));
HAS_TYPE(lc747_bench_new, lc747_bench *(*)(lc747_part, uint32_t));
HAS_TYPE(lc747_bench_free, void (*)(lc747_bench *));
HAS_TYPE(lc747_bench_error, const char *(*)(const lc747_bench *));
HAS_TYPE(lc747_bench_chip, const lc747 *(*)(const lc747_bench *));
HAS_TYPE(lc747_bench_set, bool (*)(lc747_bench *, lc747_input, unsigned));
HAS_TYPE(lc747_bench_advance_ns, bool (*)(lc747_bench *, uint64_t));
HAS_TYPE(lc747_bench_script, bool (*)(lc747_bench *, const char *));
HAS_TYPE(lc747_bench_wave_begin, bool (*)(lc747_bench *, const char *));
HAS_TYPE(lc747_bench_wave_end, bool (*)(lc747_bench *));
HAS_TYPE(lc747_bench_waive, bool (*)(lc747_bench *, const char *));
HAS_TYPE(lc747_bench_check, size_t (*)(lc747_bench *));
HAS_TYPE(lc747_bench_finding, const lc747_finding *(*)(lc747_bench *, size_t));

IS(LC747_LC74725, 0);
IS(LC747_LC74760, 1);
IS(LC747_LC74775, 2);
IS(LC747_CLOCK_DEFAULT_HZ, 27000000);
IS(LC747_CLOCK_MIN_HZ, 24000000);
IS(LC747_CLOCK_MAX_HZ, 60000000);
IS(LC747_DOT_CLOCK_DEFAULT_HZ, 6750000);
IS(LC747_CS_N, 0);
IS(LC747_SCLK, 1);
IS(LC747_SIN, 2);
IS(LC747_RST_N, 3);
IS(LC747_CVIN, 4);
IS(LC747_SYNIN, 5);
IS(LC747_CVCR, 6);
IS(LC747_CS2_N, 7);
IS(LC747_SEPIN, 8);
IS(LC747_SCL, 9);
IS(LC747_SDA, 10);
IS(LC747_MUTE_N, 11);
IS(LC747_SECAM, 12);
IS(LC747_LINES625, 13);
IS(LC747_PAL, 14);
IS(LC747_FSC443, 15);
IS(LC747_LC_STEP, 16);
IS(LC747_SYNC_LEVEL, 17);
IS(LC747_BLUE2, 18);
IS(LC747_HSYNC_ACTIVE_LOW, 19);
IS(LC747_VSYNC_ACTIVE_LOW, 20);
IS(LC747_CPDT_OPEN_DRAIN, 21);
IS(LC747_OUT_CHARACTER, 1);
IS(LC747_OUT_BORDER, 2);
IS(LC747_OUT_BLANK, 4);
IS(LC747_OUT_KEY, 8);
IS(LC747_OUT_HALFTONE, 16);
IS(LC747_OUT_LOCKED, 32);
IS(LC747_OUT_CHABLK, 192);
IS(LC747_OUT_LEVEL, 3840);
IS(LC747_OUT_SEPOUT, 4096);
IS(LC747_OUT_SYNCJDG, 8192);
IS(LC747_OUT_CPOUT, 16384);
IS(LC747_OUT_CPOUT_OE, 32768);
IS(LC747_OUT_SDA_OE, 65536);
IS(LC747_OUT_LN21, 131072);
IS(LC747_OUT_CPDT, 262144);
IS(LC747_OUT_CPDT_OE, 524288);
IS(LC747_OUT_HSYNCOUT, 1048576);
IS(LC747_OUT_VSYNCOUT, 2097152);
IS(LC747_OUT_SYNCDET, 4194304);
IS(LC747_OUT_SECAM_OUT, 8388608);
IS(LC747_OUT_LINES625_OUT, 16777216);
IS(LC747_OUT_PAL_OUT, 33554432);
IS(LC747_OUT_FSC443_OUT, 67108864);
IS(LC747_OUT_MODE_OE, 134217728);
IS(LC747_LEVEL_VIDEO, 0);
IS(LC747_LEVEL_SYNC, 1);
IS(LC747_LEVEL_PEDESTAL, 2);
IS(LC747_LEVEL_BURST, 3);
IS(LC747_LEVEL_BACKGROUND, 4);
IS(LC747_LEVEL_BORDER0, 5);
IS(LC747_LEVEL_BORDER1, 6);
IS(LC747_LEVEL_CHARACTER0, 7);
IS(LC747_LEVEL_CHARACTER1, 8);
IS(LC747_VIDEO_DELAY, 3);
IS(LC747_AT, 1);
IS(LC747_AT1, 1);
IS(LC747_AT2, 2);
IS(LC747_FIELD_FIRST_BYTE, 1);
IS(LC747_FIELD_ACTION, 2);
IS(LC747_FIELD_I2C, 4);
IS(LC747_FIELD_ALIAS, 8);
IS(LC747_BEAM_FIELDS, 0);
IS(LC747_BEAM_FIELD2, 1);
IS(LC747_BEAM_LINES625, 2);
IS(LC747_BEAM_LINE, 3);
IS(LC747_BEAM_X, 4);
IS(LC747_BEAM_ROW, 5);
IS(LC747_BEAM_COLUMN, 6);

struct old_lc747_part_info {
  const char *name;
  uint8_t rows, columns, cell_width, cell_height, glyphs;
  uint32_t outputs;
};
SAME_PLACE(lc747_part_info, name);
SAME_PLACE(lc747_part_info, rows);
SAME_PLACE(lc747_part_info, columns);
SAME_PLACE(lc747_part_info, cell_width);
SAME_PLACE(lc747_part_info, cell_height);
SAME_PLACE(lc747_part_info, glyphs);
SAME_PLACE(lc747_part_info, outputs);

struct old_lc747_input_info {
  const char *name;
  uint16_t most, initial;
};
SAME_PLACE(lc747_input_info, name);
SAME_PLACE(lc747_input_info, most);
SAME_PLACE(lc747_input_info, initial);

struct old_lc747_field {
  const char *name;
  uint8_t command, number, shift, width, flags;
};
SAME_PLACE(lc747_field, name);
SAME_PLACE(lc747_field, command);
SAME_PLACE(lc747_field, number);
SAME_PLACE(lc747_field, shift);
SAME_PLACE(lc747_field, width);
SAME_PLACE(lc747_field, flags);

struct old_lc747_finding {
  const char *name, *message;
  uint64_t count;
  bool breaks_rule;
};
SAME_PLACE(lc747_finding, name);
SAME_PLACE(lc747_finding, message);
SAME_PLACE(lc747_finding, count);
SAME_PLACE(lc747_finding, breaks_rule);

struct old_lc747_block {
  const uint16_t *cvin, *synin, *cvcr;
  uint16_t *cvout;
  uint32_t *outputs;
};
SAME_PLACE(lc747_block, cvin);
SAME_PLACE(lc747_block, synin);
SAME_PLACE(lc747_block, cvcr);
SAME_PLACE(lc747_block, cvout);
SAME_PLACE(lc747_block, outputs);
// Callers make this one, so it cannot even grow.
IS(sizeof(lc747_block), sizeof(struct old_lc747_block));
