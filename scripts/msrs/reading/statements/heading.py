"""The lines above a statement's columns: its title, account, range and time of download."""

import calendar
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime

from msrs.messages import RefusedError, quote
from msrs.reading.containers.sheet import NumberedRow
from msrs.reading.spellings import BadCellError
from msrs.reading.times import parse_date, parse_day_of, parse_month, parse_time
from msrs.values import FORMULA_START, SHADOW_MARK

_START = re.compile(r"start( [a-z]+)* (date|month):?|billing period start( date)?:?")
_END = re.compile(r"end( [a-z]+)* (date|month):?|billing period end( date)?:?")
_STAMP = re.compile(r"report creation timestamp.*|final billing statement issued:?")


@dataclass(frozen=True)
class Heading:
    """Only a bill's heading has the customer's ID and code, and an invoice's number and due date."""

    title: str | None = None
    account_name: str | None = None
    start: date | None = None
    end: date | None = None
    is_ranged_by_month: bool = False
    downloaded_at: datetime | None = None
    customer_id: str = ""
    customer_code: str = ""
    invoice: str = ""
    due_date: date | None = None

    @property
    def is_shadow(self) -> bool:
        return bool(self.account_name and self.account_name.endswith(SHADOW_MARK))


def read_heading(path: str, lines: Sequence[NumberedRow], day_first: bool) -> Heading:
    title = account_name = None
    for (_, above), (_, cells) in zip([(0, [""]), *lines], lines, strict=False):
        if is_account_line(cells):
            title = "".join(above[1:2]) if _label(above[0]) == "report name:" else above[0]
            account_name = account_name_of(cells)
    start, end = _labelled(lines, _START), _labelled(lines, _END)
    days: tuple[date | None, date | None] = (None, None)
    if start:
        days = checked_range(f"{path}, line {start[0]}", start[1:], end[1:] if end else ("End Date", ""), day_first)
    labels = ("customer id:", "customer code:", "invoice number:", "invoice due date:")
    customer_id, code, invoice, due = (
        found[2] if (found := _labelled(lines, re.compile(each))) else "" for each in labels
    )
    due_date = None
    with suppress(BadCellError):
        due_date = parse_day_of(due, day_first)
    return Heading(
        " ".join(title.split()) if title else None,
        account_name,
        *days,
        bool(start and re.search("month|period", start[1], re.IGNORECASE)),
        _downloaded_at(lines, day_first),
        customer_id,
        code,
        # Excel saves so long a number as 2.01802E+11, which is no invoice's.
        "" if re.search(r"\dE\+\d", invoice) else invoice,
        due_date,
    )


def checked_range(place: str, start: Sequence[str], end: Sequence[str], day_first: bool = False) -> tuple[date, date]:
    """From a label and a text for each end. A range of months ends on its last month's last day."""
    days = []
    for label, text in (start, end):
        try:
            days.append(month_of(text, day_first) if "month" in label.lower() else parse_date(text, day_first))
        except BadCellError as error:
            raise RefusedError(f"{place}, {label}: found {quote(text)}, expected {error}") from None
    first, last = days
    if last < first:
        raise RefusedError(f"{place}, {end[0]}: found {quote(end[1])}, expected a date that is not before {start[0]}")
    if "month" in end[0].lower():
        last = last.replace(day=calendar.monthrange(last.year, last.month)[1])
    return first, last


def month_of(text: str, day_first: bool) -> date:
    """A month by its name, or by any of its days."""
    with suppress(BadCellError):
        return parse_date(text, day_first).replace(day=1)
    return parse_month(text)


def is_account_line(cells: Sequence[str]) -> bool:
    return _label(cells[0]) == "customer account:"


def is_heading_line(cells: Sequence[str]) -> bool:
    return cells[0].endswith(":") or bool(_START.fullmatch(_label(cells[0])))


def account_name_of(cells: Sequence[str]) -> str:
    """PJM does not always quote the name, so it may span cells."""
    end = next((at for at, cell in enumerate(cells) if _STAMP.fullmatch(_label(cell))), len(cells))
    return unguarded(", ".join(filter(None, (cell.strip() for cell in cells[1:end]))))


def unguarded(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running the text."""
    return text[1:] if re.match(f"'{FORMULA_START}", text) else text


def _label(cell: str) -> str:
    return " ".join(cell.split()).casefold()


def _labelled(lines: Sequence[NumberedRow], label: re.Pattern[str]) -> tuple[int, str, str] | None:
    """The line, the label and the cell after it."""
    for line, cells in lines:
        for cell, value in zip(cells, [*cells[1:], ""], strict=True):
            if label.fullmatch(_label(cell)):
                return line, cell.rstrip(":"), value
    return None


def _downloaded_at(lines: Sequence[NumberedRow], day_first: bool) -> datetime | None:
    """Eastern time, as printed. Without it, downloads are ordered by their versions."""
    if found := _labelled(lines, _STAMP):
        with suppress(BadCellError):
            return parse_time(found[2], "UTC", day_first)[0]
    return None
