"""A row for each day, with a column for each hour, or for each half, quarter or twelfth of one."""

import re
from itertools import pairwise

from msrs.messages import Question
from msrs.reading.inputs.layout import LENGTHS, Slot
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.spellings import folded
from msrs.reading.times import minutes_of_clock

_DAY = 1440
_HOUR_ENDING = re.compile(r"(?:ept)?(?:he|hourending)([0-9]{1,2}?)(?:00)?([*x])?(?:ept)?(?:[km]?wh?)?")
_NUMBERED = re.compile(r"(?:h|hr|hour)?([0-9]{1,2})([*x])?")
# Utilities mark the second of the autumn's two hours with D or DST.
_CLOCK = re.compile(r"(?:int(?:erval)?[ _]?)?(?:(end|start|begin)[a-z]*[ _]?)?([0-9].*?) ?(\*|x|d|dst)?", re.IGNORECASE)


def is_hour_column(name: str) -> bool:
    return bool(_HOUR_ENDING.fullmatch(name))


def is_extra_hour(name: str) -> bool:
    """A column of the hour that autumn repeats, or a flag beside one."""
    return bool(re.match(r"[a-z]*0*(([12]|[12][0-5][05])(am)?(\*|x|d$|dst)|25(00)?(?![0-9]))", folded(name)))


def find_hour_columns(draft: Draft) -> None:
    found = _matching(_HOUR_ENDING, draft.names) or _counted_to_24(draft.names) or _by_clock(draft)
    for index, slot in found.items():
        if draft.hours.setdefault(slot, index) != index:
            draft.fault("this hour is there twice", Question("--map", draft.heading.ref(index)), index=index)


def _matching(pattern: re.Pattern[str], names: list[str]) -> dict[int, Slot]:
    matches = enumerate(map(pattern.fullmatch, names))
    return {index: Slot(int(match[1]), bool(match[2])) for index, match in matches if match}


def _counted_to_24(names: list[str]) -> dict[int, Slot]:
    found = _matching(_NUMBERED, names)
    return found if {slot.hour_ending for slot in found.values()} - {25} == set(range(1, 25)) else {}


def _by_clock(draft: Draft) -> dict[int, Slot]:
    """Only a whole day's columns tell whether they are starts, from 00:00, or ends, up to midnight."""
    clocks: dict[int, tuple[int, bool]] = {}
    says_end = False
    for index, name in enumerate(draft.heading.names):
        match = _CLOCK.fullmatch(name.strip()[:50]) if draft.names[index] else None
        if match and (minutes := minutes_of_clock(match[2])) is not None:
            clocks[index], says_end = (minutes, bool(match[3])), (match[1] or "").lower() == "end"
    usual = [minutes for minutes, is_repeated in clocks.values() if not is_repeated]
    # Midnight stands first among starts, and last among ends, also in columns that run backwards.
    are_starts = (usual[::-1] if usual[1:2] > usual[2:3] else usual)[:1] == [0] and not says_end
    ends = usual if are_starts else [minutes or _DAY for minutes in usual]
    length = min((later - earlier for earlier, later in pairwise(sorted(set(ends)))), default=0)
    if _DAY in usual and not are_starts and not any(minutes % 60 for minutes in usual):
        length = 60
    elif length not in LENGTHS or len(usual) < _DAY // length - 60 // length or (are_starts and _DAY in usual):
        return {}
    draft.minutes = length
    starts = {index: minutes if are_starts else (minutes or _DAY) - length for index, (minutes, _) in clocks.items()}
    return {index: Slot(start // 60 + 1, clocks[index][1], start % 60) for index, start in starts.items()}
