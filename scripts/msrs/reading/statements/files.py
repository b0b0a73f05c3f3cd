"""Finds PJM's statements in a sheet: the lines above the rows, and the rows up to `End of Report`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from itertools import chain, pairwise

from msrs.catalog import Report, ReportColumn
from msrs.messages import RefusedError, quote
from msrs.reading.containers.sheet import Body, NumberedRow, Sheet, is_empty
from msrs.reading.inputs.headers import folded
from msrs.reading.inputs.staged import StatementHeader
from msrs.reading.spellings import BadCellError
from msrs.reading.times import parse_date
from msrs.values import FORMULA_START, SHADOW_MARK

_COLUMN_NUMBER = re.compile(r"[0-9]{4}([.,][0-9]{1,2})?")


@dataclass
class Statement:
    """`header` is None for a report that is not covered."""

    sheet: Sheet
    title: str
    is_shadow: bool
    header: StatementHeader | None = None
    columns: Sequence[ReportColumn] = ()
    bodies: list[Body] = field(default_factory=list)
    has_end: bool = True


def is_statement(sheet: Sheet) -> bool:
    return any(_is_account_line(cells) or _is_name_line(cells) for _, cells in sheet.head[:20])


def has_statement_heading(sheet: Sheet) -> bool:
    return any(_is_account_line(cells) or _is_number_line(cells) for _, cells in sheet.head[:20])


def is_shadow(sheet: Sheet) -> bool:
    return any(_is_account_line(cells) and _account_name(cells).endswith(SHADOW_MARK) for _, cells in sheet.head)


def read_statements(sheet: Sheet, reports: Sequence[Report], day_first: bool) -> Iterator[Statement]:
    """A file may hold one download after another."""
    rows = (row for row in sheet.rows(strict=False) if not is_empty(row[1]))
    above: list[NumberedRow] = []
    has_begun = False
    for line, cells in rows:
        if not _is_name_line(cells) and not (above and _is_number_line(above[-1][1])):
            above = [*above[-10:], (line, cells)]
            continue
        statement = _describe(sheet, above, cells, reports, day_first)
        # Where the line of names was deleted, this is already the first row.
        is_row = cells[0].strip().isdigit() or folded(cells[0]) == "endofreport"
        body = _until_end(chain([(line, cells)] * is_row, rows), statement)
        if statement.header:
            statement.bodies.append(sheet.spool(body, [column.header for column in statement.columns]))
        else:
            list(body)
        yield statement
        above, has_begun = [], True
    if any(_is_account_line(cells) for _, cells in above):
        if has_begun or not any("endofreport" in map(folded, cells) for _, cells in above):
            raise RefusedError(f"{sheet.path}: the statement is cut short, before its column names")
        yield Statement(sheet, sheet.head[0][1][0], is_shadow(sheet))


def _until_end(rows: Iterator[NumberedRow], statement: Statement) -> Iterator[NumberedRow]:
    for line, cells in rows:
        first = cells[0].strip().casefold()
        if first == "end of report":
            return
        if first != "total":  # The online form has a total row.
            yield line, cells
    statement.has_end = False


def _describe(
    sheet: Sheet, above: list[NumberedRow], names: list[str], reports: Sequence[Report], day_first: bool
) -> Statement:
    account = next((_account_name(cells) for _, cells in above if _is_account_line(cells)), None)
    numbers = next((_filled(cells) for _, cells in above if _is_number_line(cells)), None)
    before_account = [cells for (_, cells), (_, following) in pairwise(above) if _is_account_line(following)]
    title = before_account[0][0].strip() if before_account else "this report"
    statement = Statement(sheet, title, is_shadow=bool(account and account.endswith(SHADOW_MARK)))
    for report in (report for report in reports if report.has_pjm_layout):
        if numbers:
            known: dict[object, ReportColumn] = {Decimal(column.number): column for column in report.columns}
            columns = [known.get(Decimal(number.replace(",", "."))) for number in numbers]
        else:
            known = {
                folded(name): column for column in report.columns for name in (column.header, *column.other_headers)
            }
            columns = [known.get(folded(name)) for name in _filled(names)]
        if len(columns) == len(report.columns) and all(column in columns for column in report.columns):
            statement.columns = [column for column in columns if column]
            statement.header = StatementHeader(report, account, *_range(sheet, above, day_first))
    return statement


def _range(sheet: Sheet, above: list[NumberedRow], day_first: bool) -> tuple[date | None, date | None]:
    for line, cells in above:
        if folded(cells[0]) == "startdate":
            start, end = [*cells, "", "", ""][1:4:2]
            return checked_range(f"{sheet.path}, line {line}", start, end, day_first)
    return None, None


def checked_range(place: str, start: str, end: str, day_first: bool = False) -> tuple[date, date]:
    days = []
    for label, text in (("Start Date", start), ("End Date", end)):
        try:
            days.append(parse_date(text.strip(), day_first))
        except BadCellError as error:
            raise RefusedError(f"{place}, {label}: found {quote(text)}, expected {error}") from None
    if days[1] < days[0]:
        raise RefusedError(f"{place}, End Date: found {quote(end)}, expected a date that is not before Start Date")
    return days[0], days[1]


def _filled(cells: Sequence[str]) -> list[str]:
    texts = [cell.strip() for cell in cells]
    while texts and not texts[-1]:
        texts.pop()
    return texts


def _is_account_line(cells: Sequence[str]) -> bool:
    return cells[0].strip().casefold() == "customer account:"


def _account_name(cells: Sequence[str]) -> str:
    """PJM does not always quote the name, so it may span cells."""
    end = next((at for at, cell in enumerate(cells) if folded(cell).startswith("reportcreation")), len(cells))
    return unguarded(", ".join(_filled(cells[1:end])))


def _is_number_line(cells: Sequence[str]) -> bool:
    texts = _filled(cells)
    return bool(texts) and texts[0].startswith("4000") and all(map(_COLUMN_NUMBER.fullmatch, texts))


def _is_name_line(cells: Sequence[str]) -> bool:
    return {"customerid", "customercode", "version"} <= set(map(folded, cells))


def unguarded(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running the text."""
    return text[1:] if re.match(f"'{FORMULA_START}", text) else text
