// SPDX-License-Identifier: MIT
// A line of UTF-8 for people, and the caption character set.
#include "sim/host/data/caption_words.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const char *const NOT_ASCII[0x80] = {
    [0x2A] = "á", [0x5C] = "é", [0x5E] = "í", [0x5F] = "ó", [0x60] = "ú",
    [0x7B] = "ç", [0x7C] = "÷", [0x7D] = "Ñ", [0x7E] = "ñ", [0x7F] = "■",
};

static const struct {
  caption_char first;
  const char *glyphs[16];
} TWO_BYTE[] = {
    {0x1130, {"®", "°", "½", "¿", "™", "¢", "£", "♪", "à", " ", "è", "â", "ê", "î", "ô", "û"}},
    {0x1220, {"Á", "É", "Ó", "Ú", "Ü", "ü", "‘", "¡", "*", "'", "─", "©", "℠", "•", "“", "”"}},
    {0x1230, {"À", "Â", "Ç", "È", "Ê", "Ë", "ë", "Î", "Ï", "ï", "Ô", "Ù", "ù", "Û", "«", "»"}},
    {0x1320, {"Ã", "ã", "Í", "Ì", "ì", "Ò", "ò", "Õ", "õ", "{", "}", "\\", "^", "_", "|", "~"}},
    {0x1330, {"Ä", "ä", "Ö", "ö", "ß", "¥", "¤", "│", "Å", "å", "Ø", "ø", "┌", "┐", "└", "┘"}},
};

void caption_say(caption_words *words, const char *format, ...) {
  const size_t used = strlen(words->text);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(words->text + used, sizeof words->text - used, format, arguments);
  va_end(arguments);
}

void caption_say_char(caption_words *words, caption_char c) {
  const bool basic = c >= ' ' && c <= CAPTION_SOLID_BLOCK;
  const char ascii[] = {(char)(basic ? c : ' '), '\0'};
  const char *glyph = basic && NOT_ASCII[c] ? NOT_ASCII[c] : ascii;
  for (size_t i = 0; i < sizeof TWO_BYTE / sizeof TWO_BYTE[0]; i++) {
    if (c / 16 == TWO_BYTE[i].first / 16) glyph = TWO_BYTE[i].glyphs[c % 16];
  }
  caption_say(words, "%s", glyph);
}
