#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# lc747 shrink, on an LC74760 that never rounds its characters, and on checks that fail.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

planted=(--rtl "$root/build/planted/lc74760.so")
replay() { sh -c "$(sed -n '1s/^# //p' "$1") --no-mismatch-files"; }

write_menu() {
  script menu.osd "chip lc74760" "set INT=1 PH=red" "repeat 3" 'text 4 2 "NO \"MATTER\""' "end" \
    'text 0 0 "  A  B" at2' "set VP=20 HP=9 SZ1=1" "set RND=1 BK1=1 DSPON=1" "wait 2ms" "set VP=3"
}

test_a_script_keeps_only_what_the_failure_needs() {
  write_menu
  exits 0 lc747 shrink menu.osd "${planted[@]}" --out short.osd
  holds out "shrunk from 9 statements"
  for needed in RND=1 SZ1=1 INT=1 DSPON=1; do holds short.osd $needed; done
  for needless in MATTER PH= BK1= repeat; do lacks short.osd $needless; done
  grep -Eq '^text 0 [25] "[AB]"$' short.osd
  exits 1 replay short.osd
  holds out MISMATCH
  exits 0 lc747 run short.osd
}

test_a_capture_becomes_the_bytes_that_matter() {
  write_menu
  lc747 run menu.osd --engine model --trace menu.vcd
  exits 0 lc747 shrink menu.vcd --chip lc74760 "${planted[@]}" --out short.osd --shrink 3000000
  (($(grep -c '^send' short.osd) <= 5))
  lacks short.osd pin
  rm menu.vcd
  exits 1 replay short.osd
  holds out MISMATCH
}

test_a_capture_keeps_its_edges_if_they_are_the_failure() {
  script fast.osd "chip lc74725" "set VP=1" "timing low=100ns" "set HP=2"
  lc747 run fast.osd --engine model --trace fast.vcd
  exits 0 lc747 shrink fast.vcd --chip lc74725 --engine model --strict --out short.osd
  holds short.osd "pin sclk 0"
  exits 1 replay short.osd
  holds err sclk-low
}

test_a_failed_check_stays_the_same_and_files_are_still_found() {
  mkdir in elsewhere
  head -c 4000 /dev/zero >"in/my video.u16"
  script in/a.osd "chip lc74775" 'video "my video.u16" levels=raw' "set HP=4 VP=5" "snap a.png" \
    "expect reg VP=6"
  exits 0 lc747 shrink in/a.osd --engine model --out elsewhere/short.osd
  equal "$(tail -n +3 elsewhere/short.osd | xargs)" "set VP=5 expect reg VP=6"
  [ ! -e a.png ]
  exits 0 lc747 shrink in/a.osd --engine model --out elsewhere/long.osd --shrink 0
  exits 1 replay elsewhere/long.osd
  holds err "VP"
}

test_what_cannot_be_shrunk_is_refused() {
  script a.osd "chip lc74725" "wait 1us"
  exits 1 lc747 shrink a.osd --out short.osd
  holds err "the run passes"
  exits 2 lc747 shrink a.osd
  holds err "--out"
  exits 2 lc747 shrink a.osd --out a.osd
  holds err "would overwrite"
  script b.osd "chip lc74725" "wiat 1us"
  exits 2 lc747 shrink b.osd --out short.osd
  holds err "b.osd:2"
  [ ! -e short.osd ]
}

run_tests
