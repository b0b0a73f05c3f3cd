"""A row's day, or its range of days, and the doubts that only a whole column of dates can raise."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta

from msrs.messages import Question, RefusedError, quote
from msrs.reading.inputs.cell_table import Cells
from msrs.reading.inputs.layout import Layout
from msrs.reading.inputs.options import Options
from msrs.reading.inputs.typed_rows import TypedRows
from msrs.reading.spellings import BadCellError
from msrs.reading.times import parse_date, parse_day_of
from msrs.sql import one_value

_LONGEST_RANGE_YEARS = 10
_MOST_ROWS_OF_RANGES = 10_000_000


def check_dates(typed: TypedRows, layout: Layout, options: Options) -> None:
    """Each of these dates would read without complaint, and wrongly."""
    source = layout.day_source
    if not isinstance(source, int):
        return
    texts, where = typed.raw.values(source), f"{typed.path}, line {layout.heading.line}, {layout.label(source)}"
    if typed.raw.sheet.counts_days_from_1904:
        for index in (source, layout.sources.get("end_date")):
            if isinstance(index, int) and any(re.match(r"\d{5}\b", text) for text in typed.raw.values(index)):
                raise RefusedError(
                    f"{where}: its dates are bare numbers, in a workbook that counts days from 1904. "
                    "Give them a date's format in Excel, and save it"
                )
    if options.day_first or options.month_first or layout.table.grain == "month":
        return
    either_way = {found[0] for text in texts if (found := re.match(r"\d\d?([-/])\d\d?\1\d+", text))}
    with suppress(BadCellError):
        by_month, by_day = ({parse_day_of(text, day_first) for text in either_way} for day_first in (False, True))
        if _has_run(by_day) and not _has_run(by_month) and any(day.day > 1 for day in by_month):
            raise RefusedError(
                f"{where}: its dates, from {quote(min(either_way))}, are days running only when the day comes first. "
                "Say which comes first, with --day-first or --month-first",
                Question("--day-first"),
            )


def _has_run(days: set[date]) -> bool:
    return any({day + timedelta(1), day + timedelta(2)} <= days for day in days)


def add_days(typed: TypedRows, layout: Layout, day_first: bool) -> None:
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
    later_days = one_value(typed.raw.connection, f"select coalesce(sum({length}), 0) from {typed.source}")
    check_expansion(typed, later_days * max(len(layout.hours), 1))
    typed.joins.append(f"cross join unnest(range({length} + 1)) as later (days)")
    typed.values["date"] = f"({start.value} + later.days::integer)"


def check_expansion(typed: TypedRows, rows: int) -> None:
    if rows > _MOST_ROWS_OF_RANGES:
        raise RefusedError(
            f"{typed.path}: its ranges of days stand for {rows:,} rows, and the limit for a file is "
            f"{_MOST_ROWS_OF_RANGES:,}. Shorten them to the days that are settled"
        )
