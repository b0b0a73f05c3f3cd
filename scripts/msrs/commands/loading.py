"""load, undo, history, templates and upgrade."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import click

from msrs.commands.options import PATH, Output, database_option, day_first_option, output_options
from msrs.messages import RefusedError, drop_output, notice, quote
from msrs.queries.history import list_history, list_loaded_files
from msrs.queries.listing import Listing
from msrs.store.database import CreatedMeanwhileError, creating, reading, writing


def _pairs(_context: click.Context, option: click.Parameter, values: Sequence[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in values:
        # A file's column may hold an equals sign, and so may a value. An input's column never does.
        left, sign, right = text.rpartition("=") if option.name == "renames" else text.partition("=")
        if not sign or not left.strip() or left in pairs:
            raise click.BadParameter(f"Found {quote(text)}, expected {option.metavar}, once per column.")
        pairs[left] = right
    return pairs


@contextmanager
def _announcing(done: str) -> Iterator[None]:
    """The work is committed, so a failure to print must not pass for a failure of the work."""
    try:
        yield
    except OSError as error:
        drop_output()
        notice(f"{done} The summary could not be printed: {error.strerror}.")


@click.command()
@click.argument("paths", nargs=-1, required=True, type=PATH)
@click.option(
    "--as", "as_input", metavar="INPUT", help="The input that the files hold. Default: told from their columns."
)
@click.option(
    "--map", "renames", multiple=True, callback=_pairs, metavar="FILE_COLUMN=INPUT_COLUMN", help="Rename a column."
)
@click.option(
    "--set",
    "constants",
    multiple=True,
    callback=_pairs,
    metavar="COLUMN=VALUE",
    help="Fill a column that a file lacks.",
)
@day_first_option
@click.option("--replace", is_flag=True, help="Remove the rows that earlier files of the same name had and these lack.")
@database_option
def load(
    paths: Sequence[Path],
    as_input: str | None,
    renames: dict[str, str],
    constants: dict[str, str],
    day_first: bool,
    replace: bool,
    db: Path,
) -> None:
    """Store inputs and PJM's statements: all of the files, or none."""
    from msrs.reading.inputs.headers import Options
    from msrs.workflows.load import load_paths

    options = Options(as_input, renames, constants, day_first)
    for _attempt in range(2):
        try:
            with writing(db) if db.exists() else creating(db) as database:
                loaded = load_paths(database, paths, options, replace=replace)
                files = list_loaded_files(database.connection, loaded.load_id)
            break
        except CreatedMeanwhileError as error:
            notice(f"{error} Loading into that one.")
    for line in loaded.notices:
        notice(line)
    output, done = Output("table"), f"Stored as load {loaded.load_id} in {db}."
    with _announcing(done):
        output.write(files)
        output.close(done)


@click.command()
@click.argument("load_id", metavar="[LOAD]", required=False, type=click.IntRange(max=2**31 - 1))
@database_option
def undo(load_id: int | None, db: Path) -> None:
    """Take back a load or a dispute, by default the newest that still stands."""
    from msrs.store.disputes import undo_event

    with writing(db) as database:
        done, notices = undo_event(database, load_id)
    for line in notices:
        notice(line)
    with _announcing(done):
        click.echo(done)


@click.command()
@output_options()
@database_option
def history(output: Output, db: Path) -> None:
    """List the loads, undos, closes and disputes."""
    with reading(db) as database:
        events = list_history(database.connection)
    if output.format == "table":
        events = Listing(events.columns, [(*row[:-1], row[-1] and row[-1][:12]) for row in events.rows])
    output.write(events)


@click.command()
@click.argument("folder", type=PATH)
@click.option("--db", hidden=True, expose_value=False)
def templates(folder: Path) -> None:
    """Write a starter CSV for each input."""
    from msrs.project import ROOT

    seeds = sorted((ROOT / "seeds").glob("*.csv"))
    examples = {folder / seed.name: "".join(seed.read_text("utf-8").splitlines(keepends=True)[:4]) for seed in seeds}
    if filled := [str(path) for path, text in examples.items() if path.exists() and path.read_bytes() != text.encode()]:
        raise RefusedError(
            f"Nothing was written, since that would overwrite {', '.join(filled)}. Choose another folder."
        )
    folder.mkdir(parents=True, exist_ok=True)
    for path, text in examples.items():
        path.write_bytes(text.encode())
    click.echo(
        f"Wrote {len(examples)} files to {folder}. "
        "Their rows are invented: put yours in, and delete the files you do not need."
    )


@click.command()
@database_option
def upgrade(db: Path) -> None:
    """Rebuild a database's views for this release. Other commands do so when they need to."""
    from msrs.store.upgrade import upgrade as rebuild

    with writing(db, may_upgrade=False) as database:
        rebuild(database.connection)
    click.echo(f"{db} has the views of this release.")
