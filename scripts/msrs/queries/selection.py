"""The days, account and version that a command or a page is about."""

import calendar
import re
from contextlib import AbstractContextManager
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from msrs.messages import RefusedError, quote, unknown_name_error
from msrs.reading.spellings import BadCellError, parse_version_label
from msrs.sql import Connection
from msrs.store.variables import variables

SINGLE_VERSIONS = ("latest", "closed", "original")
NAMED_VERSIONS = (*SINGLE_VERSIONS, "all")
DEFAULT_TOLERANCE = Decimal("0.01")


@dataclass(frozen=True)
class Account:
    customer_id: int
    code: str
    name: str | None


@dataclass(frozen=True)
class Selection:
    start: date | None = None
    end: date | None = None
    account: Account | None = None

    def __post_init__(self) -> None:
        if self.start and self.end and self.end < self.start:
            raise RefusedError(f"The end, {self.end}, is before the start, {self.start}.")

    @classmethod
    def of_month(cls, month: date | None, account: Account | None = None) -> "Selection":
        """Without a month, all days."""
        return cls(month, month and month_end(month), account)

    def scope(self, connection: Connection, **others: object) -> AbstractContextManager[None]:
        """Inside it, the views that read these variables answer for this selection only."""
        account_id = self.account and self.account.customer_id
        return variables(connection, first_day=self.start, last_day=self.end, account_id=account_id, **others)

    @property
    def where_days(self) -> str:
        return Selection(self.start, self.end).where

    @property
    def where(self) -> str:
        return self.where_on("date")

    def where_on(self, day: str) -> str:
        bounds = [f"{day} {sign} date '{each}'" for sign, each in ((">=", self.start), ("<=", self.end)) if each]
        return " and ".join([*bounds, f"customer_id = {self.account.customer_id}" if self.account else "true"])


def month_end(day: date) -> date:
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])


def account_name(account: Account | None) -> str:
    return account.name or account.code if account else "All accounts"


def list_accounts(connection: Connection) -> list[Account]:
    query = "select customer_id, customer_code, customer_name from interface.billed_accounts order by customer_code"
    return [Account(*row) for row in connection.execute(query).fetchall()]


def find_account(connection: Connection, code_or_id: str) -> Account:
    accounts, wanted = list_accounts(connection), code_or_id.strip().casefold()
    matches = [each for each in accounts if each.code.casefold() == wanted]
    matches += [each for each in accounts if str(each.customer_id) == wanted]
    if not matches:
        raise unknown_name_error("account", code_or_id, (each.code for each in accounts))
    return matches[0]


def chosen_account(connection: Connection, code_or_id: str | None) -> Account | None:
    """None stands for all accounts."""
    return None if code_or_id is None else find_account(connection, code_or_id)


def parse_day(text: str) -> date:
    # Most commands are given no day or hour, and start sooner without it.
    from msrs.reading.times import parse_date

    try:
        return parse_date(text.strip())
    except BadCellError:
        raise RefusedError(
            f"Found {quote(text)}, expected a day from 1998 to 2099, such as 2024-04-30 or 4/30/2024."
        ) from None


def parse_month(text: str) -> date:
    this = date.today().replace(day=1)
    if named := {"this": this, "last": (this - timedelta(days=1)).replace(day=1)}.get(text.strip().lower()):
        return named
    if not re.fullmatch(r"(199[89]|20[0-9]{2})-(0?[1-9]|1[0-2])", text.strip()):
        raise RefusedError(
            f"Found {quote(text)}, expected a month from 1998 to 2099, such as 2024-04, or last or this."
        )
    year, month = map(int, text.split("-"))
    return date(year, month, 1)


def parse_version(text: str, names: tuple[str, ...] = NAMED_VERSIONS) -> str:
    if text.strip().lower() in names:
        return text.strip().lower()
    try:
        return parse_version_label(text.strip())
    except BadCellError as error:
        raise RefusedError(
            f"Found {quote(text)}, expected {''.join(f'{name}, ' for name in names)}{'or ' * bool(names)}{error}."
        ) from None


def parse_hour(text: str) -> str:
    """An hour ending as its label has it: 07, or 02*."""
    from msrs.reading.times import parse_hour_ending

    try:
        hour, is_repeated = parse_hour_ending(text.strip())
    except BadCellError as error:
        raise RefusedError(f"Found {quote(text)}, expected {error}.") from None
    return f"{hour:02}{'*' * is_repeated}"


def parse_tolerance(text: str) -> Decimal:
    if not re.fullmatch(r"[0-9]{1,12}(\.[0-9]{0,13})?|\.[0-9]{1,13}", text.strip()):
        raise RefusedError(f"Found {quote(text)}, expected an amount of at least 0, such as 0.01.")
    return Decimal(text)
