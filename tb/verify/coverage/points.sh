#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Turns the counters of Verilator or gcov into points for report.sh. Run it in the repository's root.
#
#   points.sh rtl FILE.dat...
#   points.sh model FILE.o...
set -euo pipefail

# A line is named by its text, or by the function that it is in, so that an exclusion outlives edits
# above it. A bit has toggled if it changed twice in one instance in one run: a constant 1 changes
# once, as the run starts. A newer Verilator counts rises and falls apart, and a fall implies both.
rtl() {
  awk -F "' " '
    function read_source(file,   number, text, inside) {
      while ((getline text <file) > 0) {
        gsub(/^ +| *\/\/.*/, "", text)
        gsub(/  +/, " ", text)
        if (text ~ /^function / && match(text, /[a-z_0-9]+\(/)) inside = substr(text, RSTART, RLENGTH - 1)
        source[file, ++number] = inside ? "function " inside : text
        if (text == "endfunction") inside = ""
      }
    }
    /^C / {
      for (i = split($1, pairs, "\001"); i > 1; i--) {
        split(pairs[i], pair, "\002")
        key[pair[1]] = pair[2]
      }
      file = key["f"]
      if (file !~ /^rtl\//) next
      if (!((file, 1) in source)) read_source(file)
      if (key["o"] ~ /:0->1$/) next
      changes = sub(/:1->0$/, "", key["o"]) ? 2 * $2 : $2
      if (key["page"] ~ /^v_toggle/) hits["toggle\t" file " " key["o"] "\t"] += changes >= 2
      else hits["line\t" file " " source[file, key["l"]] "\t" key["l"] "." key["n"] " " key["o"]] += $2 > 0
    }
    END { for (point in hits) print point "\t" hits[point] }' "$@"
}

model() {
  gcov --stdout --relative-only "$@" | awk '
    {
      split($0, part, ":")
      text = substr($0, length(part[1] part[2]) + 3)
      if (part[2] == 0 && text ~ /^Source:/) file = substr(text, 8)
      sub(/^\.\//, "", file)
      if (part[1] !~ /^ *([0-9]+\*?|#####)$/) next
      gsub(/^ +| *\/\/.*/, "", text)
      print "model\t" file " " text "\t" part[2] + 0 "\t" (part[1] !~ /#/)
    }'
}

case ${1:-} in
  rtl | model) "$@" ;;
  *) echo "usage: points.sh rtl|model FILE..." >&2 && exit 2 ;;
esac
