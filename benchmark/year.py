"""A size's year with its statements and bills, and the jobs that are measured on it."""

import shutil
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmark import cap
from benchmark.jobs import IMPORT_DUCKDB, MSRS, PACKAGE, Jobs, forget_checks, remove_database
from benchmark.measure import Job, run
from benchmark.ratios import Ratio

UNIT = "`import duckdb`"
MONTH = "2024-07"
_SQL = "import duckdb, sys; duckdb.connect(sys.argv[1], read_only=True).execute(sys.argv[2]).fetchall()"


def msrs(name: str, *arguments: str | Path) -> Job:
    return Job(name, (MSRS, *arguments), exit_codes=(0, 1))


class Year:
    """`database` is there once `load` has run."""

    def __init__(self, jobs: Jobs) -> None:
        self.jobs, self.scratch, self.size = jobs, jobs.scratch, jobs.dataset.size.name
        self.statements, self.database = self.scratch / "statements", self.scratch / "year.duckdb"
        self._copy = self.scratch / "copy.duckdb"
        run(jobs.load)
        write = (sys.executable, "-m", "benchmark.statements", jobs.database, self.statements)
        run(Job("statements", write, cwd=PACKAGE.parent))
        load = msrs(
            f"{self.size}: load and check", "load", jobs.dataset.inputs, self.statements / "year", "--db", self.database
        )
        self.load = cap.capped(replace(load, prepare=partial(remove_database, self.database), exit_codes=(0,)))

    def dbt_build(self) -> Job:
        """In a clone, with every test."""
        dbt = ("env", f"MSRS_DB={self._copy}", MSRS.with_name("dbt"), "build")
        paths = ("--target-path", self.scratch / "target", "--log-path", self.scratch / "logs")
        job = Job(f"{self.size}: dbt build", (*dbt, *paths), cwd=PACKAGE.parent, prepare=self._copy_of(self.database))
        return cap.capped(job)

    def reading(self) -> list[Ratio]:
        """Four disputes, one a quarter, stand on the year from here on."""
        for quarter, last in enumerate(("03-31", "06-30", "09-30", "12-31")):
            self._open_dispute(f"2024-{3 * quarter + 1:02}-01", f"2024-{last}")
        days = f"date between '{MONTH}-01' and '{MONTH}-31'"
        queries = {
            "`select * from checks.bill`": "from checks.bill",
            "A month of `checks.reconciliation`": f"from checks.reconciliation where {days} and outcome <> 'match'",
            "A month of `checks.gaps`": f"from checks.gaps where {days}",
            "`checks.disputes`": "from checks.disputes",
        }
        jobs = {
            name: (Job(name, (sys.executable, "-c", _SQL, self.database, query)), 2) for name, query in queries.items()
        }
        for command in ("bill", "dispute list"):
            jobs[f"`{command}` of the year"] = msrs(command, *command.split(), "--db", self.database), 5
        return [Ratio(self.size, name, (job,), UNIT, IMPORT_DUCKDB, most) for name, (job, most) in jobs.items()]

    def correction(self) -> Ratio:
        alone, inputs = self.scratch / "month.duckdb", self.scratch / "month-inputs"
        run(
            Job("inputs of the month", (sys.executable, PACKAGE / "month_inputs.py", self.jobs.database, MONTH, inputs))
        )
        run(msrs("load the month", "load", inputs, self.statements / "month", "--db", alone))
        row = self._corrected_row(MONTH + "-15")
        of_year, of_month = (
            replace(msrs(f"a row in {each.stem}", "load", row, "--db", self._copy), prepare=self._copy_of(each))
            for each in (self.database, alone)
        )
        return Ratio(self.size, "One corrected row, loaded and checked", (of_year,), "That month alone", of_month, 1.3)

    def additions(self) -> list[Ratio]:
        """The whole year is checked anew in each."""
        extras = self.scratch / "extras"
        run(Job("extras", (sys.executable, PACKAGE / "extras.py", self.database, extras)))

        def checking(name: str | None) -> Job:
            def prepare() -> None:
                self._copy_of(self.database)()
                if name:
                    run(msrs(f"load {name}", "load", extras / f"{name}.csv", "--no-refresh", "--db", self._copy))
                forget_checks(self._copy)

            return cap.capped(replace(msrs(f"check with {name}", "refresh", "--db", self._copy), prepare=prepare))

        plain, meters = checking(None), extras / "final_loads.csv"
        final = replace(
            msrs("final loads", "load", meters, "--sum", "--db", self._copy), prepare=self._copy_of(self.database)
        )
        bare = Job("bare meters", (sys.executable, PACKAGE / "peers/bare_load.py", self._copy, "v1.0.0", meters))
        return [
            Ratio(self.size, "Checking the year with 500 more rules", (checking("rules"),), "Without", plain, None),
            Ratio(self.size, "Checking the year with 2,000 deals", (checking("deals"),), "Without", plain, 1.5),
            Ratio(
                self.size, "Final loads of 5,000 meters, summed and checked", (cap.capped(final),), "A bare load",
                replace(bare, prepare=partial(remove_database, self._copy)), None,
            ),
        ]  # fmt: skip

    def _copy_of(self, database: Path) -> "partial[Path]":
        return partial(shutil.copyfile, database, self._copy)

    def _corrected_row(self, day: str) -> Path:
        with self.jobs.dataset.csv("positions").open() as lines:
            header = next(lines)
            row = next(line for line in lines if f"{day} 12:" in line and ",DA," in line and "ACC001" in line)
        (path := self.scratch / f"correction-{day}.csv").write_text(f"{header}{row.rpartition(',')[0]},1\n")
        return path

    def _open_dispute(self, start: str, end: str) -> None:
        run(msrs("a difference", "load", self._corrected_row(start[:8] + "20"), "--db", self.database))
        scope = ("--account", "ACC001", "--start", start, "--end", end, "--line-item", "1210")
        run(msrs("dispute", "dispute", "open", start, *scope, "--db", self.database))
