"""verify."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

import click

from msrs.commands.options import PATH, Output, day_first_option, output_options, tolerance_option
from msrs.messages import notice


@click.command()
@click.argument("paths", nargs=-1, required=True, type=PATH)
@tolerance_option
@day_first_option
@output_options()
@click.option("--db", hidden=True, expose_value=False)
def verify(paths: Sequence[Path], tolerance: Decimal, day_first: bool, output: Output) -> None:
    """Check PJM's statements against their own supporting calculations. Needs no database."""
    from msrs.workflows.verify import verify_paths

    verified = verify_paths(paths, tolerance, day_first)
    notice(*verified.notices)
    output.write(verified.findings)
    output.close(verified.summary, has_findings=bool(verified.findings.rows))
