"""Remembers which files were found fresh, so that a command that only reads need not hash all of their rows again."""

import hashlib
import time
from contextlib import suppress
from pathlib import Path

import duckdb

from msrs.store.database import log_of
from msrs.system import cache_folder

# Some file systems keep times to two seconds, and a second write within those would leave the same stamp.
_SETTLED_SECONDS = 3
_MOST_KEPT = 20


def stamp(path: Path) -> str:
    """Changes whenever the file or its log is written."""
    facts: list[object] = [path, duckdb.__version__]
    for file in (path, log_of(path)):
        with suppress(FileNotFoundError):
            stat = file.stat()
            facts += [stat.st_ino, stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns]
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def is_known_fresh(path: Path) -> bool:
    return stamp(path) in _fresh_stamps()


def remember_as_fresh(path: Path) -> None:
    """Call it while the file is open, so that nobody can have written since it was found fresh."""
    with suppress(OSError):
        if time.time() - path.stat().st_mtime > _SETTLED_SECONDS and not log_of(path).exists():
            (cache_folder() / "fresh").write_text("\n".join([stamp(path), *_fresh_stamps()][:_MOST_KEPT]), "ascii")


def _fresh_stamps() -> list[str]:
    with suppress(OSError):
        return (cache_folder() / "fresh").read_text("ascii", "ignore").split()
    return []
