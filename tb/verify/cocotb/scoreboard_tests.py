# SPDX-License-Identifier: MIT
"""The drivers' and the scoreboard's own tests, on our LC74725 at a clock with an awkward period."""

import random
import re
import sys
import unittest

import cocotb
from cocotb.handle import Force, Release
from cocotb.triggers import FallingEdge, RisingEdge, Timer, with_timeout
from cocotb.types import LogicArray
from cocotb.utils import get_sim_time

import lc747
from lc747.cocotb import MismatchError, Scoreboard, run

CLOCK_HZ = 28_636_364
IN_ICARUS = "icarus" in str(getattr(cocotb, "SIM_NAME", "")).lower()
raises = unittest.TestCase().assertRaisesRegex


async def start_video(board):
    await board.video("bars ntsc")
    await Timer(100, "us")


async def send_by_hand(board, byte, low_ps):
    """Every other time is the datasheet's least, or near it."""
    cs_n, sclk, sin = map(board.pin, ("cs1_n", "sclk", "sin"))
    cs_n.value = 0
    await Timer(200, "ns")
    for bit in range(8):
        sclk.value, sin.value = 0, byte >> bit & 1
        await Timer(low_ps, "ps")
        sclk.value = 1
        await Timer(400, "ns")
    await Timer(1600, "ns")
    cs_n.value = 1
    await Timer(1, "us")


@cocotb.test()
async def the_wire_has_the_datasheets_bits(dut):
    async with Scoreboard(dut) as board:
        await start_video(board)
        sending = cocotb.start_soon(board.serial.set(VP=10))
        bits = ""
        for _ in range(16):
            await RisingEdge(dut.sclk)
            bits += str(dut.sin.value)
        await sending
    assert bits == "00000101" + "01010000"  # A0 0A, each from its lowest bit


@cocotb.test()
async def set_keeps_other_fields_until_a_reset(dut):
    async with Scoreboard(dut, pins={"sync_level": 1}) as board:
        await start_video(board)
        await board.serial.timing(sclk="1us", idle="low")
        await board.serial.set(BK1=1)
        await board.serial.set(BK0=True)
        await board.serial.text(1, 2, "A", "reverse")
        model = await board.model()
        assert (model.register("BK1"), model.register("BK0")) == (1, 1)
        assert model.cell(1, 2).attributes == 1
        assert int(dut.sync_level.value) == 1
        await board.serial.reset()
        await board.serial.set(BK0=1)
        assert (await board.model()).register("BK1") == 0


@cocotb.test()
async def the_driver_shares_its_pins(dut):
    async with Scoreboard(dut) as board:
        await start_video(board)
        await board.serial.set(VP=1)
        board.pin("sin").value, board.pin("sclk").value = 1, 0
        await Timer(1, "us")
        await board.serial.set(VP=2)
        assert (await board.model()).register("VP") == 2


@cocotb.test()
async def the_clock_does_not_drift(dut):
    async with Scoreboard(dut) as board:
        await start_video(board)
        first, start_ps = (await board.model()).ticks, get_sim_time("ps")
        await Timer(300, "us")
        ticks = (await board.model()).ticks - first
        assert abs(get_sim_time("ps") - start_ps - ticks * 1e12 / CLOCK_HZ) <= 1


@cocotb.test()
async def pins_may_change_on_either_edge_of_the_clock(dut):
    chance = random.Random(1)
    async with Scoreboard(dut, strict=False) as board:
        await board.video("bars ntsc noise=20dB")
        for _ in range(600):
            await chance.choice([RisingEdge(dut.clk), FallingEdge(dut.clk), Timer(9, "ns")])
            board.pin(chance.choice(["cs2_n", "sclk"])).value = chance.getrandbits(1)
            if chance.random() < 0.1:
                await board.model()
        await Timer(100, "us")
    assert any(finding.breaks_rule for finding in board.findings)


@cocotb.test()
async def the_checker_sees_a_pulse_that_is_10_ps_short(dut):
    async with Scoreboard(dut) as board:
        await start_video(board)
        await send_by_hand(board, 0xA0, 200_000)
    with raises(lc747.CheckError, "sclk-low"):
        async with Scoreboard(dut) as board:
            await start_video(board)
            await send_by_hand(board, 0xA0, 199_990)
    async with Scoreboard(dut, waive=["sclk-low", "sin-setup"]) as board:
        await start_video(board)
        await send_by_hand(board, 0xA0, 199_990)


@cocotb.test()
async def a_run_that_shows_nothing_fails(dut):
    with raises(lc747.CheckError, "ever changed"):
        async with Scoreboard(dut, outputs="character"):
            await Timer(10, "us")
    with raises(lc747.CheckError, "nothing was compared"):
        async with Scoreboard(dut, from_ns=10**6) as board:
            await start_video(board)
    with raises(lc747.CheckError, "was lit"):
        async with Scoreboard(dut, match="dot", settle_ns=0) as board:
            await start_video(board)


@cocotb.test()
async def a_late_difference_is_found_at_the_end(dut):
    with raises(MismatchError, "cvout is .* in the model") as caught:
        async with Scoreboard(dut, outputs=["cvout"], latency=1) as board:
            await start_video(board)
    assert caught.exception.model != caught.exception.design


@cocotb.test(skip=not IN_ICARUS)
async def one_wrong_or_unknown_tick_is_found(dut):
    for value, design in ((LogicArray("1111111111"), 1023), (LogicArray("00000000X0"), None)):
        with raises(MismatchError, "cvout is") as caught:
            async with Scoreboard(dut) as board:
                await start_video(board)
                tick, began_ns = (await board.model()).ticks, get_sim_time("ns")
                await RisingEdge(dut.clk)
                dut.cvout.value = Force(value)
                await RisingEdge(dut.clk)
                dut.cvout.value = Release()
                await Timer(1, "us")
        assert (caught.exception.tick, caught.exception.design) == (tick, design)
        said_ns = float(re.findall(r"began at (\S+) ns", str(caught.exception))[0])
        assert abs(said_ns - began_ns) < 0.01


@cocotb.test()
async def mistakes_have_clear_errors(dut):
    for options, cause in (
        ({"chip": "lc74775"}, "the design is an lc74725, not an lc74775"),
        ({"outputs": "sda_oe"}, "unknown output 'sda_oe'"),
        ({"match": "line"}, "'tick' or 'dot'"),
        ({"pins": {"blue2": 1}}, "no input 'blue2'"),
        ({"waive": "none"}, "no rule 'none'"),
    ):
        with raises(lc747.InputError, cause):
            async with Scoreboard(dut, **options):
                pass
    with raises(lc747.InputError, "lc747_harness"):
        Scoreboard(dut.chip)
    async with Scoreboard(dut) as board:
        with raises(lc747.InputError, "no I2C port"):
            await board.i2c.read(1)
        with raises(lc747.InputError, "set VP=99: "):
            await board.serial.set(VP=99)
        with raises(lc747.InputError, "nowhere.png"):
            await board.video("nowhere.png")
        await start_video(board)
    with raises(lc747.InputError, "not running"):
        await board.video("off")


@cocotb.test(skip=IN_ICARUS)
async def a_caption_is_read(dut):
    async with Scoreboard(dut, pins={"cpdt_open_drain": 1}) as board:
        await board.video("bars ntsc eds 94 2C")
        await with_timeout(FallingEdge(board.output("ln21")), 40, "ms")
        assert await board.serial.eds_read() == b"\x94\x2c"
        assert await board.serial.eds_read() == b"\0\0"


if __name__ == "__main__":
    simulator, *sources = sys.argv[1:]
    with raises(lc747.InputError, "nowhere.v: no such file"):
        run(simulator, "lc74725", ["nowhere.v"], __file__)
    with raises(lc747.BuildError, "no module lc74760"):
        run(simulator, "lc74760", ["mended_osd.v"], __file__)
    run(simulator, "lc74725", sources, __file__, clock_hz=CLOCK_HZ)
