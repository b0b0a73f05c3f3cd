"""Matches a header's names, and the user's --map and --set, to the columns of each input."""

from collections.abc import Sequence

from msrs.catalog import Catalog, Input
from msrs.messages import RefusedError, one_of, quote, unknown_name_error
from msrs.reading.inputs import hour_columns, name_hints, prices, time_columns, zero_rows
from msrs.reading.inputs.heading import Heading
from msrs.reading.inputs.layout import DAY_COLUMNS, MARKETS, START_COLUMNS, TIME_COLUMNS, TOTAL_PRICE, Layout
from msrs.reading.inputs.name_hints import folded
from msrs.reading.inputs.options import SETTINGS, Options
from msrs.reading.inputs.units import UNITS, unit_of
from msrs.reading.times import OFFSETS, ZONES

_OTHER_NAMES = {"he": "hour_ending", "epthourending": "hour_ending"}
_PARTS = ("meter", "deal")
_NODE_NAMES = ("pnode", "node", "pnode_name", "node_name", "location_name")


class Matcher:
    def __init__(self, catalog: Catalog, options: Options) -> None:
        self._candidates = [catalog.input(options.as_input)] if options.as_input else catalog.inputs
        self._roles = {table.name: _roles_of(table) for table in catalog.inputs}
        self.known_names = {name for roles in self._roles.values() for name in roles}
        self._meanings = catalog.meanings
        self._renames = {folded(source): self._checked(source, target) for source, target in options.renames.items()}
        self._constants = {
            self._known(name): value for name, value in options.constants.items() if not self._is_setting(name, value)
        }
        self._renames |= {folded(name): "" for name in options.ignored}
        self._has_zone = bool(options.setting("time_zone"))
        self.known_names |= set(self._renames) - {""}

    def layouts(self, heading: Heading) -> list[Layout]:
        """The layout under each input."""
        names = [self._renames.get(folded(name), folded(name)) for name in heading.names]
        found = enumerate(map(self._meaning_of, names, heading.samples))
        meant = {index: meaning for index, meaning in found if meaning}
        return [self._layout(Layout(table, heading, self._meanings, meant), names) for table in self._candidates]

    def count_known(self, header: Sequence[str]) -> int:
        return sum(name in self.known_names or hour_columns.is_hour_column(name) for name in set(map(folded, header)))

    def _meaning_of(self, name: str, samples: Sequence[str]) -> str | None:
        """Values outweigh a name here: a column Channel may hold units."""
        if not name:
            return None
        unit = self._meanings["unit"]
        if (
            unit.is_named(name)
            or unit.knows_all(samples)
            or (name in ("unit", "units") and any(map(unit.read, samples)))
        ):
            return "unit"
        if samples and all(each.upper() in OFFSETS for each in samples if len(each) > 1) and len(samples[0]) > 1:
            return "zone"
        named = next((each.meaning for each in self._meanings.values() if each.is_named(name)), None)
        return "side" if self._meanings["side"].knows_all(samples) else named

    def _layout(self, layout: Layout, names: list[str]) -> Layout:
        table, heading = layout.table, layout.heading
        self._add_columns(layout, names)
        if "uom" in self._roles[table.name] and (index := layout.column_meaning("unit")) is not None:
            layout.sources.setdefault("uom", index)
        if (
            any(each.is_signed_by_side for each in table.columns)
            and (index := layout.column_meaning("side")) is not None
        ):
            layout.sources["side"] = index
        if table.has_intervals and "mw" in table.column:
            hour_columns.find_hour_columns(layout, names)
        self._add_constants(layout)
        if "date" in layout.sources:
            layout.sources.pop("start_date", None)
            layout.sources.pop("end_date", None)
        if table.has_intervals:
            time_columns.settle_times(layout, names, self._has_zone)
        prices.settle_columns(layout)

        layout.mapped = {folded(heading.names[index]) for index in layout.used} & set(self._renames)
        expected = {"", *map(folded, table.unused_columns)}
        layout.ignored = [
            index
            for index in layout.unused()
            if names[index] not in expected or self._holds_unnamed_values(layout, index)
        ]
        layout.has_whole_days = zero_rows.are_all_rows(layout)
        return layout

    def _add_columns(self, layout: Layout, names: list[str]) -> None:
        roles, heading = self._roles[layout.table.name], layout.heading
        ranks: dict[str, int] = {}
        for index, name in enumerate(names):
            if name not in roles:
                continue
            role, rank = roles[name]
            rank = -1 if folded(heading.names[index]) in self._renames else rank
            if rank == ranks.get(role):
                layout.faults.append(f"the column {quote(layout.label(index))} is there twice")
            elif rank < ranks.get(role, rank + 1):
                layout.sources[role], layout.found_as[role], ranks[role] = index, name, rank

    def _add_constants(self, layout: Layout) -> None:
        roles = self._roles[layout.table.name]
        for name, value in self._constants.items():
            if name not in roles:
                continue
            role = roles[name][0]
            # An ID outranks a name, wherever each comes from.
            is_by_name = role.endswith("pnode_id") and layout.found_as.get(role, "").endswith(("name", "node"))
            if layout.hours and role in ("mw", *TIME_COLUMNS):
                layout.faults.append(f"it has a column per hour, so --set cannot give its {role}")
            elif (role in layout.sources and not is_by_name) or _has_stand_ins(layout, role):
                layout.overruled[name] = role
            else:
                layout.sources[role], layout.found_as[role] = value, name
                layout.filled.add(name)

    def _holds_unnamed_values(self, layout: Layout, index: int) -> bool:
        """The first column is passed over, since pandas numbers the rows there."""
        heading = layout.heading
        is_silenced = folded(layout.label(index)) in self._renames
        return bool(index and heading.examples[index] and not heading.names[index].strip() and not is_silenced)

    def _is_setting(self, name: str, value: str) -> bool:
        setting = next((each for each in SETTINGS if folded(each) == folded(name)), None)
        said = self._meanings["zone"].found_in(value) if setting == "time_zone" else None
        if setting and not said and value.strip().lower() not in map(str.lower, SETTINGS[setting]):
            raise RefusedError(f"--set {setting}: found {quote(value)}, expected {one_of(SETTINGS[setting])}")
        return bool(setting)

    def _known(self, name: str) -> str:
        if folded(name) not in (*self.known_names, *_PARTS) and not hour_columns.is_hour_column(folded(name)):
            roles = {role.partition("@")[0] for each in self._roles.values() for role, _ in each.values()}
            raise unknown_name_error("input column", name, sorted({*roles, *UNITS, *SETTINGS}))
        return folded(name)

    def _checked(self, source: str, target: str) -> str:
        """Refuse a --map that would change what the numbers or times mean."""
        name, would = self._known(target), f"--map {source}={target} would"
        unit, target_unit = name_hints.unit_in(source), unit_of(name)
        if unit and target_unit and unit != target_unit:
            better = quote(f"{source}={target.lower().removesuffix(target_unit)}{unit}")
            advice = f"Use --map {better}, and it is converted." if unit in UNITS else "Convert it first."
            raise RefusedError(f"{would} read {unit} as {target_unit}. {advice}")
        zone = START_COLUMNS.get(next((role for role in START_COLUMNS if folded(role) == name), ""))
        is_start, is_end = name_hints.is_a_start(source), name_hints.is_an_end(source)
        if zone and is_end:
            raise RefusedError(f"{would} take an interval's end for its start.")
        is_hour = name in ("hourending", "he", "epthourending") or hour_columns.is_hour_column(name)
        if is_hour and is_start and not is_end:
            raise RefusedError(f"{would} take an hour's start for its end.")
        own_zone = self._meanings["zone"].found_in(source)
        if zone in ZONES and own_zone and (own_zone == "UTC") != (zone == "UTC"):
            raise RefusedError(
                f"{would} read {own_zone} as {zone}. "
                "A start in UTC is interval_start_utc, and one in Eastern time datetime_beginning_ept."
            )
        return name


def _has_stand_ins(layout: Layout, role: str) -> bool:
    return (
        bool(layout.markets)
        if role == "market"
        else role == "date" and {"start_date", "end_date"} <= set(layout.sources)
    )


def column_choices(table: Input) -> list[str]:
    """What --map and --set can name, without the aliases. A column of MW comes in each unit."""
    roles = _roles_of(table)
    names = [*table.column, *(role.partition("@")[0] for role, _ in roles.values())]
    names += [name.removesuffix("mw") + unit for name in names if name.endswith("mw") for unit in UNITS]
    return [name for name in dict.fromkeys(names) if folded(name) in roles] + ["meter"] * bool(table.quantities)


def _roles_of(table: Input) -> dict[str, tuple[str, int]]:
    """Each name that the input answers to, with its role and its rank among the names for that role."""
    stand_ins = [
        *DAY_COLUMNS * (table.grain in ("day", "interval")),
        *TIME_COLUMNS * table.has_intervals,
        *["uom"] * any(column.is_mw for column in table.columns),
        *filter(None, (table.current_flag, table.latest_by)),
    ]
    roles = {folded(role): (role, 0) for role in stand_ins}
    roles |= {name: (role, 1) for name, role in _OTHER_NAMES.items() if role in stand_ins}
    for column in table.columns:
        names = [column.name, *column.aliases]
        if column.is_mw:
            units = [unit for unit in UNITS if unit != "mw" and (table.has_intervals or not unit.endswith("h"))]
            names += [name.removesuffix("mw") + unit for name in names if name.endswith("mw") for unit in units]
        if column.is_node and "pnode_name" not in table.column:
            side = column.name.removesuffix("pnode_id")
            names += [side + name for name in (*_NODE_NAMES, *("name", "") * bool(side))]
        for role, role_names in ((column.name, names), (TOTAL_PRICE, column.total_aliases)):
            for rank, name in enumerate(role_names):
                roles[folded(name)] = role, rank
                for market in MARKETS * column.per_market:
                    roles[folded(name + market)] = f"{role}@{market}", rank
    return roles
