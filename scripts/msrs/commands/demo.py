"""demo: the whole product on invented data."""

import shutil
import sys
from pathlib import Path

import click

from msrs.catalog.listings import listing_spec
from msrs.commands.options import PATH, Output
from msrs.queries.bill import check_bill
from msrs.queries.explanation import Explainer
from msrs.queries.listed import Choices, list_rows
from msrs.queries.reconciliation import reconcile
from msrs.queries.report_parts import key_of
from msrs.queries.selection import Selection, find_account
from msrs.sql import Record
from msrs.store.database import Database
from msrs.system import shell_words
from msrs.writing.bills import bill_text
from msrs.writing.explanations import explanation_text
from msrs.writing.output import write_text


@click.command()
@click.option("--db", type=PATH, default="demo.duckdb", show_default=True, help="The database to build.")
def demo(db: Path) -> None:
    """Build a database from invented data, write every report, and find the errors planted in its invoice."""
    from msrs.workflows.demo import REPORTS, STATEMENTS, built_demo

    with built_demo(db) as database:
        click.echo(f"Built {db} and wrote every report to {REPORTS}/. All companies, prices and bills are invented.")
        click.echo(f"\nThe statements in {STATEMENTS}/ have errors planted in them. `msrs reconcile` finds:\n")
        first = _show_differences(database)
        click.echo("`msrs bill` checks a weekly bill and an invoice, each of three days:\n")
        write_text([bill_text(check_bill(database.connection, database.catalog, Selection()), everything=False)], None)
        month = Selection.of_month(
            first["date"].replace(day=1), find_account(database.connection, first["customer_code"])
        )
        for name in ("payments", "deals", "costs"):
            spec = listing_spec(name)
            click.echo(f"\n`msrs {name}`: {spec.help}\n")
            Output("table").write(list_rows(database.connection, spec, Choices(month), with_totals=True).listing)

    program, where = _program(), f"--db {shell_words([str(db)])}"
    row = f"{first['report']} --account {first['customer_code']}"
    click.echo("\nTry next (exit status 1 means findings):\n")
    for command in (
        f"report {where}",
        f"bill --out {REPORTS / 'bill.xlsx'} {where}",
        f"report {row} {where}",
        f"explain {row} --date {first['date']} {where}",
        f"verify {STATEMENTS}",
        f"reconcile --out {REPORTS / 'dispute.xlsx'} {where}",
        f"books {where}",
        f"serve {where}",
    ):
        click.echo(f"  {program} {command}")


def _show_differences(database: Database) -> Record:
    """Returns the one that it explains."""
    found = reconcile(database, Selection()).results()
    Output("table").write(found.only("report", "customer_code", "date", "key", "overbilled", "detail"))

    first = next(row for row in found.records if row["outcome"] == "differs")
    report = database.catalog.report(first["report"])
    click.echo("\n`msrs explain` shows where our side of the first comes from:\n")
    day = Selection(first["date"], first["date"], find_account(database.connection, first["customer_code"]))
    explainer = Explainer(database.connection, database.catalog, report, day)
    disputed = [row for row in explainer.rows() if key_of(report, row) == first["key"]]
    write_text(explanation_text(report, map(explainer.explain, disputed)), None)
    return first


def _program() -> str:
    """How to start this very installation from the user's shell."""
    script, on_path = shutil.which("msrs", path=Path(sys.executable).parent), shutil.which("msrs")
    if on_path and (script is None or Path(on_path).samefile(script)):
        return "msrs"
    return shell_words([script] if script else [sys.executable, "-m", "msrs"])
