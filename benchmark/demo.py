"""The first and a later `msrs demo`, and a run of its checks: `python -m benchmark.demo`."""

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmark import tables
from benchmark.jobs import MSRS, build_demo, forget_checks
from benchmark.measure import Job, measure
from benchmark.ratios import Limit

_CHECK_RUN = """
import pathlib, time
from msrs.store.database import writing
from msrs.store.freshness import refresh
with writing(pathlib.Path("demo.duckdb")) as database:
    start = time.process_time()
    refresh(database.connection)
    print(time.process_time() - start)
"""


def demo_limits(demo: Path) -> list[Limit]:
    """`demo` is a folder in which it was built."""
    fresh, cache = demo.with_name("fresh-demo"), demo.with_name("fresh-cache")

    def empty() -> None:
        for folder in (fresh, cache):
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()

    first = Job("first demo", ("env", f"MSRS_CACHE={cache}", MSRS, "demo"), cwd=fresh, prepare=empty)
    later = Job("later demo", (MSRS, "demo"), cwd=fresh, prepare=empty)
    forget = partial(forget_checks, demo / "demo.duckdb")
    check = Job("check run", (sys.executable, "-c", _CHECK_RUN), cwd=demo, prepare=forget, prints_its_time=True)
    return [
        Limit("The first `demo`, which builds the views", first, seconds=29),
        Limit("A later `demo`", later, seconds=7.3),
        Limit("A run of its checks, in seconds of the processor", check, seconds=2),
    ]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        build_demo(Path(temporary, "demo"))
        limits = demo_limits(Path(temporary, "demo"))
        tables.print_limits(limits, measure((limit.job for limit in limits), 3))
