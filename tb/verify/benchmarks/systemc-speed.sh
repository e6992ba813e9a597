#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# The speed of the example platform with each kind of module, as a ratio to the pin-level model.
#
#   speed.sh LC747 PLATFORM
set -euo pipefail
export LC_ALL=C SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1
command=$1 platform=$2
FIELD=540000 AIM=10
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

printf '%s\n' "chip lc74775" "video bars pal wss 16:9" "wait 24 fields" >"$work/video.osd"
"$command" run "$work/video.osd" --engine model --dac "$work/video.u16" >/dev/null

# The same run for each, three times in turn. The least CPU time counts.
TIMEFORMAT='%3U %3S'
for _ in 1 2 3; do
  for with in model rtl tlm; do
    printf '%s ' $with
    { time "$platform" lc74775 --with $with --video "$work/video.u16" --run-on $((20 * FIELD)) \
      >"$work/log" 2>&1; } 2>&1 || { cat "$work/log" >&2 && exit 1; }
  done
done | awk -v aim=$AIM '
  !($1 in least) || $2 + $3 < least[$1] { least[$1] = $2 + $3 }
  END {
    if (NR != 9) exit 1
    printf "SystemC, against the pin-level model: Verilated RTL %.2f, TLM target %.0f (aim: %d)\n",
      least["model"] / least["rtl"], least["model"] / least["tlm"], aim
    exit least["model"] / least["tlm"] < aim
  }'
