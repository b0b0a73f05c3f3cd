"""Times a month of 100 units with awards by five minutes, loaded and checked: `python -m benchmark.units`."""

import sys
import tempfile
from pathlib import Path

from benchmark import cap
from benchmark.jobs import MSRS, PACKAGE, build_demo
from benchmark.measure import Job, measure, run

TARGET_SECONDS = 30


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        files, database = Path(folder, "files"), Path(folder, "owner.duckdb")
        run(Job("generate", (sys.executable, "-m", "benchmark.owner", files), cwd=PACKAGE.parent))
        build_demo(Path(folder, "demo"))  # so that the template is not built inside a measurement
        load = Job("`load`", (MSRS, "load", files, "--db", database), prepare=lambda: database.unlink(missing_ok=True))
        jobs = [
            cap.capped(load),
            Job("`bill`", (MSRS, "bill", "--db", database), exit_codes=(1,)),
            Job("`earnings`", (MSRS, "earnings", "--db", database)),
        ]
        print(f"The target for `load` is {TARGET_SECONDS} seconds.\n\n| Job | Seconds | Peak MiB |\n|---|--:|--:|")
        for job, result in measure(jobs, repeats=3).items():
            if result is None:
                return 1
            print(f"| {job.name} | {result.seconds:.1f} | {result.peak_bytes / 2**20:.0f} |")
    return 0


if __name__ == "__main__":
    sys.exit(main())
