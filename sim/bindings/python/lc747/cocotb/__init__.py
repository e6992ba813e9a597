# SPDX-License-Identifier: MIT
"""Drivers and a scoreboard for cocotb 1.9 and 2, and a way to run them on a design."""

try:
    from .drivers import I2CDriver, SerialDriver, Signal
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f"lc747.cocotb needs {error.name}: install lc747 with its extra, as in "
        "`pip install '.[cocotb]'`",
        name=error.name,
    ) from None
from .runner import HDL_FOLDER, run
from .scoreboard import MismatchError, Score, Scoreboard

__all__ = [
    "HDL_FOLDER",
    "I2CDriver",
    "MismatchError",
    "Score",
    "Scoreboard",
    "SerialDriver",
    "Signal",
    "run",
]
