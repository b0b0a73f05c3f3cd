"""Signs in to PJM, and downloads one report at a time."""

import base64
import json
import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from http.cookiejar import DefaultCookiePolicy
from urllib.parse import quote, urlencode

from msrs.fetching.http import Client, GaveUpError, PassingError, Reply, ServerFaultError, address_from
from msrs.fetching.tls import show_own_certificate
from msrs.messages import RefusedError
from msrs.reading.containers.formats import NO_REPORT

_NAME, _PASSWORD = "X-OpenAM-Username", "X-OpenAM-Password"
VERSIONS = {"billed": "O", "latest": "L"}
_JSON = {"Content-Type": "application/json"}
_DENIAL = re.compile(r"sign.?(in|on)|log.?(in|on)|denied|authori[sz]|permi|forbidden|no access", re.IGNORECASE)


class ReportError(RefusedError):
    """This report cannot be had, and the others may."""


class DeniedError(RefusedError):
    """The login may not read this."""


class _SessionEndedError(Exception):
    def __init__(self, reply: Reply) -> None:
        self.reply = reply


@dataclass(frozen=True)
class Download:
    """`name` is the report's in MSRS's menu, and `version` one of VERSIONS. No account is the login's primary one."""

    name: str
    start: date
    end: date
    version: str
    account: str | None

    @property
    def short_name(self) -> str:
        return "".join(self.name.lower().split())


class Msrs(Client):
    def __init__(self, username: str, password: str, *, is_training: bool) -> None:
        super().__init__("MSRS", [_NAME, _PASSWORD, "Cookie"])
        train = "train" * is_training
        self._sso = address_from("MSRS_SSO_URL", f"https://sso{train}.pjm.com")
        self._reports = address_from("MSRS_DOWNLOAD_URL", f"https://msrsapp{train}.pjm.com")
        self._cookie = f"pjmauth{train}"
        self.login = f"{username} at {self._reports} by {self._cookie}"
        self._login = {_NAME: _header_text(username), _PASSWORD: _header_text(password)}
        self._session: dict[str, str] = {}
        self.secrets |= {password, self._login[_PASSWORD]}
        self._has_certificate = show_own_certificate(self.trust.context)
        # A cookie in the jar would follow a redirect to another port, or another of PJM's hosts.
        self.cookies.set_policy(DefaultCookiePolicy(allowed_domains=[]))

    def download(self, wanted: Download) -> bytes:
        """A whole statement, or the line in which PJM says why there is none."""
        days = {"start": f"{wanted.start:%m-%d-%Y}", "stop": f"{wanted.end:%m-%d-%Y}"}
        query = {"shortName": wanted.short_name, **days, "version": VERSIONS[wanted.version], "format": "C"}
        address = f"{self._reports}/msrs/rest/secure/download/reports?{urlencode(query, quote_via=quote)}"
        try:
            return self._in_session(wanted, address)
        except _SessionEndedError:
            self._sign_out()
        try:
            return self._in_session(wanted, address)
        except _SessionEndedError as error:
            said = f"MSRS sent {self.shown(error.reply.words)} ({error.reply.status}) in place of {wanted.name}."
            if error.reply.status == 200 and not _DENIAL.search(error.reply.words):
                raise RefusedError(f"{said} Try again later.") from None
            raise DeniedError(f"{said} Ask your company's account manager at PJM what this login may read.") from None

    def close(self) -> None:
        self._sign_out()
        super().close()

    def _in_session(self, wanted: Download, address: str) -> bytes:
        self._session = self._session or self._sign_in()
        try:
            return self.persistently(wanted.name, lambda: self._report(wanted, address))
        except GaveUpError as error:
            if isinstance(error.last, ServerFaultError):
                raise ReportError(f"{error.last}.") from None
            raise

    def _sign_in(self) -> dict[str, str]:
        address = f"{self._sso}/access/authenticate/{'pjmauthcert' * self._has_certificate}"
        reply = self.persistently(
            "PJM's sign-in", lambda: self.ask("POST", address, headers=self._login | _JSON, data="{}")
        )
        with suppress(ValueError, LookupError, TypeError):
            if reply.status == 200 and re.fullmatch(r"[!-:<-~]+", token := json.loads(reply.body)["tokenId"]):
                self.secrets.add(token)
                return {"Cookie": f"{self._cookie}={token}"}
        if reply.is_page and reply.status != 401:
            raise RefusedError(f"PJM sent the page {self.shown(reply.words)} ({reply.status}) in place of a sign-in.")
        certificate = "" if self._has_certificate else " PJM asks programs for a certificate too: set PJM_CERTIFICATE."
        raise RefusedError(
            f"PJM refused the sign-in ({reply.status}). Check PJM_USERNAME and PJM_PASSWORD.{certificate} "
            "It was not tried again, since PJM locks accounts."
        )

    def _sign_out(self) -> None:
        session, self._session = self._session, {}
        if session:
            with suppress(PassingError, RefusedError):
                self.ask("POST", f"{self._sso}/access/logout/", headers=session | _JSON, data="{}")

    def _report(self, wanted: Download, address: str) -> bytes:
        account = {"Suma-Account": _header_text(wanted.account)} if wanted.account else {}
        reply = self.ask("GET", address, headers=self._session | account)
        text = reply.text.strip()
        if reply.status in (401, 403) or (reply.status == 200 and reply.is_page):
            raise _SessionEndedError(reply)
        if reply.status == 200 and (NO_REPORT.match(text) or _is_whole(text)):
            if any(len(secret) > 7 and secret.encode() in reply.body for secret in self.secrets):
                raise RefusedError(f"MSRS's reply for {wanted.name} repeats your password or session, and is not kept.")
            return reply.body
        if reply.status == 200 and (not text or "\n" in text):
            raise PassingError("the reply was cut off")
        refusal = DeniedError if _DENIAL.search(reply.words) else RefusedError
        raise refusal(f"MSRS did not send {wanted.name} ({reply.status}): {self.shown(reply.words)}")


def _is_whole(text: str) -> bool:
    """A bill's footnotes come after that line."""
    return any(line.strip('", ').lower() == "end of report" for line in text.splitlines()[-50:])


def _header_text(text: str) -> str:
    """A header holds plain ASCII only. The sign-in reads anything else in the form of RFC 2047."""
    is_plain = text.isascii() and text.isprintable() and text == text.strip()
    return text if is_plain else f"=?UTF-8?B?{base64.b64encode(text.encode(errors='replace')).decode()}?="
