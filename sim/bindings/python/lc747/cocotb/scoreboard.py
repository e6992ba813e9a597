# SPDX-License-Identifier: MIT
"""Holds a design against the model, and the test's own traffic against the datasheet."""

from __future__ import annotations

import contextlib
import functools
import logging
from array import array
from collections.abc import AsyncIterator, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import cocotb
from cocotb.triggers import Lock
from cocotb.utils import get_sim_time

from .. import _native
from .._native import within
from ..bench import VIDEO_PINS, Bench, Finding, one_line
from ..chip import ChipView
from ..errors import CheckError, Error, InputError
from ..parts import part
from ..tv import Frame
from ._harness import COCOTB_2, SAMPLE_BYTES, Change, Harness, host_name
from .drivers import I2CDriver, SerialDriver, Signal

_POWER_ON_TICKS = 512
_BLOCK_TICKS = 4096
_FONT_WE = 0x8000

_log = logging.getLogger("cocotb.lc747")


@dataclass(frozen=True)
class Score:
    """How many ticks or dots were compared, were lit in the model, and were skipped."""

    compared: int
    lit: int
    skipped: int
    latency: int


class MismatchError(CheckError):
    """The first difference. `design` is None for x or z, and so are the cell's outside the text."""

    def __init__(self, message: str, score: _native.Score) -> None:
        super().__init__(message)
        self.pin: str = score.pin.decode()
        self.tick: int = score.tick
        self.model: int = score.model
        self.design: int | None = score.design if score.design >= 0 else None
        self.cell: tuple[int, int] | None = (score.row, score.column) if score.column >= 0 else None


class Scoreboard:
    """Powers the design up and compares it with the model for the length of an `async with`.

    `dut` is an lc747_harness, or a top that has one named `harness`. `match`, `outputs`, `latency`,
    `from_ns`, `settle_ns` and `load_font` are the options of `lc747 dut`, with the same defaults.
    `pins` sets inputs and straps before power-on. Traffic that breaks a rule of the datasheet fails
    the test, unless the rule is in `waive` or `strict` is off. `chip` is the one that you expect.
    """

    def __init__(
        self,
        dut: Any,
        chip: str | None = None,
        *,
        match: Literal["tick", "dot"] = "tick",
        outputs: str | Iterable[str] | None = None,
        latency: int | Literal["auto"] | None = None,
        from_ns: int = 0,
        settle_ns: int | None = None,
        load_font: bool = False,
        pins: Mapping[str, int] | None = None,
        strict: bool = True,
        waive: str | Iterable[str] = (),
    ) -> None:
        if match not in ("tick", "dot"):
            raise InputError(f"match must be 'tick' or 'dot', not {match!r}")
        by_dot = match == "dot"
        if outputs is None:
            outputs = "character,border" if by_dot else "all"
        if latency is None:
            latency = "auto" if by_dot else 0
        if settle_ns is None:
            settle_ns = 1_000_000 if by_dot else 0
        self._rules = _native.Rules(
            outputs=_native.text(outputs if isinstance(outputs, str) else ",".join(outputs)),
            by_dot=by_dot,
            latency=0 if latency == "auto" else within("latency", latency, -8192, 8192),
            fit_latency=latency == "auto",
            from_ns=within("from_ns", from_ns),
            settle_ns=within("settle_ns", settle_ns),
        )
        self._expected = None if chip is None else part(chip)
        self._load_font, self._straps, self._strict = load_font, dict(pins or {}), strict
        self._waived = [waive] if isinstance(waive, str) else list(waive)
        self._harness = Harness(dut)
        self._started: Bench | None = None
        self._server: Any = None
        self._stopping = False
        self._lock = Lock()
        self._start_ps = 0
        self.findings: list[Finding] = []
        """The checker's, once the `with` has ended."""

    # ---- For the test

    @functools.cached_property
    def serial(self) -> SerialDriver:
        """A driver on the design's serial and caption ports."""
        cs_n, sclk, sin, rst_n, cs2_n = map(
            self._harness.host, ("cs_n", "sclk", "sin", "rst_n", "cs2_n")
        )
        cpdt = self._harness.handle.cpdt_wire
        name = self._bench.part.name
        return SerialDriver(name, cs_n, sclk, sin, rst_n=rst_n, cs2_n=cs2_n, cpdt=cpdt)

    @functools.cached_property
    def i2c(self) -> I2CDriver:
        """A driver on the design's I2C port."""
        self._bench.part.need(self._bench.part.has_i2c, "I2C")
        return I2CDriver(self.pin("scl"), self._harness.handle.sda_wire, self.pin("sda"))

    def pin(self, name: str) -> Signal:
        """An input for the test to drive. The design and the model both get it in the next tick."""
        self._check_pin(name, 0)
        return self._harness.host(name)

    def output(self, name: str) -> Signal:
        """One of the design's digital outputs, to read or to wait for."""
        self._bench.part.output(name)
        signal: Signal = getattr(self._harness.handle, f"out_{name}")
        return signal

    async def video(self, words: str) -> None:
        """Chooses or degrades the video, as a `video` statement does."""
        async with self._paused():
            self._bench.script(f"video {one_line(words)}")

    async def model(self) -> ChipView:
        """Brings the model up to the design's tick. Look at it before you wait again."""
        async with self._paused():
            return self._bench.chip

    async def frame(self) -> Frame:
        """What a TV last showed of the design's cvout."""
        async with self._paused():
            return self._bench.tv.frame()

    @property
    def score(self) -> Score:
        """It lags behind the design until the `with` has ended."""
        now = self._bench.call("score")[0]
        return Score(now.compared, now.lit, now.skipped, now.latency)

    # ---- Starting and ending

    async def __aenter__(self) -> Scoreboard:
        if self._started:
            raise InputError("a scoreboard runs once; make another to power the design up again")
        await self._harness.take_over()
        handle = self._harness.handle
        bench = self._started = Bench(f"lc{int(handle.chip.value)}", int(handle.clock_hz.value))
        if self._expected and self._expected is not bench.part:
            raise InputError(f"the design is an {bench.part.name}, not an {self._expected.name}")
        for rule in self._waived:
            bench.waive(rule)
        for name, value in self._straps.items():
            self._check_pin(name, value)
            bench.set(name, value)
        bench.must("compare", self._rules)
        for name in self._host_pins:
            self.pin(name).value = bench.chip.driven(name)
        await self._power_on()
        self._start_ps = round(get_sim_time("ps"))
        self._server = cocotb.start_soon(self._serve())
        return self

    async def __aexit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if failure:
            # The test may be ending, and then it cannot wait.
            server, self._server = self._server, None
            if server is not None and not server.done():
                (server.cancel if COCOTB_2 else server.kill)()
            return
        async with self._lock:
            await self._stop()
        self._judge("compare_end")
        self.findings = self._bench.check()
        for finding in self.findings:
            _log.warning("%s", finding.message)
        broken = [each.message for each in self.findings if each.breaks_rule]
        if broken and self._strict:
            raise CheckError("\n  ".join(["the test broke the datasheet's rules:", *broken]))
        score, unit = self.score, "dots" if self._rules.by_dot else "ticks"
        _log.info(
            "%s: %d %s compared (%d lit), %d skipped, latency %d, 0 mismatches",
            *(self._bench.part.name, score.compared, unit, score.lit, score.skipped, score.latency),
        )

    async def _power_on(self) -> None:
        addresses, dots = array("H"), array("H")
        chip = self._bench.chip
        for code in range(chip.part.glyphs if self._load_font else 0):
            first = _FONT_WE | code * chip.part.font_stride
            addresses.extend(range(first, first + chip.part.cell_height))
            dots.extend(chip.glyph(code))
        idle = array("H", [0]) * _POWER_ON_TICKS
        await self._harness.run(addresses + idle, dots + idle, powering=True)

    @property
    def _bench(self) -> Bench:
        if self._started is None:
            raise InputError("the scoreboard has not started: use `async with Scoreboard(dut)`")
        return self._started

    @property
    def _host_pins(self) -> list[str]:
        return [name for name in self._bench.part.inputs if name not in VIDEO_PINS]

    def _check_pin(self, name: str, value: int) -> None:
        if name in VIDEO_PINS:
            raise InputError(f"{name} comes from the video source: use video()")
        self._bench.part.input(name, value)

    # ---- Following the design

    async def _serve(self) -> Error | None:
        """What it raises ends the test at once. If the test is waiting for it, it returns that."""
        try:
            while not self._stopping:
                await self._serve_block()
        except Error as error:
            if not self._stopping:
                raise
            return error
        return None

    async def _serve_block(self) -> None:
        changes, samples = await self._harness.run(*self._bench.peek_video(_BLOCK_TICKS))
        done = 0
        for change in changes:
            self._follow(samples, done, change.tick)
            done = change.tick
            self._drive(change)
        self._follow(samples, done, len(samples) // SAMPLE_BYTES)

    def _follow(self, samples: bytes, first: int, end: int) -> None:
        self._judge("follow", samples[first * SAMPLE_BYTES : end * SAMPLE_BYTES], end - first)

    def _drive(self, change: Change) -> None:
        chip = self._bench.chip
        # A change takes effect up to a tick after it comes, and the bench must not see it before
        # that tick begins. The 3 ps allow for rounding.
        ps = change.ps - self._start_ps + 10**12 // chip.clock_hz + 3
        for name in self._host_pins:
            value = change.pins[host_name(name)]
            if value != chip.driven(name):
                self._bench.must("set_at", chip.part.input(name, value), value, ps)

    def _judge(self, function: str, *arguments: object) -> None:
        try:
            self._bench.must(function, *arguments)
        except CheckError as error:
            score = self._bench.call("score")[0]
            if not score.pin:
                raise
            ps = self._start_ps + (score.tick + score.latency) * 10**12 // self._bench.chip.clock_hz
            message = f"{error}\n  the design's tick began at {ps / 1000:.2f} ns of the simulation"
            raise MismatchError(message, score) from None

    async def _stop(self) -> None:
        server, self._server = self._server, None
        if server is None:
            raise InputError("the scoreboard is not running: use `async with Scoreboard(dut)`")
        self._stopping = True
        self._harness.hurry()
        if error := await server:
            raise error

    @contextlib.asynccontextmanager
    async def _paused(self) -> AsyncIterator[None]:
        """Ends the present block. No time may pass before the next."""
        async with self._lock:
            await self._stop()
            try:
                yield
            finally:
                self._stopping = False
                self._server = cocotb.start_soon(self._serve())
