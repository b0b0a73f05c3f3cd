"""Rows that a user types on a page, loaded as a file would be."""

import csv
from collections.abc import Sequence
from pathlib import Path

from msrs.reading.inputs.mapping import Told
from msrs.scratch import scratch_folder
from msrs.sql import Record
from msrs.store.database import Database
from msrs.workflows.load import Loaded, load_paths


def write_rows(path: Path, rows: Sequence[Record]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return path


def load_rows(database: Database, as_input: str, rows: Sequence[Record], name: str) -> Loaded:
    """As a file of this name would be. The rows that an earlier one gave stay."""
    with scratch_folder() as folder:
        path = write_rows(folder / "rows.csv", rows)
        return load_paths(database, [path], Told.of("--as", as_input), keep=True, names={path: name})
