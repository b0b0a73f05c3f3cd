"""Whether a reply is of the days and the account that were asked for. Its rows may rightly be of earlier months."""

import csv
import re
from collections.abc import Mapping
from datetime import date, timedelta
from itertools import islice

from msrs.fetching.downloads.client import Download
from msrs.messages import quote
from msrs.reading.statements.heading import Heading, read_heading

_HEADING_LINES = 15
_CUSTOMER_CODE = "4000.02"
# PJM may end a range at the last day that it has settled.
_UNSETTLED = timedelta(days=8)


def heading_of(text: str) -> Heading:
    lines = [[cell.strip() for cell in cells] for cells in islice(csv.reader(text.splitlines()), _HEADING_LINES)]
    return read_heading("its header", [(line, cells) for line, cells in enumerate(lines, 1) if cells], day_first=False)


def other_days(wanted: Download, heading: Heading) -> str | None:
    if not (heading.start and heading.end):
        return None
    if heading.is_ranged_by_month:
        fits = {heading.start.replace(day=1), heading.end.replace(day=1)} == {wanted.start.replace(day=1)}
    else:
        may_end_early = wanted.end >= date.today() - _UNSETTLED
        fits = heading.start == wanted.start and (
            heading.end == wanted.end or (may_end_early and heading.end < wanted.end)
        )
    return None if fits else f"MSRS sent {heading.start} to {heading.end}, not {wanted.start} to {wanted.end}."


class Owners:
    """A bill names its account's code, but a report only its name, which the user may have spelt otherwise."""

    def __init__(self, names_by_code: Mapping[str, str | None]) -> None:
        self._loaded_as = {code.upper(): _plain(name) for code, name in names_by_code.items()}
        self._billed_as: dict[str, str] = {}

    def other_account(self, wanted: Download, heading: Heading, text: str) -> str | None:
        if wanted.account and not self._is_of(wanted.account.upper(), heading, text):
            return f"MSRS sent a statement of {quote(heading.account_name or heading.customer_code)}."
        return None

    def _is_of(self, code: str, heading: Heading, text: str) -> bool:
        name = _plain(heading.account_name)
        if heading.customer_code:
            self._billed_as[heading.customer_code.upper()] = name
            return heading.customer_code.upper() == code
        if code in self._billed_as:
            return not name or self._billed_as[code] == name
        if codes := _codes_of_rows(text):
            # A report may list other members too.
            return code in codes
        if loaded := self._loaded_as.get(code):
            return loaded in name or name in loaded
        return name not in {*self._loaded_as.values(), *self._billed_as.values()} - {""}


def _codes_of_rows(text: str) -> set[str]:
    rows = csv.reader(text.splitlines())
    for numbers in islice(rows, _HEADING_LINES):
        if _CUSTOMER_CODE in numbers:
            at = numbers.index(_CUSTOMER_CODE)
            # The columns' names come first.
            return {
                code for row in islice(rows, 1, None) if len(row) > max(at, 1) and (code := row[at].strip().upper())
            }
    return set()


def _plain(name: str | None) -> str:
    return re.sub(r"[\W_]", "", (name or "").casefold())
