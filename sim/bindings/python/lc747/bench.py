# SPDX-License-Identifier: MIT
"""The model on a bench, with the protocol checker, the video source and the TV."""

from __future__ import annotations

import contextlib
import ctypes
import itertools
import os
import sys
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from . import _native
from ._native import lib, within
from .chip import DEFAULT_CLOCK_HZ, ChipView
from .errors import InputError
from .parts import part
from .tv import Screen

VIDEO_PINS = ("cvin", "synin")


@dataclass(frozen=True)
class Finding:
    """A rule of the datasheet that the host broke, or a mere note."""

    name: str
    message: str
    count: int
    breaks_rule: bool


class Samples(NamedTuple):
    """A code for each tick. The two are the same unless the video has a `comparator`."""

    cvin: array[int]
    synin: array[int]


def one_line(words: str) -> str:
    """Words that are to be part of a single statement."""
    if "\n" in words or "\r" in words:
        raise InputError(f"{words!r} must be one line")
    return words


class Bench:
    """A chip just after power-on, with no video."""

    def __init__(self, chip: str, clock_hz: int = DEFAULT_CLOCK_HZ) -> None:
        self.part = part(chip)
        pointer = lib().lc747_bench_new(self.part.index, _native.clock(clock_hz))
        if not pointer:
            raise MemoryError
        self._owner = _native.Owner(pointer, lib().lc747_bench_free)
        self.chip = ChipView(self.part, lib().lc747_bench_chip(pointer), self._owner)
        self.tv = Screen(lib().lc747_bench_tv(pointer), self._owner)
        self._checked_to: int | None = None

    def script(self, text: str) -> None:
        """Plays statements, one a line. If any of them is wrong, none is played."""
        # Reads are printed by C, which has a buffer of its own.
        if sys.stdout:
            sys.stdout.flush()
        try:
            self.must("script", _native.text(text))
        finally:
            lib().fflush(None)

    def play(self, path: str | os.PathLike[str], options: str = "") -> None:
        """Plays a script file, or a .vcd, .sr or .csv capture with the options of `replay`."""
        name = one_line(os.fspath(path)).replace('"', '\\"')
        statement = "replay" if name.lower().endswith((".vcd", ".sr", ".csv")) else "include"
        self.script(f'{statement} "{name}" {one_line(options)}')

    def set(self, pin: str, value: int) -> None:
        """Drives an input from now on. The checker sees the exact time."""
        if pin in VIDEO_PINS:
            raise InputError(f"{pin} comes from the video source: use a `video` statement")
        self.must("set", self.part.input(pin, value), value)

    def advance_ns(self, ns: int) -> None:
        self.must("advance_ns", within("ns", ns))

    def advance_ticks(self, ticks: int) -> None:
        self.must("advance_ticks", within("ticks", ticks))

    @property
    def last_read(self) -> bytes:
        """The bytes of the last `i2c read` or `eds read`."""
        count = ctypes.c_size_t()
        data = self.call("last_read", count)
        return ctypes.string_at(data, count.value)

    def peek_video(self, most: int) -> Samples:
        """The video of from 1 to `most` of the next ticks. It takes no time."""
        room = min(within("most", most, 1), 8192)
        cvin, synin = array("H", [0]) * room, array("H", [0]) * room
        count = self.must("peek_video", _native.address(cvin), _native.address(synin), room)
        return Samples(cvin[:count], synin[:count])

    @contextlib.contextmanager
    def wave(self, path: str | os.PathLike[str]) -> Iterator[None]:
        """Records the `with` block as a .fst or .vcd file. A bench records one."""
        self.must("wave_begin", _native.text(path))
        try:
            yield
        finally:
            self.must("wave_end")

    def waive(self, rule: str) -> None:
        """Drops one of the checker's rules."""
        self.must("waive", _native.text(rule))

    def check(self) -> list[Finding]:
        """Ends the check of the host's traffic, and gives its findings and the run's notes."""
        if self._checked_to not in (None, self.chip.ticks):
            raise InputError(f"the check ended at tick {self._checked_to}; a bench has only one")
        self._checked_to = self.chip.ticks
        self.call("check")
        found = itertools.takewhile(bool, (self.call("finding", i) for i in itertools.count()))
        return [
            Finding(f.name.decode(), f.message.decode(errors="replace"), f.count, f.breaks_rule)
            for f in (pointer[0] for pointer in found)
        ]

    def call(self, name: str, *arguments: object) -> Any:
        """Calls lc747_bench_NAME(), for the rest of the package."""
        self.tv.refuse_in_callback()
        result = getattr(lib(), f"lc747_bench_{name}")(self._owner.pointer, *arguments)
        self.tv.raise_from_callback()
        return result

    def must(self, name: str, *arguments: object) -> int:
        """The same, and raises the cause if it fails."""
        result = int(self.call(name, *arguments))
        if not result:
            cause = self.call("error").decode(errors="replace")
            raise _native.FAILURES[self.call("failure")](cause)
        return result


class Video:
    """The video source alone, at a chip's levels. `words` are those of a `video` statement."""

    def __init__(self, words: str, chip: str = "lc74775", clock_hz: int = DEFAULT_CLOCK_HZ) -> None:
        self._bench = Bench(chip, clock_hz)
        self.change(words)

    def change(self, words: str) -> None:
        """Chooses or degrades the video from the next tick on."""
        self._bench.script(f"video {one_line(words)}")

    def read(self, ticks: int) -> Samples:
        """The next ticks."""
        within("ticks", ticks)
        whole = Samples(array("H"), array("H"))
        while len(whole.cvin) < ticks:
            block = self._bench.peek_video(ticks - len(whole.cvin))
            self._bench.advance_ticks(len(block.cvin))
            whole.cvin.extend(block.cvin)
            whole.synin.extend(block.synin)
        return whole
