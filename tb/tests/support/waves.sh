# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# For tests of waveforms: reads VCD, and opens layouts in GTKWave. Source tap.sh first.

: "${root:?}"

# changes FILE.vcd [SIGNAL]: prints "NS VALUE" for each change, with vectors in decimal. With no
# signal, it prints "NS SIGNAL VALUE" for all of them, with vectors in binary.
changes() {
  awk -v wanted="${2:-}" '
    function show(code, value, kind,    i, number, count, each) {
      if (!(code in names)) return
      if (kind == "s") gsub(/\\040/, " ", value)
      if (wanted == "") {
        count = split(names[code], each, " ")
        for (i = 1; i <= count; i++) print now, each[i], value
        return
      }
      if (kind == "b") {
        for (i = 1; i <= length(value); i++) number = 2 * number + substr(value, i, 1)
        value = sprintf("%.0f", number)
      }
      print now, value
    }
    /^\$scope/ { depth++; scope[depth] = scope[depth - 1] $3 "."; next }
    /^\$upscope/ { depth--; next }
    /^\$var/ { if (wanted == "" || scope[depth] $5 == wanted) names[$4] = names[$4] " " scope[depth] $5; next }
    /^\$enddefinitions/ { body = 1; next }
    !body || /^\$/ { next }
    /^#/ { now = substr($1, 2); next }
    /^[bs]/ { show($2, substr($1, 2), substr($1, 1, 1)); next }
    { show(substr($1, 2), substr($1, 1, 1), "") }
  ' "$1"
}

# The time of a tick's clock edge at 27 MHz, in ns.
ns() { echo $((($1 * 2000 + 27) / 54)); }

# value FILE.vcd SIGNAL TICK
value() {
  changes "$1" "$2" | awk -v at="$(ns "$3")" '$1 <= at { last = $0 } END { print last }' | cut -d' ' -f2-
}

# ticks FILE.vcd: the first and the last.
ticks() { changes "$1" bench.tick | sed -n '1p; $p' | cut -d' ' -f2 | xargs; }

# samples FILE.vcd SIGNAL: its value at each rising edge of the clock.
samples() {
  { changes "$1" "$2" && changes "$1" pins.clk | sed -n 's/ 1$/ edge/p'; } | sort -s -n -k1,1 |
    awk '$2 == "edge" { print last; next } { last = $2 }'
}

# words FILE FIRST_TICK LAST_TICK: that part of a --dac file.
words() { od -An -v -tu2 -w2 -j $((2 * $2)) -N $((2 * ($3 - $2 + 1))) "$1" | tr -d ' '; }

# Starts an X server that lasts until the test ends. By default a server resets when its last client
# leaves, and a busy one does so late enough to cut off the next GTKWave, which dies without a word.
start_x() {
  mkfifo display
  Xvfb -displayfd 3 -noreset -nolisten tcp -screen 0 1500x1000x24 3>display >/dev/null 2>&1 &
  x_server=$!
  # shellcheck disable=SC2064
  trap "kill $x_server" EXIT
  DISPLAY=:$(head -n 1 display)
  export DISPLAY NO_AT_BRIDGE=1
}

# opens FILE.gtkw: fails unless GTKWave shows every signal that the file names, and the file leaves
# none out. What GTKWave said is left in ./shown, with the values at the marker.
opens() {
  lacks "$1" "not in this waveform"
  opens_what_it_has "$1"
}

opens_what_it_has() {
  cat >ask.tcl <<'TCL'
gtkwave::nop
puts "dump [gtkwave::getDumpFileName]"
puts "view [gtkwave::getWindowStartTime] [gtkwave::getMarker] [gtkwave::getWindowEndTime]"
for {set i 0} {$i < [gtkwave::getTotalNumTraces]} {incr i} {
  if {[gtkwave::getTraceFlagsFromIndex $i] & 0x20200} continue
  puts "trace [gtkwave::getTraceNameFromIndex $i] = [gtkwave::getTraceValueAtMarkerFromIndex $i]"
}
exit
TCL
  timeout 120 gtkwave -r /dev/null -S ask.tcl "$1" >shown 2>&1 || fail "GTKWave failed on $1: $(cat shown)"
  sed -n 's/^+{\(.*\)} .*/\1/p' "$1" >named
  [ -s named ] || fail "$1 names no signal"
  sed -n 's/^trace \(.*\) = .*/\1/p' shown | diff named - || fail "GTKWave lacks signals of $1"
}
