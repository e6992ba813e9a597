#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# A small draw of mutants, and that each part of `make mutate` can fail.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

# hunt OPTION...: on this test's own copy of the draw.
hunt() {
  local draw=$PWD/draw
  [ -d draw ] || { mkdir draw && cp "$root"/build/mutate/lc74725/7-6/{mutants.txt,netlist.json} draw; }
  (cd "$root" && build/mutate/hunt --chip lc74725 --draw "$draw" "$@")
}

count() { grep -c "^$1" draw/verdicts.txt || true; }
first() { awk -F '\t' -v verdict="$1" '$1 == verdict { print "lc74725 " $2; exit }' draw/verdicts.txt; }

test_stimulus_kills_and_the_verdicts_can_be_trusted() {
  exits 1 hunt --seeds 1 --ticks 100 --seconds 0
  holds out 'FAIL: lc74725, 6 mutants'
  few=$(count killed)
  exits 0 hunt --seeds 1 --seconds 0 --least 1 --resume
  (($(count killed) > few)) || fail "a whole seed killed no more than 100 ticks did"

  # The prover must not prove a mutant that a script has killed; nor may a reason excuse one.
  exits 0 hunt --seconds 1 --least 1 --resume --audit
  script reasons "$(first killed)" '  It looks harmless.'
  exits 1 hunt --seconds 0 --resume --reasons "$PWD/reasons"
  holds err 'reasons:1: this mutant is not equivalent: seed 1 kills it'
}

test_a_survivor_needs_a_reason_to_be_left_out() {
  exits 1 hunt --seconds 0
  holds out '0 killed, 6 alive'
  script reasons "$(first alive)" '  A reason.'
  exits 1 hunt --seconds 0 --reasons "$PWD/reasons"
  holds out '5 alive, 0 equivalent by proof, 1 by a written reason'
  script reasons "$(first alive)" '' '  A reason for nothing.'
  exits 2 hunt --seconds 0 --reasons "$PWD/reasons"
  holds err 'a mutant has no reason'
}

test_a_netlist_that_differs_from_the_model_scores_nothing() {
  exits 1 hunt --seconds 0
  sed -i 's/_XOR_/_OR_/' draw/netlist.json
  exits 1 hunt --seeds 1 --least 0
  holds err 'with no mutation, the netlist differs from the model'
  sed -i 's/_MUX_/_NMUX_/' draw/netlist.json
  exits 2 hunt
  holds err 'an unknown kind of gate'
}

run_tests
