"""Proposes anew for a sheet that waits on the Load page, with the answers that it has so far. Nothing is stored."""

from dataclasses import replace
from pathlib import Path

from msrs.progress import Progress
from msrs.reading.inputs.mapping import Told
from msrs.reading.inputs.reader import DEFINING
from msrs.reading.inputs.readings import Page
from msrs.scratch import scratch_folder
from msrs.store.database import Database
from msrs.workflows.intake import Intake
from msrs.workflows.refusals import Refusal, add_proposal


def review(database: Database, names: dict[Path, str], page: Page, earlier: Refusal) -> Refusal:
    """`names` are its files, and those that define accounts and nodes."""
    keys, progress = [reading.key for reading in earlier.readings], Progress()
    with scratch_folder() as scratch:
        intake = Intake(database, scratch, Told(), page=page, names=names)
        with intake.hashing(is_needed=False) as hasher:
            intake.gather(list(names), progress, hasher)
        intake.inputs.read(progress.step, DEFINING)
        readings = [reading for reading in intake.inputs.readings() if reading.key in keys]
        if not readings:
            return earlier
        # Only the stored rows ask these, and a rehearsal does not go so far.
        of_store = [each for each in earlier.questions if each.flag in ("--as", "--replace")]
        refusal = Refusal(readings, earlier.causes if of_store else [], of_store)
        add_proposal(intake.inputs, refusal)
    return replace(refusal, name=earlier.name, pattern=earlier.pattern)
