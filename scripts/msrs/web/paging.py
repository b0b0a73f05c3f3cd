"""One page of a long list."""

import re
from dataclasses import dataclass

from werkzeug.exceptions import NotFound

from msrs.messages import RefusedError, counted, quote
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


def read_paging(count: int, size: int = 100) -> Paging:
    paging = Paging(optional("page", _parse_page) or 1, size, count)
    if paging.number > paging.last:
        raise NotFound(f"There is no page {paging.number}: these rows fill {counted(paging.last, 'page')}.")
    return paging


def _parse_page(text: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{0,8}", text):
        raise RefusedError(f"Found {quote(text)}, expected a page number from 1.")
    return int(text)
