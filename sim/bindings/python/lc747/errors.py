# SPDX-License-Identifier: MIT
"""What the package raises."""


class Error(Exception):
    """The base of all of them."""


class LibraryError(Error, OSError):
    """The shared libraries are missing, or are older than this package."""


class InputError(Error, ValueError):
    """A bad script, file, name or value."""


class FileError(Error, OSError):
    """The system refused, as when a disk is full."""


class CheckError(Error, AssertionError):
    """A check failed, such as an `expect` statement."""


class BuildError(Error):
    """A simulator is missing, or it refused the design."""
