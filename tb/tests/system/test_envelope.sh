#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Each row of the envelope in docs/spec/sync.md, co-simulated. The monitor holds the text to the
# sync that the video source sent. The datasheets' statements on sync follow.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

# keeps_text CHIP FIELDS VIDEO [STATEMENT...]: that many fields are judged, each with whole text.
keeps_text() {
  local vp=20 # below line 32, by which the lock is due
  [ "$1" != lc74760 ] || vp=34
  script case.osd "chip $1" "set DSPON=1 VP=$vp HP=20" 'text 0 0 "TOP"' 'text 5 9 "MIDDLE"' \
    'text 9 20 "LAST"' "video $3" "${@:4}"
  exits 0 lc747 run case.osd --monitor --json report.json
  holds out " 0 mismatches"
  local lines=42 # of three rows of capitals
  [ "$1" != lc74725 ] || lines=18
  jq -e ".monitor.text_lines >= $lines * $2" report.json >/dev/null ||
    fail "too little was judged: $(grep monitor: out)"
}

test_copy_protection() {
  keeps_text lc74725 2 "bars cut=10ms protect eds 0183 loop" "at 41ms" "eds read" "expect read 01 83"
  keeps_text lc74775 2 "white pal cut=14ms protect=8 protect-from=4 protect-level=130%" "at 46ms"
}

test_echo() {
  keeps_text lc74760 2 "white cut=10ms echo=25% echo-delay=12us" "at 74ms"
  keeps_text lc74725 2 "bars cut=10ms echo=25% echo-delay=3us bounce=1" "at 74ms"
  keeps_text lc74775 1 "white pal cut=14ms echo=-15% echo-delay=7us" "at 66ms"
}

# Half a line late, the echo of white lifts the slice level above the blanking of vertical sync.
test_an_echo_half_a_line_late() {
  keeps_text lc74760 1 "white cut=10ms echo=25% echo-delay=30us" "at 41ms"
  keeps_text lc74760 1 "white pal cut=8070us echo=22% echo-delay=30us" "at 49ms"
}

test_unserrated_vertical_sync() {
  keeps_text lc74760 2 "bars progressive cut=10ms vsync=8 equalising=off" "at 41ms"
}

test_short_and_long_lines() {
  keeps_text lc74760 2 "bars cut=10ms line-error=-3%" "set HP=63 BLK=fill" "at 41ms"
  keeps_text lc74775 2 "bars pal cut=14ms line-error=3%" "at 67ms"
}

test_lines_of_no_whole_number_of_ticks() {
  keeps_text lc74725 2 "bars cut=10ms line-length=63.559259us" "at 41ms"
}

test_a_lost_vertical_sync() {
  keeps_text lc74725 3 "bars cut=10ms" "at 30ms" "video lose-vsync" "at 57ms"
}

test_dropouts_and_noise_bars() {
  keeps_text lc74760 2 "white cut=10ms dropout=63us dropout-line=100.1" "at 41ms"
  keeps_text lc74775 2 "bars pal cut=14ms noise-bar=24 noise-bar-line=60 noise-bar-pitch=170" "at 46ms"
}

test_short_and_long_fields() {
  keeps_text lc74775 2 "bars cut=10ms field-lines=248" "set BLK=fill BLK2=1" "at 55ms"
  keeps_text lc74760 2 "bars cut=12ms field-lines=290" "at 63ms"
}

test_a_long_head_switch() {
  keeps_text lc74725 2 "bars cut=11602067ns headswitch=19775ns" "set SEL0=1" "at 40ms"
}

# The cut takes nine lines out of a field. The next is whole, and has text on its last lines.
test_a_cut_that_keeps_the_lines_in_step() {
  keeps_text lc74775 2 "bars cut=11602702ns" "wait 964881ticks" "video black cut=14544053ns" \
    'text 10 0 "LOW"' "wait 22ms"
}

# first_dot FILE: the tick in the last field of these pixels at which the text begins.
first_dot() {
  tail -c 450450 "$1" | od -An -v -tu1 -w1 | awk '$1 % 2 && !at { at = NR } END { print at + 0 }'
}

# After the step the slice level is between black and white, so the stripes look like sync pulses.
test_a_step_in_level_under_black_stripes() {
  local stripes="geq=lum='if(lt(mod(X+40,190),64)*gt(X,150),16,235)'" steady step
  ffmpeg -v error -f lavfi -i "color=white:720x480,$stripes" -frames:v 1 stripes.png
  local text=("chip lc74775" "set DSPON=1 VP=20 HP=20" 'text 5 0 "STRIPES"')
  script steady.osd "${text[@]}" "video stripes.png dc=-0.3V" "at 66.7ms"
  script step.osd "${text[@]}" "video stripes.png dc=0.6V" "at 30ms" "video dc=-0.3V" "at 66.7ms"
  exits 0 lc747 run steady.osd --engine model --pixels steady
  exits 0 lc747 run step.osd --pixels step
  steady=$(first_dot steady) step=$(first_dot step)
  ((steady && (step - steady) ** 2 <= 1)) || fail "the text begins at $step, not $steady"
}

test_faults_together() {
  keeps_text lc74725 2 "bars cut=10ms line-error=-2% protect vsync=5 headswitch=5us gain=0.5 \
noise=20dB hum=100mV dropout=30us dropout-line=90" "at 56ms"
}

test_hacktv_with_copy_protection() {
  script text.osd "chip lc74760" "set DSPON=1 VP=40 HP=20" 'text 2 2 "PROTECTED"' "at 62ms"
  for mode in ntsc pal; do
    for acp in "" --acp; do
      head -c 3400000 <(hacktv -o file:- -t int16 -m $mode -s 27000000 $acp test:colourbars 2>/dev/null) >in.s16
      exits 0 lc747 run text.osd --video in.s16 --video-format s16 --pixels "pixels$acp"
    done
    # From 25 ms on, the same dots are drawn, and there are some.
    cmp -i 675000 pixels pixels--acp
    [ "$(tail -c +675001 pixels | tr -d '\40' | wc -c)" -gt 1000 ] || fail "no text over $mode"
  done
}

passes() {
  script case.osd "$@"
  exits 0 lc747 run case.osd
}

test_an_empty_noisy_channel_has_no_sync() {
  passes "chip lc74725" "send D2 00" "video flat noise=20dB" \
    "repeat 40" "wait 500us" "expect pin syncjdg 0" "end" "expect pin locked 0"
  passes "chip lc74775" "send DC 00 E0 41" "video bars pal" "wait 3ms" "expect pin syncjdg 1" \
    "video flat noise=20dB" "wait 7ms" "repeat 30" "wait 500us" "expect pin syncjdg 0" "end"
}

test_the_lc74725_reports_lost_sync_without_rsn() {
  passes "chip lc74725" "video bars" "wait 3ms" "expect pin syncjdg 1" "video off" "wait 3ms" \
    "expect pin syncjdg 0"
}

# Field 2's first broad pulse begins at tick 455598.
test_sepin_may_be_late() {
  for delay in 0 1080 2570; do
    passes "chip lc74725" "pin sepin 0" "video bars eds 01 83 loop" "send D0 04" \
      "at $((455598 + delay))ticks" "pin sepin 1" "wait 2ms" "eds read" "expect read 01 83"
  done
}

# With F6 60 the pump rests on lines 299 to 307 of the field, and runs on line 308.
test_cpout_rests_for_nine_lines() {
  passes "chip lc74775" "video bars pal cut=37ms" "i2c write F6 60" \
    "at 22074us" "expect pin cpout_oe 1" "at 22138us" "expect pin cpout_oe 0" \
    "at 22650us" "expect pin cpout_oe 0" "at 22714us" "expect pin cpout_oe 1"
}

run_tests
