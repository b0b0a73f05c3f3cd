"""Builds the demo's database and files, and leaves alone whatever the user has changed."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import product
from pathlib import Path

from msrs.messages import RefusedError, notice
from msrs.project import demo_files
from msrs.queries.selection import Selection
from msrs.reading.inputs.mapping import Told
from msrs.scratch import scratch_folder
from msrs.sql import one_column, one_value
from msrs.store.database import Database, creating, reading
from msrs.store.engine import attach
from msrs.store.freshness import refresh
from msrs.workflows.load import load_paths
from msrs.writing.exports import export, rows_to_export
from msrs.writing.report_text import file_name

REPORTS = Path("demo-reports")
STATEMENTS = Path("demo-statements")
_TIMESTAMP = re.compile(rb"\d\d/\d\d/\d{4} \d\d:\d\d:\d\d [AP]M|\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d")


@contextmanager
def built_demo(db: Path) -> Iterator[Database]:
    if db.exists():
        # Refuses a file that is not ours.
        with reading(db, may_upgrade=False):
            pass
    with creating(db, replace=True) as database:
        files = [_placed(each, STATEMENTS) if each.parent.name == "statements" else each for each in demo_files()]
        load_paths(database, files, Told(), is_demo=True)
        if db.exists() and _is_changed(database, db):
            raise RefusedError(
                f"{db} holds data or changes of yours, so the demo leaves it alone. Move it, or use --db."
            )
        refresh(database.connection)
        with scratch_folder() as scratch:
            for report, extension in product(database.catalog.reports, ("csv", "xml")):
                rows = rows_to_export(database.connection, report, extension, Selection())
                export(database.connection, rows, extension, written := Path(scratch, file_name(rows, extension)))
                _placed(written, REPORTS)
        yield database


def _placed(source: Path, folder: Path) -> Path:
    """The copy in `folder`, or else the source, where a file of that name says something else."""
    copy, content = folder / source.name, source.read_bytes()
    if copy.exists() and _TIMESTAMP.sub(b"", copy.read_bytes()) != _TIMESTAMP.sub(b"", content):
        notice(f"Kept {copy}, which is not as the demo writes it. Delete it to get the demo's.")
        return source
    folder.mkdir(exist_ok=True)
    copy.write_bytes(content)
    return copy


def _is_changed(fresh: Database, db: Path) -> bool:
    """Whether `db` has an event, a table, a view or an input row that a fresh demo has not, or lacks a row."""
    connection = fresh.connection
    attach(connection, db, read_only=True, alias="earlier")
    named = "select schema_name, table_name, column_name from duckdb_columns() where not internal and database_name"
    ours = "('store', 'steps', 'interface', 'staging', 'meta', 'working', 'checked')"
    checks = [
        "from earlier.store.events where not is_demo",
        f"{named} = 'earlier' and schema_name not in {ours} except {named} = 'msrs'",
    ]
    stored = one_column(
        connection, "select table_name from duckdb_tables() where database_name = 'earlier' and schema_name = 'main'"
    )
    is_same_release = one_value(connection, "select (select release from earlier.store.info) = release from store.info")
    for table in (table for table in fresh.catalog.inputs if table.name in stored):
        old, new = (f"select {', '.join(table.column)} from {name}.main.{table.name}" for name in ("earlier", "msrs"))
        checks.append(f"{old} except {new}")
        # dbt makes the tables without rows, until it is told to seed them.
        if is_same_release and one_value(connection, f"select count(*) from ({old})"):
            checks.append(f"{new} except {old}")
    is_changed = any(one_value(connection, f"select count(*) from ({check})") for check in checks)
    connection.execute("detach earlier")
    return is_changed
