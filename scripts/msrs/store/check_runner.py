"""Works the checks out without dbt: runs the models' SQL in a scratch database that holds a slice of some months."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from datetime import date
from graphlib import TopologicalSorter
from threading import Lock

import duckdb

from msrs.sql import Connection, one_value, records
from msrs.store.variables import set_variables

# A month is too few rows for DuckDB to spread over the cores by itself.
_MOST_SIDE_BY_SIDE = 2
_MODELS = """
    select name, sql, [] as parents, false as is_view, is_large, null as columns, "by" is not null as is_dated
    from meta.slice_sources
    union all
    select *, null from meta.models where name not in (select name from meta.slice_sources)
"""


@dataclass(frozen=True)
class Step:
    """A model, or without parents, a copy. It `is_dated` if it reads rows that belong to a month."""

    name: str
    sql: str
    parents: Sequence[str]
    stays_a_view: bool
    is_dated: bool
    columns: str | None

    @property
    def is_stored(self) -> bool:
        return self.name.startswith("checked.")


def steps_in_order(connection: Connection, wanted: Sequence[str] = ()) -> dict[str, Step]:
    """The stored checks, or those that are `wanted`, and all that they read."""
    models = {row["name"]: row for row in records(connection, _MODELS)}
    names = list(wanted or sorted(name for name in models if name.startswith("checked.")))
    for name in names:
        names += [parent for parent in models[name]["parents"] if parent in models and parent not in names]
    parents = {name: [parent for parent in models[name]["parents"] if parent in models] for name in names}
    readers = Counter(parent for each in parents.values() for parent in each)
    steps: dict[str, Step] = {}
    for name in TopologicalSorter(parents).static_order():
        model = models[name]
        # What several steps read is worked out once, into a table, unless it has a row for every five minutes.
        stays_a_view = model["is_large"] or (model["is_view"] and readers[name] == 1)
        is_dated = model["is_dated"] or any(steps[parent].is_dated for parent in parents[name])
        steps[name] = Step(name, model["sql"], parents[name], stays_a_view, is_dated, model["columns"])
    return steps


@contextmanager
def worked_out(
    connection: Connection,
    steps: Mapping[str, Step],
    months: Sequence[date],
    terms: Mapping[str, object],
    on_step: Callable[[], None],
) -> Iterator[list[str]]:
    """Inside it, the database `slice` has the stored checks that it yields. The others have no rows."""
    connection.execute("attach ':memory:' as slice")
    try:
        for schema in {name.partition(".")[0] for name in steps}:
            connection.execute(f"create schema if not exists slice.{schema}")
        with ExitStack() as opened:
            # A connection of its own has no variable of the caller's, and finds no table outside the slice.
            count = min(one_value(connection, "select current_setting('threads')"), _MOST_SIDE_BY_SIDE)
            cursors = [opened.enter_context(connection.cursor()) for _ in range(count)]
            for cursor in cursors:
                cursor.execute("use slice; set variable months = ?", [months])
                set_variables(cursor, terms)
            with_rows = _Slice(cursors, steps).fill(on_step)
        yield [name for name, step in steps.items() if step.is_stored and name in with_rows]
    finally:
        with suppress(duckdb.Error):
            connection.execute("detach slice")


class _Slice:
    """Planning takes most of a small run, so a step is left out if none of the dated steps that it reads has rows."""

    def __init__(self, cursors: Sequence[Connection], steps: Mapping[str, Step]) -> None:
        self._cursors, self._idle, self._steps = cursors, list(cursors), steps
        self._locks, self._counting = {name: Lock() for name in steps}, Lock()
        self._has_rows: dict[str, bool] = {}
        self._readers = Counter(parent for step in steps.values() for parent in step.parents)

    def fill(self, on_step: Callable[[], None]) -> set[str]:
        """Returns the steps with rows. Those that do not read each other run side by side."""
        order = TopologicalSorter({name: step.parents for name, step in self._steps.items()})
        order.prepare()
        running: set[Future[str]] = set()
        with ThreadPoolExecutor(len(self._cursors)) as pool:
            try:
                while order.is_active():
                    running |= {pool.submit(self._take, name) for name in order.get_ready()}
                    done, running = wait(running, return_when=FIRST_COMPLETED)
                    for future in done:
                        order.done(future.result())
                        on_step()
            except BaseException:
                pool.shutdown(wait=False, cancel_futures=True)
                for cursor in self._cursors:
                    cursor.interrupt()
                raise
        return {name for name, has_rows in self._has_rows.items() if has_rows}

    def _take(self, name: str) -> str:
        cursor = self._idle.pop()
        try:
            if self._steps[name].is_dated and not self._is_idle(name):
                self._make(cursor, name)
            if not self._steps[name].stays_a_view:
                with self._counting:
                    self._let_go(cursor, name)
        finally:
            self._idle.append(cursor)
        return name

    def _let_go(self, cursor: Connection, name: str) -> None:
        """Frees the memory of the tables that only this step still read."""
        for parent in (self._steps[each] for each in self._steps[name].parents):
            self._readers[parent.name] -= 1
            if self._readers[parent.name] or not parent.is_dated:
                continue
            if parent.stays_a_view:
                self._let_go(cursor, parent.name)
            elif self._has_rows.get(parent.name) and not parent.is_stored:
                cursor.execute(f"drop table {parent.name}")

    def _is_idle(self, name: str) -> bool:
        dated = [parent for parent in self._steps[name].parents if self._steps[parent].is_dated]
        return bool(dated) and not any(map(self._has_rows.get, dated))

    def _make(self, cursor: Connection, name: str) -> None:
        """With those of its parents that nothing has needed yet."""
        step = self._steps[name]
        with self._locks[name]:
            if name in self._has_rows:
                return
            if self._is_idle(name):
                cursor.execute(f"create table {name} ({step.columns})")
                self._has_rows[name] = False
                return
            for parent in step.parents:
                self._make(cursor, parent)
            if step.stays_a_view:
                cursor.execute(f"create view {name} as {step.sql}")
                self._has_rows[name] = bool(step.parents or one_value(cursor, f"select count(*) from {name}"))
            else:
                self._has_rows[name] = bool(one_value(cursor, f"create table {name} as {step.sql}"))
