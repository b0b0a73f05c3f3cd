"""Downloads that are cut short, early, or lack a version give no false alarm and no wrong entry."""

import csv

import pytest

from starting_points import ACCOUNTS, load_network
from statement_texts import FIRST_BILL, month_to_date, monthly_bill, network_row, statement

MAY, JUNE = "20240501.000", "20240601.000"
DAYS = range(1, 31)
ALL_APRIL = "2024-04-01,2024-04-30,ACME,PSEG,10\n"


def april(rows, stamp="05/07/2024", end="04/30/2024"):
    """ACME's NITSCh, at $100 per MW. A row is its day, MW and version."""
    return statement("NITSCh", [network_row(*row) for row in rows], end=end).replace("05/07/2024", stamp)


def adjusting(month, last_day, amount):
    issued = f"{month + 1:02}/06/2024 14:00:00"
    return monthly_bill([(1100, amount, "04/01/2024")], month=f"{month:02}", last_day=last_day, issued=issued)


def written(msrs, *texts):
    return [msrs.write(f"pjm/{len(list(msrs.folder.glob('pjm/*')))}.csv", text) for text in texts]


def listed(msrs, *arguments, exit=0):
    return list(csv.DictReader(msrs(*arguments, "--format", "csv", exit=exit).stdout.splitlines()))


def bill(msrs, *arguments, exit=0):
    return listed(msrs, "bill", *arguments, exit=exit)


def test_an_adjustment_is_not_held_against_a_day_whose_earlier_rows_are_not_loaded(msrs):
    each_days_latest = april([(1, 11, MAY), *((day, 10) for day in DAYS[1:])], "06/10/2024")
    written(msrs, each_days_latest, monthly_bill([(1100, "30000.00")]), adjusting(5, 31, "100.00"))
    lines = bill(msrs, "pjm")
    assert [line["status"] for line in lines] == ["unchecked", "unchecked"]
    assert not any("expect an adjustment" in line["detail"] or "as much" in line["detail"] for line in lines)


@pytest.mark.slow
def test_an_adjustment_is_not_held_against_two_rebills(msrs):
    first, third = april((day, 10) for day in DAYS), april((day, 13 if day == 1 else 10, JUNE) for day in DAYS)
    written(msrs, first, third, adjusting(6, 30, "200.00"))
    assert [line["overbilled"] for line in bill(msrs, "pjm", exit=1)] == ["-100.00"]
    written(msrs, adjusting(5, 31, "100.00"))
    assert {line["status"] for line in bill(msrs, "pjm")} == {"unchecked"}


@pytest.mark.slow
def test_a_wrong_adjustment_is_found_where_the_version_before_it_is_loaded(msrs):
    billed = [(day, 10) for day in DAYS]
    rebills = april([*billed, (1, 11, MAY), (2, 12, JUNE)], "07/10/2024")
    written(msrs, rebills, adjusting(5, 31, "100.00"), adjusting(6, 30, "900.00"))
    assert bill(msrs, "pjm", exit=1)[0]["overbilled"] == "700.00"
    each_days_latest = msrs.write("latest.csv", april([(1, 11, MAY), *billed[1:]], "06/10/2024"))
    files = msrs.write("billed.csv", april(billed)), each_days_latest, msrs.write("may.csv", adjusting(5, 31, "900.00"))
    assert bill(msrs, *files, exit=1)[0]["overbilled"] == "800.00"


def test_an_old_month_to_date_bill_names_only_the_days_that_it_had_settled(msrs):
    early = month_to_date(1000, 1500, 1000, stamp="04/05/2024 10:00:00 AM")
    written(msrs, april((day, 10) for day in DAYS), monthly_bill([(1100, "30500.00")]), early)
    assert "differs from them on 04-02." in bill(msrs, "pjm", exit=1)[0]["detail"]


def test_a_download_that_is_cut_inside_a_day_yields_to_the_whole_one(msrs):
    whole = april([(1, 10), (1, 20, FIRST_BILL, "1,ACME", "BGE")])
    cut = "".join(whole.replace("05/07", "05/09").splitlines(keepends=True)[:6])
    msrs("load", *written(msrs, whole, cut))
    assert msrs.sql("select sum(value) from pjm.cells where column_number = '1100.01' and is_standing") == [(3000,)]


@pytest.mark.slow
def test_days_after_the_last_row_of_a_download_in_the_month_are_not_settled_yet(msrs):
    load_network(msrs)
    msrs("load", *written(msrs, april([(1, 10, "20240401.001")], "04/04/2024")))
    assert "ACME, 2024-04-02 to 2024-04-03: 1100" in msrs("reconcile").stdout
    msrs("load", *written(msrs, month_to_date(1000, 1000, 500, stamp="04/04/2024 10:00:00 AM")))
    assert bill(msrs, exit=1)[0]["supported"] == "1000.00"
    msrs("load", *written(msrs, april([(1, 10, "20240401.002")], "04/20/2024")))
    assert [row["outcome"] for row in listed(msrs, "reconcile", exit=1)] == ["only_ours"] * 2


@pytest.mark.slow
def test_a_statement_without_rows_speaks_for_neither_of_two_namesakes(msrs):
    load_network(msrs)
    msrs("load", msrs.write("named.csv", ACCOUNTS.replace("BOLT,", 'BOLT,"Acme Power, Inc."')))
    msrs("load", *written(msrs, april([])))
    assert "Nothing was compared" in msrs("reconcile", exit=2).stderr


@pytest.mark.slow
def test_a_refund_that_a_rebill_of_some_days_explains_is_recovered_once(msrs):
    load_network(msrs)
    msrs("load", msrs.write("all.csv", "start_date,end_date,customer_code,zone,peak_load_mw\n" + ALL_APRIL))
    three_days = april([(1, 11), (2, 10), (3, 10)], end="04/03/2024")
    msrs("load", *written(msrs, three_days, monthly_bill([(1100, "30100.00")])))
    msrs("dispute", "open", "D", "--account", "ACME", "--line-item", 1100, "--month", "2024-04")
    rebill = april([(day, 10, MAY) for day in (1, 2, 3)], "06/10/2024", "04/03/2024")
    msrs("load", *written(msrs, rebill, adjusting(5, 31, "-100.00")))
    (dispute,) = listed(msrs, "dispute", "list")
    assert [dispute[name] for name in ("claimed", "recovered", "outstanding")] == ["100.00", "100.00", "0.00"]


def test_a_bill_that_is_cut_short_is_not_posted_and_no_measure_for_the_estimate(msrs):
    load_network(msrs)
    march = monthly_bill([(1320, "31.00"), (2220, "31.00")], month="03", last_day=31).partition("CREDITS")[0]
    msrs("load", *written(msrs, march, monthly_bill([(1100, "600.00")], month="05", last_day=31, error=50)))
    refused = msrs("journal", "--out", "journal.csv", exit=1).stderr
    assert "Not posted: pjm/0.csv has no End of Report" in refused and not (msrs.folder / "journal.csv").exists()
    assert msrs.sql("select distinct month from reports.journal") == [("2024-05",)]
    assert "Total Charges should be the sum" in msrs("journal", "--month", "2024-05").stderr
    assert {line["line_item"] for line in listed(msrs, "estimate")} == {"1100"}


def test_a_folders_inputs_do_not_hide_the_warnings_of_its_statements(msrs):
    written(msrs, april([(1, 10)]).partition("End of")[0], monthly_bill([(1100, "1000.00")]), ACCOUNTS)
    assert "pjm/0.csv has no End of Report" in msrs("bill", "pjm").stderr
