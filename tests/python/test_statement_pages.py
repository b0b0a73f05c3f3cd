"""The pages of PJM's own statements."""

import re

import pytest

from msrs.values import amounts_with_thousands
from pages import client_of, linked, table_rows, text_of
from starting_points import load_network
from statement_texts import FIRST_BILL, network_row, statement

UNKNOWN = """Ramp <Up>/Down Charges
Customer Account:,"Acme Power, Inc.",Report Creation Timestamp (EPT):,02/07/2024 12:23:49 PM
Start Date:,12/31/2023,End Date:,01/02/2024
4000.01,4000.02,4000.04,1999.11,1999.12,1999.13,1999.01,4000.07
Customer ID,Customer Code,Date,Ramp Use (MWh),Total PJM Ramp Cost ($),Ramp Rate ($/MWh),Ramp Charge ($),Version
1,ACME,12/31/2023,1000.5,900.00,.5,1.005,20231201.000
1,ACME,01/01/2024,2,900.00,.5,1.005,20240101.000
1,ACME,01/02/2024,,900.00,.5,10.000,20240101.000
End of Report
"""


@pytest.fixture(scope="module")
def client(module_msrs):
    load_network(module_msrs)
    miscalculated = f"1,ACME,04/03/2024,PSEG,10.000000,100.000000,.00,1090.00,{FIRST_BILL}"
    network = statement("NITSCh", [network_row(1), network_row(2, mw=12), miscalculated])
    autumn = statement(
        "NITSCh", [network_row(1).replace("04/01/2024", "10/01/2023")], start="10/01/2023", end="10/01/2023"
    )
    module_msrs(
        "load",
        module_msrs.write("autumn.csv", autumn),
        module_msrs.write("ramp.csv", UNKNOWN),
        module_msrs.write("network.csv", network),
    )
    return client_of(module_msrs.db)


@pytest.fixture(scope="module")
def ramp(client):
    return linked(
        client, client.get("/statements?start=2023-12-01&end=2024-01-31").text, "Ramp &lt;Up&gt;/Down Charges"
    )


def test_a_report_that_msrs_has_never_seen_totals_the_accounts_own_columns_in_cents(ramp):
    assert table_rows(ramp, "tbody")[0][2:7] == ["12/31/2023", "1,000.5", "900.00", "0.5", "1.005"]
    assert table_rows(ramp, "tfoot") == [["", "", "Total", "1,002.5", "", "", "12.02", ""]]


def test_its_dates_sort_as_days_and_its_amounts_as_numbers(client, ramp):
    assert [row[2][:5] for row in table_rows(linked(client, ramp, "Date"), "tbody")] == ["12/31", "01/01", "01/02"]
    assert table_rows(linked(client, ramp, "Ramp Charge ($)"), "tbody")[0][6] == "10.000"


def test_its_rows_can_be_downloaded(client, ramp):
    lines = linked(client, ramp, "CSV").splitlines()
    assert (len(lines), lines[2]) == (4, "1,ACME,01/01/2024,2.00,900.00,0.50,1.005,20240101.000")


def test_they_can_from_a_page_that_points_at_one_cell_too(client):
    html = client.get("/statements/NITSCh?month=2024-04&column=1100.01").text
    assert len(linked(client, html, "CSV").splitlines()) == 4


def test_findings_stand_under_their_rows_and_an_amount_leads_to_our_side(client):
    html = client.get("/statements/NITSCh").text
    assert re.findall(r'unequal"[^>]*>([^<]*)', html) == ["1,200.00", "1,090.00"]
    remarks = [row[0] for row in table_rows(html, "tbody") if len(row) == 1]
    assert remarks[0] == "Our figure for column 1100.01 is 1,000.00. Daily Peak Load (MW): PJM 12, ours 10"
    assert remarks[1].endswith("which gives 1,000.00.")
    assert "loads.csv, line 2" in text_of(linked(client, html, "1,200.00"))


@pytest.mark.parametrize(
    ("sentence", "shown"),
    [
        ("Our figure is 193637.64.", "Our figure is 193,637.64."),
        ("LossCr 2220.01 adds up to -1234.50 in 20240401.000", "LossCr 2220.01 adds up to -1,234.50 in 20240401.000"),
        (
            "Charge should be max(1320.11, 1320.12) * 2, which gives 5000.00.",
            "Charge should be max(1320.11, 1320.12) * 2, which gives 5,000.00.",
        ),
    ],
)
def test_an_amount_gets_separators_and_a_column_number_none(sentence, shown):
    assert amounts_with_thousands(sentence) == shown


def test_a_month_without_rows_leads_to_those_with_some(client):
    html = client.get("/statements/NITSCh?month=2024-01").text
    assert len(table_rows(linked(client, html, "April 2024"), "tfoot")) == 1
    assert client.get("/statements/CongCh").status_code == 404
