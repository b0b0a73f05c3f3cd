"""Which of a sheet's columns is which, if the sheet holds a given input."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from msrs.catalog import Input
from msrs.catalog.meanings import Meaning
from msrs.reading.inputs.heading import Heading

MARKETS = ("DA", "RT")
# The columns that can give an interval's start, best first, with the zone of a time that has no offset.
START_COLUMNS = {
    "interval_start_utc": "UTC",
    "datetime_beginning_utc": "UTC",
    "interval_start": "unknown",
    "datetime_beginning_ept": "EPT",
    "interval_start_ept": "EPT",
}
DAY_COLUMNS = ("date", "start_date", "end_date")
TIME_COLUMNS = (*START_COLUMNS, "interval_end", "hour_ending")
TOTAL_PRICE = "total_price"

# A column's index, or the text that --set gives.
Source = int | str


class Slot(NamedTuple):
    hour_ending: int
    is_repeated: bool
    minute: int = 0


@dataclass
class Layout:
    """A role is an input's column or a stand-in for one. That of a price for one market is `loss_price@DA`."""

    table: Input
    heading: Heading
    meanings: Mapping[str, Meaning]
    # The meaning of each column that has one by its name, or by all of its first values.
    meant: Mapping[int, str]
    sources: dict[str, Source] = field(default_factory=dict)
    # Where a row is a day: the column of each of its intervals, and their length.
    hours: dict[Slot, int] = field(default_factory=dict)
    minutes: int = 60
    # The column that stands for the start holds each interval's end.
    has_ends_only: bool = False
    # It has no hours, and its rows of 0 stand for whole days.
    has_whole_days: bool = False
    # The name, as `folded` gives it, by which each role was found.
    found_as: dict[str, str] = field(default_factory=dict)
    # Where a column of clock times has its day.
    days_of_clocks: dict[int, Source] = field(default_factory=dict)
    zone: str = "EPT"
    ignored: list[int] = field(default_factory=list)
    # The --map and --set that it has a use for, and the --set that its own columns overrule.
    mapped: set[str] = field(default_factory=set)
    filled: set[str] = field(default_factory=set)
    overruled: dict[str, str] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)

    @property
    def markets(self) -> list[str]:
        """The markets that have columns of their own."""
        roles = [role for role in self.sources if not role.startswith(TOTAL_PRICE)]
        return [market for market in MARKETS if any(role.endswith(f"@{market}") for role in roles)]

    @property
    def start_role(self) -> str | None:
        return next((role for role in START_COLUMNS if role in self.sources), None)

    @property
    def used(self) -> set[int]:
        sources = (*self.sources.values(), *self.hours.values(), *self.days_of_clocks.values())
        return {source for source in sources if isinstance(source, int)}

    @property
    def options_used(self) -> int:
        return len(self.mapped) + len(self.filled)

    @property
    def missing(self) -> list[str]:
        given = set(self.sources) | {"interval_minutes"}
        given |= {"market"} if self.markets else set()
        given |= {"mw"} if self.hours else set()
        given |= {"date"} if {"start_date", "end_date"} <= given else set()
        if self.start_role or ("date" in given and (self.hours or self.has_whole_days or "hour_ending" in given)):
            given.add("interval_start_utc")
        missing = [column.name for column in self.table.columns if not column.optional and column.name not in given]
        either = self.table.needs_one_of or [column.name for column in self.table.columns if column.per_market]
        return missing + ([" or ".join(either)] if either and not self.markets and not given & set(either) else [])

    def column_meaning(self, meaning: str) -> int | None:
        """The first that nothing else has a use for."""
        return next((index for index in self.unused() if self.meant.get(index) == meaning), None)

    def zone_in(self, text: str) -> str | None:
        return self.meanings["zone"].found_in(text)

    @property
    def day_source(self) -> Source | None:
        """What gives a row's day."""
        roles = (self.start_role or "date", "start_date", "month")
        source = next((self.sources[role] for role in roles if role in self.sources), None)
        return self.days_of_clocks.get(source, source) if isinstance(source, int) else source

    def unused(self) -> Iterator[int]:
        used = self.used
        return (index for index in range(len(self.heading.names)) if index not in used)

    def label(self, index: int) -> str:
        return self.heading.label(index)
