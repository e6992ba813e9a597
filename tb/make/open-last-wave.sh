#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Opens the last waveform in GTKWave, with the layout that LAYOUT names.
#
#   open-last.sh LINK
#
# The command points LINK at the .gtkw of each waveform that it writes. If that file has gone, as a
# test's does, the newest one below this folder is opened.
set -euo pipefail

newest() {
  find . -name .git -prune -o -name '*.gtkw' ! -regex '.*\.\(video\|host\|sync\|text\|slicers\)\.gtkw' \
    -printf '%T@ %p\0' | sort -zn | tail -zn 1 | cut -zd' ' -f2- | tr -d '\0'
}

last=$(readlink -e "$1" || newest)
if [ -z "$last" ]; then
  echo "There is no waveform yet: use 'make run', or 'lc747 run --wave FILE'." >&2
  exit 2
fi
layout=${last%.gtkw}${LAYOUT:+.$LAYOUT}.gtkw
if [ ! -f "$layout" ]; then
  echo "$layout: no such layout; LAYOUT is video, host, sync, text or, but for the LC74760, slicers." >&2
  exit 2
fi
echo "Opening $layout"
exec gtkwave "$layout"
