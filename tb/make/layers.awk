# SPDX-License-Identifier: MIT
# Checks includes, and tests for a part by name, against the table of layers.
#
#   awk -f layers.awk layers.txt SOURCE...

function complain(cause) {
  print FILENAME ":" FNR ": " cause > "/dev/stderr"
  failed = 1
}

# The folder in this set that holds the path, or "".
function holder(path, folders,    folder) {
  for (folder in folders) if (index(path, folder "/") == 1) return folder
  return ""
}

function normal(path) {
  while (sub(/\/\.?\//, "/", path) || sub(/^\.\//, "", path) || sub(/[^\/.]+\/\.\.\//, "", path)) {}
  return path
}

function exists(path,    line, status) {
  status = (getline line < path)
  close(path)
  return status >= 0
}

# The file of ours that an include names, or "" for a system or generated one.
function resolved(name,    beside, i) {
  beside = FILENAME
  sub(/[^\/]*$/, name, beside)
  if (exists(beside)) return normal(beside)
  if (exists(name)) return normal(name)
  for (i = 1; i <= searches; i++) if (exists(search[i] "/" name)) return normal(search[i] "/" name)
  return ""
}

function check_include(path,    used) {
  used = holder(path, depth)
  if (used == own) return
  if (used == "" || (depth[used] <= depth[own] && !((own, used) in allowed)))
    complain(own " may not include " path "; see " table)
  else if (used in public && path != public[used] && !(own in insiders))
    complain(own " may include only " public[used] " of " used ", not " path)
}

FNR == NR {
  table = FILENAME
  for (i = 2; i <= NF; i++) {
    if ($1 == "layer") depth[$i] = FNR
    if ($1 == "insiders") insiders[$i]
    if ($1 == "namers") namers[$i]
    if ($1 == "search") search[++searches] = $i
  }
  if ($1 == "allow") allowed[$2, $3]
  if ($1 == "public") public[$2] = $3
  next
}

FNR == 1 && (own = holder(FILENAME, depth)) == "" { complain("its folder is not in " table) }

own != "" && /^[ \t]*[#`][ \t]*include/ && match($0, /["<][^">]+\.[a-z]+[">]/) {
  path = resolved(substr($0, RSTART + 1, RLENGTH - 2))
  if (path != "") check_include(path)
}

/LC747_LC747[0-9]|cmp\(.*"lc747[0-9]/ && holder(FILENAME, namers) == "" {
  complain("tests for a part by name; ask lc747_describe_part() for the trait")
}

END { exit failed }
