#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# A script gives the same samples however it was typed or saved.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

plain() {
  script plain.osd "chip lc74775" "send C0 21" "set INT=1 HP=30" 'text 0 0 "é#A"' "wait 500us" "wait 30 lines"
  exits 0 lc747 run plain.osd --engine model --dac plain.dac
  lacks out "no dot"
}

same() {
  exits 0 lc747 run "$1" --engine model --dac other.dac
  cmp plain.dac other.dac
}

test_encodings_and_line_ends() {
  plain
  sed 's/$/\r/' plain.osd >crlf.osd
  tr '\n' '\r' <plain.osd >cr.osd
  { printf '\xEF\xBB\xBF' && cat crlf.osd; } >bom.osd
  iconv -f UTF-8 -t UTF-16 crlf.osd >utf16.osd
  { printf '\xFE\xFF' && iconv -f UTF-8 -t UTF-16BE plain.osd; } >utf16be.osd
  iconv -f UTF-8 -t WINDOWS-1252 plain.osd >ansi.osd
  head -c -1 plain.osd >"no newline, à la fin.osd"
  for file in *.osd; do same "$file"; done
}

test_ways_of_typing() {
  plain
  for edit in 's/ /\t/g' 's/^/  /; s/$/  # note/' 's/^[a-z]*/\U&/; s/lc/LC/; s/INT/int/' \
    's/C0 21/0xC0, 0x21/' 's/C0 21/c0h 21H/' 's/C0 21/C0,21/' 's/500us/500 us/' 's/500us/500µs/' \
    's/500us/0.5 ms/' 's/30 lines/30lines/' 's/HP=30/HP = 0x1E/' 's/HP=30/HP=0b11110/' 's/1 HP/1, HP/'; do
    sed "$edit" plain.osd >other.osd
    if cmp -s plain.osd other.osd; then fail "$edit changed nothing"; fi
    same other.osd
  done
}

run_tests
