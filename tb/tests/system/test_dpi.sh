#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# The DPI-C package and its models, from the installed files, against the RTL in Verilator.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh
here=$root/tb/tests/system

test_the_models_equal_the_rtl() {
  make -s -C "$root" install PREFIX="$PWD/prefix"
  share=prefix/share/lc747
  sed '/^glyph 01/,+8 s/^[.#]*$/########/' "$root/fonts/8x8.font" >lc74725.font
  sed '/^glyph 41/,+18 s/^[.#]*$/#.#.#.#.#.##/' "$root/fonts/12x18.font" >lc74760.font
  for chip in lc74725 lc74760 lc74775; do
    extra=()
    if [ "$chip" = lc74775 ]; then extra=(--cvcr bars:pal); fi
    if [ -f "$chip.font" ]; then extra=(--font "$chip.font"); fi
    lc747 run "$here/test_vectors/$chip.osd" "${extra[@]}" --vectors "$chip.vec" --json "$chip.json"
  done
  exits 0 verilator --cc --exe --main --timing --assert --top-module test_dpi -Wno-UNOPTFLAT \
    -I"$share/rtl" "$share"/rtl/{*.v,{base,host,sync,text,video,slicer}/*.v} \
    "$share"/dpi/lc747_pkg.sv -y "$share/dpi" -y "$share/vectors" "$here/test_dpi.sv"
  # As one file, it parses Verilator's headers once.
  runtime=$(verilator --getenv VERILATOR_ROOT)/include
  printf '#include "%s"\n' verilated{,_dpi,_threads,_timing}.cpp obj_dir/*.cpp >all.cpp
  read -ra library < <(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --libs lc747)
  "${CXX:-g++}" -std=c++20 -w -DVL_TIME_CONTEXT -I"$runtime" -I"$runtime/vltstd" all.cpp \
    "${library[@]}" -pthread -latomic -o simulation
  exits 0 ./simulation
  # Every output bit that each part can move.
  for moved in lc74725:00e372f lc74760:ff00f3f lc74775:001f7ff; do
    chip=${moved%:*}
    holds out "$chip: $(jq .ticks "$chip.json") ticks agree; ${moved#*:} changed"
  done
}

test_the_example_runs_and_ends() {
  exits 0 verilator --binary "$root/sim/bindings/dpi/lc747_pkg.sv" -y "$root/sim/bindings/dpi" \
    "$root/tb/examples/dut/with_dpi.sv" -LDFLAGS "$root/build/liblc747.a" \
    -MAKEFLAGS "CXX=${CXX:-g++} LINK=${CXX:-g++} AR=ar OPT_FAST=-O0 OPT_GLOBAL=-O0"
  exits 0 timeout 60 obj_dir/Vlc747_pkg
  holds out "HP is 30, and the cell holds A"
  holds out "character is 1 and cvout 2852 mV in row 1, column 2"
}

test_the_models_are_clean() {
  for chip in lc74725 lc74760 lc74775; do
    verilator --lint-only -Wall "$root/sim/bindings/dpi/lc747_pkg.sv" -y "$root/sim/bindings/dpi" \
      "$root/sim/bindings/dpi/${chip}_model.sv" --top-module "${chip}_model"
  done
}

run_tests
