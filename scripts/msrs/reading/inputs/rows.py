"""Turns a sheet's columns into an input's: date ranges and hour columns become rows, and units become MW."""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import partial

from msrs.catalog import InputColumn
from msrs.messages import counted, quote
from msrs.reading.containers.sheet import Sheet
from msrs.reading.inputs.headers import UNITS, Layout
from msrs.reading.inputs.intervals import add_interval_minutes, add_times, note_lacking_repeated_hour, unused_time_roles
from msrs.reading.inputs.raw import Cells, NumberSource, RawTable, either
from msrs.reading.inputs.staged import TypedRows
from msrs.reading.spellings import BadCellError, parse_boolean, parser_of, trimmed
from msrs.sql import Connection, literal, one_value


def type_input_rows(
    connection: Connection, sheet: Sheet, header_line: int, layout: Layout, accounts: Collection[str], day_first: bool
) -> TypedRows:
    table, sources = layout.table, layout.sources
    typed = TypedRows(_read(connection, sheet, header_line, layout))
    for column in table.columns:
        if column.name in sources and not column.scale and column.type not in ("date", "timestamp"):
            required = not column.optional and column.name != "interval_minutes"
            parse = parser_of(column, accounts, may_have_decimal_commas=sheet.may_have_decimal_commas)
            typed.use(column.name, typed.raw.spelled(sources[column.name], column.name, parse, [column.type], required))
            _note_unknown_values(typed, sheet, column, sources[column.name])
    if table.is_dated:
        add_times(typed, layout, day_first)
        note_lacking_repeated_hour(connection, typed, layout, sheet.path)
    _add_markets(typed, layout)
    _skip_superseded_rows(connection, typed, sheet, layout)
    if table.has_intervals:
        add_interval_minutes(connection, typed, layout, sheet.path)
    _add_numbers(typed, layout)

    typed.skip_empty_rows()
    if (beyond := _first_unnamed_index(sheet, layout)) is not None:
        typed.cells["beyond"] = typed.raw.spelled(beyond, "", _refuse_digits, [], required=False)
    for column in table.columns:
        if column.default:
            typed.values[column.name] = f"coalesce({typed.values.get(column.name, 'null')}, {literal(column.default)})"
    return typed


def _read(connection: Connection, sheet: Sheet, header_line: int, layout: Layout) -> RawTable:
    table = layout.table
    unused = unused_time_roles(layout)
    spelled, numeric = [], {}
    for role, source in [*layout.sources.items(), *(("mw", index) for index in layout.hours.values())]:
        column = table.column.get(role.partition("@")[0])
        if isinstance(source, str) or role in unused:
            continue
        if column and column.scale:
            has_unit = "uom" in layout.sources and column.name.endswith("mw")
            numeric[source] = NumberSource(column, is_exact=has_unit or column.is_share)
        else:
            spelled.append(source)
    if (beyond := _first_unnamed_index(sheet, layout)) is not None:
        spelled.append(beyond)
    raw = RawTable(connection, sheet, layout.header, spelled, numeric)
    raw.read(sheet.bodies(header_line, layout.header))
    return raw


def _first_unnamed_index(sheet: Sheet, layout: Layout) -> int | None:
    """Padding after the last column, where the end of an unquoted 1,234.5 would land unseen."""
    named = max(index for index, name in enumerate(layout.header) if name.strip())
    return None if sheet.is_grid or named + 1 == len(layout.header) else named + 1


def _refuse_digits(text: str) -> tuple[()]:
    if re.fullmatch(r"[0-9.]+", text):
        raise BadCellError(
            "nothing in a column without a name. Put quotes around a number with commas, or name the column"
        )
    return ()


def _note_unknown_values(typed: TypedRows, sheet: Sheet, column: InputColumn, source: int | str) -> None:
    if column.known:
        spelled = {trimmed(text).upper() for text in typed.raw.spellings(source)}
        if unknown := sorted(spelled - {"", *column.known, *column.spellings}):
            typed.notices.append(
                f"{sheet.path}: kept {', '.join(map(quote, unknown[:20]))}, not known as a {column.name} of PJM."
            )


def _add_markets(typed: TypedRows, layout: Layout) -> None:
    """A row with prices for both markets is two rows."""
    markets = layout.markets
    if len(markets) > 1:
        typed.joins.append(f"cross join range({len(markets)}) as markets (place)")
    if markets:
        typed.values["market"] = either(
            "markets.place", [Cells("", (literal(market),), "") for market in markets]
        ).value


def _skip_superseded_rows(connection: Connection, typed: TypedRows, sheet: Sheet, layout: Layout) -> None:
    flag = layout.table.current_flag
    if flag and flag in layout.sources:
        cells = typed.raw.spelled(layout.sources[flag], flag, lambda text: (parse_boolean(text),), ["boolean"], False)
        typed.cells[flag] = cells
        typed.filters.append(f"{cells.value} is not false")
        if skipped := one_value(connection, f"select count(*) from {typed.raw.name} where {cells.value} is false"):
            typed.notices.append(f"{sheet.path}: skipped {counted(skipped, 'superseded row')}.")


def _add_numbers(typed: TypedRows, layout: Layout) -> None:
    sources, raw = layout.sources, typed.raw
    factor = _unit_factor(typed, layout) if "uom" in sources else None
    for column in (column for column in layout.table.columns if column.scale):
        number = partial(raw.number, column=column, factor=factor if column.name.endswith("mw") else None)
        if layout.hours:
            _add_hour_columns(typed, [number(index) for index in layout.hours.values()])
        elif column.per_market and layout.markets:
            absent = Cells("''", ("null",), "''", is_blank="true")
            roles = [f"{column.name}@{market}" for market in layout.markets]
            choices = [number(sources[role]) if role in sources else absent for role in roles]
            typed.use(column.name, either("markets.place", choices))
            typed.cells |= {
                role: replace(each, problem=None, was_rounded=None) for role, each in zip(roles, choices, strict=True)
            }
        elif column.name in sources:
            typed.use(column.name, number(sources[column.name]))
    if len(layout.markets) > 1:
        _skip_empty_markets(typed, layout)


def _skip_empty_markets(typed: TypedRows, layout: Layout) -> None:
    """A market without prices gives no row, unless no market has any: that row must be refused."""
    prices = [typed.cells[column.name] for column in layout.table.columns if column.per_market]
    in_any_market = [cells for role, cells in typed.cells.items() if "@" in role]
    this_is_empty, all_are_empty = (
        " and ".join(each.is_blank or "false" for each in group) for group in (prices, in_any_market)
    )
    typed.filters.append(f"(not ({this_is_empty}) or ({all_are_empty}))")


def _add_hour_columns(typed: TypedRows, hours: list[Cells]) -> None:
    cells = typed.use("mw", either("hours.place", hours))
    # Every day has the same columns, so an hour that this day lacks holds nothing, or 0.
    time = typed.cells["interval_start_utc"]
    typed.filters.append(
        f"not ({time.problem} is not null and ({cells.is_blank or 'false'} or coalesce({cells.value} = 0, false)))"
    )
    typed.cells["interval_start_utc"] = replace(time, label=cells.label, found=cells.found)


def _unit_factor(typed: TypedRows, layout: Layout) -> str:
    def parse_unit(text: str) -> tuple[str, bool]:
        if (unit := text.lower()) not in UNITS:
            raise BadCellError("MW, MWh, kW or kWh")
        if layout.unit not in (None, unit):
            raise BadCellError(f"{layout.unit}, as the name of the quantity's column says")
        return "0.001" if unit.startswith("k") else "1", unit.endswith("h")

    unit = typed.raw.spelled(layout.sources["uom"], "uom", parse_unit, ["decimal(4, 3)", "boolean"])
    typed.cells["unit"] = unit
    scale, is_energy = unit.values
    return f"{scale} * case when {is_energy} then 60 // {typed.values.get('interval_minutes', 60)} else 1 end"
