"""The commands that are measured, and what each needs to have been done first."""

import shutil
import sys
from dataclasses import replace
from datetime import timedelta
from functools import partial
from pathlib import Path

from benchmark.measure import Job, run
from benchmark.sizes import Dataset

PACKAGE = Path(__file__).parent
MSRS = Path(sys.executable).with_name("msrs")
INPUTS = ("accounts", "prices", "positions", "energy_transactions")
STATEMENTS = ("CongCh", "LossCh", "SpotMktCh")

IMPORT_DUCKDB = Job("import duckdb", (sys.executable, "-c", "import duckdb"))
DEMO_COMMANDS = {
    "report CongCh": ("report", "CongCh"),
    "report NITSCr": ("report", "NITSCr"),
    "totals": ("totals",),
    "gaps": ("gaps",),
    "reconcile": ("reconcile",),
    "explain": ("explain", "CongCh", "--account", "LANTRN", "--date", "2014-11-01"),
    "history": ("history",),
}


def build_demo(folder: Path) -> dict[str, Job]:
    """Build the demo, and with it msrs's cached template, and return the everyday commands."""
    folder.mkdir()
    run(Job("demo", (MSRS, "demo"), cwd=folder))
    return {
        # The demo may have findings to show.
        name: Job(f"demo: {name}", (MSRS, *arguments, "--db", "demo.duckdb"), cwd=folder, exit_codes=(0, 1))
        for name, arguments in DEMO_COMMANDS.items()
    }


def remove_database(database: Path) -> None:
    database.unlink(missing_ok=True)
    database.with_name(f"{database.name}.wal").unlink(missing_ok=True)


def forget_checks(database: Path) -> None:
    forget = "import duckdb, sys; duckdb.connect(sys.argv[1]).execute('delete from store.checked_months')"
    run(Job("forget", (sys.executable, "-c", forget, database)))


class Jobs:
    """One size's jobs. What they write goes into `scratch`."""

    def __init__(self, dataset: Dataset, scratch: Path) -> None:
        scratch.mkdir()
        self.dataset = dataset
        self.scratch = scratch
        self.database = scratch / "member.duckdb"
        self.export = scratch / "CongCh.csv"
        self._with_statements = scratch / "with-statements.duckdb"
        self._throwaway = scratch / "throwaway.duckdb"
        self._clean = tuple(dataset.csv(name) for name in INPUTS)

        accounts = dataset.csv("accounts")
        self.load = self._load("load", self.database, *self._clean)
        self.load_parquet = self._load("load Parquet", self._throwaway, accounts, dataset.parquet)
        self.load_untidy = self._load("load untidy", self._throwaway, accounts, dataset.untidy)
        self.report = self._reading("report", "CongCh", "--out", self.export)
        self.totals = self._reading("totals")
        self.gaps = self._reading("gaps")
        self.refresh = replace(self._msrs(self.database, "refresh"), prepare=self._forget_checks)
        self.reconcile = replace(self._msrs(self._with_statements, "reconcile"), prepare=self._load_statements_once)

        day = dataset.size.first_day + timedelta(days=dataset.size.days // 2)
        self.query_all = self._query("SQL, all rows", "")
        self.query_day = self._query("SQL, one account and day", f"where customer_code = 'ACC002' and date = '{day}'")

    def peer(self, library: str) -> Job:
        script = PACKAGE / "peers" / f"congestion_{library.lower()}.py"
        return self._job(library, sys.executable, script, self.dataset.inputs, self.peer_export(library))

    def peer_export(self, library: str) -> Path:
        return self.scratch / f"{library}.csv"

    def bare_clean(self, storage: str) -> Job:
        return self._bare("read_csv", storage, *self._clean)

    def bare_positions(self, storage: str) -> Job:
        """The untidy file's yardstick: a bare read_csv cannot read that, so it gets the same rows clean."""
        return self._bare("read_csv of positions", storage, self.dataset.csv("positions"))

    def bare_parquet(self, storage: str) -> Job:
        return self._bare("read_parquet", storage, self.dataset.parquet)

    def _job(self, name: str, *command: str | Path) -> Job:
        return Job(f"{self.dataset.size.name}: {name}", command, cwd=self.scratch)

    def _msrs(self, database: Path, command: str, *arguments: str | Path) -> Job:
        return self._job(command, MSRS, command, *arguments, "--db", database)

    def _load(self, name: str, database: Path, *files: Path) -> Job:
        # A load that was killed may leave an empty database, on which every report would be quick.
        remove = partial(remove_database, database)
        return replace(
            self._job(name, MSRS, "load", *files, "--no-refresh", "--db", database),
            prepare=remove,
            after_failure=remove,
        )

    def _bare(self, name: str, storage: str, *files: Path) -> Job:
        script = PACKAGE / "peers" / "bare_load.py"
        job = self._job(f"bare {name}, {storage} storage", sys.executable, script, self._throwaway, storage, *files)
        return replace(job, prepare=lambda: remove_database(self._throwaway))

    def _reading(self, command: str, *arguments: str | Path) -> Job:
        return replace(self._msrs(self.database, command, *arguments), prepare=self._load_once)

    def _query(self, name: str, where: str) -> Job:
        query = f"select * from reports.congestion_charge_summary {where}"
        job = self._job(name, sys.executable, PACKAGE / "timed_query.py", self.database, query)
        return replace(job, prepare=self._load_once, prints_its_time=True)

    def _load_once(self) -> None:
        if not self.database.exists():
            run(self.load)
            run(self._msrs(self.database, "refresh"))

    def _forget_checks(self) -> None:
        self._load_once()
        forget_checks(self.database)

    def _load_statements_once(self) -> None:
        """Pass our own exports off as PJM's, in a copy, so that the other jobs' database stays as loaded."""
        if self._with_statements.exists():
            return
        self._load_once()
        listed = run(self._msrs(self.database, "report")).output
        statements = {name: self.scratch / f"statement-{name}.csv" for name in STATEMENTS if name in listed}
        for name, statement in statements.items():
            shadow = self.scratch / "shadow.csv"
            run(self._msrs(self.database, "report", name, "--out", shadow))
            with shadow.open("rb") as source, statement.open("wb") as target:
                target.write(source.readline())
                target.write(source.readline().replace(b" (shadow)", b""))
                shutil.copyfileobj(source, target)
        shutil.copyfile(self.database, self._with_statements)
        run(self._msrs(self._with_statements, "load", *statements.values()))
