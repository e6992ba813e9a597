#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# What release 0.1.0 offered still works: its frozen files, against an installation of this tree.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

frozen=$root/tb/tests/release/0.1.0
prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT
make -s -C "$root" install PREFIX="$prefix" >/dev/null
share=$prefix/share/lc747
PATH=$prefix/bin:$PATH
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig XDG_CACHE_HOME=$prefix/cache ENGINE_OPT=-O0
mkdir -p "$XDG_CACHE_HOME/lc747"
cp "$root"/build/verilator/runtime-*.o "$XDG_CACHE_HOME/lc747"
mapfile -t cores < <(sed -n "s|^rtl/|$share/rtl/|p" "$share/rtl/lc747.f")

# still_has FROZEN_LIST: standard input holds each of its lines, and may hold more.
still_has() {
  local lost
  [ -s "$frozen/$1" ] || fail "$1 is empty"
  lost=$(LC_ALL=C comm -23 <(LC_ALL=C sort -u "$frozen/$1") <(LC_ALL=C sort -u))
  [ -z "$lost" ] || fail "gone from $1: $lost"
}

test_installed_files() {
  find "$prefix" ! -type d -printf '%P\n' | still_has installed.txt
}

test_exported_symbols() {
  for library in liblc747.so.0 liblc747-bench.so.0; do
    nm -D --defined-only "$prefix/lib/$library" | awk -v library=$library '{ print library, $3 }'
  done | still_has symbols.txt
}

test_a_c_program() {
  read -ra flags < <(pkg-config --cflags --libs lc747-bench)
  "${CC:-cc}" -std=c11 -Wall -Wextra -Werror "$frozen"/{program,declarations}.c "${flags[@]}" -o program
  exits 0 ./program
  still_has descriptions.txt <out
}

test_a_systemc_platform() {
  read -ra flags < <(pkg-config --cflags --libs lc747-systemc)
  "${CXX:-g++}" -std=c++17 -Wall -Wextra -Werror "$frozen/platform.cpp" "${flags[@]}" -o platform
  exits 0 ./platform
}

# Verilator objects to a port that is missing, new, or of another width or direction.
test_verilog_ports() {
  local lint=(verilator --lint-only --timing -Wall -Wno-MULTITOP "$frozen/ports.v" -y "$share/vectors")
  for chip in lc74725 lc74760 lc74775; do
    exits 0 "${lint[@]}" --top-module with_$chip -I"$share/rtl" "${cores[@]}"
    exits 0 verilator --lint-only -DMODELS -Wwarn-PINMISSING -Wwarn-ASSIGNIN --top-module with_$chip \
      "$share/dpi/lc747_pkg.sv" -y "$share/dpi" "$frozen/ports.v"
  done
  exits 0 verilator --lint-only --timing -Wwarn-PINMISSING --top-module with_lc747_vectors \
    "$frozen/ports.v" "$share/vectors/lc747_vectors.v"
  exits 0 verilator --lint-only --top-module with_package "$share/dpi/lc747_pkg.sv" "$frozen/package.sv"
}

test_make_targets() {
  { make -C "$root" -pq FORCE || true; } | sed -n 's/^\([a-z-]*\):.*/\1/p' | still_has targets.txt
}

test_options() {
  sed 's/ --.*//' "$frozen/options.txt" | sort -u | while read -ra words; do
    lc747 "${words[@]}" --help |
      sed -nE "s/^  (--[a-z0-9-]+) [^ ].*/${words[*]} \1 VALUE/p; s/^  (--[a-z0-9-]+)  .*/${words[*]} \1/p"
  done | still_has options.txt
}

test_names_of_rules() {
  mapfile -t waivers < <(sed 's/^/--waive=/' "$frozen/rules.txt")
  exits 0 lc747 run "$frozen/short.osd" "${waivers[@]}"
}

test_commands_statements_and_json_names() {
  cp -r "$frozen"/* .
  while read -ra words; do
    exits "${words[@]}" </dev/null
  done < <(grep -v '^#' commands.txt)
  for report in *.json; do
    jq -r 'paths as $path | [input_filename, ($path | map(strings) | join(".")), (getpath($path) | type)]
      + if $path == ["format"] or $path == ["result"] then [getpath($path)] else [] end | join(" ")' "$report"
  done | still_has json-names.txt
}

test_a_font_and_a_character_map() {
  script own.osd 'chip lc74725' 'text 0 0 "aΑ▶"' 'expect text 0 0 "\x01\x01\x0B"'
  exits 0 lc747 run own.osd --font "$frozen/user.font"
  script mapped.osd 'chip lc74725' 'text 0 0 "zé "' 'expect text 0 0 "\x01\x0B\x3F"'
  exits 0 lc747 run mapped.osd --font "$frozen/user.font" --charmap "$frozen/user.charmap"
  lc747 font convert "$frozen/user.font" copy.font
  rows() { grep -A 8 -e '^glyph 01' -e '^glyph 0B' "$1" | grep '^[.#]'; }
  equal "$(rows copy.font)" "$(rows "$frozen/user.font")"
}

test_a_vector_file() {
  iverilog -o replay.vvp -s lc747_replay -Plc747_replay.CHIP=74725 "$share"/vectors/*.v \
    -I"$share/rtl" "${cores[@]}"
  exits 0 vvp -n replay.vvp +vectors="$frozen/short.vec"
  holds out "PASS"
  holds out "4709 ticks"
}

# A guard against change, and no proof of being right: the digests are 0.1.0's own output. Over
# video, the first 20 ms are left to the sync separator.
test_outputs_have_not_changed() {
  for path in "$frozen"/digests/*.osd; do
    name=$(basename "$path" .osd) skipped=0
    [[ $name == *-internal ]] || skipped=540000
    exits 0 lc747 run "$path" --dac dac --pixels pixels
    echo "$name dac $(tail -c +$((2 * skipped + 1)) dac | sha256sum | cut -c -32)"
    echo "$name pixels $(tail -c +$((skipped + 1)) pixels | sha256sum | cut -c -32)"
  done | still_has digests/sums.txt
}

run_tests
