"""`msrs verify`: each rule has a row that breaks it, beside rows that keep it."""

from datetime import datetime, timedelta

from starting_points import listed
from statement_texts import REBILL, network_row, network_statement, statement

FINDING = ("file", "line", "column_number", "printed", "expected", "difference")
RIGHT_HOUR = "10.000,30.00,300.00,12.000,2.000,40.00,80.00"


def daily(report, *rows):
    return statement(report, [f"1,ACME,04/01/2024,{row},20240401.000" for row in rows])


def spot_day(day, labels, first_gmt_hour, changed):
    """A SpotMktCh day. `changed` has other cells for some hours, or None to leave one out."""
    start = datetime.strptime(day, "%m/%d/%Y") + timedelta(hours=first_gmt_hour)
    rows = [
        f"1,ACME,{day} {label},{start + timedelta(hours=at):%m/%d/%Y %H},{cells},20240401.000"
        for at, label in enumerate(labels)
        if (cells := changed.get(label, RIGHT_HOUR))
    ]
    return statement("SpotMktCh", rows, start=day, end=day)


def labels(first, last):
    return [f"{hour:02}" for hour in range(first, last + 1)]


def verify(msrs, files, *options, exit=1):
    for name, text in files.items():
        msrs.write(name, text)
    return msrs("verify", *files, "--format", "csv", *options, exit=exit)


def test_each_daily_calculation_and_row_rule_is_checked(msrs):
    files = {
        "a.csv": daily(
            "NITSCh", "A,1.5,.01,.00,.02", "B,2,3,.00,6.02", "C,2,3,5.00,.00", "D,2,3,6.00,6.00", "E,2,3,.00,"
        ),
        "b.csv": daily("NITSCr", "A,100.00,.25,7.00,25.00", "B,100.00,.25,.00,24.00"),
        "c.csv": daily(
            "LVNITSCh", "ATSI,A,2,.5,3,3.00", "ATSI,B,2,.5,3,6.00", "DOM,C,2,.5,3,3.00", "ATSI,D,0,.5,3,.00"
        ),
        "d.csv": daily(
            "NUSCTChCr",
            "1,ACME,ACME,RTO,2,3,6.00,6.00",
            "2,FAR,ACME,RTO,2,3,7.00,.00",
            "3,ACME,FAR,RTO,2,3,6.00,6.00",
            "4,ACME,FAR,RTO,0,3,.00,.00",
            "5,FAR,OTHER,RTO,2,3,.00,6.00",
        ),
        "e.csv": daily("LMTstFlCh", "A,,1.5,20,30", "B,,1.5,21.001,30", "C,,1,19.5,19.5", "D,,0,20,0"),
    }
    result = verify(msrs, files)
    assert listed(result, *FINDING) == [
        "a.csv,7,1100.01,6.02,6.00,0.02",
        "a.csv,8,1102.01,5.00,6.00,-1.00",
        "a.csv,9,1100.01,6.00,0.00,6.00",
        "a.csv,10,1100.01,0.00,6.00,-6.00",
        "b.csv,7,2100.01,24.00,25.00,-1.00",
        "c.csv,7,1101.01,6.00,3.00,3.00",
        "c.csv,8,4000.32,,,",
        "c.csv,9,1101.01,0.00,,",
        "d.csv,7,1650.01,7.00,6.00,1.00",
        "d.csv,8,1650.01,6.00,0.00,6.00",
        "d.csv,9,1650.01,0.00,,",
        "d.csv,10,2650.01,6.00,0.00,6.00",
        "d.csv,10,4000.02,,,",
        "e.csv,7,1666.01,30.00,31.5015,-1.5015",
        "e.csv,8,1666.12,19.50,,",
        "e.csv,9,1666.01,0.00,,",
    ]
    assert result.stdout.startswith(
        "file,line,report,customer_code,date,column_number,printed,expected,difference,problem\n"
    )
    assert not list(msrs.folder.glob("*.duckdb"))


def test_hours_must_all_be_there_under_matching_labels(msrs):
    autumn = ["01", "02", "02*", *labels(3, 24)]
    files = {
        "autumn.csv": spot_day("11/05/2017", autumn, 5, {}),
        "spring.csv": spot_day("03/12/2017", ["01", "02", *labels(4, 24)], 6, {}),
        "short.csv": spot_day("11/05/2017", autumn, 5, {"02*": None}),
        "shifted.csv": spot_day("02/22/2018", labels(1, 24), 6, {}).replace("02/23/2018 00", "02/22/2018 23"),
    }
    assert listed(verify(msrs, files), "file", "line", "problem") == [
        "shifted.csv,24,EPT hour ending 02/22/2018 19 is not GMT hour ending 02/22/2018 23",
        "short.csv,,Hour ending 11/05/2017 02* is missing",
    ]


def test_spot_amounts_may_miss_by_what_short_printing_explains_and_balancing_is_checked_before_april_2018(msrs):
    changed = {
        # 1000 MWh at a price that is up to half a cent off explain $5.
        "01": "1000.000,30.00,30004.99,1000.000,.000,40.00,.00",
        "02": "1000.000,30.00,30005.10,1000.000,.000,40.00,.00",
        "03": "10.000,30.00,300.00,12.000,2.000,40.00,85.00",
        "04": "10.000,30.00,,12.000,2.000,40.00,80.00",
    }
    files = {
        "april.csv": spot_day("04/01/2018", labels(1, 24), 5, changed),
        "march.csv": spot_day("03/31/2018", labels(1, 24), 5, changed),
    }
    assert listed(verify(msrs, files), "file", "line", "column_number", "difference") == [
        "april.csv,7,1200.01,5.10",
        "april.csv,9,1200.01,-300.00",
        "march.csv,7,1200.01,5.10",
        "march.csv,8,1205.01,5.00",
        "march.csv,9,1200.01,-300.00",
    ]


def test_a_key_may_repeat_only_in_another_version_and_dates_stay_in_the_range(msrs):
    rows = [network_row(1), network_row(1, version=REBILL), network_row(1), network_row(4)]
    assert listed(verify(msrs, {"pjm.csv": statement("NITSCh", rows)}), "line", "problem") == [
        "8,The row repeats the key of an earlier one in version 20240401.000",
        "9,The date is outside the range 2024-04-01 to 2024-04-03",
    ]


def test_a_difference_within_the_tolerance_is_counted_and_is_no_finding(msrs):
    text = network_statement(10, 10).replace("1000.00", "1000.01", 1)
    msrs.write("pjm/april.csv", text)
    msrs.write("pjm/failed.csv", "Authentication failure")
    result = msrs("verify", "pjm")
    assert result.stdout == (
        "Checked 1 file, 2 rows and 2 calculations: 0 findings, 1 rounding difference. Skipped 1 file.\n"
    )
    assert "1 finding" in msrs("verify", "pjm", "--tolerance", "0", exit=1).stdout


def test_nothing_to_check_is_not_a_pass(msrs):
    msrs.write("pjm/failed.csv", "No matching report found")
    assert "Nothing to check" in msrs("verify", "pjm", exit=2).stderr


def test_out_replaces_an_earlier_listing_but_no_file_that_was_loaded(msrs):
    pjm, listing = msrs.write("pjm.csv", network_statement(10)), msrs.write("listing.csv", "earlier")
    msrs("load", msrs.write("accounts.csv", "customer_id,customer_code\n1,ACME\n"))
    msrs("verify", pjm, "--out", listing)
    assert (msrs.folder / listing).read_text().startswith("file,line,")
    assert "is not overwritten" in msrs("verify", pjm, "--out", "accounts.csv", exit=2).stderr
