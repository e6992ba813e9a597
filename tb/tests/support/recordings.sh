# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Stands in for a real chip and an instrument. The chip is our model; everything that then spoils its
# signal is ffmpeg's doing. Source this after tap.sh.

# play OUT.s16 TIME ARGUMENT...: CVOUT as `lc747 run` gives it, for this long after the inputs.
play() {
  echo "wait $2" >linger.osd
  lc747 run "${@:3}" linger.osd --engine model --dac "$1" >play.log || fail "$(cat play.log)"
}

# spoil IN.s16 OUT.u8 FROM_MS LENGTH_MS: 5 MHz low-pass, noise at 30 dB, a clock that is 100 ppm slow,
# 20 MS/s and 8 bits. These change it:
#   clock    of IN, in MHz                    rate   of OUT, in MS/s
#   band     in MHz                           snr    blanking to white over rms, in dB
#   before   a filter for the pin's codes     after  a filter for the result
#   seed     of the noise
# ffmpeg's filters are for sound, so its rates are a hundredth of the true ones. A sample of OUT is
# 128 + 100 * (volts - 2).
spoil() {
  local hz band_hz noise from length source
  # Three uniform noises make a fair Gaussian one. The low-pass keeps 2.07 * band / clock of its power.
  read -r hz band_hz noise from length < <(awk -v clock="${clock:-27}" -v band="${band:-5}" \
    -v snr="${snr:-30}" -v from="$3" -v span="$4" 'BEGIN { printf "%.0f %d %f %f %f\n", clock * 10001,
      band * 1e4, 1.43 / 1.28 * 10 ^ (-snr / 20) / sqrt(2.07 * band / clock), from / 10, span / 10 }')
  source="anoisesrc=r=$hz:a=$noise:n=16384:seed"
  ffmpeg -nostdin -v error -y -f s16le -ar "$hz" -i "$1" -filter_complex "
    $source=${seed:-}1[a]; $source=${seed:-}2[b]; $source=${seed:-}3[c];
    [0] ${before:-anull}, dcshift=-500/32768, aformat=flt, volume=102.4 [pin];
    [pin][a][b][c] amix=4:duration=first:normalize=0, lowpass=f=$band_hz, aresample=${rate:-20}0000,
      atrim=start=$from:duration=$length, ${after:-anull}" -f u8 "$2"
}

# record SCRIPT FROM_MS LENGTH_MS ARGUMENT...: leaves chip.s16, and its spoilt part in scope.u8.
record() {
  play chip.s16 "$(awk "BEGIN { print $2 + $3 + 1 }")ms" "${@:4}" "$1"
  spoil chip.s16 scope.u8 "$2" "$3"
}

# compare STATUS ARGUMENT...: against scope.u8. It leaves report.json.
compare() {
  exits "$1" lc747 compare "${@:2}" --recording scope.u8 --recording-rate 20MHz --json report.json
}

# is FILTER VALUE, and near FILTER VALUE TOLERANCE: about report.json.
is() { equal "$(jq -c "$1" report.json)" "$2"; }
near() {
  jq -e "($1) - ($2) | fabs <= $3" report.json >/dev/null ||
    fail "$1 is $(jq "$1" report.json), not $2 +- $3"
}
measured() { echo "first(.measurements[] | select(.name == \"$1\")).measured"; }

# menu FILE STATEMENT...: a PAL screen on green; or, with a `video` statement, over that video.
menu() {
  local internal=1
  [[ $* != *video* ]] || internal=0
  script "$1" 'chip lc74775' 'set RAMERS=1' 'wait 500us' \
    "set NP0=1 NP1=1 INT=$internal PH=green VP=10 HP=30 BLK=border DSPON=1" "${@:2}" \
    'text 0 6 "TIMER  SET-UP"' 'text 2 1 "Channel 07   Tue 24"' \
    'text 4 1 "Start 20:15  Stop 21"' 'text 11 3 "Press OK to store"'
}

# level_error CODE CHANGE: a filter for `before` that moves one flat level by so many codes.
level_error() { echo "aeval=val(0)+eq(val(0)*32768\\,$1)*$2/32768:c=same"; }

# random_font CHIP SEED: secret.font, with every pattern of dots right up to the edges of the cell,
# for each code that the chip can show.
random_font() {
  awk -v chip="$1" -v seed="$2" 'BEGIN { w = 12; h = 18; n = chip == "lc74760" ? 127 : 126
    if (chip == "lc74725") { w = h = 8; n = 63 }
    print "lc747-font 1\nsize " w "x" h
    for (code = 0; code < n; code++) { printf "glyph %02X\n", code
      for (dot = 1; dot <= w * h; dot++) { seed = seed * 16807 % 2147483647
        printf "%s%s", seed < 2 ^ 30 ? "#" : ".", dot % w ? "" : "\n" } } }' >secret.font
}
