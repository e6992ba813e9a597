#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# A small draw of mutants, and that each part of `make mutate` can fail.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

# hunt OPTION...: on this test's own copy of the draw.
hunt() {
  local draw=$PWD/draw
  [ -d draw ] ||
    { mkdir draw && cp "$root"/build/mutate/lc74725/7-6/{design.il,mutants.txt,netlist.json} draw; }
  (cd "$root" && build/mutate/hunt --chip lc74725 --draw "$draw" "$@")
}

count() { grep -c "^$1" draw/verdicts.txt || true; }

test_stimulus_kills_and_the_verdicts_can_be_trusted() {
  exits 1 hunt --seeds 1 --ticks 100 --seconds 0
  holds out 'FAIL: lc74725, 6 mutants'
  holds out 'survives; no proof was tried'
  few=$(count killed)
  hunt --seeds 1 --seconds 0 --resume >out || true
  killed=$(count killed)
  ((killed > few)) || fail "a whole seed killed no more than 100 ticks did"

  # The prover must not prove a mutant that a script has killed.
  hunt --seconds 1 --resume --audit >out 2>err || true
  [ ! -s err ] || fail "$(cat err)"

  # Two verdicts are made false: a kill that comes too soon, and a proof of a killed mutant. The
  # engine must dispute those two, and no other.
  awk -F '\t' '$1 == "killed" { sub(/.* /, "", $3); print $3, NR }' draw/verdicts.txt |
    sort -n | cut -d ' ' -f 2 >by_tick
  sed -i -E -e "$(tail -n 1 by_tick)s/before tick [0-9]+/before tick 1/" \
    -e "$(head -n 1 by_tick)s/^killed(\t[^\t]*\t)[^\t]*/proved\1proved/" draw/verdicts.txt
  ENGINE_OPT=-O0 exits 1 hunt --seeds 1 --seconds 0 --resume --replay 6 \
    --cache "$root/build/verilator"
  holds out 'in the engine, seed 1 does not kill it'
  holds out 'in the engine, seed 1 kills it'
  holds out "$((killed - 2)) of $((killed - 1)) killed mutants die"
  holds err 'the engine and the gate simulator disagree'
}

test_a_netlist_that_differs_from_the_model_scores_nothing() {
  exits 1 hunt --seconds 0
  sed -i 's/_XOR_/_OR_/' draw/netlist.json
  exits 1 hunt --seeds 1
  holds err 'with no mutation, the netlist differs from the model'
  sed -i 's/_MUX_/_NMUX_/' draw/netlist.json
  exits 2 hunt
  holds err 'an unknown kind of gate'
}

run_tests
