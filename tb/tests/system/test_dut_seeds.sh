#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# `lc747 dut --seeds`, its assumptions and pictures, digital blocks and VHDL.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

shared=$(mktemp -d)
trap 'rm -rf "$shared"' EXIT
export XDG_CACHE_HOME=$shared
mkdir "$shared/lc747"
cp "$root"/build/verilator/runtime-*.o "$shared/lc747"

# One build serves all the tests of the example. Bit 0 of bugs.hex makes the address run on to a
# column 24, and bit 1 puts a dot where no text is.
sed -e "s/^  assign blank.*/&\n  reg [1:0] bugs[0:0];\n  initial \$readmemh(\"bugs.hex\", bugs);/" \
  -e "s/5'd23/5'd23 + bugs[0][0]/" \
  -e "s/border *<= /&bugs[0][1] \& line == 125 \& dot == 200 \& hp == 30 \& filled[0] || /" \
  "$root/tb/examples/dut/block_osd.v" >"$shared/osd.v"
example=("$shared/osd.v" --load-font)

# Builds are kept by working folder.
start() {
  cd "$shared"
  rm -rf regress lc747-mismatch
  echo "$1" >bugs.hex
}

# The number of pixels of a colour in a picture.
pixels() { convert "$1" -format %c histogram:info: | awk -v c="$2" '$0 ~ c { print $1 + 0 }'; }

test_a_sound_design_passes_and_the_report_says_what_was_covered() {
  start 0
  exits 0 lc747 dut "${example[@]}" --chip lc74725 --seeds 1-4 --shard 1/2 --keep \
    --features position,size,border,reverse,erase,reset --junit results.xml --json report.json
  holds out "origin: +3 lines in field 1"
  grep -Eq "^PASS: lc74725, 2 seeds, [0-9]+ dots compared \([1-9][0-9]+ lit\), 0 failed" out
  sed -n '/^Not covered/,$p' out >rest
  holds rest "features     blink"
  holds rest "reversed-border"
  equal "$(jq -c '[.result, .seeds.not_covered]' report.json)" '["pass",["blink"]]'
  equal "$(xmllint --xpath '//testcase/@name' results.xml | sort | xargs)" "name=seed 1 name=seed 3"
  lacks regress/lc74725-1.osd BK0
}

test_distinct_failures_are_told_apart_and_replay() {
  start 3
  exits 1 lc747 dut "${example[@]}" --chip lc74725 --seeds 1-3 --features text --jobs 1 \
    --shrink 1 --no-mismatch-files
  holds out "FAIL: lc74725, 3 seeds"
  grep -q "seed 1: .* border model 0, RTL 1, outside the text" out
  grep -q "seed 2: .* character model" out
  equal "$(grep "not shrunk" out | grep -o 'lc74725-[0-9]*')" lc74725-3
  [ ! -e regress/lc74725-1 ]
  tick=$(grep -m 1 -oE 'at tick [0-9]+' out)
  exits 1 sh -c "$(sed -n '1s/^# //p' regress/lc74725-1.osd) --strict --no-mismatch-files"
  holds out "MISMATCH $tick"
}

test_shrink_takes_a_design() {
  start 1
  script a.osd "chip lc74725" "video black" "set VP=10 HP=30 DSPON=1" 'text 5 0 "OTHER"' \
    'text 0 18 "OVER THE EDGE"' "wait 2500us"
  exits 0 lc747 shrink "${example[@]}" a.osd --match dot --settle 0 --waive vertical-origin \
    --out short.osd
  equal "$(grep ^text short.osd)" 'text 0 23 "TH"'
}

test_a_failing_seed_leaves_a_picture_of_both_sides() {
  start 1
  exits 1 lc747 dut "${example[@]}" --chip lc74725 --seeds 2 --features text --shrink 0
  holds out "in row 1, column 0; it rests on address-carry"
  picture=regress/lc74725-2/mismatch.png
  (($(pixels $picture '#FF2020') > 1000 && $(pixels $picture '#00C8FF') > 1000))
  [ -s regress/lc74725-2/mismatch.fst ]
  exits 0 lc747 dut "${example[@]}" --chip lc74725 --seeds 2 --features text --waive address-carry
}

# The example counts lines from the end of vsync, and gives a reversed cell no border.
test_a_mismatch_names_its_assumption_which_can_be_waived() {
  start 0
  script a.osd "chip lc74725" "set VP=20 HP=30" "video black" 'text 0 0 "HH" reverse' \
    "set EG=1 RV=1 DSPON=1" "wait 5ms"
  run=(lc747 dut "${example[@]}" a.osd --match dot --no-mismatch-files)
  exits 1 "${run[@]}"
  holds out "assumption    vertical-origin: "
  exits 1 "${run[@]}" --waive vertical-origin --json report.json
  holds out "to leave out  --waive reversed-border"
  equal "$(jq -c '[.dut.assumptions, .dut.waived]' report.json)" \
    '[["reversed-border"],["vertical-origin"]]'
  # This design has no cvout, and its serial port starts only from CS high.
  exits 0 "${run[@]}" --waive vertical-origin,reversed-border --png seen.png
  read -r width height < <(convert seen.png -threshold 50% -trim -format '%w %h\n' info:)
  ((width > 25 && width < 40 && height > 12 && height < 20)) || fail "it is $width x $height"
}

# It lights its dot unless CS has been high between power-on and the first bit, and unless the
# things that GHDL 2.0 prints wrongly have their right values by then.
write_vhdl() {
  cat >top.vhd <<EOF
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity LC74760_block is
  generic (CLK_HZ : integer := 1);
  port (clk, por, cs_n, sclk, sin, rst_n, dot_clock, hsync, vsync, font_we : in std_logic;
        font_addr, font_data : in std_logic_vector(11 downto 0);
        character, border, blank : out std_logic);
end;
architecture rtl of LC74760_block is
  signal idled, lost : std_logic; signal wide : signed(39 downto 0);
begin
  process (clk) begin
    if rising_edge(clk) then
      idled <= not por and (idled or cs_n);
      lost <= not por and (lost or (not cs_n and not $1));
    end if;
  end process;
  character <= lost when CLK_HZ = 27000000 else '1';
  with cs_n select wide <= x"0000000001" when '1', x"8000000010" when others;
  border <= '0' when cs_n = '1' or (shift_right(wide, 4) = x"F800000001" and
    wide / 48 = x"FD55555556" and wide mod 7 = 1 and abs wide = x"7FFFFFFFF0") else '1';
  blank <= '0';
end;
EOF
}

test_vhdl_goes_through_ghdl_and_cs_is_high_first() {
  script a.osd "chip lc74760" "send C0 00" "wait 10us"
  write_vhdl misspelt
  exits 2 lc747 dut top.vhd a.osd
  holds err 'top.vhd:15:'
  holds err "GHDL refused"
  exits 2 env GHDL=no-such-ghdl lc747 dut top.vhd a.osd
  holds err "no-such-ghdl: not found"
  write_vhdl idled
  ENGINE_OPT=-O0 exits 1 lc747 dut top.vhd a.osd --outputs character,border
  holds out "sources: top.vhd"
  holds out "0 mismatches"
  holds err "no output that was compared ever changed"
}

test_each_block_wrapper_is_verilog() {
  for chip in lc74725 lc74760 lc74775; do
    lc747 dut --wrapper "$chip" --block >"${chip}_block.v"
    verilator --lint-only -Wall -Wno-UNUSED "${chip}_block.v"
  done
}

test_bad_options_are_named() {
  touch top.v
  script a.osd "chip lc74725"
  while IFS='|' read -r options message; do
    read -ra words <<<"$options"
    exits 2 lc747 dut top.v "${words[@]}"
    holds err "$message"
    lacks err Building
  done <<'END'
--seeds 1|needs --chip
--seeds 1 --chip lc74725 a.osd|takes no input
--seeds 1 --chip lc74725 --video bars|its own video
--seeds 1 --chip lc74725 --features colour|position
--seeds 1 --chip lc74725 --features pal|has no feature
--seeds 1 --chip lc74725 --junit top.v|would overwrite
--seeds 1 --chip lc74725 --assume luck|--assume
--seeds 1 --chip lc74725 --png a.png|is for one run
a.osd --features text|needs --seeds
a.osd --waive blink-phaze|blink-phase
a.osd --waive glyphs|every dot rests on
a.osd --block|needs --wrapper
END
}

run_tests
