#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Replay, --trace and `lc747 decode`, with sigrok-cli to convert the captures and to decode them too.
# shellcheck source=tb/tests/support/tap.sh
source tb/tests/support/tap.sh

samples=$root/tb/examples/captures
run() { exits "$1" lc747 run --engine model "${@:2}"; }

# Something of everything that the serial port can do.
busy_script() {
  script busy.osd "chip $1" 'text 0 0 "GONE"' 'set VP=9' reset 'send C0 00 C4 00' 'wait 500us' \
    'set INT=1 VP=3 HP=14' 'text 0 20 "WRAPS OVER"' 'timing idle=low sclk=3us' \
    'text 9 3 "SLOW 0123" reverse' 'timing default' 'set DSPON=1'
}

# sample VCD SR: as an analyser at 25 MHz would.
sample() { sigrok-cli -I vcd:downsample=40 -i "$1" -o "$2"; }

# Saleae's layouts, from sigrok's times in ns: saleae HEADING SEPARATOR DECIMALS
saleae() {
  awk -F, -v heading="$1" -v OFS="$2" -v format="%.$3f" \
    'NR == 1 { print heading } /^[0-9]/ { $1 = sprintf(format, $1 / 1e9); print }'
}

listed_bytes() { sed -n 's/^[^#].*\[\(.*\)\]$/\1/p' out | xargs; }

test_a_trace_replays_to_the_same_screen_in_every_format() {
  for chip in lc74725 lc74760 lc74775; do
    busy_script $chip
    run 0 busy.osd --strict --trace own.vcd --screen wanted
    holds wanted 'SLOW 0123'
    sample own.vcd 'a b é.sr'
    sigrok-cli -i 'a b é.sr' -O vcd >sigrok.vcd
    sigrok-cli -i 'a b é.sr' -O csv >rows.csv
    sigrok-cli -i 'a b é.sr' -O csv:time=true:dedup=true:label=channel >changes.csv
    for capture in own.vcd 'a b é.sr' sigrok.vcd rows.csv changes.csv; do
      run 0 --chip $chip "$capture" --strict --screen found
      cmp wanted found
      rm found
    done
  done
  saleae "Time [s]$(printf ',Channel %d' {0..5})" , 9 <changes.csv >logic2.csv
  saleae "Time[s]$(printf ', Channel %d' {0..5})" ', ' 15 <changes.csv >logic1.csv
  for capture in logic1.csv logic2.csv; do
    run 0 --chip lc74775 $capture --map cs=D0,sclk=D1,sin=D2,rst=D3 --strict --screen found
    holds out 'times on a grid of 40 ns'
    cmp wanted found
    rm found
  done
}

test_a_trace_replays_tick_for_tick() {
  busy_script lc74775
  run 0 busy.osd --trace first.vcd --dac first.dac
  run 0 --chip lc74775 first.vcd --trace second.vcd --dac second.dac
  cmp first.vcd second.vcd
  cmp first.dac second.dac
}

test_sigrok_reads_the_scripts_bytes_from_a_trace() {
  script a.osd 'chip lc74775' 'wait 1us' 'send C0 21 A0 05' 'text 1 2 "HI"'
  run 0 a.osd --trace a.vcd
  sigrok-cli -I vcd:downsample=40 -i a.vcd -A spi=mosi-data \
    -P spi:cs=CS:clk=SCLK:mosi=SIN:cpol=1:cpha=1:bitorder=lsb-first >decoded
  equal "$(cut -d' ' -f2 decoded | xargs)" 'C0 21 A0 05 81 02 90 48 49'
}

test_public_spi_captures_give_sigroks_bytes() {
  need_corpus
  for capture in "$LC747_CORPUS"/bus/spi_*.sr; do
    sigrok-cli -i "$capture" -A spi=mosi-data \
      -P 'spi:cs=CS#:clk=CLK:mosi=MOSI:cpol=0:cpha=0:bitorder=lsb-first' >decoded
    [ -s decoded ]
    exits 0 lc747 decode "$capture"
    equal "$(listed_bytes)" "$(cut -d' ' -f2 decoded | xargs)"
  done
}

test_public_i2c_captures_give_sigroks_bytes_and_no_answer() {
  need_corpus
  for capture in "$LC747_CORPUS"/bus/{ad5258,rtc}_*.sr; do
    sigrok-cli -i "$capture" -P i2c:scl=SCL:sda=SDA:address_format=unshifted \
      -A i2c=address-read:address-write:data-read:data-write >decoded
    exits 0 lc747 decode "$capture"
    equal "$(listed_bytes)" "$(sed -n 's/.*: \(..\)$/\1/p' decoded | xargs)"
    run 0 --chip lc74775 "$capture"
    lacks out answer-differs
    lacks out 'i2c:'
  done
  holds out 'samples 5 us apart are too coarse to judge i2c-low'
}

test_the_samples_hold_their_scripts() {
  run 0 "$samples/hello.osd" --screen wanted
  for format in vcd sr csv; do
    map=rst=none
    [ $format != csv ] || map=cs=D0,sclk=D1,sin=D2
    run 0 --chip lc74775 "$samples/hello.$format" --map $map --strict --screen $format.txt
    cmp wanted $format.txt
  done
  run 0 "$samples/hasty.osd" --trace hasty.vcd
  cmp <(tail -n +2 hasty.vcd) <(tail -n +2 "$samples/hasty.vcd")
}

test_decode_names_the_commands() {
  exits 0 lc747 decode "$samples/hello.vcd"
  holds out '0.771000 ms  send  COMMAND3 HP=40  [B0 28]'
  holds out 'COMMAND1 row 0, column 0: "HELLO"  [90 48 45 4C 4C 4F]'
  holds out 'COMMAND4 BLK=border DSPON=1  [C0 21]'
  [ ! -s err ]
  exits 0 lc747 decode --chip lc74760 "$samples/hasty.vcd"
  holds err 'note: cs-hold'
  lc747 decode "$samples/hello.vcd" >/dev/full 2>err || equal $? 3
  holds err 'cannot write'
}

# same_screen_from_decoded CHIP SCRIPT
same_screen_from_decoded() {
  run 0 "$2" --trace own.vcd --screen wanted
  lc747 decode --chip "$1" --script own.vcd >decoded.osd 2>err
  run 0 decoded.osd --screen found
  cmp wanted found
}

test_a_decoded_script_draws_the_same_screen() {
  for chip in lc74725 lc74760 lc74775; do
    busy_script $chip
    same_screen_from_decoded $chip busy.osd
  done
  same_screen_from_decoded lc74775 "$samples/hasty.osd"
  script odd.osd 'chip lc74775' 'send bits 00001001 10000010 101' "send 90$(printf ' %X' {16..127}{,,,,,,}{,,,,,,})"
  same_screen_from_decoded lc74775 odd.osd
  holds decoded.osd 'send bits 00001001 10000010 101'
}

# This host's bytes are so slow that the erase is over by the first character.
test_a_decoded_script_waits_for_an_erase_inside_a_transfer() {
  script slow.osd 'chip lc74775' 'timing sclk=20us' 'send C4 00 81 02 90 48 49'
  same_screen_from_decoded lc74775 slow.osd
  holds found ' 1 |  HI'
}

test_a_capture_can_follow_a_set_up_script() {
  script late.osd 'chip lc74775' 'timing idle=high' 'text 3 4 "LATE"'
  run 0 late.osd --trace late.vcd
  # SCLK is left low, and the capture starts with CS low and SCLK high: that is no edge.
  script boot.osd 'chip lc74775' 'timing idle=low' 'set VP=7' 'text 0 0 "BOOT"'
  script after.osd 'expect reg VP=7' 'expect text 0 0 "BOOT"' 'expect text 3 4 "LATE"'
  run 0 boot.osd late.vcd after.osd --strict
}

test_a_capture_that_stops_mid_byte_leaves_the_port_free() {
  head -n 290 "$samples/hello.vcd" >cut.vcd
  script after.osd 'chip lc74775' 'set VP=9' 'expect reg VP=9' 'expect text 0 0 "HELL"'
  run 0 cut.vcd after.osd --strict
  holds out 'capture-cut'
}

test_the_replay_statement() {
  mkdir 'a b'
  cp "$samples/hello.csv" 'a b/h, 1.csv'
  script 'a b/r.osd' 'chip lc74775' \
    'replay "h, 1.csv" map=cs=D0, sclk = D1 sin="Channel 2" skip-idle=1 ms rate=8MHz' 'expect text 0 0 "HELLO"'
  run 0 'a b/r.osd' --map cs=D2
  holds out 'a sample every 125 ns'
  run 2 'a b/r.osd' --trace 'a b/h, 1.csv'
  cmp "$samples/hello.csv" 'a b/h, 1.csv'
  script bad.osd 'chip lc74775' "replay \"$samples/hello.vcd\" fast"
  run 2 bad.osd
  holds err 'bad.osd:2: expected: replay FILE'
}

test_skipped_idle_time_fools_neither_the_chip_nor_the_checker() {
  # Everything after the erase is moved an hour later, and CS then rises too soon.
  awk '/^#/ { t = substr($1, 2) + 0; if (t > 500000) t += 3600e9; if (/1!/ && t > 3600e9 + 1e6) t -= 2500
              $1 = sprintf("#%.0f", t) } 1' "$samples/hello.vcd" | head -n -1 >hour.vcd
  run 0 --chip lc74775 hour.vcd --skip-idle 1us --screen found --json report
  holds found HELLO
  holds out 'cs-hold at 3600001.009500 ms of hour.vcd'
  equal "$(jq -c '[.findings[].name, .ticks < 27000]' report)" '["cs-hold","no-dot",true]'
}

test_changes_closer_than_a_tick_are_all_replayed() {
  sed 's/1 ns/10 ps/; /Acquisition/d' "$samples/hello.vcd" | sed '/^#[0-9]\{5\} /d; /^#1[0-9]\{5\} /d' >fast.vcd
  run 0 --chip lc74775 fast.vcd --screen found
  holds found HELLO
  holds out "SCLK's low time was 10 ns"
}

test_analog_channels_in_a_session_are_ignored() {
  sigrok-cli -d demo --samples 2000 -o mixed.sr
  sigrok-cli -d demo --samples 2000 -C D0,D1,D2 -o logic.sr
  sigrok-cli -i mixed.sr -O vcd >mixed.vcd
  for name in mixed.sr mixed.vcd logic.sr; do
    lc747 decode $name --map cs=D0,sclk=D1,sin=D2 2>err | tail -n +2 >$name.txt
  done
  [ -s logic.sr.txt ]
  cmp mixed.sr.txt logic.sr.txt
  cmp mixed.vcd.txt logic.sr.txt
}

test_a_wide_session_with_channels_switched_off() {
  for code in {A..I}; do echo "\$var wire 1 $code spare$code \$end"; done >spares
  sed '/scope module/r spares' "$samples/hello.vcd" >wide.vcd
  sigrok-cli -I vcd:downsample=125 -i wide.vcd -C CS,SCLK,SIN -o wide.sr
  cmp <(lc747 decode wide.sr | tail -n +2) <(lc747 decode "$samples/hello.vcd" | tail -n +2)
  exits 0 lc747 decode wide.sr
  holds out HELLO
}

test_bad_sessions_and_a_missing_sigrok() {
  head -c 300 "$samples/hello.sr" >cut.sr
  exits 2 lc747 decode cut.sr
  holds err 'cut.sr: sigrok-cli cannot read it'
  sigrok-cli -d demo --samples 10 -C A0 -o analog.sr
  exits 2 lc747 decode analog.sr
  holds err 'analog.sr: sigrok-cli finds no logic samples'
  echo text >text.sr
  exits 2 lc747 decode text.sr
  holds err 'not a sigrok session'
  exits 2 env PATH=/nowhere "$root/build/lc747" decode "$samples/hello.sr"
  holds err 'needs the program sigrok-cli'
  cp "$samples/hello.sr" "./-o \$(touch made);.sr"
  exits 0 lc747 decode -- "-o \$(touch made);.sr"
  holds out HELLO
  [ ! -e made ]
}

# The limit leaves less room than the file needs.
test_memory_does_not_grow_with_the_capture() {
  local small=8192
  until (ulimit -v $small && lc747 decode "$samples/hello.vcd") >out 2>&1; do
    ((small += 4096, small < 1000000))
  done
  { sed '/^#20000/,$d' "$samples/hello.vcd" && seq -f '#%.0f 0! 1" 0" 1" 0" 1!' 1000 1000 1000000000; } >long.vcd
  { printf '; Samplerate: 24 MHz\nCS,SCLK,SIN\n' && head -n 4000000 <(yes $'1,0,0\n1,1,0'); } >long.csv
  for capture in long.vcd long.csv; do
    (($(wc -c <$capture) > 20000000))
    (ulimit -v $((small + 4096)) && exits 0 lc747 decode $capture)
  done
}

run_tests
