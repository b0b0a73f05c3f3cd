"""Columns that no input has, but that change what a row's numbers mean. The seed column_meanings lists them."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial

from msrs.catalog import InputColumn
from msrs.catalog.meanings import OPPOSITE, USUAL, Meaning
from msrs.messages import Question, RefusedError, counted, quote
from msrs.reading.inputs.cell_table import Cells
from msrs.reading.inputs.layout import Layout
from msrs.reading.inputs.options import SETTINGS, Options
from msrs.reading.inputs.typed_rows import TypedRows
from msrs.reading.spellings import BadCellError
from msrs.reading.times import parse_instants
from msrs.sql import Row, one_value
from msrs.system import shell_words

# A column of codes has few values in its first rows. Those of all its rows are then looked at.
_MOST_CODES = 12
_MOST_SHOWN = 8
# DuckDB refuses an expression over hundreds of columns. Only the flags of a day's intervals are so many.
MOST_LOOKED_AT = 120


def suspects(layout: Layout) -> list[int]:
    """The columns that may have a meaning."""
    named = [index for index in layout.ignored if layout.meant.get(index, "part") != "part"]
    coded = [
        index
        for index, samples in enumerate(layout.heading.samples)
        if len(samples) <= _MOST_CODES and (not samples or any(map(str.isalpha, "".join(samples))))
        if index not in layout.meant and index in layout.ignored
    ]
    return (named + coded)[:MOST_LOOKED_AT] if layout.table.is_dated else []


def check_meanings(typed: TypedRows, layout: Layout) -> None:
    unit = layout.sources.get("uom")
    for index in (*suspects(layout), *([unit] if isinstance(unit, int) else [])):
        values = typed.raw.values(index)
        for meaning in layout.meanings.values():
            is_named = layout.meant.get(index) == meaning.meaning
            if _applies(meaning, layout) and _is_doubtful(meaning, values, is_named, _kinds(typed, layout)):
                raise _question(typed, layout, index, meaning)


def _applies(meaning: Meaning, layout: Layout) -> bool:
    table = layout.table
    has_parties = len(table.companies) > 1
    return {
        "any": table.is_dated,
        "quantities": bool(table.quantities) and not (has_parties and meaning.opposite_kinds),
        "blocks": table.has_intervals and bool(layout.hours or "start_date" in layout.sources),
    }.get(meaning.applies_to or "", False)


def _kinds(typed: TypedRows, layout: Layout) -> list[str]:
    if (source := layout.sources.get("kind")) is None:
        return [""]
    spellings = layout.table.column["kind"].spellings
    return [spellings.get(kind.upper(), kind).lower() for kind in typed.raw.values(source)]


def _is_doubtful(meaning: Meaning, values: list[str], is_named: bool, kinds: list[str]) -> bool:
    read = {meaning.read(value, is_named=is_named) for value in values}
    if meaning.meaning == "unit":
        return OPPOSITE in read
    agreeing = {OPPOSITE if kind and kind in meaning.opposite_kinds.split("|") else USUAL for kind in kinds}
    return not read - {None} <= agreeing or (is_named and None in read and len({each.lower() for each in values}) > 1)


def _question(typed: TypedRows, layout: Layout, index: int, meaning: Meaning) -> RefusedError:
    label, values = layout.label(index), typed.raw.values(index)
    shown = ", ".join(map(quote, values[:_MOST_SHOWN])) + ", ..." * (len(values) > _MOST_SHOWN)
    usual = min(values, key=lambda value: meaning.read(value) == OPPOSITE)
    can_choose = len(values) > 1 and meaning.meaning not in ("received", "power", "multiplier", "shape")
    answers = [
        meaning.advice,
        can_choose and f"Keep the rows of one with {shell_words(['--where', f'{label}={usual}'])}",
    ]
    answers.append(f"If it means nothing here, pass {shell_words(['--ignore', label])}")
    return RefusedError(
        f"{typed.path}, line {layout.heading.line}, {label}: it gives {meaning.tells}, and holds {shown}. "
        + ". ".join(map(str, filter(None, answers))),
        *[Question("--where", label, values[:100])] * can_choose,
        Question("--ignore", label),
    )


def signed(typed: TypedRows, layout: Layout, column: InputColumn, cells: Cells, options: Options) -> Cells:
    """A number, with the sign that its row's side or kind gives it."""
    if column.is_signed_by_side and "side" in layout.sources:

        def is_sold(text: str) -> bool:
            if not (side := layout.meanings["side"].read(text)):
                raise BadCellError("Buy or Sell")
            return side == OPPOSITE

        sold = typed.use("side", typed.raw.spelled(layout.sources["side"], "side", is_sold, ["boolean"])).value
        cells = cells.refused_where(f"not {sold} and {cells.value} < 0", "no minus, since the row says Buy")
        return replace(
            cells, values=tuple(f"case when {sold} then -abs({each}) else {each} end" for each in cells.values)
        )
    if not column.minus_is_doubtful_if or typed.raw.sheet.is_derived or options.setting("sign") == "keep":
        return cells
    is_doubtful = re.sub(r"\bkind\b", lambda _: typed.values["kind"], column.minus_is_doubtful_if)
    if options.setting("sign") == "drop":
        values = tuple(f"case when {is_doubtful} then abs({each}) else {each} end" for each in cells.values)
        return replace(cells, values=values)
    expected = (
        "no minus: a negative sale or export counts as a purchase. If the minus only says that it is a sale, load it "
        "with --set sign=drop. If it does flow the other way, with --set sign=keep"
    )
    typed.raw.questions[expected] = [Question("--set", "sign", SETTINGS["sign"])]
    return cells.refused_where(f"{is_doubtful} and {cells.value} < 0", expected)


def check_units_of_one_reading(typed: TypedRows, layout: Layout) -> None:
    """A meter's demand in kW may stand beside its energy in kWh."""
    index, unit = layout.sources.get("uom"), layout.meanings["unit"]
    if isinstance(index, int) and len({str(unit.read(each)).endswith("h") for each in typed.raw.values(index)}) > 1:
        is_energy = typed.raw.spelled(index, "uom", lambda text: str(unit.read(text)).endswith("h"), ["boolean"]).value
        if _two_of_one_reading(typed, layout, is_energy):
            raise _question(typed, layout, index, unit)


def _reading(typed: TypedRows, layout: Layout) -> str:
    return f"hash({', '.join(typed.values.get(name, 'null') for name in layout.table.key)}, {typed.part})"


def _two_of_one_reading(typed: TypedRows, layout: Layout, value: str) -> Row | None:
    """The first two lines of one meter and interval that differ in the value, and their values."""
    query = f"""
        select min({typed.raw.line}), max({typed.raw.line}), min({value})::varchar, max({value})::varchar
        from {typed.source} group by {_reading(typed, layout)} having min({value}) <> max({value}) order by 1 limit 1
    """
    return next(iter(typed.raw.connection.execute(query).fetchall()), None)


def settle_revisions(typed: TypedRows, layout: Layout, options: Options) -> None:
    """Two readings of one interval are no two meters."""
    meaning, raw = layout.meanings["revision"], typed.raw
    columns = [
        index
        for index in suspects(layout)
        if len(values := raw.values(index)) > 1 and (layout.meant.get(index) == "revision" or meaning.knows_all(values))
    ]
    if not columns or not layout.table.quantities:
        return
    # A date or a count tells more than a word does.
    columns.sort(key=lambda index: bool(meaning.read(raw.values(index)[0])))
    key = _reading(typed, layout)
    if options.setting("revision") == "latest":
        ranks = [
            typed.use(f"revision {index}", raw.spelled(index, "", partial(_rank, meaning, options), ["double"], False))
            for index in columns
        ]
        rank = f"row({', '.join(f'coalesce({each.value}, 0)' for each in ranks)})"
        older = f"older_{raw.name}"
        rows = f"select hash({key}, {raw.line}) as reading, {raw.line} as line from {typed.source}"
        raw.connection.execute(
            f"create temp table {older} as {rows} qualify {rank} < max({rank}) over (partition by {key})"
        )
        typed.filters.append(f"hash({key}, {raw.line}) not in (select reading from {older})")
        count = one_value(raw.connection, f"select count(distinct line) from {older}")
        typed.notices.append(f"{typed.path}: skipped {counted(count, 'row')} with a later revision.")
        return
    for index in columns:
        if revised := _two_of_one_reading(typed, layout, f"c{index}"):
            first, last, one, other = revised
            label = layout.label(index)
            raise RefusedError(
                f"{typed.path}, line {first} and line {last}, {label}: {quote(one)} and {quote(other)} look like two "
                "revisions of one reading. Take the latest with --set revision=latest. If they are of two meters, "
                f"name that column with --map COLUMN=meter, or pass {shell_words(['--ignore', label])}",
                Question("--set", "revision", SETTINGS["revision"]),
                Question("--ignore", label),
            )


def _rank(meaning: Meaning, options: Options, text: str) -> float:
    with suppress(BadCellError):
        return (parse_instants(text, "UTC", options.day_first)[0] - datetime.min).total_seconds()
    if number := meaning.read(text) or re.fullmatch(r"(?i)(?:v|r|rev)? ?([0-9]{1,15})", text):
        return float(number if isinstance(number, str) else number[1])
    raise BadCellError("a date, a count, or a word such as estimated or actual, which tells the later reading")
