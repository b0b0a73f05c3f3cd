"""A generator's units: its awards against PJM's credits, and what each unit earned."""

import re
from decimal import Decimal
from fractions import Fraction

import openpyxl
import pytest

import owner
from msrs.project import ROOT
from owner import BATTERY, HOURS, PEAKER, SOLAR
from pages import client_of
from starting_points import listed
from statement_texts import any_statement, monthly_bill

ACCOUNTS = 'customer_id,customer_code,customer_name\n1,ACME,"Acme Power, Inc."\n2,OTHER,Other\n'
UNITS = "unit_id,customer_code,unit_name,pnode_id\n71,ACME,Wren CT,1\n72,ACME,Wren BESS,2\n73,ACME,Wren CT 2,1\n"
AWARDS = "unit_id,product,date,hour_ending,mw,performance_score\n"


def columns_of(numbers):
    return numbers.split()


def lines(msrs):
    query = "select line_item, status, billed, ours, overbilled, detail from checks.bill"
    return {row[0]: row[1:] for row in msrs.sql(query)}


@pytest.fixture(scope="module")
def right(module_msrs):
    own = owner.figures()
    module_msrs.billed, files = owner.settle(own)
    module_msrs("load", owner.write_inputs(module_msrs, own), owner.write_statements(module_msrs, files))
    return module_msrs


def test_a_right_bill_has_no_finding_and_nearly_all_of_it_is_checked_against_the_owners_data(right):
    right("bill")
    right("reconcile")
    found = lines(right)
    assert {line: ours for line, (_, _, ours, *_) in found.items()} == {**right.billed, 2375: None}
    checked = sum(abs(billed) for status, billed, *_ in found.values() if status in ("recalculated", "repriced"))
    assert checked / sum(abs(billed) for _, billed, *_ in found.values()) > Decimal("0.95")


def test_the_earnings_add_up_to_the_bill_and_reach_the_workbook(right):
    earned, billed = right.sql("select unit_name, product, amount from reports.earnings"), right.billed
    assert sum(row[2] for row in earned) == sum(amount if line >= 2000 else -amount for line, amount in billed.items())
    assert {
        ("Wren BESS", "regulation", billed[2340]),
        ("Wren CT", "reserves", billed[2360] + billed[2362] + billed[2365]),
        ("Wren CT", "uplift", 900),
        ("Wren CT", "capacity", 30 * 40 * 120),
        ("Wren Solar", "fixed", Decimal("7500.04")),
    } <= set(earned)
    right("earnings", "--out", "earnings.xlsx")
    rows = openpyxl.load_workbook(right.folder / "earnings.xlsx").worksheets[0].values
    assert any(row[3:6] == ("Wren CT", "uplift", 900) for row in rows)


def test_each_planted_error_is_found_to_the_cent_and_names_its_unit(msrs):
    own = owner.figures()
    taken, requirements = dict(own), dict(owner.REQUIREMENTS)
    # A score too low, one under the least that is paid, and one of ours that is under it while PJM's is not.
    for hour, score in ((30, "0.7"), (32, "0.2")):
        regulation = BATTERY, HOURS[hour], "regulation"
        taken[regulation] = [(mw, Fraction(score)) for mw, _ in own[regulation]]
    own[BATTERY, HOURS[33], "regulation"] = [(mw, Fraction("0.1")) for mw, _ in own[BATTERY, HOURS[33], "regulation"]]
    taken[PEAKER, HOURS[50], "scheduling"] -= 10
    taken[PEAKER, HOURS[50], "synchronized"] -= 4
    taken[PEAKER, HOURS[51], "non_synchronized"] += 6
    taken[SOLAR, HOURS[12], "RT"] -= 9
    del requirements[SOLAR, 2330]
    (owed, _), (billed, files) = owner.settle(own), owner.settle(taken, requirements)
    msrs("load", owner.write_inputs(msrs, own), owner.write_statements(msrs, files))

    expected = {line: (owed[line] - billed[line]) * (1 if line >= 2000 else -1) for line in owed}
    found = lines(msrs)
    assert {line: row[3] for line, row in found.items()} == expected
    named = {line: "+".join(re.findall(r"Wren \w+", row[4])) for line, row in found.items() if row[0] == "differs"}
    assert named == {
        **dict.fromkeys((1205, 1215, 1225, 2330), "Wren Solar"),
        **dict.fromkeys((2360, 2362, 2365), "Wren CT"),
        2340: "Wren BESS",
    }
    by_line = "select line_item, sum(overbilled) from checks.reconciliation where outcome = 'differs' group by 1"
    of_credits = {line: expected[line] for line in (2340, 2360, 2362, 2365)}
    assert dict(msrs.sql(by_line)) == of_credits | dict.fromkeys((1205, 1215, 1225))

    for line in (2365, 2330):
        msrs("dispute", "open", line, "--account", "ACME", "--line-item", line, "--month", "2017-11")
    assert dict(msrs.sql("select line_item, claimed from checks.disputes")) == {at: expected[at] for at in (2365, 2330)}
    explained = msrs("explain", "DASRCr", "--account", "ACME", "--date", "2017-11-03", "--hour", 3).stdout
    line = int(re.search(r"inputs/awards.csv, line (\d+)", explained)[1])
    awarded = (msrs.folder / "inputs/awards.csv").read_text().splitlines()[line - 1]
    assert awarded == f"Wren CT,scheduling,{HOURS[50]},{own[PEAKER, HOURS[50], 'scheduling']},"


def reserve(msrs, rows, summary, awards, *, billed=None):
    """NSRCr at $10 in April 2024. A row is its day, hour, unit, share, MWh and credit."""
    columns = columns_of("4000.01 4000.02 4000.05 4000.63 3000.80 3001.42 2362.10 2362.11 2362.18 4000.07")
    texts = [
        f"1,ACME,04/{day:02}/2024 {hour:02},{unit},{share},10.00,{mwh}.000,,{credit}.00,20240401.000"
        for day, hour, unit, share, mwh, credit in rows
    ]
    files = {
        "accounts.csv": ACCOUNTS,
        "units.csv": UNITS,
        "awards.csv": AWARDS + "".join(f"{unit},NSR,2024-04-{day:02},{hour},{mw},\n" for day, hour, unit, mw in awards),
        "nsr.csv": any_statement("Non-Synchronized Reserve Credits", columns, texts),
        "bill.csv": monthly_bill([(2362, billed or sum(map(sum, summary.values())))]),
    }
    if summary:
        days = [f"1,ACME,04/{day:02}/2024,{paid}.00,{other}.00,20240401.000" for day, (paid, other) in summary.items()]
        numbers = columns_of("4000.01 4000.02 4000.04 2362.01 2362.02 4000.07")
        files["summary.csv"] = any_statement("Generator Portfolio Credit Summary", numbers, days)
    msrs("load", *(msrs.write(name, text) for name, text in files.items()))
    return lines(msrs)[2362]


PAID = [(1, 1, 71, 1, 5, 50), (2, 1, 71, 1, 6, 60), (3, 1, 71, 1, 7, 70)]
SUMMARY = {1: (50, 0), 2: (60, 0), 3: (70, 0)}
AWARDED = [(1, 1, 71, 5), (2, 1, 71, 6), (3, 1, 71, 7)]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rows", "summary", "awards", "expected", "said"),
    [
        # The 3rd has no award, so the line has no figure, and the difference of the 2nd still counts.
        (PAID, SUMMARY, [(1, 1, 71, 5), (2, 1, 71, 8)], ("differs", None, 20), "load ancillary_awards for 2024-04-03"),
        (PAID, SUMMARY, [*AWARDED[:2], (3, "", 71, 0)], ("differs", 110, -70), "It is about Wren CT."),
        (PAID, SUMMARY | {1: (50, 9)}, AWARDED, ("repriced", 189, 0), "9.00 is PJM's own"),
        (PAID, {}, [*AWARDED[:2], (3, 1, 71, 8)], ("differs", None, 10), "Download GenPortCr"),
        ([*PAID[:2], (3, 1, 71, 1, 7, 40)], SUMMARY | {3: (40, 0)}, AWARDED, ("differs", 180, 30), "its arithmetic"),
        ([*PAID, (4, 1, 72, ".5", 4, 40)], SUMMARY | {4: (40, 0)}, [*AWARDED, (4, 1, 72, 6)], ("differs", None, 10),
         "add up to 200.00 after their shares, and the summary to 220.00"),
        ([*PAID, (4, 1, 72, ".5", 4, 30)], SUMMARY | {4: (15, 0)}, AWARDED, ("differs", None, 5), "about Wren BESS"),
    ],
    ids=["some days", "a day of 0", "other credits", "no summary", "arithmetic", "no sum", "shared arithmetic"],
)  # fmt: skip
def test_a_line_has_our_figure_only_when_it_is_whole(msrs, rows, summary, awards, expected, said):
    status, _, ours, overbilled, detail = reserve(msrs, rows, summary, awards, billed=None if summary else 180)
    assert (status, ours, overbilled) == expected
    assert said in detail


def test_an_unpaid_award_is_new_though_its_line_was_accepted(msrs):
    reserve(msrs, PAID, SUMMARY, [*AWARDED[:2], (3, 1, 71, 8)])
    msrs("dispute", "accept", "small", "--account", "ACME", "--month", "2024-04")
    msrs("load", msrs.write("more.csv", f"{AWARDS}72,NSR,2024-04-09,24,300,\n"))
    new = msrs("reconcile", "--new", "--format", "csv", exit=1)
    assert listed(new, "key", "outcome") == ["04/09/2024 24/Wren BESS,only_ours"]
    assert "accepted" not in msrs("bill", exit=1).stdout


@pytest.mark.slow
def test_an_award_without_a_row_differs_and_keeps_its_dispute_open(msrs):
    status, _, ours, overbilled, detail = reserve(msrs, PAID, SUMMARY, [*AWARDED, (9, 24, 72, 3)])
    assert (status, ours, overbilled) == ("differs", None, 0)
    assert "more is owed" in detail
    found = msrs("reconcile", "--format", "csv", exit=1)
    assert listed(found, "key", "outcome", "overbilled") == ["04/09/2024 24/Wren BESS,only_ours,"]
    opened = msrs(
        "dispute", "open", "D", "--account", "ACME", "--line-item", 2362, "--month", "2024-04", "--out", "d.xlsx"
    )
    assert "More is owed for 1 row" in opened.stderr
    assert msrs.sql("select status from checks.disputes") == [("open",)]
    page = client_of(msrs.db).get("/reconciliation?month=2024-04")
    assert "has 3 MWh of non-synchronized for Wren BESS" in page.text

    # May's bill pays it, and April's statements are restated.
    later = {"nsr": "1,ACME,04/09/2024 24,72,1,10.00,3.000,,30.00,", "summary": "1,ACME,04/09/2024,30.00,0.00,"}
    for name, row in later.items():
        text = (msrs.folder / f"{name}.csv").read_text().replace("End of", f"{row}20240401.000\nEnd of")
        msrs.write(f"may/{name}.csv", text.replace("20240401.000", "20240501.000").replace("05/07/", "06/07/"))
    msrs.write("may/bill.csv", monthly_bill([(2362, 30, "04/01/2024")], month="05", issued="06/06/2024 14:00:00"))
    msrs("load", "may")
    assert msrs.sql("select status, overbilled from checks.bill where month = '2024-04'") == [("settled", 0)]
    assert msrs.sql("select status, recovered from checks.disputes") == [("settled", 30)]


@pytest.fixture
def with_units(msrs):
    msrs("load", msrs.write("accounts.csv", ACCOUNTS), msrs.write("units.csv", UNITS))
    return msrs


@pytest.mark.no_refresh
def test_a_bad_award_is_refused_with_its_line(with_units):
    rows = ["71,regulation,2024-04-01,1,5,0.9", "Wren,regulation,2024-04-01,1,5,", "71,regulation,2024-04-01,2,5,1.2"]
    refusal = with_units(
        "load", with_units.write("a.csv", AWARDS + "\n".join([*rows, "71,SR,2024-04-01,3,-5,"])), exit=2
    )
    assert 'line 3, unit_id: found "Wren", expected the ID or name of a unit' in refusal.stderr
    assert 'line 4, performance_score: found "1.2"' in refusal.stderr
    assert 'line 5, mw: found "-5' in refusal.stderr
    assert with_units.sql("from ancillary_awards") == []


@pytest.mark.no_refresh
def test_awards_may_have_a_column_for_each_hour(with_units):
    hours = ",".join(f"HE{hour}" for hour in range(1, 25))
    with_units(
        "load", with_units.write("wide.csv", f"Unit,Product,Date,Score,{hours}\nWren CT,Reg,4/1/2024,97%{',5' * 24}")
    )
    stored = "select unit_id, market, performance_score, sum(mw) from ancillary_awards group by all"
    assert with_units.sql(stored) == [(71, "RT", Decimal("0.97"), 120)]


@pytest.mark.no_refresh
def test_a_unit_gives_a_meters_account_and_node_and_two_at_one_node_never_replace_each_other(with_units):
    msrs, header = with_units, "Unit,market,date,hour_ending,kind,mw\n"
    both = msrs.write("both.csv", header + "wren  ct,RT,2024-04-01,1,generation,5\n73,RT,2024-04-01,1,generation,5\n")
    assert "--sum" in msrs("load", both, exit=2).stderr
    msrs("load", both, "--sum")
    assert msrs.sql("select customer_code, pnode_id, mw from positions") == [("ACME", 1, 10)]
    one = msrs.write("one.csv", "market,date,hour_ending,kind,mw\nRT,2024-04-01,1,generation,7\n")
    assert "would replace" in msrs("load", one, "--set", "unit_id=Wren CT", exit=2).stderr
    elsewhere = msrs.write("other.csv", f"pnode_id,{header}2,71,RT,2024-04-02,1,generation,5\n")
    assert 'line 2, pnode_id: found "2", expected what units has' in msrs("load", elsewhere, exit=2).stderr


def test_a_unit_stays_while_rows_name_it_and_its_new_account_changes_a_closed_month(with_units):
    msrs = with_units
    msrs("load", msrs.write("fixed.csv", "term,unit_id,line_item,annual_amount\n2024-04,71,2930,1200\n"))
    msrs("close", "2024-04")
    moved = msrs("load", msrs.write("units.csv", UNITS.replace("71,ACME", "71,OTHER")))
    assert "This changed 2024-04, which is closed" in moved.stderr
    query = "select customer_code, line_item, name, sum(amount) from reports.line_items group by all"
    assert msrs.sql(query) == [("OTHER", 2930, "Line item 2930", 100)]
    fewer = msrs.write("units.csv", UNITS.replace("71,ACME,Wren CT,1\n", ""))
    assert (
        "fixed.csv, line 2, unit_id: 71 would no longer be in units" in msrs("load", fewer, "--replace", exit=2).stderr
    )


def test_the_deficiency_charge_supports_the_line_of_its_type(msrs):
    columns = columns_of("4000.01 4000.02 4000.04 4001.24 3001.26 3001.35 3001.60 3001.61 3001.28 4000.07")
    rows = [
        f"1,ACME,04/0{day}/2024,{kind},2.0,100.00,200.00,50.00,{charge},20240401.000"
        for day, kind, charge in [
            (1, "Capacity Resource Deficiency", "150.00"),
            (2, "Capacity Resource Deficiency", "190.00"),
            (3, "Generation Resource Rating Test Failure", "150.00"),
        ]
    ]
    statement = msrs.write("pjm/charge.csv", any_statement("Non-Compliance Charge Summary", columns, rows))
    # A schedule's name is no Deficiency Type, whatever words they share.
    fees = columns_of("4000.01 4000.02 4000.04 4000.74 3012.29 4000.07")
    fee = "1,ACME,04/01/2024,9-5: Capacity Resource and Obligation Management,7.00,20240401.000"
    schedule = msrs.write("pjm/fees.csv", any_statement("Schedule 9 and 10 Charge Details", fees, [fee]))
    bill = msrs.write("pjm/bill.csv", monthly_bill([(1305, 7), (1661, 340), (1662, 150)]))
    found = msrs("bill", statement, schedule, bill, "--format", "csv", exit=1)
    assert listed(found, "line_item", "overbilled") == ["1661,40.00", "1305,0.00", "1662,0.00"]


def page_blocks(language):
    text = (ROOT / "docs/generator.md").read_text("utf-8")
    return [body for tag, body in re.findall(r"```(\w*)\n(.*?)```", text, re.DOTALL) if tag == language]


def test_the_manuals_month_and_its_newer_layout_give_what_it_shows(msrs):
    names = ("accounts", "units", "awards", "fixed", "new/statement", "new/awards", "new/rules")
    files = [msrs.write(f"{name}.csv", text) for name, text in zip(names, page_blocks("csv"), strict=True)]
    msrs("load", *files[:4], ROOT / "demo/statements")
    printed = msrs("reconcile", "--report", "RegCr", exit=1).stdout + msrs("earnings", "--month", "2014-11").stdout
    for line in "".join(page_blocks("text")).splitlines():
        assert " ".join(line.split()) in " ".join(printed.split())

    msrs("load", "new")
    found = "select key, cause, overbilled from checks.reconciliation where date > '2025-01-01' and outcome <> 'match'"
    assert msrs.sql(found) == [("10/01/2025 08:10/Heron Ridge Battery", "2340.61", 27)]

    halved = page_blocks("csv")[4].replace("1.000000", ".500000").replace("09:00:00", "10:00:00")
    msrs("load", msrs.write("halved.csv", halved))
    assert msrs.sql(found)[0][2] == Decimal("13.50")
    msrs("undo")

    # A summary now bills the line, so the new report is its parts.
    summary = any_statement(
        "Generator Portfolio Credit Summary",
        columns_of("4000.01 4000.02 4000.04 2340.02 2340.03 2340.04 4000.07"),
        ["90202,HERON,10/01/2025,,72.00,,20251001.000"],
        days=("10/01/2025", "10/01/2025"),
        stamp="11/06/2025 09:00:00 AM",
    )
    bill = monthly_bill([(2340, 72)], month="10", last_day=1, issued="11/05/2025 14:00:00").replace("/2024", "/2025")
    bill = bill.replace("ACME", "HERON").replace("ID:,1", "ID:,90202")
    msrs("load", msrs.write("later/summary.csv", summary), msrs.write("later/bill.csv", bill))
    assert msrs.sql("select supported, ours, overbilled from checks.bill where month = '2025-10'") == [(72, 99, 27)]
