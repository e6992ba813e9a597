#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Plants a one-bit fault in a copy of each side, and checks that the comparison names the very tick.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

# Code 00 is the play symbol, whose first dot is at 1, 2. By the specification, that dot of row 1,
# column 2 is on line 20 + 2 VP + 18 + 2, and on the pins 4.7 us + 2 HP + 24 + 1 dots + 3 ticks into it.
first_dot=$(((20 + 2 * 5 + 18 + 2) * 1716 + 127 + 4 * (2 * 20 + 24 + 1) + 3))

# The character level, 2850 mV, loses bit 1: code 713 becomes 712.
plant() {
  sed 's/2850/2848/g' "$1" >"$2"
  if cmp -s "$1" "$2"; then fail "nothing was planted in $1"; fi
}

check_report() {
  local values=$1
  shift
  script "my case.osd" "chip lc74775" "set INT=1 VP=5 HP=20" 'text 1 2 "\x00"' "set DSPON=1" "wait 1 field"
  exits 0 lc747 run "my case.osd"
  exits 1 "$@" "my case.osd" --json report.json
  holds out "MISMATCH at tick $first_dot (3.19"
  holds out "cvout         $values"
  holds out "field 0, line 50 (line 54 of the frame)"
  holds out "row 1, column 2"
  holds out "last command  COMMAND4 DSPON=1"
  holds out "$((first_dot + 1)) ticks compared"
  equal "$(jq -c '[.result, .mismatch.tick, .mismatch.pins[].pin]' report.json)" "[\"mismatch\",$first_dot,\"cvout\"]"
  cp out first
  exits 1 bash -c "$(sed -n 's/^  repeat with *//p' first)"
  cmp out first
}

test_a_fault_in_the_rtl() {
  cp -r "$root/rtl" rtl
  rm -rf rtl/boards
  plant "$root/rtl/lc74775.v" rtl/lc74775.v
  ENGINE_OPT=-O0 "$root/sim/engine/verilator/build-engine.sh" faulty.so lc74775 27000000 \
    "$root/build/verilator" -Irtl -I"$root/build/gen" rtl/*.v rtl/*/*.v
  check_report "model 713, RTL 712" lc747 run --rtl faulty.so
}

test_a_fault_in_the_model() {
  plant "$root/c_model/lc74775.c" faulty.c
  # shellcheck disable=SC2046
  "${CC:-cc}" -I"$root" faulty.c "$root"/build/{obj/tb/command/main.o,obj/lib{command,bench,sim}.a,liblc747.a} \
    $(make -s -C "$root" print-LIBRARY_LIBS) -o faulty
  ln -s "$root/build/engines" engines
  check_report "model 712, RTL 713" ./faulty run
}

run_tests
