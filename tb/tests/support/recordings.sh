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
    $source=1[a]; $source=2[b]; $source=3[c];
    [0] ${before:-anull}, dcshift=-500/32768, aformat=flt, volume=102.4 [pin];
    [pin][a][b][c] amix=4:duration=first:normalize=0, lowpass=f=$band_hz, aresample=${rate:-20}0000,
      atrim=start=$from:duration=$length, ${after:-anull}" -f u8 "$2"
}
