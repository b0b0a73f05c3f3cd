"""close and changes."""

import sys
from datetime import date
from pathlib import Path

import click

from msrs.commands.gap_notices import notice_error_gaps, notice_gaps
from msrs.commands.options import FINDINGS, MONTH, ONE_VERSION, Output, account_option, database_option, output_options
from msrs.messages import announcing, counted, notice
from msrs.queries.changes import pjm_changes
from msrs.queries.gaps import list_warnings
from msrs.queries.selection import NAMED_VERSIONS, Selection, chosen_account
from msrs.queries.totals import our_changes
from msrs.queries.versions import label_of
from msrs.store.database import reading, writing
from msrs.workflows.close import MonthHasGapsError, close_month


@click.command()
@click.argument("month", metavar="YYYY-MM", type=MONTH)
@database_option
def close(month: date, db: Path) -> None:
    """Freeze a month's rows under its version."""
    with writing(db) as database:
        warnings = list_warnings(database.connection, Selection.of_month(month))
        try:
            done = close_month(database, month)
        except MonthHasGapsError:
            notice_error_gaps(database.connection, Selection.of_month(month))
            notice(f"{month:%Y-%m} was not closed, since these gaps leave amounts empty.")
            sys.exit(FINDINGS)
    with announcing(done):
        click.echo(done)
    if warnings:
        notice(
            f"It has {counted(len(warnings), 'warning')}. To change an amount, load what is lacking and close again:"
        )
        notice_gaps(warnings)


@click.command()
@click.argument("month", metavar="YYYY-MM", type=MONTH)
@click.option("--from-version", "before", type=ONE_VERSION, help="Default: the last closed, or PJM's last but one.")
@click.option("--to-version", "after", type=ONE_VERSION, help="Default: the latest.")
@click.option("--pjm", is_flag=True, help="Compare versions of PJM's statements, not ours.")
@account_option
@output_options()
@database_option
def changes(
    month: date, before: str | None, after: str | None, pjm: bool, account: str | None, output: Output, db: Path
) -> None:
    """Show what moved between two versions of a month, by line item."""
    if pjm and (before in NAMED_VERSIONS or after in NAMED_VERSIONS):
        raise click.UsageError("With --pjm, give PJM's labels, such as 20240401.000.")
    with reading(db) as database:
        connection = database.connection
        chosen = chosen_account(connection, account)
        if pjm:
            moved, notices = pjm_changes(connection, month, chosen, before, after)
        else:
            before, after = before or "closed", after or "latest"
            moved = our_changes(connection, month, chosen, before, after)
            labels = [label_of(connection, version, month) for version in (before, after)]
            notices = [f"Comparing version {labels[0]} with {labels[1]}."]
    notice(*notices)
    output.write(moved)
    if None in moved.column("change"):
        output.close("An empty amount has a gap in it. `msrs gaps` says what to load.", has_findings=True)
    output.close(f"{counted(len(moved.rows), 'line item')} moved.")
