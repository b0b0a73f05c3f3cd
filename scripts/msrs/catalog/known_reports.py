"""A report that msrs can name, whether or not it calculates it."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class KnownReport:
    """`kind` is report, list, or a kind of bill. `view` is given where msrs calculates the report."""

    report: str
    title: str
    short_name: str
    kind: str
    other_titles: Sequence[str]
    column_numbers: Sequence[str]
    has_reading: bool
    view: str | None = None
    first_day: str | None = None
    last_day: str | None = None

    @property
    def is_bill(self) -> bool:
        return self.kind not in ("report", "list")
