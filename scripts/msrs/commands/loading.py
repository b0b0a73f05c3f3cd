"""load, undo, refresh, history, templates and upgrade."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from msrs.commands.options import PATH, Output, database_option, day_first_option, output_options
from msrs.messages import RefusedError, announcing, counted, notice, quote
from msrs.queries.history import list_history
from msrs.queries.listing import Listing
from msrs.store.database import CreatedMeanwhileError, creating, reading, writing
from msrs.store.freshness import refresh
from msrs.workflows.refresh import refresh_after_write

if TYPE_CHECKING:
    from msrs.reading.inputs.options import Options


def _pairs(_context: click.Context, option: click.Parameter, values: Sequence[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in values:
        # A file's column may hold an equals sign, and so may a value. An input's column never does.
        left, sign, right = text.rpartition("=") if option.name == "renames" else text.partition("=")
        if not sign or not left.strip() or left in pairs:
            raise click.BadParameter(f"Found {quote(text)}, expected {option.metavar}, once per column.")
        pairs[left] = right
    return pairs


def _conditions(context: click.Context, option: click.Parameter, values: Sequence[str]) -> list[tuple[str, str]]:
    return [pair for text in values for pair in _pairs(context, option, [text]).items()]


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
    help="Fill a column that a file lacks, or give its uom, time_zone, hidden_rows, sign or revision.",
)
@click.option(
    "--where", multiple=True, callback=_conditions, metavar="COLUMN=VALUE", help="Keep only the rows with this value."
)
@day_first_option
@click.option("--month-first", is_flag=True, help="Read 11/04/2024 as 4 November, also where that looks wrong.")
@click.option("--sum", "adds_up", is_flag=True, help="Add up the rows that share a key, such as deals or meters.")
@click.option("--ignore", "ignored", multiple=True, metavar="COLUMN", help="A column that means nothing.")
@click.option("--replace", is_flag=True, help="Remove the rows that earlier copies of these files had and these lack.")
@click.option("--keep", is_flag=True, help="Keep those rows.")
@click.option("--no-answers", is_flag=True, help="Do not use the answers that `msrs open` remembered for a header.")
@click.option("--no-refresh", is_flag=True, help="Leave the checks for `msrs refresh`, as in a backfill of many loads.")
@database_option
def load(
    paths: Sequence[Path], replace: bool, keep: bool, no_answers: bool, no_refresh: bool, db: Path, **flags: Any
) -> None:
    """Store inputs and PJM's statements: all of the files, or none."""
    from msrs.reading.inputs.options import Options

    if replace and keep:
        raise click.UsageError("Give either --replace or --keep.")
    if flags["day_first"] and flags["month_first"]:
        raise click.UsageError("Give either --day-first or --month-first.")
    load_and_say(
        db, lambda: paths, Options(**flags), not no_refresh, replace=replace, keep=keep, uses_remembered=not no_answers
    )


def load_and_say(
    db: Path,
    paths: Callable[[], Sequence[Path]],
    options: "Options",
    refreshes: bool = True,
    lists_files: bool = True,
    **how: Any,
) -> None:
    """Creates the database if there is none, and asks for `paths` only once it is open."""
    from msrs.workflows.load import load_paths

    for _attempt in range(2):
        try:
            with writing(db) if db.exists() else creating(db) as database:
                loaded = load_paths(database, paths(), options, **how)
            break
        except CreatedMeanwhileError as error:
            notice(f"{error} Loading into that one.")
    notice(*loaded.notices)
    output, done = Output("table"), f"Stored as load {loaded.load_id} in {db}."
    with announcing(done):
        if lists_files:
            output.write(loaded.files)
        output.close(done)
    if refreshes:
        notice(*refresh_after_write(db))


@click.command()
@click.argument("load_id", metavar="[LOAD]", required=False, type=click.IntRange(max=2**31 - 1))
@database_option
def undo(load_id: int | None, db: Path) -> None:
    """Take back a load or a dispute, by default the newest that still stands."""
    from msrs.store.undo import undo_event

    with writing(db) as database:
        done, notices = undo_event(database, load_id)
    notice(*notices)
    with announcing(done):
        click.echo(done)
    notice(*refresh_after_write(db))


@click.command("refresh")
@database_option
def refresh_checks(db: Path) -> None:
    """Work out the checks of the months that wait. Other commands do so when they need to."""
    with writing(db) as database:
        months = refresh(database.connection)
    click.echo(f"Checked {counted(len(months), 'month')}." if months else "Every month's checks are up to date.")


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
    """Write a starter CSV and an Excel template for each input."""
    from msrs.store.template import template_path
    from msrs.writing.templates import template_files

    with reading(template_path()) as database:
        files = {folder / name: content for name, content in template_files(database.catalog).items()}
    if filled := [str(path) for path, content in files.items() if path.exists() and path.read_bytes() != content]:
        raise RefusedError(
            f"Nothing was written, since that would overwrite {', '.join(filled)}. Choose another folder."
        )
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        path.write_bytes(content)
    click.echo(
        f"Wrote {len(files)} files to {folder}: a CSV and a workbook for each input. "
        "The CSVs' rows are invented: put yours in one of the two, and delete the files you do not need."
    )


@click.command()
@database_option
def upgrade(db: Path) -> None:
    """Rebuild a database's views for this release. Other commands do so when they need to."""
    from msrs.store.upgrade import upgrade as rebuild

    with writing(db, may_upgrade=False) as database:
        rebuild(database.connection)
    with announcing(done := f"{db} has the views of this release."):
        click.echo(done)
    notice(*refresh_after_write(db))
