#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# `lc747 run` as a user meets it: its options, its files and what it says.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

hello() {
  script hello.osd "chip lc74775" "set INT=1 VP=2 HP=30 BLK=border" 'text 0 3 "Hi é"' "set DSPON=1" "$@"
}

test_a_pass_says_how_many_ticks_were_compared() {
  hello "at 100000 ticks"
  exits 0 lc747 run hello.osd --json report.json
  equal "$(cat out)" "PASS: lc74775, 100000 ticks compared (3.703704 ms), 0 mismatches"
  equal "$(jq -c '[.format, .version, .result, .ticks_compared]' report.json)" '["lc747-report",1,"pass",100000]'
}

test_each_engine_gives_the_same_files() {
  hello "at 100000 ticks"
  for engine in cosim model rtl; do
    exits 0 lc747 run hello.osd --engine $engine --dac $engine.dac --pixels $engine.px --screen $engine.txt
  done
  holds out "none compared"
  for kind in dac px txt; do
    cmp cosim.$kind model.$kind
    cmp cosim.$kind rtl.$kind
  done
  equal "$(wc -c <rtl.dac) $(wc -c <rtl.px)" "200000 100000"
  holds rtl.txt " 0 |   Hi é   "
  holds rtl.txt "VP=2"
}

# Character 0D, border 0E, internal video 08: the bits of --pixels. 713 and 425 are the datasheet's
# 2.85 V and 1.70 V.
test_dac_and_pixels_are_aligned() {
  hello "at 100000 ticks"
  exits 0 lc747 run hello.osd --dac out.dac --pixels out.px
  paste <(od -An -v -w1 -tx1 out.px) <(od -An -v -w2 -tu2 --endian=little out.dac) |
    awk '$1 != "00" && $1 != "08" { print $1, $2 }' | sort -u >seen
  equal "$(cat seen)" $'0d 713\n0e 425'
}

test_standard_input_and_output() {
  hello "at 10000 ticks"
  exits 0 lc747 run - --dac - <hello.osd
  equal "$(wc -c <out)" 20000
  holds err PASS
}

test_inputs_play_in_turn_and_chip_overrides() {
  script a.osd "chip lc74775" 'text 0 0 "A"'
  mkdir sub
  script sub/b.osd "include c.osd" 'expect text 0 0 "ABB"'
  script sub/c.osd "send 80 01" "repeat 2" "send 90 42" "end"
  exits 0 lc747 run a.osd sub/b.osd --chip LC74760
  holds out lc74760
}

test_the_picture_has_the_size_and_colour_of_the_standard() {
  hello "set NP0=1 NP1=1 PH=red"
  exits 0 lc747 run hello.osd --png red.png
  equal "$(convert red.png -format '%wx%h %[fx:p{400,400}.r > 2 * p{400,400}.g]' info:)" "768x576 1"
}

test_snap_takes_the_next_frame() {
  hello "snap a.png" "set DSPON=0" "snap b.png"
  exits 0 lc747 run hello.osd --engine model
  equal "$(convert a.png b.png -format '%[fx:maxima.g > 0.7]' info:)" 10
}

test_the_movie_keeps_real_time() {
  hello "at 500ms"
  lc747 run hello.osd --engine model --y4m - 2>err |
    ffprobe -v error -count_frames -show_entries stream=width,height,nb_read_frames -of csv=p=0 - >out
  equal "$(cat out)" "640,480,15"
}

test_a_bdf_font_reaches_both_sides() {
  {
    printf '%s\n' "STARTFONT 2.1" "FONT solid" "SIZE 18 75 75" "FONTBOUNDINGBOX 12 18 0 0" "CHARS 1" \
      "STARTCHAR H" "ENCODING 72" "SWIDTH 640 0" "DWIDTH 12 0" "BBX 12 18 0 0" "BITMAP"
    for _ in {1..18}; do echo FFF0; done
    printf '%s\n' ENDCHAR ENDFONT
  } >solid.bdf
  hello "at 100000 ticks"
  exits 0 lc747 run hello.osd --font solid.bdf --pixels out.px
  equal "$(tr -cd '\r' <out.px | wc -c)" $((12 * 18 * 4))
}

test_pins_and_the_dot_clock() {
  script hello.osd "chip lc74775" "pin mute_n 0" "wait 1us" "expect pin cvout 493"
  exits 0 lc747 run hello.osd --pin sync_level=2
  hello "at 100000 ticks"
  exits 0 lc747 run hello.osd --pixels normal.px
  exits 0 lc747 run hello.osd --pixels slow.px --dot-clock 5.4MHz
  equal $((4 * $(tr -cd '\r' <slow.px | wc -c))) $((5 * $(tr -cd '\r' <normal.px | wc -c)))
}

test_synin_takes_video_of_its_own() {
  script sync.osd "chip lc74775" "wait 2 fields" "expect pin locked 1" "expect pin cvout 0"
  exits 0 lc747 run sync.osd --synin bars --engine model
}

no_dot() {
  script case.osd "chip lc74775" "${@:2}"
  exits 0 lc747 run case.osd --engine model
  holds out "$1"
}

test_a_run_that_drew_no_dot_says_why() {
  no_dot "no character was written" "set INT=1 DSPON=1"
  no_dot "characters were written, but DSPON was never set" "set INT=1" 'text 0 0 "A"'
  no_dot "has no video" "set DSPON=1" 'text 0 0 "A"' "wait 3 fields"
  no_dot "before the beam reached the text" "set INT=1 DSPON=1" 'text 0 5 "A"'
  no_dot "within 500 us of RAMERS" "set INT=1 RAMERS=1 DSPON=1" 'text 0 5 "A"' "wait 3 fields"
  no_dot "off the screen" "set INT=1 DSPON=1" 'text 0 0 "A"' "wait 3 fields"
}

failed_check() {
  hello "$1"
  exits 1 lc747 run hello.osd --json report.json
  equal "$(cat err)" "hello.osd:5: $2"
  equal "$(jq -r .result report.json)" failed-check
}

test_a_failed_check_exits_1() {
  failed_check 'expect text 0 3 "Ho"' 'row 0, column 4 holds "i", expected "o"'
  failed_check 'expect text 0 3 "H" at' 'row 0, column 3 has attribute bits 0, expected 1'
  failed_check "expect reg BLK=fill" "found BLK=border, expected BLK=fill"
  failed_check "wait rise locked within 1ms" "locked did not rise within 1ms"
  hello "at 1ms" "expect pin key 0"
  exits 1 lc747 run hello.osd
  holds err "hello.osd:6: key is 1 at 1.000000 ms, expected 0"
}

test_every_example_co_simulates_and_draws() {
  for example in "$root"/tb/examples/{demo,lc747*/{menu,clock,camera,blue-screen}}.osd; do
    exits 0 lc747 run "$example" --png out.png --strict
    lacks out note:
  done
}

run_tests
