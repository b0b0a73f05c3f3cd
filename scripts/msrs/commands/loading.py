"""load, undo, refresh, history, templates and upgrade."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from msrs.commands.options import PATH, Command, Output, database_option, day_first_option, output_options
from msrs.messages import RefusedError, announcing, counted, notice
from msrs.queries.history import list_history
from msrs.queries.listing import Listing
from msrs.store.database import CreatedMeanwhileError, creating, reading, writing
from msrs.store.freshness import refresh
from msrs.workflows.refresh import refresh_after_write

if TYPE_CHECKING:
    from msrs.reading.inputs.mapping import Told


def _repeated(name: str, metavar: str, help: str) -> Callable[[Command], Command]:
    return click.option(name, multiple=True, metavar=metavar, help=help)


@click.command()
@click.argument("paths", nargs=-1, required=True, type=PATH)
@_repeated("--as", "INPUT", "The input that the files hold. Default: told from their columns.")
@_repeated("--map", "FILE_COLUMN=INPUT_COLUMN", "Say what a column is. #3 is the third.")
@_repeated("--set", "COLUMN=VALUE", "Fill a column that a file lacks, or answer a question, as with uom=kwh.")
@_repeated("--where", "COLUMN=VALUE", "Keep only the rows with this value.")
@_repeated(
    "--value", "COLUMN:CELL=VALUE", "Translate a file's own word. With the value `missing`, its row is left out."
)
@_repeated("--scale", "COLUMN=NUMBER", "Multiply a column.")
@_repeated("--ignore", "COLUMN", "A column that means nothing, or a [sheet]. * stands for any text.")
@click.option("--sum", is_flag=True, help="Add up the rows that share a key, such as deals or meters.")
@day_first_option
@click.option("--month-first", is_flag=True, help="Read 11/04/2024 as 4 November, also where that looks wrong.")
@click.option("--save", "save_as", metavar="NAME", default="", help="Keep these flags as a mapping for later files.")
@click.option("--for", "pattern", metavar="PATTERN", default="", help="Their names, with *, ? and {date}.")
@click.option("--replace", is_flag=True, help="Remove the rows that earlier copies of these files had and these lack.")
@click.option("--keep", is_flag=True, help="Keep those rows.")
@click.option("--no-refresh", is_flag=True, help="Leave the checks for `msrs refresh`, as in a backfill of many loads.")
@database_option
def load(
    paths: Sequence[Path],
    save_as: str,
    pattern: str,
    replace: bool,
    keep: bool,
    no_refresh: bool,
    db: Path,
    **flags: Any,
) -> None:
    """Store inputs and PJM's statements: all of the files, or none."""
    from msrs.reading.inputs.mapping import Told

    if replace and keep:
        raise click.UsageError("Give either --replace or --keep.")
    if pattern and not save_as.strip():
        raise click.UsageError("--for is the pattern of a mapping, so give its name with --save.")
    words = []
    for name, given in flags.items():
        option = f"--{name.replace('_', '-')}"
        words += [option] * given if isinstance(given, bool) else [word for text in given for word in (option, text)]
    is_db_named = click.get_current_context().get_parameter_source("db") is ParameterSource.COMMANDLINE
    others = (
        ["--replace"] * replace + ["--keep"] * keep + ["--no-refresh"] * no_refresh + ["--db", str(db)] * is_db_named
    )
    told = Told.of(*words, save_as=save_as.strip(), pattern=pattern)
    try:
        load_and_say(db, lambda: paths, told, not no_refresh, replace=replace, keep=keep)
    except RefusedError as error:
        from msrs.workflows.proposal_text import refusal_text

        raise RefusedError(refusal_text(error, others)) from error


def load_and_say(
    db: Path,
    paths: Callable[[], Sequence[Path]],
    told: "Told",
    refreshes: bool = True,
    lists_files: bool = True,
    **how: Any,
) -> None:
    """Creates the database if there is none, and asks for `paths` only once it is open."""
    from msrs.workflows.load import load_paths

    for _attempt in range(2):
        try:
            with writing(db) if db.exists() else creating(db) as database:
                loaded = load_paths(database, paths(), told, **how)
            break
        except CreatedMeanwhileError as error:
            notice(f"{error} Loading into that one.")
    notice(*loaded.notices)
    output, done = Output("table"), f"Stored as load {loaded.load_id} in {db}."
    with announcing(done):
        if lists_files:
            output.write(loaded.files)
        output.close(done)
    if refreshes and not loaded.is_checked:
        notice(*refresh_after_write(db))


@click.command()
@click.argument("load_id", metavar="[LOAD]", required=False, type=click.IntRange(max=2**31 - 1))
@database_option
def undo(load_id: int | None, db: Path) -> None:
    """Take back a load or a dispute, by default the newest that is not undone."""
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
@click.option("--for", "member", metavar="MEMBER", help="Only the files of a supplier, generator, trader or owner.")
@click.option("--db", hidden=True, expose_value=False)
def templates(folder: Path, member: str | None) -> None:
    """Write a starter CSV and an Excel template for each input."""
    from msrs.store.template import template_path
    from msrs.writing.templates import template_files

    with reading(template_path()) as database:
        named = template_files(database.catalog, member and member.lower())
    files = {folder / name: content for name, content in named.items()}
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
