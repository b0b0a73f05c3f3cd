"""Freezes a month's rows in schema `closed`, which nothing ever changes again."""

from datetime import date

from msrs.messages import RefusedError
from msrs.queries.report_rows import select_rows
from msrs.queries.selection import Selection
from msrs.queries.versions import version_label
from msrs.sql import Connection, literal, one_column, one_row, one_value
from msrs.store.database import Database
from msrs.store.events import record_event, transaction


class MonthHasGapsError(Exception):
    """An amount of the month is empty."""


def close_month(database: Database, month: date) -> str:
    """Returns what was done."""
    connection, selection = database.connection, Selection.of_month(month)
    reports = [select_rows(connection, report, selection) for report in database.catalog.reports]
    connection.execute(f"create temp table month_line_items as from reports.line_items where {selection.where}")
    line_items, known = one_row(connection, "select count(*), count(amount) from month_line_items")
    if known < line_items or any(rows.first_gap_day for rows in reports):
        raise MonthHasGapsError
    last: str | None = one_value(connection, "select max(version) from store.closes where month = ?", [month])
    if last is None and not line_items and not any(rows.count for rows in reports):
        raise RefusedError(f"No report has a row in {month:%Y-%m}, so there is nothing to close.")

    # A month's line items may come from an earlier month's rows.
    tables = {rows.table: rows.report.view for rows in reports} | {"month_line_items": "line_items"}
    is_same = last is not None and all(_equals_closed(connection, *pair, last) for pair in tables.items())
    version = last if last and is_same else version_label(month, int(last[-3:]) + 1 if last else 0)
    with transaction(connection):
        event_id = record_event(connection, "close", f"{month:%Y-%m} as {version}" + (", unchanged" if is_same else ""))
        if not is_same:
            label = f"{literal(version)} as version"
            for rows in reports:
                connection.execute(
                    f"insert into closed.{rows.report.view} by name select * replace ({label}) from {rows.table}"
                )
            connection.execute(f"insert into closed.line_items by name select *, {label} from month_line_items")
        connection.execute("insert into store.closes values (?, ?, ?)", [event_id, month, version])
    if is_same:
        return f"{month:%Y-%m} has the same rows as version {version}, so nothing new was frozen."
    return f"Closed {month:%Y-%m} as version {version}."


def _equals_closed(connection: Connection, table: str, frozen: str, version: str) -> bool:
    names = one_column(connection, f"select column_name from (describe {table})")
    columns = ", ".join(name for name in names if name != "version")
    live = f"select {columns} from {table}"
    closed = f"select {columns} from closed.{frozen} where version = {literal(version)}"
    return not one_value(
        connection, f"select count(*) from (({live} except {closed}) union all ({closed} except {live}))"
    )
