"""explain."""

from datetime import date
from pathlib import Path

import click

from msrs.commands.options import (
    DAY,
    Parsed,
    database_option,
)
from msrs.messages import RefusedError
from msrs.queries.selection import Selection, find_account, parse_hour
from msrs.store.database import reading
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
    from msrs.queries.explanation import Explainer
    from msrs.writing.explanations import explanation_text

    with reading(db) as database:
        chosen = database.catalog.report(name)
        if hour and not chosen.is_hourly:
            raise RefusedError(f"{chosen.abbreviation} is a daily report, so it takes no --hour.")
        selection = Selection(day, day, find_account(database.connection, account))
        explainer = Explainer(database.connection, database.catalog, chosen, selection, hour)
        if not explainer.rows():
            in_hour = f" in hour {hour}" if hour else ""
            raise RefusedError(f"{chosen.abbreviation} has no row for {account} on {day}{in_hour}.")
        write_text(explanation_text(chosen, map(explainer.explain, explainer.rows())), out)
