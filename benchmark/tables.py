"""Prints the results as Markdown."""

import os
import platform
from collections.abc import Iterable, Mapping, Sequence
from importlib import metadata
from pathlib import Path

from benchmark.compare import Comparison
from benchmark.measure import Job, Measurement, Results
from benchmark.ratios import Limit, Ratio

LIBRARIES = ("msrs", "duckdb", "polars", "pandas", "pyarrow", "numpy")
FAILED = "**failed**"


def print_machine() -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    print(f"{_processor()}, {cores} cores, {memory:.0f} GiB, {platform.system()} {platform.machine()}.")
    print(", ".join([f"Python {platform.python_version()}", *map(_version, LIBRARIES)]) + ".", flush=True)


def print_ratios(ratios: Sequence[Ratio], results: Results, note: str) -> None:
    header = ("Size", "msrs", "Time", "Peak RSS", "Against", "Time", "Peak RSS", "Ratio", "Target", "Met")
    _print_table("Ratios", note, header, [_ratio_row(ratio, results) for ratio in ratios])


def print_limits(limits: Sequence[Limit], results: Results) -> None:
    rows = [_limit_row(limit, results[limit.job]) for limit in limits]
    _print_table("Limits", "Median wall time and highest peak.", ("Job", "Time", "Peak RSS", "Target", "Met"), rows)


def print_comparisons(comparisons: Mapping[tuple[str, str], Comparison]) -> None:
    rows = [
        (size, library, f"{found.amounts:,}", f"{found.wrong_amounts:,}", f"${found.largest_amount_error:.2f}")
        for (size, library), found in comparisons.items()
    ]
    header = ("Size", "Script", "Amounts", "Wrong by a cent or more", "Largest error")
    _print_table("Floats", "Each script's CongCh against msrs's export.", header, rows)


def print_capped(jobs: Mapping[str, Mapping[str, Job]], results: Results, note: str) -> None:
    commands = next(iter(jobs.values()), {})
    rows = [(size, *(", ".join(_figures(results[job])) for job in named.values())) for size, named in jobs.items()]
    _print_table("Under a memory cap", note, ("Size", *(f"`{name}`" for name in commands)), rows)


def _ratio_row(ratio: Ratio, results: Results) -> tuple[str, ...]:
    ours, theirs = _added([results[job] for job in ratio.jobs]), results[ratio.yardstick]
    value = ours.seconds / theirs.seconds if ours and theirs else None
    target = met = ""
    if ratio.target:
        target = f"≤ {ratio.target:g}" + (f" (goal {ratio.goal:g})" if ratio.goal else "")
        met = "yes" if value is not None and value <= ratio.target else "**no**"
    shown = "" if value is None else f"{value:.3g}"
    return (ratio.size, ratio.name, *_figures(ours), ratio.against, *_figures(theirs), shown, target, met)


def _limit_row(limit: Limit, result: Measurement | None) -> tuple[str, ...]:
    if limit.seconds:
        target, is_met = f"≤ {limit.seconds:g} s", result is not None and result.seconds <= limit.seconds
    elif limit.megabytes:
        target, is_met = f"≤ {limit.megabytes} MB", result is not None and result.peak_bytes <= limit.megabytes * 10**6
    else:
        return (limit.name, *_figures(result), "", "")
    return (limit.name, *_figures(result), target, "yes" if is_met else "**no**")


def _added(steps: Sequence[Measurement | None]) -> Measurement | None:
    done = [step for step in steps if step]
    if len(done) < len(steps):
        return None
    return Measurement(sum(step.seconds for step in done), max(step.peak_bytes for step in done))


def _figures(result: Measurement | None) -> tuple[str, str]:
    if result is None:
        return FAILED, "-"
    return f"{result.seconds:.{3 if result.seconds < 1 else 2}f} s", f"{result.peak_bytes / 2**20:,.0f} MiB"


def _print_table(title: str, note: str, header: Sequence[str], rows: Sequence[Iterable[str]]) -> None:
    if rows:
        print(f"\n## {title}\n\n{note}\n")
        for row in (header, ["---"] * len(header), *rows):
            print(f"| {' | '.join(row)} |", flush=True)


def _processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor() or "Unknown processor")


def _version(library: str) -> str:
    try:
        return f"{library} {metadata.version(library)}"
    except metadata.PackageNotFoundError:
        return f"no {library}"
