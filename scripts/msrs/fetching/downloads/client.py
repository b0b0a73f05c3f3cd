"""Signs in to PJM, and downloads one report at a time."""

import base64
import json
import os
import re
import ssl
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from http.cookiejar import DefaultCookiePolicy
from urllib.parse import quote, urlencode

from msrs.fetching.http import Client, PassingError, Reply, address_from
from msrs.messages import RefusedError
from msrs.reading.containers.formats import NO_REPORT

_NAME, _PASSWORD = "X-OpenAM-Username", "X-OpenAM-Password"
VERSIONS = {"billed": "O", "latest": "L"}


@dataclass(frozen=True)
class Download:
    """`name` is the report's in MSRS's menu, and `version` one of VERSIONS."""

    name: str
    start: date
    end: date
    version: str

    @property
    def short_name(self) -> str:
        return "".join(self.name.lower().split())


class Msrs(Client):
    def __init__(self, username: str, password: str) -> None:
        super().__init__("MSRS", [_NAME, _PASSWORD, "Cookie"])
        self._sso = address_from("MSRS_SSO_URL", "https://sso.pjm.com")
        self._reports = address_from("MSRS_DOWNLOAD_URL", "https://msrsapp.pjm.com")
        self.login = f"{username} at {self._reports}"
        self._login = {_NAME: _header_text(username), _PASSWORD: _header_text(password)}
        self._session: dict[str, str] = {}
        self.secrets |= {password, self._login[_PASSWORD]}
        self.cert = _certificate()
        # A cookie in the jar would follow a redirect to another port, or another of PJM's hosts.
        self.cookies.set_policy(DefaultCookiePolicy(allowed_domains=[]))

    def download(self, wanted: Download) -> bytes:
        """A whole statement, or the line in which PJM says why there is none."""
        days = {"start": f"{wanted.start:%m-%d-%Y}", "stop": f"{wanted.end:%m-%d-%Y}"}
        query = {"shortName": wanted.short_name, **days, "version": VERSIONS[wanted.version], "format": "C"}
        address = f"{self._reports}/msrs/rest/secure/download/reports?{urlencode(query, quote_via=quote)}"
        for _session in range(2):
            self._session = self._session or self._sign_in()
            if body := self.persistently(wanted.name, lambda: self._report(wanted, address)):
                return body
            self._session = {}
        raise RefusedError(
            f"MSRS asked to sign in again at once, in place of {wanted.name}. "
            "Ask your company's account manager at PJM whether this login may read MSRS."
        )

    def close(self) -> None:
        if self._session:
            with suppress(PassingError, RefusedError):
                self.ask("POST", f"{self._sso}/access/logout/", headers=self._session)
        super().close()

    def _sign_in(self) -> dict[str, str]:
        address = f"{self._sso}/access/authenticate/{'pjmauthcert' * bool(self.cert)}"
        reply = self.persistently("PJM's sign-in", lambda: self.ask("POST", address, headers=self._login))
        with suppress(ValueError, LookupError, TypeError):
            if reply.status == 200 and re.fullmatch(r"[!-:<-~]+", token := json.loads(reply.body)["tokenId"]):
                self.secrets.add(token)
                return {"Cookie": f"pjmauth={token}"}
        certificate = "" if self.cert else " PJM asks programs for a certificate too: set PJM_CERTIFICATE."
        raise RefusedError(
            f"PJM refused the sign-in ({reply.status}). Check PJM_USERNAME and PJM_PASSWORD.{certificate} "
            "It was not tried again, since PJM locks accounts."
        )

    def _report(self, wanted: Download, address: str) -> bytes | None:
        """None where the session has ended."""
        reply = self.ask("GET", address, headers=self._session)
        text = reply.text.strip()
        if reply.status in (401, 403) or (reply.status == 200 and text.startswith("<")):
            return None
        if reply.status == 200 and (NO_REPORT.match(text) or _is_whole(text)):
            if any(len(secret) > 7 and secret.encode() in reply.body for secret in self.secrets):
                raise RefusedError(f"MSRS's reply for {wanted.name} repeats your password or session, and is not kept.")
            return reply.body
        if reply.status == 200 and (not text or "\n" in text):
            raise PassingError("the reply was cut off")
        raise RefusedError(f"MSRS did not send {wanted.name} ({reply.status}): {self._said(reply)}")

    def _said(self, reply: Reply) -> str:
        return self.shown(" ".join(reply.text.split()))


def _is_whole(text: str) -> bool:
    """A bill's footnotes come after that line."""
    return any(line.strip('", ').lower() == "end of report" for line in text.splitlines()[-50:])


def _header_text(text: str) -> str:
    """A header holds plain ASCII only. The sign-in reads anything else in the form of RFC 2047."""
    is_plain = text.isascii() and text.isprintable() and text == text.strip()
    return text if is_plain else f"=?UTF-8?B?{base64.b64encode(text.encode(errors='replace')).decode()}?="


def _certificate() -> str | None:
    if not (path := os.environ.get("PJM_CERTIFICATE")):
        return None
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_cert_chain(path, password="")
    except OSError as error:
        cause = "cannot be read" if not isinstance(error, ssl.SSLError) else "is not such a file"
        raise RefusedError(
            f"PJM_CERTIFICATE must name a PEM file with your certificate and its key, without a password. "
            f"{path} {cause}."
        ) from None
    return path
