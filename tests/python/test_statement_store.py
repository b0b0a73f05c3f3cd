"""Any statement is stored whole and once, and PJM's order of versions decides which one stands."""

from decimal import Decimal

import pytest

from starting_points import listed, load_network
from statement_texts import FIRST_BILL, SCHEDULE_1A, any_statement, monthly_bill, network_statement, schedule_1a

pytestmark = pytest.mark.no_refresh

TITLE, COLUMNS = SCHEDULE_1A


def load(msrs, files, **options):
    return msrs("load", *(msrs.write(name, text) for name, text in files.items()), **options)


def with_semicolons(figures):
    return schedule_1a(1).replace(",", ";").replace("; ", ", ").replace("2.000000;1.000;;2.00", figures)


def test_a_report_that_msrs_has_never_seen_is_stored_cell_by_cell(msrs):
    columns = ["4000.01", "4000.02", "4000.03", "4000.04", "4000.9 ", "1999.11 Data Label"]
    columns += ["1999.01 EPT HE 02", "1999.22 EPT HE02X", "4000.07"]
    row = '1,ACME,"April, 2024",02/11/2024,"=1+1, ""so"" ",Use (MW) ,"1,234.5678901",,20240401'
    text = any_statement("Something New", columns, [row], days=("Apr-24", "Apr-24"))
    load(msrs, {"new.csv": text})
    query = """
        select report, bill_month::varchar, date::varchar, label, hour_ending, column_number, text, value, version, line
        from pjm.cells where position in (5, 7, 8) order by position
    """
    shared = ("Something New", "2024-04-01", "2024-02-11", "Use (MW)")
    assert msrs.sql(query) == [
        (*shared, None, "4000.90", '=1+1, "so"', None, FIRST_BILL, 6),
        (*shared, "02", "1999.01", "1,234.5678901", Decimal("1234.5678901"), FIRST_BILL, 6),
        (*shared, "02*", "1999.22", "", None, FIRST_BILL, 6),
    ]
    printed = msrs("report", "something new", "--pjm", "--month", "2024-04", "--account", "ACME", "--format", "csv")
    assert printed.stdout.splitlines()[1].endswith("""02/11/2024,"'=1+1, ""so""\",Use (MW),1234.5678901,,20240401""")


def test_a_report_is_told_by_its_title_or_else_by_its_numbers_whatever_moved(msrs):
    load_network(msrs)
    moved = network_statement(12).replace("4000.32,3000.47", "3000.47,1100.99,4000.32")
    moved = moved.replace("Zone,Daily Peak Load (MW)", "Daily Peak Load (MW),New,Zone").replace(
        "PSEG,12.000000", "12,x,PSEG"
    )
    dropped = network_statement(13, first_day=2).replace("1100.11,", "").replace("Network Rate ($/MW per day),", "")
    recipients = ["4000.03", "4000.08", "4000.02", "4000.01"]
    result = load(msrs, {
        "moved.csv": moved,
        "dropped.csv": dropped.replace("100.000000,", ""),
        "renamed.csv": schedule_1a(1).replace(TITLE, "Schedule 1A Charges"),
        "untitled.csv": schedule_1a(2).partition("\n")[2].replace("1320.13", "1320.14"),
        "commas.csv": with_semicolons("2,5;1.234;;3.085"),
        "others.csv": any_statement("Monthly Billing Statement Recipients", recipients, ["04/01/2024,Far,FAR,3"]),
    })  # fmt: skip
    assert msrs.sql("select list(report order by file_id) from pjm.statements") == [
        (["NITSCh", "NITSCh", "1ACh", "1ACh", "1ACh", "BillRecip"],)
    ]
    assert "dropped.csv: NITSCh lacks 1100.11, so what needs that is not checked." in result.stderr
    assert msrs.sql("select value from pjm.cells where column_number in ('1320.11', '1320.12') order by 1") == [
        (Decimal("2.5"),),
        (1234,),
    ]
    assert listed(msrs("reconcile", "--format", "csv", exit=1), "date", "pjm", "cause") == [
        "2024-04-02,1300.00,3000.47",
        "2024-04-01,1200.00,3000.47",
    ]
    assert msrs.sql("from checks.arithmetic where outcome = 'wrong'") == []
    msrs("report", "NITSCh", "--account", "FAR", exit=2)


def test_versions_stand_in_pjms_order(msrs):
    def on(day, version, stamp="05/07/2024 09:00:00 AM", **others):
        days = (f"04/{day:02}/2024",) * 2
        return schedule_1a(*[None] * (day - 1), 1, version=version, stamp=stamp, days=days, **others)

    def in_one_file(first, second):
        return first.replace("End of Report\r\n", "".join(second.splitlines(keepends=True)[5:]))

    last_days = ("04/06/2024", "04/09/2024")
    load(msrs, {
        # The bill's .000 was downloaded after the run, though it is loaded first.
        "a.csv": on(1, FIRST_BILL), "b.csv": on(1, "20240401.002", stamp="04/20/2024 09:00:00 AM"),
        # With one time of download, or none, the higher count.
        "c.csv": on(2, "20240401.001"), "d.csv": on(2, FIRST_BILL),
        "e.csv": on(3, "20240401.001", stamp=""), "f.csv": on(3, FIRST_BILL),
        "g.csv": in_one_file(on(4, FIRST_BILL), on(4, "20240401.003")),
        "h.csv": on(5, "20240501.001", stamp="01/01/2024 09:00:00 AM"), "i.csv": on(5, FIRST_BILL),
        # A rebill of one day beside the whole first bill, and a rebill that was cut short.
        "j.csv": in_one_file(schedule_1a(*[None] * 5, 1, 1, 1, days=last_days), on(6, "20240501.000")),
        "k.csv": schedule_1a(*[None] * 6, 1, version="20240601.000", days=last_days).partition("End of")[0],
    })  # fmt: skip
    assert msrs.sql("select day(date), version from interface.statement_coverage where is_standing order by 1") == [
        *((1, FIRST_BILL), (2, "20240401.001"), (3, "20240401.001"), (4, FIRST_BILL), (5, "20240501.001")),
        *((6, "20240501.000"), (7, "20240601.000"), (8, FIRST_BILL), (9, FIRST_BILL)),
    ]


def test_the_same_bytes_are_stored_once_and_stay_while_any_load_of_them_does(msrs):
    load(msrs, {"a.csv": schedule_1a(1, 2), "copy.csv": schedule_1a(1, 2)})
    load(msrs, {"again.csv": schedule_1a(1, 2)})
    stored = "select (select count(*) from store.statement_rows), (select list(file) from pjm.statements)"
    assert msrs.sql(stored) == [(2, ["again.csv"])]
    msrs("undo", 1)
    assert msrs.sql(stored) == [(2, ["again.csv"])]
    msrs("undo", 2)
    assert msrs.sql(stored) == [(0, None)]


def test_an_odd_download_is_skipped_by_name_and_a_damaged_one_stops_the_load(msrs):
    odd = {
        "wide.csv": schedule_1a(1).replace("PSEG", "PS,EG"),
        "undated.csv": schedule_1a(1).replace("04/01/2024,P", "soon,P"),
    }
    for name, text in {**odd, "good.csv": schedule_1a(5)}.items():
        msrs.write(f"pjm/{name}", text)
    skipped = msrs("load", "pjm").stderr
    assert "pjm/wide.csv, line 6: found 10 cells, expected 9" in skipped
    assert 'pjm/undated.csv, line 6, Column 4000.04: found "soon"' in skipped

    bill = monthly_bill([(1100, "5.00")])
    accounts = [f"{at},A{at},04/01/2024,PSEG,1,1,,1,{FIRST_BILL}" for at in range(30)]
    damaged = {
        "cut.csv": (schedule_1a(1, 2)[:-40], "line 7: the row is cut short"),
        "word.csv": (bill.replace("Line 1100,,5.00", "Line 1100,,five"), 'line 9, AMOUNT ($): found "five"'),
        "line.csv": (bill.replace("1100,,", "11OO,,"), "line 9: found \"11OO\", expected a line item or a total"),
        "period.csv": (bill.replace("START DATE", "BEGINS"), "a bill needs its billing period"),
        "huge.csv": (any_statement(TITLE, COLUMNS, accounts, days=("01/01/1998", "12/31/2099")), "account-days"),
        "unclear.csv": (with_semicolons("2;1.234;;2468"), "thousands"),
    }  # fmt: skip
    lines = load(msrs, {name: text for name, (text, _) in damaged.items()}, exit=2).stderr.splitlines()
    for name, (_, cause) in damaged.items():
        assert any(line.startswith(name) and cause in line for line in lines), name
    assert msrs.sql("select file from pjm.statements") == [("pjm/good.csv",)]
