"""The disputes, and how each stands today."""

from dataclasses import fields

from msrs.messages import unknown_name_error
from msrs.queries.listing import Listing
from msrs.queries.selection import Selection
from msrs.queries.sharing import shared_steps
from msrs.sql import Connection, one_row
from msrs.store.disputes import Dispute


def standing_disputes(connection: Connection) -> list[Dispute]:
    columns = ", ".join(each.name for each in fields(Dispute))
    rows = connection.execute(f"select {columns} from steps.standing_disputes order by event_id").fetchall()
    return [Dispute(*row) for row in rows]


def find_dispute(connection: Connection, name: str) -> Dispute:
    disputes = standing_disputes(connection)
    for dispute in disputes:
        if dispute.name.casefold() == name.strip().casefold():
            return dispute
    raise unknown_name_error("dispute", name, (each.name for each in disputes))


def list_disputes(connection: Connection, selection: Selection) -> Listing:
    """Each that touches the selection, with all of its days."""
    touches = Selection(None, selection.end, selection.account).where_on("start_date")
    touches += f" and {Selection(selection.start).where_on('end_date')}"
    chosen = f"from steps.standing_disputes where {touches}"
    first, last = one_row(connection, f"select min(start_date), max(end_date) {chosen}")
    query = f"from checks.disputes where name in (select name {chosen}) order by start_date, name"
    if first is None:
        return Listing.of(connection, f"{query} limit 0")
    with shared_steps(connection, Selection(first, last, selection.account)):
        return Listing.of(connection, query)
