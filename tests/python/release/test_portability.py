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
connection.execute("set enable_progress_bar = false")
prefix = alias[0] + "." if alias else ""
# The other views read the steps, and each takes long to plan.
public = "duckdb_views() where not internal and schema_name not in ('steps', 'interface')"
views = connection.execute(f"select schema_name || '.' || view_name from {public}").fetchall()
only = {"reports.calendar": "where year(date) = 2014"}
rows = {
    view: connection.sql(f"from {prefix}{view} select columns(*)::varchar {only.get(view, '')} order by all").fetchall()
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
    return json.loads(python("-c", CLIENT, *arguments, **variables))


@pytest.fixture
def old_duckdb(request):
    """The folder of the release that BI drivers bundle. It is installed once, and kept in pytest's cache."""
    folder = request.config.cache.mkdir(f"duckdb-1.4-{sys.implementation.cache_tag}")
    installed = folder / "installed"
    if not installed.exists():
        python("-m", "uv", "pip", "install", "--python", sys.executable, "--target", folder, "duckdb==1.4.*")
        installed.touch()
    return folder


def test_a_copy_gives_the_same_rows_under_an_alias_and_renamed_in_duckdb_1_4_in_any_zone(demo, old_duckdb, tmp_path):
    attached = read(shutil.copy(demo.db, tmp_path / "copy.db"), "elsewhere", TZ="Asia/Kathmandu")
    renamed = shutil.copy(demo.db, tmp_path / "shadow bill.duckdb")
    old = read(renamed, PYTHONPATH=str(old_duckdb), TZ="America/Los_Angeles")

    assert old["release"].startswith("1.4.") and old["zone"] != attached["zone"]
    assert attached["views"]["reports.line_items"] and attached["views"]["checks.reconciliation"]
    assert old["views"].keys() == attached["views"].keys()
    # Another release of DuckDB hashes otherwise, so it cannot tell whether a month is fresh.
    assert old["views"]["checks.freshness"] == [
        [month, None, None] for month, *_ in attached["views"].pop("checks.freshness")
    ]
    for view, rows in attached["views"].items():
        assert old["views"][view] == rows, view
