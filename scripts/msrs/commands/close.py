"""close."""

import sys
from datetime import date
from pathlib import Path

import click

from msrs.commands.gap_notices import notice_error_gaps, notice_gaps
from msrs.commands.options import FINDINGS, MONTH, database_option
from msrs.messages import announcing, counted, notice
from msrs.queries.disputes import open_disputes
from msrs.queries.gaps import list_gaps
from msrs.queries.selection import Selection
from msrs.store.database import writing
from msrs.workflows.close import MonthHasGapsError, close_month


@click.command()
@click.argument("month", metavar="YYYY-MM", type=MONTH)
@database_option
def close(month: date, db: Path) -> None:
    """Freeze a month's rows under its version."""
    with writing(db) as database:
        warnings = list_gaps(database.connection, Selection.of_month(month), severity="warning")
        disputes = open_disputes(database.connection, Selection.of_month(month))
        try:
            done = close_month(database, month)
        except MonthHasGapsError:
            notice_error_gaps(database.connection, Selection.of_month(month))
            notice(f"{month:%Y-%m} was not closed, since these gaps leave amounts empty.")
            sys.exit(FINDINGS)
    with announcing(done):
        click.echo(done)
    if disputes:
        notice(f"It has {counted(len(disputes), 'open dispute')}: {', '.join(disputes)}.")
    if warnings:
        notice(
            f"It has {counted(len(warnings), 'warning')}. To change an amount, load what is lacking and close again:"
        )
        notice_gaps(warnings)
