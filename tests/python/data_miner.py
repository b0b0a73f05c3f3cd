"""A stand-in for Data Miner on the loopback, written from PJM's API guide. Its prices are invented."""

import gzip
import json
import random
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from http.server import ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit
from zoneinfo import ZoneInfo

from loopback import QuietHandler, running

KEY = "stand-in-key-5f3a9c"
ZONE, BUS, OTHER_BUS, STRANGER = 11, 22, 33, 44
# Minutes, markets, and the days after which rows are archived. The verified feeds have no archive.
FEEDS = {
    "da_hrl_lmps": (60, ["da"], 731),
    "rt_hrl_lmps": (60, ["rt"], 731),
    "rt_fivemin_hrl_lmps": (5, ["rt"], 186),
    "rt_da_monthly_lmps": (60, ["rt", "da"], None),
    "rt_fivemin_mnt_lmps": (5, ["rt", "da"], None),
}


class BadQueryError(Exception):
    pass


def congestion(node, market, is_verified, version=1):
    """DA is the node's number. RT is 1.000001 more, or 2.000001 when verified. Each reposting adds 100."""
    return node + (Decimal("1.000001") + is_verified) * (market == "rt") + 100 * (version - 1)


class StandIn(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.nodes = [ZONE, BUS, OTHER_BUS, STRANGER]
        self.page_rows, self.version, self.is_verified = 50_000, 1, False
        # Each request as its feed, query and headers; and a function that may answer one in the server's place.
        self.asked = []
        self.fault = lambda handler: False

    def feeds_asked(self):
        return [feed for feed, _, _ in self.asked]

    def rows(self, feed, query):
        minutes, markets, archive_days = FEEDS[feed]
        if unknown := set(query) - {"rowCount", "startRow", "datetime_beginning_utc", "pnode_id", "row_is_current"}:
            raise BadQueryError(f"Unknown filters {unknown}")
        if not archive_days and "row_is_current" in query:
            raise BadQueryError("This feed has no versions")
        first, last = (datetime.fromisoformat(each + "Z") for each in query["datetime_beginning_utc"].split(" to "))
        if last - first > timedelta(365):
            raise BadQueryError("The range is over 365 days")
        boundary = archive_days and datetime.now(UTC).date() - timedelta(archive_days)
        is_archived = boundary and first.date() < boundary
        if is_archived and (last.date() >= boundary or first.year != last.year or "pnode_id" in query):
            raise BadQueryError("Against the rules of the archive")

        nodes = self.nodes if archive_days else [ZONE] * self.is_verified
        nodes = [node for node in nodes if str(node) in query.get("pnode_id", str(node)).split(";")]
        versions = [self.version] if query.get("row_is_current") == "true" else range(1, self.version + 1)
        starts = [
            first + timedelta(minutes=each) for each in range(0, (last - first) // timedelta(minutes=1) + 1, minutes)
        ]
        rows = [
            self.row(start, node, markets, version)
            for start in starts
            if minutes == 60 or start >= datetime(2018, 4, 1, 4, tzinfo=UTC)
            for node in nodes
            for version in (versions if archive_days else [None])
        ]
        if not is_archived:
            random.Random(1).shuffle(rows)
        return rows

    def row(self, start, node, markets, version):
        row = {
            "datetime_beginning_utc": f"{start:%Y-%m-%dT%H:%M:%S}",
            "datetime_beginning_ept": f"{start.astimezone(ZoneInfo('America/New_York')):%Y-%m-%dT%H:%M:%S}",
            "pnode_id": node,
            "pnode_name": f"NODE {node}",
            "voltage": None,
            "equipment": None,
            "type": "ZONE" if node == ZONE else "LOAD",
            "zone": None,
        }
        for market in markets:
            price = congestion(node, market, version is None, version or 1)
            row |= {
                f"system_energy_price_{market}": 30.0,
                f"total_lmp_{market}": float(price + Decimal("30.5")),
                f"congestion_price_{market}": float(price),
                f"marginal_loss_price_{market}": 0.5,
            }
        return row | ({"row_is_current": version == self.version, "version_nbr": version} if version else {})


class Handler(QuietHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        self.feed, self.query = address.path.rpartition("/")[2], dict(parse_qsl(address.query))
        self.server.asked.append((self.feed, self.query, dict(self.headers)))
        if self.server.fault(self):
            return
        if self.headers["Ocp-Apim-Subscription-Key"] != KEY:
            self.refuse(401, "Invalid key")
        elif self.feed not in FEEDS:
            self.refuse(404, "No such feed")
        else:
            try:
                self.reply(200, gzip.compress(json.dumps(self.page()).encode(), 1), {"Content-Encoding": "gzip"})
            except (BadQueryError, KeyError) as error:
                self.refuse(400, str(error))

    def page(self):
        count, first = int(self.query["rowCount"]), int(self.query["startRow"])
        if count > 50_000 or first < 1 or self.headers["Content-Length"]:
            raise BadQueryError("Bad paging, or a body")
        rows = self.server.rows(self.feed, self.query)
        return {"links": [], "items": rows[first - 1 :][: min(count, self.server.page_rows)], "totalRows": len(rows)}

    def refuse(self, status, message, headers=None):
        return self.reply(status, json.dumps({"errors": [{"field": "Filters", "message": message}]}), headers)


def stand_in():
    return running(StandIn())
