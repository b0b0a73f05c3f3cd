"""Containers, encodings and separators: an untidy file must store the same rows as a tidy one."""

import gzip
import hashlib
import os
from datetime import date, datetime, time, timedelta

import pytest

from loading import ACCOUNTS, METER, PEAK_LOADS, load, parquet, refusal, rows, stored, unzipped, workbook, zipped

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

CLEAN = "date,customer_code,zone,area,peak_load_mw\n2024-01-02,ACME,ATSI,CAFÉ €,12.5\n2024-01-03,ACME,PSEG,,7\n"
LOADS = "date, customer_code, zone, area, peak_load_mw from peak_loads"
EXPECTED = ["2024-01-02 ACME ATSI CAFÉ € 12.500000", "2024-01-03 ACME PSEG - 7.000000"]
SAVED = {
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows-1252 with semicolons": CLEAN.replace(",", ";").encode("cp1252"),
    "bars and carriage returns": CLEAN.replace(",", "|").replace("\n", "\r"),
    "mixed line ends, the last missing": CLEAN.replace("\n", "\r\n", 1).rstrip(),
    "titles and empty rows": 'Loads; "final", v2\n\n,,\n' + CLEAN.replace("\n", "\n,,,,\n\n"),
    "empty columns": "".join(f",{line.replace(',', ',,', 1)},,\n" for line in CLEAN.splitlines()),
    "padding": CLEAN.replace(",", "  ,  "),
    "padding around quotes": "".join(f' "{line}" \n' for line in CLEAN.replace(",", '" , "').splitlines()),
    "headers respelled and reordered": "Peak Load (MW),AREA,Zone,Customer Code,Date\n"
    "12.5,café €,atsi,acme,1/2/2024\n7,,PS,Acme,1/3/2024\n",
    "gzip": gzip.compress(CLEAN.encode()),
    "gzip in a zip": zipped({"a/loads.csv.gz": gzip.compress(CLEAN.encode()), "__MACOSX/a/._loads.csv": "x"}),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_saved_another_way_gives_the_same_rows(msrs, way):
    assert stored(msrs, SAVED[way], LOADS) == EXPECTED


def test_quotes_after_padding_are_taken_off_however_late_they_first_come(msrs):
    early = "".join(f"{number},A{number},Name\n" for number in range(10, 200))
    text = f'customer_id,customer_code,customer_name\n{early}999,LATE,   "Late Inc."\n'
    assert stored(msrs, text, "customer_name from accounts where customer_id = 999") == ["Late Inc."]


def test_each_bad_file_is_refused_as_what_it_is(msrs):
    files = {
        "page.csv": ("<!DOCTYPE html><html><body>Sign in</body></html>", "web page"),
        "empty.csv": ("", "empty"),
        "blank.csv": ("\ufeff\r\n\r\n", "empty"),
        "failed.csv": ("\nAuthentication failure", '"Authentication failure"'),
        "short.csv": (PEAK_LOADS + "2024-01-02,ACME,PSEG,1\n2024-01-03,AC", "line 3: the row is cut short"),
        "long.csv": (PEAK_LOADS + "2024-01-02,ACME,PSEG,1,234.5\n", "line 2: found 5 cells"),
        "padded.csv": (PEAK_LOADS.strip() + ",\n2024-01-02,ACME,PSEG,1,234.5\n", "A number with commas needs quotes"),
        "open.csv": (PEAK_LOADS + '2024-01-02,ACME,"PSEG,1\n2024-01-03,ACME,PSEG,1\n', "line 2: a quote"),
        "glued.csv": (PEAK_LOADS + '2024-01-02,ACME,PSEG,"1"2\n', "line 2: a quote"),
        "mixed.csv": (CLEAN.encode("utf-8-sig") + b"2024-01-04,ACME,PSEG,\x81,7\n", "not text in UTF-8"),
        "binary.csv": (b"\x01\x00\x02\x00\x00\x00", "NUL character"),
        "old.xls": (b"\xd0\xcf\x11\xe0" + bytes(99), "damaged"),
        "cut.gz": (gzip.compress(CLEAN.encode())[:-9], "cut short"),
        "cut.xlsx": (workbook(Loads=[PEAK_LOADS])[:900], "cut short"),
        "cut.parquet": (b"PAR1" + bytes(50), "cut short"),
    }
    names = [msrs.write(name, content) for name, (content, _) in files.items()]
    lines = msrs("load", msrs.write("accounts.csv", ACCOUNTS), *names, "absent.csv", exit=2).stderr.splitlines()
    for name, (_, cause) in {**files, "absent.csv": ("", "no such file")}.items():
        assert any(line.startswith(name) and cause in line for line in lines), (name, lines)
    assert not msrs.db.exists()


def test_a_folder_skips_and_counts_what_is_not_data(msrs):
    for name in (".hidden.csv", "~$book.xlsx", "notes.docx"):
        msrs.write(f"in/{name}", "junk")
    msrs.write("in/failed.csv", "No matching report found")
    msrs.write("in/z/accounts.tsv", ACCOUNTS.replace(",", "\t"))
    msrs.write("in/it's [a] *.CSV" if os.name == "posix" else "in/it's [a].CSV", CLEAN)
    notices = msrs("load", "in").stderr
    assert "Skipped 3 files" in notices
    assert "failed.csv" in notices and "No matching report found" in notices
    assert rows(msrs, LOADS) == EXPECTED


@pytest.mark.skipif(os.name != "posix", reason="needs links and named pipes")
def test_a_folder_follows_links_once_and_does_not_wait_on_a_pipe(msrs):
    msrs.write("in/accounts.csv", ACCOUNTS)
    msrs.write("elsewhere/loads.csv", CLEAN)
    (msrs.folder / "in/linked").symlink_to(msrs.folder / "elsewhere")
    (msrs.folder / "elsewhere/back").symlink_to(msrs.folder / "in")
    os.mkfifo(msrs.folder / "in/pipe.csv")
    with msrs.start("load", "in") as process:
        try:
            assert "Skipped 1 file" in process.communicate(timeout=30)[1]
        finally:
            process.kill()
    assert rows(msrs, LOADS) == EXPECTED


def test_a_row_is_traced_to_its_file_hash_and_line_past_empty_lines_and_quoted_breaks(msrs):
    header = "Title\n\ndate,customer_code,zone,peak_load_mw,note\n"
    files = {
        "gaps.csv": header + "2024-01-01,ACME,PSEG,1,\n\n\n2024-01-02,ACME,PSEG,1,\n",
        "breaks.csv": header + '2024-01-03,ACME,PSEG,1,"a\n\nb"\n\n2024-01-04,ACME,PSEG,1,\n',
        "title.csv": '"Two\nlines"\n' + PEAK_LOADS + "2024-01-05,ACME,PSEG,1\n",
    }
    msrs("load", msrs.write("accounts.csv", ACCOUNTS), *(msrs.write(*file) for file in files.items()))
    places = [("gaps.csv", 4), ("gaps.csv", 7), ("breaks.csv", 4), ("breaks.csv", 8), ("title.csv", 4)]
    traced = "select load_id, name, sha256, line from peak_loads join store.files using (file_id) order by date"
    assert msrs.sql(traced) == [(1, name, hashlib.sha256(files[name].encode()).hexdigest(), at) for name, at in places]


def test_lines_stay_true_past_an_empty_line_far_into_a_file_of_many_days(msrs):
    days = [date.fromordinal(date(2018, 1, 1).toordinal() + later) for later in range(2200)]
    text = "date,customer_code,zone,peak_load_mw,note\n" + "".join(
        f"{day},ACME,PSEG,1,{'x' * 10_000}\n" for day in days
    )
    assert 'line 2203, date: found "soon"' in refusal(msrs, text + "\nsoon,ACME,PSEG,1,\n")
    found = stored(msrs, text + "\n2025-01-01,ACME,PSEG,1,\n", "date, line from peak_loads")
    assert found == [*(f"{day} {line}" for line, day in enumerate(days, start=2)), "2025-01-01 2203"]


def test_a_workbook_gives_every_sheet_that_holds_an_input(msrs):
    book = workbook(
        Notes=[["Prepared for the audit"]],
        Loads=[["Title"], [], PEAK_LOADS, [date(2024, 1, 2), "ACME", "PSEG", 0.1 + 0.2]],
        Empty=[],
        Rates=["date,zone,annual_rate,all_loads_held", [datetime(2024, 1, 2), "PSEG", 1e-5, True]],
    )
    result = load(msrs, book, name="book.xlsx")
    assert "[Notes]" in result.stderr and "rounded" not in result.stderr
    assert rows(msrs, "date, peak_load_mw, line from peak_loads") == ["2024-01-02 0.300000 4"]
    assert rows(msrs, "date, annual_rate, all_loads_held from network_rates") == ["2024-01-02 0.000010 true"]


def test_a_workbooks_time_cells_are_read_despite_their_drift(msrs):
    book = workbook(
        Times=["datetime_beginning_ept,mw", [datetime(2024, 1, 2, 0, 59, 59, 998000), 1]],
        Hours=["date,hour_ending,mw", [date(2024, 1, 2), time(3), 2], [date(2024, 1, 2), timedelta(hours=24), 3]],
    )
    assert stored(msrs, book, "interval_start_utc, mw from positions", *METER, name="book.xlsx") == [
        "2024-01-02 06:00:00 1.000000",
        "2024-01-02 07:00:00 2.000000",
        "2024-01-03 04:00:00 3.000000",
    ]


def test_a_workbooks_errors_and_formulas_without_results_are_refused_even_where_empty_is_allowed(msrs):
    header = "market,interval_start_utc,pnode_id,pnode_name,energy_price,loss_price"
    start = ["DA", datetime(2024, 1, 2, 5)]
    lines = [
        [*start, 1, "A", 1, "#N/A"],
        [*start, 2, "#REF!", 1, 1],
        [*start, 3, "A", 1, "=1+1"],
        [*start, 10**16, "A", 1],
    ]
    message = refusal(msrs, workbook(P=[header, *lines]), name="book.xlsx")
    assert 'book.xlsx [P], line 2, loss_price: found "#N/A"' in message
    assert 'line 3, pnode_name: found "#REF!"' in message
    assert "line 4, loss_price" in message
    assert "line 5, pnode_id" in message and "Excel has cut" in message


def test_a_formula_gives_the_result_that_excel_saved(msrs):
    parts = unzipped(workbook(Loads=[PEAK_LOADS, ["2024-01-02", "ACME", "PSEG", "=5/2"]]))
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet] = parts[sheet].replace(b"<v />", b"<v>2.5</v>").replace(b"<v></v>", b"<v>2.5</v>")
    assert stored(msrs, zipped(parts), "peak_load_mw from peak_loads", name="book.xlsx") == ["2.500000"]


def test_parquet_floats_mean_their_shortest_form_and_zoned_times_their_instant(msrs):
    content = parquet(
        msrs.folder,
        """select 'RT' as market, timestamptz '2024-11-03 01:00:00-05' as interval_start_utc, 7::double as pnode_id,
        123456.7::float as energy_price, 1.0000005::double as congestion_price, -0.0000005::decimal(20, 9) as loss_price
        """,
    )
    columns = "interval_start_utc, pnode_id, energy_price, congestion_price, loss_price, line from prices"
    assert stored(msrs, content, columns, name="p.parquet") == [
        "2024-11-03 06:00:00 7 123456.700000 1.000001 -0.000001 1"
    ]


def test_an_id_that_parquet_holds_as_a_float_gains_no_decimals_and_hides_no_lost_digits(msrs):
    query = """select {} as transaction_id, 'DA' as market, timestamp '2024-01-02' as interval_start_utc,
        'wheel' as kind, 'ACME' as buyer, {} as source_pnode_id, 2 as sink_pnode_id, 1 as mw"""
    content = parquet(msrs.folder, query.format("8831::double", 1))
    assert stored(msrs, content, "transaction_id from energy_transactions", name="t.parquet") == ["8831"]
    content = parquet(msrs.folder, query.format("1e22", "2156111904::float"))
    message = refusal(msrs, content, name="t.parquet")
    assert "line 1, transaction_id" in message and "line 1, source_pnode_id" in message


def test_a_zoned_parquet_date_does_not_depend_on_the_machines_zone(msrs):
    query = "select timestamptz '2024-01-02 00:00+00' as date, 'PSEG' as zone, 1 as total_charge"
    name = msrs.write("t.parquet", parquet(msrs.folder, query))
    msrs.start("load", name, env={**os.environ, "TZ": "Asia/Tokyo"}).communicate(timeout=60)
    assert rows(msrs, "date from zone_charge_totals") == ["2024-01-02"]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16-le"])
def test_signs_that_are_no_letters_are_text(msrs, encoding):
    names = ["Acme® Power"] * 5 + ["“Acme™” — 20° é €"]
    text = "customer_id,customer_code,customer_name\n" + "".join(f"{at},A{at},{n}\n" for at, n in enumerate(names, 1))
    msrs("load", msrs.write("accounts.csv", text.encode(encoding)))
    assert msrs.sql("select customer_name from accounts order by customer_id") == [(name,) for name in names]


def test_green_button_and_nested_json_stop_a_folder_but_settings_do_not(msrs):
    nested = {
        "records.json": '[{"date": "2024-01-02", "load": {"mw": 5}}]',
        "buried.json": '{"data": {"rows": [{"hour": 1, "mw": 5.5}]}}',
        "by_day.json": '{"mw": {"2024-01-02": 5, "2024-01-03": 6, "2024-01-04": 7}}',
    }
    harmless = {
        "settings.json": '{"size": 14, "rulers": [80, 120], "plugins": [{"name": "a"}], "saved": "2024-01-02"}',
        "reply.json": '{"links": [{"rel": "self", "page": 1}], "items": [], "totalRows": 0}',
    }
    for name, content in (nested | harmless).items():
        msrs.write(f"in/{name}", content)
    feed = '<feed xmlns="http://www.w3.org/2005/Atom"><entry><content><espi:IntervalBlock/></content></entry></feed>'
    msrs.write("in/usage.xml", feed)
    said = msrs("load", msrs.write("accounts.csv", ACCOUNTS), "in", exit=2).stderr
    assert "usage.xml: it is Green Button XML, which is not read. Export the usage as CSV" in said
    for name in nested:
        assert f"{name}: it is nested JSON, which is not read. Export its table as CSV" in said
    assert not any(name in said for name in harmless)
