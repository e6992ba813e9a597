#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Runs the proofs of proofs.txt and the planted bugs of bugs.txt. Anything but "proved" for a proof,
# or a counterexample for a bug, fails the run. A proof that fails leaves a waveform.
#
#   run.sh WORK JOBS [PROOF...]
#
# FORMAL_CHIPS and FORMAL_CLOCKS narrow the run, FORMAL_BUGS=no leaves out the bugs, FORMAL_SECONDS
# limits each solver, and RTL names another copy of the sources.
set -euo pipefail

work=$1 jobs=$2
shift 2
here=$(dirname "$0")
RTL=${RTL:-rtl}
chips=${FORMAL_CHIPS:-lc74725 lc74760 lc74775 separator}
read -ra clocks <<<"${FORMAL_CLOCKS:-27000000 24000000 60000000}"

rows() { grep -v '^ *\(#\|$\)' "$here/$1"; }
bug_rows() { rows bugs.txt | paste -d '\t' - -; }
refuse() { echo "$*" >&2 && exit 2; }

declare -A chips_of method_of cuts_of timing_of
names=()
while read -r name its_chips method timing cuts; do
  names+=("$name")
  chips_of[$name]=${its_chips//,/ } method_of[$name]=$method cuts_of[$name]=$cuts
  timing_of[$name]=$timing
done < <(rows proofs.txt)
(($# == 0)) || names=("$@")

# No assertion may go without a bug that shows that it can fail.
for name in "${names[@]}"; do
  [ -n "${method_of[$name]:-}" ] || refuse "no proof is named $name; see $here/proofs.txt"
  planted=" $(bug_rows | awk -v name="$name" '$1 == name { printf "%s %s ", $2, $3 }')"
  labels=$(tr '\n' ' ' <"$here/proofs/$name.vh" | grep -oP '\b(?!lemma_)\w+(?=: +assert)')
  for wanted in $labels ${chips_of[$name]}; do
    [[ $planted == *" $wanted "* ]] || refuse "$here/bugs.txt: $name has no bug for $wanted"
  done
done

# Replays a counterexample in Yosys's simulator, which names the assertions that it breaks.
explain() {
  yosys -p "read_rtlil $1/model.il; sim -clock clk -map $1/model.map -r $1/failure.aiw -vcd $1/failure.vcd" |
    sed -nE 's/.*Assert harness\.([a-z_0-9]+) .*failed.*/\1/p' | awk '!seen[$0]++' | xargs
}

report() { printf '%-4s %-12s %-9s %5.4g MHz  %s\n' "$1" "$2" "$3" "$(($4 / 1000))e-3" "$5"; }

prove() {
  local name=$1 chip=$2 clock=$3 folder=$work/$1-$2-$3 verdict
  verdict=$("$here/prove.sh" "$folder" "$RTL" "$name" \
    "${method_of[$name]}" "${cuts_of[$name]}" '*' "-D$chip" "-DCLK_HZ=$clock") || verdict=error
  case $verdict in
    proved) report ok "$@" proved ;;
    fails*) report FAIL "$@" "$(explain "$folder") $verdict: gtkwave $folder/failure.vcd" ;;
    *) report FAIL "$@" "$verdict: see $folder" ;;
  esac
}

plant() {
  local name assertion chip method macro file edit folder verdict clock=${clocks[0]}
  read -r name assertion chip method macro <<<"${1%%$'\t'*}"
  read -r file edit <<<"${1#*$'\t'}"
  folder=$work/bug-$name-$assertion-$chip
  mkdir "$folder"
  cp -r "$RTL" "$folder/rtl"
  sed -i "$edit" "$folder/rtl/$file"
  if cmp -s "$RTL/$file" "$folder/rtl/$file"; then
    verdict="the bug no longer fits $file"
  else
    verdict=$("$here/prove.sh" "$folder/check" "$folder/rtl" "$name" "$method" "${cuts_of[$name]}" \
      "$assertion" "-D$chip" "-DCLK_HZ=$clock" ${macro:+"-D$macro"}) || verdict=error
  fi
  if [[ $verdict == fails* ]]; then
    report ok "$name" "$chip" "$clock" "with a planted bug, $assertion $verdict"
    rm -r "$folder"
  else
    report FAIL "$name" "$chip" "$clock" "the planted bug for $assertion: $verdict; see $folder"
  fi
}

start() {
  while (($(jobs -rp | wc -l) >= jobs)); do wait -n || true; done
  "$@" &
}

proofs=() bugs=()
for name in "${names[@]}"; do
  for chip in ${chips_of[$name]}; do
    [[ " $chips " == *" $chip "* ]] || continue
    for clock in "${clocks[@]}"; do
      proofs+=("$name $chip $clock")
      [ "${timing_of[$name]}" = timed ] || break
    done
    [ "${FORMAL_BUGS:-}" = no ] ||
      mapfile -t -O "${#bugs[@]}" bugs < <(bug_rows | grep "^$name [^ ]* $chip ")
  done
done
((${#proofs[@]})) || refuse "none of those proofs is for $chips"

mkdir -p "$work"
rm -rf "$work"/*-lc747* "$work"/*-separator*
{
  for each in "${proofs[@]}"; do
    read -r name chip clock <<<"$each"
    start prove "$name" "$chip" "$clock"
  done
  for each in "${bugs[@]}"; do start plant "$each"; done
  wait
} | tee "$work/summary"

proved=$(grep -c '^ok .* proved$' "$work/summary" || true)
caught=$(grep -c '^ok .* planted bug' "$work/summary" || true)
echo "$proved of ${#proofs[@]} proved, $caught of ${#bugs[@]} planted bugs caught"
((proved == ${#proofs[@]} && caught == ${#bugs[@]}))
