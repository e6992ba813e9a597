#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Counts how often `lc747 compare` and `lc747 font recover` are right, over random screens, chips, dot
# clocks, noise and starting times. docs/verification/signals.md has the figures.
# Usage: trials.sh [TRIALS [SEED]]
set -eu
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh
# shellcheck source=tb/tests/support/recordings.sh
. tb/tests/support/recordings.sh

trials=${1:-150}
RANDOM=${2:-2}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

chips=(lc74725 lc74760 lc74775)
letters=ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789
declare -A tried right

# screen FILE HP LETTER: the trial's screen, with this letter in row 2, column 5.
screen() {
  script "$1" "chip $chip" "$video" 'set RAMERS=1' 'wait 500us' "set $modes HP=$2 DSPON=1" \
    "text 0 0 \"${words:0:12}\"" "text 2 1 \"${words:12:14}\"" "text 2 5 \"$3\"" \
    "text 7 3 \"${words:26:10}\""
}

choose_trial() {
  local border=$((RANDOM % 2)) standard=ntsc
  chip=${chips[RANDOM % 3]} internal=$((RANDOM % 2)) from=$((22 + RANDOM % 20)).$((RANDOM % 10))
  dots=(--dot-clock $((5000 + RANDOM % 5001))kHz) hp=$((32 + RANDOM % 12)) words='' video='' seed=$RANDOM
  for _ in {1..36}; do words+=${letters:RANDOM%36:1}; done
  case $chip in
    lc74725) modes="VP=20 EG=$border PH=$((RANDOM % 2))" white=720 step=1 ;;
    lc74760) modes="VP=36 BLK=$((1 + border)) PH=$((RANDOM % 8))" white=729 step=2 dots=() ;;
    lc74775) modes="VP=8 BLK=$((1 + border)) PH=$((RANDOM % 8))" white=713 step=1 ;;
  esac
  if [ "$chip" = lc74775 ] && ((RANDOM % 2)); then modes+=' NP0=1 NP1=1' standard=pal; fi
  modes+=" INT=$internal"
  ((internal)) || video="video bars $standard"
  ground='internal sync'
  ((internal)) || ground='over bars, bordered'
  ((internal || border)) || ground='over bars, no border'
  about="trial $trial, $chip $modes HP=$hp ${dots[*]}"
}

# count KIND COMMAND...
count() {
  tried[$1]=$((${tried[$1]:-0} + 1))
  if ("${@:2}") >log 2>&1; then
    right[$1]=$((${right[$1]:-0} + 1))
  else
    echo "not so: $1: $about: $(head -c 200 log)"
  fi
}

# finds DIFFERENCES OPTION...
finds() {
  rm -f report.json
  lc747 compare right.osd --recording scope.u8 --recording-rate 20MHz --json report.json "${@:2}" >/dev/null
  is '[.differences[] | [.name, .row, .column] | map(values) | join(" ")]' "$1"
}

is_exact() {
  lc747 font convert secret.font secret.hex && lc747 font convert found.font found.hex && cmp secret.hex found.hex
}

for ((trial = 0; trial < trials; trial++)); do
  choose_trial
  letter=$((RANDOM % 36)) sign=$((RANDOM % 2 * 2 - 1)) scale=()
  ((internal)) || scale=(--gain 100 --offset -72)
  screen right.osd "$hp" "${letters:letter:1}"
  record right.osd "$from" 21 "${dots[@]}"
  count "$ground: the right script passes" finds '[]'
  before=$(level_error "$white" $((25 * sign))) spoil chip.s16 scope.u8 "$from" 21
  count "$ground: a 100 mV error is the one difference" finds '["character0"]' "${scale[@]}"
  screen wrong.osd "$hp" "${letters:(letter + 1 + RANDOM % 35) % 36:1}"
  record wrong.osd "$from" 21 "${dots[@]}"
  count "$ground: a wrong character is the one difference" finds '["cell 2 5"]'
  screen wrong.osd $((hp + sign * step)) "${letters:letter:1}"
  record wrong.osd "$from" 21 "${dots[@]}"
  count "$ground: a two-dot shift is the one difference" finds '["text-left"]'
  random_font "$chip" $((1 + RANDOM))
  record "$root/tb/examples/glyphs/$chip.osd" "$from" 21 --font secret.font "${dots[@]}"
  rm -f found.font
  count 'font: no dot is doubtful' lc747 font recover scope.u8 found.font --recording-rate 20MHz
  count 'font: every dot is right' is_exact
done
for file in "$root"/tb/examples/assumptions/*.osd; do
  about=${file##*/} seed=$RANDOM
  cp "$file" right.osd
  record right.osd 60 42
  count "an assumption's script passes against its own recording" finds '[]'
done
for kind in "${!tried[@]}"; do echo "$kind: ${right[$kind]:-0} of ${tried[$kind]}"; done | sort
