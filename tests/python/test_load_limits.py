"""Input past each stated limit is refused, by a process that may use 1 GB."""

import gzip
import random
import sys

import pytest

from loading import ACCOUNTS, PEAK_LOADS, load, parquet, unzipped, workbook, zipped

pytestmark = pytest.mark.no_refresh

resource = pytest.importorskip("resource", reason="needs POSIX limits")
MB = 1_000_000
SHEET = "xl/worksheets/sheet1.xml"
RANGES = "start_date,end_date,zone,total_charge\n"


def workbook_with(rows, padding=0):
    """`padding` is bytes that do not compress, which keep the whole under the limit on expansion."""
    parts = unzipped(workbook(Loads=[PEAK_LOADS]))
    parts[SHEET] = parts[SHEET].replace(b"</sheetData>", rows + b"</sheetData>")
    return zipped({**parts, "xl/media/image1.png": random.Random(0).randbytes(padding)})


def text_row(text):
    return b'<row><c t="inlineStr"><is><t>' + text + b"</t></is></c></row>"


def wide_parquet(folder):
    return parquet(folder, "select " + ", ".join(f"1 as c{number}" for number in range(3000)))


PAST_A_LIMIT = {
    "line.csv": (lambda _: PEAK_LOADS + "x" * 30 * MB, "line 2: the line is over 1 MB"),
    "line-utf-16.csv": (lambda _: (PEAK_LOADS + "x" * 2 * MB).encode("utf-16"), "line 2: the line is over 1 MB"),
    "quoted.csv": (lambda _: PEAK_LOADS + '"' + "some words\n" * (MB // 5), "line 2: a quote is not closed"),
    "cell.xlsx": (lambda _: workbook_with(text_row(b"x" * 2 * MB), MB), "over 1 MB"),
    "wide.csv": (lambda _: "a," * 1000 + "a\n", "over 1,000 columns"),
    "wide-rows.csv": (lambda _: ("ab," * 300_000 + "\n") * 70, "over 1,000 columns"),
    "wide.xlsx": (lambda _: workbook(Wide=[["a"] * 1001]), "over 1,000 columns"),
    "wide-row.xlsx": (lambda _: workbook_with(b"<row>" + b"<c/>" * 12 * MB + b"</row>", MB), "over 1,000 columns"),
    "wide.parquet": (wide_parquet, "over 1,000 columns"),
    "range.csv": (lambda _: RANGES + "1998-01-01,2099-12-31,PSEG,1\n" * 5000, "at most 10 years"),
    "deep.xml": (lambda _: "<a>" * MB, "nested deeper than 50"),
    "deep.xlsx": (lambda _: workbook_with(b"<a>" * 12 * MB, MB), "nested deeper than 50"),
    "swelling.gz": (lambda _: gzip.compress(b"\n" * 10 * MB) * 30, "over 200 times"),
    "swelling.zip": (lambda _: zipped({"a.csv": b"\n" * 20 * MB}), "over 200 times"),
    "nested.zip": (lambda _: zipped({"a.gz": gzip.compress(b"\n" * MB) * 100}), "over 200 times"),
    "swelling.xlsx": (lambda _: workbook_with(text_row(b"x") * MB), "over 200 times"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("cap", ["RLIMIT_DATA", "RLIMIT_AS"])
@pytest.mark.slow
def test_input_past_each_limit_is_refused_within_a_gigabyte(msrs, cap):
    names = [msrs.write(name, make(msrs.folder)) for name, (make, _) in PAST_A_LIMIT.items()]
    process = msrs.start("load", *names, preexec_fn=lambda: resource.setrlimit(getattr(resource, cap), (2**30, 2**30)))
    try:
        lines = process.communicate(timeout=120)[1].splitlines()
    finally:
        process.kill()
        for name in names:
            (msrs.folder / name).unlink()
    assert process.returncode == 2, lines
    for name, (_, cause) in PAST_A_LIMIT.items():
        assert any(line.startswith(name) and cause in line for line in lines), (name, lines[:30])


def test_input_just_inside_the_limits_loads(msrs):
    names = ACCOUNTS.splitlines()[0] + "".join(f",c{number}" for number in range(996)) + ",note"
    assert load(msrs, f"{names}\n3,WIDE,{',' * 997}{'x' * 990_000}\n").exit_code == 0
    assert load(msrs, RANGES + "2014-01-01,2023-12-31,PSEG,1\n").exit_code == 0
    assert msrs.sql("select count(*) from zone_charge_totals") == [(3652,)]
