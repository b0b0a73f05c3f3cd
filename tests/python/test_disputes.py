"""`msrs dispute`, and what `reconcile` does with disputes. ACME's 10 MW cost 1,000.00 a day."""

import openpyxl
import pytest

from starting_points import PEAK_LOADS, listed, load_network, load_peak
from statement_texts import REBILL, month_to_date, network_row, network_statement, statement

APRIL = ("--account", "ACME", "--line-item", 1100, "--month", "2024-04")


@pytest.fixture
def billed(msrs):
    load_network(msrs)
    msrs("load", msrs.write("pjm.csv", network_statement(12, 12, 13)))
    return msrs


def disputes(msrs, *options):
    result = msrs("dispute", "list", "--format", "csv", *options)
    return listed(result, "name", "claimed", "recovered", "outstanding", "status")


def test_a_dispute_is_followed_until_it_is_settled_and_its_workbook_keeps_text_as_text(billed):
    opened = billed("dispute", "open", "C-1", *APRIL, "--note", "=1+1", "--out", "claim.xlsx")
    assert "Overbilled: 700.00." in opened.stdout
    book = openpyxl.load_workbook("claim.xlsx")
    assert [cell.data_type for cell in book["Totals"]["A"] if cell.value == "=1+1"] == ["s"]
    assert book["Exceptions"].max_row == 4

    billed("load", billed.write("one.csv", network_statement(10, version=REBILL)))
    assert disputes(billed) == ["C-1,700.00,200.00,500.00,open"]
    billed("load", billed.write("rest.csv", network_statement(10, 10, version=REBILL, first_day=2)))
    assert billed.checked("select recovered, outstanding, status, note from checks.disputes") == [
        (700, 0, "settled", "=1+1")
    ]
    assert disputes(billed, "--month", "2024-05") == []


@pytest.mark.slow
def test_the_workbook_states_the_tolerance_when_the_month_has_a_bill(billed):
    billed("load", billed.write("bill.csv", monthly_bill(4, "1100,,Network,,1050.00")))
    billed("dispute", "open", "C-1", *APRIL, "--out", "claim.xlsx")
    notes = [str(cell.value) for cell in openpyxl.load_workbook("claim.xlsx")["Totals"]["A"]]
    assert any(note.endswith("A difference up to 0.01 is rounding.") for note in notes)


def test_accepting_and_opening_are_events_that_can_be_undone(billed):
    billed("dispute", "open", "C-1", *APRIL)
    (opened,) = billed.sql("select max(event_id) from store.events")[0]
    assert "Choose another name" in billed("dispute", "accept", "c-1", "--line-item", 1101, exit=2).stderr
    billed("dispute", "accept", "c-1")
    assert disputes(billed) == ["C-1,700.00,0.00,700.00,accepted"]
    assert "Undo that first" in billed("undo", opened, exit=2).stderr
    billed("dispute", "open", "C-2", *APRIL)
    assert 'the open dispute "C-2" has some of the same days' in billed("undo", opened + 1, exit=2).stderr
    billed("undo")
    assert "which accepted C-1" in billed("undo").stdout
    assert billed.sql("select is_accepted from interface.standing_disputes") == [(False,)]
    billed("undo", opened)
    assert disputes(billed) == []
    assert "already undone" in billed("undo", opened, exit=2).stderr


@pytest.mark.slow
def test_reconcile_groups_by_cause_and_new_leaves_out_the_days_of_a_dispute(billed):
    lines = [" ".join(line.split()) for line in billed("reconcile", exit=1).stdout.splitlines() if "differs " in line]
    assert lines == [
        "NITSCh ACME 1100 2024-04-01 2024-04-03 PSEG 1100.01 3 700.00 differs 3000.47 "
        "At the largest: Daily Peak Load (MW): PJM 13, ours 10"
    ]
    billed("dispute", "accept", "small", *APRIL[:4], "--start", "2024-04-01", "--end", "2024-04-02")
    rows = listed(billed("reconcile", "--format", "csv", "--report", "nitsch", exit=1), "date", "dispute")
    assert rows == ["2024-04-03,", "2024-04-01,small", "2024-04-02,small"]
    new = billed("reconcile", "--new", "--line-item", 1100, exit=1)
    assert "Overbilled in these statements: 300.00." in new.stdout
    assert "Left out: 2 exceptions under dispute small." in new.stderr
    billed("reconcile", "--new", "--end", "2024-04-02")
    assert "Nothing was compared" in billed("reconcile", "--line-item", 1210, exit=2).stderr
    assert "Nearest: NITSCh" in billed("reconcile", "--report", "NITSChh", exit=2).stderr


def test_a_refused_dispute_stores_nothing(billed):
    billed("dispute", "open", "C-1", *APRIL)
    billed.write("taken", "")
    for problem, arguments in {
        "already a dispute": ("open", "C-1", *APRIL),
        "needs an account": ("accept", "C-2"),
        "expected a name": ("open", " ", *APRIL),
        "No statement covers": ("open", "C-2", *APRIL[:4], "--month", "2024-05"),
        "both would claim": ("open", "C-2", *APRIL),
        "taken": ("accept", "C-1", "--out", "taken/claim.xlsx"),
    }.items():
        assert problem in billed("dispute", *arguments, exit=2).stderr
    assert billed.sql("select count(*) from store.events where action = 'dispute'") == [(1,)]


def test_one_dispute_takes_every_line_that_differs_and_the_bill_and_close_name_it(own_demo):
    november = ("--account", "LANTRN", "--month", "2014-11")
    own_demo("dispute", "accept", "small", *november, "--line-item", 1320, "--line-item", 1460)
    opened = own_demo("dispute", "open", "all", *november, "--out", "claim.xlsx")
    assert "line items 1100, 1210, 1610" in opened.stdout
    assert "Left out line item 1320, which dispute small has." in opened.stderr
    assert disputes(own_demo) == [
        *(f"all,{amount},0.00,{amount},open" for amount in ("1240.05", "146.25", "900.00")),
        *(f"small,{amount},0.00,{amount},accepted" for amount in ("27.92", "13.24")),
    ]
    assert ("Total", 2286.3) in [(row[0], row[-3]) for row in openpyxl.load_workbook("claim.xlsx")["Claim"].values]
    said = own_demo("bill", *november, exit=1).stdout
    assert "3 lines are disputed and 2 lines are accepted, which leaves none to look into." in said
    assert "Needs attention" not in said
    assert "No line is left" in own_demo("dispute", "open", "more", *november, exit=2).stderr
    assert "It has 1 open dispute: all." in own_demo("close", "2014-11").stderr


@pytest.mark.slow
def test_a_dispute_of_some_days_has_the_rows_that_bill_an_earlier_month_and_names_what_it_leaves_out(own_demo):
    days = ("--account", "LANTRN", "--start", "2014-11-01", "--end", "2014-11-03")
    opened = own_demo("dispute", "open", "days", *days, "--out", "claim.xlsx")
    assert "Overbilled: 1,427.46." in opened.stdout
    assert "Left out line item 1610, which no statement covers." in opened.stderr
    headers, *rows = openpyxl.load_workbook("claim.xlsx")["Exceptions"].values
    assert [row[headers.index("overbilled")] for row in rows] == [1240.05, 146.25, 27.92, 13.24]


def test_a_difference_that_grows_after_it_was_accepted_is_to_look_into_again(billed):
    billed("load", billed.write("bill.csv", monthly_bill(4, "1100,,Network,,3700.00")))
    billed("dispute", "accept", "small", *APRIL)
    assert "1 line is accepted" in billed("bill", exit=1).stdout
    load_peak(billed, "2024-04-01", 2)
    assert "accepted" not in billed("bill", exit=1).stdout
    assert listed(billed("reconcile", "--new", "--format", "csv", exit=1), "date", "overbilled") == [
        "2024-04-01,1000.00"
    ]
    assert "Overbilled: 1,500.00." in billed("dispute", "open", "big", *APRIL[:2], *APRIL[4:]).stdout


@pytest.mark.slow
def test_an_acceptance_goes_by_rows_whatever_their_day_adds_up_to(msrs):
    load_network(msrs)
    rate = msrs.write("bge.csv", "start_date,end_date,zone,annual_rate\n2024-04-01,2024-04-30,BGE,36600\n")
    own = msrs.write("own.csv", f"{PEAK_LOADS}2024-04-01,2024-04-03,ACME,BGE,10\n")
    billed = {"PSEG": (15, 10, 10), "BGE": (9, 10, 10)}
    rows = [network_row(day, mw, zone=zone) for zone in billed for day, mw in enumerate(billed[zone], 1)]
    msrs("load", rate, own, msrs.write("pjm.csv", statement("NITSCh", rows)))
    msrs("dispute", "accept", "small", *APRIL)
    # This tolerance leaves 500.00 of the day's 400.00.
    msrs("reconcile", "--new", "--tolerance", 150)
    msrs(
        "load",
        msrs.write("moved.csv", f"{PEAK_LOADS}2024-04-02,2024-04-02,ACME,PSEG,8\n2024-04-02,2024-04-02,ACME,BGE,12\n"),
    )
    new = listed(msrs("reconcile", "--new", "--format", "csv", exit=1), "date", "key", "overbilled")
    assert new == ["2024-04-02,BGE,-200.00", "2024-04-02,PSEG,200.00"]


@pytest.mark.slow
def test_a_month_to_date_bill_that_outgrows_an_acceptance_is_to_look_into_again(billed):
    billed("dispute", "accept", "small", *APRIL)
    billed("load", billed.write("noon.csv", month_to_date(1200, 1200, 1300, stamp="05/07/2024 12:00:00 PM")))
    assert "1 line is accepted" in billed("bill", exit=1).stdout
    billed("load", billed.write("later.csv", month_to_date(1200, 9000, 1300, stamp="05/07/2024 02:00:00 PM")))
    assert "accepted" not in billed("bill", exit=1).stdout


def monthly_bill(month, line):
    amount = line.rpartition(",")[2]
    return f"""REPORT NAME:,Monthly Billing Statement - CSV and XML
CUSTOMER ACCOUNT:,"Acme Power, Inc."
CUSTOMER CODE:,ACME
CUSTOMER ID:,1
BILLING PERIOD START DATE:,{month:02}/01/2024
BILLING PERIOD END DATE:,{month:02}/30/2024

CHARGES,ADJ,BILLING LINE ITEM NAME,SOURCE BILLING PERIOD START,AMOUNT ($)
{line}
,,Total Charges,,{amount}
End of Report
"""


@pytest.mark.slow
def test_a_bill_above_its_statement_and_wrong_arithmetic_are_claimed_without_any_input(msrs):
    """10 MW at 100 are printed as 1,007.00, and billed as 1,050.00."""
    row = network_row(1).replace("1000.00", "1007.00")
    msrs.write("april/nits.csv", statement("NITSCh", [row], end="04/30/2024"))
    msrs.write("april/bill.csv", monthly_bill(4, "1100,,Network,,1050.00"))
    msrs("load", "april")
    assert "Overbilled: 50.00." in msrs("dispute", "open", "C-1", *APRIL, "--out", "claim.xlsx").stdout
    (sheet,) = openpyxl.load_workbook("claim.xlsx")
    assert [(row[0], row[2]) for row in sheet.values][-3:] == [("NITSCh", 7), ("The bill", 43), ("Total", 50)]

    msrs("load", msrs.write("june.csv", monthly_bill(6, "1100,A,Network,04/01/2024,-43.00")))
    assert msrs.checked("select claimed, recovered, outstanding, status from checks.disputes") == [(50, 43, 7, "open")]
