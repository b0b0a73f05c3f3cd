"""Finds a sheet's header, and tells a table from notes."""

import re
from collections.abc import Callable, Sequence

from msrs.reading.containers.sheet import HEAD_ROWS, Sheet
from msrs.reading.inputs.layout import Heading
from msrs.reading.inputs.proposing import name_hints
from msrs.reading.spellings import trimmed

_OTHER_UNIT = re.compile(r"[(\[]?((\$|usd)( ?/.*)?|%|-+|[mdy/-]{6,}|hh:mm.*|utc|gmt|ept)[)\]]?", re.IGNORECASE)


def find_heading(sheet: Sheet, count_known: Callable[[Sequence[str]], int]) -> Heading:
    """The header is the first line with the most column names, or failing any, with the most cells."""
    top = [cells for _, cells in sheet.head[:HEAD_ROWS]]
    counts = list(map(count_known, top))
    if max(counts) < 2:
        filled = [len([cell for cell in cells if cell.strip()]) for cells in top]
        # A row of data may hold a name too, such as kWh.
        numbers = [any(name_hints.are_numbers([cell]) for cell in cells) for cells in top]
        counts = [
            2 * known + 4 * (2 * each > max(filled)) - 3 * is_data
            for known, each, is_data in zip(counts, filled, numbers, strict=True)
        ]
    place = counts.index(max(counts))
    (line, names), below = sheet.head[place], sheet.head[place + 1 :]
    last_line, units = below.pop(0) if below and _is_row_of_units(below[0][1]) else (line, [])
    # A grid's rows end at their last value, so one may be longer than the header.
    width = max(len(cells) for _, cells in sheet.head[place:]) if sheet.is_grid else len(names)
    rows = [cells for _, cells in below if cells[1:] != names[1:] or not names[1:]]
    samples = [
        list(dict.fromkeys(filter(None, map(trimmed, dict.fromkeys(cells[at] for cells in rows if at < len(cells))))))
        for at in range(width)
    ]
    names = _padded(names, width)
    # A name that is merged over both rows stands in both.
    units = ["" if unit == name else unit for name, unit in zip(names, _padded(units, width), strict=True)]
    return Heading(line, names, sheet.head[:place], units, samples, last_line)


def is_table(heading: Heading) -> bool:
    """Notes have words in every column, or are a label or two with their values."""
    filled = [values for values in heading.samples if values]
    if len(filled) == 2:
        return len(filled[0]) > 1 and any(all(name_hints.are_numbers([cell]) for cell in cells) for cells in filled)
    return len(filled) > 2 and any(map(name_hints.are_numbers, filled))


def _is_row_of_units(cells: Sequence[str]) -> bool:
    texts = [cell.strip() for cell in cells]
    # A row of mappings has units among its flags.
    return not re.search(r"\d|--[a-z]", "".join(texts)) and any(
        name_hints.unit_in(text) or _OTHER_UNIT.fullmatch(text) for text in texts
    )


def _padded(cells: Sequence[str], width: int) -> list[str]:
    return [*cells, *[""] * width][:width]
