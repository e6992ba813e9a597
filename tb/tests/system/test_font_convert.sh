#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# lc747 font convert and specimen, on Debian's fonts and on files that awk and ImageMagick make.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

ours=$root/fonts/12x18.font
small=$root/fonts/8x8.font
x11=/usr/share/fonts/X11/misc
dejavu=/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf

# dots FILE [CODE]: the rows of a text font, or of one of its glyphs.
dots() { awk -v code="${2:-}" '$1 == "glyph" { on = code == "" || $2 "" == code } on && /^[.#]+$/' "$1"; }
same_dots() { diff <(dots "$1") <(dots "$2") >/dev/null || fail "$2 differs from $1"; }
# ink: its input's rows, cut down to their lit dots.
ink() {
  awk '{ row[NR] = $0; if (at = index($0, "#")) { last = NR; first = first ? first : NR
           if (!left || at < left) left = at } }
       END { for (y = first; y <= last; y++) { s = substr(row[y], left); sub(/\.*$/, "", s); print s } }'
}

# As the MAX7456's datasheet has it: 10 is white, 00 black, 01 transparent. Every dot after a white
# one is black, to stand for an outline.
mcm_of() {
  echo MAX7456
  dots "$1" | awk '{ gsub(/#\./, "#k"); gsub(/#/, "10"); gsub(/k/, "00"); gsub(/\./, "01")
    print substr($0, 1, 8); print substr($0, 9, 8); print substr($0, 17, 8)
    if (NR % 18 == 0) for (i = 0; i < 10; i++) print "01010101" }'
}

# sheet_of FONT WIDTH HEIGHT COLUMNS GAP OUT: white on black, with grey round each cell.
sheet_of() {
  {
    echo "P1 $2 $(dots "$1" | wc -l)"
    dots "$1" | tr '#.' '01'
  } >strip.pbm
  convert strip.pbm -crop "$2x$3" +repage miff:- |
    montage - -font "$dejavu" +set label -tile "$4x" -background gray50 -geometry "+$5+$5" "$6"
}

test_each_output_reads_back() {
  for font in "$ours" "$small"; do
    for name in a.font a.BDF a.png; do
      exits 0 lc747 font convert "$font" $name
      exits 0 lc747 font convert $name back.font
      same_dots "$font" back.font
    done
    equal "$(lc747 font convert - - <a.font)" "$(cat a.font)"
  done
  holds a.font 'glyph 01 A a'
  exits 0 lc747 font specimen "$small" sheet
  cmp sheet a.png
}

test_hex_has_a_word_for_each_font_addr() {
  lc747 font convert "$ours" 12.hex
  lc747 font convert "$small" 8.mem
  cat >top.v <<'END'
module top;
  reg [11:0] big[0:4095];
  reg [7:0] little[0:511];
  integer a;
  initial begin
    $readmemh("12.hex", big);
    $readmemh("8.mem", little);
    for (a = 0; a < 4096; a = a + 1) if (a % 32 < 18 || big[a] !== 0) $display("%b", big[a]);
    for (a = 0; a < 512; a = a + 1) $display("%b", little[a]);
  end
endmodule
END
  iverilog -o top top.v
  diff <(vvp top | tr 10 '#.') <(dots "$ours" && dots "$small")
}

test_mcm_keeps_the_white_dots() {
  mcm_of "$ours" >half.mcm
  { cat half.mcm && sed '1d; s/.*/01010101/' half.mcm; } >whole.mcm
  exits 0 lc747 font convert whole.mcm a.font
  same_dots "$ours" a.font
  holds err 'took glyphs 0 to 127 of its 256'
  exits 0 lc747 font convert whole.mcm b.font --first 0x41
  equal "$(dots b.font 00)" "$(dots "$ours" 41)"
  equal "$(dots b.font 40 | tr -d '.\n')" ''

  sed 's/$/ \r/; s/MAX/max/' half.mcm | head -c -3 | iconv -t UTF-16 >'saved é.txt'
  exits 0 lc747 font convert 'saved é.txt' c.font
  same_dots "$ours" c.font
}

test_bad_mcm_names_its_line() {
  mcm_of "$ours" >good.mcm
  sed '70s/^0//' good.mcm >bad.mcm
  exits 2 lc747 font convert bad.mcm a.font
  holds err "bad.mcm:70: expected a byte as eight 0s and 1s, not '1010101'"
  sed 70d good.mcm >bad.mcm
  exits 2 lc747 font convert bad.mcm a.font
  holds err 'the last glyph has 63 of its 64 bytes'
  exits 2 lc747 font convert good.mcm a.font --chip lc74725
  holds err "the font's cell is 12x18, and the chip's is 8x8"
  exits 2 lc747 font convert good.mcm a.font --first 128
  holds err 'has only 128 glyphs'
  [ ! -e a.font ]
}

test_sheets_however_they_were_drawn() {
  sheet_of "$ours" 12 18 16 0 plain.png
  sheet_of "$ours" 12 18 32 0 wide.png
  sheet_of "$ours" 12 18 16 1 spaced.png
  convert spaced.png -shave 1x1 between.png
  convert spaced.png -bordercolor gray50 -border 1 framed.png
  convert plain.png -negate -sample 300% -depth 16 -define png:bit-depth=16 dark-ink.png
  convert plain.png -transparent black PNG32:clear.png
  convert dark-ink.png -transparent white PNG8:dark-on-clear.png
  convert plain.png -morphology Dilate Square -negate -fill gray50 -opaque white \
    plain.png -compose Lighten -composite outlined.png
  for name in plain wide between framed dark-ink clear dark-on-clear outlined spaced; do
    exits 0 lc747 font convert $name.png $name.font
    same_dots "$ours" $name.font
  done
  sheet_of "$small" 8 8 16 0 small.png
  exits 0 lc747 font convert small.png small.font
  same_dots "$small" small.font
}

test_bad_sheets() {
  convert -size 101x43 xc:black odd.png
  exits 2 lc747 font convert odd.png a.font
  holds err '101x43 pixels is not a grid of 12x18 cells'
  convert -size 192x144 xc:black blank.png
  exits 2 lc747 font convert blank.png a.font
  holds err 'the sheet is blank'
  lc747 font specimen "$ours" - | head -c 500 >cut.png
  exits 2 lc747 font convert cut.png a.font
  holds err 'cannot read as a PNG picture'
}

# bdf_glyph FILE ENCODING: the rows that the BDF itself holds.
bdf_glyph() {
  awk -v code="$2" '$1 == "ENCODING" { mine = $2 == code } $1 == "ENDCHAR" { on = 0 }
    on { s = ""; for (i = 1; i <= length; i++) { n = index("123456789ABCDEF", substr($0, i, 1))
           for (b = 8; b >= 1; b /= 2) s = s (int(n / b) % 2 ? "#" : ".") }; print s }
    $1 == "BITMAP" { on = mine }' "$1"
}

test_pcf_and_bdf_go_by_character() {
  exits 0 lc747 font convert $x11/9x18.pcf.gz pcf.font
  holds err 'no glyph that fits for'
  holds err '📼'
  pcf2bdf -o 9x18.bdf $x11/9x18.pcf.gz
  for pair in 41:65 67:103 18:196 08:8593; do
    equal "$(dots pcf.font ${pair%:*} | ink)" "$(bdf_glyph 9x18.bdf ${pair#*:} | ink)"
  done
  exits 0 lc747 font convert 9x18.bdf bdf.font
  cmp pcf.font bdf.font

  pcf2bdf -o 8x8.bdf $x11/clR8x8.pcf.gz
  exits 0 lc747 font convert 8x8.bdf by-code.font
  equal "$(dots by-code.font 31)" "$(bdf_glyph 8x8.bdf 49)"
  exits 0 lc747 font convert 8x8.bdf a.font --by-character
  equal "$(dots a.font 01 | ink)" "$(bdf_glyph 8x8.bdf 65 | ink)"
  exits 2 lc747 font convert $x11/9x18.pcf.gz b.font --chip lc74725
  holds err "and the chip's cell is 8x8"
}

test_truetype_is_fitted_with_room_for_the_border() {
  script map 'lc747-charmap 1' '00 H' '01 W' '02 .' '03 g' '04 漢'
  exits 0 lc747 font convert $dejavu a.font --charmap map
  holds err 'left 1 codes blank'
  holds a.font 'glyph 01 W'
  for code in 00 01 03; do
    equal "$(dots a.font $code | sed -n '1p; $p' | tr -d '.\n')" ''
    equal "$(dots a.font $code | sed -n '/^#/p; /#$/p')" ''
  done
  # H is two stems and a bar, and the full stop sits on the same baseline, which g goes below.
  equal "$(dots a.font 00 | ink | tr -s '#.' | uniq | tr '\n' ' ')" '#.# # #.# '
  last_line() { dots a.font "$1" | grep -n '#' | tail -n 1 | cut -d: -f1; }
  equal "$(last_line 02)" "$(last_line 00)"
  (($(last_line 03) > $(last_line 00)))
  head -c 2000 $dejavu >cut.ttf
  exits 2 lc747 font convert cut.ttf b.font
  holds err 'cut.ttf: FreeType refuses it'
}

test_usage() {
  cp "$ours" a.font
  exits 2 lc747 font convert a.font ./a.font
  cmp a.font "$ours"
  exits 2 lc747 font convert a.font b.ttf
  holds err 'end it in .font, .bdf, .hex or .png'
  exits 2 lc747 font convert a.font
  holds err 'expected: lc747 font convert IN OUT'
  exits 2 lc747 font covert a.font b.font
  holds err "did you mean 'convert'"
  exits 2 lc747 font convert "$root/build/lc747" b.font
  holds err 'not a font'
  exits 2 lc747 font convert a.font b.font --first 1
  exits 3 lc747 font convert a.font /dev/full --format bdf
}

run_tests
