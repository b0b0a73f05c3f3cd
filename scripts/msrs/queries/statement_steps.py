"""Works out once the steps over PJM's statements that several views read, and says what limits their results."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

from msrs.catalog import Catalog
from msrs.queries.input_files import input_file_ids
from msrs.queries.selection import Selection
from msrs.queries.sharing import shared_steps, variables
from msrs.queries.versions import active_months
from msrs.sql import Connection, one_column, one_value

MOST_ROWS = 100_000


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
    start = selection.start and selection.start.replace(day=1)
    billed = (
        f"select min(date) from store.statement_days where {Selection(start, selection.end).where_on('bill_month')}"
    )
    first_billed_day = start and min(start, one_value(connection, billed) or start)
    with (
        shared_steps(connection, selection, version),
        variables(connection, first_billed_day=first_billed_day),
        copied_steps(connection, "statement_coverage", "applied_rules", "rule_results"),
    ):
        yield


def parts_that_fit(connection: Connection, selection: Selection) -> list[Selection]:
    """The selection whole, or a month at a time where comparing so many rows at once could outgrow a 2 GiB machine."""
    days = f"select day_id from store.statement_days where {selection.where}"
    if one_value(connection, f"select count(*) from store.statement_rows where day_id in ({days})") <= MOST_ROWS:
        return [selection]
    months = (Selection.of_month(month) for month in active_months(connection, selection))
    return [
        Selection(
            max(filter(None, (each.start, selection.start))),
            min(filter(None, (each.end, selection.end))),
            selection.account,
        )
        for each in months
    ]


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
