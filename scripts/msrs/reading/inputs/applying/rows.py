"""Turns a sheet's columns into an input's: date ranges and hour columns become rows, and units become MW."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial

from msrs.catalog import InputColumn
from msrs.catalog.meanings import ValueDoubt
from msrs.messages import RefusedError, counted, quote
from msrs.reading.inputs.applying import amounts, doubts, intervals, prices, rewrites, totals, zero_rows
from msrs.reading.inputs.applying.cell_table import CellTable, NumberSource
from msrs.reading.inputs.applying.nodes import NodeNames
from msrs.reading.inputs.applying.other_rows import OtherRows
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.inputs.applying.unit_names import UnitNames, add_unit
from msrs.reading.inputs.layout import Layout, Source
from msrs.reading.spellings import parse_boolean, parser_of, trimmed
from msrs.reading.times import parse_day_of
from msrs.sql import Connection, literal, one_value

# DuckDB refuses an expression over hundreds of columns. Only the flags of a day's intervals are so many.
_MOST_LOOKED_AT = 120


def read_keys(
    connection: Connection, layout: Layout, file_id: int, accounts: Collection[str], nodes: NodeNames, units: UnitNames
) -> TypedRows:
    """Every column but the amounts, whose unit may depend on the length of an interval."""
    typed = _read_cells(connection, layout, file_id, accounts)
    table, sources, day_first = layout.table, layout.sources, layout.mapping.day_first
    for column in table.columns:
        is_time = column.type in ("date", "timestamp") or column.name == "interval_minutes"
        if column.name in sources and not (column.scale or is_time or column.is_unit):
            parse = parser_of(column, accounts, may_have_decimal_commas=layout.sheet.may_have_decimal_commas)
            if column.is_node and table.key != [column.name]:
                parse = nodes.parser(parse, is_name=column.name in layout.by_name)
            cells = typed.raw.spelled(sources[column.name], column.name, parse, [column.type], not column.optional)
            typed.use(column.name, cells)
            _note_unknown_values(typed, column, sources[column.name])
        elif column.name in sources and is_time and not table.is_dated:
            limit = partial(parse_day_of, day_first=day_first)
            typed.use(column.name, typed.raw.spelled(sources[column.name], column.name, limit, ["date"], False))
    if table.names_units and "unit_id" in sources:
        add_unit(typed, layout, units)
    _use_defaults(typed, [column for column in table.columns if not column.scale])
    prices.add_markets(typed, layout)
    _skip_superseded_rows(typed, layout, day_first)
    if table.is_dated:
        intervals.add_times(typed, layout)
    return typed


def add_amounts(typed: TypedRows, layout: Layout, value_doubts: Sequence[ValueDoubt]) -> None:
    amounts.add_numbers(typed, layout)
    prices.add_prices(typed, layout)
    amounts.skip_what_is_no_reading(typed, layout)
    if typed.lacks_hour:
        zero_rows.refuse_other_amounts(typed)
    typed.skip_empty_rows()
    typed.doubts += doubts.doubts_about(typed, layout, value_doubts)
    if layout.table.has_intervals:
        intervals.fit_to_settlement(typed, layout)
    _use_defaults(typed, [column for column in layout.table.columns if column.scale])


def _read_cells(connection: Connection, layout: Layout, file_id: int, accounts: Collection[str]) -> TypedRows:
    sheet, table, heading, adds_up = layout.sheet, layout.table, layout.heading, layout.mapping.adds_up
    numeric = {
        index: NumberSource(
            column,
            is_exact=column.is_share
            or (column.is_mw and amounts.is_converted(layout, index))
            or (adds_up and column.name in table.quantities),
        )
        for index, column in layout.numbers.items()
        if isinstance(index, int)
    }
    sources = (*layout.sources.values(), *layout.days_of_clocks.values())
    spelled = sorted({source for source in sources if isinstance(source, int)} - set(numeric))
    summed = [index for index, each in numeric.items() if each.column.name in table.quantities or not table.quantities]
    # A column in which every row says Total, or which the user has chosen by, marks no row as one.
    passed = [index for index in layout.passed if not all("total" in cell.lower() for cell in heading.samples[index])]
    labels = sorted({*spelled, *passed, *layout.limited} - {*layout.wanted})[:_MOST_LOOKED_AT] if summed else []
    is_total, others = totals.is_total(labels, accounts), OtherRows(layout, spelled)
    # Any column that is passed over may tell two deals or meters apart.
    verbatim = {*layout.parts, *(layout.passed if table.quantities and not adds_up else ())}
    verbatim |= {at for at in [layout.unit_source] if isinstance(at, int) and not adds_up}
    coded = sorted({*spelled, *layout.revisions, *layout.multipliers})
    cells = CellTable(connection, layout, coded, numeric, sorted(verbatim))
    bodies = sheet.bodies(heading.last_line, heading.names, others.left_out, max((*spelled, *numeric), default=-1) + 1)
    cells.read((replace(at, sql=rewrites.rewritten(at.sql, layout)) for at in bodies), others.are_absent, is_total)

    typed = TypedRows(cells, file_id, [f"upper(trim(verbatim{index}))" for index in layout.parts])
    typed.notices += others.notices(cells)
    for index, is_usual in layout.limited.items():
        given = [cell for cell in cells.spellings(index) if trimmed(cell) or index in layout.multipliers]
        if unusual := [cell for cell in given if not is_usual(trimmed(cell))]:
            line, cell = cells.first_of(index, unusual)
            cause = (
                f"{sheet.path}, line {line}, {layout.label(index)}: found {quote(cell)}, and nothing says what it is"
            )
            hint = "" if heading.folded[index] else ". A number with commas needs quotes around it"
            typed.doubts.append(RefusedError(cause + hint, cells.choice_by(index)))
    if cells.has_totals:
        typed.notices.append(totals.check_totals(cells, " or ".join(is_total.values()), labels, summed))
    return typed


def _use_defaults(typed: TypedRows, columns: Sequence[InputColumn]) -> None:
    for column in (column for column in columns if column.default or column.default_sql):
        default = re.sub(r"\w+", lambda word: typed.values.get(word[0], word[0]), column.default_sql or "")
        given = typed.values.get(column.name, "null")
        typed.values[column.name] = f"coalesce({given}, {default or literal(column.default)})"


def _note_unknown_values(typed: TypedRows, column: InputColumn, source: Source) -> None:
    if column.known:
        spelled = {trimmed(text).upper() for text in typed.raw.spellings(source)}
        if unknown := sorted(spelled - {"", *column.known, *column.spellings}):
            typed.notices.append(
                f"{typed.path}: kept {', '.join(map(quote, unknown[:20]))}, not known as a {column.name} of PJM."
            )


def _skip_superseded_rows(typed: TypedRows, layout: Layout, day_first: bool) -> None:
    """Those that a flag marks as such, or that have a later row for their key."""
    table, raw = layout.table, typed.raw
    if (role := table.current_flag or "") in layout.sources:
        cells = raw.spelled(layout.sources[role], role, parse_boolean, ["boolean"], False)
        is_superseded = f"{cells.value} is false"
    elif (role := table.latest_by or "") in layout.sources:
        cells = raw.spelled(layout.sources[role], role, lambda text: parse_day_of(text, day_first), ["date"], False)
        latest = f"max({cells.value}) over (partition by {', '.join(typed.values[name] for name in table.key)})"
        is_superseded = f"{raw.line} in (select {raw.line} from {raw.name} qualify {cells.value} < {latest})"
    else:
        return
    typed.cells[role] = cells
    typed.filters.append(f"not ({is_superseded})")
    if skipped := one_value(raw.connection, f"select count(*) from {raw.name} where {is_superseded}"):
        typed.notices.append(f"{typed.path}: skipped {counted(skipped, 'superseded row')}.")
