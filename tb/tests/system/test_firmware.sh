#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# The example driver on the companion library: as shipped, and with the mistakes that drivers make.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

# build EDIT
build() {
  cp "$root"/tb/examples/firmware/* .
  sed -i "$1" osd.c
  "${CC:-cc}" osd.c on_pc.c -I"$root/c_model" -I"$root/tb/bench" -L"$root/build" \
    -Wl,-rpath,"$root/build" -llc747-bench -llc747 -o firmware
}

test_the_driver_passes() {
  build ''
  exits 0 ./firmware
  equal "$(cat out)" "PASS: the screen is right, and 0 rules were broken"
  equal "$(identify -format %wx%h firmware.png)" 768x576
  fst2vcd firmware.fst >firmware.vcd
  holds firmware.vcd sclk
}

# A tick is 37 ns, so only exact times can tell these apart.
test_the_checker_sees_exact_times() {
  build 's/HALF_BIT_NS = 300/HALF_BIT_NS = 200/; s/BYTES_NS = 1000/BYTES_NS = 1300/'
  exits 0 ./firmware
  build 's/HALF_BIT_NS = 300/HALF_BIT_NS = 199/; s/BYTES_NS = 1000/BYTES_NS = 1300/'
  exits 1 ./firmware
  holds out "199 ns"
}

test_not_waiting_for_the_erase_loses_the_text() {
  build 's/ERASE_NS = 500000/ERASE_NS = 1000/'
  exits 1 ./firmware
  holds out "erase"
  holds err 'script:1: row 0, column 0 holds "\x7F", expected "P"'
}

run_tests
