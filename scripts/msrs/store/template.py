"""The empty database that dbt builds once per release. Users' databases are copies of it."""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import duckdb
from platformdirs import user_cache_path

from msrs import __version__
from msrs.messages import RefusedError, notice
from msrs.project import ROOT, project_hash
from msrs.store.engine import attach, engine

# These and their ancestors are the product. A user's own models in the same checkout are not.
_PRODUCT_FOLDERS = ("billing", "checks", "eschedules", "meta")


@cache
def template_path() -> Path:
    template = _cache_folder() / f"{__version__}-{project_hash()}-duckdb-{duckdb.__version__}.duckdb"
    if not template.exists():
        notice("Building the views with dbt, once for this release ...")
        template.parent.mkdir(parents=True, exist_ok=True)
        # Two commands may build at once: each works apart, and the rename is atomic.
        with tempfile.TemporaryDirectory(dir=template.parent) as scratch:
            built = Path(scratch, "template.duckdb")
            _run_dbt(built)
            _stamp(built)
            built.replace(template)
    return template


def _cache_folder() -> Path:
    folder = Path(os.environ.get("MSRS_CACHE") or user_cache_path("msrs")).absolute()
    if os.access(next(each for each in (folder, *folder.parents) if os.path.isdir(each)), os.W_OK):  # noqa: PTH112
        return folder
    notice(f"{folder} cannot be written, so the views are built anew each time. Set MSRS_CACHE to a folder that can.")
    scratch = tempfile.mkdtemp(prefix="msrs-")
    atexit.register(shutil.rmtree, scratch, ignore_errors=True)
    return Path(scratch)


def _run_dbt(database: Path) -> None:
    """In a subprocess, since dbt keeps the file open, and with nothing written into the installation."""
    scratch = database.parent
    shutil.copyfile(ROOT / "profiles.yml", scratch / "profiles.yml")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    done = subprocess.run(
        [
            *(sys.executable, "-c", "from dbt.cli.main import cli; cli()", "run", "--quiet", "--no-use-colors"),
            *("--project-dir", ROOT, "--profiles-dir", scratch, "--no-partial-parse", "--no-write-json"),
            *("--target-path", scratch / "target", "--log-path", scratch / "logs", "--log-level-file", "none"),
            *("--select", *(f"+{folder}.*" for folder in _PRODUCT_FOLDERS)),
        ],
        env={**environment, "MSRS_DB": str(database), "PYTHONUTF8": "1"},
        cwd=scratch,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode:
        raise RefusedError(f"dbt could not build the views of {ROOT}:\n{done.stdout}{done.stderr}")


def _stamp(database: Path) -> None:
    with engine() as connection:
        attach(connection, database, read_only=False)
        connection.execute("update msrs.store.info set project_hash = ?", [project_hash()])
        connection.execute("""
            insert into msrs.store.release_views
            select schema_name || '.' || view_name from duckdb_views() where database_name = 'msrs' and not internal;
            checkpoint msrs
        """)
