#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# The Python package, straight from the source tree. `make cocotb` installs it and tests the rest.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

export PYTHONPATH=$root/sim/bindings/python:$root/tb/tests/system/test_python PYTHONDONTWRITEBYTECODE=1
unset LC747_LIBRARY_DIR

test_the_package() { python3 -W error -m unittest package_tests; }

test_the_declarations_are_those_of_the_headers() {
  python3 -m declarations >declarations.cpp
  "${CXX:-g++}" -std=c++17 -fsyntax-only -I"$root/c_model" -I"$root/tb/bench" declarations.cpp
  (($(grep -c '^static_assert' declarations.cpp) > 100))
}

test_the_manuals_examples() {
  exits 0 python3 -m doctest -v "$root/docs/reference/python.md"
  holds out "'NTSC, 525 lines, interlaced'"
  [ -s play.png ]
}

test_a_missing_or_old_library_is_named() {
  LC747_LIBRARY_DIR=$PWD exits 1 python3 -c 'import lc747; lc747.Chip("lc74725")'
  holds err "LibraryError: cannot load liblc747-bench.so.0: $PWD/"
  cp "$root/build/liblc747.so.0" liblc747-bench.so.0
  LC747_LIBRARY_DIR=$PWD exits 1 python3 -c 'import lc747; lc747.Chip("lc74725")'
  holds err "is older than this package: it has no lc747_bench_new()"
}

test_a_missing_cocotb_is_named() {
  exits 1 python3 -S -c 'import lc747.cocotb'
  holds err "lc747.cocotb needs cocotb"
}

run_tests
