"""A column that changes what the numbers mean is applied, or stops the load with an answer that loads it."""

import io
import shlex
import shutil

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from loading import ACCOUNTS, METER, PEAK_LOADS, refusal, stored, workbook

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

HOURS = "strftime(interval_start_utc, '%d %H') as hour, mw::double from positions"
MWH = "hour(interval_start_utc), (sum(mw * interval_minutes) / 60)::decimal(9, 3)::double from positions group by 1"
DAY = "date,hour_ending,"
FTRS = "date,customer_code,ftr_id,source_pnode_id,sink_pnode_id,class_type,mw"


@pytest.fixture(scope="module")
def accounts(module_msrs):
    module_msrs("load", module_msrs.write("accounts.csv", ACCOUNTS))
    return module_msrs.db


@pytest.fixture(autouse=True)
def with_accounts(msrs, accounts):
    shutil.copyfile(accounts, msrs.db)


def lines(text):
    return text.replace(" / ", "\n") + "\n"


def clocks(minutes, spelled):
    return ",".join(spelled(*divmod(minute, 60)) for minute in minutes)


@pytest.mark.parametrize(
    ("text", "flags", "expected"),
    [
        (DAY + "Qty,Measurement Unit / 4/1/2024,1,410,KH", "--map Qty=mw", ["01 04 0.41"]),
        (DAY + "Qty,What / 4/1/2024,1,410,kWh / 4/1/2024,2,2,MWh", "--map Qty=mw --map What=uom", ["01 04 0.41", "01 05 2.0"]),
        (DAY + "kWh,Flow,Multiplier / 4/1/2024,1,500,Delivered,1.0", "", ["01 04 0.5"]),
        (DAY + "mw / 4/1/2024,1, -   / 4/1/2024,2,2.5-", "", ["01 04 0.0", "01 05 -2.5"]),
        ("Date,Time,Zone,MW / 11/3/2024,01:00,EDT,1 / 11/3/2024,01:00,EST,2", "--map Zone=time_zone", ["03 05 1.0", "03 06 2.0"]),
        ("Start,UTC Offset,MW / 2024-11-03 01:00,-04:00,1 / 2024-11-03 01:00,-5,2", "", ["03 05 1.0", "03 06 2.0"]),
        (DAY + "TZ,mw / 11/3/2024,2,EDT,1 / 11/3/2024,2,EST,2", "", ["03 05 1.0", "03 06 2.0"]),
        ("Date,Start,End,TZ,MW / 11/3/2024,01:00,01:00,EDT,1 / 11/3/2024,01:00,02:00,EST,2", "", ["03 05 1.0", "03 06 2.0"]),
        ("Date,HE (EST),MW / 1/2/2024,1,7", "--map 'HE (EST)=hour_ending'", ["02 05 7.0"]),
        ("Jersey Central Power, Est. usage / " + DAY + "mw / 7/1/2024,1,7", "", ["01 04 7.0"]),
        (DAY + "Meter,mw / 4/1/2024,1,A,2 / 4/1/2024,1,B,3 / 4/1/2024,1,Total,5", "--sum", ["01 04 5.0"]),
        (DAY + "mw / 4/1/2024,1,2 / 4/1/2024 Total,,2 / 4/2/2024,1,3 / 4/2/2024 Total,,3 / Grand Total,,5", "", ["01 04 2.0", "02 04 3.0"]),
        (DAY + "Meter,Est/Act,mw / 4/1/2024,1,A,E,2 / 4/1/2024,1,B,A,3", "--sum --ignore Est/Act", ["01 04 5.0"]),
        ("datetime_beginning_utc,datetime_beginning_ept,date,he,mw / 2024-04-02 01:00,2024-04-01 21:00,4/1/2024,22,1", "", ["02 01 1.0"]),
    ],
)  # fmt: skip
def test_what_has_one_reading_is_applied(msrs, text, flags, expected):
    assert stored(msrs, lines(text), HOURS, *METER, *shlex.split(flags)) == expected


@pytest.mark.parametrize(
    ("text", "named", "answer", "expected"),
    [
        (DAY + "Ch,kWh / 4/1/2024,1,KWH,800 / 4/1/2024,1,kVARh,300", "KWH, kVARh", "--where Ch=KWH", ["01 04 0.8"]),
        (DAY + "uom,mw / 4/1/2024,1,kW,900 / 4/1/2024,1,kWh,800", "both power and energy", "--where uom=kW", ["01 04 0.9"]),
        (DAY + "Channel,mw / 4/1/2024,1,1,8 / 4/1/2024,1,2,3", "Channel", "--where Channel=1", ["01 04 8.0"]),
        (DAY + "Type,mw / 4/1/2024,1,Delivered,3 / 4/1/2024,1,Received,5", "Type", "--where Type=Delivered", ["01 04 3.0"]),
        (DAY + "kWh,kWh Received / 4/1/2024,1,300,500", "kWh Received", "--ignore 'kWh Received'", ["01 04 0.3"]),
        (DAY + "Status,mw / 4/1/2024,1,Live,3 / 4/1/2024,1,Void,5", "Live, Void", "--where Status=Live", ["01 04 3.0"]),
        (DAY + "Multiplier,mw / 4/1/2024,1,40,3 / 4/1/2024,2,1,3", "multiplier", "--ignore Multiplier", ["01 04 3.0", "01 05 3.0"]),
        (DAY + "Rev,mw / 4/1/2024,1,10,52 / 4/1/2024,1,9,50 / 4/1/2024,2,1,4", "line 3", "--set revision=latest", ["01 04 52.0", "01 05 4.0"]),
        (DAY + "Read Type,mw / 4/1/2024,1,Actual,52 / 4/1/2024,1,Estimated,50", "Read Type", "--set revision=latest", ["01 04 52.0"]),
        ("All times EST / " + DAY + "mw / 7/1/2024,1,7", "standard", "--set time_zone=EST", ["01 05 7.0"]),
        ("Date,Time,TZ,MW / 7/1/2024,00:00,EST,7", "standard", "--set time_zone=EPT", ["01 04 7.0"]),
        ("Time Zone,America/Chicago / " + DAY + "mw / 7/1/2024,24,7", "time zone", "--set time_zone=CPT", ["02 04 7.0"]),
    ],
)  # fmt: skip
def test_a_doubt_is_asked_also_under_sum_and_its_answer_loads_the_file(msrs, text, named, answer, expected):
    message = refusal(msrs, lines(text), *METER, "--sum")
    assert named in message
    # The command at its end asks about the same column or setting.
    assert shlex.split(answer)[1].partition("=")[0] + "=?" in message
    assert stored(msrs, lines(text), HOURS, *METER, "--sum", *shlex.split(answer)) == expected


def test_a_late_hour_of_another_zone_is_of_the_next_operating_day(msrs):
    text = lines(DAY + "mw / 7/1/2024,24,7")
    assert stored(msrs, text, "date from positions", *METER, "--set", "time_zone=CPT") == ["2024-07-02"]


@pytest.mark.parametrize(("column", "usual"), [("Flow", "Usage"), ("Spare", "")])
def test_a_column_that_seems_to_say_nothing_is_read_to_its_last_row(msrs, column, usual):
    rows = [f"4/{day}/2024,{hour},{usual},1" for day in range(1, 7) for hour in range(1, 25)]
    text = "\n".join([f"{DAY}{column},mw", *rows, "4/1/2024,1,Received,1"])
    assert f'line 146, {column}: found "Received"' in refusal(msrs, text, *METER, "--sum")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (DAY + "Meter,mw / 4/1/2024,1,A,2 / 4/1/2024,1,Subtotal,5 / 4/1/2024,2,A,1", 'line 3, mw: found the total "5", expected 2,'),
        ("interval_start_utc,date,mw / 2024-04-02 01:00,2024-04-02,1", "line 2, date: "),
        ("interval_start_utc,hour_ending,mw / 2024-04-01 14:00,15,1", "line 2, hour_ending: "),
        ("start_date,end_date,Shape,HE1,HE2 / 4/1/2024,4/30/2024,5x16,25,25", "--as deals"),
        ("Date,End Time,kWh / 4/1/2024,00:15,1", "--set interval_minutes"),
        (DAY + "powerOfTenMultiplier,mw / 4/1/2024,1,3,1", "power of ten"),
    ],
)  # fmt: skip
def test_refused(msrs, text, message):
    assert message in refusal(msrs, lines(text), *METER, "--sum")


def test_where_counts_the_others_and_must_leave_a_row(msrs):
    msrs.write("in.csv", lines(DAY + "Site,mw / 4/1/2024,1,a,1 / 4/1/2024,2,B,2 / never,3,C,x"))
    assert '"B", "C", "a"' in msrs("load", "in.csv", *METER, "--where", "site=D", exit=2).stderr
    assert (
        "no file has a column"
        in msrs("load", "in.csv", *METER, "--where", "place=a", "--where", "Site=a", exit=2).stderr
    )
    assert "left out 1 row." in msrs("load", "in.csv", *METER, "--where", "Site=A", "--where", "Site=b").stderr
    assert msrs.sql("select line from positions order by 1") == [(2,), (3,)]


@pytest.mark.parametrize(
    "header",
    [
        clocks(range(15, 1441, 15), lambda hour, minute: f"{hour:02}{minute:02}"),
        clocks(range(15, 1441, 15), lambda hour, minute: str(hour * 100 + minute)),
        clocks(range(0, 1440, 30), lambda hour, minute: f"{hour}:{minute:02}"),
        clocks(range(30, 1441, 30), lambda hour, minute: f"{hour % 12 or 12}:{minute:02} {'AP'[hour // 12 % 2]}M"),
        ",".join(map(str, range(1, 25))),
    ],
)
def test_a_column_for_each_part_of_the_day(msrs, header):
    count = header.count(",") + 1
    # The hour that ends at n o'clock has n MWh.
    row = ",".join(str((place * 24 // count + 1) * 1000 * 24 // count) for place in range(count))
    found = stored(msrs, f"Date,{header}\n4/1/2024,{row}\n", MWH, *METER, "--set", "uom=kwh")
    assert set(found) == {f"{(hour + 3) % 24} {hour}.0" for hour in range(1, 25)}


@pytest.mark.parametrize("midnight", ["4/1/2024,24:00", "4/1/2024,00:00", "4/2/2024,00:00"])
def test_ends_alone(msrs, midnight):
    text = lines(f"Date,End Time,kWh / 4/1/2024,23:00,50 / 4/1/2024,23:30,100 / {midnight},300")
    assert stored(msrs, text, MWH, *METER) == ["2 0.05", "3 0.4"]


def test_a_sold_ftr_is_negative_and_a_sale_with_a_minus_is_asked(msrs):
    text = lines(
        f"{FTRS},B/S / 4/1/2024,ACME,1,1,2,24H,5,B / 4/1/2024,ACME,2,1,2,24H,5,S / 4/1/2024,ACME,3,1,2,24H,-5,s"
    )
    assert stored(msrs, text, "ftr_id, mw::integer from ftrs") == ["1 5", "2 -5", "3 -5"]
    sales, flags = lines(DAY + "kind,mw / 4/1/2024,1,sale,-10 / 4/1/2024,2,purchase,-3"), [*METER[:4], *METER[6:]]
    assert "line 2, mw" in refusal(msrs, sales, *flags, name="sales.csv")
    assert stored(msrs, sales, HOURS, *flags, "--set", "sign=drop", name="sales.csv") == ["01 04 10.0", "01 05 -3.0"]
    assert stored(msrs, sales, HOURS, *flags, "--set", "sign=keep", name="sales.csv") == ["01 04 -10.0", "01 05 -3.0"]
    sides = lines(DAY + "Side,mw / 4/1/2024,1,Sell,10")
    assert "kind sale" in refusal(msrs, sides, *flags, "--set", "kind=purchase")


def changed(content, change):
    book = openpyxl.load_workbook(io.BytesIO(content))
    change(book)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def test_a_workbook_is_read_as_excel_shows_it(msrs):
    plain = workbook(Load=[DAY + "mw", ["4/1/2024", 1, 5], [None, 2, None], [None, 3, 7]])

    def merge_and_hide(book):
        book.active.merge_cells("A2:A4")
        book.active.merge_cells("C2:C3")
        book.active.row_dimensions[4].hidden = True

    content = changed(plain, merge_and_hide)
    assert "line 4: the row is hidden" in refusal(msrs, content, *METER, name="a.xlsx")
    shown = ["01 04 5.0", "01 05 5.0"]
    assert stored(msrs, content, HOURS, *METER, "--set", "hidden_rows=skip", name="a.xlsx") == shown
    assert stored(msrs, content, HOURS, *METER, "--set", "hidden_rows=keep", name="a.xlsx") == [*shown, "01 06 7.0"]


def test_what_only_looks_like_a_date_or_a_workbook(msrs):
    serials = changed(
        workbook(Peaks=[PEAK_LOADS, [43921, "ACME", "PECO", 1]]), lambda book: setattr(book, "epoch", CALENDAR_MAC_1904)
    )
    assert "1904" in refusal(msrs, serials, name="mac.xlsx")
    assert "save it as xlsx" in refusal(msrs, "<html><table><tr><td>date</td></tr></table></html>", name="portal.xls")


def test_days_that_run_only_with_the_day_first_are_asked(msrs):
    def peaks(*days):
        return PEAK_LOADS + "".join(f"{day}/2024,ACME,PECO,1\n" for day in days)

    running = peaks("01/11", "02/11", "03/11")
    assert "--day-first or --month-first" in refusal(msrs, running)
    assert stored(msrs, running, "max(date) from peak_loads", "--month-first") == ["2024-03-11"]
    assert stored(msrs, peaks("04/01", "05/01", "06/01"), "max(date) from peak_loads", name="b.csv") == ["2024-06-01"]


def test_a_good_number_is_not_blamed_for_its_rows_time(msrs):
    message = refusal(msrs, lines("Date,Start,End,kWh / 1/1/2024,00:00,4/1/2024 00:00,5"), *METER)
    assert "line 2, End" in message
    assert "kWh" not in message
