"""Temporary folders that only the user can open. A later command removes those that a killed one left."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_PREFIX = "msrs-"
# Its command holds this file for as long as it lives, and the system lets go of it however the command ends.
_HELD = ".held"


@contextmanager
def scratch_folder(within: Path | None = None) -> Iterator[Path]:
    parent = within or Path(tempfile.gettempdir())
    _remove_abandoned(parent)
    folder = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=parent))
    try:
        with _hold(folder):
            yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _hold(folder: Path) -> IO[bytes]:
    if sys.platform == "win32":
        return (folder / _HELD).open("wb")
    # It gets its name only once it is locked, or another command could take the folder for abandoned.
    file = (folder / f"{_HELD}.new").open("wb")
    with suppress(OSError):
        _lock(file)
        Path(file.name).rename(folder / _HELD)
    return file


def _remove_abandoned(parent: Path) -> None:
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if sys.platform == "win32":
                (folder / _HELD).unlink()  # Windows removes no file that is open.
            elif folder.lstat().st_uid == os.getuid():
                with (folder / _HELD).open("r+b") as file:
                    _lock(file)
            else:
                continue
            shutil.rmtree(folder)


def _lock(file: IO[bytes]) -> None:
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
