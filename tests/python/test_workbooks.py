"""Listings as workbooks."""

from datetime import date, timedelta
from decimal import Decimal

import openpyxl
import pytest

from msrs.queries.listing import Listing
from msrs.queries.selection import parse_month
from msrs.writing.workbooks import Sheet, write_workbook
from pages import POSITIONS
from starting_points import PEAK_LOADS, load_network, load_peak
from statement_texts import network_statement

pytestmark = pytest.mark.no_refresh


def test_a_sheet_has_its_lines_then_numbers_as_numbers_and_text_as_text(tmp_path):
    listing = Listing(["name", "amount"], [("=1+1", Decimal("-5.22")), ("0042", None)])
    write_workbook([Sheet("Bill", listing, ["=Title"], [("Total", Decimal("-5.22"))])], tmp_path / "a.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx")["Bill"]
    assert list(sheet.values) == [
        ("=Title", None),
        (None, None),
        ("name", "amount"),
        ("=1+1", -5.22),
        ("0042", None),
        ("Total", -5.22),
    ]
    assert [sheet[cell].data_type for cell in ("A1", "A4")] == ["s", "s"]


def test_any_name_becomes_one_that_excel_takes(tmp_path):
    names = ["B/T [1]", "b/t [1]", "x" * 40, "x" * 41, "'"]
    write_workbook([Sheet(name, Listing(["a"], [])) for name in names], tmp_path / "a.xlsx")
    written = openpyxl.load_workbook(tmp_path / "a.xlsx").sheetnames
    assert written == ["B T  1", "b t  1 (2)", "x" * 31, "x" * 27 + " (2)", "Sheet"]


def test_a_listing_is_written_as_a_workbook_only_to_a_file(msrs):
    msrs("load", msrs.write("accounts.csv", "customer_id,customer_code\n7,ASH\n"))
    assert "needs --out FILE" in msrs("history", "--format", "xlsx", exit=2).stderr
    msrs("history", "--out", "history.xlsx")
    headers, row = openpyxl.load_workbook("history.xlsx")["History"].values
    assert ",".join(headers) == msrs("history", "--format", "csv").stdout.splitlines()[0]
    assert "load" in row


def test_a_month_may_be_this_or_last():
    today = date.today()
    assert parse_month("this") == today - timedelta(days=today.day - 1)
    assert parse_month("Last") == (today - timedelta(days=today.day)).replace(day=1)


@pytest.mark.slow
def test_a_dispute_names_its_account_and_only_the_files_that_were_compared_without_their_folders(msrs):
    load_network(msrs)
    load_peak(msrs, "2024-04-02", 11, name="private/correction.csv")
    load_peak(msrs, "2024-04-20", 11, name="other-day.csv")
    msrs("load", msrs.write("other-account.csv", f"{PEAK_LOADS}2024-04-02,2024-04-02,BOLT,PSEG,21\n"))
    msrs("load", msrs.write("other-report.csv", f"{POSITIONS}ACME,DA,2024-04-02 04:00:00,60,1,demand,10\n"))
    msrs("load", msrs.write("private/pjm.csv", network_statement(10, 12, 10)))
    msrs("reconcile", "--account", "ACME", "--out", "dispute.xlsx", exit=1)
    book = openpyxl.load_workbook("dispute.xlsx")
    assert "Account ACME, Acme Power, Inc. (customer ID 1)" in book["Totals"]["A2"].value
    assert {row[1] for row in book["Files"].values} == {"file", "pjm.csv", "rates.csv", "loads.csv", "correction.csv"}


def test_all_reports_go_into_one_workbook_but_for_those_with_gaps(msrs):
    load_network(msrs)
    msrs("report", "all", "--out", "all.xlsx")
    book = openpyxl.load_workbook("all.xlsx")
    assert {"NITSCh", "CongCh"} < set(book.sheetnames)
    assert list(book["NITSCh"].values)[-1][-2] == 9000

    load_peak(msrs, "2024-04-02", 1, zone="PECO")
    assert "Not written: NITSCh" in msrs("report", "all", "--out", "all.xlsx", exit=1).stderr
    assert set(book.sheetnames) - set(openpyxl.load_workbook("all.xlsx").sheetnames) == {"NITSCh"}
