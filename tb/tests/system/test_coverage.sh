#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Each measure of `make coverage` sees what a script does and no more, and its threshold can fail.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

report=$root/tb/verify/coverage/report.sh

# hits FILE MEASURE NAME: of the points whose name begins so. There must be some.
hits() {
  awk -F '\t' -v measure="$2" -v name="$3" '
    $1 == measure && index($2, name) == 1 { found = 1; sum += $4 }
    END { print (found ? (sum > 0) : "no such point") }' "$1"
}

test_bins_count_what_is_drawn() {
  script tall.osd 'chip lc74760' 'text 0 0 "HH" at1' 'set SZ1=2 BLK=2 VP=20 DSPON=1 INT=1' 'wait 60lines'
  exits 0 "$root/build/coverage/gather" --chip lc74760 tall.osd
  equal "$(awk -F '\t' '$2 ~ / (text|sizes) / && $4 { print $2 }' out)" \
    "lc74760 text size=3 AT1=1 blanking=border AT2=0 RND=0"$'\n'"lc74760 sizes row=0 SZ=2"
  equal "$(hits out functional 'lc74760 register VP=20') $(hits out functional 'lc74760 register VP=21')" '1 0'
  equal "$(hits out functional 'lc74760 standard sync=internal') $(hits out functional 'lc74760 standard sync=ext')" '1 0'
}

test_bins_tell_the_slicers_errors_apart() {
  packet='15 EA 49 15 15 15 15 15 15 15 15 15 15 15 15 15 15 15 15 15 15 15 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20'
  script lines.osd 'chip lc74775' 'video bars pal' 'set VPM=1' 'at 639lines' \
    "video teletext ${packet/15 15 15/16 15 15} ${packet/EA/15}" 'wait 4lines'
  exits 0 "$root/build/coverage/gather" --chip lc74775 lines.osd
  equal "$(awk -F '\t' '$2 ~ / data / && $2 !~ /no-start-code/ && $4 { print $2 }' out)" \
    "lc74775 data VPM=1 line=wrong-address"$'\n'"lc74775 data VPM=1 line=unused-byte-rejects"
}

test_counters_in_the_rtl_and_the_model_follow_the_script() {
  script short.osd 'chip lc74725' 'reset' 'set VP=1' 'set VP=0' 'wait 2lines'
  here=$PWD
  LC747_COUNTERS=. GCOV_PREFIX=$here exits 0 "$root/build/coverage/gather-counted" --chip lc74725 \
    --rtl "$root/build/coverage/lc74725.so" short.osd
  (cd "$root" && tb/verify/coverage/points.sh rtl "$here"/*.dat) >rtl.points
  equal "$(hits rtl.points toggle 'rtl/lc74725.v VP[0]') $(hits rtl.points toggle 'rtl/lc74725.v VP[1]')" '1 0'
  equal "$(hits rtl.points toggle 'rtl/lc74725.v cs2_n')" 0
  counts=$(find "$here" -name vram.gcda)
  cp "$root/build/gcov/c_model/host/vram.gcno" "${counts%/*}"
  (cd "$root" && tb/verify/coverage/points.sh model "$counts") >model.points
  for threshold in line=100 toggle=98 model=98; do
    exits 1 "$report" /dev/null $threshold rtl.points model.points
    holds out "FAIL: ${threshold%=*} coverage"
    exits 0 "$report" /dev/null "${threshold%=*}=10" rtl.points model.points
  done
}

test_an_exclusion_is_exact_and_needs_a_reason() {
  printf 'toggle\ta.v x[%s]\t\t%s\n' 0 1 1 0 2 0 10 0 0 0 >points
  exits 1 "$report" /dev/null toggle=98 points
  holds out 'toggle coverage 25.00%, 1 of 4 points'
  script exclusions 'toggle a.v x[2:0]' '  They are tied.'
  exits 0 "$report" exclusions toggle=50 points
  holds out 'hole: toggle a.v x[10]'
  holds out '1 of 2 points, 2 more excluded'
  holds out 'needless exclusion: toggle a.v x[0]'
  exits 1 "$report" exclusions toggle=50,line=0 points
  script exclusions 'toggle a.v x[2:0]'
  exits 1 "$report" exclusions toggle=0 points
  holds out 'gives no reason for: toggle a.v x[2:0]'
}

run_tests
