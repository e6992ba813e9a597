#!/usr/bin/env bash
# SPDX-License-Identifier: MIT
# The generator of lc747.core: makes the fonts' ROM images, and hands them to FuseSoC as a core.
#
#   fusesoc-fonts.sh GENERATOR_INPUT.yml
set -euo pipefail

root=$(cd "$(dirname "$0")/../../.." && pwd)
images=(lc747_font_12x18.vh lc747_font_8x8.vh)
make -s -C "$root" "${images[@]/#/build/gen/}"
cp "${images[@]/#/$root/build/gen/}" .

cat >fonts.core <<CORE
CAPI=2:
name: $(sed -n 's/^vlnv: *//p' "$1")
filesets:
  fonts:
    file_type: verilogSource
    files:
$(printf '      - %s: {is_include_file: true}\n' "${images[@]}")
targets:
  default:
    filesets: [fonts]
CORE
