#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Plants random bugs in the RTL, one at a time, and counts the reports that name the bug's block.
#
#   name-blocks.sh BUILD_DIR SEED BUGS LEAST_RIGHT
#
# A slip that does not compile, or that no seed shows, gives no report, and the next one is drawn.
set -euo pipefail
export LC_ALL=C

build=$1 seed=$2 wanted=$3 least=$4
here=$(dirname "$0")
SEEDS=12
work=$build/name-blocks/$seed
rm -rf "$work"
mkdir -p "$work"

# Prints a file's block, and then its chips.
place_of() {
  local pattern block chips name=${1##*/}
  while read -r pattern block chips; do
    # shellcheck disable=SC2053
    if [[ $1 == $pattern ]]; then echo "$block ${chips:-${name%%_*}}" && return; fi
  done <"$here/blocks.txt"
  echo "$here/blocks.txt does not place $1" >&2
  return 1
}

# plant FILE LINE TEXT CHIP
plant() {
  rm -rf "$work/rtl"
  cp -r rtl "$work"
  rm -r "$work/rtl/boards"
  TEXT=$3 awk -v line="$2" '{ print FNR == line ? ENVIRON["TEXT"] : $0 }' "$1" >"$work/$1"
  ENGINE_TRACE=0 sim/engine/verilator/build-engine.sh "$work/bug.so" "$4" 27000000 \
    "$build/verilator" -Wno-lint -I"$work/rtl" -I"$build/gen" "$work"/rtl/*.v "$work"/rtl/*/*.v \
    2>"$work/messages"
}

# Prints the first failing seed's line of the report, if there is one.
first_failure() {
  local each status
  for each in $(seq $SEEDS); do
    status=0
    "$build/lc747" regress --chip "$1" --rtl "$work/bug.so" --seeds "$each" --jobs 1 --shrink 0 \
      --out "$work/scripts" >"$work/report" || status=$?
    ((status == 0)) && continue
    grep -m 1 -o 'mismatch at tick.*' "$work/report" && return
    cat "$work/report" >&2
    return 1
  done
}

awk -v seed=$((seed * 1000003 % 2147483646 + 1)) -f "$here/slips.awk" \
  rtl/{chips,host,slicer,sync,text,video}/*.v | sort -n >"$work/slips"

reports=0 right=0 unseen=0 unbuilt=0
while ((reports < wanted)) && IFS=$'\t' read -r -u 3 key file line text; do
  place=$(place_of "$file")
  read -r block chips <<<"$place"
  read -ra chips <<<"$chips"
  chip=${chips[key % ${#chips[@]}]}
  failure=
  if ! plant "$file" "$line" "$text" "$chip"; then
    verdict=unbuilt unbuilt=$((unbuilt + 1))
  else
    failure=$(first_failure "$chip")
    case $failure in
      "") verdict=unseen unseen=$((unseen + 1)) ;;
      *"($block)") verdict=right reports=$((reports + 1)) right=$((right + 1)) ;;
      *) verdict=WRONG reports=$((reports + 1)) ;;
    esac
  fi
  printf '%-7s %s %s:%s (%s)\n' "$verdict" "$chip" "$file" "$line" "$block"
  printf '          %s\n' "${text#"${text%%[! ]*}"}" ${failure:+"$failure"}
done 3<"$work/slips"

echo "$right of $reports reports name the right block. Of $(wc -l <"$work/slips") possible slips," \
  "$unseen more were drawn that no seed showed, and $unbuilt that did not compile."
((reports == wanted && right >= least))
