"""gaps and totals."""

from pathlib import Path

import click

from msrs.commands.options import ONE_VERSION, Output, ScopeFlags, database_option, output_options, scope_options
from msrs.messages import counted, notice
from msrs.queries.gaps import across_reports, list_gaps, list_warnings
from msrs.queries.listing import Listing
from msrs.queries.totals import coverage_notes, monthly_totals
from msrs.queries.versions import left_out_notices, resolve_version
from msrs.store.database import reading


@click.command()
@scope_options
@output_options()
@database_option
def gaps(scope: ScopeFlags, output: Output, db: Path) -> None:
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
def totals(scope: ScopeFlags, version: str, output: Output, db: Path) -> None:
    """Sum the line items by account and month."""
    with reading(db) as database:
        connection = database.connection
        selection = scope.selection(connection)
        sums = monthly_totals(connection, selection, version, with_nets=output.format == "table")
        notice(*left_out_notices(connection, version, selection))
        version, selection = resolve_version(connection, version, selection)
        notes = coverage_notes(connection, selection, version)
        # The inputs and their warnings are today's, so they say nothing of a closed version.
        if version == "latest" and (warnings := list_warnings(connection, selection)):
            notes.append(f"{counted(len(warnings), 'warning')} may affect these totals. `msrs gaps` lists them.")
    output.write(sums, above=notes)
    output.close(*notes if sums.rows else ["No line item has an amount on these days."])
    if None in sums.column("net_amount"):
        output.close("An empty total has a gap in it. `msrs gaps` says what to load.", has_findings=True)
