"""The command line: `python -m benchmark`."""

import argparse
import sys
import tempfile
from collections.abc import Callable, Collection
from pathlib import Path

from benchmark.jobs import MSRS
from benchmark.measure import CommandError
from benchmark.runner import PARTS, run_benchmark
from benchmark.sizes import DEFAULT_FOLDER, SIZES, TINY


def _some_of(choices: Collection[str]) -> Callable[[str], list[str]]:
    def parse(text: str) -> list[str]:
        names = text.split(",")
        for name in names:
            if name not in choices:
                raise argparse.ArgumentTypeError(f"{name!r} is not one of {', '.join(choices)}")
        return names

    return parse


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmark",
        description="Measure msrs beside Polars, pandas and bare DuckDB. Tables go to standard output, in Markdown.",
    )
    parser.add_argument(
        "--sizes",
        type=_some_of(SIZES),
        default=[name for name in SIZES if name != TINY.name],
        help=f"some of {','.join(SIZES)} (default: all but tiny); market is only run under the memory cap",
    )
    parser.add_argument("--only", type=_some_of(PARTS), default=PARTS, help=f"some of {','.join(PARTS)} (default: all)")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each command (default: %(default)s)")
    parser.add_argument("--folder", type=Path, default=DEFAULT_FOLDER, help="keeps the inputs (default: %(default)s)")
    arguments = parser.parse_args()
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    if not MSRS.exists():
        parser.error(f"{MSRS} is missing: install msrs in this environment")

    folder = arguments.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    sizes = [SIZES[name] for name in arguments.sizes]
    with tempfile.TemporaryDirectory(prefix="run-", dir=folder) as scratch:
        try:
            return 0 if run_benchmark(sizes, arguments.only, arguments.repeats, folder, Path(scratch)) else 1
        except CommandError as error:
            print(error, file=sys.stderr)
            return 1


if __name__ == "__main__":
    sys.exit(main())
