"""What differs between Windows and the other systems: permissions, files that are held, and the shell's quotes."""

import errno
import glob
import os
import re
import shlex
import sys
from collections.abc import Iterable
from pathlib import Path

IS_WINDOWS = sys.platform == "win32"

_DISK_FULL = re.compile(
    "No space left on device|Dis[ck] quota exceeded|File too large"
    "|not enough space on the disk|The disk is full|Not enough quota",
    re.IGNORECASE,
)


def is_disk_full(error: Exception) -> bool:
    """DuckDB's errors carry the system's words, but not its number."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return True
    return bool(_DISK_FULL.search(str(error)))


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("MSRS_CACHE") or user_cache_path("msrs")).absolute()


def takes_new_files(folder: Path) -> bool:
    """Found by trying. `os.access` ignores Windows' permissions, and `tempfile` then retries there for hours."""
    probe = folder / f".msrs-{os.urandom(8).hex()}"
    try:
        probe.touch(exist_ok=False)
    except OSError as error:
        if is_disk_full(error):
            raise
        return False
    probe.unlink()
    return True


def may_be_held(error: OSError) -> bool:
    """Windows answers "permission denied" for a file that another program has open."""
    return IS_WINDOWS and isinstance(error, PermissionError)


def with_wildcards_expanded(paths: Iterable[Path]) -> tuple[Path, ...]:
    """Windows' shells leave this to the program. Brackets are common in names there, and are no wildcard."""
    matches = {path: glob.glob(str(path).replace("[", "[[]"), recursive=True) for path in paths}  # noqa: PTH207
    return tuple(Path(each) for path, found in matches.items() for each in sorted(found) or [str(path)])


def shell_words(words: Iterable[str]) -> str:
    """A command that the user can paste into this system's shell."""
    if not IS_WINDOWS:
        return shlex.join(words)
    # Double quotes are the only ones that both PowerShell and the Command Prompt understand.
    return " ".join(word if re.fullmatch(r"[\w./\\:=*-]+", word) else f'"{word}"' for word in words)
