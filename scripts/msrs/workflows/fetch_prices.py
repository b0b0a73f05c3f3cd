"""Downloads prices: from the settlement-verified feeds where they have them, and the rest from the daily ones."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime, timedelta

from tqdm import tqdm

from msrs.fetching.data_miner.client import ArchiveBoundaryError
from msrs.fetching.data_miner.feeds import DAILY_FEEDS, VERIFIED_FEEDS, Feed, Request, day_span, plan_requests
from msrs.fetching.data_miner.replies import Replies
from msrs.queries.price_needs import Need
from msrs.reading.times import EASTERN


def may_be_posted(needs: Iterable[Need]) -> set[Need]:
    """PJM posts day-ahead prices the day before, and real-time prices after the day."""
    today = datetime.now(EASTERN).date()
    return {need for need in needs if need.day <= today + timedelta(1 if need.market == "DA" else -1)}


def download(needs: set[Need], replies: Replies, confirm_archive: Callable[[int], None]) -> set[Need]:
    """Returns what no feed had."""
    for feeds in (*([feed] for feed in VERIFIED_FEEDS), DAILY_FEEDS):
        requests = [request for feed in feeds for request in plan_requests(feed, _to_ask(feed, needs))]
        _get_all(requests, replies, confirm_archive)
        needs = {need for need in needs if not any(_has_given(feed, need, replies) for feed in feeds)}
    return needs


def _to_ask(feed: Feed, needs: set[Need]) -> set[tuple[int, date]]:
    # Day-ahead prices alone are not worth twelve rows an hour.
    markets = ("RT",) if feed.minutes == 5 else feed.markets
    return {(need.node, need.day) for need in needs if need.market in markets and feed.minutes <= need.minutes}


def _get_all(requests: Sequence[Request], replies: Replies, confirm_archive: Callable[[int], None]) -> None:
    if archived := sum(request.expected_pages for request in requests if request.is_archived):
        confirm_archive(archived)
    pages = sum(request.expected_pages for request in requests)
    with tqdm(total=pages, unit="request", leave=False, disable=None if requests else True) as bar:
        for request in requests:
            bar.set_description(request.feed.name)
            try:
                replies.get(request, bar.update)
            except ArchiveBoundaryError:
                if not (parts := request.parts()):
                    raise
                _get_all(parts, replies, (lambda _: None) if request.is_archived else confirm_archive)


def _has_given(feed: Feed, need: Need, replies: Replies) -> bool:
    count = replies.counts[feed.name, need.market, need.node, need.day]
    return feed.minutes <= need.minutes and count >= feed.intervals(*day_span(need.day))
