"""Calculates the steps that several views read once, rather than once for each."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, ExitStack, contextmanager
from graphlib import TopologicalSorter

import duckdb

from msrs.queries.selection import Selection
from msrs.queries.versions import active_months
from msrs.sql import Connection, listed, one_column, one_value
from msrs.store.variables import read_variables, set_variables, variables

# So many rows fit a machine of 2 GiB, however the views combine them.
MOST_ROWS = 100_000


def scoped(connection: Connection, selection: Selection) -> AbstractContextManager[None]:
    """Inside it, the views answer for `selection` only."""
    account_id = selection.account and selection.account.customer_id
    return variables(connection, first_day=selection.start, last_day=selection.end, account_id=account_id)


def kept_steps(connection: Connection, *steps: str) -> AbstractContextManager[None]:
    """Inside it, the views read the temporary tables that are named after these steps."""
    return variables(connection, **{step: f"temp.main.{step}" for step in steps})


@contextmanager
def shared_steps(
    connection: Connection, selection: Selection, version: str = "latest", others: Sequence[str] = ()
) -> Iterator[None]:
    """The copies hold `selection` only, and so answer for no other that is nested in it."""
    # A closed version calculates no report.
    shared = one_column(connection, "select name from meta.shared_steps") if version in ("latest", "all") else []
    with scoped(connection, selection), copied_steps(connection, *shared, *others, **dict.fromkeys(shared, selection)):
        yield


@contextmanager
def copied_steps(connection: Connection, /, *steps: str, **days: Selection) -> Iterator[None]:
    """Inside it, the views read copies of these steps. Of one that is named in `days`, only those rows are copied."""
    settings = read_variables(connection)
    lacking = listed(step for step in steps if step not in settings)
    sources = dict(connection.execute(f"from steps.needed_steps where name in ({lacking})").fetchall())
    tables = {step: copy_of(connection, step) for step in steps if step in sources}
    earlier = {step: {each: tables[each] for each in sources[step] if each in tables} for step in tables}

    def copy_apart(step: str, own: Connection) -> None:
        set_variables(own, settings | earlier[step])
        _copy(own, step, days.get(step), tables[step])

    if len(tables) > 1 and is_small(connection):
        # No workers from here on: the cores are taken, and so few rows need none. Under three threads it is slower.
        connection.execute("set threads = 3; set external_threads = 3")
        _run_side_by_side(connection, TopologicalSorter(earlier), copy_apart)
    else:
        for step in TopologicalSorter(earlier).static_order():
            with variables(connection, **earlier[step]):
                _copy(connection, step, days.get(step), tables[step])
    with variables(connection, **tables):
        yield


def is_small(connection: Connection) -> bool:
    """Then planning is most of the time. A query is planned on one core, so steps are copied side by side."""
    rows = "select sum(estimated_size) from duckdb_tables() where database_name = current_database()"
    return bool(one_value(connection, rows) <= MOST_ROWS)


def copy_of(connection: Connection, step: str) -> str:
    """The table of its latest copy."""
    return f"memory.main.{step}_{id(connection)}"


def _run_side_by_side(
    connection: Connection, order: TopologicalSorter[str], work: Callable[[str, Connection], None]
) -> None:
    """Each on a connection of its own, as soon as those before it are done."""
    order.prepare()
    running: dict[Future[None], str] = {}
    with ExitStack() as cursors, ThreadPoolExecutor(os.cpu_count()) as threads, ExitStack() as stop:
        # A second Ctrl-C would end the executor's own wait, and Python would then exit under a running query.
        stop.callback(wait, running)
        while order.is_active():
            for step in order.get_ready():
                own = cursors.enter_context(connection.cursor()).execute("use msrs")
                running[future := threads.submit(work, step, own)] = step
                stop.callback(own.interrupt)
                stop.callback(future.cancel)
            for finished in wait(running, return_when=FIRST_COMPLETED).done:
                finished.result()
                order.done(running.pop(finished))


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
