#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Prints the man page, which is made from the command's own help.
#
#   manual.sh COMMAND
set -euo pipefail

# An indented "NAME ARGUMENT   help" becomes a tagged paragraph.
as_roff() {
  sed -E 's/\\/\\e/g; s/-/\\-/g; s/^[.'\'']/\\\&&/
    t escaped
    :escaped
    s/^Usage: (.*)/.B \1\n.PP/; t
    s/^  ([^ ]+( [A-Z][^ a-z]*(\.[a-z]+)?)?) +(.*)/.TP\n.B \1\n\4/; t
    s/^ *//; /^$/d'
}

cat <<EOF
.TH LC747 1 "" "$("$1" --version)"
.SH NAME
lc747 \\- co-simulate the LC74725, LC74760 and LC74775 on-screen display chips
.SH SYNOPSIS
.B lc747
.I COMMAND
.RI [ options ]
.SH DESCRIPTION
.B lc747
drives a Verilog clone of a chip and a C model of it with the same pins, and compares every output on
every clock.
EOF
for command in $("$1" --help | awk '/^  [a-z]/ { print $1 }'); do
  echo ".SH LC747 ${command^^}"
  "$1" "$command" --help | as_roff
  for action in $("$1" "$command" --help | awk '/^  [a-z]/ { print $1 }'); do
    echo ".SS lc747 $command $action"
    "$1" "$command" "$action" --help | as_roff
  done
done
cat <<'EOF'
.SH EXIT STATUS
0 for a pass, 1 for a mismatch or a failed check, 2 for bad input or usage, and 3 if the system failed.
.SH FILES
Under the installation's prefix:
.TP
.I share/doc/lc747
The manual, with the script language and the chips' registers
.TP
.I share/lc747
Examples, fonts and the Verilog
EOF
