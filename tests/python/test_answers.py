"""Is the bill right, how sure is that, and what do I pay. ACME's 10 MW cost 1,000.00 a day."""

import csv
import io
from collections import defaultdict
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

from pages import client_of, text_of
from starting_points import listed, load_network
from statement_texts import monthly_bill, network_statement, schedule_1a

# The demo's six planted errors add up to the first figure.
VERDICT = [
    "PJM owes you 2,777.46, on 6 of 22 lines.",
    "Checked against your own data: 1,569,183.99 (99.9%). Checked only against PJM's own figures: 318.40. "
    "Not checked: 123.75.",
]


def test_the_command_both_pages_and_the_workbook_lead_with_the_same_sentences(demo):
    client, sizes = client_of(demo.db), defaultdict(Decimal)
    for proof, billed in demo.sql("select proof, coalesce(billed, 0) from checks.bill"):
        sizes[proof] += abs(billed)
    assert sizes == {"yours": Decimal("1569183.99"), "pjm": Decimal("318.40"), "none": Decimal("123.75")}
    assert demo("bill", exit=1).stdout.splitlines()[:2] == VERDICT

    november = demo("bill", "--month", "2014-11", exit=1).stdout.splitlines()[:2]
    assert november[0] == "PJM owes you 2,327.46, on 5 of 16 lines."
    for address in ("/", "/bill"):
        assert " ".join(november) in text_of(client.get(f"{address}?month=2014-11").text)
    sheet = openpyxl.load_workbook(io.BytesIO(client.get("/bill/download.xlsx?month=2014-11").data)).active
    assert [row[0] for row in sheet.values][1:3] == november


def test_a_bill_alone_is_not_said_to_be_right(msrs):
    said = msrs("bill", msrs.write("bill.csv", monthly_bill([(1320, "60.00")]))).stdout
    assert said.startswith("No dollar could be checked.\nNot checked: 60.00.\n")


@pytest.mark.slow
def test_a_difference_within_a_chosen_tolerance_is_not_called_rounding(msrs):
    load_network(msrs)
    msrs.write("april/nits.csv", network_statement(10, 10, 11).replace("End Date:,04/03", "End Date:,04/30"))
    msrs.write("april/bill.csv", monthly_bill([(1100, "3100.00")]))
    msrs("load", "april")
    for command in ("bill", "reconcile"):
        said = msrs(command, "--tolerance", 150).stdout
        assert ("within your tolerance of 150" in said, "rounding" in said) == (True, False)


@pytest.mark.slow
def test_what_is_due_is_every_bill_of_the_next_day_and_due_lists_the_later_ones(msrs):
    year = date.today().year + 1
    for month, amount, due in (("04", "500100.00", "01/10"), ("06", "55100.00", "01/10"), ("09", "107.00", "01/17")):
        bill = monthly_bill([(1320, amount)], month=month, issued="10/07/2024 14:00:00")
        msrs.write(
            f"in/{month}.csv",
            bill.replace("BILLING PERIOD S", f"INVOICE DUE DATE:,{due}/{year}\r\nBILLING PERIOD S", 1),
        )
    msrs("load", "in")
    assert 'id="total-due">555,000.00<' in client_of(msrs.db).get("/").text
    assert listed(msrs("due", "--format", "csv"), "amount_due") == ["500000.00", "55000.00", "7.00"]


def test_each_entry_of_the_journal_balances_and_has_an_id_of_its_own(demo):
    days = ("--account", "LANTRN", "--month", "2014-11", "--format", "csv")
    balances = defaultdict(Decimal)
    for flags in ((), ("--accrual", "--allow-gaps")):
        for row in csv.DictReader(demo("journal", *days, *flags).stdout.splitlines()):
            balances[row["entry"]] += Decimal(row["debit"] or 0) - Decimal(row["credit"] or 0)
    assert balances == {f"PJM-90101-201411-{kind}": 0 for kind in ("BILL", "ACCRUAL", "REVERSAL")}


def test_a_workbook_has_the_total_rows_but_not_where_a_ledger_would_post_them(demo):
    client = client_of(demo.db)
    costs, journal = (
        openpyxl.load_workbook(io.BytesIO(client.get(f"/{name}/download.xlsx?account=LANTRN&month=2014-11").data))
        for name in ("costs", "journal")
    )
    *rows, total = (row for row in costs.active.values if row[0] == "LANTRN")
    assert (total[2], total[3]) == ("Total", pytest.approx(sum(row[3] for row in rows), abs=0.001))
    assert [any("Total" in row for row in sheet.values) for sheet in journal] == [False, True]


def test_templates_for_a_member_are_only_its_files(msrs):
    msrs("templates", "owner", "--for", "Owner")
    assert {path.stem for path in (msrs.folder / "owner").iterdir()} == {
        "accounts", "ledger_accounts", "network_rates", "peak_loads", "transmission_owners", "zone_charge_totals",
    }  # fmt: skip
    assert "generator, owner, supplier or trader" in msrs("templates", "x", "--for", "baker", exit=2).stderr


@pytest.mark.no_refresh
def test_undoing_a_repeated_load_does_not_say_that_its_statement_went(msrs):
    for name in ("first.csv", "again.csv"):
        msrs("load", msrs.write(name, schedule_1a(10)))
    assert "statement" not in msrs("undo").stdout
    assert "1 statement" in msrs("undo").stdout
