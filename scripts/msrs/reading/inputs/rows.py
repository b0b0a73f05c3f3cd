"""Turns a sheet's columns into an input's: date ranges and hour columns become rows, and units become MW."""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import partial

from msrs.catalog import InputColumn
from msrs.messages import counted, quote
from msrs.reading.containers.sheet import Sheet
from msrs.reading.inputs import intervals, meanings, prices, totals, units, zero_rows
from msrs.reading.inputs.cell_table import Cells, CellTable, NumberSource, either
from msrs.reading.inputs.layout import Layout, Source
from msrs.reading.inputs.nodes import NodeNames
from msrs.reading.inputs.options import Options
from msrs.reading.inputs.other_rows import OtherRows
from msrs.reading.inputs.typed_rows import TypedRows
from msrs.reading.spellings import BadCellError, parse_boolean, parser_of, trimmed
from msrs.reading.times import parse_day_of
from msrs.sql import Connection, literal, one_value


def read_cells(
    connection: Connection, sheet: Sheet, layout: Layout, options: Options, file_id: int, accounts: Collection[str]
) -> TypedRows:
    table, heading = layout.table, layout.heading
    spelled, numeric, amounts = {day for day in layout.days_of_clocks.values() if isinstance(day, int)}, {}, []
    for role, source in [*layout.sources.items(), *(("mw", index) for index in layout.hours.values())]:
        column = prices.column_of(layout, role)
        if isinstance(source, str) or (role == "interval_end" and not layout.start_role):
            continue
        if not column or not column.scale:
            spelled.add(source)
            continue
        if not column.is_mw:
            units.check_other_units(layout, sheet, column, source)
        is_scaled = column.is_share or (column.is_mw and units.is_converted(layout, role, source))
        numeric[source] = NumberSource(column, is_exact=is_scaled or (options.adds_up and role in table.quantities))
        amounts += [source] if role in table.quantities or not table.quantities else []

    day = layout.day_source if isinstance(layout.day_source, int) else None
    others = OtherRows(sheet, heading, options, day, sorted(spelled))
    needed = max((*spelled, *numeric), default=-1) + 1
    # A column in which every row says Total, or which the user has chosen by, marks no row as one.
    labels = [
        index
        for index in sorted({*spelled, *layout.ignored} - {*others.wanted})
        if amounts and not (index in layout.ignored and _says_total_throughout(sheet, heading.last_line, index))
    ][: meanings.MOST_LOOKED_AT]
    is_total = totals.is_total(labels, accounts)
    spelled |= {
        index for index in (_first_unnamed_index(sheet, layout), *meanings.suspects(layout)) if index is not None
    }
    part = layout.column_meaning("part") if table.quantities else None
    # Any ignored column may tell two deals or meters apart.
    verbatim = layout.ignored if table.quantities and not options.adds_up else [] if part is None else [part]
    cells = CellTable(connection, sheet, heading, sorted(spelled), numeric, verbatim)
    bodies = sheet.bodies(heading.last_line, heading.names, others.left_out, needed)
    with_days = (replace(body, sql=_with_days(body.sql, layout)) for body in bodies)
    cells.read(with_days, others.are_absent, others.is_unwanted, is_total)

    typed = TypedRows(cells, file_id, part="null" if part is None else f"upper(trim(verbatim{part}))")
    typed.notices += others.notices(cells)
    meanings.check_meanings(typed, layout)
    if cells.has_totals:
        typed.notices.append(totals.check_totals(cells, is_total, labels, amounts))
    return typed


def add_keys(typed: TypedRows, layout: Layout, accounts: Collection[str], nodes: NodeNames, options: Options) -> None:
    """Every column but the amounts, whose unit may depend on the length of an interval."""
    table, sources, day_first = layout.table, layout.sources, options.day_first
    for column in table.columns:
        is_time = column.type in ("date", "timestamp") or column.name == "interval_minutes"
        if column.name in sources and not column.scale and not is_time:
            parse = parser_of(column, accounts, may_have_decimal_commas=typed.raw.sheet.may_have_decimal_commas)
            if column.is_node and table.is_dated:
                parse = nodes.parser(parse, is_name=layout.found_as.get(column.name, "").endswith("name"))
            cells = typed.raw.spelled(sources[column.name], column.name, parse, [column.type], not column.optional)
            typed.use(column.name, cells)
            _note_unknown_values(typed, column, sources[column.name])
        elif column.name in sources and is_time and not table.is_dated:
            limit = partial(parse_day_of, day_first=day_first)
            typed.use(column.name, typed.raw.spelled(sources[column.name], column.name, limit, ["date"], False))
    for column in table.columns:
        if column.default and not column.scale:
            _use_default(typed, column)
    if table.is_dated:
        intervals.add_times(typed, layout, options)
    prices.add_markets(typed, layout)
    _skip_superseded_rows(typed, layout, day_first)
    if "hour_ending" in typed.cells and "offset" not in typed.cells:
        intervals.check_repeated_hour(typed, table)
    if table.has_intervals:
        intervals.add_given_length(typed, layout)


def add_amounts(typed: TypedRows, layout: Layout, options: Options, *, asks_units: bool) -> None:
    def number(column: InputColumn, source: Source) -> Cells:
        factor = units.factor_to_mw(typed, layout, column.name, source, asks_units) if column.is_mw else None
        return meanings.signed(typed, layout, column, typed.raw.number(source, column, factor), options)

    for column in layout.table.columns:
        if column.scale and layout.hours:
            _add_hour_columns(typed, [number(column, index) for index in layout.hours.values()])
        elif column.scale and column.name in layout.sources and not column.per_market:
            typed.use(column.name, number(column, layout.sources[column.name]))
    prices.add_prices(typed, layout)
    if layout.table.has_intervals:
        intervals.fit_to_settlement(typed, layout)
    if typed.lacks_hour:
        zero_rows.refuse_other_amounts(typed)

    typed.skip_empty_rows()
    meanings.check_units_of_one_reading(typed, layout)
    meanings.settle_revisions(typed, layout, options)
    if (beyond := _first_unnamed_index(typed.raw.sheet, layout)) is not None:
        typed.cells["beyond"] = typed.raw.spelled(beyond, "", _refuse_digits, [], required=False)
    for column in layout.table.columns:
        if column.default and column.scale:
            _use_default(typed, column)


def _says_total_throughout(sheet: Sheet, header_line: int, index: int) -> bool:
    return all("total" in "".join(cells[index : index + 1]).lower() for line, cells in sheet.head if line > header_line)


def _use_default(typed: TypedRows, column: InputColumn) -> None:
    typed.values[column.name] = f"coalesce({typed.values.get(column.name, 'null')}, {literal(column.default)})"


def _with_days(body: str, layout: Layout) -> str:
    """Puts its day before each clock time, which is then read like any other time."""
    columns = []
    for clock, day in layout.days_of_clocks.items():
        text = f"trim({f'c{day}' if isinstance(day, int) else literal(day)})"
        # Excel drops the zeros that 0015 begins with.
        time = (
            f"case when regexp_full_match(c{clock}, '[0-9]{{1,3}}') then lpad(c{clock}, 4, '0') else trim(c{clock}) end"
        )
        dated = f"regexp_replace({text}, '[ T]+[0-9]?[0-9]:[0-9][0-9].*', '') || ' ' || {time}"
        columns.append(f"case when trim(c{clock}) = '' then '' else {dated} end as c{clock}")
    return f"(select * replace ({', '.join(columns)}) from {body})" if columns else body


def _first_unnamed_index(sheet: Sheet, layout: Layout) -> int | None:
    """Padding after the last column, where the end of an unquoted 1,234.5 would land unseen."""
    names = layout.heading.names
    named = max(index for index, name in enumerate(names) if name.strip())
    return None if sheet.is_grid or named + 1 == len(names) else named + 1


def _refuse_digits(text: str) -> tuple[()]:
    if re.fullmatch(r"[0-9.]+", text):
        raise BadCellError(
            "nothing in a column without a name. Put quotes around a number with commas, or name the column"
        )
    return ()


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


def _add_hour_columns(typed: TypedRows, hours: list[Cells]) -> None:
    cells = typed.use("mw", either("hours.place", hours))
    # Every day has the same columns, so an hour that this day lacks holds nothing, or 0.
    time = typed.cells["interval_start_utc"]
    typed.filters.append(
        f"not ({time.problem} is not null and ({cells.is_blank or 'false'} or coalesce({cells.value} = 0, false)))"
    )
    typed.cells["interval_start_utc"] = replace(time, label=cells.label, found=cells.found)
