"""One load: all of its files in one transaction, or none."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from msrs.catalog import Input
from msrs.messages import RefusedError, counted
from msrs.progress import Progress, progress_bar
from msrs.reading.inputs.headers import Options
from msrs.reading.inputs.staged import StagedFile
from msrs.reading.statements.reader import StatementFile
from msrs.sql import Connection, one_value
from msrs.store.database import Database
from msrs.store.events import closed_month_notices, record_changed_months, record_event, transaction
from msrs.store.integrity import check_accounts_remain, check_agreements
from msrs.store.merge import Merged, earlier_namesakes, merge
from msrs.store.statements import load_statements
from msrs.workflows.intake import Intake


@dataclass
class Loaded:
    load_id: int
    notices: list[str] = field(default_factory=list)


def load_paths(
    database: Database, paths: Sequence[Path], options: Options, *, replace: bool = False, is_demo: bool = False
) -> Loaded:
    with tempfile.TemporaryDirectory(prefix="msrs-") as scratch, progress_bar(database.connection) as progress:
        try:
            intake = Intake(database, Path(scratch), options)
            files = intake.stage(paths, progress)
            if not files and not intake.statements:
                raise RefusedError("\n".join([*intake.notices, "No file holds an input or a statement."]))
            loaded = _store_files(database, files, intake.statements, progress, replace, is_demo)
        except RefusedError as error:
            raise RefusedError(f"{error}\nNothing was stored.") from error
    return Loaded(loaded.load_id, intake.notices + loaded.notices)


def _store_files(
    database: Database,
    files: list[StagedFile],
    statements: list[StatementFile],
    progress: Progress,
    replace: bool,
    is_demo: bool,
) -> Loaded:
    connection = database.connection
    # Rows kept in order leave row groups part full, and the checkpoint would then write them all a second time.
    connection.execute("set preserve_insertion_order = false")
    with transaction(connection):
        hashes = {file.sha256 for file in files} | {file.sha256 for file in statements}
        detail = counted(len(hashes), "file") + (", with --replace" if replace else "")
        loaded = Loaded(record_event(connection, "load", detail, is_demo=is_demo))
        if files:
            _register_files(connection, files, loaded.load_id)
        if statements:
            loaded.notices += load_statements(connection, loaded.load_id)
        touched = {file.holds for file in files} | {holds for _, holds in earlier_namesakes(connection, loaded.load_id)}
        for table in database.catalog.inputs:
            if table.name in touched:
                progress.step(f"storing {table.name}")
                _store_input(database, table, [file for file in files if file.holds == table.name], loaded, replace)
        if one_value(
            connection, "select count(*) from store.replaced_accounts where replaced_by = ?", [loaded.load_id]
        ):
            check_accounts_remain(connection, database.catalog.inputs)
        loaded.notices += closed_month_notices(connection, loaded.load_id)
    connection.execute("reset preserve_insertion_order")
    return loaded


def _register_files(connection: Connection, files: list[StagedFile], load_id: int) -> None:
    """Every row counts as unchanged until the merge finds otherwise."""
    connection.executemany(
        "insert into store.files values (?, ?, ?, ?, ?, ?, ?, 0, 0, ?, 0)",
        [
            (file.file_id, load_id, file.name, file.path, file.sha256, file.holds, file.is_from_statement, file.count)
            for file in files
        ],
    )


def _store_input(database: Database, table: Input, files: list[StagedFile], loaded: Loaded, replace: bool) -> None:
    connection, load_id = database.connection, loaded.load_id
    # Small files share one staging table, which must be read once.
    incoming = " union all ".join(dict.fromkeys(file.rows for file in files))
    nothing = f"select {', '.join(table.stored_columns)} from main.{table.name} where false"
    merged = merge(connection, table, incoming or nothing, load_id, replace=replace)
    for file_id, added in merged.added.items():
        _record_counts(connection, file_id, added, merged.replaced.get(file_id, 0))
    _report_leftovers(connection, merged, loaded, replace)

    if merged.added or (merged.lacking and replace):
        stored = f"from main.{table.name} where file_id >= {min(merged.added, default='null')}"
        set_aside = f"from store.replaced_{table.name} where replaced_by = {load_id}"
        check_agreements(connection, table, stored)
        record_changed_months(connection, load_id, table, (set_aside, stored), database.catalog.inputs)


def _report_leftovers(connection: Connection, merged: Merged, loaded: Loaded, replace: bool) -> None:
    if merged.outdated:
        loaded.notices.append(f"Kept {counted(merged.outdated, 'stored row')} of a higher version than this load's.")
    for name, count in merged.lacking.items():
        rows = f"{counted(count, 'row')} that an earlier {name} had and this one lacks"
        loaded.notices.append(f"Removed {rows}." if replace else f"Kept {rows}. Load with --replace to remove them.")
        if replace:
            connection.execute(
                "update store.files set removed = removed + ?"
                " where file_id = (select min(file_id) from store.files where load_id = ? and name = ?)",
                [count, loaded.load_id, name],
            )


def _record_counts(connection: Connection, file_id: int, added: int, replaced: int) -> None:
    connection.execute(
        "update store.files set added = $1, replaced = $2, unchanged = unchanged - $1 - $2 where file_id = $3",
        [added, replaced, file_id],
    )
