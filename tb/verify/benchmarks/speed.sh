#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Speed and memory, as ratios within one run. docs/verification/speed.md gives the method.
#
#   speed.sh COMMAND PLAIN_BUILD
set -euo pipefail

lc747=$(realpath "$1") plain=$(realpath "$2")
rounds=${ROUNDS:-5}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# A full screen of bordered text.
read -ra bytes <<<"A0 05 B0 21 C0 21 90 $(for i in {0..287}; do printf '%02X ' $((0x21 + i % 90)); done)"
script() { printf '%s\n' "chip lc74775" "send ${bytes[*]}" "$2" "at $3" >"$1.osd"; }
script empty "reset" 400ms
"$lc747" run empty.osd --engine model --video bars:pal --dac video.u16 >/dev/null
script short "" 400ms
script internal "send DD" 4s
script long "" 4s
script longer "" 40s
for _ in {1..10}; do cat video.u16; done >long.u16

declare -A best memory
# timed NAME COMMAND...: keeps the least processor time and the most memory over the rounds.
timed() {
  local name=$1 user system kilobytes
  shift
  /usr/bin/time -q -o spent -f '%U %S %M' "$@"
  read -r user system kilobytes <spent
  best[$name]=$(awk "BEGIN { t = $user + $system; b = ${best[$name]:-1e9}; print t < b ? t : b }")
  memory[$name]=$((kilobytes > ${memory[$name]:-0} ? kilobytes : ${memory[$name]:-0}))
}

# Only hacktv's user time counts, so that its pipe does not flatter us.
time_hacktv() {
  /usr/bin/time -q -o spent -f %U hacktv -o file:- -t int16 -m pal -s 27000000 test:colourbars 2>/dev/null |
    head -c $((4 * 2 * 27000000)) >/dev/null || true
  best[hacktv]=$(awk "{ b = ${best[hacktv]:-1e9}; print \$1 < b ? \$1 : b }" spent)
}

for ((round = 0; round < rounds; round++)); do
  timed cosim "$lc747" run short.osd --video video.u16 --video-levels raw >/dev/null
  timed rtl "$lc747" run short.osd --video video.u16 --video-levels raw --engine rtl >/dev/null
  timed plain "$plain" "${bytes[@]}" <video.u16 >dots
  timed internal "$lc747" run internal.osd --engine model >/dev/null
  timed overlay "$lc747" run long.osd --engine model --video long.u16 >/dev/null
  timed long "$lc747" run long.osd --engine model --video bars:pal --png out.png >/dev/null
  timed longer "$lc747" run longer.osd --engine model --video bars:pal --png out.png >/dev/null
  time_hacktv
done
(($(<dots) > 0)) || { echo "the plain build drew nothing" >&2 && exit 1; }

missed=0
# row LABEL EXPRESSION AIM, where AIM is a condition on x.
row() {
  awk -v label="$1" -v aim="$3" "BEGIN { x = $2; met = $3
    printf \"%-52s %7.2f   %s%s\n\", label, x, aim, met ? \"\" : \"   MISSED\"; exit !met }" || missed=1
}
row "Co-simulation's speed over the RTL's alone" "${best[rtl]} / ${best[cosim]}" "x >= 0.9"
row "The tuned RTL's over a default build's" "${best[plain]} / ${best[rtl]}" "x >= 1.5"
row "The model's in internal sync over hacktv's" "${best[hacktv]} / ${best[internal]}" "x >= 1"
row "The model's over video from a file, over hacktv's" "${best[hacktv]} / ${best[overlay]}" "x >= 1"
row "Time of a run ten times as long" "${best[longer]} / ${best[long]}" "x <= 11"
row "Its memory" "${memory[longer]} / ${memory[long]}" "x <= 1.05"
row "Its memory, in MB" "${memory[longer]} / 1024" "x < 100"
row "A co-simulation's memory, in MB" "${memory[cosim]} / 1024" "x < 100"
awk "BEGIN { printf \"Million ticks/s here: co-simulation %.1f, model %.0f, hacktv %.0f\n\",
  10.8 / ${best[cosim]}, 108 / ${best[internal]}, 108 / ${best[hacktv]} }"
exit $missed
