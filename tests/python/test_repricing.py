"""Our quantities at PJM's rates: which quantity each column takes, and that what was not loaded is not 0."""

from decimal import Decimal

import pytest

from starting_points import listed, load_network
from statement_texts import FIRST_BILL, any_statement

POSITIONS = "date,hour_ending,customer_code,market,pnode_id,kind,mw\n"
NODES = "pnode_id,zone,region\n1,PSEG,East\n2,ATSI,West\n3,,West\n"
# Market, node, kind and MW in hour 1 of 1 April. Real-time load in PSEG has 5 more in hour 2.
HELD = [
    *("DA,1,demand,100", "RT,1,demand,110", "DA,2,demand,200", "RT,2,demand,197", "DA,1,decrement,7"),
    *("DA,3,export,30", "RT,3,export,41", "DA,3,import,50", "RT,3,import,70", "DA,2,increment,13"),
]
GIVEN = {
    "load_with_losses,PSEG": 120,
    "load_with_losses,ATSI": 205,
    "bid_segments,": 3,
    "offer_segments,": 4,
    "reserved_mwh,": 50,
}
# East: |110 - 107| + 5. West: 3 and 13 in ATSI, 11 and 20 at node 3.
EAST, WEST = 8, 47
# By report, for a row of zone PSEG and hour 1 where it has those. A pair is for that row, and for one of zone PJM.
QUANTITIES = {
    "ORCh": {"3000.37": 307, "1370.12": 30},
    "ORLRCh": {"3000.37": 307, "1371.12": 30, "3001.38": EAST + WEST},
    "RegBORCh": {"1375.39": 353, "1375.43": 115, "1375.47": 238, "1375.51": 55, "1375.55": EAST, "1375.59": WEST},
    "EcLRZnChA": {"3001.12": (110, None), "3000.48": (None, 41)},
    "RegChCr": {"1340.19": 307},
    "SCCh": {"3000.39": 312, "1377.12": 41},
    "RSvcCh": {"3000.46": 115},
    # 10 MW on 30 days, and 50 MWh / 24.
    "RSuppCh": {"1330.12": (300, None), "1330.13": (None, "2.083")},
    "BlkStCh": {"1380.12": (300, None), "1380.13": (None, "2.083")},
    "1ACh": {"1320.12": (120, None), "1320.13": (None, 41 + 9)},
    **{report: {"1108.11": 300} for report in ("TranEnhCh", "GenDeactCh", "GnDctRefCh")},
    "ICTRTrEnCr": {"1108.11": 10},
    "RTOSCRCh": {"3000.47": 10},
    "InadvCh": {"3000.38": 307},
    "BalCongCr": {"3000.38": 307, "2215.12": 41},
    "LossCr": {"3000.38": 307},
    # 2 MW from a price of 1 to one of 4.
    "FTRCr": {"2211.13": 6},
    "CTRCr": {"3001.23": 11},
    "DefCr": {"3001.29": 33},
    "LMTstFlCr": {"3001.29": 33},
}
DETERMINANTS = {
    "RT Load with Losses (MWh)": 325,
    "RT PTP Transmission Use (MWh)": 41 + 9,
    "RT PTP Transmission Use Excluding Wheel-Throughs (MWh)": 41,
    "RT Network Import Use (MWh)": 25,
    "RT Spot Import Use (MWh)": 70 - 25,
    "RT Generation (MWh)": 0,
    "DA Cleared Increment Offers (MWh)": 13,
    "DA Cleared Decrement Bids (MWh)": 7,
    "DA Cleared Up To Congestion Energy (MWh)": 0,
    "UCAP Obligation (MW)": 33,
    "DA Market Bid/Offer Segments": 3,
    "Generation Offer Segments": 4,
    "9-3 Bid/Offer Segments": 7,
    "9-3 Energy (MWh)": 325 + 70 + 41 + 13 + 7,
}
SHARED = {
    "4000.01": "1", "4000.02": "ACME", "4000.03": "04/01/2024", "4000.04": "04/01/2024", "4000.05": "04/01/2024 01",
    "4000.07": FIRST_BILL, "4000.32": "PSEG", "4001.29": "PSEG",
}  # fmt: skip


def write_statement(msrs, report, rows):
    """In the report's known columns. A cell that `rows` does not give is 0."""
    [(title, numbers)] = msrs.sql(
        f"select title, column_numbers from meta.known_reports where report = '{report}' and last_day is null"
    )
    cells = [{**SHARED, **row} for row in rows]
    lines = [
        ",".join(f"{each:.3f}" if isinstance(each := row.get(number, 0), int) else each for number in numbers)
        for row in cells
    ]
    return msrs.write(f"pjm/{report}.csv", any_statement(title, numbers, lines))


@pytest.fixture(scope="module")
def supplier(module_msrs):
    msrs = module_msrs
    load_network(msrs)
    positions = "".join(f"2024-04-01,1,ACME,{row}\n" for row in HELD) + "2024-04-01,2,ACME,RT,1,demand,5\n"
    files = {
        "nodes.csv": NODES,
        "positions.csv": POSITIONS + positions,
        "given.csv": "date,customer_code,quantity,zone,value\n"
        + "".join(f"2024-04-01,ACME,{name},{value}\n" for name, value in GIVEN.items()),
        "loads.csv": "start_date,end_date,customer_code,zone,peak_load_mw\n2024-04-01,2024-04-30,ACME,PSEG,10\n",
        "ucap.csv": "date,customer_code,zone,ucap_mw\n2024-04-01,ACME,PSEG,11\n2024-04-01,ACME,ATSI,22\n",
        "wheel.csv": "date,hour_ending,transaction_id,market,kind,buyer,source_pnode_id,sink_pnode_id,mw\n"
        "2024-04-01,1,W,RT,wheel,ACME,3,2,9\n",
        "ftrs.csv": "date,customer_code,ftr_id,source_pnode_id,sink_pnode_id,mw,class_type\n"
        "2024-04-01,ACME,1,1,2,2,24H\n",
        "prices.csv": "date,hour_ending,market,pnode_id,congestion_price\n2024-04-01,1,DA,1,1\n2024-04-01,1,DA,2,4\n",
    }
    for report, columns in QUANTITIES.items():
        pairs = [value if isinstance(value, tuple) else (value, None) for value in columns.values()]
        rows = [{number: pair[at] or 0 for number, pair in zip(columns, pairs, strict=True)} for at in (0, 1)]
        write_statement(msrs, report, [rows[0], rows[1] | {"4000.32": "PJM"}][: 1 + any(rows[1].values())])
    write_statement(msrs, "9&10ChDet", [{"4000.75": name, "3012.26": value} for name, value in DETERMINANTS.items()])
    msrs("load", *(msrs.write(f"inputs/{name}", text) for name, text in files.items()), "pjm")
    return msrs


def test_each_quantity_column_takes_the_figure_worked_out_by_hand(supplier):
    cells = supplier.checked("""
        select report, column_number, formula, printed, ours
        from checked.repricing_our_figures join store.statements using (statement_id)
    """)
    assert [cell for cell in cells if cell[3] != cell[4]] == []
    of_an_account = "quantity not like 'reconciled%' and quantity not like '% of %'"
    assert len(cells) == supplier.sql(f"select count(*) from meta.own_rules where {of_an_account}")[0][0]


def test_the_quantities_view_has_each_zone_and_day(supplier):
    query = "select zone, value from reports.quantities where quantity = 'rt_load' order by zone"
    assert supplier.sql(query) == [("ATSI", 197), ("PSEG", 115)]


def regulation(hour, load, day=1):
    """The obligation is a tenth of the load, plus 2 MWh, at $50. Its mileage is three times as much."""
    obligation = Decimal(load) / 10
    adjusted, mileage = obligation + 2, (obligation + 2) * 3
    figures = {
        "1340.18": 100, "1340.19": load, "1340.20": 1000, "1340.11": obligation, "1340.12": 2, "1340.14": adjusted,
        "1340.21": 30, "1340.22": 10, "1340.23": mileage, "3001.44": 50, "1340.03": adjusted * 50, "3001.45": 1,
        "1340.04": adjusted + mileage, "2340.14": 20, "1340.15": max(adjusted - 20, 0), "1340.17": 70, "1340.16": 7,
        "1340.02": max(adjusted - 20, 0) * 10,
    }  # fmt: skip
    return {number: f"{value:.3f}" for number, value in figures.items()} | {"4000.05": f"04/{day:02}/2024 {hour:02}"}


@pytest.mark.slow
def test_a_quantity_runs_through_a_chain_of_rules_and_an_unknown_one_makes_no_exception(msrs):
    load_network(msrs)
    rows = [
        "2024-04-01,1,ACME,RT,1,demand,200",
        "2024-04-01,2,ACME,RT,1,demand,300",
        # The meter data of this hour has not arrived, and 2 April has none at all.
        "2024-04-01,3,ACME,DA,1,demand,300",
        "2024-04-03,1,ACME,RT,4,demand,10",
        "2024-04-04,1,ACME,RT,1,demand,500",
    ]
    write_statement(
        msrs, "RegChCr", [regulation(1, 200), regulation(2, 400), regulation(3, 9), regulation(1, 9, day=2)]
    )
    by_zone = {"1378.11": 10, "3000.46": 500, "3000.42": 1000, "1378.01": 5}
    # Node 4 has no zone, and of the month's peak loads only three days are loaded.
    write_statement(msrs, "RSvcCh", [by_zone | {"4000.04": f"04/0{day}/2024"} for day in (1, 3, 4)])
    write_statement(msrs, "TranEnhCh", [{"4001.31": 10, "4001.30": 1, "1108.11": 300, "1108.12": 600, "1108.01": 5}])
    msrs("load", msrs.write("positions.csv", POSITIONS + "\n".join(rows)), msrs.write("nodes.csv", NODES), "pjm")

    result = msrs("reconcile", "--all", "--format", "csv", exit=1)

    # 300 MWh give an obligation of 32, which is 12 above what was self-scheduled.
    assert sorted(listed(result, "report", "key", "column_number", "pjm", "ours", "outcome", "cause")) == [
        "RSvcCh,PSEG,1378.01,5.00,5.00,match,",
        "RegChCr,04/01/2024 01,1340.02,20.00,20.00,match,",
        "RegChCr,04/01/2024 02,1340.02,220.00,120.00,differs,1340.19",
    ]
    explained = msrs("explain", "RegChCr", "--account", "ACME", "--date", "2024-04-01", "--hour", 2).stdout
    for part in (
        "= 100 × 300 / 1000",
        "ours; PJM prints 400",
        "PJM's: pjm/RegChCr.csv, line 7",
        "positions.csv, line 3",
    ):
        assert part in explained
    assert "positions.csv, line 2" not in explained


def transactions(market, rows, day="11/03/2024"):
    """A row is its type, source, sink, and its first three hours, which on this day are 01, 02 and 02*."""
    hours = ["01", "02", "02*", *(f"{hour:02}" for hour in range(3, 25))]
    columns = ["4000.01", "4000.02", "4000.04", "4000.11", "4000.24", "4000.22"]
    columns += [f"3005.{at:02} EPT HE {hour}" for at, hour in enumerate(hours, 1)]
    lines = [f"1,ACME,{day},{row}{',' * 22},20241101.000" for row in rows]
    title = f"{'Day-Ahead' if market == 'DA' else 'Real-Time'} Daily Energy Transactions"
    return any_statement(title, [*columns, "4000.07"], lines, days=(day, day), stamp="12/09/2024 09:00:00 AM")


def test_pjms_own_transactions_become_positions_and_accounts_unless_they_do_not_add_up(msrs):
    scheduled = ["Import,7,8,-10,-10,-1", "Import,9,8,-5,,", "Export,3,4,2,2,2", "Total DA Net Interchange,,,-13,-8,1"]
    msrs.write("pjm/da.csv", transactions("DA", scheduled))
    msrs.write("pjm/rt.csv", transactions("RT", ["Import,7,8,-12,,", "RT Net Interchange,,,-12,,"]))
    refused = {
        "net.csv": (transactions("DA", ["Import,7,8,-10,,", "Total DA Net Interchange,,,-11,,"]), "line 7: the net"),
        "type.csv": (transactions("RT", ["Swap,7,8,-10,,"]), 'line 6: the Transaction Type "Swap"'),
        "hour.csv": (transactions("RT", ["Export,7,8,,,1"], day="11/04/2024"), "no hour ending 02*"),
        "cut.csv": (transactions("RT", ["Export,7,8,1,,"], day="11/05/2024").partition("End of")[0], "may lack"),
    }
    message = msrs(
        "load", *(msrs.write(name, text) for name, (text, _) in refused.items()), "--as", "positions", exit=2
    )
    assert all(cause in message.stderr for _, cause in refused.values())

    msrs("load", "pjm", "--as", "positions")

    query = """
        select market, kind, pnode_id, count(*), list(mw::integer order by interval_start_utc)[:3]
        from positions group by all order by all
    """
    assert msrs.sql(query) == [
        ("DA", "export", 3, 25, [2, 2, 2]),
        ("DA", "import", 8, 25, [15, 10, 1]),
        ("RT", "export", 3, 25, [0, 0, 0]),
        ("RT", "import", 8, 25, [12, 0, 0]),
    ]
    assert msrs.sql("select customer_id, customer_code, customer_name from accounts") == [
        (1, "ACME", "Acme Power, Inc.")
    ]
    assert msrs.sql("from pjm.statements") == []
