"""A DuckDB instance that works offline and inside the memory that the process may use."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from msrs.messages import RefusedError, notice
from msrs.scratch import scratch_folder
from msrs.sql import Connection, literal
from msrs.system import is_disk_full

LOCK_WAIT_SECONDS = 5.0
# DuckDB's limit covers its buffers only. Python, the allocator and the readers need the rest.
_SHARE_OF_CAP = 0.3
_M_ARENA_MAX = -8


class InUseError(RefusedError):
    """Another process holds the database."""


@contextmanager
def engine() -> Iterator[Connection]:
    config: dict[str, str | bool | int | float | list[str]] = {
        "autoinstall_known_extensions": False,
        "autoload_known_extensions": False,
        "python_enable_replacements": False,
        # A commit then only appends to the log, so its success is never mixed up with a checkpoint's.
        "checkpoint_threshold": "1TB",
        # Our text is codes that repeat. Trying FSST on them only slows a load.
        "disabled_compression_methods": "fsst",
        # It takes a sixth of the time to plan a comparison, and no job of the benchmark is slower without it.
        "disabled_optimizers": "projection_pullup",
    }
    if limit := os.environ.get("MSRS_MEMORY_LIMIT") or _memory_under_cap():
        config["memory_limit"] = limit
    _spare_address_space()
    with scratch_folder() as scratch:
        connection = duckdb.connect(config=config | {"temp_directory": str(scratch / "spill")})
        try:
            yield connection
        finally:
            connection.close()


def attach(connection: Connection, path: Path, *, read_only: bool, alias: str = "msrs") -> None:
    """Attach under a fixed name, whatever the file is called, and wait briefly for whoever holds it."""
    options = "type duckdb, read_only" if read_only else "type duckdb"
    deadline = time.monotonic() + LOCK_WAIT_SECONDS
    has_waited = False
    while True:
        try:
            connection.execute(f"attach {literal(path.absolute())} as {alias} ({options})")
            return
        except (duckdb.IOException, duckdb.SerializationException) as error:
            if is_disk_full(error):
                raise
            holder = _holder(str(error))
            if holder is None:
                raise _cannot_open(path, error) from error
            if time.monotonic() > deadline:
                raise InUseError(
                    f"{path} is in use by {holder}. Wait for it to finish, or close its connection, and try again. "
                    "A BI tool that stays connected is better pointed at a copy of the file."
                ) from error
            if not has_waited:
                notice(f"Waiting for {holder} to let go of {path} ...")
            has_waited = True
            time.sleep(0.1)


def is_damage(error: Exception) -> bool:
    signs = ("Could not read enough bytes", "Corrupt database file", "not a valid DuckDB database")
    return any(sign in str(error) for sign in signs)


def _holder(message: str) -> str | None:
    for start in ("Conflicting lock is held in ", "File is already open in"):
        if start in message:
            return message.partition(start)[2].strip().split(". ")[0]
    signs = ("Conflicting lock", "used by another process", "Sharing violation")
    return "another program" if any(sign in message for sign in signs) else None


def _cannot_open(path: Path, error: Exception) -> RefusedError:
    message = str(error)
    if is_damage(error):
        return RefusedError(
            f"{path} is damaged or cut short, and was left as it is. Restore a copy, or load your files into a new one."
        )
    if "Could not set lock" in message:
        return RefusedError(
            f"The folder of {path} does not allow file locks, as on some network drives. "
            f"Keep the database on a local disk. ({message})"
        )
    if any(sign in message for sign in ("Permission denied", "Access is denied", "Read-only file system")):
        return RefusedError(f"{path} cannot be opened: permission is denied, or the disk is read-only.")
    return RefusedError(f"{path} cannot be opened: {message}")


def _spare_address_space() -> None:
    """glibc reserves 64 MB of addresses for each thread, and `ulimit -v` counts them though they are never used."""
    if sys.platform != "linux":
        return
    import resource

    if resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY:
        import ctypes

        if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
            mallopt(_M_ARENA_MAX, 1)


def _memory_under_cap() -> str | None:
    caps = list(_memory_caps())
    return f"{int(min(caps) * _SHARE_OF_CAP) >> 20}MiB" if caps else None


def _memory_caps() -> Iterator[int]:
    if sys.platform != "linux":
        return
    import resource

    limits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    own_groups = Path("/proc/self/cgroup")
    for line in own_groups.read_text().splitlines() if own_groups.exists() else ():
        _, controller, group = line.split(":", 2)
        if controller in ("", "memory"):
            for folder in (Path(group), *Path(group).parents):
                file = Path(
                    f"/sys/fs/cgroup/{controller}{folder}", "memory.limit_in_bytes" if controller else "memory.max"
                )
                if os.access(file, os.R_OK) and (text := file.read_text().strip()).isdigit():
                    limits.append(int(text))
    installed = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    yield from (limit for limit in limits if 0 < limit < installed)
