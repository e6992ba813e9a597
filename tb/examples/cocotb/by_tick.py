# SPDX-License-Identifier: MIT
"""cocotb tests of an LC74775 that must equal the model on every tick, as ours does.

make cores
python tb/examples/cocotb/by_tick.py verilator build/cores/lc747.v
"""

import sys

import cocotb
from cocotb.triggers import FallingEdge, Timer, with_timeout

from lc747.cocotb import Scoreboard, run

# Icarus is slow over several fields of a whole core.
IN_ICARUS = "icarus" in str(getattr(cocotb, "SIM_NAME", "")).lower()


async def show_text(board):
    await board.serial.set(VP=10, HP=35, BLK="border")
    await board.serial.text(0, 0, "PLAY ▶")
    await board.serial.set(DSPON=1)


@cocotb.test()
async def text_over_video(dut):
    async with Scoreboard(dut, "lc74775") as board:
        await board.video("bars ntsc")
        await show_text(board)
        await Timer(3200, "us")
    assert board.score.lit > 0


@cocotb.test()
async def i2c_port_with_no_data(dut):
    async with Scoreboard(dut, "lc74775") as board:
        await board.i2c.write([0xF5, 12])
        assert (await board.model()).register("VPM") == 12
        assert await board.i2c.read(1) == b"\xff"


@cocotb.test(skip=IN_ICARUS)
async def aspect_ratio_and_picture(dut):
    async with Scoreboard(dut, "lc74775") as board:
        await board.video("bars pal wss 16:9")
        await show_text(board)
        await board.i2c.write([0xF5, 12])
        await with_timeout(FallingEdge(board.output("sepout")), 50, "ms")
        assert await board.i2c.read(2) == b"\xe0\x00"
        await Timer(20, "ms")
        frame = await board.frame()
    assert frame.description == "PAL, 625 lines, interlaced"
    frame.save("play.png")


if __name__ == "__main__":
    run(sys.argv[1], "lc74775", sys.argv[2:], __file__)
