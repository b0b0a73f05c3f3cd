"""Names the gaps that stop an export or a close, or that cast doubt on one."""

from collections.abc import Sequence

from msrs.messages import MOST_PROBLEMS, notice
from msrs.queries.gaps import list_gaps
from msrs.queries.selection import Selection
from msrs.sql import Connection, Record


def notice_error_gaps(connection: Connection, selection: Selection, reports: Sequence[str] = ()) -> None:
    notice_gaps(list_gaps(connection, selection, reports, severity="error"))


def notice_gaps(gaps: Sequence[Record]) -> None:
    for gap in gaps[:MOST_PROBLEMS]:
        notice(f"{', '.join(filter(None, (gap['days'], gap['customer_code'])))}: {gap['message']}")
    if len(gaps) > MOST_PROBLEMS:
        notice(f"... and {len(gaps) - MOST_PROBLEMS:,} more, which `msrs gaps` lists.")
