"""The project's targets for speed in one short run: `python -m benchmark.targets`."""

import argparse
import shutil
import sys
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmark import cap, tables
from benchmark.jobs import IMPORT_DUCKDB, MSRS, PACKAGE, Jobs, build_demo, remove_database
from benchmark.measure import CommandError, Job, Results, measure, run
from benchmark.ratios import Ratio, demo_ratios, size_ratios
from benchmark.runner import generated
from benchmark.sizes import DEFAULT_FOLDER, LARGE, SUPPLIER

_UNIT = "`import duckdb`"
_SHORT_REPEATS = 3


def _msrs(name: str, *arguments: str | Path) -> Job:
    return Job(name, (MSRS, *arguments))


def _folder_ratios(statements: Path, scratch: Path) -> list[Ratio]:
    database = scratch / "daily.duckdb"
    again = _msrs("load again", "load", statements / "daily", "--db", database)
    first = replace(again, name="load daily", prepare=partial(remove_database, database))
    bill = _msrs("bill", "bill", statements / "downloads")
    return [
        Ratio("folder", "`bill` of 170 downloads", (bill,), _UNIT, IMPORT_DUCKDB, 20),
        Ratio("folder", "`load` of 230 daily statements", (first,), _UNIT, IMPORT_DUCKDB, 25),
        Ratio("folder", "The same again", (again,), _UNIT, IMPORT_DUCKDB, 5),
    ]


def _year(supplier: Jobs, statements: Path) -> tuple[Ratio, dict[str, Job]]:
    """The month alone has only its own inputs and statements."""
    year, alone, inputs = (supplier.scratch / name for name in ("year.duckdb", "month.duckdb", "month-inputs"))
    month = min(path.name for path in (statements / "month").glob("*_bill.csv")).split("_")[1][:7]
    run(Job("inputs of the month", (sys.executable, PACKAGE / "month_inputs.py", supplier.database, month, inputs)))
    run(_msrs("load the month", "load", inputs, statements / "month", "--db", alone))
    shutil.copyfile(supplier.database, year)
    capped = {
        "load": _msrs("load the year", "load", statements / "year", "--db", year),
        "reconcile": _msrs("reconcile the year", "reconcile", "--db", year),
        "bill": _msrs("bill the year", "bill", "--db", year),
    }
    of_year, of_month = (
        _msrs(f"bill of {each.stem}", "bill", "--month", month, "--db", each) for each in (year, alone)
    )
    ratio = Ratio("supplier", "`bill` of one month of the year", (of_year,), "that month alone", of_month, 2)
    return ratio, {name: cap.capped(job) for name, job in capped.items()}


def _measured(ratios: list[Ratio], repeats: int) -> Results:
    return measure((job for ratio in ratios for job in (*ratio.jobs, ratio.yardstick)), repeats)


def run_targets(folder: Path, scratch: Path, repeats: int, *, with_large: bool) -> bool:
    tables.print_machine()
    demo = build_demo(scratch / "demo")
    supplier, statements = Jobs(generated(SUPPLIER, folder, "--clean"), scratch / "supplier"), scratch / "statements"
    run(supplier.load)
    run(
        Job(
            "statements",
            (sys.executable, "-m", "benchmark.statements", supplier.database, statements),
            cwd=PACKAGE.parent,
        )
    )

    one_month, capped = _year(supplier, statements)
    results = measure(capped.values(), 1)
    short = [
        *_folder_ratios(statements, scratch),
        *demo_ratios({"reconcile": demo["reconcile"]}),
        *size_ratios(supplier, "report"),
    ]
    results |= _measured(short, _SHORT_REPEATS * repeats)
    long = [one_month]
    if with_large:
        large = Jobs(generated(LARGE, folder, "--clean"), scratch / "large")
        long += [size_ratios(large, "load")[1], *size_ratios(large, "report")]
    results |= _measured(long, repeats)

    note = (
        f"Median wall time of {_SHORT_REPEATS * repeats} runs in the first {len(short)} rows, and of {repeats} below."
    )
    tables.print_ratios(short + long, results, note)
    note = f"A year of six hourly statements and the bills for ten accounts, held to 2 GiB by {cap.method()}."
    tables.print_capped({SUPPLIER.name: capped}, results, note)
    return all(results.values())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmark.targets", description=__doc__)
    parser.add_argument("--repeats", type=int, default=1, help="runs of each long job (default: %(default)s)")
    parser.add_argument("--no-large", action="store_true", help="leave out the large month")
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
