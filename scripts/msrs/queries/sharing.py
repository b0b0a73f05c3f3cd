"""Calculates the steps that several reports read once, rather than once for each."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import duckdb

from msrs.queries.selection import Selection
from msrs.queries.versions import active_months
from msrs.sql import Connection, literal, one_row


@contextmanager
def shared_steps(connection: Connection, selection: Selection, version: str = "latest") -> Iterator[None]:
    """Inside it, the views answer for `selection` only. A closed version calculates nothing, and needs no copy."""
    is_live = version in ("latest", "all")
    steps = connection.execute("select name, relation from meta.shared_steps").fetchall() if is_live else []
    for name, relation in steps:
        _copy(connection, f"shared_{name}", f"select * from {relation} where {selection.where}", selection)
    account_id = selection.account and selection.account.customer_id
    copies = {name: f"temp.main.shared_{name}" for name, _ in steps}
    with variables(connection, first_day=selection.start, last_day=selection.end, account_id=account_id, **copies):
        yield


@contextmanager
def variables(connection: Connection, **values: object) -> Iterator[None]:
    """The views read these with getvariable. Afterwards each is what it was before."""
    before = one_row(connection, "select " + ", ".join(f"getvariable('{name}')::varchar" for name in values))
    _set(connection, values.items())
    try:
        yield
    finally:
        _set(connection, zip(values, before, strict=True))


def _set(connection: Connection, values: Iterable[tuple[str, object]]) -> None:
    for name, value in values:
        connection.execute(f"set variable {name} = {'null' if value is None else literal(value)}")


def _copy(connection: Connection, table: str, rows: str, selection: Selection) -> None:
    try:
        connection.execute(f"create or replace temp table {table} as {rows}")
    except duckdb.OutOfMemoryException:
        # DuckDB cannot move all of so wide a calculation to disk, but no row of it depends on another day.
        connection.execute(f"create or replace temp table {table} as {rows} and false")
        for month in active_months(connection, selection):
            connection.execute(f"insert into {table} {rows} and {Selection.of_month(month).where}")
