#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# The SystemC modules: the example against `lc747 run`, and the two C++ test programs beside this file.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

built=$(realpath "$(make -s print-SYSTEMC_OUT)")
platform=$built/platform
export SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1

# video CHIP WORDS: two fields in video.u16
video() {
  script video.osd "chip $1" "video $2" "wait 2 fields"
  exits 0 lc747 run video.osd --engine model --dac video.u16
}

# values FILE.vcd SCOPE.NAME: each value that the signal takes, in order
values() {
  awk -v wanted="$2" '
    $1 == "$scope" { scope = $3 }
    $1 == "$var" && scope "." $5 == wanted { id = $4 }
    /^b/ && $2 "" == id { print substr($1, 2) }
    /^[01]/ && substr($0, 2) == id { print substr($0, 1, 1) }' "$1"
}

test_the_example_equals_lc747_run_and_its_trace_holds_data() {
  rm -f "$built"/*.{dac,vcd}
  exits 0 make -s -C "$root" systemc
  for chip in lc74725 lc74760 lc74775; do
    holds out "$chip: $(($(stat -c %s "$built/$chip-run.dac") / 2)) ticks compared, 0 mismatches"
    cmp "$built/$chip"-{run,pins}.dac
    cmp "$built/$chip"-{run,tlm}.dac
    lacks "$built/$chip-run.log" "no dot"

    # GTKWave's own reader takes the trace. It spans 6912 ticks and a transfer of 10 bytes.
    vcd2fst "$built/$chip.vcd" trace.fst
    fst2vcd trace.fst >trace.vcd
    (($(values trace.vcd in.clk | grep -c 1) >= 6912))
    (($(values trace.vcd in.sclk | grep -c 0) == 80))
    (($(values trace.vcd model.character | grep -c 1) >= 8))
    (($(values trace.vcd model.cvout | sort -u | wc -l) > 100))
    cmp <(values trace.vcd model.cvout) <(values trace.vcd rtl.cvout)
  done
  # What the video carried: "Hi" with parity, and the WSS word for 16:9, first bit on air on top.
  holds "$built/lc74725.osd" "expect read C8 E9"
  holds "$built/lc74775.osd" "expect read E0 00"
}

test_the_firmware_reads_the_same_through_tlm() {
  video lc74725 "bars captions C8E9 loop"
  exits 0 "$platform" lc74725 --with tlm --video video.u16 --script tlm.osd
  holds tlm.osd "expect read C8 E9"
  script video.osd "chip lc74775" "video bars pal wss 16:9-box" "wait 3 fields"
  exits 0 lc747 run video.osd --engine model --dac video.u16
  exits 0 "$platform" lc74775 --with tlm --video video.u16 --script tlm.osd
  holds tlm.osd "expect read D0 00"
}

# The character level of the model, 2914 mV, drops by one code.
test_a_planted_fault_fails_at_its_tick() {
  sed 's/2914/2910/g' "$root/c_model/lc74760.c" >faulty.c
  "${CC:-cc}" -I"$root" -c faulty.c
  # shellcheck disable=SC2046
  "${CXX:-g++}" "$built"/{platform,fast,slow}.o faulty.o "$root/build/liblc747.a" \
    $(pkg-config --libs systemc) -pthread -latomic -o faulty
  video lc74760 bars
  exits 0 "$platform" lc74760 --with rtl --video video.u16 --script firmware.osd --dac rtl.dac
  exits 0 lc747 run firmware.osd --video video.u16 --video-levels raw --dac run.dac --pixels pixels
  cmp run.dac rtl.dac
  first_dot=$(od -An -v -tu1 -w1 pixels | awk '$1 % 2 && !seen++ { print NR - 1 }')

  exits 1 ./faulty lc74760 --video video.u16
  holds out "MISMATCH at tick $first_dot"
  holds out "cvout: model 728, RTL 729"
  # shellcheck disable=SC2046
  exits 1 ./faulty lc74760 --video video.u16 $(sed -n 's/.*to see it, add://p' out)
  equal "$((2#$(values mismatch.vcd model.cvout | tail -n 1)))" 728
  equal "$((2#$(values mismatch.vcd rtl.cvout | tail -n 1)))" 729

  exits 0 ./faulty lc74760 --with tlm --video video.u16 --dac tlm.dac
  exits 1 cmp -l run.dac tlm.dac
  equal "$(awk '{ print $1; exit }' out)" $((2 * first_dot + 1))
}

test_every_port_against_the_rtl() {
  video lc74725 "bars captions C8E9 loop"
  for part in 0 1 2; do
    exits 0 "$built/test_systemc_pins" $part video.u16
    holds out "ticks compared"
  done
}

test_the_tlm_target() {
  exits 0 "$built/test_systemc_tlm"
  holds out "top.pins: por was high for 100 ticks, and the RTL needs 512"
  exits 0 "$built/test_systemc_tlm" bad-arguments
}

test_the_example_refuses_bad_input() {
  refused() {
    exits "$1" "$platform" "${@:3}"
    holds err "$2"
  }
  refused 2 "usage:"
  refused 2 "there is no chip 'lc74700'" lc74700
  refused 2 "cannot use --with spice" lc74760 --with spice
  refused 2 "'-5' is not a number of ticks" lc74760 --run-on -5
  refused 2 "none.u16: No such file" lc74760 --video none.u16
  refused 2 "none/t.vcd: No such file" lc74760 --trace none/t
  refused 2 "no pins to trace" lc74760 --with tlm --trace t
  refused 1 "waited in vain for: fall sepout" lc74775 --with tlm
}

test_the_example_builds_against_the_installed_files() {
  make -s -C "$root" install PREFIX="$PWD/my préfix"
  cp -r "my préfix/share/lc747/examples/systemc" copy
  exits 0 env PKG_CONFIG_PATH="$PWD/my préfix/lib/pkgconfig" make -C copy CXXFLAGS=-O0 run-lc74760
  holds out "lc74760: both equal lc747 run"
  lacks out "$root/"
  lacks err warning
}

run_tests
