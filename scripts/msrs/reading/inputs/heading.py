"""What stands above a sheet's rows: titles, the header, and perhaps a row of units."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from msrs.messages import printable
from msrs.reading.containers.sheet import NumberedRow, Sheet
from msrs.reading.inputs import name_hints

_OTHER_UNIT = re.compile(r"[(\[]?((\$|usd)( ?/.*)?|%|-+|[mdy/-]{6,}|hh:mm.*|utc|gmt|ept)[)\]]?", re.IGNORECASE)


@dataclass(frozen=True)
class Heading:
    line: int
    names: Sequence[str]
    titles: Sequence[NumberedRow]
    # These two have an entry for each name. A column's samples are its distinct values in the first rows.
    units: Sequence[str]
    samples: Sequence[Sequence[str]]
    last_line: int

    @cached_property
    def examples(self) -> list[str]:
        return [next(iter(values), "") for values in self.samples]

    def label(self, index: int) -> str:
        """What a message calls a column."""
        return printable(" ".join(self.names[index].split())) or f"column {index + 1}"

    def described(self, index: int) -> str:
        """A column's name, with what the row of units adds to it."""
        return f"{self.names[index]} {self.units[index]}".strip()


def find_heading(sheet: Sheet, count_known: Callable[[Sequence[str]], int]) -> Heading:
    """The header is the first line with the most column names, or failing any, with the most cells."""
    counts = [count_known(cells) for _, cells in sheet.head]
    if max(counts) < 2:
        filled = [len([cell for cell in cells if cell.strip()]) for _, cells in sheet.head]
        counts = [known + 2 * (2 * each > max(filled)) for known, each in zip(counts, filled, strict=True)]
    place = counts.index(max(counts))
    (line, names), below = sheet.head[place], sheet.head[place + 1 :]
    last_line, units = below.pop(0) if below and _is_row_of_units(below[0][1]) else (line, [])
    # A grid's rows end at their last value, so one may be longer than the header.
    width = max(len(cells) for _, cells in sheet.head[place:]) if sheet.is_grid else len(names)
    samples = [
        list(dict.fromkeys(cells[index].strip() for _, cells in below if index < len(cells) and cells[index].strip()))
        for index in range(width)
    ]
    names = _padded(names, width)
    # A name that is merged over both rows stands in both.
    units = ["" if unit == name else unit for name, unit in zip(names, _padded(units, width), strict=True)]
    return Heading(line, names, sheet.head[:place], units, samples, last_line)


def _is_row_of_units(cells: Sequence[str]) -> bool:
    texts = [cell.strip() for cell in cells]
    return not re.search(r"\d", "".join(texts)) and any(
        name_hints.unit_in(text) or _OTHER_UNIT.fullmatch(text) for text in texts
    )


def _padded(cells: Sequence[str], width: int) -> list[str]:
    return [*cells, *[""] * width][:width]
