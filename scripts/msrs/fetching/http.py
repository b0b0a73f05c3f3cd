"""The one way to PJM's servers: time-outs, retries, a limit on size, and secrets that stay with their host."""

import html
import ipaddress
import json
import os
import re
import sys
import threading
from collections.abc import Callable, Collection
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from time import monotonic, sleep
from typing import Any, TypeVar
from urllib.parse import quote, quote_plus, urlsplit

import requests
from tqdm import tqdm

from msrs import __version__, messages
from msrs.fetching.tls import SystemTrust, explained
from msrs.messages import RefusedError

TIMEOUT_SECONDS = (15.0, 180.0)
# For a whole request, since a reply that drips never times out.
DEADLINE_SECONDS = 600.0
LARGEST_REPLY = 200 << 20
_WAITS_AFTER_FAULTS = (1, 2, 4, 8)
# PJM counts requests by the minute, so these add up to more than one.
_WAITS_AFTER_LIMIT = (1, 2, 4, 8, 16, 32)
_LONGEST_WAIT = 120
_TITLE = re.compile(r"<title[^<>]*>\s*([^<\s][^<]*)</title", re.IGNORECASE)

Result = TypeVar("Result")


@dataclass(frozen=True)
class Reply:
    status: int
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode("utf-8-sig", "replace")

    @property
    def is_page(self) -> bool:
        return self.text.lstrip().startswith("<")


class PassingError(Exception):
    """Worth another try."""

    def __init__(self, problem: str, waits: tuple[int, ...] = _WAITS_AFTER_FAULTS, asked: int | None = None) -> None:
        super().__init__(problem)
        self.waits, self.asked = waits, asked


class ServerFaultError(PassingError):
    """The server is there, and could not answer this request."""


class DeadlineError(RefusedError):
    """The reply went on for too long."""


class GaveUpError(RefusedError):
    def __init__(self, subject: str, tries: int, last: PassingError) -> None:
        super().__init__(f"Gave up on {subject} after {tries} tries: {last}.")
        self.last = last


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
        self.trust = SystemTrust()
        self.mount("https://", self.trust)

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
                    raise GaveUpError(subject, failures + 1, error) from None
                wait = error.waits[failures] if error.asked is None else min(error.asked, _LONGEST_WAIT)
                tqdm.write(f"{subject}: {error}. Trying again in {wait} s.", file=sys.stderr)
                sleep(wait)
                failures += 1

    def ask(self, method: str, address: str, **how: Any) -> Reply:
        """Once."""
        try:
            response, body = self._by_the_deadline(method, address, how)
        except requests.exceptions.SSLError as error:
            raise RefusedError(f"No secure connection to {self._service}: {explained(error)}") from None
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
        reply = Reply(status, body)
        if status >= 500 or status == 408:
            # What is posted is a login, which a server could repeat in a form that we cannot mask.
            said = f": {self.said(reply)}" if body.strip() and (method == "GET" or _TITLE.search(reply.text)) else ""
            raise ServerFaultError(f"the server has a fault ({status}){said}", asked=wait)
        return reply

    def said(self, reply: Reply) -> str:
        """A page's title, or else its text, in quotes."""
        text = self._masked(reply.text)[:10_000]
        if reply.is_page:
            text = html.unescape(found[1] if (found := _TITLE.search(text)) else re.sub(r"<[^<>]*>", " ", text))
        return self.shown(text)

    def shown(self, text: str) -> str:
        return messages.quote(" ".join(self._masked(text).split()))

    def _masked(self, text: str) -> str:
        """A server may repeat what it was sent, also in the escapes of JSON, HTML or an address."""
        for secret in self.secrets:
            raw = secret.encode(errors="replace")
            for form in (secret, json.dumps(secret)[1:-1], html.escape(secret), quote(raw, safe=""), quote_plus(raw)):
                text = text.replace(form, "...")
        return text

    def _by_the_deadline(self, method: str, address: str, how: dict[str, Any]) -> tuple[requests.Response, bytes]:
        """In a thread that can be left behind, since requests times only each single read."""
        done: Future[tuple[requests.Response, bytes]] = Future()
        begun: list[requests.Response] = []

        def fetch() -> None:
            try:
                with self.request(method, address, timeout=TIMEOUT_SECONDS, stream=True, **how) as response:
                    begun.append(response)
                    done.set_result((response, self._body(response)))
            except Exception as error:
                done.set_exception(error)

        (thread := threading.Thread(target=fetch, daemon=True)).start()
        ends = monotonic() + DEADLINE_SECONDS
        # In short waits, which Ctrl-C can end on Windows too.
        while thread.is_alive() and monotonic() < ends:
            thread.join(0.2)
        if not done.done():
            with suppress(IndexError, OSError, RuntimeError, ValueError):
                begun[0].raw.shutdown()
            raise DeadlineError(f"{self._service}'s reply had not ended after {DEADLINE_SECONDS:g} seconds.")
        return done.result()

    def _body(self, response: requests.Response) -> bytes:
        body = bytearray()
        for chunk in response.iter_content(1 << 16):
            body += chunk
            if len(body) > LARGEST_REPLY:
                raise RefusedError(f"{self._service}'s reply is over {LARGEST_REPLY >> 20} MiB, far more than any is.")
        return bytes(body)
