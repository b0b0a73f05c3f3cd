"""`msrs bill`: what supports a line, and when a sum that does not agree proves nothing."""

import openpyxl
import pytest

from starting_points import listed, load_network
from statement_texts import (
    FIRST_BILL,
    REBILL,
    any_statement,
    month_to_date,
    monthly_bill,
    network_statement,
    schedule_1a,
)

KEY = ["4000.01", "4000.02", "4000.04"]
TEN_DAYS = ("04/01/2024", "04/10/2024")
FIGURES = ("month", "line_item", "source_month", "billed", "supported", "overbilled", "status")


def daily(title, columns, *rows, version=FIRST_BILL, **heading):
    return any_statement(title, [*KEY, *columns, "4000.07"], [f"1,ACME,{row},{version}" for row in rows], **heading)


def of_period(title, columns, row):
    text = any_statement(
        title, ["4001.03", "4001.04", "4001.05", *columns, "4000.07"], [f"04/01/2024,{row},{FIRST_BILL}"]
    )
    return text.replace("Start Date:", "Billing Period Start:").replace("End Date:", "Billing Period End:")


SCHEDULES = [
    # Rounded one by one these are 3 cents, and together 2.
    *(f"04/0{day}/2024,9-3: Market Support,.005000" for day in (1, 2, 3)),
    "04/01/2024,9-PSI: Market Support,7.000000",
    "04/01/2024,9-3 Offset: Market Support,-7.000000",
]
FOLDER = {
    "april.csv": monthly_bill([
        (1303, ".03"), (1313, "7.00"), (1307, "-7.00"), (1320, "60.00"), (1720, "9.00"), (1670, "9.00"), (1377, "9.00"),
        (1399, "4.00"), (1398, "4.00"), (1610, "8.00"), (2630, "1.00"), (2640, "5.00"), (2330, "2.00"),
        (1108, "2.00"), (1330, "-3.00", "02/01/2024"), (1330, "6.00", "03/01/2024"),
    ]),
    "may.csv": monthly_bill([(1320, "-4.00", "04/01/2024")], month="05", last_day=31, issued="06/06/2024 14:00:00"),
    "schedules.csv": daily("Schedule 9 and 10 Charge Details", ["4000.74", "3012.29"], *SCHEDULES),
    "1a.csv": schedule_1a(10, 20),
    "1a-rebill.csv": schedule_1a(8, version="20240501.000", days=("04/01/2024", "04/01/2024")),
    "ten-days.csv": daily("RTO Startup Cost Recovery Charge Summary", ["1720.01"], "04/01/2024,3.00", days=TEN_DAYS),
    "each-days-latest.csv": daily("Transmission Enhancement Charge Summary", ["1108.01"], "04/01/2024,1.00").replace(
        "End of", f"1,ACME,04/02/2024,1.50,{REBILL}\r\nEnd of"
    ),
    "early.csv": daily("FRR LSE Reliability Charge Summary", ["1670.01"], "04/01/2024,3.00", version="20240401.002"),
    "cut.csv": daily("Synchronous Condensing Charge Summary", ["1377.01"], "04/30/2024,3.00").partition("End of")[0],
    "new.csv": daily("A New Charge", ["1399.01", "1320.01", "1398.01"], "04/01/2024,4.00,500.00,4.00"),
    "new-details.csv": daily("A New Charge in Detail", ["1398.01"], "04/01/2024,4.00"),
    "empty.csv": daily("Locational Reliability Charge Summary", ["4000.32", "1610.01"]),
    "transferred.csv": daily("Capacity Transfer Rights Credit Summary", ["2630.01"], "04/01/2024,3.00"),
    "transfers.csv": of_period("Billing Line Item Transfer Summary", ["4000.90"], "04/01/2024,2630,ACME"),
    "credit.csv": daily("Incremental Capacity Transfer Rights Credits", ["2640.01"], "04/01/2024,8.00"),
    "credit-too.csv": daily("ICTR Transmission Enhancement Credits", ["2640.02", "2640.03"], "04/01/2024,900.00,1.00"),
    "unbilled.csv": daily("Deficiency Credit Summary", ["2661.01"], "04/01/2024,2.50"),
    "adjustments.csv": of_period("Billing Line Item Adjustment Summary", ["3000.86"], "02/01/2024,1330,-3.00"),
}  # fmt: skip


@pytest.fixture(scope="module")
def folder(module_msrs):
    for name, text in FOLDER.items():
        module_msrs.write(f"pjm/{name}", text)
    module_msrs.write("pjm/notes.csv", "who,what\nme,a table that is nothing of ours\n")
    return module_msrs


def test_a_folder_accounts_for_every_line_and_raises_no_false_alarm(folder):
    result = folder("bill", "pjm", "--format", "csv", exit=1)
    assert listed(result, *FIGURES) == [
        "2024-04,1610,,8.00,0.00,8.00,differs",
        "2024-04,1330,2024-03,6.00,0.00,6.00,differs",
        "2024-04,2640,,5.00,9.00,4.00,differs",
        "2024-04,2661,,0.00,2.50,2.50,differs",
        "2024-04,1108,,2.00,1.00,,unchecked",
        "2024-04,1377,,9.00,3.00,,unchecked",
        "2024-04,1398,,4.00,8.00,,unchecked",
        "2024-04,1670,,9.00,3.00,,unchecked",
        "2024-04,1720,,9.00,3.00,,unchecked",
        "2024-04,2330,,2.00,,,unchecked",
        "2024-04,2630,,1.00,3.00,,unchecked",
        "2024-04,1303,,0.03,0.03,0.00,supported",
        "2024-04,1307,,-7.00,-7.00,0.00,supported",
        "2024-04,1313,,7.00,7.00,0.00,supported",
        "2024-04,1320,,60.00,60.00,0.00,supported",
        "2024-04,1399,,4.00,4.00,0.00,supported",
        "2024-04,1330,2024-02,-3.00,-3.00,0.00,supported",
        "2024-05,1320,2024-04,-4.00,-4.00,0.00,supported",
    ]
    details = "\n".join(listed(result, "line_item", "detail"))
    for told in (
        "1377,Download SCCh (Synchronous Condensing Charge Summary) for 2024-04-01 to 2024-04-30.",
        "1398,A New Charge, A New Charge in Detail: msrs does not know these reports",
        "1670,FRRRelCh: the statement is a run from before this bill.",
        "1720,Download RTOSCRCh (RTO Startup Cost Recovery Charge Summary) for 2024-04-11 to 2024-04-30.",
        "2630,BLITransf says that the line was transferred",
        "1320,BLIAdj does not have it, but that month's statements moved by as much.",
    ):
        assert told in details
    assert "PJM owes you 20.50" in result.stderr
    assert not list(folder.folder.glob("*.duckdb"))


def test_the_workbook_has_the_rows_behind_each_line_that_differs(demo, msrs):
    demo("bill", "--out", msrs.folder / "bill.xlsx", exit=1)
    book = openpyxl.load_workbook(msrs.folder / "bill.xlsx")
    assert book.sheetnames[:3] == ["Bill", "How it was checked", "1100 LANTRN"]
    rows = [row for row in book["1100 LANTRN"].iter_rows(values_only=True) if row[0] == "NITSCh"]
    assert round(sum(row[5] for row in rows), 2) == 62682.76
    assert [row[2:4] + row[5:8] for row in rows if row[7]] == [
        ("ATSI", "1100.01", 16182.63, 14942.58, "Daily Peak Load (MW): PJM 391.5, ours 361.5")
    ]


@pytest.mark.slow
def test_a_month_to_date_bill_is_held_only_against_its_own_days_and_gives_way_to_the_invoice(msrs):
    load_network(msrs)
    assert "There is no bill" in msrs("bill", exit=2).stderr
    # Our inputs reach the 3rd, and PJM has settled two days.
    msrs("load", msrs.write("early.csv", month_to_date(1000, 1000, stamp="04/03/2024 09:00:00 AM")))
    early = msrs("bill", "--account", "ACME")
    assert "preliminary" in early.stdout
    assert "2,000.00 2,000.00 0.00 0 recalculated" in " ".join(early.stdout.split())

    # Statements of a later day have more in them, which proves nothing.
    msrs("load", msrs.write("nits.csv", network_statement(10, 10, 10)))
    assert listed(msrs("bill", "--format", "csv"), "supported", "ours", "status") == ["3000.00,,unchecked"]

    later = msrs.write("later.csv", month_to_date(1000, 1500, 1000, stamp="05/07/2024 09:00:00 AM"))
    invoice = msrs.write("invoice.csv", monthly_bill([(1100, "3500.00")], last_day=3, error=1))
    msrs("load", later, invoice)
    result = msrs("bill", "--format", "csv", exit=1)
    assert listed(result, "billed", "supported", "ours", "overbilled", "status", "detail") == [
        "3500.00,3000.00,3000.00,500.00,differs,The statements add up to 3000.00. "
        "The month-to-date bill differs from them on 04-02. Our figure is 3000.00."
    ]
    assert (
        "invoice.csv, line 11: Total Charges should be the sum of their lines, 3500.00, and is 3501.00" in result.stderr
    )


def test_statements_of_a_later_cycle_restate_the_line(msrs):
    files = {"bill.csv": monthly_bill([(1320, "60.00")]), "1a.csv": schedule_1a(10, 15, version=REBILL)}
    result = msrs("bill", *(msrs.write(name, text) for name, text in files.items()), "--format", "csv", exit=1)
    assert listed(result, *FIGURES) == ["2024-04,1320,,60.00,50.00,10.00,restated"]
