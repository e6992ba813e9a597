#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Faults that only a look inside the RTL, or a random power-up, can find.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

faulty=$root/build/planted/inside.so

test_expect_and_screen_read_the_rtl() {
  script wrap.osd 'chip lc74775' 'send 8B 17 90 41 42'
  script text.osd 'expect text 0 0 "B"'
  exits 0 lc747 run wrap.osd text.osd --engine rtl --screen good.txt
  exits 1 lc747 run wrap.osd text.osd --engine rtl --rtl "$faulty" --screen bad.txt
  holds err 'row 0, column 0 holds "\x7F", expected "B"'
  holds good.txt ' 0 |B '
  lacks bad.txt ' 0 |B '
  exits 1 lc747 run wrap.osd text.osd --rtl "$faulty" --state off
  holds err 'holds "\x7F" in the RTL and "B" in the model, expected "B"'
  exits 1 lc747 run wrap.osd --rtl "$faulty" --state off --screen both.txt
  holds err '--screen: row 0, column 0 holds code 7F in the RTL and 42 in the model'
  cmp bad.txt both.txt

  script row.osd 'expect reg V=0'
  exits 1 lc747 run wrap.osd row.osd --engine rtl --rtl "$faulty"
  holds err 'found V=12, expected V=0'
  script i2c.osd 'chip lc74775' 'set ECV5=1' 'expect reg ECV5=1'
  exits 1 lc747 run i2c.osd --rtl "$faulty" --state off
  holds err 'found ECV5=0 in the RTL and ECV5=1 in the model'
}

test_regress_finds_a_register_that_por_does_not_clear() {
  exits 0 lc747 regress --chip lc74775 --seeds 1-16 --ticks 500
  exits 1 lc747 regress --chip lc74775 --seeds 1-16 --ticks 500 --rtl "$faulty"
  replay=$(grep -m 1 -o 'lc747 run .* --power-up [0-9].*' out)
  exits 1 sh -c "$replay"
  holds out MISMATCH
  holds out 'block         separator'
  exits 0 sh -c "$replay --power-up 0"
}

# It has the first version of the interface, and so ends after open().
test_an_earlier_engine_runs_but_is_not_looked_into() {
  cat >old.c <<'C'
#include <dlfcn.h>
#include "sim/engine/engine.h"
static engine *open_old(const uint16_t *font) {
  const engine_plugin *real = dlsym(dlopen(REAL, RTLD_NOW), ENGINE_PLUGIN_SYMBOL);
  return real->open(font);
}
const engine_plugin lc747_engine_plugin = {
    2, LC747_LC74760, 27000000, open_old, (void *)1, (void *)1, (void *)1, (void *)1};
C
  "${CC:-cc}" -I"$root" -DREAL="\"$root/build/engines/lc74760-27000000.so\"" -shared -fPIC old.c -o old.so
  script a.osd 'chip lc74760' 'text 0 0 "A"'
  exits 0 lc747 run a.osd --rtl old.so
  for check in 'expect text 0 0 "A"' 'expect reg VP=0'; do
    script check.osd "$check"
    exits 2 lc747 run a.osd check.osd --rtl old.so
    holds err 'check.osd:1: '
    holds err 'old.so cannot be looked into'
  done
  exits 2 lc747 run a.osd --rtl old.so --engine rtl --screen screen.txt
  [ ! -e screen.txt ]
  exits 2 lc747 run a.osd --rtl old.so --state ticks
  holds err 'the state of this engine cannot be read'
  exits 2 lc747 run a.osd --rtl old.so --power-up 1
  holds err 'cannot power up at random'
  exits 0 lc747 regress --chip lc74760 --seeds 1 --ticks 500 --rtl old.so
  holds out 'each seed starts from zeros'
}

run_tests
