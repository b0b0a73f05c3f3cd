"""The terms of a check: the stored ones, or another tolerance or version, which is worked out and not kept."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from msrs.queries.selection import DEFAULT_TOLERANCE, Selection
from msrs.sql import Connection, one_column
from msrs.store.checked import use_checks, use_other_checks
from msrs.values import listed_text


@dataclass(frozen=True)
class Terms:
    """Its fields are variables of the checks' models."""

    tolerance: Decimal = DEFAULT_TOLERANCE
    pjm_version: str | None = None
    compared_version: str = "latest"
    through: date | None = None

    @property
    def is_tolerance_chosen(self) -> bool:
        """The usual one only allows for rounding."""
        return self.tolerance > DEFAULT_TOLERANCE

    @property
    def small_difference(self) -> str:
        """What a difference within the tolerance is called."""
        chosen = f"within your tolerance of {listed_text(self.tolerance, grouped=True)}"
        return chosen if self.is_tolerance_chosen else "rounding"

    def apply(self, connection: Connection, selection: Selection, months: Sequence[date] = ()) -> None:
        """From here on the checks answer on these terms: for `months`, or else for all that `selection` reaches."""
        if self == Terms():
            use_checks(connection)
        else:
            use_other_checks(connection, months or _months_reached(connection, selection), vars(self))


def _months_reached(connection: Connection, selection: Selection) -> list[date]:
    """A later bill may have rows of these days, and a bill may even out the month whose load it reconciles."""
    days = Selection(selection.start and selection.start.replace(day=1), selection.end)
    return one_column(
        connection,
        f"""
        select month from interface.month_fingerprints where {days.where_on("month")}
        union select month from interface.month_sources where {days.where_on("source_month")}
        union select date_trunc('month', date)::date from interface.final_load_days
        where {days.where_on("billing_month")}
        order by month
        """,
    )
