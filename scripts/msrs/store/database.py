"""Opens a user's database: to read it, to change it, or to make it."""

import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb

from msrs import __version__
from msrs.catalog import Catalog
from msrs.interrupts import interruptible
from msrs.messages import RefusedError, notice
from msrs.project import project_hash
from msrs.scratch import scratch_folder
from msrs.sql import Connection, one_row
from msrs.store.engine import attach, engine
from msrs.system import may_be_held, takes_new_files

FORMAT_VERSION = 4


class CreatedMeanwhileError(RefusedError):
    """Another command made the database while this one was preparing it."""


@dataclass(frozen=True)
class Database:
    connection: Connection
    catalog: Catalog


@contextmanager
def reading(path: Path, *, may_upgrade: bool = True) -> Iterator[Database]:
    with ExitStack() as scratch, engine() as connection:
        if attach_ours(connection, path) and may_upgrade:
            try:
                with log_as_private_as(path):
                    attach_ours(connection, path, to_write=True)
                    _upgrade(connection, path)
            except RefusedError as error:
                notice(f"Reading a copy, since this file is of an earlier release and could not be upgraded: {error}")
                # Windows will not copy a file that is held.
                connection.execute("use memory; detach database if exists msrs")
                path = copy_into(scratch.enter_context(scratch_folder()), path)
                attach_ours(connection, path, to_write=True)
                _upgrade(connection, path)
            attach_ours(connection, path)
        yield Database(connection, Catalog(connection))


@contextmanager
def writing(path: Path, *, may_upgrade: bool = True) -> Iterator[Database]:
    with log_as_private_as(path), engine() as connection:
        # Opening a file to write replays its log into it, and a stranger's file must stay untouched.
        if log_of(path).exists():
            attach_ours(connection, path)
        if attach_ours(connection, path, to_write=True) and may_upgrade:
            _upgrade(connection, path)
        connection.execute("update store.info set project_hash = ? where project_hash is null", [project_hash()])
        _remove_abandoned_drafts(path.resolve())
        yield Database(connection, Catalog(connection))
    notice(*unmerged_log_notices(path))


def unmerged_log_notices(path: Path) -> list[str]:
    """Closing a database moves its log into it, and fails without a word."""
    log = log_of(path)
    with suppress(FileNotFoundError):
        if log.stat().st_size:
            return [
                f"What was stored is so far only in {log}, and not in {path} itself: the disk may be full. "
                "Keep the two files together. The next command that writes moves it, once there is room."
            ]
    return []


@contextmanager
def creating(path: Path, *, replace: bool = False) -> Iterator[Database]:
    """The file is made under another name, and appears only when the work on it has succeeded."""
    path = path.resolve()
    _check_writable(path)
    _remove_abandoned_drafts(path)
    draft = path.with_name(f".{path.name}.{os.getpid()}.draft")
    # A killed command of the same ID may have left one, as a second name of a database in use.
    _remove_draft(draft)
    try:
        with scratch_copy(draft) as database:
            yield database
            database.connection.execute("checkpoint msrs")
        _publish(draft, path, replace=replace)
    finally:
        _remove_draft(draft)


@contextmanager
def scratch_copy(path: Path) -> Iterator[Database]:
    from msrs.store.template import template_path

    template = template_path()
    path.touch(0o600)
    shutil.copyfile(template, path)
    with log_as_private_as(path), engine() as connection:
        attach(connection, path, read_only=False)
        connection.execute("use msrs")
        yield Database(connection, Catalog(connection))


@contextmanager
def log_as_private_as(path: Path) -> Iterator[None]:
    """DuckDB makes its log anew after each checkpoint, with no regard for who may read the database."""
    closed_to = ~path.stat().st_mode & 0o077 if path.exists() else 0o077
    usual = os.umask(0o077)
    os.umask(usual | (closed_to & 0o066))
    try:
        yield
    finally:
        os.umask(usual)


def copy_into(folder: Path, path: Path) -> Path:
    with suppress(FileNotFoundError):
        shutil.copyfile(log_of(path), log_of(folder / path.name))
    return Path(shutil.copyfile(path, folder / path.name))


def attach_ours(connection: Connection, path: Path, *, to_write: bool = False) -> bool:
    """In place of whatever is attached. True when its views are another release's."""
    connection.execute("use memory; detach database if exists msrs")
    if not path.exists():
        raise RefusedError(
            f"There is no database at {path}. Run `msrs load` on your files first, or name one with --db."
        )
    not_ours = RefusedError(f"{path} is not an msrs database. It was left as it is; name another with --db.")
    try:
        if not path.is_file() or not starts_like_duckdb(path):
            raise not_ours
    except OSError as error:
        # Attaching waits for the holder.
        if not may_be_held(error):
            raise
    if to_write:
        _check_writable(path.resolve())
    attach(connection, path, read_only=not to_write)
    try:
        version, release, stamp = one_row(
            connection, "select format_version, release, project_hash from msrs.store.info"
        )
    except (duckdb.CatalogException, duckdb.BinderException, ValueError) as error:
        raise not_ours from error
    if version > FORMAT_VERSION or (release and _numbers(release) > _numbers(__version__)):
        raise RefusedError(
            f"{path} was written by a newer msrs (release {release}, format {version}). This is release "
            f"{__version__}, format {FORMAT_VERSION}: upgrade msrs. The file was left as it is."
        )
    connection.execute("use msrs")
    # dbt leaves no hash. Its views may be a user's own edition of this release, and then they stay.
    return bool(version < FORMAT_VERSION or (stamp != project_hash() if stamp else release != __version__))


def starts_like_duckdb(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(12)[8:] == b"DUCK"


def _numbers(release: str) -> list[int]:
    return [int(part) for part in release.split(".") if part.isdigit()]


def _upgrade(connection: Connection, path: Path) -> None:
    from msrs.store.upgrade import upgrade

    # Its commit must not make the command's own work unstoppable.
    with interruptible():
        upgrade(connection)
    notice(f"Rebuilt the views of {path} for this release. Your data is as it was.")


def _check_writable(path: Path) -> None:
    if not path.parent.is_dir():
        raise RefusedError(f"The folder {path.parent} does not exist. Make it, or name another database with --db.")
    if not takes_new_files(path.parent):
        raise RefusedError(f"The folder {path.parent} cannot be written. Name a database elsewhere with --db.")
    if path.exists() and not os.access(path, os.W_OK):
        raise RefusedError(f"{path} is read-only. Allow writing to it, or work on a copy.")


def _remove_draft(draft: Path) -> None:
    draft.unlink(missing_ok=True)
    log_of(draft).unlink(missing_ok=True)


def log_of(path: Path) -> Path:
    """DuckDB keeps it beside the file itself, and not beside a link to that."""
    return Path(f"{path.resolve()}.wal")


def _publish(draft: Path, path: Path, *, replace: bool) -> None:
    if replace or not path.exists():
        # The log of a deleted database would be replayed into this one.
        log_of(path).unlink(missing_ok=True)
    if not replace:
        # A link fails if the name is taken, where a rename would overwrite. Some file systems have no links.
        with suppress(OSError):
            os.link(draft, path)
            return
        if path.exists():
            raise CreatedMeanwhileError(f"Another command created {path} meanwhile.")
    draft.replace(path)


def _remove_abandoned_drafts(path: Path) -> None:
    """Drafts of commands that were killed. Windows has no harmless way to ask whether a process lives."""
    prefix = f".{path.name}."
    for draft in path.parent.glob(".*.draft*") if os.name == "posix" else ():
        process = draft.name.removeprefix(prefix).partition(".")[0]
        if draft.name.startswith(prefix) and process.isdigit():
            try:
                os.kill(int(process), 0)
            except ProcessLookupError:
                draft.unlink(missing_ok=True)
            except PermissionError:
                continue
