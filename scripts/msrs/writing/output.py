"""Where results go. A file appears whole or not at all, and never in place of something precious."""

import errno
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from msrs.messages import RefusedError, harmless
from msrs.scratch import scratch_folder
from msrs.store.database import starts_like_duckdb
from msrs.system import IS_WINDOWS, may_be_held, takes_new_files


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Yields a path to write to, which takes the place of `path` once that has succeeded."""
    if path.exists() and not path.is_file():
        if path.is_dir():
            raise RefusedError(f"{path} is a folder. Give --out the name of a file.")
        yield path  # A pipe or a device cannot be replaced.
        return
    path = path.resolve()
    with _unless_held(path):
        _check_may_overwrite(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    if not takes_new_files(path.parent):
        raise RefusedError(f"The folder {path.parent} cannot be written. Give --out a place in another.")
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        if path.exists():
            draft.touch(0o600)
        yield draft
        if path.exists():
            shutil.copymode(path, draft)
        with _unless_held(path):
            draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _unless_held(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if not may_be_held(error):
            raise
        raise RefusedError(
            f"{path} is open in another program, such as Excel, or you may not replace it. "
            "Close it and try again, or choose another name."
        ) from error


def write_text(pieces: Iterable[str], out: Path | None) -> None:
    """UTF-8, with line ends exactly as given."""
    blocks = map(str.encode, map(harmless, pieces) if out is None and sys.stdout.isatty() else pieces)
    if out is None:
        try:
            sys.stdout.flush()
            sys.stdout.buffer.writelines(blocks)
            sys.stdout.buffer.flush()
        except OSError as error:
            if IS_WINDOWS and error.errno == errno.EINVAL:
                raise BrokenPipeError from error
            raise
        return
    with whole_file(out) as draft, draft.open("wb") as file:
        file.writelines(blocks)


def _check_may_overwrite(path: Path) -> None:
    if path.suffix.lower() == ".wal" and path.with_suffix("").is_file() and starts_like_duckdb(path.with_suffix("")):
        raise RefusedError(f"{path} is where a database keeps its latest changes. Choose another name.")
    if not path.exists():
        return
    from msrs.reading.statements.guard import holds_pjm_statement

    if starts_like_duckdb(path):
        raise RefusedError(f"{path} is a database, and is not overwritten. Choose another name.")
    if not os.access(path, os.W_OK):
        raise RefusedError(f"{path} is read-only, and is not overwritten. Choose another name.")
    with scratch_folder() as scratch:
        if holds_pjm_statement(path, scratch):
            raise RefusedError(f"{path} is a statement from PJM, and is not overwritten. Choose another name.")
