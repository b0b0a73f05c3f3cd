"""The main commands on Windows Python under Wine, and what only goes wrong on Windows."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from installing import UV, conda_python, copy_of_the_project, run, wheel_of

from data_miner import BUS, KEY, stand_in
from msrs.project import ROOT

PYTHON = "3.12"
DB = ("--db", "my demo.duckdb")
# Wine 8 lacks this library, from which dbt's Rust extensions take random numbers.
RANDOM_NUMBERS = "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n"


class Windows:
    def __init__(self, folder):
        self.home, self.python = folder / "home", folder / "python" / "python.exe"
        self.home.mkdir()
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith(("MSRS", "PY"))}
        # Without the first two, Wine offers to install them. With the third, it aborts in `platform`.
        self.environment |= {"WINEDLLOVERRIDES": "mscoree,mshtml,wbemprox=", "WINEDEBUG": "-all"}
        self.environment |= {"WINEPREFIX": str(folder / "prefix"), "no_proxy": "127.0.0.1"}

    def start(self, *arguments, **variables):
        return subprocess.Popen(
            ["wine", self.python, *map(str, arguments)],
            cwd=self.home,
            env=self.environment | variables,
            encoding="utf-8",
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )

    def msrs(self, *arguments, exit=0, **variables):
        process = self.start("-m", "msrs", *arguments, **variables)
        try:
            printed = process.communicate(timeout=400)[0]
        finally:
            process.kill()
        assert process.returncode == exit and "Traceback" not in printed, printed
        return printed

    @contextmanager
    def holding(self, opening):
        with self.start(
            "-c", f"import duckdb, sys; held = {opening}; print('held', flush=True); sys.stdin.read()"
        ) as holder:
            assert holder.stdout.readline() == "held\n"
            yield


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    folder = tmp_path_factory.mktemp("windows")
    python = conda_python(folder / "python", PYTHON, "--platform", "win-64")
    target = ("--python-platform", "windows", "--python-version", PYTHON, "--target", python / "Lib" / "site-packages")
    run(*UV, "pip", "install", "--python", sys.executable, *target, wheel_of(copy_of_the_project(folder / "source")))
    (folder / "random.def").write_text(RANDOM_NUMBERS)
    run("ld", "-m", "i386pep", "--shared", "-e", "0", folder / "random.def", "-o", python / "bcryptprimitives.dll")
    windows = Windows(folder)
    quiet = {"env": windows.environment, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "timeout": 400}
    try:
        subprocess.run(["wine", "winecfg", "-v", "win10"], check=True, **quiet)
        windows.printed = windows.msrs("demo", *DB)
        yield windows
    finally:
        # Only the programs of this prefix.
        subprocess.run(["wineserver", "--kill"], **quiet)
        shutil.rmtree(folder, ignore_errors=True)


def test_the_demo_gives_the_same_files_and_prints_commands_for_windows(windows, demo):
    for export in (demo.folder / "demo-reports").glob("*.csv"):
        # The first line has the time of writing.
        assert (windows.home / "demo-reports" / export.name).read_bytes().split(b"\n")[2:] == export.read_bytes().split(
            b"\n"
        )[2:]
    commands = windows.printed.partition("Try next")[2]
    assert '--db "my demo.duckdb"' in commands and "'" not in commands


def test_a_month_end_gives_what_it_gives_elsewhere(windows, msrs):
    for folder in (windows.home, msrs.folder):
        shutil.copytree(ROOT / "seeds", folder / "Zürich [2014]", ignore=shutil.ignore_patterns("*.yml"))
        shutil.copytree(ROOT / "demo" / "statements", folder / "pjm")
    assert "Stored as load 1" in windows.msrs("load", "Zürich [2014]\\*.csv", "pjm")
    msrs("load", "Zürich [2014]", "pjm")
    for command in (["gaps"], ["totals"], ["verify", "pjm"], ["reconcile"]):
        elsewhere = msrs(*command, "--format", "csv", exit=None)
        windows.msrs(*command, "--out", "listing.csv", exit=elsewhere.exit_code)
        assert (windows.home / "listing.csv").read_text("utf-8").replace("\\", "/") == elsewhere.stdout
    windows.msrs("report", "all", "--out", "all.xlsx")
    assert "20141101.000" in windows.msrs("close", "2014-11")
    assert "close" in windows.msrs("history")
    windows.msrs("undo")


def test_prices_are_fetched(windows):
    with stand_in() as server:
        days = ("--start", "2017-01-02", "--end", "2017-01-02")
        address = {"MSRS_DATA_MINER_URL": server.address, "PJM_API_KEY": KEY}
        assert "Stored as load 1" in windows.msrs(
            "fetch", "prices", "--node", BUS, *days, "--yes", "--db", "p.duckdb", **address
        )


def test_the_repeated_hour_is_no_wildcard(windows):
    (windows.home / "20").mkdir()
    printed = windows.msrs("explain", "CongCh", "--account", "LANTRN", "--date", "2014-11-02", "--hour", "2*", *DB)
    assert "02*" in printed.splitlines()[0]


def test_a_database_in_use_is_waited_for_and_pages_say_so(windows):
    server = windows.start("-m", "msrs", "serve", "--port", "0", "--no-browser", *DB)
    try:
        address = re.search(r"http://127\.0\.0\.1:\d+/\S+", server.stdout.readline())[0]
        browser = build_opener(ProxyHandler({}))
        with windows.holding(f"duckdb.connect({DB[1]!r})"):
            assert "is in use by" in windows.msrs("totals", *DB, exit=2)
            with pytest.raises(HTTPError, match="503"):
                browser.open(address, timeout=120)
            patient = windows.start("-m", "msrs", "history", *DB)
            assert patient.stdout.readline().startswith("Waiting for")
        assert "load" in patient.communicate(timeout=120)[0] and patient.returncode == 0
        assert b"LANTRN" in browser.open(address, timeout=120).read()
    finally:
        server.kill()


def test_a_file_that_is_open_is_named_with_the_advice_to_close_it(windows):
    windows.msrs("totals", "--out", "open.xlsx", *DB)
    with windows.holding("open('open.xlsx', 'rb')"):
        refusal = windows.msrs("totals", "--out", "open.xlsx", *DB, exit=2)
    assert "open.xlsx is open in another program" in refusal and ".part" not in refusal
    assert not list(windows.home.glob(".*.part"))
