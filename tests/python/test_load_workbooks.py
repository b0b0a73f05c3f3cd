"""Workbooks of every kind, and JSON."""

import io
import json
import re
from datetime import date, datetime, time

import openpyxl
import pytest
import xlsxwriter

from loading import METER, PEAK_LOADS, load, refusal, rows, stored, unzipped, workbook, zipped
from old_workbooks import xls, xlsb

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

HEADER = ["date", "customer_code", "zone", "area", "peak_load_mw"]
ROW = [date(2024, 1, 2), "ACME", "ATSI", "OE", 12.5]
LOADS = "date, area, peak_load_mw, line from peak_loads"


def xlsx(**sheets):
    book = openpyxl.load_workbook(io.BytesIO(workbook(**sheets)))
    for sheet in book:
        sheet.sheet_state = "hidden" if sheet.title == "Hidden" else "visible"
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def strict(**sheets):
    usual = re.compile(rb"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/")
    parts = unzipped(xlsx(**sheets))
    return zipped({name: usual.sub(rb"http://purl.oclc.org/ooxml/\1/", part) for name, part in parts.items()})


def faulty_styles(**sheets):
    parts = unzipped(xlsx(**sheets))
    styles = (
        parts["xl/styles.xml"].replace(b"<fill>", b"<fill/><fill>").replace(b'<family val="2"', b'<family val="99"')
    )
    return zipped({**parts, "xl/styles.xml": styles.replace(b"</borders>", b"")})


@pytest.mark.parametrize("kind", [xlsx, strict, faulty_styles, xls, xlsb])
def test_every_kind_of_workbook_shows_its_dates_its_errors_and_its_hidden_sheets(msrs, kind):
    book = kind(Loads=[["Peak loads"], HEADER, ROW], Hidden=[HEADER, [*ROW[:-1], 99]])
    assert "book [Hidden]: the sheet is hidden" in load(msrs, book, name="book").stderr
    assert rows(msrs, LOADS) == ["2024-01-02 OE 12.500000 3"]
    assert 'line 2, area: found "#' in refusal(msrs, kind(Loads=[HEADER, [*ROW[:3], "#N/A", 1]]), name="book")


def test_a_formula_that_was_never_calculated_is_not_0(msrs):
    def written(**result):
        with xlsxwriter.Workbook(saved := io.BytesIO()) as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, PEAK_LOADS.strip().split(","))
            sheet.write_row(1, 0, ["2024-01-02", "ACME", "PSEG"])
            sheet.write_formula(1, 3, "=5-5", **result)
        return saved.getvalue()

    assert "line 2, peak_load_mw: found a formula that was never calculated" in refusal(msrs, written())
    parts = unzipped(written(value=0))
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b' fullCalcOnLoad="1"', b"")
    assert stored(msrs, zipped(parts), "peak_load_mw from peak_loads") == ["0.000000"]


def test_hour_24_as_a_time_cell_is_the_last_hour(msrs):
    day = date(2024, 1, 2)
    book = workbook(Hours=["date,hour_ending,mw", [day, time(22, 59, 59, 999000), 1], [day, datetime(1900, 1, 1), 2]])
    assert stored(msrs, book, "interval_start_utc from positions", *METER) == [
        "2024-01-03 03:00:00",
        "2024-01-03 04:00:00",
    ]


def test_data_miners_json_keeps_its_digits_and_says_when_it_is_one_page_of_more(msrs):
    item = '{"datetime_beginning_utc": "2024-01-02T05:00:00", "pnode_id": %d, "zone": null, "congestion_price_da": %s}'
    items = f"[{item % (7, '1.0000005')}, {item % (2**63 - 1, '9e-06')}]"
    assert "2 of the 5 rows" in load(msrs, f'{{"links": [], "totalRows": 5, "items": {items}}}').stderr
    expected = ["7 1.000001 1", f"{2**63 - 1} 0.000009 2"]
    assert stored(msrs, items, "pnode_id, congestion_price, line from prices") == expected
    assert "cut short" in refusal(msrs, items[:-9])
    assert "Bad key" in refusal(msrs, json.dumps({"errors": [{"message": "Bad key"}]}))


def test_json_that_is_no_input_does_not_stop_a_folder(msrs):
    for name, content in {"a.json": '{"theme": "dark"}', "b.json": '[{"id": 1}]', "c.json": "// notes"}.items():
        msrs.write(f"in/{name}", content)
    msrs("load", msrs.write("in/accounts.csv", "customer_id,customer_code\n1,ACME\n"), "in")
    assert rows(msrs, "customer_code from accounts") == ["ACME"]
