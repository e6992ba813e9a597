#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Prints the table of `make area`, and fails if a seed is too slow or a core is too large.
#
#   area.sh FOLDER LEAST_MHZ "SEED..." CHIP:MOST_CELLS...
set -euo pipefail

folder=$1 least=$2
read -ra seeds <<<"$3"
shift 3

echo "| Core | Logic cells | Block RAMs | MHz, seeds ${seeds[*]} |"
echo '| --- | --- | --- | --- |'
status=0
for budget in "$@"; do
  chip=${budget%:*}
  logs=("${seeds[@]/#/$folder/$chip/seed-}")
  "$(dirname "$0")/figures.sh" "${logs[@]/%/.log}" |
    awk -v chip="${chip^^}" -v least="$least" -v most="${budget#*:}" '
      { cells = $1; rams = $2; speeds = speeds sprintf(NR > 1 ? ", %.1f" : "%.1f", $3) }
      $3 < least { faults = faults chip " reaches " $3 " MHz, not " least "\n" }
      END {
        printf "| %s | %d | %d | %s |\n", chip, cells, rams, speeds
        if (cells > most) faults = faults chip " takes " cells " cells, more than " most "\n"
        printf "%s", faults >"/dev/stderr"
        exit faults != ""
      }' || status=1
done
exit $status
