"""An invented supplier from February to May 2024, over the spring clock change. Every figure is worked out by hand.

It schedules 10 MW, and uses 12 in real time. Energy costs 30 a day ahead and 40 in real time, and nothing else does.
The meters later show 13 MW in February and 11 in March. The months have 696, 743, 720 and 744 hours.
"""

import calendar
import csv
import io
from datetime import datetime, timedelta
from decimal import Decimal

import openpyxl
import pytest

from pages import client_of, text_of
from starting_points import ACCOUNTS, listed
from statement_texts import monthly_bill

HOURS = {2: 696, 3: 743, 4: 720, 5: 744}
RECONCILED = {4: 696 * 40, 5: -743 * 40}


def hourly(first_month, last_month):
    first = datetime(2024, 2, 1, 5) + timedelta(hours=sum(HOURS[month] for month in range(2, first_month)))
    return [
        first + timedelta(hours=at) for at in range(sum(HOURS[month] for month in range(first_month, last_month + 1)))
    ]


def invoice(month, reconciled=None, before=0):
    lines = [(1200, f"{HOURS[month] * 300}.00"), (1205, f"{HOURS[month] * 80}.00")]
    lines += [(1400, f"{reconciled or RECONCILED[month]}.00")] if month in RECONCILED else []
    net = sum(Decimal(amount) for _, amount in lines)
    text = monthly_bill(
        lines,
        month=f"{month:02}",
        last_day=calendar.monthrange(2024, month)[1],
        issued=f"0{month + 1}/07/2024 14:00:00",
    )
    return text.replace("Total,,100.00", f"Total,,{before}").replace(f"Due,,{net - 100}", f"Due,,{net - before}")


def weekly(day, before):
    """Of May. A day costs 24 x 380."""
    net = day * 9120
    return (
        "REPORT NAME:,Weekly Billing Statement - CSV and XML\n"
        'CUSTOMER ACCOUNT:,"Acme Power, Inc."\nCUSTOMER CODE:,ACME\n'
        f"CUSTOMER ID:,1\nBILLING PERIOD START DATE:,05/01/2024\nBILLING PERIOD END DATE:,05/{day}/2024\n"
        f"CHARGES,BILLING LINE ITEM NAME,AMOUNT ($)\n1200,DA Energy,{day * 7200}\n1205,RT Energy,{day * 1920}\n"
        f",Total Charges,{net}\n,Weekly Billing Net Total,{net}\n,Previous Weekly Billing Net Total,{before}\n"
        f",Total Due,{net - before}\nEnd of Report\n"
    )


@pytest.fixture(scope="module")
def supplier(module_msrs):
    write, hours = module_msrs.write, hourly(2, 5)
    write("in/accounts.csv", ACCOUNTS)
    prices = (f"{market},{hour},1,{price},0,0\n" for hour in hours for market, price in (("DA", 30), ("RT", 40)))
    write(
        "in/prices.csv",
        "market,interval_start_utc,pnode_id,energy_price,congestion_price,loss_price\n" + "".join(prices),
    )
    positions = (f"ACME,{market},{hour},1,demand,{mw}\n" for hour in hours for market, mw in (("DA", 10), ("RT", 12)))
    write("in/positions.csv", "customer_code,market,interval_start_utc,pnode_id,kind,mw\n" + "".join(positions))
    finals = (f"ACME,{hour},1,{mw}\n" for month, mw in ((2, 13), (3, 11)) for hour in hourly(month, month))
    write("in/final_loads.csv", "customer_code,interval_start_utc,pnode_id,mw\n" + "".join(finals))
    write(
        "in/deals.csv",
        "start_date,end_date,customer_code,deal_id,kind,pnode_id,shape,mw,price,is_financial\n"
        "2024-04-01,2024-06-30,ACME,SWAP,purchase,1,5x16,5,35,yes\n",
    )
    write(
        "in/books.csv",
        "start_date,end_date,customer_code,book,load_mwh\n"
        + "".join(f"2024-04-01,2024-04-30,ACME,{book},96\n" for book in "ABC"),
    )
    for month in HOURS:
        write(f"in/bill-{month}.csv", invoice(month, before=29 * 9120 * (month == 5)))
    write("in/week-22.csv", weekly(22, 15 * 9120))
    write("in/week-29.csv", weekly(29, 22 * 9120))
    module_msrs("load", "in")
    return module_msrs


@pytest.fixture
def own(msrs, supplier):
    msrs.db.write_bytes(supplier.db.read_bytes())
    return msrs


def table(msrs, command, *columns, exit=0):
    return listed(msrs(*command.split(), "--format", "csv", exit=exit), *columns)


def test_four_right_months_have_no_finding(supplier):
    lines = table(supplier, "bill", "status", "overbilled")
    assert lines == ["recalculated,0.00"] * 10
    assert table(supplier, "gaps", "message") == []
    assert table(supplier, "totals --month 2024-04", "line_item", "amount")[-1] == "1400,27840.00"
    assert table(supplier, "bill --through 2024-05-22", "line_item", "ours") == ["1200,158400.00", "1205,42240.00"]


def test_each_payment_takes_off_the_one_before(supplier, own):
    assert table(supplier, "payments --month 2024-05", "end_date", "amount_due", "status") == [
        "2024-05-22,63840.00,supported",
        "2024-05-29,63840.00,supported",
        "2024-05-31,-11480.00,supported",
    ]
    own("load", own.write("short.csv", invoice(5, reconciled=743 * 40, before=164480).replace("14:00", "15:00")))
    assert table(own, "payments --month 2024-05", "status", exit=1)[-1] == "differs"
    (first, *_) = table(own, "bill --month 2024-05", "line_item", "overbilled", "detail", exit=1)
    assert first.startswith("1400,59440.00,Our figure is -29720.00: the same with the other sign.")


def test_a_deal_is_valued_in_its_hours(supplier):
    # April has 22 working days, May 22 and June 20, each of 16 hours. June has no prices.
    assert table(supplier, "deals", "month", "mwh", "contract_amount", "market_value", "gain", exit=None) == [
        "2024-04,1760.00,61600.00,52800.00,-8800.00",
        "2024-05,1760.00,61600.00,52800.00,-8800.00",
        "2024-06,1600.00,56000.00,,",
    ]


def test_the_costs_are_by_operating_month_and_the_books_add_up(supplier, tmp_path):
    costs = table(supplier, "costs", "month", "component", "amount", "per_mwh", "volume_effect")
    assert costs[:4] == [
        "2024-02,energy,292320.00,32.3077,",
        "2024-03,energy,252620.00,30.9091,-28269.23",
        "2024-04,energy,273600.00,31.6667,14434.55",
        "2024-04,deals,8800.00,1.0185,0.00",
    ]
    assert [
        row for row in table(supplier, "books --month 2024-04", "component", "book", "amount") if "deals" in row
    ] == [
        "deals,A,2933.34",
        "deals,B,2933.33",
        "deals,C,2933.33",
    ]
    entries = list(
        csv.DictReader(io.StringIO(supplier("journal", "--month", "2024-04", "--by-book", "--format", "csv").stdout))
    )
    assert [sum(Decimal(row[side] or 0) for row in entries) for side in ("debit", "credit")] == [301440] * 2
    supplier("costs", "--out", tmp_path / "costs.xlsx")
    assert any(sheet._charts for sheet in openpyxl.load_workbook(tmp_path / "costs.xlsx"))


def test_the_first_page_says_what_is_due_and_awaited(supplier):
    first = text_of(client_of(supplier.db).get("/?month=2024-05").text)
    assert "ACME is paid ($) 11,480.00" in first
    assert "load of April 2024 awaits its reconciliation, on the bill for June" in first
    assert "March 2024 awaits" not in first


@pytest.mark.slow
def test_final_data_is_not_taken_for_a_correction_and_is_never_charged_from_nothing(own):
    own("report", "SpotMktCh", "--month", "2024-04", "--out", "spot.csv")
    own("load", own.write("pjm.csv", (own.folder / "spot.csv").read_text().replace(" (shadow)", "")))
    own.write(
        "meters.csv", "customer_code,market,kind,interval_start_utc,pnode_id,mw\nACME,RT,demand,2024-04-02 04:00,1,14\n"
    )
    assert "--as final_loads" in own("load", "meters.csv", exit=2).stderr
    own("load", "meters.csv", "--as", "final_loads")
    assert own.sql(
        "select count(*), count(energy_charge), sum(energy_charge)"
        " from reports.load_reconciliation where date = '2024-04-02'"
    ) == [(24, 1, 80)]


def meter(msrs, name, mw, *, day="04-02", market="RT", code="ACME"):
    header = "customer_code,market,kind,interval_start_utc,pnode_id,mw\n"
    return msrs.write(name, f"{header}{code},{market},demand,2024-{day} 12:00,1,{mw}\n")


@pytest.mark.sampled
@pytest.mark.parametrize("checks_wait", [False, True])
def test_a_recalculated_invoice_alone_guards_the_demand_that_it_billed(own, checks_wait):
    if checks_wait:
        own("load", own.write("accounts.csv", "customer_id,customer_code\n77,OTHER\n"), "--no-refresh")
    assert own.sql("select count(*) from steps.waiting_months where month = '2024-04-01'") == [(checks_wait,)]
    others = meter(own, "a.csv", 9, market="DA"), meter(own, "b.csv", 12, day="04-03")
    refusal = own("load", *others, meter(own, "meters.csv", 14), exit=2).stderr
    assert refusal.startswith(
        "meters.csv: for ACME from 2024-04-02 to 2024-04-02, it would change RT demand that line 1205 of PJM's invoice"
        " agrees with. If it is final meter data, load it with --as final_loads."
    )
    own("load", "meters.csv", "--as", "positions")
    # The line now differs by 2 MWh at 40, so the next change may well be a correction.
    own("load", meter(own, "meters.csv", 15))


@pytest.mark.slow
def test_the_guard_lets_pass_what_changes_no_billed_demand(own):
    own(
        "load",
        own.write("accounts.csv", "customer_id,customer_code\n77,OTHER\n"),
        meter(own, "same.csv", 12),
        meter(own, "ahead.csv", 9, market="DA"),
        meter(own, "june.csv", 14, day="06-02"),
        meter(own, "other.csv", 14, code="OTHER"),
    )
