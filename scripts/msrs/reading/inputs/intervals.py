"""The day, start and length of each row, from whichever columns a file gives them in."""

from dataclasses import replace

from msrs.reading.inputs.headers import START_COLUMNS, Layout
from msrs.reading.inputs.raw import Cells
from msrs.reading.inputs.staged import TypedRows
from msrs.reading.spellings import trimmed
from msrs.reading.times import FIRST_YEAR, LAST_YEAR, parse_date, parse_hour_ending, parse_month, parse_time
from msrs.sql import Connection, literal, one_value

_LONGEST_RANGE_YEARS = 10
_MINUTES_OF_MARKET = {"REAL_TIME_5_MIN": 5, "REAL_TIME_HOURLY": 60, "DAY_AHEAD_HOURLY": 60}


def unused_time_roles(layout: Layout) -> set[str]:
    """Columns that a better one makes needless, such as the Eastern time beside UTC."""
    if layout.start_role:
        needless = {*START_COLUMNS, "date", "start_date", "end_date", "hour_ending"} - {layout.start_role}
        return needless | ({"interval_end"} if "interval_minutes" in layout.sources else set())
    return {"interval_end"}


def add_times(typed: TypedRows, layout: Layout, day_first: bool) -> None:
    if layout.table.grain == "month":
        months = typed.raw.spelled(layout.sources["month"], "month", lambda text: (parse_month(text),), ["date"])
        typed.values["date"] = typed.use("month", months).value
        return
    if role := layout.start_role:
        start = _timestamps(typed, layout, role, START_COLUMNS[role], day_first)
        typed.values["date"] = typed.use("interval_start_utc", start).values[1]
        if "interval_end" in layout.sources.keys() - unused_time_roles(layout):
            end = _timestamps(typed, layout, "interval_end", START_COLUMNS[role], day_first)
            minutes = f"date_diff('minute', {start.value}, {end.value})"
            problem = f"case when {minutes} not in (5, 60) then 'an end 5 or 60 minutes after the start' end"
            typed.use(
                "interval_minutes",
                replace(end, values=(minutes,), problem=f"coalesce({end.problem or 'null'}, {problem})"),
            )
        return
    _add_days(typed, layout, day_first)
    if layout.table.has_intervals:
        _add_hours(typed, layout)


def _timestamps(typed: TypedRows, layout: Layout, role: str, zone: str, day_first: bool) -> Cells:
    return typed.raw.spelled(
        layout.sources[role], role, lambda text: parse_time(text, zone, day_first), ["timestamp", "date"]
    )


def _add_days(typed: TypedRows, layout: Layout, day_first: bool) -> None:
    def days(role: str) -> Cells:
        return typed.use(
            role, typed.raw.spelled(layout.sources[role], role, lambda text: (parse_date(text, day_first),), ["date"])
        )

    if "date" in layout.sources:
        days("date")
        return
    start, end = days("start_date"), days("end_date")
    problem = f"""coalesce({end.problem or "null"}, case
        when {end.value} < {start.value} then 'a date that is not before start_date'
        when {end.value} > {start.value} + interval {_LONGEST_RANGE_YEARS} year
            then 'a range of at most {_LONGEST_RANGE_YEARS} years'
    end)"""
    typed.cells["end_date"] = replace(end, problem=problem)
    # A bad range stays one row, so that it is refused rather than lost or expanded.
    length = f"case when {problem} is null then coalesce({end.value} - {start.value}, 0) else 0 end"
    typed.joins.append(f"cross join unnest(range({length} + 1)) as later (days)")
    typed.values["date"] = f"({start.value} + later.days::integer)"


def _add_hours(typed: TypedRows, layout: Layout) -> None:
    if layout.hours:
        rows = ", ".join(f"({place}, {hour}, {is_repeated})" for place, (hour, is_repeated) in enumerate(layout.hours))
        typed.joins.append(f"cross join (values {rows}) as hours (place, hour, is_repeated)")
        cells = Cells("''", ("hours.hour", "hours.is_repeated"), "''")
        lacking = "nothing or 0, since this day has no such hour. The repeated hour is HE 02*"
    else:
        cells = typed.raw.spelled(
            layout.sources["hour_ending"], "hour_ending", parse_hour_ending, ["integer", "boolean"]
        )
        lacking = (
            "an hour that this day has: the day the clocks go forward has no hour 3, "
            "and only the day they go back has 2*"
        )
    hour, is_repeated = cells.values

    midnight = "timezone('UTC', timezone('America/New_York', {}))"
    typed.joins.append(f"""
        left join (
            select
                day::date as day,
                {midnight.format("day")} as midnight,
                date_diff('hour', midnight, {midnight.format("day + interval 1 day")}) - 24 as extra_hours
            from generate_series(timestamp '{FIRST_YEAR}-01-01', timestamp '{LAST_YEAR}-12-31', interval 1 day)
                as days (day)
        ) as calendar on calendar.day = {typed.values["date"]}
    """)
    is_lacking = f"""{hour} not between 1 and 24 or ({hour} = 3 and calendar.extra_hours < 0)
        or ({is_repeated} and ({hour} <> 2 or calendar.extra_hours < 1))"""
    elapsed = f"{hour} - 1 + case when {hour} > 2 or {is_repeated} then calendar.extra_hours else 0 end"
    problem = f"coalesce({cells.problem or 'null'}, case when {is_lacking} then {literal(lacking)} end)"
    typed.use(
        "interval_start_utc", replace(cells, values=(f"calendar.midnight + to_hours({elapsed})",), problem=problem)
    )


def note_lacking_repeated_hour(connection: Connection, typed: TypedRows, layout: Layout, path: str) -> None:
    if (2, False) in layout.hours and (2, True) not in layout.hours:
        day = one_value(connection, f"select min(calendar.day) from {typed.source} and calendar.extra_hours > 0")
        if day:
            typed.notices.append(f"{path}: {day} has 25 hours, but there is no column HE 02* for the repeated one.")


def add_interval_minutes(connection: Connection, typed: TypedRows, layout: Layout, path: str) -> None:
    """Where the file does not say, one start between full hours marks a whole RT series as five-minute."""
    given = typed.cells.get("interval_minutes") or _minutes_of_market(typed, layout)
    if given and not layout.start_role:
        hourly = f"case when {given.value} <> 60 then '60, since the file gives its times as hours' end"
        typed.cells["interval_minutes"] = replace(given, problem=f"coalesce({given.problem or 'null'}, {hourly})")
    if given and not given.is_blank:
        typed.values["interval_minutes"] = given.value
        return
    start, inferred = typed.values["interval_start_utc"], "60"
    off_the_hour = f"minute({start}) <> 0 and {typed.values['market']} = 'RT'"
    series = {
        name: typed.values[name] for name in layout.table.key if name not in ("interval_start_utc", "interval_minutes")
    }
    table = f"{typed.raw.name}_five_minute_series"
    columns = ", ".join(f"{value} as series_{name}" for name, value in series.items())
    if layout.start_role and one_value(
        connection,
        f"create temp table {table} as select {columns}, bool_and(minute({start}) % 15 = 0) as is_quarterly"
        f" from {typed.source} and {off_the_hour} group by {', '.join(f'series_{name}' for name in series)}",
    ):
        typed.joins.append(
            f"left join {table} on {' and '.join(f'series_{name} = {value}' for name, value in series.items())}"
        )
        inferred = "case when is_quarterly is null then 60 else 5 end"
        if not given and one_value(connection, f"select bool_and(is_quarterly) from {table}"):
            typed.notices.append(
                f"{path}: its rows start on quarter hours only, yet each is read as five minutes, and the intervals "
                "between them as absent. PJM settles by 5 or 60 minutes: convert any other length first."
            )
    typed.values["interval_minutes"] = f"coalesce({given.value}, {inferred})" if given else inferred


def _minutes_of_market(typed: TypedRows, layout: Layout) -> Cells | None:
    """gridstatus names the length in the market."""
    source = layout.sources.get("market")
    if source is None or not all(trimmed(text).upper() in _MINUTES_OF_MARKET for text in typed.raw.spellings(source)):
        return None
    return typed.raw.spelled(source, "market", lambda text: (_MINUTES_OF_MARKET[text.upper()],), ["integer"])
