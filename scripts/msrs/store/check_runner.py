"""Runs the checks' models for some months without dbt, from the SQL that dbt left in meta.check_steps."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date
from graphlib import TopologicalSorter

import duckdb

from msrs.sql import Connection, one_value, records
from msrs.store.variables import only_variables

# A model names its parents by schema, so these tables in memory take the place of the file's.
_SCRATCH_FIRST = "msrs.main,memory.working,memory.checked,msrs.working,msrs.checked"


@dataclass(frozen=True)
class Step:
    name: str
    schema: str
    sql: str
    parents: Sequence[str]
    empty_without: str | None

    @property
    def table(self) -> str:
        return f"{self.schema}.{self.name}"

    @property
    def is_stored(self) -> bool:
        return self.schema == "checked"


@dataclass(frozen=True)
class Months:
    """The fields are the variables that tell the models which months to work out."""

    first_day: date
    last_day: date
    first_source_day: date
    last_source_day: date

    @property
    def where(self) -> str:
        return f"month between date '{self.first_day}' and date '{self.last_day}'"


def steps_in_order(connection: Connection, wanted: Sequence[str] = ()) -> list[Step]:
    """All of them, or else those that are `wanted` and what they read."""
    steps = {row["name"]: Step(**row) for row in records(connection, "from meta.check_steps order by name")}
    names = list(wanted or steps)
    for name in names:
        names += [parent for parent in steps[name].parents if parent not in names]
    return [steps[name] for name in TopologicalSorter({name: steps[name].parents for name in names}).static_order()]


@contextmanager
def worked_out(
    connection: Connection,
    steps: Sequence[Step],
    months: Months,
    choices: Mapping[str, object],
    on_step: Callable[[], None],
) -> Iterator[None]:
    """Inside it, the catalog `memory` has each step's rows for these months."""
    tables = {step.name: f"memory.{step.table}" for step in steps}
    try:
        connection.execute("create schema memory.working; create schema memory.checked")
        connection.execute(f"set search_path = '{_SCRATCH_FIRST}'")
        with only_variables(connection, **vars(months), **choices):
            for step in steps:
                on_step()
                is_idle = step.empty_without and _is_empty(connection, tables[step.empty_without])
                rows = f"from msrs.{step.table} limit 0" if is_idle else step.sql
                connection.execute(f"create table {tables[step.name]} as {rows}")
        yield
    finally:
        with suppress(duckdb.Error):
            connection.execute("use msrs; drop schema memory.working cascade; drop schema memory.checked cascade")


def _is_empty(connection: Connection, table: str) -> bool:
    return not one_value(connection, f"select count(*) from {table}")
