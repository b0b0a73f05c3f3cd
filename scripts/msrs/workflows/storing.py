"""Merges a load's staged inputs, and asks what only the stored rows can show."""

import re
from collections.abc import Iterator, Sequence

from msrs.catalog import Input
from msrs.messages import RefusedError, counted
from msrs.progress import Progress
from msrs.reading.inputs.layout import DAY_COLUMNS
from msrs.reading.inputs.reader import StagedSheet
from msrs.sql import Connection
from msrs.store.database import Database
from msrs.store.guards import guarded
from msrs.store.merge import Merged, merge
from msrs.store.namesakes import ask_about_lacking_rows, ask_about_other_files
from msrs.store.parts import ask_about_lacking_files, check_files_count_once, store_parts
from msrs.store.replay import check_names, inputs_touched
from msrs.store.sizes import check_sizes
from msrs.workflows.intake import Intake


def store_inputs(
    database: Database, intake: Intake, sheets: Sequence[StagedSheet], load_id: int, replace: bool, progress: Progress
) -> Iterator[str]:
    """Yields notices."""
    connection, inputs = database.connection, database.catalog.inputs
    names = inputs_touched(connection, load_id)
    touched = [table for table in inputs if table.name in names]
    _check_sums_count_once(connection, intake, sheets)
    for table in touched:
        progress.step(f"storing {table.name}")
        # Small files share one staging table, which must be read once.
        own = [each for each in sheets if each.table is table]
        incoming = list(dict.fromkeys(each.rows for each in own))
        rows = " union all ".join(incoming)
        unsure = {
            each.file_id: next(iter(each.layout.units.values()), "mw")
            for each in own
            if not each.reading.told.mapping.constant("uom") and not each.sheet.is_derived
        }
        if by_saved := [each.file_id for each in own if each.reading.saved and not each.reading.told.is_meant]:
            check_files_count_once(connection, table, rows, by_saved, _that_take(own, table.companies))
        check_sizes(connection, table, rows, unsure, any(each.is_summed for each in own))
        unmeant = [each for each in own if not each.reading.told.is_meant]
        with guarded(connection, table, [each.file_id for each in unmeant]):
            merged = merge(connection, table, inputs, incoming, load_id, replace=replace)
        ask_about_other_files(connection, table, _that_take(own, table.companies), _that_take(own, DAY_COLUMNS))
        if parts := {each.file_id: each.layout.part_ref for each in own if each.layout.part_ref}:
            store_parts(connection, table, parts, replace=replace)
        if not (replace or parts or any(map(_ignores_its_parts, own))):
            ask_about_lacking_files(connection, table, load_id)
        if merged.lacking and not replace:
            ask_about_lacking_rows(connection, table, load_id)
        yield from _notices(table, merged, replace)
    check_names(connection, inputs, touched)


def _that_take(sheets: Sequence[StagedSheet], names: Sequence[str]) -> list[int]:
    return [each.file_id for each in sheets if each.reading.takes_from_its_mapping(names)]


def _ignores_its_parts(staged: StagedSheet) -> bool:
    """That is how a user says that a file takes the place of another deal's or meter's."""
    layout = staged.layout
    names = [layout.heading.folded[index] for index in layout.flagged("--ignore") if not layout.names[index]]
    return any(re.fullmatch(layout.meanings["part"].names, name) for name in names)


def _check_sums_count_once(connection: Connection, intake: Intake, sheets: Sequence[StagedSheet]) -> None:
    seen: dict[tuple[object, ...], StagedSheet] = {}
    summed = [each for each in sheets if each.is_summed and not each.sheet.is_derived]
    for each in summed:
        first = seen.setdefault((intake.sha256(each.sheet.file), each.sheet.title, *each.layout.mapping.flags), each)
        if first is not each:
            raise RefusedError(
                f"{each.sheet.path}: it has the same bytes as {first.sheet.path}, and a sum would count both. "
                "Leave one out"
            )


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
