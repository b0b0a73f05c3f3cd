"""Names the error gaps that stop an export or a close."""

from collections.abc import Sequence

from msrs.messages import MOST_PROBLEMS, notice
from msrs.queries.gaps import across_reports, list_gaps
from msrs.queries.selection import Selection
from msrs.sql import Connection


def notice_error_gaps(connection: Connection, selection: Selection, reports: Sequence[str] = ()) -> None:
    errors = across_reports(list_gaps(connection, selection, reports, errors_only=True))
    for gap in errors[:MOST_PROBLEMS]:
        notice(f"{gap.days}, {gap.customer_code}: {gap.message}")
    if len(errors) > MOST_PROBLEMS:
        notice(f"... and {len(errors) - MOST_PROBLEMS:,} more, which `msrs gaps` lists.")
