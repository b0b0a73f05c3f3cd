"""Times a month's pages, as a running server answers them: `python -m benchmark.pages DATABASE`."""

import statistics
import sys
import time
from pathlib import Path

from benchmark.year import MONTH
from msrs.web.app import create_app

_PAGES = (
    "/", "/?account=ACC002", "/bill", "/bill/1210?account=ACC002", "/reconciliation", "/costs", "/payments",
    "/estimate", "/journal", "/gaps", "/statements", "/statements/CongCh", "/reports/CongCh",
    "/reports/ImplCongLoss", "/reports/CongCh/comparison",
)  # fmt: skip


def main(database: str) -> None:
    client = create_app(Path(database), "benchmark").test_client()
    client.get("/reports?token=benchmark")
    print("| Page | Seconds |\n|---|--:|")
    for page in _PAGES:
        address, seconds = f"{page}{'&' if '?' in page else '?'}month={MONTH}", []
        for _ in range(5):
            start = time.perf_counter()
            if (status := client.get(address).status_code) != 200:
                sys.exit(f"{address} answered {status}")
            seconds.append(time.perf_counter() - start)
        print(f"| `{page}` | {statistics.median(seconds):.2f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
