"""The rows of a bill: charges, credits and totals, under a header that is printed twice."""

import re
from contextlib import suppress
from functools import partial

from msrs.messages import RefusedError, quote
from msrs.reading.spellings import BadCellError
from msrs.reading.statements.files import Statement, is_bill_header
from msrs.reading.statements.heading import month_of
from msrs.reading.statements.layout import Layout
from msrs.reading.statements.rows import BadRowError, Day, Row, Rows, read_id
from msrs.reading.times import parse_date

_AMOUNT_DIGITS = 15


class BillRows(Rows):
    def __init__(self, statement: Statement, layout: Layout, day_first: bool) -> None:
        super().__init__(statement, layout, day_first)
        heading, path = statement.heading, statement.sheet.path
        self._section = self.names[0].lower()
        self._source_at, self._amount_at = self._named("SOURCE.*"), self._named(".*AMOUNT.*")
        if not heading.start or self._amount_at is None or self._named(".*ITEM NAME") is None:
            raise RefusedError(f"{path}: a bill needs its billing period, and the names and amounts of its lines")
        try:
            customer_id = read_id(heading.customer_id) if heading.customer_id else None
        except BadCellError as error:
            raise RefusedError(f"{path}, CUSTOMER ID: found {quote(heading.customer_id)}, expected {error}") from None
        month = heading.start.replace(day=1)
        self._own_day = Day(customer_id, heading.customer_code or None, month, month, None)
        # A month-to-date bill has a column for each day, in whatever spelling Excel left.
        for at, name in enumerate(self.names):
            with suppress(BadCellError):
                self.names[at] = f"{parse_date(name, day_first):%m/%d/%Y}"

    @property
    def whole_digits(self) -> list[int | None]:
        return [_AMOUNT_DIGITS if at == self._amount_at else None for at in range(len(self.names))]

    def _row(self, line: int, cells: list[str]) -> Row | None:
        if is_bill_header(cells):
            self._section = cells[0].strip().lower()
            return None
        assert self._amount_at is not None
        # PJM leaves some days out of a total's row.
        texts = self._texts(cells + [""] * (len(self.names) - len(cells)) * (len(cells) > self._amount_at))
        if not re.fullmatch("[0-9]{1,6}", texts[0]):
            if "total" not in "".join(texts[: self._amount_at]).lower():
                raise BadRowError(f": found {quote(texts[0])}, expected a line item or a total")
            return Row(line, self._own_day, texts, "total")
        if not texts[self._amount_at]:
            raise BadRowError(f", {self.names[self._amount_at]}: found an empty cell, expected an amount")
        day = self._own_day
        if self._source_at is not None and (source := texts[self._source_at]):
            day = day._replace(date=self._read(self._source_at, partial(month_of, day_first=self._day_first), source))
        return Row(line, day, texts, self._section)
