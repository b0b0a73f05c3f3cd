"""The database is one file that answers alike wherever it goes, with none of our code at hand."""

import json
import os
import shutil
import subprocess
import sys

import pytest

# A bare client, in a process of its own so that it can be another release of DuckDB in another time zone.
CLIENT = """
import json, sys
import duckdb

path, *alias = sys.argv[1:]
if alias:
    connection = duckdb.connect()
    connection.execute(f"attach '{path}' as {alias[0]} (read_only)")
else:
    connection = duckdb.connect(path, read_only=True)
prefix = alias[0] + "." if alias else ""
views = connection.execute("select schema_name || '.' || view_name from duckdb_views() where not internal").fetchall()
rows = {
    view: connection.execute(f"select columns(*)::varchar from {prefix}{view} order by all").fetchall()
    for (view,) in views
}
zone = connection.execute("select current_setting('TimeZone')").fetchone()[0]
json.dump({"release": duckdb.__version__, "zone": zone, "views": rows}, sys.stdout)
"""


def python(*arguments, cwd=None, **variables):
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, cwd=cwd, env=os.environ | variables, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout


def read(*arguments, **variables):
    return json.loads(python("-c", CLIENT, *arguments, **{"TZ": "UTC", **variables}))


def assert_same(found, expected):
    assert found["views"].keys() == expected["views"].keys()
    for view, rows in expected["views"].items():
        assert found["views"][view] == rows, view


@pytest.fixture(scope="module")
def database(demo):
    return demo.db


@pytest.fixture(scope="module")
def original(database):
    found = read(database)
    assert found["views"]["reports.line_items"] and found["views"]["checks.reconciliation"]
    return found


@pytest.fixture
def old_duckdb(request):
    """The folder of the release that BI drivers bundle. It is installed once, and kept in pytest's cache."""
    folder = request.config.cache.mkdir(f"duckdb-1.4-{sys.implementation.cache_tag}")
    installed = folder / "installed"
    if not installed.exists():
        python("-m", "uv", "pip", "install", "--python", sys.executable, "--target", folder, "duckdb==1.4.*")
        installed.touch()
    return folder


def test_a_renamed_database_gives_the_same_rows(database, original):
    renamed = database.rename(database.with_name("shadow bill.duckdb"))
    try:
        assert_same(read(renamed), original)
    finally:
        renamed.rename(database)


def test_a_copy_in_another_folder_gives_the_same_rows(database, original, tmp_path):
    assert_same(read(shutil.copy(database, tmp_path / "copy.db")), original)


def test_a_database_attached_under_another_name_gives_the_same_rows(database, original):
    assert_same(read(database, "elsewhere"), original)


@pytest.mark.parametrize("zone", ["America/Los_Angeles", "Asia/Kathmandu"])
def test_a_client_in_another_time_zone_gets_the_same_rows(database, original, zone):
    found = read(database, TZ=zone)
    assert found["zone"] != original["zone"]
    assert_same(found, original)


def test_duckdb_1_4_gives_the_same_rows(database, original, old_duckdb):
    found = read(database, PYTHONPATH=str(old_duckdb))
    assert found["release"].startswith("1.4.")
    assert_same(found, original)
