"""No row takes another's place, or stays, by mistake. And nothing of the user's is overwritten."""

import io
import os
import re
import stat
import zipfile

import pytest
import xlsxwriter

from loading import ACCOUNTS, METER, PEAK_LOADS, POSITIONS, load, refusal, rows, stored, unzipped, workbook, zipped
from starting_points import listed
from statement_texts import FIRST_BILL, REBILL, any_statement, network_row, network_statement, statement

pytestmark = pytest.mark.no_refresh

PEAKS = "date, customer_code, peak_load_mw::integer from peak_loads"
SALE = "ACME,DA,2024-04-01 14:00,1,sale"


def peaks(*days, code="ACME", month=4, mw=1):
    return PEAK_LOADS + "".join(f"2024-{month:02}-{day:02},{code},PECO,{mw}\n" for day in days)


def test_a_deleted_row_is_asked_about_once_and_only_within_the_files_days_and_accounts(msrs):
    stored(msrs, peaks(1, 2, 3, month=3), PEAKS)
    stored(msrs, peaks(1, 2, 3, code="BIRCH"), PEAKS)
    assert len(stored(msrs, peaks(1, 2, 3), PEAKS)) == 9
    assert re.search("lacks 1 row .* line 3.* --replace.* --keep", refusal(msrs, peaks(1, 3)))
    assert len(stored(msrs, peaks(1, 3), PEAKS, "--keep")) == 9
    assert len(stored(msrs, peaks(1, 3, mw=2), PEAKS)) == 9

    left = stored(msrs, peaks(1, 3), PEAKS, "--replace")

    # March and Birch came from the same path, and are no copies of this file.
    assert len(left) == 8
    assert "2024-04-02 ACME 1" not in left
    assert listed(msrs("history", "--format", "csv"), "accounts")[-4:] == ["ACME"] * 4


def test_a_second_deal_never_replaces_the_first(msrs):
    def deal(name, mw):
        return f"Deal,{POSITIONS}{name},{SALE},{mw}\n"

    total = "sum(mw)::integer from positions"
    stored(msrs, deal("D1", 5), total, name="monday.csv")
    assert stored(msrs, deal("d1", 6), total, name="corrected.csv") == ["6"]
    assert re.search("tuesday.csv.*corrected.csv.*D1", refusal(msrs, deal("D2", 6), name="tuesday.csv"))
    msrs("load", "corrected.csv", "tuesday.csv", "--sum")
    assert rows(msrs, total) == ["12"]
    assert "tuesday.csv" in refusal(msrs, deal("D1", 7), name="one-part.csv")
    assert stored(msrs, deal("D3", 7), total, "--ignore", "Deal", name="instead.csv") == ["7"]


def test_equal_sales_are_asked_about_and_equal_readings_count_once(msrs):
    assert "line 3 and line 2: the two rows are equal" in refusal(msrs, POSITIONS + f"{SALE},5\n" * 2)
    assert "DA 5 MWh" in load(msrs, POSITIONS + f"{SALE},5\n".replace("sale", "demand") * 2).stdout


def test_a_day_far_off_its_series_asks_for_the_unit(msrs):
    def day(number, mw, hours=24):
        return "date,hour_ending,mw\n" + "".join(f"2024-04-{number:02},{hour + 1},{mw}\n" for hour in range(hours))

    largest = "max(mw)::integer from positions"
    stored(msrs, day(1, 3), largest, *METER)
    assert "901 MW, and the largest that is stored for its series is 3 MW" in refusal(msrs, day(2, 901), *METER)
    assert "--set uom" in refusal(msrs, day(2, "0.009"), *METER)
    assert stored(msrs, day(2, 0), largest, *METER) == ["3"]
    assert stored(msrs, day(3, 3000), largest, *METER, "--set", "uom=kw") == ["3"]
    assert stored(msrs, day(4, 900), largest, *METER) == ["900"]


def transactions(market, *lines, version=FIRST_BILL):
    """Each line is a type, the same MWh in every hour, and the node."""
    title = f"{ {'DA': 'Day-Ahead', 'RT': 'Real-Time'}[market] } Daily Energy Transactions"
    hours = [f"3012.{hour:02} EPT HE {hour:02}" for hour in range(1, 25)]
    columns = ["4000.01", "4000.02", "4000.04", "4000.11", "4000.22", "4000.24", *hours, "4000.07"]
    cells = [f"1,ACME,04/01/2024,{kind},{node},{node},{f'{mwh}.000,' * 24}{version}" for kind, mwh, node in lines]
    return any_statement(title, columns, cells, days=("04/01/2024", "04/01/2024"))


@pytest.mark.slow
@pytest.mark.parametrize("order", ["da rt rebill", "rebill rt da", "rt da rebill"])
def test_statements_give_the_same_positions_in_any_order(msrs, order):
    msrs("load", msrs.write("accounts.csv", ACCOUNTS))
    files = {
        "da": transactions("DA", ("Demand", 10, 1), ("Export", 4, 2)),
        "rt": transactions("RT", ("Load", 11, 1), ("Load", 3, 3)),
        "rebill": transactions("RT", ("Load", 12, 1), version=REBILL),
    }
    for name in order.split():
        msrs("load", msrs.write(f"{name}.csv", files[name]), "--as", "positions")
    found = rows(msrs, "distinct market, pnode_id, mw::integer from positions where mw <> 0 or pnode_id = 2")
    assert found == ["DA 1 10", "DA 2 4", "RT 1 12", "RT 2 0"]


def test_one_row_of_a_later_version_is_refused_and_a_column_inserted_in_excel_is_not(msrs):
    edited = statement("NITSCh", [network_row(1), network_row(1, version=REBILL, zone="PECO")])
    assert "no key in common" in refusal(msrs, edited)
    lines = [line.split(",") for line in network_statement(10).replace('"Acme Power, Inc."', "Acme").splitlines()]
    spaced = "".join(",".join(["", *cells[:3], *[""] * (at > 2), *cells[3:]]) + "\n" for at, cells in enumerate(lines))
    assert stored(msrs, spaced, "value::integer from pjm.cells where column_number = '1100.01'") == ["1000"]


def test_a_final_download_without_rows_replaces_an_earlier_run(msrs):
    run = network_statement(10, version="20240401.001").replace("05/07/2024", "04/09/2024")
    amounts = "count(*) from steps.standing_rows"
    assert stored(msrs, run, amounts) == ["1"]
    assert stored(msrs, network_statement(None).replace("05/07/2024", "04/20/2024"), amounts) == ["1"]
    assert stored(msrs, network_statement(None), amounts) == ["0"]


def test_out_spares_what_was_loaded_and_keeps_permissions(msrs):
    stored(msrs, peaks(1), PEAKS)
    assert "was loaded" in msrs("history", "--out", "in.csv", exit=2).stderr
    assert "latest changes" in msrs("history", "--out", "msrs.duckdb.wal", exit=2).stderr
    msrs("history", "--out", "new/")
    written = msrs.folder / "new/history.csv"
    written.chmod(0o640)
    msrs("history", "--out", written)
    assert os.name == "nt" or stat.S_IMODE(written.stat().st_mode) == 0o640


def test_the_demo_goes_whole_or_not_at_all(own_demo):
    own_demo("close", "2014-11")
    own_demo("dispute", "open", "d", "--account", "LANTRN", "--month", "2014-11", "--line-item", "1100")
    own_demo("load", own_demo.write("mine.csv", ACCOUNTS))
    assert "mixed in: load 4" in own_demo("undo", 1, exit=2).stderr
    own_demo("undo", 4)
    own_demo("undo", 1)
    assert own_demo.sql("select (from (select count(*) from closed.line_items)), count(*) from store.closes") == [
        (0, 0)
    ]
    assert own_demo.checked("select count(*) from checks.disputes") == [(0,)]


def test_a_statements_header_stays_text(msrs):
    text = any_statement("A New Report", ["4000.01", "4000.04", "1399.01 =1+1\x1b[2J"], ["1,04/01/2024,1.00"])
    load(msrs, text)
    assert ",'=1+1" in msrs("report", "A New Report", "--pjm", "--format", "csv").stdout
    assert "\x1b" not in msrs("report", "A New Report", "--pjm", color=True).stdout


def repeating_one_string():
    text = os.urandom(15_000).hex()
    with xlsxwriter.Workbook(saved := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for row in range(200):
            sheet.write_row(row, 0, [text] * 20)
    return saved.getvalue()


def with_a_huge_sheet_elsewhere():
    parts = unzipped(workbook(Sheet=[["a"]]))
    sheet = re.sub(rb"<c .*</c>", b"<c/>" * 200_000, parts.pop("xl/worksheets/sheet1.xml"))
    parts = {name: part.replace(b"worksheets/sheet1.xml", b"s.xml") for name, part in parts.items()}
    content = zipped(parts | {"xl/s.xml": sheet})
    assert zipfile.is_zipfile(io.BytesIO(content))
    return content


@pytest.mark.parametrize(
    ("name", "make", "limit"),
    [
        ("a.xlsx", repeating_one_string, "over 200 times the workbook's size"),
        ("a.xlsx", with_a_huge_sheet_elsewhere, "over 1,000 columns"),
        ("a.csv", lambda: "start_date,end_date,zone,daily_price\n" + "2020-01-01,2029-12-31,PECO,1\n" * 2800, "10,000,000"),
        ("a.json", lambda: "[" + "{}," * 500_000 + "{}]", "500,000 records"),
        ("a.xml", lambda: "<A><B>" + "x\n" * 600_000 + "</B></A>", "over 1 MB of text"),
    ],
)  # fmt: skip
def test_too_much_is_refused(msrs, name, make, limit):
    assert limit in refusal(msrs, make(), name=name)
