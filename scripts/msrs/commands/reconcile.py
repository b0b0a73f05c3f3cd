"""reconcile."""

from decimal import Decimal
from pathlib import Path

import click

from msrs.commands.options import (
    LISTING_FORMATS,
    ONE_VERSION,
    Output,
    Parsed,
    Scope,
    database_option,
    output_options,
    scope_options,
    tolerance_option,
)
from msrs.messages import notice
from msrs.queries import reconciliation
from msrs.queries.selection import parse_version
from msrs.store.database import reading
from msrs.writing.output import whole_file


@click.command()
@scope_options
@click.option("--version", type=ONE_VERSION, default="latest", help="Our side: latest, closed, original, or a label.")
@click.option(
    "--pjm-version",
    type=Parsed("label", lambda text: parse_version(text, ())),
    help="PJM's side. Default: each day's highest.",
)
@tolerance_option
@click.option("--all", "everything", is_flag=True, help="List the matches too.")
@output_options((*LISTING_FORMATS, "xlsx"))
@database_option
def reconcile(
    scope: Scope, version: str, pjm_version: str | None, tolerance: Decimal, everything: bool, output: Output, db: Path
) -> None:
    """Compare the loaded statements with our calculation, and say why they differ."""
    if output.format == "xlsx" and output.path is None:
        raise click.UsageError("--format xlsx needs --out FILE.")
    with reading(db) as database:
        selection = scope.selection(database.connection)
        result = reconciliation.reconcile(
            database.connection, database.catalog, selection, version, pjm_version, tolerance
        )
        for line in result.notices:
            notice(line)
        if output.format == "xlsx" and output.path:
            from msrs.writing.dispute_workbook import write_dispute_workbook

            with whole_file(output.path) as draft:
                write_dispute_workbook(result, database.catalog, draft, everything=everything)
            notice(f"Wrote {output.path}.")
        else:
            output.write(
                *([result.totals()] if output.format == "table" else []), result.results(everything=everything)
            )
        output.close(*result.closing_lines(), has_findings=result.exception_count() > 0)
