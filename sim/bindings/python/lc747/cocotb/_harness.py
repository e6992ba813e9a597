# SPDX-License-Identifier: MIT
"""Python's half of hdl/lc747_harness.v, whose header describes the files."""

from __future__ import annotations

import atexit
import functools
import os
import shutil
import sys
import tempfile
from array import array
from pathlib import Path
from typing import Any, NamedTuple

import cocotb
from cocotb.triggers import FallingEdge, Timer

from ..errors import CheckError, FileError, InputError
from .drivers import Signal

# The bits of `host`, from the highest. That is the order of lc747_input, less the video.
_HOST_WIDTHS = {
    **dict.fromkeys(("cs_n", "sclk", "sin", "rst_n"), 1),
    "cvcr": 10,
    **dict.fromkeys(("cs2_n", "sepin", "scl", "sda", "mute_n"), 1),
    **dict.fromkeys(("secam", "lines625", "pal", "fsc443"), 1),
    "lc_step": 15,
    "sync_level": 2,
    **dict.fromkeys(("blue2", "hsync_active_low", "vsync_active_low", "cpdt_open_drain"), 1),
}
_FOLDER_BYTES = 240
SAMPLE_BYTES = 16
COCOTB_2 = not cocotb.__version__.startswith("1.")


class Change(NamedTuple):
    """The host's pins from one of a block's ticks on."""

    tick: int
    ps: int
    pins: dict[str, int]


def host_name(pin: str) -> str:
    return "cs_n" if pin == "cs1_n" else pin


def _parse_change(line: str) -> Change:
    tick, ps, bits = line.split()
    pins = {}
    for name, width in _HOST_WIDTHS.items():
        value, bits = bits[:width], bits[width:]
        if value.strip("01"):
            raise CheckError(f"the test drives {name} to {value} at {ps} ps")
        pins[name] = int(value, 2)
    return Change(int(tick), int(ps), pins)


@functools.cache
def _folder_of(_handle: object) -> Path:
    """It lasts for the whole simulation, as a block may outlive the test that began it."""
    folder = Path(tempfile.mkdtemp(prefix="lc747-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


class Harness:
    def __init__(self, handle: Any) -> None:
        self.handle: Any = getattr(handle, "harness", handle)
        if not hasattr(self.handle, "host_sclk"):
            raise InputError(
                "expected an lc747_harness, or a top with one named `harness`; "
                "lc747.cocotb.run() builds such a top"
            )
        self._folder = _folder_of(self.handle)

    def host(self, pin: str) -> Signal:
        signal: Signal = getattr(self.handle, f"host_{host_name(pin)}")
        return signal

    async def take_over(self) -> None:
        """Ends any block of an earlier test, and drives every pin low."""
        await Timer(1, "ps")
        if int(self.handle.running.value):
            self.hurry()
            await FallingEdge(self.handle.running)
        path = os.fsencode(self._folder)
        if len(path) > _FOLDER_BYTES:
            raise FileError(f"{self._folder} is over {_FOLDER_BYTES} bytes long; set TMPDIR")
        self.handle.folder.value = int.from_bytes(path, "big")
        for pin in _HOST_WIDTHS:
            self.host(pin).value = 0

    def hurry(self) -> None:
        self.handle.hurry.value = 1

    async def run(
        self, upper: array[int], lower: array[int], *, powering: bool = False
    ) -> tuple[list[Change], bytes]:
        """Runs a tick for each pair of words, unless hurried, and gives the changes and samples."""
        words = array("H", [0]) * (2 * len(upper))
        words[0::2], words[1::2] = upper, lower
        if sys.byteorder == "little":
            words.byteswap()
        folder = self._folder
        # Some file systems write a file out at once if it is emptied and filled again.
        for old in folder.iterdir():
            old.unlink()
        (folder / "video").write_bytes(words)
        self.handle.length.value = len(upper)
        self.handle.powering.value = int(powering)
        self.handle.hurry.value = 0
        self.handle.running.value = 1
        await FallingEdge(self.handle.running)
        # Of the changes at one time, only the last for each tick is more than a glitch.
        lines = (folder / "inputs").read_text().splitlines()
        last = {line.rpartition(" ")[0]: line for line in lines}
        return [*map(_parse_change, last.values())], (folder / "outputs").read_bytes()
