"""The rows among a sheet's data that are none: a heading repeated between pages, hidden rows, and unwanted ones."""

import re
from collections.abc import Iterable, Iterator, Sequence

from msrs.messages import Question, RefusedError, counted, quote
from msrs.reading.containers.sheet import NumberedRow, is_empty
from msrs.reading.inputs.applying.cell_table import CellTable
from msrs.reading.inputs.layout import Layout
from msrs.reading.inputs.mapping import SETTINGS
from msrs.reading.spellings import trimmed
from msrs.sql import one_column, one_row

_TOTAL = re.compile(r"(\w+ )?(totals?|sum)\b", re.IGNORECASE)
_PAGE = re.compile(r"page \d+( of \d+)?", re.IGNORECASE)


class OtherRows:
    """`spelled` are the columns that hold no amounts."""

    def __init__(self, layout: Layout, spelled: Sequence[int]):
        self._layout, self._sheet, self._heading, self._spelled = layout, layout.sheet, layout.heading, spelled
        self._day = layout.day_source if isinstance(layout.day_source, int) else None
        self._hidden_rows, self._hidden = layout.mapping.setting("hidden_rows"), 0
        rows = (self._heading.names, self._heading.units, *(row[1] for row in self._heading.titles))
        self._heading_rows = set(map(_filled, rows))

    def are_absent(self, table: CellTable) -> bool:
        """Each would show as a day that is none, so a file without those needs no reading row by row."""
        return self._day is not None and all(map(_may_be_a_day, table.spellings(self._day)))

    def left_out(self, rows: Iterable[NumberedRow]) -> Iterator[NumberedRow]:
        last: NumberedRow | None = None
        for row in rows:
            if (_may_be_a_day(_cell(row[1], self._day)) or not self._is_between_pages(row[1])) and self._counts(row[0]):
                if last:
                    yield last
                last = row
        if last:
            yield last[0], self._marked_if_total(last[1])

    def notices(self, table: CellTable) -> Iterator[str]:
        """Raises where --where leaves no row."""
        path = self._sheet.path
        if self._hidden:
            yield f"{path}: skipped {counted(self._hidden, 'hidden row')}."
        if not self._layout.wanted:
            return
        is_filled = " or ".join(f"trim(c{index}) <> ''" for index in range(len(self._heading.names)))
        counts = f"select count_if(is_unwanted), count(*) from {table.body.sql} where {is_filled}"
        unwanted, count = one_row(table.connection, counts)
        if count and unwanted == count:
            index = next(iter(self._layout.wanted))
            label, cells = self._heading.label(index), f"select distinct trim(c{index}) from {table.body.sql}"
            values = list(filter(None, one_column(table.connection, f"{cells} order by 1 limit 10")))
            raise RefusedError(
                f"{path}: no row is of those that you chose. {label} holds {', '.join(map(quote, values))}",
                Question("--where", self._heading.ref(index), values),
            )
        if unwanted:
            yield f"{path}: left out {counted(unwanted, 'row')}. They are not of those that you chose."

    def _counts(self, line: int) -> bool:
        if line not in self._sheet.hidden_lines or self._hidden_rows == "keep":
            return True
        if not self._hidden_rows:
            raise RefusedError(
                f"{self._sheet.path}, line {line}: the row is hidden or filtered out, so Excel does not show what the "
                "file holds. Leave such rows out with --set hidden_rows=skip, or load them with --set hidden_rows=keep",
                Question("--set", "hidden_rows", SETTINGS["hidden_rows"]),
            )
        self._hidden += 1
        return False

    def _is_between_pages(self, cells: Sequence[str]) -> bool:
        filled = _filled(cells)
        return is_empty(cells) or filled in self._heading_rows or bool(_PAGE.fullmatch(" ".join(filled)))

    def _marked_if_total(self, cells: list[str]) -> list[str]:
        """The last row may be a total under any word, or under none. It gets the word that all totals are known by."""
        if self._day is None or _may_be_a_day(_cell(cells, self._day)):
            return cells
        labels = [index for index, cell in enumerate(cells) if _TOTAL.match(trimmed(cell))]
        if not labels and any(_cell(cells, index) for index in self._spelled):
            return cells
        padded = [*cells, *[""] * (len(self._heading.names) - len(cells))]
        return ["Total" if at == self._day else "" if at in labels else cell for at, cell in enumerate(padded)]


def _may_be_a_day(text: str) -> bool:
    return bool(re.match(r"\s*(\d|[A-Za-z]{3,9}\.?[ -]\d)", text)) and not _TOTAL.search(text) and not _PAGE.match(text)


def _cell(cells: Sequence[str], index: int | None) -> str:
    return trimmed(cells[index]) if index is not None and index < len(cells) else ""


def _filled(cells: Sequence[str]) -> tuple[str, ...]:
    return tuple(text for cell in cells if (text := trimmed(cell).strip('"')))
