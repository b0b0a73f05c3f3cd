"""An amount that was compared with PJM's, and the addresses of its two sides."""

from dataclasses import dataclass

from msrs.catalog import Catalog
from msrs.queries.report_parts import hour_of
from msrs.sql import Record
from msrs.web import addresses
from msrs.web.parameters import find_column
from msrs.web.scope import Scope


@dataclass(frozen=True)
class ComparedAmount:
    """`result` is its row of steps.comparisons, and `scope` its account and day."""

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
    report, day = catalog.report(result["report"]), scope.of(result["customer_id"]).on(result["date"])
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
        addresses.comparison(report.abbreviation, day, **row),
        addresses.explanation(report.abbreviation, day, **row) if has_ours else "",
    )
