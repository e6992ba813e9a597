#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Real broadcasts and hacktv's waveforms, from the video pin to the host's pins. Whole streams run on
# the model, and a part of each is co-simulated.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

pairs_of() { od -An -v -w2 -tx1 "$1" | tr a-f A-F | sed 's/^/eds:/' | head -n "$2"; }

check_captions() {
  local engine=$1 frames=$2 one=$LC747_CORPUS/caption/fox-field1.bin two=$LC747_CORPUS/caption/fox-field2-xds.bin
  script fox.osd "chip lc74725" "video bars captions \"$one\" eds \"$two\"" "set MOD0=1" \
    "repeat $((2 * frames))" "wait fall ln21 within 20ms" "eds read" "end"
  exits 0 lc747 run fox.osd --engine "$engine"
  grep '^eds:' out | sed -n '1~2p' | diff - <(pairs_of "$one" "$frames")
  grep '^eds:' out | sed -n '2~2p' | head -n 439 | diff - <(pairs_of "$two" "$frames")
}

test_every_pair_of_both_caption_streams() {
  need_corpus
  check_captions cosim 6
  check_captions model 440
  holds out "from the Head Fairy."
  holds out "network: "
}

# Prints a packet's I2C bytes in the datasheet's order. $1 is the packet in hex, from its byte 4.
expected_bytes() {
  awk -v packet="$1" -v format="$2" '
    function digit(at) { return index("0123456789abcdef", substr(packet, at, 1)) - 1 }
    function bit(n, i) { return int((16 * digit(2 * n - 7) + digit(2 * n - 6)) / 2 ^ i) % 2 }
    function reversed(n, first, step,  i, v) { for (i = first; i < 8; i += step) v = 2 * v + bit(n, i); return v }
    BEGIN {
      count = split(format == "8/30/1" ? "15 16 17 18 19 20 21 13 14 22 23 24 25" : "16 17 18 19 20 21 22 23 14 15 24 25 13", order)
      for (i = 1; i <= count; i++)
        if (format == "8/30/1") printf " %02X", reversed(order[i], 0, 1)
        else printf "%s%X", i % 2 ? " " : "", reversed(order[i], 1, 2)
      print format == "8/30/1" ? "" : "F 00 00"
    }'
}

check_packets() {
  local engine=$1 most=$2 number packet format bytes
  script arte.osd "chip lc74775" "video bars pal" "wait 15ms"
  while read -r number packet format _; do
    bytes=$(expected_bytes "$packet" "$format")
    printf '%s\n' "set VPM=$([ "$format" = 8/30/1 ] && echo 3 || echo 1)" \
      "video teletext \"$LC747_CORPUS/teletext/arte-2013.t42\" skip=$((number - 5)) count=6" \
      "wait fall sepout within 45ms" "i2c read $(wc -w <<<"$bytes")" "expect read$bytes"
  done < <(head -n "$most" "$LC747_CORPUS/teletext/arte-2013.830.txt") >>arte.osd
  exits 0 lc747 run arte.osd --engine "$engine"
  equal "$(grep -c '^i2c:' out)" "$most"
}

test_every_8_30_packet() {
  need_corpus
  check_packets cosim 4
  holds out "i2c: 91 60 6E 96 54 C2 CA 33 0A A8 A8 A8 57"
  holds out "i2c: 01 FF FF F3 82 FF 0F 00 00"
  holds out "330A"
  holds out "19:32:42"
  check_packets model 125
}

hacktv_pal() { hacktv -o file:- -t int16 -m pal -s 27000000 "$@" test:colourbars 2>/dev/null; }

test_hacktvs_wss_and_teletext() {
  # Row 0 of magazine 1, ending in a clock of "21 32:41" with odd parity.
  for _ in {1..200}; do printf '\x02\x15\x15\x15\x15\x15\x15\x15\x15\x15%24s21 \xB32\xBA41' ''; done >header.t42
  script read.osd "chip lc74775" "set VPM=12" "wait fall sepout within 45ms" "i2c read 2" "expect read 10 00" \
    "set VPM=4" "wait fall sepout within 45ms" "i2c read 9" "expect read 4C 8C 04 CD 4C 5D 2C 8C 00"
  exits 0 lc747 run read.osd --video <(hacktv_pal --wss 4:3 --teletext raw:header.t42) --video-format s16
  holds out "4:3"
  holds out "21 32:41"
}

test_sigrok_decodes_our_i2c_to_the_same_bytes() {
  exits 0 lc747 run "$root/tb/examples/lc74775/vps.osd" --trace bus.vcd --json report.json --strict
  holds out "24 Dec 20:15"
  holds out "16:9"
  sigrok-cli -i bus.vcd -I vcd:compress=1000 -P i2c:scl=SCL:sda=SDA -A i2c=data-read:data-write >decoded
  equal "$(sed -n 's/.*Data write: //p' decoded | xargs)" "F5 00 F5 0C"
  equal "$(sed -n 's/.*Data read: //p' decoded | xargs)" "$(jq -r '.reads[].bytes' report.json | xargs)"
}

test_the_caption_example_says_what_it_read() {
  exits 0 lc747 run "$root/tb/examples/lc74725/captions.osd" --strict
  holds out "CC1: Hi!"
  holds out "network: ABC"
}

run_tests
