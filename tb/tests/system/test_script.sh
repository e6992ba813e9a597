#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# The script language as people type and paste it, and scripts that could run away.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

# plays STATUS LINE...: the lines are printf formats.
plays() {
  LC_ALL=C.UTF-8 printf '%b\n' 'chip lc74775' "${@:2}" >a.osd
  exits "$1" timeout 60 lc747 run a.osd --engine model --json a.json
}

# takes TICKS LINE...
takes() {
  plays 0 "${@:2}"
  holds out " $1 ticks"
}

# refused LINE CAUSE
refused() {
  plays 2 "$1"
  holds err "a.osd:2: "
  holds err "$2"
}

test_a_picture_keeps_its_whole_name() {
  plays 0 'video bars' 'snap shot#1.png' 'snap a,b#c.png,' 'snap take#2' 'snap d.png#e.png' \
    'snap plain#comment' 'snap f.png\u200B' 'snap 1\u202FAM.png'
  for name in 'shot#1.png' 'a,b#c.png' 'take#2' d.png plain f.png $'1\xE2\x80\xAFAM.png'; do
    [ -s "$name" ] || fail "no $name"
  done
  plays 0 'video shot#1.png,pal#comment' 'video a,b#c.png' 'wait 1us'
}

test_an_input_keeps_its_whole_name() {
  script part 'wait 1tick'
  script 'part#2.osd' 'wait 20ticks'
  script 'x,y.osd' 'wait 300ticks'
  takes 341 'include part#2.osd' 'include part#comment' 'include x,y.osd,' 'include part#2.osd#3'
  refused 'include gone#1.osd' 'gone#1.osd: cannot open'
  script 'boot#1.csv' 'Time [s],A#,B,C' 0,1,1,0 0.000001,1,1,1 0.000002,1,1,0
  plays 0 'replay boot#1.csv map=cs=A#,sclk=B,sin=C skip-idle=27000ticks'
}

test_comments_and_commas_need_no_space() {
  plays 0 'send C0,21#comment' 'wait 1ms#1' 'expect reg DSPON=1#x.png' 'video bars#a.png' \
    'video bars,gain=1,pal,vps,lines=16,17,cni=1' 'wait 1us'
}

test_pasted_spaces_and_marks_are_accepted() {
  takes 135 '\uFEFFwait 1us' 'wait\u202F1\u2009us' '\u3000wait 1u\u200Bs\u200E' 'wait\u00A01us\u2060#x' \
    'wa\u00ADit 1us' '\uFEFF# comment'
}

test_lookalikes_are_named() {
  refused 'text 0 0 \u201CHI THERE\u201D' 'U+201C is a curly quote'
  refused 'text 0 0 "HI\u201D' 'U+201D is a curly quote'
  refused 'snap \u2018a.png\u2019' 'U+2018 is a curly quote'
  refused 'video bars dc=\u22120.3V' 'U+2212 is a typographic dash or minus: write -'
  refused 'video bars pal\u2013m' 'U+2013'
  refused 'set VP\uFF1D5' 'U+FF1D is a full-width character: write ='
  refused 'repeat \uFF13\nend' 'write 3'
  refused '\uFF03 comment' 'write #'
  for line in 'wait 1,5ms' 'at 1,5 ms' 'timing gap=1,5us' 'video bars gain = 0,5' 'replay a.vcd rate=1,5MHz'; do
    refused "$line" 'decimal point'
  done
  exits 2 lc747 run a.osd --clock 28,6MHz
  holds err 'decimal point'
}

test_every_time_may_be_in_ticks() {
  takes 93 'timing setup=3ticks sclk=4 ticks hold=0x2ticks gap=54ticks word=2ticks' 'send 00' 'wait 2ticks'
  takes 24 'timing scl=12ticks' 'i2c raw bits=11'
  for time in 2us 54ticks; do
    script a.osd 'chip lc74775' "video bars headswitch=$time data-offset=-$time eds 94 2C" 'wait 18ms'
    exits 0 lc747 run a.osd --engine model --dac $time.dac
  done
  cmp 2us.dac 54ticks.dac
  refused 'timing gap=27000001ticks' '1s or less'
  refused 'timing gap=ticks' 'not a time'
}

test_loops_that_take_no_time_end() {
  local many='repeat 1000000000'
  takes 27 "$many" "$many" 'repeat 0' 'wait 1s' end end end 'wait 1us'
  takes 27 "$many" 'pin mute_n 0' 'wait 0us' 'timing gap=2us' 'expect reg VP=0' 'video bars' end 'wait 1us'
  takes 27 "$many" 'at 1us' end
  takes 3 'repeat 3' "$many" 'pin mute_n 0' end 'wait 1tick' end
}

# Each file includes the one below it twice.
test_includes_cannot_multiply_without_limit() {
  for depth in {1..31}; do script "$depth.osd" "include $((depth - 1)).osd" "include ./$((depth - 1)).osd"; done
  yes '# nothing' | head -n 100000 >0.osd
  takes 27 'include 31.osd' 'wait 1us'
  script 32.osd 'include 31.osd'
  plays 2 'include 31.osd' 'include 32.osd'
  holds err 'nested more than 32 deep'
  script 0.osd 'pin mute_n 0'
  plays 2 'include 31.osd'
  holds err 'limit of 1000000 statements'
  script 0.osd "timing $(printf 'default %.0s' {1..8000})"
  plays 2 'include 19.osd'
  holds err 'limit of 256 MB'
}

run_tests
