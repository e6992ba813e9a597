#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# lc747 compare, on recordings of each kind, length and state, and on bad ones.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh
# shellcheck source=tb/tests/support/recordings.sh
. tb/tests/support/recordings.sh

test_each_chip_at_the_ends_of_the_dot_clock_range() {
  for case in lc74725/menu:10MHz lc74725/camera:5MHz lc74760/menu: lc74775/clock:10MHz; do
    file=$root/tb/examples/${case%:*}.osd
    hz=${case#*:}
    record "$file" 37 18 ${hz:+--dot-clock "$hz"}
    compare 0 "$file"
    is '.cells > 0 and .cells == .cells_compared' true
  done
}

test_less_than_a_field() {
  menu right.osd
  sed 's/Stop/Step/' right.osd >wrong.osd
  play chip.s16 34ms wrong.osd --dot-clock 7.5MHz
  spoil chip.s16 scope.u8 25.3 1.9 # row 2, and no vertical sync
  compare 0 right.osd
  is '[.fit.first_line, .cells_compared < 100]' '[null,true]'
  holds out 'written cells, which the recording does not reach'
  holds out text-top-field-1
  spoil chip.s16 scope.u8 27.8 1.9 # row 4
  compare 1 right.osd
  is '[.differences[] | [.row, .column]]' '[[4,16]]'
  compare 1 "$root/tb/examples/assumptions/burst-blanking.osd"
  holds out 'is not found at any dot clock'
  spoil chip.s16 scope.u8 31 2 # no text
  compare 2 right.osd
  holds out 'not seen: any of the text'
  holds err 'scope.u8: the recording cannot be placed'
}

# window FIRST_TICK TICKS SCRIPT STATUS: compares that part of the chip's own signal.
window() {
  tail -c +$((2 * $1 + 1)) chip.s16 | head -c $((2 * $2)) >part.s16
  exits "$4" lc747 compare "$3" --recording part.s16 --recording-rate 27MHz --json report.json
}

test_too_little_is_neither_a_pass_nor_a_failure() {
  file=$root/tb/examples/lc74775/menu.osd
  play chip.s16 45ms "$file"
  for case in '480000 22000 cannot be placed' '560000 22000 cannot be placed' \
    '535000 60000 shows too little'; do
    read -r first ticks cause <<<"$case"
    window "$first" "$ticks" "$file" 2
    holds out 'INCONCLUSIVE: lc74775'
    holds err "$cause"
    is "[.result, .differences, (.message | contains(\"$cause\"))]" '["inconclusive",[],true]'
  done
  # A difference that needs no place is still one.
  window 480000 22000 "$root/tb/examples/lc74725/menu.osd" 1
  is 'any(.differences[]; .name == "line-period")' true
  # The vertical interval has bursts, but no colour to settle their frequency.
  file=$root/tb/examples/lc74725/menu.osd
  play chip.s16 35ms "$file"
  window 908048 22000 "$file" 2
}

test_wav_and_csv_inverted_and_ac_coupled() {
  menu right.osd
  play chip.s16 32ms right.osd
  rate=50 after='highpass=f=0.2:p=1,volume=-0.5' spoil chip.s16 scope.u8 20 9
  ffmpeg -nostdin -v error -f u8 -ar 50000000 -i scope.u8 -af 'pan=stereo|c1=c0' scope.wav
  exits 0 lc747 compare right.osd --recording scope.wav --channel 2 --json -
  mv out report.json
  near .fit.gain $((-50 * 256)) 256
  exits 2 lc747 compare right.osd --recording scope.wav
  holds err 'has no regular sync'
  spoil chip.s16 scope.u8 20 6
  od -An -v -tu1 -w1 scope.u8 |
    awk 'BEGIN { print "Time (us);CH1 (V)" } { printf "%.2f;%.2f\r\n", NR / 20 - 900, ($1 + 72) / 100 }' |
    tr . , >'scope é.csv'
  exits 0 lc747 compare right.osd --recording 'scope é.csv' --gain 1 --offset 0
  holds out 'from --gain and --offset'
  exits 1 lc747 compare right.osd --recording 'scope é.csv' --gain 1 --offset 0.1
}

test_a_chip_on_another_clock_over_hacktv() {
  hacktv -o file:- -t int16 -m pal -s 27000000 test:colourbars 2>/dev/null | head -c 4000000 >card.s16
  menu right.osd 'set INT=0'
  clock=48 record right.osd 26 21 --clock 48MHz --dot-clock 8.3MHz --video card.s16 --video-rate 27MHz
  compare 0 right.osd
  is .cells_compared 288
}

test_over_a_laserdisc() {
  need_corpus
  menu right.osd 'set INT=0 NP0=0 NP1=0 VP=5'
  record right.osd 20 35 --video "$LC747_CORPUS/composite/ntscbar-8fsc.u16" --video-rate 28636364
  compare 0 right.osd
  is .cells_compared 288
}

test_a_capture_of_the_host_serves_as_input() {
  menu right.osd
  lc747 run right.osd --engine model --wave host.vcd >/dev/null
  record right.osd 20 9
  compare 0 host.vcd --chip lc74775
  is '.cells_compared > 100' true
}

test_cells_that_were_never_written_are_not_judged() {
  file=$root/tb/examples/assumptions/power-up-vram.osd
  echo 'text 1 0 "JUNK FROM POWER-ON"' >junk.osd
  record junk.osd 16 9 "$file"
  compare 0 "$file"
  is '[.cells_compared, .notes[0].name]' '[5,"undefined-cells"]'
}

test_sync_that_stops() {
  menu right.osd
  play chip.s16 205ms right.osd
  after='volume=0:enable=gt(t\,9.99)' spoil chip.s16 scope.u8 0 200
  compare 1 right.osd --from 1ms
  is 'any(.differences[]; .name == "lost-sync")' true
}

test_bad_input() {
  menu right.osd
  record right.osd 20 4
  refused() {
    exits 2 lc747 compare right.osd "${@:2}"
    holds err "$1"
  }
  refused 'no recording: give --recording'
  refused 'give --recording-rate' --recording scope.u8
  refused 'a rate of about 20MHz would fit' --recording scope.u8 --recording-rate 25MHz
  given=(--recording scope.u8 --recording-rate 20MHz)
  refused 'at least 0.7 ms is needed' "${given[@]}" --from 3.7ms
  refused 'before the time of --from' "${given[@]}" --from 1s
  refused "--level-tolerance must be a number of mV, not '1V'" "${given[@]}" --level-tolerance 1V
  refused '--offset needs --gain' "${given[@]}" --offset 1
  refused 'give --recording-format' --recording right.osd
  { seq -f '%ge-7,1.5' 0 99 && echo 100e-7,high; seq -f '%ge-7,1.5' 101 199; } >cut.csv
  refused cut.csv:101: --recording cut.csv
  refused missing.wav --recording missing.wav
  script blank.osd 'chip lc74775'
  exits 2 lc747 compare blank.osd "${given[@]}"
  holds err 'nothing can be compared'
  exits 3 lc747 compare right.osd "${given[@]}" --json /dev/full
}

test_no_output_overwrites_an_input() {
  menu right.osd
  record right.osd 20 4
  random_font lc74775 1
  ln -s scope.u8 link.font
  sha256sum right.osd scope.u8 secret.font >sums
  for option in --png --json; do
    for file in right.osd ./scope.u8 link.font secret.font; do
      exits 2 lc747 compare right.osd --font secret.font --recording scope.u8 --recording-rate 20MHz "$option" "$file"
      holds err input
    done
  done
  exits 2 lc747 font recover scope.u8 link.font --recording-rate 20MHz
  holds err input
  sha256sum --quiet -c sums
}

run_tests
