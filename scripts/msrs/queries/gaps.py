"""checks.gaps, with each run of days folded into one row."""

from collections.abc import Sequence

from msrs.queries.listing import Listing
from msrs.queries.selection import Selection
from msrs.sql import Connection, listed


def list_gaps(
    connection: Connection, selection: Selection, reports: Sequence[str] = (), *, errors_only: bool = False
) -> Listing:
    """`date` is a run's first day and `end_date` its last."""
    conditions = [selection.where_code]
    conditions += [f"report in ({listed(reports)})"] if reports else []
    conditions += ["severity = 'error'"] if errors_only else []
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


def across_reports(gaps: Listing) -> Listing:
    """For people: a gap that concerns several reports is one line."""
    reports: dict[tuple[str, str, str | None, str], list[str]] = {}
    for gap in gaps.records:
        days = str(gap["date"]) + (f" to {gap['end_date']}" if gap["end_date"] != gap["date"] else "")
        reports.setdefault((gap["severity"], days, gap["customer_code"], gap["message"]), []).append(gap["report"])
    rows = [
        (severity, days, code, message, ", ".join(names)) for (severity, days, code, message), names in reports.items()
    ]
    return Listing(("severity", "days", "customer_code", "message", "reports"), rows)
