# SPDX-License-Identifier: MIT
# Lists every one-word slip that can be made in the logic of some Verilog files: a wrong operator, a
# lost negation, or a constant whose lowest bit is wrong. Each line is a random key that `seed`
# decides, the file, the line's number and the line with the slip, with tabs between.

function emit(at, size, word) {
  seed = seed * 48271 % 2147483647
  if (code ~ /for \(/) return  # a slip in a loop may never end
  printf "%d\t%s\t%d\t%s\n", seed, FILENAME, FNR, substr(code, 1, at - 1) word substr(code, at + size)
}

function flipped(number,    digits, last) {
  digits = "0123456789ABCDEF"
  last = index(digits, toupper(substr(number, length(number)))) - 1
  return substr(number, 1, length(number) - 1) substr(digits, (last % 2 ? last - 1 : last + 1) + 1, 1)
}

BEGIN {
  count = split(" && , || , || , && , == , != , != , == , + , - , - , + , < , <= , > , >= , >= , > ," \
                " & , | , | , & , ^ , | , << , >> , >> , << ", words, ",")
}

/^ *(input|output|parameter|module|for|`)/ { next }

{
  code = $0
  sub(/ *\/\/.*/, "", code)
  for (at = 1; at <= length(code); at++) {
    rest = substr(code, at)
    for (i = 1; i < count; i += 2)
      if (index(rest, words[i]) == 1) emit(at, length(words[i]), words[i + 1])
    if (rest ~ /^[!~][^=]/) emit(at, 1, "")
    if (match(rest, /^'[bdh][0-9A-Fa-f_]+/)) emit(at, RLENGTH, flipped(substr(rest, 1, RLENGTH)))
  }
}
