#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# lc747 regress: a few seeds, its reports and shards, and a planted bug that it must find and shrink.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

planted=$root/build/planted/lc74760.so

# The class and name of each test case in JUnit files, sorted.
cases() { sed -nE 's/.*<testcase classname="([^"]*)" name="([^"]*)".*/\1 \2/p' "$@" | sort; }

test_seeds_pass_on_every_chip() {
  exits 0 lc747 regress --seeds 1-2 --junit results.xml
  for chip in lc74725 lc74760 lc74775; do
    grep -Eq "^PASS: $chip, 2 seeds, 3[4-9][0-9]{5} ticks compared, 0 failed" out
  done
  xmllint --noout results.xml
  holds results.xml 'tests="6" failures="0"'
  [ ! -e regress ]
}

test_seeds_pass_at_other_clocks() {
  exits 0 lc747 regress --seeds 3 --ticks 500000 --clock 28636364
  exits 0 lc747 regress --seeds 4 --ticks 800000 --clock 48MHz
}

test_a_seed_is_an_ordinary_script_and_always_the_same() {
  exits 0 lc747 regress --chip lc74775 --seeds 5-6 --ticks 100000 --keep --out first
  exits 0 lc747 regress --chip lc74775 --seeds 5 --ticks 100000 --keep --out again --jobs 1
  ticks=$(sed -E 's/.* ([0-9]+) ticks.*/\1/' out)
  cmp <(tail -n +2 first/lc74775-5.osd) <(tail -n +2 again/lc74775-5.osd)
  exits 1 cmp <(tail -n +2 first/lc74775-5.osd) <(tail -n +2 first/lc74775-6.osd)
  read -ra replay <first/lc74775-5.osd
  exits 0 "${replay[@]:1}"
  holds out "PASS: lc74775, $ticks ticks compared"
}

test_shards_under_gnu_parallel_run_each_seed_once() {
  exits 0 lc747 regress --seeds 11-17 --ticks 2000 --junit whole.xml
  PARALLEL_HOME=$PWD exits 0 parallel --will-cite -S : \
    lc747 regress --seeds 11-17 --ticks 2000 --shard '{}/3' --junit 'shard{}.xml' ::: 1 2 3
  equal "$(cases shard?.xml)" "$(cases whole.xml)"
  equal "$(cases shard1.xml | wc -l) $(cases shard3.xml | wc -l)" "9 6"
}

test_a_planted_bug_is_found_and_shrunk_to_a_script_that_replays() {
  exits 1 lc747 regress --chip lc74760 --rtl "$planted" --seeds 1-2 --jobs 1 --shrink 12000000 \
    --out 'a&b' --junit results.xml
  holds out 'FAIL: lc74760, 2 seeds'
  xmllint --noout results.xml
  equal "$(xmllint --xpath 'count(//testcase/failure)' results.xml)" 2
  first=$(grep -m 1 -oE 'mismatch at tick [0-9]+' out)
  script='a&b/lc74760-1.osd'
  (($(wc -l <"$script") <= 25)) || fail "still $(wc -l <"$script") lines"
  holds "$script" RND=1
  exits 1 sh -c "$(sed -n '1s/^# //p' "$script")"
  holds out "${first/mismatch/MISMATCH}"
  exits 0 sh -c "$(sed -n '1s/^# //; 1s/ --rtl.*//p' "$script")"
}

test_bad_options_are_named() {
  while IFS='|' read -r options message; do
    read -ra words <<<"$options"
    exits 2 lc747 regress "${words[@]}"
    holds err "$message"
  done <<'END'
--seeds 9-3|run backwards
--seeds x|a seed
--shard 0/4|I from 1 to N
--shard 5/4|I from 1 to N
--shard 2|I from 1 to N
--jobs 0|--jobs must be 1 or more
--ticks 99999999999|--ticks
--chip lc7476|lc74760
--rtl mine.so|--rtl needs --chip
--chip lc74725 --rtl mine.so|cannot load the engine
--clock 25MHz --ticks 1|make engine
--clock 1MHz|24MHz to 60MHz
menu.osd|is not an option
END
  lc747 regress --junit no/such/folder.xml 2>err && fail "it ran"
  holds err no/such/folder.xml
}

run_tests
