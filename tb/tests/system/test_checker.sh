#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# The checker within `lc747 run`: scripts, captures, --strict, --waive and the report.
# shellcheck source=tb/tests/support/tap.sh
source tb/tests/support/tap.sh

hasty=$root/tb/examples/captures/hasty
run() { exits "$1" lc747 run --engine model --waive no-dot --json report "${@:2}"; }
found() { equal "$(jq -r '[.findings[].name] | join(" ")' report)" "$1"; }

test_the_drivers_default_timing_has_no_finding_at_any_clock() {
  local common=('text 1 2 "AB"' reset 'set RAMERS=1' 'wait 500us' 'text 1 2 "AB"' 'set DSPON=1')
  script 25.osd 'chip lc74725' "${common[@]}" 'eds read' 'eds read' 'pin cpdt_open_drain 1' \
    'eds read' 'timing idle=low' 'set VP=1' 'eds read' 'set VP=2'
  script 60.osd 'chip lc74760' "${common[@]}"
  script 75.osd 'chip lc74775' "${common[@]}" 'i2c write F5 01' 'i2c read 2' \
    'i2c raw start 7C F5 start 7D ack nack stop'
  for clock in 24000000 27000000 27000001 28636364 60000000; do
    for name in 25 60 75; do
      run 0 $name.osd --clock $clock --strict
      found ''
    done
  done
}

test_a_script_is_judged_by_what_its_ticks_do() {
  script a.osd 'chip lc74775' 'timing high=200ns word=2us' 'send A0 05'
  run 0 a.osd --clock 40MHz --strict
  script a.osd 'chip lc74775' 'timing high=175ns word=2us' 'send A0 05'
  run 0 a.osd --clock 40MHz
  found 'sclk-high sin-hold'
  equal "$(jq -c '.findings[0] | [.measured, .limit, .count]' report)" '[1.75e-07,2e-07,14]'
}

test_a_capture_is_judged_by_its_own_times() {
  # 199 ns and 200 ns are the same number of ticks.
  for high in 199 200; do
    {
      # shellcheck disable=SC2016
      echo '$version Icarus $end $timescale 1ns $end $var wire 1 c CS $end $var wire 1 k SCLK $end' \
        '$var wire 1 d SIN $end $enddefinitions $end #0 1c 0k 0d #1000 0c'
      for bit in {2..9}; do echo "#${bit}000 1k #$bit$high 0k"; done
      echo '#12000 1c'
    } >$high.vcd
  done
  run 0 --chip lc74775 200.vcd --strict
  found ''
  run 1 --chip lc74775 199.vcd --strict
  equal "$(jq -c '.findings[] | [.name, .measured]' report)" '["sclk-high",1.99e-07]'
}

test_a_coarse_capture_says_so_and_blames_nobody() {
  script a.osd 'chip lc74775' 'wait 1us' 'text 1 2 "HELLO"'
  run 0 a.osd --trace a.vcd
  sigrok-cli -I vcd:downsample=250 -i a.vcd -o a.sr
  run 0 --chip lc74775 a.sr --strict
  holds out 'samples 250 ns apart are too coarse to judge sclk-high'
  equal "$(jq -c '[.findings[].name] | unique' report)" '["too-coarse"]'
  run 0 --chip lc74775 a.sr --waive too-coarse
  found ''
}

test_strict_and_waive() {
  for input in "$hasty.osd" "$hasty.vcd"; do
    run 0 --chip lc74775 "$input"
    found 'cs-hold erase-with-display-on write-during-erase'
    equal "$(jq -c '.findings[2] | [.row, .column, .limit]' report)" '[2,5,0.0005]'
    run 1 --chip lc74775 "$input" --strict --waive cs-hold,Write-During-Erase
    holds err 'the run has findings: erase-with-display-on'
    equal "$(jq -r .result report)" failed-check
    run 0 --chip lc74775 "$input" --strict --waive cs-hold,write-during-erase --waive erase-with-display-on
    found ''
  done
  run 2 "$hasty.osd" --waive cs-hodl
  holds err "did you mean 'cs-hold'?"
}

test_a_failed_run_keeps_its_findings_and_its_trace() {
  script check.osd 'expect text 2 5 "HELLO"'
  run 1 "$hasty.osd" check.osd --trace a.vcd
  holds out 'write-during-erase'
  cmp <(tail -n +2 a.vcd) <(tail -n +2 "$hasty.vcd")
}

test_an_erase_in_a_script_still_runs_in_the_capture_after_it() {
  script text.osd 'chip lc74775' 'text 1 2 "A"'
  run 0 text.osd --trace text.vcd
  script erase.osd 'chip lc74775' 'set RAMERS=1' 'wait 400us'
  run 0 erase.osd text.vcd
  found write-during-erase
  script wait.osd 'wait 100us'
  run 0 erase.osd wait.osd text.vcd --strict
}

test_msb_first_is_judged_for_each_capture() {
  script msb.osd 'chip lc74775' 'send 03 84' 'send 01 C0 09 12 92'
  run 0 msb.osd --trace msb.vcd
  run 0 "$root/tb/examples/captures/hello.osd" msb.vcd
  holds out 'so C0 arrives as 03; of 2 transfers, 0 make sense as they are and 2 when reversed'
}

test_the_manual_lists_every_finding() {
  run 2 "$hasty.osd" --waive 'no such thing at all'
  read -ra names < <(sed 's/.*choose from //; s/,//g' err)
  for name in "${names[@]}"; do holds "$root/docs/reference/checker.md" "\`$name\`"; done
  holds err i2c-low
}

run_tests
