"""A layout that may not be whole yet."""

from dataclasses import dataclass, field

from msrs.catalog.meanings import Meaning
from msrs.messages import Question, RefusedError, quote
from msrs.reading.inputs.layout import Layout
from msrs.reading.inputs.mapping import Flag

_OTHER_WAYS = {"interval_start_utc": " (or datetime_beginning_ept, or date with hour_ending)"}


@dataclass
class Draft(Layout):
    # Each column's name as `folded` gives it, or what --map calls it. It is empty for a column to pass over.
    names: list[str] = field(default_factory=list)
    # The meaning of each column that has one by its name.
    meant: dict[int, str] = field(default_factory=dict)
    # The name by which each role was found.
    found_as: dict[str, str] = field(default_factory=dict)
    # The columns of each flag that names some.
    named: dict[Flag, list[int]] = field(default_factory=dict)
    # Each --set that it has a use for, and each that a column overrules.
    filled: list[Flag] = field(default_factory=list)
    overruled: list[Flag] = field(default_factory=list)
    # The columns of which nothing says what they are.
    unknown: list[int] = field(default_factory=list)
    # How many of its columns are only guessed.
    guessed: int = 0
    faults: list[RefusedError] = field(default_factory=list)

    @property
    def used(self) -> set[int]:
        sources = (*self.sources.values(), *self.hours.values(), *self.days_of_clocks.values())
        return {source for source in sources if isinstance(source, int)}

    @property
    def unused(self) -> list[int]:
        return sorted(set(range(len(self.names))) - self.used)

    @property
    def missing(self) -> list[str]:
        given = set(self.sources) | {"interval_minutes"}
        given |= {"market"} if self.markets else set()
        given |= {"mw"} if self.hours else set()
        given |= set(self.table.unit_gives) if "unit_id" in given else set()
        given |= {"date"} if "term" in given or {"start_date", "end_date"} <= given else set()
        if self.start_role or ("date" in given and (self.hours or self.has_whole_days or self.hour_role)):
            given.add("interval_start_utc")
        missing = [column.name for column in self.table.columns if not column.optional and column.name not in given]
        either = self.table.needs_one_of or [column.name for column in self.table.columns if column.per_market]
        return missing + ([" or ".join(either)] if either and not self.markets and not given & set(either) else [])

    @property
    def needs_naming(self) -> bool:
        """Its columns alone do not say that it is this input."""
        only_with = set(self.table.only_with)
        return bool(self.table.only_if_named or (only_with and only_with.isdisjoint(self.sources)))

    @property
    def lacking(self) -> list[str]:
        """What is missing, and must be in a column: amounts and times. The rest the user may have to say."""
        told = [column.name for column in self.table.columns if not column.scale and column.type != "timestamp"]
        return [name for name in self.missing if name not in told]

    @property
    def needs(self) -> list[str]:
        """What keeps it from being whole, but for its faults."""
        columns = " and the column ".join(name + _OTHER_WAYS.get(name, "") for name in self.missing)
        labels = ", ".join(quote(self.label(index)) for index in self.unknown)
        needs = [
            columns and f"{self.table.name} needs the column {columns}",
            labels and f"nothing says what {labels} is",
        ]
        return [f"{self.where}: {each}" for each in needs if each]

    @property
    def numbers_read(self) -> tuple[object, ...]:
        """Which of the sheet's numbers it reads as what, whoever's they are."""
        what = [self.sources.get(name) for name in ("kind", "market", "quantity")]
        return self.table.name, list(self.numbers), self.wanted, self.scales, what

    def flagged(self, *options: str) -> set[int]:
        return {index for flag, found in self.named.items() if flag.option in options for index in found}

    def meaning_of(self, index: int) -> Meaning | None:
        return self.meanings.get(self.meant.get(index, ""))

    def column_meaning(self, meaning: str) -> int | None:
        """The first that nothing else has a use for."""
        return next((index for index in self.unused if self.meant.get(index) == meaning), None)

    def zone_in(self, text: str) -> str | None:
        return self.meanings["zone"].found_in(text)

    def fault(self, cause: str, *questions: Question, index: int | None = None) -> None:
        label = "" if index is None else f", {self.label(index)}"
        self.faults.append(RefusedError(f"{self.where}{label}: {cause}", *questions))
