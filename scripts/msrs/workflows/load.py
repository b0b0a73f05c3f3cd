"""One load: all of its files in one transaction, or none."""

import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from msrs.messages import RefusedError, counted, quote
from msrs.progress import Watcher, progress_bar
from msrs.queries.history import list_loaded_files
from msrs.queries.listing import Listing
from msrs.reading.inputs.mapping import DESCRIBING, Told
from msrs.reading.inputs.reader import StagedSheet
from msrs.reading.inputs.readings import Page, to_save
from msrs.reading.inputs.saved import Saved
from msrs.scratch import scratch_folder
from msrs.sql import Connection
from msrs.store.database import Database
from msrs.store.events import closed_month_notices, record_event, transaction
from msrs.store.freshness import forget_changed_months
from msrs.store.integrity import check_problems
from msrs.store.namesakes import spare_other_periods
from msrs.store.statements import load_statements
from msrs.workflows.intake import Intake
from msrs.workflows.refusals import LoadRefusedError, refusals_of
from msrs.workflows.storing import store_inputs


@dataclass(frozen=True)
class Loaded:
    load_id: int
    files: Listing
    notices: list[str]
    is_checked: bool


def load_paths(
    database: Database,
    paths: Sequence[Path],
    told: Told,
    *,
    replace: bool = False,
    keep: bool = False,
    is_demo: bool = False,
    page: Page | None = None,
    names: dict[Path, str] | None = None,
    watcher: Watcher | None = None,
) -> Loaded:
    """A page gives its answers, and the `names` that its paths stand for."""
    connection = database.connection
    with scratch_folder() as scratch, progress_bar(connection, watcher) as progress:
        intake = Intake(database, scratch, told, page=page, names=names)
        try:
            sheets = intake.stage(paths, progress)
            if not sheets and not intake.statements:
                raise RefusedError("\n".join([*intake.notices, "No file holds an input or a statement."]))
            detail = _detail(intake, sheets, replace, keep)
            if saved := list(to_save(told, [(each.reading, each.layout) for each in sheets])):
                sheets += intake.stage_mappings(saved, progress)
            # Rows kept in order leave row groups part full, and the checkpoint would then write them a second time.
            connection.execute("set preserve_insertion_order = false")
            with transaction(connection):
                load_id = record_event(connection, "load", detail, is_demo=is_demo)
                _register(connection, intake, sheets, saved, load_id, replace, keep)
                notices = list(store_inputs(database, intake, sheets, load_id, replace, progress)) if sheets else []
                notices += load_statements(connection, load_id) if intake.statements else []
                for table in {each.table.name: each.table for each in sheets}.values():
                    check_problems(connection, table, load_id)
                notices += closed_month_notices(connection, load_id)
                states = forget_changed_months(connection)
        except RefusedError as error:
            connection.execute("reset preserve_insertion_order")
            raise LoadRefusedError(error, refusals_of(error, intake.inputs), intake.defining) from error
        connection.execute("reset preserve_insertion_order")
    notices += [f"Saved the mapping {quote(at.name)}, for files with this header named {at.pattern}" for at in saved]
    is_checked = all(state["is_fresh"] for state in states)
    return Loaded(load_id, list_loaded_files(connection, load_id), intake.notices + notices, is_checked)


def _detail(intake: Intake, sheets: Sequence[StagedSheet], replace: bool, keep: bool) -> str:
    hashes = {intake.sha256(each.sheet.file) for each in sheets} | {file.sha256 for file in intake.statements}
    flags = ["--sum"] * any(each.is_summed for each in sheets) + ["--replace"] * replace + ["--keep"] * keep
    return counted(len(hashes), "file") + (f", with {' and '.join(flags)}" if flags else "")


def _register(
    connection: Connection,
    intake: Intake,
    sheets: Sequence[StagedSheet],
    saved: Sequence[Saved],
    load_id: int,
    replace: bool,
    keep: bool,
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
            "rank": each.sheet.rank if each.sheet.is_derived else each.layout.rank,
            "mapping": _mapping_name(each, saved),
            "flags": shlex.join(word for flag in sorted(each.layout.mapping.given(*DESCRIBING)) for word in flag.words),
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


def _mapping_name(staged: StagedSheet, saved: Sequence[Saved]) -> str | None:
    reading = staged.reading
    own = (each for each in saved if each.name == reading.told.save_as.strip().lower())
    return next(
        (at.name for at in own if at.fits_name(staged.sheet) and at.fits_header(staged.sheet)), reading.name or None
    )
