"""Finds the columns that give a row's time, under whatever names, and holds them to the zone that they name."""

import re

from msrs.messages import quote
from msrs.reading.inputs import name_hints
from msrs.reading.inputs.layout import DAY_COLUMNS, START_COLUMNS, Layout
from msrs.reading.inputs.name_hints import ZONE_NAMES, folded
from msrs.reading.times import has_offset, is_clock, is_time

_HOUR_COLUMN = re.compile(r"(?:ept)?(?:he|hourending)([0-9]{1,2}?)(?:00)?([*x])?(?:ept)?(?:[km]?wh?)?")
_CLOCK_COLUMN = re.compile(r"([0-9]{1,2})00([*x])?")


def is_hour_column(name: str) -> bool:
    return bool(_HOUR_COLUMN.fullmatch(name))


def find_hour_columns(layout: Layout, names: list[str]) -> None:
    """HE 01, or 0100 where the columns run to 2400 and none is for a part of an hour."""
    are_clocks = "2400" in names and all(_CLOCK_COLUMN.fullmatch(name) for name in names if name.isdigit())
    for index, name in enumerate(names):
        hour = _HOUR_COLUMN.fullmatch(name) or (are_clocks and _CLOCK_COLUMN.fullmatch(name))
        if hour and layout.hours.setdefault((int(hour[1]), bool(hour[2])), index) != index:
            layout.faults.append(f"the column {quote(layout.label(index))} is there twice")


def settle_times(layout: Layout, names: list[str]) -> None:
    """Where a file has two ways to give the time, keep the plainer. `names` is empty for a column to pass over."""
    sources = layout.sources
    if "interval_start_utc" in layout.missing:
        _find_start(layout, names)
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
        for role in ("hour_ending", "start_date", "end_date"):
            sources.pop(role, None)
    _check_zones(layout, names)


def _find_start(layout: Layout, names: list[str]) -> None:
    """A lone column of times with an offset, or of clock times beside a date, unless its name says otherwise."""
    heading, has_day = layout.heading, {"date", "start_date"} & set(layout.sources)
    timed = [
        index
        for index, example in enumerate(heading.examples)
        if names[index]
        and (has_offset(example) or (has_day and is_clock(example) and (":" in example or "time" in names[index])))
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
        for role in [role for role, source in layout.sources.items() if source == chosen[0]]:
            del layout.sources[role]
        layout.sources["interval_start"] = chosen[0]


def _settle_start(layout: Layout, start: int, names: list[str]) -> None:
    sources, heading = layout.sources, layout.heading
    day = sources.get("date", sources.get("start_date"))
    if day is not None and is_clock(heading.examples[start]):
        layout.days_of_clocks[start] = day
    if layout.zone == "unknown":
        described = [heading.described(each) for each in (start, layout.days_of_clocks.get(start)) if type(each) is int]
        named = name_hints.zone_in(" ".join(described))
        if named != "other":
            layout.zone = named or ("eastern" if layout.days_of_clocks else "unknown")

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
    return min(ends, key=lambda index: name_hints.zone_in(heading.described(index)) != layout.zone, default=None)


def _check_zones(layout: Layout, names: list[str]) -> None:
    """A zone may stand in a name, in the row of units, in a column of its own or in a title."""
    heading, roles = layout.heading, [layout.start_role] if layout.start_role else ["hour_ending", *DAY_COLUMNS]
    columns = [each for each in (*map(layout.sources.get, roles), *layout.hours.values()) if isinstance(each, int)]
    if layout.zone == "unknown" or (layout.start_role and any(has_offset(heading.examples[at]) for at in columns)):
        return
    said = [heading.described(index) for index in columns]
    if layout.zone == "eastern":
        said += [heading.examples[index] for index, name in enumerate(names) if name in ("timezone", "tz")]
    if layout.zone == "eastern" and not any(map(name_hints.zone_in, said)):
        # A title with digits only says when the file was made.
        titles = (" ".join(cells) for _, cells in heading.titles)
        said += [title for title in titles if name_hints.zone_in(title) == "utc" and not re.search(r"\d:\d", title)]
    for text in said:
        if (zone := name_hints.zone_in(text)) and zone != layout.zone:
            layout.faults.append(
                f"{quote(text.strip())} says {ZONE_NAMES[zone]}, where {ZONE_NAMES[layout.zone]} is expected. "
                "Give each start in UTC as interval_start_utc, or with its offset"
            )
