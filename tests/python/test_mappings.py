"""A file is described once: which later files a saved mapping reads, and which it must not."""

import shutil

import pytest

from loading import ACCOUNTS, METER, rows, workbook, zipped
from msrs.reading.inputs.patterns import fits_path, pattern_of
from statement_texts import monthly_bill

pytestmark = pytest.mark.no_refresh

MWH = "customer_code, market, date, sum(mw)::integer from positions group by all"
AS_USAGE = ["--map", "Qty=kwh", *METER]


@pytest.fixture(scope="module")
def saved(module_msrs):
    module_msrs.write("usage_2024-04.csv", usage(4))
    module_msrs("load", module_msrs.write("accounts.csv", ACCOUNTS))
    said = module_msrs("load", "usage_2024-04.csv", *AS_USAGE, "--save", "Usage").stderr
    assert "usage_{date}.csv" in said
    return module_msrs.db


@pytest.fixture(autouse=True)
def with_a_mapping(msrs, saved):
    shutil.copyfile(saved, msrs.db)


def usage(month, kwh=2000, header="Flow Date,HE,Qty"):
    return f"{header}\n{month}/2/2024,1,{kwh}\n{month}/2/2024,2,{kwh}\n"


@pytest.mark.parametrize(
    ("name", "pattern", "fits", "does_not_fit"),
    [
        ("usage_2024-04.csv", "usage_{date}.csv", "USAGE_May 2024.csv", "usage_solar_2024-05.csv"),
        ("1001_20240430.csv", "1001_{date}.csv", "1001_5-1-24.csv", "1002_20240430.csv"),
        ("meter_1_2024_04.csv", "meter_1_{date}.csv", "meter_1_202405.csv", "meter_1_123456.csv"),
        ("LoadApr2024.xlsx", "Load{date}.xlsx", "LoadSept-24.xlsx", "Load.xlsx"),
        ("tags april.csv", "tags {date}.csv", "tags may.csv", "tags mayfield.csv"),
        ("u_201105_2024-04.csv", "u_201105_{date}.csv", "u_201105_2024-05.csv", "u_201203_2024-05.csv"),
        ("load.xlsx [Apr]", "load.xlsx [{date}]", "load.xlsx [May]", "load.xlsx [Total]"),
        ("bids_dec_887766.csv", "bids_dec_887766.csv", "in/bids_dec_887766.csv", "bids_dec_887767.csv"),
    ],
)
def test_the_default_pattern_changes_only_what_is_plainly_a_date(name, pattern, fits, does_not_fit):
    assert pattern_of(name) == pattern
    assert [fits_path(pattern, each) for each in (name, fits, does_not_fit)] == [True, True, False]


def test_a_pattern_may_have_folders_and_never_goes_back():
    paths = ["x/alder/usage.csv", "x\\ALDER\\u1.csv", "BIRCH/usage.csv", "ALDER/old/usage.csv", "usage.csv"]
    assert [fits_path("ALDER/u?*.csv", path) for path in paths] == [True, True, False, False, False]
    # A matcher that goes back would not finish this in a lifetime.
    assert not fits_path("*a" * 100 + "b", "a" * 400)


def test_next_month_needs_no_flag_whatever_the_order_and_case_of_its_columns(msrs):
    msrs.write("may/usage_May-2024.csv", "Usage, May\nQTY,he,FLOW DATE\n5000,1,5/2/2024\n")
    assert 'read by the mapping "usage"' in msrs("load", "may").stderr
    assert rows(msrs, MWH) == ["ACME RT 2024-04-02 4", "ACME RT 2024-05-02 5"]

    msrs("mappings", "--out", "team/mappings.csv")
    msrs("load", msrs.write("team/accounts.csv", ACCOUNTS), "team", "may", "--db", "other.duckdb")
    assert "--map Qty=kwh --set customer_code=ACME" in msrs("mappings", "--db", "other.duckdb").stdout
    msrs("undo")
    msrs("undo")
    msrs("load", "may", exit=2)


def test_nothing_is_applied_by_header_or_by_name_alone(msrs):
    other = msrs("load", msrs.write("usage_solar_2024-05.csv", usage(5)), exit=2).stderr
    assert "--map Qty=kwh --set customer_code=? --set market=? --set kind=? --set pnode_id=?" in other
    assert "--save usage_solar" in other
    changed = msrs("load", msrs.write("usage_2024-05.csv", usage(5, "7,1.07", "Flow Date,HE,Net,Loss")), exit=2).stderr
    assert '"Net", "Loss" came; "Qty" went' in changed
    # With flags of its own, a file is read by them alone.
    assert "--set market=?" in msrs("load", msrs.write("usage_2024-06.csv", usage(6)), *METER[:2], exit=2).stderr


def test_a_file_that_would_pass_unmapped_is_not_stored_without_its_multiplier(msrs):
    flags = "customer_code,market,kind,pnode_id,date,HE,mw{}\nBIRCH,RT,demand,1,{}/2/2024,1,2{}\n".format
    msrs("load", msrs.write("ct_2024-04.csv", flags("", 4, "")), "--scale", "mw=40", "--save", "ct")
    assert '"Notes" came' in msrs("load", msrs.write("ct_2024-05.csv", flags(",Notes", 5, ",x")), exit=2).stderr


def test_a_file_at_another_path_may_be_another_accounts(msrs):
    msrs.write("birch/usage_2024-04.csv", usage(4, 3000))
    message = msrs("load", "birch", exit=2).stderr
    assert "birch/usage_2024-04.csv" in message and "that usage_2024-04.csv gave" in message
    # Nor does the command that answers another question say whose it is.
    holed = msrs("load", msrs.write("holed/usage_2024-04.csv", usage(4, "")), exit=2).stderr
    assert "--set customer_code=?" in holed and "--save" not in holed
    june = [msrs.write(f"{folder}/usage_2024-06.csv", usage(6, len(folder))) for folder in ("a", "bb")]
    assert "reads both this and" in msrs("load", *june, "--sum", exit=2).stderr
    msrs("load", "birch", "--as", "positions")
    msrs("load", msrs.write("birch/usage_2024-04.csv", usage(4, 4000)))
    assert rows(msrs, MWH) == ["ACME RT 2024-04-02 8"]


def test_two_mappings_of_one_file_keep_to_their_own_rows(msrs):
    def both(*hours):
        return msrs.write("both.csv", "Date,HE,Sched,Actual\n" + "".join(f"5/2/2024,{hour},1,10\n" for hour in hours))

    whose = [*METER[:2], *METER[4:]]
    msrs("load", both(1, 2), *whose, "--map", "Sched=mw", "--ignore", "Actual", "--set", "market=DA", "--save", "da")
    metered = [*METER, "--map", "Actual=mw", "--ignore", "Sched", "--save", "rt", "--replace"]
    assert 'mapping "da" fits it too' in msrs("load", "both.csv", *metered).stderr
    assert rows(msrs, MWH)[::2] == ["ACME DA 2024-05-02 2", "ACME RT 2024-05-02 20"]
    assert "--replace" in msrs("load", both(1), exit=2).stderr
    msrs("load", "both.csv", "--replace")
    assert rows(msrs, MWH)[::2] == ["ACME DA 2024-05-02 1", "ACME RT 2024-05-02 10"]

    msrs.write("both.csv", "Date,HE,Sched,Actual,Notes\n5/3/2024,1,1,10,x\n")
    msrs("load", "both.csv", *metered)
    assert 'mapping "da" fits its name, but not its columns: "Notes" came' in msrs("load", "both.csv", exit=2).stderr


def test_the_same_numbers_are_never_stored_for_two_accounts_or_added_to_their_own_copy(msrs):
    msrs(
        "load",
        msrs.write("usage_2024-05.csv", usage(5)),
        *AS_USAGE[:3],
        "customer_code=BIRCH",
        *METER[2:],
        "--save",
        "b",
    )
    assert '"b" and "usage" both fit' in msrs("load", msrs.write("usage_2024-06.csv", usage(6)), exit=2).stderr.replace(
        '"usage" and "b"', '"b" and "usage"'
    )
    meters = "Meter,Date,HE,MW\nA,7/2/2024,1,1\nB,7/2/2024,1,{}\n".format
    msrs("load", msrs.write("july/m.csv", meters(2)), *METER, "--sum", "--save", "m", "--for", "m*")
    msrs.write("july/m corrected.csv", meters(3))
    assert "reads both this and" in msrs("load", "july", exit=2).stderr


def test_another_accounts_mapping_for_a_like_header_stops_nothing(msrs):
    theirs = msrs.write("birch/usage_2024-04.csv", usage(4, "7,x", "Flow Date,HE,Qty,Notes"))
    msrs("load", theirs, *AS_USAGE[:3], "customer_code=BIRCH", *METER[2:], "--save", "b")
    msrs("load", msrs.write("usage_2024-05.csv", usage(5)))
    assert "ACME RT 2024-05-02 4" in rows(msrs, MWH)


def test_files_of_one_name_count_if_they_share_no_hour_or_are_of_meters_that_their_mapping_knows(msrs):
    for hour in (1, 2):
        msrs.write(f"hours/{hour}/usage_2024-05.csv", f"Flow Date,HE,Qty\n5/2/2024,{hour},1000\n")
    msrs("load", "hours")
    for month, meters in ((6, "AB"), (7, "AB"), (8, "AZ")):
        for meter in meters:
            msrs.write(f"{month}/{meter}/m.csv", f"Meter,Date,HE,MW\n{meter},{month}/2/2024,1,3\n")
    msrs("load", "6", *METER, "--sum", "--save", "m")
    msrs("load", "7")
    assert rows(msrs, MWH)[1:] == ["ACME RT 2024-05-02 2", "ACME RT 2024-06-02 6", "ACME RT 2024-07-02 6"]
    assert "reads both this and" in msrs("load", "8", exit=2).stderr


def test_a_mapping_that_gives_the_days_is_for_no_other_month(msrs):
    dated = ["--set", "customer_code=ACME", "--set", "date=2024-04-01", "--save", "tags"]
    msrs("load", msrs.write("tags_2024-04.csv", "zone,peak_load_mw\nPECO,1\n"), *dated)
    assert "--set date=?" in msrs("load", msrs.write("tags_2024-05.csv", "zone,peak_load_mw\nPECO,2\n"), exit=2).stderr
    assert "other days" in msrs("load", msrs.write("tags_2024-04.csv", "zone,peak_load_mw\nPECO,2\n"), exit=2).stderr


def test_autumns_extra_hour_is_the_same_header(msrs):
    msrs("load", msrs.write("w_2024-10.csv", "Date,HE1,HE2\n10/3/2024,1,2\n"), *METER, "--save", "w")
    msrs("load", msrs.write("w_2024-11.csv", "Date,HE1,HE2,HE2*\n11/3/2024,1,2,4\n"))
    assert rows(msrs, MWH)[-1] == "ACME RT 2024-11-03 7"


def test_one_sheet_or_one_member_can_be_described_or_passed_over(msrs):
    def book(month):
        return workbook(Load=usage(month).split(), Pivot=["Site,Sum,Count", "a,1,2"], Notes=["Made by,Settlements"])

    message = msrs("load", msrs.write("book_2024-05.xlsx", book(5)), exit=2).stderr
    assert "book_2024-05.xlsx [Pivot], line 1" in message and "Notes" not in message
    msrs("load", "book_2024-05.xlsx [Load]", *AS_USAGE, "--ignore", "[Pivot]", "--save", "book")
    msrs.write("all.zip", zipped({"book_2024-06.xlsx": book(6), "other.csv": "a,b\n1,2\n"}))
    assert "Skipped all.zip/book_2024-06.xlsx [Pivot]" in msrs("load", "all.zip/book_2024-06.xlsx").stderr
    assert len(rows(msrs, MWH)) == 3


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--db elsewhere.duckdb", 'found "--db"'),
        ("--replace", 'found "--replace"'),
        ("$(touch x)", 'found "$(touch"'),
        ("--map 'a=b", "a quote is not closed"),
        ("--scale a=1e999", "expected COLUMN=NUMBER"),
        ("--set nonsense=1", 'no input column "nonsense"'),
    ],
)
def test_a_mappings_flags_are_parsed_and_never_run(msrs, flags, cause):
    message = msrs("load", msrs.write("m.csv", f"name,pattern,header,flags\nm,*,a,{flags}\n"), exit=2).stderr
    assert message.startswith("m.csv, line 2: ") and cause in message


def test_a_mappings_text_stays_text_and_a_row_without_a_pattern_removes_it(msrs):
    hostile = "x'); drop table positions; --"
    text = f"Date,HE,MW,Unit's\n5/2/2024,1,3,{hostile}\n"
    flags = [*METER[:6], "--map", "Unit's=pnode_id", "--value", f"Unit's:{hostile}=7", "--save", "=u", "--for", "-*"]
    msrs("load", "./" + msrs.write("-a.csv", text), *flags)
    msrs("mappings", "--out", "listed.csv")
    assert "\n'=u,'-*," in (msrs.folder / "listed.csv").read_text()
    msrs("load", "listed.csv", "./" + msrs.write("-b.csv", text.replace("5/2", "6/2")))
    assert rows(msrs, "count(*) from positions where pnode_id = 7") == ["2"]
    msrs("load", msrs.write("gone.csv", "name,pattern\n=u,\nUsage,\n"))
    assert "No mapping is saved" in msrs("mappings").stdout


def test_a_mapping_applies_in_the_bill_of_a_folder(msrs):
    msrs.write("in/bill.csv", monthly_bill([(1100, "1000.00")]))
    msrs.write("in/accounts.csv", ACCOUNTS)
    msrs.write("in/usage_2024-04.csv", usage(4))
    assert 'read by the mapping "usage"' in msrs("bill", "in", exit=None).stderr
