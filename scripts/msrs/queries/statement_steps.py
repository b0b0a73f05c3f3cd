"""Works out once the steps over PJM's statements that several views read, and says what limits their results."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

from msrs.catalog import Catalog
from msrs.queries.input_files import input_file_ids
from msrs.queries.selection import Selection
from msrs.queries.sharing import shared_steps, variables
from msrs.sql import Connection, one_column, one_value

_RULE_STEPS = ("statement_coverage", "applied_rules", "rule_results")


@contextmanager
def copied_steps(connection: Connection, *steps: str) -> Iterator[None]:
    """Each step reads the copies of those before it. The copies stay, as copied_<step>."""
    with ExitStack() as copies:
        for step in steps:
            connection.execute(f"create or replace temp table copied_{step} as from steps.{step}")
            copies.enter_context(variables(connection, **{step: f"temp.main.copied_{step}"}))
        yield


@contextmanager
def repricing(connection: Connection, selection: Selection, version: str = "latest") -> Iterator[None]:
    """Inside it, the views that compare answer for `selection` only."""
    with _scoped(connection, selection, version), copied_steps(connection, *_RULE_STEPS):
        yield


@contextmanager
def copied_amounts(connection: Connection, selection: Selection, version: str) -> Iterator[list[str]]:
    """Copies the calculated and the repriced amounts side by side, since planning either takes one core a while.

    Yields the notices of unfit rules.
    """
    # A temporary table belongs to one connection.
    table = f"memory.main.repriced_amounts_{id(connection)}"
    with _scoped(connection, selection, version), connection.cursor() as other, ThreadPoolExecutor(1) as thread:
        names = one_column(connection, "select name from duckdb_variables()")
        settings = {name: one_value(connection, f"select getvariable('{name}')") for name in names}
        notices = thread.submit(_reprice, other, settings, table)
        try:
            with (
                copied_steps(connection, "statement_coverage", "calculated_amounts"),
                variables(connection, repriced_amounts=table),
            ):
                yield notices.result()
        except BaseException:
            other.interrupt()
            raise
    connection.execute(f"drop table {table}; drop table copied_calculated_amounts")


def _reprice(connection: Connection, settings: Mapping[str, object], table: str) -> list[str]:
    connection.execute("use msrs")
    with variables(connection, **settings), copied_steps(connection, *_RULE_STEPS, "our_cells"):
        connection.execute(f"create or replace table {table} as from steps.repriced_amounts")
        return unfit_notices(connection, "unfit_rules")


@contextmanager
def _scoped(connection: Connection, selection: Selection, version: str) -> Iterator[None]:
    start = selection.start and selection.start.replace(day=1)
    billed = (
        f"select min(date) from store.statement_days where {Selection(start, selection.end).where_on('bill_month')}"
    )
    first_billed_day = start and min(start, one_value(connection, billed) or start)
    with shared_steps(connection, selection, version), variables(connection, first_billed_day=first_billed_day):
        yield


def unfit_notices(connection: Connection, *steps: str) -> list[str]:
    """From unfit_rules, and unfit_calculations for the reports that msrs calculates."""
    return [line for step in steps for line in one_column(connection, f"select notice from steps.{step} order by 1")]


def dependence_notices(
    connection: Connection, catalog: Catalog, selection: Selection, labels: Sequence[str] = ()
) -> list[str]:
    notices = []
    taken = one_column(connection, "select distinct holds from store.files where is_from_statement")
    for table in (table for table in catalog.inputs if table.name in taken):
        files = f"file_id in ({input_file_ids([table], selection, labels)})"
        if table.from_statement and one_value(
            connection, f"select count(*) from store.files where is_from_statement and {files}"
        ):
            notices.append(
                f"Not independent: {table.name} came from PJM's own statement, "
                f"so {table.from_statement['cannot_check']} cannot check it."
            )
    return notices
