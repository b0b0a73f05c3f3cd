"""fetch prices."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

import click

from msrs.commands.loading import load_and_say
from msrs.commands.options import PATH, Output, ScopeFlags, database_option, scope_options
from msrs.messages import RefusedError, counted, notice
from msrs.queries.price_needs import Need, find_node, select_needs
from msrs.store.database import reading

_TABLE = Output("table")
_MOST_NODES = 10


@click.command()
@scope_options
@click.option(
    "--node", "nodes", multiple=True, metavar="ID|NAME", help="These nodes, used or not, with commas between."
)
@click.option("--refresh", is_flag=True, help="Ask again for prices that are stored, to get PJM's corrections.")
@click.option("--out", type=PATH, metavar="FOLDER", help="Where to keep the replies. Default: beside the database.")
@click.option("--yes", is_flag=True, help="Do not ask before downloading from the archive.")
@database_option
def prices(scope: ScopeFlags, nodes: Sequence[str], refresh: bool, out: Path | None, yes: bool, db: Path) -> None:
    """Download and load the prices that your positions, transactions and FTRs lack. The key is $PJM_API_KEY."""
    from msrs.fetching.data_miner.client import DataMiner
    from msrs.fetching.data_miner.replies import Replies
    from msrs.reading.inputs.mapping import Told
    from msrs.store.template import template_path
    from msrs.workflows.fetch_prices import download, may_be_posted

    # The database is let go during the download, which can take hours.
    with reading(template_path() if nodes and not db.exists() else db) as database:
        ids = [find_node(database.connection, node.strip()) for node in ",".join(nodes).split(",") if nodes]
        wanted = select_needs(database.connection, scope.selection(database.connection), ids, refresh=refresh)
    needs = may_be_posted(wanted)
    if too_early := [need for need in wanted - needs if need.is_required]:
        notice(f"Too early to ask for {' and '.join(_described(too_early))}.")
    if not needs:
        _TABLE.close("There is nothing to fetch. Use --refresh to ask again for prices that are stored.")
        return

    with DataMiner() as client:
        replies = Replies(client, out or db.with_name(f"{db.stem}-prices"))
        try:
            lacking = download(needs, replies, lambda requests: _confirm_archive(requests, yes))
        except RefusedError as error:
            raise RefusedError(f"{error}\nNothing was stored. The next run resumes from what has come.") from None
    lines = [f"Data Miner lacks {each}." for each in _described(lacking)]
    if replies.has_estimates:
        lines.append(
            "Real-time prices of zones and residual aggregates are provisional until the 10th of the next month. "
            "From then on, this command fetches them again."
        )
    if replies.has_rows:
        load_and_say(db, cache(replies.finish), Told.of("--as", "prices"))
    else:
        replies.finish()
        lines.append("Data Miner sent no rows, so nothing was stored.")
    _TABLE.close(*lines, has_findings=not replies.has_rows or any(need.is_required for need in lacking))


def _confirm_archive(requests: int, yes: bool) -> None:
    notice(
        f"Some prices are in PJM's archive, which only sends the whole market: about {counted(requests, 'request')} of "
        "50,000 rows. A member's key allows 600 requests a minute, and any other 6. Only your nodes are kept."
    )
    with suppress(click.Abort):
        if yes or click.confirm("Download them?", err=True):
            return
    raise RefusedError("The archive was left alone. Give --yes to download from it, or --start for later days only.")


def _described(needs: Collection[Need]) -> list[str]:
    described = []
    for market in sorted({need.market for need in needs}):
        nodes = sorted({need.node for need in needs if need.market == market})
        days = sorted({need.day for need in needs if need.market == market})
        more = f" and {len(nodes) - _MOST_NODES:,} more" if len(nodes) > _MOST_NODES else ""
        when = f"{counted(len(days), 'day')} from {days[0]} to {days[-1]}" if days[1:] else days[0]
        described.append(f"{market} prices of node {', '.join(map(str, nodes[:_MOST_NODES]))}{more} on {when}")
    return described
