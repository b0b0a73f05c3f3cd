"""Every link from every line of a bill leads to rows that add up to that line."""

import re
from html import unescape

import pytest

from pages import client_of, number, table_of, table_rows, text_of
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
