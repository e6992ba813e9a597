#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Icarus runs each core from power-up, and no output is unknown after `por`. ICARUS_LINES is the
# length of the external video.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

compile() {
  iverilog -g2005 -o core.vvp -I"$root/rtl" -I"$root/build/gen" -s power_up \
    "${@/#/-Ppower_up.}" "$root"/{tb/verify/fpga/power_up.v,rtl/boards/lc747_any.v} \
    "$root"/rtl/{.,base,host,slicer,sync,text,video}/*.v
}

is_defined() {
  compile "CHIP=$1" "LINES=${ICARUS_LINES:-34}"
  exits 0 vvp -n core.vvp
  holds out "no unknown output in"
}

test_lc74725() { is_defined 74725; }
test_lc74760() { is_defined 74760; }
test_lc74775() { is_defined 74775; }

test_a_short_reset_is_noticed() {
  compile CHIP=74725 POR_TICKS=2
  exits 1 vvp -n core.vvp
  holds out "unknown output in tick"
}

run_tests
