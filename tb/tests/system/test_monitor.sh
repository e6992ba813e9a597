#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# lc747 run --monitor: what it judges and counts, where it keeps silent, and a bug in both sides.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

judged() { jq -c ".monitor | [$1]" report.json; }

test_text_and_captions_are_judged_and_counted() {
  script case.osd "chip lc74725" "set VP=20 HP=20 DSPON=1 MOD0=1" 'text 1 2 "HELLO"' \
    "video bars cut=10ms captions 9420 loop eds 0183 loop" "wait 26ms" "eds read" "wait 17ms" "eds read"
  exits 0 lc747 run case.osd --monitor --json report.json
  # The capitals are 6 lines high. Lock is due in the first field, and the third has no time for text.
  equal "$(judged .fields,.text_lines,.bytes)" "[2,12,4]"
  holds out "12 lines of text and 4 bytes judged"
}

test_each_kind_of_broadcast_data_is_judged() {
  packet="15 EA 49$(printf ' 5E%.0s' {1..19})$(printf ' 20%.0s' {1..20})"
  script case.osd "chip lc74775" "timing scl=2.5us" \
    "video bars pal cut=15ms vps cni=DC1 wss 16:9 teletext $packet loop lines=12,325" \
    "at 27ms" "i2c read 8" "i2c write F5 0C" "at 67ms" "i2c read 2" "i2c write F5 01" "at 87ms" "i2c read 9"
  exits 0 lc747 run case.osd --engine model --monitor --json report.json
  equal "$(judged .bytes)" "[19]"
}

test_nothing_is_judged_outside_the_envelope_until_two_fields_after() {
  script case.osd "chip lc74760" "set DSPON=1" "video bars gain=10%" "wait 40ms"
  exits 1 lc747 run case.osd --engine model --monitor --json report.json
  holds err "nothing was checked: the monitor saw no line"
  equal "$(judged .lines)" "[0]"
  printf '%s\n' "video gain=1" "wait 34ms" >>case.osd
  exits 0 lc747 run case.osd --engine model --monitor --json report.json
  equal "$(judged '.lines > 0')" "[true]"
}

test_a_bug_in_both_sides_fails_the_regression() {
  (cd "$root" && tb/verify/planted/both.sh test_text_a_line_low)
}

run_tests
