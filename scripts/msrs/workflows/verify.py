"""Checks statements in a scratch database, so that a member needs nothing but the files."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from msrs.messages import RefusedError, counted
from msrs.progress import progress_bar
from msrs.queries.listing import Listing
from msrs.queries.terms import Terms
from msrs.reading.inputs.mapping import Told
from msrs.scratch import scratch_folder
from msrs.sql import one_column, one_row
from msrs.store.database import Database, scratch_copy
from msrs.store.events import transaction
from msrs.store.freshness import check_months, forget_changed_months
from msrs.store.statements import add_statements
from msrs.workflows.intake import Intake

ARITHMETIC = ("checked.arithmetic_results", "checked.arithmetic_misfits")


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
        intake = Intake(
            database, scratch, Told.of(*["--day-first"] * day_first), takes_inputs=False, takes_ours=takes_ours
        )
        with progress_bar(database.connection) as progress:
            intake.stage(paths, progress)
        if not intake.statements:
            raise RefusedError("\n".join([*intake.notices, "Nothing to check: no file is a report that msrs covers."]))
        with transaction(database.connection, is_final=False):
            add_statements(database.connection, load_id=0)
        if rules := intake.set_aside:
            from msrs.workflows.load import load_paths

            intake.notices += load_paths(
                database, list(rules), Told.of(*["--day-first"] * day_first), names=rules
            ).notices
        yield database, intake


def verify_paths(paths: Sequence[Path], tolerance: Decimal, day_first: bool) -> Verified:
    with statements_alone(paths, day_first, takes_ours=True) as (database, intake):
        connection = database.connection
        states = forget_changed_months(connection)
        check_months(connection, states, {"tolerance": tolerance}, ARITHMETIC)
        notices = intake.notices + one_column(connection, "from interface.arithmetic_notices order by notice")
        findings = Listing.of(
            connection, "select * exclude (outcome) from checks.arithmetic where outcome = 'wrong' order by all"
        )
        calculations, rounding = one_row(
            connection, "select count(expected), count(*) filter (outcome = 'rounding') from checks.arithmetic"
        )
    files, terms = intake.statements, Terms(tolerance)
    small = counted(rounding, "rounding difference")
    if terms.is_tolerance_chosen:
        small = f"{rounding:,} {terms.small_difference}"
    summary = (
        f"Checked {counted(len({file.source for file in files}), 'file')}, "
        f"{counted(sum(file.row_count for file in files), 'row')} and {counted(calculations, 'calculation')}: "
        f"{counted(len(findings.rows), 'finding')}, {small}. "
        f"Skipped {counted(intake.skips.count, 'file')}."
    )
    return Verified(findings, notices, summary)
