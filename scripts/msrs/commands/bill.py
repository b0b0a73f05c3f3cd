"""bill."""

from collections.abc import Sequence
from contextlib import ExitStack
from datetime import date
from decimal import Decimal
from pathlib import Path

import click

from msrs.commands.options import (
    DAY,
    MONTH,
    PATH,
    Output,
    account_option,
    database_option,
    day_first_option,
    output_options,
    tolerance_option,
)
from msrs.messages import notice
from msrs.queries.bill import check_bill
from msrs.queries.selection import Selection, chosen_account
from msrs.store.database import reading
from msrs.writing.bills import bill_sheets, bill_text
from msrs.writing.output import write_text


@click.command()
@click.argument("paths", nargs=-1, type=PATH)
@click.option("--month", type=MONTH, help="The month that is billed. Also `last` or `this`. Default: all of them.")
@click.option("--through", type=DAY, help="Check the weekly bill that ends on this day.")
@account_option
@tolerance_option
@click.option("--all", "everything", is_flag=True, help="List the lines of 0 too.")
@day_first_option
@output_options()
@database_option
def bill(
    paths: Sequence[Path],
    month: date | None,
    through: date | None,
    account: str | None,
    tolerance: Decimal,
    everything: bool,
    day_first: bool,
    output: Output,
    db: Path,
) -> None:
    """Check the invoice line by line: in a folder of downloads, or else in the database."""
    with ExitStack() as opened:
        if paths:
            from msrs.workflows.bill import database_of

            database, notices = opened.enter_context(database_of(paths, day_first, db))
            if db.exists():
                notices.append(
                    f"This checks the files alone, without the data in {db}. To use your inputs, load the files first."
                )
        else:
            database, notices = opened.enter_context(reading(db)), []
        notice(*notices)
        selection = Selection.of_month(month, chosen_account(database.connection, account))
        checked = check_bill(database.connection, database.catalog, selection, tolerance, through)
        notice(*checked.notices)
        if output.format == "table":
            write_text([bill_text(checked, everything=everything)], output.path)
            output.close(has_findings=checked.has_findings)
            return
        if output.format == "xlsx":
            output.write_sheets(*bill_sheets(checked, everything=everything))
        else:
            output.write(checked.lines(everything=everything))
        said = [*checked.verdict.sentences, *(f"{each}." for each in checked.subjects()), *checked.closing_lines()]
        output.close(*said, has_findings=checked.has_findings)
