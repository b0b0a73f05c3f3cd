"""A wide table that scrolls under its headers, as templates/_grid.html draws it."""

from collections.abc import Sequence
from dataclasses import dataclass

from msrs.queries.listing import Order


@dataclass(frozen=True)
class Heading:
    """`style` holds the CSS classes of the whole column."""

    name: str
    header: str
    number: str
    style: str

    def next_sort(self, order: Order | None) -> str | None:
        """One click sorts, with the largest number first. The next turns that round, and a third ends it."""
        is_number = "number" in self.style
        if order is None or order.column != self.name:
            return "-" * is_number + self.name
        return "-" * (not is_number) + self.name if order.is_descending == is_number else None


@dataclass(frozen=True)
class Cell:
    text: str
    link: str = ""
    kind: str = ""


@dataclass(frozen=True)
class GridRow:
    """A `label` takes the place of the cell that heads the row."""

    cells: Sequence[Cell]
    style: str = ""
    label: str = ""
