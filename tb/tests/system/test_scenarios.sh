#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Co-simulates each directed script in tb/tests/scenarios.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

# A scenario that names no chip is for all three. `make coverage` co-simulates it on each.
play() {
  local path=$root/tb/tests/scenarios/$1.osd chip
  chip=$(sed -n 's/^chip //p' "$path")
  exits 0 lc747 run "$path" --chip "${chip:-lc74760}"
  holds out ' 0 mismatches'
}

for path in tb/tests/scenarios/*.osd; do
  name=$(basename "$path" .osd)
  eval "test_${name//-/_}() { play $name; }"
done

run_tests
