"""One load: all of its files in one transaction, or none."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from msrs.catalog import Input
from msrs.messages import RefusedError, counted
from msrs.progress import Progress, Watcher, progress_bar
from msrs.queries.history import list_loaded_files
from msrs.queries.listing import Listing
from msrs.reading.inputs.options import Answers, Options, remember_answers, remembered_answers
from msrs.reading.inputs.reader import StagedSheet
from msrs.scratch import scratch_folder
from msrs.sql import Connection
from msrs.store.database import Database
from msrs.store.events import closed_month_notices, record_event, transaction
from msrs.store.freshness import forget_changed_months
from msrs.store.guards import guarded
from msrs.store.integrity import check_problems
from msrs.store.merge import Merged, merge
from msrs.store.namesakes import ask_about_lacking_rows, spare_other_periods
from msrs.store.parts import ask_about_lacking_files, store_parts
from msrs.store.replay import check_accounts, inputs_touched
from msrs.store.sizes import check_sizes
from msrs.store.statements import load_statements
from msrs.workflows.intake import Intake
from msrs.workflows.refusals import LoadRefusedError


@dataclass(frozen=True)
class Loaded:
    load_id: int
    files: Listing
    notices: list[str]


def load_paths(
    database: Database,
    paths: Sequence[Path],
    options: Options,
    *,
    replace: bool = False,
    keep: bool = False,
    is_demo: bool = False,
    answers: Answers | None = None,
    uses_remembered: bool = True,
    names: Mapping[Path, str] | None = None,
    watcher: Watcher | None = None,
) -> Loaded:
    """A page gives `answers`, which are remembered, and the `names` that its paths stand for."""
    connection = database.connection
    remembered = remembered_answers(connection) if uses_remembered else {}
    with scratch_folder() as scratch, progress_bar(connection, watcher) as progress:
        intake = Intake(database, scratch, options, answers=answers, remembered=remembered, names=names)
        try:
            sheets = intake.stage(paths, progress)
            if not sheets and not intake.statements:
                raise RefusedError("\n".join([*intake.notices, "No file holds an input or a statement."]))
            # Rows kept in order leave row groups part full, and the checkpoint would then write them a second time.
            connection.execute("set preserve_insertion_order = false")
            with transaction(connection):
                load_id = record_event(connection, "load", _detail(intake, sheets, replace, keep), is_demo=is_demo)
                _register(connection, intake, sheets, load_id, replace, keep)
                notices = list(_store_inputs(database, intake, sheets, load_id, replace, progress)) if sheets else []
                notices += load_statements(connection, load_id) if intake.statements else []
                for table in {each.table.name: each.table for each in sheets}.values():
                    check_problems(connection, table, load_id)
                notices += closed_month_notices(connection, load_id)
                remember_answers(connection, load_id, intake.inputs.answered if sheets else {})
                forget_changed_months(connection)
            connection.execute("reset preserve_insertion_order")
        except RefusedError as error:
            raise LoadRefusedError(error, intake.inputs.headings) from error
    return Loaded(load_id, list_loaded_files(connection, load_id), intake.notices + notices)


def _detail(intake: Intake, sheets: Sequence[StagedSheet], replace: bool, keep: bool) -> str:
    hashes = {intake.sha256(each.sheet.file) for each in sheets} | {file.sha256 for file in intake.statements}
    flags = ["--sum"] * any(each.is_summed for each in sheets) + ["--replace"] * replace + ["--keep"] * keep
    return counted(len(hashes), "file") + (f", with {' and '.join(flags)}" if flags else "")


def _register(
    connection: Connection, intake: Intake, sheets: Sequence[StagedSheet], load_id: int, replace: bool, keep: bool
) -> None:
    """Every row counts as unchanged until the merge finds otherwise."""
    rows = [
        {
            "file_id": each.file_id,
            "name": each.sheet.file.name,
            "path": each.sheet.path,
            "origin": each.sheet.file.origin,
            "sha256": intake.sha256(each.sheet.file),
            "holds": each.table.name,
            "is_from_statement": each.sheet.is_derived,
            "is_summed": each.is_summed,
            "rank": each.rank,
            "accounts": each.accounts,
            "keeps": keep,
            "unchanged": each.contents.count,
            "first_day": each.contents.first_day,
            "last_day": each.contents.last_day,
            "days": each.contents.days,
            "quantity": each.contents.quantity,
        }
        for each in sheets
    ]
    if rows:
        connection.executemany(
            f"insert into store.files (load_id, supersedes, added, replaced, removed, {', '.join(rows[0])})"
            f" values ({load_id}, {replace}, 0, 0, 0, ${', $'.join(rows[0])})",
            rows,
        )
        spare_other_periods(connection, load_id)
    for each in (each for each in sheets if each.zero_lines):
        connection.execute("insert into store.zero_lines select ?, unnest(?)", [each.file_id, each.zero_lines])


def _store_inputs(
    database: Database, intake: Intake, sheets: Sequence[StagedSheet], load_id: int, replace: bool, progress: Progress
) -> Iterator[str]:
    """Yields notices."""
    connection, inputs = database.connection, database.catalog.inputs
    names = inputs_touched(connection, load_id)
    touched = [table for table in inputs if table.name in names]
    summed = [
        (intake.sha256(each.sheet.file), each.sheet.title)
        for each in sheets
        if each.is_summed and not each.sheet.is_derived
    ]
    if len(set(summed)) < len(summed):
        twice = [
            each.sheet.path for each in sheets if summed.count((intake.sha256(each.sheet.file), each.sheet.title)) > 1
        ]
        raise RefusedError(
            f"{twice[-1]}: it has the same bytes as {twice[0]}, and --sum would count both. Leave one out"
        )
    for table in touched:
        progress.step(f"storing {table.name}")
        # Small files share one staging table, which must be read once.
        own = [each for each in sheets if each.table is table]
        incoming = list(dict.fromkeys(each.rows for each in own))
        unsure = [each.file_id for each in own if not each.has_given_unit and not each.sheet.is_derived]
        check_sizes(connection, table, " union all ".join(incoming), unsure, any(each.is_summed for each in own))
        with guarded(connection, table, [each.file_id for each in own if not each.options.as_input]):
            merged = merge(connection, table, inputs, incoming, load_id, replace=replace)
        if parts := {each.file_id: each.part_column for each in own if each.part_column}:
            store_parts(connection, table, parts, replace=replace)
        if not (replace or parts or any(each.options.ignored for each in own)):
            ask_about_lacking_files(connection, table, load_id)
        if merged.lacking and not replace:
            ask_about_lacking_rows(connection, table, load_id)
        yield from _notices(table, merged, replace)
    check_accounts(connection, inputs, touched)


def _notices(table: Input, merged: Merged, replace: bool) -> Iterator[str]:
    if merged.outranked and table.from_statement:
        yield f"Left out {counted(merged.outranked, 'row')}, which a later version of the statement has given."
    elif merged.outranked:
        yield (
            f"Left out {counted(merged.outranked, 'price')}, for which there is one of a higher version or rank: "
            "PJM's verified feeds come first, then its daily ones, then the unverified."
        )
    if merged.replaced_sums:
        yield (
            f"Replaced {counted(merged.replaced_sums, 'row')} that --sum had added up. "
            "To correct one part of a sum, load all of its parts again with --sum."
        )
    for name, count in merged.lacking.items():
        rows = f"{counted(count, 'row')} that an earlier {name} had and this one lacks"
        yield f"Removed {rows}." if replace else f"Kept {rows}."
    if merged.brought_back:
        yield f"Kept {counted(merged.brought_back, 'row')} as another file gives them."
