"""What is particular to the header of a file of prices: a column for each market, and the feed that it comes from."""

import re
from contextlib import suppress
from datetime import timedelta

from msrs.reading.inputs.layout import TOTAL_PRICE
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.spellings import BadCellError
from msrs.reading.times import parse_time

# The daily feeds rank between these, by their versions.
UNVERIFIED, VERIFIED = -1, 2**31 - 1


def settle_prices(draft: Draft) -> None:
    """A file with versions has no rank, nor has one in none of PJM's forms."""
    sources, components = draft.sources, [column for column in draft.table.columns if column.per_market]
    if not components:
        return
    is_verified = _is_verified_by_gridstatus(draft)
    if draft.markets:
        for role in (*(column.name for column in components), TOTAL_PRICE):
            sources.pop(role, None)
    elif is_verified:
        sources.setdefault("market", "RT")
    if "pnode_id" not in sources and "pnode_name" in sources:
        sources["pnode_id"], draft.found_as["pnode_id"] = sources["pnode_name"], "pnodename"
    given = {role.partition("@")[0] for role in sources}
    remainder = next(column.name for column in components if column.total_aliases)
    if draft.table.version_column in given:
        return
    if is_verified or len(draft.markets) > 1 or _is_verified_without_day_ahead(draft, remainder):
        draft.rank = VERIFIED
    elif TOTAL_PRICE in given and remainder not in given:
        draft.rank = UNVERIFIED


def _is_verified_without_day_ahead(draft: Draft, remainder: str) -> bool:
    """Of Data Miner's five-minute feeds, the daily one has versions, and the unverified one no energy price."""
    start = draft.sources.get(draft.start_role or "")
    has_five_minutes = isinstance(start, int) and any(re.search(r"\d:\d5", at) for at in draft.heading.samples[start])
    return has_five_minutes and draft.found_as.get(f"{remainder}@RT") == "systemenergypricert"


def _is_verified_by_gridstatus(draft: Draft) -> bool:
    """Of its five-minute files only that one has no Market, and only real time has five-minute prices."""
    sources, examples = draft.sources, draft.heading.examples
    times = [examples[at] for at in map(sources.get, ("interval_start", "interval_end")) if isinstance(at, int)]
    if draft.found_as.get("pnode_id") != "locationid" or type(sources.get("market")) is int:
        return False
    with suppress(BadCellError):
        starts = [parse_time(text, "unknown")[0] for text in times]
        return len(starts) == 2 and starts[1] - starts[0] == timedelta(minutes=5)
    return False
