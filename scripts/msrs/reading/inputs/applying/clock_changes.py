"""The hour that autumn repeats, and what else depends on whether a day is of daylight time."""

from contextlib import suppress
from datetime import datetime, time, timedelta

from msrs.messages import RefusedError, quote
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.inputs.layout import Layout
from msrs.reading.spellings import BadCellError
from msrs.reading.times import ASK_ORDER, ASK_ZONE, EASTERN, IN_ORDER, parse_day_of, zone_advice


def _series(typed: TypedRows, layout: Layout) -> str:
    names = [name for name in (*layout.table.series, layout.table.version_column) if name in typed.values]
    return f"hash({', '.join(typed.values[name] for name in names)})"


def put_in_order(typed: TypedRows, layout: Layout, is_twice: str) -> None:
    """Of two rows for a time that happens twice, the later on the clock moves on by an hour."""
    raw, start, day = typed.raw, typed.values["interval_start_utc"], typed.values["date"]
    is_unwanted = " or ".join(f"missing{index}" for index in layout.qualities) or "false"
    raw.connection.execute(f"""
        create temp table {raw.name}_twice as
        with every_row as not materialized (
            select {raw.line} as line, {_series(typed, layout)} as series, {typed.meter} as meter, {day} as day,
                {start} as start, {is_twice} as is_twice, {is_unwanted} as is_unwanted
            from {typed.source}
        ),
        -- A row of poor quality holds its place in the order, unless such rows stand beside the good ones.
        given as (
            from every_row where day in (select day from every_row where is_twice)
            window own_day as (partition by series, meter, day)
            qualify not is_unwanted
                or count_if(not is_twice) over own_day = count(distinct start) filter (not is_twice) over own_day
        ),
        days as (
            select
                series, meter, day, sign(covar_pop(line, epoch(start))) as way,
                count_if(not is_twice) > count(distinct start) filter (not is_twice) as has_doubles
            from given group by series, meter, day
        ),
        twice as (
            select
                *, case when coalesce(nullif(days.way, 0), whole.way) < 0 then -line else line end as place,
                start < lag(start) over (partition by series, meter, day order by place) as goes_back
            from (from given where is_twice) join days using (series, meter, day)
            cross join (select covar_pop(line, epoch(start)) as way from every_row) whole
        )
        select
            line as twice_line, day as twice_day,
            -- Ends by the clock have 01:00 twice, and then 02:00 once, for the second of its hours.
            row_number() over same_time - 1 + count(*) over hour_before // 2 as later_hours,
            count(*) over same_time = 1 and bool_or(goes_back) over so_far as is_alone_in_the_second,
            count(*) over same_time > 2 or (has_doubles and count(*) over same_time > 1) as is_unclear
        from twice
        window so_far as (partition by series, meter, day order by place), hour_before as (
            partition by series, meter order by start
            range between interval 1 hour preceding and interval 1 hour preceding
        ), same_time as (
            partition by series, meter, start order by place rows between unbounded preceding and unbounded following
        )
    """)
    for (line,) in raw.connection.execute(
        f"select min(twice_line) from {raw.name}_twice where is_unclear having count(*) > 0"
    ).fetchall():
        raise RefusedError(
            f"{typed.path}, line {line}: other times of that day have two rows too, so the order does not tell the "
            "repeated hour. If the rows are of several meters, name that column with --map COLUMN=meter"
        )
    later = f"from {raw.name}_twice where later_hours = 1 or is_alone_in_the_second"
    twice = f"(select distinct twice_line, twice_day {later})"
    typed.joins.append(f"left join {twice} twice on twice_line = {raw.line} and twice_day = {day}")
    typed.values["interval_start_utc"] = f"({start} + to_hours((twice_line is not null)::integer))"


def check_repeated_hour(typed: TypedRows, layout: Layout, hour: str, is_repeated: str) -> None:
    """Two rows of a series for hour 2 of that day are two hours, which must not be merged or added up."""
    for day, line in typed.raw.connection.execute(f"""
        select day, min(line) filter (is_twice and not has_repeated) from (
            select
                calendar.day, max({typed.raw.line}) filter ({hour} = 2) as line, bool_or({is_repeated}) as has_repeated,
                count_if({hour} = 2) >= 2 * greatest(count_if({hour} = 1), count_if({hour} = 3), 1) as is_twice
            from {typed.source} and calendar.extra_hours > 0 group by calendar.day, {_series(typed, layout)}
        )
        group by day having bool_or(is_twice and not has_repeated) or (count(line) > 0 and not bool_or(has_repeated))
        order by 2 nulls last, day
    """).fetchall():
        if line is not None:
            cause = f"{typed.path}, line {line}: {day} has hour 2 twice. Write the second as 2*"
            typed.doubts.append(RefusedError(f"{cause}. {IN_ORDER}", ASK_ORDER))
            return
        typed.notices.append(f"{typed.path}: {day} has 25 hours, but the repeated one, HE 02*, is not there.")


def check_fixed_zones(typed: TypedRows, layout: Layout) -> None:
    """Some write EST for Eastern time, and some meters keep standard time all year."""
    said, days = dict(layout.fixed_zones), []
    if isinstance(index := layout.sources.get("offset"), int) and len(values := typed.raw.values(index)) == 1:
        said |= {f"{layout.label(index)}: {each}": each.upper() for each in values if each.upper() in ("EST", "EDT")}
    for source in (layout.day_source, layout.sources.get("end_date")) if said else ():
        for text in () if source is None else typed.raw.values(source):
            with suppress(BadCellError):
                days.append(parse_day_of(text, layout.mapping.day_first))
    span = (min(days) + timedelta(later) for later in range(min((max(days) - min(days)).days + 1, 366))) if days else ()
    zones = {datetime.combine(day, time(hour), EASTERN).tzname() for day in span for hour in (0, 23)}
    for text, zone in said.items():
        if zones - {zone}:
            own, other = ("standard", "daylight") if zone == "EST" else ("daylight", "standard")
            cause = f"{quote(text)} says {own} time, on a day of {other} time"
            raise RefusedError(f"{layout.where}: {cause}. {zone_advice(zone)}", ASK_ZONE)
