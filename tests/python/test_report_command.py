"""`msrs report`: the layouts to the byte, names and formats, gaps, total rows, and what --out leaves alone."""

import gzip
import json
import os
import re
import subprocess
import sys
import zipfile
from datetime import date, datetime
from decimal import Decimal

import duckdb
import openpyxl
import pytest
import xlsxwriter

from msrs.writing import exports, workbooks
from starting_points import built_once, listed, load_network, load_peak, load_seeds
from statement_texts import LAYOUTS, network_statement, network_xml_row

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

LONG_ID = "9" * 22
TIMESTAMP = re.compile(rb"\d\d/\d\d/\d{4} \d\d:\d\d:\d\d [AP]M")


@built_once
def load_awkward(msrs):
    """Text that needs guards and quotes, and numbers at the edges of PJM's way to print them."""
    msrs(
        "load",
        msrs.write("accounts.csv", 'customer_id,customer_code,customer_name\n10,ACME,"=Acme, ""É"" & Co"\n9,B/T,\n'),
        msrs.write(
            "trades.csv",
            "date,transaction_id,buyer,seller,location,mw,price\n"
            f"2024-04-01,{LONG_ID},ACME,FAR,=1+1,0.5,20\n"
            '2024-04-01,10,FAR,ACME,"a,""b""",2,0.25\n'
            '2024-04-01,9,ACME,FAR,"<two\nlines>",1,96.53\n'
            "2024-04-02,1,B/T,FAR,@RTO,10,100\n",
        ),
        msrs.write(
            "owners.csv", "start_date,end_date,zone,customer_code,revenue_share\n2024-04-01,2024-04-03,DOM,ACME,0.25\n"
        ),
        msrs.write("totals.csv", "date,zone,total_charge\n2024-04-01,DOM,-0.68\n2024-04-02,DOM,-0.01\n"),
    )


def csv_bytes(report, account, start, end, rows):
    title, numbers, names = LAYOUTS[report]
    head = f"Customer Account:,{account},Report Creation Timestamp (EPT):,NOW"
    lines = [title, head, f"Start Date:,{start},End Date:,{end}", numbers, names, *rows, "End of Report"]
    return "".join(f"{line}\r\n" for line in lines).encode()


def exported(msrs, *arguments):
    return TIMESTAMP.sub(b"NOW", msrs("report", *arguments).stdout_bytes)


def cells(sheet):
    return [list(row) for row in sheet.iter_rows(values_only=True)]


def test_csv_guards_formulas_quotes_only_where_needed_and_prints_plain_numbers_short(msrs):
    load_awkward(msrs)
    assert exported(msrs, "NUSCTChCr", "--account", "acme", "--format", "csv") == csv_bytes(
        "NUSCTChCr",
        '"\'=Acme, ""É"" & Co (shadow)"',
        "04/01/2024",
        "04/01/2024",
        [
            '10,ACME,04/01/2024,9,ACME,FAR,"<two\nlines>",1.000,96.53,.00,96.53,20240401.000',
            '10,ACME,04/01/2024,10,FAR,ACME,"a,""b""",2.000,.25,.50,.00,20240401.000',
            f"10,ACME,04/01/2024,{LONG_ID},ACME,FAR,'=1+1,.500,20,.00,10.00,20240401.000",
        ],
    )


def test_csv_has_no_zero_before_the_point_no_negative_zero_and_empty_gaps(msrs):
    load_awkward(msrs)
    assert exported(msrs, "NITSCr", "--allow-gaps", "--format", "csv") == csv_bytes(
        "NITSCr",
        "All accounts (shadow)",
        "04/01/2024",
        "04/03/2024",
        [
            "10,ACME,04/01/2024,DOM,-.68,.250000000,.00,-.17,20240401.000",
            "10,ACME,04/02/2024,DOM,-.01,.250000000,.00,.00,20240401.000",
            "10,ACME,04/03/2024,DOM,,.250000000,.00,,20240401.000",
        ],
    )


def test_report_without_rows_keeps_its_other_six_lines(msrs):
    load_awkward(msrs)
    assert exported(msrs, "NITSCh", "--account", "9", "--month", "2024-02", "--format", "csv") == csv_bytes(
        "NITSCh", "B/T (shadow)", "02/01/2024", "02/29/2024", []
    )


def test_xml_has_iso_dates_a_zero_before_the_point_and_empty_elements(msrs):
    load_awkward(msrs)
    row = (
        "  <ROW><CUSTOMER_ID>10</CUSTOMER_ID><CUSTOMER_CODE>ACME</CUSTOMER_CODE><DATE>{}</DATE><ZONE>DOM</ZONE>"
        "<TOTAL_ZONE_NETWORK_SERVICE_CHARGE>{}</TOTAL_ZONE_NETWORK_SERVICE_CHARGE>"
        "<ZONE_REVENUE_REQUIREMENT_SHARE>0.250000000</ZONE_REVENUE_REQUIREMENT_SHARE>"
        "<NETWORK_SERVICE_EXEMPT_CREDIT>0.00</NETWORK_SERVICE_EXEMPT_CREDIT>"
        "<NETWORK_SERVICE_CREDIT>{}</NETWORK_SERVICE_CREDIT><VERSION>20240401.000</VERSION></ROW>\n"
    )
    text = exported(msrs, "NITSCr", "--account", "ACME", "--start", "4/2/2024", "--allow-gaps", "--format", "xml")
    assert text.decode() == (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<ROWSET title="Network Integration Transmission Service Credit Summary"'
        ' account="=Acme, &quot;É&quot; &amp; Co" start_date="2024-04-02" end_date="2024-04-03" source="shadow">\n'
        f"{row.format('2024-04-02', '-0.01', '0.00')}{row.format('2024-04-03', '', '')}</ROWSET>\n"
    )


@pytest.mark.parametrize("extension", ["csv", "xml"])
def test_awkward_text_comes_back_as_it_was(msrs, extension):
    load_awkward(msrs)
    text = msrs("report", "NUSCTChCr", "--format", extension).stdout_bytes
    assert "shadow report of ours" in msrs("load", msrs.write(f"ours.{extension}", text), exit=2).stderr
    msrs("load", msrs.write(f"pjm.{extension}", text.replace(b" (shadow)", b"").replace(b' source="shadow"', b"")))
    query = "from {}.capacity_transaction_charges_and_credits order by all"
    assert msrs.sql(query.format("pjm")) == msrs.sql(query.format("reports"))


def test_report_goes_by_any_of_its_names_in_any_case(msrs):
    load_network(msrs)
    for name in ("nitsch", "NITS_Charge_Summary", "nits charge summary", LAYOUTS["NITSCh"][0].upper()):
        assert msrs("report", name).stdout.startswith(LAYOUTS["NITSCh"][0])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("NITSC", "Nearest: NITSCr, NITSCh"),
        ("NITSCh --account ACNE", "Nearest: ACME"),
        ("NITSCh --start 2024-04-03 --end 2024-04-01", "before the start"),
        ("NITSCh --month 2024-04 --end 2024-04-01", "either --month"),
        ("NITSCh --start 2024-02-30", "expected a day"),
        ("NITSCh --out a.json", "table, csv, xml, xlsx and parquet"),
        ("NITSCh --format xlsx", "needs --out FILE"),
        ("NITSCh --db absent.duckdb", "Run `msrs load`"),
        ("all", "needs --out FOLDER"),
        ("all --out accounts.csv", "needs --out FOLDER"),
        ("--format xml", "Name a report"),
    ],
)
def test_wrong_call_is_refused_with_what_to_do(msrs, arguments, message):
    load_network(msrs)
    msrs.write("accounts.csv", "")
    assert message in msrs("report", *arguments.split(), exit=2).stderr


def test_without_a_name_the_reports_are_listed_with_line_items_and_days(msrs):
    load_network(msrs)
    rows = listed(msrs("report", "--format", "csv"), "report", "line_items", "first_day", "last_day", "days")
    assert len(rows) == 16
    assert {"NITSCh,1100 1102,2024-04-01,2024-04-03,3", "CongCh,1210 1215,,,0"} <= set(rows)


def test_all_writes_the_complete_reports_under_shadow_names_and_withholds_the_others(msrs):
    load_awkward(msrs)
    result = msrs("report", "aLL", "--month", "2024-04", "--out", "april.2024", exit=1)
    assert "Not written: NITSCr." in result.stderr
    names = {path.name for path in (msrs.folder / "april.2024").iterdir()}
    assert len(names) == 15
    assert "ALL_20240401_20240430_NUSCTChCr_shadow.csv" in names

    msrs("report", "NUSCTChCr", "--account", "B/T", "--format", "xml", "--out", "one/")
    assert [path.name for path in (msrs.folder / "one").iterdir()] == ["B-T_20240402_20240402_NUSCTChCr_shadow.xml"]


def test_error_gap_exits_1_with_the_last_complete_day_and_prints_only_a_table(msrs):
    load_awkward(msrs)
    result = msrs("report", "NITSCr", "--format", "csv", exit=1)
    assert result.stdout == ""
    assert "2024-04-03, ACME: No total network service charge for zone DOM: load zone_charge_totals" in result.stderr
    assert "The last complete day is 2024-04-02." in result.stderr
    # The credit's total is unknown, and must not pass for the sum of the other days.
    assert msrs("report", "NITSCr", exit=1).stdout.splitlines()[-1].split() == ["Total", "0.00"]
    assert msrs("report", "NITSCr", "--end", "2024-04-02").stdout.splitlines()[-1].split() == ["Total", "0.00", "-0.17"]


def test_total_row_sums_amounts_and_never_a_load_or_rate(msrs):
    load_network(msrs)
    table = msrs("report", "NITSCh").stdout.splitlines()
    assert table[-1].split() == ["Total", "0.00", "9,000.00"]
    assert [line.split()[:2] for line in table[3:5]] == [["4000.01", "4000.02"], ["Customer", "ID"]]


def test_parquet_keeps_exact_types(msrs):
    load_network(msrs)
    msrs("report", "NITSCh", "--out", "it's.parquet")
    assert duckdb.sql("from read_parquet('it''s.parquet')").fetchall()[0] == (
        *(1, "ACME", date(2024, 4, 1), "PSEG"),
        *(Decimal(10), Decimal(100), Decimal(0), Decimal(1000), "20240401.000"),
    )


def test_workbook_has_real_numbers_and_dates_and_keeps_text_as_text(msrs):
    load_awkward(msrs)
    msrs("report", "NUSCTChCr", "--out", "trades.xlsx")
    sheet = openpyxl.load_workbook("trades.xlsx")["NUSCTChCr"]
    rows = cells(sheet)
    assert rows[4] == LAYOUTS["NUSCTChCr"][2].split(",")
    assert rows[8] == [10, "ACME", datetime(2024, 4, 1), LONG_ID, "ACME", "FAR", "=1+1", 0.5, 20, 0, 10, "20240401.000"]
    assert sheet["G9"].data_type == "s"
    assert rows[9:] == [["Total", *[None] * 8, 0.5, 1106.53, None]]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A6", "A5:L9")


@pytest.mark.parametrize(("limit", "counts"), [(10, [4, 2]), (9, [3, 3]), (12, [6])])
def test_rows_past_excels_limit_continue_on_another_sheet(msrs, monkeypatch, limit, counts):
    load_network(msrs)
    monkeypatch.setattr(workbooks, "EXCEL_ROWS", limit)
    msrs("report", "NITSCh", "--out", "long.xlsx")
    book = openpyxl.load_workbook("long.xlsx")
    assert book.sheetnames == ["NITSCh", "NITSCh (2)"][: len(counts)]
    assert [sum(row[0] in (1, 2) for row in cells(sheet)) for sheet in book] == counts
    assert all(sheet.max_row <= limit and sheet["A5"].value == "Customer ID" for sheet in book)
    assert [row[7] for sheet in book for row in cells(sheet) if row[0] == "Total"] == [9000]


def test_out_never_overwrites_a_statement_or_a_database(msrs):
    load_network(msrs)
    text = network_statement(10)
    with xlsxwriter.Workbook("pjm.xlsx") as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(text.splitlines()):
            sheet.write_row(line, 0, row.split(","))
    with zipfile.ZipFile("pjm.zip", "w") as archive:
        archive.writestr("april.csv", text)
    for name in (
        msrs.write("pjm.csv", text),
        msrs.write("pjm.txt", text.replace(",", "\t").encode("utf-16")),
        msrs.write("damaged.csv", text.encode() + b"\x81\0"),
        msrs.write("damaged.csv.gz", gzip.compress(text.encode() + b"\x81\0")),
        msrs.write("pjm.xml", f"<BILL>{network_xml_row(1)}</BILL>"),
        msrs.write("unread.xml", f"<!DOCTYPE BILL><BILL>{network_xml_row(1)}"),
        msrs.write("pjm.csv.gz", gzip.compress(text.encode())),
        "pjm.xlsx",
        "pjm.zip",
        "msrs.duckdb",
    ):
        before = (msrs.folder / name).read_bytes()
        assert "is not overwritten" in msrs("report", "NITSCh", "--out", name, exit=2).stderr
        assert (msrs.folder / name).read_bytes() == before


@pytest.mark.parametrize("extension", ["csv", "xml", "xlsx", "parquet"])
def test_out_replaces_an_export_of_ours(msrs, extension):
    load_network(msrs)
    msrs("report", "NITSCh", "--out", f"ours.{extension}")
    assert "Wrote 3 rows" in msrs("report", "NITSCh", "--account", "ACME", "--out", f"ours.{extension}").stderr


def test_failed_export_leaves_the_earlier_file_and_no_other(msrs, monkeypatch):
    def fills_the_disk(connection, rows):
        yield from ["a line\n"] * 5000
        raise OSError(28, os.strerror(28))

    load_network(msrs)
    monkeypatch.setitem(exports._TEXT_FORMATS, "csv", fills_the_disk)
    msrs.write("out/april.csv", "earlier")
    assert "disk is full" in msrs("report", "NITSCh", "--out", "out/april.csv", exit=2).stderr
    assert [(path.name, path.read_text()) for path in (msrs.folder / "out").iterdir()] == [("april.csv", "earlier")]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows reports a closed pipe otherwise")
def test_closed_pipe_ends_the_program_quietly(msrs):
    load_network(msrs)
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "msrs", "report", "NITSCh", "--format", "csv"]
    result = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, timeout=60)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


@pytest.mark.slow
def test_reports_written_together_equal_those_written_alone(msrs):
    load_seeds(msrs)
    scope = ("--account", "HERON", "--start", "2014-11-02", "--end", "2014-11-02", "--format", "xml")
    msrs("report", "all", *scope, "--out", "all")
    together = (msrs.folder / "all" / "HERON_20141102_20141102_CongCh_shadow.xml").read_bytes()
    assert together == exported(msrs, "CongCh", *scope)
    assert together.count(b"<ROW>") == 25


def test_totals_list_only_rows_in_csv_and_json_and_add_nets_in_a_table(msrs):
    load_awkward(msrs)
    assert msrs("totals", "--end", "2024-04-02", "--account", "ACME", "--format", "csv").stdout == (
        "customer_code,month,line_item,name,amount,net_amount\n"
        "ACME,2024-04,1650,Non-Unit Specific Capacity Transaction Charge,0.50,0.50\n"
        "ACME,2024-04,2100,Network Integration Transmission Service,-0.17,0.17\n"
        "ACME,2024-04,2650,Non-Unit Specific Capacity Transaction Credit,106.53,-106.53\n"
    )
    assert re.search(r"ACME .* Net.* -105\.86\n", msrs("totals", "--end", "2024-04-02").stdout)

    result = msrs("totals", "--out", "totals.json", exit=1)
    amounts = [(row["line_item"], row["amount"]) for row in json.loads((msrs.folder / "totals.json").read_text())]
    assert amounts == [(1650, "0.50"), (2100, None), (2650, "106.53"), (2650, "1000.00")]
    assert "has a gap" in result.stderr


def test_a_gap_on_one_day_empties_the_accounts_net(msrs):
    load_network(msrs)
    load_peak(msrs, "2024-04-02", 5, zone="DOM")
    nets = [line.split("pays")[1].strip() for line in msrs("totals", exit=1).stdout.splitlines() if "Net," in line]
    assert nets == ["", "6,000.00"]
