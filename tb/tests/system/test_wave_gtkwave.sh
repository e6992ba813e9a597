#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Opens every layout of every chip in GTKWave itself.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh
# shellcheck source=tb/tests/support/waves.sh
. tb/tests/support/waves.sh

small_wave() {
  script a.osd "chip $1" "set DSPON=1"
  exits 0 lc747 run a.osd --wave "${@:2}"
}

test_every_layout_of_every_chip() {
  start_x
  for chip in lc74725 lc74760 lc74775; do small_wave $chip $chip.fst; done
  equal "$(echo lc74725*.gtkw)" "$(echo lc74725{,.host,.slicers,.sync,.text,.video}.gtkw)"
  equal "$(echo lc74760*.gtkw)" "$(echo lc74760{,.host,.sync,.text,.video}.gtkw)"
  equal "$(echo lc74775*.gtkw)" "$(echo lc74775{,.host,.slicers,.sync,.text,.video}.gtkw)"
  for layout in *.gtkw; do opens "$layout"; done
}

# The server wakes to find one viewer gone and the next one waiting, as on a loaded machine.
test_a_slow_server_keeps_the_next_viewer() {
  start_x
  small_wave lc74725 a.fst
  mkfifo ready
  script stay.tcl gtkwave::nop 'exec echo >ready' 'after 100000'
  gtkwave -r /dev/null -S stay.tcl a.gtkw >/dev/null 2>&1 &
  timeout 120 cat ready
  kill -STOP "$x_server"
  kill -KILL $!
  { sleep 1 && kill -CONT "$x_server"; } &
  opens a.host.gtkw
}

test_the_check_sees_a_missing_signal() {
  start_x
  small_wave lc74760 a.fst
  sed -i 's/rtl.host.erase/rtl.host.gone/' a.host.gtkw
  if (opens a.host.gtkw) >said; then fail "a missing signal went unseen"; fi
  holds said "< erase"
}

test_a_moved_folder_and_an_odd_name() {
  start_x
  # shellcheck disable=SC2016
  local name='é "x" $(touch run) `touch run` %s;\ [1]'
  mkdir before
  small_wave lc74775 "before/$name.vcd" --wave-from 5us
  mv before "a new place"
  opens "a new place/$name.gtkw"
  holds shown "${name#é}.vcd"
  holds shown "dump $PWD/a new place/"
  holds shown "trace level = video"
  [ ! -e run ]
}

test_one_engine_alone_leaves_out_what_it_lacks() {
  start_x
  small_wave lc74775 model.fst --engine model
  holds model.text.gtkw "not in this waveform: rtl.text.glyph_y"
  opens_what_it_has model.text.gtkw
  holds shown "trace character = 0"
}

run_tests
