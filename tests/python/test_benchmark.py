"""The benchmark's inputs are repeatable, and its float scripts do the job that msrs does. Nothing is timed."""

import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import duckdb
import pytest

from benchmark.compare import CENT, compare
from benchmark.generate import generate
from benchmark.jobs import PACKAGE
from benchmark.sizes import TINY, Dataset, Size
from benchmark.statements import write_statements
from starting_points import listed

pytestmark = pytest.mark.no_refresh

TINY_HOURS = 73
AMOUNT_COLUMNS = 8


def generated(size: Size, folder: Path) -> Dataset:
    dataset = Dataset(size, folder)
    generate(dataset)
    return dataset


def python(*arguments: str | Path) -> None:
    result = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr


def contents(folder: Path) -> dict[Path, bytes]:
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_generator_is_deterministic(tmp_path: Path) -> None:
    first, second = (contents(generated(TINY, tmp_path / name).folder) for name in ("first", "second"))
    assert first[Path("inputs/positions.csv")].count(b"\n") > 20_000
    assert first == second


@pytest.mark.parametrize("rt_minutes", [5, 60])
@pytest.mark.slow
def test_the_float_scripts_agree_with_msrs_within_a_cent(msrs, tmp_path: Path, rt_minutes: int) -> None:
    dataset = generated(replace(TINY, rt_minutes=rt_minutes), tmp_path)
    database, export = tmp_path / "member.duckdb", tmp_path / "CongCh.csv"
    msrs("load", dataset.inputs, "--db", database)
    msrs("report", "CongCh", "--out", export, "--db", database)

    for library in ("polars", "pandas"):
        floats = tmp_path / f"{library}.csv"
        python(PACKAGE / "peers" / f"congestion_{library}.py", dataset.inputs, floats)
        found = compare(export, floats)
        assert found.amounts == TINY.accounts * TINY_HOURS * AMOUNT_COLUMNS
        assert found.largest_amount_error <= CENT, library
        assert found.largest_mwh_error <= Decimal("1e-9"), library


@pytest.mark.slow
def test_the_untidy_and_parquet_files_hold_the_clean_positions(msrs, tmp_path: Path) -> None:
    dataset = generated(TINY, tmp_path)
    stored = []
    for number, positions in enumerate((dataset.csv("positions"), dataset.untidy, dataset.parquet)):
        database = tmp_path / f"member{number}.duckdb"
        msrs("load", dataset.csv("accounts"), positions, "--db", database)
        with duckdb.connect(database, read_only=True) as connection:
            columns = "customer_code, market, interval_start_utc, interval_minutes, pnode_id, kind, mw"
            stored.append(connection.sql(f"select {columns} from positions order by all").fetchall())
    assert stored[0]
    assert stored[0] == stored[1] == stored[2]


def test_a_cent_of_difference_is_counted(tmp_path: Path) -> None:
    export, floats = tmp_path / "export.csv", tmp_path / "floats.csv"
    export.write_text("\n\n\n\nID,Code,EPT,GMT,A (MWh),B ($),C ($),Version\n1,A,e,g,1.5,.10,-2.00,v\nEnd of Report\n")
    floats.write_text("id,code,ept,gmt,a,b,c\n1,A,e,g,1.5,0.1,-2.01\n")
    found = compare(export, floats)
    assert (found.amounts, found.wrong_amounts, found.largest_amount_error) == (2, 1, CENT)


@pytest.mark.slow
def test_the_invented_statements_are_read_and_repriced_without_a_finding(msrs, tmp_path: Path) -> None:
    msrs("load", generated(TINY, tmp_path).inputs)
    write_statements(msrs.db, tmp_path / "statements")
    downloads = tmp_path / "statements" / "downloads"
    assert len(list(downloads.iterdir())) == 170
    msrs("load", downloads)
    statuses = dict(line.split(",") for line in listed(msrs("bill", "--format", "csv"), "line_item", "status"))
    assert statuses == dict.fromkeys(("1200", "1205", "1210", "1215", "1220", "1225"), "recalculated") | dict.fromkeys(
        ("1230", "2215", "2220"), "repriced"
    )
