"""What is missing on our side is no claim against PJM, and what is wrong on PJM's still is.

April 2024 has 720 hours. Energy costs 30 a day ahead and 40 in real time, and congestion 2 in real time.
"""

import re

import pytest

from pages import client_of, text_of
from starting_points import ACCOUNTS, PEAK_LOADS, listed, load_network
from statement_texts import any_statement, monthly_bill, network_row, statement

POSITIONS = "start_date,end_date,hour_ending,customer_code,market,pnode_id,kind,mw\n"
ALL_HOURS = range(1, 25)


def positions(market, node, mw, kind="demand", days=("04-01", "04-30"), hours=ALL_HOURS):
    return "".join(f"2024-{days[0]},2024-{days[1]},{hour},ACME,{market},{node},{kind},{mw}\n" for hour in hours)


def load_month(msrs, rows, lines, *others, evening_price=40):
    prices = "".join(
        f"2024-04-01,2024-04-30,{hour},{market},{node},{price},0\n"
        for hour in ALL_HOURS
        for node in (1, 2)
        for market, price in (("DA", "30,0"), ("RT", f"{evening_price if hour == 24 else 40},2"))
    )
    header = "start_date,end_date,hour_ending,market,pnode_id,energy_price,congestion_price,loss_price\n"
    files = {
        "accounts": ACCOUNTS,
        "prices": header + prices,
        "positions": POSITIONS + rows,
        "bill": monthly_bill(lines),
    }
    msrs("load", *(msrs.write(f"{name}.csv", text) for name, text in files.items()), *others)


def bill(msrs, *options, exit=1):
    return sorted(listed(msrs("bill", "--format", "csv", *options, exit=exit), "line_item", "status", "overbilled"))


def test_a_meter_that_is_not_loaded_is_a_gap_until_the_row_in_its_message_is(msrs):
    """ACME bids 10 MW at node 1, and is metered with 12 at node 2. PJM bills 1205 too high by 100."""
    rows = positions("DA", 1, 10) + positions("RT", 2, 12)
    load_month(msrs, rows, [(1200, 720 * 300), (1205, 720 * 80 + 100), (1215, 720 * 4)])
    assert bill(msrs, exit=0) == ["1200,recalculated,0.00", "1205,unchecked,", "1215,unchecked,"]
    assert "`msrs gaps` says what to load" in msrs("bill").stdout
    # With the schedule taken for a second load, the accrual would double.
    assert "1205,unknown" in listed(msrs("estimate", "--format", "csv", exit=1), "line_item", "basis")
    header, row = re.search(r"header (\S+): (\S+)", msrs("gaps", exit=1).stdout).groups()
    msrs("close", "2024-04", exit=1)
    msrs("load", msrs.write("zero.csv", f"{header}\n{row}\n"))
    assert bill(msrs) == ["1200,recalculated,0.00", "1205,differs,100.00", "1215,recalculated,0.00"]
    assert msrs("gaps").stdout == "No gaps.\n"


@pytest.mark.slow
def test_a_row_of_0_at_the_zone_does_not_pass_for_the_aggregates_meter_data(msrs):
    rows = positions("DA", 1, 10) + positions("RT", 1, 0, hours=[""])
    load_month(msrs, rows, [(1200, 720 * 300), (1205, 720 * 80), (1215, 720 * 4)])
    assert bill(msrs) == ["1200,recalculated,0.00", "1205,doubtful,", "1215,doubtful,"]


@pytest.mark.parametrize(
    ("second_node", "says"),
    [
        (
            "".join(positions(market, 2, mw, days=("04-01", "04-20")) for market, mw in (("DA", 10), ("RT", 12))),
            "10 days from 2024-04-21 to 2024-04-30 (series_stops)",
        ),
        (positions("RT", 2, 12), "No DA demand is loaded at node 2"),
    ],
    ids=["a file cut short", "a schedule not loaded"],
)
@pytest.mark.slow
def test_a_right_bill_is_doubtful_where_one_node_lacks_rows(msrs, second_node, says):
    rows = positions("DA", 1, 10) + positions("RT", 1, 12) + second_node
    load_month(msrs, rows, [(1200, 720 * 600), (1205, 720 * 160), (1215, 720 * 8)])
    assert bill(msrs) == ["1200,doubtful,", "1205,doubtful,", "1215,doubtful,"]
    (detail,) = msrs.sql("select detail from checks.bill where line_item = 1200")[0]
    assert "The bill has 432000.00, and our figure is " in detail and says in detail
    assert "Confirm or correct" not in text_of(client_of(msrs.db).get("/bill/1200?account=1").text)


@pytest.mark.parametrize(
    ("rows", "evening_price", "expected"),
    [
        # It lists only the two hours in which it runs, so an hour without a row may be one whose data is lost.
        (positions("RT", 1, 12, "generation", hours=[17, 18]), 40, ["1200,doubtful,", "1205,doubtful,"]),
        (positions("RT", 1, 12, "generation", hours=[17, 18]) + positions("RT", 1, 0, "generation", hours=[""]), 40,
         ["1200,differs,5.00", "1205,differs,7.00"]),
        # Where prices move, an hourly meter cannot give what PJM settles by five minutes.
        (positions("RT", 1, 12, "generation", hours=[17, 18]) + positions("RT", 1, 0, "generation", hours=[""]), 41,
         ["1200,differs,5.00", "1205,doubtful,"]),
    ],
    ids=["running hours", "with a row of 0", "prices that move"],
)  # fmt: skip
@pytest.mark.slow
def test_a_peaker_that_is_underpaid(msrs, rows, evening_price, expected):
    schedule = positions("DA", 1, 10, "generation", hours=[17, 18])
    lines = [(1200, -60 * 300 + 5), (1205, -60 * 80 + 7), (1215, -60 * 4)]
    load_month(msrs, schedule + rows, lines, evening_price=evening_price)
    assert bill(msrs) == [*expected, "1215,recalculated,0.00"]


def test_a_hole_is_no_claim_in_a_statement_or_a_dispute_either(msrs):
    load_network(msrs)
    rows = [network_row(day, zone=zone) for day in (1, 2, 3) for zone in ("PSEG", "PECO")]
    msrs.write("in/nits.csv", statement("NITSCh", rows))
    msrs.write("in/bill.csv", monthly_bill([(1100, 6000)], last_day=3))
    msrs.write("in/peco-rates.csv", "start_date,end_date,zone,annual_rate\n2024-04-01,2024-04-30,PECO,36600\n")
    msrs.write("in/peco.csv", PEAK_LOADS + "".join(f"2024-04-0{day},2024-04-0{day},ACME,PECO,10\n" for day in (1, 3)))
    msrs("load", "in")
    assert bill(msrs) == ["1100,doubtful,"]
    found = msrs("reconcile", "--account", "ACME", "--format", "csv", exit=1)
    assert listed(found, "date", "key", "overbilled", "outcome") == ["2024-04-02,PECO,,not_calculated"]
    msrs("dispute", "open", "D", "--account", "ACME", "--line-item", "1100", "--month", "2024-04")
    assert msrs.sql("select claimed, status from checks.disputes") == [(0, "open")]


@pytest.mark.slow
def test_a_year_of_another_length_is_no_claim(msrs):
    """36,600 a year is 100.273973 a day in a year of 365 days."""
    load_network(msrs)
    msrs("load", msrs.write("bill.csv", monthly_bill([(1100, "3008.22")], last_day=3)))
    assert bill(msrs) == ["1100,doubtful,"]
    rates = "start_date,end_date,zone,annual_rate,days_in_year\n2024-04-01,2024-05-31,PSEG,36600,366\n"
    msrs("load", msrs.write("rates.csv", rates))
    assert bill(msrs) == ["1100,differs,8.22"]


@pytest.mark.slow
def test_what_the_reconciliation_gives_back_is_settled_and_recovered(msrs):
    """PJM billed April on 13 MW for the 12 that were scheduled. The meters show 14, so June bills only one more."""
    final = "start_date,end_date,hour_ending,customer_code,pnode_id,mw\n"
    final += "".join(f"2024-04-01,2024-04-30,{hour},ACME,1,14\n" for hour in ALL_HOURS)
    lines = [(1200, 720 * 300), (1205, 720 * 120), (1215, 720 * 6)]
    load_month(msrs, positions("DA", 1, 10) + positions("RT", 1, 12), lines, msrs.write("final_loads.csv", final))
    msrs("dispute", "open", "D", "--account", "ACME", "--line-item", "1205", "--month", "2024-04")
    june = monthly_bill([(1400, 720 * 40), (1410, 720 * 2)], month="06", issued="07/08/2024 14:00:00")
    msrs("load", msrs.write("june.csv", june))
    settled = [f"{line},settled,0.00" for line in (1205, 1215, 1400, 1410)]
    assert bill(msrs, exit=0) == ["1200,recalculated,0.00", *settled]
    assert bill(msrs, "--month", "2024-06", "--tolerance", "1", exit=0) == settled[2:]
    assert msrs.sql("select claimed, recovered, outstanding, status from checks.disputes") == [
        (28800, 28800, 0, "settled")
    ]


def test_a_first_accrual_says_that_it_is_partial(msrs):
    load_network(msrs)
    done = msrs("journal", "--accrual", "--allow-gaps", "--account", "ACME", "--month", "2024-04", "--format", "csv")
    assert "No earlier bill is loaded for ACME" in done.stderr
    assert "partial, without the lines that only an earlier bill would give" in listed(done, "memo")[1]


def test_a_score_under_a_quarter_earns_nothing(msrs):
    columns = ["4000.01", "4000.02", "4000.04", "2340.17", "2340.18", "2340.35", "3001.44", "2340.36", "4000.07"]
    rows = [
        f"1,ACME,04/0{day}/2024,10.000,,{score},20.00,{credit},20240401.000"
        for day, (score, credit) in enumerate([(".900000", "180.00"), (".250000", "50.00"), (".240000", ".00"),
                                               (".200000", "40.00")], 1)
    ]  # fmt: skip
    found = msrs(
        "verify", msrs.write("pjm.csv", any_statement("Regulation Credits", columns, rows)), "--format", "csv", exit=1
    )
    assert listed(found, "date", "printed", "expected") == ["2024-04-04,40.00,0.00"]
