#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Tries `lc747 dut --seeds` from both sides: sound designs must pass, and each bug in bugs.txt must
# fail one of the seeds 1 to 100.
#
#   check.sh COMMAND FOLDER JOBS
set -euo pipefail

lc747=$1 work=$2 jobs=$3
examples=tb/examples/dut
mkdir -p "$work"
dut() { "$lc747" dut "$@" --cache "$work/cache" --out "$work/seeds" --jobs "$jobs"; }
example() { dut "$@" --chip lc74725 --load-font; }

example $examples/block_osd.v --seeds 1-100 | tee "$work/log"
grep -q '15360 of 15360 pairs' "$work/log"
sed "s/5'd24/5'd23/" $examples/tiny_osd.v >"$work/tiny_osd.v"
example $examples/wrapper.v "$work/tiny_osd.v" --features text,position --seeds 1-100

missed=0
while IFS=$'\t' read -r bug edit; do
  sed "$edit" $examples/block_osd.v >"$work/planted.v"
  if cmp -s $examples/block_osd.v "$work/planted.v"; then echo "cannot plant: $bug" && exit 2; fi
  status=0
  for ((seed = 1; seed <= 100 && status == 0; seed++)); do
    example "$work/planted.v" --seeds $seed --shrink 0 --no-mismatch-files >"$work/log" 2>&1 ||
      status=$?
  done
  if ((status == 1)) && found=$(grep 'seed [0-9]*: mismatch' "$work/log"); then
    printf 'found: %s\n  %s\n' "$bug" "$found"
  else
    printf 'MISSED: %s\n' "$bug" && tail -n 3 "$work/log"
    missed=$((missed + 1))
  fi
done < <(grep -v '^#' tb/verify/dut/bugs.txt)
((missed == 0))
