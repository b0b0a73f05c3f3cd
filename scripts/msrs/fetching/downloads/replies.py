"""Keeps each reply as a file. Until it is loaded it waits in a folder of its own, for a later run to resume from."""

import csv
import hashlib
import re
import time
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import timedelta
from pathlib import Path

from msrs.fetching.downloads.client import Download, Msrs, ReportError
from msrs.fetching.downloads.headings import Owners, heading_of, other_days
from msrs.messages import RefusedError
from msrs.reading.containers.formats import NO_REPORT

# Long enough for the next night's run. What is older may no longer be the latest.
_RESUMABLE_SECONDS = 36 * 3600
# Each takes a quarter of a minute of tries, and MSRS has over a hundred reports.
_MOST_FAILURES_IN_A_ROW = 5
_MOST_DAYS = re.compile(r"maximum date range.*? ([1-9][0-9]{0,3}) day", re.IGNORECASE)
_STAMP = re.compile(r"report creation timestamp.*", re.IGNORECASE)


@dataclass
class Outcomes:
    """What became of one account's reports, by their names."""

    came: set[str] = field(default_factory=set)
    lacking: dict[str, str] = field(default_factory=dict)  # PJM's reason
    failed: dict[str, str] = field(default_factory=dict)
    files: dict[Path, str] = field(default_factory=dict)  # those that wait, each with its report
    failed_in_a_row: set[str] = field(default_factory=set)

    @property
    def has_stopped(self) -> bool:
        return len(self.failed_in_a_row) >= _MOST_FAILURES_IN_A_ROW


class Replies:
    def __init__(self, client: Msrs, folder: Path, owners: Owners) -> None:
        self.folder, self._waiting, self._client = folder, folder / "unfinished", client
        # The waiting file of each statement that came, and the name that it is to have.
        self._names: dict[Path, str] = {}
        self.accounts: defaultdict[str | None, Outcomes] = defaultdict(Outcomes)
        self._owners = owners
        self._seen: set[str] = set()
        folder.mkdir(0o700, parents=True, exist_ok=True)
        self._waiting.mkdir(0o700, exist_ok=True)
        for reply in self._waiting.glob("reply_*"):
            if reply.stat().st_mtime < time.time() - _RESUMABLE_SECONDS:
                reply.unlink()

    def get(self, wanted: Download) -> str | None:
        """Returns PJM's reason, where it has no such statement."""
        outcomes = self.accounts[wanted.account]
        if outcomes.has_stopped:
            return None
        try:
            reason = self._get(wanted, outcomes)
            outcomes.failed_in_a_row.clear()
            return reason
        except ReportError as error:
            outcomes.failed[wanted.name] = str(error)
            outcomes.failed_in_a_row.add(wanted.name)
            return None

    def refuse(self, path: Path, account: str | None, problem: str) -> None:
        """A file that came and cannot be read is kept for the user to look at, and is not loaded."""
        outcomes, kept = self.accounts[account], path.replace(self.folder / self._names.pop(path))
        report = outcomes.files.pop(path)
        outcomes.failed[report] = problem.replace(str(path), str(kept))
        if report not in outcomes.files.values():
            outcomes.came.discard(report)

    def _get(self, wanted: Download, outcomes: Outcomes) -> str | None:
        path = self._reply(wanted)
        text = path.read_bytes().decode("utf-8-sig", "replace").strip()
        if not NO_REPORT.match(text):
            try:
                name = self._file_name(wanted, text)
            except ReportError:
                path.unlink()
                raise
            outcomes.came.add(wanted.name)
            # The billed version is often the latest too.
            if (rows := _digest(_STAMP.sub("", text, count=1))) not in self._seen:
                self._seen.add(rows)
                self._names[path] = name
                outcomes.files[path] = wanted.name
            return None
        if (limit := _MOST_DAYS.search(text)) and (days := int(limit[1])) <= (wanted.end - wanted.start).days:
            starts = (wanted.start + timedelta(later) for later in range(0, (wanted.end - wanted.start).days + 1, days))
            pieces = [replace(wanted, start=each, end=min(each + timedelta(days - 1), wanted.end)) for each in starts]
            reasons = [self._get(piece, outcomes) for piece in pieces]
            return reasons[0] if all(reasons) else None
        outcomes.lacking.setdefault(wanted.name, reason := text.splitlines()[0][:100].rstrip("."))
        return reason

    def kept(self) -> list[Path]:
        """The files to load. Each is named after its content too, so none that an earlier load cites is overwritten."""
        for waiting, name in self._names.items():
            (self.folder / name).write_bytes(waiting.read_bytes())
        return [self.folder / name for name in self._names.values()]

    def finish(self) -> None:
        """The next run asks for everything anew."""
        for reply in self._waiting.glob("reply_*"):
            reply.unlink()
        with suppress(OSError):
            self._waiting.rmdir()

    def _reply(self, wanted: Download) -> Path:
        path = self._waiting / f"reply_{_digest(repr((self._client.login, wanted)))}.csv"
        if not path.exists():
            try:
                body = self._client.download(wanted)
            except ReportError:
                raise
            except RefusedError as error:
                resumes = " The next run resumes from what has come." if self._names else ""
                raise RefusedError(f"{error}\nNothing was stored.{resumes}") from None
            (draft := path.with_suffix(".part")).write_bytes(body)
            draft.replace(path)
        return path

    def _file_name(self, wanted: Download, text: str) -> str:
        """Only a statement that is what was asked for gets one."""
        try:
            heading = heading_of(text)
            problem = self._owners.other_account(wanted, heading, text) or other_days(wanted, heading)
        except (RefusedError, csv.Error) as error:
            raise ReportError(f"MSRS's reply cannot be read: {error}.") from None
        if problem:
            raise ReportError(problem)
        account, report = (
            re.sub(r"[^A-Za-z0-9]+", "-", each).strip("-")[:70]
            for each in (heading.account_name or "account", wanted.short_name)
        )
        return f"{account}_{wanted.start:%Y%m%d}_{wanted.end:%Y%m%d}_{report}_{wanted.version}_{_digest(text)[:8]}.csv"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]
