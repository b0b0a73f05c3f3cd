"""The disputes, and what one would claim today."""

from dataclasses import fields
from decimal import Decimal

from msrs.messages import unknown_name_error
from msrs.queries.listing import Listing
from msrs.queries.reconciliation import Reconciliation
from msrs.sql import Connection
from msrs.store.disputes import Dispute


def standing_disputes(connection: Connection) -> list[Dispute]:
    columns = ", ".join(each.name for each in fields(Dispute))
    rows = connection.execute(f"select {columns} from interface.standing_disputes order by event_id").fetchall()
    return [Dispute(*row) for row in rows]


def find_dispute(connection: Connection, name: str) -> Dispute:
    disputes = standing_disputes(connection)
    for dispute in disputes:
        if dispute.name.casefold() == name.strip().casefold():
            return dispute
    raise unknown_name_error("dispute", name, (each.name for each in disputes))


def claimed_amount(compared: Reconciliation) -> Decimal | None:
    claimed: Decimal | None
    ((claimed,),) = compared.read(
        "select sum(overbilled) + coalesce(sum(adjusted), 0) from interface.claim_amounts"
    ).rows
    return claimed


def claim_parts(compared: Reconciliation) -> Listing:
    return compared.read("from interface.claim_parts order by date, source")
