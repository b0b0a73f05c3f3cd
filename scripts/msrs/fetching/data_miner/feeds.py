"""The price feeds, and the requests that cover some nodes and days within each feed's limits."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta
from itertools import groupby, pairwise

from msrs.fetching.data_miner.client import PAGE_ROWS
from msrs.reading.times import EASTERN

NodeDay = tuple[int, date]

_FIVE_MINUTES_FROM = date(2018, 4, 1)
_NODES_IN_MARKET = 13_000
# More would make the address too long.
_NODES_PER_REQUEST = 50
_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Feed:
    name: str
    markets: tuple[str, ...]
    minutes: int
    # The settlement-verified feeds have no archive and no versions.
    archived_after_days: int | None = None
    first_day: date = date.min
    last_day: date = date.max

    @property
    def is_verified(self) -> bool:
        return self.archived_after_days is None

    def intervals(self, start: datetime, end: datetime) -> int:
        return (end - start) // timedelta(minutes=self.minutes)


VERIFIED_FEEDS = (
    Feed("rt_fivemin_mnt_lmps", ("RT", "DA"), 5, first_day=_FIVE_MINUTES_FROM),
    Feed("rt_da_monthly_lmps", ("DA", "RT"), 60),
)
DAILY_FEEDS = (
    Feed("da_hrl_lmps", ("DA",), 60, 731),
    Feed("rt_fivemin_hrl_lmps", ("RT",), 5, 186, first_day=_FIVE_MINUTES_FROM),
    Feed("rt_hrl_lmps", ("RT",), 60, 731, last_day=_FIVE_MINUTES_FROM - _DAY),
)


@dataclass(frozen=True)
class Request:
    """From `start` up to `end`, in UTC. Of the reply, only the rows of `wanted` are kept."""

    feed: Feed
    start: datetime
    end: datetime
    wanted: frozenset[NodeDay]
    is_archived: bool

    @property
    def filters(self) -> dict[str, str]:
        last = self.end - timedelta(minutes=self.feed.minutes)
        filters = {"datetime_beginning_utc": f"{self.start:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M}"}
        if not self.is_archived:
            filters["pnode_id"] = ";".join(map(str, sorted({node for node, _ in self.wanted})))
        return filters if self.feed.is_verified else {**filters, "row_is_current": "true"}

    def parts(self) -> list["Request"]:
        """What to ask for instead, where PJM's archive does not end where its guide says. Empty if nothing is left."""
        hours = [self.start + timedelta(hours=each) for each in range(1, (self.end - self.start) // timedelta(hours=1))]
        midnights = [hour for hour in hours if hour.hour == 0]
        if not midnights and not self.is_archived:
            return [replace(self, is_archived=True)]
        cuts = midnights or hours
        return [replace(self, end=(cut := cuts[len(cuts) // 2])), replace(self, start=cut)] if cuts else []

    @property
    def expected_pages(self) -> int:
        rows = _NODES_IN_MARKET * self.feed.intervals(self.start, self.end)
        return math.ceil(rows / PAGE_ROWS) if self.is_archived else 1


def day_span(day: date) -> tuple[datetime, datetime]:
    start, end = (datetime.combine(each, time(), EASTERN).astimezone(UTC) for each in (day, day + _DAY))
    return start, end


def plan_requests(feed: Feed, wanted: Iterable[NodeDay]) -> list[Request]:
    today = datetime.combine(datetime.now(UTC), time(), UTC)
    archive_end = None if feed.archived_after_days is None else today - feed.archived_after_days * _DAY
    old: defaultdict[date, set[NodeDay]] = defaultdict(set)
    recent: defaultdict[int, set[NodeDay]] = defaultdict(set)
    for node, day in wanted:
        if feed.first_day <= day <= feed.last_day:
            start, end = day_span(day)
            if archive_end and start < archive_end:
                old[day].add((node, day))
            if not archive_end or end > archive_end:
                recent[node].add((node, day))

    requests = []
    for day in sorted(old):
        start, end = day_span(day)
        end = min(end, archive_end or end)
        new_year = max(start, datetime(end.year, 1, 1, tzinfo=UTC))
        spans = pairwise(sorted({start, new_year, end}))
        requests += [Request(feed, *span, frozenset(old[day]), is_archived=True) for span in spans]
    nodes = sorted(recent)
    for first in range(0, len(nodes), _NODES_PER_REQUEST):
        batch = nodes[first : first + _NODES_PER_REQUEST]
        pairs = {pair for node in batch for pair in recent[node]}
        # A reply that fits one page cannot lose a row between pages, whose order PJM does not promise.
        most_days = min(PAGE_ROWS // (len(batch) * 25 * 60 // feed.minutes), 364)
        for days in _runs(sorted({day for _, day in pairs}), most_days):
            start, end = day_span(days[0])[0], day_span(days[-1])[1]
            part = frozenset(pair for pair in pairs if days[0] <= pair[1] <= days[-1])
            requests.append(Request(feed, max(start, archive_end or start), end, part, is_archived=False))
    return requests


def _runs(days: list[date], longest: int) -> Iterator[list[date]]:
    for _, numbered in groupby(enumerate(days), key=lambda each: each[1].toordinal() - each[0]):
        run = [day for _, day in numbered]
        yield from (run[first : first + longest] for first in range(0, len(run), longest))
