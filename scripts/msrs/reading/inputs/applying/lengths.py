"""How long real-time rows are, where their file does not say. One row cannot tell, so all of its series counts.

The starts within an hour are twelve bits, the lowest for the full hour.
"""

from collections.abc import Sequence

from msrs.catalog import Input
from msrs.messages import Question, RefusedError
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.inputs.layout import LENGTHS
from msrs.sql import Connection, one_column, one_value

_HALVES, _QUARTERS = 0b000001_000001, 0b001_001_001_001
_SAY = "Give each row's length in a column interval_minutes, or that of all with --set interval_minutes="
_QUESTION = Question("--set", "interval_minutes", tuple(map(str, LENGTHS)))


def infer_lengths(connection: Connection, table: Input, files: Sequence[TypedRows]) -> None:
    """Fills in `interval_minutes` for the files of one command that hold `table`."""
    untold = [typed for typed in files if typed.may_lack_length]
    if not untold:
        return
    rows = " union all ".join(_real_time_rows(table, typed) for typed in files)
    stored = f"""
        select {_series(table, {name: name for name in table.key})} as series, interval_start_utc as start,
            file_id, line
        from main.{table.name} where interval_minutes = 5
    """
    first, last, is_off_the_hour = connection.execute(
        f"select min(start)::date - 1, max(start)::date, bool_or(minute(start) <> 0 or minutes < 60) from ({rows})"
    ).fetchall()[0]
    stored += f" and date between '{first}' and '{last}'" if first else " and false"
    has_lengths = is_off_the_hour or one_value(connection, f"select count(*) from ({stored} limit 1)")
    if has_lengths:
        _find_series_lengths(connection, table, rows, untold)
        _find_hours_known_otherwise(connection, table, rows, stored, untold)
    for typed in untold:
        inferred = _join_lengths(connection, table, typed) if has_lengths else "60"
        typed.values["interval_minutes"] = f"coalesce({typed.values['interval_minutes']}, {inferred})"


def _series(table: Input, values: dict[str, str]) -> str:
    names = [name for name in table.key if name not in ("interval_start_utc", "interval_minutes", "market")]
    return f"hash({', '.join(f'({values[name]})::{table.column[name].type}' for name in names)})"


def _real_time_rows(table: Input, typed: TypedRows) -> str:
    values = typed.values
    return f"""
        select
            {typed.file_id} as file_id, {_series(table, values)} as series, {values["interval_start_utc"]} as start,
            ({values["interval_minutes"]})::integer as minutes, {typed.raw.line} as line
        from {typed.source} and {values["market"]} = 'RT' and {values["interval_start_utc"]} is not null
    """


def _find_series_lengths(connection: Connection, table: Input, rows: str, files: Sequence[TypedRows]) -> None:
    # PJM publishes a node's prices both by the hour and by five minutes, so a file of hours may stand apart.
    counts = "true" if table.has_one_length else "not is_hourly"
    connection.execute(f"""
        create or replace temp table {table.name}_hours as
        select
            file_id, series, date_trunc('hour', start) as hour,
            bit_or(1 << (minute(start) // 5)::integer) as starts, min(line) as line
        from ({rows}) where minutes is null group by all;

        create or replace temp table file_series as
        select
            file_id, series, bool_or(next.hour is not null and this.starts = 1) as shows_hours,
            shows_hours and bit_or(this.starts) = 1 as is_hourly
        from {table.name}_hours this
        left join (select file_id, series, hour - interval 1 hour as hour from {table.name}_hours where starts = 1) next
            using (file_id, series, hour)
        group by file_id, series;

        create or replace temp table series_hours as
        select series, hour, bit_or(starts) as starts, min(file_id) as file_id, arg_min(line, file_id) as line
        from {table.name}_hours join file_series using (file_id, series) where {counts} group by series, hour;

        create or replace temp table series_lengths as
        select
            series,
            bit_or(starts) & ~{_QUARTERS} = 0 as is_on_quarters,
            case
                when bit_or(starts) = 1 then 60
                when sum(bit_count(starts)) < 4 or not is_on_quarters then 5
                when bit_or(starts) = {_HALVES} and bool_or(starts = {_HALVES}) then 30
                when bool_or(starts & (starts >> 3) <> 0) then 15
                else 5
            end as minutes,
            minutes < 60 and max(bit_count(starts)) * minutes = 60 as has_a_full_hour
        from series_hours group by series;

        create or replace temp table {table.name}_series as
        select file_id, series, shows_hours, is_on_quarters, case when {counts} then minutes else 60 end as minutes
        from file_series left join series_lengths using (series)
    """)
    if table.has_one_length:
        _refuse_first(
            connection,
            files,
            """
            select this.file_id, this.line from series_hours this
            semi join (from series_hours where starts = 1) next
                on next.series = this.series and next.hour = this.hour + interval 1 hour
            where this.starts = 1 and this.series in (select series from series_lengths where has_a_full_hour)
            """,
            "its series has one row in this hour and in the next, but several in others",
        )


def _find_hours_known_otherwise(
    connection: Connection, table: Input, rows: str, stored: str, files: Sequence[TypedRows]
) -> None:
    """Those that are stored, or given in this command, in parts. Stored rows that share a line were one longer row."""
    connection.execute(f"""
        create or replace temp table {table.name}_parts as
        with doubtful as (
            select file_id, series, hour, line, minutes as inferred
            from {table.name}_hours join {table.name}_series using (file_id, series)
            where is_on_quarters and not shows_hours
        ),
        known as (
            select series, date_trunc('hour', start) as hour, 5 * count(*) // count(distinct (file_id, line)) as minutes
            from ({stored}) where series in (select series from doubtful) group by all
            union all
            select series, date_trunc('hour', start), min(minutes)
            from ({rows}) where minutes < 60 and series in (select series from doubtful) group by all
        )
        select doubtful.*, case when min(minutes) in (15, 30) then min(minutes) else 5 end as known
        from doubtful join known using (series, hour) group by all
    """)
    _refuse_first(
        connection,
        files,
        f"""
        select file_id, line from {table.name}_parts
        qualify case
            when inferred in (15, 30) then count_if(known = 5) over (partition by series) > 2 else known > 5
        end
        """,
        "its series is known in intervals of another length than these rows suggest",
    )


def _join_lengths(connection: Connection, table: Input, typed: TypedRows) -> str:
    """Most files have one length, and need no join."""
    series, start, own = _series(table, typed.values), typed.values["interval_start_utc"], f"file_id = {typed.file_id}"
    lengths = one_column(connection, f"select distinct minutes from {table.name}_series where {own}") or [60]
    minutes = str(lengths[0])
    if len(lengths) > 1:
        by_series = f"select series, minutes from {table.name}_series where {own}"
        typed.joins.append(f"left join ({by_series}) lengths on lengths.series = {series}")
        minutes = "coalesce(lengths.minutes, 60)"
    by_five_minutes = f"select series, hour from {table.name}_parts where {own} and known = 5 and inferred > 5"
    if one_value(connection, f"select count(*) from ({by_five_minutes})"):
        hour = f"date_trunc('hour', {start})"
        typed.joins.append(f"left join ({by_five_minutes}) parts on parts.series = {series} and parts.hour = {hour}")
        minutes = f"case when parts.series is null then {minutes} else 5 end"
    return f"case when {typed.values['market']} = 'RT' then {minutes} else 60 end"


def _refuse_first(connection: Connection, files: Sequence[TypedRows], places: str, cause: str) -> None:
    for file_id, line in connection.execute(f"from ({places}) order by all limit 1").fetchall():
        path = next(typed.path for typed in files if typed.file_id == file_id)
        raise RefusedError(f"{path}, line {line}: {cause}. {_SAY}", _QUESTION)
