# SPDX-License-Identifier: MIT
"""Sanyo's LC74725, LC74760 and LC74775 on-screen display chips, over lc747's C libraries.

`lc747.cocotb` adds drivers and a scoreboard. docs/reference/python.md describes both.
"""

from .bench import Bench, Finding, Samples, Video
from .chip import Beam, Cell, Chip, ChipView, Outputs
from .errors import BuildError, CheckError, Error, FileError, InputError, LibraryError
from .parts import Part, part
from .tv import TV, Frame, Screen

__all__ = [
    "TV",
    "Beam",
    "Bench",
    "BuildError",
    "Cell",
    "CheckError",
    "Chip",
    "ChipView",
    "Error",
    "FileError",
    "Finding",
    "Frame",
    "InputError",
    "LibraryError",
    "Outputs",
    "Part",
    "Samples",
    "Screen",
    "Video",
    "part",
]
