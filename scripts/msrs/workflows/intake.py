"""Everything that a command is given, read and checked before anything is stored."""

from __future__ import annotations

import csv
import hashlib
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import asdict, astuple
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from msrs.messages import ManyRefusedError, RefusedError, counted, printable
from msrs.progress import Progress
from msrs.reading.containers.delimited import DelimitedSheet
from msrs.reading.containers.finder import Finder, SourceFile, new_scratch_file
from msrs.reading.containers.formats import XmlSheet, open_sheets
from msrs.reading.containers.parquet import ParquetSheet
from msrs.reading.containers.sheet import DerivedSheet, NotCoveredError, Sheet
from msrs.reading.inputs.mapping import Told
from msrs.reading.spellings import folded
from msrs.reading.statements.files import has_statement_heading, is_statement
from msrs.reading.statements.inputs import ACCOUNT_COLUMNS, take_rows, unknown_accounts
from msrs.reading.statements.reader import StatementFile, StatementReader
from msrs.sql import one_column, one_value
from msrs.store.database import Database
from msrs.workflows.skips import Skips

if TYPE_CHECKING:
    from msrs.reading.inputs.reader import InputReader, StagedSheet
    from msrs.reading.inputs.readings import Page
    from msrs.reading.inputs.saved import Saved

# The hash of a larger file is waited for only if it is a statement.
_QUICKLY_HASHED = 100_000_000


class Intake:
    """Without `takes_inputs` it takes statements only. With `takes_ours`, our own exports count as statements."""

    def __init__(
        self,
        database: Database,
        scratch: Path,
        told: Told,
        *,
        takes_inputs: bool = True,
        takes_ours: bool = False,
        page: Page | None = None,
        names: dict[Path, str] | None = None,
    ) -> None:
        self.notices: list[str] = []
        self.skips = Skips()
        self.has_other_tables = False
        # Without `takes_inputs`: the files of an input that is about statements, for the caller to load.
        self.set_aside: dict[Path, str] = {}
        self._connection, self._catalog = database.connection, database.catalog
        self._scratch, self._told, self._takes_inputs = scratch, told, takes_inputs
        self._problems: list[RefusedError] = []
        self._sheets: list[tuple[Sheet, Told]] = []
        self._hashes: dict[SourceFile, Future[str]] = {}
        self._file_ids = count(one_value(self._connection, "select coalesce(max(file_id), 0) + 1 from store.files"))
        self._finder = Finder(scratch, names or {})
        self._database, self._page, self._is_refused = database, page, False
        self._statements = StatementReader(
            database, scratch, self._file_ids.__next__, day_first=told.mapping.day_first, takes_ours=takes_ours
        )

    @cached_property
    def inputs(self) -> InputReader:
        """A command that meets only statements starts sooner without it."""
        from msrs.reading.inputs.reader import InputReader

        return InputReader(self._database, self._page, self._file_ids.__next__)

    @property
    def statements(self) -> list[StatementFile]:
        """Those that wait to be stored."""
        return [] if self._told.mapping.as_input else self._statements.files

    @property
    def statement_notices(self) -> list[str]:
        return self._statements.notices

    @property
    def defining(self) -> list[str]:
        return self.inputs.defining({sheet for sheet, _ in self._sheets})

    def sha256(self, file: SourceFile) -> str:
        return self._hashes[file].result()

    def stage(self, paths: Sequence[Path], progress: Progress) -> list[StagedSheet]:
        """Returns the inputs. Raises with the problems of every file, so that one round of fixes is enough."""
        if self._told.mapping.flags:
            self.inputs.proposer.matcher.check(self._told.mapping)
        with self.hashing() as hasher:
            self.gather(paths, progress, hasher)
            staged = []
            with self._collecting():
                staged = self.inputs.stage(progress.step) if self._sheets else []
            if problems := [*self._problems, *(self.inputs.refused.values() if self._sheets else ())]:
                raise ManyRefusedError(problems)
        if self._sheets or self._told.mapping.flags:
            self.notices += self.inputs.finish(self._told)
        self.notices += [*self.statement_notices, *self.skips.notices]
        if self.skips.count > self.skips.unopened and self._takes_inputs:
            self.notices.append(f"Skipped {counted(self.skips.count, 'file')} in all.")
        return staged

    def gather(self, paths: Sequence[Path], progress: Progress, hasher: ThreadPoolExecutor) -> None:
        """Stages the statements, and leaves the other sheets to wait with `inputs`."""
        files = self._find(paths)
        self._hashes = {file: hasher.submit(self._sha256, file.local) for file in files}
        progress.steps = len(files)
        for file in files:
            progress.step(f"reading {file.path}")
            with self._collecting(file):
                self._sheets += [(sheet, self._told) for sheet in self._read(file)]
        with self._collecting():
            self._statements.finish()
            self._sheets += self._taken_from_statements() if self._told.mapping.as_input else []
        progress.steps += 3 * len(self._sheets)
        if self._sheets:
            self.inputs.waiting += self._sheets

    def stage_mappings(self, saved: Sequence[Saved], progress: Progress) -> list[StagedSheet]:
        """Each as a file of one row, so that it is stored and undone like any other input."""
        for each in saved:
            with (local := new_scratch_file(self._scratch)).open("w", encoding="utf-8", newline="") as opened:
                csv.writer(opened).writerows([asdict(each), astuple(each)])
            file = SourceFile(f"mapping {printable(each.name)}", local, True, f"mapping {each.name}")
            with ThreadPoolExecutor(1) as hasher:
                self._hashes[file] = hasher.submit(self._sha256, local)
            sheet = DelimitedSheet(file, self._scratch, lambda name: name in asdict(saved[0]))
            self.inputs.waiting.append((sheet, Told.of("--as", "mappings")))
        staged = self.inputs.stage(progress.step)
        if self.inputs.refused:
            raise RefusedError(str(ManyRefusedError(list(self.inputs.refused.values()))))
        return staged

    @contextmanager
    def hashing(self, *, is_needed: bool = True) -> Iterator[ThreadPoolExecutor]:
        """A refusal does not wait for the hash of a large file."""
        with ThreadPoolExecutor(1) as hasher:
            try:
                yield hasher
                self._is_refused = not is_needed
            except BaseException:
                self._is_refused = True
                raise

    def _sha256(self, path: Path) -> str:
        digest = hashlib.sha256()
        with path.open("rb") as file:
            while not self._is_refused and (block := file.read(1 << 20)):
                digest.update(block)
        return digest.hexdigest()

    @contextmanager
    def _collecting(self, file: SourceFile | None = None) -> Iterator[None]:
        try:
            yield
        except RefusedError as error:
            if isinstance(error, NotCoveredError) and file and not file.is_named:
                self.skips.add(file, error)
            else:
                self._problems.append(error)

    def _find(self, paths: Sequence[Path]) -> list[SourceFile]:
        files: dict[tuple[Path, str], SourceFile] = {}
        for path in paths:
            with self._collecting():
                for file in self._finder.find(path):
                    if not self._is_left_out(file.path):
                        files.setdefault((file.local.resolve(), file.only), file)
        self.skips.unopened = self._finder.skipped
        return list(files.values())

    def _read(self, file: SourceFile) -> list[Sheet]:
        """A statement is staged at once. An input waits until all files are known."""
        is_large = file.local.stat().st_size > _QUICKLY_HASHED
        if not is_large and self._statements.recognises(file, self._hashes[file].result):
            return []
        sheets = open_sheets(file, self._scratch, lambda name: self.inputs.proposer.matcher.is_known(folded(name)))
        may_be_stored = is_large and any(isinstance(sheet, XmlSheet) or is_statement(sheet) for sheet in sheets)
        if may_be_stored and self._statements.recognises(file, self._hashes[file].result):
            return []
        if file.only and not (sheets := [sheet for sheet in sheets if sheet.path == file.path + file.only]):
            raise RefusedError(f"{file.path}: it has no sheet{file.only}")
        if sheets and all(self._is_left_out(sheet.path) for sheet in sheets):
            return []
        parts = [part for sheet in sheets if not self._is_left_out(sheet.path) for part in self._parts(sheet)]
        others = [part for part in parts if isinstance(part, NotCoveredError)]
        if file.local in self.set_aside:
            return []
        if len(others) == len(parts):
            raise others[0] if others else RefusedError(f"{file.path}: the file is empty")
        self.notices += [f"Skipped {other}." for other in others]
        if (statements := [part for part in parts if isinstance(part, StatementFile)]) == parts and not file.only:
            self._statements.remember(statements)
        return [part for part in parts if isinstance(part, Sheet)]

    def _parts(self, sheet: Sheet) -> Iterator[Sheet | StatementFile | NotCoveredError]:
        if sheet.is_hidden:
            yield NotCoveredError(f"{sheet.path}: the sheet is hidden")
        elif isinstance(sheet, XmlSheet) or (is_statement(sheet) and not self._is_input_after_all(sheet)):
            if isinstance(sheet, ParquetSheet):
                yield NotCoveredError(f"{sheet.path}: it is a shadow report of ours, not a statement from PJM")
            else:
                yield from self._statements.read(sheet, self._hashes[sheet.file].result)
        elif not self._takes_inputs and sheet.head and self._is_about_statements(sheet):
            self.set_aside[sheet.file.local] = sheet.file.path
        elif not self._takes_inputs:
            self.has_other_tables = True
            yield NotCoveredError(f"{sheet.path}: it is not an MSRS report")
        elif sheet.head and self.inputs.proposer.holds_notes(sheet, self._told.mapping):
            yield NotCoveredError(f"{sheet.path}: it holds no table")
        elif sheet.head:
            yield sheet

    def _is_left_out(self, path: str) -> bool:
        return bool(self._page and path in self._page.left_out)

    def _is_about_statements(self, sheet: Sheet) -> bool:
        """One of our own listings has some of the columns of rules, and many more."""
        best = self.inputs.proposer.best(sheet, self._told.mapping)[0]
        return best.table.is_about_statements and not best.missing and len(best.unknown) <= len(best.used) // 2

    def _is_input_after_all(self, sheet: Sheet) -> bool:
        """An extract may have a report's ID, code and version columns. Every report would pass for accounts."""
        if not self._takes_inputs or has_statement_heading(sheet):
            return False
        drafts = [
            each for each in self.inputs.proposer.drafts(sheet, self._told.mapping) if each.used and not each.missing
        ]
        return any(each.table.is_dated or "customer_name" in each.sources for each in drafts)

    def _taken_from_statements(self) -> list[tuple[Sheet, Told]]:
        table = self._catalog.input(self._told.mapping.as_input or "")
        reports = table.from_statement["reports"] if table.from_statement else ()
        giving = []
        for each in self._statements.files:
            with self._collecting(each.source):
                if each.report not in reports:
                    named = f"a {each.report} statement" if each.source.is_named else "its report"
                    raise NotCoveredError(f"{each.source.path}: {table.name} cannot be taken from {named}")
                giving.append(each)
        if not giving:
            return []
        rows, header, notices = take_rows(self._connection, table, self._scratch)
        self.notices += notices
        select = f"select {', '.join(header)}, line from {rows} where file_id = "
        matched: list[tuple[Sheet, Told]] = []
        for each in giving:
            own = f"select distinct rank from {rows} where file_id = {each.file_id} order by 1 desc"
            for rank in one_column(self._connection, own) or [0]:
                query = f"{select}{each.file_id} and rank = {rank}"
                matched.append((DerivedSheet(Sheet(each.source, self._scratch), header, query, rank), self._told))
        sources = {each.file_id: each.source for each in giving}
        for file_id, accounts in unknown_accounts(self._connection, rows):
            sheet = DerivedSheet(Sheet(sources[file_id], self._scratch), ACCOUNT_COLUMNS, accounts)
            matched.append((sheet, Told.of("--as", "accounts")))
        return matched
