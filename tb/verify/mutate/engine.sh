#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Builds some mutants of a draw into one Verilated engine, FOLDER/engine.so. Each time that it is
# opened, $LC747_MUTANT switches one on, by its place in mutants.txt from 0.
#
#   engine.sh FOLDER CHIP CACHE_DIR MUTANT...
set -euo pipefail

folder=$1 chip=$2 cache=$3
shift 3

{
  echo "read_rtlil $folder/design.il"
  awk -v chosen=" $* " 'index(chosen, " " NR - 1 " ") {
    sub(/ -(wire|src) .*/, ""); print $0 " -ctrl mutant 16 " NR - 1 }' "$folder/mutants.txt"
  echo "pmuxtree; opt_clean -purge; delete -input w:mutant; write_verilog -noattr $folder/engine.v"
} >"$folder/engine.ys"
yosys -q "$folder/engine.ys"

# shellcheck disable=SC2016
sed -i -E -e "s/^module $chip\(/module $chip #(parameter CLK_HZ = 0) (/" \
  -e 's/wire \[15:0\] mutant;/reg [15:0] mutant = $c16("atoi(getenv(\\"LC747_MUTANT\\"))");/' \
  "$folder/engine.v"
ENGINE_TRACE=0 ENGINE_PROBE=0 sim/engine/verilator/build-engine.sh "$folder/engine.so" "$chip" \
  27000000 "$cache" -Wno-lint -Wno-UNOPTFLAT "$folder/engine.v"
