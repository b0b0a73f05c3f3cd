"""What is particular to files of prices: a column for each market, a total, and the feed that they come from."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

from msrs.catalog import InputColumn
from msrs.reading.inputs import numbers
from msrs.reading.inputs.cell_table import Cells, either
from msrs.reading.inputs.layout import TOTAL_PRICE, Layout
from msrs.reading.inputs.typed_rows import TypedRows
from msrs.reading.spellings import BadCellError
from msrs.reading.times import parse_time
from msrs.sql import literal

# The daily feeds rank between these, by their versions.
UNVERIFIED, VERIFIED = -1, 2**31 - 1
_ABSENT = Cells("''", ("null", "null"), "''", is_blank="true")


def settle_columns(layout: Layout) -> None:
    sources = layout.sources
    if not _components(layout):
        return
    if layout.markets:
        for role in (*(column.name for column in _components(layout)), TOTAL_PRICE):
            sources.pop(role, None)
    elif "market" not in sources and _is_verified_by_gridstatus(layout):
        sources["market"] = "RT"
    if "pnode_id" not in sources and "pnode_name" in sources:
        sources["pnode_id"], layout.found_as["pnode_id"] = sources["pnode_name"], "pnodename"


def feed_rank(layout: Layout) -> int | None:
    """None for a file with versions, and for one in none of PJM's forms."""
    given = {role.partition("@")[0] for role in layout.sources}
    if not _components(layout) or layout.table.version_column in given:
        return None
    if len(layout.markets) > 1 or _is_verified_without_day_ahead(layout) or _is_verified_by_gridstatus(layout):
        return VERIFIED
    return UNVERIFIED if TOTAL_PRICE in given and _remainder(layout).name not in given else None


def add_markets(typed: TypedRows, layout: Layout) -> None:
    """A row with prices for both markets is two rows."""
    markets = [Cells("", (literal(market),), "") for market in layout.markets]
    if len(markets) > 1:
        typed.joins.append(f"cross join range({len(markets)}) as markets (place)")
    if markets:
        typed.values["market"] = either("markets.place", markets).value


def column_of(layout: Layout, role: str) -> InputColumn | None:
    name = role.partition("@")[0]
    return replace(_remainder(layout), name=name) if name == TOTAL_PRICE else layout.table.column.get(name)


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


def _is_verified_without_day_ahead(layout: Layout) -> bool:
    """Of Data Miner's five-minute feeds, the daily one has versions, and the unverified one no energy price."""
    start = layout.sources.get(layout.start_role or "")
    has_five_minutes = isinstance(start, int) and any(
        re.search(r"\d:\d5", each) for each in layout.heading.samples[start]
    )
    return has_five_minutes and layout.found_as.get(f"{_remainder(layout).name}@RT") == "systemenergypricert"


def _is_verified_by_gridstatus(layout: Layout) -> bool:
    """Of its five-minute files only that one has no Market, and only real time has five-minute prices."""
    sources, examples = layout.sources, layout.heading.examples
    times = [examples[at] for at in map(sources.get, ("interval_start", "interval_end")) if isinstance(at, int)]
    if layout.found_as.get("pnode_id") != "locationid" or type(sources.get("market")) is int:
        return False
    with suppress(BadCellError):
        starts = [parse_time(text, "unknown")[0] for text in times]
        return len(starts) == 2 and starts[1] - starts[0] == timedelta(minutes=5)
    return False
