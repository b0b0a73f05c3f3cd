"""A report that msrs calculates, with PJM's row above each of ours."""

from collections.abc import Iterator
from dataclasses import replace

from flask import Blueprint, render_template
from werkzeug.exceptions import NotFound

from msrs.catalog import Report
from msrs.queries.report_rows import select_rows, total_record
from msrs.queries.selection import SINGLE_VERSIONS
from msrs.queries.side_by_side import Pair, side_by_side
from msrs.queries.stored_rows import stored_months
from msrs.sql import Record
from msrs.store.database import Database
from msrs.web.access import page
from msrs.web.cells import headings, row_cells, total_cells
from msrs.web.grid import Cell, GridRow, Heading
from msrs.web.paging import read_paging
from msrs.web.parameters import chosen_hour, find_column, find_report, optional
from msrs.web.scope import DAYS, Scope, version_notices
from msrs.writing.report_text import online_text

routes = Blueprint("comparison", __name__)

_PAGE_SIZE = 50


@routes.get("/reports/<name>/comparison")
@page("account", *DAYS, "pjm_version", "hour", "key", "column", "page", versions=SINGLE_VERSIONS, title="{name}")
def rows(database: Database, scope: Scope, name: str) -> str:
    connection, report = database.connection, find_report(database.catalog, name)
    if not report.has_pjm_layout:
        raise NotFound(f"{report.abbreviation} is in a layout of ours, so no rows of PJM's can stand beside it.")
    column = optional("column", lambda text: find_column(report.totalled, text))
    ours = select_rows(connection, report, scope.selection, scope.version)
    both = side_by_side(connection, ours, scope.selection, scope.pjm_version)
    chosen = both.find(chosen_hour(report), optional("key", str))
    paging = read_paging(both.count, _PAGE_SIZE, showing=chosen)
    pairs = both.pairs(paging.size, paging.offset)
    totals = [
        GridRow([Cell("PJM"), *_printed(report, both.pjm_totals())], label="Total"),
        GridRow([Cell("Ours"), *total_cells(report, total_record(connection, both.ours), scope)], label="Total"),
    ]
    return render_template(
        "comparison.html",
        report=report,
        scope=scope,
        notices=version_notices(database, scope),
        paging=paging,
        headings=[Heading("side", "Side", "", "pin side"), *headings(report, scope, [column] if column else [])],
        rows=[row for pair in pairs for row in _rows_of(pair, report, scope, is_chosen=pair.number == chosen)],
        totals=totals,
        other_months=[] if pairs else stored_months(connection, report.abbreviation, scope.account),
    )


def _rows_of(pair: Pair, report: Report, scope: Scope, *, is_chosen: bool) -> Iterator[GridRow]:
    style = " chosen" * is_chosen
    pjm = _printed(report, pair.pjm) if pair.pjm else _lacking(report, pair.ours)
    ours = row_cells(report, pair.ours, scope) if pair.ours else _lacking(report, pair.pjm)
    for place, column in enumerate(report.columns):
        if column.scale and pair.pjm and pair.ours and pair.ours[column.name] not in (None, pair.pjm[column.name] or 0):
            for cells in (pjm, ours):
                cells[place] = replace(cells[place], kind=f"{cells[place].kind} unequal")
    yield GridRow([Cell("PJM"), *pjm], f"upper{style}")
    yield GridRow([Cell("Ours"), *ours], f"lower{style}")


def _printed(report: Report, row: Record) -> list[Cell]:
    return [Cell(online_text(column, row.get(column.name))) for column in report.columns]


def _lacking(report: Report, other: Record | None) -> list[Cell]:
    """Says which row it is, in the other side's words."""
    naming = {name: value for name, value in (other or {}).items() if name != "version"}
    return [
        Cell("no row" * column.total, kind="quiet") if column.scale else cell
        for column, cell in zip(report.columns, _printed(report, naming), strict=True)
    ]
