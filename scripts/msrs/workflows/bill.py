"""Checks the bills in a folder of downloads, with no database of the user's."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from msrs.messages import RefusedError
from msrs.reading.inputs.mapping import Told
from msrs.store.database import Database, reading
from msrs.workflows.load import load_paths
from msrs.workflows.verify import statements_alone


@contextmanager
def database_of(paths: Sequence[Path], day_first: bool, db: Path) -> Iterator[tuple[Database, list[str]]]:
    """Also yields notices. Inputs among the files give our own figures, and never stop the check of the rest.

    Of the user's database, only the mappings count.
    """
    with statements_alone(paths, day_first, takes_ours=False) as (database, intake):
        notices = intake.notices
        if intake.has_other_tables:
            with suppress(RefusedError), reading(db, may_upgrade=False) as own:
                for mapping in own.connection.execute("from interface.saved_mappings").fetchall():
                    database.connection.execute("insert into main.mappings values (?, ?, ?, ?, null, null)", mapping)
            try:
                loaded = load_paths(database, paths, Told.of(*["--day-first"] * day_first))
                # That load does not read the statements again.
                notices = list(dict.fromkeys([*intake.statement_notices, *loaded.notices]))
            except RefusedError as error:
                cause = str(error).splitlines()[0]
                notices = [*notices, f"Only PJM's files are used, since the others do not all load as inputs: {cause}"]
        yield database, notices
