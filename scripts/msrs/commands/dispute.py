"""dispute open, accept and list."""

from collections.abc import Sequence
from pathlib import Path

import click

from msrs.catalog.listings import listing_spec
from msrs.commands.listings import listing_command
from msrs.commands.options import LINE_ITEM, PATH, ScopeFlags, database_option, scope_options
from msrs.messages import announcing, notice
from msrs.store.database import writing


@click.group()
def dispute() -> None:
    """Keep track of what you have raised with PJM, or chosen to accept."""


def _recording(command: str, description: str) -> None:
    @dispute.command(command, help=description)
    @click.argument("name")
    @scope_options
    @click.option(
        "--line-item",
        "line_items",
        type=LINE_ITEM,
        metavar="N",
        multiple=True,
        help="A line of the bill, such as 1100. Give it once for each. Default: every line that differs.",
    )
    @click.option("--note", help="Your own words. They go into the workbook too.")
    @click.option("--out", type=PATH, metavar="FILE.xlsx", help="Write the workbook for just this dispute.")
    @database_option
    def record(
        name: str, scope: ScopeFlags, line_items: Sequence[int], note: str | None, out: Path | None, db: Path
    ) -> None:
        from msrs.workflows.disputes import DisputeRequest, record_dispute

        if out and out.suffix.lower() != ".xlsx":
            raise click.UsageError("--out writes a workbook, so its name must end in .xlsx.")
        with writing(db) as database:
            request = DisputeRequest(name, command == "accept", scope.selection(database.connection), line_items, note)
            done, notices = record_dispute(database, request, out)
        notice(*notices)
        if out:
            notice(f"Wrote {out}.")
        with announcing(done):
            click.echo(done)

    # A new dispute has no default for these.
    for option in (each for each in record.params if isinstance(each, click.Option)):
        if option.name in ("start", "end", "account"):
            option.help = str(option.help).partition(" Default:")[0]


_recording("open", "Record what is overbilled now, for one account and range of days.")
_recording("accept", "Record that you accept PJM's figure. For a dispute that is open, its name is enough.")


dispute.add_command(listing_command(listing_spec("disputes"), "list"))
