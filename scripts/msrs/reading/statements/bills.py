"""The rows of a bill: charges, credits and totals, under a header that is printed twice."""

import re
from contextlib import suppress
from functools import partial

from msrs.messages import RefusedError, quote
from msrs.reading.spellings import BadCellError, folded
from msrs.reading.statements.files import SECTIONS, Statement
from msrs.reading.statements.heading import month_of
from msrs.reading.statements.layout import Layout
from msrs.reading.statements.rows import BadRowError, Day, Row, Rows, read_id
from msrs.reading.times import parse_date

_AMOUNT_DIGITS = 15


class BillRows(Rows):
    def __init__(self, statement: Statement, layout: Layout, day_first: bool) -> None:
        super().__init__(statement, layout, day_first)
        heading, path = statement.heading, statement.sheet.path
        # The models find a column by PJM's name in capitals, so no other column may keep its own.
        self.names = [name.lower() for name in layout.names]
        self._item_at = self._place("CHARGES", "|".join(SECTIONS))
        self._name_at = self._place("BILLING LINE ITEM NAME", ".*itemname")
        self._amount_at = self._place("AMOUNT ($)", ".*amount.*")
        self._section = folded(layout.names[self._item_at])
        self._source_at = None
        if any(re.fullmatch("adj|source.*(period|month).*", folded(name)) for name in layout.names):
            self._source_at = self._place("SOURCE BILLING PERIOD START", "source.*")
            self.names = ["ADJ" if folded(name) == "adj" else name for name in self.names]
        if not heading.start:
            raise RefusedError(f"{path}: a bill needs its billing period, in the lines that PJM prints above it")
        try:
            customer_id = read_id(heading.customer_id) if heading.customer_id else None
        except BadCellError as error:
            raise RefusedError(f"{path}, CUSTOMER ID: found {quote(heading.customer_id)}, expected {error}") from None
        month = heading.start.replace(day=1)
        self._own_day = Day(customer_id, heading.customer_code or None, month, month, None)
        # A month-to-date bill has a column for each day, in whatever spelling Excel left.
        for at, name in enumerate(layout.names):
            with suppress(BadCellError):
                self.names[at] = f"{parse_date(name, day_first):%m/%d/%Y}"

    @property
    def whole_digits(self) -> list[int | None]:
        return [_AMOUNT_DIGITS if at == self._amount_at else None for at in range(len(self.names))]

    def _place(self, name: str, pattern: str) -> int:
        """Of the column with PJM's name, or else of the only one that is named like it, which then gets that name."""
        given = dict(enumerate(self._layout.names))
        exact = [at for at in given if given[at].endswith(name)]
        found = exact or [at for at in given if re.fullmatch(pattern, folded(given[at]))]
        if len(found) != 1:
            others = " and ".join(quote(given[at]) for at in found) or "none"
            raise RefusedError(f"{self._statement.sheet.path}: a bill needs one column {name}, and this has {others}")
        self.names[found[0]] = given[found[0]] if exact else name
        return found[0]

    def _row(self, line: int, cells: list[str]) -> Row | None:
        # PJM leaves some days out of a total's row.
        texts = self._texts(cells + [""] * (len(self.names) - len(cells)) * (len(cells) > self._amount_at))
        if (item := texts[self._item_at]).lower() in SECTIONS:
            self._section = item.lower()
            return None
        if not re.fullmatch("[0-9]{1,6}", item):
            if "total" not in (item + texts[self._name_at]).lower():
                raise BadRowError(f": found {quote(item)}, expected a line item or a total")
            return Row(line, self._own_day, texts, "total")
        if not texts[self._amount_at]:
            raise BadRowError(f", {self.names[self._amount_at]}: found an empty cell, expected an amount")
        day = self._own_day
        if self._source_at is not None and (source := texts[self._source_at]):
            day = day._replace(date=self._read(self._source_at, partial(month_of, day_first=self._day_first), source))
        return Row(line, day, texts, self._section)
