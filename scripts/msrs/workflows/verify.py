"""Checks statements in a scratch database, so that a member needs nothing but the files."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from msrs.messages import RefusedError, counted
from msrs.progress import progress_bar
from msrs.queries.listing import Listing
from msrs.reading.inputs.headers import Options
from msrs.sql import one_row
from msrs.store.database import scratch_copy
from msrs.store.statements import add_statement
from msrs.workflows.intake import Intake
from msrs.workflows.load import register_files


@dataclass(frozen=True)
class Verified:
    findings: Listing
    notices: list[str]
    summary: str


def verify_paths(paths: Sequence[Path], tolerance: Decimal, day_first: bool) -> Verified:
    with (
        tempfile.TemporaryDirectory(prefix="msrs-") as scratch,
        scratch_copy(Path(scratch, "verify.duckdb")) as database,
    ):
        connection = database.connection
        intake = Intake(database, Path(scratch), Options(day_first=day_first), to_verify=True)
        with progress_bar(connection) as progress:
            files = intake.stage(paths, progress)
        if not files:
            raise RefusedError("\n".join([*intake.notices, "Nothing to check: no file is a report that msrs covers."]))
        # Never committed, so nothing is written to the disk.
        connection.execute("begin")
        register_files(connection, files, load_id=0)
        for file in files:
            add_statement(connection, file, as_printed=True)
        connection.execute("set variable tolerance = ?", [str(tolerance)])
        connection.execute("create temp table results as from checks.arithmetic")
        findings = Listing.of(
            connection, "select * exclude (outcome) from results where outcome = 'wrong' order by all"
        )
        calculations, rounding = one_row(
            connection, "select count(expected), count(*) filter (outcome = 'rounding') from results"
        )
    file_count, row_count = len({file.path for file in files}), sum(file.count for file in files)
    summary = (
        f"Checked {counted(file_count, 'file')}, {counted(row_count, 'row')} and "
        f"{counted(calculations, 'calculation')}: {counted(len(findings.rows), 'finding')}, "
        f"{counted(rounding, 'rounding difference')}. Skipped {counted(intake.skipped, 'file')}."
    )
    return Verified(findings, intake.notices, summary)
