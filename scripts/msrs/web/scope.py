"""The account, days, versions and tolerance that a page is about, and that its links hand on."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from werkzeug.exceptions import NotFound

from msrs.messages import RefusedError
from msrs.queries.selection import (
    DEFAULT_TOLERANCE,
    NAMED_VERSIONS,
    Account,
    Selection,
    account_name,
    find_account,
    list_accounts,
    month_end,
    parse_day,
    parse_month,
    parse_tolerance,
    parse_version,
)
from msrs.queries.versions import (
    active_months,
    closed_labels,
    is_live_label,
    left_out_notices,
    live_label,
    months_changed_since_close,
    no_such_version,
)
from msrs.store.database import Database
from msrs.web.parameters import ParameterError, optional

DAYS = ("date", "month", "start", "end")
# Every page takes these, if only to hand them on.
CARRIED = ("version", "pjm_version", "tolerance")


@dataclass(frozen=True)
class Scope:
    start: date
    end: date
    account: Account | None
    version: str
    accounts: list[Account]
    pjm_version: str | None = None
    tolerance: Decimal = DEFAULT_TOLERANCE

    @property
    def selection(self) -> Selection:
        return Selection(self.start, self.end, self.account)

    @property
    def month(self) -> date:
        return self.start.replace(day=1)

    @property
    def is_month(self) -> bool:
        return self.selection == Selection.of_month(self.month, self.account)

    @property
    def days_text(self) -> str:
        if self.is_month:
            return f"{self.start:%B %Y}"
        return f"{self.start:%m/%d/%Y}" + (f" to {self.end:%m/%d/%Y}" if self.end != self.start else "")

    @property
    def account_text(self) -> str:
        return account_name(self.account)

    @property
    def comparing_text(self) -> str:
        """For a page that compares by these, and has no field for them."""
        tolerance = "" if self.tolerance == DEFAULT_TOLERANCE else f"tolerance ${self.tolerance:f}"
        return " · ".join(filter(None, (self.pjm_version and f"PJM's version {self.pjm_version}", tolerance)))

    def on(self, start: date, end: date | None = None) -> "Scope":
        return replace(self, start=start, end=end or start)

    def in_month(self, month: date) -> "Scope":
        return self.on(month, month_end(month))

    def at(self, version: str) -> "Scope":
        return replace(self, version=version)

    def as_billed(self, pjm_version: str | None = None) -> "Scope":
        """For a link from a figure of the bill, which follows no version that was chosen on another page."""
        return replace(self, version="latest", pjm_version=pjm_version)

    def of(self, code_or_id: str | int | None) -> "Scope":
        """The same days for one account. A statement or a gap may name none of ours, and then it is all of them."""
        wanted = code_or_id.casefold() if isinstance(code_or_id, str) else code_or_id
        matches = (each for each in self.accounts if wanted in (each.customer_id, each.code.casefold()))
        return replace(self, account=next(matches, None))


def read_scope(database: Database, versions: tuple[str, ...]) -> Scope:
    """A page that takes no `versions` only hands the version on, so its days need not have it."""
    accounts = list_accounts(database.connection)
    account = optional("account", lambda text: _find_account(database, accounts, text))
    version = optional("version", lambda text: parse_version(text, versions or NAMED_VERSIONS)) or "latest"
    start, end = _read_days(database)
    days = Selection(start, end)
    if _is_only_latest(database, version, start, end) or _is_of_other_month(database, version, start, end):
        version = "latest"
    if versions and not _has_version(database, version, days):
        raise ParameterError("version", no_such_version(database.connection, version, days))
    pjm_version = optional("pjm_version", lambda text: parse_version(text, ()))
    tolerance = optional("tolerance", parse_tolerance)
    scope = Scope(start, end, account, version, accounts, pjm_version)
    return scope if tolerance is None else replace(scope, tolerance=tolerance)


def nearest_scope(database: Database) -> Scope:
    """The account and days of an address that was refused, as far as they can be read."""
    accounts, (start, end) = list_accounts(database.connection), _last_month(database)
    with suppress(RefusedError):
        start, end = _read_days(database)
    account = optional("account", lambda text: _find_account(database, accounts, text))
    return Scope(start, end, account, "latest", accounts)


def version_notices(database: Database, scope: Scope) -> list[str]:
    notices = [
        f"The inputs of {month} have changed since it was last closed."
        for month in months_changed_since_close(database.connection, scope.selection)
    ]
    return notices + left_out_notices(database.connection, scope.version, scope.selection)


def _has_version(database: Database, version: str, days: Selection) -> bool:
    return (
        version in ("latest", "all")
        or bool(closed_labels(database.connection, version, days))
        or is_live_label(database.connection, version, days)
    )


def _is_only_latest(database: Database, version: str, start: date, end: date) -> bool:
    """A hyperlink passes its row's label. Kept in the form, that of an open month would refuse every other month."""
    month = start.replace(day=1)
    return (
        end.replace(day=1) == month
        and version == live_label(database.connection, month)
        and not closed_labels(database.connection, version, Selection(start, end))
    )


def _is_of_other_month(database: Database, version: str, start: date, end: date) -> bool:
    """A label names its month. It is left behind when another is chosen."""
    is_known = version not in NAMED_VERSIONS and _has_version(database, version, Selection())
    return is_known and not f"{start:%Y%m}" <= version[:6] <= f"{end:%Y%m}"


def _find_account(database: Database, accounts: list[Account], text: str) -> Account:
    # Links pass the ID, so it comes before a code of the same digits.
    for account in accounts:
        if str(account.customer_id) == text:
            return account
    try:
        return find_account(database.connection, text)
    except RefusedError as error:
        raise NotFound(str(error)) from None


def _read_days(database: Database) -> tuple[date, date]:
    day, month = optional("date", parse_day), optional("month", parse_month)
    start, end = optional("start", parse_day), optional("end", parse_day)
    if sum(map(bool, (day, month, start or end))) > 1:
        raise RefusedError("Give only one of date, month, and start with end.")
    if start and end and end < start:
        raise ParameterError("end", f"The end is before the start, {start:%m/%d/%Y}.")
    if day:
        return day, day
    if start:
        return start, end or month_end(start)
    if end:
        return end.replace(day=1), end
    return (month, month_end(month)) if month else _last_month(database)


def _last_month(database: Database) -> tuple[date, date]:
    month = max(active_months(database.connection, Selection()), default=date.today().replace(day=1))
    return month, month_end(month)
