"""Intervals that a file gives by their ends alone."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from itertools import pairwise

from msrs.messages import Question, RefusedError
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.inputs.layout import LENGTHS, Layout
from msrs.reading.spellings import BadCellError
from msrs.reading.times import end_on_the_clock, parse_time_by_end


def parser_of_ends(
    typed: TypedRows, layout: Layout, source: int, day_first: bool
) -> Callable[[str], tuple[datetime, date]]:
    """It gives the start and its day. Sets the layout's length."""
    ends: dict[datetime, tuple[int, int]] = {}
    spellings = f"select c{source}::varchar, min({typed.raw.line}), count(*) from {typed.source} group by all"
    for text, line, count in typed.raw.connection.execute(spellings).fetchall():
        with suppress(BadCellError):
            ends[end_on_the_clock((text or "").strip(), "UTC", day_first).replace(tzinfo=None)] = line, count
    layout.minutes = _length(typed, layout, source, ends)
    is_late = source in layout.days_of_clocks and _midnight_is_late(ends)
    return lambda text: parse_time_by_end(text, layout.zone, day_first, layout.minutes, is_late, ends)


def _length(typed: TypedRows, layout: Layout, source: int, ends: dict[datetime, tuple[int, int]]) -> int:
    stated = layout.sources.get("interval_minutes")
    if stated is not None and (first := "".join(typed.raw.values(stated)[:1]).removesuffix(".0")) in map(str, LENGTHS):
        return int(first)
    step = min((later - earlier for earlier, later in pairwise(sorted(ends))), default=timedelta(0))
    minutes = step // timedelta(minutes=1)
    on_the_hour, before = (
        sum(count for end, (_, count) in ends.items() if end.minute == at) for at in (0, 60 - minutes)
    )
    # More ends on the hour than just before it are those of a meter that reads by the hour.
    if ends and (minutes not in LENGTHS or on_the_hour > before + 1):
        raise RefusedError(
            f"{typed.path}, line {layout.heading.line}, {layout.label(source)}: it gives only the ends of intervals, "
            "and these do not tell one length. Give it with --set interval_minutes=",
            Question("--set", "interval_minutes", tuple(map(str, LENGTHS))),
        )
    return minutes or 60


def _midnight_is_late(ends: dict[datetime, tuple[int, int]]) -> bool:
    """Whether the first day's 00:00 stands at the end of that day's rows."""
    if not ends or (midnight := min(ends)).time() != time(0):
        return False
    others = sorted(end for end in ends if end.date() == midnight.date() and end != midnight)
    distances = [abs(ends[end][0] - ends[midnight][0]) for end in others]
    return bool(others) and distances[-1] < distances[0]
