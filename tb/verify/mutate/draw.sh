#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Draws mutants of a design by seed, and builds them all into one netlist of gates. Input `mutantN`
# switches on the Nth, from 0.
#
#   draw.sh DESIGN.il SEED COUNT FOLDER      writes design.il, mutants.txt and netlist.json there
set -euo pipefail

design=$1 seed=$2 count=$3 folder=$4
mkdir -p "$folder"
cp "$design" "$folder/design.il"

# A simulation of one clock has no place for a mutant of a clock pin, and no RAM here has a reset.
yosys -q -p "read_rtlil $design; mutate -list $((count * 2)) -seed $seed -o $folder/drawn.txt"
awk -v count="$count" '!/ -port (CLK|RD_CLK|WR_CLK|RD_ARST|RD_SRST) / && kept++ < count' \
  "$folder/drawn.txt" >"$folder/mutants.txt"

{
  echo "read_rtlil $design"
  awk '{ sub(/ -(wire|src) .*/, ""); print $0 " -ctrl mutant" NR - 1 " 1 1" }' "$folder/mutants.txt"
  # A mutant may select two cases at once. pmuxtree, here and in engine.sh, gives that a meaning.
  echo "pmuxtree; techmap; opt_expr; opt_clean; dffunmap"
  echo "abc -g AND,ANDNOT,OR,XOR,MUX -script +strash;dc2;map,-a; opt_clean"
  echo "write_json $folder/netlist.json"
} >"$folder/build.ys"
yosys -q "$folder/build.ys"
