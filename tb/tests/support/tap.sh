# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# For shell tests. Source this, define functions named test_*, and end with `run_tests`. Each test
# runs in a fresh folder of its own, and fails at its first failing command.

root=$PWD
PATH=$root/build:$PATH

fail() {
  echo "$*"
  exit 1
}

SKIPPED=77
skip() {
  echo "$*"
  exit $SKIPPED
}

need_corpus() { [ -d "${LC747_CORPUS:-}" ] || skip "LC747_CORPUS is not set"; }

# exits STATUS COMMAND...: runs it with its output in ./out and ./err.
exits() {
  local wanted=$1 status=0
  shift
  "$@" >out 2>err || status=$?
  [ "$status" = "$wanted" ] || fail "exit status $status, not $wanted: $*"$'\n'"$(tail -n 20 out err)"
}

# holds FILE TEXT, and lacks FILE TEXT
holds() { grep -qF -- "$2" "$1" || fail "$1 lacks '$2':"$'\n'"$(tail -n 20 "$1")"; }
lacks() { if [ ! -f "$1" ] || grep -F -- "$2" "$1"; then fail "$1 is missing or holds '$2'"; fi; }

equal() { [ "$1" = "$2" ] || fail "got '$1', expected '$2'"; }

# script FILE LINE...
script() { printf '%s\n' "${@:2}" >"$1"; }

# Names on the command line choose among the tests.
run_tests() {
  local names name number=0 failed=0 status scratch
  mapfile -t names < <(compgen -A function test_)
  ((${#chosen[@]} == 0)) || names=("${chosen[@]}")
  scratch=$(mktemp -d)
  echo "1..${#names[@]}"
  for name in "${names[@]}"; do
    number=$((number + 1))
    mkdir "$scratch/$name"
    (
      set -eEu
      trap 'echo "line $LINENO failed: $BASH_COMMAND"' ERR
      cd "$scratch/$name"
      "$name"
    ) >"$scratch/log" 2>&1
    status=$?
    case $status in
      0) echo "ok $number - $name" ;;
      "$SKIPPED") echo "ok $number - $name # SKIP $(tail -n 1 "$scratch/log")" ;;
      *)
        echo "not ok $number - $name"
        sed 's/^/# /' "$scratch/log"
        failed=1
        ;;
    esac
  done
  rm -rf "$scratch"
  return $failed
}
chosen=("$@")
