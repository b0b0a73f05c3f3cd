"""explain."""

from datetime import date
from pathlib import Path

import click

from msrs.catalog import Report
from msrs.commands.options import DAY, Parsed, database_option
from msrs.messages import RefusedError
from msrs.queries.explanation import Explainer
from msrs.queries.repriced_explanation import explain_repriced, find_repriced_report
from msrs.queries.selection import Selection, find_account, parse_hour
from msrs.store.database import Database, reading
from msrs.writing.explanations import amounts_text, explanation_text
from msrs.writing.output import write_text


@click.command()
@click.argument("name")
@click.option("--account", required=True, metavar="CODE|ID", help="The account.")
@click.option("--date", "day", required=True, type=DAY, help="The operating day.")
@click.option("--hour", type=Parsed("HE", parse_hour), help="One hour ending: 1 to 24, or 2* for the repeated hour.")
@click.option("--out", type=click.Path(path_type=Path), help="Write to this file, not to standard output.")
@database_option
def explain(name: str, account: str, day: date, hour: str | None, out: Path | None, db: Path) -> None:
    """Show each amount as its formula with the real numbers, down to the input rows."""
    with reading(db) as database:
        selection = Selection(day, day, find_account(database.connection, account))
        repriced = find_repriced_report(database, name)
        if repriced:
            rows = explain_repriced(database.connection, database.catalog, repriced, selection, hour)
            text = [line for row in rows for line in amounts_text(row.heading, row.amounts.values())]
        else:
            text = _calculated(database, database.catalog.report(name), selection, hour)
        if not text:
            subject = f"{repriced or database.catalog.report(name).abbreviation} has no row"
            raise RefusedError(f"{subject} for {account} on {day}{f' in hour {hour}' if hour else ''}.")
        write_text(text, out)


def _calculated(database: Database, report: Report, day: Selection, hour: str | None) -> list[str]:
    if hour and not report.is_hourly:
        raise RefusedError(f"{report.abbreviation} is a daily report, so it takes no --hour.")
    explainer = Explainer(database.connection, database.catalog, report, day, hour)
    return list(explanation_text(report, map(explainer.explain, explainer.rows())))
