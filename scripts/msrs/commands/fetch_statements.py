"""fetch statements."""

import os
import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click
from click.core import ParameterSource

from msrs.commands.loading import load_and_say
from msrs.commands.options import MONTH, PATH, Output, database_option
from msrs.messages import RefusedError, counted, printable
from msrs.queries.selection import Account, Selection
from msrs.sql import records
from msrs.store.database import reading

if TYPE_CHECKING:
    from msrs.fetching.downloads.replies import Outcomes

_MOST_NAMED = 5


@click.command()
@click.option("--month", type=MONTH, default="last", show_default=True, help="Also `this`, for the month so far.")
@click.option("--report", "reports", multiple=True, metavar="NAME", help="Only these, by abbreviation or name in MSRS.")
@click.option("--all", "everything", is_flag=True, help="Every report that msrs knows.")
@click.option(
    "--account", "accounts", multiple=True, metavar="CODE", help="Only these. Default: each one that is loaded."
)
@click.option("--training", is_flag=True, help="Ask PJM's training system, and load into training.duckdb.")
@click.option("--out", type=PATH, metavar="FOLDER", help="Where to keep the replies. Default: beside the database.")
@database_option
def statements(
    month: date,
    reports: Sequence[str],
    everything: bool,
    accounts: Sequence[str],
    training: bool,
    out: Path | None,
    db: Path,
) -> None:
    """Download and load a month's bills and the reports behind them. The login is $PJM_USERNAME and $PJM_PASSWORD."""
    from msrs.fetching.downloads.client import Msrs
    from msrs.fetching.downloads.headings import Owners
    from msrs.fetching.downloads.replies import Replies
    from msrs.reading.inputs.mapping import Told
    from msrs.store.template import template_path
    from msrs.workflows.fetch_statements import download_month, download_reports
    from msrs.workflows.refusals import LoadRefusedError

    if reports and everything:
        raise click.UsageError("Give either --report or --all.")
    if (end := min(Selection.of_month(month).end or month, date.today())) < month:
        raise RefusedError(f"{month:%Y-%m} has not begun.")
    # The training system's statements would outrank the real ones.
    if training and click.get_current_context().get_parameter_source("db") is not ParameterSource.COMMANDLINE:
        db = db.with_name("training.duckdb")
    # The database is let go during the download.
    with reading(db if db.exists() else template_path()) as database:
        in_effect = "coalesce(first_day <= $2, true) and coalesce(last_day >= $1, true)"
        known = records(database.connection, f"from interface.downloads where {in_effect} order by all", [month, end])
        names = [each["name"] for each in known] if everything else []
        for name in reports:
            titles = [each.short_name for each in database.catalog.known_as(name)]
            names += [each["name"] for each in known if each["name"] in titles] or titles or [name]
        query = "select customer_id, customer_code, customer_name from accounts order by customer_code"
        loaded = [Account(*row) for row in database.connection.execute(query).fetchall()]

    codes: Sequence[str | None] = _codes(accounts, loaded) or [None]
    login = _secret("PJM_USERNAME", "PJM user name"), _secret("PJM_PASSWORD", "Password")
    with Msrs(*login, is_training=training) as client:
        owners = Owners({each.code: each.name for each in loaded})
        replies = Replies(client, out or db.with_name(f"{db.stem}-statements"), owners)
        for code in codes:
            if names:
                download_reports(replies, known, names, month, end, code)
            else:
                download_month(replies, known, month, end, code)
    # Under these names the files count as a folder's, so that a report of an odd shape does not stop the rest.
    shown = {path: f"{replies.folder.resolve().name.lstrip('.~')}/{path.name}".lstrip("/") for path in replies.kept()}
    try:
        if shown:
            load_and_say(db, lambda: list(shown), Told(), lists_files=False, names=shown)
    except LoadRefusedError:
        replies.finish()
        raise
    replies.finish()
    primary = f"{db} has no accounts, so this is only the login's primary one. Load `accounts`, or give --account."
    outcomes = {code: replies.accounts[code] for code in codes}
    Output("table").close(
        *(line for code, each in outcomes.items() for line in _summary(code, each, month, replies.folder)),
        *[primary] * (codes == [None]),
        has_findings=not shown or any(each.failed for each in outcomes.values()),
    )


def _codes(asked: Sequence[str], loaded: Sequence[Account]) -> list[str]:
    """An account need not be loaded to be asked for."""
    if not all(map(str.strip, asked)):
        raise click.UsageError("--account needs an account's short name.")
    known = {name: each.code for each in loaded for name in (str(each.customer_id), each.code.upper())}
    names = [name.strip().upper() for name in asked]
    return list(dict.fromkeys([known.get(name, name) for name in names] or [each.code for each in loaded]))


def _secret(variable: str, prompt: str) -> str:
    if given := os.environ.get(variable):
        return given
    if not sys.stdin.isatty():
        raise RefusedError("Set PJM_USERNAME and PJM_PASSWORD to your login at PJM, or run this in a terminal.")
    return str(click.prompt(prompt, hide_input=variable == "PJM_PASSWORD", err=True))


def _summary(code: str | None, outcomes: "Outcomes", month: date, folder: Path) -> Iterator[str]:
    of = f"{month:%Y-%m}" + (f" of {printable(code)}" if code else "")
    if outcomes.came:
        reports, files = counted(len(outcomes.came), "report"), counted(len(outcomes.files), "file")
        yield f"Got {reports} for {of}, in {files} in {folder}."
    else:
        yield f"Got nothing for {of}."
    lacking = {name: reason for name, reason in outcomes.lacking.items() if name not in outcomes.came}
    yield from (f'PJM says "{printable(reason)}" of {names}.' for reason, names in _grouped(lacking, _MOST_NAMED))
    yield from (
        f"Failed for {of}: {names}. {reason}" for reason, names in _grouped(outcomes.failed, len(outcomes.failed))
    )
    if outcomes.has_stopped:
        yield f"After {len(outcomes.failed_in_a_row)} failures in a row, the other reports were not asked for."


def _grouped(reasons: Mapping[str, str], most: int) -> Iterator[tuple[str, str]]:
    by_reason = defaultdict(list)
    for name, reason in reasons.items():
        by_reason[reason].append(name)
    for reason, names in by_reason.items():
        yield reason, "; ".join(names[:most]) + f" and {len(names) - most} more" * (len(names) > most)
