#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Draws mutants of a design by seed, and builds them all into one netlist of gates. Input `mutantN`
# switches on the Nth, from 0. Output `holds` is that of invariants.v.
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

invariants=$(dirname "$0")/invariants.v
{
  sed '$d' "$design"
  printf '%s\n' 'wire output 999 \holds' 'cell \invariants \check' 'connect \holds \holds'
  sed -nE 's/^ *input .* (([a-z]+)_([a-z_]+)),$/connect \\\1 \\separator.\2.\3/p' "$invariants"
  printf 'end\nend\n'
} >"$folder/checked.il"
checked="read_rtlil $folder/checked.il; read_verilog $invariants; proc; flatten"
# Two ticks of `por` make it hold, and no tick ends that. The RAMs return anything.
sat="sat -verify -ignore_unknown_cells -prove holds 1"
cone="w:holds %ci*:-\$mem_v2"
yosys -qq -p "$checked; $sat -seq 3 -set por 1 -prove-skip 2 $cone" \
  -p "$sat -seq 2 -set-at 1 holds 1 -prove-skip 1 $cone"

{
  echo "$checked"
  awk '{ sub(/ -(wire|src) .*/, ""); print $0 " -ctrl mutant" NR - 1 " 1 1" }' "$folder/mutants.txt"
  # A mutant may select two cases at once. pmuxtree, here and in engine.sh, gives that a meaning.
  echo "pmuxtree; techmap; opt_expr; opt_clean; dffunmap"
  echo "abc -g AND,ANDNOT,OR,XOR,MUX -script +strash;dc2;map,-a; opt_clean"
  echo "write_json $folder/netlist.json"
} >"$folder/build.ys"
yosys -q "$folder/build.ys"
