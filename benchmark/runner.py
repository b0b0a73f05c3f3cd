"""Runs the chosen parts at the chosen sizes."""

import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from benchmark import cap, tables
from benchmark.compare import Comparison, compare
from benchmark.jobs import PACKAGE, Jobs, build_demo
from benchmark.measure import Results, measure
from benchmark.ratios import Ratio, demo_ratios, scale_ratios, size_ratios
from benchmark.sizes import SUPPLIER, SUPPLIER10, Dataset, Size

# `load` comes first, so that the others read the database that it leaves.
SIDE_BY_SIDE_PARTS = ("load", "pandas", "report", "totals", "gaps", "reconcile", "sql")
PARTS = (*SIDE_BY_SIDE_PARTS, "scale", "demo", "memory")
DEMO_REPEATS_FACTOR = 3  # its commands are short, and so noisy


def run_benchmark(sizes: Sequence[Size], parts: Sequence[str], repeats: int, folder: Path, scratch: Path) -> bool:
    """Print the tables, and return whether every command finished. A missed target is no failure."""
    tables.print_machine()
    side_by_side = [part for part in SIDE_BY_SIDE_PARTS if part in parts]
    scales = "scale" in parts and SUPPLIER in sizes and SUPPLIER10 in sizes
    if "scale" in parts and not scales:
        print(f"Skipping scale, which needs the sizes {SUPPLIER.name} and {SUPPLIER10.name}.", file=sys.stderr)
    members = {
        size: Jobs(generated(size, folder), scratch / size.name)
        for size in sizes
        if "memory" in parts or (side_by_side and size.side_by_side) or (scales and size in (SUPPLIER, SUPPLIER10))
    }
    demo = build_demo(scratch / "demo")  # always, as it is also the warm-up

    ratios = [
        ratio
        for size, jobs in members.items()
        if size.side_by_side
        for part in side_by_side
        for ratio in size_ratios(jobs, part)
    ]
    if scales:
        ratios += scale_ratios(members[SUPPLIER], members[SUPPLIER10])
    on_demo = demo_ratios(demo) if "demo" in parts else []
    results = _measure(ratios, repeats) | _measure(on_demo, repeats * DEMO_REPEATS_FACTOR)
    note = f"Median wall time and highest peak. Runs of each: {repeats}; on the demo, {repeats * DEMO_REPEATS_FACTOR}."
    tables.print_ratios(ratios + on_demo, results, note)
    tables.print_comparisons(_comparisons(members, results))

    if "memory" in parts:
        results |= _run_capped(members)
    return all(results.values())


def generated(size: Size, folder: Path, *options: str) -> Dataset:
    # In a process of its own: see `measure` on the runner's memory.
    command = (sys.executable, "-m", "benchmark.generate", size.name, str(folder), *options)
    subprocess.run(command, cwd=PACKAGE.parent, check=True)
    return Dataset(size, folder)


def _measure(ratios: Sequence[Ratio], repeats: int) -> Results:
    return measure((job for ratio in ratios for job in (*ratio.jobs, ratio.yardstick)), repeats)


def _comparisons(members: Mapping[Size, Jobs], results: Results) -> dict[tuple[str, str], Comparison]:
    return {
        (size.name, library): compare(jobs.export, jobs.peer_export(library))
        for size, jobs in members.items()
        for library in ("Polars", "pandas")
        if results.get(jobs.report) and results.get(jobs.peer(library))
    }


def _run_capped(members: Mapping[Size, Jobs]) -> Results:
    capped = {
        size.name: {
            "load": cap.capped(jobs.load),
            "report CongCh": cap.capped(jobs.report),
            "totals": cap.capped(jobs.totals),
            "gaps": cap.capped(jobs.gaps),
        }
        for size, jobs in members.items()
    }
    results = measure((job for named in capped.values() for job in named.values()), repeats=1)
    note = f"Wall time and peak RSS of one run, held to {cap.CAP_BYTES // 2**30} GiB by {cap.method()}."
    tables.print_capped(capped, results, note)
    return results
