"""The one way to PJM's servers: time-outs, retries, a limit on size, and secrets that stay with their host."""

import ipaddress
import os
import sys
from collections.abc import Callable, Collection
from dataclasses import dataclass
from time import sleep
from typing import Any, TypeVar
from urllib.parse import urlsplit

import requests
from tqdm import tqdm

from msrs import __version__
from msrs.messages import RefusedError, quote

TIMEOUT_SECONDS = (15.0, 180.0)
LARGEST_REPLY = 200 << 20
_WAITS_AFTER_FAULTS = (1, 2, 4, 8)
# PJM counts requests by the minute, so these add up to more than one.
_WAITS_AFTER_LIMIT = (1, 2, 4, 8, 16, 32)
_LONGEST_WAIT = 120

Result = TypeVar("Result")


@dataclass(frozen=True)
class Reply:
    status: int
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode("utf-8-sig", "replace")


class PassingError(Exception):
    """Worth another try."""

    def __init__(self, problem: str, waits: tuple[int, ...] = _WAITS_AFTER_FAULTS, asked: int | None = None) -> None:
        super().__init__(problem)
        self.waits, self.asked = waits, asked


def address_from(variable: str, usual: str) -> str:
    """Secrets go there, so plain http will do only on this computer."""
    address = (os.environ.get(variable) or usual).strip().rstrip("/")
    try:
        parts = urlsplit(address)
        host = parts.hostname or ""
        is_local = parts.scheme == "http" and (host == "localhost" or ipaddress.ip_address(host).is_loopback)
        if host and not parts.username and (parts.scheme == "https" or is_local):
            return address
    except ValueError:
        pass
    raise RefusedError(f"{variable} must be an address with https, such as {usual}.")


class Client(requests.Session):
    """`service` is what messages call the other side."""

    def __init__(self, service: str, secret_headers: Collection[str]) -> None:
        super().__init__()
        self.secrets: set[str] = set()
        self._service, self._secret_headers = service, secret_headers
        self.headers["User-Agent"], self.max_redirects = f"msrs/{__version__}", 5

    def rebuild_auth(self, prepared_request: requests.PreparedRequest, response: requests.Response) -> None:
        """On a redirect, requests guards only its own header, and drops a cookie even for the same host."""
        stays = not self.should_strip_auth(str(response.request.url), str(prepared_request.url))
        for name in self._secret_headers:
            prepared_request.headers.pop(name, None)
            if stays and name in response.request.headers:
                prepared_request.headers[name] = response.request.headers[name]

    def persistently(self, subject: str, attempt: Callable[[], Result]) -> Result:
        """urllib3's own retries would not cover a reply that is cut off, and would wait without a word."""
        failures = 0
        while True:
            try:
                return attempt()
            except PassingError as error:
                if failures >= len(error.waits):
                    raise RefusedError(f"Gave up on {subject} after {failures + 1} tries: {error}.") from None
                wait = error.waits[failures] if error.asked is None else min(error.asked, _LONGEST_WAIT)
                tqdm.write(f"{subject}: {error}. Trying again in {wait} s.", file=sys.stderr)
                sleep(wait)
                failures += 1

    def ask(self, method: str, address: str, **how: Any) -> Reply:
        """Once."""
        try:
            with self.request(method, address, timeout=TIMEOUT_SECONDS, stream=True, **how) as response:
                body = self._body(response)
        except requests.exceptions.SSLError as error:
            if "CERTIFICATE_VERIFY_FAILED" not in str(error):
                raise RefusedError(
                    f"No secure connection to {self._service} could be made. If it asks for a certificate of yours, "
                    "set PJM_CERTIFICATE to the PEM file that holds it and its key."
                ) from None
            raise RefusedError(
                f"{self._service}'s certificate could not be checked. If your network inspects traffic, "
                "set REQUESTS_CA_BUNDLE to the file of your company's certificates."
            ) from None
        except requests.Timeout:
            raise PassingError("no reply came in time") from None
        except requests.ConnectionError:
            raise PassingError("the connection failed or timed out") from None
        except (requests.exceptions.ChunkedEncodingError, requests.exceptions.ContentDecodingError):
            raise PassingError("the reply was cut off") from None
        except requests.RequestException as error:
            raise RefusedError(f"{self._service} could not be asked: {self.shown(str(error))}") from None
        status, asked = response.status_code, response.headers.get("Retry-After", "")
        wait = int(asked) if asked.isdecimal() and len(asked) < 10 else None
        if status == 429:
            raise PassingError("too many requests (429)", _WAITS_AFTER_LIMIT, wait)
        if status >= 500 or status == 408:
            raise PassingError(f"{self._service} has a fault ({status})", asked=wait)
        return Reply(status, body)

    def shown(self, text: str) -> str:
        """A server may repeat what it was sent."""
        for secret in self.secrets:
            text = text.replace(secret, "...")
        return quote(text)

    def _body(self, response: requests.Response) -> bytes:
        body = bytearray()
        for chunk in response.iter_content(1 << 16):
            body += chunk
            if len(body) > LARGEST_REPLY:
                raise RefusedError(f"{self._service}'s reply is over {LARGEST_REPLY >> 20} MiB, far more than any is.")
        return bytes(body)
