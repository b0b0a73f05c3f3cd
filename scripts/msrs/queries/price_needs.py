"""The prices to download: those of the view `price_needs`, narrowed or widened to the days and nodes named."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from msrs.messages import RefusedError, quote
from msrs.queries.selection import Selection
from msrs.sql import Connection, listed, one_column


class Need(NamedTuple):
    node: int
    day: date
    market: str
    minutes: int
    # False for a day that is only fetched because it is in the range.
    is_required: bool


def find_node(connection: Connection, id_or_name: str) -> int:
    if id_or_name.isdecimal() and len(id_or_name) < 19:
        return int(id_or_name)
    named = "select pnode_id from main.{} where upper(pnode_name) = upper($1)"
    found = one_column(connection, " union ".join(map(named.format, ("nodes", "prices"))), [id_or_name])
    if len(found) != 1:
        raise RefusedError(
            f"{'More than one' if found else 'No'} stored node is named {quote(id_or_name)}. Give its ID."
        )
    return int(found[0])


def select_needs(connection: Connection, selection: Selection, nodes: Sequence[int], *, refresh: bool) -> set[Need]:
    query = f"""
        select pnode_id, date, market, min(interval_minutes), bool_or(is_lacking) from interface.price_needs
        where {selection.where} group by all
    """
    used = connection.execute(query).fetchall()
    needs = {
        Need(node, day, market, minutes, is_required=True)
        for node, day, market, minutes, is_lacking in used
        if (refresh or is_lacking) and (not nodes or node in nodes)
    }
    used_nodes, used_days = {node for node, *_ in used}, {day for _, day, *_ in used}
    days = _named_days(selection, used_days)

    if nodes:
        if not (days or used_days):
            raise RefusedError("Say which days to fetch, with --month, or --start and --end.")
        added = {(node, day) for node in nodes for day in days or (used_days if node not in used_nodes else ())}
    else:
        # Days that have no positions yet take the nodes of the others.
        any_day = (
            f"select distinct pnode_id from interface.price_needs where {Selection(account=selection.account).where}"
        )
        others = (used_nodes or one_column(connection, any_day)) if days else ()
        added = {(node, day) for node in others for day in days - used_days}
    stored = set() if refresh or not added else _priced_days(connection, selection, {node for node, _ in added})
    taken = stored | {need[:3] for need in needs}
    return needs | {
        Need(node, day, market, 60, bool(nodes))
        for node, day in added
        for market in ("DA", "RT")
        if (node, day, market) not in taken
    }


def _named_days(selection: Selection, used_days: set[date]) -> set[date]:
    """An open range ends where the inputs do."""
    start = selection.start or min(used_days, default=None)
    end = selection.end or max(used_days, default=date.today())
    if not start or not (selection.start or selection.end):
        return set()
    return {start + timedelta(days) for days in range((end - start).days + 1)}


def _priced_days(connection: Connection, selection: Selection, nodes: set[int]) -> set[tuple[int, date, str]]:
    query = f"""
        select pnode_id, date, market from interface.priced_hours
        where {selection.where_days} and pnode_id in ({listed(nodes)})
        group by all having count(finest_minutes) = any_value(hours_in_day)
    """
    return set(connection.execute(query).fetchall())
