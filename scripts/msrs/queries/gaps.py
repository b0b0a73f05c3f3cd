"""checks.gaps, with each run of days folded into one row."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from msrs.queries.listing import Listing
from msrs.queries.selection import Selection
from msrs.sql import Connection, listed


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
    """`date` is a run's first day and `end_date` its last."""
    conditions = [f"report in ({listed(reports)})"] if reports else []
    conditions += ["severity = 'error'"] if errors_only else []
    return _runs(connection, [selection.where_code, *conditions])


def list_warnings(connection: Connection, selection: Selection) -> list[Gap]:
    return across_reports(_runs(connection, [selection.where_code, "severity = 'warning'"]))


def _runs(connection: Connection, conditions: Sequence[str]) -> Listing:
    return Listing.of(
        connection,
        f"""
        select severity, code, report, min(date) as date, customer_code, message, max(date) as end_date
        from (
            select
                *, date - row_number() over (partition by report, customer_code, message order by date)::integer as run
            from checks.gaps where {" and ".join(conditions)}
        )
        group by severity, code, report, customer_code, message, run
        order by severity, min(date), customer_code, message, report
        """,
    )


def across_reports(gaps: Listing) -> list[Gap]:
    """For people: a gap that concerns several reports is one line."""
    reports: dict[tuple[str, date, date, str | None, str], list[str]] = {}
    for gap in gaps.records:
        same = gap["severity"], gap["date"], gap["end_date"], gap["customer_code"], gap["message"]
        reports.setdefault(same, []).append(gap["report"])
    return [Gap(*same, names) for same, names in reports.items()]
