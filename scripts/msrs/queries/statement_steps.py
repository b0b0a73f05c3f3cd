"""Works out once the steps over PJM's statements that several views read, and says what limits their results."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext

from msrs.catalog import Catalog
from msrs.queries import sharing
from msrs.queries.input_files import input_file_ids
from msrs.queries.selection import Selection
from msrs.queries.versions import active_months
from msrs.sql import Connection, one_column, one_value
from msrs.store.variables import variables

_RULE_STEPS = ("statement_coverage", "applied_rules", "rule_results")
# Each is read once, so a copy pays only where they can be made side by side.
_COMPARING_STEPS = ("our_daily_rows", "our_hourly_rows", "calculated_amounts", "our_cells", "repriced_amounts")


def at_hand(connection: Connection) -> str:
    """The value of the variable that spares the views the checks of statements that are not stored."""
    return str(one_value(connection, "from steps.at_hand"))


@contextmanager
def repricing(connection: Connection, selection: Selection, *steps: str, version: str = "latest") -> Iterator[None]:
    """Inside it, the views that compare answer for `selection` only, and read copies of `steps` too."""
    start = selection.start and selection.start.replace(day=1)
    billed = (
        f"select min(date) from store.statement_days where {Selection(start, selection.end).where_on('bill_month')}"
    )
    first_billed_day = start and min(start, one_value(connection, billed) or start)
    with (
        variables(connection, first_billed_day=first_billed_day, at_hand=at_hand(connection)),
        sharing.shared_steps(connection, selection, version, (*_RULE_STEPS, *steps)),
    ):
        yield


def compare_in_parts(
    connection: Connection,
    parts: Sequence[Selection],
    tables: Callable[[Selection], Mapping[str, str]],
    *steps: str,
    version: str = "latest",
) -> None:
    """Fills temporary tables, each from its query, one part after another. Then years need the memory of one part."""
    steps = (*_COMPARING_STEPS, *steps) if sharing.is_small(connection) else steps
    # Which version stands does not depend on the part.
    with sharing.copied_steps(connection, "statement_coverage") if len(parts) > 1 else nullcontext():
        for part in parts:
            with repricing(connection, part, *steps, version=version):
                for table, rows in tables(part).items():
                    keep = f"create or replace temp table {table} as" if part is parts[0] else f"insert into {table}"
                    connection.execute(f"{keep} {rows}")


def parts_that_fit(connection: Connection, selection: Selection) -> list[Selection]:
    """The selection whole, or a month at a time where comparing so many rows at once could outgrow a 2 GiB machine."""
    days = f"select day_id from store.statement_days where {selection.where}"
    rows = one_value(connection, f"select count(*) from store.statement_rows where day_id in ({days})")
    if rows <= sharing.MOST_ROWS:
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


def dependence_notices(
    connection: Connection, catalog: Catalog, selection: Selection, labels: Sequence[str] = ()
) -> list[str]:
    notices = []
    taken = one_column(connection, "select distinct holds from store.files where is_from_statement order by 1")
    for table in map(catalog.input, taken):
        files = f"file_id in ({input_file_ids([table], selection, labels)})"
        if table.from_statement and one_value(
            connection, f"select count(*) from store.files where is_from_statement and {files}"
        ):
            notices.append(
                f"Not independent: {table.name} came from PJM's own statement, "
                f"so {table.from_statement['cannot_check']} cannot check it."
            )
    return notices
