"""One page of a long list, and the order of its rows."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from werkzeug.exceptions import NotFound

from msrs.messages import RefusedError, counted, quote, unknown_name_error
from msrs.queries.listing import Order
from msrs.web.parameters import optional


@dataclass(frozen=True)
class Paging:
    number: int
    size: int
    count: int

    @property
    def last(self) -> int:
        return max(1, -(-self.count // self.size))

    @property
    def offset(self) -> int:
        return (self.number - 1) * self.size

    @property
    def stop(self) -> int:
        return min(self.offset + self.size, self.count)


def read_paging(count: int, size: int = 100, showing: int | None = None) -> Paging:
    """Unless the address names a page, it is the one with row number `showing`."""
    paging = Paging(optional("page", _parse_page) or -(-(showing or 1) // size), size, count)
    if paging.number > paging.last:
        raise NotFound(f"There is no page {paging.number}: these rows fill {counted(paging.last, 'page')}.")
    return paging


def read_order(columns: Mapping[str, str]) -> Order | None:
    """`columns` gives each column's name by what an address may call it. A minus before it puts the largest first."""

    def parse(text: str) -> Order:
        name = text.removeprefix("-")
        if name not in columns:
            raise unknown_name_error("column", name, columns)
        return Order(columns[name], is_descending=name != text)

    return optional("sort", parse)


def _parse_page(text: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{0,8}", text):
        raise RefusedError(f"Found {quote(text)}, expected a page number from 1.")
    return int(text)
