"""`msrs close`, `msrs changes` and `--version`."""

import openpyxl
import pytest

from pages import CORRECTION
from starting_points import built_once, listed, load_network, load_peak
from statement_texts import REBILL, network_statement, statement

CHANGE = ("customer_code", "line_item", "before", "after", "change")


@built_once
def close_twice_then_correct(msrs):
    """ACME's load on 2 April is 10 MW in version .000, 11 in .001, and 13 today."""
    load_network(msrs)
    msrs("close", "2024-04")
    load_peak(msrs, "2024-04-02", 11)
    msrs("close", "2024-04")
    load_peak(msrs, "2024-04-02", 13)


def second_of_april(msrs, version):
    scope = ("--account", "ACME", "--start", "2024-04-02", "--end", "2024-04-02")
    lines = msrs("report", "NITSCh", *scope, "--version", version, "--format", "csv").stdout.splitlines()
    return [line.split(",", 7)[-1] for line in lines[5:-1]]


def label(msrs):
    ((version,),) = msrs.sql("select distinct version from reports.nits_charge_summary where month(date) = 4")
    return version


def changes(msrs, *options, exit=0):
    return listed(msrs("changes", "2024-04", "--format", "csv", *options, exit=exit), *CHANGE)


@pytest.mark.slow
def test_each_version_name_picks_its_rows(msrs):
    close_twice_then_correct(msrs)
    first, second, today = "1000.00,20240401.000", "1100.00,20240401.001", "1300.00,20240401.002"
    assert second_of_april(msrs, "original") == second_of_april(msrs, "20240401") == [first]
    assert second_of_april(msrs, "CLOSED") == [second]
    assert second_of_april(msrs, "latest") == second_of_april(msrs, "20240401.002") == [today]
    assert second_of_april(msrs, "all") == [first, second, today]
    refusal = msrs("report", "NITSCh", "--version", "20240401.003", exit=2).stderr
    assert "Closed versions: 20240401.000, 20240401.001." in refusal


def test_versions_of_one_month_are_never_added_together(msrs):
    close_twice_then_correct(msrs)
    call = ("report", "NITSCh", "--account", "ACME", "--version", "all")
    assert [line.split() for line in msrs(*call).stdout.splitlines() if line.startswith("Total")] == [
        ["Total", "0.00", "3,000.00", "20240401.000"],
        ["Total", "0.00", "3,100.00", "20240401.001"],
        ["Total", "0.00", "3,300.00", "20240401.002"],
    ]
    msrs(*call, "--out", "all.xlsx")
    rows = openpyxl.load_workbook("all.xlsx").active.iter_rows(values_only=True)
    assert [row[7] for row in rows if row[0] == "Total"] == [3000, 3100, 3300]


def test_changes_compare_any_two_versions(msrs):
    close_twice_then_correct(msrs)
    result = msrs("changes", "2024-04", "--format", "csv")
    assert result.stdout == "customer_code,line_item,before,after,change\nACME,1100,3100.00,3300.00,200.00\n"
    assert "version 20240401.001 with 20240401.002" in result.stderr
    assert changes(msrs, "--from-version", "original", "--to-version", "closed") == ["ACME,1100,3000.00,3100.00,100.00"]
    assert changes(msrs, "--from-version", "latest", "--to-version", "20240401") == [
        "ACME,1100,3300.00,3000.00,-300.00"
    ]
    assert changes(msrs, "--account", "BOLT") == []


def test_a_closed_version_stays_as_it_is_after_loads_and_undos(msrs):
    close_twice_then_correct(msrs)
    frozen = ["from closed.nits_charge_summary order by all", "from closed.line_items order by all"]
    before = list(map(msrs.sql, frozen))
    for _ in range(3):
        msrs("undo")
    assert msrs.sql("from peak_loads") == []
    assert list(map(msrs.sql, frozen)) == before
    assert listed(msrs("totals", "--version", "closed", "--format", "csv"), "customer_code", "amount") == [
        "ACME,3100.00",
        "BOLT,6000.00",
    ]
    assert changes(msrs) == ["ACME,1100,3100.00,0.00,-3100.00", "BOLT,1100,6000.00,0.00,-6000.00"]


@pytest.mark.slow
def test_the_label_moves_on_with_a_change_and_comes_back_when_a_close_finds_the_same_rows(msrs):
    load_network(msrs)
    assert msrs("close", "2024-04").stdout == "Closed 2024-04 as version 20240401.000.\n"
    load_peak(msrs, "2024-05-01", 1, name="may.csv")
    load_peak(msrs, "2024-04-02", 10, name="same.csv")
    assert label(msrs) == "20240401.000"
    assert "Left out, since they are not closed: 2024-05." in msrs("totals", "--version", "closed").stderr

    assert "2024-04, which is closed" in load_peak(msrs, "2024-04-02", 11).stderr
    assert label(msrs) == "20240401.001"
    msrs("undo")
    assert label(msrs) == "20240401.000"
    load_peak(msrs, "2024-04-02", 11)
    load_peak(msrs, "2024-04-02", 10)
    assert label(msrs) == "20240401.001"
    assert "nothing new was frozen" in msrs("close", "2024-04").stdout
    assert label(msrs) == "20240401.000"
    assert second_of_april(msrs, "all") == ["1000.00,20240401.000"]


def test_a_month_with_an_error_gap_is_not_closed_and_its_change_is_empty(msrs):
    close_twice_then_correct(msrs)
    load_peak(msrs, "2024-04-03", 1, zone="DOM", name="dom.csv")
    assert "2024-04-03, ACME: No network rate for zone DOM" in msrs("close", "2024-04", exit=1).stderr
    assert msrs.sql("select count(*) from store.closes") == [(2,)]
    assert changes(msrs, exit=1) == ["ACME,1100,3100.00,,"]


def test_before_a_close_there_is_nothing_to_pick_or_compare(msrs):
    load_network(msrs)
    assert "`msrs close YYYY-MM`" in msrs("report", "NITSCh", "--version", "closed", exit=2).stderr
    assert "`msrs close YYYY-MM`" in msrs("changes", "2024-04", exit=2).stderr
    assert "Loaded: none." in msrs("changes", "2024-04", "--pjm", exit=2).stderr
    assert "nothing to close" in msrs("close", "2024-05", exit=2).stderr


def test_pjm_changes_compare_the_bill_as_it_stood_at_each_version(msrs):
    load_network(msrs)
    credit = f"1,ACME,04/01/2024,DOM,100.00,.5,.00,50.00,{REBILL}"
    msrs(
        "load",
        msrs.write("first.csv", network_statement(10, 10, 10)),
        msrs.write("second.csv", network_statement(12, None, version=REBILL, first_day=2)),
        msrs.write("third.csv", network_statement(15, version="20240601.002")),
        msrs.write("only-rebilled.csv", statement("NITSCr", [credit])),
    )
    assert changes(msrs, "--pjm") == ["ACME,1100,2200.00,2700.00,500.00"]
    assert msrs.sql("from pjm.changes") == [("ACME", "2024-04", 1100, 2200, 2700, 500)]
    result = msrs("changes", "2024-04", "--pjm", "--to-version", REBILL, "--format", "csv")
    assert listed(result, *CHANGE) == ["ACME,1100,3000.00,2200.00,-800.00"]
    assert "Left out the days of NITSCr" in result.stderr
    assert "PJM's labels" in msrs("changes", "2024-04", "--pjm", "--from-version", "closed", exit=2).stderr


def test_all_versions_of_a_month_that_is_not_closed_are_its_live_rows(msrs):
    load_network(msrs)
    assert "Wrote 6 rows" in msrs("report", "NITSCh", "--version", "all", "--out", "all.csv").stderr


@pytest.mark.slow
def test_commands_say_what_a_close_leaves_out_or_cannot_do(own_demo):
    own_demo("close", "2014-11")
    assert "Event 2 is no load or dispute" in own_demo("undo", 2, exit=2).stderr
    assert "not repriced" in own_demo("reconcile", "--version", "closed", "--report", "1ACh", exit=2).stderr
    unknown = own_demo("report", "NITSCh", "--pjm", "--version", "20990101.000", exit=2)
    assert "NITSCh has no version 20990101.000. Loaded: 20141101.000." in unknown.stderr
    own_demo("load", own_demo.write("late.csv", CORRECTION))
    assert "2014-11 has changed since it was first closed" in own_demo("bill", exit=1).stderr
