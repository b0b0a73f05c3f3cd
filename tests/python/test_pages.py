"""The online reports, without a browser."""

import io
import re
import socket
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal
from html import unescape

import openpyxl
import pytest

from loading import held
from msrs.store.database import reading
from msrs.web.chart import daily_chart
from pages import (
    CORRECTION,
    POSITIONS,
    TOKEN,
    UNPRICED,
    at,
    client_of,
    exported_rows,
    linked,
    number,
    serving,
    table_rows,
    text_of,
)
from scenarios import generate, write_csv
from starting_points import load_network, load_peak
from statement_texts import FIRST_BILL, network_statement, statement
from test_accounting import load_april_after_a_bill

FIRST_HOUR = "/reports/CongCh?account=LANTRN&date=2014-11-01&hour=1"
EXPLANATION = "/reports/CongCh/explanation?account=LANTRN&date=2014-11-01"


@pytest.fixture
def client(demo):
    return client_of(demo.db)


@pytest.fixture
def changed(changed_db):
    return client_of(changed_db)


@pytest.fixture
def own_client(own_demo):
    return client_of(own_demo.db)


def fetch(address):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as response:
        return response.read().decode()


def test_pages_hold_every_row_once_and_each_has_the_total_of_all(client):
    exported = exported_rows(client.get("/reports/CongCh/download.csv").text)
    pages = [client.get(f"/reports/CongCh?page={page}").text for page in (1, 2)]
    shown = [row for page in pages for row in table_rows(page, "tbody")]
    assert [row[1:3] for row in shown] == [[row["Customer Code"], row["EPT Hour Ending"]] for row in exported]
    total = sum(Decimal(row["DA Congestion Withdrawal Charge ($)"]) for row in exported)
    assert [number(table_rows(page, "tfoot")[0][5]) for page in pages] == [total, total]


@pytest.mark.slow
def test_all_versions_are_totalled_apart(changed):
    html = changed.get("/reports/CongCh?account=LANTRN&date=2014-11-01&version=all").text
    closed, latest = table_rows(html, "tfoot")
    assert (closed[2], latest[2]) == ("Total 20141101.000", "Total 20141101.001")
    assert number(latest[5]) - number(closed[5]) == Decimal("133.00")


def test_an_empty_amount_differs_from_0_and_empties_its_total(changed):
    html = changed.get("/reports/CongCh?account=LANTRN&date=2014-11-04").text
    first, second, *_ = table_rows(html, "tbody")
    (total,) = table_rows(html, "tfoot")
    assert (first[5], second[5], total[5], total[7]) == ("gap", "0.00", "gap", "0.00")


def test_a_download_with_gaps_is_refused_unless_they_are_allowed(changed):
    refused = changed.get("/reports/CongCh/download.csv")
    assert refused.status_code == 409
    assert "No DA congestion price for node 9000001" in refused.text
    complete, allowed = (
        exported_rows(changed.get(unescape(link)).text)
        for link in re.findall(r'"([^"]*download\.csv[^"]*)"', refused.text)
    )
    assert [row["DA Congestion Withdrawal Charge ($)"] for row in allowed].count("") == 1
    assert len(complete) == len(allowed) - 24


def test_an_unchanged_closed_amount_is_explained_without_a_warning(msrs, own_client):
    msrs("close", "2014-11")
    text = text_of(own_client.get(f"{EXPLANATION}&hour=1&version=closed").text)
    assert "206 × 1.33" in text
    assert "not the closed one" not in text


@pytest.mark.slow
def test_a_closed_row_that_is_gone_today_keeps_its_frozen_amount(msrs, own_client):
    msrs("load", msrs.write("late.csv", "date,customer_code,zone,peak_load_mw\n2014-11-01,HERON,PECO,1\n"))
    msrs("close", "2014-11")
    msrs("undo")
    page = own_client.get(
        "/reports/NITSCh/explanation?account=HERON&date=2014-11-01&key=PECO&column=1100.01&version=closed"
    )
    assert "Frozen in version 20141101.000 57.38 From today's inputs no row" in text_of(page.text)


def test_users_text_is_escaped(msrs, own_client):
    msrs("load", msrs.write("accounts.csv", "customer_id,customer_code,customer_name\n7,<I>,<i>Ash & Co</i>\n"))
    msrs("load", msrs.write("peaks.csv", "date,customer_code,zone,peak_load_mw\n2014-11-01,<I>,<I>Z,1\n"))
    for address in (
        "/",
        "/gaps",
        "/estimate",
        "/statements",
        "/reports/NITSCh/comparison",
        "/reconciliation",
        "/reports/NITSCh",
        "/reports/NITSCh/download.csv?account=7",
        "/reports/NITSCh/explanation?account=7&date=2014-11-01&key=<I>Z",
        "/reports/<i>",
        "/?month=<i>&version=closed",
    ):
        html = own_client.get(address).text.lower()
        assert "&lt;i&gt;" in html, address
        assert "<i>" not in html, address


@pytest.mark.parametrize(("host", "status"), [("127.0.0.1:8750", 200), ("localhost", 200), ("reports.example", 400)])
def test_only_our_own_host_names_are_answered(client, host, status):
    for address in ("/reports", "/static/style.css"):
        with client.get(address, query_string={"token": TOKEN}, headers={"Host": host}) as response:
            assert response.status_code == status


@pytest.mark.parametrize(
    ("address", "status", "reason"),
    [
        ("/nowhere", 404, "not found"),
        ("/reports/CongCharge", 404, "Nearest: CongCh"),
        ("/reports/CongCh/download.pdf", 404, "not found"),
        ("/?account=LANTERN", 404, "Nearest: LANTRN"),
        ("/?acount=LANTRN", 400, 'no parameter "acount"'),
        ("/?account=HERON&account=LANTRN", 400, "given 2 times"),
        ("/?month=2014-13", 400, "Parameter month"),
        ("/?version=all", 400, "Parameter version"),
        ("/?version=closed", 400, "No month of these days is closed"),
        ("/gaps?start=2014-11-03&end=2014-11-01", 400, "before the start"),
        ("/gaps?month=2014-11&date=2014-11-01", 400, "only one of"),
        ("/reports/NITSCh?sort=-zones", 400, "Nearest: zone"),
        ("/reports/NITSCh?page=0", 400, "Parameter page"),
        ("/reports/NITSCh?page=2", 404, "fill 1 page"),
        ("/reports/NITSCh?hour=1", 400, "daily report"),
        ("/reports/NITSCh?version=20141101.007", 400, "no version 20141101.007"),
        ("/reports/NITSCh?summary=CongCh&column=1210.01", 400, "links to NITSCh"),
        ("/reports/ExplCongCh?summary=CongCh&column=1210.01", 400, "no amount"),
        ("/reports/CongCh?hour=25", 400, "2* for the repeated hour"),
        ("/reports/NITSCh/explanation?date=2014-11-01", 400, "needs the parameter account"),
        (EXPLANATION, 400, "needs the parameter hour"),
        (f"{EXPLANATION}&hour=2*", 404, "has no row"),
        ("/reconciliation?tolerance=-1", 400, "Parameter tolerance"),
        ("/reconciliation/download.xlsx?month=2014-12", 404, "Nothing was compared"),
    ],
)
def test_a_wrong_address_gets_a_page_that_says_why(client, address, status, reason):
    response = client.get(address)
    assert (response.status_code, response.mimetype) == (status, "text/html")
    assert reason in text_of(response.text)


def test_hours_are_sorted_as_times_with_gaps_last(changed):
    def sorted_by(sort):
        address = f"/reports/CongCh?account=LANTRN&start=2014-11-02&sort={sort}"
        return table_rows(changed.get(address).text, "tbody")

    hours = [row[2] for row in sorted_by("-ept_hour_ending")]
    assert (hours[0], hours[-3:]) == ("11/04/2014 24", ["11/02/2014 02*", "11/02/2014 02", "11/02/2014 01"])
    assert [sorted_by(sort)[-1][5] for sort in ("1210.11", "-1210.11")] == ["gap", "gap"]


def test_an_empty_report_leads_to_the_months_with_rows(client):
    html = client.get("/reports/CongCh?account=LANTRN&month=2015-03").text
    (link,) = re.findall(r'href="([^"]*)">November 2014<', html)
    assert table_rows(client.get(unescape(link)).text, "tbody")[0][1:3] == ["LANTRN", "11/01/2014 01"]


def test_an_explanation_groups_thousands_and_names_the_time_zone(client):
    text = text_of(
        client.get("/reports/NITSCh/explanation?account=LANTRN&date=2014-11-03&key=ATSI&column=1100.01").text
    )
    assert "Network Service Charge ($) 14,942.58" in text
    assert "round(15,087.25 / 365, 6)" in text
    assert "(DA, 2014-11-01 04:00 UTC, 9000001)" in text_of(client.get(f"{EXPLANATION}&hour=1").text)


@pytest.mark.slow
def test_an_empty_amount_is_explained_by_the_input_that_it_lacks(msrs, own_client):
    msrs("load", msrs.write("peaks.csv", "date,customer_code,zone,peak_load_mw\n2014-11-01,HERON,RECO,1\n"))
    msrs("load", msrs.write("late.csv", UNPRICED))
    for address, lacking in (
        ("/reports/NITSCh/explanation?account=HERON&date=2014-11-01&key=RECO&column=1100.01", "network_rates"),
        ("/reports/CongCh/explanation?account=LANTRN&date=2014-11-04&hour=1", "prices"),
    ):
        text = text_of(own_client.get(address).text)
        assert set(re.findall(r"no row in (\w+)", text)) == {lacking}
        assert "the day lacks an input error" in text


def test_a_workbook_is_named_for_its_account(client):
    with client.get("/reconciliation/download.xlsx?account=LANTRN") as response:
        assert "filename=LANTRN_20141101_20141130_reconciliation.xlsx" in response.headers["Content-Disposition"]


def test_pjms_rows_stand_beside_ours_also_where_a_side_lacks_one(msrs):
    load_network(msrs)
    msrs("load", msrs.write("pjm.csv", network_statement(None, 10, 12, 7)))
    # BOLT has no statement, so its rows are in neither side.
    html = client_of(msrs.db).get("/reports/NITSCh/comparison").text
    assert [(row[0], row[3][3:5], row[-2]) for row in table_rows(html, "tbody")] == [
        *[("PJM", "01", "no row"), ("Ours", "01", "1,000.00"), ("PJM", "02", "1,000.00"), ("Ours", "02", "1,000.00")],
        *[("PJM", "03", "1,200.00"), ("Ours", "03", "1,000.00"), ("PJM", "04", "700.00"), ("Ours", "04", "no row")],
    ]
    assert [row[-2] for row in table_rows(html, "tfoot")] == ["2,900.00", "3,000.00"]
    assert list(map(number, re.findall(r'unequal"[^>]*>([^<]*)', html))) == [12, 1200, 10, 1000]


def test_the_first_page_says_what_its_net_rests_on(msrs):
    load_network(msrs)
    msrs("load", msrs.write("late.csv", f"{POSITIONS}ACME,DA,2024-04-09 04:00:00,60,1,increment,0\n"))
    text = text_of(client_of(msrs.db).get("/?account=ACME").text)
    assert "The inputs cover 2024-04-01 to 2024-04-03 (peak_loads); 2024-04-09 (positions)" in text
    assert "The net is only of the line items that msrs calculates" in text
    # Each of the two inputs lacks the other's days.
    assert "0 errors and 2 warnings" in text


@pytest.mark.slow
def test_the_first_page_warns_of_an_operand_that_is_pjms_own(msrs):
    load_network(msrs)
    msrs("load", msrs.write("pjm.csv", network_statement(10, 10, 10)))
    row = f"1,ACME,04/01/2024,ATSI,OE,2,.2500,4.000000,2.00,{FIRST_BILL}"
    msrs("load", msrs.write("low.csv", statement("LVNITSCh", [row])), "--as", "low_voltage_rates")
    assert "Not independent: low_voltage_rates came from PJM" in text_of(client_of(msrs.db).get("/").text)


@pytest.mark.slow
def test_one_cause_is_one_line_and_what_is_not_calculated_is_no_difference(msrs):
    load_network(msrs)
    # Two days at 12 MW for 10, and a fourth day for which no peak load is loaded. BOLT has no statement.
    msrs("load", msrs.write("pjm.csv", network_statement(12, 12, 10, 7)))
    client = client_of(msrs.db)
    for address in ("/", "/reconciliation"):
        text = text_of(client.get(address).text)
        assert "Overbilled in these statements ($) 400.00 Differences 2 Not calculated 1" in text
        assert text.count("NITSCh · ACME · 04/01/2024 to 04/02/2024 · PSEG") == 1
        assert "BOLT · 04/01/2024 to 04/03/2024 : our amounts of 1100" in text
    assert "NITSCh · ACME · 04/04/2024 : 1 amount of 1100.01. Load peak_loads" in text
    assert client.get("/reconciliation?each=1").text.count("<article") == 2

    book = openpyxl.load_workbook(io.BytesIO(client.get("/reconciliation/download.xlsx").data))
    assert any(str(row[0]).startswith("Overbilled in these statements: 400.00") for row in book["Totals"].values)
    assert (book["Exceptions"].max_row, book["Causes"].max_row) == (1 + 2, 1 + 1)


def test_totals_that_are_out_of_sight_are_counted(client):
    html = client.get("/reconciliation").text
    folded = html[html.index('id="other-totals"') :]
    assert f"{len(table_rows(folded, 'tbody'))} totals without a difference" in html
    assert "0" not in [row[-1] for row in table_rows(html, "tbody")]


@pytest.mark.slow
def test_the_estimate_has_each_lines_basis_and_no_net_while_one_is_unknown(msrs):
    load_april_after_a_bill(msrs)
    html = client_of(msrs.db).get("/estimate?account=ACME").text
    # Three days at $1,000, and three of March's 31 days of the other lines.
    assert [(row[0][:4], row[1], row[3]) for row in table_rows(html, "tbody")] == [
        ("1100", "calculated", "3,000.00"),
        ("1380", "last bill", "6.00"),
        ("2215", "last bill", "-3.00"),
    ]
    assert table_rows(html, "tfoot")[0][-1] == "3,003.00"
    book = openpyxl.load_workbook(io.BytesIO(client_of(msrs.db).get("/estimate/download.xlsx?account=ACME").data))
    *_, last, net = book["Estimate"].values
    assert (last[2:7:2], net[5]) == ((2215, 3, "last_bill"), 3003)

    load_peak(msrs, "2024-04-02", 1, zone="PECO")
    html = client_of(msrs.db).get("/estimate?account=ACME").text
    assert (table_rows(html, "tbody")[0][1], table_rows(html, "tfoot")[0][-1]) == ("unknown", "not known")


def test_a_repriced_difference_leads_to_pjms_row_and_to_our_quantity(client):
    html = client.get("/reconciliation?line_item=1320").text
    assert "Overbilled in these statements ($) 27.92" in text_of(html)
    assert 'class="chosen"' in linked(client, html, "PJM's row beside ours")
    explanation = linked(client, html, "Explain our amount")
    assert re.search(r"repriced; PJM prints .*ours; PJM prints .*\.csv, line \d+", text_of(explanation))
    assert "PJM's: " in text_of(explanation)
    assert 'class="chosen"' in linked(client, explanation, "PJM's row in 1ACh")

    book = openpyxl.load_workbook(io.BytesIO(client.get("/reconciliation/download.xlsx?line_item=1320").data))
    assert [row[0] for row in book["Exceptions"].values] == ["report", "1ACh"]
    assert {"1ACh", "billing_quantities"} <= {row[2] for row in book["Files"].values}


def test_statements_alone_do_not_pass_for_a_match(msrs):
    msrs("load", msrs.write("pjm.csv", network_statement(10)))
    for address in ("/", "/reconciliation"):
        text = text_of(client_of(msrs.db).get(address).text)
        assert "Overbilled in these statements ($) not known Differences 0 Not calculated 1" in text
        assert "Matches" not in text and "agrees" not in text


def test_pages_only_read(client):
    assert client.post("/").status_code == 405


def test_no_statement_is_not_shown_as_a_match(client):
    for address in ("/?month=2014-12", "/reconciliation?month=2014-12"):
        assert "Nothing was compared" in client.get(address).text


def test_a_database_with_only_accounts_has_pages(msrs):
    msrs("load", msrs.write("accounts.csv", "customer_id,customer_code\n7,ASH\n"))
    assert "No line item has an amount" in client_of(msrs.db).get("/").text


@pytest.mark.slow
def test_every_report_has_a_page_whose_links_work_on_hard_inputs(msrs):
    msrs("load", write_csv(generate(1, days=[date(2014, 11, 2)]), msrs.folder / "inputs"), "--set", "sign=keep")
    client = client_of(msrs.db)
    with reading(msrs.db) as database:
        reports = database.catalog.reports
    for report in reports:
        html = client.get(f"/reports/{report.abbreviation}").text
        assert f"<h1>{report.short_name}</h1>" in html
        for kind, link in dict(re.findall(r'<a class="(gap|detail|explained)" href="([^"]*)"', html)).items():
            linked = client.get(unescape(link))
            assert linked.status_code == 200, link
            assert kind != "gap" or 'class="tag error"' in linked.text, link


@pytest.mark.parametrize("amounts", [["0"], [None], ["-0.01"], ["5", "-3"], ["9999999999999999.99", "1"]])
def test_bars_stay_inside_the_chart(amounts):
    days = {date(2024, 2, day): amount and Decimal(amount) for day, amount in enumerate(amounts, 1)}
    chart = daily_chart(days, date(2024, 2, 1), date(2024, 2, 29))
    assert len(chart.bars) == 29
    assert "0" in [tick.label for tick in chart.ticks]
    assert all(chart.top <= bar.top < bar.top + bar.height <= chart.top + chart.height + 1 for bar in chart.bars)


@pytest.mark.slow
def test_a_load_beside_the_server_shows_on_the_next_page(msrs, own_client):
    with serving(msrs.db) as address:
        with ThreadPoolExecutor(3) as browsers:
            before = set(browsers.map(fetch, [at(address, FIRST_HOUR)] * 3))
        msrs("load", msrs.write("late.csv", CORRECTION))
        after = fetch(at(address, FIRST_HOUR))
    assert [table_rows(html, "tbody")[0][5] for html in (*before, after)] == ["273.98", "406.98"]


@pytest.mark.slow
def test_an_unfinished_download_does_not_hold_the_database(msrs, own_client):
    with own_client.get("/reports/CongCh/download.csv?account=LANTRN", buffered=False) as download:
        with msrs.start("load", msrs.write("late.csv", CORRECTION)) as load:
            assert load.wait() == 0
        assert exported_rows(download.text)[0]["DA Congestion Withdrawal Charge ($)"] == "273.98"


def test_a_database_in_use_gets_a_503_until_it_is_free(msrs, own_client, monkeypatch):
    monkeypatch.setattr("msrs.store.engine.LOCK_WAIT_SECONDS", 0)
    with held(msrs.db, read_only=False):
        busy = own_client.get("/reports")
    assert (busy.status_code, busy.headers["Retry-After"]) == (503, "5")
    assert "is in use by" in busy.text
    assert own_client.get("/reports").status_code == 200


def test_serve_refuses_a_missing_database(msrs):
    assert "There is no database" in msrs("serve", "--port", 0, exit=2).stderr


def test_serve_refuses_a_taken_port(msrs, own_client):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is taken" in msrs("serve", "--port", port, exit=2).stderr
