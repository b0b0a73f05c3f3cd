"""The day, start and length of each row, from whichever columns a file gives them in."""

from contextlib import suppress
from dataclasses import replace
from datetime import UTC, date, datetime
from functools import partial

from msrs.messages import Question
from msrs.reading.inputs.applying import clock_changes, days, zero_rows
from msrs.reading.inputs.applying.cells import Cells
from msrs.reading.inputs.applying.ends import parser_of_ends
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.inputs.layout import LENGTHS, START_COLUMNS, Layout
from msrs.reading.spellings import BadCellError, trimmed
from msrs.reading.times import (
    ASK_ORDER,
    EASTERN,
    FIRST_YEAR,
    IN_ORDER,
    ZONES,
    ClockChangeError,
    offset_of,
    parse_day_of,
    parse_end,
    parse_hour_beginning,
    parse_hour_ending,
    parse_instants,
    parse_month,
    parse_time,
)
from msrs.sql import one_row, one_value

_MINUTES_OF_MARKET = {"REAL_TIME_5_MIN": 5, "REAL_TIME_HOURLY": 60, "DAY_AHEAD_HOURLY": 60}


def add_times(typed: TypedRows, layout: Layout) -> None:
    days.check_dates(typed, layout)
    clock_changes.check_fixed_zones(typed, layout)
    offset = None
    if "offset" in layout.sources:
        offset = typed.use("offset", typed.raw.spelled(layout.sources["offset"], "", _parse_offset, ["integer"]))
    if layout.table.grain == "month":
        months = typed.raw.spelled(layout.sources["month"], "month", parse_month, ["date"])
        typed.values["date"] = typed.use("month", months).value
    elif layout.start_role:
        _add_start(typed, layout, layout.start_role)
    else:
        days.add_days(typed, layout)
        if layout.has_whole_days:
            typed.lacks_hour, typed.values["interval_start_utc"] = "true", "null::timestamp"
        elif layout.table.has_intervals:
            _add_hours(typed, layout)
    day = typed.values["date"]
    if offset:  # The times were read as they stand on the clock.
        typed.values["interval_start_utc"] = f"({typed.values['interval_start_utc']} - to_hours({offset.value}))"
    if offset or (layout.zone != "EPT" and not layout.start_role):
        start = typed.values["interval_start_utc"]
        typed.values["date"] = f"timezone('{ZONES['EPT']}', timezone('UTC', {start}))::date"
    if typed.lacks_hour:
        zero_rows.add_hours(typed, day)
    if layout.start_role and not layout.has_ends_only:
        _check_other_times(typed, layout, layout.mapping.day_first)
    if layout.table.has_intervals:
        _add_given_length(typed, layout)


def _parse_offset(text: str) -> int:
    if (hours := offset_of(text)) is None:
        raise BadCellError("EST, EDT or an offset such as -05:00")
    return hours


def _add_start(typed: TypedRows, layout: Layout, role: str) -> None:
    source, day_first = layout.sources[role], layout.mapping.day_first
    if layout.has_ends_only and isinstance(source, int):
        parse = parser_of_ends(typed, layout, source, day_first)
    else:
        parse = partial(parse_time, zone=layout.zone, day_first=day_first)

    def parse_in_order(text: str) -> tuple[object, ...]:
        """With how often that time happens."""
        try:
            return *parse(text), 1 + (layout.has_ends_only and _ends_twice(text, layout))
        except ClockChangeError as error:
            if not layout.mapping.setting("clock_change"):
                raise
            return error.start, error.day, 2 * error.is_twice

    start = typed.raw.spelled(source, role, parse_in_order, ["timestamp", "date", "integer"])
    _, typed.values["date"], times = typed.use("interval_start_utc", start).values
    if layout.mapping.setting("clock_change"):
        typed.has_no_such_hour = f"{times} = 0"
        typed.cells["interval_start_utc"] = start.refused_where(f"{times} = 0", "0 in the hour that spring skips")
        clock_changes.put_in_order(typed, layout, f"{times} = 2")
    if isinstance(source, int) and source in layout.days_of_clocks and not layout.is_start_named:
        which = "end" if layout.has_ends_only else "start"
        typed.notices.append(f"{typed.path}: took {layout.label(source)} for the {which} of each interval.")
    if "interval_end" in layout.sources:
        _add_end(typed, layout, typed.values["interval_start_utc"], day_first)


def _ends_twice(text: str, layout: Layout) -> bool:
    """01:00 in autumn ends the hour before the repeated one, and by the clock also the first of those two."""
    with suppress(BadCellError):
        earlier, later = parse_instants(text, layout.zone, layout.mapping.day_first)
        return earlier < later
    return False


def _check_other_times(typed: TypedRows, layout: Layout, day_first: bool) -> None:
    """Two columns that disagree show that one is not in the zone that its name says."""
    start, day = typed.values["interval_start_utc"], typed.values["date"]
    for role in (*START_COLUMNS, "date", "hour_ending"):
        source = layout.sources.get(role)
        if role == layout.start_role or not isinstance(source, int) or source in layout.days_of_clocks.values():
            continue
        if role == "date" and layout.zone in ("UTC", "EPT", "unknown"):
            cells = typed.raw.spelled(source, role, partial(parse_day_of, day_first=day_first), ["date"], False)
            differs = f"{cells.value} <> {day}"
        elif role == "hour_ending" and layout.zone in ("UTC", "EPT", "unknown") and "offset" not in typed.cells:
            cells = replace(typed.raw.spelled(source, role, parse_hour_ending, ["integer", "boolean"]), problem=None)
            differs = f"{cells.value} <> {_hours_ending(typed, layout, day_first)}"
        elif role in START_COLUMNS:
            zone = START_COLUMNS[role].replace("unknown", "EPT")
            parse = partial(parse_instants, zone=zone, day_first=day_first)
            cells = typed.raw.spelled(source, role, parse, ["timestamp", "timestamp"], False)
            differs = f"{start} not in ({', '.join(cells.values)})"
        else:
            continue
        beside = typed.raw.label(layout.sources[layout.start_role or ""], layout.start_role or "")
        expected = f"what {beside} gives in Eastern time. Pass --ignore with the column that is wrong"
        typed.cells[f"beside {role}"] = cells.refused_where(differs, expected)
        typed.raw.questions[expected] = [Question("--map", layout.heading.ref(source))]


def _hours_ending(typed: TypedRows, layout: Layout, day_first: bool) -> str:
    """NULL on the two days whose hours files count in different ways."""

    def parse(text: str) -> int | None:
        with suppress(BadCellError):
            local: datetime = parse_time(text, layout.zone, day_first)[0].replace(tzinfo=UTC).astimezone(EASTERN)
            if local.replace(hour=0).dst() == local.replace(hour=23).dst():
                return local.hour + 1
        return None

    return typed.raw.spelled(layout.sources[layout.start_role or ""], "", parse, ["integer"]).value


def _add_end(typed: TypedRows, layout: Layout, start: str, day_first: bool) -> None:
    source = layout.sources["interval_end"]
    zone, is_clock = layout.zone_of_ends or layout.zone, source in layout.days_of_clocks
    end = typed.raw.spelled(
        source, "interval_end", lambda text: parse_end(text, zone, day_first, is_clock), ["timestamp", "timestamp"]
    )
    earlier, later = end.values
    moment = f"case when {earlier} > {start} then {earlier} else {later} end"
    minutes = f"date_diff('minute', {start}, {moment})"
    # An offset is the start's, and the clocks may have changed by the end. Rows in order may ignore that they did.
    if "offset" in typed.cells or layout.mapping.setting("clock_change"):
        local = start if "offset" in typed.cells else f"timezone('{ZONES.get(zone, 'UTC')}', timezone('UTC', {start}))"
        may_change = f"hour({local}) = 1 and dayofweek({local}) = 0 and month({local}) in (3, 11)"
        within_the_hour = f"(date_diff('minute', {start}, {earlier}) + 119) % 60 + 1"
        minutes = f"case when {may_change} then {within_the_hour} else {minutes} end"
    expected = "an end 5, 15, 30 or 60 minutes after the start"
    typed.cells["interval_end"] = replace(end, values=(minutes,)).refused_where(f"{minutes} not in {LENGTHS}", expected)


def _add_hours(typed: TypedRows, layout: Layout) -> None:
    has_offsets, is_in_order = "offset" in layout.sources, bool(layout.mapping.setting("clock_change"))
    if layout.hours:
        rows = ", ".join(str((place, *slot)) for place, slot in enumerate(layout.hours))
        typed.joins.append(f"cross join (values {rows}) as hours (place, hour, is_repeated, minute)")
        cells = Cells("''", ("hours.hour", "hours.is_repeated"), "''")
        lacking = "nothing or 0, since this day has no such hour. The repeated hour is HE 02*"
    else:
        role, may_lack = layout.hour_role or "", layout.table.takes_rows_of_zero
        parse = parse_hour_ending if role == "hour_ending" else parse_hour_beginning
        cells = typed.raw.spelled(layout.sources[role], role, parse, ["integer", "boolean"], not may_lack)
        typed.lacks_hour = cells.is_blank if may_lack else None
        lacking = (
            "an hour that this day has: the day the clocks go forward has no hour 3, "
            f"and only the day they go back has 2*. {IN_ORDER}, with 0 in the hour that is skipped"
        )
        typed.raw.questions[lacking] = [ASK_ORDER]
    hour, is_repeated = cells.values
    typed.cells["hour_ending"] = replace(cells, problem=None)

    span = f"select min({typed.values['date']}), max({typed.values['date']}) from {typed.source}"
    first, last = (day or date(FIRST_YEAR, 1, 1) for day in one_row(typed.raw.connection, span))
    midnight = f"timezone('UTC', timezone('{ZONES[layout.zone]}', {{}}))"
    typed.joins.append(f"""
        left join (
            select
                day::date as day,
                {midnight.format("day")} as midnight,
                date_diff('hour', midnight, {midnight.format("day + interval 1 day")}) - 24 as extra_hours
            from generate_series(timestamp '{first}', timestamp '{last}', interval 1 day) as days (day)
        ) as calendar on calendar.day = {typed.values["date"]}
    """)
    is_lacking = f"""{hour} not between 1 and 24 or ({hour} = 3 and calendar.extra_hours < 0)
        or ({is_repeated} and ({hour} <> 2 or calendar.extra_hours < 1))"""
    if has_offsets:
        is_lacking = "false"
    elapsed = f"{hour} - 1 + case when {hour} > 2 or {is_repeated} then calendar.extra_hours else 0 end"
    start = replace(
        cells, values=(f"calendar.midnight + to_hours({elapsed}){' + to_minutes(hours.minute)' * bool(layout.hours)}",)
    )
    typed.use("interval_start_utc", start.refused_where(is_lacking, lacking))
    # Where every day has the same columns, or the same rows, an hour that this day lacks holds nothing.
    typed.has_no_such_hour = is_lacking if layout.hours else f"{hour} = 3 and ({is_lacking})" if is_in_order else None
    if is_in_order and not layout.hours and not has_offsets:
        clock_changes.put_in_order(typed, layout, f"({hour} = 2 and not {is_repeated} and calendar.extra_hours > 0)")
    elif not has_offsets:
        clock_changes.check_repeated_hour(typed, layout, hour, is_repeated)


def parse_length(text: str) -> int:
    if text.removesuffix(".0") not in map(str, LENGTHS):
        raise BadCellError("5, 15, 30 or 60")
    return int(text.removesuffix(".0"))


def _add_given_length(typed: TypedRows, layout: Layout) -> None:
    """NULL where the file does not say. Where it says so twice, both must agree."""
    source = layout.sources.get("interval_minutes")
    stated = None if source is None else typed.raw.spelled(source, "interval_minutes", parse_length, ["integer"], False)
    given = [cells for cells in (typed.cells.get("interval_end"), stated, _minutes_of_market(typed, layout)) if cells]
    has_starts = bool(layout.start_role) and not layout.has_ends_only
    minutes = f"coalesce({', '.join(cells.value for cells in given) or 'null'})" if has_starts else str(layout.minutes)
    expected = "the length that the row's times give" if has_starts else f"{layout.minutes}, as the file's times give"
    for place, cells in enumerate(given):
        is_only = len(given) == 1 and has_starts
        typed.cells[f"length {place}"] = (
            cells if is_only else cells.refused_where(f"{cells.value} <> {minutes}", expected)
        )
    typed.values["interval_minutes"] = minutes
    typed.may_lack_length = has_starts and all(cells.is_blank for cells in given)


def fit_to_settlement(typed: TypedRows, layout: Layout) -> None:
    """PJM settles by 5 or 60 minutes, so a row of 15 or 30 stands for its five-minute intervals."""
    values = typed.values
    start, minutes = values["interval_start_utc"], values["interval_minutes"]
    if len(layout.markets) > 1:  # Each row of a five-minute file repeats the hour's day-ahead price.
        start = f"case when {values['market']} = 'DA' then date_trunc('hour', {start}) else {start} end"
        minutes = f"case when {values['market']} = 'DA' then 60 else {minutes} end"
    is_long = f"{minutes} in (15, 30)"
    if (layout.start_role or layout.minutes < 60) and one_value(
        typed.raw.connection, f"select bool_or({is_long}) from {typed.source}"
    ):
        typed.cells["interval_start_utc"] = typed.cells["interval_start_utc"].refused_where(
            f"{is_long} and minute({start}) % {minutes} <> 0", "a start on a multiple of the interval's length"
        )
        typed.joins.append(
            f"join range(6) as steps (step) on steps.step < case when {is_long} then {minutes} // 5 else 1 end"
        )
        start, minutes = f"{start} + to_minutes(5 * steps.step)", f"case when {is_long} then 5 else {minutes} end"
    values |= {"interval_start_utc": start, "interval_minutes": minutes}


def _minutes_of_market(typed: TypedRows, layout: Layout) -> Cells | None:
    """gridstatus names the length in the market."""
    source = layout.sources.get("market")
    if source is None or not all(trimmed(text).upper() in _MINUTES_OF_MARKET for text in typed.raw.spellings(source)):
        return None
    return typed.raw.spelled(source, "market", lambda text: _MINUTES_OF_MARKET[text.upper()], ["integer"])
