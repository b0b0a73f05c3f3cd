"""checks.gaps, with each run of days folded into one row."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from msrs.queries.listing import Listing
from msrs.queries.selection import Selection
from msrs.queries.sharing import scoped
from msrs.sql import Connection, listed, literal


@dataclass(frozen=True)
class Gap:
    severity: str
    start: date
    end: date
    customer_code: str | None
    message: str
    reports: list[str]

    @property
    def days(self) -> str:
        return str(self.start) + (f" to {self.end}" if self.end != self.start else "")


def list_gaps(
    connection: Connection, selection: Selection, reports: Sequence[str] = (), *, errors_only: bool = False
) -> Listing:
    conditions = [f"report in ({listed(reports)})"] if reports else []
    conditions += ["severity = 'error'"] if errors_only else []
    return _runs(connection, selection, *conditions)


def list_warnings(connection: Connection, selection: Selection) -> list[Gap]:
    return across_reports(_runs(connection, selection, "severity = 'warning'"))


def _runs(connection: Connection, selection: Selection, *conditions: str) -> Listing:
    # A gap of no account concerns all of them.
    of_account = f"coalesce(customer_code = {literal(selection.account.code)}, true)" if selection.account else "true"
    rows = f"from steps.gap_runs where {' and '.join([of_account, *conditions])}"
    with scoped(connection, selection):
        return Listing.of(connection, f"{rows} order by severity, date, customer_code, message, report")


def across_reports(gaps: Listing) -> list[Gap]:
    """For people: a gap that concerns several reports is one line."""
    reports: dict[tuple[str, date, date, str | None, str], list[str]] = {}
    for gap in gaps.records:
        same = gap["severity"], gap["date"], gap["end_date"], gap["customer_code"], gap["message"]
        reports.setdefault(same, []).append(gap["report"])
    return [Gap(*same, names) for same, names in reports.items()]
