"""What a file's unknown columns may be, by their values and the hints in their names. A guess is only ever proposed."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import product

from msrs.catalog import is_among
from msrs.messages import OPEN, Question
from msrs.reading.inputs.layout import HOUR_COLUMNS, UNITS
from msrs.reading.inputs.proposing import name_hints, units
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.proposing.names import column_choices
from msrs.reading.inputs.proposing.proposer import Proposer
from msrs.reading.spellings import BadCellError, parser_of
from msrs.reading.times import OFFSETS, is_clock, is_time, parse_date, parse_term

# So many of a column's distinct values are looked at.
_SOME = 200


def guess_columns(draft: Draft, proposer: Proposer) -> Iterator[Question]:
    """A --map for each. Where it is one of a few roles, its answer is still open."""
    table, heading = draft.table, draft.heading
    tests: dict[str, Callable[[str], object]] = {
        "customer_code": lambda cell: cell.upper() in proposer.accounts,
        **{at.name: partial(_reads, parser_of(at)) for at in table.columns if at.choices and at.type == "varchar"},
        **{at.name: partial(is_among, names=(*at.known, *at.spellings)) for at in table.columns if at.known},
        "pnode_id": proposer.is_node,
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


def guess_amount(draft: Draft) -> list[Question]:
    """The only column of numbers, or the only one in MW or MWh, where the input lacks one amount."""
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
    in_units = [at for at in numbers if name_hints.unit_in(heading.described(at))]
    if len(found := in_units or numbers) != 1 or (in_units and not is_energy) or found[0] in draft.flagged("--map"):
        return []
    roles = _in_its_unit(draft, found[0], wanted[0].name)
    return [_question(draft, found[0], roles)] if roles else []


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


def _times(draft: Draft, unknown: Sequence[int]) -> Iterator[tuple[int, Sequence[str]]]:
    names, missing = draft.heading.names, draft.missing
    unknown = [at for at in unknown if not name_hints.is_bookkeeping(names[at]) and draft.meant.get(at) != "trade_date"]
    cells = {at: draft.heading.samples[at][:_SOME] for at in unknown}
    if not {"date", "interval_start_utc"} & set(missing):
        return
    days = [
        at
        for at in cells
        if any(all(_reads(partial(parse_date, day_first=way), cell) for cell in cells[at]) for way in (False, True))
        and (not name_hints.are_numbers(cells[at]) or re.search("(?i)da(te|y)|start|end", names[at]))
    ]
    days.sort(key=lambda at: name_hints.is_an_end(names[at]))
    ends = [role for role in ("start_date", "end_date") if role not in draft.sources]
    has_term = any(all(_reads(parse_term, cell) for cell in cells[at]) for at in cells if at not in days)
    if not ({"date", "term"} & set(draft.sources) or has_term) and len(days) in (1, len(ends)):
        yield from zip(days, ([role] for role in (ends if len(ends) == len(days) else ["date"])), strict=False)
    for at in (at for at in cells if at not in days):
        name, is_hourly = names[at], draft.table.has_intervals and not (draft.hours or draft.hour_role)
        hours = {cell.removesuffix("*").lstrip("0") for cell in cells[at]}
        is_start, is_end = name_hints.is_a_start(name), name_hints.is_an_end(name)
        if not draft.table.has_intervals and all(_reads(parse_term, cell) for cell in cells[at]):
            yield at, ["term"]
        elif is_hourly and all(":" in cell and (is_time(cell) or is_clock(cell)) for cell in cells[at]):
            is_end = is_end or any("24:00" in cell for cell in cells[at])
            yield at, ["interval_start"] * (not is_end) + ["interval_end"] * (is_end or not is_start)
        elif (
            is_hourly and hours <= {"", *map(str, range(1, 26))} and (len(hours) > 22 or re.search("(?i)h(ou)?r", name))
        ):
            is_start, is_end = is_start or "" in hours, is_end or "24" in hours
            yield at, HOUR_COLUMNS if is_start == is_end else [HOUR_COLUMNS[is_start]]
