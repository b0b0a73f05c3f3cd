"""One page of a feed at a time, with the key, time-outs and retries."""

import json
import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from time import sleep
from typing import Any
from urllib.parse import quote as percent_encoded
from urllib.parse import urlencode

import requests
from tqdm import tqdm

from msrs import __version__
from msrs.messages import RefusedError, quote

PAGE_ROWS = 50_000
TIMEOUT_SECONDS = (15.0, 180.0)
_ADDRESS = "https://api.pjm.com/api/v1"
_KEY_HEADER = "Ocp-Apim-Subscription-Key"
_LARGEST_REPLY = 200 << 20
_WAITS_AFTER_FAULTS = (1, 2, 4, 8)
# PJM counts requests by the minute, so these add up to more than one.
_WAITS_AFTER_LIMIT = (1, 2, 4, 8, 16, 32)
_LONGEST_WAIT = 120


@dataclass(frozen=True)
class Page:
    """Numbers are the text that PJM sent."""

    rows: list[dict[str, Any]]
    total: int


class _PassingError(Exception):
    """Worth another try."""

    def __init__(self, problem: str, waits: tuple[int, ...] = _WAITS_AFTER_FAULTS, asked: int | None = None) -> None:
        super().__init__(problem)
        self.waits, self.asked = waits, asked


class DataMiner(requests.Session):
    def __init__(self) -> None:
        super().__init__()
        self._address = (os.environ.get("MSRS_DATA_MINER_URL") or _ADDRESS).rstrip("/")
        self._key = os.environ.get("PJM_API_KEY", "").strip()
        if not self._address.lower().startswith(("https://", "http://")):
            raise RefusedError(f"MSRS_DATA_MINER_URL must be an address such as {_ADDRESS}.")
        if not (self._key and self._key.isascii() and self._key.isprintable()):
            raise RefusedError("Set PJM_API_KEY to your Data Miner key. It is in your profile at apiportal.pjm.com.")
        self.headers.update({_KEY_HEADER: self._key, "Accept": "application/json", "User-Agent": f"msrs/{__version__}"})
        self.max_redirects = 5

    def rebuild_auth(self, prepared_request: requests.PreparedRequest, response: requests.Response) -> None:
        """On a redirect, requests guards only its own header."""
        if self.should_strip_auth(str(response.request.url), str(prepared_request.url)):
            prepared_request.headers.pop(_KEY_HEADER, None)

    def page(self, feed: str, filters: Mapping[str, str], first_row: int) -> Page:
        query = urlencode({**filters, "rowCount": PAGE_ROWS, "startRow": first_row}, quote_via=percent_encoded)
        failures = 0
        while True:
            try:
                return self._try(f"{self._address}/{feed}?{query}")
            except _PassingError as error:
                if failures >= len(error.waits):
                    raise RefusedError(f"Gave up on {feed} after {failures + 1} tries: {error}.") from None
                wait = error.waits[failures] if error.asked is None else min(error.asked, _LONGEST_WAIT)
                tqdm.write(f"{feed}: {error}. Trying again in {wait} s.", file=sys.stderr)
                sleep(wait)
                failures += 1

    def _try(self, address: str) -> Page:
        try:
            with self.get(address, timeout=TIMEOUT_SECONDS, stream=True) as response:
                body = self._body(response)
        except requests.exceptions.SSLError:
            raise RefusedError(
                "Data Miner's certificate could not be checked. If your network inspects traffic, "
                "set REQUESTS_CA_BUNDLE to the file of your company's certificates."
            ) from None
        except requests.Timeout:
            raise _PassingError("no reply came in time") from None
        except requests.ConnectionError:
            raise _PassingError("the connection failed or timed out") from None
        except (requests.exceptions.ChunkedEncodingError, requests.exceptions.ContentDecodingError):
            raise _PassingError("the reply was cut off") from None
        except requests.RequestException as error:
            raise RefusedError(f"Data Miner could not be asked: {self._shown(str(error))}") from None
        self._check_status(response, body)
        return _parsed(body)

    def _body(self, response: requests.Response) -> str:
        body = bytearray()
        for chunk in response.iter_content(1 << 16):
            body += chunk
            if len(body) > _LARGEST_REPLY:
                raise RefusedError(f"Data Miner's reply is over {_LARGEST_REPLY >> 20} MiB, far more than a page.")
        return body.decode("utf-8-sig", "replace")

    def _check_status(self, response: requests.Response, body: str) -> None:
        status, asked = response.status_code, response.headers.get("Retry-After", "")
        wait = int(asked) if asked.isdecimal() else None
        if status == 429:
            raise _PassingError("too many requests for this key (429)", _WAITS_AFTER_LIMIT, wait)
        if status >= 500 or status == 408:
            raise _PassingError(f"Data Miner has a fault ({status})", asked=wait)
        if status in (401, 403):
            raise RefusedError(f"Data Miner refused the key ({status}). Check PJM_API_KEY at apiportal.pjm.com.")
        if status != 200:
            raise RefusedError(f"Data Miner refused the request ({status}): {self._shown(_reason(body))}")

    def _shown(self, text: str) -> str:
        return quote(text.replace(self._key, "..."))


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
        raise _PassingError("the reply was cut off") from None
    match reply:
        case {"items": list(rows), "totalRows": int(total)} if all(isinstance(row, dict) for row in rows):
            return Page(rows, total)
        case {"totalRows": 0}:
            return Page([], 0)
    raise RefusedError("Data Miner's reply lacks its items or their count.")
