"""The project's targets for speed in one short run: `python -m benchmark.targets`."""

import argparse
import sys
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmark import cap, tables
from benchmark.demo import demo_limits
from benchmark.jobs import IMPORT_DUCKDB, PACKAGE, Jobs, build_demo, remove_database
from benchmark.loads import load_limits
from benchmark.measure import CommandError, Job, Results, measure, run
from benchmark.ratios import Limit, Ratio, size_ratios
from benchmark.runner import generated
from benchmark.sizes import DEFAULT_FOLDER, LARGE, SUPPLIER, SUPPLIER10
from benchmark.year import UNIT, Year, msrs

_SHORT_REPEATS = 3


def _folder_ratios(statements: Path, scratch: Path) -> list[Ratio]:
    database = scratch / "daily.duckdb"
    again = msrs("load again", "load", statements / "daily", "--db", database)
    first = replace(again, name="load daily", prepare=partial(remove_database, database))
    bill = msrs("bill of a folder", "bill", statements / "downloads")
    return [
        Ratio("folder", "`bill` of 170 downloads", (bill,), UNIT, IMPORT_DUCKDB, 12),
        Ratio("folder", "`load` of 230 daily statements, checked", (first,), UNIT, IMPORT_DUCKDB, 35),
        Ratio("folder", "The same again", (again,), UNIT, IMPORT_DUCKDB, 5),
    ]


def _measured(ratios: list[Ratio], repeats: int) -> Results:
    return measure((job for ratio in ratios for job in (*ratio.jobs, ratio.yardstick)), repeats)


def run_targets(folder: Path, scratch: Path, repeats: int, *, with_large: bool) -> bool:
    tables.print_machine()
    build_demo(scratch / "demo")
    year = Year(Jobs(generated(SUPPLIER, folder, "--clean"), scratch / "supplier"))
    capped = {SUPPLIER.name: {"load and check": year.load, "dbt build": year.dbt_build()}}
    results = measure(capped[SUPPLIER.name].values(), 1)

    short = [
        year.correction(),
        *year.reading(),
        *_folder_ratios(year.statements, scratch),
        *size_ratios(year.jobs, "report"),
    ]
    results |= _measured(short, _SHORT_REPEATS * repeats)
    limits = load_limits(scratch / "demo", with_large=with_large) + demo_limits(scratch / "demo")
    results |= measure((limit.job for limit in limits), _SHORT_REPEATS * repeats)
    pages = run(Job("pages", (sys.executable, "-m", "benchmark.pages", year.database), cwd=PACKAGE.parent))
    long, scaled = year.additions(), []
    if with_large:
        large = Jobs(generated(LARGE, folder, "--clean"), scratch / "large")
        long += [size_ratios(large, "load")[1], *size_ratios(large, "report")]
        tenfold = Year(Jobs(generated(SUPPLIER10, folder, "--clean"), scratch / "supplier10"))
        capped[SUPPLIER10.name] = {"load and check": tenfold.load, "dbt build": tenfold.dbt_build()}
        results |= measure(capped[SUPPLIER10.name].values(), 1)
        scaled = [Ratio(SUPPLIER10.name, "`load`, checked", (tenfold.load,), SUPPLIER.name, year.load, 12)]
        by_five_minutes = Limit("Checking a month by five minutes", cap.capped(large.refresh), megabytes=2147)
        limits.append(by_five_minutes)
        results |= measure([by_five_minutes.job], 1)
    results |= _measured(long, repeats)

    note = (
        f"Median wall time of {_SHORT_REPEATS * repeats} runs in the first {len(short)} rows, and of {repeats} below."
    )
    tables.print_ratios(short + long + scaled, results, note)
    tables.print_limits(limits, results)
    tables.print_capped(capped, results, f"A year's inputs, statements and bills, held to 2 GiB by {cap.method()}.")
    print(f"\n{pages.output}")
    return all(results.values())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmark.targets", description=__doc__)
    parser.add_argument("--repeats", type=int, default=1, help="runs of each long job (default: %(default)s)")
    parser.add_argument("--no-large", action="store_true", help="leave out the large month, and the hundred accounts")
    parser.add_argument("--folder", type=Path, default=DEFAULT_FOLDER, help="keeps the inputs (default: %(default)s)")
    arguments = parser.parse_args()
    kept = arguments.folder.resolve()
    kept.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="run-", dir=kept) as temporary:
        try:
            sys.exit(
                not run_targets(kept, Path(temporary), max(arguments.repeats, 1), with_large=not arguments.no_large)
            )
        except CommandError as error:
            sys.exit(str(error))
