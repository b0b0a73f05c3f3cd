"""A bill's columns are found by name, however they were saved."""

import pytest

from statement_texts import monthly_bill

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

HEADING = (
    "REPORT NAME:,Weekly Billing Statement - CSV and XML\nCUSTOMER ACCOUNT:,Acme\nCUSTOMER CODE:,ACME\n"
    "CUSTOMER ID:,1\nBILLING PERIOD START DATE:,05/01/2024\nBILLING PERIOD END DATE:,05/08/2024\n"
)
TABLE = (
    "CHARGES,BILLING LINE ITEM NAME,AMOUNT ($)\n1200,Energy,70.00\n,Total Charges,70.00\n"
    "CREDITS,BILLING LINE ITEM NAME,AMOUNT ($)\n2220,Losses,5.00\n,Weekly Billing Net Total,65.00\n,,End of Report\n"
)


def each_line(text, change):
    return "".join(",".join(change(line.split(","))) + "\n" for line in text.splitlines())


def with_column(name):
    return TABLE.replace("0\n", "0,1\n").replace("($)\n", f"($),{name}\n")


SAVED = {
    "respelled": HEADING + TABLE.replace("CHARGES,BILLING LINE ITEM NAME,AMOUNT ($)", "charges,line_item_name,Amount"),
    "reversed": HEADING + each_line(TABLE, reversed),
    "with our own amounts": HEADING + with_column("Our Amount ($)"),
    "with remarks beside the heading": HEADING.replace("\n", ",,seen\n") + ",,,seen\n" + TABLE,
}


@pytest.mark.parametrize("way", SAVED)
def test_a_weekly_bill_saved_another_way_has_the_same_lines(msrs, way):
    msrs("load", msrs.write("bill.csv", SAVED[way]))
    lines = msrs.sql("select kind, line_item, name, net_amount from pjm.bill_lines order by line")
    assert lines == [("weekly", 1200, "Energy", 70), ("weekly", 2220, "Losses", -5)]
    assert msrs.sql("select charges, net from steps.bill_figures") == [(70, 65)]


def test_an_adjustment_keeps_its_month_under_reversed_headers_in_lower_case(msrs):
    heading, table = monthly_bill([(1205, "7.00", "02/01/2024")]).split("CHARGES")
    msrs("load", msrs.write("bill.csv", heading + each_line(f"charges{table}".lower(), reversed)))
    assert msrs.sql("select line_item, source_month::varchar, amount from pjm.bill_lines") == [(1205, "2024-02-01", 7)]


def test_a_bill_that_cannot_be_read_stops_its_folder(msrs):
    files = {
        "twice.csv": (HEADING + with_column("AMOUNT ($)"), 'one column AMOUNT ($), and this has "AMOUNT ($)" and'),
        "renamed.csv": (HEADING + TABLE.replace("CHARGES", "Code"), "one column CHARGES, and this has none"),
        "bare.csv": (TABLE, "its billing period"),
    }
    for name, (content, _) in files.items():
        msrs.write(f"in/{name}", content)
    said = msrs("load", "in", exit=2).stderr
    for name, (_, cause) in files.items():
        assert f"{name}: a bill needs {cause}" in said


def test_a_weekly_bill_without_lines_is_said_to_be_empty(msrs):
    empty = HEADING + "CHARGES,BILLING LINE ITEM NAME,AMOUNT ($)\nEnd of Report\n"
    assert "the weekly bill has no lines" in msrs("load", msrs.write("bill.csv", empty)).stderr
