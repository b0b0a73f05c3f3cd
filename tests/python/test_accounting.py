"""`msrs estimate` and `msrs journal`. The rules of each basis have dbt unit tests."""

from collections import defaultdict
from dataclasses import replace
from datetime import date
from fractions import Fraction

import pytest

import oracle
import scenarios
from oracle.clock import hour_of
from oracle.energy import VIRTUAL
from oracle.inputs import grouped
from starting_points import built_once, listed, load_network, load_peak

MARCH_BILL = """REPORT NAME:,Monthly Billing Statement - CSV and XML
CUSTOMER ACCOUNT:,"Acme Power, Inc."
CUSTOMER CODE:,ACME
CUSTOMER ID:,1
FINAL BILLING STATEMENT ISSUED:,04/05/2024 09:00:00
BILLING PERIOD START DATE:,03/01/2024
BILLING PERIOD END DATE:,03/31/2024
INVOICE NUMBER:,202403311
INVOICE DUE DATE:,04/12/2024 12:00:00

CHARGES,ADJ,BILLING LINE ITEM NAME,SOURCE BILLING PERIOD START,AMOUNT ($)
1100,,Network Integration Transmission Service,,31000.00
1380,,Black Start Service,,62.00
1380,A,Black Start Service,12/01/2023,-2.00

,,Total Charges,,31060.00

CREDITS,ADJ,BILLING LINE ITEM NAME,SOURCE BILLING PERIOD START,AMOUNT ($)
2215,,Balancing Transmission Congestion,,31.00

,,Total Credits,,31.00

,,Monthly Billing Net Total,,31029.00

,,Previous Weekly Billing Net Total,,.00

,,Total Due / Receivable,,31029.00
End of Report
"""


@built_once
def load_april_after_a_bill(msrs):
    load_network(msrs)
    ledger = "line_item,ledger_account\n1100,=5650\n,2320\n"
    msrs("load", msrs.write("bill.csv", MARCH_BILL), msrs.write("ledger_accounts.csv", ledger))


def test_estimate_joins_our_lines_and_the_last_bills(msrs):
    load_april_after_a_bill(msrs)
    result = msrs("estimate", "--month", "2024-04", "--format", "csv")
    assert listed(result, "customer_code", "line_item", "amount", "net_amount", "basis") == [
        "ACME,1100,3000.00,3000.00,calculated",
        "ACME,1380,6.00,6.00,last_bill",
        "ACME,2215,3.00,-3.00,last_bill",
        "BOLT,1100,6000.00,6000.00,calculated",
    ]
    assert "Estimated through 2024-04-03" in result.stderr
    assert "No earlier bill is loaded for BOLT," in result.stderr
    assert "3,003.00" in msrs("estimate", "--account", "acme").stdout
    assert "No inputs give an amount to estimate for 2024-05" in msrs("estimate", "--month", "2024-05").stdout


def test_a_missing_rate_is_unknown_and_stops_the_accrual(msrs):
    load_april_after_a_bill(msrs)
    load_peak(msrs, "2024-04-02", 1, zone="DOM")
    result = msrs("estimate", "--account", "ACME", "--format", "csv", exit=1)
    assert listed(result, "line_item", "amount", "basis", "detail")[0] == (
        "1100,,unknown,No network rate for zone DOM, first on 2024-04-02: load network_rates."
    )
    assert "ACME has unknown lines" in msrs("journal", "--accrual", "--out", "accrual.csv", exit=1).stderr
    assert not (msrs.folder / "accrual.csv").exists()


def test_journal_posts_the_bill_and_the_accrual_reverses(msrs):
    load_april_after_a_bill(msrs)
    columns = ("posting_date", "source_month", "ledger_account", "debit", "credit")
    assert listed(msrs("journal", "--month", "2024-03", "--format", "csv"), *columns) == [
        "2024-03-31,,'=5650,31000.00,",
        "2024-03-31,,Black Start Service,62.00,",
        "2024-03-31,2023-12,Black Start Service,,2.00",
        "2024-03-31,,Balancing Transmission Congestion,,31.00",
        "2024-03-31,,2320,,31029.00",
    ]
    accrual = ("journal", "--accrual", "--account", "BOLT", "--format", "csv")
    assert "lacks 2024-04-04 to 2024-04-30" in msrs(*accrual, exit=1).stderr
    assert listed(msrs(*accrual, "--allow-gaps"), *columns) == [
        "2024-04-30,,'=5650,6000.00,",
        "2024-04-30,,2320,,6000.00",
        "2024-05-01,,'=5650,,6000.00",
        "2024-05-01,,2320,6000.00,",
    ]
    assert "No monthly bill" in msrs("journal", "--month", "2024-04", exit=2).stderr


def without_and_as_scheduled(rows, key):
    """Every third series that has a schedule loses its meter data, or gets its schedule for that."""
    lacking, scheduled = [], []
    for number, series in enumerate(grouped(rows, key).values()):
        schedule = [row for row in series if row.market == "DA"]
        is_lost = number % 3 == 0 and series[0].kind not in VIRTUAL and schedule
        lacking += schedule if is_lost else series
        scheduled += schedule + [row._replace(market="RT") for row in schedule] if is_lost else series
    return lacking, scheduled


@pytest.mark.slow
def test_assumed_amounts_are_the_reports_with_the_schedule_for_meter_data(msrs):
    inputs = scenarios.generate(5, complete=True, days=[date(2024, 11, 2), date(2024, 11, 3), date(2024, 12, 1)])
    positions = without_and_as_scheduled(
        inputs.positions, lambda row: (row.customer_code, hour_of(row), row.kind, row.pnode_id)
    )
    transactions = without_and_as_scheduled(inputs.energy_transactions, lambda row: (row.transaction_id, hour_of(row)))
    lacking, scheduled = (
        replace(inputs, positions=held, energy_transactions=deals)
        for held, deals in zip(positions, transactions, strict=True)
    )
    views, expected = oracle.calculate(scheduled), defaultdict(Fraction)
    for row in views["line_items"]:
        expected[row.customer_code, f"{row.date:%Y-%m}", row.line_item] += row.amount
    for row in views["ftr_target_allocations"]:
        expected[row.customer_code, f"{row.date:%Y-%m}", 2211] += row.target

    msrs("load", scenarios.write_csv(lacking, msrs.folder / "inputs"), "--set", "sign=keep")
    rows = msrs.checked("select customer_code, month, line_item, amount, basis from reports.estimate")
    assert {row[:3]: row[3] for row in rows} == {key: amount for key, amount in expected.items() if amount}
    assert {row[2] for row in rows if row[4] == "assumed"} == {1205, 1215, 1225}
