"""The history: every load, undo, close and dispute is one numbered event and one transaction."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, datetime

import duckdb

from msrs.catalog import Input, InputColumn
from msrs.interrupts import pass_point_of_no_return
from msrs.sql import Connection, one_column, one_value


@contextmanager
def transaction(connection: Connection, *, is_final: bool = True) -> Iterator[None]:
    """After the commit of one that `is_final`, Ctrl-C no longer stops the command."""
    connection.execute("begin")
    try:
        yield
        if is_final:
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


def record_changed_days(connection: Connection, event_id: int, days: str) -> None:
    connection.execute(f"""
        insert into store.changed_months
        select {event_id}, date_trunc('month', date)::date from (select distinct date from ({days}))
        except from store.changed_months
    """)


def record_changed_accounts(
    connection: Connection, event_id: int, before: str, after: str, inputs: Sequence[Input]
) -> None:
    """An account changes the closed months that name its code. Its name moves nothing in a report."""
    codes = f"select upper(customer_code) from ({_changed('customer_id, customer_code', before, after)})"
    _record_days_that_name(connection, event_id, codes, inputs, lambda column: column.names_company)


def record_changed_units(
    connection: Connection, event_id: int, before: str, after: str, inputs: Sequence[Input]
) -> None:
    ids = f"select unit_id from ({_changed('unit_id, customer_code, unit_name', before, after)})"
    _record_days_that_name(connection, event_id, ids, inputs, lambda column: column.is_unit)


def _changed(columns: str, before: str, after: str) -> str:
    old, new = (f"select {columns} from {rows}" for rows in (before, after))
    return f"({old} except {new}) union all ({new} except {old})"


def _record_days_that_name(
    connection: Connection, event_id: int, names: str, inputs: Sequence[Input], may_name: Callable[[InputColumn], bool]
) -> None:
    if not one_value(connection, "select count(*) from store.closes"):
        return
    was_closed = "date_trunc('month', date) in (select month from store.closes)"
    for table in (table for table in inputs if table.is_dated):
        for column in filter(may_name, table.columns):
            days = f"select date from main.{table.name} where {was_closed} and {column.name} in ({names})"
            record_changed_days(connection, event_id, days)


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
