"""Which input a sheet holds, and which of its columns is which."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from msrs.catalog import Catalog, Input
from msrs.messages import RefusedError, quote, unknown_name_error
from msrs.reading.inputs import name_hints
from msrs.reading.times import has_offset

MARKETS = ("DA", "RT")
# The columns that can give an interval's start, best first, with the zone of a time that has no offset.
START_COLUMNS = {
    "interval_start_utc": "utc",
    "datetime_beginning_utc": "utc",
    "interval_start": "unknown",
    "datetime_beginning_ept": "eastern",
    "interval_start_ept": "eastern",
}
UNITS = ("mw", "mwh", "kw", "kwh")
_DAY_COLUMNS = ("date", "start_date", "end_date")
_TIME_COLUMNS = (*START_COLUMNS, "interval_end", "hour_ending")
_OTHER_NAMES = {"he": "hour_ending", "epthourending": "hour_ending", "unitofmeasure": "uom"}
_HOUR_COLUMN = re.compile(r"(?:ept)?(?:he|hourending)([0-9]{1,2})([*x])?")
_ZONE_NAMES = {"utc": ("UTC", "interval_start_utc"), "eastern": ("Eastern time", "datetime_beginning_ept")}


def folded(name: str) -> str:
    """A column's name, whatever its case, spacing and punctuation."""
    return re.sub(r"[\W_]", lambda mark: "*" * (mark[0] == "*"), unicodedata.normalize("NFKC", name[:200]).casefold())


@dataclass(frozen=True)
class Options:
    as_input: str | None = None
    renames: Mapping[str, str] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    day_first: bool = False


@dataclass
class Layout:
    """A role is an input's column or a stand-in for one. It comes from a column's index, or is a constant text."""

    table: Input
    header: Sequence[str]
    sources: dict[str, int | str] = field(default_factory=dict)
    hours: dict[tuple[int, bool], int] = field(default_factory=dict)
    unknown: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    overruled: list[str] = field(default_factory=list)
    # Where the name of the quantity's column gives another unit than MW.
    unit: str | None = None

    @property
    def markets(self) -> list[str]:
        """The markets that have columns of their own."""
        return [market for market in MARKETS if any(role.endswith(f"@{market}") for role in self.sources)]

    @property
    def start_role(self) -> str | None:
        return next((role for role in START_COLUMNS if role in self.sources), None)

    @property
    def score(self) -> int:
        return sum(isinstance(source, int) for source in self.sources.values()) + 2 * bool(self.hours)

    @property
    def missing(self) -> list[str]:
        given = set(self.sources) | {"interval_minutes"}
        given |= {"market"} if self.markets else set()
        given |= {"mw"} if self.hours else set()
        given |= {"date"} if {"start_date", "end_date"} <= given else set()
        if self.start_role or ("date" in given and (self.hours or "hour_ending" in given)):
            given.add("interval_start_utc")
        missing = [column.name for column in self.table.columns if not column.optional and column.name not in given]
        prices = [column.name for column in self.table.columns if column.per_market]
        return missing + ([" or ".join(prices)] if prices and not self.markets and not given & set(prices) else [])


class Matcher:
    def __init__(self, catalog: Catalog, options: Options) -> None:
        self._options = options
        self._candidates = [catalog.input(options.as_input)] if options.as_input else catalog.inputs
        self._roles = {table.name: _roles_of(table) for table in catalog.inputs}
        self.known_names = {name for roles in self._roles.values() for name in roles}
        self._renames = {folded(source): self._checked(source, target) for source, target in options.renames.items()}
        self._constants = {self._known(name): value for name, value in options.constants.items()}
        self.unused_renames = {folded(source): source for source in options.renames}
        self.known_names |= set(self._renames)

    def closest(self, header: Sequence[str], first_row: Sequence[str]) -> list[Layout]:
        """The layout under each input: those that lack nothing first, and among them the one that matches most."""
        names = [self._renames.get(folded(name), folded(name)) for name in header]
        for name in header:
            self.unused_renames.pop(folded(name), None)
        layouts = [
            self._layout(table, header, names, first_row)
            for table in self._candidates
            if not self._rules_out(table, names)
        ]
        return sorted(layouts, key=lambda layout: (bool(layout.missing), -layout.score, len(layout.missing)))

    def _rules_out(self, table: Input, names: list[str]) -> bool:
        pattern = None if self._options.as_input else table.never_with
        return bool(pattern and any(re.search(pattern, name) for name in names))

    def count_known(self, header: Sequence[str]) -> int:
        return len({folded(name) for name in header} & self.known_names)

    def _layout(self, table: Input, header: Sequence[str], names: list[str], first_row: Sequence[str]) -> Layout:
        layout, roles = Layout(table, header), self._roles[table.name]
        ranks: dict[str, int] = {}
        for index, name in enumerate(names):
            example = first_row[index].strip() if index < len(first_row) else ""
            hour = _HOUR_COLUMN.fullmatch(name) if table.has_intervals and "mw" in table.column else None
            if name in ("unit", "units") and example.lower() in UNITS:
                name = "uom"
            if hour:
                if layout.hours.setdefault((int(hour[1]), bool(hour[2])), index) != index:
                    layout.faults.append(f"the column {quote(header[index])} is there twice")
            elif name in roles:
                role, rank = roles[name]
                if rank == ranks.get(role):
                    layout.faults.append(f"the column {quote(header[index])} is there twice")
                elif rank < ranks.get(role, rank + 1):
                    layout.sources[role], ranks[role] = index, rank
        if table.has_intervals and "interval_start_utc" in layout.missing:
            _find_start_with_offset(layout, first_row)
        _settle_rivals(layout)

        used = {*layout.sources.values(), *layout.hours.values()}
        expected = {folded(name) for name in table.unused_columns}
        layout.unknown = [
            name.strip()
            for index, name in enumerate(header)
            if name.strip() and index not in used and names[index] not in expected
        ]
        self._add_constants(layout, names)
        _check_columns_suffice(layout)
        return layout

    def _add_constants(self, layout: Layout, names: list[str]) -> None:
        """Those of --set, and the unit that a name gives."""
        roles = self._roles[layout.table.name]
        name_of = {role: names[source] for role, source in layout.sources.items() if isinstance(source, int)}
        for name, value in self._constants.items():
            if name not in roles:
                continue
            role = roles[name][0]
            if layout.hours and role in ("mw", *_TIME_COLUMNS):
                layout.faults.append(f"it has a column per hour, so --set cannot give its {role}")
            elif role in layout.sources:
                layout.overruled.append(role)
            else:
                layout.sources[role], name_of[role] = value, name
        for role, name in name_of.items():
            if role.endswith("mw") and (unit := _unit_of(name)) and unit != "mw":
                layout.unit = unit
                layout.sources.setdefault("uom", unit)

    def _known(self, name: str) -> str:
        if folded(name) not in self.known_names and not _HOUR_COLUMN.fullmatch(folded(name)):
            roles = {role.partition("@")[0] for each in self._roles.values() for role, _ in each.values()}
            raise unknown_name_error("input column", name, sorted(roles | set(UNITS)))
        return folded(name)

    def _checked(self, source: str, target: str) -> str:
        """Refuse a --map that would change what the numbers or times mean."""
        name = self._known(target)
        unit, target_unit = name_hints.unit_in(source), _unit_of(name)
        if unit and target_unit and unit != target_unit:
            raise RefusedError(
                f"--map {source}={target} would read {unit} as {target_unit}. "
                f"Use --map {quote(f'{source}={target.lower().removesuffix(target_unit)}{unit}')}, and it is converted."
            )
        zone = START_COLUMNS.get(next((role for role in START_COLUMNS if folded(role) == name), ""))
        is_start, is_end = name_hints.is_a_start(source), name_hints.is_an_end(source)
        if zone and is_end:
            raise RefusedError(f"--map {source}={target} would take an interval's end for its start.")
        if name in ("hourending", "he", "epthourending") and is_start and not is_end:
            raise RefusedError(f"--map {source}={target} would take an hour's start for its end.")
        if zone in _ZONE_NAMES and (own_zone := name_hints.zone_in(source)) and own_zone != zone:
            spoken, column = _ZONE_NAMES[own_zone]
            raise RefusedError(
                f"--map {source}={target} would read {spoken} as {_ZONE_NAMES[zone][0]}. Map it to {column}."
            )
        return name


def _roles_of(table: Input) -> dict[str, tuple[str, int]]:
    """Each name that the input answers to, with its role and its rank among the names for that role."""
    roles: dict[str, tuple[str, int]] = {}
    stand_ins = [
        *_DAY_COLUMNS * (table.grain in ("day", "interval")),
        *_TIME_COLUMNS * table.has_intervals,
        table.current_flag,
    ]
    stand_ins += ["uom"] if table.has_intervals and "mw" in table.column else []
    for role in filter(None, stand_ins):
        roles[folded(role)] = role, 0
    roles |= {name: (role, 1) for name, role in _OTHER_NAMES.items() if role in stand_ins}
    for column in table.columns:
        names = [column.name, *column.aliases]
        if column.name.endswith("mw"):
            names += [
                column.name.removesuffix("mw") + unit for unit in UNITS[1:] if table.has_intervals or unit == "kw"
            ]
        for rank, name in enumerate(names):
            roles[folded(name)] = column.name, rank
            for market in MARKETS * column.per_market:
                roles[folded(name + market)] = f"{column.name}@{market}", rank
    return roles


def _unit_of(name: str) -> str | None:
    return next((unit for unit in UNITS if name.endswith(unit)), None)


def _find_start_with_offset(layout: Layout, first_row: Sequence[str]) -> None:
    """A lone column of times with an offset is the start, unless its name says that it is an end."""
    timed = [
        index
        for index, (name, example) in enumerate(zip(layout.header, first_row, strict=False))
        if has_offset(example.strip()) and not name_hints.is_an_end(name) and not name_hints.is_bookkeeping(name)
    ]
    starts = [index for index in timed if name_hints.is_a_start(layout.header[index])]
    named = [index for index in timed if re.search("time|date|interval|hour|^ts$", folded(layout.header[index]))]
    if len(chosen := starts or named) == 1:
        layout.sources = {role: source for role, source in layout.sources.items() if source != chosen[0]}
        layout.sources["interval_start"] = chosen[0]


def _check_columns_suffice(layout: Layout) -> None:
    if not layout.score:
        layout.faults.append(f"none of its columns is one of {layout.table.name}")
    in_kilowatts = [name for name in layout.unknown if name_hints.unit_in(name) in ("kw", "kwh")]
    if layout.hours and in_kilowatts and "uom" not in layout.sources:
        layout.faults.append(
            f"its hours have no unit, and {quote(in_kilowatts[0])} suggests that they are not in MW. "
            "Say which with --set uom=kwh or --set uom=mw"
        )


def _settle_rivals(layout: Layout) -> None:
    """Where a file has two ways to give one thing, keep the plainer."""
    if layout.start_role or "hour_ending" in layout.sources:
        layout.hours.clear()
    if layout.hours:
        layout.sources.pop("mw", None)  # The day's total.
    if "date" in layout.sources:
        layout.sources.pop("start_date", None)
        layout.sources.pop("end_date", None)
    if layout.markets:
        for column in layout.table.columns:
            if column.per_market:
                layout.sources.pop(column.name, None)
