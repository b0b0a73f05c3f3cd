import gc
import os
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from contextlib import chdir, nullcontext
from functools import cache, partial
from pathlib import Path

import duckdb
import pytest
from click.testing import CliRunner
from hypothesis import settings

from msrs.cli import program
from msrs.sql import literal
from msrs.store.template import template_path
from once import folder_built_once

pytest_plugins = ["browsing", "dbt_projects", "pages"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


class Msrs:
    """The program, in a folder and with a database of its own."""

    def __init__(self, folder, name="msrs.duckdb", load_flags=()):
        self.folder, self.load_flags = folder, load_flags
        self.db = folder / name

    def __call__(self, *arguments, exit=0, **options):
        """In this process, which costs a third of what `start` does."""
        if arguments[:1] == ("load",):
            arguments = (*arguments, *self.load_flags)
        is_inside = Path.cwd().is_relative_to(self.folder)
        if self.db.name != "msrs.duckdb":
            options["env"] = {"MSRS_DB": str(self.db), **options.get("env", {})}
        with nullcontext() if is_inside else chdir(self.folder):
            result = CliRunner().invoke(program, list(map(str, arguments)), catch_exceptions=False, **options)
        assert exit is None or result.exit_code == exit, result.output
        return result

    def start(self, *arguments, **options):
        """As a process of its own."""
        command = [sys.executable, "-m", "msrs", *map(str, arguments)]
        return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)

    def sql(self, query, *, write=False):
        with engine_of_the_tests().cursor() as connection:
            connection.execute(f"attach {literal(self.db)} as msrs (read_only {not write})")
            try:
                return connection.execute(f"use msrs; {query}").fetchall()
            finally:
                connection.execute("use memory; detach msrs")

    def checked(self, query):
        """For SQL on the stored checks."""
        self("refresh")
        return self.sql(query)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return name


@cache
def engine_of_the_tests():
    """To start DuckDB takes longer than most of their queries."""
    return duckdb.connect()


def pytest_sessionstart(session):
    if "PYTEST_XDIST_WORKER" not in os.environ:
        folder = tempfile.TemporaryDirectory()
        session.config.add_cleanup(folder.cleanup)
        os.environ["MSRS_TEST_RUN"] = folder.name
    # Once, before the workers start, so that they do not each run dbt.
    template_path()
    # Neither the developer's database nor their key, and no address, so that nothing can reach PJM.
    for name in (
        "MSRS_DB",
        "PJM_API_KEY",
        "PJM_USERNAME",
        "PJM_PASSWORD",
        "PJM_CERTIFICATE",
        "PJM_CERTIFICATE_PASSWORD",
    ):
        os.environ.pop(name, None)
    os.environ |= dict.fromkeys(("MSRS_DATA_MINER_URL", "MSRS_SSO_URL", "MSRS_DOWNLOAD_URL"), "nowhere")
    gc.set_threshold(50_000)
    # Each worker has one core. A test that starts msrs as a process still has them all.
    if "PYTEST_XDIST_WORKER" in os.environ:
        duckdb.connect = partial(connect_with_one_thread, duckdb.connect)


def connect_with_one_thread(connect, *arguments, config=None, **options):
    return connect(*arguments, config={**(config or {}), "threads": 1}, **options)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    tables = defaultdict(list)
    for item in (each for each in items if each.get_closest_marker("sampled")):
        tables[item.path, item.originalname].append(item)
    for cases in tables.values():
        for item in (each for place, each in enumerate(cases) if place % 3):
            item.add_marker("slow")
    # The longest files go first, so that no worker is left with one at the end.
    longest = (
        "dbt_project",
        "whole_or_empty",
        "stored_checks",
        "optimizer",
        "pages_in_browser",
        "pages",
        "upgrade",
        "demo",
        "desk",
    )
    places = {f"test_{name}.py": place for place, name in enumerate(longest)}
    items.sort(key=lambda item: places.get(item.path.name, len(places)))


@pytest.fixture
def msrs(tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    return Msrs(tmp_path, load_flags=["--no-refresh"] if request.node.get_closest_marker("no_refresh") else [])


@pytest.fixture(scope="module")
def module_msrs(tmp_path_factory):
    """One folder and database for all tests of a file. Fill it in a fixture of the same scope, and then only read."""
    return Msrs(tmp_path_factory.mktemp("module"))


@pytest.fixture(scope="session")
def demo():
    """`msrs demo`, run once, for tests that only read. `demo.printed` is its output."""

    def build(folder):
        (folder / "printed").write_text(Msrs(folder, "demo.duckdb")("demo").stdout, "utf-8")

    built = Msrs(folder_built_once("demo", build), "demo.duckdb")
    built.printed = (built.folder / "printed").read_text("utf-8")
    return built


@pytest.fixture
def own_demo(msrs, demo):
    """`msrs` with a copy of the demo's database, for tests that change it."""
    shutil.copyfile(demo.db, msrs.db)
    return msrs
