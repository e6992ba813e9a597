#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# A short seeded run of every fuzz target, and the walls round the parsers. `make fuzz` runs longer.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

fuzzer=$root/build/fuzz/fuzzer
seeds=$root/tb/verify/fuzz/seeds

# verdicts TARGET FILE...: one line for each file, in ./out.
verdicts() { exits 0 "$fuzzer" --target="$1" --explain -detect_leaks=0 "${@:2}"; }

# A seed that is refused would leave the depths of its parser to luck.
test_every_seed_is_accepted() {
  local target files
  equal "$("$fuzzer" --list | sort)" "$(ls "$seeds")"
  for target in $("$fuzzer" --list); do
    files=("$seeds/$target"/*)
    verdicts "$target" "${files[@]}"
    equal "$target $(grep -c '^accepted$' out)" "$target ${#files[@]}"
  done
}

test_a_seeded_run_finds_nothing() {
  local targets
  mapfile -t targets < <("$fuzzer" --list | grep -vx picture)
  exits 0 "$root/tb/verify/fuzz/run.sh" "$fuzzer" runs 1 -seed=747 -runs=300 "${targets[@]}"
  holds out "${#targets[@]} of ${#targets[@]} targets found nothing"
  exits 0 "$root/tb/verify/fuzz/run.sh" "$fuzzer" runs 1 -seed=747 -runs=10 picture
}

test_a_finding_fails_the_run() {
  exits 1 "$root/tb/verify/fuzz/run.sh" "$fuzzer" runs 1 -runs=10 -malloc_limit_mb=1 tbc
  holds out "FAIL tbc"
  holds out "again: $fuzzer --target=tbc runs/tbc/oom-"
  holds out "0 of 1 targets found nothing"
}

test_a_script_reaches_no_file_outside_its_folder() {
  local statement
  export TMPDIR=$PWD
  script part.osd "wait 1 line"
  cp "$seeds/vcd/analyser" bus.vcd
  cp "$seeds/service/scc" film.scc
  for statement in "include @part.osd" "replay @bus.vcd" "video captions @film.scc" "snap @out.png"; do
    script case.osd "chip lc74725" "video bars" "${statement/@/}" "wait 1us"
    exits 0 lc747 run case.osd --engine model
    rm -f out.png
    for place in "$PWD/" ../; do
      script case.osd "chip lc74725" "${statement/@/$place}"
      verdicts script case.osd
      holds out "No such file or directory"
    done
  done
  [ ! -e out.png ] || fail "a picture was written"
}

test_no_program_is_started() {
  printf 'replay a.sr\n==> a.sr <==\nPK\3\4' >case.osd
  exits 0 "$fuzzer" --target=script --explain case.osd
  holds out "the input has no file --show"
}

# The calls that take a path or start a program, but for those that confine.h deals with.
test_the_parsers_link_no_other_way_out() {
  local objects
  read -ra objects < <(make -s -C "$root" print-PARSER_OBJECTS)
  (cd "$root" && nm -u "${objects[@]}") | awk '{ print $2 }' | sort -u >calls
  holds calls scratch_path
  local ways='.*open(at|dir|64)?|creat|l?stat|access|realpath|mk.*|rename|remove|unlink|.*link|exec.*|v?fork|system'
  equal "$(grep -xE "$ways|posix_spawnp?|socket|tmpfile|.*(from|to)_file|FT_(New|Open)_Face|sqlite3_open.*" calls |
    grep -vE '^(capture|payload|recording|still|tbc_metadata|text_file|iconv)_open$|^fmemopen$' | LC_ALL=C sort | xargs)" \
    "FT_New_Face access fopen open png_image_begin_read_from_file readlink realpath sqlite3_open_v2 stat"
}

# As UTF-8, these four bytes would be one character beyond Unicode. In Windows-1252 they are ÷‹—„.
test_text_beyond_unicode_is_not_utf8() {
  printf 'chip lc74775\n\367\213\227\204\n' >case.osd
  exits 2 lc747 run case.osd
  holds err "unknown statement '÷‹—„'"
}

run_tests
