// SPDX-License-Identifier: MIT
// What font files and character maps have in common: lines of words, `//` comments, a version line,
// and "a code, then its characters". For use inside sim/font.
#ifndef SIM_FONT_SYNTAX_H
#define SIM_FONT_SYNTAX_H

#include "sim/base/text_file.h"
#include "sim/font/font.h"

// Cuts the next word from *line. NULL at the end of the line or at a comment.
char *syntax_word(char **line);
// The first word of the next line that has one, with the remainder in *rest. NULL at the end.
char *syntax_line(text_file *file, char **rest);
// Faults if `rest` holds another word.
bool syntax_end(const text_file *file, char *rest, fault *why);
// Checks what follows the name on a file's version line.
bool syntax_version(const text_file *file, char *rest, fault *why);
// Reads a code below `glyph_count` from `word`, and adds the characters in `rest` to `map`.
bool syntax_mapping(const text_file *file, const char *word, char *rest, unsigned glyph_count,
                    charmap *map, uint8_t *code, fault *why);

#endif
