"""The gaps as people read them: one line for a run of days, with every report that it concerns."""

from collections.abc import Sequence

from msrs.queries.selection import Selection
from msrs.sql import Connection, Record, listed, literal, records
from msrs.store.checked import use_checks


def list_gaps(
    connection: Connection, selection: Selection, reports: Sequence[str] = (), *, severity: str = ""
) -> list[Record]:
    conditions = [f"list_has_any(string_split(reports, ', '), [{listed(reports)}])" if reports else "true"]
    conditions += [f"severity = {literal(severity)}"] if severity else []
    # A gap of no account concerns all of them.
    conditions += [f"coalesce(customer_code = {literal(selection.account.code)}, true)"] if selection.account else []
    query = f"from interface.gap_lines where {' and '.join(conditions)} order by severity, date, customer_code, message"
    use_checks(connection)
    with selection.scope(connection):
        return records(connection, query)
