"""reconcile."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

import click

from msrs.commands.options import (
    LINE_ITEM,
    ONE_VERSION,
    Output,
    Parsed,
    ScopeFlags,
    database_option,
    output_options,
    scope_options,
    tolerance_option,
)
from msrs.messages import notice
from msrs.queries import reconciliation
from msrs.queries.selection import parse_version
from msrs.store.database import reading

_CAUSES = (
    "report, customer_code, line_item, first_date, last_date, key, column_number, amounts, overbilled, outcome, "
    "dispute, cause, detail"
)


@click.command()
@scope_options
@click.option("--version", type=ONE_VERSION, default="latest", help="Our side: latest, closed, original, or a label.")
@click.option(
    "--pjm-version",
    type=Parsed("label", lambda text: parse_version(text, ())),
    help="PJM's side. Default: its latest.",
)
@tolerance_option
@click.option("--all", "everything", is_flag=True, help="List the matches too.")
@click.option("--line-item", "line_items", type=LINE_ITEM, metavar="N", multiple=True, help="Only this line item.")
@click.option("--report", "reports", metavar="NAME", multiple=True, help="Only this report.")
@click.option("--new", "only_new", is_flag=True, help="Leave out what a dispute covers.")
@output_options()
@database_option
def reconcile(
    scope: ScopeFlags,
    version: str,
    pjm_version: str | None,
    tolerance: Decimal,
    everything: bool,
    line_items: Sequence[int],
    reports: Sequence[str],
    only_new: bool,
    output: Output,
    db: Path,
) -> None:
    """Compare the loaded statements with our calculation, and say why they differ."""
    narrowing = reconciliation.Narrowing(line_items, reports, only_new)
    with reading(db) as database:
        selection = scope.selection(database.connection)
        result = reconciliation.reconcile(database, selection, version, pjm_version, tolerance, narrowing)
        notice(*result.notices)
        if output.format == "xlsx":
            from msrs.writing.dispute_workbook import dispute_sheets

            output.write_sheets(*dispute_sheets(result, database.catalog, everything=everything))
        elif output.format == "table":
            output.write(result.totals(), result.results(everything=True) if everything else result.causes(_CAUSES))
        else:
            output.write(result.results(everything=everything))
        output.close(*result.closing_lines(), has_findings=result.exception_count() > 0)
