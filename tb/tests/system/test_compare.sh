#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# lc747 compare, on recordings that ffmpeg has spoilt: what it fits, and what it finds.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh
# shellcheck source=tb/tests/support/recordings.sh
. tb/tests/support/recordings.sh

assumptions=$root/tb/examples/assumptions

test_the_right_script_passes_and_the_fit_is_true() {
  menu right.osd
  record right.osd 25 42 --dot-clock 7.9MHz
  compare 0 right.osd
  holds out 'PASS: lc74775'
  is '[.differences, .not_seen, .cells_compared]' '[[],[],288]'
  near .fit.dot_clock_hz 7900790 8000
  near .fit.clock_ppm -100 3
  near .fit.gain 100 1
  near .fit.offset -72 2
  near .fit.noise_mv 45 5
  # The generator starts line 1 when the script chooses PAL, after the erase: 8 lines into the run.
  is '[.fit.lines, .fit.first_field]' '[625,2]'
  near '.fit.first_line - 1 - (.fit.first_line_seconds + 0.025) * 1.0001 / 64e-6' -8 0.5
  # The datasheet's voltages, and BT.470's times.
  for pair in border0:1700 character0:2850 background:2000 colour-peak:570; do
    near "$(measured ${pair%:*})" ${pair#*:} 15
  done
  for pair in sync-width:4.7 equalising-width:2.35 burst-start:5.6 picture-start:10.5; do
    near "$(measured ${pair%:*})" ${pair#*:} 0.05
  done
  near "$(measured subcarrier)" 4434062 20
  near "$(measured hue)" 225 2
}

test_one_wrong_character() {
  for video in '' 'video bars pal'; do
    menu right.osd "$video"
    sed 's/SET/SFT/' right.osd >wrong.osd
    record wrong.osd 25 21 --dot-clock 5.6MHz
    compare 1 right.osd --png difference.png
    is '[.differences[] | [.name, .row, .column, .assumptions]]' '[["cell",0,14,[]]]'
    holds out 'row 0, column 14 should show "E", and it looks like "F"'
    # The frame round that cell, which is 12 dots of 4.8 samples, at 2 samples a pixel; by 18 lines.
    frame=$(ffmpeg -nostdin -i difference.png -vf 'format=rgba,colorkey=0xFFDC00,alphaextract,negate,bbox' \
      -f null - 2>&1 | sed -n 's/.* w:\([0-9]*\) h:\([0-9]*\) .*/\1 \2/p')
    [[ $frame =~ ^(28|29)\ 36$ ]] || fail "the frame is $frame"
  done
}

test_a_character_where_video_should_be() {
  menu right.osd 'video bars pal' 'set BLK=character'
  sed 's/07  /07 X/' right.osd >wrong.osd
  record wrong.osd 25 21
  compare 1 right.osd
  is '[.differences[] | [.row, .column]]' '[[2,12]]'
  holds out 'it looks like "X"'
}

test_text_with_no_border_over_bright_video() {
  menu right.osd 'video bars pal' 'set BLK=character'
  sed -i '/^text/d' right.osd
  echo 'text 1 0 "WHITE ON YELLOW"' >>right.osd
  record right.osd 25 21 --dot-clock 9.6MHz
  compare 0 right.osd
  near .fit.dot_clock_hz 9600960 50000
}

test_a_shift_of_two_dots_or_two_lines() {
  for case in 'HP=31::text-left:62' 'HP=29:video bars pal:text-left:58' 'VP=11::text-top-field-2:47'; do
    IFS=: read -r change video name value <<<"$case"
    menu right.osd "$video"
    menu wrong.osd "$video" "set $change"
    record wrong.osd 25 21 --dot-clock 9.6MHz
    compare 1 right.osd
    is '[.differences[].name | .[:8]] | unique' "[\"${name:0:8}\"]"
    near "$(measured "$name")" "$value" 0.5
  done
  holds out '[assumed: vertical-origin]'
  compare 0 right.osd --shift-tolerance 4dots
}

test_a_level_that_is_100_mv_off() {
  menu right.osd
  play chip.s16 50ms right.osd --dot-clock 7.2MHz
  for case in character0:713:25 character0:713:-25 border0:425:25 pedestal:393:25 sync:250:-25; do
    IFS=: read -r name code change <<<"$case"
    before=$(level_error "$code" "$change") spoil chip.s16 scope.u8 25 21
    compare 1 right.osd
    is '[.differences[].name]' "[\"$name\"]"
    near '.differences[0] | .measured - .expected' $((4 * change)) 15
  done
  compare 0 right.osd --level-tolerance 120mV
}

test_a_known_gain_judges_levels_over_video() {
  menu right.osd 'video bars pal'
  play chip.s16 50ms right.osd
  before=$(level_error 713 25) spoil chip.s16 scope.u8 25 21
  compare 0 right.osd
  holds out 'not seen: levels'
  compare 1 right.osd --gain 100 --offset -72
  is '[.differences[].name]' '["character0"]'
}

test_sync_timing() {
  menu right.osd
  play chip.s16 50ms right.osd
  # Each pulse lasts 8 ticks longer.
  before='pan=stereo|c0=c0|c1=c0, adelay=0|8S,
    aeval=if(eq(val(1)*32768\,250)\,val(1)\,val(0)):c=mono' spoil chip.s16 scope.u8 25 21
  compare 1 right.osd
  is '[.differences[].name]' '["equalising-width","sync-width","broad-width"]'
  near "$(measured sync-width)" 5.0 0.03
  holds out '[assumed: internal-sync]'
  compare 0 right.osd --time-tolerance 350ns
}

# The chip is given a script that does what other silicon would.
test_differences_name_their_assumption() {
  for case in thin-border:s/EGP=1/EGP=0/ rounding:s/RND=1/RND=0/ 'highlight:s/ highlight$//' \
    'erase-pace:s/^send C0$/wait 200us/' crystal-dot-clock:s/LC=1/LC=0/ fill:s/BLK2=1/BLK2=0/ \
    subcarrier:s/NP1=1/NP1=0/ colourless:s/BCL=1/BCL=0/; do
    name=${case%%:*}
    sed -e "${case#*:}" -e '/^expect/d' "$assumptions/$name.osd" >other.osd
    record other.osd 16 9
    compare 1 "$assumptions/$name.osd"
    is "any(.differences[].assumptions[]; . == \"$name\")" true
  done
}

test_every_assumption_has_a_script_that_runs() {
  diff <(sed -n 's/.*ITEM([A-Z0-9_]*, "\(.*\)").*/\1.osd/p' "$root/tb/command/compare/assumptions.h" | sort) \
    <(cd "$assumptions" && printf '%s\n' * | sort)
  echo 'wait 2ms' >linger.osd
  for file in "$assumptions"/*; do
    [[ $(head -n 1 "$file") == '# Assumed: '* ]] || fail "$file does not say what is assumed"
    holds "$file" '# Look for: '
    exits 0 lc747 run "$file" linger.osd
  done
}

test_blink_phase_and_length() {
  play chip.s16 560ms "$assumptions/attribute.osd"
  # Phase 2 is fields 15 to 30 of the run. The recording starts below the text of field 13.
  spoil chip.s16 scope.u8 225 310
  compare 0 "$assumptions/attribute.osd"
  is '.fit.blink | map([.phase, .first_field])' '[[1,1],[2,2],[1,18]]'
  is "$(measured blink-length)" 16
  spoil chip.s16 scope.u8 300 18
  compare 0 "$assumptions/attribute.osd"
  is '.fit.blink[0].phase' 2
  holds out 'not seen: the other blink phase'
}

run_tests
