"""The empty database that dbt builds once per release. Users' databases are copies of it."""

import atexit
import os
import shutil
import subprocess
import sys
import zlib
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path

import duckdb

from msrs import __version__
from msrs.messages import RefusedError, notice
from msrs.project import ROOT, project_hash
from msrs.scratch import scratch_folder
from msrs.store.engine import attach, engine
from msrs.system import cache_folder, takes_new_files

# dbt frees little, so collecting its garbage costs a third of its time and saves no memory to speak of.
DBT = (sys.executable, "-c", "import gc; gc.disable(); from dbt.cli.main import cli; cli()")


@cache
def template_path() -> Path:
    """Its name ends in its checksum, so that a damaged one is noticed and built again."""
    folder, release = _writable_cache(), f"{__version__}-{project_hash()}-duckdb-{duckdb.__version__}"
    for template in folder.glob(f"{release}-*.duckdb"):
        with suppress(OSError):
            if template.stem == f"{release}-{_checksum(template)}":
                return template
            template.unlink()
    notice("Building the views with dbt, once for this release. It can take a minute ...")
    # Two commands may build at once: each works apart, and the rename is atomic.
    with scratch_folder(folder) as scratch:
        built = scratch / "template.duckdb"
        _build(built, folder / f"parsed-{zlib.crc32(bytes(ROOT)):08x}.msgpack")
        _stamp(built)
        return built.replace(folder / f"{release}-{_checksum(built)}.duckdb")


def _checksum(path: Path) -> str:
    checksum = 0
    with path.open("rb", buffering=0) as file:
        while block := file.read(1 << 18):
            checksum = zlib.crc32(block, checksum)
    return f"{checksum:08x}"


def _writable_cache() -> Path:
    folder = cache_folder()
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    if takes_new_files(folder):
        return folder
    notice(f"{folder} cannot be written, so the views are built anew each time. Set MSRS_CACHE to a folder that can.")
    until_exit = ExitStack()
    atexit.register(until_exit.close)
    return until_exit.enter_context(scratch_folder())


def _build(database: Path, parsed: Path) -> None:
    """What dbt has parsed is kept, so that after an edit of the project it reads only the files that changed."""
    parsed_now = database.with_name("target") / "partial_parse.msgpack"
    parsed_now.parent.mkdir()
    with suppress(OSError):
        shutil.copyfile(parsed, parsed_now)
    try:
        _run_dbt(database)
    except RefusedError:
        # dbt's partial parsing can itself be at fault, so the next try starts afresh.
        parsed.unlink(missing_ok=True)
        raise
    with suppress(OSError):
        parsed_now.replace(parsed)


def _run_dbt(database: Path) -> None:
    """In a subprocess, since dbt keeps the file open, and with nothing written into the installation."""
    scratch = database.parent
    shutil.copyfile(ROOT / "profiles.yml", scratch / "profiles.yml")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    # Into a file: under Wine, a pipe does not always end when dbt does.
    with (scratch / "printed.txt").open("w+", encoding="utf-8", errors="replace") as printed:
        done = subprocess.run(
            [
                *(*DBT, "build", "--selector", "release", "--resource-type", "model", "seed"),
                *("--project-dir", ROOT, "--profiles-dir", scratch, "--target-path", scratch / "target"),
                *("--quiet", "--no-use-colors", "--no-write-json", "--log-path", scratch, "--log-level-file", "none"),
            ],
            # A name that is always the same, or dbt would parse everything again.
            env={**environment, "MSRS_DB": database.name, "PYTHONUTF8": "1"},
            cwd=scratch,
            stdout=printed,
            stderr=subprocess.STDOUT,
            check=False,
        )
        if done.returncode:
            printed.seek(0)
            raise RefusedError(f"dbt could not build the views of {ROOT}:\n{printed.read()}")


def _stamp(database: Path) -> None:
    with engine() as connection:
        attach(connection, database, read_only=False)
        connection.execute("update msrs.store.info set project_hash = ?", [project_hash()])
        connection.execute("""
            insert into msrs.store.release_views
            select schema_name || '.' || view_name from duckdb_views() where database_name = 'msrs' and not internal;
            checkpoint msrs
        """)
