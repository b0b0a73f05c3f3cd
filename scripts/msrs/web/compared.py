"""What was compared with PJM: an amount or a cause of differences, with the addresses of its two sides."""

from dataclasses import dataclass

from msrs.catalog import Catalog, Report
from msrs.queries.reconciliation import Reconciliation
from msrs.queries.report_parts import hour_of
from msrs.sql import Record
from msrs.web.addresses import to
from msrs.web.parameters import find_column
from msrs.web.scope import Scope


@dataclass(frozen=True)
class ComparedAmount:
    """`result` is its row of interface.reconciliation_rows, and `scope` its account and day."""

    result: Record
    scope: Scope
    header: str
    name: str
    rows: str
    explanation: str = ""

    @property
    def our_side(self) -> str:
        return self.explanation or self.rows


def compared_amount(result: Record, catalog: Catalog, scope: Scope) -> ComparedAmount:
    day = scope.of(result["customer_id"]).on(result["date"])
    return (
        _repriced(result, day) if result["is_repriced"] else _calculated(result, catalog.report(result["report"]), day)
    )


def _repriced(result: Record, day: Scope) -> ComparedAmount:
    """We have no row, only another amount for PJM's. A row that bills an earlier day is in its bill's month."""
    days = day if result["month"] == day.month else day.in_month(result["month"])
    cell = {"name": result["report"], "row": f"{result['file_id']}-{result['line']}", "column": result["column_number"]}
    # An hourly row's key starts with its day.
    name = (
        result["report"],
        result["customer_code"],
        day.days_text,
        result["key"].replace(f"{day.days_text} ", "hour "),
    )
    if result["line"] is None:
        return ComparedAmount(result, day, "Amount ($)", " · ".join(name), rows="")
    is_standing = result.get("is_compared", True) and not day.pjm_version
    rows = to("statements.rows", days, **cell)
    explanation = to("explanation.repriced", day, **cell) if is_standing else ""
    return ComparedAmount(result, day, "At PJM's rates ($)", " · ".join(filter(None, name)), rows, explanation)


def _calculated(result: Record, report: Report, day: Scope) -> ComparedAmount:
    hour, key = None, result["key"] or ""
    if report.is_hourly:
        hour, key = hour_of(key), key.partition(" ")[2].partition("/")[2]
    column = find_column(report.totalled, result["column_number"])
    row = {"hour": hour, "key": key, "column": column.name}
    name = (report.abbreviation, result["customer_code"], day.days_text, hour and f"hour {hour}", key)
    has_ours = result["ours"] is not None and day.account
    return ComparedAmount(
        result,
        day,
        column.header,
        " · ".join(filter(None, name)),
        to("comparison.rows", day, name=report.abbreviation, **row),
        to("explanation.amount", day, name=report.abbreviation, **row) if has_ours else "",
    )


@dataclass(frozen=True)
class Cause:
    """`result` is its row of checks.causes, and `scope` its account and days."""

    result: Record
    scope: Scope
    largest: ComparedAmount

    @property
    def name(self) -> str:
        if self.result["amounts"] == 1:
            return self.largest.name
        parts = (self.result["report"], self.result["customer_code"], self.scope.days_text, self.result["key"])
        return " · ".join(filter(None, parts))


def cause_of(result: Record, largest: Record, catalog: Catalog, scope: Scope) -> Cause:
    days = scope.of(result["customer_id"]).on(result["first_date"], result["last_date"])
    return Cause(result, days, compared_amount(largest, catalog, scope))


def cause_of_one(result: Record, catalog: Catalog, scope: Scope) -> Cause:
    return cause_of(
        {**result, "amounts": 1, "first_date": result["date"], "last_date": result["date"]}, result, catalog, scope
    )


def causes_apart(result: Reconciliation) -> tuple[list[Record], list[Record]]:
    """Those of differences, and those of amounts that were not calculated, which are no differences."""
    causes = result.causes().records
    lacking = [each for each in causes if each["outcome"] == "not_calculated"]
    return [each for each in causes if each["outcome"] != "not_calculated"], lacking
