"""Finds the columns that give a row's time, under whatever names."""

import re

from msrs.reading.inputs.layout import START_COLUMNS
from msrs.reading.inputs.proposing import hour_columns, name_hints
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.spellings import folded
from msrs.reading.times import ZONES, has_offset, is_clock, is_time, minutes_of_clock


def settle_times(draft: Draft) -> None:
    """Where a file has two ways to give the time, the plainer is kept, and the other is left over."""
    sources = draft.sources
    hour = sources.get("hour_beginning")
    if isinstance(hour, int) and not re.fullmatch(r"(?i)(HB ?)?\d\d?(\.0)?[*x]?|", draft.heading.examples[hour]):
        del sources["hour_beginning"]
    if "interval_start_utc" in draft.missing:
        _find_start(draft, bool(draft.mapping.setting("time_zone")) or draft.column_meaning("zone") is not None)
    if "interval_start_utc" in draft.missing:
        _find_lone_end(draft)
    if draft.start_role or draft.hour_role:
        draft.hours.clear()
    has_range = {"start_date", "end_date"} <= set(sources)
    spare = ["mw"] * bool(draft.hours) + ["hour_beginning"] * bool(draft.start_role or "hour_ending" in sources)
    if draft.start_role:
        draft.zone = START_COLUMNS[draft.start_role]
        if isinstance(start := sources[draft.start_role], int):
            _settle_start(draft, start)
        spare += ["start_date", "end_date", "term"]
    elif has_range or "term" in sources:
        spare += ["interval_end", "date", *(["term"] if has_range else ["start_date", "end_date"])]
    else:
        spare += ["interval_end", *["start_date", "end_date"] * ("date" in sources)]
    for role in spare if draft.table.is_dated else ():
        sources.pop(role, None)


def check_mapped_times(draft: Draft) -> None:
    """A --map must not shift the times."""
    for index in draft.flagged("--map") & draft.used:
        name, target = draft.heading.names[index], draft.names[index]
        zone = next((zone for role, zone in START_COLUMNS.items() if folded(role) == target), None)
        is_start, is_end, own_zone = name_hints.is_a_start(name), name_hints.is_an_end(name), draft.zone_in(name)
        if is_end and (zone or draft.sources.get("hour_beginning") == index):
            draft.fault("it would take an interval's end for its start", index=index)
        elif (
            is_start
            and not is_end
            and (draft.sources.get("hour_ending") == index or hour_columns.is_hour_column(target))
        ):
            draft.fault("it would take an hour's start for its end", index=index)
        elif zone in ZONES and own_zone and (own_zone == "UTC") != (zone == "UTC"):
            advice = "A start in UTC is interval_start_utc, and one in Eastern time datetime_beginning_ept"
            draft.fault(f"it would read {own_zone} as {zone}. {advice}", index=index)


def _find_start(draft: Draft, has_zone: bool) -> None:
    """A lone column of times with an offset, or of clock times beside a date, unless its name says otherwise."""
    heading, has_day = draft.heading, {"date", "start_date"} & set(draft.sources)
    timed = [
        index
        for index, example in enumerate(heading.examples)
        if draft.names[index]
        and (
            has_offset(example)
            or (has_zone and ":" in example and is_time(example) and not draft.hour_role)
            or (has_day and is_clock(example) and (":" in example or "time" in draft.names[index]))
        )
        and not name_hints.is_an_end(heading.described(index))
        and index != draft.sources.get("interval_end")
        and not name_hints.is_bookkeeping(heading.names[index])
    ]
    starts = [index for index in timed if name_hints.is_a_start(heading.names[index])]
    # A clock time under "Hour" or "Interval" is as often its end, and a title may say that any is.
    are_ends = any("ending" in cell.lower() for _, cells in heading.titles for cell in cells)
    named = [
        index
        for index in timed
        if re.search(
            "time" if is_clock(heading.examples[index]) else "time|date|interval|hour|^ts$", draft.names[index]
        )
        and not (are_ends and is_clock(heading.examples[index]))
    ]
    if len(chosen := starts or named) == 1:
        _take_for_start(draft, chosen[0])


def _find_lone_end(draft: Draft) -> None:
    heading, has_day = draft.heading, "date" in draft.sources
    ends = [
        index
        for index, example in enumerate(heading.examples)
        if (name_hints.is_an_intervals_end(draft.names[index]) and draft.names[index] != "enddate")
        and ((":" in example and is_time(example)) or (has_day and minutes_of_clock(example) is not None))
    ]
    has_starts = any(name_hints.is_a_start(heading.names[index]) for index in draft.unused if draft.names[index])
    if len(ends) == 1 and not has_starts:
        _take_for_start(draft, ends[0])
        draft.has_ends_only = True


def _take_for_start(draft: Draft, index: int) -> None:
    for role in [role for role, source in draft.sources.items() if source == index]:
        del draft.sources[role]
    draft.sources["interval_start"] = index


def _settle_start(draft: Draft, start: int) -> None:
    sources, heading = draft.sources, draft.heading
    day = sources.get("date", sources.get("start_date"))
    example = heading.examples[start]
    if day is not None and (is_clock(example) or (draft.has_ends_only and not is_time(example))):
        draft.days_of_clocks[start] = day
        draft.is_start_named = name_hints.is_a_start(heading.names[start]) or start in draft.flagged("--map")
    if draft.zone == "unknown":
        described = [heading.described(each) for each in (start, draft.days_of_clocks.get(start)) if type(each) is int]
        named = draft.zone_in(" ".join(described))
        draft.zone = "UTC" if named == "UTC" else "EPT" if named or draft.days_of_clocks else "unknown"
    if draft.has_ends_only:
        return

    if (end := sources.get("interval_end", _find_end(draft, start))) is not None:
        sources["interval_end"] = end
    if isinstance(end, int) and is_clock(heading.examples[end]):
        end_day = sources.get("end_date") if "date" not in sources else None
        draft.days_of_clocks[end] = draft.days_of_clocks.get(start, start) if end_day is None else end_day
    elif draft.days_of_clocks and "date" not in sources and "end_date" in sources:
        draft.fault("a range of days needs hour_ending or a column per hour, not clock times")


def _find_end(draft: Draft, start: int) -> int | None:
    heading = draft.heading

    def is_of_days(index: int) -> bool:
        return bool(re.search("date(?!time)", folded(heading.names[index])))

    ends = [
        index
        for index, example in enumerate(heading.examples)
        if draft.names[index]
        and name_hints.is_an_intervals_end(heading.names[index])
        and (is_time(example) or is_clock(example))
        and is_of_days(index) <= is_of_days(start)
    ]
    return min(
        ends,
        key=lambda index: (draft.zone_in(heading.described(index)) == "UTC") != (draft.zone == "UTC"),
        default=None,
    )
