"""gaps and totals."""

from pathlib import Path

import click

from msrs.commands.options import (
    ONE_VERSION,
    Output,
    Scope,
    database_option,
    output_options,
    scope_options,
)
from msrs.messages import counted, notice
from msrs.queries.gaps import across_reports, list_gaps
from msrs.queries.listing import Listing
from msrs.queries.totals import monthly_totals, select_line_items
from msrs.queries.versions import left_out_notices
from msrs.store.database import reading


@click.command()
@scope_options
@output_options()
@database_option
def gaps(scope: Scope, output: Output, db: Path) -> None:
    """List what is missing or doubtful in the inputs."""
    with reading(db) as database:
        found = list_gaps(database.connection, scope.selection(database.connection))
    distinct = across_reports(found)
    errors = sum(gap.severity == "error" for gap in distinct)
    lines = [(gap.severity, gap.days, gap.customer_code, gap.message, ", ".join(gap.reports)) for gap in distinct]
    table = Listing(("severity", "days", "customer_code", "message", "reports"), lines)
    output.write(table if output.format == "table" else found)
    summary = f"{counted(errors, 'error')}, {counted(len(distinct) - errors, 'warning')}." if distinct else "No gaps."
    output.close(summary, has_findings=errors > 0)


@click.command()
@scope_options
@click.option("--version", type=ONE_VERSION, default="latest", help="latest, closed, original, or a label.")
@output_options()
@database_option
def totals(scope: Scope, version: str, output: Output, db: Path) -> None:
    """Sum the line items by account and month."""
    with reading(db) as database:
        selection = scope.selection(database.connection)
        line_items = select_line_items(database.connection, selection, version)
        for line in left_out_notices(database.connection, version, selection):
            notice(line)
        sums = monthly_totals(database.connection, line_items, with_nets=output.format == "table")
    output.write(sums)
    if None in sums.column("net_amount"):
        output.close("An empty total has a gap in it. `msrs gaps` says what to load.", has_findings=True)
    if not sums.rows:
        output.close("No line item has an amount on these days.")
