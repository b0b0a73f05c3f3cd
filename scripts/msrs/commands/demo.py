"""demo: the whole product on invented data."""

import shutil
import sys
from pathlib import Path

import click

from msrs.commands.options import PATH, Output
from msrs.messages import RefusedError
from msrs.project import ROOT
from msrs.queries.explanation import Explainer
from msrs.queries.listing import Listing
from msrs.queries.reconciliation import reconcile
from msrs.queries.report_parts import key_of
from msrs.queries.report_rows import select_rows
from msrs.queries.selection import Selection, find_account
from msrs.queries.sharing import shared_steps
from msrs.queries.totals import monthly_totals
from msrs.sql import one_value
from msrs.store.database import Database, creating, writing
from msrs.system import shell_words
from msrs.writing.explanations import explanation_text
from msrs.writing.exports import export
from msrs.writing.output import write_text
from msrs.writing.report_text import file_name

_REPORTS = Path("demo-reports")
_STATEMENTS = Path("demo-statements")
_TABLE = Output("table")


@click.command()
@click.option("--db", type=PATH, default="demo.duckdb", show_default=True, help="The database to build.")
def demo(db: Path) -> None:
    """Build a database from invented data, write every report, and find the errors planted in its statements."""
    from msrs.reading.inputs.options import Options
    from msrs.workflows.load import load_paths

    _check_holds_only_the_demo(db)
    statements = sorted((ROOT / "demo" / "statements").iterdir())
    _STATEMENTS.mkdir(exist_ok=True)
    copies = [shutil.copyfile(each, _STATEMENTS / each.name) for each in statements]
    with creating(db, replace=True) as database:
        load_paths(database, [*sorted((ROOT / "seeds").glob("*.csv")), *copies], Options(), is_demo=True)
        with shared_steps(database.connection, Selection()):
            reports = [select_rows(database.connection, report, Selection()) for report in database.catalog.reports]
        for rows in reports:
            for extension in ("csv", "xml"):
                export(database.connection, rows, extension, _REPORTS / file_name(rows, extension))
        click.echo(
            f"Built {db} and wrote every report to {_REPORTS}/. All companies, prices and statements are invented.\n"
        )
        _TABLE.write(monthly_totals(database.connection, Selection(), with_nets=True))
        _show_differences(database, db)


def _check_holds_only_the_demo(db: Path) -> None:
    if db.exists():
        with writing(db, may_upgrade=False) as database:
            if one_value(
                database.connection, "select count(*) from store.events where action = 'load' and not is_demo"
            ):
                raise RefusedError(
                    f"{db} holds data that you loaded, so the demo leaves it alone. Move it, or use --db."
                )


def _show_differences(database: Database, db: Path) -> None:
    found = reconcile(database.connection, database.catalog, Selection()).results().records
    click.echo(f"\nThe statements in {_STATEMENTS}/ have errors planted in them. `msrs reconcile` finds:\n")
    columns = ("report", "customer_code", "date", "key", "overbilled", "detail")
    _TABLE.write(Listing(columns, [tuple(row[name] for name in columns) for row in found]))

    first = next(row for row in found if row["outcome"] == "differs")
    report = database.catalog.report(first["report"])
    click.echo("\n`msrs explain` shows where our side of the first comes from:\n")
    day = Selection(first["date"], first["date"], find_account(database.connection, first["customer_code"]))
    explainer = Explainer(database.connection, database.catalog, report, day)
    disputed = [row for row in explainer.rows() if key_of(report, row) == first["key"]]
    write_text(explanation_text(report, map(explainer.explain, disputed)), None)

    program = _program()
    where, account = f"--db {shell_words([str(db)])}", f"--account {first['customer_code']}"
    click.echo("Try next (exit status 1 means findings):\n")
    for command in (
        f"report {where}",
        f"report {report.abbreviation} {account} {where}",
        f"explain {report.abbreviation} {account} --date {first['date']} {where}",
        f"verify {_STATEMENTS}",
        f"reconcile --out {_REPORTS / 'dispute.xlsx'} {where}",
        f"serve {where}",
    ):
        click.echo(f"  {program} {command}")


def _program() -> str:
    """How to start this very installation from the user's shell."""
    script, on_path = shutil.which("msrs", path=Path(sys.executable).parent), shutil.which("msrs")
    if on_path and (script is None or Path(on_path).samefile(script)):
        return "msrs"
    return shell_words([script] if script else [sys.executable, "-m", "msrs"])
