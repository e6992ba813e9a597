# SPDX-License-Identifier: MIT
"""A cocotb test of an LC74725 that has its own timing and no font, and so is compared by dot.

python tb/examples/cocotb/by_dot.py icarus tb/examples/dut/{wrapper,tiny_osd}.v
"""

import sys

import cocotb
from cocotb.triggers import Timer

from lc747.cocotb import Scoreboard, run


@cocotb.test()
async def hello(dut):
    async with Scoreboard(dut, match="dot", load_font=True) as board:
        await board.video("bars ntsc")
        await board.serial.set(VP=20, HP=30)
        await board.serial.text(2, 17, "OVER THE EDGE")
        await board.serial.set(DSPON=1)
        await Timer(17, "ms")


if __name__ == "__main__":
    run(sys.argv[1], "lc74725", sys.argv[2:], __file__)
