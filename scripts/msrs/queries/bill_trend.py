"""What the bills came to: month by month, and each line item against the bill before."""

from datetime import date
from decimal import Decimal

from msrs.queries.listing import Listing
from msrs.queries.selection import Account, Selection
from msrs.sql import Connection


def billed_months(connection: Connection) -> list[tuple[str, date]]:
    """Each account's code with each month that it has a bill for."""
    return connection.execute("select customer_code, month from interface.bills where is_checked").fetchall()


def nets_by_month(connection: Connection, account: Account | None) -> dict[date, Decimal]:
    """Positive when the account pays."""
    lines = f"interface.billed_lines where {Selection(account=account).where}"
    return dict(
        connection.execute(f"select month, sum(net_amount) from {lines} group by month order by month").fetchall()
    )


def nets_by_line_item(
    connection: Connection, account: Account | None, month: date, earlier: date | None, most: int
) -> Listing:
    """The largest, with their adjustments. The rest are summed in a last row, which has no line item."""
    return Listing.of(
        connection,
        f"""
        with items as (
            select
                line_item, arg_max(name, month) as name,
                coalesce(sum(net_amount) filter (month = $1), 0) as net,
                coalesce(sum(net_amount) filter (month = $2), 0) as earlier_net,
                row_number() over (order by greatest(abs(net), abs(earlier_net)) desc, line_item) as place
            from interface.billed_lines where month in ($1, $2) and {Selection(account=account).where}
            group by line_item having net <> 0 or earlier_net <> 0
        )
        select
            case when place <= {most} then line_item end as line_item, min(name) as name, count(*) as line_items,
            sum(net) as net, sum(earlier_net) as earlier_net, sum(net - earlier_net) as change
        from items group by 1 order by min(place)
        """,
        [month, earlier],
    )
