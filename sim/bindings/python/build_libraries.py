# SPDX-License-Identifier: MIT
"""The step of `pip install` that builds the shared libraries and puts them into the package."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Libraries(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        build = "build" if os.access(self.root, os.W_OK) else self._scratch.name
        self._need_packages()
        # With an empty table of packages, make installs nothing into the system.
        environment = {k: v for k, v in os.environ.items() if not k.startswith(("MAKE", "MFLAGS"))}
        subprocess.run(
            ["make", "shared-libraries", f"BUILD={build}"],
            cwd=self.root,
            env={**environment, "LC747_PACKAGES": os.devnull},
            check=True,
        )
        # An editable package finds them in build/.
        if version != "editable":
            for name in ("liblc747.so.0", "liblc747-bench.so.0"):
                build_data["force_include"][str(Path(self.root, build, name))] = f"lc747/lib/{name}"
            build_data.update(pure_python=False, infer_tag=True)

    def _need_packages(self) -> None:
        """Names what the libraries need of the packages that `make` would install."""
        table = Path(self.root, "tb/make/packages.txt").read_text().splitlines()
        rows = [line.split()[1:] for line in table if line.startswith("build ")]
        missing = [
            package
            for package, probe in [("make", "make"), *rows]
            if package not in ("g++", "verilator") and not _present(probe)
        ]
        if missing:
            raise SystemExit(f"lc747 needs these packages (Debian's names): {' '.join(missing)}")


def _present(probe: str) -> bool:
    if not probe.endswith(".pc"):
        return bool(shutil.which(probe))
    query = ["pkg-config", "--exists", probe.removesuffix(".pc")]
    return _present("pkg-config") and subprocess.run(query).returncode == 0
