"""A wide table that scrolls under its headers, as templates/_grid.html draws it."""

from collections.abc import Sequence
from dataclasses import dataclass

from msrs.queries.listing import Order


@dataclass(frozen=True)
class Heading:
    """`style` holds the CSS classes of the whole column. An address calls it `sorted_as`, or else by its name."""

    name: str
    header: str
    number: str
    style: str
    sorted_as: str = ""

    def next_sort(self, order: Order | None) -> str | None:
        """One click sorts, with the largest number first. The next turns that round, and a third ends it."""
        is_number, called = "number" in self.style, self.sorted_as or self.name
        if order is None or order.column != self.name:
            return "-" * is_number + called
        return "-" * (not is_number) + called if order.is_descending == is_number else None


@dataclass(frozen=True)
class Cell:
    text: str
    link: str = ""
    kind: str = ""


@dataclass(frozen=True)
class GridRow:
    """A `label` takes the place of the cell that heads the row. `remarks` are written under it."""

    cells: Sequence[Cell]
    style: str = ""
    label: str = ""
    remarks: Sequence[str] = ()
