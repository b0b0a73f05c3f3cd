"""Damaged files are loaded or refused in our own words. MSRS_TEST_FUZZ=2000 makes a longer run."""

import faulthandler
import gzip
import os
import random
import re
from datetime import date

import pytest

from loading import ACCOUNTS, PEAK_LOADS, parquet, unzipped, workbook, zipped
from msrs.project import ROOT
from statement_texts import month_to_date

pytestmark = pytest.mark.no_refresh

ROUNDS = int(os.environ.get("MSRS_TEST_FUZZ", 24))
FILES_PER_LOAD = 8
RAW_ERROR = re.compile(r"[A-Za-z] Error:|database reported|Out of memory|Errno|Traceback|\x1b|\x00")
PIECES = [
    *(bytes([byte]) for byte in b"\0\n\r\t\x1b\xff\xc3 \"',;|<>&%$()*-./\\09eE{"),
    *(b"1e999", b"9" * 40, b"#N/A", b"NULL", b"2*", b"13/13/13", b"9999-12-31", b"0001-01-01", b"\xef\xbb\xbf"),
    *(b"End of Report", b"HE25", b"kwh", b"start_date", b"+23:59", b"\xe2\x80\xa8", b"\xc2\xb2", b"&#0;", b"_xD800_"),
]
LOADS = (PEAK_LOADS + '2024-01-02,ACME,PSEG,"1,234.5"\n1/3/2024,Birch,DOM,2\n').encode()
TABLES = [
    LOADS,
    ACCOUNTS.encode(),
    b"start_date;end_date;zone;customer_code;revenue_share\n2024-01-01;2024-01-03;PSEG;ACME;12,5%\n",
    b"date,customer_code,market,pnode_id,kind,HE1,HE2,HE2*,HE3,unit\n2024-11-03,ACME,RT,1,demand,1,2,3,4,kWh\n",
    b"date,hour_ending,customer_code,market,pnode_id,kind,mwh\n2024-03-10,4,ACME,RT,1,demand,1\n",
    b"Interval Start,Interval End,Market,Location,Energy\n2024-07-01 00:00-04:00,2024-07-01 04:05Z,RT,7,1\n",
    b"datetime_beginning_utc,pnode_id,congestion_price_da,congestion_price_rt,row_is_current,version_nbr\n"
    b"5/1/2025 4:00:00 AM,7,9e-06,-1,True,1\n",
]


def mutated(chance, content):
    data = bytearray(content)
    for _ in range(chance.choice([1, 1, 2, 4])):
        at, length = chance.randrange(len(data) + 1), chance.choice([0, 1, 1, 3, 12])
        match chance.randrange(8):
            case 0:
                del data[at : at + length if chance.random() < 0.7 else None]
            case 1:
                data[at:at] = data[chance.randrange(len(data) + 1) :][:60]
            case 2 | 3:
                data[at : at + 1] = chance.randbytes(1)
            case 4:
                data[at : at + length] = chance.choice(PIECES)
            case _:
                word = chance.choice(list(re.finditer(rb"[\w.:-]+|$", bytes(data))))
                data[word.start() : word.end()] = chance.choice(PIECES)
    return bytes(data)


def mutated_workbook(chance, content):
    parts = unzipped(content)
    name = chance.choice([*parts, *["xl/worksheets/sheet1.xml"] * 8])
    return zipped({**parts, name: mutated(chance, parts[name])})


def as_xml(statement):
    lines = statement.decode().splitlines()
    names = "CUSTOMER_ID CUSTOMER_CODE DATE ZONE TOTAL_ZONE_NETWORK_SERVICE_CHARGE".split()  # noqa: SIM905
    cells = [*zip(names, lines[5].split(","), strict=False), ("VERSION", "20141101.000")]
    row = "".join(f"<{name}>{text}</{name}>" for name, text in cells)
    return f'<?xml version="1.0" encoding="UTF-8"?><ROWSET title="{lines[0]}"><ROW>{row}</ROW></ROWSET>'.encode()


@pytest.fixture
def samples(msrs):
    statements = [path.read_bytes() for path in sorted((ROOT / "demo/statements").iterdir())]
    query = "select date '2024-01-02' as date, 'ACME' as customer_code, 'PSEG' as zone, 1.5::double as peak_load_mw"
    return [
        TABLES,
        TABLES,
        statements,
        [as_xml(statements[-1])],
        [workbook(Loads=[PEAK_LOADS, [date(2024, 1, 2), "ACME", "PSEG", 1.5]])],
        [parquet(msrs.folder, query)],
        [gzip.compress(LOADS, mtime=0), *(zipped({"a.csv": LOADS}, method) for method in (0, 8, 12, 14))],
    ]


@pytest.mark.slow
def test_a_damaged_file_is_loaded_or_refused_in_our_own_words(msrs, samples):
    msrs("load", msrs.write("accounts.csv", ACCOUNTS))
    for seed in range(ROUNDS):
        chance, names = random.Random(seed), []
        # One refusal keeps all files from being stored, so every other load has a single file.
        for number in range(FILES_PER_LOAD if seed % 2 else 1):
            content = chance.choice(chance.choice(samples))
            damage = mutated_workbook if b"xl/workbook" in content and chance.random() < 0.8 else mutated
            names.append(msrs.write(f"{number}.csv", damage(chance, content)))
        faulthandler.dump_traceback_later(120, exit=True, file=2)
        try:
            result = msrs("load", *names, exit=None)
        except Exception as error:
            raise AssertionError(f"seed {seed}") from error
        finally:
            faulthandler.cancel_dump_traceback_later()
        assert result.exit_code in (0, 2) and not RAW_ERROR.search(result.output), (seed, result.output)
        assert result.exit_code == 0 or result.stderr.endswith("Nothing was stored.\n"), (seed, result.output)


def test_damaged_statements_are_refused_or_checked_to_the_end(msrs):
    """What the readers take must not break the views either."""
    statements = [path.read_bytes() for path in sorted((ROOT / "demo/statements").iterdir())]
    statements.append(month_to_date(1, 2, stamp="05/07/2024 09:00:00 AM").encode())
    for seed in range(max(1, ROUNDS // 24)):
        chance = random.Random(seed)
        for number in range(200):
            # An account for each, or the last of them alone would stand.
            content = chance.choice(statements).replace(b"90101", b"%d" % number)
            huge = content.replace(
                chance.choice(re.findall(rb"[0-9]*\.[0-9]+", content)), b"9" * chance.randrange(14, 27), 1
            )
            msrs.write(f"pjm{seed}/{number}.csv", mutated(chance, content) if number % 4 else huge)
        while (result := msrs("bill", f"pjm{seed}", exit=None)).exit_code == 2:
            refused = set(re.findall(rf"^pjm{seed}/\d+\.csv", result.stderr, re.MULTILINE))
            assert refused and not RAW_ERROR.search(result.output), (seed, result.output)
            for name in refused:
                (msrs.folder / name).unlink()
        assert "Not checked: " in result.stdout and not RAW_ERROR.search(result.output), (seed, result.output)
