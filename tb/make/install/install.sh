#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Copies files to $DESTDIR$PREFIX and lists them there, or removes those that the list names.
#
#   install.sh install VERSION FILE:PLACE...
#   install.sh uninstall
set -euo pipefail
umask 022

top=${DESTDIR:-}${PREFIX:?}
manifest=$top/share/lc747/installed-files

# Folders that other packages share stay.
remove_listed() {
  local place folder
  while read -r place; do rm -f "$top/$place"; done <"$manifest"
  rm "$manifest"
  for folder in "$top"/{lib,include,share,share/doc}/lc747; do
    if [ -d "$folder" ]; then find "$folder" -type d -empty -delete; fi
  done
}

put() {
  local file=$1 target=$top/$2
  mkdir -p "${target%/*}"
  rm -f "$target"
  if [ -L "$file" ]; then
    cp -P "$file" "$target"
  elif [[ $file == *.pc ]]; then
    printf 'prefix=%s\nversion=%s\n%s\n' "${PREFIX// /\\ }" "$version" "$(<"$file")" >"$target"
  else
    install -m "$([ -x "$file" ] && echo 755 || echo 644)" "$file" "$target"
  fi
}

if [ "$1" = uninstall ]; then
  [ -f "$manifest" ] || { echo "lc747 is not installed in $top" >&2 && exit 2; }
  remove_listed
  echo "Removed lc747 from $top"
else
  [[ $PREFIX == /* ]] || { echo "PREFIX must be an absolute path, not $PREFIX" >&2 && exit 2; }
  version=$2
  shift 2
  if [ -f "$manifest" ]; then remove_listed; fi
  mkdir -p "${manifest%/*}"
  for item in "$@"; do
    file=${item%%:*} place=${item#*:}
    [[ $place != */ ]] || place+=${file##*/}
    echo "$place" >>"$manifest"
    put "$file" "$place"
  done
  echo "Installed lc747 $version in $top"
fi
if [ -z "${DESTDIR:-}" ] && ((EUID == 0)) && [[ $PREFIX == /usr || $PREFIX == /usr/local ]]; then ldconfig; fi
