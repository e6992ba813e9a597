#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Runs the cocotb examples and the scoreboard's own tests, away from the source tree.
#
#   check.sh BUILD SIMULATOR...
set -euo pipefail

root=$PWD build=$(realpath "$1")
shift
export PYTHONDONTWRITEBYTECODE=1
unset PYTHONPATH LC747_LIBRARY_DIR MAKEFLAGS MAKELEVEL
TIMEFORMAT='%1U %1S'
mkdir -p "$build/cocotb"
cd "$build/cocotb"

# plant FILE OLD NEW: prints the file with that change.
plant() {
  local text
  text=$(<"$1")
  [[ $text == *"$2"* ]] || { echo "$1 no longer has: $2" >&2 && exit 2; }
  printf '%s\n' "${text/"$2"/"$3"}"
}

# try NAME passes|fails TEXT TESTS.py SOURCE...: its log must hold the text.
try() {
  local log=$PWD/$simulator-$1.log outcome=passes
  { time "$build/venv/cocotb/bin/python" "$4" "$simulator" "${@:5}" >"$log" 2>&1 || outcome=fails; } 2>cpu
  grep -qF -- "$3" "$log" || outcome="does not print '$3'"
  if [ "$outcome" != "$2" ]; then
    tail -n 40 "$log" >&2
    echo "FAIL: $1 in $simulator $outcome; see $log" >&2
    exit 1
  fi
  printf 'ok   %-9s %-14s %s as it should, %s s of CPU\n' "$simulator" "$1" "$2" "$(awk '{ print $1 + $2 }' cpu)"
  sed -nE 's/.*(lc747[0-9]+: .* mismatches)/       \1/p; s/.*MismatchError: /       /p' "$log" | head -n 3
}

tiny=$root/tb/examples/dut cores=$build/cores/lc747.v examples=$root/tb/examples/cocotb
plant "$tiny/tiny_osd.v" "5'd24" "5'd23" >mended_osd.v
plant "$cores" "(see_left && (nw || sw))" "(see_left && nw)" >planted.v # a border that lacks a corner

for simulator in "$@"; do
  try lc74775 passes "FAIL=0" "$examples/by_tick.py" "$cores"
  try lc74775-bug fails "line 40, row 0, column 0" "$examples/by_tick.py" planted.v
  try tiny_osd passes "latency 15, 0 mismatches" "$examples/by_dot.py" "$tiny/wrapper.v" mended_osd.v
  try tiny_osd-bug fails "row 3, column 0" "$examples/by_dot.py" "$tiny"/{wrapper,tiny_osd}.v
  try scoreboard passes "FAIL=0" "$root/tb/verify/cocotb/scoreboard_tests.py" "$cores"
done
echo "PASS: the logs are in $PWD"
