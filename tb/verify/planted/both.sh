#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Plants the same bug in the RTL and in the model. They still agree, so only the monitor can fail
# `lc747 regress`. Names on the command line choose among the bugs.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

# plant FILE OLD NEW: changes a copy of the file.
plant() {
  local text
  text=$(<"$root/$1")
  [[ $text == *"$2"* ]] || fail "$1 no longer holds '$2'"
  mkdir -p "$(dirname "$1")"
  printf '%s\n' "${text/"$2"/"$3"}" >"$1"
}

plant_in_rtl() {
  cp -r "$root/rtl" rtl
  rm -rf rtl/boards
  plant "$@"
}

plant_in_model() {
  plant "$@"
  # shellcheck disable=SC2046
  "${CC:-cc}" -O2 -I"$root" -I"$root/build/gen" "$1" \
    "$root"/build/{obj/tb/command/main.o,obj/lib{command,bench,sim}.a,liblc747.a} \
    $(make -s -C "$root" print-LIBRARY_LIBS) -o faulty
}

# caught CHIP PROMISE SEEDS TICKS
caught() {
  ENGINE_OPT=-O0 "$root/sim/engine/verilator/build-engine.sh" faulty.so "$1" 27000000 \
    "$root/build/verilator" -Irtl -I"$root/build/gen" rtl/*.v rtl/*/*.v
  exits 1 ./faulty regress --chip "$1" --rtl faulty.so --seeds "$3" --shard 1/3 --ticks "$4" \
    --jobs 1 --shrink 2000000
  lacks out mismatch
  broken=$(grep -m 1 -oE "the promise .$2. is broken at tick [0-9]+" out)
  read -ra replay < <(grep -m 1 -A 1 -F "$broken" out | sed -n 's/.* statements: lc747 //p')
  exits 1 ./faulty "${replay[@]}"
  holds err "$broken"
  # The two sides agree on that script, and without the bug it breaks no promise.
  read -ra unjudged <<<"${replay[*]/--monitor/}"
  exits 0 ./faulty "${unjudged[@]}"
  exits 0 lc747 "${replay[@]:0:${#replay[@]}-2}"
}

test_text_a_line_low() {
  plant_in_rtl rtl/chips/lc74760_layout.v "{2'd0, VP};" "{2'd0, VP} + 8'd1;"
  plant_in_model c_model/lc74760.c "= reg[VP];" "= reg[VP] + 1;"
  caught lc74760 text-whole 3-9 300000
}

test_the_wrong_field() {
  plant_in_rtl rtl/chips/lc74725_sync.v "SEL0 ? !field2" "SEL0 ? field2"
  plant_in_model c_model/lc74725.c "? !signals->field2" "? signals->field2"
  caught lc74725 field 3-30 1000000
}

test_a_stuck_status_pin() {
  plant_in_rtl rtl/chips/lc74760_sync.v "internal_hsync : hsync" \
    "internal_hsync && 1'b0 : hsync && 1'b0"
  plant_in_model c_model/lc74760.c "signals->hsync != settings" "false != settings"
  caught lc74760 sync-pins 3-30 1000000
}

test_a_flipped_data_bit() {
  plant_in_rtl rtl/slicer/lc747_caption.v "buffer <= word;" "buffer <= word ^ 16'h0400;"
  plant_in_model c_model/slicer/caption.c "c->slicer.word : 0" "c->slicer.word ^ 0x0400 : 0"
  caught lc74725 data 3-30 1700000
}

run_tests
