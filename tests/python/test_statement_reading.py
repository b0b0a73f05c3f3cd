"""PJM's downloads in the forms that reach a member: each gives the rows of a clean one, or is refused."""

from datetime import date
from decimal import Decimal

import pytest

from starting_points import load_network
from statement_texts import (
    FIRST_BILL,
    LAYOUTS,
    REBILL,
    any_statement,
    network_row,
    network_statement,
    network_xml_row,
    statement,
)

pytestmark = pytest.mark.no_refresh

CLEAN = network_statement(10, 11)
ROWS = [(1, "ACME", date(2024, 4, day), "PSEG", mw, 100, 0, mw * 100, FIRST_BILL) for day, mw in ((1, 10), (2, 11))]
XML_ROWS = network_xml_row(1) + network_xml_row(2, 11)
TRADE = "1,ACME,04/01/2024,{},ACME,FAR,RTO,1.000,2.5,.00,2.50,20240401.000"
FAILED_DOWNLOADS = [
    "Authentication failure",
    "The report is not effective for these dates",
    "No matching report found",
    "The report is not available in the CSV format",
    "The maximum date range downloadable for this report is 1 days.",
    "The report is not available for Latest version",
]


def without_line(text, number):
    return "".join(line for at, line in enumerate(text.splitlines(keepends=True), 1) if at != number)


def saved_by_excel(text):
    text = text.replace("04/0", "4/").replace(".000000", "").replace(",.00,", ",0,").replace("00.00,", "00,")
    return "".join(f"{line}{',' * (10 - line.count(','))}\r\n" for line in text.replace(".000", "").splitlines())


def rows_by_file(msrs, view="nits_charge_summary"):
    rows = {}
    query = f"""
        select
            name, customer_id, customer_code, date, texts[4], numbers[5], numbers[6], numbers[7], numbers[8], version
        from steps.calculated_rows join meta.reports using (title)
        join store.statement_copies using (statement_id) join store.files using (file_id)
        where view = '{view}'
    """
    for name, *row in msrs.sql(f"{query} order by file_id, line"):
        rows.setdefault(name, []).append(tuple(row))
    return rows


def test_every_ordinary_form_gives_the_rows_of_the_clean_file(msrs):
    load_network(msrs)
    forms = {
        "clean.csv": CLEAN,
        "excel.csv": b"\xef\xbb\xbf" + saved_by_excel(CLEAN).encode(),
        "unicode-text.txt": saved_by_excel(CLEAN).replace(",", "\t").encode("utf-16"),
        "unquoted-name.csv": CLEAN.replace('"', ""),
        "mixed-line-ends.csv": CLEAN.replace("\r\n", "\n", 4),
        "no-numbers.csv": without_line(CLEAN, 4),
        "no-names.csv": without_line(CLEAN, 5),
        "note.csv": f"{CLEAN}\r\nNote: amounts, rates and loads are preliminary.\r\n{network_row(3)}\r\n",
        "no-end.csv": CLEAN.removesuffix("End of Report\r\n"),
        "two-downloads.csv": network_statement(10) + network_statement(11, first_day=2),
        "bare.xml": f"<ROWSET>{XML_ROWS}</ROWSET>",
        "wrapped.xml": f"<BILL><HEAD><NAME>Acme</NAME></HEAD><A><B>{XML_ROWS.replace('ROW', 'ITEM')}</B></A></BILL>",
        "prefixed.xml": f'<p:R xmlns:p="urn:x">{XML_ROWS.replace("<", "<p:").replace("<p:/", "</p:")}</p:R>',
        "spaced.xml": f"<R>{XML_ROWS.replace('>', '> ').replace('</', chr(10) + '</')}</R>",
    }
    result = msrs("load", *(msrs.write(name, text) for name, text in forms.items()))
    assert rows_by_file(msrs) == dict.fromkeys(forms, ROWS)
    assert result.stderr == "Warning: no-end.csv has no End of Report, so it may be cut short.\n"


def test_auction_title_and_shortened_column_numbers_name_the_same_reports(msrs):
    load_network(msrs)
    auction = statement("NUSCTChCr", [TRADE.format(7)]).replace("Non-Unit Specific Capacity", "Auction Specific MW")
    low = statement("LVNITSCh", ["1,ACME,4/1/2024,ATSI,OE,2,0.25,4,2,20240501.01"])
    msrs(
        "load",
        msrs.write("auction.csv", auction),
        msrs.write("by-names.csv", without_line(auction, 4)),
        msrs.write("low.csv", low.replace("4000.30", "4000.3").replace("1101.10", "1101.1")),
    )
    assert rows_by_file(msrs, "capacity_transaction_charges_and_credits").keys() == {"auction.csv", "by-names.csv"}
    assert msrs.sql("select lv_nspl_mult, version from pjm.low_voltage_nits_charge_summary") == [
        (Decimal("0.25"), "20240501.010")
    ]


def test_a_file_may_hold_several_accounts_and_versions(msrs):
    load_network(msrs)
    rows = [
        network_row(1),
        network_row(1, 12, REBILL),
        network_row(1, 20, account="2,BOLT"),
        network_row(1, 1, account="3,FAR"),
    ]
    result = msrs("load", msrs.write("pjm.csv", statement("NITSCh", rows)))
    assert msrs.sql("select customer_code, daily_peak_load, version from pjm.nits_charge_summary order by all") == [
        ("ACME", 10, FIRST_BILL),
        ("ACME", 12, REBILL),
        ("BOLT", 20, FIRST_BILL),
        ("FAR", 1, FIRST_BILL),
    ]
    assert "FAR (ID 3) is not in accounts" in result.stderr


def test_failed_downloads_and_other_reports_are_refused_alone_and_skipped_in_a_folder(msrs):
    load_network(msrs)
    nameless = "4000.01,4000.04,1999.01\r\nCustomer ID,Date,Charge ($)\r\n1,04/01/2024,5.00\r\nEnd of Report\r\n"
    texts = ["\r\n" * (at % 2) + text for at, text in enumerate(FAILED_DOWNLOADS)]
    names = [msrs.write(f"pjm/{at}.csv", text) for at, text in enumerate([*texts, nameless])]
    msrs.write("pjm/ours.csv", CLEAN.replace("Inc.", "Inc. (shadow)"))
    msrs.write("pjm/good.csv", CLEAN)
    for message in (msrs("load", *names, "pjm/ours.csv", exit=2).stderr, msrs("load", "pjm").stderr):
        assert all(f'"{text}"' in message for text in FAILED_DOWNLOADS)
        assert "not a report that msrs covers" in message
        assert "shadow report of ours" in message
    assert rows_by_file(msrs) == {"good.csv": ROWS}


def test_each_damaged_statement_is_refused_with_its_cause(msrs):
    load_network(msrs)
    twice = network_xml_row(1).replace("<ZONE>", "<ZONE>DOM</ZONE><ZONE>")
    new_charge = ["4000.01", "4000.04", "1399.01", "4000.07"]
    half_versioned = [f"1,04/01/2024,3.00,{FIRST_BILL}", "1,04/01/2024,4.00,"]
    cases = {
        "lost-id.csv": (statement("NUSCTChCr", [TRADE.format("1E+22")]), "line 6", "Excel has cut"),
        "cut-id.csv": (statement("NUSCTChCr", [TRADE.format("1.23457E+11")]), "line 6", "Excel has cut"),
        "cut-row.csv": (CLEAN[: CLEAN.rindex(",100.0")], "line 7", "cut short"),
        "cut-head.csv": (CLEAN[: CLEAN.index(LAYOUTS["NITSCh"][1])], "", "cut short"),
        "word.csv": (CLEAN.replace("1100.00", "n/a"), "line 7", '"n/a"'),
        "version.csv": (CLEAN.replace(FIRST_BILL, "2.02E+07", 1), "line 6", "a version such as"),
        "range.csv": (CLEAN.replace("End Date:,04", "End Date:,03"), "line 3", "not before Start Date"),
        "unversioned.csv": (any_statement("A New Charge", new_charge, half_versioned), "line 7", "expected a version"),
        "doctype.xml": (f"<!DOCTYPE R><R>{XML_ROWS}</R>", "line 1", "DOCTYPE"),
        "deep.xml": ("<A>" * 51 + "</A>" * 51, "line 1", "deeper than 50"),
        "cut.xml": (f"<R>{XML_ROWS}", "line 3", "damaged or cut short"),
        "twice.xml": (f"<R>{twice}</R>", "line 1", "ZONE twice"),
        "stranger.xml": (
            f"<R>{XML_ROWS}{network_xml_row(3).replace('ZONE', 'AREA')}</R>",
            "line 3",
            "AREA is no column",
        ),
    }
    lines = msrs("load", *(msrs.write(name, case[0]) for name, case in cases.items()), exit=2).stderr.splitlines()
    for name, (_, place, cause) in cases.items():
        assert any(line.startswith(name) and place in line and cause in line for line in lines), name
    assert rows_by_file(msrs) == {}


def test_two_rows_that_differ_under_one_key_and_version_are_refused(msrs):
    load_network(msrs)
    message = msrs("load", msrs.write("pjm.csv", statement("NITSCh", [network_row(1), network_row(1, 11)])), exit=2)
    assert "pjm.csv, line 7 and pjm.csv, line 6" in message.stderr


def test_decimal_commas_hold_for_every_way_to_write_a_number(msrs):
    amounts = ("12,5", "(1,250)", "$1,250", "+1,250", "1,25E-02")
    rows = [f"1;ACME;04/0{day}/2024;{amount};{FIRST_BILL}" for day, amount in enumerate(amounts, 1)]
    heading = "Ramp\nCustomer Account:;Acme\n4000.01;4000.02;4000.04;1999.01;4000.07\n"
    heading += "Customer ID;Customer Code;Date;Charge ($);Version\n"
    msrs("load", msrs.write("ramp.csv", heading + "\n".join([*rows, "End of Report\n"])))
    found = msrs.sql("select numbers[4] from store.statement_rows order by line")
    assert found == [(Decimal(each),) for each in ("12.5", "-1.25", "1.25", "1.25", "0.0125")]


def test_an_interval_that_ends_at_midnight_is_of_the_day_before_as_excel_writes_it_too(msrs):
    ends = ("04/03/2024 00:00", "4/3/2024 12:00:00 AM", "4/2/2024 12:00:00 PM")
    heading = "Ramp\nCustomer Account:,Acme\n4000.01,4000.02,4001.40,1999.01,4000.07\n"
    heading += "Customer ID,Customer Code,EPT Interval Ending,Charge ($),Version\n"
    rows = "".join(f"1,ACME,{end},5.00,{FIRST_BILL}\n" for end in ends)
    msrs("load", msrs.write("ramp.csv", f"{heading}{rows}End of Report\n"))
    assert msrs.sql("select date from store.statement_days") == [(date(2024, 4, 2),)]
