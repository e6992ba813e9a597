# SPDX-License-Identifier: MIT
"""The chips and their pins, by name."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from . import _native
from .errors import InputError

_T = TypeVar("_T")

# The digital outputs and their widths, from the lowest bit of lc747_output up.
_OUTPUT_WIDTHS = {
    **dict.fromkeys(("character", "border", "blank", "key", "halftone", "locked"), 1),
    "chablk": 2,
    "level": 4,
    **dict.fromkeys(("sepout", "syncjdg", "cpout", "cpout_oe", "sda_oe", "ln21", "cpdt"), 1),
    **dict.fromkeys(("cpdt_oe", "hsyncout", "vsyncout", "syncdet", "secam_out"), 1),
    **dict.fromkeys(("lines625_out", "pal_out", "fsc443_out", "mode_oe"), 1),
}
_MOST_INPUTS = 64
_PORT_I2C, _PORT_EDS = 1, 2


class Input(NamedTuple):
    number: int
    most: int


@dataclass(frozen=True)
class Part:
    """What one kind of chip has."""

    name: str
    number: int
    index: int
    rows: int
    columns: int
    cell_width: int
    cell_height: int
    glyphs: int
    font_stride: int
    has_i2c: bool
    has_eds: bool
    inputs: Mapping[str, Input]
    outputs: Mapping[str, int]
    """Each digital output's bits in a word of outputs."""

    def input(self, name: str, value: int) -> int:
        """The number of an input that can take this value."""
        found = self._find("input", self.inputs, name)
        _native.within(name, value, 0, found.most)
        return found.number

    def output(self, name: str) -> int:
        return self._find("output", self.outputs, name)

    def need(self, present: bool, port: str) -> None:
        if not present:
            raise InputError(f"the {self.name} has no {port} port")

    def _find(self, kind: str, table: Mapping[str, _T], name: str) -> _T:
        if name not in table:
            raise InputError(f"the {self.name} has no {kind} {name!r}; it has {', '.join(table)}")
        return table[name]


def _describe(index: int, info: _native.PartInfo) -> Part:
    pins = (_native.lib().lc747_describe_input(index, number) for number in range(_MOST_INPUTS))
    shifts = itertools.accumulate(_OUTPUT_WIDTHS.values(), initial=0)
    masks = {name: (1 << width) - 1 << next(shifts) for name, width in _OUTPUT_WIDTHS.items()}
    return Part(
        name=info.name.decode(),
        number=info.number,
        index=index,
        rows=info.rows,
        columns=info.columns,
        cell_width=info.cell_width,
        cell_height=info.cell_height,
        glyphs=info.glyphs,
        font_stride=info.font_stride,
        has_i2c=bool(info.ports & _PORT_I2C),
        has_eds=bool(info.ports & _PORT_EDS),
        inputs={pin[0].name.decode(): Input(n, pin[0].most) for n, pin in enumerate(pins) if pin},
        outputs={name: mask for name, mask in masks.items() if mask & info.outputs},
    )


@functools.cache
def _parts() -> dict[str, Part]:
    infos = itertools.takewhile(bool, map(_native.lib().lc747_describe_part, itertools.count()))
    return {info[0].name.decode(): _describe(index, info[0]) for index, info in enumerate(infos)}


def part(chip: str) -> Part:
    """A part by its name, such as "lc74775", in any letter case."""
    found = _parts().get(str(chip).lower())
    if found is None:
        raise InputError(f"unknown chip {chip!r}; the chips are {', '.join(_parts())}")
    return found
