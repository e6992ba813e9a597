#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# Adds up coverage points, lists the holes, and fails if a measure is below its threshold.
#
#   report.sh EXCLUSIONS MEASURE=PERCENT,... POINTS...
#
# A line of points is MEASURE, NAME, PLACE and HITS, between tabs. Points with the same first three
# are one point. EXCLUSIONS is described at the head of exclusions.txt.
set -euo pipefail

exclusions=$1 thresholds=$2
shift 2

sort -t $'\t' -k1,1 -k2,2V "$@" | awk -F '\t' -v exclusions="$exclusions" -v thresholds="$thresholds" '
  function fail(message) {
    print "FAIL: " message
    failed = 1
  }
  # NAME[3:1] stands for three bits.
  function exclude(line,   stem, bounds, bit) {
    if (line !~ /^toggle .*\[[0-9]+:[0-9]+\]$/) return excluded[line] = 0
    match(line, /\[[0-9]+:[0-9]+\]$/)
    stem = substr(line, 1, RSTART)
    split(substr(line, RSTART + 1, RLENGTH - 2), bounds, ":")
    for (bit = bounds[2]; bit <= bounds[1] + 0; bit++) excluded[stem bit "]"] = 0
  }
  function read_exclusions(   line, status, waiting) {
    while ((status = getline line <exclusions) > 0) {
      if (line ~ /^#/) continue
      if (line == "" && waiting != "") break
      waiting = line ~ /^[^ ]/ ? line : ""
      if (waiting != "") exclude(line)
    }
    if (status < 0) fail("cannot read " exclusions)
    if (waiting != "") fail(exclusions " gives no reason for: " waiting)
  }
  function hole(name, measure, place) {
    print "hole: " name (place == "" ? "" : " (line " place ")")
    holes[measure]++
  }
  BEGIN { read_exclusions() }
  {
    point = $1 FS $2 FS $3
    if (!(point in hits)) order[++points] = point
    hits[point] += $4
  }
  END {
    for (i = 1; i <= points; i++) {
      split(order[i], part, FS)
      name = part[1] " " part[2]
      if (hits[order[i]]) covered[part[1]]++
      else if (name in excluded) excluded[name] = ++left_out[part[1]]
      else hole(name, part[1], part[3])
    }
    for (i = 1; i <= split(thresholds, wanted, ","); i++) {
      split(wanted[i], part, "=")
      measure = part[1]
      total = covered[measure] + holes[measure]
      percent = total ? 100 * covered[measure] / total : 0
      passed = total && percent >= part[2]
      printf "%s: %s coverage %.2f%%, %d of %d points, %d more excluded; %s%% is needed\n",
        passed ? "PASS" : "FAIL", measure, int(100 * percent) / 100, covered[measure], total,
        left_out[measure], part[2]
      failed = failed || !passed
      for (name in excluded)
        if (index(name, measure " ") == 1 && !excluded[name]) print "note: needless exclusion: " name
    }
    exit failed
  }'
