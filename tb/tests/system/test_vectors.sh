#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# `lc747 run --vectors`, and the testbench that replays its files in Icarus.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh
cases=$root/tb/tests/system/test_vectors

# compile CHIP_NUMBER [TOP.v]
compile() {
  iverilog -g2005 -o replay.vvp -I"$root/rtl" -I"$root/build/gen" -s lc747_replay \
    "-Plc747_replay.CHIP=$1" "$root"/sim/bindings/vectors/*.v "${2:-$root/rtl/lc$1.v}" \
    "$root"/rtl/{base,host,slicer,sync,text,video}/*.v
}

words() { od -An -v -tx4 --endian=big -w4 "$1" | tr -d ' '; }

# Icarus is slow, so the waits for lock and for the text are left out unless LC747_SLOW is set.
# test_dpi.sh plays these cases in full.
replays() {
  if [ -n "${LC747_SLOW:-}" ]; then cat; else grep -v '^at \|^wait 1 line'; fi <"$cases/lc$1.osd" >case.osd
  exits 0 lc747 run case.osd --vectors "my case.vec" --json report.json "${@:2}"
  compile "$1"
  exits 0 vvp -n replay.vvp "+vectors=my case.vec"
  holds out "PASS: lc$1, $(jq .ticks report.json) ticks compared"
}

# A, which is code 01, is turned into a solid block.
test_lc74725_with_another_font() {
  sed '/^glyph 01/,+8 s/^[.#]*$/########/' "$root/fonts/8x8.font" >block.font
  replays 74725 --font block.font
  equal "$(words "my case.vec" | grep -c '^7')" $((64 * 8))
  equal "$(words "my case.vec" | grep -c '^700[89a-f]00ff$')" 8
}
test_lc74760_with_chroma() { replays 74760 --cvcr bars:pal; }
test_lc74775() { replays 74775; }

# In internal sync, the first pulse is broad, and is followed by pedestal: 1597 mV is code 399.
test_a_planted_fault_is_caught_in_its_tick() {
  script short.osd "chip lc74760" "set INT=1" "wait 1 line"
  lc747 run short.osd --vectors short.vec --dac short.dac
  compile 74760
  exits 0 vvp -n replay.vvp +vectors=short.vec
  sed 's/1597/1593/g' "$root/rtl/lc74760.v" >faulty.v
  compile 74760 faulty.v
  exits 1 vvp -n replay.vvp +vectors=short.vec
  first=$(od -An -v -tu2 -w2 short.dac | awk '$1 == 399 && !seen++ { print NR - 1 }')
  holds out "MISMATCH at tick $first: cvout 398, expected 399"
  exits 0 vvp -n replay.vvp +vectors=short.vec +no_cvout
  exits 1 vvp -n replay.vvp +vectors=short.vec +no_cvout +outputs=0
  holds out "no output is chosen"
}

test_an_unknown_output_is_a_mismatch() {
  lc747 dut --wrapper lc74760 | sed "s/key = 1'd0/key = 1'bx/" >unknown.v
  script short.osd "chip lc74760" "wait 1us"
  lc747 run short.osd --vectors short.vec
  compile 74760 unknown.v
  exits 0 vvp -n replay.vvp +vectors=short.vec +outputs=7
  exits 1 vvp -n replay.vvp +vectors=short.vec +outputs=8
  holds out "MISMATCH at tick 0"
}

test_the_words_are_as_documented() {
  script idle.osd "chip lc74760" "wait 10 ticks" "pin cvcr 5" "wait 10 ticks"
  lc747 run idle.osd --vectors - --clock 48MHz --engine model >idle.vec
  words idle.vec >idle.hex
  equal "$(head -n 6 idle.hex | xargs)" "4c433756 00000001 00012408 02dc6c00 60000001 60010001"
  equal "$(tail -n 4 idle.hex | xargs)" "60060005 00000000 50000009 f0000014"
}

test_bad_files_are_named() {
  lc747 dut --wrapper lc74760 >empty.v
  compile 74760 empty.v
  refused() {
    exits 1 vvp -n replay.vvp "+vectors=$1" +outputs=1
    holds out "$2"
  }
  script short.osd "chip lc74760" "wait 1us"
  lc747 run short.osd --vectors good.vec
  lc747 run short.osd --vectors other.vec --chip lc74775
  lc747 run short.osd --vectors fast.vec --clock 48MHz --engine model
  head -c -4 good.vec >cut.vec
  { head -c -8 good.vec && tail -c 4 good.vec; } >lost.vec
  { printf 'LC7V\0\0\0\2' && tail -c +9 good.vec; } >newer.vec
  refused missing.vec "cannot open"
  refused short.osd "not a vectors file"
  refused other.vec "for the LC74775, not the LC74760"
  refused fast.vec "for 48000000 Hz, not 27000000 Hz"
  refused cut.vec "cut short"
  refused lost.vec "lost or gained ticks"
  refused newer.vec "version 2, not 1"
  script nothing.osd "chip lc74760"
  exits 1 lc747 run nothing.osd --vectors nothing.vec
  refused nothing.vec "has no tick"
}

test_bad_options() {
  script short.osd "chip lc74760" "video bars" "wait 1ms"
  exits 2 lc747 run short.osd --vectors a.vec --engine rtl
  holds err "the model's"
  exits 2 lc747 run short.osd --vectors short.osd
  exits 3 lc747 run short.osd --vectors /dev/full
  holds err "No space left"
}

test_the_testbench_is_clean() {
  for chip in 74725 74760 74775; do
    lc747 dut --wrapper "lc$chip" >"lc$chip.v"
    printf '`verilator_config\nlint_off -file "lc%s.v"\n' "$chip" >stub.vlt
    verilator --lint-only -Wall --timing "-GCHIP=$chip" --top-module lc747_replay stub.vlt \
      "$root"/sim/bindings/vectors/*.v "lc$chip.v"
  done
}

run_tests
