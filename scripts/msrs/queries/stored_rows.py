"""Parts of a stored report: a page of rows, those under a line item, the totals, and what the checks say of them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from msrs.queries.listing import Order
from msrs.queries.selection import Account, Selection
from msrs.queries.stored_reports import StoredColumn, StoredReport
from msrs.sql import Connection, Record, listed, one_column, one_row, one_value, records

# A stored check names a statement and not its file, which changes when it is loaded again.
STATEMENT_FILES = "(select statement_id, file_id from store.statements)"


@dataclass(frozen=True)
class UnderLine:
    """A report's amounts for one line of the bill: their columns, and their sum as the bill takes it."""

    line_item: int
    source_month: date | None
    column_numbers: list[str]
    total: Decimal


def under_line_item(
    connection: Connection, stored: StoredReport, line_item: int, source_month: date | None, *, is_of_bill: bool
) -> tuple[StoredReport, UnderLine]:
    """Its rows with an amount other than 0. On a bill, each month's adjustment is a line of its own."""
    source = "case when is_adjustment then date end is not distinct from $1"
    connection.execute(
        f"""
        create or replace temp table line_amounts as
        from {_amounts(connection, stored)} semi join {stored.table} using (day_id, line)
        join (select day_id, date from store.statement_days) using (day_id)
        where line_item = {line_item} and amount is distinct from 0 and stands_for is null
            and ({source} or {not (is_of_bill or source_month)})
        """,
        [source_month],
    )
    narrowed = replace(stored, table=f"(from {stored.table} semi join line_amounts using (day_id, line))")
    sums = "select coalesce(list(distinct column_number), []), coalesce(sum(round(amount, 2)), 0) from line_amounts"
    return narrowed, UnderLine(line_item, source_month, *one_row(connection, sums))


def is_restated(connection: Connection, stored: StoredReport) -> bool:
    """Whether a row is of a later cycle than its month's bill."""
    days = f"from stored_days semi join {stored.table} using (day_id)"
    return bool(one_value(connection, f"select bool_or(cycle > bill_month) {days}"))


def count_stored_rows(connection: Connection, report: str, selection: Selection) -> int:
    days = f"(from interface.statement_coverage where report = ? and is_standing and {selection.where_on('listed_on')})"
    return int(
        one_value(connection, f"select count(*) from store.statement_rows semi join {days} using (day_id)", [report])
    )


def count_rows(connection: Connection, stored: StoredReport) -> int:
    return int(one_value(connection, f"select count(*) from {stored.table}"))


def page_of_rows(
    connection: Connection, stored: StoredReport, order: Order | None, limit: int, offset: int
) -> list[Record]:
    return records(connection, f"from {stored.table} order by {_terms(stored, order)} limit {limit} offset {offset}")


def largest_row(connection: Connection, stored: StoredReport, column: str) -> Record:
    return records(connection, f"from {stored.table} order by abs({column}) desc nulls last, {stored.order} limit 1")[0]


def place_of_row(
    connection: Connection, stored: StoredReport, order: Order | None, file_id: int, line: int
) -> int | None:
    numbered = (
        f"select file_id, line, row_number() over (order by {_terms(stored, order)}) as place from {stored.table}"
    )
    query = f"select min(place) from ({numbered}) where file_id = ? and line = ?"
    place: int | None = one_value(connection, query, [file_id, line])
    return place


def total_of_rows(connection: Connection, stored: StoredReport) -> Record:
    """Billed amounts are rounded to cents first, as on the bill. A cell that is no number leaves its column out."""
    sums = [f"{total} as {column.name}" for column in stored.columns if (total := _total(column))]
    if not sums:
        return {}
    billed = f"(day_id, line) in (select (day_id, line) from {_amounts(connection, stored)})"
    # A bill prints its own totals among its lines.
    of_reports = "file_id not in (select file_id from store.statements where kind <> 'report')"
    rows = f"select *, {billed} as is_billed from {stored.table} where {of_reports}"
    return records(connection, f"select {', '.join(sums)} from ({rows})")[0]


def wrong_arithmetic(connection: Connection, rows: Sequence[Record]) -> list[Record]:
    return records(connection, f"from checked.arithmetic_results where outcome = 'wrong' and {_among(rows)}")


def our_amounts(connection: Connection, rows: Sequence[Record]) -> list[Record]:
    amounts = (
        "checked.reconciliation_amounts join (select statement_id, file_id from store.statements) using (statement_id)"
    )
    return records(connection, f"from {amounts} where {_among(rows)}")


def stored_months(connection: Connection, report: str, account: Account | None) -> list[date]:
    query = f"""
        select distinct bill_month from interface.statement_coverage
        where report = ? and day_id is not null and {Selection(account=account).where} order by bill_month
    """
    return one_column(connection, query, [report])


def _amounts(connection: Connection, stored: StoredReport) -> str:
    days = f"store.statement_days semi join {stored.table} using (day_id)"
    statements = one_column(connection, f"select distinct statement_id from {days}")
    return f"(from interface.statement_amounts where statement_id in ({listed(statements)}))"


def _among(rows: Sequence[Record]) -> str:
    return f"day_id in ({listed({row['day_id'] for row in rows})}) and line in ({listed(row['line'] for row in rows)})"


def _terms(stored: StoredReport, order: Order | None) -> str:
    if order is None:
        return stored.order
    # PJM's dates start with the month, so as text they would put January before the December that it follows.
    as_day = f"try_strptime(regexp_extract({order.column}::varchar, '^(\\S+/\\d+|\\w+, \\d+)'), ['%m/%d/%Y', '%B, %Y'])"
    return f"{order.of(as_day)}, {order.of(order.column)}, {stored.order}"


def _total(column: StoredColumn) -> str | None:
    if column.decimals is None:
        return None
    if column.is_billed:
        return f"sum(round({column.name}, 2)){' filter (is_billed)' * column.is_hour}"
    return f"sum({column.name})" if column.adds_up else None
