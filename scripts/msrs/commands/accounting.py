"""estimate and journal."""

from datetime import date
from pathlib import Path

import click

from msrs.commands.options import MONTH, Output, account_option, database_option, output_options
from msrs.messages import RefusedError, counted, notice
from msrs.queries.accounting import estimate_lines, estimate_notes, journal_of
from msrs.queries.selection import Selection, chosen_account
from msrs.queries.totals import coverage_notes
from msrs.store.database import reading

month_option = click.option("--month", type=MONTH, help="One month, or `last` or `this`. Default: all of them.")


@click.command()
@month_option
@account_option
@output_options()
@database_option
def estimate(month: date | None, account: str | None, output: Output, db: Path) -> None:
    """Estimate a month's bill before PJM has issued it."""
    with reading(db) as database:
        connection = database.connection
        selection = Selection.of_month(month, chosen_account(connection, account))
        lines = estimate_lines(connection, selection, with_nets=output.format == "table")
        notes = estimate_notes(connection, selection) or [_nothing_to_estimate(month)]
    if unknown := lines.column("basis").count("unknown"):
        notes.append(f"The net is empty because of {counted(unknown, 'unknown line')}. The detail says what to load.")
    output.write(lines, above=notes)
    output.close(*notes, has_findings=unknown > 0)


@click.command()
@month_option
@account_option
@click.option("--accrual", is_flag=True, help="Post the estimate, and reverse it on the first of the next month.")
@output_options()
@database_option
def journal(month: date | None, account: str | None, accrual: bool, output: Output, db: Path) -> None:
    """List a month's bill, or its estimate, as entries for the ledger."""
    with reading(db) as database:
        selection = Selection.of_month(month, chosen_account(database.connection, account))
        found = journal_of(database.connection, selection, is_accrual=accrual)
        notice(*found.warnings)
        if accrual and found.entries.rows:
            notice(coverage_notes(database.connection, selection)[0])
    if not found.entries.rows and not found.unposted:
        raise RefusedError(
            _nothing_to_estimate(month)
            if accrual
            else f"No monthly bill with an amount is loaded{_for(month)}. Load it, or post the estimate with --accrual."
        )
    # A journal that does not balance, or lacks a bill, must not reach a ledger. A table is only read.
    if found.may_be_posted or output.format == "table":
        output.write(found.entries)
    if unknown := found.unbalanced_accounts:
        output.close(
            f"The estimate of {', '.join(unknown)} has unknown lines, so there is no entry to post. "
            "`msrs estimate` says what to load.",
            has_findings=True,
        )
    output.close(*found.unposted, has_findings=bool(found.unposted))


def _nothing_to_estimate(month: date | None) -> str:
    return f"No inputs give an amount to estimate{_for(month)}. Load positions, peak loads or other quantities."


def _for(month: date | None) -> str:
    return f" for {month:%Y-%m}" if month else ""
