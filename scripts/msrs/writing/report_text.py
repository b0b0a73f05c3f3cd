"""A report as MSRS CSV, as XML and as a table. DuckDB formats the cells, so an export streams at its speed."""

import textwrap
from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from itertools import chain

from msrs.catalog import Report, ReportColumn
from msrs.queries.report_rows import ReportRows, labelled_total_rows
from msrs.queries.selection import Account, account_name
from msrs.reading.times import EASTERN
from msrs.sql import Connection, batches, literal, stream
from msrs.values import FORMULA_START, SHADOW_MARK, guarded, shortest
from msrs.writing.listings import table

_XML_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;", "\n": "&#10;", "\t": "&#9;"}


def plain_name(text: str) -> str:
    """Fit to be part of a file's name."""
    return "".join(each if each.isalnum() else "-" for each in text)


def file_stem(account: Account | None, start: date, end: date) -> str:
    return f"{plain_name(account.code) if account else 'ALL'}_{start:%Y%m%d}_{end:%Y%m%d}"


def file_name(rows: ReportRows, extension: str) -> str:
    return f"{file_stem(rows.account, rows.start, rows.end)}_{rows.report.abbreviation}_shadow.{extension}"


def header_lines(rows: ReportRows) -> list[list[str]]:
    """PJM's five lines above the rows. The mark keeps our export from ever passing for theirs."""
    now = datetime.now(EASTERN)
    created = f"{now:%m/%d/%Y %I:%M:%S} {'AM' if now.hour < 12 else 'PM'}"
    return [
        [rows.report.title],
        ["Customer Account:", account_name(rows.account) + SHADOW_MARK, "Report Creation Timestamp (EPT):", created],
        ["Start Date:", f"{rows.start:%m/%d/%Y}", "End Date:", f"{rows.end:%m/%d/%Y}"],
        [column.number for column in rows.report.columns],
        [column.header for column in rows.report.columns],
    ]


def csv_line(report: Report) -> str:
    cells = ", ',', ".join(map(_csv_cell, report.columns))
    return f"concat({cells}, chr(13), chr(10))"


def csv_text(connection: Connection, rows: ReportRows) -> Iterator[str]:
    """Of rows that were selected with `csv_line`."""
    for cells in header_lines(rows):
        yield ",".join(_quoted(guarded(cell)) for cell in cells) + "\r\n"
    yield from _lines(connection, rows)
    yield "End of Report\r\n"


def xml_line(report: Report) -> str:
    cells = (f"'<{each.name.upper()}>', {_xml_cell(each)}, '</{each.name.upper()}>'" for each in report.columns)
    return f"concat('  <ROW>', {', '.join(cells)}, '</ROW>', chr(10))"


def xml_text(connection: Connection, rows: ReportRows) -> Iterator[str]:
    """Of rows that were selected with `xml_line`."""
    root = {
        "title": rows.report.title,
        "account": account_name(rows.account),
        "start_date": rows.start,
        "end_date": rows.end,
    }
    escapes = str.maketrans(_XML_ESCAPES)
    attributes = "".join(f' {name}="{str(value).translate(escapes)}"' for name, value in root.items())
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<ROWSET{attributes} source="shadow">\n'
    yield from _lines(connection, rows)
    yield "</ROWSET>\n"


def table_text(connection: Connection, rows: ReportRows) -> Iterator[str]:
    columns = rows.report.columns
    yield f"{rows.report.title}\n"
    yield f"{account_name(rows.account)}{SHADOW_MARK}, {rows.start:%m/%d/%Y} to {rows.end:%m/%d/%Y}\n\n"
    values = [
        *stream(connection, f"select {', '.join(column.name for column in columns)} {rows.ordered}"),
        *labelled_total_rows(connection, rows),
    ]
    cells = [[online_text(column, value) for column, value in zip(columns, row, strict=True)] for row in values]
    headers = [textwrap.fill(column.header, 12, break_long_words=False) for column in columns]
    depth = max(header.count("\n") for header in headers)
    headers = [
        f"{column.number or '-'}\n{header}" + "\n " * (depth - header.count("\n"))
        for column, header in zip(columns, headers, strict=True)
    ]
    yield table(headers, cells, [column.scale > 0 for column in columns])


def online_text(column: ReportColumn, value: object) -> str:
    """A cell for people to read."""
    if isinstance(value, Decimal):
        return shortest(value, at_least=0 if column.plain else column.scale, grouped=column.scale > 0)
    if isinstance(value, date):
        return f"{value:%m/%d/%Y}"
    return "" if value is None else str(value)


def _lines(connection: Connection, rows: ReportRows) -> Iterator[str]:
    for batch in batches(connection, f"select line {rows.ordered}"):
        yield "".join(chain.from_iterable(batch))


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if any(mark in cell for mark in ',"\r\n') else cell


def _number(column: ReportColumn) -> str:
    text = f"{column.name}::varchar"
    if column.digits and sum(column.digits) > 18:
        # Three times as quick for the numbers that fit 64 bits.
        text = f"coalesce(try_cast({column.name} as decimal(18, {column.scale}))::varchar, {text})"
    return f"rtrim(rtrim({text}, '0'), '.')" if column.plain else text


def _csv_cell(column: ReportColumn) -> str:
    name = column.name
    if column.type == "date":
        return f"strftime({name}, '%m/%d/%Y')"
    if name in ("ept_hour_ending", "gmt_hour_ending", "version"):
        return name
    if column.type != "varchar":
        # PJM writes no zero before the point.
        return f"case when abs({name}) < 1 then replace({_number(column)}, '0.', '.') else {_number(column)} end"
    text = f"case when regexp_matches({name}, '^{FORMULA_START}') then '''' || {name} else {name} end"
    quoted = f"""'"' || replace({text}, '"', '""') || '"'"""
    return rf"""case
        when not regexp_matches({name}, '^{FORMULA_START}|[,"\r\n]') then {name}
        when regexp_matches({name}, '[,"\r\n]') then {quoted} else {text} end"""


def _xml_cell(column: ReportColumn) -> str:
    if column.type != "varchar":
        return _number(column)
    text = column.name
    for mark, entity in _XML_ESCAPES.items():
        text = f"replace({text}, chr({ord(mark)}), {literal(entity)})"
    return text
