"""One amount as its formula with the real numbers, down to the input rows."""

from dataclasses import dataclass

from flask import Blueprint, render_template, request
from werkzeug.exceptions import NotFound

from msrs.catalog import Report
from msrs.messages import RefusedError, quote
from msrs.queries.explanation import ExplainedRow, Explainer
from msrs.queries.gaps import list_gaps
from msrs.queries.report_parts import in_hour, key_of, row_records
from msrs.queries.report_rows import select_rows
from msrs.queries.repriced_explanation import explain_repriced, find_repriced_report
from msrs.queries.selection import SINGLE_VERSIONS, parse_day
from msrs.queries.versions import closed_labels
from msrs.sql import Record
from msrs.store.database import Database
from msrs.web.access import page
from msrs.web.addresses import to
from msrs.web.parameters import chosen_hour, find_column, find_report, optional, parse_row, required
from msrs.web.scope import Scope

routes = Blueprint("explanation", __name__)


@dataclass(frozen=True)
class Frozen:
    """A closed version's row, where today's inputs may no longer give it."""

    version: str
    row: Record | None


@routes.get("/reports/<name>/explanation")
@page("account", "date", "hour", "key", "column", versions=SINGLE_VERSIONS)
def amount(database: Database, scope: Scope, name: str) -> str:
    report = find_report(database.catalog, name)
    required("account", str)
    required("date", parse_day)
    hour, key = chosen_hour(report), optional("key", str) or ""
    if report.is_hourly and hour is None:
        raise RefusedError(f"{report.abbreviation} is an hourly report, so this page needs the parameter hour.")
    billed_first = sorted(report.totalled, key=lambda column: column.line_item is None)
    column = optional("column", lambda text: find_column(report.totalled, text)) or billed_first[0]

    today = _explain(database, report, scope, hour, key)
    frozen = _frozen(database, report, scope, hour, key, today)
    if today is None and (frozen is None or frozen.row is None):
        where = (
            f"{scope.days_text}{f' in hour {hour}' if hour else ''}{f' with key {quote(key)}' if report.key else ''}"
        )
        raise NotFound(f"{report.abbreviation} has no row for {scope.account_text} on {where}.")
    is_empty = today and today.row[column.name] is None
    errors = (
        list_gaps(database.connection, scope.selection, [report.abbreviation], severity="error") if is_empty else []
    )
    return render_template(
        "explanation.html",
        report=report,
        scope=scope,
        hour=hour,
        key=key,
        column=column,
        today=today,
        frozen=frozen,
        gaps=errors,
    )


@routes.get("/statements/<path:name>/explanation")
@page("account", "date", "row", "column")
def repriced(database: Database, scope: Scope, name: str) -> str:
    required("account", str)
    required("date", parse_day)
    place, column = required("row", parse_row), optional("column", str)
    report = find_repriced_report(database, name)
    rows = (
        explain_repriced(database.connection, database.catalog, report, scope.selection, line=place[1])
        if report
        else []
    )
    row = next((each for each in rows if (each.file_id, each.line) == place), None)
    if report is None or row is None:
        raise NotFound(
            f"{quote(name)} has no such row with a repriced amount, in its latest version of {scope.days_text}."
        )
    return render_template(
        "repriced.html",
        scope=scope,
        report=report,
        row=row,
        steps=[row.amounts[column]] if column in row.amounts else row.amounts.values(),
        rows=to("statements.rows", scope.in_month(row.bill_month), name=report, row=request.args["row"], column=column),
    )


def _explain(database: Database, report: Report, scope: Scope, hour: str | None, key: str) -> ExplainedRow | None:
    explainer = Explainer(database.connection, database.catalog, report, scope.selection, hour)
    row = _row_with_key(report, explainer.rows(), key)
    return explainer.explain(row) if row else None


def _frozen(
    database: Database, report: Report, scope: Scope, hour: str | None, key: str, today: ExplainedRow | None
) -> Frozen | None:
    if scope.version == "latest":
        return None
    connection = database.connection
    rows = in_hour(connection, select_rows(connection, report, scope.selection, scope.version), hour)
    row = _row_with_key(report, row_records(connection, rows), key)
    # The label is among the columns, so any change to the month's inputs shows here, as does a new release's.
    is_same = row and today and all(row[each.name] == today.row[each.name] for each in report.columns)
    return None if is_same else Frozen(closed_labels(connection, scope.version, scope.selection)[0], row)


def _row_with_key(report: Report, rows: list[Record], key: str) -> Record | None:
    """A statement may spell a key in other capitals than ours."""
    exact = (row for row in rows if key_of(report, row) == key)
    alike = (row for row in rows if key_of(report, row).casefold() == key.casefold())
    return next(exact, None) or next(alike, None)
