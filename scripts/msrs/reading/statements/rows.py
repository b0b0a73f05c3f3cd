"""Says whose each row of a statement is, and of which day, bill and version."""

import re
from collections.abc import Callable, Iterator
from datetime import date, datetime, timedelta
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

from msrs.catalog import InputColumn
from msrs.messages import quote
from msrs.reading.containers.sheet import is_empty, wrong_width
from msrs.reading.spellings import BadCellError, parse_version_label, parser_of, trimmed
from msrs.reading.statements import layout as numbered
from msrs.reading.statements.files import Statement
from msrs.reading.statements.heading import month_of, unguarded
from msrs.reading.statements.layout import Layout
from msrs.reading.times import parse_date, parse_ept_label, parse_gmt_label

_NEEDS_CARE = re.compile("['\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u200b\ufeff\ufffe\uffff]|NULL|null")
_read_text = parser_of(InputColumn("text", "varchar"))
read_id = parser_of(InputColumn("customer_id", "integer"))
# A folder's files have the same hours again and again.
_read_hour, _read_gmt_hour = (lru_cache(20_000)(parse) for parse in (parse_ept_label, parse_gmt_label))
# Sums of longer amounts would overflow. An ID may be longer.
_MOST_DIGITS = 15


class Day(NamedTuple):
    customer_id: object
    customer_code: str | None
    bill_month: date | None
    date: date | None
    version: str | None


class Row(NamedTuple):
    line: int
    day: Day
    texts: list[str]
    label: str | None = None
    hour_ending: str | None = None
    hour_start: datetime | None = None
    key: str | None = None


class BadRowError(Exception):
    """Its message follows the line's number."""


class Rows:
    """Reads one statement. A row that cannot be read is left out, and noted in `problems`."""

    def __init__(self, statement: Statement, layout: Layout, day_first: bool) -> None:
        self.problems: list[str] = []
        self.names = list(layout.names)
        self._statement, self._layout, self._day_first = statement, layout, day_first
        place = layout.place
        self._month_at = place(numbered.PROCESSING_MONTH, numbered.MONTH, numbered.BILLING_PERIOD)
        self._hour_at, self._gmt_at = place(numbered.HOUR), place(numbered.GMT_HOUR)
        self._date_at = place(numbered.DATE)
        self._interval_at = self._named("EPT .*(Interval|Ending).*") if self._hour_at is None else None
        self._earlier_month_at = place(numbered.SOURCE_PERIOD, numbered.MONTH)
        self._label_at = self._named("Data Label")
        self._customer_at = place(numbered.CUSTOMER_ID), place(numbered.CUSTOMER_CODE), place(numbered.VERSION)
        self._readers = {at: cache(partial(self._read, at, parse)) for at, parse in self._parsers().items()}
        keys = layout.calculated.key_columns if layout.calculated else []
        self._required = [at for column in keys if column.is_shared and (at := place(column.number)) is not None]
        self._key_at = [at for column in keys if not column.is_shared and (at := place(column.number)) is not None]
        self._plain_at = [at for at in self._readers if layout.calculated and at not in self._required]

    @property
    def grain(self) -> str:
        if self._hour_at is not None:
            return "hour"
        return "month" if self._date_at is None and self._interval_at is None else "day"

    @property
    def whole_digits(self) -> list[int | None]:
        """For each column that must hold numbers, how many digits they may have before the point."""
        columns = self._layout.calculated.columns if self._layout.calculated else []
        digits = {column.number: column.digits for column in columns if column.digits}
        limits = {number: min(whole, _MOST_DIGITS) if scale else whole for number, (whole, scale) in digits.items()}
        return [limits.get(number) for number in self._layout.numbers]

    def __iter__(self) -> Iterator[Row]:
        path, first_lines = self._statement.sheet.path, dict[Day, int]()
        for line, cells in self._statement.rows:
            try:
                if row := self._row(line, cells):
                    first_lines.setdefault(row.day, line)
                    yield row
            except BadRowError as error:
                self.problems.append(f"{path}, line {line}{error}")
        # The version that stands would leave such a row out of every sum.
        versioned = {(day.customer_id, day.bill_month, day.date) for day in first_lines if day.version}
        self.problems += [
            f"{path}, line {line}, Version: found an empty cell, expected a version, as other rows of its day have"
            for day, line in first_lines.items()
            if not day.version and (day.customer_id, day.bill_month, day.date) in versioned
        ]

    def _row(self, line: int, cells: list[str]) -> Row | None:
        texts = self._texts(cells)
        if self._layout.kind == "list":
            return Row(line, self._day(None, None, None, None, None), texts)
        for at in self._required:
            if not texts[at]:
                raise BadRowError(f", {self.names[at]}: found an empty cell, expected a value")
        read = {at: reader(texts[at]) for at, reader in self._readers.items() if texts[at]}.get
        day, hour, start = read(self._date_at) or read(self._interval_at) or read(self._earlier_month_at), None, None
        if self._hour_at is not None and (ept := read(self._hour_at)):
            texts[self._hour_at], day, start = ept
            hour = ept[0][11:]
        key = None
        if self._layout.calculated:
            for at in self._plain_at:
                value = read(at, "")
                texts[at] = str(value[0] if at == self._gmt_at and value else value)
            start = start or read(self._gmt_at, (None, None))[1]
            key = "/".join(texts[at] for at in (self._hour_at, *self._key_at) if at is not None and texts[at])
        customer_id, code, version = map(read, self._customer_at)
        label = None if self._label_at is None else texts[self._label_at]
        return Row(
            line, self._day(customer_id, code, read(self._month_at), day, version), texts, label, hour, start, key
        )

    def _day(self, customer_id: object, code: str | None, month: date | None, day: date | None, version: Any) -> Day:
        """An undated row is of its statement's month. Of a longer range, nothing says which bill it is on."""
        if month or day:
            return Day(customer_id, code, month or (day and day.replace(day=1)), day or month, version)
        start, end = self._statement.heading.start, self._statement.heading.end
        if not start or not end:
            raise BadRowError(": the row has no date, and the statement no range")
        first = start.replace(day=1)
        is_one_month = first == end.replace(day=1) or self._layout.kind == "list"
        if not is_one_month:
            raise BadRowError(": the row has no date, and the range spans months. Download one month at a time")
        return Day(customer_id, code, first, first if self.grain == "month" else start, version)

    def _texts(self, cells: list[str]) -> list[str]:
        width = len(self.names)
        if len(cells) != width:
            if not is_empty(cells[width:]) or (len(cells) < width and not self._statement.sheet.is_grid):
                raise BadRowError(f": {wrong_width(len(cells), width)}")
            cells = cells[:width] + [""] * (width - len(cells))
        if _NEEDS_CARE.search("".join(cells)):
            return [self._read(at, _plain_text, trimmed(cell)) for at, cell in enumerate(cells)]
        return [cell.strip() for cell in cells]

    def _read(self, at: int, parse: Callable[[str], Any], text: str) -> Any:
        try:
            return parse(text)
        except BadCellError as error:
            raise BadRowError(f", {self.names[at]}: found {quote(text)}, expected {error}") from None

    def _named(self, pattern: str) -> int | None:
        return next((at for at, name in enumerate(self.names) if re.fullmatch(pattern, name)), None)

    def _parsers(self) -> dict[Any, Callable[[str], Any]]:
        """By place. The text and IDs of a report that msrs calculates are spelled as ours, so that keys match."""
        parsers: dict[int | None, Callable[[str], Any]] = {}
        if report := self._layout.calculated:
            for column in (column for column in report.columns if not column.scale):
                parsers[self._layout.place(column.number)] = parser_of(InputColumn(column.name, column.type))
            parsers[self._gmt_at] = _read_gmt_hour
        month = partial(month_of, day_first=self._day_first)
        parsers |= {
            self._month_at: month,
            self._earlier_month_at: month,
            self._date_at: partial(parse_date, day_first=self._day_first),
            self._hour_at: _read_hour,
            self._interval_at if self._date_at is None else None: _day_of_interval,
            **dict(zip(self._customer_at, (read_id, str, parse_version_label), strict=True)),
        }
        parsers.pop(None, None)
        return parsers


def _plain_text(text: str) -> object:
    return text and _read_text(unguarded(text))


def _day_of_interval(text: str) -> date:
    """An interval that ends at midnight is of the day before."""
    day, _, clock = text.partition(" ")
    return parse_date(day) - timedelta(days=bool(re.fullmatch(r"0?0:00(:00)?|12:00(:00)?\s*AM", clock, re.IGNORECASE)))
