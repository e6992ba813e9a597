#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# `make lint` refuses what the table of layers forbids.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

copy_tree() { cp -r "$root"/{Makefile,c_model,fonts,rtl,sim,tb} .; }

# refused FILE LINE MESSAGE
refused() {
  mkdir -p "$(dirname "$1")"
  script "$1" '// A comment.' "$2"
  exits 2 make -s JOBS=1 lint
  holds err "$1:$3"
  rm "$1"
}

test_a_wrong_include_fails_lint() {
  copy_tree
  exits 0 make -s lint-layers
  refused sim/base/new.c '#include "tb/bench/bench.h"' '2: sim/base may not include tb/bench/bench.h'
  refused sim/video/new.h '# include <sim/tv/tv.h>' '2: sim/video may not include sim/tv/tv.h'
  refused sim/wave/new.cpp '#include <lc747_bench.h>' '2: sim/wave may not include tb/bench/'
  refused tb/bench/new.c '#include "../command/setup.h"' '2: tb/bench may not include tb/command/'
  refused c_model/new.c '#include "rtl/lc747_time.vh"' '2: c_model may not include rtl/'
  refused rtl/new.v '`include "c_model/lc747.h"' '2: rtl may not include c_model/'
  refused sim/new/new.c '' '1: its folder is not in tb/make/layers.txt'
}

test_the_insides_of_the_model_fail_lint() {
  copy_tree
  for name in '"c_model/core.h"' '"core.h"' '<library/chip.h>'; do
    refused tb/command/new.c "#include $name" '2: tb/command may include only c_model/lc747.h'
  done
}

test_a_part_by_name_fails_lint() {
  copy_tree
  refused tb/bench/new.c 'if (part == LC747_LC74760) return;' '2: tests for a part by name'
  refused sim/host/new.c 'if (!strcmp(info->name, "lc74760")) return;' '2: tests for a part by name'
}

run_tests
