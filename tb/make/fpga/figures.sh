#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Prints "CELLS RAMS MHZ" for each of nextpnr's logs. Its last frequency is the one after routing.
#
#   figures.sh LOG...
set -euo pipefail

for log in "$@"; do
  awk '$2 == "ICESTORM_LC:" { cells = $3 + 0 }
       $2 == "ICESTORM_RAM:" { rams = $3 + 0 }
       /Max frequency for clock/ { sub(/.*: /, ""); mhz = $1 }
       END {
         if (!cells || !mhz) { print FILENAME ": no figures" >"/dev/stderr"; exit 1 }
         print cells, rams, mhz
       }' "$log"
done
