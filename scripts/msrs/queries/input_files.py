"""The files that a calculation's inputs came from: today's, or those that stood when a month was closed."""

from collections.abc import Sequence

from msrs.catalog import Catalog, Input
from msrs.queries.selection import Selection
from msrs.sql import Connection, listed, one_column, one_value


def input_file_ids(
    inputs: Sequence[Input], selection: Selection, closed_labels: Sequence[str] = (), only: str = "true"
) -> str:
    """SQL for their IDs. `only` is a further condition on the inputs' rows."""
    return " union ".join(
        _at_close(table, selection, closed_labels, only)
        if closed_labels
        else f"select file_id from main.{table.name} where {_on_days(table, selection)} and ({only})"
        for table in inputs
    )


def _on_days(table: Input, selection: Selection) -> str:
    return selection.where_days if table.is_dated else "true"


def _at_close(table: Input, selection: Selection, labels: Sequence[str], only: str) -> str:
    """A load that was undone since has left no rows to tell its days by, so all of its files count."""
    closes = (
        f"(select month, min(event_id) as closed_by from store.closes where version in ({listed(labels)}) group by 1)"
    )
    in_month = "date_trunc('month', date) = month" if table.is_dated else "true"
    return f"""
        select copies.file_id from (from main.{table.name} union all by name from store.replaced_{table.name})
        join (select file_id, coalesce(copy_of, file_id) as first_id from store.files) using (file_id)
        join (select file_id, load_id, coalesce(copy_of, file_id) as first_id from store.files) copies using (first_id)
        join {closes} on {in_month} and load_id < closed_by and coalesce(replaced_by > closed_by, true)
        where {_on_days(table, selection)} and ({only})
        union
        select file_id from store.files join store.events on events.event_id = files.load_id
        join {closes} on closed_by between load_id and undone_by
        where holds = '{table.name}'
    """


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
