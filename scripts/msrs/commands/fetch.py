"""fetch: the only command that uses the network."""

import click

from msrs.commands.fetch_prices import prices
from msrs.commands.fetch_statements import statements


@click.group(commands=[statements, prices])
def fetch() -> None:
    """Download statements from MSRS, or prices from Data Miner."""
