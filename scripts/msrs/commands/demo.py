"""demo: the whole product on invented data."""

import shutil
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import click

from msrs.commands.options import PATH
from msrs.queries.bill import CheckedBill, check_bill
from msrs.queries.reconciliation import reconcile
from msrs.queries.selection import Selection
from msrs.sql import Record
from msrs.system import shell_words
from msrs.values import amounts_with_thousands, listed_text

_WIDTH = 118


@click.command()
@click.option("--db", type=PATH, default="demo.duckdb", show_default=True, help="The database to build.")
def demo(db: Path) -> None:
    """Build a database from invented data, write every report, and find the errors planted in its bills."""
    from msrs.workflows.demo import REPORTS, STATEMENTS, built_demo

    with built_demo(db) as database:
        bill = check_bill(database.connection, database.catalog, Selection())
        causes = reconcile(database, Selection()).causes().records
        documented = [report.abbreviation for report in database.catalog.reports if report.layout == "document"]
        lines = [
            f"Built {db} from invented companies and prices. Their bills, in {STATEMENTS}/, have planted errors.",
            "",
            *bill.verdict.sentences,
            *_findings(bill, causes),
            "",
            f"Wrote {', '.join(documented[:-1])} and {documented[-1]} to {REPORTS}/, in PJM's layout, with the others.",
        ]
    first, where = causes[0], f"--db {shell_words([str(db)])}"
    explained = f"explain {first['report']} --account {first['customer_code']} --date {first['first_date']}"
    commands = ("bill", explained, f"report {documented[0]}", "earnings", "open")
    click.echo("\n".join([*lines, "", "Try next:", *(f"  {_program()} {each} {where}" for each in commands)]))


def _findings(bill: CheckedBill, causes: list[Record]) -> Iterator[str]:
    """Each line that is wrong, with its largest cause: those of the bills, and then those of accounts without one."""
    lines = bill.lines(columns="customer_code, line_item, overbilled, reason, needs_attention").records
    by_line = defaultdict[tuple[str, int], list[Record]](list)
    for cause in causes:
        by_line[cause["customer_code"], cause["line_item"]].append(cause)
    for line in (line for line in lines if line["needs_attention"]):
        own = by_line.get((line["customer_code"], line["line_item"]))
        yield _told(line, own[0]["detail"] if own else line["reason"])
    yield "In the statements of accounts without a bill:"
    billed = {line["customer_code"] for line in lines}
    for own in (own for (code, _), own in by_line.items() if code not in billed):
        overbilled = sum(cause["overbilled"] for cause in own)
        yield _told(own[0] | {"overbilled": overbilled}, f"{own[0]['key']}: {own[0]['detail']}")


def _told(finding: Record, why: str) -> str:
    where = f"{finding['customer_code']}, line {finding['line_item']}"
    said = textwrap.shorten(amounts_with_thousands(why.partition(";")[0]), _WIDTH - 32, placeholder=" ...")
    return f"{listed_text(finding['overbilled'], grouped=True):>10}  {where:<18}  {said}"


def _program() -> str:
    """How to start this very installation from the user's shell."""
    script, on_path = shutil.which("msrs", path=Path(sys.executable).parent), shutil.which("msrs")
    if on_path and (script is None or Path(on_path).samefile(script)):
        return "msrs"
    return shell_words([script] if script else [sys.executable, "-m", "msrs"])
