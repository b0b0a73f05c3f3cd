"""Where results go. A file appears whole or not at all, and never in place of something precious."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from msrs.messages import RefusedError


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Yields a path to write to, which takes the place of `path` once that has succeeded."""
    if path.exists() and not path.is_file():
        if path.is_dir():
            raise RefusedError(f"{path} is a folder. Give --out the name of a file.")
        yield path  # A pipe or a device cannot be replaced.
        return
    path = path.resolve()
    _check_may_overwrite(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def write_text(pieces: Iterable[str], out: Path | None) -> None:
    """UTF-8, with line ends exactly as given."""
    remaining = iter(pieces)
    blocks = ("".join(batch).encode() for batch in iter(lambda: list(islice(remaining, 2048)), []))
    if out is None:
        sys.stdout.flush()
        sys.stdout.buffer.writelines(blocks)
        sys.stdout.buffer.flush()
        return
    with whole_file(out) as draft, draft.open("wb") as file:
        file.writelines(blocks)


def _check_may_overwrite(path: Path) -> None:
    if not path.exists():
        return
    import tempfile

    from msrs.reading.statements.guard import holds_pjm_statement
    from msrs.store.database import starts_like_duckdb

    if starts_like_duckdb(path):
        raise RefusedError(f"{path} is a database, and is not overwritten. Choose another name.")
    if not os.access(path, os.W_OK):
        raise RefusedError(f"{path} is read-only, and is not overwritten. Choose another name.")
    with tempfile.TemporaryDirectory(prefix="msrs-") as scratch:
        if holds_pjm_statement(path, Path(scratch)):
            raise RefusedError(f"{path} is a statement from PJM, and is not overwritten. Choose another name.")
