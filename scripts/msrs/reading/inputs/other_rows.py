"""The rows among a sheet's data that are none: a heading repeated between pages, and a totals row at the end."""

import re
from collections.abc import Iterable, Iterator, Sequence

from msrs.messages import RefusedError, quote
from msrs.reading.containers.sheet import NumberedRow, is_empty
from msrs.reading.inputs.cell_table import CellTable
from msrs.reading.inputs.heading import Heading
from msrs.reading.spellings import trimmed

_TOTAL = re.compile(r"(\w+ )?(totals?|sum)\b", re.IGNORECASE)
_PAGE = re.compile(r"page \d+( of \d+)?", re.IGNORECASE)


class OtherRows:
    """`day` is the column that gives a row's day, and `spelled` are all those that hold no amounts."""

    def __init__(self, heading: Heading, day: int | None, spelled: Sequence[int], amounts: Sequence[int]) -> None:
        self.totals: NumberedRow | None = None
        self._day, self._spelled, self._amounts = day, spelled, amounts
        self._heading = {
            _filled(cells) for cells in (heading.names, heading.units, *(row[1] for row in heading.titles))
        }

    def are_absent(self, table: CellTable) -> bool:
        """Each would show as a day that is none, so a file without those needs no reading row by row."""
        return self._day is not None and all(map(_may_be_a_day, table.spellings(self._day)))

    def left_out(self, rows: Iterable[NumberedRow]) -> Iterator[NumberedRow]:
        last: NumberedRow | None = None
        for row in rows:
            if _may_be_a_day(_cell(row[1], self._day)) or not self._is_between_pages(row[1]):
                if last:
                    yield last
                last = row
        if last and self._is_totals_row(last[1]):
            self.totals = last
        elif last:
            yield last

    def check_totals(self, table: CellTable, path: str) -> list[str]:
        """Returns a notice."""
        if not self.totals:
            return []
        line, cells = self.totals
        totals = {index: text for index in self._amounts if (text := _cell(cells, index))}
        for index, text in totals.items():
            if (found := table.sum_unless(index, text)) is not None:
                raise RefusedError(
                    f"{path}, line {line}, {table.label(index)}: found the total {quote(text)}, expected "
                    f"{found.normalize():f}, the sum of the rows above. If none is missing, take the totals row out"
                )
        return [f"{path}: skipped line {line}, a totals row{' that equals the sum' * bool(totals)}."]

    def _is_between_pages(self, cells: Sequence[str]) -> bool:
        return is_empty(cells) or (filled := _filled(cells)) in self._heading or bool(_PAGE.fullmatch(" ".join(filled)))

    def _is_totals_row(self, cells: Sequence[str]) -> bool:
        if not self._amounts or _may_be_a_day(_cell(cells, self._day)):
            return False
        named = [text for index in self._spelled if (text := _cell(cells, index))]
        if self._day is None:
            return any(_TOTAL.fullmatch(trimmed(cell).rstrip(":")) for cell in cells)
        return not named or any(_TOTAL.match(trimmed(cell)) for cell in cells)


def _may_be_a_day(text: str) -> bool:
    return bool(re.match(r"\s*(\d|[A-Za-z]{3,9}\.?[ -]\d)", text)) and not _TOTAL.search(text) and not _PAGE.match(text)


def _cell(cells: Sequence[str], index: int | None) -> str:
    return trimmed(cells[index]) if index is not None and index < len(cells) else ""


def _filled(cells: Sequence[str]) -> tuple[str, ...]:
    return tuple(text for cell in cells if (text := trimmed(cell).strip('"')))
