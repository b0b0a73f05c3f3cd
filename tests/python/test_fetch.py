"""`msrs fetch prices`, against a stand-in for Data Miner."""

import csv
import json
import threading
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

from data_miner import BUS, FEEDS, KEY, OTHER_BUS, ZONE, congestion, stand_in
from msrs.fetching import http
from msrs.fetching.data_miner import client, feeds
from msrs.fetching.data_miner.replies import Replies
from msrs.messages import RefusedError
from starting_points import ACCOUNTS, built_once, listed

TODAY = datetime.now(UTC).date()
# Recent enough to be in no archive, and no Sunday, so that it has 24 hours.
DAY = TODAY - timedelta(TODAY.weekday() + 26)
POSITIONS = "customer_code,market,date,hour_ending,pnode_id,kind,mw\n"


@pytest.fixture
def server(monkeypatch):
    with stand_in() as server:
        monkeypatch.setenv("MSRS_DATA_MINER_URL", f"{server.address}/api/v1")
        monkeypatch.setenv("PJM_API_KEY", KEY)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        server.waits = []
        monkeypatch.setattr(http, "sleep", server.waits.append)
        yield server


def load_positions(msrs, *days, nodes=(BUS,)):
    """At each node, 10 MW day-ahead and 12 in real time, in one hour."""
    rows = [
        f"ACME,{market},{day},12,{node},demand,{mw}\n"
        for day in days
        for node in nodes
        for market, mw in (("DA", 10), ("RT", 12))
    ]
    msrs("load", msrs.write("accounts.csv", ACCOUNTS), msrs.write("positions.csv", POSITIONS + "".join(rows)))


@built_once
def load_zone_and_bus(msrs):
    load_positions(msrs, DAY, nodes=(ZONE, BUS))


def stored(msrs):
    query = "select pnode_id, market, interval_minutes, count(*), max(congestion_price) from prices group by all"
    return {row[:3]: row[3:] for row in msrs.sql(query)}


def test_fetched_prices_close_the_gaps_keep_their_lines_and_can_be_undone(msrs, server):
    load_zone_and_bus(msrs)
    server.page_rows = 250
    assert "no_price" in listed(msrs("gaps", "--format", "csv", exit=1), "code")

    result = msrs("fetch", "prices")

    assert "Stored as load 2" in result.stdout and "provisional" in result.stdout
    assert stored(msrs) == {
        (ZONE, "DA", 60): (24, 11),
        (ZONE, "RT", 5): (288, Decimal("12.000001")),
        (BUS, "DA", 60): (24, 22),
        (BUS, "RT", 5): (288, Decimal("23.000001")),
    }
    # 10 × (11 + 22) day-ahead, and 2 × (12.000001 + 23.000001) in balancing.
    assert msrs.sql("select line_item, amount from reports.line_items where line_item in (1210, 1215) order by 1") == [
        (1210, 330),
        (1215, 70),
    ]
    cited = "select path, line, pnode_id, interval_start_utc from prices join store.files using (file_id) limit 50"
    for path, line, node, start in msrs.sql(cited):
        row = list(csv.DictReader(Path(path).read_text().splitlines()))[line - 2]
        assert (row["pnode_id"], row["datetime_beginning_utc"]) == (str(node), start.isoformat())
    assert not [path for path in msrs.folder.rglob("*") if path.is_file() and KEY.encode() in path.read_bytes()]
    assert {path.suffix for path in (msrs.folder / "msrs-prices").iterdir()} == {".csv"}

    server.asked.clear()
    assert "nothing to fetch" in msrs("fetch", "prices").stdout
    assert not server.asked
    msrs("undo")
    assert not stored(msrs)


@pytest.mark.slow
def test_verified_prices_come_first_and_refresh_brings_them_and_corrections(msrs, server):
    load_zone_and_bus(msrs)
    msrs("fetch", "prices", "--out", "replies")
    first_files = {path: path.read_bytes() for path in (msrs.folder / "replies").iterdir()}
    server.is_verified, server.version, server.asked = True, 2, []

    result = msrs("fetch", "prices", "--refresh", "--out", "replies")

    assert stored(msrs) == {
        (ZONE, "DA", 60): (24, 11),
        (ZONE, "RT", 5): (288, Decimal("13.000001")),
        (BUS, "DA", 60): (24, 122),
        (BUS, "RT", 5): (288, Decimal("123.000001")),
    }
    assert [query["pnode_id"] for _, query, _ in server.asked] == ["11;22", "22", "22", "22"]
    assert "estimates" not in result.stdout
    assert all(path.read_bytes() == content for path, content in first_files.items())


@pytest.mark.slow
def test_transactions_and_ftrs_need_prices_and_only_what_is_lacking_is_asked_for(msrs, server):
    server.nodes += [55, 66]
    hour = f"{DAY},12"
    msrs(
        "load",
        msrs.write("accounts.csv", ACCOUNTS),
        msrs.write(
            "deals.csv",
            "transaction_id,market,date,hour_ending,kind,buyer,source_pnode_id,sink_pnode_id,mw\n"
            f"T,DA,{hour},up_to_congestion,ACME,{BUS},{OTHER_BUS},5\n",
        ),
        msrs.write(
            "ftrs.csv",
            "start_date,end_date,customer_code,ftr_id,source_pnode_id,sink_pnode_id,mw,class_type\n"
            f"{DAY},{DAY},ACME,F,55,66,1,24H\n{TODAY + timedelta(9)},{TODAY + timedelta(9)},ACME,G,55,66,1,24H\n",
        ),
        msrs.write(
            "own.csv",
            "market,date,hour_ending,pnode_id,energy_price,congestion_price,loss_price\n"
            f"DA,{hour},{BUS},1,2,3\nRT,{hour},{BUS},1,2,3\nDA,{hour},{OTHER_BUS},1,2,3\n",
        ),
    )
    assert "Too early to ask for DA prices of node 55, 66" in msrs("fetch", "prices").stderr
    assert {
        feed: query["pnode_id"] for feed, query, _ in server.asked if "mnt" not in feed and "month" not in feed
    } == {
        "da_hrl_lmps": "55;66",
        "rt_fivemin_hrl_lmps": "33",
    }
    assert stored(msrs)[BUS, "DA", 60] == (1, 2)


@pytest.mark.slow
def test_days_and_nodes_narrow_and_widen(msrs, server):
    before, after = DAY - timedelta(1), DAY + timedelta(1)
    load_positions(msrs, before, DAY, nodes=(BUS, OTHER_BUS))

    def fetched(*arguments):
        msrs("fetch", "prices", *arguments)
        newest = "file_id in (select file_id from store.files qualify load_id = max(load_id) over ())"
        return set(msrs.sql(f"select pnode_id, date from prices where {newest}"))

    assert fetched("--end", before, "--node", BUS) == {(BUS, before)}
    assert fetched("--node", "node 22") == {(BUS, DAY)}
    assert fetched("--start", DAY, "--end", after) == {(OTHER_BUS, DAY), (BUS, after), (OTHER_BUS, after)}
    assert fetched("--node", ZONE) == {(ZONE, before), (ZONE, DAY)}
    assert fetched("--node", f"{ZONE}, {BUS}", "--start", before, "--end", after) == {(ZONE, after)}
    assert "No stored node" in msrs("fetch", "prices", "--node", "nowhere", exit=2).stderr


def test_a_named_node_needs_no_database_and_a_clock_change_has_its_hours(msrs, server):
    server.is_verified = True
    assert "which days" in msrs("fetch", "prices", "--node", ZONE, exit=2).stderr
    msrs("fetch", "prices", "--node", ZONE, "--start", "2017-11-05", "--end", "2017-11-05")
    assert stored(msrs) == {(ZONE, "DA", 60): (25, 11), (ZONE, "RT", 60): (25, congestion(ZONE, "rt", True))}


@pytest.mark.slow
def test_the_archive_is_asked_about_first_and_only_our_nodes_are_kept(msrs, server):
    # The last day of hourly prices, a day over two UTC years, and the days that each archive's end cuts in two.
    days = [date(2018, 3, 31), date(2019, 12, 31), TODAY - timedelta(732), TODAY - timedelta(187)]
    load_positions(msrs, *days)
    for answer in ("", "n\n"):
        refusal = msrs("fetch", "prices", "--end", days[0], input=answer, exit=2).stderr
        assert "about 14 requests" in refusal and "--yes" in refusal
    assert set(server.feeds_asked()) == {"rt_da_monthly_lmps"}

    msrs("fetch", "prices", "--end", days[0], input="y\n")
    msrs("fetch", "prices", "--yes")

    hours = [(end - start) // timedelta(hours=1) for start, end in map(feeds.day_span, days)]
    assert {key: count for key, (count, _) in stored(msrs).items()} == {
        (BUS, "DA", 60): sum(hours),
        (BUS, "RT", 60): 24,
        (BUS, "RT", 5): 12 * sum(hours[1:]),
    }
    assert not [path for path in (msrs.folder / "msrs-prices").iterdir() if "NODE 44" in path.read_text()]


def test_many_nodes_and_days_are_split_within_the_limits():
    wanted = {(node, date(2021, 1, 1) + timedelta(day)) for node in range(51) for day in range(400) if day != 7}
    for feed in feeds.VERIFIED_FEEDS:
        requests = feeds.plan_requests(feed, wanted)
        assert sorted(pair for request in requests for pair in request.wanted) == sorted(wanted)
        for request in requests:
            nodes = request.filters["pnode_id"].split(";")
            assert len(nodes) <= 50 and len(nodes) * feed.intervals(request.start, request.end) <= 50_000
            assert request.end - request.start <= timedelta(365)


def test_a_failed_run_stores_nothing_and_the_next_resumes(msrs, server):
    load_zone_and_bus(msrs)
    server.page_rows = 250
    server.fault = lambda handler: handler.query["startRow"] == "501" and handler.refuse(500, "Down")
    assert "Nothing was stored" in msrs("fetch", "prices", exit=2).stderr
    assert not stored(msrs) and server.waits == [1, 2, 4, 8]

    server.fault, server.asked = lambda handler: False, []
    msrs("fetch", "prices")
    assert [(feed, query["startRow"]) for feed, query, _ in server.asked[2:]] == [("rt_fivemin_hrl_lmps", "501")]
    assert sum(count for count, _ in stored(msrs).values()) == 2 * (24 + 288)


def test_no_rows_is_a_finding_and_what_is_posted_is_stored(msrs, server):
    load_zone_and_bus(msrs)
    server.nodes = []
    assert "nothing was stored" in msrs("fetch", "prices", exit=1).stdout
    assert msrs.sql("select count(*) from store.events") == [(1,)]
    assert not list((msrs.folder / "msrs-prices").iterdir())
    server.nodes = [ZONE]
    assert f"lacks RT prices of node 22 on {DAY}" in msrs("fetch", "prices", exit=1).stdout
    assert {node for node, _, _ in stored(msrs)} == {ZONE}


@pytest.mark.slow
def test_a_reply_that_the_load_refuses_is_not_resumed_from(msrs, server):
    load_zone_and_bus(msrs)
    server.fault = lambda handler: handler.reply(200, json.dumps(handler.page()).replace("0.5", '"n.a.!"', 1))
    assert "Nothing was stored" in msrs("fetch", "prices", exit=2).stderr
    server.fault = lambda handler: False
    msrs("fetch", "prices")


def download(folder):
    """A day of one node's day-ahead prices. Returns how many came."""
    with client.DataMiner() as session:
        replies = Replies(session, folder)
        replies.get(feeds.plan_requests(feeds.DAILY_FEEDS[0], [(BUS, DAY)])[0], lambda: None)
    return replies.counts.total()


def half_of(handler, *, says_so):
    body = json.dumps(handler.page())
    return handler.reply(200, body[: len(body) // 2], {"Content-Length": len(body)} if says_so else None)


def changed(handler, **fields):
    return handler.reply(200, json.dumps(handler.page() | fields))


def first_page_again(handler):
    handler.query["startRow"] = "1"


PASSING_FAULTS = {
    "429": (lambda handler: handler.refuse(429, "Slow down"), "too many requests", [1, 2, 4, 8, 16, 32]),
    "429 with a wait": (lambda handler: handler.refuse(429, "", {"Retry-After": 9999}), "too many", [120] * 6),
    "500": (lambda handler: handler.reply(500, "<html>"), "has a fault", [1, 2, 4, 8]),
    "cut off": (lambda handler: half_of(handler, says_so=True), "cut off", [1, 2, 4, 8]),
    "half a reply": (lambda handler: half_of(handler, says_so=False), "cut off", [1, 2, 4, 8]),
    "hung up": (lambda handler: True, "connection failed", [1, 2, 4, 8]),
}


@pytest.mark.parametrize(("fault", "message", "waits"), PASSING_FAULTS.values(), ids=PASSING_FAULTS)
def test_a_passing_fault_is_tried_again_but_not_for_ever(tmp_path, server, fault, message, waits):
    server.fault = fault
    with pytest.raises(RefusedError, match=message):
        download(tmp_path)
    assert server.waits == waits
    server.asked.clear()
    server.fault = lambda handler: len(server.asked) < 3 and fault(handler)
    assert download(tmp_path) == 24


def test_a_silent_server_times_out(tmp_path, server, monkeypatch):
    monkeypatch.setattr(http, "TIMEOUT_SECONDS", (60, 0.05))
    released = threading.Event()
    server.fault = lambda handler: released.wait()
    with pytest.raises(RefusedError, match="no reply came in time"):
        download(tmp_path)
    released.set()


LASTING_FAULTS = {
    "sign-in page": (lambda handler: handler.reply(200, "<!doctype html><form>"), "sign-in page"),
    "400 that echoes the key": (
        lambda handler: handler.refuse(400, f"Bad query by {KEY}"),
        r"400.*Bad query by \.\.\.",
    ),
    "404": (lambda handler: handler.reply(404, "Gone"), "404"),
    "no count": (lambda handler: handler.reply(200, '{"items": []}'), "lacks its items or their count"),
    "rows without times": (lambda handler: changed(handler, items=[{"pnode_id": BUS}]), "sent a row"),
    "no rows of many": (lambda handler: changed(handler, items=[]), "announced 24 rows, and sent 0"),
    "a growing count": (lambda handler: changed(handler, totalRows=23 + int(handler.query["startRow"])), "add up"),
    "the first page again": (first_page_again, "do not add up"),
    "a circle of redirects": (lambda handler: handler.reply(302, "", {"Location": handler.path}), "redirects"),
}


@pytest.mark.parametrize(("fault", "message"), LASTING_FAULTS.values(), ids=LASTING_FAULTS)
def test_a_lasting_fault_is_refused_at_once_and_spoils_no_later_run(tmp_path, server, fault, message):
    server.fault, server.page_rows = fault, 10
    with pytest.raises(RefusedError, match=message) as refusal:
        download(tmp_path)
    assert KEY not in str(refusal.value) and not server.waits
    server.fault = lambda handler: False
    assert download(tmp_path) == 24


@pytest.mark.parametrize("key", ["", "wrong-key", "two\nlines"])
def test_a_bad_key_is_named_but_not_shown(tmp_path, server, monkeypatch, key):
    monkeypatch.setenv("PJM_API_KEY", key)
    with pytest.raises(RefusedError, match="PJM_API_KEY") as refusal:
        download(tmp_path)
    assert "wrong-key" not in str(refusal.value) and "lines" not in str(refusal.value)
    assert len(server.asked) == (key == "wrong-key")


def test_the_key_follows_a_redirect_only_on_its_own_server(tmp_path, server):
    server.fault = lambda handler: (
        "v1" in handler.path and handler.reply(307, "", {"Location": handler.path.replace("v1", "v2")})
    )
    assert download(tmp_path / "same") == 24
    with stand_in() as other:
        server.fault = lambda handler: handler.reply(302, "", {"Location": other.address + handler.path})
        with pytest.raises(RefusedError):
            download(tmp_path / "other")
    assert other.asked and KEY not in str(other.asked)


@pytest.mark.slow
def test_a_range_over_the_archives_boundary_is_split(msrs, server, monkeypatch):
    """PJM's archive reaches two days further than its guide says."""
    monkeypatch.setitem(FEEDS, "da_hrl_lmps", (60, ["da"], 729))
    days = [TODAY - timedelta(back) for back in (730, 729, 728)]
    monkeypatch.setattr(feeds, "DAILY_FEEDS", feeds.DAILY_FEEDS[:1])
    monkeypatch.setattr("msrs.workflows.fetch_prices.DAILY_FEEDS", feeds.DAILY_FEEDS)
    msrs("fetch", "prices", "--node", BUS, "--start", days[0], "--end", days[-1], "--yes", exit=1)
    assert msrs.sql("select distinct date from prices order by 1") == [(day,) for day in days]


@pytest.mark.slow
def test_a_zones_price_that_came_early_is_provisional_and_is_fetched_again(msrs, server):
    day, warned = DAY - timedelta(56), "select count(*) > 0 from checks.gaps where code = 'provisional_price'"
    load_positions(msrs, day, nodes=(ZONE,))
    msrs("fetch", "prices")
    assert msrs.sql(warned) == [(False,)]
    msrs.sql(f"update store.events set happened_at_utc = '{day + timedelta(2)}'", write=True)
    assert msrs.checked(warned) == [(True,)]
    server.is_verified = True
    msrs("fetch", "prices")
    assert msrs.sql(warned) == [(False,)]
    assert msrs.sql("select distinct congestion_price from prices where market = 'RT'") == [
        (congestion(ZONE, "rt", True),)
    ]
