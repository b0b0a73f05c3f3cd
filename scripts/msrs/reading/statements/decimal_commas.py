"""A spreadsheet that saves with semicolons may also have written 1.234,5 for 1234.5."""

import re
from collections.abc import Iterator

from msrs.messages import RefusedError, quote
from msrs.reading.containers.sheet import NumberedRow

_SIGNED = r"[ $(+−-]*{}([eE][-+]?[0-9]+)?[ )]*"
_WITH_COMMA = re.compile(_SIGNED.format(r"([0-9]*|[1-9][0-9]{0,2}(\.[0-9]{3})+)(,[0-9]+)?"))
# A version has its point under any settings.
_WITH_POINT = re.compile(_SIGNED.format(r"([0-9]{0,7}|[1-9][0-9]{0,2}(,[0-9]{3})+)(\.[0-9]+)?"))
_SWAPPED = str.maketrans(",.", ".,")


def with_decimal_points(rows: Iterator[NumberedRow], path: str) -> Iterator[NumberedRow]:
    """One cell that reads one way only decides for the statement."""
    table = list(rows)
    marked = {cell: line for line, cells in reversed(table) for cell in cells if "," in cell or "." in cell}
    commas, points = ({cell for cell in marked if style.fullmatch(cell)} for style in (_WITH_COMMA, _WITH_POINT))
    if commas and commas == points:
        cell = min(commas, key=marked.__getitem__)
        raise RefusedError(
            f"{path}, line {marked[cell]}: found {quote(cell)}, which in a file with semicolons could be thousands "
            "or decimals. Save it with commas as separators"
        )
    swapped = {cell: cell.translate(_SWAPPED) for cell in commas} if commas - points else {}
    return ((line, [swapped.get(cell, cell) for cell in cells]) for line, cells in table)
