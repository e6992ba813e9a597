# SPDX-License-Identifier: MIT
"""Builds a design into the harness and runs cocotb tests on it, through cocotb's own runner."""

from __future__ import annotations

import importlib
import os
import re
import shutil
import subprocess
import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import cocotb

from .. import _native
from ..chip import DEFAULT_CLOCK_HZ
from ..errors import BuildError, CheckError, InputError
from ..parts import part
from ._harness import COCOTB_2

HDL_FOLDER = Path(__file__).parent / "hdl"
"""It holds lc747_harness.v, for a top of your own."""

_Path = str | os.PathLike[str]
_PROGRAMS = {"verilator": "verilator", "icarus": "iverilog"}
_VERILATOR_FOR_COCOTB_2 = "5.036"


def _cocotb_runner() -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # that it is experimental
        return importlib.import_module("cocotb_tools.runner" if COCOTB_2 else "cocotb.runner")


def _need(simulator: str) -> None:
    if simulator not in _PROGRAMS:
        raise InputError(f"the simulator must be 'verilator' or 'icarus', not {simulator!r}")
    if not shutil.which(_PROGRAMS[simulator]):
        raise BuildError(f"{_PROGRAMS[simulator]} is not on PATH")
    if simulator == "verilator" and COCOTB_2:
        version = subprocess.check_output(["verilator", "--version"], text=True).split()[1]
        if version < _VERILATOR_FOR_COCOTB_2:
            raise BuildError(
                f"cocotb {cocotb.__version__} needs Verilator {_VERILATOR_FOR_COCOTB_2}, and this "
                f"is {version}: run `pip install 'cocotb<2'`"
            )


def _existing(path: _Path) -> Path:
    if not Path(path).exists():
        raise InputError(f"{os.fspath(path)}: no such file")
    return Path(path).resolve()


def _refusal(log: Path, chip: str, files: list[Path]) -> BuildError:
    texts = (file.read_text(errors="replace") for file in files)
    modules = {name for text in texts for name in re.findall(r"\bmodule\s+(lc747\d\d)\b", text)}
    hint = (
        ""
        if chip in modules
        else f"\nThe sources have no module {chip}"
        + (f", but they have {', '.join(sorted(modules))}" if modules else "")
        + f". `lc747 dut --wrapper {chip}` prints one to put a design in."
    )
    ending = "\n".join(log.read_text(errors="replace").splitlines()[-20:])
    return BuildError(f"the design did not build; {log} ends:\n{ending}{hint}")


def run(
    simulator: Literal["verilator", "icarus"],
    chip: str,
    sources: Iterable[_Path],
    tests: _Path,
    *,
    testcase: str | Sequence[str] | None = None,
    clock_hz: int = DEFAULT_CLOCK_HZ,
    includes: Iterable[_Path] = (),
    defines: Mapping[str, object] | None = None,
    build_args: Iterable[str] = (),
    build_dir: _Path = "sim_build",
    waves: bool = False,
) -> None:
    """Runs the cocotb tests in the Python file `tests`, and raises CheckError unless all pass.

    `sources` must have a module that is named after the chip, as for `lc747 dut`. The build goes
    into a folder of `build_dir`, in which the tests run too.
    """
    kind = part(chip)
    _need(simulator)
    files = [_existing(f) for f in ([sources] if isinstance(sources, str | Path) else sources)]
    module = _existing(tests)
    folder = Path(build_dir, f"{simulator}-{kind.name}").resolve()
    folder.mkdir(parents=True, exist_ok=True)
    # The harness makes the clock, and a design need not be free of warnings.
    verilator = ["--timing", "--timescale", "1ns/1ps", "-Wno-fatal"]
    tools = _cocotb_runner()
    runner = tools.get_runner(simulator)
    log = folder / "build.log"
    try:
        runner.build(
            # Ours come last, so that the design does not inherit their time scale.
            sources=[*files, *sorted(HDL_FOLDER.glob("*.v"))],
            includes=[*map(_existing, includes), *dict.fromkeys(file.parent for file in files)],
            defines=defines or {},
            parameters={"CHIP": kind.number, "CLK_HZ": _native.clock(clock_hz)},
            build_args=[*(verilator if simulator == "verilator" else []), *build_args],
            hdl_toplevel="lc747_top",
            timescale=("1ns", "1ps") if simulator == "icarus" else None,
            build_dir=folder,
            always=True,
            waves=waves,
            log_file=log,
        )
    except (SystemExit, subprocess.CalledProcessError, RuntimeError):
        raise _refusal(log, kind.name, files) from None

    # The runner hands sys.path on to the simulator.
    sys.path.insert(0, str(module.parent))
    try:
        results = runner.test(module.stem, "lc747_top", testcase=testcase, waves=waves)
        count, failed = tools.get_results(results)
    except (SystemExit, subprocess.CalledProcessError, RuntimeError) as error:
        raise CheckError(f"the tests in {module} did not pass: {error}") from None
    finally:
        sys.path.remove(str(module.parent))
    if failed or not count:
        raise CheckError(f"{failed} of {count} tests failed" if count else f"{module} ran no test")
