"""Matches a header's names, and what the user has said, to the columns of an input."""

import re
from collections.abc import Callable, Collection, Sequence
from functools import cache

from msrs.catalog import Catalog, Input
from msrs.messages import Question, RefusedError, one_of, quote, unknown_name_error
from msrs.reading.containers.sheet import Sheet
from msrs.reading.inputs.layout import DAY_COLUMNS, MARKETS, TIME_COLUMNS, TOTAL_PRICE, UNITS, Heading
from msrs.reading.inputs.mapping import SETTINGS, Mapping
from msrs.reading.inputs.proposing import feeds, flags, hour_columns, other_columns, time_columns, units, zones
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.spellings import folded

# What --map may call a column that no input has, and its meaning.
_MEANT_BY = {"meter": "part", "deal": "part", "revision": "revision", "time_zone": "zone", "side": "side"}
_OTHER_NAME_RANK = 100

NameTest = Callable[[str], object]


class Matcher:
    def __init__(self, catalog: Catalog, accounts: Collection[str], is_node: NameTest, is_unit: NameTest) -> None:
        self.catalog, self._accounts, self._is_node, self._is_unit = catalog, accounts, is_node, is_unit
        self._roles = {table.name: _roles_of(table) for table in catalog.inputs}
        self._own_names = {name for roles in self._roles.values() for name in roles}
        self._others = cache(lambda name: [at for at in catalog.other_names if re.fullmatch(at.names or "-", name)])
        self._meanings = cache(
            lambda name: [at for at, its in catalog.meanings.items() if re.fullmatch(its.names, name)]
        )

    def is_known(self, name: str) -> bool:
        """`name` is folded. Most cells of a file are numbers, and no names."""
        is_word = name[:1].isalpha()
        return is_word and (name in self._own_names or bool(self._others(name)) or hour_columns.is_hour_column(name))

    def check(self, mapping: Mapping) -> None:
        """Refuses what is wrong with any file."""
        if mapping.as_input:
            self.catalog.input(mapping.as_input)
        for flag in mapping.given("--map", "--set"):
            name, others = (flag.value, _MEANT_BY) if flag.option == "--map" else (flag.name, SETTINGS)
            if not self.is_known(folded(name)) and folded(name) not in map(folded, others):
                known = {each for table in self.catalog.inputs for each in column_choices(table)}
                raise unknown_name_error("input column", name, sorted({*known} - {*_MEANT_BY} | {*others}))
        for name, choices in SETTINGS.items():
            is_zone = name == "time_zone" and self.catalog.meanings["zone"].found_in(mapping.constant(name))
            if not is_zone and mapping.setting(name) not in ("", *map(str.lower, choices)):
                raise RefusedError(f"--set {name}: found {quote(mapping.constant(name))}, expected {one_of(choices)}")

    def draft(self, sheet: Sheet, heading: Heading, mapping: Mapping, table: Input) -> Draft:
        """As far as it takes to tell how well the input fits."""
        draft = Draft(sheet, table, heading, mapping, self.catalog.meanings)
        flags.rename_columns(draft)
        mapped = {folded(name): [meaning] for name, meaning in _MEANT_BY.items()}
        meanings = {at: mapped.get(name) or self._meanings(name) for at, name in enumerate(draft.names) if name}
        draft.meant = {at: found[-1] for at, found in meanings.items() if found}
        self._add_columns(draft)
        if table.has_intervals and "mw" in table.column:
            hour_columns.find_hour_columns(draft)
        flags.add_translations(draft)
        flags.add_conditions_and_scales(draft)
        other_columns.apply_meanings(draft, self._accounts)
        self._add_constants(draft)
        other_columns.settle_unit(draft, self._is_unit)
        time_columns.settle_times(draft)
        feeds.settle_prices(draft)
        if table.has_intervals:
            zones.settle_zone(draft)
        other_columns.account_for_the_rest(draft, self._accounts)
        return draft

    def finished(self, draft: Draft, *, asks_units: bool) -> Draft:
        units.settle_units(draft, asks_units)
        time_columns.check_mapped_times(draft)
        draft.by_name = {role for role, name in draft.found_as.items() if name.endswith("name")}
        return draft

    def _role(self, table: Input, name: str, *, is_said: bool) -> tuple[str, int] | None:
        """With its rank among the names for that role. A bare unit may stand for an input's first column of MW."""
        roles = self._roles[table.name]
        if is_said and name in UNITS and name not in roles:
            name = next((folded(each.name[:-2] + name) for each in table.columns if each.is_mw), name)
        others = (each.role for each in self._others(name) if each.input in (None, table.name))
        return roles.get(name) or next(((role, _OTHER_NAME_RANK) for role in others if folded(role) in roles), None)

    def _add_columns(self, draft: Draft) -> None:
        found: dict[str, list[tuple[int, int]]] = {}
        mapped = draft.flagged("--map")
        for index, name in enumerate(draft.names):
            if role := self._role(draft.table, name, is_said=index in mapped or bool(draft.mapping.as_input)):
                rank = -1 if index in mapped else role[1] + name.endswith("name")
                found.setdefault(role[0], []).append((rank, index))
        for name, ranked in found.items():
            (rank, index), *others = sorted(ranked)
            if others and others[0][0] == rank:
                second = others[0][1]
                draft.fault(f"{name} is there twice", Question("--map", draft.heading.ref(second)), index=second)
            draft.sources[name], draft.found_as[name] = index, draft.names[index]

    def _add_constants(self, draft: Draft) -> None:
        for flag in draft.mapping.given("--set"):
            if not (found := self._role(draft.table, folded(flag.name), is_said=True)):
                continue
            role, own = found[0], draft.sources.get(found[0])
            # An ID may stand for the one node of a file, if msrs does not know its name.
            names = draft.heading.samples[own] if role.endswith("pnode_id") and isinstance(own, int) else ()
            is_by_name = len(names) == 1 and not names[0].isdigit() and not self._is_node(names[0])
            if draft.hours and role in ("mw", *TIME_COLUMNS):
                draft.fault(f"it has a column per hour, so no one value can be its {role}")
            elif (own is not None and not is_by_name) or _has_stand_ins(draft, role):
                draft.overruled.append(flag)
            else:
                draft.limited |= {own: names[0].__eq__} if isinstance(own, int) else {}
                draft.sources[role], draft.found_as[role] = flag.value, folded(flag.name)
                draft.filled.append(flag)


def _has_stand_ins(draft: Draft, role: str) -> bool:
    has_range = "term" in draft.sources or {"start_date", "end_date"} <= set(draft.sources)
    return bool(draft.markets) if role == "market" else role == "date" and has_range


def column_choices(table: Input) -> list[str]:
    """What --map can name, without the aliases. A column of MW comes in each unit."""
    roles = _roles_of(table)
    names = [*table.column, *(role.partition("@")[0] for role, _ in roles.values())]
    names += [name.removesuffix("mw") + unit for name in names if name.endswith("mw") for unit in UNITS]
    others = ["meter", "revision"] * bool(table.quantities) + ["time_zone"] * table.has_intervals
    others += ["side"] * any(column.is_signed_by_side for column in table.columns)
    return [name for name in dict.fromkeys(names) if folded(name) in roles] + others


def count_known(matcher: Matcher, mapping: Mapping, cells: Sequence[str]) -> int:
    mapped = {folded(flag.name) for flag in mapping.flags if flag.option == "--map"}
    return sum(name in mapped or matcher.is_known(name) for name in set(map(folded, cells)) - {""})


def _roles_of(table: Input) -> dict[str, tuple[str, int]]:
    """Each name that the input answers to, with its role and its rank among the names for that role."""
    stand_ins = [
        *DAY_COLUMNS * (table.grain in ("day", "interval")),
        *TIME_COLUMNS * table.has_intervals,
        *["unit_id"] * bool(table.unit_gives),
        *["uom"] * any(column.is_mw for column in table.columns),
        *filter(None, (table.current_flag, table.latest_by)),
    ]
    roles = {folded(role): (role, 0) for role in stand_ins}
    for column in table.columns:
        names = [column.name, *column.aliases]
        if column.is_mw:
            others = [unit for unit in units.allowed(table) if unit != "mw"]
            names += [name.removesuffix("mw") + unit for name in names if name.endswith("mw") for unit in others]
        for role, role_names in ((column.name, names), (TOTAL_PRICE, column.total_aliases)):
            for rank, name in enumerate(role_names):
                roles[folded(name)] = role, 2 * rank
                for market in MARKETS * column.per_market:
                    roles[folded(name + market)] = f"{role}@{market}", 2 * rank
    return roles
