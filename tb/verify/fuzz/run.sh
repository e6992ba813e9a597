#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Runs fuzz targets side by side, each from its seeds and from what its earlier runs in WORK found.
#
#   run.sh FUZZER WORK JOBS [-LIBFUZZER_OPTION...] [TARGET...]
set -euo pipefail

fuzzer=$1 work=$2 jobs=$3
shift 3
here=$(dirname "$0")
seeds=$here/seeds
# A parser stops at its first error, so more changes at a time would seldom get far.
options=(-mutate_depth=2 -dict="$here/edges.dict" -max_len=4096 -timeout=30 -close_fd_mask=1)
while [[ ${1:-} == -* ]]; do
  options+=("$1")
  shift
done
targets=("$@")
(($#)) || mapfile -t targets < <("$fuzzer" --list)
for target in "${targets[@]}"; do
  [ -d "$seeds/$target" ] || { echo "no target is named $target; see $fuzzer --list" >&2 && exit 2; }
done

run_one() {
  local target=$1 folder=$work/$1
  mkdir -p "$folder/corpus"
  if TMPDIR=$folder "$fuzzer" --target="$target" "${options[@]}" -artifact_prefix="$folder/" \
    "$folder/corpus" "$seeds/$target" >"$folder/log" 2>&1; then
    awk -v target="$target" '
      / cov: / { for (i = 1; i < NF; i++) if ($i == "cov:") edges = $(i + 1) }
      /^accepted / { printf "ok   %-15s %9d inputs, %9d accepted, %5d edges\n", target, $2 + $4, $2, edges }
    ' "$folder/log"
  else
    echo "FAIL $target: see $folder/log"
    grep -aE -m 3 'broken promise|runtime error|^SUMMARY' "$folder/log" || true
    sed -n "s|.*Test unit written to |  again: $fuzzer --target=$target |p" "$folder/log"
  fi
}

mkdir -p "$work"
{
  for target in "${targets[@]}"; do
    while (($(jobs -rp | wc -l) >= jobs)); do wait -n; done
    run_one "$target" &
  done
  wait
} | tee "$work/summary"

clean=$(grep -c '^ok ' "$work/summary" || true)
echo "$clean of ${#targets[@]} targets found nothing"
((clean == ${#targets[@]}))
