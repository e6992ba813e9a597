# SPDX-License-Identifier: MIT
"""The TV, which makes pictures from composite video."""

from __future__ import annotations

import ctypes
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from . import _native
from ._native import lib, within
from .chip import DEFAULT_CLOCK_HZ
from .errors import InputError


@dataclass(frozen=True)
class Frame:
    """Two fields at 4:3, with square pixels. Without `signal` the picture is plain grey."""

    width: int
    height: int
    rgb: bytes = field(repr=False)
    """Three bytes a pixel, top row first."""
    signal: bool
    interlaced: bool
    colour: bool
    first_tick: int
    last_tick: int
    description: str

    def __post_init__(self) -> None:
        if min(self.width, self.height) < 1 or len(self.rgb) != 3 * self.width * self.height:
            raise InputError(f"{len(self.rgb)} bytes are not {self.width} by {self.height} pixels")

    def pixel(self, x: int, y: int) -> tuple[int, int, int]:
        within("x", x, 0, self.width - 1)
        within("y", y, 0, self.height - 1)
        at = 3 * (y * self.width + x)
        return self.rgb[at], self.rgb[at + 1], self.rgb[at + 2]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a PNG file, but never over a read-only file or a file of another kind."""
        pixels = ctypes.create_string_buffer(self.rgb)
        frame = _native.Frame(self.width, self.height, ctypes.addressof(pixels))
        error = ctypes.create_string_buffer(2048)
        failure = lib().lc747_frame_save(frame, _native.text(path), error, len(error))
        if failure:
            raise _native.FAILURES[failure](error.value.decode(errors="replace"))


def _copy(frame: _native.Frame) -> Frame:
    return Frame(
        frame.width,
        frame.height,
        ctypes.string_at(frame.rgb, 3 * frame.width * frame.height),
        frame.signal,
        frame.interlaced,
        frame.colour,
        frame.first_tick,
        frame.last_tick,
        frame.description.decode(),
    )


class Screen:
    """The screen of a TV. Looking at it takes none of the chip's time."""

    def __init__(self, pointer: int, owner: _native.Owner) -> None:
        self._pointer, self._owner = pointer, owner
        self._callback = _native.OnFrame()
        self._errors: list[BaseException] = []
        self._delivering = False

    def frame(self) -> Frame:
        """The last two whole fields."""
        self.refuse_in_callback()
        return _copy(lib().lc747_tv_frame(self._pointer)[0])

    def on_frame(self, call: Callable[[Frame], object] | None) -> None:
        """Calls back with each frame that begins from now on; None stops that.

        The call must not use the TV or its bench. What it raises comes out of the call that let
        the time pass, once that has ended.
        """
        self.refuse_in_callback()

        def deliver(_context: object, frame: ctypes._Pointer[_native.Frame]) -> None:
            self._delivering = True
            try:
                if call and not self._errors:
                    call(_copy(frame[0]))
            except BaseException as error:  # it cannot pass through C
                self._errors.append(error)
            self._delivering = False

        self._callback = _native.OnFrame(deliver) if call else _native.OnFrame()
        lib().lc747_tv_on_frame(self._pointer, self._callback, None)

    def refuse_in_callback(self) -> None:
        if self._delivering:
            raise InputError("a call from on_frame() must not use the TV or its bench")

    def raise_from_callback(self) -> None:
        if self._errors:
            raise self._errors.pop()


class TV(Screen):
    """A TV for codes of your own. It finds the standard by itself."""

    def __init__(self, clock_hz: int = DEFAULT_CLOCK_HZ) -> None:
        pointer = lib().lc747_tv_new(_native.clock(clock_hz))
        super().__init__(pointer, _native.Owner(pointer, lib().lc747_tv_free))

    def feed(self, cvout: Iterable[int]) -> None:
        """Takes a code for each of the next ticks."""
        self.refuse_in_callback()
        codes = _native.codes(cvout)
        lib().lc747_tv_feed(self._pointer, _native.address(codes), len(codes))
        self.raise_from_callback()
