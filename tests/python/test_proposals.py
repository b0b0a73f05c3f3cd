"""One refusal has everything that a file needs, and its command, filled in, stores the right numbers."""

import re
import shlex
import shutil

import pytest

from loading import ACCOUNTS, METER, refusal, rows, stored

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

HOURS = "strftime(interval_start_utc, '%d %H:%M') as start, mw::double from positions"
DEALS = (
    "deal_id, min(date), max(date), max(class_type), max(price)::double, bool_or(is_financial) from deals group by 1"
)
DEAL = "deal_id,Account,Buy/Sell,Node,Shape,MW,"


@pytest.fixture(scope="module")
def known(module_msrs):
    nodes = module_msrs.write("nodes.csv", "pnode_id,pnode_name\n1,PECO\n2,WESTERN HUB\n")
    module_msrs("load", module_msrs.write("accounts.csv", ACCOUNTS), nodes)
    return module_msrs.db


@pytest.fixture(autouse=True)
def with_accounts_and_nodes(msrs, known):
    shutil.copyfile(known, msrs.db)


def lines(text):
    return text.replace(" / ", "\n") + "\n"


def paste(msrs, text, *answers, flags=()):
    """Runs the command of the refusal, with these in place of its question marks. Returns the command."""
    (command,) = re.findall(r"(?m)^  msrs (load .*)$", refusal(msrs, lines(text), *flags))
    assert command.count("?") == len(answers), command
    filled = iter(answers)
    msrs(*(word.replace("?", next(filled)) if "?" in word else word for word in shlex.split(command)))
    return command


def test_a_utilitys_file_takes_one_refusal(msrs):
    text = (
        "Usage Day,Hr,Load Zone,Meter,Settled kWh,Quality / 13/04/2024,1,PECO,a,1000,Good / 13/04/2024,1,PECO,b,500,Good / "
        "13/04/2024,24,PECO,a,-9999,Good / 13/04/2024,24,PECO,b,500,Good / 14/04/2024,1,PECO,a,0,Missing / "
        "14/04/2024,1,PECO,b,500,Good / 13/04/2024,1,PECO,a,7,Missing"
    )
    command = paste(msrs, text, "ACME", "RT", "demand", "Good", "missing")
    assert "--as positions" in command and "--sum --day-first --no-refresh --save in" in command
    # An hour in which one of two meters has no good reading is a gap, and not half a reading.
    assert rows(msrs, HOURS) == ["13 04:00 1.5"]


def test_a_deals_file_takes_one_refusal_and_a_swap_stays_financial(msrs):
    text = (
        "Ticket,Trade Date,Entity,Direction,Instrument,Point,Profile,Tenor,Volume MW,Strike ($/kWh),Trader / "
        "T1,1/5/2024,ACME,Buy,Forward,WESTERN HUB,Wrap,Jul-24,25,.0412345,kim / T2,1/9/2024,BIRCH,Sell,Swap,West,ATC,Q4 2024,10,0.05,lee"
    )
    assert "--set" not in paste(msrs, text, "false", "true", "2", "1000")
    assert rows(msrs, DEALS) == [
        "T1 2024-07-01 2024-07-31 OffPeak 41.2345 false",
        "T2 2024-10-01 2024-12-31 24H 50.0 true",
    ]


def test_two_columns_of_dates_are_a_range_and_an_input_that_cannot_be_told_is_asked(msrs):
    paste(msrs, "Through,From,EDC,NSPL kW / 4/2/2024,4/1/2024,PECO,1500", "ACME")
    assert rows(msrs, "date, peak_load_mw::double from peak_loads") == ["2024-04-01 1.5", "2024-04-02 1.5"]
    message = refusal(msrs, lines("Day,Zone,Tag / 4/1/2024,PECO,7"), name="tags.csv")
    assert "--as ?" in message and "peak_loads" in message and "looks like" not in message


def test_a_command_leaves_out_as_where_that_would_let_stored_demand_change_unasked(msrs):
    stored(msrs, lines("date,HE,mw / 4/1/2024,1,5"), HOURS, *METER, name="first.csv")
    assert "--as positions" in refusal(msrs, lines("date,HE,Load MW / 4/2/2024,1,6"))
    assert "--as" not in refusal(msrs, lines("date,HE,Load MW / 4/1/2024,1,6"))


def test_a_question_mark_that_is_left_stops_the_load(msrs):
    assert "--scale mw=?" in refusal(msrs, lines("date,HE,mw / 4/1/2024,1,5"), *METER, "--scale", "mw=?")


@pytest.mark.parametrize(
    "column",
    [
        "Instrument / Swap",
        "Instrument Name / Swap",
        "Index / WH RT",
        "Name / BIRCH",
        "Loss Adj / 1.07",
        "Trade Date / 1/1/2024,Flag",
    ],
)
def test_a_column_that_may_mean_something_stops_the_load(msrs, column):
    name, cell = column.split(" / ")
    text = f"date,HE,mw,{name}{',' * cell.count(',')}\n4/1/2024,1,5,{cell}\n"
    assert f"--map {shlex.quote(f'{name}=x' if ',' not in cell else '#5=x').replace('=x', '=?')}" in refusal(
        msrs, text, *METER
    )


def test_a_column_that_cannot_change_a_number_does_not(msrs):
    text = lines(
        ",Row,date,HE,mw,Notes,Spare,Account,Site Name,Entered By,Trade Date / 0,1,4/1/2024,1,5,x,,0012,Mill,kim,3/1/2024"
    )
    assert stored(msrs, text, HOURS, *METER) == ["01 04:00 5.0"]


def test_a_column_of_accounts_is_the_account_whatever_is_set(msrs):
    text = lines("date,HE,Account,mw / 4/1/2024,1,birch,5")
    assert stored(msrs, text, "customer_code from positions", *METER) == ["BIRCH"]


@pytest.mark.parametrize(
    ("text", "answers", "expected"),
    [
        ("date,HE,mw / 4/1/2024,1,-9999.0 / 4/1/2024,2, -  / 4/1/2024,3,- / 4/1/2024,4, / ,,", ["0", "missing", "-9999"], ["01 04:00 -9999.0", "01 05:00 0.0", "01 07:00 0.0"]),
        ("Date,HE1 MW,HE2 MW / 4/1/2024,-99999,3 / 4/2/2024,4,-99999", ["missing"], ["01 05:00 3.0", "02 04:00 4.0"]),
        ("date,HE,Usage (W) / 4/1/2024,1,1234567.5", ["0.000001"], ["01 04:00 1.234568"]),
        ("date,HE,kWh,Multiplier / 4/1/2024,1,0.0125,40", [], ["01 04:00 0.0005"]),
        ("date,Hr,Metered kWh,Loss kWh / 4/1/2024,24,2000,7", ["kwh", "ignore"], ["02 03:00 2.0"]),
        ("Premise,Stamp,Rdg,Rdg UOM / P9,4/1/2024 01:00,250,kWh / P9,4/1/2024 02:00,1,kWh", ["interval_end", "EPT"], ["01 04:00 0.25", "01 05:00 0.001"]),
        ("Date,End Time,MW / 11/3/2024,01:00,1 / 11/3/2024,01:00,2 / 11/3/2024,02:00,3 / 11/3/2024,03:00,4 / 3/10/2024,03:00,5", [], ["03 04:00 1.0", "03 05:00 2.0", "03 06:00 3.0", "03 07:00 4.0", "10 06:00 5.0"]),
        ("Date,End Time,MW / 11/3/2024,01:00,1 / 11/3/2024,02:00,2 / 11/3/2024,02:00,3", [], ["03 04:00 1.0", "03 05:00 2.0", "03 06:00 3.0"]),
        ("date,HE,kWh,kWh / 4/1/2024,1,2000,7", ["ignore"], ["01 04:00 2.0"]),
        ("datetime_beginning_ept,mw / 11/3/2024 1:00,1 / 11/3/2024 1:00,2 / 11/3/2024 2:00,3", [], ["03 05:00 1.0", "03 06:00 2.0", "03 07:00 3.0"]),
        ("datetime_beginning_ept,mw / 11/3/2024 2:00,3 / 11/3/2024 1:00,2 / 11/3/2024 1:00,1", [], ["03 05:00 1.0", "03 06:00 2.0", "03 07:00 3.0"]),
        ("Date,Start,End,MW / 11/3/2024,01:00,02:00,1 / 11/3/2024,01:00,02:00,2", [], ["03 05:00 1.0", "03 06:00 2.0"]),
        ("date,HE,Meter,mw / 11/3/2024,2,a,1 / 11/3/2024,2,b,10 / 11/3/2024,2,a,2 / 11/3/2024,2,b,20", [], ["03 05:00 11.0", "03 06:00 22.0"]),
        ("date,HB,mw / 3/10/2024,1,1 / 3/10/2024,2, / 3/10/2024,3,3 / 11/3/2024,1,4", [], ["03 05:00 4.0", "10 06:00 1.0", "10 07:00 3.0"]),
    ],
)  # fmt: skip
def test_every_question_has_an_answer(msrs, text, answers, expected):
    paste(msrs, text, *answers, flags=METER)
    assert rows(msrs, HOURS) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("datetime_beginning_ept,mw / 3/10/2024 2:00,5", "line 2, datetime_beginning_ept"),
        ("date,HE,mw / 11/3/2024,1,1 / 11/3/2024,1,5 / 11/3/2024,2,1 / 11/3/2024,2,5", "the order does not tell"),
        ("Date,Time,MW / 4/1/2024,12:00 - 12:15,1", "two times in one cell"),
    ],
)
def test_the_order_of_rows_does_not_answer_everything(msrs, text, cause):
    assert cause in refusal(msrs, lines(text), *METER, "--sum", "--set", "clock_change=in_order")


def test_a_column_for_each_quarter_hour_may_say_that_it_ends_then(msrs):
    header = ",".join(f"Interval Ending {minute // 60:02}{minute % 60:02}" for minute in range(15, 1441, 15))
    found = stored(msrs, f"Date,{header}\n4/1/2024,250{',0' * 95}\n", HOURS, *METER, "--set", "uom=kwh")
    assert (len(found), found[2:4]) == (288, ["01 04:10 1.0", "01 04:15 0.0"])


def test_a_column_of_known_nodes_wins_over_set_and_a_saved_multiplier_is_held_to_its_column(msrs):
    text = "date,HE,Node,kWh,Multiplier\n{}/2/2024,1,PECO,1000,{}\n".format
    assert stored(
        msrs, text(4, 40), "pnode_id, mw::integer from positions", *METER, "--scale", "kWh=40", "--save", "m"
    ) == ["1 40"]
    said = refusal(msrs, text(5, 80))
    assert "another factor than --scale kWh=40" in said
    assert "--scale kWh=80 --no-refresh --save m" in said


@pytest.mark.parametrize(
    ("columns", "flags", "mw"),
    [
        ("Multiplier / 4/1/2024,1,1000,40 / 4/1/2024,2,1000,80", ["--where", "Multiplier=40"], "40.0"),
        ("Multiplier,powerOfTenMultiplier / 4/1/2024,1,2,1000,3", [], "2000.0"),
        ("powerOfTenMultiplier / 4/1/2024,1,2000000,-3", [], "2.0"),
    ],
)
def test_the_scale_is_the_product_of_the_kept_rows_factors(msrs, columns, flags, mw):
    paste(msrs, f"date,HE,kWh,{columns}", flags=[*METER, *flags])
    assert rows(msrs, HOURS) == [f"01 04:00 {mw}"]


def test_a_row_without_a_multiplier_is_not_multiplied(msrs):
    text = lines("date,HE,kWh,Multiplier / 4/1/2024,1,1,40 / 4/1/2024,2,1,")
    assert "line 3, Multiplier" in refusal(msrs, text, *METER, "--scale", "kWh=40")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("date,HE,mw,Quality / 11/3/2024,1,1,Good / 11/3/2024,2,2,Bad / 11/3/2024,2,3,Good", ["03 04:00 1.0", "03 06:00 3.0"]),
        ("date,HE,mw,Quality / 11/3/2024,1,9,Bad / 11/3/2024,1,1,Good / 11/3/2024,2,9,Bad / 11/3/2024,2,2,Good", ["03 04:00 1.0", "03 05:00 2.0"]),
        ("Date,End Time,MW,Quality / 11/3/2024,01:00,1,Bad / 11/3/2024,01:00,2,Good / 11/3/2024,02:00,3,Good", ["03 05:00 2.0", "03 06:00 3.0"]),
        ("datetime_beginning_ept,interval_minutes,mw,Quality / 11/3/2024 1:00,5,1,Good / 11/3/2024 1:10,5,2,Good / 11/3/2024 1:00,5,3,Good / 11/3/2024 1:05,5,4,Good / 11/3/2024 2:00,5,5,Good", ["03 05:00 1.0", "03 05:10 2.0", "03 06:00 3.0", "03 06:05 4.0", "03 07:00 5.0"]),
    ],
)  # fmt: skip
def test_a_reading_that_is_left_out_or_absent_moves_no_other_into_its_hour(msrs, text, expected):
    flags = [*METER, "--where", "Quality=Good", "--set", "clock_change=in_order"]
    assert stored(msrs, lines(text), HOURS, *flags) == expected


def test_the_first_of_a_month_may_be_its_whole_term(msrs):
    paste(msrs, DEAL + "Month / T,ACME,Buy,2,Flat,1,7/1/2024", "term")
    assert rows(msrs, "count(*) from deals") == ["31"]


def test_a_term_is_the_delivery_and_a_date_beside_it_is_not(msrs):
    terms = ["Feb24", "Q3-24", "Cal 25"]
    text = DEAL + "Date,Term\n" + "".join(f"{term},ACME,Buy,2,2x16H,1,1/9/2023,{term}\n" for term in terms)
    assert stored(msrs, text, "deal_id, min(date), max(date) from deals group by 1") == [
        "Cal 25 2025-01-01 2025-12-31",
        "Feb24 2024-02-01 2024-02-29",
        "Q3-24 2024-07-01 2024-09-30",
    ]


@pytest.mark.parametrize(("answer", "last"), [("month", "09-30"), ("exclusive", "08-31"), ("day", "09-01")])
def test_ranges_that_end_on_a_first_are_asked_about(msrs, answer, last):
    paste(msrs, DEAL + "start_date,end_date / T,ACME,Buy,2,Flat,1,7/1/2024,9/1/2024", answer)
    assert rows(msrs, "max(date) from deals") == [f"2024-{last}"]


def test_a_sum_among_its_parts_is_asked_about_from_three_intervals_on(msrs):
    def areas(*loads):
        parts = [
            f"4/1/2024,{hour},{area},{mw}"
            for hour, one in enumerate(loads, 1)
            for area, mw in zip("ABR", (one, 2, one + 2), strict=True)
        ]
        return " / ".join(["date,HE,Meter,mw", *parts])

    paste(msrs, areas(5, 6, 7), "skip", flags=[*METER, "--sum"])
    inexact = lines(areas(5, 6, 7)).replace("R,9", "R,9.5")
    assert "here none is" in refusal(msrs, inexact, *METER, "--sum", "--set", "sum_row=skip")
    assert rows(msrs, "sum(mw)::integer from positions") == ["24"]
    assert stored(msrs, lines(areas(5, 5, 6)), "sum(mw)::integer from positions", *METER, "--sum") == ["44"]


def test_readings_that_rise_36_times_and_never_fall_are_asked_about(msrs):
    def rising(count):
        return "date,HE,mw\n" + "".join(f"4/{1 + at // 24}/2024,{1 + at % 24},{100 + at}\n" for at in range(count))

    assert "differenced first" in refusal(msrs, rising(37), *METER)
    assert stored(msrs, rising(36), "count(*) from positions", *METER) == ["36"]
    assert stored(msrs, rising(37), "count(*) from positions", *METER, "--set", "readings=interval") == ["37"]


def test_thousands_by_a_space_and_every_inputs_number_in_the_summary(msrs):
    books = msrs.write(
        "books.csv", lines("date;customer_code;book;load_mwh / 4/1/2024;ACME;A;1 234,567 / 4/2/2024;ACME;A;1")
    )
    rates = msrs.write("rates.csv", lines("date,zone,annual_rate / 4/1/2024,PECO,-30 / 4/2/2024,PECO,20"))
    said = msrs("load", books, rates).stdout
    assert "total load_mwh 1,235.567" in said and "largest annual_rate -30" in said
