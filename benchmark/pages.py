"""Times a month's pages on the supplier's year: `python -m benchmark.pages`."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmark.jobs import MSRS
from benchmark.sizes import DEFAULT_FOLDER
from msrs.web.app import create_app

_ENERGY_REPORTS = ("SpotMktCh", "CongCh", "LossCh")
_PAGES = (
    "/?month=2024-07&account=ACC002",
    "/?month=2024-07",
    "/reports/CongCh?month=2024-07",
    "/reports/ImplCongLoss?month=2024-07",
    "/reconciliation?month=2024-07",
)


def _build(database: Path) -> None:
    """With a statement for every account and hour, which is the most that a page can have to compare."""
    subprocess.run([sys.executable, "-m", "benchmark.generate", "supplier"], check=True, stdout=subprocess.DEVNULL)
    subprocess.run(
        [MSRS, "load", DEFAULT_FOLDER / "supplier" / "inputs", "--db", database], check=True, capture_output=True
    )
    for name in _ENERGY_REPORTS:
        export = subprocess.run(
            [MSRS, "report", name, "--format", "csv", "--db", database], check=True, capture_output=True
        )
        database.with_name(f"{name}.csv").write_bytes(export.stdout.replace(b" (shadow)", b"", 1))
    subprocess.run([MSRS, "load", database.parent, "--db", database], check=True, capture_output=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        database = Path(scratch, "pages.duckdb")
        _build(database)
        client = create_app(database, "benchmark").test_client()
        client.get("/reports?token=benchmark")
        print("| Page | Seconds |\n|---|--:|")
        for address in _PAGES:
            seconds = []
            for _ in range(5):
                start = time.perf_counter()
                if (status := client.get(address).status_code) != 200:
                    sys.exit(f"{address} answered {status}")
                seconds.append(time.perf_counter() - start)
            print(f"| `{address}` | {statistics.median(seconds):.2f} |")


if __name__ == "__main__":
    main()
