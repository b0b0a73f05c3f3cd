"""Checks statements in a scratch database, so that a member needs nothing but the files."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from msrs.messages import RefusedError, counted
from msrs.progress import progress_bar
from msrs.queries.listing import Listing
from msrs.queries.sharing import copied_steps
from msrs.queries.statement_steps import at_hand
from msrs.reading.inputs.options import Options
from msrs.scratch import scratch_folder
from msrs.sql import one_column, one_row
from msrs.store.database import Database, scratch_copy
from msrs.store.statements import add_statements
from msrs.store.variables import variables
from msrs.workflows.intake import Intake


@dataclass(frozen=True)
class Verified:
    findings: Listing
    notices: list[str]
    summary: str


@contextmanager
def statements_alone(paths: Sequence[Path], day_first: bool, *, takes_ours: bool) -> Iterator[tuple[Database, Intake]]:
    """A database of just these files' statements, which is gone afterwards."""
    with (
        scratch_folder() as scratch,
        scratch_copy(Path(scratch, "scratch.duckdb")) as database,
    ):
        database.connection.execute("pragma disable_checkpoint_on_shutdown")
        intake = Intake(database, scratch, Options(day_first=day_first), takes_inputs=False, takes_ours=takes_ours)
        with progress_bar(database.connection) as progress:
            intake.stage(paths, progress)
        if not intake.statements:
            raise RefusedError("\n".join([*intake.notices, "Nothing to check: no file is a report that msrs covers."]))
        # Not `transaction`, after whose commit Ctrl-C no longer stops a command.
        database.connection.execute("begin")
        add_statements(database.connection, load_id=0)
        database.connection.execute("commit")
        yield database, intake


def verify_paths(paths: Sequence[Path], tolerance: Decimal, day_first: bool) -> Verified:
    with statements_alone(paths, day_first, takes_ours=True) as (database, intake):
        connection = database.connection
        with (
            variables(connection, tolerance=tolerance, at_hand=at_hand(connection)),
            copied_steps(connection, "report_results", "rule_results", "statement_faults"),
        ):
            connection.execute("create temp table results as from checks.arithmetic")
            notices = intake.notices + one_column(connection, "from steps.unfit_checks order by notice")
        findings = Listing.of(
            connection, "select * exclude (outcome) from results where outcome = 'wrong' order by all"
        )
        calculations, rounding = one_row(
            connection, "select count(expected), count(*) filter (outcome = 'rounding') from results"
        )
    files = intake.statements
    summary = (
        f"Checked {counted(len({file.source for file in files}), 'file')}, "
        f"{counted(sum(file.row_count for file in files), 'row')} and {counted(calculations, 'calculation')}: "
        f"{counted(len(findings.rows), 'finding')}, {counted(rounding, 'rounding difference')}. "
        f"Skipped {counted(intake.skips.count, 'file')}."
    )
    return Verified(findings, notices, summary)
