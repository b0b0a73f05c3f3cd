"""PJM's own rows of any stored report, side by side as it printed them."""

from collections.abc import Sequence
from dataclasses import dataclass

from msrs.catalog import Catalog, is_among
from msrs.messages import RefusedError, unknown_name_error
from msrs.queries.listing import Listing
from msrs.queries.selection import Selection
from msrs.sql import Connection, literal, one_column

_NAMED_VERSIONS = {"latest": "is_standing", "billed": "is_billed", "all": "true"}


@dataclass(frozen=True)
class StoredColumn:
    """`decimals` is None for text. The rest is as in interface.stored_columns."""

    name: str
    number: str | None
    header: str
    decimals: int | None
    is_billed: bool
    is_hour: bool
    adds_up: bool


@dataclass(frozen=True)
class StoredReport:
    """The temporary table `table` has the columns, after customer_id, day, file_id, day_id and line."""

    report: str
    title: str
    columns: Sequence[StoredColumn]
    table: str = "stored_report"
    order: str = "customer_id, day, file_id, line"

    def listing(self, connection: Connection) -> Listing:
        names = ", ".join(column.name for column in self.columns)
        rows = connection.execute(f"select {names} from {self.table} order by {self.order}").fetchall()
        return Listing([column.header for column in self.columns], rows)


def list_stored_reports(connection: Connection, selection: Selection) -> Listing:
    with selection.scope(connection):
        return Listing.of(connection, "from interface.stored_reports order by lower(report)")


def select_stored_report(
    connection: Connection, catalog: Catalog, name: str, selection: Selection, version: str = "latest"
) -> StoredReport:
    """`version` is latest, billed (as on the month's own bill), all, or one of PJM's labels."""
    report, title = _find(connection, catalog, name)
    chosen = _NAMED_VERSIONS.get(version, f"version = {literal(version)}")
    connection.execute(f"""
        create or replace temp table stored_days as from interface.statement_coverage
        where {selection.where_on("listed_on")} and {chosen} and report = {literal(report)}
    """)
    # PJM may add or move a column, so the newest statement gives the order and the others add what it lacks.
    described = connection.execute(
        """
        select
            identity, min(number), arg_max(column_name, statement_id), max(decimals), bool_or(is_name),
            bool_or(is_billed), arg_max(is_hour, statement_id), arg_max(adds_up, statement_id)
        from interface.stored_columns
        where statement_id in (select statement_id from stored_days) or (
            statement_id = (select max(statement_id) from store.statements where report = ?)
            and (select count(*) from stored_days) = 0
        )
        group by identity having identity <> ''
        order by max(statement_id) desc, arg_max(place, statement_id)
        """,
        [report],
    ).fetchall()
    places = ", ".join(
        f"list_position({'column_numbers' if number else 'column_names'}, {literal(identity)}) as at{at}"
        for at, (identity, number, *_) in enumerate(described)
    )
    rows = f"""
        from stored_days join (select statement_id, {places} from store.statements) using (statement_id)
        join store.statement_rows using (day_id)
    """
    # A column is of numbers if it has one, and nothing else.
    tests = (f"bool_and(numbers[at{at}] is not null) filter (texts[at{at}] <> '')" for at in range(len(described)))
    (has_numbers,) = connection.execute(f"select {', '.join(tests)} {rows}").fetchall()
    columns: list[StoredColumn] = []
    cells = []
    for at, (_, number, header, decimals, is_name, *totalling) in enumerate(described):
        is_number = has_numbers[at] and not is_name
        header = f"{header} {number}" if header in (column.header for column in columns) else header
        columns.append(StoredColumn(f"c{at}", number, header, decimals if is_number else None, *totalling))
        value = f"numbers[at{at}]::decimal(38, {decimals})" if is_number else f"texts[at{at}]"
        cells.append(f"case when texts[at{at}] <> '' then {value} end as c{at}")
    stored = StoredReport(report, title, columns)
    connection.execute(
        f"create or replace temp table {stored.table} as"
        f" select customer_id, listed_on as day, file_id, day_id, line, {', '.join(cells)} {rows}"
    )
    return stored


def check_version(connection: Connection, report: str, version: str) -> None:
    versions = "select distinct version from interface.statement_coverage where report = ? and version is not null"
    if version not in _NAMED_VERSIONS and version not in (labels := sorted(one_column(connection, versions, [report]))):
        raise RefusedError(f"{report} has no version {version}. Loaded: {', '.join(labels) or 'none'}.")


def _find(connection: Connection, catalog: Catalog, name: str) -> tuple[str, str]:
    titles = [known.title for known in catalog.known_as(name)]
    stored = "select report, title from store.statements group by all order by sum(row_count) desc, report, title"
    reports = connection.execute(stored).fetchall()
    for report, title in reports:
        if title in titles or is_among(name, (report, title)):
            return report, title
    raise unknown_name_error("stored report", name, (report for report, _ in reports))
