#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Usage: script-memory.sh LC747. Peak memory over a script's size, for the largest legal scripts of
# the most wasteful shapes. Each is read and checked whole, inside `repeat 0`. The aim is 10 or less.
set -eu
lc747=$1
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
status=0

# measure NAME LINE
measure() {
  local lines bytes
  lines=$((((64 << 20) - 64) / $(printf '%s\n' "$2" | wc -c)))
  ((lines < 999990)) || lines=999990
  { printf 'chip lc74775\nreset\nrepeat 0\n' && yes "$2" | head -n $lines && echo end; } >"$folder/a.osd"
  bytes=$(wc -c <"$folder/a.osd")
  /usr/bin/time -f %M -o "$folder/peak" "$lc747" run "$folder/a.osd" --engine model >/dev/null
  awk -v name="$1" -v bytes="$bytes" '{ ratio = $1 * 1024 / bytes
    printf "%-24s %5.1f MB of script, %5.1f MB at the peak: %.1f times\n", name, bytes / 2^20, $1 / 1024, ratio
    exit ratio > 10 }' "$folder/peak" || status=1
}

measure "the longest send lines" "send$(printf ' 1%.0s' {1..32765})"
measure "the most send lines" "send$(printf ' 1%.0s' {1..31})"
measure "the shortest send lines" "send 1"
measure "the shortest lines" "reset"
exit $status
