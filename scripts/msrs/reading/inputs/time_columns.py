"""Finds the columns that give a row's time, under whatever names."""

import re

from msrs.reading.inputs import name_hints
from msrs.reading.inputs.layout import START_COLUMNS, Layout
from msrs.reading.inputs.name_hints import folded
from msrs.reading.times import has_offset, is_clock, is_time, minutes_of_clock


def settle_times(layout: Layout, names: list[str], has_zone: bool) -> None:
    """Where a file has two ways to give the time, keep the plainer. `names` is empty for a column to pass over."""
    sources = layout.sources
    if "interval_start_utc" in layout.missing:
        _find_start(layout, names, has_zone or layout.column_meaning("zone") is not None)
    if "interval_start_utc" in layout.missing:
        _find_lone_end(layout, names)
    if layout.start_role or "hour_ending" in sources:
        layout.hours.clear()
    if layout.hours:
        sources.pop("mw", None)
        layout.found_as["day's total"] = layout.found_as.pop("mw", "")
    if layout.start_role:
        start = sources[layout.start_role]
        layout.zone = START_COLUMNS[layout.start_role]
        if isinstance(start, int):
            _settle_start(layout, start, names)
        for role in ("start_date", "end_date"):
            sources.pop(role, None)


def _find_start(layout: Layout, names: list[str], has_zone: bool) -> None:
    """A lone column of times with an offset, or of clock times beside a date, unless its name says otherwise."""
    heading, has_day = layout.heading, {"date", "start_date"} & set(layout.sources)
    timed = [
        index
        for index, example in enumerate(heading.examples)
        if names[index]
        and (
            has_offset(example)
            or (has_zone and ":" in example and is_time(example) and "hour_ending" not in layout.sources)
            or (has_day and is_clock(example) and (":" in example or "time" in names[index]))
        )
        and not name_hints.is_an_end(heading.described(index))
        and not name_hints.is_bookkeeping(heading.names[index])
    ]
    starts = [index for index in timed if name_hints.is_a_start(heading.names[index])]
    # A clock time under "Hour" or "Interval" is as often its end, and a title may say that any is.
    are_ends = any("ending" in cell.lower() for _, cells in heading.titles for cell in cells)
    named = [
        index
        for index in timed
        if re.search("time" if is_clock(heading.examples[index]) else "time|date|interval|hour|^ts$", names[index])
        and not (are_ends and is_clock(heading.examples[index]))
    ]
    if len(chosen := starts or named) == 1:
        _take_for_start(layout, chosen[0])


def _find_lone_end(layout: Layout, names: list[str]) -> None:
    heading, has_day = layout.heading, "date" in layout.sources
    ends = [
        index
        for index, example in enumerate(heading.examples)
        if (name_hints.is_an_intervals_end(names[index]) and names[index] != "enddate")
        and ((":" in example and is_time(example)) or (has_day and minutes_of_clock(example) is not None))
    ]
    has_starts = any(name_hints.is_a_start(heading.names[index]) for index in layout.unused() if names[index])
    if len(ends) == 1 and not has_starts:
        _take_for_start(layout, ends[0])
        layout.has_ends_only = True


def _take_for_start(layout: Layout, index: int) -> None:
    for role in [role for role, source in layout.sources.items() if source == index]:
        del layout.sources[role]
    layout.sources["interval_start"] = index


def _settle_start(layout: Layout, start: int, names: list[str]) -> None:
    sources, heading = layout.sources, layout.heading
    day = sources.get("date", sources.get("start_date"))
    example = heading.examples[start]
    if day is not None and (is_clock(example) or (layout.has_ends_only and not is_time(example))):
        layout.days_of_clocks[start] = day
    if layout.zone == "unknown":
        described = [heading.described(each) for each in (start, layout.days_of_clocks.get(start)) if type(each) is int]
        named = layout.zone_in(" ".join(described))
        layout.zone = "UTC" if named == "UTC" else "EPT" if named or layout.days_of_clocks else "unknown"
    if layout.has_ends_only:
        return

    if (end := sources.get("interval_end", _find_end(layout, start, names))) is not None:
        sources["interval_end"] = end
    if isinstance(end, int) and is_clock(heading.examples[end]):
        end_day = sources.get("end_date") if "date" not in sources else None
        layout.days_of_clocks[end] = layout.days_of_clocks.get(start, start) if end_day is None else end_day
    elif layout.days_of_clocks and "date" not in sources and "end_date" in sources:
        layout.faults.append("a range of days needs hour_ending or a column per hour, not clock times")


def _find_end(layout: Layout, start: int, names: list[str]) -> int | None:
    heading = layout.heading

    def is_of_days(index: int) -> bool:
        return bool(re.search("date(?!time)", folded(heading.names[index])))

    ends = [
        index
        for index, example in enumerate(heading.examples)
        if names[index]
        and name_hints.is_an_intervals_end(heading.names[index])
        and (is_time(example) or is_clock(example))
        and is_of_days(index) <= is_of_days(start)
    ]
    return min(
        ends,
        key=lambda index: (layout.zone_in(heading.described(index)) == "UTC") != (layout.zone == "UTC"),
        default=None,
    )
