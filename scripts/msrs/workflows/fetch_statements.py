"""Downloads a month's bills, and then the reports behind their lines."""

from collections.abc import Sequence
from datetime import date, timedelta

from tqdm import tqdm

from msrs.fetching.downloads.client import VERSIONS, Download
from msrs.fetching.downloads.replies import Replies
from msrs.messages import RefusedError
from msrs.sql import Record, one_column
from msrs.workflows.verify import statements_alone

_WEDNESDAY = 2


def download_month(replies: Replies, known: Sequence[Record], start: date, end: date, account: str | None) -> None:
    """`known` are the rows of the view `downloads` that are in effect."""
    bills = [each["name"] for each in known if each["kind"] in ("monthly", "month_to_date", "weekly")]
    _download(replies, known, bills, start, end, account)
    if (billed := _tried(replies, account)) is None:
        return
    behind = [each["name"] for each in known if each["is_behind_every_bill"] or each["line_item"] in billed]
    download_reports(replies, known, behind, start, end, account)


def download_reports(
    replies: Replies, known: Sequence[Record], names: Sequence[str], start: date, end: date, account: str | None
) -> None:
    _download(replies, known, names, start, end, account)
    _tried(replies, account)


def _tried(replies: Replies, account: str | None) -> set[int] | None:
    """Reads what came, and takes out what cannot be read. Returns the line items billed, or None if nothing is left."""
    while files := list(replies.accounts[account].files):
        try:
            with statements_alone(files, day_first=False, takes_ours=False) as (database, _):
                return set(one_column(database.connection, "select line_item from pjm.bill_lines where amount <> 0"))
        except RefusedError as error:
            problems = {path: line for line in str(error).splitlines()[::-1] for path in files if str(path) in line}
            if not problems:
                replies.finish()
                raise
            for path, problem in problems.items():
                replies.refuse(path, account, problem)
    return None


def _download(
    replies: Replies, known: Sequence[Record], names: Sequence[str], start: date, end: date, account: str | None
) -> None:
    weekly = {each["name"] for each in known if each["kind"] == "weekly"}
    days = [start + timedelta(later) for later in range((end - start).days + 1)]
    # A weekly bill covers its month so far.
    wednesdays = [day for day in days if day.weekday() == _WEDNESDAY]
    ranges = [(name, last) for name in dict.fromkeys(names) for last in (wednesdays if name in weekly else [end])]
    with tqdm(ranges, unit="report", leave=False, disable=None) as bar:
        for name, last in bar:
            bar.set_description(f"{account or ''} {name}".strip()[:40])
            for version in VERSIONS:
                reason = replies.get(Download(name, start, last, version, account))
                if reason and ("csv" in reason.lower() or "effective" in reason.lower()):
                    break
