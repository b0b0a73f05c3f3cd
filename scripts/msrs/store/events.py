"""The history: every load, undo and close is one numbered event and one transaction."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime

import duckdb

from msrs.catalog import Input
from msrs.interrupts import pass_point_of_no_return
from msrs.sql import Connection, one_column, one_value


@contextmanager
def transaction(connection: Connection) -> Iterator[None]:
    connection.execute("begin")
    try:
        yield
        pass_point_of_no_return()
        connection.execute("commit")
    except BaseException:
        # A failed commit has already rolled back.
        with suppress(duckdb.Error):
            connection.execute("rollback")
        raise


def record_event(connection: Connection, action: str, detail: str, *, is_demo: bool = False) -> int:
    event_id: int = one_value(connection, "select coalesce(max(event_id), 0) + 1 from store.events")
    now = datetime.now(UTC).replace(tzinfo=None, microsecond=0)
    connection.execute(
        "insert into store.events values (?, ?, ?, ?, null, ?)", [event_id, action, now, detail, is_demo]
    )
    return event_id


def record_changed_months(
    connection: Connection, event_id: int, table: Input, before_and_after: tuple[str, str], inputs: list[Input]
) -> None:
    """Note the months in which two sets of `table`'s rows differ. An account touches those that name its code."""
    if not table.is_dated and table.name != "accounts":
        return
    # Neither the file that a row came from nor an account's name moves anything in a report.
    compared = (
        [name for name in table.stored_columns if name not in ("file_id", "line")]
        if table.is_dated
        else ["customer_id", "customer_code"]
    )
    before, after = (f"select {', '.join(compared)} {rows}" for rows in before_and_after)
    has_both = one_value(connection, f"select exists({before})") and one_value(connection, f"select exists({after})")
    rows = (
        f"({before} except {after}) union all ({after} except {before})" if has_both else f"{before} union all {after}"
    )
    if table.is_dated:
        dated = [f"select date from ({rows})"]
    else:
        codes = f"select upper(customer_code) from ({rows})"
        was_closed = "date_trunc('month', date) in (select month from store.closes)"
        dated = [
            f"select date from main.{other.name} where {was_closed} and {column.name} in ({codes})"
            for other in inputs
            for column in other.columns
            if other.is_dated and column.names_company and one_value(connection, "select count(*) from store.closes")
        ]
    for days in dated:
        connection.execute(f"""
            insert into store.changed_months
            select {event_id}, date_trunc('month', date)::date from (select distinct date from ({days}))
            except from store.changed_months
        """)


def closed_month_notices(connection: Connection, event_id: int) -> list[str]:
    months = one_column(
        connection,
        "select strftime(month, '%Y-%m') from store.changed_months semi join store.closes using (month)"
        " where event_id = ? order by month",
        [event_id],
    )
    return [
        f"This changed {month}, which is closed. Its closed versions stay as they are; "
        f"`msrs changes {month}` shows what moved."
        for month in months
    ]
