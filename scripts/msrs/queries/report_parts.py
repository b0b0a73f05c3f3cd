"""Parts of a report's rows: an hour, a page, and the details behind one amount."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from msrs.catalog import Report, ReportColumn
from msrs.queries.listing import Order
from msrs.queries.report_rows import ReportRows, total_record
from msrs.sql import Connection, Record, literal, one_value, records, strict_sum

WHOLE_CHARGE = "whole_charge"
_NAME = re.compile(r"\b[a-z]\w*\b(?!\()")


@dataclass(frozen=True)
class DetailSum:
    """The totals of a detail report's columns, and the summary's amount that they give."""

    parts: list[tuple[ReportColumn, Decimal | None]]
    formula: str
    value: Decimal | None


def hour_of(ept_label: str) -> str:
    """07 or 02*, from a label such as 11/02/2014 02*, which more of a key may follow."""
    return ept_label.partition(" ")[2].partition("/")[0]


def key_of(report: Report, row: Record) -> str:
    """The row's key after account and time, spelled as the reconciliation spells it."""
    return "/".join(str(row[name]) for name in report.key if row[name] is not None)


def in_hour(connection: Connection, rows: ReportRows, hour: str | None) -> ReportRows:
    if hour is None:
        return rows
    narrowed = rows.where(f"ept_hour_ending[12:] = {literal(hour)}")
    return replace(narrowed, count=one_value(connection, f"select count(*) from {narrowed.table}"))


def with_whole_charge(rows: ReportRows) -> ReportRows:
    whole = " + ".join(column.name for column in rows.report.parts_of_charge) or "null"
    return replace(rows, table=f"(select *, {whole} as {WHOLE_CHARGE} from {rows.table})")


def whole_charge(connection: Connection, rows: ReportRows) -> Decimal | None:
    total: Decimal | None = one_value(connection, f"select {strict_sum(WHOLE_CHARGE)} from {rows.table}")
    return total


def row_records(
    connection: Connection, rows: ReportRows, limit: int | None = None, offset: int = 0, order: Order | None = None
) -> list[Record]:
    # An hour's label starts with its month, so as text it would put January before the December that it follows.
    first = [order.of("interval_start_utc" if order.column.endswith("hour_ending") else order.column)] if order else []
    return records(connection, f"{rows.ordered_by(*first)} limit {'all' if limit is None else limit} offset {offset}")


def detail_sum(connection: Connection, details: ReportRows, amount: ReportColumn) -> DetailSum | None:
    """By the detail's column of the same name, else by the amount's own calculation, if the detail has its operands."""
    totalled = {column.name: column for column in details.report.totalled}
    formula = amount.name if amount.name in totalled else amount.calculation or ""
    words = set(_NAME.findall(formula))
    if not words or not words <= totalled.keys():
        return None
    totals = total_record(connection, details)
    parts = [(column, totals[name]) for name, column in totalled.items() if name in words]
    operands = ", ".join(f"?::decimal(38, {column.scale}) as {column.name}" for column, _ in parts)
    value = one_value(connection, f"select {formula} from (select {operands})", [total for _, total in parts])
    return DetailSum(parts, _NAME.sub(lambda name: totalled[name[0]].header, formula), value)
