"""Keeps each page as a CSV file. Until it is loaded it waits in a folder of its own, for a later run to resume from."""

import csv
import hashlib
import re
import time
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from pathlib import Path
from typing import Any

from msrs.fetching.data_miner.client import DataMiner
from msrs.fetching.data_miner.feeds import Request
from msrs.messages import RefusedError, quote
from msrs.reading.times import EASTERN

_RESUMABLE_SECONDS = 7 * 86_400
_WAITING_NAME = re.compile(r"(?P<request>.+)_[0-9a-f]{12}_rows_\d+_(?P<last>\d+)_of_(?P<total>\d+)\.csv")
_COMPONENTS = ("congestion_price", "marginal_loss_price")


class Replies:
    def __init__(self, client: DataMiner, folder: Path) -> None:
        self.folder, self._waiting, self._client = folder, folder / "unfinished", client
        # Per feed, market, node and day: the intervals that came with a price.
        self.counts: Counter[tuple[str, str, int, date]] = Counter()
        self.has_estimates = False
        self._has_rows: dict[Path, bool] = {}
        self._waiting.mkdir(parents=True, exist_ok=True)
        for page in self._waiting.iterdir():
            if _WAITING_NAME.fullmatch(page.name) and page.stat().st_mtime < time.time() - _RESUMABLE_SECONDS:
                page.unlink()

    def get(self, request: Request, on_page: Callable[[], object]) -> None:
        stem = _stem(request)
        seen: set[tuple[object, ...]] = set()
        done, total = 0, None
        while total is None or done < total:
            page = next(self._waiting.glob(f"{stem}_rows_{done + 1}_*.csv"), None) or self._download(request, done)
            on_page()
            if page is None and total is None:
                return
            name = page and _WAITING_NAME.fullmatch(page.name)
            if not (page and name and total in (None, int(name["total"])) and self._count(request, page, seen)):
                for each in self._waiting.glob(f"{stem}_*"):
                    each.unlink()
                raise RefusedError(f"The pages of {request.feed.name} do not add up to the rows that it announced.")
            done, total = int(name["last"]), int(name["total"])

    def finish(self) -> list[Path]:
        """The files to load. Each is named after its content, so none that an earlier load cites is overwritten."""
        files = []
        for page, has_rows in self._has_rows.items():
            if has_rows:
                request = _WAITING_NAME.sub(r"\g<request>", page.name)
                files.append(page.replace(self.folder / f"{request}_{_digest(page.read_bytes())}.csv"))
            else:
                page.unlink()
        with suppress(OSError):
            self._waiting.rmdir()
        return files

    @property
    def has_rows(self) -> bool:
        return any(self._has_rows.values())

    def _download(self, request: Request, done: int) -> Path | None:
        page = self._client.page(request.feed.name, request.filters, done + 1)
        if not page.rows and not page.total:
            return None
        if not page.rows or done + len(page.rows) > page.total:
            raise RefusedError(
                f"{request.feed.name} announced {page.total:,} rows, and sent {done + len(page.rows):,}."
            )
        kept = [row for row in page.rows if _node_day(row) in request.wanted]
        path = self._waiting / f"{_stem(request)}_rows_{done + 1}_{done + len(page.rows)}_of_{page.total}.csv"
        draft = path.with_suffix(".part")
        with draft.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, [*dict.fromkeys(name for row in kept for name in row), "interval_minutes"])
            writer.writeheader()
            writer.writerows({**row, "interval_minutes": request.feed.minutes} for row in kept)
        return draft.replace(path)

    def _count(self, request: Request, page: Path, seen: set[tuple[object, ...]]) -> bool:
        """False when a row came twice, for then another was lost between two pages."""
        self._has_rows[page] = False
        with page.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                key = (row["pnode_id"], row["datetime_beginning_utc"], row.get("version_nbr"))
                if key in seen:
                    return False
                seen.add(key)
                self._has_rows[page] = True
                for market in _priced_markets(row, request.feed.markets):
                    self.counts[request.feed.name, market, *_node_day(row)] += 1
                    is_early = market == "RT" and date.today() < _settled_on(_node_day(row)[1])
                    self.has_estimates |= is_early and row.get("type", "").startswith(("ZONE", "RESIDUAL"))
        return True


def _settled_on(day: date) -> date:
    return (day.replace(day=28) + timedelta(4)).replace(day=10)


def _priced_markets(row: dict[str, str], markets: Iterable[str]) -> list[str]:
    return [market for market in markets if all(row.get(f"{part}_{market.lower()}") for part in _COMPONENTS)]


def _stem(request: Request) -> str:
    days = sorted(day for _, day in request.wanted)
    asked = repr((request.filters, sorted(request.wanted))).encode()
    return f"{request.feed.name}_{days[0]:%Y%m%d}_{days[-1]:%Y%m%d}_{_digest(asked)}"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def _node_day(row: dict[str, Any]) -> tuple[int, date]:
    node, start = row.get("pnode_id"), row.get("datetime_beginning_utc")
    try:
        return int(str(node)), _operating_day(str(start))
    except ValueError:
        raise RefusedError(
            f"Data Miner sent a row with node {quote(str(node))} and time {quote(str(start))}."
        ) from None


@lru_cache(maxsize=4096)
def _operating_day(start_utc: str) -> date:
    return datetime.fromisoformat(start_utc).replace(tzinfo=UTC).astimezone(EASTERN).date()
