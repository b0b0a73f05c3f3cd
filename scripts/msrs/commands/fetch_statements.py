"""fetch statements."""

import os
import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from pathlib import Path

import click

from msrs.commands.loading import load_and_say
from msrs.commands.options import MONTH, PATH, Output, database_option
from msrs.messages import RefusedError, counted, printable
from msrs.queries.selection import Selection
from msrs.sql import records
from msrs.store.database import reading

_MOST_NAMED = 5


@click.command()
@click.option("--month", type=MONTH, default="last", show_default=True, help="Also `this`, for the month so far.")
@click.option("--report", "reports", multiple=True, metavar="NAME", help="Only these, by abbreviation or name in MSRS.")
@click.option("--all", "everything", is_flag=True, help="Every report that msrs knows.")
@click.option("--out", type=PATH, metavar="FOLDER", help="Where to keep the replies. Default: beside the database.")
@database_option
def statements(month: date, reports: Sequence[str], everything: bool, out: Path | None, db: Path) -> None:
    """Download and load a month's bills and the reports behind them. The login is $PJM_USERNAME and $PJM_PASSWORD."""
    from msrs.fetching.downloads.client import Msrs
    from msrs.fetching.downloads.replies import Replies
    from msrs.reading.inputs.mapping import Told
    from msrs.store.template import template_path
    from msrs.workflows.fetch_statements import download_month, download_reports
    from msrs.workflows.refusals import LoadRefusedError

    if reports and everything:
        raise click.UsageError("Give either --report or --all.")
    if (end := min(Selection.of_month(month).end or month, date.today())) < month:
        raise RefusedError(f"{month:%Y-%m} has not begun.")
    # The database is let go during the download.
    with reading(db if db.exists() else template_path()) as database:
        in_effect = "coalesce(first_day <= $2, true) and coalesce(last_day >= $1, true)"
        known = records(database.connection, f"from interface.downloads where {in_effect} order by all", [month, end])
        names = [each["name"] for each in known] if everything else []
        for name in reports:
            titles = [each.short_name for each in database.catalog.known_as(name)]
            names += [each["name"] for each in known if each["name"] in titles] or titles or [name]

    with Msrs(_secret("PJM_USERNAME", "PJM user name"), _secret("PJM_PASSWORD", "Password")) as client:
        replies = Replies(client, out or db.with_name(f"{db.stem}-statements"))
        if names:
            download_reports(replies, known, names, month, end)
        else:
            download_month(replies, known, month, end)
    # Under these names the files count as a folder's, so that a report of an odd shape does not stop the rest.
    shown = {path: f"{replies.folder.resolve().name.lstrip('.~')}/{path.name}".lstrip("/") for path in replies.kept()}
    try:
        if shown:
            load_and_say(db, lambda: list(shown), Told(), lists_files=False, names=shown)
    except LoadRefusedError:
        replies.finish()
        raise
    replies.finish()
    came = [name for name, reason in replies.outcomes.items() if reason is None]
    first = (
        f"Got {counted(len(came), 'report')} for {month:%Y-%m}, in {counted(len(shown), 'file')} in {replies.folder}."
    )
    Output("table").close(
        first if shown else f"PJM sent nothing for {month:%Y-%m}.", *_lacking(replies.outcomes), has_findings=not shown
    )


def _secret(variable: str, prompt: str) -> str:
    if given := os.environ.get(variable):
        return given
    if not sys.stdin.isatty():
        raise RefusedError("Set PJM_USERNAME and PJM_PASSWORD to your login at PJM, or run this in a terminal.")
    return str(click.prompt(prompt, hide_input=variable == "PJM_PASSWORD", err=True))


def _lacking(outcomes: Mapping[str, str | None]) -> Iterator[str]:
    by_reason = defaultdict(list)
    for name, reason in outcomes.items():
        if reason:
            by_reason[reason].append(name)
    for reason, names in by_reason.items():
        more = f" and {len(names) - _MOST_NAMED} more" * (len(names) > _MOST_NAMED)
        yield f'PJM says "{printable(reason)}" of {"; ".join(names[:_MOST_NAMED])}{more}.'
