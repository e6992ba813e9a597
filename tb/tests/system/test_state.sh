#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# The comparison of state, on the faults of plant-inside.sh and on an LC74760 that never rounds.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh
# shellcheck source=tb/tests/support/waves.sh
. tb/tests/support/waves.sh

faulty=$root/build/planted/inside.so

# fails INPUT OPTION...
fails() { exits 1 lc747 run "$@" --rtl "$faulty" --json report.json; }
# reported FILTER JSON
reported() { equal "$(jq -c ".mismatch | $1" report.json)" "$2"; }

# The tick in which the Nth serial byte of a.osd acts. By docs/spec/host.md that is the third after
# the one in which SCLK rises for its last bit.
acts() {
  lc747 run a.osd --engine model --wave pins.vcd >/dev/null
  local rise
  rise=$(changes pins.vcd pins.sclk | sed -n '2,$s/ 1$//p' | sed -n "$((8 * $1))p")
  echo $((rise * 27 / 1000 + 1 + 3))
}

test_a_wrong_cursor_fails_though_no_pin_shows_it() {
  script a.osd 'chip lc74775' 'send 8B 17' 'send 90 41 42' 'wait 1ms'
  tick=$(acts 4)
  fails a.osd
  reported .state "{\"name\":\"cursor.row\",\"tick\":$tick,\"model\":0,\"rtl\":12}"
  reported '[.tick, .pins, .block, .source.file, .source.line]' "[$tick,[],\"host\",\"a.osd\",3]"
  holds out 'state         cursor.row: model 0, RTL 12'
  holds out 'playing       a.osd:3: send 90 41 42'
  holds out 'last command  COMMAND1 41 at row 11, column 23'
  exits 0 lc747 run a.osd --rtl "$faulty" --state off --json report.json
  equal "$(jq .state_compared report.json)" false
}

test_a_capture_is_blamed_by_its_transfer() {
  script a.osd 'chip lc74775' 'wait 10us' 'send A0 05' 'send 8B 17 90 41' 'send B0 05'
  exits 0 lc747 run a.osd --engine model --wave a.vcd
  fails a.vcd --chip lc74775 --map cs=pins.cs_n,sclk=pins.sclk,sin=pins.sin --no-mismatch-files
  began=$(changes a.vcd pins.cs_n | sed -n 's/ 0$//p' | sed -n 2p)
  reported '[.state.name, .source.file, .source.transfer, (.source.seconds * 1e9 | round)]' \
    "[\"cursor.row\",\"a.vcd\",2,$began]"
}

test_a_wrong_register() {
  script a.osd 'chip lc74775' 'set ECV5=1' 'wait 1ms'
  fails a.osd --no-mismatch-files
  reported '[.state.name, .state.model, .state.rtl, .block, .source.line]' \
    '["register.ECV5",1,0,"i2c",2]'
}

test_a_wrong_cell_names_its_last_write() {
  script a.osd 'chip lc74775' 'text 3 4 "\x5E"'
  fails a.osd --no-mismatch-files
  holds out 'from a.osd:2: text 3 4 "\x5E"'
  reported '.state | [.name, .model, .rtl, .last_written.tick, .last_written.source.line]' \
    "[\"vram.row3.column4\",$((0x5E)),$((0x5F)),$(acts 4),2]"

  script a.osd 'chip lc74775' 'send 83 00 90 41' 'wait 5ms' 'send 83 04 90 5D'
  fails a.osd --no-mismatch-files
  holds out 'vram.row3.column0: code 41 in the model, 5D in the RTL'
  holds out "last written  at tick $(acts 4) by COMMAND1 41 at row 3, column 0"
  holds out 'from a.osd:2: '
  holds out "in the RTL alone, at tick $(acts 8)"

  script a.osd 'chip lc74775' 'send 83 04 90 5D'
  fails a.osd --no-mismatch-files
  reported .state.last_written.by '"power-on"'
  script a.osd 'chip lc74775' 'send 83 00 90 41' 'send C4' 'wait 1ms' 'send 83 04 90 5D'
  fails a.osd --no-mismatch-files
  reported '.state.last_written | [.source.line, (.by | test("RAMERS"))]' '[3,true]'
}

test_a_difference_of_one_tick() {
  script a.osd 'chip lc74775' 'send FE' 'wait 20us'
  fails a.osd --state ticks --no-mismatch-files
  reported '.state | [.name, .model, .rtl]' "[\"host.command\",$((0x80)),$((0x81))]"
  # A later mismatch is traced back to it.
  first=$(jq .mismatch.state.tick report.json)
  echo 'send 8B 17 90 41' >>a.osd
  fails a.osd --no-mismatch-files
  reported '.state | [.name, .tick]' "[\"host.command\",$first]"
  lacks out 'comes and goes'
  # The report says when the search could not go back far enough.
  script a.osd 'chip lc74775' 'repeat 50' 'send FE' 'wait 50us' 'end' 'send 8B 17 90 41'
  fails a.osd --no-mismatch-files
  holds out 'comes and goes'
}

test_the_waveform_has_both_sides_and_opens_on_the_block() {
  script a.osd 'chip lc74775' 'wait 3ms' 'send 83 04 90 5E' 'wait 3ms'
  tick=$(acts 4)
  fails a.osd
  fst2vcd lc747-mismatch/mismatch.fst >a.vcd
  first=$(ns $((tick - 8 * 1728)))
  equal "$(changes a.vcd model.state.vram.row3.column4 | xargs)" "$first 127 $(ns "$tick") $((0x5E))"
  equal "$(changes a.vcd rtl.state.vram.row3.column4 | xargs)" "$first 127 $(ns "$tick") $((0x5F))"
  diff <(grep -v savefile lc747-mismatch/mismatch.gtkw) <(grep -v savefile lc747-mismatch/mismatch.host.gtkw)
  start_x
  opens_what_it_has lc747-mismatch/mismatch.gtkw
  holds shown 'trace vram row3 column4 = 5F'
  holds shown 'trace vram row3 column4, model = 5E'
}

test_a_wrong_pin_is_traced_to_the_block_before_it() {
  script a.osd 'chip lc74760' 'set INT=1 RND=1 SZ1=1 DSPON=1' 'text 0 0 "X"' 'wait 5ms'
  exits 1 lc747 run a.osd --rtl "$root/build/planted/lc74760.so" --json report.json
  reported '[.block, .state.tick < .tick, (.pins | length > 0)]' '["text",true,true]'
  diff <(grep -v savefile lc747-mismatch/mismatch.gtkw) <(grep -v savefile lc747-mismatch/mismatch.text.gtkw)
}

# What the blocks tell each other is otherwise compared only after a mismatch.
test_every_item_agrees_on_every_tick_of_random_scripts() {
  exits 0 lc747 regress --seeds 1 --ticks 100000 --keep --out .
  for chip in lc74725 lc74760 lc74775; do
    exits 0 sh -c "$(sed -n '1s/^# //p' $chip-1.osd) --state ticks --json report.json"
    equal "$(jq .state_compared report.json)" true
  done
}

test_a_copy_with_a_renamed_signal_is_compared_by_its_pins() {
  cp -r "$root/rtl" rtl
  rm -r rtl/boards
  sed -i 's/hit_count/hits/g' rtl/sync/lc747_lock.v
  ENGINE_OPT=-O0 ENGINE_TRACE=0 exits 0 "$root/sim/engine/verilator/build-engine.sh" mine.so lc74760 \
    27000000 "$root/build/verilator" -Irtl -I"$root/build/gen" rtl/*.v rtl/*/*.v
  holds err hit_count
  script a.osd 'chip lc74760' 'text 0 0 "A"' 'expect text 0 0 "A"'
  exits 0 lc747 run a.osd --rtl mine.so --json report.json
  equal "$(jq .state_compared report.json)" false
}

test_bad_options() {
  script a.osd 'chip lc74775' 'wait 1us'
  exits 2 lc747 run a.osd --state always
  holds err '--state: '
  exits 2 lc747 run a.osd --state ticks --engine rtl
  holds err 'no use with one engine alone'
}

run_tests
