"""The targets for `msrs load` alone: `python -m benchmark.loads`. They are part of `benchmark.targets` too."""

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmark import tables
from benchmark.jobs import MSRS, PACKAGE, Jobs, build_demo
from benchmark.measure import Job, measure, run
from benchmark.ratios import Limit, size_ratios
from benchmark.runner import generated
from benchmark.sizes import DEFAULT_FOLDER, LARGE

REPEATS = 3
_REFUSED = 2


def load_limits(demo: Path, *, with_large: bool) -> list[Limit]:
    """Each file goes into a copy of the demo in that folder: a database with statements waits for a file's hash."""

    def load(name: str, exit_code: int = 0) -> Job:
        file, database = demo / f"{name}.csv", demo / "copy.duckdb"
        run(Job(f"write {name}", (sys.executable, "-m", "benchmark.wordy", name, file), cwd=PACKAGE.parent))
        command = (MSRS, "load", file, "--no-refresh", "--db", database)
        copy = partial(shutil.copyfile, demo / "demo.duckdb", database)
        return Job(f"load {name}", command, prepare=copy, exit_codes=(exit_code,))

    limits = [
        Limit("Data Miner's list of 13,000 nodes", load("nodes"), megabytes=300),
        Limit("100,000 distinct names", load("names")),
        Limit("100,000 distinct times", load("times")),
    ]
    if with_large:
        limits.append(Limit("A proposal for 1 GB with unknown columns", load("usage", _REFUSED), seconds=2))
    return limits


if __name__ == "__main__":
    tables.print_machine()
    dataset = generated(LARGE, DEFAULT_FOLDER, "--clean")
    with tempfile.TemporaryDirectory(prefix="run-", dir=DEFAULT_FOLDER) as temporary:
        scratch = Path(temporary)
        build_demo(scratch / "demo")
        limits = load_limits(scratch / "demo", with_large=True)
        ratio = size_ratios(Jobs(dataset, scratch / "large"), "load")[1]
        results = measure([*(limit.job for limit in limits), *ratio.jobs, ratio.yardstick], REPEATS)
    tables.print_ratios([ratio], results, f"Median wall time and highest peak of {REPEATS} runs.")
    tables.print_limits(limits, results)
    sys.exit(not all(results.values()))
