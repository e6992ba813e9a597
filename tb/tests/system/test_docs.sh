#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# The manual keeps up with the product.
# shellcheck source=tb/tests/support/tap.sh
. tb/tests/support/tap.sh

mapfile -t manual < <(find "$root/docs" -name '*.md' -not -path "$root/docs/spec/*")

anchors_of() { sed -n 's/^#\+ //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }

test_every_link_leads_somewhere() {
  local page link file count=0
  for page in "$root"/README.md "${manual[@]}" "$root"/docs/spec/*.md; do
    while read -r link; do
      file=${page%/*}/${link%%#*}
      [[ $link != '#'* ]] || file=$page
      [ -e "$file" ] || fail "$page: $link is missing"
      [[ $link != *'#'* ]] || grep -qx -- "${link#*#}" <(anchors_of "$file") || fail "$page: $link has no such heading"
      count=$((count + 1))
    done < <(grep -o '](\([^)]*\))' "$page" | sed 's/^..//; s/.$//; /^https\?:/d')
  done
  ((count > 100))
}

test_the_readme_lists_every_page() {
  for page in "${manual[@]}"; do holds "$root/README.md" "(${page#"$root/"})"; done
}

test_each_chips_page_lists_its_ports_and_fields() {
  local chip name
  for chip in lc74725 lc74760 lc74775; do
    script case.osd "chip $chip" "wait 1us"
    exits 0 lc747 run case.osd --engine model --screen screen.txt
    grep -o '[A-Z][A-Z0-9]*=' screen.txt | tr -d = >fields
    sed -nE 's/^ +(input|output) +(wire|reg) +(\[[^]]*\] +)?([a-z0-9_]+).*/\4/p' "$root/rtl/$chip.v" >ports
    (($(wc -l <fields) > 20 && $(wc -l <ports) > 20))
    sed -n '/^## Ports of every core/,/^## Controls/p' "$root/docs/spec/cores.md" |
      cat - "$root/docs/chips/$chip.md" >page
    while read -r name; do holds page "\`$name\`"; done < <(cat fields ports)
  done
}

test_every_option_is_in_the_manual() {
  local command option
  cat "${manual[@]}" >manual
  for command in $(lc747 --help | awk '/^  [a-z]/ { print $1 }'); do
    holds "$root/docs/reference/command.md" "| \`$command\` |"
    lc747 "$command" --help | tee -a helps | awk '/^  [a-z]/ { print $1 }' >actions
    xargs -a actions -I{} lc747 "$command" {} --help >>helps
  done
  grep -o '^  --[a-z0-9-]*' helps | sort -u >options
  (($(wc -l <options) > 50))
  while read -r option; do holds manual "$option"; done <options
}

test_every_assumption_script_is_listed() {
  for file in "$root"/tb/examples/assumptions/*.osd; do holds "$root/docs/chips/assumptions.md" "/${file##*/})"; done
}

test_no_example_uses_the_tests_own_files() {
  grep -h '^    ' "$root/README.md" "${manual[@]}" | cat - "$root"/docs/guide/*.md >examples
  lacks examples tb/tests
}

# follow STATUS LINE...: what `make check-guides` does with a guide of these lines, in which ~ is `.
follow() {
  printf '%s\n' "${@:2}" | tr '~' '`' >guide.md
  exits "$1" "$root/tb/verify/guides/check.sh" guide.md
}

test_a_guide_passes_only_if_it_is_true() {
  local prints=('~~~text file=words' 'one [1]' two '~~~' '~~~sh' 'cat words' '~~~')
  follow 0 "${prints[@]}" '~~~text' 'o... [1]' ... two '~~~' '~~~sh hardware' false '~~~' \
    '~~~sh status=1' true false '~~~'
  holds out "needs hardware: false"
  holds out "PASS: guide.md, 3 commands"
  [ ! -e words ]
  follow 1 "${prints[@]}" '~~~text' two 'one [1]' '~~~'
  holds err "guide.md:8: the commands did not print: one [1]"
  follow 1 '~~~sh' false true '~~~'
  holds err "guide.md:1: exit status 1, not 0: false"
  follow 1 '~~~sh status=1' true '~~~'
  holds err "exit status 0, not 1"
  follow 1 "${prints[@]}" '    false'
  holds err "indented"
  follow 1 "${prints[@]}" '~~~bash' false '~~~'
  holds err "no rule"
}

run_tests
