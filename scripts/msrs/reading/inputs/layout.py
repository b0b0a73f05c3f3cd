"""What the two halves of the reader share: a mapping, worked out to the places of one sheet's columns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from msrs.catalog import Input, InputColumn
from msrs.catalog.meanings import Meaning
from msrs.messages import printable
from msrs.reading.containers.sheet import NumberedRow, Sheet
from msrs.reading.inputs.mapping import Mapping
from msrs.reading.spellings import folded

MARKETS = ("DA", "RT")
LENGTHS = (5, 15, 30, 60)
# The columns that can give an interval's start, best first, with the zone of a time that has no offset.
START_COLUMNS = {
    "interval_start_utc": "UTC",
    "datetime_beginning_utc": "UTC",
    "interval_start": "unknown",
    "datetime_beginning_ept": "EPT",
    "interval_start_ept": "EPT",
}
DAY_COLUMNS = ("date", "start_date", "end_date", "term")
HOUR_COLUMNS = ("hour_ending", "hour_beginning")
TIME_COLUMNS = (*START_COLUMNS, "interval_end", *HOUR_COLUMNS)
TOTAL_PRICE = "total_price"
# As each is written, and how many MW or MWh it is.
UNITS = {
    "mw": ("MW", "1"), "mwh": ("MWh", "1"), "kw": ("kW", "0.001"), "kwh": ("kWh", "0.001"), "wh": ("Wh", "0.000001"),
}  # fmt: skip

# A column's index, or the text that --set gives.
Source = int | str


class Slot(NamedTuple):
    hour_ending: int
    is_repeated: bool
    minute: int = 0


@dataclass(frozen=True)
class Heading:
    """What stands above a sheet's rows: titles, the header, and perhaps a row of units."""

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

    @cached_property
    def folded(self) -> list[str]:
        return list(map(folded, self.names))

    def label(self, index: int) -> str:
        """What a message calls a column."""
        return printable(" ".join(self.names[index].split())) or f"column {index + 1}"

    def ref(self, index: int) -> str:
        """What a flag calls it."""
        name = self.folded[index]
        return self.label(index) if name and self.folded.count(name) == 1 else f"#{index + 1}"

    def described(self, index: int) -> str:
        """A column's name, with what the row of units adds to it."""
        return f"{self.names[index]} {self.units[index]}".strip()


@dataclass
class Layout:
    """A role is an input's column or a stand-in for one. That of a price for one market is `loss_price@DA`."""

    sheet: Sheet
    table: Input
    heading: Heading
    mapping: Mapping
    # For the words that cells hold, such as KH for a unit.
    meanings: dict[str, Meaning]
    sources: dict[str, Source] = field(default_factory=dict)
    # The roles of nodes whose cells are names, even where they are digits.
    by_name: set[str] = field(default_factory=set)
    # Where a row is a day: the column of each of its intervals, and their length.
    hours: dict[Slot, int] = field(default_factory=dict)
    minutes: int = 60
    # The column that stands for the start holds each interval's end.
    has_ends_only: bool = False
    is_start_named: bool = False
    # It has no hours, and its rows of 0 stand for whole days.
    has_whole_days: bool = False
    # Where a column of clock times has its day.
    days_of_clocks: dict[int, Source] = field(default_factory=dict)
    zone: str = "EPT"
    zone_of_ends: str | None = None
    # The texts that say EST or EDT. Some mean it, and some mean Eastern clocks.
    fixed_zones: dict[str, str] = field(default_factory=dict)
    units: dict[Source, str] = field(default_factory=dict)
    # A text that says MWh of numbers that are taken for MW, which is right for hours alone.
    says_mwh: str = ""
    # By column: --where, --value and --scale. Cells are compared in small letters.
    wanted: dict[int, list[str]] = field(default_factory=dict)
    # A row that --where does not want for its quality is a missing reading, where a sum or the rows' order needs it.
    qualities: list[int] = field(default_factory=list)
    translations: dict[int, dict[str, str]] = field(default_factory=dict)
    scales: dict[int, Decimal] = field(default_factory=dict)
    # The columns that give no value. Some name the deal or meter, and some tell which reading is the later.
    passed: list[int] = field(default_factory=list)
    parts: list[int] = field(default_factory=list)
    revisions: list[int] = field(default_factory=list)
    # These mean nothing only while each of their values passes a test.
    limited: dict[int, Callable[[str], object]] = field(default_factory=dict)
    # Those of them that give a factor, so that an empty cell is a value too.
    multipliers: list[int] = field(default_factory=list)
    # Of a feed of prices.
    rank: int | None = None

    @property
    def where(self) -> str:
        return f"{self.sheet.path}, line {self.heading.line}"

    @property
    def markets(self) -> list[str]:
        """The markets that have columns of their own."""
        roles = [role for role in self.sources if not role.startswith(TOTAL_PRICE)]
        return [market for market in MARKETS if any(role.endswith(f"@{market}") for role in roles)]

    @property
    def start_role(self) -> str | None:
        return next((role for role in START_COLUMNS if role in self.sources), None)

    @property
    def hour_role(self) -> str | None:
        return next((role for role in HOUR_COLUMNS if role in self.sources), None)

    @property
    def unit_source(self) -> Source | None:
        """What names the unit that stands for a row's account and node."""
        return self.sources.get("unit_id") if self.table.unit_gives else None

    @property
    def part_ref(self) -> str | None:
        """What a flag calls the column that tells deals, meters or units apart."""
        source = self.parts[0] if self.parts else self.unit_source
        return self.heading.ref(source) if isinstance(source, int) else source and "unit_id"

    @property
    def day_source(self) -> Source | None:
        """What gives a row's day."""
        roles = (self.start_role or "date", "start_date", "term", "month")
        source = next((self.sources[role] for role in roles if role in self.sources), None)
        return self.days_of_clocks.get(source, source) if isinstance(source, int) else source

    @property
    def numbers(self) -> dict[Source, InputColumn]:
        """The sources of numbers with decimals."""
        roles = [*self.sources.items(), *(("mw", index) for index in self.hours.values())]
        return {source: column for role, source in roles if (column := self.column_of(role)) and column.scale}

    def column_of(self, role: str) -> InputColumn | None:
        """A total is read as the price that is its remainder."""
        if (name := role.partition("@")[0]) == TOTAL_PRICE:
            return next(replace(column, name=name) for column in self.table.columns if column.total_aliases)
        return self.table.column.get(name)

    def label(self, index: int) -> str:
        return self.heading.label(index)
