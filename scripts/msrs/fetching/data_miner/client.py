"""One page of a feed at a time."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote, urlencode

from msrs.fetching.http import Client, PassingError, address_from
from msrs.messages import RefusedError

PAGE_ROWS = 50_000
_KEY_HEADER = "Ocp-Apim-Subscription-Key"


@dataclass(frozen=True)
class Page:
    """Numbers are the text that PJM sent."""

    rows: list[dict[str, Any]]
    total: int


class ArchiveBoundaryError(RefusedError):
    """The range reaches into the archive, or out of it."""


class DataMiner(Client):
    def __init__(self) -> None:
        super().__init__("Data Miner", [_KEY_HEADER])
        self._address = address_from("MSRS_DATA_MINER_URL", "https://api.pjm.com/api/v1")
        key = os.environ.get("PJM_API_KEY", "").strip()
        if not (key and key.isascii() and key.isprintable()):
            raise RefusedError("Set PJM_API_KEY to your Data Miner key. It is in your profile at apiportal.pjm.com.")
        self.secrets.add(key)
        self.headers.update({_KEY_HEADER: key, "Accept": "application/json"})

    def page(self, feed: str, filters: Mapping[str, str], first_row: int) -> Page:
        query = urlencode({**filters, "rowCount": PAGE_ROWS, "startRow": first_row}, quote_via=quote)
        return self.persistently(feed, lambda: self._page(f"{self._address}/{feed}?{query}"))

    def _page(self, address: str) -> Page:
        reply = self.ask("GET", address)
        if reply.status in (401, 403):
            raise RefusedError(f"Data Miner refused the key ({reply.status}). Check PJM_API_KEY at apiportal.pjm.com.")
        if reply.status != 200:
            refusal = ArchiveBoundaryError if reply.status == 400 and "archiv" in reply.text.lower() else RefusedError
            raise refusal(f"Data Miner refused the request ({reply.status}): {self.shown(_reason(reply.text))}")
        return _parsed(reply.text)


def _reason(body: str) -> str:
    try:
        return " ".join(error["message"] for error in json.loads(body)["errors"])
    except (ValueError, LookupError, TypeError):
        return body


def _parsed(body: str) -> Page:
    if body.lstrip().startswith("<"):
        raise RefusedError(
            "A web page came in place of prices, perhaps a sign-in page. Check PJM_API_KEY, and your network's proxy."
        )
    try:
        reply = json.loads(body, parse_float=str, parse_constant=str)
    except ValueError:
        raise PassingError("the reply was cut off") from None
    match reply:
        case {"items": list(rows), "totalRows": int(total)} if all(isinstance(row, dict) for row in rows):
            return Page(rows, total)
        case {"totalRows": 0}:
            return Page([], 0)
    raise RefusedError("Data Miner's reply lacks its items or their count.")
