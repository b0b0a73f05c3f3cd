"""A row of 0 with days and no hour, which stands for every hour of those days. The store lets any reading win."""

from msrs.reading.inputs.applying.cells import Cells
from msrs.reading.inputs.applying.days import check_expansion
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.times import ZONES
from msrs.sql import one_column, one_value

_NEEDS_AN_HOUR = "an hour. Only a row of 0 MW may leave it out, and stand for whole days"


def add_hours(typed: TypedRows, day: str) -> None:
    """`day` is SQL for the day as the file has it. It is an operating day, whatever zone the readings are in."""
    lacks_hour, values = typed.lacks_hour, typed.values
    days = one_value(typed.raw.connection, f"select count(*) from {typed.source} and {lacks_hour}")
    check_expansion(typed, 24 * days)
    first, end = (f"timezone('UTC', timezone('{ZONES['EPT']}', ({day} + {later})::timestamp))" for later in (0, 1))
    # A row whose day is bad stays one row, so that it is refused rather than lost.
    hours = f"coalesce(case when {lacks_hour} then range({first}, {end}, interval 1 hour) end, [null])"
    typed.joins.append(f"cross join unnest({hours}) as whole_days (hour_start)")
    values["interval_start_utc"] = f"coalesce(whole_days.hour_start, {values['interval_start_utc']})"
    values["date"] = f"case when {lacks_hour} then {day} else {values['date']} end"


def refuse_other_amounts(typed: TypedRows) -> None:
    label = typed.cells["hour_ending"].label if "hour_ending" in typed.cells else "'hour_ending'"
    has_amount = f"{typed.lacks_hour} and {typed.values['mw']} <> 0"
    typed.cells["lacking hour"] = Cells(label, (), "''").refused_where(has_amount, _NEEDS_AN_HOUR)


def lines(typed: TypedRows) -> list[int]:
    if not typed.lacks_hour:
        return []
    return one_column(
        typed.raw.connection, f"select distinct {typed.raw.line} from {typed.source} and {typed.lacks_hour}"
    )
