#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Co-simulates each directed script in tb/scenarios.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

# A scenario that names no chip is for all three.
play() {
  local path=$root/tb/scenarios/$1.osd chips
  chips=$(sed -n 's/^chip //p' "$path")
  for chip in ${chips:-lc74725 lc74760 lc74775}; do
    exits 0 lc747 run "$path" --chip "$chip"
    holds out ' 0 mismatches'
  done
}

for path in tb/scenarios/*.osd; do
  name=$(basename "$path" .osd)
  eval "test_${name//-/_}() { play $name; }"
done

run_tests
