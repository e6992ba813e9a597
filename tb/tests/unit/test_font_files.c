// SPDX-License-Identifier: MIT
// Reading text fonts, BDF fonts and character maps: good, oddly saved and broken.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/memory.h"
#include "sim/font/font.h"

// The two fonts draw the same glyphs.
static const char text_font[] =
    "lc747-font 1\nsize 8x8\n"
    "glyph 01 # U+0020 / // a comment\n"  // line 3
    "#.......\n##......\n........\n........\n........\n........\n....#.#.\n.......#\n"
    "glyph 02 é\n"  // line 12
    "........\n........\n........\n........\n..###...\n..#.....\n........\n........\n";
static const char bdf_font[] =
    "STARTFONT 2.1\nFONT test\nSIZE 8 75 75\n"
    "FONTBOUNDINGBOX 8 8 0 -2\n"  // line 4
    "STARTPROPERTIES 3\nFONT_ASCENT 6\nFONT_DESCENT 2\nNOTICE \"a // b\"\nENDPROPERTIES\nCHARS 2\n"
    "STARTCHAR one\nENCODING 1\nDWIDTH 8 0\nBBX 8 8 0 -2\nBITMAP\n"  // lines 11 to 15
    "80\nC0\n00\n00\n00\n00\n0A\n01\nENDCHAR\n"
    "STARTCHAR two\nENCODING 2\nDWIDTH 8 0\nBBX 3 2 2 0\nBITMAP\n"  // lines 25 to 29
    "E0\n80\nENDCHAR\nENDFONT\n";
static const uint16_t drawn[FONT_MAX_GLYPHS][FONT_MAX_HEIGHT] = {
    [1] = {0x80, 0xC0, 0, 0, 0, 0, 0x0A, 0x01}, [2] = {0, 0, 0, 0, 0x38, 0x20}};
static const char map_file[] = "lc747-charmap 1\n00 U+0020 #\n0B A a // letters\n3F ▶\uFE0F\n";

static char path[] = "/tmp/lc747-font-XXXXXX";
static font glyphs;
static charmap map;
static fault why;

static int make_file(void **state) {
  (void)state;
  return close(mkstemp(path));
}

static int remove_file(void **state) {
  (void)state;
  return unlink(path);
}

static void save(const char *data, size_t size) {
  FILE *stream = fopen(path, "wb");
  assert_non_null(stream);
  assert_int_equal(fwrite(data, 1, size, stream), size);
  assert_int_equal(fclose(stream), 0);
}

// Reads one of the three files with its first `from` changed to `to`.
static bool read_edited(const char *file, const char *from, const char *to) {
  const char *at = strstr(file, from);
  assert_non_null(at);
  char *text = memory_printf("%.*s%s%s", (int)(at - file), file, to, at + strlen(from));
  save(text, strlen(text));
  free(text);
  return file == map_file ? charmap_read(&map, path, 64, &why)
                          : font_read(&glyphs, path, FONT_SIZE_8X8, &why);
}

static void assert_message(const char *text, const char *after_path) {
  char *expected = memory_printf("%s%s", path, after_path);
  if (strncmp(text, expected, strlen(expected)) != 0) fail_msg("'%s' is not '%s'", text, expected);
  free(expected);
}

static void text_font_names_its_characters(void **state) {
  (void)state;
  assert_true(read_edited(text_font, "", ""));
  const charmap *own = font_charmap(&glyphs);
  assert_int_equal(own->count, 4);
  for (const char *c = "# /"; *c; c++) {
    uint8_t code = 0;
    assert_true(charmap_code(own, (uint8_t)*c, &code));
    assert_int_equal(code, 1);
  }
  assert_int_equal(charmap_character(own, 1), '#');
  assert_int_equal(charmap_character(own, 2), 0xE9);
  assert_int_equal(charmap_character(own, 3), 0);
}

static void bdf_takes_the_builtin_map(void **state) {
  (void)state;
  assert_true(read_edited(bdf_font, "", ""));
  assert_ptr_equal(font_charmap(&glyphs), charmap_builtin(FONT_SIZE_8X8));
}

static void charmap_goes_both_ways(void **state) {
  (void)state;
  uint8_t code = 0;
  assert_true(read_edited(map_file, "", ""));
  assert_true(charmap_code(&map, 'a', &code));
  assert_int_equal(code, 0x0B);
  assert_false(charmap_code(&map, 'B', &code));
  assert_int_equal(charmap_character(&map, 0x00), ' ');
  assert_int_equal(charmap_character(&map, 0x0B), 'A');
  assert_int_equal(charmap_character(&map, 0x3F), 0x25B6);
}

static void harmless_edits_change_no_dot(void **state) {
  (void)state;
  static const struct {
    const char *file, *from, *to;
  } edits[] = {
      {text_font, "", ""},
      {text_font, "lc747-font 1\nsize 8x8\n",
       "\uFEFF// mine\r\n\rLC747-FONT\t1\r\n Size\u00A08X8 \n"},
      {text_font, "glyph 01", "GLYPH 0x1"},
      {text_font, "##......\n", "\t##......// row 1\n\n"},
      {text_font, "é", "\xE9"},  // Windows-1252
      {bdf_font, "", ""},
      {bdf_font, "STARTFONT 2.1\n", "\uFEFFCOMMENT mine\r\nSTARTFONT 2.2\r\n"},
      {bdf_font, "ENDFONT\n", "ENDFONT"},
      {bdf_font, "BBX 3 2 2 0\n", "  bbx\t3  2 2 0 \n\nCOMMENT here\n"},
      {bdf_font, "E0\n80", "e000\n80"},
      {bdf_font, "CHARS 2", "CHARS 1"},
      {bdf_font, "CHARS 2", "CHARS 3"},
      {bdf_font, "ENCODING 2", "ENCODING -1 2"},
      {bdf_font, "BBX 8 8 0 -2", "BBX 8 8 3 5"},   // cell-sized, so taken as it is
      {bdf_font, "BOX 8 8 0 -2", "BOX 6 7 1 -1"},  // the advance, ascent and descent give the cell
      {bdf_font, "NOTICE", "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nNOTICE"},
      {bdf_font, "ENDFONT", "STARTCHAR none\nENCODING 0\nBBX 0 0 0 0\nBITMAP\nENDCHAR\nENDFONT"},
  };
  for (size_t i = 0; i < COUNT_OF(edits); i++) {
    if (!read_edited(edits[i].file, edits[i].from, edits[i].to))
      fail_msg("'%s': %s", edits[i].to, why.text);
    assert_memory_equal(glyphs.rows, drawn, sizeof drawn);
    assert_string_equal(glyphs.warning, "");
  }
}

static void broken_files_name_line_and_cause(void **state) {
  (void)state;
  static const struct {
    const char *file, *from, *to, *message;
  } edits[] = {
      {text_font, text_font, "", ": not a font"},
      {text_font, text_font, map_file, ":1: not a font"},
      {text_font, text_font, "lc747-font 1\nsize 8x8\n", ": the font has no glyphs"},
      {text_font, "font 1", "font 2", ":1: the format's version is 2"},
      {text_font, "size 8x8\n", "", ":2: expected 'size 8x8'"},
      {text_font, "8x8", "12x18", ":2: the font's cell is 12x18, and the chip's is 8x8"},
      {text_font, "8x8", "8x8 # small", ":2: unexpected '#'"},
      {text_font, "glyph 02", "glyph 40", ":12: code 40 is beyond the chip's last, 3F"},
      {text_font, "glyph 02", "glyph 01", ":12: glyph 01 is already drawn at line 3"},
      {text_font, "glyph 02", "glyph", ":12: 'é' is not a byte"},
      {text_font, "glyph 02", "# note", ":12: expected 'glyph' and a code"},
      {text_font, "é", "#", ":12: '#' already belongs to code 01"},
      {text_font, "##......\n", "", ":11: glyph 01 ends after 7 of its 8 rows"},
      {text_font, "##......", "##......\n........", ":12: a glyph has only 8 rows"},
      {text_font, "##......", "##.....", ":5: this row of glyph 01 has 7 dots, not 8"},
      {text_font, "##......", "XX......", ":5: a row is made of '.' and '#'"},
      {bdf_font, "SIZE 8 75 75\n", "", ":9: SIZE is missing"},
      {bdf_font, "ENDFONT\n", "", ":32: the file ends before ENDFONT"},
      {bdf_font, "ENDFONT\n", "ENDFONT\nSTARTCHAR x", ":34: 'STARTCHAR' follows ENDFONT"},
      {bdf_font, "ENCODING 2", "ENCODING 1", ":26: encoding 1 is already used at line 12"},
      {bdf_font, "ENCODING 2", "ENCODING 0x2", ":26: ENCODING lacks a number"},
      {bdf_font, "ENCODING 2\n", "", ":26: expected ENCODING"},
      {bdf_font, "BBX 3 2 2 0\n", "", ":28: the glyph has no BBX"},
      {bdf_font, "BBX 3 2 2 0", "BBX 3 2", ":28: BBX lacks a number"},
      {bdf_font, "BBX 3 2", "BBX -3 2", ":28: -3 is out of range for BBX"},
      {bdf_font, "BBX 3 2 2 0", "BBX 3 2 6 0", ":26: encoding 2 has a dot outside the 8x8 cell"},
      {bdf_font, "BBX 3 2 2 0", "BBX 3 2 2 5", ":26: encoding 2 has a dot outside"},
      {bdf_font, "BBX 3 2 2 0", "BBX 3 2 -1 0", ":26: encoding 2 has a dot outside"},
      {bdf_font, "BBX 3 2 2 0", "BBX 3 2 2 -3", ":26: encoding 2 has a dot outside"},
      {bdf_font, "C0\n", "", ":23: the bitmap ends after 7 of the 8 rows"},
      {bdf_font, "C0\n", "C0\nC0\n", ":24: expected ENDCHAR after 8 rows"},
      {bdf_font, "C0", "CO", ":17: expected a row of 2 hex digits"},
      {bdf_font, "E0", "E", ":30: expected a row of 2 hex digits"},
      {bdf_font, "E0", "07", ":30: this row has a dot beyond the 3 that BBX gives"},
      {bdf_font, "75 75", "75 75 2", ": the font has grey levels"},
      {bdf_font, "DWIDTH", "WIDTH", ": FreeType refuses this BDF"},
      {map_file, "lc747-charmap 1\n", "", ":1: not a character map"},
      {map_file, map_file, "lc747-charmap 1", ": the map has no characters"},
      {map_file, "charmap 1", "charmap", ":1: the format's version is missing"},
      {map_file, "A a", " ", ":3: code 0B has no character"},
      {map_file, "A a", "Aa", ":3: 'Aa' is not one character"},
      {map_file, "A a", "U+D800", ":3: 'U+D800' is not one character"},
      {map_file, "A a", "U+110000", ":3: 'U+110000' is not one character"},
      {map_file, "A a", "U+4G", ":3: 'U+4G' is not one character"},
      {map_file, "A a", "u+23", ":3: 'u+23' already belongs to code 00"},
  };
  for (size_t i = 0; i < COUNT_OF(edits); i++) {
    if (read_edited(edits[i].file, edits[i].from, edits[i].to))
      fail_msg("accepted, not '%s'", edits[i].message);
    assert_int_equal(why.status, STATUS_BAD_INPUT);
    assert_message(why.text, edits[i].message);
  }
}

static void glyphs_that_cannot_show_are_reported(void **state) {
  (void)state;
  assert_true(read_edited(bdf_font, "ENCODING 2", "ENCODING 64"));
  assert_message(glyphs.warning, ":26: left out 1 of 2 glyphs");
  assert_true(read_edited(bdf_font, "ENCODING 1", "ENCODING -1"));
  assert_message(glyphs.warning, ":12: left out 1 of 2 glyphs");
  assert_memory_equal(glyphs.rows[2], drawn[2], sizeof drawn[2]);
  assert_true(read_edited(text_font, "glyph 02", "glyph 3F"));
  assert_message(glyphs.warning, ": glyph 3F never shows");
}

static void bdf_of_another_cell_is_refused(void **state) {
  (void)state;
  save(bdf_font, strlen(bdf_font));
  assert_false(font_read(&glyphs, path, FONT_SIZE_12X18, &why));
  assert_message(why.text, ":4: the font's cell is 8x8, and the chip's is 12x18");
}

static void whole_rom_survives_a_bdf(void **state) {
  (void)state;
  font built;
  font_builtin(&built, FONT_SIZE_12X18);
  FILE *stream = fopen(path, "w");
  assert_non_null(stream);
  fputs("STARTFONT 2.1\nFONT f\nSIZE 18 75 75\nFONTBOUNDINGBOX 12 18 0 0\nCHARS 128\n", stream);
  for (unsigned code = built.count; code--;) {
    fprintf(stream, "STARTCHAR c\nENCODING %u\nBBX 12 18 0 0\nBITMAP\n", code);
    for (unsigned row = 0; row < built.height; row++)
      fprintf(stream, "%03X0\n", built.rows[code][row]);
    fputs("ENDCHAR\n", stream);
  }
  fputs("ENDFONT\n", stream);
  assert_int_equal(fclose(stream), 0);
  assert_true(font_read(&glyphs, path, FONT_SIZE_12X18, &why));
  assert_memory_equal(glyphs.rows, built.rows, sizeof built.rows);
}

static void bdf_cut_short_anywhere_is_refused(void **state) {
  (void)state;
  for (size_t size = 0; size < strlen(bdf_font) - 1; size++) {
    save(bdf_font, size);
    assert_false(font_read(&glyphs, path, FONT_SIZE_8X8, &why));
  }
}

static void charmap_has_a_limit(void **state) {
  (void)state;
  char many[CHARMAP_MAX_ENTRIES * sizeof "U+1000"];
  for (size_t i = 0, used = 0; i < CHARMAP_MAX_ENTRIES - 1; i++)
    used += (size_t)snprintf(many + used, sizeof many - used, "U+%zX ", 0x1000 + i);
  assert_false(read_edited(map_file, "A a", many));
  assert_message(why.text, ":3: more than the limit of 1024 characters");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(text_font_names_its_characters),
      cmocka_unit_test(bdf_takes_the_builtin_map),
      cmocka_unit_test(charmap_goes_both_ways),
      cmocka_unit_test(harmless_edits_change_no_dot),
      cmocka_unit_test(broken_files_name_line_and_cause),
      cmocka_unit_test(glyphs_that_cannot_show_are_reported),
      cmocka_unit_test(bdf_of_another_cell_is_refused),
      cmocka_unit_test(whole_rom_survives_a_bdf),
      cmocka_unit_test(bdf_cut_short_anywhere_is_refused),
      cmocka_unit_test(charmap_has_a_limit),
  };
  return cmocka_run_group_tests(tests, make_file, remove_file);
}
