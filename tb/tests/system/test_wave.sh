#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# --wave and its windows. GTKWave's fst2vcd reads the FST files, and --dac says what they must hold.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh
# shellcheck source=tb/tests/support/waves.sh
. tb/tests/support/waves.sh

# In internal sync a line is 1716 ticks, and a frame 525 lines. Row 0 begins on line 20.
text_script() {
  script a.osd "chip lc74775" "set INT=1 BLK=border" 'text 0 2 "HI"' "set DSPON=1" "$@"
}

test_fst_and_vcd_hold_the_same() {
  text_script
  for file in a.fst a.vcd; do
    exits 0 lc747 run a.osd --wave $file --wave-from 41300ticks --wave-for 600ticks
  done
  fst2vcd a.fst >b.vcd
  changes a.vcd | sort >direct
  changes b.vcd | sort | cmp direct -
  holds direct " rtl.text.foreground 1"
  holds direct " words.pins.level character0"
  cp a.fst first.fst
  exits 0 lc747 run a.osd --wave a.fst --wave-from 41300ticks --wave-for 600ticks
  cmp a.fst first.fst
}

test_every_engine_gives_the_pins_and_the_beam() {
  text_script
  for engine in cosim model rtl; do
    exits 0 lc747 run a.osd --engine $engine --dac dac --wave $engine.vcd \
      --wave-from field=0,line=44 --wave-for 1line
    equal "$(ticks $engine.vcd)" "$((44 * 1716 + 3)) $((45 * 1716 + 2))"
    words dac $((44 * 1716 + 3)) $((45 * 1716 + 2)) >wanted
    samples $engine.vcd pins.cvout | cmp wanted -
    equal "$(changes $engine.vcd bench.frame_line | cut -d' ' -f2)" 48
    equal "$(changes $engine.vcd bench.row | cut -d' ' -f2 | tail -n 1)" 1
    equal "$(changes $engine.vcd bench.column | cut -d' ' -f2 | xargs)" "- $(echo {0..23}) -"
  done
  samples cosim.vcd model.cvout | cmp wanted -
  samples rtl.vcd rtl.cvout | cmp wanted -
  equal "$(changes cosim.vcd bench.mismatch | cut -d' ' -f2)" 0
  lacks model.vcd "module rtl"
  lacks rtl.vcd "mismatch"
}

test_inputs_change_before_the_edge_that_takes_them() {
  script a.osd "chip lc74775" "at 100ticks" "pin sin 0" "wait 5ticks"
  exits 0 lc747 run a.osd --wave a.vcd
  equal "$(ticks a.vcd)" "0 104"
  equal "$(changes a.vcd pins.sin | xargs)" "0 1 3685 0"
  equal "$(changes a.vcd rtl.sin | xargs)" "0 1 3685 0"
  equal "$(changes a.vcd rtl.host.serial.sin_high | tail -n 1)" "$(ns 101) 0"
  equal "$(changes a.vcd rtl.host.clk | head -n 4 | xargs)" "0 1 19 0 37 1 56 0"
}

test_commands_and_i2c_as_text() {
  script a.osd "chip lc74775" "set BLK=border DSPON=1" "send 81 03 90 48" "i2c write F5 01" "i2c read 1"
  exits 0 lc747 run a.osd --engine model --wave a.vcd
  changes a.vcd bench.command >commands
  holds commands " COMMAND4 BLK=border DSPON=1"
  holds commands " COMMAND1 48 at row 1, column 3"
  holds commands " COMMAND13 VPM=1"
  changes a.vcd bench.i2c | cut -d' ' -f2- | tail -n 4 >bytes
  equal "$(paste -sd'|' bytes)" "I2C START|I2C address 3E, read|I2C read FF, NACK|I2C STOP"
}

window() {
  local wanted=$1
  shift
  exits 0 lc747 run a.osd --engine model --wave a.vcd "$@"
  equal "$(ticks a.vcd)" "$wanted"
}

test_windows() {
  text_script "at 2ms"
  window "27000 27269" --wave-from 1ms --wave-to 1.01ms
  window "0 26" --wave-for 1us
  window "53990 53999" --wave-from "53990 ticks"
  # These end after the script, so the run goes on.
  window "1107000 1107026" --wave-from 41ms --wave-for 1us
  holds out "1107027 ticks run"
  local line20=$(((525 + 263 + 20) * 1716 + 3))
  window "$line20 $((line20 + 2 * 1716 - 1))" --wave-from FIELD=3,line=20 --wave-to line=22,field=3
  # Field 1 has no line 300, so the window waits for the next line that there is.
  window "$((525 * 1716 + 3)) $((525 * 1716 + 12))" --wave-from field=1,line=300 --wave-for 10ticks
  exits 0 lc747 run a.osd --engine model --clock 48MHz --wave - --wave-from 1ms --wave-for 1us
  equal "$(changes out bench.tick | sed -n '1p; $p' | xargs)" "1000000 48000 1000979 48047"
  holds err PASS
}

refused() {
  exits 2 lc747 run a.osd --engine model "${@:2}"
  holds err "$1"
  equal "$(ls)" "$(printf '%s\n' a.osd err out)"
}

test_bad_options_leave_no_file() {
  text_script
  refused "must end in .fst or .vcd" --wave a.txt
  refused "line break" --wave $'a\n^>1 touch run\n.fst'
  refused "cannot create" --wave none/a.fst
  refused "need --wave" --wave-from 1ms
  refused "not both" --wave a.fst --wave-to 1ms --wave-for 1ms
  refused "not both" --mismatch-dir x --no-mismatch-files
  refused "--wave-from: '41' is neither" --wave a.fst --wave-from 41
  refused "must end after it starts" --wave a.fst --wave-from 2ms --wave-to 1ms
  refused "ended before it started" --wave a.fst --wave-from field=1 --wave-to 1ms
  refused "before the window" --wave a.fst --wave-from 1s
  script a.osd "chip lc74775"
  refused "there is no vertical sync" --wave a.fst --wave-from field=9 --wave-for 1line
}

test_a_layout_never_overwrites_an_input() {
  text_script
  cp a.osd a.sync.gtkw
  exits 2 lc747 run a.sync.gtkw --wave a.fst
  holds err "a.sync.gtkw: this is an input"
  cmp a.osd a.sync.gtkw
}

test_a_full_disk_and_a_pipe() {
  text_script
  for ending in fst vcd; do
    ln -s /dev/full full.$ending
    exits 3 lc747 run a.osd --engine model --wave full.$ending
    holds err "full.$ending: cannot write: No space left"
  done
  [ ! -e full.gtkw ]
  mkfifo pipe.fst
  cat pipe.fst >/dev/null &
  exits 2 lc747 run a.osd --wave pipe.fst
  holds err "FST cannot go down a pipe"
}

test_a_huge_waveform_is_announced() {
  script a.osd "chip lc74760" "video bars" "wait 8ms"
  lc747 run a.osd --wave - 2>err | wc -c >size
  (($(cat size) > 100000000))
  holds err "lc747: the waveform is over 100 MB"
  holds err "note: the waveform is over 100 MB"
}

test_make_wave_opens_the_last() {
  # A copy of the command in a build folder of its own, and a GTKWave that only prints.
  mkdir -p bin build/obj elsewhere
  cp "$root/build/lc747" build
  script bin/gtkwave '#!/bin/sh' 'echo "gtkwave $*"'
  chmod +x bin/gtkwave
  PATH=$PWD/bin:$PATH
  local open=("$root/tb/make/open-last-wave.sh" build/last-wave)
  exits 2 "${open[@]}"
  text_script
  for file in "first one.fst" elsewhere/second.vcd; do
    exits 0 build/lc747 run a.osd --engine model --wave "$file" --wave-for 1us
  done
  LAYOUT=sync exits 0 "${open[@]}"
  holds out "gtkwave $PWD/elsewhere/second.sync.gtkw"
  LAYOUT=snyc exits 2 "${open[@]}"
  rm -r elsewhere
  exits 0 "${open[@]}"
  holds out "gtkwave ./first one.gtkw"
}

# foreign OUT.so: a design with the LC74760's ports, and nothing of ours inside.
foreign() {
  sed '/^);/q; /`include/d' "$root/rtl/lc74760.v" >mine.v
  cat >>mine.v <<'END'
  reg [80:1] wide;
  reg [3:0] table_of[0:1];
  reg \odd.name ;
  real half;
  always @(posedge clk) begin
    wide <= por ? 80'd1 : wide << 1;
    table_of[1] <= wide[4:1];
    \odd.name <= wide[3];
    half <= por ? 0.0 : half + 0.5;
  end
  assign cvout = wide[10:1];
endmodule
END
  ENGINE_OPT=-O0 "$root/sim/engine/verilator/build-engine.sh" "$1" lc74760 27000000 "$root/build/verilator" \
    -Wno-lint mine.v
  script a.osd "chip lc74760" "wait 80ticks"
}

test_a_design_that_is_not_ours() {
  foreign mine.so
  exits 0 lc747 run a.osd --engine rtl --rtl mine.so --wave a.fst
  fst2vcd a.fst >a.vcd
  holds a.vcd "wide [80:1]"
  changes a.vcd >all
  holds all "$(ns 78) rtl.wide 1$(printf '0%.0s' {1..79})"
  equal "$(value a.vcd 'rtl.table_of[1]' 3)" 8
  equal "$(value a.vcd rtl.half 2)" 1.5
  holds all "$(ns 2) rtl.odd_name 1"
  holds a.host.gtkw "not in this waveform: rtl.host.erase"
}

test_an_engine_without_tracing() {
  ENGINE_TRACE=0 foreign plain.so
  exits 1 lc747 run a.osd --rtl plain.so
  fst2vcd lc747-mismatch/mismatch.fst >a.vcd
  lacks a.vcd "module rtl"
  equal "$(value a.vcd pins.cvout 3) $(value a.vcd model.cvout 3)" "16 0"
}

run_tests
