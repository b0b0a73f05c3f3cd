"""A report's rows, calculated once into a temporary table that exports, totals and pages then read."""

from dataclasses import dataclass, replace
from datetime import date

from msrs.catalog import Report
from msrs.queries.selection import Account, Selection
from msrs.queries.versions import month_of, versioned_rows
from msrs.sql import Connection, Record, Row, literal, one_column, one_row, one_value, strict_sum


@dataclass(frozen=True)
class ReportRows:
    report: Report
    account: Account | None
    table: str
    count: int
    start: date
    end: date
    first_gap_day: date | None
    last_complete_day: date | None

    def where(self, condition: str) -> "ReportRows":
        return replace(self, table=f"(from {self.table} where {condition})")

    @property
    def ordered(self) -> str:
        return self.ordered_by()

    def ordered_by(self, *first: str) -> str:
        terms = [*first, *(f"{name} nulls first" for name in self.report.order)]
        return f"from {self.table} order by {', '.join(terms)}"


def select_rows(
    connection: Connection, report: Report, selection: Selection, version: str = "latest", line: str | None = None
) -> ReportRows:
    """With SQL for a row's `line` of text, the table keeps that in place of its cells."""
    table = f"rows_of_{report.view}"
    rows = versioned_rows(connection, f"reports.{report.view}", f"closed.{report.view}", version, selection)
    # An amount is empty exactly when it has an error gap, and this is far quicker to ask than checks.gaps.
    has_gap = " or ".join(f"{column.name} is null" for column in report.totalled)
    if line:
        rows = f"select {', '.join(report.order)}, {has_gap} as has_gap, {line} as line from ({rows})"
        has_gap = "has_gap"
    connection.execute(f"create or replace temp table {table} as {rows}")
    count, first, last, first_gap = one_row(
        connection, f"select count(*), min(date), max(date), min(case when {has_gap} then date end) from {table}"
    )
    if not count and not (selection.start and selection.end):
        first, last = _days_of_inputs(connection)
    start = selection.start or min(first, selection.end or first)
    complete = (
        one_value(connection, f"select max(date) from {table} where date < ?", [first_gap]) if first_gap else last
    )
    return ReportRows(
        report, selection.account, table, count, start, selection.end or max(last, start), first_gap, complete
    )


def total_record(connection: Connection, rows: ReportRows) -> Record:
    """One value per column: None where nothing is totalled, and where a gap leaves the total unknown."""
    totals = [
        f"coalesce({strict_sum(column.name)}, case when count(*) = 0 then 0 end)" if column.total else "null"
        for column in rows.report.columns
    ]
    sums = one_row(connection, f"select {', '.join(totals)} from {rows.table}")
    return {column.name: value for column, value in zip(rows.report.columns, sums, strict=True)}


def totals_by_version(connection: Connection, rows: ReportRows) -> dict[str | None, Record]:
    """One total, under None. But versions of a month restate each other, so each of them has its own."""
    labels = one_column(connection, f"select distinct version from {rows.table} order by version")
    if len({month_of(label) for label in labels}) == len(labels):
        return {None: total_record(connection, rows)}
    return {label: total_record(connection, rows.where(f"version = {literal(label)}")) for label in labels}


def labelled_total_rows(connection: Connection, rows: ReportRows) -> list[Row]:
    """The online form's last rows."""
    return [
        tuple((sums | {"customer_id": "Total", "version": label}).values())
        for label, sums in totals_by_version(connection, rows).items()
    ]


def days_with_rows(connection: Connection, report: Report, selection: Selection, version: str = "latest") -> Row:
    """The first day, the last, and how many."""
    rows = versioned_rows(connection, f"reports.{report.view}", f"closed.{report.view}", version, selection)
    return one_row(connection, f"select min(date), max(date), count(distinct date) from ({rows})")


def months_with_rows(connection: Connection, report: Report, account: Account | None) -> list[date]:
    days = f"select date from reports.{report.view} where {Selection(account=account).where}"
    return one_column(connection, f"select distinct date_trunc('month', date)::date from ({days}) order by 1")


def _days_of_inputs(connection: Connection) -> Row:
    """The header of a report without rows still needs dates."""
    dated = one_column(connection, "select name from meta.inputs where grain <> 'none' and runs_ahead is not true")
    days = " union all ".join(f"select min(date) as first, max(date) as last from main.{name}" for name in dated)
    return one_row(
        connection, f"select coalesce(min(first), current_date), coalesce(max(last), current_date) from ({days})"
    )


def days_billed(connection: Connection, report: Report, billed: Selection) -> Selection | None:
    """The days of the rows that are billed on those days. None where a report that is billed later has none."""
    if not report.billed_on:
        return billed
    rows = f"from reports.{report.view} where {billed.where_on(report.billed_on)}"
    first, last = one_row(connection, f"select min(date), max(date) {rows}")
    return Selection(first, last, billed.account) if first else None
