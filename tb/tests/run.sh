#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Runs test programs side by side and adds up their TAP.
#
#   run.sh JOBS LOG_DIR PROGRAM...
set -euo pipefail

jobs=$1 logs=$2
shift 2
export CMOCKA_MESSAGE_OUTPUT=TAP
# glibc then spoils freed memory, so that a use of it shows where no sanitizer looks.
export MALLOC_PERTURB_=165
TIMEFORMAT='%0U %0S'
# The tests that call make do so as a user would.
unset MAKEFLAGS MAKELEVEL MFLAGS ONLY

# Prints "passed failed skipped". A program that dies, or that reports fewer tests than it planned or
# none, has failed.
count() {
  awk -v status="$2" '
    /^1\.\.[0-9]+/ { planned += substr($1, 4) }
    /^(not )?ok .*# SKIP/ { skipped++; next }
    /^ok / { passed++ }
    /^not ok / { failed++ }
    END {
      seen = passed + failed + skipped
      if (!failed && (status != 0 || !seen || seen != planned)) failed = 1
      print passed + 0, failed + 0, skipped + 0
    }' "$1"
}

run_one() {
  local log=$logs/${1//\//-}.log status=0 passed failed skipped
  { time timeout 900 "$1" >"$log" 2>&1 </dev/null || status=$?; } 2>"$log.time"
  count "$log" "$status" >"$log.count"
  read -r passed failed skipped <"$log.count"
  if ((failed)); then
    printf 'FAIL %s (exit status %d)\n%s\n' "$1" "$status" "$(grep -av '^ok ' "$log" | tail -n 60)"
  else
    printf 'ok   %-46s %3d passed%s, %s s of CPU\n' "$1" "$passed" \
      "$([ "$skipped" = 0 ] || echo ", $skipped skipped")" "$(awk '{ print $1 + $2 }' "$log.time")"
  fi
}

rm -rf "$logs"
mkdir -p "$logs"
(($#)) || { echo "no test has that name" >&2 && exit 2; }
for program in "$@"; do
  while (($(jobs -rp | wc -l) >= jobs)); do wait -n; done
  run_one "$program" &
done
wait

cat "$logs"/*.count | awk -v programs=$# '
  { passed += $1; failed += $2; skipped += $3 }
  END {
    failed += programs - NR
    if (skipped) print skipped " skipped: see docs/reference/building.md"
    print passed " passed, " failed " failed"
    exit failed != 0
  }'
