"""The stored checks never answer for data that has changed, and always equal a rebuild from nothing."""

import random
import shutil
import subprocess
import sys

import pytest

from loading import contents, held
from starting_points import PEAK_LOADS, built_once, listed, load_network, load_peak
from statement_texts import monthly_bill, network_statement, schedule_1a

FRESH = "select left(month::varchar, 7), is_fresh from checks.freshness order by 1"
MAY = {"month": "05", "last_day": 31, "issued": "06/06/2024 14:00:00"}
JUNE = {"month": "06", "issued": "07/08/2024 14:00:00"}


@built_once
def billed_april(msrs):
    """ACME is billed for 11 MW on the third day, and has 10."""
    load_network(msrs)
    bill = monthly_bill([(1100, "3100.00")], last_day=3)
    msrs("load", msrs.write("nits.csv", network_statement(10, 10, 11)), msrs.write("bill.csv", bill), refreshes=True)


def overbilled(msrs):
    return listed(msrs("bill", "--format", "csv", "--account", "ACME", exit=None), "overbilled")


def test_a_month_that_waits_has_no_rows_and_the_others_stay(msrs):
    billed_april(msrs)
    assert msrs.sql("select overbilled from checks.bill") == [(100,)]
    load_peak(msrs, "2024-04-03", 11)
    assert msrs.sql(FRESH) == [("2024-04", False), ("2024-05", True)]
    assert msrs.sql("from checks.bill") == []
    assert msrs("refresh").stdout == "Checked 1 month.\n"
    assert msrs.sql("select overbilled from checks.bill") == [(0,)]


def test_a_change_by_plain_sql_is_seen_also_in_a_file_that_cannot_be_written(msrs):
    billed_april(msrs)
    msrs.sql("update peak_loads set peak_load_mw = 8 where date = '2024-04-03'", write=True)
    assert msrs.sql(FRESH)[0] == ("2024-04", False)
    before = msrs.db.read_bytes()
    with held(msrs.db, read_only=True):
        assert overbilled(msrs) == ["300.00"]
    assert msrs.db.read_bytes() == before


@pytest.mark.parametrize("ending", ["os._exit(9)", "duckdb.sql('from nowhere')"])
def test_a_check_that_is_killed_or_fails_keeps_the_load(msrs, ending):
    billed_april(msrs)
    msrs.write("late.csv", f"{PEAK_LOADS}2024-04-03,2024-04-03,ACME,PSEG,9\n")
    dying = (
        f"import os, duckdb, msrs.cli, msrs.store.freshness as f; f._months_of = lambda _: {ending}; msrs.cli.main()"
    )
    subprocess.run([sys.executable, "-c", dying, "load", "late.csv"], capture_output=True, timeout=120, check=False)
    assert msrs.sql("from checks.bill") == []
    assert overbilled(msrs) == ["200.00"]


@pytest.mark.parametrize("variable", ["tolerance = 5", "pjm_version = '20240401.000'", "our_version = 'closed'"])
def test_a_variable_that_cannot_count_names_the_command(msrs, variable):
    billed_april(msrs)
    with pytest.raises(Exception, match="Run `msrs "):
        msrs.sql(f"set variable {variable}; from checks.reconciliation")


def test_after_any_run_of_events_the_checks_equal_a_rebuild(msrs):
    billed_april(msrs)
    chance = random.Random(7)
    files = {
        "1a.csv": schedule_1a(10, 20),
        "1a-rebill.csv": schedule_1a(8, 20, version="20240501.000"),
        "nits-rebill.csv": network_statement(10, 10, 10, version="20240601.000"),
        "may.csv": monthly_bill([(1320, "-4.00", "04/01/2024")], **MAY),
        "june.csv": monthly_bill([(1100, "-50.00", "04/01/2024")], **JUNE),
        "may-peak.csv": f"{PEAK_LOADS}2024-05-01,2024-05-02,ACME,PSEG,7\n",
        "april-peak.csv": f"{PEAK_LOADS}2024-04-02,2024-04-02,ACME,PSEG,9\n",
        "rules.csv": "report,formula\n1ACh,[1320.01] = [1320.11] * [1320.12] + 1\n",
    }
    events = [("load", msrs.write(name, text)) for name, text in files.items()]
    events += [("dispute", "open", "d", "--account", "ACME", "--month", "2024-04", "--line-item", "1100")]
    events += [("close", "2024-04"), ("undo",), ("undo",)]
    chance.shuffle(events)
    for count, event in enumerate(events, 1):
        msrs(*event, exit=None)
        msrs("refresh")
        if count % 3 == 0:
            rebuilt = type(msrs)(msrs.folder, "rebuilt.duckdb")
            shutil.copyfile(msrs.db, rebuilt.db)
            rebuilt.sql("delete from store.checked_months", write=True)
            rebuilt("refresh")
            assert contents(msrs.db, ["checked"]) == contents(rebuilt.db, ["checked"]), events[:count]
