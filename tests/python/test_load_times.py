"""Dates, times and hours. New York is 5 hours behind UTC in winter and 4 in summer."""

import pytest

from loading import METER, PEAK_LOADS, POSITIONS, load, refusal, rows, stored

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

STARTS = "mw::integer, interval_start_utc from positions"
RANGES = "start_date,end_date,customer_code,zone,peak_load_mw\n"


def loads_on(*dates):
    return PEAK_LOADS + "".join(f'"{day}",ACME,PSEG,{number}\n' for number, day in enumerate(dates))


def meter(header, *lines):
    """Each row's MW is its place in the file."""
    return f"{header},mw\n" + "".join(f"{line},{number}\n" for number, line in enumerate(lines))


def test_dates_are_read_in_every_spelling_month_first(msrs):
    spelled = {
        **{"2024-02-29": "2024-02-29", "1/2/2024": "2024-01-02", "03/04/24": "2024-03-04", "1/1/98": "1998-01-01"},
        **{"12/31/99": "1999-12-31", "1/1/00": "2000-01-01", "2-Nov-2014": "2014-11-02", "3-NOV-14": "2014-11-03"},
        **{"2099-12-31 00:00:00": "2099-12-31", "May 5, 2024": "2024-05-05", "6/7/2024 12:00:00 AM": "2024-06-07"},
    }
    load(msrs, loads_on(*spelled))
    assert msrs.sql("select date::varchar from peak_loads order by line") == [(day,) for day in spelled.values()]


def test_dates_that_do_not_exist_or_are_out_of_range_are_refused_by_line(msrs):
    dates = ["2023-02-29", "1997-12-31", "2100-01-01", "4529", "2024-01-02 05:00", "Never", "2024-01"]
    message = refusal(msrs, loads_on(*dates))
    assert all(f'line {line}, date: found "{text}"' in message for line, text in enumerate(dates, 2))


def test_a_day_first_column_is_refused_whole_until_the_flag_says_so(msrs):
    text = loads_on("01/02/2024", "13/02/2024")
    message = refusal(msrs, text)
    assert "line 3" in message and "--day-first" in message
    assert stored(msrs, text, "date from peak_loads", "--day-first") == ["2024-02-01", "2024-02-13"]


def test_a_date_range_is_a_row_a_day_with_both_ends(msrs):
    assert stored(
        msrs, RANGES + "2024-02-28,2024-03-01,ACME,PSEG,1\n", "date, line from peak_loads", "--set", "end=day"
    ) == [
        "2024-02-28 2",
        "2024-02-29 2",
        "2024-03-01 2",
    ]


def test_a_range_that_runs_backwards_or_has_no_end_is_refused(msrs):
    message = refusal(msrs, RANGES + "2024-02-28,2024-02-27,ACME,PSEG,1\n2024-02-28,,ACME,PSEG,1\n")
    assert "line 2, end_date" in message and "line 3, end_date: found an empty cell" in message


def test_of_a_date_and_a_range_one_must_be_said_to_mean_nothing(msrs):
    text = f"date,{RANGES}2024-01-15,2024-01-01,2024-01-31,ACME,PSEG,1\n"
    assert "--map date=?" in refusal(msrs, text)
    assert stored(msrs, text, "date from peak_loads", "--ignore", "*_date") == ["2024-01-15"]


def test_utc_times_are_read_in_every_spelling(msrs):
    times = ["5/1/2025 12:00:00 AM", "2025-05-01T04:00:00", "5/1/2025 5:00", "5/1/25 6:00", "5/1/2025 12:00:00 PM"]
    times += ["2025-05-01 09:00:00-04:00", "2025-05-01T14:00:00.000Z"]
    assert stored(msrs, meter("datetime_beginning_utc", *times), STARTS, *METER) == [
        f"{number} 2025-05-01 {hour:02}:00:00" for number, hour in enumerate([0, 4, 5, 6, 12, 13, 14])
    ]


def test_any_timestamp_with_an_offset_is_a_start_and_gives_the_eastern_day(msrs):
    text = meter("Timestamp", "2024-11-03T01:00:00-04:00", "2024-11-03T01:00:00-05:00", "2024-11-04T10:00:00+06:00")
    assert stored(msrs, text, "interval_start_utc, date from positions", *METER) == [
        "2024-11-03 05:00:00 2024-11-03",
        "2024-11-03 06:00:00 2024-11-03",
        "2024-11-04 04:00:00 2024-11-03",
    ]


@pytest.mark.parametrize("name", ["Interval End", "INTERVALEND", "EndTime", "time_to", "Stop Time", "Updated Time"])
def test_an_end_or_another_time_is_never_taken_for_the_start(msrs, name):
    text = meter(name, "2024-01-02T01:00-05:00")
    assert ("positions needs the column" if "Updated" in name else "only the ends") in refusal(msrs, text, *METER)
    if "Updated" not in name:
        given = [*METER, "--set", "interval_minutes=60"]
        assert stored(msrs, text, "interval_start_utc from positions", *given) == ["2024-01-02 05:00:00"]


@pytest.mark.parametrize(
    "mapping",
    [
        "Interval End=interval_start_utc",
        "Time EPT=interval_start_utc",
        "Local Time=interval_start_utc",
        "Start (Eastern)=datetime_beginning_utc",
        "UTC Time=datetime_beginning_ept",
        "Hour Beginning=hour_ending",
    ],
)
def test_a_map_that_would_shift_the_time_is_refused(msrs, mapping):
    name = mapping.partition("=")[0]
    text = meter(f"date,{name}", "2024-01-02,1") if "Hour" in name else meter(name, "2024-01-02 01:00")
    assert f"{mapping.partition('=')[0]}: it would" in refusal(msrs, text, *METER, "--map", mapping)


def test_eastern_time_alone_is_converted_but_not_where_it_is_missing_or_repeated(msrs):
    message = refusal(msrs, meter("datetime_beginning_ept", "3/10/2024 2:00", "11/3/2024 1:00"), *METER)
    assert "line 2" in message and "skip" in message and "line 3" in message and "twice" in message
    text = meter("datetime_beginning_ept", "3/10/2024 1:00", "3/10/2024 3:00", "11/3/2024 2:00")
    assert stored(msrs, text, STARTS, *METER) == [
        "0 2024-03-10 06:00:00",
        "1 2024-03-10 07:00:00",
        "2 2024-11-03 07:00:00",
    ]


def test_hour_endings_follow_the_clock_changes(msrs):
    starts = {
        **{"2024-01-02,1": "01-02 05", "2024-01-02,24": "01-03 04", "2024-07-01,01": "07-01 04"},
        **{"2024-03-10,2": "03-10 06", "2024-03-10,4": "03-10 07", "2024-03-10,24": "03-11 03"},
        **{"2024-11-03,2": "11-03 05", "2024-11-03,2*": "11-03 06", "2024-11-03,3": "11-03 07"},
        **{"2024-11-03,24": "11-04 04"},
    }
    assert stored(msrs, meter("Date,Hour Ending", *starts), STARTS, *METER) == [
        f"{number} 2024-{start}:00:00" for number, start in enumerate(starts.values())
    ]


def test_hours_that_a_day_lacks_are_refused_by_line(msrs):
    hours = ["2024-11-03,25", "2024-01-02,0", "2024-03-10,3", "2024-01-02,2*", "2024-11-03,3*", "2024-01-02,1.5"]
    message = refusal(msrs, meter("date,hour_ending", *hours), *METER)
    assert all(f"line {line}, hour_ending" in message for line in range(2, 8))


def test_an_hour_ending_cannot_stand_for_five_minutes(msrs):
    assert "interval_minutes" in refusal(msrs, meter("date,hour_ending,interval_minutes", "2024-01-02,1,5"), *METER)


def hour_columns(name, repeated, days):
    """The MW of an hour is its number, and 99 in the repeated hour. `days` gives the cells of hours 2* and 3."""
    header = ["date", name.format(1), name.format(2), repeated, *map(name.format, range(3, 25))]
    lines = [[day, 1, 2, *cells, *range(4, 25)] for day, cells in days.items()]
    return "".join(",".join(map(str, line)) + "\n" for line in [header, *lines])


@pytest.mark.parametrize(
    ("name", "repeated"), [("HE{}", "HE02X"), ("HE {:02}", "HE 02*"), ("EPT HE {:02}", "EPT HE 02*")]
)
def test_a_column_per_hour_gives_23_24_or_25_rows(msrs, name, repeated):
    days = {"2024-03-10": ("", 0), "2024-07-01": (0, 3), "2024-11-03": (99, 3)}
    load(msrs, hour_columns(name, repeated, days), *METER)
    by_day = """select min(interval_start_utc)::varchar, max(interval_start_utc)::varchar,
        list(mw order by interval_start_utc) from positions group by date order by date"""
    assert msrs.sql(by_day) == [
        ("2024-03-10 05:00:00", "2024-03-11 03:00:00", [1, 2, *range(4, 25)]),
        ("2024-07-01 04:00:00", "2024-07-02 03:00:00", [*range(1, 25)]),
        ("2024-11-03 04:00:00", "2024-11-04 04:00:00", [1, 2, 99, *range(3, 25)]),
    ]


def test_an_hour_column_is_refused_where_it_is_filled_wrongly_or_not_at_all(msrs):
    days = {"2024-03-10": ("", 3), "2024-07-01": (99, 3), "2024-11-03": ("", 3), "2024-07-02": ("x", 3)}
    message = refusal(msrs, hour_columns("HE{}", "HE2*", days), *METER)
    assert all(place in message for place in ("line 2, HE3", "line 3, HE2*", "line 4, HE2*", "line 5, HE2*"))


def test_hour_columns_beside_a_daily_total_in_kwh_need_their_unit_said(msrs):
    text = "date,HE1,HE2,kWh\n2024-01-02,1000,2000,3000\n"
    assert "--set uom=kwh" in refusal(msrs, text, *METER, "--ignore", "kWh")
    assert stored(msrs, text, STARTS, *METER, "--ignore", "kWh", "--set", "uom=kwh") == [
        "1 2024-01-02 05:00:00",
        "2 2024-01-02 06:00:00",
    ]


def test_a_day_with_a_repeated_hour_but_no_column_for_it_gets_a_notice(msrs):
    assert "2024-11-03" in load(msrs, "date,HE1,HE2,HE3\n2024-11-03,1,2,3\n2024-11-04,1,2,3\n", *METER).stderr


def test_a_series_with_a_row_off_the_hour_is_five_minutes_and_the_others_sixty(msrs):
    lines = ["RT,2024-01-02 05:00,1", "RT,2024-01-02 05:05,1", "RT,2024-01-02 05:00,2", "DA,2024-01-02 05:00,1"]
    load(msrs, POSITIONS + "".join(f"ACME,{line},demand,1\n" for line in lines))
    assert rows(msrs, "line, interval_minutes from positions") == ["2 5", "3 5", "4 60", "5 60"]


def test_an_interval_must_fit_its_market_its_year_and_its_length(msrs):
    lines = ["DA,2024-01-02 05:00,5", "RT,2018-04-01 03:55,5", "RT,2024-01-02 05:03,5", "RT,2024-01-02 05:05,60"]
    lines += ["RT,2024-01-02 05:00,20", "RT,2018-04-01 04:00,5"]
    text = meter("market,interval_start_utc,interval_minutes", *lines)
    message = refusal(msrs, text, *METER)
    assert [f"line {line}," in message for line in range(2, 8)] == [True] * 5 + [False]
