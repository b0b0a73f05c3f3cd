"""Runs commands as subprocesses, for their wall time and peak memory.

Linux counts a parent's memory in its child's peak, so nothing that the runner imports may import a data library.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

RSS_UNIT = 1 if sys.platform == "darwin" else 1024
USER_SETTINGS = ("MSRS_DB", "MSRS_MEMORY_LIMIT")


class CommandError(Exception):
    """A command did not end as it should."""


@dataclass(frozen=True)
class Job:
    """A command to measure. Jobs with one name are one job, whichever ratios share it."""

    name: str
    command: tuple[str | Path, ...] = field(compare=False)
    prepare: Callable[[], object] = field(default=lambda: None, compare=False)  # before each run, untimed
    after_failure: Callable[[], object] = field(default=lambda: None, compare=False)
    in_child: Callable[[], None] | None = field(default=None, compare=False)
    cwd: Path | None = field(default=None, compare=False)
    exit_codes: tuple[int, ...] = field(default=(0,), compare=False)
    prints_its_time: bool = field(default=False, compare=False)


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_bytes: int
    output: str = ""


Results = dict[Job, Measurement | None]  # None where the job failed


def run(job: Job) -> Measurement:
    job.prepare()
    environment = {name: value for name, value in os.environ.items() if name not in USER_SETTINGS}
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        start = time.perf_counter()
        with subprocess.Popen(
            job.command,
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=stderr,
            cwd=job.cwd,
            env=environment,
            preexec_fn=job.in_child,
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
        stdout.seek(0)
        stderr.seek(0)
        output, errors = stdout.read().decode(errors="replace"), stderr.read().decode(errors="replace")
    # A crash exits 1, as a finding does.
    if process.returncode not in job.exit_codes or "Traceback (most recent call last)" in errors:
        job.after_failure()
        raise CommandError(f"{job.name} exited with {process.returncode}:\n{(errors or output)[-2000:].strip()}")
    return Measurement(float(output) if job.prints_its_time else seconds, usage.ru_maxrss * RSS_UNIT, output)


def measure(jobs: Iterable[Job], repeats: int) -> Results:
    """Median time and highest peak. The jobs take turns, so that a slow spell of the machine falls on them all."""
    runs: dict[Job, list[Measurement]] = {job: [] for job in jobs}
    failed: set[Job] = set()
    for _ in range(repeats):
        for job in [job for job in runs if job not in failed]:
            try:
                result = run(job)
            except CommandError as error:
                failed.add(job)
                print(f"{job.name} failed. {error}", file=sys.stderr)
            else:
                runs[job].append(result)
                print(f"{result.seconds:9.3f} s {result.peak_bytes / 2**20:6.0f} MiB  {job.name}", file=sys.stderr)
    return {job: None if job in failed else _summary(results) for job, results in runs.items()}


def _summary(runs: list[Measurement]) -> Measurement:
    return Measurement(statistics.median(each.seconds for each in runs), max(each.peak_bytes for each in runs))
