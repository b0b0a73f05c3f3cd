import subprocess
import sys

import duckdb
import pytest
from click.testing import CliRunner
from hypothesis import settings

from msrs.cli import program
from msrs.store.template import template_path

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


class Msrs:
    """The program, in a folder and with a database of its own."""

    def __init__(self, folder):
        self.folder = folder
        self.db = folder / "msrs.duckdb"

    def __call__(self, *arguments, exit=0):
        result = CliRunner().invoke(program, list(map(str, arguments)), catch_exceptions=False)
        assert exit is None or result.exit_code == exit, result.output
        return result

    def start(self, *arguments, **options):
        """As a process of its own."""
        command = [sys.executable, "-m", "msrs", *map(str, arguments)]
        return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)

    def sql(self, query, *, write=False):
        with duckdb.connect(self.db, read_only=not write) as connection:
            return connection.execute(query).fetchall()

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return name


def pytest_sessionstart(session):
    # Once, before the workers start, so that they do not each run dbt.
    template_path()


@pytest.fixture
def msrs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MSRS_DB", raising=False)
    return Msrs(tmp_path)
