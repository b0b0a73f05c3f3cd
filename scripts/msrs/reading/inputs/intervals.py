"""The day, start and length of each row, from whichever columns a file gives them in."""

from dataclasses import replace

from msrs.catalog import Input
from msrs.messages import RefusedError
from msrs.reading.inputs import name_hints
from msrs.reading.inputs.cell_table import Cells
from msrs.reading.inputs.layout import DAY_COLUMNS, START_COLUMNS, Layout
from msrs.reading.inputs.typed_rows import TypedRows
from msrs.reading.spellings import BadCellError, trimmed
from msrs.reading.times import FIRST_YEAR, LAST_YEAR, parse_date, parse_end, parse_hour_ending, parse_month, parse_time
from msrs.sql import one_value

LENGTHS = (5, 15, 30, 60)
_LONGEST_RANGE_YEARS = 10
_MINUTES_OF_MARKET = {"REAL_TIME_5_MIN": 5, "REAL_TIME_HOURLY": 60, "DAY_AHEAD_HOURLY": 60}


def unused_time_roles(layout: Layout) -> set[str]:
    """Columns that a better one makes needless, such as the Eastern time beside UTC."""
    if layout.start_role:
        return {*START_COLUMNS, *DAY_COLUMNS, "hour_ending"} - {layout.start_role}
    return {"interval_end"}


def add_times(typed: TypedRows, layout: Layout, day_first: bool) -> None:
    if layout.table.grain == "month":
        months = typed.raw.spelled(layout.sources["month"], "month", parse_month, ["date"])
        typed.values["date"] = typed.use("month", months).value
    elif layout.start_role:
        _add_start(typed, layout, layout.start_role, day_first)
    else:
        _add_days(typed, layout, day_first)
        if layout.table.has_intervals:
            _add_hours(typed, layout)


def _add_start(typed: TypedRows, layout: Layout, role: str, day_first: bool) -> None:
    source = layout.sources[role]
    start = typed.raw.spelled(
        source, role, lambda text: parse_time(text, layout.zone, day_first), ["timestamp", "date"]
    )
    typed.values["date"] = typed.use("interval_start_utc", start).values[1]
    if isinstance(source, int) and source in layout.days_of_clocks and not name_hints.is_a_start(layout.label(source)):
        zone = name_hints.ZONE_NAMES[layout.zone]
        typed.notices.append(f"{typed.path}: took {layout.label(source)} for the start of each interval, in {zone}.")
    if "interval_end" in layout.sources:
        _add_end(typed, layout, start, day_first)


def _add_end(typed: TypedRows, layout: Layout, start: Cells, day_first: bool) -> None:
    source = layout.sources["interval_end"]
    named = name_hints.zone_in(layout.heading.described(source)) if isinstance(source, int) else None
    zone = named if named in ("utc", "eastern") else layout.zone
    is_clock = source in layout.days_of_clocks
    end = typed.raw.spelled(
        source, "interval_end", lambda text: parse_end(text, zone, day_first, is_clock), ["timestamp", "timestamp"]
    )
    earlier, later = end.values
    moment = f"case when {earlier} > {start.value} then {earlier} else {later} end"
    minutes = f"date_diff('minute', {start.value}, {moment})"
    expected = "an end 5, 15, 30 or 60 minutes after the start"
    typed.cells["interval_end"] = replace(end, values=(minutes,)).refused_where(f"{minutes} not in {LENGTHS}", expected)


def _add_days(typed: TypedRows, layout: Layout, day_first: bool) -> None:
    def days(role: str) -> Cells:
        return typed.use(
            role, typed.raw.spelled(layout.sources[role], role, lambda text: parse_date(text, day_first), ["date"])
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
    typed.cells["hour_ending"] = replace(cells, problem=None)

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
    start = replace(cells, values=(f"calendar.midnight + to_hours({elapsed})",))
    typed.use("interval_start_utc", start.refused_where(is_lacking, lacking))


def check_repeated_hour(typed: TypedRows, table: Input) -> None:
    """Two rows of a series for hour 2 of that day are two hours, which must not be merged or added up."""
    hour, is_repeated = typed.cells["hour_ending"].values
    names = {*table.key, table.version_column} - {"interval_start_utc"}
    series = "".join(f", {value}" for name, value in typed.values.items() if name in names)
    for day, line in typed.raw.connection.execute(f"""
        select day, min(line) filter (is_twice and not has_repeated) from (
            select
                calendar.day, max({typed.raw.line}) filter ({hour} = 2) as line, bool_or({is_repeated}) as has_repeated,
                count_if({hour} = 2) >= 2 * greatest(count_if({hour} = 1), count_if({hour} = 3), 1) as is_twice
            from {typed.source} and calendar.extra_hours > 0 group by calendar.day{series}
        )
        group by day having bool_or(is_twice and not has_repeated) or (count(line) > 0 and not bool_or(has_repeated))
        order by 2 nulls last, day
    """).fetchall():
        if line is not None:
            raise RefusedError(f"{typed.path}, line {line}: {day} has hour 2 twice. Write the second as 2*")
        typed.notices.append(f"{typed.path}: {day} has 25 hours, but the repeated one, HE 02*, is not there.")


def parse_length(text: str) -> int:
    if text.removesuffix(".0") not in map(str, LENGTHS):
        raise BadCellError("5, 15, 30 or 60")
    return int(text.removesuffix(".0"))


def add_given_length(typed: TypedRows, layout: Layout) -> None:
    """NULL where the file does not say. Where it says so twice, both must agree."""
    source = layout.sources.get("interval_minutes")
    stated = None if source is None else typed.raw.spelled(source, "interval_minutes", parse_length, ["integer"], False)
    given = [cells for cells in (typed.cells.get("interval_end"), stated, _minutes_of_market(typed, layout)) if cells]
    minutes = f"coalesce({', '.join(cells.value for cells in given) or 'null'})" if layout.start_role else "60"
    expected = "the length that the row's times give" if layout.start_role else "60, since the times are hours"
    for place, cells in enumerate(given):
        is_only = len(given) == 1 and layout.start_role
        typed.cells[f"length {place}"] = (
            cells if is_only else cells.refused_where(f"{cells.value} <> {minutes}", expected)
        )
    typed.values["interval_minutes"] = minutes
    typed.may_lack_length = bool(layout.start_role) and all(cells.is_blank for cells in given)


def fit_to_settlement(typed: TypedRows, layout: Layout) -> None:
    """PJM settles by 5 or 60 minutes, so a row of 15 or 30 stands for its five-minute intervals."""
    values = typed.values
    start, minutes = values["interval_start_utc"], values["interval_minutes"]
    if len(layout.markets) > 1:  # Each row of a five-minute file repeats the hour's day-ahead price.
        start = f"case when {values['market']} = 'DA' then date_trunc('hour', {start}) else {start} end"
        minutes = f"case when {values['market']} = 'DA' then 60 else {minutes} end"
    is_long = f"{minutes} in (15, 30)"
    if layout.start_role and one_value(typed.raw.connection, f"select bool_or({is_long}) from {typed.source}"):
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
