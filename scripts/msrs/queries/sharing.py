"""Calculates the steps that several views read once, rather than once for each."""

from collections.abc import Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager

import duckdb

from msrs.queries.selection import Selection
from msrs.queries.versions import active_months
from msrs.sql import Connection, listed, one_column, one_value
from msrs.store.variables import read_variables, set_variables, variables

# So many rows fit a machine of 2 GiB, however the views combine them.
MOST_ROWS = 100_000


@contextmanager
def shared_steps(connection: Connection, selection: Selection, version: str = "latest", *others: str) -> Iterator[None]:
    """Inside it, the views answer for `selection` only. A closed version calculates no report, and needs no copy."""
    shared = one_column(connection, "select name from meta.shared_steps") if version in ("latest", "all") else []
    account_id = selection.account and selection.account.customer_id
    with (
        variables(connection, first_day=selection.start, last_day=selection.end, account_id=account_id),
        _copied(connection, dict.fromkeys(shared, selection) | dict.fromkeys(others)),
    ):
        yield


@contextmanager
def copied_steps(connection: Connection, *steps: str) -> Iterator[None]:
    """Inside it, the views read copies of these steps. Name a step after those that it reads."""
    with _copied(connection, dict.fromkeys(steps)):
        yield


def copy_of(connection: Connection, step: str) -> str:
    """The table of its latest copy."""
    return f"memory.main.{step}_{id(connection)}"


@contextmanager
def _copied(connection: Connection, steps: Mapping[str, Selection | None]) -> Iterator[None]:
    """A step that is copied already is kept. Of one with a selection, only those rows are copied."""
    settings = read_variables(connection)
    steps = {step: days for step, days in steps.items() if step not in settings}
    tables = {step: copy_of(connection, step) for step in steps}
    size = "select sum(estimated_size) from duckdb_tables() where database_name = current_database()"
    if len(steps) > 1 and one_value(connection, size) <= MOST_ROWS:
        _copy_at_once(connection, steps, tables, settings)
    else:
        for place, (step, days) in enumerate(steps.items()):
            with variables(connection, **dict(list(tables.items())[:place])):
                _copy(connection, step, days, tables[step])
    with variables(connection, **tables):
        yield


def _copy_at_once(
    connection: Connection,
    steps: Mapping[str, Selection | None],
    tables: Mapping[str, str],
    settings: Mapping[str, str],
) -> None:
    """On few rows planning is most of the time, and a connection plans on one core."""
    sources = dict(connection.execute(f"from meta.step_sources where name in ({listed(steps)})").fetchall())
    copying: dict[str, Future[None]] = {}

    def copy(step: str, own: Connection, earlier: list[str]) -> None:
        with own:
            own.execute("use msrs")
            set_variables(own, {**settings, **{each: tables[each] for each in earlier}})
            for each in earlier:
                copying[each].result()
            _copy(own, step, steps[step], tables[step])

    with ThreadPoolExecutor(len(steps)) as threads:
        for step in steps:
            earlier = [each for each in copying if each in sources[step]]
            copying[step] = threads.submit(copy, step, connection.cursor(), earlier)
    for each in copying.values():
        each.result()


def _copy(connection: Connection, step: str, days: Selection | None, table: str) -> None:
    rows = f"from steps.{step} where {days.where if days else 'true'}"
    try:
        connection.execute(f"create or replace table {table} as {rows}")
    except duckdb.OutOfMemoryException:
        if not days:
            raise
        # DuckDB cannot move all of so wide a calculation to disk, but no row of it depends on another day.
        connection.execute(f"create or replace table {table} as {rows} and false")
        for month in active_months(connection, days):
            connection.execute(f"insert into {table} {rows} and {Selection.of_month(month).where}")
