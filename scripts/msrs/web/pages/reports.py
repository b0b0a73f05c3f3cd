"""The list of reports, and each one's online form."""

from dataclasses import dataclass
from decimal import Decimal

from flask import Blueprint, render_template

from msrs.catalog import Report, ReportColumn
from msrs.messages import RefusedError
from msrs.queries.report_parts import (
    WHOLE_CHARGE,
    DetailSum,
    detail_sum,
    in_hour,
    row_records,
    whole_charge,
    with_whole_charge,
)
from msrs.queries.report_rows import ReportRows, months_with_rows, select_rows, total_record, totals_by_version
from msrs.queries.selection import NAMED_VERSIONS
from msrs.queries.stored_rows import count_stored_rows
from msrs.sql import literal
from msrs.store.database import Database
from msrs.values import listed_text
from msrs.web.access import page
from msrs.web.cells import headings, row_cells, total_cells
from msrs.web.grid import Cell, GridRow, Heading
from msrs.web.paging import read_order, read_paging
from msrs.web.parameters import chosen_hour, find_column, find_report, optional, required
from msrs.web.scope import DAYS, Scope, version_notices

routes = Blueprint("reports", __name__)


@dataclass(frozen=True)
class Clicked:
    """The amount in a summary whose hyperlink led to these details."""

    report: Report
    column: ReportColumn
    value: Decimal | None
    details: DetailSum | None


@routes.get("/reports")
@page("account", *DAYS)
def index(database: Database, scope: Scope) -> str:
    return render_template("reports.html", scope=scope, reports=database.catalog.reports)


@routes.get("/reports/<name>")
@page("account", *DAYS, "hour", "sort", "page", "summary", "column", versions=NAMED_VERSIONS, title="{name}")
def rows(database: Database, scope: Scope, name: str) -> str:
    report = find_report(database.catalog, name)
    hour = chosen_hour(report)
    # Only the page has this column. Downloads keep to PJM's layout.
    whole = [Heading(WHOLE_CHARGE, "Whole charge ($)", "not PJM's", "number strong")] * bool(report.parts_of_charge)
    names = {called: each.name for each in report.columns for called in (each.name, each.number) if called}
    order = read_order(names | {each.name: each.name for each in whole})
    selected = with_whole_charge(_select(database, report, scope, hour))
    paging = read_paging(selected.count)
    clicked = _clicked(database, selected, scope)
    marked = [column for column, _ in clicked.details.parts] if clicked and clicked.details else []
    shown = row_records(database.connection, selected, paging.size, paging.offset, order)
    return render_template(
        "report.html",
        report=report,
        scope=scope,
        hour=hour,
        notices=version_notices(database, scope),
        first_gap_day=selected.first_gap_day,
        clicked=clicked,
        paging=paging,
        order=order,
        headings=headings(report, scope, marked) + whole,
        rows=[GridRow(row_cells(report, row, scope) + [_whole(row[WHOLE_CHARGE]) for _ in whole]) for row in shown],
        other_months=[] if shown else months_with_rows(database.connection, report, scope.account),
        pjm_rows=0 if shown else count_stored_rows(database.connection, report.abbreviation, scope.selection),
        totals=_totals(database, selected, scope),
    )


def _select(database: Database, report: Report, scope: Scope, hour: str | None) -> ReportRows:
    return in_hour(database.connection, select_rows(database.connection, report, scope.selection, scope.version), hour)


def _totals(database: Database, selected: ReportRows, scope: Scope) -> list[GridRow]:
    totals = []
    for label, sums in totals_by_version(database.connection, selected).items():
        cells = total_cells(selected.report, sums, scope)
        if selected.report.parts_of_charge:
            own = selected.where(f"version = {literal(label)}") if label else selected
            cells.append(_whole(whole_charge(database.connection, own)))
        totals.append(GridRow(cells, label=f"Total {label}" if label else "Total"))
    return totals


def _whole(amount: Decimal | None) -> Cell:
    return Cell(listed_text(amount, grouped=True))


def _clicked(database: Database, details: ReportRows, scope: Scope) -> Clicked | None:
    summary = optional("summary", lambda name: find_report(database.catalog, name))
    if summary is None and optional("column", str) is None:
        return None
    linked = [each for each in summary.totalled if each.link == details.report.abbreviation] if summary else []
    if summary is None or not linked:
        raise RefusedError(f"The parameter summary must name a report that links to {details.report.abbreviation}.")
    if scope.version == "all":
        raise RefusedError("An amount's details belong to one version, so version cannot be all.")
    column = required("column", lambda name: find_column(linked, name))
    totals = total_record(database.connection, _select(database, summary, scope, chosen_hour(summary)))
    return Clicked(summary, column, totals[column.name], detail_sum(database.connection, details, column))
