# SPDX-License-Identifier: MIT
"""Prints C++ that compiles only if the package's idea of the headers is right."""

import ctypes

import lc747
from lc747 import _native

STRUCTS = {
    "lc747_part_info": _native.PartInfo,
    "lc747_input_info": _native.InputInfo,
    "lc747_field": _native.Field,
    "lc747_block": _native.Block,
    "lc747_finding": _native.Finding,
    "lc747_frame": _native.Frame,
    "lc747_rules": _native.Rules,
    "lc747_score": _native.Score,
}

print("""#include <lc747_bench.h>
#include <string_view>
template <class T> constexpr char size = '0' + sizeof(T);
template <> constexpr char size<void> = '0';
template <class R, class... A> constexpr bool has_sizes(R (*)(A...), std::string_view sizes) {
  const char found[] = {size<R>, size<A>..., 0};
  return sizes == found;
}""")

for name, types in _native.SIGNATURES.items():
    sizes = "".join(str(ctypes.sizeof(each) if each else 0) for each in types)
    print(f'static_assert(has_sizes({name}, "{sizes}"));')

for name, struct in STRUCTS.items():
    for member, _ in struct._fields_:
        place = getattr(struct, member)
        print(f"static_assert(offsetof({name}, {member}) == {place.offset});")
        print(f"static_assert(sizeof({name}::{member}) == {place.size});")

for part in map(lc747.part, ("lc74725", "lc74760", "lc74775")):
    for name, mask in part.outputs.items():
        print(f"static_assert(LC747_OUT_{name.upper()} == {mask});")

for item, name in enumerate(lc747.Beam._fields):
    print(f"static_assert(LC747_BEAM_{name.upper()} == {item});")
