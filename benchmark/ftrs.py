"""Times 5,000 FTRs over a month beside a Polars script: `python -m benchmark.ftrs`."""

import csv
import random
import sys
import tempfile
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from decimal import Decimal
from pathlib import Path

from benchmark import cap
from benchmark.jobs import MSRS, PACKAGE, build_demo
from benchmark.measure import Job, measure

FTRS = 5000
NODES = 1000
DAYS = [date(2024, 7, 1) + timedelta(days=day) for day in range(31)]
HOURS = [datetime(2024, 7, 1, 4) + timedelta(hours=hour) for hour in range(24 * len(DAYS))]


def _write(path: Path, header: str, lines: Iterable[str]) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.write(f"{header}\n")
        file.writelines(f"{line}\n" for line in lines)


def _generate(folder: Path) -> None:
    draw = random.Random(2024)
    folder.mkdir()
    _write(folder / "accounts.csv", "customer_id,customer_code", ["1001,TRADER"])
    _write(
        folder / "prices.csv",
        "market,interval_start_utc,interval_minutes,pnode_id,congestion_price",
        (f"DA,{hour},60,{node},{draw.uniform(-15, 15):.6f}" for hour in HOURS for node in range(NODES)),
    )
    paths = [
        f"{number},{draw.randrange(NODES)},{draw.randrange(NODES)},{draw.uniform(-10, 40):.1f},"
        f"{draw.choice(['24H', '24H', '24H', 'OnPeak', 'OffPeak'])},{draw.choice(['obligation'] * 4 + ['option'])}"
        for number in range(100_000, 100_000 + FTRS)
    ]
    _write(
        folder / "ftrs.csv",
        "date,customer_code,ftr_id,source_pnode_id,sink_pnode_id,mw,class_type,hedge_type",
        (f"{day},TRADER,{path}" for day in DAYS for path in paths),
    )


def _compare(export: Path, peer_export: Path) -> str:
    with export.open(encoding="utf-8", newline="") as ours, peer_export.open(encoding="utf-8", newline="") as theirs:
        rows = [(row for row in csv.reader(file) if row[0] == "1001") for file in (ours, theirs)]
        count = wrong = 0
        for our_row, their_row in zip(*rows, strict=True):
            count += 1
            wrong += Decimal(our_row[12]) != Decimal(their_row[12])
    return f"Polars differs from msrs in {wrong:,} of {count:,} amounts."


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        inputs, database = scratch / "inputs", scratch / "ftrs.duckdb"
        export, peer_export = scratch / "msrs.csv", scratch / "polars.csv"
        _generate(inputs)
        build_demo(scratch / "demo")  # so that the template is not built inside a measurement
        report = Job("`report FTRAlloc`", (MSRS, "report", "FTRAlloc", "--out", export, "--db", database))
        jobs = [
            Job("`load`", (MSRS, "load", inputs, "--db", database), prepare=lambda: database.unlink(missing_ok=True)),
            report,
            Job("Polars", (sys.executable, PACKAGE / "peers" / "ftrs_polars.py", inputs, peer_export)),
            Job("`estimate`", (MSRS, "estimate", "--db", database)),
            cap.capped(report),
        ]
        results = measure(jobs, repeats=3)
        print("| Job | Seconds | Peak MiB |\n|---|--:|--:|")
        for job, result in results.items():
            if result is None:
                return 1
            print(f"| {job.name} | {result.seconds:.1f} | {result.peak_bytes / 2**20:.0f} |")
        print(f"\n{_compare(export, peer_export)}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
