"""A row of 0 with days and no hour stands for the hours that have no reading."""

from itertools import permutations

import pytest

from loading import load, refusal, rows, stored

pytestmark = pytest.mark.no_refresh

DAYS = "customer_code,market,start_date,end_date,pnode_id,kind,mw\n"
HOURS = "customer_code,market,date,hour_ending,pnode_id,kind,mw\n"
ZERO = f"{DAYS}ACME,RT,2024-04-01,2024-04-02,1,demand,0\n"
TOTALS = "count(*), sum(mw)::integer from positions"


def reading(hour, mw):
    return f"{HOURS}ACME,RT,2024-04-01,{hour},1,demand,{mw}\n"


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (f"{DAYS}ACME,RT,2024-03-09,2024-03-10,1,demand,0\n", [], "47 2024-03-09 05:00:00 2024-03-11 03:00:00"),
        (
            "Kind;Date;Market;Customer Code;PNODE ID;kWh;Note\ndemand;11/3/24;rt;acme;1;0,00;Nov 2024\n",
            [],
            "25 2024-11-03 04:00:00 2024-11-04 04:00:00",
        ),
        # The days are operating days, in whatever zone the readings beside them are.
        (
            f"{HOURS}ACME,RT,2024-07-01,,1,demand,0\n",
            ["--set", "time_zone=UTC"],
            "24 2024-07-01 04:00:00 2024-07-02 03:00:00",
        ),
    ],
)
def test_it_stands_for_every_hour_of_its_operating_days(msrs, content, options, expected):
    query = "count(*), min(interval_start_utc), max(interval_start_utc) from positions"
    assert stored(msrs, content, query, *options) == [expected]


@pytest.mark.sampled
@pytest.mark.parametrize("order", list(permutations(["zero.csv", "early.csv", "late.csv"]))[::2])
def test_a_reading_wins_in_any_order_and_undo_brings_the_zero_back(msrs, order):
    files = {"zero.csv": ZERO, "early.csv": reading(1, 5), "late.csv": reading(24, 7)}
    for name in order:
        assert load(msrs, files[name], name=name).exit_code == 0
    assert rows(msrs, TOTALS) == ["48 12"]
    msrs("undo")
    assert rows(msrs, TOTALS) == [{"late.csv": "48 5", "early.csv": "48 7", "zero.csv": "2 12"}[order[-1]]]


@pytest.mark.parametrize("options", [[], ["--sum"]])
def test_it_may_share_a_command_or_a_file_with_readings(msrs, options):
    load(msrs, reading(1, 5), name="first.csv")
    mixed = f"{HOURS}ACME,RT,2024-04-01,,1,demand,0\nACME,RT,2024-04-01,1,1,demand,0\nACME,RT,2024-04-01,2,1,demand,9\n"
    msrs("load", msrs.write("zero.csv", ZERO), msrs.write("mixed.csv", mixed), *options)
    # The 0 of hour 1 is a reading, and corrects the 5.
    assert rows(msrs, TOTALS) == ["48 9"]


def test_it_comes_back_when_the_reading_is_taken_out_of_its_file(msrs):
    load(msrs, reading(1, 5) + "ACME,RT,2024-04-01,2,1,demand,7\n", name="meter.csv")
    load(msrs, ZERO, name="zero.csv")
    assert stored(msrs, reading(1, 5), TOTALS, "--replace", name="meter.csv") == ["48 5"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"{DAYS}ACME,RT,2024-04-01,2024-04-02,1,demand,5\n", "positions needs the column interval_start_utc"),
        (
            reading(1, 0) + "ACME,RT,2024-04-01,,1,demand,5\n",
            "line 3, hour_ending: found an empty cell, expected an hour",
        ),
        (f"{DAYS}ACME,RT,2024-04-01,soon,1,demand,0\n", 'line 2, end_date: found "soon"'),
        # The hour may be there under a name that msrs does not know.
        (reading(5, 0).replace("hour_ending", "Slot"), "positions needs the column interval_start_utc"),
        (DAYS + "".join(f"ACME,RT,2020-01-01,2029-12-31,{node},demand,0\n" for node in range(120)), "the limit"),
    ],
    ids=["daily total", "empty hour", "bad day", "unknown hour column", "too many"],
)
def test_any_other_row_without_an_hour_is_refused(msrs, content, cause):
    assert cause in refusal(msrs, content)


def test_final_loads_take_it_too(msrs):
    content = "customer_code,date,pnode_id,mw\nACME,2024-04-01,1,0\n"
    assert stored(msrs, content, "count(*) from final_loads", name="final_loads.csv") == ["24"]
