"""Finds PJM's statements in a sheet: the lines above the rows, and the rows up to `End of Report`."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from msrs.messages import RefusedError
from msrs.reading.containers.sheet import NumberedRow, Sheet, is_empty
from msrs.reading.spellings import folded
from msrs.reading.statements.heading import Heading, account_name_of, is_account_line, is_heading_line, read_heading
from msrs.values import SHADOW_MARK

_COLUMN_NUMBER = re.compile(r"[0-9]{4}([.,][0-9]{1,2})?")
_END = "end of report"
SECTIONS = ("charges", "credits")


@dataclass
class Statement:
    """`numbers` or `names` is empty where that line is gone. `has_end` is known once the rows have been read."""

    sheet: Sheet
    heading: Heading
    numbers: Sequence[str] = ()
    names: Sequence[str] = ()
    rows: Iterator[NumberedRow] = field(default_factory=lambda: iter(()))
    has_end: bool = True


def is_statement(sheet: Sheet) -> bool:
    return has_statement_heading(sheet) or any(_is_name_line(cells) for _, cells in sheet.head[:20])


def has_statement_heading(sheet: Sheet) -> bool:
    margin = _margin(sheet)
    return any(is_account_line(cells[margin:]) or _is_number_line(cells) for _, cells in sheet.head[:20])


def is_shadow(sheet: Sheet) -> bool:
    return any(is_account_line(cells) and account_name_of(cells).endswith(SHADOW_MARK) for _, cells in sheet.head)


def is_bill_header(cells: Sequence[str]) -> bool:
    return any({section, "billinglineitemname"} <= set(map(folded, cells)) for section in SECTIONS)


def read_statements(sheet: Sheet, day_first: bool) -> Iterator[Statement]:
    """A file may hold one download after another."""
    margin = _margin(sheet)
    rows = ((line, cells[margin:]) for line, cells in sheet.rows(strict=False) if not is_empty(cells[margin:]))
    above: list[NumberedRow] = []
    numbers: list[str] = []
    for line, padded in rows:
        cells = _filled(sheet.within_limits(line, padded))
        has_account = any(is_account_line(each) for _, each in above)
        is_table = sum(map(bool, cells)) > 1 or cells[0].casefold() == _END
        if not numbers and _is_number_line(cells, has_account):
            numbers = [number and f"{number[:4]}.{number[5:]:0<2}" for number in cells]
        elif numbers or _is_name_line(cells) or (has_account and is_table and not is_heading_line(cells)):
            # Where the line of names was deleted, this is already the first row.
            is_row = cells[0].isdigit() or cells[0].casefold() == _END
            inserted = {place for place, number in enumerate(numbers) if not number}
            heading, names = read_heading(sheet.path, above, day_first), [] if is_row else cells
            statement = Statement(sheet, heading, _without(inserted, numbers), _without(inserted, names))
            below = _until_end(chain([(line, padded)] * is_row, rows), statement)
            statement.rows = ((at, _without(inserted, each)) for at, each in below) if inserted else below
            yield statement
            for _ in statement.rows:
                pass
            above, numbers = [], []
        else:
            above = [*above[-15:], (line, cells)]
    if numbers or any(is_account_line(cells) for _, cells in above):
        raise RefusedError(f"{sheet.path}: the statement is cut short, before its column names")


def _margin(sheet: Sheet) -> int:
    """How many empty columns were inserted before the first."""
    return min((next(at for at, cell in enumerate(cells) if cell.strip()) for _, cells in sheet.head), default=0)


def _until_end(rows: Iterator[NumberedRow], statement: Statement) -> Iterator[NumberedRow]:
    for line, cells in rows:
        first = (cells[0].strip() or "".join(cells).strip()).casefold()
        if first == _END:
            return
        if first != "total":  # The online form has a total row.
            yield line, cells
    statement.has_end = False


def _without(places: Collection[int], cells: Sequence[str]) -> list[str]:
    return [cell for place, cell in enumerate(cells) if place not in places]


def _filled(cells: Sequence[str]) -> list[str]:
    texts = [cell.strip() for cell in cells]
    while texts and not texts[-1]:
        texts.pop()
    return texts


def _is_number_line(cells: Sequence[str], is_below_heading: bool = False) -> bool:
    """A column that was inserted in Excel has no number."""
    texts = list(filter(None, _filled(cells)))
    return (texts[0].startswith("4000") or is_below_heading) and all(map(_COLUMN_NUMBER.fullmatch, texts))


def _is_name_line(cells: Sequence[str]) -> bool:
    names = cells if re.search("customer|billing", "".join(cells), re.IGNORECASE) else ()
    return {"customerid", "customercode", "version"} <= set(map(folded, names)) or is_bill_header(names)
