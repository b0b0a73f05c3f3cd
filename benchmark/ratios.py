"""What is compared with what, and the targets."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from benchmark.jobs import IMPORT_DUCKDB, Jobs
from benchmark.measure import Job
from benchmark.sizes import LARGE, SUPPLIER

# msrs writes v1.0.0, which BI drivers can read and which is slower to write than the default.
STORAGE_VERSIONS = ("default", "v1.0.0")


@dataclass(frozen=True)
class Ratio:
    """The time of `jobs`, added up, over the time of `yardstick`."""

    size: str
    name: str
    jobs: tuple[Job, ...]
    against: str
    yardstick: Job
    target: float | None
    goal: float | None = None


@dataclass(frozen=True)
class Limit:
    """The most that a job may take."""

    name: str
    job: Job
    seconds: float | None = None
    megabytes: int | None = None


def size_ratios(jobs: Jobs, part: str) -> list[Ratio]:
    """Most targets are set for the large month. At other sizes start-up weighs more, and ratios are only shown."""
    ratios = list(_size_ratios(jobs, part))
    if jobs.dataset.size == SUPPLIER and part == "report":
        return [replace(ratio, target=1, goal=None) for ratio in ratios]
    return ratios if jobs.dataset.size == LARGE else [replace(ratio, target=None, goal=None) for ratio in ratios]


def _size_ratios(jobs: Jobs, part: str) -> Iterator[Ratio]:
    size = jobs.dataset.size.name
    match part:
        case "load":
            for name, job, reader, bare, target in (
                ("`load`, clean CSV", jobs.load, "read_csv", jobs.bare_clean, 1.5),
                ("`load`, positions in Parquet", jobs.load_parquet, "read_parquet", jobs.bare_parquet, 1.5),
                ("`load`, untidy positions", jobs.load_untidy, "read_csv, clean", jobs.bare_positions, 3.5),
            ):
                for storage in STORAGE_VERSIONS:
                    yield Ratio(size, name, (job,), f"bare {reader}, {storage} storage", bare(storage), target)
        case "pandas":
            yield Ratio(size, "`load` + `report CongCh`", (jobs.load, jobs.report), "pandas", jobs.peer("pandas"), 1)
        case "report":
            yield Ratio(size, "`report CongCh`", (jobs.report,), "Polars", jobs.peer("Polars"), 1, goal=0.5)
        case "totals" | "gaps" | "reconcile":
            job = {"totals": jobs.totals, "gaps": jobs.gaps, "reconcile": jobs.reconcile}[part]
            yield Ratio(size, f"`{part}`", (job,), "`report CongCh`", jobs.report, 3)
        case "sql":
            yield Ratio(size, "SQL, one account and day", (jobs.query_day,), "SQL, all rows", jobs.query_all, 0.05)


def scale_ratios(once: Jobs, tenfold: Jobs) -> list[Ratio]:
    size, against = tenfold.dataset.size.name, once.dataset.size.name
    return [
        Ratio(size, "`load`", (tenfold.load,), against, once.load, 12),
        Ratio(size, "`report CongCh`", (tenfold.report,), against, once.report, 12),
    ]


def demo_ratios(commands: Mapping[str, Job]) -> list[Ratio]:
    return [
        Ratio("demo", f"`{name}`", (job,), "`import duckdb`", IMPORT_DUCKDB, 4 if name == "reconcile" else 3)
        for name, job in commands.items()
    ]
