#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# lc747 font recover, on recordings that ffmpeg has spoilt, of fonts that it has never been given.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh
# shellcheck source=tb/tests/support/recordings.sh
. tb/tests/support/recordings.sh

charts=$root/tb/examples/glyphs

recover() { exits "$1" lc747 font recover scope.u8 found.font --recording-rate 20MHz "${@:2}"; }
every_dot_is_right() {
  cmp <(lc747 font convert secret.font - --format hex) <(lc747 font convert found.font - --format hex)
}

test_random_dots_on_each_chip() {
  for case in lc74775:5MHz lc74775:9.3MHz lc74760: lc74725:10MHz; do
    IFS=: read -r chip hz <<<"$case"
    random_font "$chip" 747
    record "$charts/$chip.osd" 8 34 --font secret.font ${hz:+--dot-clock "$hz"}
    recover 0
    every_dot_is_right
  done
  holds out 'PASS: 64 glyphs of 8x8 at a dot clock of 9.9'
}

# One field's time, starting in the middle of the chart. The font's first glyphs are blank, and its
# strokes are one dot wide.
test_a_debian_font_and_then_compare() {
  lc747 font convert /usr/share/fonts/X11/misc/9x18.pcf.gz secret.font 2>/dev/null
  record "$charts/lc74775.osd" 8 17.2 --font secret.font --dot-clock 7.7MHz
  recover 0 --chip lc74775
  every_dot_is_right
  menu menu.osd
  record menu.osd 25 21 --font secret.font --dot-clock 7.7MHz
  compare 1 menu.osd
  holds out 'lc747 font recover'
  compare 0 menu.osd --font found.font
}

test_pal_over_black_video() {
  random_font lc74775 1
  script external.osd 'set INT=0 NP0=1 NP1=1'
  record external.osd 22 21 "$charts/lc74775.osd" --font secret.font --video black:pal
  ffmpeg -nostdin -v error -f u8 -ar 20000000 -i scope.u8 scope.wav
  exits 0 lc747 font recover scope.wav found.font
  every_dot_is_right
}

# These start just before the first line of the chart, and then one and three lines too late.
test_a_field_that_just_lacks_the_whole_chart_is_not_read_a_line_off() {
  random_font lc74775 2
  play chip.s16 40ms "$charts/lc74775.osd" --font secret.font
  for from in 18.46 18.52 18.65; do
    spoil chip.s16 scope.u8 "$from" 18
    recover 0
    every_dot_is_right
  done
}

test_too_much_noise_is_owned_up_to() {
  random_font lc74775 1
  snr=17 record "$charts/lc74775.osd" 8 18 --font secret.font
  recover 1
  holds out 'doubtful dots in glyphs'
  holds found.font 'glyph 7F'
}

test_anything_else_is_refused() {
  menu menu.osd
  record menu.osd 20 21
  recover 2
  holds err 'the chart of glyphs is not in its first 21.0 ms'
  record "$charts/lc74775.osd" 17 9
  recover 2
  spoil chip.s16 scope.u8 8 18
  recover 2 --chip lc74725
  [ ! -e found.font ]
}

run_tests
