"""Keeps the stored checks in step with the data: a write forgets the months that it changed, a refresh redoes them."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import partial

from msrs.progress import Watcher, progress_bar
from msrs.sql import Connection, Record, one_column, records
from msrs.store.check_runner import steps_in_order, worked_out
from msrs.store.events import transaction

# Months are checked together up to this many rows of inputs and cells of statements, which fit a machine of 2 GiB.
_MOST_AT_ONCE = 1_500_000
_STATES = """
    select
        month, today.* exclude (month),
        coalesce(stored.fingerprint = today.fingerprint and stored.duckdb_version = version(), false) as is_fresh
    from interface.month_fingerprints today full join store.checked_months stored using (month) order by month
"""


def month_states(connection: Connection) -> list[Record]:
    return records(connection, _STATES)


def forget_changed_months(connection: Connection) -> list[Record]:
    """Call it in the transaction of a write, so that nobody ever reads an old answer. Returns the months' states."""
    states = month_states(connection)
    if changed := [state for state in states if not state["is_fresh"]]:
        connection.execute("delete from store.checked_months where month in ?", [[each["month"] for each in changed]])
        waiting = [each["month"] for each in changed if each["fingerprint"] is not None]
        connection.execute("insert into store.checked_months (month) select unnest(?::date[])", [waiting])
        fresh = "select month from store.checked_months where fingerprint is not null"
        for table in _tables_with_rows(connection, "checked"):
            connection.execute(f"delete from {table} where month not in ({fresh})")
        # dbt leaves its own run's steps behind.
        for table in _tables_with_rows(connection, "working"):
            connection.execute(f"delete from {table}")
    connection.execute("set variable checked_as = null")
    return [state for state in states if state["fingerprint"] is not None]


def refresh(connection: Connection, watcher: Watcher | None = None) -> list[date]:
    """Works out every month that waits, and returns those."""
    with transaction(connection, is_final=False):
        states = forget_changed_months(connection)
    check_months(connection, states, watcher=watcher)
    return [state["month"] for state in states if not state["is_fresh"]]


def check_months(
    connection: Connection,
    states: Sequence[Record],
    terms: Mapping[str, object] | None = None,
    wanted: Sequence[str] = (),
    watcher: Watcher | None = None,
) -> None:
    """Stores the checks of the months that are not fresh. `terms` and `wanted` are for a scratch database."""
    if not (batches := list(_batches(states))):
        return
    steps = steps_in_order(connection, wanted)
    with progress_bar(connection, watcher) as progress:
        progress.steps = len(batches) * len(steps)
        for batch in batches:
            months = [state["month"] for state in batch]
            sliced = sorted({month for state in batch for month in state["source_months"]})
            on_step = partial(progress.step, f"checking {months[0]:%Y-%m}")
            with (
                worked_out(connection, steps, sliced, terms or {}, on_step) as tables,
                transaction(connection, is_final=False),
            ):
                for table in tables:
                    connection.execute(f"insert into {table} by name from slice.{table} where month in ?", [months])
                connection.executemany(
                    "update store.checked_months set fingerprint = ?, duckdb_version = version(),"
                    " checked_at_utc = date_trunc('second', timezone('UTC', now())) where month = ?",
                    [(state["fingerprint"], state["month"]) for state in batch],
                )


def _batches(states: Sequence[Record]) -> Iterator[list[Record]]:
    batch: list[Record] = []
    for state in (state for state in states if not state["is_fresh"]):
        if batch and sum(each["size"] for each in [*batch, state]) > _MOST_AT_ONCE:
            yield batch
            batch = []
        batch.append(state)
    if batch:
        yield batch


def _tables_with_rows(connection: Connection, schema: str) -> list[str]:
    return one_column(
        connection,
        "select 'msrs.' || schema_name || '.' || table_name from duckdb_tables()"
        " where database_name = 'msrs' and schema_name = ? and estimated_size > 0",
        [schema],
    )
