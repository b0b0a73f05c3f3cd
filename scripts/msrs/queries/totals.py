"""reports.line_items, summed by month."""

from msrs.queries.listing import Listing
from msrs.queries.selection import Selection
from msrs.queries.sharing import shared_steps
from msrs.queries.versions import versioned_rows
from msrs.sql import Connection


def strict_sum(amount: str) -> str:
    """SQL's sum skips the NULL that marks a gap."""
    return f"case when count({amount}) = count(*) then sum({amount}) end"


def select_line_items(connection: Connection, selection: Selection, version: str = "latest") -> str:
    """Calculates them once, and returns the table that holds them."""
    with shared_steps(connection, selection, version):
        rows = line_items_of(connection, selection, version)
        connection.execute(f"create or replace temp table chosen_line_items as {rows}")
    return "chosen_line_items"


def monthly_totals(connection: Connection, line_items: str, *, with_nets: bool = False) -> Listing:
    groups = "(customer_code, month, line_item, name)" + (", (customer_code, month)" if with_nets else "")
    return Listing.of(
        connection,
        f"""
        select * replace (coalesce(name, 'Net, positive when the account pays') as name) from (
            select
                customer_code, month, line_item, name,
                case when line_item is not null then {strict_sum("amount")} end as amount,
                {strict_sum("net_amount")} as net_amount
            from (select *, strftime(date, '%Y-%m') as month from {line_items})
            group by grouping sets ({groups})
        )
        where amount is distinct from 0
        order by customer_code, month, line_item nulls last
        """,
    )


def line_items_of(connection: Connection, selection: Selection, version: str) -> str:
    return versioned_rows(connection, "steps.our_line_items", "closed.line_items", version, selection)
