# SPDX-License-Identifier: MIT
"""The model."""

from __future__ import annotations

import ctypes
from array import array
from collections.abc import Iterable
from typing import NamedTuple

from . import _native
from ._native import lib, within
from .errors import CheckError, InputError
from .parts import Part, part

DEFAULT_CLOCK_HZ = 27_000_000


class Cell(NamedTuple):
    code: int
    attributes: int


class Beam(NamedTuple):
    """In the order of lc747_beam_item, which defines them."""

    fields: int
    field2: int
    lines625: int
    line: int
    x: int
    row: int
    column: int


class Outputs(NamedTuple):
    """One value a tick. `Part.outputs` names the bits of `digital`."""

    cvout: array[int]
    digital: array[int]


class ChipView:
    """A chip to look at. Nothing here changes it."""

    def __init__(self, kind: Part, pointer: int, owner: _native.Owner) -> None:
        self.part = kind
        self._pointer, self._owner = pointer, owner

    @property
    def clock_hz(self) -> int:
        return int(lib().lc747_clock_hz(self._pointer))

    @property
    def ticks(self) -> int:
        """How many have run."""
        return int(lib().lc747_ticks(self._pointer))

    @property
    def beam(self) -> Beam:
        return Beam(*(lib().lc747_beam(self._pointer, item) for item in range(len(Beam._fields))))

    def get(self, output: str) -> int:
        """An output in the last tick, such as "syncjdg" or "cvout"."""
        if output == "cvout":
            return int(lib().lc747_cvout(self._pointer))
        return int(lib().lc747_get(self._pointer, self.part.output(output)))

    def driven(self, pin: str) -> int:
        """What an input is driven to."""
        return int(lib().lc747_driven(self._pointer, self.part.input(pin, 0)))

    def cell(self, row: int, column: int) -> Cell:
        within("row", row, 0, self.part.rows - 1)
        within("column", column, 0, self.part.columns - 1)
        code, attributes = ctypes.c_uint8(), ctypes.c_uint8()
        lib().lc747_cell(self._pointer, row, column, code, attributes)
        return Cell(code.value, attributes.value)

    def register(self, field: str) -> int:
        """A register field by the datasheet's name, such as "VP"."""
        value = int(lib().lc747_register(self._pointer, _native.text(field)))
        if value < 0:
            raise InputError(f"the {self.part.name} has no field {field!r}")
        return value

    def glyph(self, code: int) -> list[int]:
        """Its lines from the top, each with the leftmost dot in its highest bit."""
        within("code", code, 0, self.part.glyphs - 1)
        lines = range(self.part.cell_height)
        return [lib().lc747_glyph_line(self._pointer, code, line) for line in lines]


class Chip(ChipView):
    """The model alone, just after power-on. Transfers drive its pins, so they take time."""

    def __init__(self, chip: str, clock_hz: int = DEFAULT_CLOCK_HZ) -> None:
        kind = part(chip)
        pointer = lib().lc747_new(kind.index, _native.clock(clock_hz))
        if not pointer:
            raise MemoryError
        super().__init__(kind, pointer, _native.Owner(pointer, lib().lc747_free))

    def set(self, pin: str, value: int) -> None:
        """Drives an input from the next tick on."""
        lib().lc747_set(self._pointer, self.part.input(pin, value), value)

    def advance_ns(self, ns: int) -> None:
        lib().lc747_advance_ns(self._pointer, within("ns", ns))

    def run(
        self,
        cvin: Iterable[int],
        synin: Iterable[int] | None = None,
        cvcr: Iterable[int] | None = None,
    ) -> Outputs:
        """Runs a tick for each code of `cvin`, which also feeds `synin` unless that is given."""
        video = _native.codes(cvin)
        sync = video if synin is None else _native.codes(synin)
        chroma = None if cvcr is None else _native.codes(cvcr)
        if len(sync) != len(video) or (chroma is not None and len(chroma) != len(video)):
            raise InputError("cvin, synin and cvcr must have the same length")
        result = Outputs(array("H", [0]) * len(video), array("I", [0]) * len(video))
        block = _native.Block(*map(_native.address, (video, sync, chroma, *result)))
        lib().lc747_run(self._pointer, block, len(video))
        return result

    def send(self, data: Iterable[int]) -> None:
        """One transfer on the serial port."""
        sent = _native.octets(data)
        lib().lc747_send(self._pointer, sent, len(sent))

    def i2c_write(self, data: Iterable[int]) -> None:
        self.part.need(self.part.has_i2c, "I2C")
        sent = _native.octets(data)
        if not lib().lc747_i2c_write(self._pointer, sent, len(sent)):
            raise CheckError("the chip did not acknowledge")

    def i2c_read(self, count: int) -> bytes:
        self.part.need(self.part.has_i2c, "I2C")
        data = ctypes.create_string_buffer(within("count", count, 1))
        if not lib().lc747_i2c_read(self._pointer, data, count):
            raise CheckError("the chip did not acknowledge")
        return data.raw

    def eds_read(self) -> bytes:
        """Two caption bytes with their parity bits, or two zeros if there is no new pair."""
        self.part.need(self.part.has_eds, "caption")
        pair = ctypes.create_string_buffer(2)
        lib().lc747_eds_read(self._pointer, pair)
        return pair.raw
