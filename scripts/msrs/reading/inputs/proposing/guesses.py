"""What a file's unknown columns may be, by their values and the hints in their names. A guess is only ever proposed."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, product

from msrs.catalog import is_among
from msrs.catalog.meanings import Meaning
from msrs.messages import OPEN, Question
from msrs.reading.inputs.layout import HOUR_COLUMNS, UNITS
from msrs.reading.inputs.proposing import name_hints, units
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.proposing.names import column_choices
from msrs.reading.inputs.proposing.other_columns import factor_of, scaled_by
from msrs.reading.inputs.proposing.proposer import Proposer
from msrs.reading.spellings import BadCellError, parser_of
from msrs.reading.times import ASK_ORDER, OFFSETS, has_offset, is_clock, is_time, parse_date, parse_term

# So many of a column's distinct values are looked at.
_SOME = 200
_MOST_AMOUNTS = 6


def guess_columns(draft: Draft, proposer: Proposer) -> Iterator[Question]:
    """A --map for each. Where it is one of a few roles, its answer is still open."""
    table, heading = draft.table, draft.heading
    tests: dict[str, Callable[[str], object]] = {
        "customer_code": lambda cell: cell.upper() in proposer.accounts,
        **{at.name: partial(_reads, parser_of(at)) for at in table.columns if at.choices and at.type == "varchar"},
        **{at.name: partial(is_among, names=(*at.known, *at.spellings)) for at in table.columns if at.known},
        "pnode_id": proposer.is_node,
        "unit_id": proposer.is_unit,
        "uom": lambda cell: draft.meanings["unit"].read(cell) in UNITS,
        "time_zone": lambda cell: cell.upper() in OFFSETS and len(cell) > 1,
    }
    hints = {at.role: at.hints for at in proposer.catalog.other_names if at.hints and at.input in (None, table.name)}

    def has_its_values(role: str, index: int) -> bool:
        return role in tests and all(map(tests[role], heading.samples[index][:_SOME]))

    def has_its_hint(role: str, index: int) -> bool:
        if (
            role not in hints
            or draft.meant.get(index, "part") != "part"
            or not re.search(hints[role], draft.names[index])
        ):
            return False
        are_numbers, column = name_hints.are_numbers(heading.samples[index][:_SOME]), draft.column_of(role)
        if column and column.scale:
            return are_numbers
        # A utility's number for a meter is no account of ours.
        is_id = role.endswith("_id") and not name_hints.unit_in(heading.names[index])
        return is_id or not (are_numbers or index in draft.parts)

    unknown = [index for index in draft.unknown if index not in draft.flagged("--map")]
    found = dict(_times(draft, unknown))
    free = [role for role in column_choices(table) if role not in {at.partition("@")[0] for at in draft.sources}]
    # A column that changes no number may still give what the file lacks.
    spare = [
        index for index in draft.passed if draft.names[index] and heading.samples[index] and index not in draft.wanted
    ]
    for fits, index in product((has_its_values, has_its_hint), (*unknown, *spare)):
        roles = (role for role in free if (index in unknown or role in draft.missing) and fits(role, index))
        if index not in found and (role := next(roles, None)):
            found[index] = _in_its_unit(draft, index, role)
            free.remove(role)
    return (_question(draft, index, roles) for index, roles in sorted(found.items()))


def guess_amount(draft: Draft, is_known: Callable[[str], bool]) -> list[Question]:
    """Where the input lacks one amount: the columns in MW or MWh, or without any, those of numbers."""
    heading, columns = draft.heading, draft.table.column
    wanted = [columns[name] for name in draft.missing if name in columns and columns[name].scale]
    if len(wanted) != 1:
        return []
    is_energy = wanted[0].name in draft.table.quantities
    numbers = [
        at for at in draft.unknown if at not in draft.meant and name_hints.are_numbers(heading.samples[at][:_SOME])
    ]
    numbers = [
        at for at in numbers if not re.search(r"(?i)(\b|_)id$" + r"|\$|price|lmp|cost" * is_energy, heading.names[at])
    ]
    # One that has the name of another input's column is that, as an hour is.
    numbers = [at for at in numbers if name_hints.unit_in(heading.names[at]) or not is_known(draft.names[at])]
    in_units = [at for at in numbers if name_hints.unit_in(heading.described(at))]
    found = [at for at in in_units or numbers if at not in draft.flagged("--map")]
    if (in_units and not is_energy) or len(found) > (_MOST_AMOUNTS if draft.table.has_intervals and is_energy else 1):
        return []
    # Of several, the first stands in while the rows are tried.
    choices = [[*_in_its_unit(draft, at, wanted[0].name), *["ignore"] * (len(found) > 1)] for at in found]
    return [
        _question(draft, at, roles[::-1] if at != found[0] else roles)
        for at, roles in zip(found, choices, strict=True)
        if roles
    ]


def factors_unknown(draft: Draft) -> list[Meaning]:
    """The meanings of the columns of multipliers, or of a price's unit, that no --scale agrees with."""
    return [meaning for meaning in map(draft.meaning_of, draft.unknown) if meaning and meaning.scales]


def guess_scales(draft: Draft) -> Iterator[Question]:
    for meaning in factors_unknown(draft):
        factor = factor_of(draft, meaning)
        for source in scaled_by(draft, meaning):
            name = "mw" if draft.hours else draft.heading.ref(source)
            yield Question("--scale", name, answer=f"{factor:f}" if factor else OPEN)


def guess_clock_change(draft: Draft) -> list[Question]:
    """Times on local clocks will need this in November, and it changes no other day."""
    start = draft.sources.get(draft.start_role or "")
    is_local = draft.zone != "UTC" and isinstance(start, int) and not has_offset(draft.heading.examples[start])
    return [ASK_ORDER] * is_local


def guess_lacking_values(draft: Draft, accounts: Collection[str]) -> Iterator[Question]:
    """A --set for each. A file without days is more often a month's than a day's."""
    has_days = any(
        is_time(draft.heading.examples[at]) and "/" in draft.heading.examples[at].replace("-", "/")
        for at in draft.unknown
    )
    for column in (draft.table.column[name] for name in draft.missing if name not in draft.lacking):
        if column.name != "date":
            yield Question(
                "--set", column.name, tuple(sorted(accounts) if column.is_account else map(str, column.choices))
            )
        elif not has_days:
            yield from (Question("--set", name) for name in ("start_date", "end_date") if name not in draft.sources)


def _question(draft: Draft, index: int, roles: Sequence[str]) -> Question:
    return Question("--map", draft.heading.ref(index), tuple(roles), roles[0] if len(roles) == 1 else OPEN)


def _reads(parse: Callable[[str], object], cell: str) -> bool:
    with suppress(BadCellError):
        parse(cell)
        return True
    return False


def _in_its_unit(draft: Draft, index: int, role: str) -> Sequence[str]:
    if not role.endswith("mw"):
        return [role]
    stem, unit = role.removesuffix("mw"), name_hints.unit_in(draft.heading.described(index))
    if "uom" in draft.sources or (unit and unit not in UNITS):
        return [stem + ("mwh" if unit == "gwh" else "mw")]
    return [stem + each for each in units.allowed(draft.table) if unit in (None, each)]


def _days(draft: Draft, cells: dict[int, Sequence[str]]) -> dict[int, Sequence[str]]:
    names, ends = draft.heading.names, [role for role in ("start_date", "end_date") if role not in draft.sources]
    days = {
        at: [parse_date(cell, way) for cell in cells[at]]
        for at, way in product(cells, (True, False))
        if all(_reads(partial(parse_date, day_first=way), cell) for cell in cells[at])
        and (not name_hints.are_numbers(cells[at]) or re.search("(?i)da(te|y)|start|end", names[at]))
    }
    terms = [
        at for at in cells if at not in days and all(":" not in cell and _reads(parse_term, cell) for cell in cells[at])
    ]
    if terms or {"date", "term"} & set(draft.sources):
        return {at: ["term"] for at in terms[:1] if not draft.table.has_intervals}
    named = [at for at in days if name_hints.is_a_start(names[at]) or name_hints.is_an_end(names[at])]
    chosen = sorted(
        named if len(days) > len(ends) else days, key=lambda at: (name_hints.is_an_end(names[at]), days[at][0])
    )
    if len(chosen) == len(ends):
        return {at: [role] for at, role in zip(chosen, ends, strict=True)}
    # The first of a month may stand for all of it.
    is_monthly = not draft.table.has_intervals and all(day.day == 1 for day in chain(*days.values()))
    return {at: ["term"] * is_monthly + ["date"] for at in days if len(days) == 1}


def _times(draft: Draft, unknown: Sequence[int]) -> Iterator[tuple[int, Sequence[str]]]:
    names = draft.heading.names
    unknown = [at for at in unknown if not name_hints.is_bookkeeping(names[at]) and draft.meant.get(at) != "trade_date"]
    cells = {
        at: draft.heading.samples[at][:_SOME] for at in unknown if {"date", "interval_start_utc"} & {*draft.missing}
    }
    yield from (days := _days(draft, cells)).items()
    for at in (
        at for at in cells if at not in days and draft.table.has_intervals and not (draft.hours or draft.hour_role)
    ):
        hours = {cell.removesuffix("*").lstrip("0") for cell in cells[at]}
        is_start, is_end = name_hints.is_a_start(names[at]), name_hints.is_an_end(names[at])
        if all(":" in cell and (is_time(cell) or is_clock(cell)) for cell in cells[at]):
            is_end = is_end or any("24:00" in cell for cell in cells[at])
            yield at, ["interval_start"] * (not is_end) + ["interval_end"] * (is_end or not is_start)
        elif hours <= {"", *map(str, range(1, 26))} and (len(hours) > 22 or re.search("(?i)h(ou)?r", names[at])):
            is_start, is_end = is_start or "" in hours, is_end or "24" in hours
            yield at, HOUR_COLUMNS if is_start == is_end else [HOUR_COLUMNS[is_start]]
