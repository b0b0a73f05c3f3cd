"""Signs in to PJM, and downloads one report at a time."""

import base64
import json
import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from http.cookiejar import DefaultCookiePolicy
from urllib.parse import quote, urlencode

from msrs.fetching.http import Client, DeadlineError, GaveUpError, PassingError, Reply, ServerFaultError, address_from
from msrs.fetching.tls import show_own_certificate
from msrs.messages import RefusedError
from msrs.reading.containers.formats import NO_REPORT

_NAME, _PASSWORD = "X-OpenAM-Username", "X-OpenAM-Password"
VERSIONS = {"billed": "O", "latest": "L"}
_JSON = {"Content-Type": "application/json"}
_DENIAL = re.compile(r"sign.?(in|on)|log.?(in|on)|denied|auth|permi|forbidden|account", re.IGNORECASE)
_MAINTENANCE = re.compile(r"maintenance|outage", re.IGNORECASE)


class ReportError(RefusedError):
    """This report cannot be had, and the others may."""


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
        self._incurable: set[tuple[str | None, int]] = set()
        self.secrets |= {password, self._login[_PASSWORD]}
        self._has_certificate = show_own_certificate(self.trust.context)
        # A cookie in the jar would follow a redirect to another port, or another of PJM's hosts.
        self.cookies.set_policy(DefaultCookiePolicy(allowed_domains=[]))

    def download(self, wanted: Download) -> bytes:
        """A whole statement, or the line in which PJM says why there is none."""
        days = {"start": f"{wanted.start:%m-%d-%Y}", "stop": f"{wanted.end:%m-%d-%Y}"}
        query = {"shortName": wanted.short_name, **days, "version": VERSIONS[wanted.version], "format": "C"}
        address = f"{self._reports}/msrs/rest/secure/download/reports?{urlencode(query, quote_via=quote)}"
        reply = self._reply(wanted, address)
        # PJM locks accounts, so a refusal that a new session did not cure is not answered with another.
        if _asks_to_sign_in(reply) and (refusal := (wanted.account, reply.status)) not in self._incurable:
            self._sign_out()
            if _asks_to_sign_in(reply := self._reply(wanted, address)):
                self._incurable.add(refusal)
        if reply.status != 200 or not _is_answer(reply.text.strip()):
            said = self.said(reply)
            is_denied = reply.status in (401, 403) or _DENIAL.search(said)
            hint = " Ask your company's account manager at PJM what this login may read." if is_denied else ""
            problem = f"MSRS sent {said} ({reply.status})."
            raise _failure(problem, hint) if reply.is_page else ReportError(problem + hint)
        if any(len(secret) > 7 and secret.encode() in reply.body for secret in self.secrets):
            raise RefusedError(f"MSRS's reply for {wanted.name} repeats your password or session, and is not kept.")
        return reply.body

    def close(self) -> None:
        self._sign_out()
        super().close()

    def _reply(self, wanted: Download, address: str) -> Reply:
        self._session = self._session or self._sign_in()
        account = {"Suma-Account": _header_text(wanted.account)} if wanted.account else {}

        def whole_reply() -> Reply:
            reply = self.ask("GET", address, headers=self._session | account)
            text = reply.text.strip()
            if reply.status == 200 and not (reply.is_page or _is_answer(text)) and (not text or "\n" in text):
                raise PassingError("the reply was cut off")
            return reply

        try:
            return self.persistently(wanted.name, whole_reply)
        except DeadlineError as error:
            raise ReportError(str(error)) from None
        except GaveUpError as error:
            if isinstance(error.last, ServerFaultError):
                raise _failure(f"At MSRS, {error.last}.") from None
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
            raise RefusedError(f"PJM sent the page {self.said(reply)} ({reply.status}) in place of a sign-in.")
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


def _failure(problem: str, hint: str = "") -> RefusedError:
    """Maintenance stops the run. Anything else from a server that answers is that one report's failure."""
    return RefusedError(f"{problem} Try again later.") if _MAINTENANCE.search(problem) else ReportError(problem + hint)


def _asks_to_sign_in(reply: Reply) -> bool:
    is_told = reply.is_page or reply.text.strip().lower().startswith("authentication fail")
    return reply.status in (401, 403) or (reply.status == 200 and is_told)


def _is_answer(text: str) -> bool:
    """A whole statement, or why there is none. A bill's footnotes come after its last line."""
    is_whole = any(line.strip('", ').lower() == "end of report" for line in text.splitlines()[-50:])
    return is_whole or bool(NO_REPORT.match(text))


def _header_text(text: str) -> str:
    """A header holds plain ASCII only. The sign-in reads anything else in the form of RFC 2047."""
    is_plain = text.isascii() and text.isprintable() and text == text.strip()
    return text if is_plain else f"=?UTF-8?B?{base64.b64encode(text.encode(errors='replace')).decode()}?="
