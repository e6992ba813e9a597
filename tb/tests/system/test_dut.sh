#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# `lc747 dut` as a user meets it: installed, and in folders with awkward names.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

shared=$(mktemp -d)
trap 'rm -rf "$shared"' EXIT
prefix="$shared/my préfix"
make -s -C "$root" install PREFIX="$prefix" >/dev/null
PATH=$prefix/bin:$PATH
export XDG_CACHE_HOME="$shared/a cache" ENGINE_OPT=-O0
# Verilator's runtime takes longer to compile than all of these designs.
mkdir -p "$XDG_CACHE_HOME/lc747"
cp "$root"/build/verilator/runtime-*.o "$XDG_CACHE_HOME/lc747"

# The dots of a text, counted in the font file.
dots_in() {
  for ((i = 0; i < ${#1}; i++)); do
    grep -A 8 "^glyph .. ${1:i:1} [a-z]" "$root/fonts/8x8.font" || true
  done | tr -cd '#' | wc -c
}

test_the_walk_through_of_the_manual() {
  cp "$prefix"/share/lc747/examples/dut/* .
  dut=(lc747 dut wrapper.v tiny_osd.v hello.osd --load-font --match dot)
  exits 1 "${dut[@]}" --json report.json
  holds err Building
  holds out "character     model 1, RTL 0"
  holds out "row 3, column 0"
  holds out "last command  COMMAND4 DSPON=1"
  holds out "> ..........######..........##  > ..................######..##"
  lacks out "would match"
  equal "$(jq -c '[.result, .engine, .mismatch.row, .dut.match, .dut.fitted]' report.json)" \
    '["mismatch","dut",3,"dot",true]'
  latency=$(jq .dut.latency report.json)

  fst2vcd lc747-mismatch/mismatch.fst >wave.vcd
  holds wave.vcd " erasing "
  code=$(awk '$5 == "mismatch" { print $4 }' wave.vcd)
  equal "$(awk -v high="1$code" '/^#/ { time = $0 } $0 == high && !seen++ { print time }' wave.vcd)" \
    "#$((((latency + $(jq .mismatch.tick report.json)) * 2000 + 27) / 54))"

  cp out first
  exits 1 bash -c "$(sed -n 's/^  repeat with *//p' first)"
  cmp out first
  lacks err Building

  sed -i "s/5'd24/5'd23/" tiny_osd.v
  exits 0 "${dut[@]}"
  holds out "sources: wrapper.v, tiny_osd.v"
  lacks out "named"
  holds out "dots compared ($((4 * $(dots_in "HELLO OVER THE EDGE"))) lit)"
  holds out "never changed while they were compared: border"

  exits 1 "${dut[@]}" --match tick --outputs character --no-mismatch-files
  holds out "would match with --latency $latency"
  lacks out waveform
  exits 1 lc747 dut wrapper.v tiny_osd.v hello.osd --match dot --mismatch-dir "no font"
  holds out "waveform      no font/mismatch.fst"

  script dark.osd "chip lc74725" "video bars" "wait 3ms"
  exits 1 lc747 dut wrapper.v tiny_osd.v dark.osd --match dot
  holds err "no dot that was compared was lit"
  holds out "no character was written"
  exits 1 lc747 dut wrapper.v tiny_osd.v dark.osd --outputs character
  holds err "no output that was compared ever changed"
  exits 1 lc747 dut wrapper.v tiny_osd.v dark.osd --from 1s
  holds err "nothing was compared"
  holds out "FAIL: lc74725, 0 ticks compared"
}

# A design that passes video through, `DELAY ticks late, and stops the simulation if a pin says so.
write_delay_line() {
  mkdir "$1" "my headers"
  echo '`define DELAY 5' >"my headers/delay.vh"
  lc747 dut --wrapper lc74760 | sed 's/assign cvout.*/late late (clk, pal, secam, cvin, cvout);/' >"$1/top.v"
  cat >"$1/late.v" <<'EOF'
`include "delay.vh"
module late (input clk, input finish, input fail, input [9:0] in, output [9:0] out);
  reg [10*`DELAY+9:0] line;
  always @(posedge clk) begin
    line <= #1 {line[10*`DELAY-1:0], in ^ `FLIP};
    if (finish) $finish;
    if (fail) $fatal(1, "it gave up");
  end
  assign out = line[10*`DELAY+:10];
endmodule
EOF
}

test_latency_the_cache_and_awkward_names() {
  folder="it's \`touch run\`; a & é"
  write_delay_line "$folder"
  script video.osd "chip lc74760" "video bars noise=30dB" "wait 1ms"
  printf '`timescale 1ns/1ps\n/* module late;\n */ // endmodule\n' >empty.v
  design=("$folder/top.v" empty.v --include "my headers" --define "FLIP=10'd0" --outputs cvout)
  exits 1 lc747 dut "${design[@]}" video.osd --no-mismatch-files
  holds out "would match with --latency 2"
  holds out "late.v was not named"
  holds out "empty.v was named, but defines nothing"
  exits 0 lc747 dut "${design[@]}" video.osd --latency 2 --wave all.vcd --wave-for 1line --trace host.vcd
  holds out "PASS: lc74760, 26998 ticks compared (0 lit), 2 skipped"
  holds all.vcd " line "
  touch "$folder/late.v"
  exits 0 lc747 dut "${design[@]}" video.osd --latency auto --json -
  lacks err Building
  equal "$(jq -c '[.dut.latency, .dut.outputs]' out)" '[2,["cvout"]]'
  equal "$(jq -c '[.dut.sources[] | [(.path | sub(".*/"; "")), .named, .empty]] | sort' out)" \
    '[["delay.vh",false,false],["empty.v",true,true],["late.v",false,false],["top.v",true,false]]'
  holds err "late.v was not named"
  exits 2 lc747 dut "${design[@]}" video.osd --json "my headers/delay.vh"
  holds "my headers/delay.vh" DELAY

  script capture.osd "chip lc74760" "set VP=3" "wait 1ms"
  lc747 run capture.osd --trace capture.vcd
  script check.osd "expect reg VP=3" "wait 1ms"
  exits 0 lc747 dut "${design[@]}" capture.vcd check.osd --chip lc74760 --video bars --latency 2 --png seen.png
  lacks out "no picture"
  holds out "checked the model, not the design"
  script wrong.osd "expect reg VP=4"
  exits 1 lc747 dut "${design[@]}" video.osd wrong.osd --latency 2
  holds err "wrong.osd:1"

  for pin in pal secam; do
    echo '{"result": "pass"}' >old.json
    exits 1 lc747 dut "${design[@]}" video.osd --latency 2 --pin "$pin=1" --json old.json --trace cut.vcd
    holds err "the design stopped the simulation"
    equal "$(jq -r .result old.json) $(echo cut.vcd*)" "error cut.vcd*"
  done

  echo '`define DELAY 1' >"my headers/delay.vh"
  exits 0 lc747 dut "${design[@]}" video.osd --latency -2
  holds err Building
  [ ! -e run ] || fail "a folder's name was run"
}

test_errors_in_the_design() {
  script short.osd "chip lc74775" "wait 1us"
  echo "module lc74775 (; endmodule" >typo.v
  exits 2 lc747 dut typo.v short.osd
  holds err "%Error: typo.v:1"
  lc747 dut --wrapper lc74760 >other.v
  exits 2 lc747 dut other.v short.osd
  holds err "lc747 dut --wrapper lc74775"
}

test_missing_tools_are_named() {
  script short.osd "chip lc74775" "wait 1us"
  lc747 dut --wrapper lc74775 >top.v
  exits 2 env PATH="$prefix/bin" lc747 dut top.v short.osd
  holds err "verilator: not found"
  exits 2 env CXX="no-such-c++ -O1" lc747 dut top.v short.osd
  holds err "no-such-c++: not found"
  exits 3 env CXX=false lc747 dut top.v short.osd
  holds err "could not be built"
}

test_bad_options() {
  script short.osd "chip lc74775" "wait 1us"
  lc747 dut --wrapper lc74775 >top.v
  cp short.osd "$shared/spare.osd"
  refused() {
    exits 2 lc747 dut "${@:2}"
    holds err "$1"
    lacks err Building
  }
  refused "no design" short.osd
  refused "no input" top.v
  refused "gone.v: cannot open" gone.v short.osd
  refused "character" top.v short.osd --outputs charcter
  refused "ln21" top.v short.osd --outputs ln21
  refused "at least one" top.v short.osd --outputs ,
  refused "-8192 to 8192" top.v short.osd --latency 9000
  refused "--match" top.v short.osd --match pixel
  refused "--settle" top.v short.osd --settle soon
  refused "--include" top.v short.osd --include nowhere
  refused "would overwrite" top.v short.osd --json top.v
  refused "a script" top.v short.osd --trace "$shared/spare.osd"
  refused "--dac" top.v short.osd --dac x.dac
  refused "--wrapper" --wrapper lc74776
}

# The other chips' files lie beside it, where Verilator would find them, and must not be read.
test_each_wrapper_fits_the_bench() {
  for chip in lc74725 lc74760 lc74775; do
    echo "not Verilog" | tee lc74725.v lc74760.v >lc74775.v
    lc747 dut --wrapper "$chip" >"$chip.v"
    verilator --lint-only -Wall -Wno-UNUSED "-D${chip^^}" "$root/sim/engine/verilator/lc747_bench.v" \
      "$root/rtl/lc747_chip.v" "$chip.v"
  done
}

run_tests
