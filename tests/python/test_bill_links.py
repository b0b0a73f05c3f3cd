"""Every link from every line of a bill leads to rows that add up to that line."""

import re
from html import unescape

import pytest

from msrs.project import ROOT
from pages import client_of, desk_client_of, number, table_of, table_rows, text_of
from statement_texts import FIRST_BILL, any_statement, monthly_bill, schedule_1a

HOURS = [f"3012.{hour:02} EPT HE {hour:02}" for hour in range(1, 25)]
LINES = {
    "/bill/1320": "60.00", "/bill/1330 2024-02": "-3.00", "/bill/1330 2024-03": "11.00", "/bill/1380 2024-03": "7.00",
    "/bill/1140": "12.00", "/bill/1720": "9.00", "/bill/1995": "0.02",
}  # fmt: skip


def daily(title, columns, *rows, version=FIRST_BILL):
    return any_statement(
        title, ["4000.01", "4000.02", "4000.04", *columns, "4000.07"], [f"1,ACME,{row},{version}" for row in rows]
    )


@pytest.fixture(scope="module")
def client(module_msrs):
    adjustments = [
        (1330, "-3.00", "02/01/2024"),
        (1330, "5.00", "03/01/2024"),
        (1330, "6.00", "03/01/2024"),
        (1380, "7.00", "03/01/2024"),
    ]
    files = {
        "bill": monthly_bill([
            (1320, "60.00"), (1140, "12.00"), (1720, "9.00"), (1995, ".01"), adjustments[0], (1330, "11.00", "03/01/2024"),
            adjustments[3],
        ]),
        "1a": schedule_1a(10, 0, 20),
        "adjustments": any_statement(
            "Billing Line Item Adjustment Summary",
            ["4000.01", "4000.02", "4001.03", "4001.04", "4001.05", "4001.06", "3000.86", "4000.85", "4000.07"],
            [f"1,ACME,04/01/2024,{month},{item},Name,{amount},Why,{FIRST_BILL}" for item, amount, month in adjustments],
        ).replace("Start Date:", "Billing Period Start:").replace("End Date:", "Billing Period End:"),
        "hours": daily(
            "Non-Firm Point-to-Point Transmission Service Charges", ["1140.11 Data Label", *HOURS],
            "04/01/2024,Non-Firm PTP Transmission Service Charge ($)" + ",.50" * 24,
        ),
        "restated": daily("RTO Startup Cost Recovery Charge Summary", ["1720.01"], "04/01/2024,9.00", version="20240501.000"),
        "cents": daily("Ramp Charge Summary", ["1995.01"], "04/01/2024,.01", "04/02/2024,.01"),
    }  # fmt: skip
    module_msrs("load", *(module_msrs.write(f"{name}.csv", text) for name, text in files.items()))
    return client_of(module_msrs.db)


def links(html):
    return {unescape(each) for each in re.findall(r'href="(/[^"]*)"', html.partition("<main")[2])}


@pytest.mark.slow
def test_every_link_of_every_line(client):
    totals = {}
    for address in (each for each in links(client.get("/bill?month=2024-04").text) if re.match(r"/bill/\d", each)):
        line = client.get(address).text
        assert all(client.get(each).status_code == 200 for each in links(line)), address
        support = table_of(line, "support")
        (link,), ((*_, count, amount),) = links("<main" + support), table_rows(support, "tbody")
        rows = client.get(link).text
        assert re.search(r'id="line-total">([^<]*)', rows)[1] == amount
        assert len(table_rows(table_of(rows, "rows"), "tbody")) == number(count)
        download = next(each for each in links(rows) if "download.csv" in each)
        assert len(client.get(download).text.splitlines()) == number(count) + 1
        totals[" ".join([address.partition("?")[0], *re.findall("source_month=(.*)", address)])] = amount
    assert totals == LINES


def test_a_line_says_what_was_restated_and_why_cents_differ(client):
    restated = client.get("/bill/1720?account=1&month=2024-04").text
    assert "as restated since the bill" in restated
    assert "as PJM restated it" in client.get(links("<main" + table_of(restated, "support")).pop()).text
    assert "0.02 and 0.01 differ only by rounding" in text_of(client.get("/bill/1995?account=1&month=2024-04").text)


def follow_every_link(client, *bills):
    """Each leads to rows, and to a difference if the line's are not all shown. Returns the texts, by address."""
    texts = {}
    lines = {each for bill in bills for each in links(client.get(bill).text) if re.match(r"/bill/\d", each)}
    assert lines
    for line in sorted(lines):
        texts[line] = text_of(html := client.get(line).text)
        for address in (each for each in links(html) if each not in texts and not each.startswith("/bill?")):
            page = client.get(address)
            texts[address] = text_of(page.text)
            assert page.status_code == 200, (line, address)
            assert address.startswith("/disputes") or re.search(r"<tbody>\s*<tr", page.text), (line, address)
            assert 'id="overbilled">not known' not in page.text, (line, address)
            if address.startswith("/reconciliation") and "all=1" not in address:
                assert 'class="card columns difference"' in page.text, (line, address)
    return texts


@pytest.mark.slow
def test_every_link_of_the_demos_lines_has_rows_also_after_a_rebill_a_close_and_with_each_filter(own_demo):
    client = desk_client_of(own_demo.db, own_demo.folder)
    bills = [f"/bill?account=LANTRN&month={month}" for month in ("2014-09", "2014-11")]
    texts = follow_every_link(client, *bills)
    own_demo("close", "2014-11")
    own_demo("load", ROOT / "demo/rebill")
    filters = ("", "&all=1", "&version=closed", "&pjm_version=20141201.000", "&tolerance=5")
    texts |= follow_every_link(client, *(bills[1] + each for each in filters))
    assert [address for address, text in texts.items() if re.search(r"msrs (?!fetch)[a-z]+ --| --[a-z]", text)] == []


@pytest.mark.slow
def test_an_adjustment_without_a_row_of_its_own_leads_to_both_versions(msrs):
    msrs.write("in/april.csv", schedule_1a(10, 20))
    msrs.write("in/again.csv", schedule_1a(10, 15, version="20240601.000", stamp="07/07/2024 09:00:00 AM"))
    msrs.write("in/june.csv", monthly_bill([(1320, "-10.00", "04/01/2024")], month="06", issued="07/06/2024 14:00:00"))
    msrs("load", "in")
    client = client_of(msrs.db)
    follow_every_link(client, "/bill?month=2024-06")
    versions = table_of(client.get("/bill/1320?account=1&month=2024-06&source_month=2024-04").text, "versions")
    assert [row[-1] for row in table_rows(versions, "tbody")] == ["60.00", "50.00"]
    totals = {re.search(r'id="line-total">([^<]*)', client.get(each).text)[1] for each in links("<main" + versions)}
    assert totals == {"60.00", "50.00"}
