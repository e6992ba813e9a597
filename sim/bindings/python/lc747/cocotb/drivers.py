# SPDX-License-Identifier: MIT
"""The host's side of the serial, caption and I2C ports. They wake only when a pin changes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Protocol

from cocotb.triggers import Lock, Timer
from cocotbext.i2c import I2cMaster

from .. import _native
from ..bench import Bench, one_line
from ..errors import CheckError, InputError

_FIELD_I2C = 1 << 2
_CS_N, _SCLK, _SIN, _RST_N = range(4)
_EDS_PAUSES = range(7, 11)


class Signal(Protocol):
    """A cocotb handle of one bit."""

    value: Any


class SerialDriver:
    """Writes to a chip's serial port, just inside the datasheet's timing unless told otherwise.

    Like firmware, it remembers what it has sent, so `set` leaves a command's other fields alone.
    """

    # The bench's bus master plans each transfer. At this clock its default times are whole ticks.
    _TICK_NS = 25

    def __init__(
        self,
        chip: str,
        cs_n: Signal,
        sclk: Signal,
        sin: Signal,
        *,
        rst_n: Signal | None = None,
        cs2_n: Signal | None = None,
        cpdt: Signal | None = None,
    ) -> None:
        self._planner = Bench(chip, 1_000_000_000 // self._TICK_NS)
        self._pins = {_CS_N: cs_n, _SCLK: sclk, _SIN: sin}
        if rst_n is not None:
            self._pins[_RST_N] = rst_n
        self._cs2_n, self._cpdt = cs2_n, cpdt
        for pin in (*self._pins.values(), cs2_n):
            if pin is not None:
                pin.value = 1
        self._lock = Lock()
        plan: list[tuple[int, int, int]] = []
        self._plan = plan
        self._callback = _native.OnInput(lambda _, *change: plan.append(change))
        self._planner.call("on_input", self._callback, None)

    async def send(self, data: Iterable[int]) -> None:
        """Sends these bytes in one transfer."""
        await self._play(f"send {_native.octets(data).hex(' ')}")

    async def set(self, **fields: int | str) -> None:
        """Sets register fields, as in `set(VP=10, BLK="border")`."""
        for name in fields:
            field = _native.lib().lc747_find_field(self._planner.part.index, _native.text(name))
            if field and field[0].flags & _FIELD_I2C:
                raise InputError(f"{name} is written over I2C, not the serial port")
        await self._play(f"set {_pairs(fields)}")

    async def text(self, row: int, column: int, text: str, *attributes: str) -> None:
        """Writes characters from a cell on, as in `text(0, 3, "PLAY", "reverse")`."""
        quoted = text.replace("\\", "\\\\").replace('"', '\\"')
        await self._play(f'text {row} {column} "{quoted}" {" ".join(attributes)}')

    async def timing(self, **times: str) -> None:
        """As the `timing` statement: `timing(sclk="1us", idle="low")`. Times round up to 25 ns."""
        await self._play(f"timing {_pairs(times) or 'default'}")

    async def reset(self) -> None:
        """Pulses RST."""
        if _RST_N not in self._pins:
            raise InputError("this driver was given no rst_n")
        await self._play("reset")

    async def eds_read(self) -> bytes:
        """Clocks the LC74725's two caption bytes out of CPDT, which must have its pull-up."""
        part = self._planner.part
        part.need(part.has_eds, "caption")
        if self._cs2_n is None or self._cpdt is None:
            raise InputError("this driver was given no cs2_n and cpdt")
        setup, half, hold, gap = map(_native.lib().lc747_pause_ns, _EDS_PAUSES)
        sclk, bits = self._pins[_SCLK], 0
        async with self._lock:
            await self._take_pins_back()
            await _hold(self._cs2_n, 0, setup)
            for bit in range(16):
                await _hold(sclk, 0, half)
                bits |= int(self._cpdt.value) << bit
                await _hold(sclk, 1, half)
            await _hold(sclk, self._planner.chip.driven("sclk"), hold)
            await _hold(self._cs2_n, 1, gap)
        return bits.to_bytes(2, "little")

    async def _play(self, statement: str) -> None:
        async with self._lock:
            await self._take_pins_back()
            now = self._planner.chip.ticks
            self._plan.clear()
            try:
                self._planner.script(one_line(statement))
            except InputError as error:
                raise InputError(str(error).replace("script:1", statement.strip(), 1)) from None
            for tick, pin, value in self._plan:
                await self._wait(tick - now)
                now = tick
                self._pins[pin].value = value
            await self._wait(self._planner.chip.ticks - now)

    async def _take_pins_back(self) -> None:
        """A plan holds only changes, and another driver may have moved the pins since the last."""
        moved = False
        for number, name in ((_SCLK, "sclk"), (_SIN, "sin")):
            pin, level = self._pins[number], self._planner.chip.driven(name)
            moved |= str(pin.value) != str(level)
            pin.value = level
        if moved:
            await Timer(200, "ns")

    async def _wait(self, ticks: int) -> None:
        if ticks:
            await Timer(ticks * self._TICK_NS, "ns")


def _pairs(values: dict[str, Any]) -> str:
    words = {name: int(v) if isinstance(v, int) else v for name, v in values.items()}
    return " ".join(f"{name}={word}" for name, word in words.items())


async def _hold(pin: Signal, value: int, ns: int) -> None:
    pin.value = value
    await Timer(ns, "ns")


class I2CDriver:
    """Whole transfers with the LC74775, through cocotbext-i2c. `master` makes any other traffic.

    `sda` is the wire. `sda_o` is what the host drives; leave it out if the host drives the wire.
    """

    ADDRESS = 0x3E

    def __init__(self, scl: Signal, sda: Signal, sda_o: Signal | None = None) -> None:
        # SCL then runs at 50 kHz. Any faster, and this master's START would be too short.
        self.master = I2cMaster(sda=sda, sda_o=sda_o, scl=scl, speed=100e3)
        self._lock = Lock()

    async def write(self, data: Iterable[int]) -> None:
        sent = _native.octets(data)
        async with self._lock:
            await self._begin(bytes([self.ADDRESS << 1]) + sent)
            await self.master.send_stop()

    async def read(self, count: int) -> bytes:
        _native.within("count", count, 1)
        async with self._lock:
            await self._begin(bytes([self.ADDRESS << 1 | 1]))
            data = bytes([await self.master.recv_byte(i == count - 1) for i in range(count)])
            await self.master.send_stop()
        return data

    async def _begin(self, data: bytes) -> None:
        await self.master.send_start()
        for byte in data:
            if await self.master.send_byte(byte):
                await self.master.send_stop()
                raise CheckError(f"the design did not acknowledge {byte:02X}")
