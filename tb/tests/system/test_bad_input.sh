#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Bad scripts, options and files exit 2 with the cause; a failing machine gives 3; nothing is lost.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

# refused STATEMENT CAUSE. The hour's wait shows that all of a script is checked before any is played.
refused() {
  script bad.osd "chip lc74775" "wait 3600s" "$1"
  exits 2 lc747 run bad.osd
  holds err "bad.osd:3: "
  holds err "$2"
}

test_bad_statements() {
  refused "sned C0" "send"
  refused "send C0 1FF" "1FF"
  refused "send" "expected: send BYTE"
  refused "send bits 102" "0s and 1s"
  refused "set DSPN=1" "DSPON"
  refused "set VP=64" "63"
  refused "set VP=010" "ambiguous"
  refused "set VP" "FIELD=VALUE"
  refused "set VP=1 VP0=1" "set twice"
  refused "set BLK=boarder" "border"
  refused 'text 12 0 "A"' "the row"
  refused 'text 0 0 "A' "no closing quote"
  refused 'text 0 0 "€"' "no glyph for '€' (U+20AC)"
  refused 'text 0 0 "\x80"' "end at 7F"
  refused 'text 11 23 "AB"' "past the last cell"
  refused 'text 0 0 "A" bold' "attribute"
  refused "pin secam 1" "secam"
  refused "pin cs_n 2" "cs_n"
  refused "wait 5" "units are"
  refused "wait fall level within 1ms" "more than one bit"
  refused "timing sclk=fast" "fast"
  refused "video missing.u16" "missing.u16"
  refused "include missing.osd" "missing.osd"
  refused "repeat 2" "no \`end\`"
  refused "end" "no \`repeat\`"
  refused "chip lc74760" "one chip"
  refused "eds read" "needs the lc74725"
  refused "i2c read 0" "at least one byte"
  refused "i2c raw start bit=1" "bit=1"
  refused "expect read 00" "nothing has been read"
}

test_a_time_in_the_past() {
  script bad.osd "chip lc74775" "wait 2ms" "at 1ms"
  exits 2 lc747 run bad.osd
  holds err "bad.osd:3: 1ms is in the past"
}

test_an_error_in_an_included_file_names_that_file() {
  script top.osd "chip lc74775" "include inner.osd"
  script inner.osd "" "reset now"
  exits 2 lc747 run top.osd
  holds err "inner.osd:2: expected: reset"
}

bad_option() {
  local cause=$1
  shift
  exits 2 lc747 run ok.osd "$@"
  holds err "$cause"
}

test_bad_options() {
  script ok.osd "chip lc74725" "wait 1us"
  echo "not a font" >font.txt
  bad_option "--screen" --sceren x.txt
  bad_option "--png FILE" --png
  bad_option "--eng" --eng model
  bad_option "lc74775" --chip lc74777
  bad_option "24MHz to 60MHz" --clock 10MHz
  bad_option "make engine CHIP=lc74725 CLOCK=25000000" --clock 25MHz
  bad_option "NAME=VALUE" --pin sepin
  bad_option "--dot-clock" --dot-clock 20MHz
  bad_option "no such pin" --cvcr bars
  bad_option "need --video" --video-rate 20MHz
  bad_option "missing.u16" --video missing.u16
  bad_option "font.txt" --font font.txt
  bad_option "font.txt" --rtl font.txt
  bad_option "but the run is the lc74725" --rtl "$root/build/engines/lc74775-27000000.so"
  bad_option "nowhere/x.dac" --dac nowhere/x.dac
}

test_bad_inputs() {
  exits 2 lc747
  exits 2 lc747 rnu
  holds err "run"
  exits 2 lc747 run
  exits 2 lc747 run missing.osd
  holds err "missing.osd"
  exits 2 lc747 run .
  script nochip.osd "wait 1us"
  exits 2 lc747 run nochip.osd
  holds err "no chip is chosen"
  exits 2 lc747 run "$root/docs/images/demo.png" --chip lc74775
  holds err "demo.png"
}

test_limits_are_refused_at_once() {
  script self.osd "chip lc74775" "include self.osd"
  exits 2 lc747 run self.osd
  holds err "more than 32 deep"
  refused "send $(printf '00 %.0s' {1..30000})" "limit of 65536 bytes"
  script long.osd "chip lc74775" "repeat 1000000" "repeat 1000000" "set VP=1" "end" "end"
  exits 2 lc747 run long.osd
  holds err "limit of 24 hours"
  { echo "chip lc74775" && printf 'repeat 1\n%.0s' {1..33} && printf 'end\n%.0s' {1..33}; } >deep.osd
  exits 2 lc747 run deep.osd
  holds err "deep.osd:34: "
  truncate -s 65M huge.osd
  exits 2 lc747 run huge.osd
  holds err "huge.osd"
}

test_an_output_never_overwrites_an_input_or_another_output() {
  script ok.osd "chip lc74775" "include more.osd"
  script more.osd "wait 1us"
  ln -s more.osd link.txt
  bad_option "ok.osd" --screen ./ok.osd
  bad_option "link.txt" --json link.txt
  bad_option "same" --dac same --pixels same
  exits 2 lc747 run ok.osd --dac - --pixels -
  equal "$(cat more.osd)" "wait 1us"
  script film.scc "Scenarist_SCC V1.0" "" $'00:00:00:00\t9420'
  bad_option "film.scc" --video bars:captions:film.scc --screen film.scc
}

test_a_full_disk_leaves_the_old_file() {
  script ok.osd "chip lc74775" "set INT=1" "wait 5ms"
  for option in --dac --pixels --png --screen --json --y4m; do
    exits 3 lc747 run ok.osd --engine model $option /dev/full
    holds err "/dev/full"
  done
  echo old >kept.dac
  (ulimit -f 8 && exits 3 lc747 run ok.osd --engine model --dac kept.dac)
  equal "$(cat kept.dac*)" old
  exits 3 bash -c 'lc747 run ok.osd --engine model >/dev/full'
}

test_a_closed_pipe() {
  script ok.osd "chip lc74775" "wait 100s"
  exits 3 bash -o pipefail -c 'lc747 run ok.osd --engine model --dac - | head -c 1'
}

test_ctrl_c_leaves_the_old_file() {
  script ok.osd "chip lc74775" "wait 3600s"
  echo old >kept.px
  set -m # else the shell makes a background job ignore SIGINT
  lc747 run ok.osd --pixels kept.px 2>err &
  until compgen -G 'kept.px.*' >/dev/null; do
    kill -0 $! || fail "it ended early: $(<err)"
    sleep 0.02
  done
  kill -INT $!
  status=0
  wait $! || status=$?
  equal $status 130
  equal "$(cat kept.px*)" old
}

test_text_stays_text() {
  name=$'a "b" $(touch x) \'é\xff.osd'
  script "$name" "chip lc74775" 'expect text 0 0 "\""'
  exits 1 lc747 run "$name" --json report.json
  jq -r .message report.json >message
  holds message "a \"b\" \$(touch x) 'é"
  [ ! -e x ]
}

run_tests
