"""Rows that read well, and may still be wrong. Each doubt is one query, with its message and its answer."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from functools import partial

from msrs.catalog.meanings import ValueDoubt
from msrs.messages import Question, RefusedError, counted, quote
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.inputs.layout import UNITS, Layout
from msrs.reading.inputs.mapping import SETTINGS
from msrs.reading.spellings import BadCellError
from msrs.reading.times import parse_instants
from msrs.sql import Row, listed, one_value


def doubts_about(typed: TypedRows, layout: Layout, doubts: Sequence[ValueDoubt]) -> Iterator[RefusedError]:
    """Leaves out the rows that an answer says to."""
    table, raw, mapping = layout.table, typed.raw, layout.mapping
    if not table.quantities or layout.sheet.is_derived:
        return
    yield from _revisions(typed, layout)
    if isinstance(index := layout.sources.get("uom"), int):
        unit = layout.meanings["unit"]
        is_energy = raw.spelled(index, "uom", lambda text: str(unit.read(text)).endswith("h"), ["boolean"]).value
        if len(raw.values(index)) > 1 and (found := _two_of_one_reading(typed, layout, is_energy)):
            cause = (
                f"line {found[0]} and line {found[1]}, {layout.label(index)}: one interval has both power and energy"
            )
            yield RefusedError(f"{typed.path}, {cause}", raw.choice_by(index))
    if layout.says_mwh and one_value(raw.connection, f"select min({typed.minutes}) < 60 from {typed.source}"):
        yield RefusedError(
            f"{layout.where}: its numbers have no unit of their own, and {quote(layout.says_mwh)} suggests that they "
            "are not in MW. Say which with --set uom=mwh or --set uom=mw",
            Question("--set", "uom", list(UNITS)),
        )
    applies = {"readings": table.has_one_length, "sums": mapping.adds_up}
    series = ", ".join(typed.values.get(name, "null") for name in table.series if name != "area")
    meter = f"concat_ws(' ', {typed.meter}, {typed.values.get('area', 'null')})"
    given = f"""
        select
            {raw.line} as line, hash({series}) as series, {meter} as meter,
            {typed.values.get("interval_start_utc", typed.values["date"])} as moment,
            {typed.values[table.quantities[0]]} as amount
        from {typed.source} and not {typed.is_missing or "false"}
    """
    for doubt in (each for each in doubts if applies[each.about] and mapping.setting(each.setting) in ("", "skip")):
        found_rows = f"with given as not materialized ({given}) from ({doubt.finds}) order by line"
        finds = raw.connection.execute(found_rows).fetchall()
        if mapping.setting(doubt.setting):
            yield from _skip(typed, doubt, finds, given, f"hash({series}), {meter}")
        elif finds:
            line, name = finds[0]
            cause = f"{typed.path}, line {line}{f', {quote(name)}' * bool(name)}: {doubt.problem}"
            yield RefusedError(cause, Question("--set", doubt.setting, SETTINGS[doubt.setting]))


def _skip(typed: TypedRows, doubt: ValueDoubt, finds: Sequence[Row], given: str, values: str) -> Iterator[RefusedError]:
    """A total that is no longer known by its numbers, in the file or in one of its series, would be added in."""
    lines, names = (listed([each[at] for each in finds]) for at in (0, 1))
    found = f"select series, meter from ({given}) where line in ({lines})"
    unfound = f"from ({given}) anti join ({found}) using (series, meter) where meter in ({names})"
    first = one_value(typed.raw.connection, f"select min(line) from ({unfound if finds else given})")
    if first is not None and typed.raw.sheet.is_whole:
        yield RefusedError(f"{typed.path}, line {first}: {doubt.not_found}")
    if finds:
        typed.leave_out(values, found)
    typed.notices += [f"{typed.path}: left out {quote(name)}, from line {line}." for line, name in finds]


def _two_of_one_reading(typed: TypedRows, layout: Layout, value: str) -> Row | None:
    """The first two lines of one meter and interval that differ in the value, and their values."""
    return typed.raw.connection.execute(f"""
        select min({typed.raw.line}), max({typed.raw.line}), min({value})::varchar, max({value})::varchar
        from {typed.source} group by {typed.key(layout.table)}, {typed.meter}
        having min({value}) <> max({value}) order by 1 limit 1
    """).fetchone()


def _revisions(typed: TypedRows, layout: Layout) -> Iterator[RefusedError]:
    """Two readings of one interval are no two meters."""
    raw, meaning = typed.raw, layout.meanings["revision"]
    # A date or a count tells more than a word does.
    columns = [index for index in layout.revisions if len(raw.values(index)) > 1]
    columns.sort(key=lambda index: bool(meaning.read(raw.values(index)[0])))
    if columns and layout.mapping.setting("revision"):
        ranks = [
            typed.use(f"revision {at}", raw.spelled(at, "", partial(_rank, layout), ["double"], False))
            for at in columns
        ]
        rank = f"row({', '.join(f'coalesce({each.value}, 0)' for each in ranks)})"
        key = f"{typed.key(layout.table)}, {typed.meter}"
        older = (
            f"select hash({key}), {raw.line} from {typed.source} qualify {rank} < max({rank}) over (partition by {key})"
        )
        count = typed.leave_out(f"hash({key}), {raw.line}", older)
        typed.notices.append(f"{typed.path}: skipped {counted(count, 'row')} with a later revision.")
        return
    for index in columns:
        if revised := _two_of_one_reading(typed, layout, f"c{index}"):
            first, last, one, other = revised
            yield RefusedError(
                f"{typed.path}, line {first} and line {last}, {layout.label(index)}: {quote(one)} and {quote(other)} "
                "look like two revisions of one reading. Take the latest with --set revision=latest. "
                "If they are of two meters, name that column with --map COLUMN=meter",
                Question("--set", "revision", SETTINGS["revision"]),
            )
            return


def _rank(layout: Layout, text: str) -> float:
    with suppress(BadCellError):
        return (parse_instants(text, "UTC", layout.mapping.day_first)[0] - datetime.min).total_seconds()
    if number := layout.meanings["revision"].read(text) or re.fullmatch(r"(?i)(?:v|r|rev)? ?([0-9]{1,15})", text):
        return float(number if isinstance(number, str) else number[1])
    raise BadCellError("a date, a count, or a word such as estimated or actual, which tells the later reading")
