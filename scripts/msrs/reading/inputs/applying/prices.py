"""What is particular to files of prices: a column for each market, and a total."""

from dataclasses import replace

from msrs.catalog import InputColumn
from msrs.reading import numbers
from msrs.reading.inputs.applying.cells import Cells, either
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.inputs.layout import TOTAL_PRICE, Layout
from msrs.sql import literal

_ABSENT = Cells("''", ("null", "null"), "''", is_blank="true")


def add_markets(typed: TypedRows, layout: Layout) -> None:
    """A row with prices for both markets is two rows."""
    markets = [Cells("", (literal(market),), "") for market in layout.markets]
    if len(markets) > 1:
        typed.joins.append(f"cross join range({len(markets)}) as markets (place)")
    if markets:
        typed.values["market"] = either("markets.place", markets).value


def add_prices(typed: TypedRows, layout: Layout) -> None:
    if not (components := _components(layout)):
        return
    remainder, is_blank = _remainder(layout), []
    for column in (*components, replace(remainder, name=TOTAL_PRICE)):
        roles = [f"{column.name}@{market}" for market in layout.markets] or [column.name]
        choices = [
            typed.raw.number(layout.sources[each], column) if each in layout.sources else _ABSENT for each in roles
        ]
        typed.use(column.name, either("markets.place", choices))
        is_blank += [each.is_blank or "false" for each in choices]
    if len(layout.markets) > 1:
        # A market without prices gives no row, unless no market has any: that row must be refused.
        this = " and ".join(
            typed.cells[name].is_blank or "false" for name in (*(c.name for c in components), TOTAL_PRICE)
        )
        typed.filters.append(f"(not ({this}) or ({' and '.join(is_blank)}))")
    if typed.cells[remainder.name].is_blank and typed.values[TOTAL_PRICE] != "null":
        parts = [typed.values[TOTAL_PRICE], *(typed.values[each.name] for each in components if each is not remainder)]
        rest = numbers.fitted(" - ".join(f"({part})::{remainder.type}" for part in parts), remainder)
        typed.values[remainder.name] = f"coalesce({typed.values[remainder.name]}, {rest})"


def _components(layout: Layout) -> list[InputColumn]:
    return [column for column in layout.table.columns if column.per_market]


def _remainder(layout: Layout) -> InputColumn:
    """The price that is the total less the others."""
    return next(column for column in layout.table.columns if column.total_aliases)
