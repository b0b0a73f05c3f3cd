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
from msrs.queries.sharing import copy_of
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
        with variables(connection, disputable_amounts="temp.main.disputable"):
            query = f"select {_COLUMNS} from steps.dispute_balances where name in ({listed(names)})"
            rows += connection.execute(f"{query} order by start_date, name").fetchall()
    return Listing(_COLUMNS.split(", "), rows)


def copy_disputable(database: Database, selection: Selection, line_items: Sequence[int]) -> Reconciliation:
    """Leaves the selection's rows of steps.disputable_amounts in the temporary table `disputable`."""
    connection, catalog = database.connection, database.catalog
    result = compare(connection, catalog, selection, narrowing=Narrowing(line_items))
    where = f"{selection.where} and {selection.where_on('last_date')} and line_item in ({listed(line_items)})"
    copies = {"reconciled": "temp.main.compared", "statement_coverage": copy_of(connection, "statement_coverage")}
    with variables(connection, first_day=selection.start, last_day=selection.end, **copies):
        connection.execute(f"create or replace temp table disputable as from steps.disputable_days where {where}")
    with suppress(NoBillError):
        check_bill(connection, catalog, selection)
        with variables(connection, checked_lines="temp.main.bill_lines", disputable_days="temp.main.disputable"):
            connection.execute(f"insert into disputable by name from steps.disputable_bills where {where}")
    return result


def claimed_amount(connection: Connection) -> Decimal | None:
    """Of the last `copy_disputable`."""
    claimed: Decimal | None = one_value(
        connection, "select sum(overbilled) + coalesce(sum(adjusted), 0) from disputable"
    )
    return claimed


def claim_parts(connection: Connection) -> Listing:
    """Of the last `copy_disputable`. Only a part that the reconciliation does not show has a detail."""
    return Listing.of(
        connection,
        """
        select source, date, overbilled, detail from disputable where overbilled <> 0
        union all
        select 'Later bills', date, adjusted, 'Their adjustments of this month.' from disputable where adjusted <> 0
        order by date, source
        """,
    )
