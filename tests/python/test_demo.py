"""`msrs demo` and the month-end page: what they print works as printed."""

import os
import re
import shlex
import shutil
import subprocess

import pytest

from msrs.project import ROOT
from starting_points import load_network


@pytest.mark.slow
def test_demo_runs_twice_finds_its_planted_errors_and_prints_commands_that_work(msrs):
    first = msrs("demo", "--db", "my demo.duckdb").stdout
    edited = [next((msrs.folder / folder).glob("*NITSCh*.csv")) for folder in ("demo-reports", "demo-statements")]
    for path in edited:
        path.write_bytes(path.read_bytes() + b"My note")
    second = msrs("demo", "--db", "my demo.duckdb")
    assert second.stdout == first
    assert second.stderr.count("Kept ") == 2
    assert all(path.read_bytes().endswith(b"My note") for path in edited)
    assert len(first.splitlines()) <= 24
    found = re.findall(r"^ +([\d,]+\.\d\d)  ([A-Z]+), line (\d+)", first, re.MULTILINE)
    assert [" ".join(each) for each in found] == [
        "1,240.05 LANTRN 1100", "900.00 LANTRN 1610", "450.00 LANTRN 1205", "146.25 LANTRN 1210", "27.92 LANTRN 1320",
        "13.24 LANTRN 1460", "629.95 HERON 1650", "161.34 HERON 2340", "90.00 TAMRCK 2100",
    ]  # fmt: skip
    # The sum of the first six.
    assert "PJM owes you 2,777.46" in first
    assert sorted(path.suffix for path in (msrs.folder / "demo-reports").iterdir()) == [".csv"] * 16 + [".xml"] * 16

    bill, *others = first.partition("Try next")[2].splitlines()[1:]
    assert subprocess.run(shlex.split(bill), capture_output=True, timeout=60).returncode == 1
    commands = [shlex.split(line)[shlex.split(bill).index("bill") :] for line in others]
    statuses = {words[0]: msrs(*words, exit=None).exit_code for words in commands if words[0] != "open"}
    assert statuses == {"explain": 0, "report": 0, "earnings": 0}


def test_demo_never_overwrites_loaded_data_or_another_file(msrs):
    load_network(msrs)
    for name in (msrs.db, msrs.write("demo.duckdb", "not a database")):
        before = (msrs.folder / name).read_bytes()
        msrs("demo", "--db", name, exit=2)
        assert (msrs.folder / name).read_bytes() == before


@pytest.mark.parametrize(
    "change",
    [
        "update peak_loads set peak_load_mw = 1 where line = 2",
        "delete from peak_loads where line = 2",
        "create view reports.mine as select 1",
        "insert into store.events (event_id, action, is_demo) values (2, 'close', false)",
    ],
)
def test_demo_leaves_its_database_alone_once_the_user_has_changed_it(own_demo, change):
    own_demo.sql(change, write=True)
    before = own_demo.db.read_bytes()
    assert "leaves it alone" in own_demo("demo", "--db", own_demo.db, exit=2).stderr
    assert own_demo.db.read_bytes() == before


@pytest.mark.slow
def test_month_end_page_prints_what_it_shows(msrs):
    for folder in ("seeds", "demo"):
        shutil.copytree(ROOT / folder, msrs.folder / folder)
    page = (ROOT / "docs" / "month-end.md").read_text("utf-8")
    printed = ""
    for language, block in re.findall(r"```(sh|text)\n(.*?)```", page, re.DOTALL):
        if language == "text":
            for line in block.splitlines():
                pattern = " +".join(".*" if word == "..." else re.escape(word) for word in line.split())
                assert re.search(pattern, printed), f"{line}\nis not in\n{printed}"
            continue
        printed = ""
        for line in block.splitlines():
            if line.startswith("msrs "):
                result = msrs(*shlex.split(line)[1:], exit=int(line.startswith(("msrs bill", "msrs reconcile"))))
                printed += result.stdout + result.stderr
            else:
                shell = subprocess.run(["sh", "-c", f"{line} && pwd"], check=True, capture_output=True, text=True)
                os.chdir(shell.stdout.strip())
    assert (msrs.folder / "month-end" / "dispute.xlsx").exists()
