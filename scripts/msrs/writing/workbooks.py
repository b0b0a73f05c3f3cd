"""Excel workbooks, of listings and of reports' online forms."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

from msrs.catalog import ReportColumn
from msrs.queries.listing import Listing
from msrs.queries.report_rows import ReportRows, labelled_total_rows
from msrs.scratch import scratch_folder
from msrs.sql import Connection, Row, stream
from msrs.writing.output import whole_file
from msrs.writing.report_text import header_lines

EXCEL_ROWS = 1_048_576
# Excel keeps 15 digits. Anything that would lose one up to the cent is written as text.
_EXACT_DIGITS = 15
_MONEY = "#,##0.00"
_LONGEST_SHEET_NAME = 31
# More would leave a laptop no room to scroll the rows in.
_MOST_FROZEN_LINES = 10


@dataclass(frozen=True)
class Sheet:
    """The first line `above` is the sheet's title. `totals` are rows in bold, under the listing's."""

    name: str
    listing: Listing
    above: Sequence[str] = ()
    totals: Sequence[Row] = ()
    # As stacked columns: the first column names each, and the others are its layers.
    is_charted: bool = False


@dataclass(frozen=True)
class _Column:
    header: str
    number_format: str = "General"
    width: int = 16
    is_text: bool = False


def write_workbook(sheets: Iterable[Sheet], path: Path) -> None:
    with _workbook(path) as book:
        for sheet in sheets:
            above = [*([line] for line in sheet.above), []] if sheet.above else []
            _add_sheets(book, sheet.name, _listing_columns(sheet.listing), sheet.listing.rows, above, sheet.totals)
            if sheet.is_charted:
                _add_chart(book, sheet, header_line=len(above))


def _add_chart(book: Any, sheet: Sheet, header_line: int) -> None:
    page, chart = book.worksheets()[-1], book.add_chart({"type": "column", "subtype": "stacked"})
    first, last = header_line + 1, header_line + len(sheet.listing.rows)
    for column in range(1, len(sheet.listing.columns)):
        chart.add_series({
            "name": [page.name, header_line, column], "categories": [page.name, first, 0, last, 0],
            "values": [page.name, first, column, last, column], "gap": 50,
        })  # fmt: skip
    chart.set_title({"name": [page.name, 0, 0]})
    chart.set_x_axis({"label_position": "low"})
    page.insert_chart(last + 2, 0, chart, {"x_scale": 1.8, "y_scale": 1.5})


def write_report_workbook(connection: Connection, reports: Iterable[ReportRows], path: Path) -> None:
    with _workbook(path) as book:
        for rows in reports:
            columns, above = rows.report.columns, header_lines(rows)[:-1]
            totals = labelled_total_rows(connection, rows)
            values = stream(connection, f"select {', '.join(column.name for column in columns)} {rows.ordered}")
            _add_sheets(book, rows.report.abbreviation, list(map(_report_column, columns)), values, above, totals)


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


@contextmanager
def _workbook(path: Path) -> Iterator[Any]:
    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    with whole_file(path) as draft, scratch_folder() as scratch:
        book = xlsxwriter.Workbook(draft, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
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
    styles = {0: book.add_format({"bold": True}), len(above): heading}
    formats = _Formats(book, columns)
    remaining = iter(rows)
    while True:
        sheet = book.add_worksheet(_free_sheet_name(book, name))
        for index, column in enumerate(columns):
            sheet.set_column(index, index, column.width)
        for line, cells in enumerate([*above, [column.header for column in columns]]):
            for index, cell in enumerate(cells):
                sheet.write_string(line, index, cell, styles.get(line))
        if len(above) <= _MOST_FROZEN_LINES:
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


def _free_sheet_name(book: Any, name: str) -> str:
    """Excel refuses some marks, a long name, and one that another sheet has in any letter case."""
    allowed = re.sub(r"[][:*?/\\'\x00-\x1f]", " ", name).strip() or "Sheet"
    taken = {sheet.name.lower() for sheet in book.worksheets()}
    suffixes = chain([""], (f" ({part})" for part in count(2)))
    names = (allowed[: _LONGEST_SHEET_NAME - len(suffix)] + suffix for suffix in suffixes)
    return next(each for each in names if each.lower() not in taken)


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
            elif isinstance(value, bool):
                sheet.write_boolean(line, index, value)
            elif isinstance(value, int | Decimal) and not self._columns[index].is_text and _fits_excel(value):
                sheet.write_number(line, index, value, self._numbers[index])
            elif value is not None:
                sheet.write_string(
                    line, index, format(value, "f") if isinstance(value, Decimal) else str(value), self._text
                )


def _fits_excel(number: int | Decimal) -> bool:
    return bool(abs(number) < 10 ** (_EXACT_DIGITS - (2 if isinstance(number, Decimal) else 0)))
