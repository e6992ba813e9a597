#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# In a replay our chip answers for itself, and its answers are compared with the captured ones.
# shellcheck source=tb/tests/support/tap.sh
source tb/tests/support/tap.sh

run() { exits "$1" lc747 run --engine model "${@:2}"; }

# vps FILE BYTE: video whose label has this byte 11, which is the first to be read.
vps() { script "$1" 'chip lc74775' 'video black pal' "video vps B1 04 A0 00 00 00 00 00 $2 76 3F 41 FF"; }

capture_a_label() {
  vps c3.osd C3
  script host.osd 'wait 100ms' 'i2c write F5 00' 'wait fall sepout within 50ms' 'i2c read 4'
  run 0 c3.osd host.osd --trace own.vcd
  holds out 'i2c: C3 76 3F 41'
  sigrok-cli -I vcd:downsample=250 -i own.vcd -C SCL,SDA -o bus.sr
}

test_the_same_video_gives_the_same_i2c_answers() {
  capture_a_label
  script check.osd 'expect read C3 76 3F 41'
  run 0 c3.osd bus.sr check.osd --strict
  run 0 c3.osd own.vcd --trace again.vcd
  exits 0 lc747 decode again.vcd
  holds out 'read, NACK  [C3 76 3F 41]'
  holds out '[F5 00]'
  lc747 decode --script bus.sr >decoded.osd 2>err
  holds decoded.osd 'i2c write F5 00'
  run 0 c3.osd decoded.osd check.osd
}

# C3 and CF differ in bits that the captured chip pulled low, so a wired AND would hide ours.
test_other_video_gives_our_own_i2c_answers() {
  capture_a_label
  vps cf.osd CF
  run 1 cf.osd bus.sr --strict
  holds out 'i2c: CF 76 3F 41'
  holds out 'from byte 1 of a read, the capture has C3 76 3F 41 but our chip gave CF 76 3F 41'
  run 0 cf.osd bus.sr --strict --waive answer-differs
}

# A chip in reset acknowledges nothing. With RST left out of the replay, ours does.
test_an_acknowledge_that_differs() {
  script deaf.osd 'chip lc74775' 'pin rst_n 0' 'i2c raw start 7C stop'
  run 0 deaf.osd --trace deaf.vcd
  run 0 --chip lc74775 deaf.vcd --strict
  run 1 --chip lc74775 deaf.vcd --strict --map rst=none
  holds out 'after the address 7C, the capture has NACK but our chip gave ACK'
}

test_a_master_may_stop_or_start_in_the_chips_turn() {
  script rude.osd 'chip lc74775' 'i2c raw start 7D ack stop' 'i2c raw start 7C F5 03 stop' \
    'i2c raw start 7D ack bits=111 start 7C F6 01 stop'
  script check.osd 'expect reg VPM=3 DCE=1'
  run 0 rude.osd check.osd --trace rude.vcd
  run 0 --chip lc74775 rude.vcd check.osd --strict
}

# SDA is seen to change 100 ns before each fall of SCL, as on a bus with slow edges.
test_early_data_is_not_a_start_or_a_stop() {
  script write.osd 'chip lc74775' 'i2c write F5 05' 'i2c read 1'
  run 0 write.osd --trace write.vcd
  awk '/^#/ && $2 == "0e" && $3 ~ /f$/ { print "#" substr($1, 2) - 100, $3; $3 = "" } 1' write.vcd >early.vcd
  script check.osd 'expect reg VPM=5' 'expect read FF'
  run 0 --chip lc74775 early.vcd check.osd --waive no-dot --json report
  equal "$(jq -c '.findings[] | [.name, .measured]' report)" '["i2c-data-hold",-1e-07]'
}

test_caption_answers() {
  script 942c.osd 'chip lc74725' 'video black ntsc' 'video eds 942c 942c 942c 942c 942c 942c'
  script 9420.osd 'chip lc74725' 'video black ntsc' 'video eds 9420 9420 9420 9420 9420 9420'
  script host.osd 'wait 70ms' 'wait fall ln21 within 40ms' 'wait 10us' 'eds read'
  run 0 942c.osd host.osd --trace own.vcd
  exits 0 lc747 decode --chip lc74725 own.vcd
  holds out 'read of 16 bits  [94 2C]'
  run 0 942c.osd own.vcd --strict
  holds out 'eds: 94 2C'
  run 1 9420.osd own.vcd --strict
  holds out 'from byte 2 of a read, the capture has 2C but our chip gave 20'
  run 0 9420.osd own.vcd --strict --map cpdt=none
  holds out 'eds: 94 20'
}

run_tests
