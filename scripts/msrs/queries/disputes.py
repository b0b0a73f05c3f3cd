"""The disputes, and how each stands today."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import fields
from decimal import Decimal

from msrs.messages import unknown_name_error
from msrs.queries.bill import NoBillError, check_bill
from msrs.queries.listing import Listing
from msrs.queries.reconciliation import Narrowing, Reconciliation, compare
from msrs.queries.selection import Selection, list_accounts
from msrs.queries.sharing import copy_of, kept_steps, scoped
from msrs.sql import Connection, Row, listed, one_value
from msrs.store.database import Database
from msrs.store.disputes import Dispute
from msrs.store.variables import variables

_COLUMNS = "name, customer_code, line_item, start_date, end_date, claimed, recovered, outstanding, status, note"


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


def list_disputes(database: Database, selection: Selection) -> Listing:
    """Each that touches the selection, with all of its days."""
    connection = database.connection
    touches = Selection(None, selection.end, selection.account).where_on("start_date")
    # All years at once would not fit in memory, and each pass costs its planning.
    quarters = connection.execute(f"""
        select min(start_date), max(end_date), list(distinct customer_id), list(line_item), list(name)
        from steps.standing_disputes where {touches} and {Selection(selection.start).where_on("end_date")}
        group by date_trunc('quarter', start_date) order by 1
    """).fetchall()
    accounts, rows = {each.customer_id: each for each in list_accounts(connection)}, list[Row]()
    for first, last, (customer_id, *others), line_items, names in quarters:
        copy_disputable(database, Selection(first, last, None if others else accounts.get(customer_id)), line_items)
        with kept_steps(connection, "disputable_amounts"):
            query = f"select {_COLUMNS} from steps.dispute_balances where name in ({listed(names)})"
            rows += connection.execute(f"{query} order by start_date, name").fetchall()
    return Listing(_COLUMNS.split(", "), rows)


def copy_disputable(database: Database, selection: Selection, line_items: Sequence[int]) -> Reconciliation:
    """Leaves the selection's rows of steps.disputable_amounts in a temporary table of that name."""
    connection, catalog = database.connection, database.catalog
    result = compare(connection, catalog, selection, narrowing=Narrowing(line_items))
    where = f"{selection.where} and {selection.where_on('last_date')} and line_item in ({listed(line_items)})"
    coverage, kept = copy_of(connection, "statement_coverage"), "temp.main.disputable_amounts"
    with (
        scoped(connection, selection),
        kept_steps(connection, "reconciled"),
        variables(connection, statement_coverage=coverage),
    ):
        connection.execute(f"create or replace temp table {kept} as from steps.disputable_days where {where}")
    with suppress(NoBillError):
        check_bill(connection, catalog, selection)
        with kept_steps(connection, "checked_lines"), variables(connection, disputable_days=kept):
            connection.execute(f"insert into {kept} by name from steps.disputable_bills where {where}")
    return result


def claimed_amount(connection: Connection) -> Decimal | None:
    """Of the last `copy_disputable`."""
    claimed: Decimal | None = one_value(
        connection, "select sum(overbilled) + coalesce(sum(adjusted), 0) from disputable_amounts"
    )
    return claimed


def claim_parts(connection: Connection) -> Listing:
    """Of the last `copy_disputable`."""
    with kept_steps(connection, "disputable_amounts"):
        return Listing.of(connection, "from steps.claim_parts order by date, source")
