#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Follows each guide as a reader would, in one shell and a fresh copy of the working folder.
#
#   check.sh GUIDE.md...
#
# The words after a block's opening fence say what to do with it:
#
#   sh              Run each command, which must succeed.
#   sh status=N     The same, but the last command must exit with N.
#   sh hardware     List the commands, and do not run them.
#   ANY file=NAME   Save the block under that name.
#   text            The block before must have printed these lines, in order. `...` matches anything.
#
# Any other block is an error, and so is an indented one, so that no command goes unchecked.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
output=$scratch/output
: >"$output"

fail() {
  tail -n 30 "$output" >&2
  echo "$guide:$start: $*" >&2
  exit 1
}

# run_block STATUS LINE...
run_block() {
  local last=$1 command='' wanted status
  shift
  : >"$output"
  while (($#)); do
    command+=$1
    shift
    if [[ $command == *[\\\|] ]] && (($#)); then
      command+=$'\n'
      continue
    fi
    echo "  $command"
    status=0 wanted=$(($# ? 0 : last))
    eval "$command" </dev/null >>"$output" 2>&1 || status=$?
    ((status == wanted)) || fail "exit status $status, not $wanted: $command"
    command='' ran=$((ran + 1))
  done
}

# find_output LINE...
find_output() {
  local wanted pattern printed
  for wanted in "$@"; do
    [ "$wanted" != ... ] || continue
    pattern=$(sed 's/[][\\*?+@!]/\\&/g; s/\.\.\./*/g' <<<"$wanted")
    while IFS= read -r printed || fail "the commands did not print: $wanted"; do
      # shellcheck disable=SC2053  # It is a pattern.
      [[ $printed != $pattern ]] || break
    done
  done <"$output"
}

# take_block WORDS LINE...
take_block() {
  case $1 in
    sh) run_block 0 "${@:2}" ;;
    'sh status='*) run_block "${1#*=}" "${@:2}" ;;
    'sh hardware') printf '  not run, as it needs hardware: %s\n' "${@:2}" ;;
    *' file='*) printf '%s\n' "${@:2}" >"${1#*=}" ;;
    text) find_output "${@:2}" ;;
    *) fail "no rule for a block marked '$1'" ;;
  esac
}

follow() {
  local lines number line start=1 words inside=false block=() ran=0
  mapfile -t lines <"$guide"
  rm -rf "$scratch/tree"
  mkdir "$scratch/tree"
  cp -a ./* "$scratch/tree"
  cd "$scratch/tree"
  for number in "${!lines[@]}"; do
    line=${lines[number]}
    if $inside && [ "$line" = '```' ]; then
      inside=false
      take_block "$words" "${block[@]}"
    elif $inside; then
      block+=("$line")
    elif [[ $line == '```'* ]]; then
      inside=true words=${line:3} block=() start=$((number + 1))
    elif [[ $line =~ ^(\ {4}|\ +\`{3}) ]]; then
      start=$((number + 1))
      fail "an indented block cannot be checked"
    fi
  done
  ! $inside || fail "the block does not end"
  ((ran > 0)) || fail "the guide has no command"
  echo "PASS: $guide, $ran commands"
}

# GTKWave gets a screen of its own, and quits once it has loaded its files.
mkdir "$scratch/bin"
printf '#!/bin/sh\nexec xvfb-run -a "%s" --exit "$@"\n' "$(command -v gtkwave)" >"$scratch/bin/gtkwave"
chmod +x "$scratch/bin/gtkwave"
export PATH=$scratch/bin:$PATH XDG_CACHE_HOME=$scratch/cache
unset MAKEFLAGS MAKELEVEL

for guide in "$@"; do (follow); done
