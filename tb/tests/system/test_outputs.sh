#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# No output loses a file, no report outlives its run, and no child outlives the command.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

engine=$root/build/engines/lc74760-27000000.so
font=$root/fonts/8x8.font
run=(lc747 run --engine model)
regress=(lc747 regress --chip lc74760 --seeds 1 --ticks 100)

short() { script ok.osd "chip lc74760" "set VP=1" "wait 20us"; }

# kept FILE COMMAND...: the command is refused, and the file is as it was.
kept() {
  cp "$1" before
  exits 2 "${@:2}"
  cmp "$1" before
}

precious_files() {
  mkdir named
  (
    cd named
    script a.osd "# A comment" "" "Send C0"
    iconv -t UTF-16 a.osd >wide.osd
    script a.v "// A comment" "module a; endmodule"
    script a.vh '`define A 1'
    script a.csv "Time,CS" "0.0,1" "0.1,0"
    script a.vcd "\$timescale 1ns \$end" "\$enddefinitions \$end"
    script a.charmap "lc747-charmap 1" "00 A"
    printf 'RIFF\4\0\0\0WAVE' >a.wav
    printf 'PK\3\4\0\0' >a.sr
    printf '\0\1\0\0\0\21\1\0' >a.ttf
    printf '\213\1\372\0' >a.u16
    cp "$font" a.font
    head -c 2000 "$engine" >a.so
  )
}

test_each_kind_is_known_by_its_contents_and_by_its_name() {
  short
  precious_files
  for file in named/*; do
    cp "$file" nameless
    kept nameless "${run[@]}" ok.osd --json nameless
    holds err "nameless: this is a"
    echo "a slip of the pen" >"$file"
    kept "$file" "${run[@]}" ok.osd --json "$file"
  done
}

test_every_writer_spares_a_script_and_a_read_only_file() {
  short
  cp ok.osd mine
  echo notes >locked
  chmod 444 locked
  for file in mine locked; do
    for option in --png --y4m --screen --dac --pixels --vectors --trace --json; do
      kept $file "${run[@]}" ok.osd $option $file
    done
    script snap.osd "chip lc74760" "snap $file"
    kept $file "${run[@]}" snap.osd
    for link in wave.vcd wave.gtkw; do
      ln -s $file $link
      kept $file "${run[@]}" ok.osd --wave wave.vcd
      rm $link
    done
    for option in --png --json; do
      kept $file lc747 compare ok.osd --recording none.u16 $option $file
      holds err "$file: this "
    done
    kept $file lc747 font convert "$font" $file --format bdf
    kept $file lc747 font specimen "$font" $file
    kept $file lc747 font recover none.u16 $file --format font
    holds err "$file: this "
    kept $file lc747 send ok.osd --rom $file
    kept $file "${regress[@]}" --junit $file
  done
  mkdir seeds
  cp "$font" seeds/lc74760-2.osd
  kept seeds/lc74760-2.osd "${regress[@]}" --seeds 1-2 --jobs 1 --keep --out seeds
  equal "$(ls seeds)" lc74760-2.osd
}

test_the_files_of_a_mismatch_spare_others() {
  mkdir evidence
  planted=$root/build/planted/lc74760.so
  echo notes >lc74760-1.osd
  chmod 444 lc74760-1.osd
  exits 1 lc747 regress --chip lc74760 --seeds 1 --rtl "$planted" --shrink 0 --out .
  holds out "its script is not saved"
  equal "$(cat lc74760-1.osd)" notes
  exits 1 lc747 regress --chip lc74760 --seeds 1 --rtl "$planted" --shrink 0 --out $'a\n\xff\xed\xa0\x80\1' --junit r.xml
  xmllint --noout r.xml
  iconv -f UTF-8 -t UTF-16 a*/*.osd >/dev/null
  cp "$font" evidence/mismatch.gtkw
  cp "$font" evidence/mismatch.png
  exits 1 sh -c "$(sed -n '1s/^# //p' a*/*.osd) --mismatch-dir evidence"
  holds out MISMATCH
  cmp "$font" evidence/mismatch.gtkw
  cmp "$font" evidence/mismatch.png
}

test_a_command_can_be_repeated_whatever_its_outputs_are_called() {
  short
  for _ in 1 2; do
    exits 0 "${run[@]}" ok.osd --png 1.osd --y4m 2.v --screen 3.osd --dac 4.wav --pixels 5.csv \
      --vectors 6.font --trace 7.so --json 8.v --wave 9.fst --wave-for 1us
    exits 0 "${run[@]}" ok.osd --wave 9.vcd --json "$(printf '%0255d' 0)" --dac /dev/null --pixels /dev/null
    exits 0 lc747 send ok.osd --rom 10.v
    exits 0 "${regress[@]}" --junit 11.osd --keep
    for format in font bdf hex png; do exits 0 lc747 font convert "$font" $format.v --format $format; done
  done
}

# shellcheck disable=SC2094 # the command must refuse to write what it reads
test_an_input_is_spared_however_it_is_reached() {
  short
  "${run[@]}" ok.osd --dac film.u16 --trace host.vcd >/dev/null
  ln host.vcd hard.vcd
  kept host.vcd "${run[@]}" host.vcd --chip lc74760 --trace hard.vcd
  kept film.u16 "${run[@]}" ok.osd --video - --video-format u16 --dac film.u16 <film.u16
  holds err "this is an input"
  kept ok.osd "${run[@]}" - --json ok.osd <ok.osd
  holds err "this is an input"
  kept ok.osd bash -c 'lc747 run ok.osd --json - >>ok.osd'
  cp "$engine" e.so
  kept e.so "${regress[@]}" --rtl e.so --junit e.so
  ln -s same link
  exits 2 "${run[@]}" ok.osd --dac same --pixels link
}

test_nothing_is_written_before_every_output_is_checked() {
  short
  exits 2 "${run[@]}" ok.osd --vectors - --json ok.osd
  [ ! -s out ]
}

# shellcheck disable=SC2069,SC2094 # only the one descriptor goes to the log
test_a_descriptor_is_appended_to() {
  short
  echo first >log
  {
    "${run[@]}" ok.osd --json /dev/stdout
    "${run[@]}" ok.osd --json /dev/fd/5 5>&1 >/dev/null
    "${run[@]}" ok.osd --json /dev/stderr 2>&1 >/dev/null
    "${run[@]}" ok.osd --json log
  } >>log
  "${run[@]}" ok.osd --json /proc/self/fd/7 7>>log
  equal "$(head -n 1 log) $(tail -n +2 log | jq -r .result | xargs)" "first pass pass pass pass pass"
}

test_a_replaced_file_keeps_its_mode_owner_and_links() {
  short
  echo old >private
  chmod 640 private
  chown 12:34 private 2>/dev/null || true
  was=$(stat -c '%a %u %g' private)
  ln -s private link
  ln -s new dangling
  exits 0 "${run[@]}" ok.osd --json link --screen dangling
  equal "$(stat -c '%a %u %g' private) $(readlink link dangling | xargs)" "$was private new"
  holds private pass
  holds new lc74760
}

test_no_option_takes_another_as_its_value() {
  short
  for next in --strict --stirct -h; do
    exits 2 "${run[@]}" ok.osd --json $next
    holds err "--json lacks its FILE"
    [ ! -e ./$next ]
  done
  exits 2 "${regress[@]}" --out --keep
  exits 0 "${run[@]}" ok.osd --json=--odd --screen -5
  holds ./--odd pass
  holds ./-5 lc74760
  exits 0 lc747 dut --verilator --trace --verilator -f --wrapper lc74760
}

test_a_run_that_checked_nothing_fails() {
  : >empty.osd
  script idle.osd "# Only this" "chip lc74760" "repeat 0" "expect reg VP=1" "end"
  script idle.csv "Time [s],CS,SCLK,SIN" "0,0,0,0" "0.001,0,0,0"
  for input in empty.osd idle.osd idle.csv; do
    exits 1 lc747 run $input --chip lc74760 --strict --json r.json
    holds err "nothing was checked"
    lacks out PASS
    equal "$(jq -r .result r.json)" failed-check
  done
  script born.osd "chip lc74760" "expect reg VP=0"
  exits 0 lc747 run born.osd
  exits 2 "${regress[@]}" --shard 2/2
  holds err "nothing would be checked"
}

# withdrawn STATUS COMMAND...: after it, r.json says "error".
withdrawn() {
  cp passed r.json
  exits "$@"
  equal "$(jq -r .result r.json)" error
}

test_an_older_report_never_outlives_an_error() {
  short
  "${run[@]}" ok.osd --json passed >/dev/null
  withdrawn 2 lc747 run missing.osd --json r.json
  holds r.json missing.osd
  withdrawn 2 lc747 run --bogus ok.osd --json=r.json
  withdrawn 2 lc747 run ok.osd --png --json r.json
  withdrawn 2 lc747 rnu ok.osd --json r.json
  withdrawn 2 lc747 dut ok.osd --json r.json
  withdrawn 2 lc747 compare ok.osd --recording none.u16 --json r.json
  withdrawn 3 "${run[@]}" ok.osd --dac /dev/full --json r.json
  withdrawn 3 bash -c 'lc747 run ok.osd --json r.json >/dev/full'
  script long.osd "chip lc74760" "wait 3600s"
  withdrawn 137 timeout --foreground -s KILL 1 "${run[@]}" long.osd --json r.json
  cp passed r.json
  exits 0 lc747 run --json r.json --help
  kept r.json lc747 run r.json --json r.json
  cmp passed r.json
  (ulimit -f 0 && lc747 run missing.osd --json r.json 2>/dev/null) || [ ! -e r.json ]

  exits 0 "${regress[@]}" --junit r.xml
  exits 2 "${regress[@]}" --jobs 0 --junit r.xml
  equal "$(xmllint --xpath 'concat(//@errors, count(//testcase/error), count(//testcase))' r.xml)" 111
}

test_any_bytes_in_a_name_leave_the_reports_valid() {
  name=$'a\n\1\xff\xed\xa0\x80\xf4\x90\x80\x80\xe0\x80\xaf\xef\xbf\xbf%s\\'
  short
  exits 2 lc747 run "$name" --json r.json
  jq -r .message r.json | grep -qx a
  exits 2 "${regress[@]}" --rtl "$name" --junit r.xml
  xmllint --noout r.xml
  "${run[@]}" ok.osd --trace "$name.vcd" >/dev/null
  lc747 decode "$name.vcd" --chip lc74760 --script >decoded.osd
  exits 0 "${run[@]}" decoded.osd
  for file in r.json r.xml decoded.osd; do iconv -f UTF-8 -t UTF-16 $file >/dev/null; done
}

test_a_cut_engine_is_refused() {
  short
  for size in 10 100 5000 $(($(wc -c <"$engine") / 2)); do
    head -c "$size" "$engine" >cut.so
    exits 2 lc747 run ok.osd --rtl cut.so
    holds err "cut short"
  done
  exits 2 "${regress[@]}" --rtl cut.so
}

test_a_missing_picture_names_its_cause() {
  script dark.osd "chip lc74760" "wait 5ms" "expect reg VP=1"
  exits 1 "${run[@]}" dark.osd --png p.png
  holds out "has no video; give --video"
  exits 1 "${run[@]}" dark.osd --png p.png --video bars
  holds out "stopped before a whole frame"
}

descendants() {
  local child
  for child in $(pgrep -P "$1"); do echo "$child" && descendants "$child"; done
}

# leaves_nothing COUNT COMMAND...: once it has that many processes under it, a signal ends them all.
leaves_nothing() {
  for signal in TERM HUP KILL; do
    env --default-signal "${@:2}" >out 2>err &
    until pids=$(descendants $! | paste -sd ,) && (($(wc -w <<<"${pids//,/ }") >= $1)); do
      kill -0 $! || fail "it ended early: $(<err)"
      sleep 0.02
    done
    kill -$signal $!
    wait $! && fail "it passed"
    for _ in {1..100}; do
      ps -o stat= -p "$pids" | grep -qv Z || continue 2
      sleep 0.02
    done
    fail "SIG$signal left $(ps -o args= -p "$pids")"
  done
}

test_no_child_outlives_the_command() {
  short
  leaves_nothing 2 lc747 regress --ticks 10000000 --jobs 2
  script slow "#!/bin/sh" "sleep 20" "exit 1"
  chmod +x slow
  lc747 dut --wrapper lc74760 >top.v
  VERILATOR=$PWD/slow leaves_nothing 3 lc747 dut top.v ok.osd --cache cache
  ln -s slow sigrok-cli
  printf 'PK\3\4' >a.sr
  PATH=$PWD:$PATH leaves_nothing 3 lc747 decode a.sr
}

run_tests
