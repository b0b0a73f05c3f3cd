"""`msrs reconcile`: which statement speaks for a day, and what is said beside the differences."""

import hashlib
from datetime import datetime

import openpyxl
import pytest

from starting_points import listed, load_network, load_peak
from statement_texts import FIRST_BILL, REBILL, network_row, network_statement, network_xml_row, statement


def load(msrs, text, name="pjm.csv"):
    return msrs("load", msrs.write(name, text))


def exceptions(msrs, *options):
    result = msrs("reconcile", "--format", "csv", *options, exit=None)
    rows = listed(result, "customer_code", "date", "pjm_version", "pjm", "ours", "outcome")
    assert result.exit_code == bool(rows), result.output
    return rows


def test_a_difference_has_its_cause_in_numbers_and_words(msrs):
    load_network(msrs)
    load(msrs, network_statement(10, 12, 10))
    result = msrs("reconcile", "--format", "csv", exit=1)
    assert result.stdout == (
        "report,customer_code,date,key,column_number,pjm_version,pjm,ours,difference,overbilled,outcome,cause,detail,"
        "customer_id,line_item,dispute\n"
        "NITSCh,ACME,2024-04-02,PSEG,1100.01,20240401.000,1200.00,1000.00,200.00,200.00,differs,3000.47,"
        '"Daily Peak Load (MW): PJM 12, ours 10",1,1100,\n'
    )
    assert result.stderr == (
        "Compared 6 amounts: 1 differs, 5 match.\n"
        "Not compared where a statement is lacking: our amounts of line items 1100.\n"
        "  BOLT, 2024-04-01 to 2024-04-03: 1100\n"
        "Overbilled in these statements: 200.00. That is only the differences above. "
        "The bill's total is the whole, with the lines that have no statement.\n"
    )
    totals = msrs("reconcile", "--account", "ACME", exit=1).stdout.splitlines()[2]
    assert totals.split() == ["ACME", "1100", "3,200.00", "3,000.00", "200.00", "200.00", "1"]


@pytest.mark.slow
def test_nothing_compared_exits_2_and_names_the_line_items(msrs):
    load_network(msrs)
    load(msrs, network_statement(10))
    message = msrs("reconcile", "--start", "2024-04-02", exit=2).stderr
    assert "Nothing was compared" in message
    assert "line items 1100" in message
    assert "of version 20240501.001" in msrs("reconcile", "--pjm-version", REBILL, exit=2).stderr


def test_a_rebill_speaks_for_its_days_with_no_row_of_the_first_bill_whichever_is_loaded_last(msrs):
    load_network(msrs)
    load(msrs, network_statement(13, None, version=REBILL, first_day=2), "rebill.csv")
    load(msrs, network_statement(11, 12, 10))
    assert exceptions(msrs) == [
        f"ACME,2024-04-03,{REBILL},,1000.00,only_ours",
        f"ACME,2024-04-02,{REBILL},1300.00,1000.00,differs",
        f"ACME,2024-04-01,{FIRST_BILL},1100.00,1000.00,differs",
    ]
    assert exceptions(msrs, "--pjm-version", "20240401") == [
        f"ACME,2024-04-02,{FIRST_BILL},1200.00,1000.00,differs",
        f"ACME,2024-04-01,{FIRST_BILL},1100.00,1000.00,differs",
    ]


def test_the_same_version_again_replaces_the_days_that_it_covers_until_it_is_undone(msrs):
    load_network(msrs)
    load(msrs, network_statement(10, 12, 10))
    load(msrs, network_statement(10, None, first_day=2))
    assert exceptions(msrs) == [f"ACME,2024-04-03,{FIRST_BILL},,1000.00,only_ours"]
    assert msrs.sql("select day(date), daily_peak_load from pjm.nits_charge_summary order by 1") == [(1, 10), (2, 10)]
    msrs("undo")
    assert exceptions(msrs) == [f"ACME,2024-04-02,{FIRST_BILL},1200.00,1000.00,differs"]


def test_a_download_of_each_days_latest_version_covers_each_day_once(msrs):
    load_network(msrs)
    load(msrs, statement("NITSCh", [network_row(1), network_row(2, 12, REBILL), network_row(3)]))
    assert exceptions(msrs) == [f"ACME,2024-04-02,{REBILL},1200.00,1000.00,differs"]


@pytest.mark.slow
def test_a_statement_without_rows_covers_the_account_in_its_header(msrs):
    load_network(msrs)
    stranger = load(msrs, statement("NITSCh", [], account="Somebody Else"))
    assert "covers nothing" in stranger.stderr
    load(msrs, statement("NITSCh", [], end="04/01/2024", account="Acme Power, Inc."))
    assert exceptions(msrs) == ["ACME,2024-04-01,,,1000.00,only_ours"]


@pytest.mark.slow
def test_a_statement_without_rows_does_not_outrank_a_version_and_says_so(msrs):
    load_network(msrs)
    load(msrs, network_statement(10, 10, 10))
    assert "no rows, and so no version" in load(msrs, statement("NITSCh", []), "empty.csv").stderr
    assert exceptions(msrs) == []


def test_xml_without_a_range_covers_the_days_in_it(msrs):
    load_network(msrs)
    rows = network_xml_row(1) + network_xml_row(3) + network_xml_row(1, 20, customer_id=2, code="BOLT")
    load(msrs, f"<R>{rows}</R>", "pjm.xml")
    assert exceptions(msrs) == [f"BOLT,2024-04-03,{FIRST_BILL},,2000.00,only_ours"]


@pytest.mark.slow
def test_tolerance_decides_what_is_rounding_and_all_lists_it(msrs):
    load_network(msrs)
    load(msrs, network_statement(10, 10).replace("1000.00", "1000.01", 1).replace("1000.00", "999.98"))
    assert exceptions(msrs) == [f"ACME,2024-04-02,{FIRST_BILL},999.98,1000.00,differs"]
    result = msrs("reconcile", "--tolerance", ".02", "--all", "--format", "csv")
    assert listed(result, "difference", "outcome") == ["-0.02,rounding", "0.01,rounding", "0.00,match", "0.00,match"]
    assert "at least 0" in msrs("reconcile", "--tolerance", "-1", exit=2).stderr


def test_a_gap_on_our_side_gives_no_difference_and_no_total(msrs):
    load_network(msrs)
    load_peak(msrs, "2024-04-01", 5, zone="DOM")
    load(msrs, statement("NITSCh", [network_row(1), network_row(1, 5, zone="DOM")], end="04/01/2024"))
    result = msrs("reconcile", "--format", "csv", exit=1)
    assert listed(result, "key", "pjm", "ours", "difference", "overbilled", "outcome") == [
        "DOM,500.00,,,,not_calculated"
    ]
    assert msrs("reconcile", exit=1).stdout.splitlines()[2].split() == [
        "ACME",
        "1100",
        "1,000.00",
        "1,000.00",
        "0.00",
        "0.00",
        "0",
        "1",
    ]
    sheets = sheets_of_dispute(msrs)
    assert sheets["Totals"][-1] == ("ACME", 1100, 1000, 1000, 0, 0, 0)
    assert sheets["Exceptions"][1:] == []


@pytest.mark.slow
def test_version_picks_our_side_and_notices_say_what_changed_or_is_left_out(msrs):
    load_network(msrs)
    load(msrs, network_statement(10, 10, 10))
    msrs("close", "2024-04")
    load_peak(msrs, "2024-04-02", 9)
    load_peak(msrs, "2024-05-01", 9, name="may.csv")
    assert "2024-04 has changed since it was closed" in msrs("reconcile", exit=1).stderr
    assert "Left out, since they are not closed: 2024-05." in msrs("reconcile", "--version", "closed").stderr
    assert exceptions(msrs, "--version", "20240401.001") == [f"ACME,2024-04-02,{FIRST_BILL},1000.00,900.00,differs"]
    assert "no version 20240401.002" in msrs("reconcile", "--version", "20240401.002", exit=2).stderr


@pytest.mark.slow
def test_as_takes_an_input_from_the_highest_version_of_all_files_and_reconcile_says_so(msrs):
    def credit(account, zone, total, version):
        return f"{account},04/01/2024,{zone},{total}.00,.500000000,.00,{total // 2}.00,{version}"

    load_network(msrs)
    msrs.write("pjm/a-rebill.csv", statement("NITSCr", [credit("1,ACME", "DOM", 300, REBILL)]))
    first_bill = [credit("1,ACME", "DOM", 100, FIRST_BILL), credit("2,BOLT", "PPL", 50, FIRST_BILL)]
    msrs.write("pjm/b-both.csv", statement("NITSCr", [*first_bill, credit("1,ACME", "DOM", 200, "20240501.000")]))
    msrs.write("pjm/charges.csv", network_statement(10))
    owners = "date,zone,customer_code,revenue_share\n2024-04-01,DOM,ACME,0.5\n2024-04-01,PPL,BOLT,0.5\n"
    msrs("load", "pjm", msrs.write("owners.csv", owners))
    assert msrs.sql("from zone_charge_totals") == []

    notices = msrs("load", "pjm", "--as", "zone_charge_totals").stderr
    assert "Left out 2 rows of a lower version." in notices
    assert "pjm/charges.csv: zone_charge_totals cannot be taken from its report" in notices
    assert msrs.sql("select zone, total_charge, line from zone_charge_totals order by 1") == [
        ("DOM", 300, 6),
        ("PPL", 50, 7),
    ]
    assert (
        "zone_charge_totals came from PJM's own statement, so 2100.11 of NITSCr"
        in msrs("reconcile", "--end", "2024-04-01").stderr
    )


def test_as_takes_low_voltage_rates_once_from_the_rows_of_several_accounts(msrs):
    load_network(msrs)
    rows = [f"{account},04/01/2024,ATSI,OE,2,.2500,4.000000,2.00,{FIRST_BILL}" for account in ("1,ACME", "2,BOLT")]
    msrs("load", msrs.write("low.csv", statement("LVNITSCh", rows)), "--as", "low_voltage_rates")
    assert msrs.sql("select zone, area, multiplier, daily_rate from low_voltage_rates") == [("ATSI", "OE", 0.25, 4)]


def sheets_of_dispute(msrs, *options):
    msrs("reconcile", "--out", "dispute.xlsx", *options, exit=1)
    book = openpyxl.load_workbook("dispute.xlsx")
    assert all(sheet.freeze_panes and sheet.auto_filter.ref for sheet in book)
    return {sheet.title: list(sheet.iter_rows(values_only=True)) for sheet in book}


@pytest.mark.slow
def test_dispute_workbook_has_totals_operands_and_the_files_behind_the_version_compared(msrs):
    load_network(msrs)
    text = network_statement(10, 12, 10)
    load(msrs, text)
    msrs("close", "2024-04")
    load_peak(msrs, "2024-04-02", 11)

    sheets = sheets_of_dispute(msrs)
    assert sheets["Totals"][-1] == ("ACME", 1100, 3200, 3100, 100, 100, 1)
    (row,) = sheets["Exceptions"][1:]
    assert row[:10] == ("NITSCh", "ACME", datetime(2024, 4, 2), "PSEG", "1100.01", FIRST_BILL, 1200, 1100, 100, 100)
    assert row[16:] == ("3000.47 Daily Peak Load (MW)", 12, 11, "1100.11 Network Rate ($/MW per day)", 100, 100)
    assert sheets["Files"][1][:4] == ("PJM", "pjm.csv", "NITSCh", hashlib.sha256(text.encode()).hexdigest())
    assert {row[1] for row in sheets["Files"][2:]} == {"rates.csv", "loads.csv", "correction.csv"}

    closed = sheets_of_dispute(msrs, "--version", "closed")
    assert closed["Totals"][2][0].startswith(
        "Operating days 2024-04-01 to 2024-04-03. Our side is from closed version 2"
    )
    assert closed["Totals"][-1] == ("ACME", 1100, 3200, 3000, 200, 200, 1)
    assert {row[1] for row in closed["Files"][2:]} == {"rates.csv", "loads.csv"}
