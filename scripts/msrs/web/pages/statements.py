"""PJM's own statements: the list of stored reports, and any one of them with its findings."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from flask import Blueprint, render_template
from werkzeug.exceptions import NotFound

from msrs.messages import RefusedError
from msrs.queries import stored_rows
from msrs.queries.selection import parse_month
from msrs.queries.stored_reports import StoredReport, list_stored_reports, select_stored_report
from msrs.queries.stored_rows import UnderLine
from msrs.queries.terms import Terms
from msrs.sql import Record
from msrs.store.database import Database
from msrs.values import listed_text
from msrs.web.access import page
from msrs.web.compared import compared_amount
from msrs.web.grid import Cell, GridRow, Heading
from msrs.web.paging import read_order, read_paging
from msrs.web.parameters import flag, optional, parse_line_item, parse_row
from msrs.web.scope import DAYS, Scope

routes = Blueprint("statements", __name__)

PARAMETERS = ("account", *DAYS, "pjm_version", "billed", "line_item", "source_month")
_CUSTOMER_ID, _CUSTOMER_CODE, _GMT_HOUR = "4000.01", "4000.02", "4000.06"
_TIMES = ("4000.05", "4000.04", "4000.03")


@routes.get("/statements")
@page("account", *DAYS, title="PJM's statements")
def index(database: Database, scope: Scope) -> str:
    reports = list_stored_reports(database.connection, scope.selection).records
    return render_template("statements.html", scope=scope, reports=reports)


@routes.get("/statements/<path:name>")
@page(*PARAMETERS, "row", "column", "sort", "page", title="{name}")
def rows(database: Database, scope: Scope, name: str) -> str:
    connection = database.connection
    stored, under = chosen_rows(database, scope, name)
    marked = under.column_numbers if under else []
    order = read_order({_called(each.number, each.header, stored): each.name for each in stored.columns})
    chosen = optional("row", parse_row)
    place = stored_rows.place_of_row(connection, stored, order, *chosen) if chosen else None
    paging = read_paging(stored_rows.count_rows(connection, stored), showing=place)
    shown = stored_rows.page_of_rows(connection, stored, order, paging.size, paging.offset)
    totals = stored_rows.total_of_rows(connection, stored)
    checks = _checks(database, scope, shown)
    return render_template(
        "statement.html",
        stored=stored,
        scope=scope,
        under=under,
        is_restated=stored_rows.is_restated(connection, stored),
        is_as_billed=flag("billed"),
        ours=next((each for each in database.catalog.reports if each.title == stored.title), None),
        paging=paging,
        order=order,
        headings=_headings(stored, scope, [column] if (column := optional("column", str)) else marked),
        rows=[
            _checked_row(
                database,
                scope,
                stored,
                row,
                checks[row["day_id"], row["line"]],
                (row["file_id"], row["line"]) == chosen,
            )
            for row in shown
        ],
        totals=[GridRow([Cell(_text(totals.get(each.name))) for each in stored.columns], label="Total")],
        has_total=any(total is not None for total in totals.values()),
        other_months=[] if shown else stored_rows.stored_months(connection, stored.report, scope.account),
    )


def chosen_rows(database: Database, scope: Scope, name: str) -> tuple[StoredReport, UnderLine | None]:
    version = scope.pjm_version or ("billed" if flag("billed") else "latest")
    try:
        stored = select_stored_report(database.connection, database.catalog, name, scope.selection, version)
    except RefusedError as error:
        raise NotFound(str(error)) from None
    if not (line_item := optional("line_item", parse_line_item)):
        return stored, None
    source = optional("source_month", parse_month)
    return stored_rows.under_line_item(database.connection, stored, line_item, source, is_of_bill=flag("billed"))


def _checks(database: Database, scope: Scope, shown: Sequence[Record]) -> dict[tuple[int, int], list[Record]]:
    by_row: dict[tuple[int, int], list[Record]] = defaultdict(list)
    connection = database.connection
    Terms(scope.tolerance, scope.pjm_version).apply(connection, scope.selection)
    found = stored_rows.wrong_arithmetic(connection, shown) + stored_rows.our_amounts(connection, shown)
    for each in found:
        by_row[each["day_id"], each["line"]].append(each)
    return by_row


def _checked_row(
    database: Database, scope: Scope, stored: StoredReport, row: Record, checks: Sequence[Record], is_chosen: bool
) -> GridRow:
    cells = [Cell(_text(row[column.name])) for column in stored.columns]
    places = {column.number: place for place, column in reversed(list(enumerate(stored.columns)))}
    remarks = []
    for check in checks:
        outcome, place = check["outcome"], places.get(check["column_number"])
        if outcome == "wrong":
            gives = "" if check["expected"] is None else f", which gives {listed_text(check['expected'], grouped=True)}"
            remarks.append(f"{check['problem']}{gives}.")
        elif outcome in ("differs", "only_pjm"):
            ours = listed_text(check["ours_counted"], grouped=True)
            remarks.append(f"Our figure for column {check['column_number']} is {ours}. {check['detail'] or ''}")
        if place is not None and outcome in ("wrong", "differs", "only_pjm"):
            cells[place] = replace(cells[place], kind="unequal")
        if place is not None and outcome not in ("wrong", "not_calculated"):
            cells[place] = replace(cells[place], link=compared_amount(check, database.catalog, scope).our_side)
    return GridRow(cells, "chosen" * is_chosen, remarks=remarks)


def _headings(stored: StoredReport, scope: Scope, marked: Sequence[str]) -> list[Heading]:
    numbers = [column.number for column in stored.columns]
    styles: dict[str | None, str] = {_CUSTOMER_ID: "text", _GMT_HOUR: "text"}
    styles[_CUSTOMER_CODE] = "text" if scope.account else "pin account"
    texts = (each for each in stored.columns if each.decimals is None and each.number not in styles)
    heads = next((stored.columns[numbers.index(each)] for each in _TIMES if each in numbers), next(texts, None))
    return [
        Heading(
            column.name,
            column.header,
            column.number or "",
            (
                "pin time"
                if column == heads
                else styles.get(column.number, "text" if column.decimals is None else "number")
            )
            + " marked" * (column.number in marked),
            sorted_as=_called(column.number, column.header, stored),
        )
        for column in stored.columns
    ]


def _called(number: str | None, header: str, stored: StoredReport) -> str:
    """What an address calls a column. PJM gives some columns no number, and a few the same one."""
    return number if number and [each.number for each in stored.columns].count(number) == 1 else header


def _text(value: object) -> str:
    return f"{value:,f}" if isinstance(value, Decimal) else listed_text(value)
