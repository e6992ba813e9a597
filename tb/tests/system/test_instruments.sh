#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Files in the layouts of logic analysers and oscilloscopes. ucsim 4.2 wrote ucsim.vcd; the others
# were made to match their instruments' exports.
# shellcheck source=tb/tests/support/tap.sh
source tb/tests/support/tap.sh

files=$root/tb/tests/system/test_instruments
run() { exits "$1" lc747 run --chip lc74775 --engine model "${@:2}"; }

test_a_short_hold_is_found_at_10_mhz() {
  for file in every-sample-10MHz.csv free-running-clock.vcd waveforms-10MHz.csv; do
    run 1 "$files/$file" --strict
    holds out ' 100 ns'
    cat out err >report
    holds report cs-hold
  done
  holds out 'a sample every 100 ns'
}

test_end_rows_off_the_grid_do_not_fail_a_legal_host() {
  run 0 "$files/logic2-visible-range.csv" --strict
  holds out 'times on a grid of 160 ns'
}

test_a_simulator_has_exact_times() {
  exits 0 lc747 decode "$files/ucsim.vcd" --map cs=bits_0x90.0,sclk=bits_0x91.0,sin=bits_0x92.0
  holds out 'exact times'
}

# Each must play as a plain list of the same volts does at the rate that it states.
test_scopes_give_their_rates_and_levels() {
  awk 'BEGIN { for (i = 0; i < 120; i++) print i % 40 < 6 ? "1.0" : "1.6" }' >plain.csv
  for file in owon.csv:12.5MHz dscope.csv:20MHz hantek-millivolts.csv:20MHz pico-clipped.csv:20MHz; do
    run 0 "$files/wait.osd" --video "$files/${file%:*}" --video-levels volts --dac found.dac
    cat out err >report
    run 0 "$files/wait.osd" --video plain.csv --video-rate "${file#*:}" --video-levels volts --dac wanted.dac
    cmp wanted.dac found.dac
    rm ./*.dac
  done
  holds report '1 of its 120 samples is over range'
}

test_a_wav_that_ends_early_in_a_pipe_is_noted() {
  ffmpeg -nostdin -v error -f lavfi -i anullsrc=r=27000000:cl=mono -t 0.01 whole.wav
  head -c 30000 whole.wav | run 0 "$files/wait.osd" --video - --video-format wav
  cat out err >report
  holds report 'it was cut short'
}

test_other_kinds_of_file_say_what_to_export() {
  exits 2 lc747 decode "$files/logic1-table.csv"
  holds err "logic1-table.csv:1: this is a protocol analyser's table, not the pins: export the raw"
  exits 2 lc747 decode "$files/dsview.dsl"
  holds err "this is DSView's own format: export the capture as CSV"
}

run_tests
