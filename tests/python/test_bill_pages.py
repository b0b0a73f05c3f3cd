"""The pages of the bill."""

import io
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

from msrs.web.chart import Scale, monthly_chart
from pages import client_of, linked, table_of, table_rows, text_of
from starting_points import PEAK_LOADS, load_network
from statement_texts import network_statement
from test_accounting import MARCH_BILL

# PJM bills 12 MW on the second day, where we have 10. No statement stands behind the other lines.
APRIL_BILL = (
    MARCH_BILL.replace("04/05/", "05/07/")
    .replace("03/01/", "04/01/")
    .replace("03/31/", "04/30/")
    .replace("31000.00", "3200.00")
    .replace("31060.00", "3260.00")
    .replace("31029.00", "3229.00")
)


@pytest.fixture(scope="module")
def client(module_msrs):
    load_network(module_msrs)
    files = {"march.csv": MARCH_BILL, "april.csv": APRIL_BILL, "pjm.csv": network_statement(10, 12, 10, *[None] * 27)}
    files["rest.csv"] = f"{PEAK_LOADS}2024-04-04,2024-04-30,ACME,PSEG,0\n"
    module_msrs("load", *(module_msrs.write(name, text) for name, text in files.items()))
    return client_of(module_msrs.db)


@pytest.fixture(scope="module")
def bill(client):
    return client.get("/bill").text


def test_the_first_page_leads_with_the_bill(client):
    html = client.get("/").text
    text = text_of(html)
    assert '/bill?month=2024-04">See the bill' in html
    lead = "PJM owes you 200.00, on 1 of 4 lines."
    assert 0 < text.index(lead) < text.index("Our totals")


def test_what_needs_attention_stands_apart_from_the_other_lines(bill):
    (line,) = table_rows(table_of(bill, "attention"), "tbody")
    assert line[1:] == ["differs", "3,200.00", "3,200.00", "3,000.00", "200.00"]
    assert [row[1:3] for row in table_rows(table_of(bill, "lines"), "tbody")] == [
        ["unchecked", "62.00"],
        ["unchecked", "31.00"],
        ["unchecked", "-2.00"],
    ]
    assert "Download" in text_of(bill[bill.index('id="next"') :])


def test_the_charts_hold_each_line_item_and_month_against_the_one_before(bill):
    assert [(row[0][:4], *row[2:]) for row in table_rows(table_of(bill, "by-line-item"), "tbody")] == [
        ("1100", "3,200.00", "-27,800.00"),
        ("1380", "60.00", "0.00"),
        ("2215", "-31.00", "0.00"),
    ]
    assert "March 2024: 31,029.00" in bill and "April 2024: 3,229.00" in bill


def test_a_line_leads_to_its_findings_its_statements_rows_and_ours(client, bill):
    line = linked(client, bill, "Network Integration Transmission Service")
    assert [row[1:] for row in table_rows(table_of(line, "findings"), "tbody")] == [["1,200.00", "1,000.00", "200.00"]]
    assert table_rows(linked(client, line, "NITSCh"), "tfoot")[0][-2] == "3,200.00"
    assert table_rows(linked(client, line, "Our rows"), "tfoot")[0][-2] == "3,000.00"


def test_an_adjustment_has_a_page_of_its_own(client, bill):
    assert "Billed ($) -2.00" in text_of(linked(client, bill, "Black Start Service, adjustment of 2023-12"))


def test_the_workbook_has_a_sheet_for_the_line_that_differs(client):
    with client.get("/bill/download.xlsx?account=ACME") as response:
        assert "ACME_20240401_20240430_bill.xlsx" in response.headers["Content-Disposition"]
        assert "1100 ACME" in openpyxl.load_workbook(io.BytesIO(response.data)).sheetnames


def test_a_month_without_a_bill_names_those_with_one(client):
    assert "The latest bills: March 2024 April 2024" in text_of(client.get("/bill?month=2024-05").text)
    assert client.get("/bill/1100?account=ACME&month=2024-05").status_code == 404


def test_bars_go_both_ways_from_0_and_a_year_of_months_keeps_the_chosen_one():
    scale = Scale.of([Decimal(30), Decimal(-10)])
    assert [scale.span(Decimal(amount)) for amount in (30, -10, 0)] == [(25, 75), (0, 25), (25, 0)]
    nets = {date(year, 6, 1): Decimal(1) for year in (2020, 2021, 2024)}
    assert [bar.day for bar in monthly_chart(nets, date(2020, 6, 1)).bars if bar.has_rows] == list(nets)[:2]
