#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Installs the packages of these groups of packages.txt that are missing; or lists them, where there
# is no apt.
#
#   packages.sh GROUP...
set -euo pipefail

table=${LC747_PACKAGES:-$(dirname "$0")/packages.txt}

present() {
  case $1 in
    *.pc) pkg-config --exists "${1%.pc}" ;;
    *.h) cc -E -include "$1" -x c /dev/null ;;
    /*) compgen -G "$1" ;;
    *) command -v "$1" ;;
  esac >/dev/null 2>&1
}

find_missing() {
  missing=()
  local group package probe
  while read -r group package probe; do
    if [[ " $* " == *" $group "* ]] && ! present "$probe"; then missing+=("$package"); fi
  done <"$table"
}

find_missing "$@"
((${#missing[@]})) || exit 0

# A parallel make may ask for two groups at once, and apt runs one at a time.
exec 9<"$table"
if command -v flock >/dev/null; then flock 9; fi
find_missing "$@"
((${#missing[@]})) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-env}" >/dev/null; then
  echo "Please install these packages (Debian's names): ${missing[*]}" >&2
  exit 2
fi
echo "Installing ${missing[*]} with ${as_root[*]:+sudo }apt-get"
apt_get() {
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@" \
    </dev/null >/dev/null
}
apt_get update || echo "apt-get update failed; trying with the lists that are there" >&2
apt_get install -y --no-install-recommends "${missing[@]}"
