"""Our line items: their monthly totals, what moved between versions, and what the totals rest on."""

from datetime import date

from msrs.queries.listing import Listing
from msrs.queries.selection import Account, Selection
from msrs.queries.sharing import shared_steps
from msrs.queries.versions import resolve_version, versioned_rows
from msrs.sql import Connection, literal
from msrs.store.variables import variables


def select_line_items(connection: Connection, selection: Selection, version: str = "latest") -> str:
    """Calculates them once, and returns the table that holds them."""
    with shared_steps(connection, selection, version):
        rows = versioned_rows(connection, "steps.our_line_items", "closed.line_items", version, selection)
        connection.execute(f"create or replace temp table chosen_line_items as {rows}")
    return "chosen_line_items"


def monthly_totals(
    connection: Connection, selection: Selection, version: str = "latest", *, with_nets: bool = False
) -> Listing:
    version, selection = resolve_version(connection, version, selection)
    with shared_steps(connection, selection, version), variables(connection, our_version=version):
        connection.execute("create or replace temp table month_totals as from reports.totals")
    return lines_with_nets(connection, "month_totals", with_nets=with_nets)


def lines_with_nets(connection: Connection, table: str, more_columns: str = "", *, with_nets: bool) -> Listing:
    """The line items other than 0 of a table with an `account_net`, which can follow each account's month as a row."""
    return Listing.of(
        connection,
        f"""
        select customer_code, month, line_item, name, amount, net_amount, {more_columns} from {table}
        where amount is distinct from 0
        union all by name
        select distinct customer_code, month, 'Net, positive when the account pays' as name, account_net as net_amount
        from {table} where {with_nets}
        order by customer_code, month, line_item nulls last
        """,
    )


def our_changes(connection: Connection, month: date, account: Account | None, before: str, after: str) -> Listing:
    selection = Selection.of_month(month, account)
    before, after = (resolve_version(connection, version, selection)[0] for version in (before, after))
    with (
        shared_steps(connection, selection, "latest" if "latest" in (before, after) else after),
        variables(connection, from_version=before, to_version=after),
    ):
        query = "select customer_code, line_item, before, after, change from reports.changes order by all"
        return Listing.of(connection, query)


def coverage_notes(connection: Connection, selection: Selection, version: str = "latest") -> list[str]:
    """What a reader must know before taking a net for the bill."""
    if version == "latest":
        subject, rows = "The inputs cover", "select * from steps.input_days where is_activity"
    else:
        subject = "This version covers"
        rows = f"select *, '' as input from steps.line_item_versions where selected_by = {literal(version)}"
    spans = connection.execute(f"""
        select first, last, days, string_agg(input, ', ' order by input) from (
            select input, min(date) as first, max(date) as last, count(distinct date) as days
            from ({rows}) where {selection.where} group by input
        )
        group by all order by days desc, first, last
    """).fetchall()
    covered = [
        (f"{days} days of " if days <= (last - first).days else "")
        + (f"{first} to {last}" if last > first else str(first))
        + (f" ({inputs})" if len(spans) > 1 else "")
        for first, last, days, inputs in spans
    ]
    return [
        f"{subject} {'; '.join(covered) or 'none of these days'}.",
        "The net is only of the line items that msrs calculates. PJM's bill has more: see `msrs estimate`.",
    ]
