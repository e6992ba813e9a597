#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Builds an LC74775 with the faults that test_inside.sh and test_state.sh must find.
#
#   plant-inside.sh OUT.so CACHE_DIR FONT_DIR
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r rtl "$work"
rm -r "$work/rtl/boards"

plant() {
  sed -i "$2" "$work/$1"
  if cmp -s "$1" "$work/$1"; then echo "nothing was planted in $1" >&2 && exit 1; fi
}
plant rtl/host/lc747_cursor.v "s/row == ROWS - 4'd1/row == ROWS/"
plant rtl/slicer/lc747_i2c_registers.v "s/ECV <= data\[5:0\]/ECV <= {data[5:1], 1'b0}/"
# Code 5E is stored as 5F, and 5D goes to column 0.
plant rtl/host/lc747_host.v "s/data\[CODE_BITS-1:0\]/data == 8'h5E ? 7'h5F : &/
  s/({row, column})/({row, data == 8'h5D ? 5'd0 : column})/"
# For one tick after a transfer, command FE turns into 81.
plant rtl/host/lc747_commands.v "s/stored <= 7'd0/stored <= {6'd0, !por \&\& stored == 7'h7E}/"
plant rtl/sync/lc747_lock.v 's/if (por || /if (/'

ENGINE_OPT=-O0 ENGINE_TRACE=0 sim/engine/verilator/build-engine.sh "$1" lc74775 27000000 "$2" \
  -I"$work/rtl" -I"$3" "$work"/rtl/*.v "$work"/rtl/*/*.v
