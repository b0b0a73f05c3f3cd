"""Excel workbooks: a report's online form, and the workbook that goes with a dispute."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from msrs.catalog import Catalog, ReportColumn
from msrs.queries.listing import Listing
from msrs.queries.reconciliation import Reconciliation
from msrs.queries.report_rows import ReportRows, labelled_total_rows
from msrs.sql import Connection, Row, stream
from msrs.writing.report_text import header_lines

EXCEL_ROWS = 1_048_576
# Excel keeps 15 digits. Anything that would lose one up to the cent is written as text.
_EXACT_DIGITS = 15
_MONEY = "#,##0.00"


@dataclass(frozen=True)
class _Column:
    header: str
    number_format: str = "General"
    width: int = 16
    is_text: bool = False


def write_report_workbook(connection: Connection, rows: ReportRows, path: Path) -> None:
    columns = rows.report.columns
    totals = labelled_total_rows(connection, rows)
    values = stream(connection, f"select {', '.join(column.name for column in columns)} {rows.ordered}")
    with _workbook(path) as book:
        _add_sheets(
            book, rows.report.abbreviation, list(map(_report_column, columns)), values, header_lines(rows)[:-1], totals
        )


def write_dispute_workbook(result: Reconciliation, catalog: Catalog, path: Path, *, everything: bool = False) -> None:
    notes = [
        ["Shadow reconciliation of PJM's statements"],
        ["A positive overbilled amount is what PJM owes the account."],
    ]
    notes += [[line] for line in (result.subject(), *result.notices, *result.closing_lines())]
    with _workbook(path) as book:
        for name, listing, above in (
            ("Totals", result.totals(), [*notes, []]),
            ("Exceptions", _with_operand_columns(result.results(everything=everything, with_operands=True)), []),
            ("Files", result.files(catalog), []),
        ):
            _add_sheets(book, name, _listing_columns(listing), listing.rows, above)


def _report_column(column: ReportColumn) -> _Column:
    decimals = "0" + "#" * (column.scale - 1) if column.plain else "0" * column.scale
    width = max(18 if "hour" in column.name else 14, column.scale + 10)
    if column.scale:
        return _Column(column.header, f"#,##0.{decimals}", width)
    # An ID of up to 22 digits is text in every row, so that the column sorts and filters as one.
    return _Column(column.header, "0", 24 if column.digits else width, is_text=column.digits is not None)


def _listing_columns(listing: Listing) -> list[_Column]:
    columns = []
    for name in listing.columns:
        values = listing.column(name)[:1000]
        is_decimal = any(isinstance(value, Decimal) for value in values)
        longest = max([len(name), *(len(str(value)) for value in values if isinstance(value, str | date))])
        number_format = f"{_MONEY}#######" if is_decimal else "General"
        columns.append(_Column(name, number_format, 18 if is_decimal else min(longest + 3, 70)))
    return columns


def _with_operand_columns(results: Listing) -> Listing:
    shown = results.columns.index("customer_id")
    most = max(map(len, results.column("operands")), default=0)
    names = [f"operand_{place}{suffix}" for place in range(1, most + 1) for suffix in ("", "_pjm", "_ours")]
    rows = []
    for row in results.rows:
        operands = [
            cell for each in row[-1] for cell in (f"{each['number']} {each['name']}", each["pjm"], each["ours"])
        ]
        rows.append((*row[:shown], *operands, *[None] * (len(names) - len(operands))))
    return Listing([*results.columns[:shown], *names], rows)


@contextmanager
def _workbook(path: Path) -> Iterator[Any]:
    with tempfile.TemporaryDirectory(prefix="msrs-") as scratch:
        book = xlsxwriter.Workbook(path, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        yield book
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None


def _add_sheets(
    book: Any,
    name: str,
    columns: Sequence[_Column],
    rows: Iterable[Row],
    above: Sequence[Sequence[str]],
    totals: Sequence[Row] = (),
) -> None:
    """Rows past Excel's limit continue on another sheet, under the same headers."""
    heading = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bottom": 1})
    formats = _Formats(book, columns)
    remaining = iter(rows)
    for part in count(1):
        sheet = book.add_worksheet(name if part == 1 else f"{name} ({part})")
        for index, column in enumerate(columns):
            sheet.set_column(index, index, column.width)
        for line, cells in enumerate([*above, [column.header for column in columns]]):
            for index, cell in enumerate(cells):
                sheet.write_string(line, index, cell, heading if line == len(above) else None)
        sheet.freeze_panes(len(above) + 1, 0)
        last = len(above)
        room = EXCEL_ROWS - len(above) - 1 - len(totals)
        for last, row in enumerate(islice(remaining, room), len(above) + 1):
            formats.write_row(sheet, last, row)
        sheet.autofilter(len(above), 0, last, len(columns) - 1)
        following = next(remaining, None)
        if following is None:
            break
        remaining = chain([following], remaining)
    bold = _Formats(book, columns, bold=True, top=1)
    for line, total in enumerate(totals, last + 1):
        bold.write_row(sheet, line, total)


class _Formats:
    def __init__(self, book: Any, columns: Sequence[_Column], **style: object) -> None:
        self._columns = columns
        self._numbers = [book.add_format({"num_format": column.number_format, **style}) for column in columns]
        self._text, self._date, self._time = (
            book.add_format({"num_format": each, **style}) for each in ("@", "mm/dd/yyyy", "yyyy-mm-dd hh:mm:ss")
        )

    def write_row(self, sheet: Any, line: int, row: Row) -> None:
        for index, value in enumerate(row):
            if isinstance(value, date):
                sheet.write_datetime(line, index, value, self._time if isinstance(value, datetime) else self._date)
            elif isinstance(value, int | Decimal) and not self._columns[index].is_text and _fits_excel(value):
                sheet.write_number(line, index, value, self._numbers[index])
            elif value is not None:
                sheet.write_string(
                    line, index, format(value, "f") if isinstance(value, Decimal) else str(value), self._text
                )


def _fits_excel(number: int | Decimal) -> bool:
    return bool(abs(number) < 10 ** (_EXACT_DIGITS - (2 if isinstance(number, Decimal) else 0)))
