"""The disputes, and what one would claim today."""

from decimal import Decimal

from msrs.messages import unknown_name_error
from msrs.queries.listing import Listing
from msrs.queries.reconciliation import Reconciliation
from msrs.queries.selection import Selection
from msrs.sql import Connection, Record, one_column, one_value, records
from msrs.store.checked import use_checks
from msrs.store.disputes import Dispute


def standing_disputes(connection: Connection) -> list[Dispute]:
    rows = connection.execute("""
        select
            name, is_accepted, customer_id, customer_code, list(line_item order by line_item),
            start_date, end_date, note
        from interface.standing_disputes group by all order by min(event_id)
    """).fetchall()
    return [Dispute(*row) for row in rows]


def open_disputes(connection: Connection, days: Selection) -> list[str]:
    """The names of those with any of these days."""
    within = f"{Selection(end=days.end).where_on('start_date')} and {Selection(days.start).where_on('end_date')}"
    # Without a dispute, a month that waits need not be checked first.
    if not one_value(connection, f"select count(*) from interface.standing_disputes where {within}"):
        return []
    use_checks(connection)
    return one_column(
        connection, f"select distinct name from checks.disputes where status = 'open' and {within} order by 1"
    )


def find_dispute(connection: Connection, name: str) -> Dispute:
    disputes = standing_disputes(connection)
    for dispute in disputes:
        if dispute.name.casefold() == name.strip().casefold():
            return dispute
    raise unknown_name_error("dispute", name, (each.name for each in disputes))


def dispute_choices(connection: Connection, days: Selection) -> list[Record]:
    use_checks(connection)
    with days.scope(connection):
        return records(connection, "from interface.dispute_choices order by line_item")


def claimed_amount(compared: Reconciliation) -> Decimal | None:
    claimed: Decimal | None
    ((claimed,),) = compared.read("select sum(claimed) from interface.claim_lines").rows
    return claimed


def claim_parts(compared: Reconciliation) -> Listing:
    return compared.read("from interface.claim_parts order by line_item, date, source")
