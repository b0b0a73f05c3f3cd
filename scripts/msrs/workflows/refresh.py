"""Brings the checks up to date after a write that is already committed."""

from pathlib import Path

import duckdb

from msrs.interrupts import interruptible
from msrs.messages import RefusedError
from msrs.progress import Watcher
from msrs.store.database import writing
from msrs.store.freshness import refresh


def refresh_after_write(db: Path, watcher: Watcher | None = None) -> list[str]:
    """Returns notices. Whatever stops it, the write stands, and the next command that needs the checks goes on."""
    with interruptible() as ctrl_c:
        try:
            with writing(db) as database:
                refresh(database.connection, watcher)
        except (KeyboardInterrupt, RefusedError, duckdb.Error, MemoryError, OSError) as error:
            cause = "Interrupted." if ctrl_c.was_pressed else str(error)
            return [f"That is stored, but some months are not checked yet. `msrs refresh` finishes them. {cause}"]
    return []
