# SPDX-License-Identifier: MIT
"""Prints the processor time of one NTSC field with text, from inside the simulator.

speed.py SIMULATOR CHIP tick|dot SOURCE...
"""

import os
import sys
import time

import cocotb
from cocotb.triggers import Timer

from lc747.cocotb import Scoreboard, run

FIELD_US = 16_683


@cocotb.test()
async def one_field(dut):
    match = os.environ["MATCH"]
    async with Scoreboard(dut, match=match, load_font=match == "dot") as board:
        await board.video("bars ntsc")
        await board.serial.set(VP=20, HP=30, DSPON=1)
        await board.serial.text(0, 0, "ONE FIELD")
        start = time.process_time()
        await Timer(FIELD_US, "us")
        seconds = time.process_time() - start
    print(f"SPEED {cocotb.SIM_NAME}, by {match}: {seconds:.1f} s a field")


if __name__ == "__main__":
    simulator, chip, os.environ["MATCH"], *sources = sys.argv[1:]
    run(simulator, chip, sources, __file__)
