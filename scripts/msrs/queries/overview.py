"""What a first look at a month needs: the line items summed every way at once."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from msrs.queries.selection import Selection
from msrs.queries.versions import resolve_version, versioned_rows
from msrs.sql import Connection, Record, one_column, one_value, records, strict_sum
from msrs.store.checked import use_checks


@dataclass(frozen=True)
class Sums:
    """The net is positive when the account pays. None has a gap in it."""

    line_items: list[Record]
    net_by_day: dict[date, Decimal | None]
    net_by_account: dict[str, Decimal | None]
    net: Decimal | None
    coverage: str


def sum_line_items(connection: Connection, selection: Selection, version: str) -> Sums:
    use_checks(connection)
    rows = records(
        connection,
        f"""
        select
            line_item, name, date, customer_code,
            {strict_sum("amount")} as amount, {strict_sum("net_amount")} as net_amount
        from ({versioned_rows(connection, "checked.line_item_days", "closed.line_items", version, selection)})
        group by grouping sets ((line_item, name), (date), (customer_code), ())
        order by line_item nulls last, date nulls last, customer_code nulls last
        """,
    )
    version, days = resolve_version(connection, version, selection)
    with days.scope(connection, our_version=version):
        coverage = one_value(connection, "from interface.input_coverage")
    return Sums(
        [row for row in rows if row["line_item"] and row["amount"] != 0],
        {row["date"]: row["net_amount"] for row in rows if row["date"]},
        {row["customer_code"]: row["net_amount"] for row in rows if row["customer_code"]},
        rows[-1]["net_amount"],
        coverage,
    )


def has_statements(connection: Connection, selection: Selection) -> bool:
    return bool(one_value(connection, f"select count(*) from interface.statement_coverage where {selection.where}"))


def months_with_our_rows(connection: Connection) -> list[date]:
    use_checks(connection)
    return one_column(
        connection, "select distinct date_trunc('month', date)::date from checked.line_item_days order by 1"
    )


def next_payments(connection: Connection, selection: Selection) -> list[Record]:
    use_checks(connection)
    with selection.scope(connection):
        return records(connection, "from interface.next_payments order by due_date, customer_code, end_date")


def awaited_reconciliations(connection: Connection, selection: Selection) -> list[Record]:
    with selection.scope(connection):
        return records(connection, "from interface.awaited_reconciliations order by month, customer_code")


def line_item_names(connection: Connection) -> dict[int, str]:
    return dict(connection.execute("select line_item, name from pjm.line_items order by 1").fetchall())
