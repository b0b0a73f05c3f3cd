"""A row's day, or its range of days, and the doubts that only a whole column of dates can raise."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from functools import partial

from msrs.messages import Question, RefusedError, quote
from msrs.reading.inputs.applying.cells import Cells
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.inputs.layout import Layout
from msrs.reading.inputs.mapping import SETTINGS
from msrs.reading.spellings import BadCellError
from msrs.reading.times import parse_date, parse_day_of, parse_term
from msrs.sql import one_row, one_value

_LONGEST_RANGE_YEARS = 10
_MOST_ROWS_OF_RANGES = 10_000_000


def check_dates(typed: TypedRows, layout: Layout) -> None:
    """Each of these dates would read without complaint, and wrongly."""
    source = layout.day_source
    if not isinstance(source, int) or source == layout.sources.get("term"):
        return
    texts, where = typed.raw.values(source), f"{typed.path}, line {layout.heading.line}, {layout.label(source)}"
    if typed.raw.sheet.counts_days_from_1904:
        for index in (source, layout.sources.get("end_date")):
            if isinstance(index, int) and any(re.match(r"\d{5}\b", text) for text in typed.raw.values(index)):
                raise RefusedError(
                    f"{where}: its dates are bare numbers, in a workbook that counts days from 1904. "
                    "Give them a date's format in Excel, and save it"
                )
    if layout.mapping.given("--day-first", "--month-first") or layout.table.grain == "month":
        return
    either_way = {found[0] for text in texts if (found := re.match(r"\d\d?([-/])\d\d?\1\d+", text))}
    with suppress(BadCellError):
        by_month, by_day = ({parse_day_of(text, day_first) for text in either_way} for day_first in (False, True))
        if _has_run(by_day) and not _has_run(by_month) and any(day.day > 1 for day in by_month):
            raise RefusedError(
                f"{where}: its dates, from {quote(min(either_way))}, are days running only when the day comes first. "
                "Say which comes first, with --day-first or --month-first",
                Question("--day-first", answer=""),
            )


def _has_run(days: set[date]) -> bool:
    return any({day + timedelta(1), day + timedelta(2)} <= days for day in days)


def add_days(typed: TypedRows, layout: Layout) -> None:
    def days(role: str) -> Cells:
        parse = partial(parse_date, day_first=layout.mapping.day_first)
        return typed.use(role, typed.raw.spelled(layout.sources[role], role, parse, ["date"]))

    if "date" in layout.sources:
        days("date")
        return
    if "term" in layout.sources:
        start = typed.raw.spelled(layout.sources["term"], "term", parse_term, ["date", "date"])
        end = replace(start, values=start.values[1:])
    else:
        start = days("start_date")
        end = _last_days(typed, layout, start, days("end_date"))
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


def _last_days(typed: TypedRows, layout: Layout, start: Cells, end: Cells) -> Cells:
    said = layout.mapping.setting("end")
    if said == "exclusive":
        return replace(end, values=(f"({end.value} - 1)",))
    if said == "month":
        is_within = f"day({end.value}) > 1 and {end.value} < last_day({end.value})"
        end = end.refused_where(is_within, "the first of a month, since an end stands for its whole month")
        return replace(end, values=(f"last_day({end.value})",))
    firsts = f"min({typed.raw.line}) filter ({end.value} > {start.value}), max(day({end.value}))"
    line, day = one_row(typed.raw.connection, f"select {firsts} from {typed.source}")
    if line and day == 1 and not said and isinstance(index := layout.sources["end_date"], int):
        cause = (
            f"{typed.path}, line {line}, {layout.label(index)}: every range ends on the first of a month. Say with "
            "--set end=month that the whole month counts, with end=exclusive that the day before is the last, or with "
            "end=day that the first is"
        )
        typed.doubts.append(RefusedError(cause, Question("--set", "end", SETTINGS["end"])))
    return end


def check_expansion(typed: TypedRows, rows: int) -> None:
    if rows > _MOST_ROWS_OF_RANGES:
        raise RefusedError(
            f"{typed.path}: its ranges of days stand for {rows:,} rows, and the limit for a file is "
            f"{_MOST_ROWS_OF_RANGES:,}. Shorten them to the days that are settled"
        )
