"""A row for each day, with a column for each hour, or for each half, quarter or twelfth of one."""

import re
from itertools import pairwise

from msrs.messages import quote
from msrs.reading.inputs.layout import Layout, Slot
from msrs.reading.times import minutes_of_clock

LENGTHS = (5, 15, 30, 60)
_DAY = 1440
_HOUR_ENDING = re.compile(r"(?:ept)?(?:he|hourending)([0-9]{1,2}?)(?:00)?([*x])?(?:ept)?(?:[km]?wh?)?")
_NUMBERED = re.compile(r"(?:h|hr|hour)?([0-9]{1,2})([*x])?")
# Utilities mark the second of the autumn's two hours with D or DST.
_CLOCK = re.compile(r"(.+?) ?(\*|x|d|dst)?", re.IGNORECASE)


def is_hour_column(name: str) -> bool:
    return bool(_HOUR_ENDING.fullmatch(name))


def find_hour_columns(layout: Layout, names: list[str]) -> None:
    """`names` are folded, and empty for a column to pass over."""
    found = _matching(_HOUR_ENDING, names) or _counted_to_24(names) or _by_clock(layout, names)
    for index, slot in found.items():
        if layout.hours.setdefault(slot, index) != index:
            layout.faults.append(f"the column {quote(layout.label(index))} is there twice")


def _matching(pattern: re.Pattern[str], names: list[str]) -> dict[int, Slot]:
    matches = enumerate(map(pattern.fullmatch, names))
    return {index: Slot(int(match[1]), bool(match[2])) for index, match in matches if match}


def _counted_to_24(names: list[str]) -> dict[int, Slot]:
    found = _matching(_NUMBERED, names)
    return found if {slot.hour_ending for slot in found.values()} - {25} == set(range(1, 25)) else {}


def _by_clock(layout: Layout, names: list[str]) -> dict[int, Slot]:
    """Only a whole day's columns tell whether they are starts, from 00:00, or ends, up to midnight."""
    clocks: dict[int, tuple[int, bool]] = {}
    for index, name in enumerate(layout.heading.names):
        match = _CLOCK.fullmatch(name.strip()) if names[index][:1].isdigit() else None
        if match and (minutes := minutes_of_clock(match[1])) is not None:
            clocks[index] = minutes, bool(match[2])
    usual = [minutes for minutes, is_repeated in clocks.values() if not is_repeated]
    are_starts = usual[:1] == [0]
    ends = usual if are_starts else [minutes or _DAY for minutes in usual]
    length = min((later - earlier for earlier, later in pairwise(sorted(set(ends)))), default=0)
    if _DAY in usual and not are_starts and not any(minutes % 60 for minutes in usual):
        length = 60
    elif length not in LENGTHS or len(usual) < _DAY // length - 60 // length or (are_starts and _DAY in usual):
        return {}
    layout.minutes = length
    starts = {index: minutes if are_starts else (minutes or _DAY) - length for index, (minutes, _) in clocks.items()}
    return {index: Slot(start // 60 + 1, clocks[index][1], start % 60) for index, start in starts.items()}
